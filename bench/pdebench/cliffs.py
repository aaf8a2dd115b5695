"""What a small change to a job does to its time for each node."""

import functools
from collections.abc import Iterator
from statistics import median

from .jobs import Job
from .report import Report, at_most, spread
from .service import Json, Service


def _variants(job: Job, plain: Json) -> Iterator[tuple[str, float, Json]]:
    axes, equation = list(plain["domain"]), plain["equation"]
    wave, steady = equation["type"] == "wave", "time" not in plain
    yield "prime size", 1.3, job.spec(job.prime)
    edge: Json = {"type": "absorbing"} if wave else {"type": "convection", "coefficient": 10, "ambient": 0.5}
    yield f"{edge['type']} edges", 1.3, plain | {"boundaries": {"others": edge}}
    source = "*".join(f"sin({3 + index}*{axis})" for index, axis in enumerate(axes))
    if steady:
        yield "source formula", 3, plain | {"equation": equation | {"rhs": source}}
        return
    yield "zero initial field", 1.3, plain | {"initial": 0, "boundaries": {"others": {"type": "dirichlet", "value": 1}}}
    coefficient = {"speed" if wave else "diffusivity": "0.5 + 0.5*" + "*".join(axes)}
    yield "variable coefficient", 3, plain | {"equation": equation | coefficient}
    yield "source formula with t", 3, plain | {"equation": equation | {"source": source + "*exp(-t)"}}


def _compare(service: Service, report: Report, plain: Json, variant: Json, limit: float) -> list[str]:
    service.warm(variant)
    usual, changed, ratios = report.in_turn(lambda: service.solve(plain).pace(), lambda: service.solve(variant).pace())
    return [f"{usual:.2f}", f"{changed:.2f}", spread(ratios), at_most(median(ratios), limit)]


def measure(service: Service, report: Report, jobs: list[Job]) -> None:
    report.table("Cliffs, ns for a node and step", "Job", "Plain", "Changed", "Ratio", "Wanted")
    for job in jobs:
        plain = job.spec(job.intervals)
        service.warm(plain)
        for name, limit, variant in _variants(job, plain):
            report.attempt(f"{job.name}, {name}", functools.partial(_compare, service, report, plain, variant, limit))
