"""Compilers of PL/0, Pascal, Oberon and C, as they are: our two small systems, and Debian's."""
import json
import shlex
import subprocess
import sys
import unittest

from test_foreign import SEED, Foreign

PYTHON = f"{shlex.quote(sys.executable)} -BS"


def pl0(options=""):
    return "--emit pl0 --runner " + shlex.quote(f"{PYTHON} examples/pl0/pl0.py {options} {{}}")


def oberon(options=""):
    return "--emit oberon --runner " + shlex.quote(f"{PYTHON} examples/oberon/oberon.py {options} {{}}")


def pascal(first="true"):
    return "--emit iso-pascal --timeout 120 --runner " + shlex.quote(f"{first}; fpc -Mtp {{}} -o{{}}.exe && {{}}.exe")


def c(first="true"):
    return "--emit c --runner " + shlex.quote(f"{first}; tcc -run {{}}")


SANITIZED = "--emit c --timeout 120 --runner " + shlex.quote(
    "gcc -std=c89 -pedantic-errors -fsanitize=undefined,address -fno-sanitize-recover=all {} -o {}.exe && {}.exe")


class Dialects(Foreign):
    def agrees(self, subject, count):
        summary = self.json(f"campaign --seed {SEED} --count {count} {subject}")
        self.assertEqual(summary["programs"], count)
        self.assertGreaterEqual(summary["judged"], 0.9 * count)
        self.assertLessEqual(summary["calls"] - summary["runs"]["calls"], 150)

    def faults_of(self, subject, flags="--count 100"):
        return self.json(f"campaign --seed {SEED} {flags} {subject}", 1)["counterexamples"]

    def shell(self, line, stdin):
        return subprocess.run(line, shell=True, cwd=self.folder, input=stdin, text=True, capture_output=True)

    def detected(self, subject):
        self.write("dialect.json", self.epl(f"detect {subject}").stdout)
        return "--dialect dialect.json"


class Pl0(Dialects):
    def test_a_right_compiler_agrees_in_each_dialect(self):
        self.agrees(pl0(), 60)
        self.agrees(pl0("--upper --words --else --chatty --stale --exit-zero --bits 16 --code-size 200 --levels 2"), 60)

    def test_each_planted_fault_is_found_and_shrunk(self):
        dialect = self.detected(pl0())
        for fault, tokens in [("precedence", 25), ("grouping", 25), ("wide-literal", 25), ("static-link", 60),
                              ("hiding", 60)]:
            with self.subTest(fault):
                found = self.faults_of(f"{pl0('--fault ' + fault)} {dialect}")[0]
                self.assertLessEqual(found["tokens"], tokens)
                self.epl(f"replay {found['file']} {pl0()}")

    def test_a_known_fault_hides_no_other(self):
        names = ["grouping", "wide-literal", "odd"]
        found = self.faults_of(pl0(" ".join(f"--fault {name}" for name in names)), "--count 100 --keep-going")
        shown = {name for each in found for name in names
                 if self.run_epl(f"replay {each['file']} {pl0('--fault ' + name)}").returncode == 1}
        self.assertEqual(shown, set(names))
        self.assertLessEqual(len(found), 5)


class Workflow(Dialects):
    def test_the_failure_is_in_the_users_language_and_replays_without_questions(self):
        wrong = f"echo >> calls; {PYTHON} examples/pl0/pl0.py --upper --fault precedence"
        runner = "--runner " + shlex.quote(wrong + " {}")
        done = self.epl(f"campaign --seed 1 --jobs 1 --emit pl0 {runner} --json", 1)
        summary = json.loads(done.stdout)
        found = summary["counterexamples"][0]
        self.assertEqual(summary["calls"], len((self.folder / "calls").read_text()))
        self.assertIn("--dialect counterexamples/dialect-pl0.json", done.stderr)
        self.assertEqual((self.folder / found["file"]).with_suffix(".pl0").read_text(), found["source"])
        printed = self.shell(f"{wrong} {found['source_file']}", found["source_stdin"]).stdout
        self.assertEqual(printed.split(), found["failure"]["machine"].split())
        (self.folder / "calls").unlink()
        self.assertIn(found["source"].splitlines()[0], self.epl(f"replay {found['file']} {runner}", 1).stdout)
        self.assertEqual(len((self.folder / "calls").read_text()), 2)
        self.assertEqual(self.json(f"shrink {found['file']} {runner}", 1)["source"], found["source"])

    def test_a_users_program_is_checked_and_shrunk(self):
        dialect = self.detected(pl0())
        self.write("p.epl", "in/out x, y; while x > 0 do y := y + 2 * x; x := x - 1 end")
        self.assertGreater(self.json(f"check p.epl --count 4 {pl0()} {dialect}")["runs"]["normal"], 0)
        wrong = f"{pl0('--fault precedence')} {dialect} --input 3,1"
        self.assertIn("while", self.json(f"check p.epl {wrong}", 1)["source"])
        self.assertLessEqual(self.json(f"shrink p.epl {wrong}", 1)["tokens"], 25)
        self.write("overflow.epl", "in/out x; x := x * x")
        limits = self.json(f"check overflow.epl --input 70000 {pl0()} {dialect}", 3)["runs"]["limits"]
        self.assertEqual(limits, {"dialect": 1})
        self.assertIn("cannot be written", self.epl(f"check examples/tree.epl {pl0()} {dialect}", 2).stderr)

    def test_shards_merge_to_the_whole(self):
        flags = f"campaign --seed 1 --count 40 {pl0('--fault grouping')} {self.detected(pl0())}"
        for index in (0, 1):
            self.write(f"{index}.json", self.run_epl(f"{flags} --shard {index}/2 --json").stdout)
        merged, whole = self.json("merge 0.json 1.json --out merged", 1), self.json(flags, 1)
        self.assertEqual(*[(each["programs"], each["counterexamples"][0]["source"]) for each in (merged, whole)])
        self.assertEqual(len(list((self.folder / "merged").glob("*.pl0"))), 1)

    def test_a_wrong_value_is_not_excused_by_the_stack_overflow_behind_it(self):
        self.write("p.epl", "put 1, newline; put 2, newline")
        self.write("d.json", '{"form": "pl0"}')
        for printed, status in [(1, 3), (5, 1)]:
            runner = f"echo {printed}; echo stack overflow >&2; false # {{}}"
            self.epl(f"check p.epl --dialect d.json --runner '{runner}'", status)

    def test_a_fault_that_detection_meets_is_a_counterexample(self):
        done = self.epl(f"detect {pl0('--fault wide-literal')}", 1)
        learned = json.loads(done.stdout)
        self.assertEqual((learned["int_bits"], learned["largest_literal"]), (32, None))
        self.assertIn("epl replay", done.stderr)
        self.assertIn("Wrong answers to the questions on", done.stderr)

    def test_detection_goes_on_from_a_spelling_that_it_is_given(self):
        self.write("odd-one", f"sed -e 's/!/?!/g' -e 's/emit/!/g' $1 > $1.pl0 && {PYTHON} examples/pl0/pl0.py "
                              "--levels 2 $1.pl0")
        runner = "--runner 'sh odd-one {}'"
        hint = self.epl(f"detect --emit pl0 {runner}", 2).stderr.splitlines()[-1]
        self.write("hint.json", hint.replace("show({})", "emit {}"))
        learned = json.loads(self.epl(f"detect --dialect hint.json {runner}").stdout)
        self.assertEqual((learned["output"], learned["input"], learned["levels"]), ("emit {}", "? {}", 2))

    def test_a_campaign_says_what_to_do_next(self):
        self.write("plain.json", '{"format_version": 1, "form": "pl0"}')
        campaign = "campaign --seed 1 --dialect plain.json"
        said = self.epl(f"{campaign} {pl0('--fault precedence')} --budget 2", 1).stdout
        self.assertRegex(said, r"--budget of calls.*\n.*add --keep-going")
        self.assertNotIn("refused each program", said)
        self.assertIn("refused each program", self.epl(f"{campaign} {pl0('--upper')}", 1).stdout)

    def test_bad_usage_names_its_cause(self):
        self.write("bad.json", '{"format_version": 1, "form": "pl0", "int_bits": "many"}')
        for flags, cause in [
            ("--emit pl0 --runner 'echo no, thanks # {}'", "no, thanks"),
            ("--emit pl0 --runner './nowhere {}'", "cannot start"),
            (f"{pl0()} --dialect bad.json", "int_bits"),
            ("--emit c --translator 'cat {}'", "--runner"),
            (f"{pl0()} --target display", "--target"),
            ("--emit json --runner 'cat {}' --dialect bad.json", "--dialect"),
        ]:
            self.assertIn(cause, self.epl(f"campaign {flags}", 2).stderr)


class Oberon(Dialects):
    def test_a_right_compiler_agrees(self):
        self.agrees(oberon("--builtin-io --no-outer --chatty --stale --exit-zero"), 40)

    def test_wrong_rounding_is_a_fault_and_no_dialect(self):
        found = self.faults_of(oberon("--fault div-rounding"))[0]
        self.assertIn("DIV", found["source"])
        self.assertTrue(found["source_file"].endswith("/Test.Mod"))


class Pascal(Dialects):
    def test_free_pascal_agrees_and_a_planted_fault_does_not(self):
        dialect = self.detected(pascal())
        self.agrees(f"{pascal()} {dialect}", 40)
        wrong = pascal("sed -i 's/ <= / < /g' {}")
        self.assertIn("<=", self.faults_of(f"{wrong} {dialect}", "--count 200 --budget 60")[0]["source"])


class C(Dialects):
    def test_tcc_agrees_the_sanitizers_find_nothing_undefined_and_a_planted_fault_is_found(self):
        dialect = self.detected(c())
        self.agrees(f"{c()} {dialect}", 200)
        self.agrees(f"{SANITIZED} {dialect}", 20)
        wrong = c("sed -i 's/unsigned char/signed char/g' {}")
        found = self.faults_of(f"{wrong} {dialect}", "--count 300")[0]
        self.assertIn("unsigned char", found["source"])
        self.assertLessEqual(found["tokens"], 45)

    def test_cc65_shows_several_real_faults_that_tcc_does_not_have(self):
        cc65 = "--emit c --runner 'cl65 -t sim6502 -O {} -o {}.bin && sim65 {}.bin'"
        found = self.json(f"campaign --seed 1 --count 60 --keep-going {cc65}", 1)["counterexamples"]
        self.assertGreaterEqual(len(found), 2)
        for each in found:
            self.epl(f"replay {each['file']} {c()}")


class Converting(Dialects):
    def test_converted_programs_print_what_the_reference_prints(self):
        self.epl(f"generate --seed {SEED} --count 30 --without reals,header --out made")
        for form, name, runner, least in [("c", "p.c", "gcc -w p.c -o p && ./p", 20),
                                          ("iso-pascal", "p.pas", "fpc -Miso p.pas >&2 && ./p", 5)]:
            compared = 0
            for file in sorted((self.folder / "made").iterdir()):
                converted = self.run_epl(f"convert {file} --to {form}")
                run = self.run_epl(f"run {file} --json", "3\n" * 50)
                if converted.returncode == 2:
                    self.assertRegex(converted.stderr, "does not have the construct|outside this dialect's ints")
                elif run.returncode == 0:
                    self.write(name, converted.stdout)
                    done = self.shell(runner, "3\n" * 50)
                    self.assertEqual((done.returncode, done.stdout), (0, json.loads(run.stdout)["output"]), file.name)
                    compared += 1
            self.assertGreaterEqual(compared, least)

    def test_the_factorial_runs_in_the_two_example_systems(self):
        for form, system in [("pl0", "pl0/pl0.py"), ("oberon", "oberon/oberon.py")]:
            self.write("text", self.epl(f"convert examples/factorial.epl --to {form}").stdout)
            self.assertEqual(self.shell(f"{PYTHON} examples/{system} text", "5\n").stdout.split(), ["120"])


if __name__ == "__main__":
    unittest.main()
