"""Files as people save them, the stored formats of each release, and that nothing is lost."""
import os
import re
import resource
import signal
import subprocess
import time
import unittest
from pathlib import Path

from case import EPL, Case

# One sample for each version of each format. A sample that has been released must never change.
FORMATS = Path(__file__).resolve().parent / "formats"

# For each reader: a command, its status, and what it has to say about the sample.
READERS = {
    "epl": ("run {} --input 3", 0, "naïve: 13\nn = 14\n"),
    "tree": ("run {} --input 3", 0, "naïve: 13\nn = 14\n"),
    "488": ("run {}", 0, "3 2 1 \nn = 0\n"),
    "am": ("exec {} --target am --input 3", 0, "naïve: 13\nPC = 0\nDS = ε\nPS = 0 : 0 : 0 : 14\n"),
    "display": ("exec {} --target display", 0, "3 2 1 \n"),
    "register": ("exec {} --target register --input 3 --json", 0, '"words":[14,'),
    "counterexample": ("replay {}", 1, "reference: 0\n    machine:   4194303\n"),
    "results": ("merge {} --out merged.jsonl --json", 0, '"trials":8,"censored":5,"missing":0'),
    "shard": ("merge {}", 1, "disagree: "),
    "dialect": ("convert examples/factorial.epl --dialect {}", 0, "  READ x;\n"),
    "plan": ("experiment {} --out made.jsonl --json", 0, '"trials":4,"censored":0,"missing":0'),
}


def indented_with(blank):
    return lambda text: re.sub(r"(?m)^ +", lambda found: blank * len(found[0]), text).encode()


SAVED_FORMS = {
    "byte-order mark": lambda text: text.encode("utf-8-sig"),
    "UTF-16 with a mark": lambda text: text.replace("\n", "\r\n").encode("utf-16"),
    "UTF-16 BE with a mark": lambda text: ("\ufeff" + text).encode("utf-16-be"),
    "UTF-16 LE without a mark": lambda text: text.encode("utf-16-le"),
    "Windows-1252": lambda text: text.encode("cp1252"),
    "Windows-1252, with no-break spaces": lambda text: ("\xa0" + text.replace("\n", "\xa0\r\n")).encode("cp1252"),
    "CRLF": lambda text: text.replace("\n", "\r\n").encode(),
    "CR": lambda text: text.replace("\n", "\r").encode(),
    "indented with tabs": indented_with("\t"),
    "indented with no-break spaces": indented_with("\xa0"),
    "tabs between words": lambda text: between_words(text, "\t"),
    "no-break spaces between words": lambda text: between_words(text, "\xa0"),
    "blank lines": lambda text: ("\n \n" + text.replace("\n", "\n\n")).encode(),
    "trailing blanks": lambda text: text.replace("\n", " \t \n").encode(),
    "no final newline": lambda text: text.rstrip("\n").encode(),
}


def between_words(text, blank):
    """Also after each comma, but not within quotes."""
    return re.sub(r'"(?:[^"\\\n]|\\.)*"|[ ,]', lambda m: {" ": blank, ",": "," + blank}.get(m[0], m[0]), text).encode()


class Files(Case):
    def answer(self, reader, content, from_standard_input=False):
        line, status, _ = READERS[reader]
        name = "saved" + next((FORMATS / reader).iterdir()).suffix
        (self.folder / name).write_bytes(content)
        for made in self.folder.glob("m*.jsonl"):
            made.unlink()
        with open(self.folder / name, "rb") as stdin:
            done = subprocess.run([EPL, *line.format("-" if from_standard_input else name).split()], cwd=self.folder,
                                  stdin=stdin if from_standard_input else subprocess.DEVNULL, capture_output=True)
        self.assertEqual(done.returncode, status, done.stderr.decode())
        # Blank lines move the lines that a message names.
        return re.sub(r"at line \d+", "at a line", done.stdout.decode().replace("<stdin>", name))

    def test_each_stored_format_opens(self):
        self.assertEqual({folder.name for folder in FORMATS.iterdir()}, set(READERS))
        for reader, (_, _, expected) in READERS.items():
            for sample in (FORMATS / reader).iterdir():
                with self.subTest(sample=sample):
                    self.assertIn(expected, self.answer(reader, sample.read_bytes()))

    def test_each_saved_form_gives_the_clean_files_result(self):
        for reader in READERS:
            text = min((FORMATS / reader).iterdir()).read_text(encoding="utf-8")
            clean = self.answer(reader, text.encode())
            with self.subTest(reader=reader, form="standard input"):
                self.assertEqual(self.answer(reader, text.encode("utf-16"), from_standard_input=True), clean)
            for form, save in SAVED_FORMS.items():
                with self.subTest(reader=reader, form=form):
                    self.assertEqual(self.answer(reader, save(text)), clean)

    def test_a_newer_version_is_refused_by_name(self):
        for reader in READERS.keys() - {"epl", "488"}:
            sample = min((FORMATS / reader).iterdir())
            newer, count = re.subn(r'(epl-listing |epl-counterexample |"format_version": ?)1', r"\g<1>99",
                                   sample.read_text(encoding="utf-8"))
            self.assertGreater(count, 0)
            self.write(sample.name, newer)
            refusal = self.epl(READERS[reader][0].format(sample.name), 2).stderr
            self.assertRegex(refusal, r"(version|epl-listing) 99\b", reader)

    def test_typeset_characters_are_read_or_named(self):
        self.write("slide.epl", "var x;\nx := 2 − 3 – 1;\nif x ≤ 0 then put “a’s”, x end")
        self.assertEqual(self.json("run slide.epl")["output"], "a’s-2")
        self.assertEqual(self.json("exec - --target am", 0, "LIT(−2); LIT(–3); ADD; PUTI")["output"], "-5")
        self.assertIn("U+201C", self.epl("exec -", 2, "PUTS(“!”)").stderr)
        self.write("dash.epl", 'var x; put "é", x — 1')
        self.assertRegex(self.epl("run dash.epl", 2).stderr, r"^dash.epl:1:19: error: .*U\+2014")
        for reader, old, new, named in [("tree", '"header"', "“header”", "U+201C"), ("tree", ":1}", ":−1}", "U+2212"),
                                        ("plan", '"count"', "“count”", "U+201C")]:
            sample = min((FORMATS / reader).iterdir())
            self.write(sample.name, sample.read_text(encoding="utf-8").replace(old, new, 1))
            self.assertIn(named, self.epl(READERS[reader][0].format(sample.name), 2).stderr)


class NothingIsLost(Case):
    CAMPAIGN = "campaign --mutant printed-missing-load --seed 1 --out found"

    def on_a_full_disk(self, line):
        return subprocess.run([EPL, *line.split()], cwd=self.folder, capture_output=True, text=True,
                              preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (50, 50)))

    def test_with_a_full_disk_the_counterexample_is_printed_and_no_part_of_a_file_stays(self):
        done = self.on_a_full_disk(self.CAMPAIGN)
        self.assertEqual(done.returncode, 1)
        self.assertEqual(list((self.folder / "found").iterdir()), [])
        self.epl("replay -", 1, done.stderr.split("This is the counterexample:\n")[1])

    def test_with_a_full_disk_an_earlier_report_stays(self):
        self.epl(f"report {FORMATS}/counterexample/1.epl")
        earlier = (self.folder / "report.html").read_bytes()
        before = set(self.folder.iterdir())
        self.assertEqual(self.on_a_full_disk("report props/regressions/stride-is-one.epl").returncode, 2)
        self.assertEqual(((self.folder / "report.html").read_bytes(), set(self.folder.iterdir())), (earlier, before))

    def test_output_that_cannot_be_written_is_an_error(self):
        for line in ("compile examples/factorial.epl", "generate --count 50", "run examples/tree.epl", "--help"):
            with open("/dev/full", "w") as full:
                done = subprocess.run([EPL, *line.split()], cwd=self.folder, stdout=full, stderr=subprocess.PIPE)
            self.assertEqual(done.returncode, 2, line)

    def test_a_counterexample_never_overwrites_another(self):
        first = self.folder / self.json(self.CAMPAIGN, 1)["counterexamples"][0]["file"]
        first.write_text("edited")
        second = self.folder / self.json(self.CAMPAIGN, 1)["counterexamples"][0]["file"]
        self.assertEqual(first.read_text(), "edited")
        self.assertIn("epl-counterexample", second.read_text())

    def test_an_unwritable_folder_is_noticed_before_the_campaign(self):
        self.assertIn("cannot write to the folder", self.epl("campaign --time 1000 --out /proc/found", 2).stderr)

    def test_a_closed_pipe_ends_quietly(self):
        for restore_signals in (True, False):
            reading, writing = os.pipe()
            os.close(reading)
            done = subprocess.run([EPL, *self.CAMPAIGN.split()], cwd=self.folder, stdout=writing,
                                  stderr=subprocess.PIPE, restore_signals=restore_signals)
            os.close(writing)
            self.assertEqual((done.returncode, done.stderr), (-signal.SIGPIPE, b""))
            self.assertEqual(len(list((self.folder / "found").iterdir())), 1)

    def test_ctrl_c_during_shrinking_saves_the_best_so_far(self):
        # The translator is wrong on every program, and stalls at its twelfth call.
        self.write("stalls.sh", 'echo >> calls; [ "$(wc -l < calls)" -lt 12 ] || { touch stalled; sleep 100; }\n'
                                f'"{EPL}" compile "$1" --mutant printed-missing-load\n')
        line = [EPL, "campaign", "--language", "data", "--seed", "1", "--jobs", "1", "--timeout", "100", "--out",
                "found", "--translator", "sh stalls.sh {}"]
        with subprocess.Popen(line, cwd=self.folder, stdout=subprocess.PIPE, text=True) as process:
            while not (self.folder / "stalled").exists() and process.poll() is None:
                time.sleep(0.02)
            process.send_signal(signal.SIGINT)
            before, after = re.search(r"from (\d+) tokens to (\d+).*stopped early", process.communicate()[0]).groups()
        self.assertEqual(process.returncode, 1)
        self.assertLess(int(after), int(before))
        self.epl(f"replay {next((self.folder / 'found').iterdir())} --mutant printed-missing-load", 1)


class Limits(Case):
    def test_extreme_programs_get_their_answer_in_two_gibibytes(self):
        widest = "-9223372036854775808..9223372036854775807"
        for status, says, text in [
            (2, "limit of 2000 levels", "var x; x := " + "(" * 200_000 + "1" + ")" * 200_000),
            (2, "limit of 2000 levels", "var x; x := " + "1 + " * 200_000 + "1"),
            (2, "limit of 2000 levels", "var x; " + "if x < 1 then " * 50_000 + "x := 1" + " end" * 50_000),
            (2, "limit of 2^40 cells", "var a: array[1..4000000000] of array[1..4000000000] of int; skip"),
            (2, "limit of 2^40 cells", f"var a: array[{widest}] of int; skip"),
            (2, "limit of 32 MiB", "skip" + " " * 2**25),
            (3, "--memory", "var a: array[1..4000000000] of int; skip"),
            (3, "--memory", "var p: ^int; while true do new(p) end"),
            (3, "--fuel", "in/out x; while true do skip end"),
            (3, "--fuel", "in/out x; while true do x := " + "0 + " * 1500 + "0 end"),
            (3, "depth of calls", "in/out x; proc P; P() end; P()"),
            (3, "depth of calls", "func f(): int; result " + "1 + (" * 600 + "f()" + ")" * 600 + " end; put f()"),
            (3, "64 MiB of output", 'while true do put "' + "a" * 200 + '" end'),
            (0, "agree", "var n; proc P; var k; k := n; if n < 50000 then n := n + 1; P() end end; P()"),
            (0, "agree", "var x; " + "x := x + 1; " * 100_000),
            (2, "holds no program", ""),
            (2, "is not text", "\x7fELF\2\1\0\0"),
        ]:
            with self.subTest(text[:60]):
                self.write("extreme.epl", text)
                done = subprocess.run([EPL, "check", "extreme.epl"], cwd=self.folder, capture_output=True, text=True,
                                      preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (2**31, 2**31)))
                self.assertEqual(done.returncode, status, done.stderr[:500])
                self.assertIn(says, done.stdout + done.stderr)

    def test_an_endless_loop_of_dear_instructions_runs_out_of_fuel(self):
        for target, listing in [("am", "LIT(0); CLEAR(4000000); JMP(1)"), ("am", "CALL(3,0,4000000); JMP(1); RET"),
                                ("display", "a:\nPUSH 0\nPUSH 15000\nDUPN\nPUSH 15000\nPOPN\n%JMP a\n")]:
            self.assertEqual(self.json(f"exec - --target {target}", 3, listing)["limit"], "fuel")

    def test_code_that_is_slow_to_clear_its_frames_does_not_diverge(self):
        self.write("unused.epl", "in/out n; proc P; if n < 0 then begin var a: array[1..4000000] of int; skip end end "
                                 "end; while n > 0 do P(); n := n - 1 end")
        self.write("unused.am", self.epl("compile unused.epl").stdout)
        for flags in ("", "--code unused.am"):
            self.assertEqual(self.json(f"check unused.epl --input 1000 {flags}", 3)["runs"]["limits"], {"fuel": 1})

    def test_a_proof_that_takes_too_long_is_unknown(self):
        for flags in ("", "--addresses"):
            self.assertEqual(self.json(f"prove examples/factorial.epl --time 1e9 {flags}")["verdict"], "proved")
            answer = self.json(f"prove examples/factorial.epl --time 1e-9 {flags}", 3)
            self.assertEqual(answer["verdict"], "unknown")
            self.assertIn("--time", answer["reason"])

    def test_a_proof_is_cut_off_when_its_time_is_up(self):
        # The whole proof has an obligation for each assignment, and takes about a thousand times the limit.
        self.write("many.epl", "in/out x; " + "".join(f"x := x + {i}; " for i in range(20_000)))
        self.epl("prove many.epl --time 0.01 --smt obligations", 3)
        self.assertLess(len(list((self.folder / "obligations").iterdir())), 20_000)

    def test_given_fuel_counts_commands_however_long_they_are(self):
        self.write("long.epl", "var x; x := " + "1 + " * 1500 + "0")
        self.assertEqual(self.json("run long.epl --fuel 2")["store"], {"x": 1500})
        self.epl("check long.epl --fuel 2")


if __name__ == "__main__":
    unittest.main()
