"""The service under test, seen as a client sees it."""

import contextlib
import http.client
import json
import os
import re
import socket
import subprocess
import time
import urllib.parse
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from .tools import BUILD, Failed

Json = dict[str, Any]
LIVENESS = "/actuator/health/liveness"
READINESS = "/actuator/health/readiness"
WARM_SECONDS = 3
MOST_WARM_ROUNDS = 40
IDLE_SECONDS = 15
"""The service closes a connection that idles for long, as while a slow peer runs. Past this, a new one is made."""


@dataclass(frozen=True)
class Run:
    """A job that succeeded, and the seconds from its request to its summary."""

    seconds: float
    path: str
    summary: Json

    def pace(self) -> float:
        """Nanoseconds for a node and step. A steady job counts as one step."""
        return float(1e9 * self.seconds / self.summary["nodes"] / (self.summary.get("steps") or 1))

    def method(self) -> str:
        """The scheme and the solver that the service took, and its steps."""
        names = [self.summary["method"].get(key) for key in ("scheme", "solver")]
        return ", ".join([*filter(None, names), f"{self.summary['steps']:,} steps"])


class Service:
    """Requests share one connection, as a client library's do."""

    def __init__(self, url: str, pid: int | None) -> None:
        self.url, self.pid = url, pid
        parts = urllib.parse.urlsplit(url)
        self._prefix = parts.path
        self._connection = http.client.HTTPConnection(parts.netloc)
        self._last_used = time.monotonic()

    def _exchange(self, method: str, path: str, data: bytes | None = None, wait: bool = False) -> bytes:
        headers = {"Content-Type": "application/json"} | ({"Prefer": "wait=50"} if wait else {})
        if time.monotonic() > self._last_used + IDLE_SECONDS:
            self._connection.close()
        try:
            self._connection.request(method, self._prefix + path, data, headers)
            response = self._connection.getresponse()
            answer = response.read()
        except OSError:
            self._connection.close()
            raise
        self._last_used = time.monotonic()
        if response.status >= 400:
            raise Failed(f"{method} {path} answered {response.status}: {answer.decode()}")
        return answer

    def call(self, method: str, path: str, body: Json | None = None, wait: bool = False) -> Json:
        data = None if body is None else json.dumps(body).encode()
        answer: Json = json.loads(self._exchange(method, path, data, wait) or "{}")
        return answer

    @contextlib.contextmanager
    def submitted(self, spec: Json) -> Iterator[str]:
        """Gives the path of a job that may still be waiting or running, and deletes the job afterwards."""
        path = "/v1/jobs/" + self.call("POST", "/v1/jobs", spec)["id"]
        try:
            yield path
        finally:
            self.call("DELETE", path)

    @contextlib.contextmanager
    def solved(self, spec: Json) -> Iterator[Run]:
        start = time.perf_counter()
        job = self.call("POST", "/v1/jobs", spec, wait=True)
        path = "/v1/jobs/" + job["id"]
        try:
            while job["status"] in ("queued", "running"):
                job = self.call("GET", path, wait=True)
            if job["status"] != "succeeded":
                raise Failed(f"the job ended as {job['status']}: {job.get('error')}")
            yield Run(time.perf_counter() - start, path, job["summary"])
        finally:
            self.call("DELETE", path)

    def solve(self, spec: Json) -> Run:
        with self.solved(spec) as run:
            return run

    def metric(self, name: str) -> float:
        metrics = self._exchange("GET", "/actuator/prometheus").decode()
        line = re.search(rf"^{name}.* (\S+)$", metrics, re.MULTILINE)
        if line is None:
            raise Failed(f"the service does not report {name}")
        return float(line.group(1))

    def _compiler_seconds(self) -> float:
        return self.metric("jvm_compilation_time_ms_total") / 1e3

    def settle(self, work: Callable[[], object]) -> None:
        """Repeats some work until the compiler rests: until then, it takes a core and the code is not the last."""
        for _ in range(MOST_WARM_ROUNDS):
            start, compiled = time.perf_counter(), self._compiler_seconds()
            while time.perf_counter() < start + WARM_SECONDS:
                work()
            if self._compiler_seconds() - compiled < 0.05 * (time.perf_counter() - start):
                return

    def warm(self, spec: Json) -> Run:
        self.settle(lambda: self.solve(spec))
        return self.solve(spec)

    def is_ready(self) -> bool:
        try:
            return bool(self.call("GET", READINESS)["status"] == "UP")
        except (OSError, Failed):
            return False


def _free_port() -> int:
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return int(probe.getsockname()[1])


@contextlib.contextmanager
def started(checkout: Path, name: str = "service") -> Iterator[Service]:
    """Starts the service with a checkout's ./run, on SERVER_PORT or else a free port, and stops it afterwards."""
    port = os.environ.get("SERVER_PORT") or str(_free_port())
    if Service(f"http://127.0.0.1:{port}", None).is_ready():
        raise Failed(f"a service already answers on port {port}: measure it with --url, or unset SERVER_PORT")
    BUILD.mkdir(parents=True, exist_ok=True)
    log = BUILD / f"{name}.log"
    with log.open("w") as sink:
        process = subprocess.Popen([checkout / "run"], env=os.environ | {"SERVER_PORT": port}, stdout=sink, stderr=sink)
    try:
        service = Service(f"http://127.0.0.1:{port}", process.pid)
        while not service.is_ready():
            if process.poll() is not None:
                raise Failed(f"the service did not start: see {log}")
            time.sleep(0.05)
        yield service
    finally:
        process.terminate()
        process.wait()
