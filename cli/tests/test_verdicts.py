"""A verdict on foreign code says no more than is known, and no work is lost."""
import json
import shlex
import signal
import subprocess
import time
import unittest

from case import EPL
from test_foreign import COMPILE, Foreign, translator

WRONG = f"{COMPILE} --mutant stride-is-one {{}}"


def counting(command):
    """The command, with the number of its call in $n."""
    return translator(f"echo >> calls; n=$(wc -l < calls); {command}")


class Earned(Foreign):
    def test_a_store_far_outside_the_memory_disagrees(self):
        self.write("p.epl", "in/out x; if x > 3 then x := x end; end.")
        self.write("p.am", "CALL(m,0,0); JMP(0); m: LOAD(1,1); LIT(3); GT; JFALSE(e); LIT(99999999999); LIT(0); STORE; "
                           "e: RET;")
        self.assertEqual(self.json("check p.epl --code p.am", 1)["failure"]["kind"], "stuck")

    def test_a_limit_of_the_command_is_not_judged(self):
        for way in ("--runner", "--translator"):
            for status in (0, 1):
                command = shlex.quote(f"echo error: limit >&2; exit {status} # {{}}")
                checked = self.json(f"check examples/factorial.epl --input 3 {way} {command}", 3)
                self.assertEqual(checked["runs"]["limits"], {"capacity": 1})

    def test_a_campaign_that_judges_few_programs_is_inconclusive(self):
        for judged, status in [(3, 3), (7, 0)]:
            (self.folder / "calls").unlink(missing_ok=True)
            command = counting(f"[ $n -le {judged} ] || {{ echo error: limit >&2; exit 1; }}; {COMPILE} {{}}")
            summary = self.json(f"campaign --seed 1 --count 10 --jobs 1 {command}", status)
            self.assertEqual((summary["judged"], summary["inconclusive"]), (judged, 10 - judged))

    def test_all_calls_are_counted(self):
        summary = self.json(f"campaign --seed 1 --jobs 1 --budget 20 {counting(WRONG)}", 1)
        self.assertEqual(summary["calls"], len((self.folder / "calls").read_text()))
        self.assertGreater(summary["calls"], summary["runs"]["calls"])
        self.assertLessEqual(summary["counterexamples"][0]["shrink_calls"], 20)

    def test_a_file_that_needs_no_rewriting_goes_byte_for_byte(self):
        for name, flags, text in [
            ("p.488", "--emit 488 --runner 'cp {} got; echo 1'",
             b"{\r\n  var mod : integer  % mine\r\n  mod := 1  put mod, newline\r\n}\r\n"),
            ("p.epl", "--runner 'cp {} got; printf 1'", b"var result;\tresult := 1; (* mine *) put result"),
            ("p.epl", translator(f"cp {{}} got; {COMPILE} {{}}"), b"\xef\xbb\xbfin/out new; new := (2)"),
        ]:
            (self.folder / name).write_bytes(text)
            self.epl(f"check {name} {flags}")
            self.assertEqual((self.folder / "got").read_bytes(), text)

    def test_a_fault_that_needs_the_users_own_text_is_not_lost_in_shrinking(self):
        self.write("p.epl", "in/out x; x := 1 (* mine *)")
        command = translator(f"grep -q mine {{}} || {COMPILE} {{}}")
        self.assertIn("only as it is written", self.epl(f"shrink p.epl {command}", 1).stderr)

    def test_what_a_target_drops_from_a_set_is_said(self):
        note = self.epl("campaign --count 1 --target register --language procedures").stderr
        self.assertRegex(note, "register drops: procedures")
        self.assertEqual(self.epl("campaign --count 1 --language procedures").stderr, "")

    def test_an_ignored_sigchld_does_no_harm(self):
        line = [EPL, "check", "examples/factorial.epl", "--translator", f"{COMPILE} {{}}"]
        done = subprocess.run(line, cwd=self.folder, preexec_fn=lambda: signal.signal(signal.SIGCHLD, signal.SIG_IGN))
        self.assertEqual(done.returncode, 0)


class NoWorkIsLost(Foreign):
    def test_a_command_that_stops_working_has_broken(self):
        command = counting(f"[ $n -le 5 ] || {{ echo connection refused >&2; exit 7; }}; {COMPILE} {{}}")
        for flags in ("", "--keep-going"):
            (self.folder / "calls").unlink(missing_ok=True)
            summary = self.json(f"campaign --seed 1 --count 300 --jobs 1 --budget 20 {flags} {command}", 3)
            self.assertEqual((summary["programs"], summary["disagreeing"], summary["counterexamples"]), (5, 0, []))
            self.assertIn("connection refused", summary["broken"])
        self.assertFalse((self.folder / "counterexamples").exists())

    def test_a_random_name_in_the_message_does_not_stop_shrinking(self):
        name = "$(tr -dc a-z < /dev/urandom | head -c 9)"
        command = translator(f'if grep -q while {{}}; then echo "cannot link t{name}.o: no loops" >&2; exit 1; fi; '
                             f"{COMPILE} {{}}")
        found = self.json(f"campaign --seed 1 --language procedures {command}", 1)["counterexamples"][0]
        self.assertLessEqual(found["tokens"], 30)

    def test_time_bounds_shrinking(self):
        command = translator("sleep 0.5; echo ADD # {}")
        found = self.json(f"campaign --seed 1 --time 0.7 --jobs 1 {command}", 1)["counterexamples"][0]
        self.assertFalse(found["fully_shrunk"])
        self.assertLessEqual(found["shrink_calls"], 2)

    def test_each_fault_is_saved_when_it_is_met_and_a_pipe_gets_plain_lines(self):
        line = [EPL, *shlex.split("campaign --seed 1 --time 600 --jobs 1 --keep-going --mutant stride-is-one --json")]
        with subprocess.Popen(line, cwd=self.folder, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True) as run:
            deadline = time.monotonic() + 300
            said = ""
            while not ("saved" in said and " programs, " in said) and time.monotonic() < deadline:
                said += run.stderr.readline()
            self.assertTrue(list((self.folder / "counterexamples").iterdir()))
            run.send_signal(signal.SIGINT)
            summary = json.loads(run.communicate()[0])
        self.assertRegex(said, r"after \d+ s: \d+ programs")
        self.assertNotRegex(said, "[\r\x1b]")
        self.assertTrue(summary["counterexamples"][0]["fully_shrunk"])
        self.assertEqual({f"counterexamples/{file.name}" for file in (self.folder / "counterexamples").iterdir()},
                         {found["file"] for found in summary["counterexamples"]})

    def test_shrinking_beside_the_search_keeps_to_one_job(self):
        command = translator(f"mkdir busy || touch overlap; {WRONG}; rmdir busy")
        self.epl(f"campaign --seed 1 --count 30 --jobs 1 --budget 20 --keep-going {command}", 1)
        self.assertFalse((self.folder / "overlap").exists())


if __name__ == "__main__":
    unittest.main()
