"""What a download holds while its client stalls, for a field and for one with ten times the nodes."""

import functools
import time
import urllib.request

from . import specs
from .heap import live_bytes
from .report import Report
from .service import Service

FORMATS = ["json", "csv", "npy", "vtk", "netcdf"]
INTERVALS = [1280, 4048]


def _held(service: Service, paths: list[str], query: str) -> list[str]:
    cells = []
    for path in paths:
        at_rest = live_bytes(service)
        with urllib.request.urlopen(f"{service.url}{path}/{query}") as download:
            download.read(1 << 20)
            time.sleep(0.2)
            cells.append(f"{(live_bytes(service) - at_rest) / 1e6:.2f} MB")
        time.sleep(0.2)
    return cells


def measure(service: Service, report: Report) -> None:
    sizes = [f"A field of {8 * (intervals + 1) ** 2 / 1e6:.0f} MB" for intervals in INTERVALS]
    report.table("Live heap that a stalled download adds", "Download", *sizes)
    with service.solved(specs.poisson(INTERVALS[0])) as small, service.solved(specs.poisson(INTERVALS[1])) as large:
        for query in (f"{kind}?format={name}" for kind in ("solution", "flux") for name in FORMATS):
            report.attempt(query, functools.partial(_held, service, [small.path, large.path], query))
