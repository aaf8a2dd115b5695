"""Markdown tables, printed a row at a time as the measurements arrive."""

import time
from collections.abc import Callable
from statistics import median

from .tools import Failed, Missing

SECONDS_A_ROUND = 1.5
"""Quick jobs scatter most, so they get as many more rounds as fit in this time."""


class Report:
    def __init__(self, rounds: int) -> None:
        self.rounds = rounds
        self.incomplete = False

    def table(self, title: str, *columns: str) -> None:
        print(f"\n## {title}\n")
        self.row(*columns)
        print("|" + "---|" * len(columns))

    def row(self, *cells: str) -> None:
        print("| " + " | ".join(cells) + " |", flush=True)

    def attempt(self, title: str, measure: Callable[[], list[str]]) -> None:
        try:
            self.row(title, *measure())
        except Missing as lack:
            self.incomplete = True
            self.row(title, f"not measured: {lack}")
        except Failed as fault:
            self.incomplete = True
            self.row(title, f"FAILED: {fault}")

    def in_turn(self, first: Callable[[], float], second: Callable[[], float]) -> tuple[float, float, list[float]]:
        """Both medians, and second / first in each round: a machine's speed drifts, so only neighbours compare."""
        pairs: list[tuple[float, float]] = []
        end = time.perf_counter() + SECONDS_A_ROUND * self.rounds
        while len(pairs) < self.rounds or time.perf_counter() < end:
            pairs.append((first(), second()))
        return median(a for a, _ in pairs), median(b for _, b in pairs), [b / a for a, b in pairs]


def spread(ratios: list[float]) -> str:
    return f"{median(ratios):.2f} ({min(ratios):.2f} to {max(ratios):.2f})"


def at_least(value: float, wanted: float) -> str:
    return f"≥ {wanted:g}: {'met' if value >= wanted else 'MISSED'}"


def at_most(value: float, wanted: float) -> str:
    return f"≤ {wanted:g}: {'met' if value <= wanted else 'MISSED'}"
