"""Submits specs to one service, and follows their jobs."""

import inspect
import os
import uuid
import warnings
from collections.abc import Mapping
from contextlib import suppress
from typing import Any
from urllib.parse import quote

from . import report
from .connection import Connection, with_query
from .errors import JobFailedError, PdeError
from .progress import ProgressBar
from .result import Result
from .spec import Spec, prepare

DEFAULT_URL = "http://127.0.0.1:8080"
JSON = {"Content-Type": "application/json"}

# The service holds each answer this long, unless the job ends. It is also how often the bar moves.
WAIT = {"Prefer": "wait=1"}
LARGEST_PAGE = 1000


class Client:
    """One service. `url` and `api_key` default to PDE_URL and PDE_API_KEY.

    A request that finds the service busy or restarting is sent again up to `retries` times, when `Retry-After` says.
    """

    def __init__(self, url: str | None = None, api_key: str | None = None, *, retries: int = 8) -> None:
        self._settings = (url or os.environ.get("PDE_URL") or DEFAULT_URL, api_key or os.environ.get("PDE_API_KEY"))
        self._connection = Connection(*self._settings, retries)

    def solve(
        self,
        spec: Spec,
        parameters: Mapping[str, Any] | None = None,
        *,
        initial: Result | None = None,
        progress: bool | None = None,
    ) -> Result:
        """Solves a spec and waits for its result. Ctrl-C cancels the job.

        Args:
            spec: a dictionary, the path of a JSON or YAML file, or its text.
            parameters: other values for some of the spec's own parameters.
            initial: an earlier result to start from.
            progress: whether to show a bar once a second has passed; by default in a terminal or a notebook.
        """
        body = prepare(self._connection, spec, parameters, initial)
        headers = JSON | {"Idempotency-Key": str(uuid.uuid4())}
        bar = ProgressBar(progress)
        job = None
        try:
            job = self._connection.json("/v1/jobs", body, headers | WAIT)
            return self._follow(job, bar)
        except KeyboardInterrupt:
            # The first answer may not have come. The same key then finds the job, if there is one.
            hasty = Connection(*self._settings, retries=0)
            with suppress(PdeError):
                job = job or hasty.json("/v1/jobs", body, headers)
                hasty.json(f"/v1/jobs/{job['id']}/cancel", b"")
            raise

    def result(self, job_id: str, *, progress: bool | None = None) -> Result:
        """Waits for a job that was submitted earlier. Ctrl-C leaves it running."""
        return self._follow(self._connection.json(_job_path(job_id)), ProgressBar(progress))

    def analyze(self, spec: Spec, parameters: Mapping[str, Any] | None = None) -> dict[str, Any]:
        """Says what a spec would do, without solving it."""
        analysis: dict[str, Any] = self._connection.json(
            "/v1/analyze", prepare(self._connection, spec, parameters), JSON
        )
        _warn(analysis)
        return analysis

    def examples(self) -> dict[str, str]:
        """The titles of the service's examples, by name."""
        return {each["name"]: each["title"] for each in self._connection.json("/v1/examples")["examples"]}

    def example(self, name: str) -> dict[str, Any]:
        """One of the service's examples, to solve or to change."""
        spec: dict[str, Any] = self._connection.json(f"/v1/examples/{quote(name, safe='')}")
        return spec

    def jobs(self, *, status: str | None = None, name: str | None = None, limit: int = 50) -> list[dict[str, Any]]:
        """Your jobs, newest first. `name` is any part of the name."""
        found: list[dict[str, Any]] = []
        cursor = None
        while len(found) < limit:
            query = {"status": status, "name": name, "limit": min(LARGEST_PAGE, limit - len(found)), "cursor": cursor}
            page = self._connection.json(with_query("/v1/jobs", query))
            found += page["jobs"]
            cursor = page["next"]
            if cursor is None:
                break
        return found

    def cancel(self, job_id: str) -> dict[str, Any]:
        """Stops a job and returns it. One that has ended stays as it is."""
        job: dict[str, Any] = self._connection.json(f"{_job_path(job_id)}/cancel", b"")
        return job

    def _follow(self, job: dict[str, Any], bar: ProgressBar) -> Result:
        try:
            while job["status"] in ("queued", "running"):
                bar.update(job["status"], job["progress"])
                job = self._connection.json(_job_path(job["id"]), headers=WAIT)
        finally:
            bar.clear()
        if job["status"] != "succeeded":
            error = job.get("error", {"code": "CANCELLED", "detail": "Someone cancelled it."})
            raise JobFailedError(job["id"], error["code"], error["detail"])
        _warn(job["summary"])
        return Result(self._connection, job)


def _job_path(job_id: str) -> str:
    return f"/v1/jobs/{quote(job_id.strip(), safe='')}"


def _warn(document: dict[str, Any]) -> None:
    """Each warning points at the user's own line, however deep in this package it is raised."""
    level = 1
    frame = inspect.currentframe()
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        level += 1
        frame = frame.f_back
    for warning in report.warnings_of(document):
        warnings.warn(warning, stacklevel=level)
