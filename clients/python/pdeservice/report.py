"""A summary's main figures, for people: as text, and as HTML for a notebook."""

import html
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from .errors import PdeWarning

MOST_CASES_SHOWN = 50

# What a sweep's table leaves out, since it is no figure of the answer.
BOOKKEEPING = {"method", "warnings", "levels", "frames", "units", "excluded", "minAt", "maxAt"}


def printable(text: str) -> str:
    """A name cannot move the cursor or recolour a terminal."""
    return "".join(char if char.isprintable() or char == "\n" else " " for char in text)


def number(value: Any) -> str:
    return "none" if value is None else f"{value:.6g}" if isinstance(value, float) else str(value)


def table(rows: Iterable[Sequence[str]]) -> str:
    """Lines up the columns."""
    lines = [[printable(cell).replace("\n", " ") for cell in row] for row in rows]
    widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
    return "\n".join("  ".join(map(str.ljust, line, widths)).rstrip() for line in lines)


def warnings_of(summary: dict[str, Any]) -> list[PdeWarning]:
    """With those of a sweep's cases, each once."""
    parts = [summary, *(case.get("summary", {}) for case in summary.get("sweep", []))]
    found = [(each["code"], each.get("pointer"), each["detail"]) for part in parts for each in part.get("warnings", [])]
    found += [
        (case["error"]["code"], "/sweep", f"Case {index} failed. {case['error']['detail']}")
        for index, case in enumerate(summary.get("sweep", []))
        if "error" in case
    ]
    return [PdeWarning(*each) for each in dict.fromkeys(found)]


def sweep_rows(cases: list[dict[str, Any]]) -> list[dict[str, Any]]:
    """Each case's parameters and status, and its figures under names such as `probes.tip.value`."""
    rows = []
    for case in cases:
        row = {**case["parameters"], "status": case["status"]}
        for name, value in _flattened(case.get("summary", {}), ""):
            row[f"summary.{name}" if name in row else name] = value
        rows.append(row | ({"error.detail": case["error"]["detail"]} if "error" in case else {}))
    return rows


def as_text(name: str | None, summary: dict[str, Any]) -> str:
    return "\n".join([printable(_heading(name, summary)), table(_rows(summary))])


def as_html(name: str | None, summary: dict[str, Any], picture: str | None) -> str:
    """`picture` is a PNG in Base64."""
    rows = (
        "<tr>" + "".join(f'<td style="text-align:left">{html.escape(cell)}</td>' for cell in row) + "</tr>"
        for row in _rows(summary)
    )
    return "".join(
        [
            # The class keeps a notebook from typesetting what stands between two dollar signs in a name.
            f'<div class="tex2jax_ignore mathjax_ignore"><p>{html.escape(_heading(name, summary))}</p>',
            f'<img alt="The solution" src="data:image/png;base64,{picture}">' if picture else "",
            f"<table>{''.join(rows)}</table>",
            *(f"<p><b>Warning</b> {html.escape(str(warning))}</p>" for warning in warnings_of(summary)),
            "</div>",
        ]
    )


def _flattened(part: dict[str, Any], prefix: str) -> Iterator[tuple[str, Any]]:
    for key, value in part.items():
        if isinstance(value, dict) and key not in BOOKKEEPING:
            yield from _flattened(value, f"{prefix}{key}.")
        elif not isinstance(value, dict | list):
            yield f"{prefix}{key}", value


def _heading(name: str | None, summary: dict[str, Any]) -> str:
    size = f"{summary['nodes']:,} nodes"
    if "sweep" in summary:
        size = f"{len(summary['sweep'])} cases"
    elif "steps" in summary:
        end = _with_unit(summary["time"], summary.get("units", {}).get("time"))
        size += f", {summary['steps']:,} steps of {summary['method']['scheme']} to t = {end}"
    return f"{name or 'Solved'} ({size}, {summary['solveSeconds']:.2g} s)"


def _rows(summary: dict[str, Any]) -> list[list[str]]:
    if "sweep" in summary:
        return _case_rows(summary["sweep"])
    return [[label, text] for label, text in _figures(summary)]


def _case_rows(cases: list[dict[str, Any]]) -> list[list[str]]:
    shown = [dict(_figures(case["summary"])) if "summary" in case else {} for case in cases[:MOST_CASES_SHOWN]]
    labels = list(dict.fromkeys(label for figures in shown for label in figures))
    asked = [label for label in labels if label.startswith(("probe ", "monitor "))] or labels[:1]
    rows = [["case", *cases[0]["parameters"], *asked]]
    for index, (case, figures) in enumerate(zip(cases, shown, strict=False)):
        values = [figures.get(label, case["status"]) for label in asked]
        rows.append([str(index), *map(number, case["parameters"].values()), *values])
    return rows + ([["…"] * len(rows[0])] if len(cases) > len(shown) else [])


def _figures(summary: dict[str, Any]) -> Iterator[tuple[str, str]]:
    for name, fitted in summary.get("fit", {}).get("parameters", {}).items():
        yield f"fitted {name}", _with_error(fitted["value"], fitted.get("standardError"))
    for field, figures in summary.get("fields", {"u": summary}).items():
        yield from _field_figures(field, figures, summary.get("units", {}).get(field), "fields" in summary)
    for name, monitor in summary.get("monitors", {}).items():
        span = f" (from {number(monitor['min'])} to {number(monitor['max'])})" if "max" in monitor else ""
        yield f"monitor {name}", number(monitor["value"]) + span
    for kind, label in (("scalars", "scalar"), ("switches", "switch")):
        for name, last in summary.get(kind, {}).items():
            yield f"{label} {name}", number(last["value"] if isinstance(last, dict) else last)
    accuracy = summary.get("accuracy", {})
    if "estimate" in accuracy:
        yield "estimated error", f"{accuracy['estimate']:.2g}" if accuracy["estimate"] is not None else "none"
    if "met" in accuracy:
        yield "accuracy asked for", "met" if accuracy["met"] else "NOT met"


def _field_figures(field: str, figures: dict[str, Any], unit: str | None, named: bool) -> Iterator[tuple[str, str]]:
    prefix = f"{field}." if named else ""
    errors = figures.get("accuracy", {})
    yield field, f"{number(figures['min'])} to {_with_unit(figures['max'], unit)}, mean {number(figures['mean'])}"
    for name, probe in figures.get("probes", {}).items():
        yield f"probe {prefix}{name}", _with_error(probe["value"], errors.get("probes", {}).get(name), unit)
    for name, side in figures.get("boundaries", {}).items():
        if side.get("inflow"):
            yield f"inflow {prefix}{name}", _with_error(side["inflow"], errors.get("boundaries", {}).get(name))
    if "error" in figures:
        yield f"largest error of {field}", number(figures["error"]["max"])


def _with_unit(value: Any, unit: str | None) -> str:
    return f"{number(value)} {unit}" if unit else number(value)


def _with_error(value: Any, error: float | None, unit: str | None = None) -> str:
    return _with_unit(number(value) if error is None else f"{number(value)} ± {error:.2g}", unit)
