"""A progress bar on one line, which a terminal and a notebook both redraw."""

import sys
import time

WIDTH = 30


class ProgressBar:
    """Shows nothing until it is first updated, so a quick job leaves no trace."""

    def __init__(self, wanted: bool | None) -> None:
        self._shown = (sys.stderr.isatty() or "ipykernel" in sys.modules) if wanted is None else wanted
        self._start = time.monotonic()
        self._length = 0

    def update(self, status: str, fraction: float) -> None:
        if self._shown:
            done = int(WIDTH * fraction)
            seconds = time.monotonic() - self._start
            self._draw(f"{status} [{'#' * done}{'-' * (WIDTH - done)}] {int(100 * fraction):3d}% {seconds:.0f} s")

    def clear(self) -> None:
        if self._length:
            self._draw("")
            print(end="\r", file=sys.stderr, flush=True)

    def _draw(self, line: str) -> None:
        print("\r" + line.ljust(self._length), end="", file=sys.stderr, flush=True)
        self._length = len(line)
