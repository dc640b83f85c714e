"""What all parts of bench/run share: timing a command, and printing a figure."""
import json
import os
import re
import shlex
import signal
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import Any, NamedTuple, Optional, Union

ROOT = Path(__file__).resolve().parent.parent
EPL = Path(os.environ.get("EPL", ROOT / "build/epl")).resolve()
TOKEN = re.compile(r'//.*|"[^"]*"|\d+\.\d+(?:e-?\d+)?|\w+|[:<>]=|<>|\.\.|\S')
Word = Union[str, int, float, Path]


class Measured(NamedTuple):
    cpu: float  # seconds, with those of its children
    wall: float
    output: str
    status: int
    errors: str

    def json(self) -> Any:
        return json.loads(self.output)


def interrupt_after(pid: int, cpu_seconds: float) -> None:
    """Returns when the process has ended, or has got Ctrl-C. On a busy machine, wall time would be no fair limit."""
    while os.waitid(os.P_PID, pid, os.WEXITED | os.WNOHANG | os.WNOWAIT) is None:
        ticks = Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()[11:15]
        if sum(map(int, ticks)) >= cpu_seconds * os.sysconf("SC_CLK_TCK"):
            return os.kill(pid, signal.SIGINT)
        time.sleep(0.05)


def measure(*command: Word, statuses: tuple[int, ...] = (0,), cpu_seconds: Optional[float] = None) -> Measured:
    """With no statuses, any will do."""
    with tempfile.TemporaryFile("w+", errors="replace") as output:
        with tempfile.TemporaryFile("w+", errors="replace") as errors:
            start = time.monotonic()
            # In a job in the background, Ctrl-C would be ignored.
            process = subprocess.Popen(list(map(str, command)), stdin=subprocess.DEVNULL, stdout=output, stderr=errors,
                                       preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL))
            if cpu_seconds:
                interrupt_after(process.pid, cpu_seconds)
            _, status, usage = os.wait4(process.pid, 0)
            wall, process.returncode = time.monotonic() - start, os.waitstatus_to_exitcode(status)
            output.seek(0)
            errors.seek(0)
            run = Measured(usage.ru_utime + usage.ru_stime, wall, output.read(), process.returncode, errors.read())
    if statuses and run.status not in statuses:
        sys.exit(f"{shlex.join(map(str, command))} exits with {run.status}\n{run.errors}")
    return run


def shell(line: str) -> Measured:
    return measure("/bin/sh", "-c", line, statuses=())


def tokens_of_c(text: str) -> int:
    return len(TOKEN.findall(re.sub(r"/\*.*?\*/", "", text, flags=re.S)))


def report(what: str, figure: float, goal: str, detail: str) -> None:
    wish = f"  (goal: {goal})" if goal else ""
    print(f"{what:<46} {figure:>8.{2 if figure < 20 else 0}f}{wish}  {detail}", flush=True)
