"""The client and the command against a running service, at PDE_URL."""

import json
import math
import os
import pickle
import signal
import subprocess
import sys
import tempfile
import time
import unittest
import warnings
from pathlib import Path
from unittest import mock

import numpy as np
import pdeservice

# Steady conduction through a slab: the flow is k·ΔT/L, and the middle is at the mean.
WALL = """\
name: Wall <b>π</b>  # a comment, which JSON cannot hold
parameters: {L: 0.2, k: 0.8}
domain: {x: {to: L, intervals: 10}}
equation: {type: heat, conductivity: k}
boundaries:
  xMin: {type: dirichlet, value: 20}
  xMax: {type: dirichlet, value: -10}
output: {probes: {middle: {x: L/2}}}
"""


def cooling(intervals=40, **more):
    """A sine that decays as exp(-pi^2 t)."""
    return {
        "domain": {"x": {"to": 1, "intervals": intervals}},
        "equation": {"type": "heat", "diffusivity": 1},
        "initial": "sin(pi*x)",
        "boundaries": {"others": {"type": "dirichlet", "value": 0}},
        "time": {"end": 0.05},
        "output": {"probes": {"middle": {"x": 0.5}}},
        **more,
    }


def endless(name):
    return cooling(2000, name=name, time={"end": 5, "step": 1e-7}, method={"scheme": "implicit"})


BLOW_UP = cooling(equation={"type": "heat", "diffusivity": 1, "source": "1000*u^2"}, time={"end": 1})


class InFolder(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def write(self, name, content, encoding="utf-8"):
        path = self.folder / name
        path.write_bytes((content if isinstance(content, str) else json.dumps(content)).encode(encoding))
        return path


class LibraryTest(InFolder):
    def test_a_sweep_is_a_table_and_each_case_a_result(self):
        result = pdeservice.solve(WALL + "sweep: {k: [1, 2], L: [0.1, 0.3]}\n")

        table = result.sweep()

        np.testing.assert_allclose(table["boundaries.xMin.inflow"], 30 * table["k"] / table["L"])
        self.assertEqual(len(table), 4)
        self.assertAlmostEqual(float(result.case(3).to_xarray().x[-1]), 0.3)

    def test_a_yaml_file_takes_other_parameters(self):
        result = pdeservice.solve(self.write("wall.yaml", WALL, "utf-16"), parameters={"L": np.float32(0.5)})

        self.assertAlmostEqual(result.summary["boundaries"]["xMin"]["inflow"], 0.8 * 30 / 0.5)

    def test_a_misspelt_parameter_is_no_new_one(self):
        with self.assertRaisesRegex(pdeservice.SpecError, "no parameter 'K'. It has L, k"):
            pdeservice.solve(WALL, parameters={"K": 1})

    def test_faults_print_each_pointer_and_survive_a_process_pool(self):
        with self.assertRaises(pdeservice.SpecError) as caught:
            pdeservice.solve(cooling(initial="sin(", time={"end": 1, "stp": 0.1}))

        error = pickle.loads(pickle.dumps(caught.exception))
        self.assertEqual({fault.pointer for fault in error.faults}, {"/initial", "/time/stp"})
        self.assertRegex(str(error), r"/time/stp: .*'step'")

    def test_a_failed_job_raises_its_code(self):
        with self.assertRaises(pdeservice.JobFailedError) as caught:
            pdeservice.solve(BLOW_UP)

        self.assertIn(caught.exception.code, ("DIVERGED", "NOT_CONVERGED"))

    def test_a_warning_points_at_the_callers_line(self):
        with warnings.catch_warnings(record=True) as heard:
            warnings.simplefilter("always")
            pdeservice.solve(cooling(time={"end": 0.05, "step": 100}))

        self.assertEqual((heard[0].message.code, heard[0].filename), ("STEP_TOO_LONG", __file__))

    def test_xarray_has_each_value_at_its_place(self):
        result = pdeservice.solve(
            {
                "domain": {"x": {"to": 3, "intervals": 3}, "y": {"points": [0, 0.1, 1]}},
                "equation": {"type": "heat", "diffusivity": 1, "source": 1},
                "initial": "x + 10*y",
                "boundaries": {"others": {"type": "dirichlet", "value": "x + 10*y + t"}},
                "time": {"end": 2, "step": 1},
                "output": {"every": 1},
                "units": {"u": "degC", "length": "m", "time": "s"},
            }
        )

        data = result.to_xarray()

        self.assertEqual(data.u.dims, ("t", "y", "x"))
        self.assertAlmostEqual(float(data.u.sel(t=1, x=2, y=0.1)), 4)
        self.assertEqual([data[name].units for name in ("u", "x", "t")], ["degC", "m", "s"])

    def test_history_is_a_frame_or_without_pandas_plain_lists(self):
        result = pdeservice.solve(cooling())

        frame = result.history()
        with mock.patch.dict(sys.modules, {"pandas": None}):
            plain = result.history()

        np.testing.assert_allclose(frame["middle"], np.exp(-(math.pi**2) * frame.index), atol=3e-4)
        self.assertEqual(plain, {"t": list(frame.index), "middle": list(frame["middle"])})

    def test_a_second_stage_goes_on_from_the_first_on_any_grid(self):
        first = pdeservice.solve(cooling())

        for second in (pdeservice.solve(cooling(initial=first)), pdeservice.solve(cooling(100), initial=first)):
            self.assertAlmostEqual(
                second.summary["probes"]["middle"]["value"], math.exp(-(math.pi**2) * 0.1), delta=3e-4
            )

    def test_a_stage_crosses_to_another_grid_around_a_cutout(self):
        def plate(intervals, **more):
            axis = {"to": 1, "intervals": intervals}
            return {
                "domain": {"x": axis, "y": axis, "cutouts": {"hole": "(x - 0.5)^2 + (y - 0.5)^2 < 0.04"}},
                "equation": {"type": "heat", "diffusivity": 1},
                "boundaries": {"others": {"type": "dirichlet", "value": "x + 2*y"}},
                "output": {"probes": {"p": {"x": 0.2, "y": 0.1}}},
                **more,
            }

        second = pdeservice.solve(plate(30, time={"end": 1e-4}), initial=pdeservice.solve(plate(20)))

        self.assertAlmostEqual(second.summary["probes"]["p"]["value"], 0.4, delta=1e-4)

    def test_a_table_names_a_file_beside_the_spec(self):
        spec = WALL.replace("value: -10", "value: outside(1.5)") + "tables: {outside: {csv: log.csv}}\n"
        for encoding in ("utf-8-sig", "utf-16", "cp1252"):
            self.write("log.csv", "Zeit;Außen °C\r\n1;-4,5\r\n2;-5,5\r\n", encoding)

            result = pdeservice.solve(self.write("wall.yaml", spec))

            self.assertAlmostEqual(result.summary["probes"]["middle"]["value"], 7.5)

    def test_a_notebook_shows_the_plot_and_the_name_as_text(self):
        page = pdeservice.solve(WALL)._repr_html_()

        self.assertIn("Wall &lt;b&gt;π&lt;/b&gt;", page)
        self.assertIn("data:image/png;base64,iVBOR", page)
        self.assertIn("probe middle", page)


class CommandTest(InFolder):
    def pde(self, *arguments, **environment):
        command = [sys.executable, "-m", "pdeservice", *map(str, arguments)]
        return subprocess.run(command, capture_output=True, text=True, env=os.environ | environment, check=False)

    def test_solve_prints_the_probes_and_writes_by_extension(self):
        wall = self.write("wall.yaml", WALL)

        done = self.pde("solve", wall, "--set", "k=0.4", "-o", self.folder / "u.nc", "-o", self.folder / "u.PNG")

        self.assertRegex(done.stdout, r"probe middle +5\n(.|\n)*inflow xMin +60\n")
        self.assertEqual((self.folder / "u.nc").read_bytes()[:3], b"CDF")
        self.assertEqual((self.folder / "u.PNG").read_bytes()[1:4], b"PNG")
        self.assertAlmostEqual(json.loads(self.pde("solve", wall, "--json").stdout)["max"], 20)

    def test_exit_codes_tell_the_failures_apart(self):
        wall = self.write("wall.yaml", WALL)
        ends = [
            self.pde("solve", wall, "-o", "u.xlsx"),
            self.pde("solve", self.write("bad.json", '{"domain": }')),
            self.pde("solve", self.write("blow-up.json", BLOW_UP)),
            self.pde("solve", wall, PDE_URL="nonsense:port"),
            self.pde("cancel", "no-such-job"),
        ]

        self.assertEqual([end.returncode for end in ends], [2, 3, 4, 5, 1])
        self.assertFalse([end.stderr for end in ends if "Traceback" in end.stderr])

    def test_an_example_can_be_listed_saved_and_analysed(self):
        self.assertIn("steel-rod", self.pde("examples").stdout)

        rod = self.write("rod.json", self.pde("examples", "steel-rod").stdout)

        self.assertRegex(self.pde("analyze", rod).stdout, r"class +parabolic")

    def test_ctrl_c_cancels_the_job_before_its_first_answer_and_after(self):
        client = pdeservice.Client()
        for patience in (0, 1.5):
            name = f"Endless \x1b[31m{time.time_ns()}"
            command = [sys.executable, "-m", "pdeservice", "solve", self.write("endless.json", endless(name))]
            # A job that a shell starts in the background inherits an ignored SIGINT.
            with subprocess.Popen(
                command, stderr=subprocess.DEVNULL, preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)
            ) as solving:
                while not client.jobs(name=name):
                    self.assertIsNone(solving.poll())
                    time.sleep(0.02)
                time.sleep(patience)
                solving.send_signal(signal.SIGINT)

            self.assertEqual(solving.returncode, 130)
            self.assertEqual([job["status"] for job in client.jobs(name=name)], ["cancelled"])
            self.assertRegex(self.pde("jobs", "--name", name).stdout, r"cancelled .*Endless  \[31m")
