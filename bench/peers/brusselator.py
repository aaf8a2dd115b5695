"""Peer: the 1D Brusselator on 500 inner nodes to t = 10, by SciPy's solve_ivp with its exact, sparse Jacobian.

Prints seconds, then both fields at the inner nodes. Usage: brusselator.py METHOD TOLERANCE
"""

import sys
import time
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray
from scipy import sparse
from scipy.integrate import solve_ivp

Vector: TypeAlias = NDArray[np.float64]
N = 500
LINK = 0.02 * (N + 1) ** 2


def diffusion(u: Vector, edge: float) -> Vector:
    padded = np.concatenate(([edge], u, [edge]))
    change: Vector = LINK * (padded[:-2] - 2 * u + padded[2:])
    return change


def rate(_t: float, y: Vector) -> Vector:
    a, b = y[:N], y[N:]
    reaction = a * a * b
    return np.concatenate((1 + reaction - 4 * a + diffusion(a, 1), 3 * a - reaction + diffusion(b, 3)))


def jacobian(_t: float, y: Vector) -> sparse.csc_matrix:
    a, b = y[:N], y[N:]
    links = np.full(2 * N - 1, LINK)
    links[N - 1] = 0
    diagonal = np.concatenate((2 * a * b - 4, -a * a)) - 2 * LINK
    return sparse.diags([3 - 2 * a * b, links, diagonal, links, a * a], [-N, -1, 0, 1, N], format="csc")


def solve(method: str, tolerance: float) -> Vector:
    x = np.arange(1, N + 1) / (N + 1)
    initial = np.concatenate((1 + 0.5 * np.sin(2 * np.pi * x), np.full(N, 3.0)))
    result = solve_ivp(rate, (0, 10), initial, method, t_eval=[10], jac=jacobian, rtol=tolerance, atol=tolerance)
    last: Vector = result.y[:, -1]
    return last


if __name__ == "__main__":
    solve(sys.argv[1], 1e-3)
    start = time.perf_counter()
    fields = solve(sys.argv[1], float(sys.argv[2]))
    print(time.perf_counter() - start, *fields)
