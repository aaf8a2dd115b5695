"""What can go wrong, and what the service warns of."""

from collections.abc import Iterable
from dataclasses import dataclass


@dataclass(frozen=True)
class Fault:
    """One thing that is wrong with a spec. `detail` includes the cure."""

    pointer: str
    code: str
    detail: str

    def __str__(self) -> str:
        return f"{self.pointer}: {self.detail}" if self.pointer else self.detail


class PdeError(Exception):
    """The base of this package's exceptions. Each keeps its parts in `args`, so that it can be pickled."""


class SpecError(PdeError):
    """The spec cannot be solved as it stands."""

    def __init__(self, faults: Iterable[Fault]) -> None:
        self.faults = tuple(faults)
        super().__init__(self.faults)

    def __str__(self) -> str:
        count = "a fault" if len(self.faults) == 1 else f"{len(self.faults)} faults"
        return "\n  ".join([f"The spec has {count}:", *map(str, self.faults)])


class JobFailedError(PdeError):
    """The job was accepted, but failed or was cancelled."""

    def __init__(self, job_id: str, code: str, detail: str) -> None:
        super().__init__(job_id, code, detail)
        self.job_id = job_id
        self.code = code
        self.detail = detail

    def __str__(self) -> str:
        return f"Job {self.job_id} ended as {self.code}. {self.detail}"


class RefusedError(PdeError):
    """The service refused a request, and would do so again: a wrong key, or a job that is gone."""

    def __init__(self, status: int, code: str, detail: str) -> None:
        super().__init__(status, code, detail)
        self.status = status
        self.code = code
        self.detail = detail

    def __str__(self) -> str:
        return f"{self.code} ({self.status}): {self.detail}"


class UnreachableError(PdeError):
    """The service does not answer, or stayed busy through every retry."""


class PdeWarning(UserWarning):
    """Something to know before trusting a result."""

    def __init__(self, code: str, pointer: str | None, detail: str) -> None:
        super().__init__(code, pointer, detail)
        self.code = code
        self.pointer = pointer
        self.detail = detail

    def __str__(self) -> str:
        return f"{self.code} at {self.pointer}: {self.detail}" if self.pointer else f"{self.code}: {self.detail}"


def spec_error(pointer: str, detail: str) -> SpecError:
    """A fault that shows before the spec is sent."""
    return SpecError([Fault(pointer, "INVALID_VALUE", detail)])
