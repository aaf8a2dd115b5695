"""The first jobs after a start, while the JIT compiler is still at work."""

import functools
import time
from pathlib import Path
from statistics import mean, median

from .jobs import JOBS, Job
from .report import Report, at_least, spread
from .service import started
from .tools import numbers

NAMES = ["explicit2d", "cn", "adi", "multigrid"]
WANTED = 1.5


def _start(checkout: Path, job: Job) -> tuple[float, float, float]:
    """The seconds until ready, then times the peer's speed on the first job and on the second to fourth."""
    spec = job.spec(job.intervals)
    # A peer between the jobs would give the compiler time to rest, and share its cores with it.
    before = numbers(job.peer())
    start = time.perf_counter()
    with started(checkout) as service:
        ready = time.perf_counter() - start
        first, *later = runs = [service.solve(spec) for _ in range(4)]
    after = numbers(job.peer())
    job.disagreement([*(run.summary["probes"]["centre"]["value"] for run in runs), before[1], after[1]])
    peer = mean([before[0], after[0]])
    return ready, peer / first.seconds, peer / median(run.seconds for run in later)


def _compare(checkout: Path, report: Report, job: Job) -> list[str]:
    starts = [_start(checkout, job) for _ in range(report.rounds)]
    ready, first, later = ([start[column] for start in starts] for column in range(3))
    return [f"{median(ready):.1f}", spread(first), spread(later), at_least(median(later), WANTED)]


def measure(checkout: Path, report: Report, names: list[str]) -> None:
    report.table("After a start, times the peer's speed", "Job", "Ready, s", "First job", "Second to fourth", "Wanted")
    for job in JOBS:
        if job.name in NAMES and job.name in names:
            report.attempt(job.title, functools.partial(_compare, checkout, report, job))
