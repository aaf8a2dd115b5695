"""What each feature does to the time for a node and step of one 2D transient: soil under ten days of weather."""

import functools
import math
from statistics import median

from .report import Report, at_most, spread
from .service import Json, Run, Service

INTERVALS = 128
HOUR = 3600
DAY = 24 * HOUR
MOST_TIMES_PLAIN = 5

AXIS: Json = {"to": 1, "intervals": INTERVALS}
SOIL: Json = {"type": "heat", "conductivity": 2, "capacity": 2e6}
WEATHER: Json = {"type": "convection", "coefficient": 25, "ambient": f"275 + 10*sin(2*pi*t/{DAY})"}
ROOM: Json = {"type": "convection", "coefficient": 8, "ambient": 290}
INSULATED: Json = {"type": "insulated"}


def _field(equation: Json = SOIL, outside: Json = WEATHER, sides: tuple[str, str] = ("xMin", "yMax")) -> Json:
    """Weather and a room on adjoining sides, so that u varies along both axes."""
    boundaries = {sides[0]: outside, sides[1]: ROOM, "others": INSULATED}
    return {"equation": equation, "initial": 280, "boundaries": boundaries}


def _hourly_weather() -> Json:
    points = [[hour * HOUR, round(275 + 10 * math.sin(2 * math.pi * hour / 24), 2)] for hour in range(365 * 24 + 1)]
    return WEATHER | {"ambient": {"of": "t", "points": points}}


SQUARE: Json = {"domain": {"x": AXIS, "y": AXIS}}
PLAIN: Json = SQUARE | _field()
GRADED: Json = {"points": [math.expm1(2 * line / INTERVALS) / math.expm1(2) for line in range(INTERVALS + 1)]}
STEEL: Json = {"where": "x > 0.25 and x < 0.5 and y > 0.25 and y < 0.75", "conductivity": 50, "capacity": 3.5e6}
FEATURES: dict[str, Json] = {
    "plain": PLAIN,
    "materials": PLAIN | {"materials": [STEEL]},
    "cutout": PLAIN | {"domain": SQUARE["domain"] | {"cutouts": {"hole": "(x - 0.5)^2 + (y - 0.5)^2 < 0.04"}}},
    "graded": PLAIN | {"domain": {"x": GRADED, "y": GRADED}},
    "round": {"domain": {"coordinates": "cylindrical", "r": AXIS, "z": AXIS}} | _field(sides=("rMax", "zMax")),
    "flow": SQUARE | _field(SOIL | {"velocity": {"x": 5e-6, "y": -2e-6}}),
    "radiation": SQUARE | _field(outside=WEATHER | {"type": "radiation", "emissivity": 0.9}),
    "k-of-u": SQUARE | _field(SOIL | {"conductivity": "2 + 0.04*(u - 280)"}),
    "latent-heat": SQUARE | _field(SOIL | {"capacity": "if(abs(u - 273.15) < 0.5, 5e7, 2e6)"}),
    "second-field": SQUARE | {
        "fields": {
            "a": _field(SOIL | {"source": "20*(b - a)"}),
            "b": _field(SOIL | {"conductivity": 0.5, "source": "20*(a - b)"}),
        }
    },
    "table": SQUARE | _field(outside=_hourly_weather()),
}  # fmt: skip
TIMES: dict[str, Json] = {"with a step": {"end": 10 * DAY, "step": HOUR}, "without a step": {"end": 10 * DAY}}
FIRST_FROST: Json = {"end": 0.75 * DAY}
"""Adaptive steps follow each node into the peak of latent heat and out of it, so ten days would take minutes."""
REFERENCE: Json = PLAIN | {"time": TIMES["with a step"]}


def _compare(service: Service, report: Report, spec: Json) -> list[str]:
    service.settle(lambda: service.solve(spec))
    runs: list[Run] = []

    def changed() -> float:
        runs.append(service.solve(spec))
        return runs[-1].pace()

    _, pace, ratios = report.in_turn(lambda: service.solve(REFERENCE).pace(), changed)
    seconds, verdict = median(run.seconds for run in runs), at_most(median(ratios), MOST_TIMES_PLAIN)
    return [f"{seconds:.3f}", f"{pace:.1f}", spread(ratios), verdict, runs[-1].method()]


def measure(service: Service, report: Report, names: list[str]) -> None:
    service.warm(REFERENCE)
    columns = ("Feature", "Seconds", "ns a node and step", "Times the plain job's with a step", "Wanted", "Method")
    for title, time in TIMES.items():
        report.table(f"Features, {title}", *columns)
        for name, spec in FEATURES.items():
            if name in names:
                span = FIRST_FROST if name == "latent-heat" and "step" not in time else time
                report.attempt(name, functools.partial(_compare, service, report, spec | {"time": span}))
