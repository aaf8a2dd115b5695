"""Each grid job with its peer and its targets."""

import math
from collections.abc import Callable
from dataclasses import dataclass

from . import specs
from .service import Json
from .tools import Failed, c_peer, hypre_peer, scipy_peer


@dataclass(frozen=True)
class Job:
    name: str
    title: str
    spec: Callable[[int], Json]
    intervals: int
    prime: int
    """A prime number of intervals near the usual one."""
    peer: Callable[[], list[str]]
    """A command that prints its seconds, then the centre value."""
    wanted: float
    agreement: float
    """The relative difference that round-off, or the solvers' tolerance, may leave between the centre values."""
    bytes_a_node: int | None = None
    operations: int | None = None
    """Additions and multiplications of the peer's formula for one node and step."""
    traffic: int | None = None
    """Bytes that the peer's loops read and write for one node and step."""

    def disagreement(self, answers: list[float]) -> float:
        """The relative spread of both sides' centre values, which must be within `agreement`."""
        difference = (max(answers) - min(answers)) / abs(answers[-1])
        if not all(map(math.isfinite, answers)) or difference > self.agreement:
            raise Failed(f"the service's and the peer's centre values differ: {answers}")
        return difference


JOBS = [
    Job(
        "explicit2d", "2D explicit, 2049², 1,000 steps", specs.explicit2d, 2048, 2039,
        lambda: [*c_peer("explicit2d"), "2049", "1000"], 1.5, 1e-11, bytes_a_node=32, operations=6, traffic=16,
    ),
    Job(
        "cn", "1D Crank-Nicolson, 100,000 intervals, 2,000 steps", specs.crank_nicolson, 100_000, 100_003,
        lambda: [*c_peer("implicit"), "cn", "100000", "2000", "1e-5"], 1.5, 1e-7, operations=9, traffic=56,
    ),
    Job(
        "adi", "2D ADI, 1025², 200 steps", specs.adi, 1024, 1021,
        lambda: [*c_peer("implicit"), "adi", "1024", "200", "1e-4"], 1.5, 1e-10,
        bytes_a_node=32, operations=18, traffic=48,
    ),
    Job(
        "multigrid", "Poisson, k = 1 + 9xy, 2049², residual 1e-8", specs.poisson_varying, 2048, 2039,
        lambda: [*hypre_peer("hypre2d"), "2048"], 1.5, 1e-6, bytes_a_node=160,
    ),
    Job(
        "fft", "Poisson, constant k, 2049²", specs.poisson, 2048, 2039,
        lambda: [*scipy_peer("poisson_dst"), "2048"], 1.0, 1e-8,
    ),
    Job(
        "explicit3d", "3D explicit, 257³, 100 steps", specs.explicit3d, 256, 251,
        lambda: [*c_peer("explicit3d"), "257", "100"], 1.2, 1e-11, bytes_a_node=32, operations=8, traffic=16,
    ),
    Job(
        "leapfrog", "2D leapfrog, 2049², 1,000 steps", specs.leapfrog, 2048, 2039,
        lambda: [*c_peer("leapfrog2d"), "2049", "1000"], 1.2, 1e-9, operations=7, traffic=24,
    ),
]  # fmt: skip
