"""Csmith's side of the race: its programs on two compilers, and C-Vise on the first that fails."""
import re
import shlex
import shutil
from pathlib import Path
from typing import NamedTuple, Optional

from measuring import ROOT, Measured, measure, shell, tokens_of_c

HEADERS = "-I/usr/include/csmith"
SANITIZED = f"gcc -O0 -w -fsanitize=undefined,address -fno-sanitize-recover=all {HEADERS}"


class Build(NamedTuple):
    compile: str  # from p.c to p.out
    run: str = "timeout 0.3 ./p.out"


def host(compiler: str) -> Build:
    return Build(f"{compiler} {HEADERS} p.c -o p.out -lm")


def on_6502(flags: str) -> Build:
    headers = shlex.quote(str(ROOT / "bench/cc65"))
    return Build(f"cl65 -t sim6502 {flags} -I {headers} p.c -o p.out", "timeout 0.3 sim65 p.out")


class Pairing(NamedTuple):
    tested: Build
    second: Build  # it says what the right checksum is
    flags: str


class Outcome(NamedTuple):
    cpu: float
    is_checked: bool
    symptom: Optional[str] = None
    message: str = ""  # of a refusal


def first_error(run: Measured) -> str:
    """Without its place, names and numbers."""
    lines = [line for line in run.errors.splitlines() if re.search("error", line, re.I)] or ["fails"]
    return re.split(r"['`\d]", re.split("rror:?", lines[0])[-1])[0].strip()


def try_program(pairing: Pairing, seed: int) -> Outcome:
    """A program that does not end is not charged, which favours Csmith."""
    cpu = measure("csmith", *pairing.flags.split(), "--concise", "-s", seed, "-o", "p.c").cpu
    runs = []
    for build in (pairing.second, pairing.tested):
        Path("p.out").unlink(missing_ok=True)
        compiled = shell(build.compile)
        cpu += compiled.cpu
        if compiled.status != 0:
            message = first_error(compiled)
            same_compiler = build.compile.split()[0] == pairing.tested.compile.split()[0]
            is_a_fault = same_compiler and not re.search("too |overflow|range", message, re.I)
            return Outcome(cpu, False, f"refusal: {message}" if is_a_fault else None, message)
        runs.append(shell(build.run))
        if runs[0].status != 0:
            return Outcome(0, False)
        cpu += runs[-1].cpu
    is_same = runs[0].output == runs[1].output and runs[1].status == 0
    return Outcome(cpu, True, None if is_same else "wrong checksum" if runs[1].status == 0 else "crash or hang")


def is_confirmed(pairing: Pairing, outcome: Outcome) -> bool:
    """GCC takes the program and finds nothing undefined. Where ints are as wide, it sides with the second compiler."""
    third = shell(f"{SANITIZED} p.c -o third.out -lm && timeout 5 ./third.out")
    if third.status != 0 or outcome.message or "sim65" in pairing.second.run:
        return third.status == 0
    return third.output == shell(f"{pairing.second.compile} && {pairing.second.run}").output


def operators_in(source: Path, *inputs: Path) -> int:
    return int(measure("/usr/bin/python3", ROOT / "bench/operators", source, *inputs).output)


class Search(NamedTuple):
    cpu: float
    programs: int
    operators: float
    symptoms: list[str]  # one for each confirmed failure
    first: Optional[tuple[float, Outcome]]  # its program is in first.c


def search(pairing: Pairing, seconds: float, sample: int, stops_at_first: bool = False) -> Search:
    """The operators are counted in the first `sample` programs that are checked, and scaled by the CPU time."""
    cpu, programs, operators, cpu_of_sample = 0.0, 0, 0, 0.0
    symptoms: list[str] = []
    first = None
    seed = 0
    while cpu < seconds and not (stops_at_first and first):
        seed += 1
        outcome = try_program(pairing, seed)
        cpu += outcome.cpu
        programs += outcome.is_checked
        if outcome.is_checked and programs <= sample:
            operators, cpu_of_sample = operators + operators_in(Path("p.c")), cpu
        if outcome.symptom and is_confirmed(pairing, outcome):
            symptoms.append(outcome.symptom)
            if first is None:
                first = (cpu, outcome)
                shutil.copy("p.c", "first.c")
    return Search(cpu, programs, operators * cpu / cpu_of_sample if cpu_of_sample else 0, symptoms, first)


class Reduction(NamedTuple):
    cpu: float
    tokens_before: int
    tokens: int
    is_finished: bool


def still_fails(pairing: Pairing, outcome: Outcome) -> str:
    """The quick checks come first. Without the last two, C-Vise would end at a program that is undefined."""
    tested, second = pairing.tested, pairing.second
    warnings = "uninitialized return-type implicit-int implicit-function-declaration int-conversion format"
    valid = f"gcc -O1 -S -o /dev/null {HEADERS} p.c " + " ".join("-Werror=" + each for each in warnings.split())
    if outcome.message:
        return f"{tested.compile} 2>&1 | grep -qF {shlex.quote(outcome.message)} && {valid} -pedantic-errors"
    return (f"{tested.compile} && {{ {tested.run} > tested; echo $? >> tested; }} && "
            f"{second.compile} && {second.run} > second && echo 0 >> second && ! cmp -s tested second && "
            f"{valid} && {SANITIZED} p.c -o third.out -lm && timeout 2 ./third.out")


def reduce_first(pairing: Pairing, outcome: Outcome, most_seconds: float) -> Reduction:
    shutil.copy("first.c", "p.c")
    Path("fails.sh").write_text(f"#!/bin/sh\nexec </dev/null >/dev/null 2>&1\n{still_fails(pairing, outcome)}\n")
    Path("fails.sh").chmod(0o755)
    run = measure("cvise", "--n", 1, "--tidy", "fails.sh", "p.c", statuses=(), cpu_seconds=most_seconds)
    sizes = [tokens_of_c(Path(name).read_text()) for name in ("first.c", "p.c")]
    return Reduction(run.cpu, sizes[0], sizes[1], run.status == 0 and run.cpu < most_seconds)
