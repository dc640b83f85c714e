"""What must not depend on threads, shards or the machine: all but the costs, and the places of files."""
import json
from pathlib import Path


def of_campaign(summary, folder):
    found = [{**each, "file": (Path(each["file"]).name, (folder / each["file"]).read_text())}
             for each in summary["counterexamples"]]
    return {**summary, "counterexamples": found, "seconds": None, "solver_calls": None, "calls": None}


def of_experiment(path):
    heading, *trials = map(json.loads, path.read_text().splitlines())
    trials = [{**trial, "cpu_seconds": None, "shrink_seconds": None} for trial in trials]
    return heading, sorted(trials, key=lambda trial: (trial["mutant"], trial["strategy"], trial["trial"]))
