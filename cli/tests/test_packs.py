"""Many programs in one call, in a campaign and while a failure is shrunk."""
import json
import re
import shlex
import unittest

from test_dialects import PYTHON
from test_foreign import Foreign

TCC = "tcc -run {}"
MARKS = "grep -c 'printf(\"%d..\", 7[3-9][0-9][0-9]);' {}"


class Packs(Foreign):
    def setUp(self):
        super().setUp()
        self.write("c.json", '{"format_version": 1, "form": "c"}')

    def flags(self, runner, more=""):
        return f"campaign --seed 1 --dialect c.json --runner {shlex.quote(runner)} {more}"

    def campaign(self, runner, more, status=0):
        return self.json(self.flags(runner, more), status)

    def with_parts(self, least, then):
        """A runner that does something else to a text with so many marks in it."""
        return f"if [ $({MARKS}) -ge {least} ]; then {then}; else {TCC}; fi"

    def test_programs_and_their_inputs_share_calls(self):
        packed = self.campaign(f"echo >> calls; {TCC}", "--count 128")
        self.assertEqual(packed["judged"], 128)
        self.assertGreater(packed["runs"]["normal"], 140)
        self.assertLessEqual(packed["calls"], 14)
        self.assertEqual([packed["calls"], packed["runs"]["calls"]], [len((self.folder / "calls").read_text())] * 2)
        self.assertEqual(self.campaign(TCC, "--count 20 --pack 1")["calls"], 20)
        self.assertGreaterEqual(self.campaign(TCC, "--count 40 --pack 4")["calls"], 10)

    def test_each_program_gets_the_verdict_that_it_has_alone(self):
        for name, runner in [("a wrong value", "sed -i 's/ >= / > /' {}; " + TCC),
                             ("a refusal", "grep -q switch {} && exit 1; " + TCC),
                             ("a crash in its run", "sed -i 's/switch (/switch (*(volatile int *)0 + /' {}; "
                                                    "tcc {} -o {}.exe && {}.exe")]:
            with self.subTest(name):
                first = [self.campaign(runner, f"--count 100 --budget 1 {more}", 1)["programs"]
                         for more in ("--pack 1", "--jobs 1", "--jobs 3")]
                self.assertEqual(first[1], first[2])
                self.assertLessEqual(first[1], first[0])  # a pack tries more inputs
        refusing = "grep -q switch {} && exit 1; " + TCC
        counts = [self.campaign(refusing, f"--count 64 --budget 1 --keep-going {more}", 1)["disagreeing"]
                  for more in ("--pack 1", "")]
        self.assertEqual(*counts)

    def test_a_failure_that_only_a_pack_has_is_shrunk_as_the_pack(self):
        for kind, deed in [("output", f"{TCC} | sed 1s/^/9/"), ("crash", "kill -SEGV $$")]:
            with self.subTest(kind):
                runner = self.with_parts(3, deed)
                found = self.campaign(runner, "--count 16 --budget 60", 1)["counterexamples"][0]
                self.assertEqual(found["failure"]["kind"], kind)
                self.assertLess(found["tokens"], found["tokens_before"])
                self.assertIn("with the others of its pack", (self.folder / found["file"]).read_text())
                self.epl(f"replay {found['file']} --runner {shlex.quote(runner)}", 1)
                self.epl(f"replay {found['file']} --runner {shlex.quote(TCC)}")
                self.campaign(runner, "--count 16 --pack 1")

    def test_a_pack_that_is_too_large_or_too_slow_costs_no_verdict(self):
        for deed in ("echo error: limit >&2; exit 1", "sleep 20"):
            with self.subTest(deed):
                self.assertEqual(self.campaign(self.with_parts(12, deed), "--count 32 --timeout 3")["judged"], 32)

    def test_a_pack_that_prints_nothing_does_not_agree(self):
        self.campaign(self.with_parts(1, "true"), "--count 8 --budget 1", 1)

    def test_a_part_that_stops_the_run_is_judged_too(self):
        right = f"--emit pl0 --runner '{PYTHON} examples/pl0/pl0.py {{}}'"
        self.write("pl0.json", self.epl(f"detect {right}").stdout)
        summary = self.json(f"campaign --seed 1 --count 64 --dialect pl0.json {right}")
        self.assertEqual((summary["judged"], summary["runs"]["errors"]), (64, {"division": 8}))
        self.assertLessEqual(summary["calls"], 16)
        silent = f"--runner '{PYTHON} examples/pl0/pl0.py {{}} 2>/dev/null; true'"
        found = self.json(f"campaign --seed 1 --count 64 --dialect pl0.json {silent}", 1)["counterexamples"][0]
        self.assertEqual(found["failure"]["kind"], "ending")

    def test_detection_learns_the_room_for_a_pack(self):
        runner = "[ $(wc -c < {}) -gt 100000 ] && kill -SEGV $$; " + TCC
        self.write("c.json", self.epl(f"detect --emit c --runner {shlex.quote(runner)}").stdout)
        self.assertIn(json.loads((self.folder / "c.json").read_text())["pack_tokens"], range(3000, 30000))
        self.assertEqual(self.campaign(runner, "--count 128")["judged"], 128)

    def test_shards_cut_no_pack(self):
        for index in range(3):
            self.write(f"{index}.json", json.dumps(self.campaign(TCC, f"--count 70 --pack 16 --shard {index}/3")))
        merged, whole = self.json("merge 0.json 1.json 2.json"), self.campaign(TCC, "--count 70 --pack 16")
        self.assertEqual(*[(each["programs"], each["runs"]) for each in (merged, whole)])

    def test_a_dense_program_is_mostly_operators(self):
        text = self.json("generate --dialect c.json --seed 1 --count 124")["programs"][123]
        self.assertGreater(len(re.findall(r" [-+*/%] ", text)), len(text.split()) / 3)
        self.assertGreater(text.count("printf"), 90)

    def test_pack_needs_a_command(self):
        self.assertIn("--pack is for the command", self.epl("campaign --pack 4", 2).stderr)


class Shrinking(Foreign):
    def shrunk(self, subject, flags=""):
        return self.json(f"campaign --seed 1 --count 100 {subject} {flags}", 1)["counterexamples"][0]

    def test_packs_save_calls_in_each_way_in(self):
        runner = shlex.quote(f"{PYTHON} examples/pl0/pl0.py --fault static-link {{}}")
        self.write("pl0.json", '{"format_version": 1, "form": "pl0"}')
        for subject in (f"--language procedures {self.planted('sums-group-right')}",
                        f"--language data {self.planted('stride-is-one')}",
                        f"--dialect pl0.json --runner {runner}",
                        "--target display --language procedures --translator "
                        + shlex.quote("$EPL compile --target display {} | sed s/MUL/ADD/"),
                        "--language procedures --runner " + shlex.quote("sed -i 's/>=/>/' {}; $EPL run {}")):
            with self.subTest(subject):
                packed, single = self.shrunk(subject), self.shrunk(subject, "--pack 1")
                self.assertLess(packed["shrink_calls"], single["shrink_calls"])
                self.assertLessEqual(packed["tokens"], single["tokens"] + 10)

    def test_jobs_change_no_counterexample_and_break_no_budget(self):
        subject = f"--language procedures {self.planted('sums-group-right')}"
        for flags in ("", "--pack 1", "--pack 1 --budget 30", "--pack 8"):
            with self.subTest(flags):
                one, four = (self.shrunk(subject, f"{flags} --jobs {jobs}") for jobs in (1, 4))
                self.assertEqual(one["program"], four["program"])
                self.assertLessEqual(four["shrink_calls"], 30 if "--budget" in flags else 400)

    def test_a_pack_cannot_pass_a_right_program_off_as_the_counterexample(self):
        # Behind this, every candidate fails in a pack, and only those with a product do alone.
        translator = shlex.quote("$EPL compile {} | if grep -q choice {}; then sed 's/LIT([0-9])/&; NEG/'; "
                                 "else sed s/MULT/ADD/; fi")
        found = self.shrunk(f"--language procedures --translator {translator}")
        self.assertIn("*", found["program"])
        self.epl(f"replay {found['file']} --translator {translator}", 1)

    def test_the_failure_is_shown_before_it_is_shrunk(self):
        done = self.epl(f"campaign --seed 1 --language procedures {self.planted('sums-group-right')} --json", 1)
        self.assertRegex(done.stderr, r"program \d+ fails. Shrinking it now(.|\n)*reference: ")
        json.loads(done.stdout)


if __name__ == "__main__":
    unittest.main()
