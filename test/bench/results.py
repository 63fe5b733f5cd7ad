"""The times of a race: their TSV form, and the ratio that sums them up."""

import math
import statistics
from dataclasses import dataclass, field

Seconds = float | None  # None is a time-out.

# Added to each time, so that the noise in very short runs does not decide the ratio.
SHIFT = 0.1


def format_cell(seconds: Seconds) -> str:
    return "timeout" if seconds is None else f"{seconds:.2f}"


def parse_cell(cell: str) -> Seconds:
    if cell.strip() == "timeout":
        return None
    seconds = float(cell)
    if not 0 <= seconds < math.inf:
        raise ValueError(f"{cell!r} is not a time")
    return seconds


@dataclass
class Results:
    solvers: list[str]
    rows: list[tuple[str, list[Seconds]]] = field(default_factory=list)

    @classmethod
    def from_tsv(cls, text: str) -> "Results":
        """The header is `file` and the solvers; a cell is seconds or `timeout`."""
        lines = [line.split("\t") for line in text.splitlines() if line.strip()]
        if len(lines) < 2 or len(lines[0]) < 2:
            raise ValueError("expected a header and rows, with tabs between the columns")
        results = cls(lines[0][1:])
        for name, *cells in lines[1:]:
            if len(cells) != len(results.solvers):
                raise ValueError(f"the row of {name!r} does not have one cell for each solver")
            results.rows.append((name, [parse_cell(cell) for cell in cells]))
        return results

    def to_tsv(self) -> str:
        rows = [[name, *map(format_cell, times)] for name, times in self.rows]
        return "".join("\t".join(line) + "\n" for line in [["file", *self.solvers], *rows])

    def column(self, solver: str) -> list[Seconds]:
        return [times[self.solvers.index(solver)] for _, times in self.rows]

    def solved(self, solver: str) -> list[float]:
        """The times of the runs that ended, shortest first."""
        return sorted(seconds for seconds in self.column(solver) if seconds is not None)

    def ratio(self, solver: str, other: str, limit: float) -> float:
        """Of the shifted geometric means, with a time-out as twice the limit."""

        def mean(name: str) -> float:
            times = (2 * limit if seconds is None else seconds for seconds in self.column(name))
            return statistics.geometric_mean(seconds + SHIFT for seconds in times)

        return mean(solver) / mean(other)
