"""Peer: Cahn-Hilliard with py-pde's compiled adaptive Runge-Kutta stepper, its compilation left out.

Prints seconds and the value in one cell at t = 100. Usage: cahn_hilliard.py CELLS
"""

import sys
import time

import pde

cells = int(sys.argv[1])
grid = pde.CartesianGrid([(0, cells)] * 2, cells)
field = pde.ScalarField.from_expression(grid, "0.3*sin(0.7*x+0.3)*cos(0.5*y)+0.2*cos(x*y/800)")
solver = pde.RungeKuttaSolver(pde.CahnHilliardPDE(), adaptive=True, tolerance=1e-5)
step = solver.make_stepper(field, dt=1e-3)
step(field.copy(), 0, 0.01)
start = time.perf_counter()
step(field, 0, 100)
print(f"{time.perf_counter() - start:.6f} {field.data[100, 60]:.9g}")
