"""`epl prove` as scripts use it, and its obligations as another solver sees them."""
import re
import shutil
import subprocess
import sys
import unittest

from case import ROOT, Case

TRANSLATOR = f"{sys.executable} examples/translator/translate.py"
# Example 17.14 of the lectures
SQUARES = """type Int = int; Array = array[1..10] of Int;
var a: Array; i: Int;
i := 1;
while i <= 10 do a[i] := i; i := i + 1; end;
end.
"""
TIMES_SEVEN = "CALL(3,0,0); JMP(0); LOAD(1,1); LIT(7); MULT; {} STORE(1,2); RET"


class Prove(Case):
    def test_each_example_is_proved(self):
        for file in sorted((ROOT / "examples").glob("*.epl")) + [ROOT / "examples/primes.488"]:
            target = "--target register" if file.stem == "computed-bounds" else ""
            result = self.json(f"prove examples/{file.name} {target}")
            self.assertEqual((result["verdict"], result["reason"]), ("proved", None), file.name)
            self.assertGreater(result["obligations"], 0)

    def test_foreign_code_is_proved(self):
        self.write("squares.epl", SQUARES)
        self.assertIn("proved", self.epl("prove examples/factorial.epl --code examples/factorial.am").stdout)
        self.write("factorial.epl", self.epl("convert examples/factorial.epl --to epl").stdout)
        for file in ("factorial.epl", "squares.epl"):
            self.assertEqual(self.json(f"prove {file} --translator '{TRANSLATOR} {{}}'")["verdict"], "proved")
        for file, listing, flags in [("primes.488", "code.asm", ""),
                                     ("computed-bounds.epl", "code.reg", "--target register --registers 2")]:
            self.write(listing, self.epl(f"compile examples/{file} {flags}").stdout)
            self.assertEqual(self.json(f"prove examples/{file} --code {listing}")["verdict"], "proved")

    def test_the_layout_of_foreign_code_is_found_and_shown(self):
        self.write("fields.epl", "in/out x;\nvar r: record f: int; g: int end; y;\n"
                                 "r.f := x; r.g := 1; y := r.f - r.g; x := y;\nend.")
        layouts = f"{sys.executable} -B examples/translator/layouts.py"
        for layout in ("padded", "temporaries"):
            self.assertNotIn("layout", self.json(f"prove fields.epl --translator '{layouts} {layout} {{}}'"))
        found = self.json(f"prove fields.epl --layout --translator '{layouts} reversed {{}}'")["layout"]
        places = {each["name"]: each["place"] for each in found}
        self.assertEqual([places[name] for name in ("x", "y", "r", ".f")],
                         ["offset 1 in the I/O frame", "offset 1 in its frame", "offset 2 in its frame",
                          "offset 1 in its record"])

    def test_optimised_code_and_code_with_a_collector_are_proved(self):
        for line in ("open-array-sum.epl --optimise", "tree.epl --heap gc", "linked-list.epl --optimise --heap gc"):
            self.assertEqual(self.json(f"prove examples/{line}")["verdict"], "proved", line)

    def test_the_optimiser_is_carried_by_counterexamples_and_shards(self):
        found = self.json("campaign --mutant fact-survives-call --seed 1 --count 200", 1)["counterexamples"][0]["file"]
        text = (self.folder / found).read_text()
        self.assertIn("// optimise: yes", text)
        self.write("true.epl", text.replace("// mutant: fact-survives-call\n", ""))
        self.epl("replay true.epl")
        self.assertEqual(self.epl("compile true.epl").stdout, self.epl("compile true.epl --optimise").stdout)
        for number, flag in [(0, "--optimise"), (1, "--optimise"), (1, "")]:
            shard = self.epl(f"campaign --seed 1 --count 200 --shard {number}/2 --json {flag}").stdout
            self.write(f"{number}{flag}.json", shard)
        self.assertEqual(self.json("merge 0--optimise.json 1--optimise.json")["programs"], 200)
        self.assertIn("optimise", self.epl("merge 0--optimise.json 1.json", 2).stderr)

    def test_a_refutation_has_an_input_that_check_confirms(self):
        self.write("seven.epl", "in/out x, y; y := x * 7.")
        self.write("right.am", TIMES_SEVEN.format(""))
        self.write("wrong.am", TIMES_SEVEN.format("DUP; LIT(6913580247); EQ; ADD;"))
        self.assertEqual(self.json("prove seven.epl --code right.am")["verdict"], "proved")
        self.assertEqual(self.json("check seven.epl --code wrong.am")["verdict"], "agree")
        result = self.json("prove seven.epl --code wrong.am", 1)
        self.assertEqual((result["verdict"], result["input"][0], result["line"]), ("refuted", 987654321, 1))
        self.epl("check seven.epl --code wrong.am --input={},{}".format(*result["input"]), 1)
        self.assertIn("987654321", self.epl("prove seven.epl --code wrong.am", 1).stdout)

    def test_a_mutant_is_refuted(self):
        self.assertEqual(self.json("prove examples/factorial.epl --mutant static-link-is-caller", 1)["verdict"],
                         "refuted")

    def test_what_is_neither_proved_nor_refuted_says_why(self):
        program = "in/out n, s; var i;\nwhile i < n do\n  i := i + 1;\n  s := {};\nend;\nend."
        self.write("right.epl", program.format("1"))
        self.write("late.epl", program.format("(i = 4000000000 ? 2 : 1)"))
        self.write("late.am", self.epl("compile late.epl").stdout)
        result = self.json("prove right.epl --code late.am --fuel 5000", 3)
        self.assertEqual((result["verdict"], result["line"]), ("bounded", 4))
        self.assertIn("this assignment", result["reason"])
        self.assertNotIn("input", result)
        for line, cause in [("examples/factorial.epl --solver-limit 1", "limit"),
                            ("examples/tree.epl --mutant gc-keeps-marks --memory 100000", "collector")]:
            result = self.json(f"prove {line}", 3)
            self.assertEqual(result["verdict"], "unknown")
            self.assertIn(cause, result["reason"])

    def test_a_dead_division_must_still_overflow(self):
        self.write("dead.epl", "in/out x, y; var t; t := x / y.")
        self.write("zero.am", "CALL(3,0,1); JMP(0); LIT(1); LOAD(1,2); DIV; POP; RET")
        self.assertEqual(self.json("prove dead.epl --code zero.am", 1)["input"], [-2**63, -1])

    def test_a_variable_outside_its_frame_is_named(self):
        self.write("copy.epl", "in/out x; var kept; kept := x + 1; x := kept * x.")
        self.write("short.am", self.epl("compile copy.epl").stdout.replace("CALL(3,0,1)", "CALL(3,0,0)"))
        self.assertIn("no cell was found for kept", self.json("prove copy.epl --code short.am", 3)["reason"])

    def test_the_search_ends_on_code_that_calls_itself_for_ever(self):
        self.write("halves.epl", "in/out x, y; while x = x do x := x / 2 end")
        self.write("calls.am", "CALL(1,5,140000000001); JMP(0)")
        answer = self.json("prove halves.epl --code calls.am --time 1000", 3)
        self.assertEqual((answer["verdict"], answer["runs"] > 0), ("bounded", True))

    def test_bad_input_is_named(self):
        self.write("bad.am", "LIT(1);\nJUMP(3);\n")
        self.write("file", "")
        for flags, cause in [("--code bad.am", "bad.am:2:1"), ("--code examples/factorial.am --addresses", "map"),
                             ("--smt file/under", "file"), ("--smt out --addresses", "--addresses"),
                             ("--optimise --addresses", "map"), ("--optimise --target display", "--optimise"),
                             ("--optimise --code examples/factorial.am", "foreign"),
                             ("--optimise --mutant stride-is-one", "--optimise")]:
            self.assertIn(cause, self.epl(f"prove examples/factorial.epl {flags}", 2).stderr)

    def test_each_obligation_is_written_and_no_text_of_the_user(self):
        self.write("a\n(exit).epl", 'var assert; get assert; put "(check-sat)", assert * assert.')
        result = self.json("prove 'a\n(exit).epl' --smt new/folder")
        scripts = [file.read_text() for file in (self.folder / "new/folder").iterdir()]
        self.assertEqual(len(scripts), result["obligations"])
        for script in scripts:
            self.assertEqual([script.count(word) for word in ("assert", "check-sat", "exit")], [1, 1, 0])


@unittest.skipUnless(shutil.which("cvc5"), "cvc5 is not installed")
class SecondOpinion(Case):
    def answers(self, line, status):
        self.epl(f"prove {line} --smt out", status)
        found = []
        for file in sorted((self.folder / "out").iterdir()):
            answer = subprocess.run(["cvc5", file], capture_output=True, text=True, timeout=120)
            self.assertEqual(answer.stdout.strip(), re.search(r":status (\w+)", file.read_text())[1], file.name)
            found.append((answer.stdout.strip(), "declare-fun" in file.read_text()))
        shutil.rmtree(self.folder / "out")
        return found

    def test_cvc5_confirms_the_obligations(self):
        for line in ("factorial.epl", "records.epl --booleans sequential", "open-array-sum.epl", "primes.488",
                     "computed-bounds.epl --target register", "open-array-sum.epl --optimise"):
            found = self.answers(f"examples/{line}", 0)
            self.assertEqual({answer for answer, _ in found}, {"unsat"})
            self.assertIn(("unsat", True), found, "rewriting has left the solver nothing to do")

    def test_cvc5_satisfies_the_one_that_fails(self):
        self.assertEqual(self.answers("examples/records.epl --mutant stride-is-one", 1)[-1], ("sat", True))


if __name__ == "__main__":
    unittest.main()
