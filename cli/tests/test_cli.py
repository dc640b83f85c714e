"""The command as scripts use it: flags, JSON keys and exit statuses."""
import os
import pty
import re
import shlex
import signal
import subprocess
import time
import unittest

from case import EPL, Case


class Commands(Case):
    def test_examples_give_their_results_on_both_paths(self):
        for name, flags, stdin, output in [
            ("tree", "", "", "1 2 3 4 5 6 7 \n"),
            ("linked-list", "--input 1203", "", "3021\n"),
            ("open-array-sum", "", "", "2.5 and 10.25\n"),
            ("running-sum", "", "3 4 0", "sum so far: 3\nsum so far: 7\n"),
            ("variant-record", "", "", ""),
            ("records", "", "", ""),
        ]:
            file = f"examples/{name}.epl"
            self.assertEqual(self.json(f"run {file} {flags}", stdin=stdin)["output"], output)
            self.write("code.am", self.epl(f"compile {file}").stdout)
            self.assertEqual(self.json(f"exec code.am {flags}", stdin=stdin)["output"], output)
            self.assertEqual(self.json(f"check {file} --code code.am")["verdict"], "agree")
            self.assertEqual(self.json(f"check {file} --heap gc")["verdict"], "agree")
            self.assertEqual(self.json(f"prove --addresses {file}")["verdict"], "proved")
        # These two write nothing, so their results are their variables.
        self.assertEqual(self.json("run examples/records.epl")["store"]["mean"], 3.0)
        self.assertEqual(self.json("run examples/variant-record.epl")["store"]["pt"],
                         {"nr": 0, "kind": 1, "r": 1.3, "phi": 67})

    def test_a_488_file_needs_no_flag(self):
        primes = "2 3 5 7 11 13 17 19 23 29 \n"
        self.assertEqual(self.json("run examples/primes.488")["output"], primes)
        self.assertEqual(self.json("check examples/primes.488")["verdict"], "agree")
        self.write("primes.asm", self.epl("compile examples/primes.488").stdout)
        self.assertEqual(self.json("exec primes.asm")["output"], primes)
        self.write("primes.epl", self.epl("convert examples/primes.488 --to epl").stdout)
        self.assertEqual(self.json("run primes.epl --booleans sequential")["output"], primes)
        self.assertIn("'types'", self.epl("convert examples/tree.epl --to 488", 2).stderr)

    def test_computed_bounds_run_on_the_register_machine_only(self):
        file = "examples/computed-bounds.epl"
        self.write("over.reg", self.epl(f"compile {file} --target register --registers 2").stdout)
        self.assertEqual(self.json("exec over.reg --input 6,2")["words"][:2], [15, 2])
        self.assertEqual(self.json("exec over.reg --input -1,0 --trace")["trace"][0]["words"], [-1, 0])
        self.assertEqual(self.json(f"check {file} --target register")["verdict"], "agree")
        self.assertEqual(self.json(f"prove --addresses {file} --target register")["verdict"], "proved")
        for target in ("am", "display"):
            self.assertIn("'computed-bounds'", self.epl(f"compile {file} --target {target}", 2).stderr)

    def test_run_keeps_errors_and_limits_apart(self):
        self.assertEqual(self.json("run examples/factorial.epl --input 5")["store"], {"x": 120})
        self.assertEqual(self.json("run examples/factorial.epl --input 21", 1)["error"], "overflow")
        self.assertEqual(self.json("run examples/factorial.epl --input 9 --fuel 5", 3)["outcome"], "limit")

    def test_input_is_read_as_people_write_it(self):
        self.write("two.epl", "in/out a, b; a := a - b")
        for spelling in ["--input -5,3", "--input=-5,3", "--input '-5 3'", "--input -5 3"]:
            self.assertEqual(self.json(f"run two.epl {spelling}")["store"], {"a": -8, "b": 3})
        self.assertIn("2 values for a, b", self.epl("run two.epl --input 1", 2).stderr)

    def test_exec_traces_the_lectures_table(self):
        self.assertEqual(len(self.json("exec examples/factorial.am --input 2 --trace")["trace"]), 28)
        lines = self.epl("exec examples/factorial.am --input 2 --trace").stdout.splitlines()
        self.assertEqual(lines[0].split()[:3], ["PC", "DS", "PS"])
        self.assertEqual(self.json("exec -", 1, "LIT 1; ADD")["outcome"], "stuck")

    def test_bad_input_is_shown_with_a_caret(self):
        self.write("bad.epl", "var total;\ntotal := totl\n")
        self.assertEqual(self.epl("check bad.epl", 2).stderr,
                         "bad.epl:2:10: error: 'totl' is not declared; did you mean 'total'?\n"
                         "  total := totl\n           ^\n")
        for line in ["check missing.epl", "check examples", "chek", "campaign --count 0", "campaign --mutant nothing",
                     "campaign --without nothing", "campaign --mutant always-strict --booleans strict",
                     "campaign --out bad.epl/below", "replay examples/tree.epl"]:
            self.assertIn("error:", self.epl(line, 2).stderr)

    def test_prove_claims_no_more_than_it_shows(self):
        refuted = self.json("prove --addresses examples/records.epl --mutant bounds-admit-one-more", 1)
        self.assertIn("week[4]", refuted["reason"])
        self.assertEqual(self.json("prove examples/records.epl --solver-limit 1", 3)["verdict"], "unknown")

    def test_a_counterexample_is_saved_replayed_and_shrunk(self):
        found = self.json("campaign --mutant printed-missing-load --seed 1 --out 'a b'", 1)["counterexamples"][0]
        file = shlex.quote(found["file"])
        self.assertEqual(self.json(f"replay {file}", 1)["verdict"], "disagree")
        self.assertEqual(self.json(f"check {file}")["verdict"], "agree")
        self.write("small.epl", self.epl("shrink examples/tree.epl --mutant new-takes-one-cell", 1).stdout)
        self.epl("replay small.epl", 1)
        small, whole = (self.epl(f"convert {name}").stdout for name in ("small.epl", "examples/tree.epl"))
        self.assertLess(len(small), len(whole) / 2)

    def test_generate_writes_the_programs_that_it_prints(self):
        files = self.json("generate --seed 4 --count 3 --language data --out made")["files"]
        self.assertEqual(len(files), 3)
        self.assertEqual((self.folder / files[0]).read_text(), self.epl("generate --seed 4 --language data").stdout)
        self.assertEqual(len({self.epl(f"convert {file}").stdout for file in files}), 3)

    def test_a_campaign_that_judges_nothing_is_inconclusive(self):
        summary = self.json("campaign --count 5 --fuel 1 --no-proofs", 3)
        self.assertEqual((summary["verdict"], summary["inconclusive"]), ("inconclusive", 5))

    def test_ctrl_c_prints_the_summary_so_far(self):
        terminal, child_side = pty.openpty()
        self.addCleanup(os.close, terminal)
        with subprocess.Popen([EPL, "campaign", "--time", "100", "--seed", "1"], cwd=self.folder, text=True,
                              stdout=subprocess.PIPE, stderr=child_side) as process:
            os.close(child_side)
            self.assertIn(b"programs", os.read(terminal, 200))
            time.sleep(0.2)
            process.send_signal(signal.SIGINT)
            self.assertRegex(process.communicate(timeout=60)[0], r"with seed 1 .*\(interrupted\)")
        self.assertEqual(process.returncode, 3)


class Large(Case):
    def test_the_examples_in_the_help_run(self):
        commands = re.findall(r"^  ([a-z]+) {2,}", self.epl("--help").stdout, re.M)
        self.assertIn("campaign", commands)
        for command in commands:
            examples = self.epl(f"{command} --help").stdout.split("Examples:")[1]
            lines = re.findall(r"^  (.*\bepl .*)$", examples, re.M)
            self.assertTrue(lines, f"{command} has no example")
            for line in lines:
                short = line.replace("10000", "50").replace("--seed 1 --shard", "--seed 1 --count 100 --shard")
                short = short.replace("epl experiment", "epl experiment --mutants stride-is-one --trials 2 --count 9")
                script = f'epl() {{ {shlex.quote(EPL)} "$@"; }}; {short}'
                done = subprocess.run(["bash", "-c", script], cwd=self.folder, capture_output=True, text=True)
                fails = "--mutant " in line or "replay" in line
                self.assertEqual(done.returncode, int(fails), line + done.stderr)

    def test_a_campaign_executes_everything_and_collects(self):
        summary = self.json("campaign --count 2000 --seed 1 --heap gc --no-proofs")
        self.assertTrue("dispose" in summary["features"] and "NEW" in summary["instructions"], summary)
        self.assertTrue(all(summary["features"].values()) and all(summary["instructions"].values()), summary)
        self.assertEqual(set(summary["runs"]["errors"]), {"bounds", "division", "overflow", "nil", "variant", "input"})
        self.assertGreater(summary["runs"]["events"]["collections"], 200)


if __name__ == "__main__":
    unittest.main()
