"""Opens reports in headless Chromium. With EPL_SCREENSHOTS set to a folder, it also saves pictures of them there."""
import json
import os
import shutil
import time
import unittest
from pathlib import Path
from xml.etree import ElementTree

from case import Case

try:
    from selenium import webdriver
    from selenium.webdriver.chrome.service import Service
    from selenium.webdriver.common.keys import Keys
    from selenium.webdriver.support.select import Select
except ImportError as error:
    raise SystemExit("this test needs the packages chromium, chromium-driver and python3-selenium") from error

MARKUP = "</script><img src=x onerror=document.title='run'><!--{{data}}"


class Page(Case):
    @classmethod
    def setUpClass(cls):
        options = webdriver.ChromeOptions()
        # The page is a local file, so no name needs to resolve. As root, Chromium has no sandbox to offer.
        for flag in ["--headless", "--window-size=1400,1000", "--disable-gpu", "--disable-background-networking",
                     "--disable-component-update", "--no-proxy-server", "--host-resolver-rules=MAP * ~NOTFOUND",
                     *(["--no-sandbox"] if os.geteuid() == 0 else [])]:
            options.add_argument(flag)
        options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
        os.environ["no_proxy"] = "localhost,127.0.0.1"
        cls.browser = webdriver.Chrome(service=Service(shutil.which("chromedriver")), options=options)
        cls.addClassCleanup(cls.browser.quit)

    def open(self, files):
        self.epl(f"report {files}")
        self.browser.get((self.folder / "report.html").as_uri())

    def tearDown(self):
        self.assertEqual(self.browser.get_log("browser"), [])
        self.assertEqual(self.browser.execute_script("return performance.getEntriesByType('resource').length"), 0)

    def find(self, selector):
        return self.browser.find_element("css selector", selector)

    def texts(self, selector):
        script = "return [...document.querySelectorAll(arguments[0])].map(each => each.textContent)"
        return self.browser.execute_script(script, selector)

    def state(self, side):
        return dict(zip(self.texts(f"#{side} th"), self.texts(f"#{side} td")))

    def photograph(self, name, selector):
        if folder := os.environ.get("EPL_SCREENSHOTS"):
            self.browser.execute_script("arguments[0].scrollIntoView()", self.find(selector))
            self.browser.save_screenshot(str(Path(folder) / f"{name}.png"))

    def test_the_stepper_goes_to_where_the_states_part(self):
        self.write("sub.epl", "in/out x;\nvar y;\ny := 7;\nx := y + 1;\nx := x - 3;\nx := 0;\nend.\n")
        self.write("found.epl", "// epl-counterexample 1\n// mutant: subtraction-reversed\n// input: 2\n"
                   + (self.folder / "sub.epl").read_text())
        self.open("found.epl")
        self.assertEqual(self.find("#position").text, "Step 1 of 4")
        self.assertEqual(self.state("reference"), {"x": "2", "y": "0"})
        self.assertFalse(self.find("#back").is_enabled())

        self.find("#forward").click()
        self.assertEqual(self.texts("#source .current"), ["y := 7;"])
        self.assertEqual(self.texts("#code .current"), ["3 : LIT(7);", "4 : STORE(0,1);"])
        self.assertEqual(self.texts("#reference .changed"), ["y7"])
        self.assertEqual(self.state("machine")["PS"], "4 : 3 : 2 : 7 : 0 : 0 : 0 : 2")
        self.assertIn("agree", self.find("#verdict").text)

        self.find("#last").click()
        self.assertEqual(self.texts("#source .faulty"), ["x := x - 3;"])
        self.assertEqual(self.find("#verdict").text, "The states part in line 5: x\nreference: 5\nmachine: -5")
        self.assertEqual((self.state("reference")["x"], self.state("machine")["PS"][-4:]), ("5", ": -5"))
        self.assertFalse(self.find("#forward").is_enabled())
        self.photograph("stepper", "#stepper")

        self.find("#back").click()
        self.assertEqual(self.state("reference")["x"], "8")
        self.find("#slider").send_keys(Keys.HOME)
        self.assertEqual(self.find("#position").text, "Step 1 of 4")

    def test_each_target_and_the_collector_can_be_stepped(self):
        mutants = self.json("mutants")
        names = ["gc-skips-data-stack", *{each["target"]: each["name"] for each in mutants}.values()]
        self.open(" ".join(f"props/regressions/{name}.epl" for name in names))
        for number, name in enumerate(names):
            Select(self.find("#counterexample")).select_by_index(number)
            self.browser.execute_script("document.getElementById('last').click()")
            failure = self.json(f"replay props/regressions/{name}.epl", 1)["files"][0]["failure"]
            self.assertIn(failure["subject"], self.find("#verdict").text)
            self.assertTrue(self.texts("#code div") and self.state("machine"))
            self.photograph(name, "#stepper")

    def test_an_experiment_is_plotted_and_the_plots_are_saved(self):
        self.epl("experiment --mutants no-float,no-trunc,dispose-leaks --oracles retrieve,result --trials 6 --count 30")
        result = self.json("report")["experiment"]["strategies"][1]
        self.open("")
        self.assertEqual(len(self.texts("#curves .curve")), 2)
        self.assertEqual(len(self.texts("#sizes .box")), 4)
        self.assertIn("pointers", self.texts("#features .row"))
        self.assertEqual(len(self.texts("#heat-map .cell")), 6)
        self.assertIn("– (0) ▼", self.texts("#heat-map .cell text"))  # no result shows a leak
        self.assertEqual(self.texts("#pairs td:nth-child(6)"),
                         [f"{pair['programs']['comparison']['u']:g}" for pair in result["pairs"]])
        for section in ("strategies", "heat-map", "sizes"):
            self.photograph(section, f"#{section}")

        Select(self.find("#measure")).select_by_value("cpu_seconds")
        self.browser.execute_cdp_cmd("Page.setDownloadBehavior",
                                     {"behavior": "allow", "downloadPath": str(self.folder)})
        self.browser.execute_script("document.querySelectorAll('button.save').forEach(button => button.click())")
        deadline = time.monotonic() + 60
        while len(list(self.folder.glob("*.svg"))) < 4 and time.monotonic() < deadline:
            time.sleep(0.1)
        saved = {path.stem: ElementTree.parse(path).getroot() for path in self.folder.glob("*.svg")}
        self.assertEqual([root.tag for root in saved.values()], ["{http://www.w3.org/2000/svg}svg"] * 4)
        self.assertIn("median CPU milliseconds", saved["heat-map-of-cpu_seconds"].itertext())

        rows = self.browser.find_elements("css selector", "#heat-map .row")
        next(row for row in rows if row.text == "no-trunc").click()
        self.assertIn("trunc", "".join(self.texts("#source div")))

    def test_text_stays_text(self):
        self.write("<b>.epl", f"// epl-counterexample 1\n// mutant: no-trunc\n// origin: {MARKUP}\n"
                   f'var x;\nput "{MARKUP}";\nx := trunc(1.5);\nend.\n')
        self.epl("experiment --mutants no-trunc --oracles retrieve --trials 1")
        heading = json.loads((self.folder / "results.jsonl").read_text().splitlines()[0])
        self.write("heading.jsonl", json.dumps({**heading, "commit": MARKUP, "mutants": [MARKUP]}))
        self.open("'<b>.epl' heading.jsonl")
        self.find("#last").click()
        self.assertEqual(self.browser.title, "epl report")
        self.assertEqual(self.texts("img, b"), [])
        self.assertEqual(self.texts("#counterexample option"), ["<b>.epl"])
        self.assertEqual(self.state("machine")["output"], MARKUP)
        for selector in ("#source", "#code", "#header", "#setting", "#heat-map .row"):
            self.assertIn(MARKUP, self.texts(selector)[0])
        self.assertIn("lacks 1 trial", self.find("#unfinished").text)

    def test_a_foreign_counterexample_is_shown_as_it_was_saved(self):
        self.write("refuse", f"cat >&2 <<'END'\n{MARKUP}\nEND\nexit 1\n")
        self.open(self.json("campaign --translator 'sh refuse' --seed 1", 1)["counterexamples"][0]["file"])
        self.assertIn(MARKUP, self.texts("#header dd"))
        self.assertEqual(self.texts("img"), [])
        self.assertFalse(self.find("#controls").is_displayed())


if __name__ == "__main__":
    unittest.main()
