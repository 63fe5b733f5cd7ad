"""Races a local Dask cluster against one plain solver in wall time, and estimates larger ones.

It takes DIMACS files, or else makes some formulas, and needs the package `distributed`.
"""

import argparse
import statistics
import sys
import time
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import distributed
import pawl
import pawl.cluster
from formulas import pigeonhole, random_ksat
from solvers import print_row

SIZES = (4, 8, 16, 64)


def formulas(paths: list[Path]) -> Iterator[tuple[str, Any]]:
    for path in paths:
        yield path.name, pawl.read(path)
    if not paths:
        for formula in (pigeonhole(10), *(random_ksat(3, 260, 1130, seed) for seed in range(4))):
            yield formula.name, formula.clauses


def on_cubes(workers: int) -> int:
    return workers - (workers >= pawl.cluster._search.LANES_FOR_ANCHOR)


def race(client: Any, formula: Any, workers: int) -> tuple[pawl.cluster.Result, list[float]]:
    """The seconds alone, on the cluster, and by estimate on larger ones."""
    start = time.perf_counter()
    answer = pawl.Solver(formula).solve()
    middle = time.perf_counter()
    result = pawl.cluster.solve(formula, client, progress=False)
    seconds = time.perf_counter() - middle
    if bool(result) != answer:
        sys.exit("cluster: the answers differ")
    # The span is sequential. The rest, overheads and all, divides among the workers on cubes.
    span = min(result.span, seconds)
    estimates = [span + (seconds - span) * on_cubes(workers) / on_cubes(size) for size in SIZES]
    return result, [middle - start, seconds, *estimates]


def print_gains(label: str, rows: list[list[float]]) -> None:
    if not rows:
        return
    gains = [[row[0] / seconds for seconds in row[1:]] for row in rows]
    means = map(statistics.geometric_mean, zip(*gains, strict=True))
    print_row(label, ["", "", *(f"{mean:.2f}" for mean in means)])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="*", type=Path)
    parser.add_argument("--workers", type=int, default=2)
    arguments = parser.parse_args()
    dask: Any = distributed
    rows: dict[bool, list[list[float]]] = {True: [], False: []}
    start = time.perf_counter()
    pawl.cluster.solve([], workers=arguments.workers)
    print(f"starting and closing a local cluster: {time.perf_counter() - start:.1f} s")
    print_row("seconds", ["model", "alone", "cluster", *(f"{size} (est.)" for size in SIZES)])
    with (
        pawl.cluster._dask.local_cluster(arguments.workers) as cluster,
        dask.Client(cluster) as client,
    ):
        for name, formula in formulas(arguments.files):
            result, row = race(client, formula, arguments.workers)
            rows[bool(result)].append(row)
            print_row(name[:19], [str(bool(result)), *(f"{seconds:.2f}" for seconds in row)])
    print_gains("gain, satisfiable", rows[True])
    print_gains("gain, unsatisfiable", rows[False])
    print_gains("gain, all", rows[True] + rows[False])


if __name__ == "__main__":
    main()
