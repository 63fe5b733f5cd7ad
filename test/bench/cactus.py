"""Draws a cactus plot in SVG: how many formulas each solver answers within a given time."""

import argparse
import itertools
import math
import sys
from collections.abc import Iterator
from dataclasses import dataclass
from html import escape
from pathlib import Path

from results import Results

WIDTH, HEIGHT = 640, 400
LEFT, RIGHT, TOP, BOTTOM = 64, 616, 20, 348
COLOURS = ("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#555555")
INK, GRID = "#222222", "#e2e2e2"


@dataclass
class Axis:
    """A linear scale from 0, with marks at round numbers."""

    step: float
    steps: int
    start: int  # In pixels, as is `end`.
    end: int

    @classmethod
    def covering(cls, largest: float, least_step: float, start: int, end: int) -> "Axis":
        sizes = (least_step * 10**power * f for power in itertools.count() for f in (1, 2, 5))
        step = next(size for size in sizes if largest <= 8 * size)
        return cls(step, max(math.ceil(largest / step), 1), start, end)

    def marks(self) -> list[float]:
        return [i * self.step for i in range(self.steps + 1)]

    def place(self, value: float) -> float:
        return round(self.start + (self.end - self.start) * value / (self.step * self.steps), 1)


def line(x1: float, y1: float, x2: float, y2: float, colour: str, width: int = 1) -> str:
    ends = f'x1="{x1:g}" y1="{y1:g}" x2="{x2:g}" y2="{y2:g}"'
    return f'<line {ends} stroke="{colour}" stroke-width="{width}"/>'


def label(x: float, y: float, text: str, anchor: str = "middle") -> str:
    return f'<text x="{x:g}" y="{y:g}" text-anchor="{anchor}">{escape(text)}</text>'


def frame(x: Axis, y: Axis) -> Iterator[str]:
    for mark in y.marks():
        yield line(LEFT, y.place(mark), RIGHT, y.place(mark), GRID if mark else INK)
        yield label(LEFT - 8, y.place(mark) + 4, f"{mark:g}", "end")
    for mark in x.marks():
        yield line(x.place(mark), BOTTOM, x.place(mark), BOTTOM + 4, INK)
        yield label(x.place(mark), BOTTOM + 19, f"{mark:g}")
    yield label((LEFT + RIGHT) / 2, HEIGHT - 11, "formulas solved")
    title = label(0, 0, "CPU seconds for a formula")
    yield f'<g transform="translate(20 {(TOP + BOTTOM) // 2}) rotate(-90)">{title}</g>'


def curve(x: Axis, y: Axis, times: list[float], colour: str) -> Iterator[str]:
    points = [(x.place(count), y.place(seconds)) for count, seconds in enumerate(times, 1)]
    path = " ".join(f"{px:g},{py:g}" for px, py in points)
    yield f'<polyline points="{path}" fill="none" stroke="{colour}" stroke-width="2"/>'
    dots = "".join(f'<circle cx="{px:g}" cy="{py:g}" r="2.5"/>' for px, py in points)
    yield f'<g fill="{colour}">{dots}</g>'


def draw(results: Results) -> str:
    solved = [results.solved(solver) for solver in results.solvers]
    x = Axis.covering(len(results.rows), 1, LEFT, RIGHT)
    y = Axis.covering(max(itertools.chain([0.0], *solved)), 0.01, BOTTOM, TOP)
    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{HEIGHT}" '
        f'viewBox="0 0 {WIDTH} {HEIGHT}" font-family="sans-serif" font-size="13" fill="{INK}">',
        "<title>Formulas solved within a given time; lower and further right is better</title>",
        f'<rect width="{WIDTH}" height="{HEIGHT}" fill="white"/>',
        *frame(x, y),
        f'<rect x="{LEFT}" y="{TOP + 6}" width="240" height="{20 * len(solved) + 4}" '
        'fill="white"/>',
    ]
    for i, (solver, times) in enumerate(zip(results.solvers, solved, strict=True)):
        colour, row = COLOURS[i % len(COLOURS)], TOP + 18 + 20 * i
        parts += curve(x, y, times, colour)
        parts.append(line(LEFT + 10, row, LEFT + 34, row, colour, 3))
        legend = f"{solver}: {len(times)} of {len(results.rows)}"
        parts.append(label(LEFT + 42, row + 4, legend, "start"))
    return "\n".join([*parts, "</svg>", ""])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "tsv", type=Path, help="header: file, then the solvers; cells: seconds or `timeout`"
    )
    parser.add_argument("svg", type=Path, help="the picture to write")
    arguments = parser.parse_args()
    try:
        results = Results.from_tsv(arguments.tsv.read_text(encoding="utf-8"))
        arguments.svg.write_text(draw(results), encoding="utf-8")
    except (OSError, ValueError) as error:
        sys.exit(f"cactus: {error}")


if __name__ == "__main__":
    main()
