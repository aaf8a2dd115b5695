"""The same jobs on two checkouts' services in turn. Ratios from different days drift by more than most changes do."""

import functools

from . import ratios, specs
from .jobs import JOBS
from .report import Report, spread
from .service import Json, Service

BRUSSELATOR_TOLERANCE = 1e-6


def _compare(service: Service, other: Service, report: Report, spec: Json) -> list[str]:
    service.warm(spec)
    other.warm(spec)
    seconds, other_seconds, times = report.in_turn(
        lambda: service.solve(spec).seconds, lambda: other.solve(spec).seconds
    )
    return [f"{seconds:.4f}", f"{other_seconds:.4f}", spread(times)]


def measure(service: Service, other: Service, report: Report, names: list[str]) -> None:
    report.table("Beside the other checkout", "Job", "This one, s", "The other, s", "Times its speed")
    jobs = {job.name: job.spec(job.intervals) for job in JOBS}
    for name, spec in (jobs | {ratios.BRUSSELATOR: specs.brusselator(BRUSSELATOR_TOLERANCE)}).items():
        if name in names:
            report.attempt(name, functools.partial(_compare, service, other, report, spec))
