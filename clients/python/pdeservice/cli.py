"""The `pde` command."""

import argparse
import json
import sys
import warnings
from collections.abc import Sequence
from dataclasses import asdict
from pathlib import Path
from typing import Any

from . import report
from .client import Client
from .errors import JobFailedError, PdeError, PdeWarning, SpecError, UnreachableError
from .result import FILES, Result, format_of

EXIT_CODES = {SpecError: 3, JobFailedError: 4, UnreachableError: 5}
INTERRUPTED = 130
EXIT_HELP = """exit codes:
  0 done, perhaps with warnings   3 a bad spec
  1 any other error               4 the job failed or was cancelled
  2 a wrong command line          5 the service is unreachable or stays busy"""

# What a command gives: the document for --json, and the text for people.
Output = tuple[Any, str]


def main(arguments: Sequence[str] | None = None) -> int:
    options = _parser().parse_args(arguments)
    for stream in (sys.stdout, sys.stderr):
        # A console with a narrow code page must not turn a result into an error.
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(errors="replace")
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("always", PdeWarning)
            warnings.showwarning = lambda message, *_place, **_more: _complain(f"Warning: {message}")
            document, text = options.run(Client(options.url), options)
        print(json.dumps(document, indent=2) if options.json else text)
        return 0
    except (PdeError, OSError) as error:
        _complain(str(error))
        if options.json:
            print(json.dumps(_error_document(error), indent=2))
        return next((code for kind, code in EXIT_CODES.items() if isinstance(error, kind)), 1)
    except KeyboardInterrupt:
        _complain("Interrupted.")
        return INTERRUPTED


def _complain(text: str) -> None:
    print(report.printable(text), file=sys.stderr)


def _error_document(error: Exception) -> dict[str, Any]:
    faults = {"errors": [asdict(fault) for fault in error.faults]} if isinstance(error, SpecError) else {}
    return {"error": type(error).__name__, "detail": str(error), **faults}


def _spec(options: argparse.Namespace) -> str | Path:
    return sys.stdin.read() + "\n" if options.spec == "-" else Path(options.spec)


def _solve(client: Client, options: argparse.Namespace) -> Output:
    initial = client.result(options.initial) if options.initial else None
    return _deliver(client.solve(_spec(options), dict(options.set), initial=initial), options)


def _result(client: Client, options: argparse.Namespace) -> Output:
    return _deliver(client.result(options.job), options)


def _deliver(result: Result, options: argparse.Namespace) -> Output:
    for path in options.output:
        try:
            result.save(path)
        except (PdeError, OSError):
            _complain(f"The job succeeded, but {path} was not written. To try again: pde result {result.id} -o FILE")
            raise
    return result.summary, "\n".join([repr(result), f"Job {result.id}", *(f"Wrote {path}" for path in options.output)])


def _analyze(client: Client, options: argparse.Namespace) -> Output:
    analysis = client.analyze(_spec(options), dict(options.set))
    stability = analysis.get("stability", {})
    rows = {
        "equation": analysis.get("equation"),
        "class": analysis["class"],
        "scheme": analysis["method"].get("scheme"),
        "solver": analysis["method"].get("solver"),
        "reason": analysis["method"].get("reason"),
        "nodes": analysis["nodes"],
        "steps": analysis.get("steps"),
        "memory": f"{analysis['memoryBytes'] / 2**20:.1f} MB",
        "stable": "yes" if stability.get("stable", True) else "NO",
        # In full, since a rounded limit may lie past the true one.
        "largest stable step": stability.get("maxStableStep"),
    }
    return analysis, report.table([label, str(value)] for label, value in rows.items() if value is not None)


def _examples(client: Client, options: argparse.Namespace) -> Output:
    if options.name:
        spec = client.example(options.name)
        return spec, json.dumps(spec, indent=2)
    titles = client.examples()
    return titles, report.table(titles.items())


def _jobs(client: Client, options: argparse.Namespace) -> Output:
    jobs = client.jobs(status=options.status, name=options.name, limit=options.limit)
    rows = [
        [job["id"], job["status"], f"{int(100 * job['progress'])}%", job["createdAt"][:19] + "Z", job.get("name", "")]
        for job in jobs
    ]
    return jobs, report.table([["id", "status", "done", "created", "name"], *rows]) if jobs else "No jobs."


def _cancel(client: Client, options: argparse.Namespace) -> Output:
    jobs = [client.cancel(job) for job in options.jobs]
    return jobs, report.table([job["id"], job["status"]] for job in jobs)


def _assignment(text: str) -> tuple[str, float | str]:
    name, equals, value = (part.strip() for part in text.partition("="))
    if not (name and equals and value):
        raise argparse.ArgumentTypeError(f"write NAME=VALUE, such as H=0.002, not {text!r}")
    try:
        return name, float(value)
    except ValueError:
        return name, value


def _output(text: str) -> Path:
    """Checked before the solve, which may be long."""
    path = Path(text).expanduser()
    try:
        format_of(path)
    except PdeError as error:
        raise argparse.ArgumentTypeError(str(error)) from None
    if not path.parent.is_dir():
        raise argparse.ArgumentTypeError(f"there is no folder {path.parent}")
    return path


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="pde",
        description="Solves partial differential equations on the PDE Service at PDE_URL, with the key in PDE_API_KEY.",
        epilog=EXIT_HELP,
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    commands = parser.add_subparsers(required=True, metavar="COMMAND")

    def command(run: Any, purpose: str) -> argparse.ArgumentParser:
        own = commands.add_parser(run.__name__.lstrip("_"), help=purpose, description=purpose)
        own.add_argument("--url", help="the service's address, in place of PDE_URL")
        own.add_argument("--json", action="store_true", help="print JSON, for programs")
        own.set_defaults(run=run)
        return own

    solve = command(_solve, "solve a spec and print its main figures")
    analyze = command(_analyze, "say what a spec would do, without solving it")
    result = command(_result, "wait for an earlier job and print its main figures")
    for each in (solve, analyze):
        each.add_argument("spec", help="a JSON or YAML file, or - for standard input")
        each.add_argument(
            "--set", action="append", default=[], type=_assignment, metavar="NAME=VALUE", help="change a parameter"
        )
    for each in (solve, result):
        each.add_argument(
            "-o",
            "--output",
            action="append",
            default=[],
            type=_output,
            metavar="FILE",
            help=f"save as {' '.join(FILES)}",
        )
    solve.add_argument("--initial", metavar="JOB", help="start from the last frame of this job")
    result.add_argument("job", help="its id")
    command(_examples, "list the examples, or print one").add_argument("name", nargs="?")
    jobs = command(_jobs, "list your jobs, newest first")
    jobs.add_argument("--status", choices=["queued", "running", "succeeded", "failed", "cancelled"])
    jobs.add_argument("--name", help="a part of the name")
    jobs.add_argument("--limit", type=int, default=20, help="how many at most (default 20)")
    command(_cancel, "stop jobs").add_argument("jobs", nargs="+", metavar="JOB")
    return parser
