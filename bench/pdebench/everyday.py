"""The jobs that users bring, each in turn with the script that they would write."""

import functools
import json
from collections.abc import Callable
from statistics import median
from typing import Any

from .report import Report, at_least, spread
from .service import Json, Service
from .tools import ROOT, Failed, c_peer, numbers, py_pde_peer, scipy_peer

JOBS: dict[str, Json] = json.loads((ROOT / "bench" / "everyday.json").read_text())
PEERS: dict[str, Callable[[str], list[str]]] = {
    "wall.py": scipy_peer,
    "freezing.py": scipy_peer,
    "allen_cahn.py": py_pde_peer,
    "cahn_hilliard.py": py_pde_peer,
    "kuramoto_sivashinsky.py": py_pde_peer,
    "gray_scott": c_peer,
}


def _figure(summary: Json, path: str) -> float:
    part: Any = summary
    for key in path.split("/"):
        part = part[key]
    return float(part)


def _compare(service: Service, report: Report, job: Json) -> list[str]:
    program, *arguments = job["peer"].split()
    peer = [*PEERS[program](program.removesuffix(".py")), *arguments]
    method = service.warm(job["spec"]).method()
    figures: list[float] = []
    differences: list[float] = []

    def ours() -> float:
        run = service.solve(job["spec"])
        figures.append(_figure(run.summary, job["figure"]))
        return run.seconds

    def theirs() -> float:
        seconds, figure = numbers(peer)
        differences.append(abs(figures[-1] - figure))
        if not differences[-1] <= job["within"]:  # Written so that NaN fails too.
            raise Failed(f"{job['figure']} is {figures[-1]}, not within {job['within']:g} of the peer's {figure}")
        return seconds

    seconds, peer_seconds, ratios = report.in_turn(ours, theirs)
    verdict = at_least(median(ratios), job["wanted"])
    answers = f"differ by {max(differences):.0e} (≤ {job['within']:g})"
    return [f"{seconds:.3f}", f"{peer_seconds:.3f}", spread(ratios), verdict, answers, method]


def measure(service: Service, report: Report, names: list[str]) -> None:
    columns = ("Job", "Service, s", "Peer, s", "Times its speed", "Wanted", "Answers", "Method")
    report.table("Everyday jobs, beside a user's script", *columns)
    for name, job in JOBS.items():
        if name in names:
            report.attempt(name, functools.partial(_compare, service, report, job))
