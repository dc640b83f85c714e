"""Runs each command that the README and docs/ show behind a `$`, and compares what it prints.

In the shown output, `…` stands for any text. The commands of one page share a folder. A command must exit
with 0, unless the page shows another status by `$ echo $?` behind it.
"""
import os
import re
import shlex
import subprocess
import unittest

from case import EPL, ROOT, Case

SESSION = re.compile(r"^    \$ (.*)\n((?:(?:    (?!\$ ).*)?\n)*)(?:    \$ echo \$\?\n    (\d+)\n)?", re.M)


def pattern_of(shown):
    lines = [line[4:] for line in shown.rstrip("\n").split("\n")]
    parts = ["(?:.*\n)*?" if line == "…" else ".*".join(map(re.escape, line.split("…"))) + "\n" for line in lines]
    return "".join(parts) if shown.strip() else ""


class Manual(Case):
    def test_the_shown_commands_print_what_is_shown(self):
        count = 0
        for page in [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]:
            for command, shown, status in SESSION.findall(page.read_text(encoding="utf-8")):
                with self.subTest(page=page.name, command=command):
                    script = f'epl() {{ {shlex.quote(EPL)} "$@"; }}; {command.replace("scripts/epl", "epl")}'
                    done = subprocess.run(
                        ["bash", "-o", "pipefail", "-c", script],
                        cwd=self.folder,
                        text=True,
                        stdin=subprocess.DEVNULL,
                        capture_output=True,
                        env={**os.environ, "PATH": "/usr/bin:" + os.environ["PATH"]},
                    )
                    self.assertEqual(done.returncode, int(status or 0), done.stderr)
                    self.assertRegex(done.stdout, r"\A" + pattern_of(shown))
                    count += 1
        self.assertGreater(count, 8)


if __name__ == "__main__":
    unittest.main()
