"""The scripts that the README starts with, in a copy whose tools only note how they were called."""
import shutil
import subprocess
import unittest

from case import ROOT, Case


class Scripts(Case):
    def setUp(self):
        super().setUp()
        shutil.copytree(ROOT / "scripts", self.folder / "scripts")
        self.tool("bin/dpkg-query", 'case $3 in cc65 | cmake) ;; *) echo installed ;; esac')
        self.tool("bin/sudo", '"$@"')
        for name in ("bin/apt-get", "bin/cmake", "bin/ctest", "build/epl"):
            self.noting(name)

    def tool(self, name, text):
        (self.folder / name).parent.mkdir(exist_ok=True)
        self.write(name, f"#!/bin/sh\n{text}\n")
        (self.folder / name).chmod(0o755)

    def noting(self, name, status=0):
        self.tool(name, f'echo "${{0##*/}} $*" >> "$CALLS"; exit {status}')

    def script(self, *words, status=0):
        """What it printed on standard error, and the calls that it made."""
        self.write("calls", "")
        done = subprocess.run(words, cwd=self.folder, capture_output=True, text=True,
                              env={"PATH": f"{self.folder}/bin:/usr/bin:/bin", "CALLS": str(self.folder / "calls")})
        self.assertEqual((done.returncode, done.stdout), (status, ""), done.stderr)
        return done.stderr, (self.folder / "calls").read_text()

    def test_only_a_missing_package_is_installed(self):
        self.assertEqual(self.script("scripts/install-packages", "tcc"), ("", ""))
        said, calls = self.script("scripts/install-packages", "tcc", "cc65")
        self.assertEqual(said, "epl: installing cc65\n")
        self.assertRegex(calls, r"apt-get install [-\w ]*recommends cc65\n$")

    def test_epl_is_installed_for_and_built_before_it_runs(self):
        self.noting("build/epl", status=1)
        said, calls = self.script("scripts/epl", "campaign", "--runner", "cc {}", status=1)
        self.assertIn("building for the first time", said)
        self.assertRegex(calls, r" cmake\ncmake --preset .*\ncmake --build .* epl\nepl campaign --runner cc \{\}\n$")

    def test_a_build_that_fails_is_no_counterexample_and_no_pass(self):
        self.noting("bin/cmake", status=1)
        self.assertNotIn("epl campaign", self.script("scripts/epl", "campaign", status=2)[1])
        self.assertNotIn("ctest", self.script("scripts/test", status=1)[1])

    def test_the_test_command_has_the_status_of_the_tests(self):
        for status in (0, 8):
            self.noting("bin/ctest", status)
            self.assertRegex(self.script("scripts/test", status=status)[1], r"cmake --build .*\nctest .*=error\n$")


if __name__ == "__main__":
    unittest.main()
