"""Peer: Kuramoto-Sivashinsky with py-pde's compiled rate under SciPy's BDF, its compilation left out.

py-pde's own explicit steppers are held to steps of 3e-4 on this grid, and take longer.
Prints seconds and the value in one cell at t = 50. Usage: kuramoto_sivashinsky.py CELLS
"""

import math
import sys
import time

import pde

grid = pde.CartesianGrid([(0, 32 * math.pi)], int(sys.argv[1]), periodic=True)
field = pde.ScalarField.from_expression(grid, "cos(x/16)*(1+sin(x/16))+0.1*cos(3*x/4)")
solver = pde.ScipySolver(pde.KuramotoSivashinskyPDE(), method="BDF", rtol=1e-7, atol=1e-7)
step = solver.make_stepper(field, dt=1e-3)
step(field.copy(), 0, 0.01)
start = time.perf_counter()
step(field, 0, 50)
print(f"{time.perf_counter() - start:.6f} {field.data[100]:.9g}")
