"""Each job in turn with its peer."""

import functools
from statistics import median

from . import specs
from .jobs import Job
from .report import Report, at_least, spread
from .service import Service
from .tools import Failed, c_peer, numbers, scipy_peer

BRUSSELATOR = "brusselator"


@functools.cache
def ceilings() -> tuple[float, float]:
    bytes_a_second, operations_a_second = numbers(c_peer("machine"))
    return bytes_a_second, operations_a_second


def machine(report: Report) -> None:
    report.table("Machine, all cores", "Ceiling", "Measured")
    report.attempt("Memory bandwidth", lambda: [f"{ceilings()[0] / 1e9:.1f} GB/s"])
    report.attempt("Peak arithmetic", lambda: [f"{ceilings()[1] / 1e9:.1f} GFLOP/s"])


def measure(service: Service, report: Report, jobs: list[Job], with_brusselator: bool) -> None:
    columns = ("Job", "Service, s", "Peer, s", "Times its speed", "Wanted", "Answers", "Of peak", "Of bandwidth")
    report.table("Request to summary, beside the peers", *columns)
    for job in jobs:
        report.attempt(job.title, functools.partial(_grid_job, service, report, job))
    if with_brusselator:
        report.attempt("1D Brusselator, 500 nodes, equal error", lambda: _brusselator(service, report))
    print("\nThe shares count the peer's arithmetic and traffic in the service's time; caches can pass 100%.")


def _grid_job(service: Service, report: Report, job: Job) -> list[str]:
    peer, spec = job.peer(), job.spec(job.intervals)
    summary = service.warm(spec).summary
    answers: list[float] = []

    def ours() -> float:
        run = service.solve(spec)
        answers.append(run.summary["probes"]["centre"]["value"])
        return run.seconds

    def theirs() -> float:
        seconds, centre = numbers(peer)[:2]
        answers.append(centre)
        return seconds

    seconds, peer_seconds, ratios = report.in_turn(ours, theirs)
    difference = job.disagreement(answers)
    shares = ["", ""]
    if job.operations and job.traffic:
        updates = summary["nodes"] * summary["steps"] / seconds
        shares = [f"{updates * job.operations / ceilings()[1]:.0%}", f"{updates * job.traffic / ceilings()[0]:.0%}"]
    verdict = at_least(median(ratios), job.wanted)
    return [f"{seconds:.3f}", f"{peer_seconds:.3f}", spread(ratios), verdict, f"differ by {difference:.0e}", *shares]


def _brusselator(service: Service, report: Report) -> list[str]:
    """Times the loosest tolerance, in half decades, at which the service errs no more than BDF does at 1e-6."""
    peer = [*scipy_peer(BRUSSELATOR), "BDF", "1e-6"]
    reference = numbers([*scipy_peer(BRUSSELATOR), "Radau", "1e-11"])[1:]

    def error(values: list[float]) -> float:
        return max(abs(value - right) for value, right in zip(values, reference, strict=True))

    peer_error = error(numbers(peer)[1:])
    for half_decades in range(6, 23):
        spec = specs.brusselator(10 ** (-half_decades / 2))
        with service.solved(spec) as run:
            frames = [service.call("GET", f"{run.path}/solution?time=last&field={name}") for name in "ab"]
        own_error = error([value for frame in frames for value in frame["values"][0][1:-1]])
        if own_error <= peer_error:
            break
    else:
        raise Failed(f"no tolerance reaches the peer's error of {peer_error:.1e}")
    service.warm(spec)

    def ours() -> float:
        service.solve(spec)  # The peer, too, solves once just before it starts its clock.
        return service.solve(spec).seconds

    seconds, peer_seconds, ratios = report.in_turn(ours, lambda: numbers(peer)[0])
    errors = f"err by {own_error:.1e} and {peer_error:.1e}"
    return [f"{seconds:.4f}", f"{peer_seconds:.4f}", spread(ratios), at_least(median(ratios), 5), errors, "", ""]
