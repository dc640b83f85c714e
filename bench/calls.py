"""How few calls of a command epl needs."""
import shlex
import statistics
import sys

from measuring import EPL, ROOT, measure, report


def slow_runner() -> None:
    for form, runner in (("c", "tcc -run {}"), ("pl0", shlex.quote(str(ROOT / "examples/pl0/pl0.py")) + " {}")):
        with open("slow.json", "w") as dialect:
            dialect.write(measure(EPL, "detect", "--emit", form, "--runner", runner).output)
        # tcc has a fault, and the time to shrink it is not what this measures.
        run = measure(EPL, "campaign", "--dialect", "slow.json", "--runner", "sleep 0.5; " + runner, "--jobs", 2,
                      "--seed", 2, "--count", 2000, "--keep-going", "--budget", 1, "--json", statuses=(0, 1))
        detail = f"{run.json()['judged']} programs in {run.json()['calls']} calls"
        report(f"{form} programs a second, at 0.5 s a call", run.json()["judged"] / run.wall, "50", detail)


def planted_faults() -> None:
    script = ROOT / "examples/translator/faults.py"
    faults = [line.split() for line in measure(sys.executable, script).output.splitlines()]
    settings: list[list[str]] = [[], ["--pack", "1"]]
    for flags in settings:
        results = []
        for name, language in faults:
            translator = shlex.join([sys.executable, "-IS", str(script), name]) + " {}"
            results.append(measure(EPL, "campaign", "--translator", translator, "--language", language, "--seed", 1,
                                   "--count", 500, "--jobs", 2, "--json", *flags, statuses=(1,)).json())
        tokens = [each["counterexamples"][0]["tokens"] for each in results]
        programs = statistics.median(each["programs"] for each in results)
        detail = (f"{len(faults)} faults; most {max(each['calls'] for each in results)}; {programs} programs; "
                  f"counterexamples of {statistics.median(tokens)} tokens, most {max(tokens)}")
        median = statistics.median(each["calls"] for each in results)
        report(" ".join(["median calls to a counterexample", *flags]), median, "" if flags else "at most 40", detail)


def calls() -> None:
    slow_runner()
    planted_faults()
