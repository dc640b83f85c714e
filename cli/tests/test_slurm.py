"""scripts/slurm on a real Slurm. scripts/test-slurm runs this, in a network namespace of its own."""
import json
import shlex
import subprocess
import tempfile
import unittest
from pathlib import Path

import outcomes
import slurm_node
from case import EPL, ROOT, Case
from slurm_node import output_of, until

AWKWARD = "it's a $(touch made) %j \"run\""


def setUpModule():
    folder = tempfile.TemporaryDirectory()
    unittest.addModuleCleanup(folder.cleanup)
    slurm_node.start(Path(folder.name), unittest.addModuleCleanup)


class Slurm(Case):
    def start(self, line, folder="run"):
        process = subprocess.Popen([ROOT / "scripts/slurm", "--epl", EPL, "--shards", "3", "--dir", folder,
                                    *shlex.split(line)], cwd=self.folder, text=True,
                                   stdout=subprocess.PIPE, stderr=subprocess.PIPE)
        self.addCleanup(process.wait)
        self.addCleanup(process.kill)
        return process

    def finish(self, process, status):
        """Its output, and the shards of each submission."""
        output, self.errors = process.communicate(timeout=300)
        self.assertEqual(process.returncode, status, output + self.errors)
        return output, [line.split()[3] for line in self.errors.splitlines() if line.startswith("slurm: submitted")]

    def same_as_one_thread(self, output, flags, status):
        self.assertEqual(outcomes.of_campaign(json.loads(output), self.folder),
                         outcomes.of_campaign(self.json(f"{flags} --jobs 1", status), self.folder))

    def task(self, shard, state):
        tasks = output_of("squeue", "--noheader", "--array", f"--states={state}", "--format=%i").split()
        return next((task for task in tasks if task.endswith(f"_{shard}")), None)

    def test_the_array_gives_the_counts_and_the_counterexample_of_one_thread(self):
        flags = "campaign --mutant get-not-widened --seed 6 --count 300"
        output, submitted = self.finish(self.start(flags + " --json", AWKWARD), 1)
        self.assertEqual(submitted, ["0-2"])
        self.same_as_one_thread(output, flags, 1)
        self.assertTrue((self.folder / AWKWARD / "shard-1.log").exists())
        self.assertFalse((self.folder / "made").exists())

    def test_only_what_was_lost_is_submitted_again(self):
        # The first try of shard 1 waits to be cancelled, however fast the machine is.
        self.write("stalls", '#!/bin/sh\ncase "$*" in *"--shard 1/3"*) mkdir stalled && exec sleep 1000;; esac\n'
                             f'exec {shlex.quote(EPL)} "$@"\n')
        (self.folder / "stalls").chmod(0o755)
        flags = "campaign --seed 1 --count 6000 --no-proofs"
        process = self.start(f"--epl ./stalls {flags} --json")
        until((self.folder / "stalled").exists, "shard 1 to start")
        output_of("scancel", self.task(1, "RUNNING"))
        output, submitted = self.finish(process, 0)
        self.assertEqual(submitted, ["0-2", "1"])
        self.same_as_one_thread(output, flags, 0)

        (self.folder / "run/shard-0.json").write_text("{")
        again, submitted = self.finish(self.start(f"--epl ./stalls {flags} --json"), 0)
        self.assertEqual((submitted, json.loads(again)["programs"]), (["0"], 6000))
        self.finish(self.start(flags.replace("6000", "7000")), 2)
        self.assertIn("holds another run", self.errors)

    def test_shards_that_stay_lost_are_inconclusive(self):
        process = self.start("--tries 1 --sbatch=--hold campaign --count 96 --no-proofs")
        output_of("scancel", until(lambda: self.task(2, "PENDING"), "the array"))
        output_of("scontrol", "release", self.task(0, "PENDING").split("_")[0])
        self.assertEqual(self.finish(process, 3), ("", ["0-2"]))
        # It had no seed, and the shard that comes late must get that of the others.
        self.assertEqual(self.finish(self.start("campaign --count 96 --no-proofs"), 0)[1], ["2"])

    def test_an_experiment_outlives_the_command_that_submitted_it(self):
        flags = "experiment --mutants no-float,dispose-leaks --oracles retrieve,result --trials 3 --count 20"
        process = self.start("--sbatch=--hold " + flags)
        job = until(lambda: self.task(0, "PENDING"), "the array").split("_")[0]
        process.kill()
        process.communicate()
        process = self.start(flags + " --out merged.jsonl")
        output_of("scontrol", "release", job)
        self.assertEqual(self.finish(process, 0)[1], [])
        self.epl(flags + " --jobs 1")
        self.assertEqual(*(outcomes.of_experiment(self.folder / name) for name in ("merged.jsonl", "results.jsonl")))

    def test_a_foreign_command_reaches_the_nodes_as_it_was_typed(self):
        command = shlex.quote(f"test \"$(echo 'a b')\" = 'a b' &&\n{shlex.quote(EPL)} compile --mutant no-trunc {{}}")
        flags = f"campaign --translator {command} --seed 1 --count 24 --size 6 --without pointers,arrays --keep-going"
        self.same_as_one_thread(self.finish(self.start(flags + " --json"), 1)[0], flags, 1)

    def test_more_shards_than_an_array_holds_are_refused(self):
        self.assertEqual(self.finish(self.start("--shards 1002 campaign --count 96"), 2)[1], [])
        self.assertIn("at most 1001 tasks, by its MaxArraySize", self.errors)

    def test_a_refusal_is_shown_and_not_tried_again(self):
        self.assertEqual(self.finish(self.start("campaign --mutant no-such"), 2)[1], ["0-2"])
        self.assertIn("there is no mutant 'no-such'", self.errors)


if __name__ == "__main__":
    unittest.main()
