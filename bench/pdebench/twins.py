"""Jobs with their equations as text, each in turn with its typed twin."""

import functools
from statistics import median

from . import everyday, specs
from .report import Report, at_most, spread
from .service import Json, Service
from .tools import Failed

MOST_TIMES_TYPED = 1.1


def _as_text(typed: Json, **equations: str) -> tuple[Json, Json]:
    if "fields" not in typed:
        return typed, typed | {"equation": equations["u"]}
    fields = {name: field | {"equation": equations[name]} for name, field in typed["fields"].items()}
    return typed, typed | {"fields": fields}


TWINS: dict[str, tuple[Json, Json]] = {
    "explicit2d": _as_text(specs.explicit2d(2048), u="u_t = lap(u)"),
    "adi": _as_text(specs.adi(1024), u="u_t = u_xx + u_yy"),
    "allen-cahn": _as_text(everyday.JOBS["allen-cahn"]["spec"], u="u_t = lap(u) + (u - u^3)"),
    "gray-scott": _as_text(
        everyday.JOBS["gray-scott"]["spec"],
        a="a_t = 2e-5*lap(a) + (-a*b^2 + F*(1 - a))",
        b="b_t = 1e-5*lap(b) + (a*b^2 - (F + k)*b)",
    ),
}


def _digits(summary: Json) -> list[float]:
    return [field[key] for field in summary.get("fields", {"u": summary}).values() for key in ("min", "max", "mean")]


def _compare(service: Service, report: Report, typed: Json, text: Json) -> list[str]:
    expected, found = service.warm(typed), service.warm(text)
    if _digits(found.summary) != _digits(expected.summary) or found.method() != expected.method():
        raise Failed(f"text gives {_digits(found.summary)} by {found.method()}, not {_digits(expected.summary)}")
    seconds, text_seconds, ratios = report.in_turn(
        lambda: service.solve(typed).seconds, lambda: service.solve(text).seconds
    )
    return [f"{seconds:.3f}", f"{text_seconds:.3f}", spread(ratios), at_most(median(ratios), MOST_TIMES_TYPED)]


def measure(service: Service, report: Report, names: list[str]) -> None:
    report.table("Equations as text, beside their typed twins", "Job", "Typed, s", "Text, s", "Times as long", "Wanted")
    for name, (typed, text) in TWINS.items():
        if name in names:
            report.attempt(name, functools.partial(_compare, service, report, typed, text))
