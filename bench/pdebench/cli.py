"""The command line."""

import argparse
import contextlib
import platform
import re
import sys
from pathlib import Path

from . import cliffs, downloads, growth, ratios, small, specs, tolerance
from .jobs import JOBS
from .report import Report
from .service import Service, started
from .tools import Failed, cores

PARTS = ["machine", "ratios", "cliffs", "growth", "downloads", "tolerance", "small"]
NAMES = [job.name for job in JOBS] + [ratios.BRUSSELATOR]


def _arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog="bench/run",
        description="Times jobs through the HTTP API, in turn with their peers, and prints Markdown tables. It starts "
        "./run, which honours JAVA_HOME and JAVA_OPTS. It installs nothing, and names what is missing.",
        epilog="The exit status is 1 if a job failed, answers disagreed or something could not be measured.",
    )
    parser.add_argument("parts", nargs="*", metavar="PART", help=f"any of {', '.join(PARTS)} (default: all)")
    parser.add_argument("--job", action="append", choices=NAMES, help="only this job; may be repeated")
    parser.add_argument("--rounds", type=int, default=5, help="fewest timed runs of each side (default: 5)")
    parser.add_argument("--url", help="measure a service that is already running on this machine")
    parser.add_argument("--pid", type=int, help="that service's process, whose heap growth and downloads read")
    arguments = parser.parse_args()
    for part in set(arguments.parts) - set(PARTS):
        parser.error(f"there is no part {part}: choose from {', '.join(PARTS)}")
    if arguments.rounds < 1:
        parser.error("--rounds must be at least 1")
    return arguments


def _processor() -> str:
    info = Path("/proc/cpuinfo")
    model = re.search(r"model name\s*: (.*)", info.read_text()) if info.exists() else None
    return model.group(1) if model else platform.machine()


def _measure(service: Service, report: Report, parts: list[str], names: list[str]) -> None:
    jobs = [job for job in JOBS if job.name in names]
    kernel = service.solve(specs.ROD).summary["method"]["kernel"]
    java = service.call("GET", "/actuator/info").get("java", {}).get("version", "of unknown version")
    print(f"{_processor()}, {cores()} cores; Java {java}, {kernel} kernels; medians of {report.rounds}+ rounds.")
    service.warm(specs.ROD)
    if "machine" in parts:
        ratios.machine(report)
    if "ratios" in parts:
        ratios.measure(service, report, jobs, ratios.BRUSSELATOR in names)
    if "cliffs" in parts:
        cliffs.measure(service, report, jobs)
    if "growth" in parts:
        growth.measure(service, report, jobs)
    if "downloads" in parts:
        downloads.measure(service, report)
    if "tolerance" in parts:
        tolerance.measure(service, report)
    if "small" in parts:
        small.measure(service, report)


def main() -> int:
    arguments = _arguments()
    report = Report(arguments.rounds)
    running = contextlib.nullcontext(Service(arguments.url.rstrip("/"), arguments.pid)) if arguments.url else started()
    try:
        with running as service:
            _measure(service, report, arguments.parts or PARTS, arguments.job or NAMES)
    except (Failed, OSError) as fault:
        print(f"bench/run: {fault}", file=sys.stderr)
        return 1
    return int(report.incomplete)
