"""The progress bar."""

import math
import sys
import time

_WIDTH = 40


class Bar:
    def __init__(self) -> None:
        self.start = time.monotonic()
        self.line = ""

    def __call__(self, share: float) -> None:
        """It rounds down, so that 100% means all."""
        bar = "#" * int(_WIDTH * share)
        percent, seconds = math.floor(1000 * share) / 10, int(time.monotonic() - self.start)
        line = f"[{bar:{_WIDTH}}] {percent:5.1f}% closed, {seconds} s"
        if line != self.line:
            self.line = line
            print(f"\r{line}", end="", file=sys.stderr, flush=True)

    def close(self) -> None:
        if self.line:
            print(file=sys.stderr)
