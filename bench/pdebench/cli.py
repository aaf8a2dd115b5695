"""The command line."""

import argparse
import contextlib
import platform
import re
import sys
from pathlib import Path

from . import (
    cliffs,
    downloads,
    everyday,
    features,
    fresh,
    growth,
    ratios,
    small,
    specs,
    sweeps,
    tolerance,
    twins,
    versions,
)
from .jobs import JOBS
from .report import Report
from .service import Service, started
from .tools import ROOT, Failed, cores

GRID_JOBS = [job.name for job in JOBS]
PARTS: dict[str, list[str]] = {
    "machine": [],
    "ratios": [*GRID_JOBS, ratios.BRUSSELATOR],
    "everyday": list(everyday.JOBS),
    "twins": list(twins.TWINS),
    "cliffs": GRID_JOBS,
    "features": list(features.FEATURES),
    "growth": GRID_JOBS,
    "downloads": [],
    "tolerance": [],
    "small": [],
    "sweep": [],
    "fresh": fresh.NAMES,
    "versions": [*GRID_JOBS, ratios.BRUSSELATOR],
}
"""Each part, with the names by which --job picks its rows."""
NAMES = list(dict.fromkeys(name for names in PARTS.values() for name in names))


def _arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog="bench/run",
        description="Times jobs through the HTTP API, in turn with their peers, and prints Markdown tables. It starts "
        "./run, which honours JAVA_HOME and JAVA_OPTS. It installs nothing, and names what is missing.",
        epilog="The exit status is 1 if a job failed, answers disagreed or something could not be measured.",
    )
    parser.add_argument("parts", nargs="*", metavar="PART", help=f"any of {', '.join(PARTS)} (default: all)")
    parser.add_argument(
        "--job",
        action="append",
        choices=NAMES,
        metavar="JOB",
        help=f"only this one; may be repeated: {', '.join(NAMES)}",
    )
    parser.add_argument("--rounds", type=int, default=5, help="fewest timed runs of each side (default: 5)")
    where = parser.add_mutually_exclusive_group()
    where.add_argument("--checkout", type=Path, default=ROOT, help="start this checkout's ./run")
    where.add_argument("--url", help="measure a service that is already running on this machine")
    parser.add_argument("--against", type=Path, help="the other checkout, which versions starts as well")
    parser.add_argument("--pid", type=int, help="that service's process, whose heap growth and downloads read")
    arguments = parser.parse_args()
    for part in set(arguments.parts) - set(PARTS):
        parser.error(f"there is no part {part}: choose from {', '.join(PARTS)}")
    if arguments.rounds < 1:
        parser.error("--rounds must be at least 1")
    for checkout in (arguments.checkout, arguments.against):
        if checkout and not (checkout / "run").is_file():
            parser.error(f"{checkout} is not a checkout: it has no ./run")
    if "versions" in arguments.parts and not arguments.against:
        parser.error("versions needs another checkout: name it with --against")
    if arguments.url and "fresh" in arguments.parts:
        parser.error("fresh starts the service itself: leave out --url")
    if arguments.job:
        having = [part for part, names in PARTS.items() if set(names) & set(arguments.job)]
        for part in arguments.parts:
            if PARTS[part] and part not in having:
                parser.error(f"{part} has none of those jobs: choose from {', '.join(PARTS[part])}")
        arguments.parts = arguments.parts or having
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
    if parts != ["fresh"]:
        service.warm(specs.ROD)
    if "machine" in parts:
        ratios.machine(report)
    if "ratios" in parts:
        ratios.measure(service, report, jobs, ratios.BRUSSELATOR in names)
    if "everyday" in parts:
        everyday.measure(service, report, names)
    if "twins" in parts:
        twins.measure(service, report, names)
    if "cliffs" in parts:
        cliffs.measure(service, report, jobs)
    if "features" in parts:
        features.measure(service, report, names)
    if "growth" in parts:
        growth.measure(service, report, jobs)
    if "downloads" in parts:
        downloads.measure(service, report)
    if "tolerance" in parts:
        tolerance.measure(service, report)
    if "small" in parts:
        small.measure(service, report)
    if "sweep" in parts:
        sweeps.measure(service, report)


def main() -> int:
    arguments = _arguments()
    report = Report(arguments.rounds)
    parts, names, checkout = arguments.parts or list(PARTS), arguments.job or NAMES, arguments.checkout.resolve()
    url = arguments.url
    running = contextlib.nullcontext(Service(url.rstrip("/"), arguments.pid)) if url else started(checkout)
    try:
        with running as service:
            _measure(service, report, parts, names)
            if "versions" in parts and arguments.against:
                with started(arguments.against.resolve(), "other") as other:
                    other.warm(specs.ROD)
                    versions.measure(service, other, report, names)
        if "fresh" in parts and not url:
            fresh.measure(checkout, report, names)
    except (Failed, OSError) as fault:
        print(f"bench/run: {fault}", file=sys.stderr)
        return 1
    return int(report.incomplete)
