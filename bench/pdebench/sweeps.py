"""A sweep of 100 small cases, beside 100 requests for the same solves."""

from statistics import median

from .report import Report, spread
from .service import Json, Service
from .tools import Failed

CONDUCTIVITIES = [20.0 + n for n in range(100)]


def _rod(intervals: int, conductivity: float) -> Json:
    return {
        "parameters": {"k": conductivity},
        "domain": {"x": {"to": 0.05, "intervals": intervals}},
        "equation": {"type": "heat", "conductivity": "k", "capacity": 3.8e6},
        "initial": 20,
        "boundaries": {"xMin": {"type": "dirichlet", "value": 100}, "xMax": {"type": "dirichlet", "value": 25}},
        "time": {"end": 9, "step": 15 / intervals},
    }


def _row(service: Service, report: Report, intervals: int) -> list[str]:
    means: dict[str, list[float]] = {}

    def requests() -> float:
        runs = [service.solve(_rod(intervals, k)) for k in CONDUCTIVITIES]
        means["requests"] = [run.summary["mean"] for run in runs]
        return sum(run.seconds for run in runs)

    def sweep() -> float:
        run = service.solve(_rod(intervals, 1) | {"sweep": {"k": CONDUCTIVITIES}})
        means["sweep"] = [case["summary"]["mean"] for case in run.summary["sweep"]]
        return run.seconds

    service.settle(lambda: (requests(), sweep()))
    apart, together, ratios = report.in_turn(requests, sweep)
    if means["sweep"] != means["requests"]:
        raise Failed("the sweep's answers are not those of the requests")
    verdict = "met" if median(ratios) < 1 else "MISSED"
    return [f"{1e3 * apart:.0f} ms", f"{1e3 * together:.0f} ms", spread(ratios), f"below 1: {verdict}"]


def measure(service: Service, report: Report) -> None:
    report.table("100 small cases", "Rod", "As requests", "As a sweep", "Ratio", "Wanted")
    report.attempt("6 nodes, 3 steps", lambda: _row(service, report, 5))
    report.attempt("201 nodes, 120 steps", lambda: _row(service, report, 200))
