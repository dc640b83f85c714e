"""What the tests of the command share. EPL names the binary."""
import json
import os
import shlex
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
EPL = os.environ["EPL"]


class Case(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)
        (self.folder / "examples").symlink_to(ROOT / "examples")
        (self.folder / "props").symlink_to(ROOT / "props")

    def run_epl(self, line, stdin=""):
        return subprocess.run([EPL, *shlex.split(line)], cwd=self.folder, input=stdin, capture_output=True, text=True)

    def epl(self, line, status=0, stdin=""):
        done = self.run_epl(line, stdin)
        self.assertEqual(done.returncode, status, f"epl {line}\n{done.stdout}{done.stderr}")
        return done

    def json(self, line, status=0, stdin=""):
        return json.loads(self.epl(line + " --json", status, stdin).stdout)

    def write(self, name, text):
        (self.folder / name).write_text(text, encoding="utf-8")
