"""Somebody else's translator: by listing, by command and by runner."""
import os
import shlex
import signal
import statistics
import subprocess
import sys
import time
import unittest
import unittest.mock

from case import EPL, ROOT, Case

PYTHON = f"{shlex.quote(sys.executable)} -IS"
EXAMPLE = shlex.quote(f"{PYTHON} examples/translator/translate.py {{}}")
COMPILE = f"{shlex.quote(EPL)} compile"
PASCAL = "--emit pascal --runner 'examples/run-pascal {}'"
SEED = os.environ.get("EPL_SEED", "1")


def translator(command):
    return f"--translator {shlex.quote(command)}"


class Foreign(Case):
    def setUp(self):
        super().setUp()
        self.scratch = self.folder / "scratch"
        self.scratch.mkdir()
        self.enterContext(unittest.mock.patch.dict(os.environ, TMPDIR=str(self.scratch), EPL_TEST=str(self.folder)))

    def tearDown(self):
        self.assertEqual(list(self.scratch.iterdir()), [])
        deadline = time.monotonic() + 5  # a process that has been killed takes a moment to go
        while self.processes() and time.monotonic() < deadline:
            time.sleep(0.05)
        self.assertEqual(self.processes(), [])

    def processes(self):
        """Those that this test has started, however indirectly."""
        found = []
        for number in filter(str.isdigit, os.listdir("/proc")):
            try:
                with open(f"/proc/{number}/environ", "rb") as file:
                    found += [number] * (f"EPL_TEST={self.folder}\0".encode() in file.read())
            except OSError:
                pass
        return found

    def faults(self, *arguments):
        line = [sys.executable, "-B", ROOT / "examples/translator/faults.py", *arguments]
        return subprocess.run(line, capture_output=True, text=True, check=True).stdout

    def planted(self, names):
        self.write(f"{names}.py", self.faults(names))
        return translator(f"{PYTHON} {names}.py {{}}")


class WaysIn(Foreign):
    def test_a_listing_is_judged_on_its_result(self):
        self.assertEqual(self.json("check examples/factorial.epl --code examples/factorial.am")["verdict"], "agree")
        self.write("wrong.am", (ROOT / "examples/factorial.am").read_text().replace("MULT", "ADD"))
        failure = self.json("check examples/factorial.epl --code wrong.am --input 4", 1)["failure"]
        self.assertEqual([failure[key] for key in ("subject", "reference", "machine")], ["x", "24", "10"])
        self.write("bad.am", "LIT(1);\nLODE;\n")
        self.assertIn("bad.am:2:1: error", self.epl("check examples/factorial.epl --code bad.am", 2).stderr)

    def test_main_storage_is_read_in_the_layout_of_lecture_17(self):
        self.write("p.epl", "var r: record b: bool; a: array[3..4] of real end; x: int; r.a[4] := 2; x := 5")
        self.write("right.am", "LIT 2; LIT 2; STORE; LIT 3; LIT 5; STORE; LIT 9; LIT 9; STORE")
        self.write("wrong.am", "LIT 1; LIT 2; STORE; LIT 3; LIT 5; STORE")
        self.epl("check p.epl --code right.am")
        self.assertEqual(self.json("check p.epl --code wrong.am", 1)["failure"]["subject"], "r.a[3]")

    def test_our_own_compiler_agrees_as_a_command_in_each_form_and_on_each_target(self):
        for flags, emit in [
            ("", "epl"),
            ("--heap gc", "json"),
            ("--target display", "epl"),
            ("--target register", "json"),
            ("--target display --booleans sequential", "488"),
        ]:
            summary = self.json(
                f"campaign --count 25 --seed 1 {flags} --emit {emit} {translator(f'{COMPILE} {flags} {{}}')}"
            )
            self.assertEqual((summary["programs"], summary["inconclusive"], summary["runs"]["calls"]), (25, 0, 25))

    def test_a_fault_is_found_replayed_and_shrunk_on_each_target(self):
        for target, mutant in [
            ("am", "stride-is-one"),
            ("display", "printed-repeat-not"),
            ("register", "subscript-from-zero"),
        ]:
            wrong = translator(f"{COMPILE} --mutant {mutant} {{}}")
            file = self.json(f"campaign --seed 1 --target {target} {wrong}", 1)["counterexamples"][0]["file"]
            self.epl(f"replay {file} {wrong}", 1)
            self.epl(f"replay {file} {translator(f'{COMPILE} --target {target} {{}}')}")
            self.epl(f"check {file}")
            self.assertIn("epl-counterexample", self.epl(f"shrink {file} {wrong} --budget 20", 1).stdout)

    def test_replay_runs_no_command_that_a_file_names(self):
        self.write("c.epl", "// epl-counterexample 1\n// foreign: translator\n// translator: touch ran\nvar x; x := 1")
        self.assertIn("--translator", self.epl("replay c.epl", 2).stderr)
        self.assertFalse((self.folder / "ran").exists())

    def test_a_translator_of_lecture_16_sees_nothing_else_and_nothing_twice(self):
        (self.folder / "seen").mkdir()
        command = f"cp {{}} $(mktemp seen/p.XXXXXXXX); {COMPILE} --mutant store-uses-level {{}}"
        found = self.json(
            f"campaign --seed 2 --jobs 1 --language procedures --without division {translator(command)}", 1
        )
        texts = [path.read_text() for path in (self.folder / "seen").iterdir()]
        self.assertEqual(len(texts), found["calls"])
        # Four look for flakiness, and one whether the command still works.
        self.assertEqual(len(texts) - len(set(texts)), 4 + (found["programs"] > 1))
        for text in texts:
            self.assertRegex(text, "^in/out")
            self.assertNotRegex(text[6:], r"[/_]|\b(put|get|skip|true|false|int|begin|mod|func)\b")

    def test_the_number_of_jobs_changes_no_result(self):
        line = f"campaign --seed 3 {translator(f'{COMPILE} --mutant stride-is-one {{}}')} --jobs"
        one, three = (self.json(f"{line} {jobs}", 1) for jobs in (1, 3))
        self.assertEqual((one["runs"], one["counterexamples"]), (three["runs"], three["counterexamples"]))

    def test_a_tree_reads_back(self):
        self.write("tree.json", self.epl("convert examples/tree.epl --to json").stdout)
        self.assertEqual(self.epl("convert tree.json").stdout, self.epl("convert examples/tree.epl").stdout)


class Misbehaviour(Foreign):
    def failure(self, command, flags="--timeout 20", way="--translator"):
        line = f"check examples/factorial.epl --input 3 {way} {shlex.quote('echo grumble >&2; ' + command)} {flags}"
        failure = self.json(line, 1)["failure"]
        self.assertIn("grumble", failure["stderr"])
        return failure["kind"]

    def test_each_has_its_own_verdict(self):
        for command, kind in [
            ("yes", "flood"),
            ("yes >&2", "flood"),
            (r"printf '\000\377\001'", "garbage"),
            (r"printf 'A\201\002'", "garbage"),
            ("kill -SEGV $$", "crash"),
            ("sh -c 'kill -ABRT $$'; exit", "crash"),
            ("exit 1", "refusal"),
            ("true", "empty"),
            ("echo '% no code'", "empty"),
            ("echo FROB", "unreadable"),
            ("echo 'JMP(1)'", "diverges"),
            ("echo ADD", "stuck"),
            (f"{COMPILE} {{}}; exit 4", "refusal"),
        ]:
            with self.subTest(command):
                self.assertEqual(self.failure(command), kind)

    def test_a_runner_has_them_too(self):
        for command, kind in [
            ("yes", "flood"),
            (r"printf '\000\377'", "garbage"),
            ("kill -SEGV $$", "crash"),
            ("exit 1", "refusal"),
            ("true", "output"),
            ("echo 7", "value"),
            ("echo 6; echo error: bounds >&2; exit 1", "ending"),
        ]:
            with self.subTest(command):
                self.assertEqual(self.failure(command + " # {}", way="--runner"), kind)

    def test_a_command_that_always_hangs_is_inconclusive(self):
        hang = translator("echo grumble >&2; trap '' TERM; sleep 1000 & sleep 1000") + " --timeout 0.5"
        self.assertIn("grumble", self.epl(f"check examples/factorial.epl {hang}", 3).stdout)
        self.assertEqual(self.json(f"campaign {hang}", 3)["runs"]["limits"], {"time": 1})

    def test_a_hang_on_some_programs_is_a_fault(self):
        self.assertEqual(self.failure("if grep -q proc {}; then sleep 1000; fi", "--timeout 3"), "hang")

    def test_a_child_that_keeps_the_pipe_open_is_killed(self):
        checked = self.json(f"check examples/factorial.epl {translator(f'sleep 1000 & {COMPILE} {{}}')} --timeout 1000")
        self.assertEqual(checked["runs"]["events"], {"children killed": 1})

    def test_a_command_that_answers_differently_twice_is_flaky(self):
        command = f"if [ -e once ]; then {COMPILE} {{}}; else touch once; echo ADD; fi"
        self.assertEqual(self.failure(command), "flaky")

    def test_an_empty_listing_is_right_for_a_program_that_does_nothing(self):
        self.write("idle.epl", "var x; skip")
        self.epl("check idle.epl --translator true")

    def test_a_command_that_cannot_start_is_a_usage_error(self):
        for command in ["no-such-command {}", "examples/factorial.epl {}", "cat {} '", " "]:
            for line in ["campaign --translator", "campaign --runner", "check examples/tree.epl --translator"]:
                self.assertIn("error:", self.epl(f"{line} {shlex.quote(command)}", 2).stderr)
        self.assertFalse((self.folder / "counterexamples").exists())
        for flags in [
            "--emit json",
            "--translator cat --runner cat",
            "--translator cat --mutant stride-is-one",
            "--translator cat --timeout 0",
            "--translator cat --emit pascal --target register",
        ]:
            self.epl(f"campaign {flags}", 2)

    def test_file_names_stay_text(self):
        odd = 'it\'s "$(touch ran)" `touch ran`;'
        (self.folder / odd).mkdir()
        self.write(f"{odd}/{odd}.epl", "in/out x; x := 1")
        os.environ["TMPDIR"] = str(self.folder / odd)
        for command in [
            f"{COMPILE} {{}}",
            f"{COMPILE} '{{}}'",
            f'{COMPILE} "{{}}"',
            f'sh -c "{COMPILE} {{}}"',
            f"{COMPILE} -",
        ]:
            self.epl(f"check {shlex.quote(f'{odd}/{odd}.epl')} {translator(command)}")
        self.assertFalse((self.folder / "ran").exists())

    def test_ctrl_c_kills_the_command(self):
        for command in (["campaign"], ["check", "examples/tree.epl"]):
            line = [EPL, *command, "--translator", "touch started; sleep 1000", "--timeout", "1000"]
            with subprocess.Popen(
                line, cwd=self.folder, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL
            ) as process:
                while not (self.folder / "started").exists():
                    time.sleep(0.02)
                process.send_signal(signal.SIGINT)
                self.assertEqual(process.wait(60), 3)
            (self.folder / "started").unlink()


class Pascal(Foreign):
    def test_free_pascal_agrees_with_the_reference(self):
        for flags in [
            "--count 60",
            "--count 20 --booleans sequential",
            "--count 15 --target display",
            "--count 20 --target register",
        ]:
            summary = self.json(f"campaign --seed {SEED} {flags} {PASCAL} --timeout 120")
            self.assertEqual(summary["inconclusive"], 0)

    def test_the_export_keeps_the_meaning_where_pascal_differs(self):
        reals = "0.1, 1.0e16, 1.0e-5, 0.0001, 123456.789, 1.7976931348623157e308, 2.5e-310, -0.0, 2.0 / 3"
        for text in [
            "var x, X, Result: int; func f(): int; x := x + 1; result x end; X := x + f() * x; put x, X, f() - f()",
            "put \"it's {$I x} ä " + "long " * 80 + '", true',
            "put " + reals.replace(", ", ', " ", '),
            "var a: array[9223372036854775800..9223372036854775807] of int; a[9223372036854775807] := 3; put high(a)",
            "var x; x := -9223372036854775808; put x mod -1; put x / -1",
            "var x; x := -9223372036854775808; put -x",
            "var a: array[1..2] of int; a[3] := 1 / 0",
            "put 1, 1.0e308 * 10",
            "put trunc(1.0e19)",
            "put 0.0 / 0",
            "type T = ^T; var p: T; new(p); new(p^); put p^^ = nil; dispose(p^^)",
            "var r: record case k: (a, b) of a: (x: int); b: (y: real) end; r.x := 1; r.k := b; put r.y; put r.x",
        ]:
            with self.subTest(text):
                self.write("p.epl", text)
                self.write("p.pas", self.epl("convert p.epl --to pascal").stdout)
                theirs = subprocess.run(
                    ["examples/run-pascal", "p.pas"], cwd=self.folder, capture_output=True, text=True
                )
                ours = self.json("run p.epl", theirs.returncode)
                self.assertEqual(
                    (theirs.stdout, theirs.stderr), (ours["output"], f"error: {ours['error']}\n" * theirs.returncode)
                )

    def test_the_examples_agree(self):
        for name in [
            "computed-bounds.epl --target register",
            "running-sum.epl",
            "linked-list.epl",
            "open-array-sum.epl",
            "primes.488",
        ]:
            self.epl(f"check examples/{name} --count 5 {PASCAL} --timeout 120")

    def test_a_runner_that_changes_a_digit_or_swallows_an_error_is_caught(self):
        for command, kinds in [
            ("examples/run-pascal {} > {}.out; s=$?; sed '0,/7/s//8/' {}.out; exit $s", ("value", "output")),
            ("examples/run-pascal {}; true", ("ending",)),
            ("examples/run-pascal {} 2>/dev/null || { echo error: nil >&2; exit 1; }", ("ending",)),
        ]:
            found = self.json(
                f"campaign --seed 1 --language data --emit pascal --timeout 120 --runner {shlex.quote(command)}", 1
            )
            self.assertIn(found["counterexamples"][0]["failure"]["kind"], kinds)


class Example(Foreign):
    def test_it_agrees(self):
        count = os.environ.get("EPL_COUNT", "60")
        for language in ("procedures", "data"):
            self.assertEqual(
                self.json(f"campaign --seed {SEED} --count {count} --language {language} --translator {EXAMPLE}")[
                    "inconclusive"
                ],
                0,
            )
        sequential = translator(f"{PYTHON} examples/translator/translate.py --sequential {{}}")
        self.epl(f"campaign --seed {SEED} --count 40 --language procedures --booleans sequential {sequential}")

    def test_five_faults_show_as_five(self):
        names = [
            "frame-one-short",
            "halving-shifts",
            "at-least-is-greater",
            "literals-of-32-bits",
            "then-falls-into-else",
        ]
        summary = self.json(
            f"campaign --seed {SEED} --count 300 --language procedures --keep-going {self.planted(','.join(names))}", 1
        )
        shown = [
            [name for name in names if self.run_epl(f"replay {found['file']} {self.planted(name)}").returncode == 1]
            for found in summary["counterexamples"]
        ]
        print(*zip(shown, [found["fault"] for found in summary["counterexamples"]]), sep="\n")
        self.assertEqual(sorted(shown), sorted([name] for name in names))


class Faults(Foreign):
    def test_each_planted_fault_is_found_and_shrunk_in_few_calls(self):
        self.assertIn("sums-group-right", self.faults())
        calls, tokens = [], []
        for name, language in map(str.split, self.faults().splitlines()):
            with self.subTest(name):
                summary = self.json(f"campaign --seed {SEED} --count 500 --language {language} {self.planted(name)}", 1)
                found = summary["counterexamples"][0]
                calls.append(summary["runs"]["calls"] + found["shrink_calls"])
                tokens.append(found["tokens"])
                self.assertTrue(found["fully_shrunk"])
                self.assertLessEqual(found["shrink_calls"], 400)
                self.epl(f"replay {found['file']} --translator {EXAMPLE}")
        self.assertLessEqual(statistics.median(calls), 40)
        self.assertLessEqual(statistics.median(tokens), 28)


if __name__ == "__main__":
    unittest.main()
