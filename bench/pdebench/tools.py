"""Finds, builds and runs the programs that the benchmarks need. Nothing is ever installed."""

import functools
import os
import shutil
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
PEERS = ROOT / "bench" / "peers"
BUILD = ROOT / "target" / "bench"
OPTIMISED = ["-O3", "-march=native"]


class Missing(Exception):
    """A measurement cannot be taken until the user provides something."""


class Failed(Exception):
    """A job failed, or two answers that should agree do not."""


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def need(program: str, packages: str) -> str:
    found = shutil.which(program)
    if found is None:
        raise Missing(f"{program} is missing (Debian: apt-get install {packages})")
    return found


def output(command: list[str]) -> str:
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    if done.returncode != 0:
        raise Failed(f"{' '.join(command)} failed: {done.stderr.strip() or done.stdout.strip()}")
    return done.stdout


def numbers(command: list[str]) -> list[float]:
    return [float(word) for word in output(command).split()]


def _compiled(name: str, compiler: str, flags: list[str]) -> str:
    BUILD.mkdir(parents=True, exist_ok=True)
    program = str(BUILD / name)
    output([compiler, *OPTIMISED, str(PEERS / f"{name}.c"), "-o", program, *flags, "-lm"])
    return program


@functools.cache
def c_peer(name: str) -> list[str]:
    return [_compiled(name, need("gcc", "gcc"), ["-fopenmp"])]


@functools.cache
def hypre_peer(name: str) -> list[str]:
    packages = "libhypre-dev libopenmpi-dev"
    headers = Path(os.environ.get("HYPRE_INCLUDE", "/usr/include/hypre"))
    if not (headers / "HYPRE_struct_ls.h").exists():
        raise Missing(f"hypre is not in {headers} (set HYPRE_INCLUDE; Debian: apt-get install {packages})")
    program = _compiled(name, need("mpicc", packages), [f"-I{headers}", "-lHYPRE"])
    as_root = ["--allow-run-as-root"] if os.geteuid() == 0 else []
    return [need("mpirun", packages), *as_root, "--use-hwthread-cpus", "-n", str(cores()), program]


@functools.cache
def _python_with(module: str, *pythons: str) -> str | None:
    for python in filter(shutil.which, pythons):
        if subprocess.run([python, "-c", f"import {module}"], capture_output=True, check=False).returncode == 0:
            return python
    return None


def scipy_peer(name: str) -> list[str]:
    python = _python_with("scipy", sys.executable, "/usr/bin/python3")
    if python is None:
        raise Missing("SciPy is missing (Debian: apt-get install python3-scipy)")
    return [python, str(PEERS / f"{name}.py")]


def py_pde_peer(name: str) -> list[str]:
    python = _python_with("pde", os.environ.get("PY_PDE_PYTHON", sys.executable))
    if python is None:
        raise Missing(
            "py-pde is missing (micromamba create -p DIR -c conda-forge py-pde; PY_PDE_PYTHON=DIR/bin/python)"
        )
    return [python, str(PEERS / f"{name}.py")]
