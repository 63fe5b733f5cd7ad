"""Times how long each solver takes to read and load a large random 3-SAT file."""

import argparse
import itertools
import sys
import tempfile
from pathlib import Path
from typing import IO

from formulas import random_clauses, write_dimacs
from results import format_cell
from solvers import BenchError, Solver, find_solvers, print_row

LIMIT = 600


def write_formula(out: IO[str], count: int) -> None:
    """The last clauses clash under propagation, so a solver sets all up but does not search."""
    variables = max(count // 4, 3)
    a, b = variables + 1, variables + 2
    ending = [[-a, b], [-a, -b], [a]]
    body = random_clauses(3, variables, count - len(ending), seed=1)
    write_dimacs(out, b, count, itertools.chain(body, ending))


def measure(solvers: list[Solver], count: int) -> list[str]:
    with tempfile.NamedTemporaryFile("w", suffix=".cnf") as file:
        write_formula(file, count)
        file.flush()
        answers = [solver.run(Path(file.name), LIMIT) for solver in solvers]
    for solver, answer in zip(solvers, answers, strict=True):
        if answer and answer.model is not None:
            raise BenchError(f"{solver.name} says SAT, which is wrong")
    return [format_cell(answer.seconds if answer else None) for answer in answers]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--pawl", type=Path, default=Path("build/pawl"), help="the driver")
    parser.add_argument("clauses", type=int, nargs="*", default=[3_000_000], help="in each file")
    arguments = parser.parse_args()
    if min(arguments.clauses) < 3:
        parser.error("a file needs 3 clauses or more")
    try:
        solvers = find_solvers(arguments.pawl)
        print_row("CPU seconds to load", [solver.name for solver in solvers])
        for count in arguments.clauses:
            print_row(f"{count} clauses", measure(solvers, count))
    except (BenchError, OSError) as error:
        sys.exit(f"load: {error}")


if __name__ == "__main__":
    main()
