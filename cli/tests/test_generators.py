"""What the themes, the layouts and the invalid programs find, and how small that gets."""
import csv
import json
import shlex
import sys
import unittest

from case import EPL, ROOT, Case
from test_dialects import SANITIZED, c, oberon, pascal, pl0

PYTHON = f"{shlex.quote(sys.executable)} -ISB"


def translator(fault, first="true"):
    return "--translator " + shlex.quote(f"{first} && {PYTHON} examples/translator/faults.py {fault} {{}}")


class Themes(Case):
    def found(self, fault, flags):
        [small] = self.json(f"campaign --seed 1 --count 150 {flags} {translator(fault)}", 1)["counterexamples"]
        self.epl(f"replay {small['file']} {translator(fault)}", 1)
        self.epl(f"replay {small['file']} {translator('none')}")
        return small

    def test_a_size_is_narrowed_to_its_edge(self):
        small = self.found("stride-in-a-byte", "--language data --generator sizes --budget 150")
        self.assertIn("array[0..255] of int", small["text"])

    def test_a_value_is_found_in_few_tokens(self):
        small = self.found("byte-factor-sign-extended", "--language procedures --generator values")
        self.assertIn("* 128", small["text"])
        self.assertLessEqual(small["tokens"], 20)

    def test_a_name_is_shortened_only_as_far_as_the_failure_stays(self):
        self.write("p.epl", f"in/out first; var {'n' * 50}a, {'n' * 50}b; {'n' * 50}a := 7; first := {'n' * 50}b; end.")
        small = self.epl(f"shrink p.epl --input 1 {translator('names-of-31-characters')}", 1).stdout
        self.assertRegex(small, r"\bn{31}a\b")
        self.assertIn("in/out x;", small)

    def test_a_layout_is_saved_with_its_counterexample(self):
        small = self.found("backslash-continues-comment", "--language procedures --size 4")
        self.assertIn("// layout: line-comments/backslash", small["text"])
        self.assertIn("// a \\\n", small["source"])

    def test_a_layout_that_the_translator_never_takes_is_no_fault(self):
        refuses_tabs = translator("none", "! grep -q '\t' {}")
        summary = self.json(f"campaign --seed 1 --count 44 --size 4 --language data {refuses_tabs}")
        self.assertEqual(summary["runs"]["events"], {"plain layout": 1})

    def test_shards_of_another_generation_are_refused(self):
        for part in range(2):
            self.write(f"{part}.json", self.epl(f"campaign --seed 1 --count 64 --shard {part}/2 --json").stdout)
        self.epl("merge 0.json 1.json")
        older = json.loads((self.folder / "1.json").read_text())
        del older["shard"]["campaign"]["generation"]
        self.write("1.json", json.dumps(older))
        self.assertIn("'generation'", self.epl("merge 0.json 1.json", 2).stderr)

    def test_an_experiment_switches_the_faults_of_a_foreign_translator(self):
        line = "experiment --language procedures --generators values,ordinary --trials 1 --count 6 --csv r.csv"
        self.epl(f"{line} --mutants least-short-negated,none {translator('{fault}')}")
        with open(self.folder / "r.csv", newline="") as table:
            found = [(row["mutant"], row["generator"]) for row in csv.DictReader(table) if row["failure"]]
        self.assertEqual(found, [("least-short-negated", "values")])
        self.epl("report results.jsonl")
        other = self.epl(f"{line} --mutants least-short-negated,none {translator('{fault}', ':')}", 2)
        self.assertIn("'command'", other.stderr)
        self.assertIn("{fault}", self.epl(f"{line} --mutants none {translator('none')}", 2).stderr)


class Invalid(Case):
    def test_right_compilers_refuse_each_program(self):
        (self.folder / "c.json").write_text('{"format_version": 1, "form": "c"}')
        for subject, count in [("", 200), (pl0(), 30), (oberon(), 50), (pascal(), 50),
                               (SANITIZED + " --dialect c.json", 32),
                               (f"--emit pascal --timeout 120 --runner '{ROOT}/examples/run-pascal {{}}'", 40)]:
            with self.subTest(subject):
                summary = self.json(f"campaign --invalid --seed 1 --count {count} {subject}")
                self.assertEqual(summary["judged"], count)

    def test_an_accepted_program_is_shrunk_saved_and_replayed(self):
        flags = f"--invalid --seed 1 --count 40 --keep-going --language procedures {translator('none')}"
        found = self.json(f"campaign {flags}", 1)["counterexamples"]
        twice = next(each for each in found if each["fault"].endswith("a variable is declared twice"))
        self.assertEqual(twice["failure"]["kind"], "accepted")
        self.assertEqual(twice["source"], "in/out x;\nvar qa, qa;\nqa := 1;\nqa := 2;\nend.\n")
        self.epl(f"replay {twice['file']} {translator('none')}", 1)
        mended = translator("none", shlex.quote(EPL) + " convert --to epl {} >&2")
        self.epl(f"replay {twice['file']} {mended}")

    def test_shards_are_merged_and_sorted_anew(self):
        for part in range(2):
            flags = f"--invalid --seed 1 --count 16 --shard {part}/2 --keep-going --language procedures --json"
            self.write(f"{part}.json", self.epl(f"campaign {flags} {translator('none')}", 1).stdout)
        merged = self.epl(f"merge 0.json 1.json {translator('none')}", 1)
        self.assertIn("a variable is declared twice", merged.stdout)
        self.assertNotIn("warning", merged.stderr)

    def test_a_compiler_that_accepts_all_disagrees_in_a_dialect(self):
        self.write("c.json", '{"format_version": 1, "form": "c"}')
        [small] = self.json("campaign --invalid --seed 1 --dialect c.json --runner 'true {}'", 1)["counterexamples"]
        self.assertIn("qa = 1;", small["source"])
        self.epl(f"replay {small['file']} {c().removeprefix('--emit c')}")

    def test_a_compiler_that_refuses_all_has_not_passed(self):
        summary = self.json("campaign --invalid --seed 1 --count 10 --translator 'false {}'", 3)
        self.assertEqual(summary["judged"], 0)


if __name__ == "__main__":
    unittest.main()
