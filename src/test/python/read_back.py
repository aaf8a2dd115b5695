"""Reads a job's downloads with the tools that users have, and compares every value with the JSON.

Usage: read_back.py JOB_URL FIELD_NAMES QUERY...
FIELD_NAMES is a JSON list, such as ["u"].
"""

import csv
import io
import json
import sys
import tempfile
from dataclasses import dataclass
from urllib.parse import quote
from urllib.request import ProxyHandler, build_opener

import numpy as np
from numpy.testing import assert_array_equal
from scipy.io import netcdf_file
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkCommonExecutionModel import vtkStreamingDemandDrivenPipeline
from vtkmodules.vtkIOLegacy import vtkRectilinearGridReader
from vtkmodules.vtkIONetCDF import vtkNetCDFCFReader


def fetch(url: str) -> bytes:
    with build_opener(ProxyHandler({})).open(url) as answer:
        return answer.read()


@dataclass
class Field:
    """One field's JSON. `parts` has the arrays: "" for a solution, the axes and "magnitude" for a flux."""

    name: str
    axes: dict[str, list[float]]
    times: list[float] | None
    dims: list[str]
    parts: dict[str, np.ndarray]

    @staticmethod
    def read(url: str, field: str) -> "Field":
        body = json.loads(fetch(f"{url}&field={quote(field)}"))
        if "values" in body:
            name, parts = field, {"": body["values"]}
        else:
            name = f"{field}_flux" if "field" in body else "flux"
            parts = {**body["components"], "magnitude": body["magnitude"]}
        arrays = {part: np.array(values, dtype=float) for part, values in parts.items()}
        return Field(name, body["axes"], body.get("times"), body["dims"], arrays)

    def columns(self) -> dict[str, np.ndarray]:
        return {f"{self.name}_{part}" if part else self.name: values for part, values in self.parts.items()}

    def coordinates(self) -> dict[str, list[float]]:
        return {**({"t": self.times} if self.times else {}), **self.axes}


def same(found: np.ndarray, expected: np.ndarray) -> None:
    assert found.shape == expected.shape, (found.shape, expected.shape)
    assert_array_equal(found, expected)


def check_csv(data: bytes, fields: list[Field]) -> None:
    field = fields[0]
    header, *rows = csv.reader(io.StringIO(data.decode(), newline=""))
    table = np.array([[float(cell) if cell else np.nan for cell in row] for row in rows])
    mesh = np.meshgrid(*(field.coordinates()[dim] for dim in field.dims), indexing="ij")
    expected = {name: mesh[field.dims.index(name)] for name in field.coordinates()} | field.columns()
    assert header == list(expected), header
    same(table, np.column_stack([values.ravel() for values in expected.values()]))


def check_npy(data: bytes, fields: list[Field]) -> None:
    array = np.load(io.BytesIO(data), allow_pickle=False)
    assert (len(data) - array.nbytes) % 64 == 0
    for part, values in fields[0].parts.items():
        same(array[part] if part else array, values)


def check_netcdf(data: bytes, fields: list[Field]) -> None:
    assert data[:4] == b"CDF\x01"
    with netcdf_file(io.BytesIO(data)) as file:
        # SciPy takes the UTF-8 of names for Latin-1.
        variables = {name.encode("latin-1").decode(): variable for name, variable in file.variables.items()}
        for name, positions in fields[0].coordinates().items():
            coordinate = variables.pop(name)
            assert coordinate.dimensions == (name,)
            same(coordinate[:], np.array(positions))
        for field in fields:
            for name, values in field.columns().items():
                variable = variables.pop(name)
                assert list(variable.dimensions) == field.dims
                assert np.isnan(variable._FillValue)
                same(variable[:], values)
        assert not variables, list(variables)
    check_netcdf_in_vtk(data, fields[0])


def check_netcdf_in_vtk(data: bytes, field: Field) -> None:
    """VTK must see the frames as time steps, and the axes as flat space."""
    reader = vtkNetCDFCFReader()
    with tempfile.NamedTemporaryFile(suffix=".nc") as file:
        file.write(data)
        file.flush()
        reader.SetFileName(file.name)
        reader.UpdateInformation()
        steps = reader.GetOutputInformation(0).Get(vtkStreamingDemandDrivenPipeline.TIME_STEPS())
        assert list(steps or []) == (field.times or []), steps
        reader.UpdateTimeStep(steps[-1] if steps else 0.0)
    name, values = next(iter(field.columns().items()))
    last = values[-1] if field.times else values
    same(vtk_to_numpy(reader.GetOutput().GetPointData().GetArray(name)), last.ravel())


def check_vtk(data: bytes, fields: list[Field]) -> None:
    reader = vtkRectilinearGridReader()
    with tempfile.NamedTemporaryFile(suffix=".vtk") as file:
        file.write(data)
        file.flush()
        reader.SetFileName(file.name)
        reader.Update()
    grid = reader.GetOutput()
    times = fields[0].times
    found = (grid.GetXCoordinates(), grid.GetYCoordinates(), grid.GetZCoordinates())
    for axis, positions in zip(found, [*fields[0].axes.values(), [0], [0]], strict=False):
        same(vtk_to_numpy(axis), np.array(positions))
    if times:
        same(vtk_to_numpy(grid.GetFieldData().GetArray("times")), np.array(times))

    frames = len(times) if times else 1
    expected = {}
    for field in fields:
        for frame in range(frames):
            suffix = "" if frame == frames - 1 else f".{frame}"
            *components, scalar = (values.reshape(frames, -1)[frame] for values in field.parts.values())
            expected[list(field.columns())[-1] + suffix] = scalar
            if components:
                zeros = [np.zeros_like(scalar)] * (3 - len(components))
                expected[field.name + suffix] = np.column_stack(components + zeros)
    assert grid.GetPointData().GetNumberOfArrays() == len(expected)
    for name, values in expected.items():
        same(vtk_to_numpy(grid.GetPointData().GetArray(name)), values)


def main(job: str, names: str, *queries: str) -> None:
    checks = {"csv": check_csv, "npy": check_npy, "netcdf": check_netcdf, "vtk": check_vtk}
    files = 0
    for route in ("solution", "flux"):
        for query in queries:
            url = f"{job}/{route}?{query}"
            fields = [Field.read(url, name) for name in json.loads(names)]
            for form, check in checks.items():
                print(f"{url}&format={form}")
                check(fetch(f"{url}&format={form}"), fields)
                files += 1
    print(f"{files} files agree")


if __name__ == "__main__":
    main(*sys.argv[1:])
