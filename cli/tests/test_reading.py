"""What the command makes of derived forms, of `%`, and of white space on standard input, on each target."""
import unittest

from case import Case

LARGEST = {"am": 2**63 - 1, "register": 2**31 - 1, "display": 2**15 - 1}
SMALLEST = {"am": -2**63, "register": -2**31, "display": 1 - 2**15}


class Reading(Case):
    def gives(self, commands, inputs, i, n, x, targets=tuple(LARGEST), declarations=""):
        """The reference ends with these values, and each target's code agrees with it."""
        self.write("p.epl", f"in/out i, n, x; {declarations} {commands}")
        for target in targets:
            with self.subTest(commands=commands, inputs=inputs, target=target):
                flags = f"p.epl --target {target} --input={inputs}"
                self.assertEqual(self.json(f"run {flags}")["store"], {"i": i, "n": n, "x": x})
                self.assertEqual(self.json(f"check {flags}")["verdict"], "agree")

    def test_for_counts_up_and_down_and_keeps_its_last_value(self):
        self.gives("for i := 1 to n do x := 10 * x + i end", "0,3,0", 3, 3, 123)
        self.gives("for i := n downto 2 do x := 10 * x + i end", "0,4,0", 2, 4, 432)
        self.gives("for i := n to n do x := x + 1 end", "0,4,0", 4, 4, 1)

    def test_an_empty_range_leaves_the_variable_alone(self):
        self.gives("for i := 1 to n do x := 1 end; for i := n downto 1 do x := 2 end", "7,0,0", 7, 0, 0)

    def test_for_reaches_the_ends_of_the_ints(self):
        for target, top in LARGEST.items():
            self.gives("for i := n - 2 to n do x := x + 1 end", f"0,{top},0", top, top, 3, [target])
        for target, bottom in SMALLEST.items():
            self.gives("for i := n + 2 downto n do x := x + 1 end", f"0,{bottom},0", bottom, bottom, 3, [target])

    def test_the_limits_are_evaluated_once_in_order_and_before_the_variable_is_set(self):
        self.gives("for i := 1 to n do n := n + 1; x := x + 1 end", "0,3,0", 3, 6, 3)
        self.gives("for i := i - 2 to i do x := x + 1 end", "9,0,0", 9, 0, 3)
        self.gives("for i := F(1) to F(3) do x := x + 1 end", "0,0,0", 3, 13, 3, ["am", "display"],
                   "function F(a: int): int; n := 10 * n + a; result a end;")

    def test_a_body_that_changes_the_variable_moves_the_loop_on(self):
        self.gives("for i := 1 to 6 do x := 10 * x + i; i := i + 1 end", "0,0,0", 6, 0, 135)
        self.gives("for i := 1 to 6 do x := x + 1; i := 99 end", "0,0,0", 99, 0, 1)

    def test_exit_leaves_the_inner_of_two_loops(self):
        self.gives("for i := 1 to n do for n := i to i + 5 do exit when n = 4; x := x + 1 end end", "0,3,0", 3, 4, 6)

    def test_each_call_has_its_own_limit(self):
        self.gives("call P(n)", "0,3,0", 0, 3, 15, ["am", "display"],
                   "procedure P(d: int); var k; for k := 1 to d do x := x + 1; call P(d - 1) end end;")

    def test_the_made_up_names_hide_nothing_and_are_not_observed(self):
        self.write("p.epl", "var first1, last1, last2, first3, last4, i; last1 := 2; first1 := 1;"
                            "for i := first1 to last1 do last2 := last2 + last1; first3 := 5; last4 := 6 end")
        self.assertEqual(self.json("run p.epl")["store"],
                         {"first1": 1, "last1": 2, "last2": 4, "first3": 5, "last4": 6, "i": 2})

    def test_the_sum_of_lecture_22(self):
        self.write("p.epl", """
var v: array[1..3] of real; total: real;
function Sum(var a: array of real): real;
  var i: int; s: real;
  s := 0.0
  for i := 0 to high(a) do
    s := s + a[i]
  result s
v[1] := 0.5; v[3] := 7 div 2; total := Sum(v)""")
        self.assertEqual(self.json("run p.epl")["store"]["total"], 3.5)

    def test_an_error_in_a_limit_points_at_the_loop(self):
        self.write("p.epl", "var i;\n  for i := 1 to 1 div i do skip end")
        self.assertIn("p.epl:2:3: note: the run stops in this command", self.epl("run p.epl", 1).stderr)

    def test_percent_stays_a_comment_and_warns(self):
        self.write("p.epl", "in/out x; x := x % 3.")
        done = self.epl("run p.epl --input 8")
        self.assertEqual(done.stdout, "x = 8\n")
        self.assertIn("p.epl:1:18: warning: '%' starts a comment; for a remainder, write 'mod'", done.stderr)

    def test_exec_reads_standard_input_as_run_does(self):
        self.write("p.epl", 'var a, b; get a, b; put a, " ", b')
        for target, listing in (("am", "p.am"), ("display", "p.asm")):
            self.write(listing, self.epl(f"compile p.epl --target {target}").stdout)
            for text in ("1\r2", "1\r2\r", "\r1\r\n2\r\n", "1\v2\f", "1\t\r\r2", "\ufeff1 2", "1 2\x1a"):
                for command in (f"run p.epl --target {target}", f"exec {listing}"):
                    self.assertEqual(self.json(command, stdin=text)["output"], "1 2", (command, text))
            self.assertEqual(self.json(f"exec {listing}", 1, "1 -\r2")["error"], "input")


if __name__ == "__main__":
    unittest.main()
