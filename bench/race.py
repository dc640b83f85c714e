"""The race: epl against Csmith and C-Vise, on the same C compilers and with the same CPU time."""
import json
import os
import shlex
import shutil
from pathlib import Path
from typing import Any, NamedTuple, Optional

import csmith_side
from csmith_side import SANITIZED, Pairing, host, on_6502, operators_in
from measuring import EPL, Measured, Word, measure, report

SECONDS = float(os.environ.get("RACE_SECONDS", 30))
REDUCTION_SECONDS = float(os.environ.get("REDUCTION_SECONDS", 60))
SAMPLE = 30

# Most of a Csmith program never runs. These flags make it flat, so that far more does; `bench/run flags` compares them.
FLAT = ("--no-jumps --no-pointers --no-arrays --no-structs --no-unions --no-volatiles --no-embedded-assigns "
        "--max-block-depth 1 --max-funcs 8 --max-block-size 40 --max-expr-complexity 20")
RICH = "--no-packed-struct"
SMALL = "--no-packed-struct --max-funcs 2 --max-block-depth 2"
NARROW = ("--no-argc --no-longlong --no-math64 --no-bitfields --no-structs --no-unions --no-pointers --no-volatiles "
          "--max-array-dim 1 --max-array-len-per-dim 4 --max-funcs 4 --max-block-depth 2 --max-block-size 8")


class Course(NamedTuple):
    name: str
    runner: str
    pairing: Pairing  # with the flags that run most operators
    other_flags: Optional[str]  # that use more of C


def linking(compiler: str) -> str:
    return compiler + " {} -o {}.out && {}.out"


COURSES = [
    Course("tcc", linking("tcc -w"), Pairing(host("tcc -w"), host("gcc -O0 -w"), FLAT), SMALL),
    Course("pcc", linking("pcc -w"), Pairing(host("pcc -w"), host("tcc -w"), FLAT), SMALL),
    # No other compiler here has its 16-bit ints, so it is its own second, without the optimiser.
    Course("cc65", "cl65 -t sim6502 -O {} -o {}.out && sim65 {}.out", Pairing(on_6502("-O"), on_6502(""), NARROW),
           None),
    Course("gcc -O2", linking("gcc -O2 -w"), Pairing(host("gcc -O2 -w"), host("tcc -w"), FLAT), SMALL),
]


def campaign(runner: str, *flags: Word) -> Measured:
    shutil.rmtree("found", ignore_errors=True)
    return measure(EPL, "campaign", "--emit", "c", "--runner", runner, "--seed", 1, "--jobs", 1, "--json",
                   "--count", 10**9, "--out", "found", *flags, statuses=(0, 1, 3), cpu_seconds=SECONDS)


def our_operators(programs: int) -> float:
    """From four runs of programs that are spread over the campaign. Only first inputs count, which favours Csmith."""
    shutil.copy("found/dialect-c.json", "dialect.json")
    runner = "cp {} sample.c; cat > sample.in; echo error: limit >&2"
    counts = []
    in_a_run = min(18, programs // 8)  # the kinds of program take turns, so single ones would be a poor sample
    for index in (programs * eighth // 8 + i for eighth in (1, 3, 5, 7) for i in range(in_a_run)):
        measure(EPL, "campaign", "--dialect", "dialect.json", "--runner", runner, "--seed", 1, "--pack", 1,
                "--count", programs, "--shard", f"{index}/{programs}", statuses=(3,))
        counts.append(operators_in(Path("sample.c"), Path("sample.in")))
    return programs * sum(counts) / len(counts)


def is_confirmed(found: Any) -> bool:
    """GCC finds nothing undefined in the counterexample, and agrees with our reference."""
    runner = SANITIZED + " {} -o {}.out && {}.out"
    return measure(EPL, "replay", found["file"], "--runner", runner, statuses=()).status == 0


def first_fault(runner: str) -> Optional[tuple[float, float, Any]]:
    """CPU seconds up to the first failure, those up to its counterexample, and that counterexample."""
    unshrunk = campaign(runner, "--budget", 1)
    if unshrunk.status != 1:
        return None
    whole = campaign(runner)
    return unshrunk.cpu, whole.cpu, whole.json()["counterexamples"][0]


def our_side(course: Course) -> float:
    """Gives the operators for each CPU second."""
    run = campaign(course.runner, "--keep-going")
    result = run.json()
    faults = sum(map(is_confirmed, result["counterexamples"]))
    print(f"  epl     {run.cpu:.0f} s: {result['judged']} programs, {result['calls']} calls, "
          f"{faults} confirmed of {len(result['counterexamples'])} groups", flush=True)
    # Csmith's time is that of its search alone, so for the operators ours must be too.
    search = campaign(course.runner, "--keep-going", "--budget", 1) if result["counterexamples"] else run
    operators = our_operators(search.json()["judged"])
    print(f"          {search.cpu:.0f} s with no shrinking: {search.json()['judged']} programs, "
          f"{operators:.0f} operators", flush=True)
    first = first_fault(course.runner) if faults else None
    if first:
        found, shrunk, small = first
        print(f"          first after {found:.1f} s; from {small['tokens_before']} tokens to {small['tokens']} "
              f"in {max(shrunk - found, 0):.1f} s", flush=True)
    return operators / search.cpu


def reduction_of(pairing: Pairing, search: csmith_side.Search, most_seconds: float) -> float:
    """Gives the CPU seconds from the start to the reduced program."""
    assert search.first
    found, outcome = search.first
    small = csmith_side.reduce_first(pairing, outcome, most_seconds)
    print(f"          first after {found:.1f} s ({outcome.symptom}); C-Vise from {small.tokens_before} tokens to "
          f"{small.tokens} in {small.cpu:.0f} s{'' if small.is_finished else ', and was stopped'}", flush=True)
    return found + small.cpu


def their_side(course: Course) -> float:
    """Each set of flags gets the whole time. Gives the best of their operators for each CPU second."""
    rates: list[float] = []
    has_reduced = False
    for flags in filter(None, (course.pairing.flags, course.other_flags)):
        pairing = course.pairing._replace(flags=flags)
        search = csmith_side.search(pairing, SECONDS, SAMPLE)
        print(f"  Csmith  {search.cpu:.0f} s{' with more of C' if rates else ''}: {search.programs} programs, "
              f"{search.operators:.0f} operators, {len(search.symptoms)} confirmed failures "
              f"{json.dumps(sorted(set(search.symptoms)))}", flush=True)
        rates.append(search.operators / search.cpu)
        if search.first and not has_reduced:
            has_reduced = reduction_of(pairing, search, REDUCTION_SECONDS) > 0
    return max(rates)


def race() -> None:
    for course in COURSES:
        print(course.name, flush=True)
        ours, theirs = our_side(course), their_side(course)
        report(f"operators checked against Csmith: {course.name}", ours / theirs, "10" if course.name == "tcc" else "",
               f"{ours:.0f} and {theirs:.0f} in a CPU second")


def planted() -> None:
    """One cannot tell from outside whether both sides have met the same real fault, so this plants one."""
    wrapper = Path("faulty-tcc").resolve()
    wrapper.write_text('''#!/bin/sh
for word; do
  shift
  case $word in *.c) sed 's/ >= / > /g' "$word" > "$word.c"; word=$word.c;; esac
  set -- "$@" "$word"
done
exec tcc -w "$@"
''')
    wrapper.chmod(0o755)
    print("tcc, behind a wrapper that turns >= into >", flush=True)
    first = first_fault(linking(shlex.quote(str(wrapper))))
    assert first
    found, ours, small = first
    print(f"  epl     first after {found:.2f} s; from {small['tokens_before']} tokens to {small['tokens']}, "
          f"{ours:.2f} s in all", flush=True)
    pairings = [Pairing(host(shlex.quote(str(wrapper))), host("tcc -w"), flags) for flags in (FLAT, SMALL)]
    # The flags that meet it soonest go on.
    pairing = min(pairings, key=lambda each: csmith_side.search(each, SECONDS, 0, stops_at_first=True).cpu)
    search = csmith_side.search(pairing, 10 * SECONDS, 0, stops_at_first=True)
    print("  Csmith", flush=True)
    theirs = reduction_of(pairing, search, 5 * REDUCTION_SECONDS)
    report("from the start to a reduced program", theirs / ours, "100", f"{ours:.2f} s and {theirs:.0f} s")


def flags() -> None:
    """What some of Csmith's flags are worth on tcc."""
    for each in (RICH, SMALL, FLAT, FLAT + " --max-funcs 2", FLAT + " --max-funcs 20", FLAT + " --max-block-size 80",
                 FLAT + " --max-block-depth 2", FLAT + " --max-expr-complexity 10"):
        search = csmith_side.search(COURSES[0].pairing._replace(flags=each), SECONDS / 6, SAMPLE)
        print(f"{search.operators / search.cpu:>6.0f} operators in a CPU second: {each.replace(FLAT, 'FLAT')}")
