"""Starts a spec from the last frame of an earlier result."""

from typing import Any

from .errors import spec_error
from .result import Result

# Names the table through which a field reaches another grid.
TABLE_PREFIX = "earlier_"


def continue_from(document: dict[str, Any], earlier: Result | None) -> None:
    """Replaces each result that stands as an `initial`. One at the top, or `earlier`, serves the whole system."""
    if isinstance(document.get("initial"), Result):
        earlier = earlier or document["initial"]
        del document["initial"]
    fields = document.get("fields")
    owners = fields if isinstance(fields, dict) else {None: document}
    for name, owner in owners.items():
        if not isinstance(owner, dict):
            continue
        pointer = "/initial" if name is None else f"/fields/{name}/initial"
        if isinstance(owner.get("initial"), Result):
            _start(document, owner, name, owner["initial"], pointer)
        elif earlier is not None and (name is None or name in earlier.fields):
            _start(document, owner, name, earlier, pointer)
    if earlier is not None:
        if isinstance(fields, dict) and not set(fields) & set(earlier.fields):
            raise spec_error("/fields", f"No field has the name of one in the result: {', '.join(earlier.fields)}.")
        _carry_lumped(document, earlier)


def _start(document: dict[str, Any], owner: dict[str, Any], name: str | None, earlier: Result, pointer: str) -> None:
    field = earlier.fields[0] if len(earlier.fields) == 1 else name
    if field not in earlier.fields:
        raise spec_error(pointer, f"The result has the fields {', '.join(earlier.fields)}. Use one of their names.")
    if "energy" in earlier.figures(field) and "initialRate" not in owner:
        raise spec_error(pointer, "A result holds a wave's shape but not its rate. Give 'initialRate' too, or 0.")
    last = earlier.solution(field=field, time="last")
    values = last["values"][0] if "times" in last else last["values"]
    before = earlier.spec()
    if before.get("domain") == document.get("domain") and not _grid_may_differ(before, document):
        owner["initial"] = {"values": values}
        return
    table = f"{TABLE_PREFIX}{field}"
    axes = list(last["axes"].values())
    filled = _filled(values)
    document.setdefault("tables", {})[table] = (
        {"points": list(zip(axes[0], filled, strict=True))} if len(axes) == 1 else {"axes": axes, "values": filled}
    )
    owner["initial"] = f"{table}({', '.join(last['axes'])})"


def _grid_may_differ(before: dict[str, Any], now: dict[str, Any]) -> bool:
    """A study chooses its own grid, and parameters and materials may shape the domain."""
    return any("accuracy" in spec or "sweep" in spec or "fit" in spec for spec in (before, now)) or (
        _has_formula(now.get("domain"))
        and any(before.get(key) != now.get(key) for key in ("parameters", "materials", "boundaries", "fields"))
    )


def _has_formula(part: Any) -> bool:
    if isinstance(part, dict):
        return "spacing" in part or any(
            _has_formula(value) for key, value in part.items() if key not in ("layout", "coordinates")
        )
    return any(map(_has_formula, part)) if isinstance(part, list) else isinstance(part, str)


def _filled(values: list[Any]) -> Any:
    """Gives each node in a cutout the nearest value along its row, or the nearest row. None if all are missing."""
    parts = [_filled(part) if isinstance(part, list) else part for part in values]
    nearest: list[int | None] = [None] * len(parts)
    for order in (range(len(parts)), reversed(range(len(parts)))):
        seen = None
        for index in order:
            seen = seen if parts[index] is None else index
            other = nearest[index]
            if seen is not None and (other is None or abs(seen - index) < abs(other - index)):
                nearest[index] = seen
    return None if None in nearest else [parts[index] for index in nearest if index is not None]


def _carry_lumped(document: dict[str, Any], earlier: Result) -> None:
    for kind in ("scalars", "switches"):
        for name, last in earlier.summary.get(kind, {}).items():
            own = document.get(kind, {}).get(name)
            if isinstance(own, dict):
                own["initial"] = last["value"] if isinstance(last, dict) else last
