"""The hard faults of the example translator: each is wrong on its witness, and right on ordinary programs."""
import collections
import shlex
import subprocess
import sys
import unittest

from case import ROOT, Case

sys.dont_write_bytecode = True
sys.path.insert(0, str(ROOT / "examples/translator"))
from hard_faults import HARD_FAULTS  # noqa: E402
from held_out_faults import HELD_OUT_FAULTS  # noqa: E402
from planting import optimising  # noqa: E402

PYTHON = [sys.executable, "-ISB"]
SCRIPT = [*PYTHON, str(ROOT / "examples/translator/faults.py")]
FAULTS = {**HARD_FAULTS, **HELD_OUT_FAULTS}
ORDINARY = {
    "procedures": (
        "in/out x, y; const two = 2; var k; "
        "proc p; var n; n := x; if n > 1 then x := x - 1; p(); y := y * n; else y := 1; end; end; "
        "p(); k := 0; while (k < 3) and not (y = 0) do y := y + y / two; k := k + 1; end; x := k - x; end.",
        "5,0",
    ),
    "data": (
        "type t = record n: int; r: real end; var a: array[1..3] of t; i: int; s: real; b: bool; i := 1; "
        "while i <= 3 do a[i].n := i * i; a[i].r := a[i].n / 2.5; s := s + a[i].r; i := i + 1; end; b := s > 1; end.",
        "",
    ),
}


class HardFaults(Case):
    def faults(self, *arguments):
        return subprocess.run([*SCRIPT, *arguments], capture_output=True, text=True, check=True).stdout

    def verdict(self, command, program, inputs):
        self.write("p.epl", program)
        translator = shlex.quote(shlex.join(command) + " {}")
        done = self.run_epl(f"check p.epl --translator {translator}" + f" --input={inputs}" * bool(inputs))
        self.assertNotIn("SyntaxError", done.stdout)
        self.assertNotIn("NameError", done.stdout)
        return done.stdout.partition(":")[0] or done.stderr

    def test_each_witness_disagrees_only_with_its_fault_planted(self):
        for name, fault in FAULTS.items():
            with self.subTest(name):
                self.assertEqual(self.verdict([*SCRIPT, "none"], fault.witness, fault.inputs), "agree")
                self.assertEqual(self.verdict([*SCRIPT, name], fault.witness, fault.inputs), "disagree")

    def test_each_fault_is_right_on_an_ordinary_program(self):
        for name, fault in FAULTS.items():
            with self.subTest(name):
                self.assertEqual(self.verdict([*SCRIPT, name], *ORDINARY[fault.language]), "agree")

    def test_the_optimiser_is_right_on_each_witness_until_it_is_spoiled(self):
        [place] = optimising("")
        for name, fault in FAULTS.items():
            if place in fault.edits:
                with self.subTest(name):
                    optimiser = (ROOT / "examples/translator/optimiser.py").read_text(encoding="utf-8")
                    self.write("right.py", optimiser + self.faults("none").replace(place, fault.edits[place]))
                    self.assertEqual(self.verdict([*PYTHON, "right.py"], fault.witness, fault.inputs), "agree")

    def test_the_lists_are_disjoint_and_have_each_kind(self):
        names = [line.split()[0] for line in self.faults().splitlines()]
        for flag in ["--hard", "--held-out"]:
            rows = [line.split() for line in self.faults(flag).splitlines()]
            kinds = collections.Counter(kind for _, _, kind in rows)
            self.assertGreaterEqual(min(kinds[kind] for kind in ["sizes", "values", "spelling", "optimisers"]), 5)
            names += [name for name, _, _ in rows]
        self.assertEqual(len(set(names)), 30 + 80)

    def test_the_right_translator_takes_deep_nesting(self):
        for program in [
            f"in/out x; x := {'1 + (' * 300}x{')' * 300}; end.",
            f"in/out x; {'if x > 0 then ' * 300}x := 0; {'end; ' * 300}end.",
            f"in/out x; {'proc p; ' * 300}x := 0; {'end; p(); ' * 300}end.",
        ]:
            self.assertEqual(self.verdict([*SCRIPT, "none"], program, "1"), "agree")


if __name__ == "__main__":
    unittest.main()
