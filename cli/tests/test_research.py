"""Experiments, their results and reports, and shards, as scripts use them."""
import csv
import json
import shlex
import signal
import statistics
import subprocess
import sys
import time
import unittest

import outcomes
from case import EPL, Case

SMALL = "experiment --mutants no-float,dispose-leaks --oracles retrieve,result --trials 3 --count 20"


class Research(Case):
    def read(self, name):
        return (self.folder / name).read_text(encoding="utf-8")

    def refused(self, line, cause):
        done = self.epl(line, 2)
        self.assertIn(cause, done.stderr)
        self.assertEqual(done.stdout, "")

    def start(self, line):
        process = subprocess.Popen([EPL, *shlex.split(line)], cwd=self.folder, stdout=subprocess.PIPE, text=True)
        self.enterContext(process)
        self.addCleanup(process.kill)
        return process

    def wait_until(self, condition):
        deadline = time.monotonic() + 120
        while not condition():
            self.assertLess(time.monotonic(), deadline)
            time.sleep(0.002)


class Experiments(Research):
    def trials(self, name="results.jsonl"):
        return outcomes.of_experiment(self.folder / name)

    def lines(self):
        return self.read("results.jsonl").splitlines(True) if (self.folder / "results.jsonl").exists() else []

    def plan(self, flags):
        """A shard without a trial writes the plan alone."""
        (self.folder / "plan.jsonl").unlink(missing_ok=True)
        self.epl(f"experiment {flags} --shard 99999/100000 --out plan.jsonl")
        return self.trials("plan.jsonl")[0]

    def test_the_default_plan_varies_one_factor_at_a_time_over_the_am_mutants(self):
        plan = self.plan("")
        self.assertEqual(plan["mutants"], [each["name"] for each in self.json("mutants --target am")])
        self.assertEqual(plan["trials"], 10)
        usual, *others = [name.split("/") for name in plan["strategies"]]
        self.assertEqual("/".join(usual), self.json("campaign --count 1")["strategy"])
        self.assertEqual({sum(a != b for a, b in zip(usual, other)) for other in others}, {1})
        self.assertEqual(len(self.plan("--cross")["strategies"]), 3 * 4 * 3)
        self.assertEqual(self.plan("--prove")["strategies"].count(f"{usual[0]}/validation/{usual[2]}"), 1)

    def test_a_file_gives_the_plan_and_flags_come_before_it(self):
        self.write("plan.json", '// note\n{"format_version": 1, "mutants": ["no-float"], "sizes": [4, 8], "seed": 7.0}')
        plan = self.plan("plan.json --seed 0")
        self.assertEqual((plan["mutants"], len(plan["strategies"]), plan["seed"]), (["no-float"], 2, 0))
        for text, cause in [('{"trails": 3}', "did you mean 'trials'"), ('{"trials": -1}', "'trials' must be"),
                            ('{"format_version": 2}', "format version 2"), ('{\n"seed" 1}', "plan.json:2:8: error"),
                            ('{"sizes": [5, 5]}', "named twice"), ('{"mutants": "no-flot"}', "'no-float'"),
                            ('{"count": 0}', "above 0"), ("[" * 100000, "nested"), ('{"without": "x"}', "'x'")]:
            self.write("plan.json", text)
            self.refused("experiment plan.json", cause)
        self.assertEqual(self.lines(), [])

    def test_a_trial_is_the_campaign_with_its_seed_and_one_that_finds_nothing_is_censored(self):
        self.epl(SMALL + " --csv trials.csv")
        heading, trials = self.trials()
        self.assertEqual((heading["format_version"], len({trial["seed"] for trial in trials})), (1, 12))
        for trial in trials:
            generator, oracle, size = trial["strategy"].split("/")
            campaign = self.json(f"campaign --mutant {trial['mutant']} --seed {trial['seed']} --count 20 --size {size}"
                                 f" --generator {generator} --oracle {oracle}", 0 if trial["censored"] else 1)
            self.assertEqual((trial["programs"], trial["features"]), (campaign["programs"], campaign["features"]))
            for found in campaign["counterexamples"]:
                self.assertEqual([trial[key] for key in ("counterexample", "tokens_before", "tokens", "shrink_calls")],
                                 [found[key] for key in ("text", "tokens_before", "tokens", "shrink_calls")])
            self.assertTrue(trial["commit"] and trial["machine"])
        rows = list(csv.DictReader(self.read("trials.csv").splitlines()))
        self.assertEqual({(row["seed"], row["programs"], row["censored"]) for row in rows},
                         {(str(each["seed"]), str(each["programs"]), str(int(each["censored"]))) for each in trials})
        leaks = [row for row in rows if (row["mutant"], row["oracle"]) == ("dispose-leaks", "result")]
        self.assertEqual([(row["censored"], row["programs"], row["tokens"]) for row in leaks], [("1", "20", "")] * 3)

    def test_the_report_has_the_statistics_of_the_trials(self):
        self.epl(SMALL)
        trials = self.trials()[1]
        strategies = self.json("report")["experiment"]["strategies"]
        self.assertEqual({pair["mutant"] for pair in strategies[1]["pairs"]}, {"no-float", "dispose-leaks"})
        for pair in strategies[1]["pairs"]:
            first, own = ([float("inf") if each["censored"] else each["programs"] for each in trials
                           if (each["mutant"], each["strategy"]) == (pair["mutant"], strategy["name"])]
                          for strategy in strategies)
            self.assertEqual(pair["programs"]["median"] or float("inf"), statistics.median(own))
            self.assertEqual(pair["programs"]["comparison"]["u"],
                             sum((a > b) + (a == b) / 2 for a in first for b in own))
        self.assertLess(strategies[1]["standing"]["programs"]["mean_a12"], 0.5)

    def test_a_slow_strategy_gains_nothing_from_the_time_that_a_fast_one_was_not_given(self):
        self.epl("experiment --mutants no-float --oracles retrieve --sizes 20,30 --trials 4 --count 200")
        heading, trials = self.trials()
        for trial in trials:
            is_fast = trial["strategy"].endswith("/20")
            trial.update(censored=is_fast, programs=200 if is_fast else 9, cpu_seconds=1 if is_fast else 50,
                         shrink_seconds=0)
        self.write("results.jsonl", "\n".join(map(json.dumps, [heading, *trials])))
        slow = self.json("report")["experiment"]["strategies"][1]["standing"]
        self.assertEqual((slow["programs"]["mean_a12"], slow["cpu_seconds"]["mean_a12"]), (1, 0.5))

    def is_stopped_midway(self, command, how, status):
        before = len(self.lines())
        process = self.start(command)
        self.wait_until(lambda: len(self.lines()) >= before + 3 or process.poll() is not None)
        process.send_signal(how)
        # After its last trial the signal may find it with no handler left.
        self.assertIn(process.wait(), (status, 0, -how))
        return process.returncode == status and "lacks" in self.epl("report").stderr

    def test_after_a_kill_or_an_interrupt_the_same_command_loses_and_repeats_nothing(self):
        # A run that ends before its signal shows nothing, so it is made longer.
        for count in (30, 300, 3000):
            command = f"experiment --mutants no-float,dispose-leaks --oracles result --trials 12 --count {count}"
            command += " --jobs 2"
            if all(self.is_stopped_midway(command, *stop) for stop in ((signal.SIGKILL, -9), (signal.SIGINT, 3))):
                break
            (self.folder / "results.jsonl").unlink()
        else:
            self.fail("no signal stopped the experiment")
        self.epl(command + " --out whole.jsonl")
        kept = self.lines()[:-1]
        self.write("results.jsonl", "".join(kept) + self.lines()[-1][:40])
        self.assertIn("lacks", self.epl("report").stderr)
        self.assertEqual(self.json(command)["missing"], 0)
        self.assertEqual(self.lines()[:len(kept)], kept)
        self.assertEqual(self.trials(), self.trials("whole.jsonl"))

    def test_two_processes_do_not_share_a_file(self):
        command = "experiment --mutants dispose-leaks --oracles result --count 100000000 --jobs 1"
        self.start(command)
        self.wait_until(self.lines)
        self.refused(command, "another epl")

    def test_results_from_windows_are_read_and_continued(self):
        self.epl(SMALL)
        whole = self.trials()
        (self.folder / "results.jsonl").write_bytes("".join(self.lines()[:5]).replace("\n", "\r\n").encode("utf-16"))
        self.epl(SMALL)
        self.assertEqual(self.trials(), whole)

    def test_nothing_else_is_overwritten_and_damage_is_named(self):
        self.epl(SMALL)
        whole = self.read("results.jsonl")
        self.write("notes.txt", "mine")
        for line in (SMALL + " --out notes.txt", SMALL + " --csv notes.txt", "report --out notes.txt",
                     "report --out results.jsonl"):
            self.refused(line, "is there already")
        self.refused(SMALL + " --seed 2", "its 'seed' is 1, not 2")
        self.assertEqual((self.read("notes.txt"), self.read("results.jsonl")), ("mine", whole))
        heading, first, *rest = self.lines()
        for lines, cause in [([heading.replace('version":1', 'version":2'), first], "format version 2"),
                             ([heading, first, first], "3:1: error: this trial is repeated"),
                             ([heading, first[:30] + "\n", *rest], "not valid JSON"),
                             ([heading, json.dumps({**json.loads(first), "seed": 5})], "not of the experiment"),
                             ([heading, json.dumps({**json.loads(first), "programs": 1, "censored": True})], "fit")]:
            self.write("results.jsonl", "".join(lines))
            self.refused("report", cause)
            self.refused(SMALL, cause.split("error: ")[-1])
            self.assertEqual(self.lines(), lines)

    def test_text_in_a_csv_file_is_no_formula(self):
        self.epl(SMALL)
        heading, first = self.lines()[:2]
        self.write("results.jsonl", heading + json.dumps({**json.loads(first), "machine": '=1+"2",\n3'}))
        self.epl("report --csv trials.csv")
        with open(self.folder / "trials.csv", newline="", encoding="utf-8") as table:
            self.assertEqual([row["machine"] for row in csv.DictReader(table)], ['\'=1+"2",\n3'])

    def test_threads_and_shards_give_the_same_trials(self):
        self.epl(SMALL + " --jobs 1 --out one.jsonl")
        self.epl(SMALL + " --jobs 2 --out two.jsonl")
        first, second, third = (self.json(f"{SMALL} --shard {i}/3")["file"] for i in range(3))
        self.epl(f"merge {third} {first} {second}")
        self.assertEqual(self.trials(), self.trials("one.jsonl"))
        self.assertEqual(self.trials(), self.trials("two.jsonl"))

        self.refused(f"merge {first} {second}", "missing: 2/3")
        self.refused(f"merge {first} {second} {second} {third}", "repeated")
        self.epl(SMALL + " --seed 2 --shard 2/3 --out other.jsonl")
        self.refused(f"merge {first} {second} other.jsonl", "its 'seed' is 2, not 1")
        self.write(third, "".join(self.read(third).splitlines(True)[:-1]))
        self.refused(f"merge {first} {second} {third}", "lacks 1 trial")


class Shards(Research):
    def shards(self, flags, count=3):
        for i in range(count):
            line = f"campaign {flags} --shard {i}/{count} --out shards --json"
            self.write(f"{i}.json", self.start(line).communicate()[0])
        return " ".join(f"{i}.json" for i in reversed(range(count)))

    def same_in_all_ways(self, flags, status, merge_flags=""):
        one, two = (self.json(f"campaign {flags} --jobs {jobs} --out jobs-{jobs}", status) for jobs in (1, 2))
        merged = self.json(f"merge {self.shards(flags)} {merge_flags}", status)
        self.assertEqual(outcomes.of_campaign(two, self.folder), outcomes.of_campaign(one, self.folder))
        self.assertEqual(outcomes.of_campaign(merged, self.folder), outcomes.of_campaign(one, self.folder))
        return merged

    def test_a_campaign_that_agrees(self):
        self.assertEqual(self.same_in_all_ways("--seed 3 --count 70 --heap gc --size 4", 0)["programs"], 70)
        self.same_in_all_ways("--seed 3 --count 40 --target register --no-proofs", 0)  # one shard has no batch

    def test_the_lowest_failure_wins_and_later_shards_do_not_count(self):
        merged = self.same_in_all_ways("--mutant get-not-widened --seed 6 --count 300 --no-proofs", 1)
        self.assertEqual([json.loads(self.read(f"{i}.json"))["verdict"] for i in range(3)],
                         ["agree", "disagree", "disagree"])
        found = merged["counterexamples"][0]
        self.assertEqual(merged["programs"], found["index"] + 1)
        self.assertIn(f"epl replay {found['file']}", self.epl("merge 0.json 1.json 2.json", 1).stdout)

    def test_a_campaign_that_proves(self):
        merged = self.same_in_all_ways("--prove --language procedures --size 2 --seed 1 --count 34", 0)
        self.assertEqual(sum(merged["validation"].values()), 34)
        self.assertGreater(merged["validation"]["proved"], 0)
        refuted = self.json("campaign --oracle validation --mutant subtraction-reversed --size 3 --seed 1", 1)
        self.assertEqual(refuted["validation"]["refuted"], 1)
        self.epl(f"replay {refuted['counterexamples'][0]['file']}", 1)

    def test_guided_is_another_name_of_the_default(self):
        flags = "--size 4 --seed 1 --count 530 --no-proofs"
        guided = self.same_in_all_ways(flags + " --generator guided", 0)
        self.assertEqual(guided["runs"], self.json(f"campaign {flags}")["runs"])

    def test_a_campaign_that_keeps_going(self):
        merged = self.same_in_all_ways("--mutant no-trunc --seed 1 --count 96 --no-proofs --keep-going", 1)
        self.assertGreater(merged["disagreeing"], len(merged["counterexamples"]))

    def test_a_foreign_command_is_run_by_merge_only_if_it_is_given_again(self):
        command = "--translator " + shlex.quote(f"echo >>calls; {shlex.quote(EPL)} compile --mutant no-trunc {{}}")
        flags = f"{command} --seed 1 --count 24 --size 6 --without pointers,procedures,functions,arrays,records"
        self.same_in_all_ways(flags, 1)
        self.same_in_all_ways(flags + " --keep-going", 1, command)
        (self.folder / "calls").unlink()
        done = self.epl("merge 0.json 1.json 2.json --json", 1)
        self.assertIn("as each shard has them", done.stderr)
        self.assertTrue(json.loads(done.stdout)["counterexamples"])
        self.assertFalse((self.folder / "calls").exists())

    def test_merge_refuses_what_is_not_the_whole_campaign(self):
        flags = "--seed 1 --count 96 --no-proofs --size 2"
        self.epl(f"merge {self.shards(flags)}")
        self.refused("merge 0.json 2.json", "missing: 1/3")
        self.refused("merge 0.json 1.json 1.json 2.json", "repeated")
        last = f"campaign {flags} --shard 2/3 --json"
        whole = self.read("2.json")
        for right, wrong, cause in [("seed 1", "seed 2", "'seed' is 2"), ("96", "97", "'count'"),
                                    ("2/3", "2/4", "another split"),
                                    ("size 2", "size 3", "'strategy'"), ("json", "json --heap gc", "'collector'"),
                                    ("json", "json --without get", "'features'"), ("--shard 2/3", "", "with --shard")]:
            self.write("2.json", self.start(last.replace(right, wrong)).communicate()[0])
            self.refused("merge 0.json 1.json 2.json", cause)
        for text, cause in [("", "is empty"), (whole[:200], "ends early"),
                            (whole.replace('"programs":32', '"programs":31'), "does not account"),
                            (whole.replace('"commit":"', '"commit":"x'), "'commit'"),
                            (whole.replace('"format_version":1', '"format_version":2'), "format version 2")]:
            self.write("2.json", text)
            self.refused("merge 0.json 1.json 2.json", cause)

    def test_an_interrupted_shard_is_not_merged(self):
        self.write("stop.py", "import os, signal\nos.kill(int(open('pid').read()), signal.SIGTERM)\nsignal.pause()\n")
        command = shlex.quote(f"until [ -s pid ]; do sleep 0.01; done; {shlex.quote(sys.executable)} stop.py")
        process = self.start(f"campaign --translator {command} --timeout 120 --seed 1 --jobs 1 --shard 0/1 --json")
        self.write("pid", str(process.pid))
        self.write("0.json", process.communicate()[0])
        self.refused("merge 0.json", "was interrupted")

    def test_flags_that_would_leave_gaps_are_refused(self):
        self.refused("campaign --shard 0/2", "--seed")
        self.refused("campaign --shard 0/2 --seed 1 --time 5", "--count")
        for shard in ("2/2", "1", "0/0", "a/b"):
            self.refused(f"campaign --seed 1 --shard {shard}", "expected a shard")


if __name__ == "__main__":
    unittest.main()
