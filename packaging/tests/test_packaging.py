"""The installed project, and a user's project on top of it. Everything happens outside the checkout.

scripts/test runs Installed. scripts/test-packages also runs Fetched and Debian, which are slow or change the system.
"""
import gzip
import json
import os
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ["EPL"]).parent


class Case(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)
        self.project = self.folder / "it's a project"
        self.build = self.project / "build"

    def call(self, *words, status=0):
        done = subprocess.run(list(map(str, words)), cwd=self.folder, capture_output=True, text=True,
                              env={**os.environ, "PATH": "/usr/bin:" + os.environ["PATH"], "CXXFLAGS": ""})
        self.assertEqual(done.returncode, status, f"{words}\n{done.stdout[-3000:]}{done.stderr[-3000:]}")
        return done.stdout

    def configure(self, *flags):
        shutil.copytree(ROOT / "examples/library", self.project)
        self.call("cmake", "-S", self.project, "-B", self.build, "-GNinja", "-DCMAKE_EXPORT_COMPILE_COMMANDS=1", *flags)
        tests = json.loads(self.call("ctest", "--test-dir", self.build, "--show-only=json-v1"))["tests"]
        self.assertEqual({test["name"] for test in tests}, {"property", "campaign"})
        for entry in json.loads((self.build / "compile_commands.json").read_text()):
            if Path(entry["file"]).parent == self.project:
                self.assertNotRegex(entry["command"], r" -W| -ffp|epl-src[\"/ ]|DFMT")

    def build_and_test(self):
        self.call("cmake", "--build", self.build)
        self.assertIn("0 tests failed out of 2", self.call("ctest", "--test-dir", self.build))
        source = self.project / "my_translator.cpp"
        source.write_text(source.read_text().replace('"SUB"', '"ADD"'))
        self.call("cmake", "--build", self.build)
        self.assertIn("2 tests failed out of 2", self.call("ctest", "--test-dir", self.build, status=8))
        self.assertEqual(len(list((self.build / "campaign-counterexamples").iterdir())), 1)

    def fetch(self):
        """A clone of the files as they are now."""
        repository = self.folder / "repository"
        for name in self.call("git", "-C", ROOT, "ls-files", "--cached", "--others", "--exclude-standard").splitlines():
            if (ROOT / name).exists():
                (repository / name).parent.mkdir(parents=True, exist_ok=True)
                shutil.copy(ROOT / name, repository / name)
        for words in ("init -b main", "add .", "-c user.name=test -c user.email= commit --no-gpg-sign -m all"):
            self.call("git", "-C", repository, *words.split())
        self.configure(f"-DEPL_GIT_URL=file://{repository}")


class Installed(Case):
    def setUp(self):
        super().setUp()
        self.prefix = self.folder / "the prefix"
        self.call("cmake", "--install", BUILD, "--prefix", self.prefix)
        self.epl = self.prefix / "bin/epl"

    def test_a_project_finds_the_package_and_its_tests_can_fail(self):
        self.configure(f"-DCMAKE_PREFIX_PATH={self.prefix}")
        self.build_and_test()

    def test_the_version_is_the_one_to_cite(self):
        name, version = self.call(self.epl, "--version").split()
        self.assertEqual(name, "epl")
        self.assertIn(f"\nversion: {version}\n", (self.prefix / "share/doc/epl/CITATION.cff").read_text())

    def test_the_man_page_has_each_command_and_flag(self):
        page = gzip.decompress((self.prefix / "share/man/man1/epl.1.gz").read_bytes()).decode().replace("\\-", "-")
        commands = self.complete("epl", "")[2:]
        self.assertIn("run", commands)
        for command in commands:
            own = page.split(f'.SS "epl {command}"')[1].split(".SS")[0]
            for flag in set(self.complete("epl", command, "--")) - {"--help"}:
                self.assertIn("\\fB" + flag, own)

    def complete(self, *words):
        script = ('source "$0"; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); '
                  '_epl "$1" "${@: -1}" "${@: -2:1}"; echo "${COMPREPLY[@]}"')
        completion = self.prefix / "share/bash-completion/completions/epl"
        return self.call("bash", "-c", script, completion, self.epl, *words[1:]).split()

    def test_the_shell_completes_commands_flags_and_values(self):
        self.assertEqual(self.complete("epl", "re"), ["replay", "report"])
        self.assertEqual(self.complete("epl", "campaign", "--no"), ["--no-proofs"])
        self.assertEqual(self.complete("epl", "check", "--heap", ""), ["manual", "gc"])
        self.assertEqual(self.complete("epl", "check", "--mutant", "stride-is-o"), ["stride-is-one"])
        for flag in ("--target", "--language", "--generator", "--oracle"):
            values = self.complete("epl", "campaign", flag, "")
            self.assertTrue(values, flag)
            for value in values:
                self.call(self.epl, "campaign", flag, value, "--count", "1", "--seed", "1",
                          status=3 if value == "addresses" else 0)

    @unittest.skipUnless((ROOT / ".git").exists(), "it needs a git repository")
    def test_fetchcontent_brings_no_test_and_no_flag(self):
        self.fetch()


class Fetched(Case):
    def test_a_project_builds_it_from_a_git_url(self):
        self.fetch()
        self.build_and_test()


class Debian(Case):
    def test_the_package_runs_a_campaign_and_is_found(self):
        as_root = [] if os.geteuid() == 0 else ["sudo"]
        known = subprocess.run(["dpkg-query", "-W", "-f=${db:Status-Status}", "epl"], capture_output=True, text=True)
        self.assertNotEqual(known.stdout, "installed", "the test would replace and remove the installed epl")
        self.call("cpack", "--config", BUILD / "CPackConfig.cmake", "-B", self.folder)
        self.call(*as_root, "dpkg", "--install", next(self.folder.glob("epl_*.deb")))
        self.addCleanup(self.call, *as_root, "dpkg", "--purge", "epl")
        self.assertRegex(self.call("/usr/bin/epl", "campaign", "--count", 300), "^agree: 300 programs")
        self.configure()
        self.build_and_test()


if __name__ == "__main__":
    unittest.main()
