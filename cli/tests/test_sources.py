"""Checks that the files, functions and tests that docs/sources.md and docs/extending.md name are there.

All three stand in backticks. A function belongs to the path that it follows, with only blanks and commas between.
Also checks that docs/forms.md names each construct of a dialect.
"""
import re
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
PAGES = ["docs/sources.md", "docs/extending.md"]
FOLDERS = ["support", "syntax", "semantics", "machine", "compiler", "proofs", "props", "cli"]

PATH = re.compile(r"`([\w.-]+/[\w./-]*|\w+\.md)`((?:,?\s+`\w+`)*)")
TEST = re.compile(r"`(\w+\.(?!md`)[\w-]+)`")
GOOGLE_TEST = re.compile(r"^(?:TEST|TEST_F|TEST_P|RC_GTEST_PROP)\(\s*(\w+),\s*(\w+)", re.M)
CMAKE_TEST = re.compile(r"^\s*(?:epl_command_tests\(|add_test\(NAME )(\S+)", re.M)


def read(path):
    return path.read_text(encoding="utf-8")


def named(pattern):
    return sorted({(page, found) for page in PAGES for found in pattern.findall(read(ROOT / page))})


def texts_of(files):
    return [read(path) for folder in FOLDERS for path in (ROOT / folder).rglob(files)]


def words_outside_comments(path):
    return set(re.findall(r"\w+", re.sub(r"//.*", "", read(path)))) if path.is_file() else set()


class Sources(unittest.TestCase):
    def assert_none(self, missing, among):
        self.assertEqual({page for page, _ in among}, set(PAGES), "a page names nothing in the expected form")
        self.assertFalse(missing, "\n" + "\n".join(missing))

    def test_each_path_exists(self):
        paths = named(PATH)
        self.assert_none([f"{page}: no {path}" for page, (path, _) in paths if not (ROOT / path).exists()], paths)

    def test_each_function_is_in_its_file(self):
        functions = [(page, (path, name)) for page, (path, names) in named(PATH) for name in re.findall(r"\w+", names)]
        self.assert_none([f"{page}: no {name} in {path}" for page, (path, name) in functions
                          if name not in words_outside_comments(ROOT / path)], functions)

    def test_each_test_exists(self):
        known = {".".join(name) for text in texts_of("*.cpp") for name in GOOGLE_TEST.findall(text)}
        known |= {name for text in texts_of("CMakeLists.txt") for name in CMAKE_TEST.findall(text)}
        known |= {f"regression.{path.stem}" for path in (ROOT / "props/regressions").glob("*.epl")}
        tests = named(TEST)
        self.assert_none([f"{page}: no test {name}" for page, name in tests if name not in known], tests)

    def test_each_construct_is_described(self):
        table = re.search(r"construct_names = .*?\}\);", read(ROOT / "syntax/dialects/constructs.cpp"), re.S)
        constructs = re.findall(r'"([\w-]+)"', table[0])
        section = read(ROOT / "docs/forms.md").split("\n## Constructs\n")[1].split("\n## ")[0]
        self.assertGreater(len(constructs), 50)
        self.assertEqual([name for name in constructs if f"`{name}`" not in section], [])


if __name__ == "__main__":
    unittest.main()
