"""Time and live memory at ten times the nodes."""

import functools
import time
from statistics import median

from .heap import allocated_bytes, live_bytes
from .jobs import Job
from .report import Report, at_most, spread
from .service import Json, Service
from .tools import Missing

FRAME_BYTES = 8
REPEATS = 10


def _held_bytes(service: Service, spec: Json) -> int:
    """The most that a job was seen to hold while it ran. A march is made longer so that it is caught in mid-run."""
    if "time" in spec:
        spec = spec | {"time": spec["time"] | {"end": 1000 * spec["time"]["end"]}}
    idle = live_bytes(service)
    samples: list[int] = []
    for _ in range(40):
        with service.submitted(spec) as path:
            while len(samples) < 5:
                live = live_bytes(service)
                if service.call("GET", path)["status"] != "running":
                    break
                samples.append(live)
        time.sleep(0.2)
        if len(samples) == 5:
            return max(samples) - idle
    raise Missing("the job ends before its heap can be read")


def _taken_bytes(service: Service, spec: Json) -> int:
    """All that a job allocates, which bounds what it holds. It serves where jobs end before jcmd has attached."""
    before = allocated_bytes(service)
    for _ in range(REPEATS):
        service.solve(spec)
    return int((allocated_bytes(service) - before) / REPEATS)


def _sizes(job: Job) -> tuple[Json, Json]:
    """The usual job, and one with a tenth of its nodes or, where the usual one is small, ten times as many."""
    usual = job.spec(job.intervals)
    factor = 10 ** (1 / len(usual["domain"]))
    if _nodes(usual) < 2_000_000:
        return usual, job.spec(round(job.intervals * factor))
    return job.spec(round(job.intervals / factor)), usual


def _nodes(spec: Json) -> int:
    return int((spec["domain"]["x"]["intervals"] + 1) ** len(spec["domain"]))


def _time(service: Service, report: Report, job: Job) -> list[str]:
    small, large = _sizes(job)
    service.warm(small)
    service.warm(large)
    quick, slow, ratios = report.in_turn(lambda: service.solve(small).seconds, lambda: service.solve(large).seconds)
    nodes = f"{_nodes(small):,} to {_nodes(large):,}"
    return [nodes, f"{quick:.3f} to {slow:.3f} s", spread(ratios), at_most(median(ratios), 13), ""]


def _memory(service: Service, job: Job) -> list[str]:
    small, large = _sizes(job)
    if "time" in large:
        less, more, kind = _held_bytes(service, small), _held_bytes(service, large), "held"
        each = more / _nodes(large) - FRAME_BYTES
    else:
        less, more, kind = _taken_bytes(service, small), _taken_bytes(service, large), "allocated"
        each = (_held_bytes(service, large) if job.bytes_a_node else more) / _nodes(large)
    verdict = f", {at_most(each, job.bytes_a_node)}" if job.bytes_a_node else ""
    nodes = f"{_nodes(small):,} to {_nodes(large):,}"
    cost = f"{less / 1e6:.0f} to {more / 1e6:.0f} MB {kind}"
    return [nodes, cost, f"{more / less:.2f}", at_most(more / less, 13), f"{each:.1f}{verdict}"]


def measure(service: Service, report: Report, jobs: list[Job]) -> None:
    report.table("Growth", "Job", "Nodes", "Cost", "Ratio", "Wanted", "Bytes a node, the first frame aside")
    for job in jobs:
        report.attempt(f"{job.name}, time", functools.partial(_time, service, report, job))
        report.attempt(f"{job.name}, memory", functools.partial(_memory, service, job))
