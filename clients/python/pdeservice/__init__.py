"""A client for PDE Service.

>>> result = pdeservice.solve("wall.yaml", parameters={"thickness": 0.2})
>>> result.summary["boundaries"]["room"]["inflow"]

The functions here take the service's address and key from PDE_URL and PDE_API_KEY. A `Client` takes them as arguments.
"""

from collections.abc import Mapping
from typing import Any

from .client import Client
from .errors import Fault, JobFailedError, PdeError, PdeWarning, RefusedError, SpecError, UnreachableError
from .result import Result
from .spec import Spec

__all__ = [
    "Client",
    "Fault",
    "JobFailedError",
    "PdeError",
    "PdeWarning",
    "RefusedError",
    "Result",
    "SpecError",
    "UnreachableError",
    "analyze",
    "example",
    "solve",
]


def solve(
    spec: Spec,
    parameters: Mapping[str, Any] | None = None,
    *,
    initial: Result | None = None,
    progress: bool | None = None,
) -> Result:
    """Solves a spec and waits for its result. See `Client.solve`."""
    return Client().solve(spec, parameters, initial=initial, progress=progress)


def analyze(spec: Spec, parameters: Mapping[str, Any] | None = None) -> dict[str, Any]:
    """Says what a spec would do, without solving it."""
    return Client().analyze(spec, parameters)


def example(name: str) -> dict[str, Any]:
    """One of the service's examples, to solve or to change."""
    return Client().example(name)
