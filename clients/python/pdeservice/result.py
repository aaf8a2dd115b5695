"""A job that has succeeded, and what can be fetched from it."""

import base64
import importlib
import io
import os
from pathlib import Path
from typing import Any

from . import report
from .connection import Connection, with_query
from .errors import PdeError

# By a file's extension: the route, and its format.
FILES = {
    ".json": ("solution", "json"),
    ".csv": ("solution", "csv"),
    ".npy": ("solution", "npy"),
    ".vtk": ("solution", "vtk"),
    ".nc": ("solution", "netcdf"),
    ".png": ("plot", "png"),
    ".gif": ("plot", "gif"),
}


class Result:
    """Holds the summary. All else is fetched when asked for, and so only until the job expires."""

    def __init__(self, connection: Connection, job: dict[str, Any], case: int | None = None) -> None:
        self._connection = connection
        self._job = job
        self._case = case
        self.id: str = job["id"]
        self.name: str | None = job.get("name")
        self.summary: dict[str, Any] = job["summary"] if case is None else job["summary"]["sweep"][case]["summary"]

    @property
    def fields(self) -> list[str]:
        """The fields' names."""
        return list(self.summary.get("fields", ["u"]))

    def figures(self, field: str | None = None) -> dict[str, Any]:
        """The part of the summary that is one field's, by default the first's."""
        figures: dict[str, Any] = self.summary.get("fields", {"u": self.summary})[field or self.fields[0]]
        return figures

    def spec(self) -> dict[str, Any]:
        """The spec as it was sent."""
        spec: dict[str, Any] = self._connection.json(f"/v1/jobs/{self.id}/spec")
        return spec

    def solution(self, **selection: Any) -> dict[str, Any]:
        """One field as nested lists, with its axes. Takes `field`, `time`, `slice` and `stride`."""
        solution: dict[str, Any] = self._connection.json(self._path("solution", selection))
        return solution

    def flux(self, **selection: Any) -> dict[str, Any]:
        """The flux, selected as `solution` is."""
        flux: dict[str, Any] = self._connection.json(self._path("flux", selection))
        return flux

    def plot(self, **options: Any) -> bytes:
        """A PNG, or with `format="gif"` an animation. Takes the parameters of the plot route."""
        return self._connection.send(self._path("plot", options))

    def save(self, path: "str | os.PathLike[str]", **options: Any) -> Path:
        """Writes the solution or its plot, in the format that the extension names."""
        target = Path(path).expanduser()
        route, file_format = format_of(target)
        target.write_bytes(self._connection.send(self._path(route, {"format": file_format, **options})))
        return target

    def to_xarray(self) -> Any:
        """Every field and frame as an `xarray.Dataset`, with coordinates and units. Cutouts are NaN."""
        numpy, xarray = _library("numpy"), _library("xarray")
        if numpy is None or xarray is None:
            raise PdeError("to_xarray needs xarray. Install it, or use solution() for plain lists.")
        axes = list(self._connection.json(self._path("preview", {}))["axes"])
        coordinates = self._coordinates(axes)
        dims = [name for name in ["t", *reversed(axes)] if name in coordinates]
        units = self.summary.get("units", {})

        def labelled(along: Any, values: Any, kind: str) -> tuple[Any, Any, dict[str, str]]:
            return along, values, {"units": units[kind]} if kind in units else {}

        def array(field: str) -> Any:
            content = self._connection.send(self._path("solution", {"format": "npy", "field": field}))
            return numpy.load(io.BytesIO(content))

        return xarray.Dataset(
            {field: labelled(dims, array(field), field) for field in self.fields},
            {name: labelled(name, at, "time" if name == "t" else "length") for name, at in coordinates.items()},
            {"title": self.name} if self.name else {},
        )

    def history(self) -> Any:
        """Probes, monitors and scalars over time: a `pandas.DataFrame`, or without pandas a dictionary of lists."""
        history = self._connection.json(self._path("history", {}))
        times = history.pop("times")
        names = ["t", *(name for series in history.values() for name in series)]
        columns = {
            name if names.count(name) == 1 else f"{kind}.{name}": values
            for kind, series in history.items()
            for name, values in series.items()
        }
        pandas = _library("pandas")
        return pandas.DataFrame(columns, pandas.Index(times, name="t")) if pandas else {"t": times, **columns}

    def sweep(self) -> Any:
        """A row for each case of a sweep: a `pandas.DataFrame`, or without pandas a list of dictionaries."""
        rows = report.sweep_rows(self._cases())
        pandas = _library("pandas")
        return pandas.DataFrame(rows).rename_axis("case") if pandas else rows

    def case(self, number: int) -> "Result":
        """The result of one case of a sweep, from 0."""
        cases = self._cases()
        if "summary" not in cases[number]:
            raise PdeError(f"Case {number} has no result. {cases[number]['error']['detail']}")
        return Result(self._connection, self._job, number % len(cases))

    def delete(self) -> None:
        """Frees the job's room in the service."""
        self._connection.send(f"/v1/jobs/{self.id}", method="DELETE")

    def __repr__(self) -> str:
        return report.as_text(self.name, self.summary)

    def _repr_html_(self) -> str:
        """What a notebook shows. The figures outlive the job, but the plot does not."""
        try:
            picture = base64.b64encode(self.plot()).decode()
        except PdeError:
            picture = None
        return report.as_html(self.name, self.summary, picture)

    def _cases(self) -> list[dict[str, Any]]:
        if "sweep" not in self._job["summary"]:
            raise PdeError("This job is no sweep. Give its spec a 'sweep' of parameters.")
        cases: list[dict[str, Any]] = self._job["summary"]["sweep"]
        return cases

    def _coordinates(self, axes: list[str]) -> dict[str, list[float]]:
        """Read from single lines of the field, which are small whatever its size."""

        def line(along: str | None, **more: Any) -> dict[str, Any]:
            return self.solution(slice=",".join(f"{axis}:0" for axis in axes if axis != along), **more)

        point = line(None)
        times = {"t": point["times"]} if "times" in point else {}
        return times | {axis: line(axis, time="last")["axes"][axis] for axis in axes}

    def _path(self, route: str, query: dict[str, Any]) -> str:
        return with_query(f"/v1/jobs/{self.id}/{route}", {"case": self._case, **query})


def format_of(path: Path) -> tuple[str, str]:
    """The route and the format that fill a file of this name."""
    if path.suffix.lower() not in FILES:
        raise PdeError(f"Cannot tell the format of {path}. End its name in one of {', '.join(FILES)}.")
    return FILES[path.suffix.lower()]


def _library(name: str) -> Any:
    try:
        return importlib.import_module(name)
    except ImportError:
        return None
