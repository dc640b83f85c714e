"""Runs each command that the manual shows behind a `$`, compares all that it prints, and follows each link.

A page shows standard output and standard error together, as a terminal does, but no lines of progress. Within a line,
`…` stands for any text. On a line of its own it stands for any lines. The commands of one page share a folder. A
command must exit with 0, unless the page shows another status by `$ echo $?` behind it.

With EPL_REFRESH=1, an output that differs is written into its page. A line with `…` stays as long as it fits.
"""
import difflib
import os
import re
import shlex
import subprocess
import unittest

from case import EPL, ROOT, Case

PAGES = [ROOT / "README.md", ROOT / "CONTRIBUTING.md", *sorted((ROOT / "docs").glob("*.md"))]
EXAMPLE = re.compile(
    r"^    \$ (?P<command>.*)\n(?P<shown>(?:\n*    (?!\$ ).*\n)*)(?:    \$ echo \$\?\n    (?P<status>\d+)\n)?", re.M)
PROGRESS = re.compile(r"^epl: after \d+ s: .*\n", re.M)
CODE = re.compile(r"^```.*?^```|^    [^\n]*", re.M | re.S)


def read(path):
    return path.read_text(encoding="utf-8")


def line_pattern(line):
    return ".*".join(map(re.escape, line.split("…")))


def fits(shown, printed):
    pattern = "".join("(?:.*\n)*?" if line == "…" else line_pattern(line) + "\n" for line in shown)
    return re.fullmatch(pattern, "".join(line + "\n" for line in printed)) is not None


def refreshed(shown, printed):
    """The printed lines, with as many of the shown `…` as still fit."""
    gapped = [line for line in shown if "…" in line and line != "…"]
    lines = [next((each for each in gapped if re.fullmatch(line_pattern(each), line)), line) for line in printed]
    merged = []
    for _, old, old_end, new, new_end in difflib.SequenceMatcher(None, shown, lines, autojunk=False).get_opcodes():
        merged += ["…"] if shown[old:old_end] == ["…"] else lines[new:new_end]
    return merged


def indented(lines):
    return "".join(f"    {line}\n" if line else "\n" for line in lines)


def anchors_of(page):
    headings = re.findall(r"^#+ (.*)", CODE.sub("", read(page)), re.M)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def links_of(page):
    prose = re.sub(r"`[^`]*`", "", CODE.sub("", read(page)))
    return [link for link in re.findall(r"\]\(([^)]*)\)", prose) if "://" not in link]


class Manual(Case):
    def setUp(self):
        super().setUp()
        (self.folder / "scripts").symlink_to(ROOT / "scripts")

    def run_shown(self, command):
        script = f'epl() {{ {shlex.quote(EPL)} "$@"; }}; {command.replace("scripts/epl", "epl")}'
        return subprocess.run(
            ["bash", "-o", "pipefail", "-c", script],
            cwd=self.folder,
            encoding="utf-8",
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            env={**os.environ, "PATH": "/usr/bin:" + os.environ["PATH"]},
        )

    def check_example(self, page, example):
        done = self.run_shown(example["command"])
        self.assertEqual(done.returncode, int(example["status"] or 0), done.stdout)
        shown = [line[4:] for line in example["shown"].splitlines()]
        printed = [line.rstrip() for line in PROGRESS.sub("", done.stdout).rstrip().splitlines()]
        if fits(shown, printed):
            return
        wanted = refreshed(shown, printed)
        if os.environ.get("EPL_REFRESH") != "1":
            self.fail("\n" + "\n".join(difflib.unified_diff(shown, wanted, "shown", "printed", lineterm="")))
        prompt = f"    $ {example['command']}\n"
        page.write_text(read(page).replace(prompt + example["shown"], prompt + indented(wanted), 1), encoding="utf-8")

    def test_the_shown_commands_print_what_is_shown(self):
        count = 0
        for page in PAGES:
            self.setUp()  # a folder for each page
            for example in EXAMPLE.finditer(read(page)):
                with self.subTest(page=page.name, command=example["command"]):
                    self.check_example(page, example)
                count += 1
        self.assertGreater(count, 20)

    def test_the_runners_in_the_table_of_the_tutorial_work(self):
        rows = re.findall(r"^\| [^|]+ \| `([\w-]+)` \| `('.*')` \|$", read(ROOT / "docs/tutorial.md"), re.M)
        self.assertEqual(len(rows), 3)
        for form, runner in rows:
            with self.subTest(runner):
                done = self.run_shown(f"epl campaign --emit {form} --runner {runner} --count 3 --seed 1")
                self.assertEqual(done.returncode, 0, done.stdout)
                self.assertIn("agree: 3 programs", done.stdout)

    def test_an_output_that_differs_does_not_fit(self):
        self.assertTrue(fits(["in … s", "…", "end"], ["in 2 s", "a", "b", "end"]))
        for printed in (["in 2 s"], ["in 2 s", "end", "more"], ["first", "in 2 s", "end"], ["in", "2 s", "end"]):
            self.assertFalse(fits(["in … s", "…", "end"], printed), printed)

    def test_no_link_is_dead(self):
        links = [(page, link) for page in PAGES for link in links_of(page)]
        self.assertGreater(len(links), 100)
        for page, link in links:
            with self.subTest(page=page.name, link=link):
                name, _, anchor = link.partition("#")
                target = page.parent / name if name else page
                self.assertTrue(target.exists(), "there is no such file")
                if anchor:
                    self.assertIn(anchor, anchors_of(target))

    def test_the_readme_lists_each_page(self):
        listed = {ROOT / link for link in links_of(ROOT / "README.md")}
        self.assertEqual([page.name for page in PAGES[1:] if page not in listed], [])

    def test_each_page_that_a_source_file_names_exists(self):
        listing = subprocess.run("git ls-files -z", shell=True, cwd=ROOT, capture_output=True, text=True)
        files = [ROOT / name for name in listing.stdout.split("\0") if (ROOT / name).is_file()]
        if not files:
            self.skipTest("this is no git checkout")
        named = [(file, name.decode()) for file in files for name in re.findall(rb"docs/[\w-]+\.md", file.read_bytes())]
        self.assertGreater(len(named), 10)
        self.assertEqual([f"{file}: {name}" for file, name in named if not (ROOT / name).exists()], [])


if __name__ == "__main__":
    unittest.main()
