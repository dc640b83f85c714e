"""scripts/slurm with several clusters. That needs Slurm's database, so stand-ins play sbatch, squeue and scontrol."""
import json
import os
import shlex
import subprocess
import unittest

from case import EPL, ROOT, Case

# sbatch sends every job to the cluster `far`. It runs only when squeue asks there, so asking elsewhere loses it.
CLIENTS = {
    "sbatch": """cat >job; echo "$*" >>submissions
                 if [ -e kill-once ]; then rm kill-once; kill $PPID; fi
                 echo '7;far'""",
    "squeue": """case "$*" in *--clusters=*far*) echo 'CLUSTER: far';; *) exit;; esac
                 [ -e job ] || exit 0
                 echo '7_[0-1]'
                 for task in 0 1; do SLURM_ARRAY_TASK_ID=$task sh job; done; rm job""",
    "scontrol": """case "$1" in
                   --clusters=far) echo 'MaxArraySize = 9'; echo 'SchedulerParameters = defer,max_array_tasks=5';;
                   --clusters=near) echo 'MaxArraySize            = 2';;
                   *) echo 'MaxArraySize            = 3';;
                   esac""",
}


class Clusters(Case):
    def setUp(self):
        super().setUp()
        for name, script in CLIENTS.items():
            self.write(name, f"#!/bin/sh\n{script}\n")
            (self.folder / name).chmod(0o755)

    def slurm(self, options, status, **environment):
        command = [ROOT / "scripts/slurm", "--epl", EPL, "--tries", "1", *shlex.split(options),
                   *"campaign --seed 1 --count 4 --size 3 --no-proofs --json".split()]
        done = subprocess.run(command, cwd=self.folder, capture_output=True, text=True, timeout=300,
                              env={"PATH": f"{self.folder}:{os.environ['PATH']}", **environment})
        self.assertEqual(done.returncode, status, done.stderr)
        return done

    def test_it_waits_on_the_cluster_that_took_the_job(self):
        done = self.slurm("--shards 2 --sbatch=--clusters=all", 0)
        self.assertIn("as job 7 on far", done.stderr)
        self.assertEqual(json.loads(done.stdout)["programs"], 4)

    def test_it_finds_the_job_again_though_it_was_killed_before_sbatch_answered(self):
        self.write("kill-once", "")
        self.slurm("--shards 2 --sbatch=--clusters=near,far", -15)
        self.assertEqual(json.loads(self.slurm("--shards 2", 0).stdout)["programs"], 4)
        self.assertEqual(len((self.folder / "submissions").read_text().splitlines()), 1)

    def test_too_many_shards_are_refused_by_the_limit_of_the_chosen_cluster(self):
        for options, environment, limit in [
            ("", {}, "this cluster has at most 3 tasks, by its MaxArraySize"),
            ("--sbatch=-Mfar", {}, "far has at most 5 tasks, by its max_array_tasks"),
            ("--sbatch=-M --sbatch=near", {"SLURM_CLUSTERS": "far"}, "near has at most 2 tasks"),
            ("", {"SBATCH_CLUSTERS": "near,far"}, "near has at most 2 tasks"),
        ]:
            self.assertIn(limit, self.slurm(f"--shards 6 {options}", 2, **environment).stderr)
        self.assertFalse((self.folder / "submissions").exists())
        self.slurm("--shards 2 --sbatch=--clusters=near,far", 0)


if __name__ == "__main__":
    unittest.main()
