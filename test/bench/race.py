"""Races Pawl against the installed solvers on generated formulas, and checks every answer."""

import argparse
import sys
from collections.abc import Iterable
from pathlib import Path

from cactus import draw
from formulas import Formula, suite
from results import Results, format_cell
from solvers import Answer, BenchError, Solver, find_solvers, print_row


def check_answers(formula: Formula, answers: dict[str, Answer | None]) -> None:
    verdicts = {} if formula.satisfiable is None else {"the generator": formula.satisfiable}
    for solver, answer in answers.items():
        if answer is None:
            continue
        if answer.model is not None and not formula.holds_in(answer.model):
            raise BenchError(f"{formula.name}: the model of {solver} is wrong")
        verdicts[solver] = answer.model is not None
    if len(set(verdicts.values())) > 1:
        claims = (f"{who} says {'SAT' if sat else 'UNSAT'}" for who, sat in verdicts.items())
        raise BenchError(f"{formula.name}: {', '.join(claims)}")


def race(solvers: list[Solver], formulas: Iterable[Formula], folder: Path, limit: int) -> Results:
    results = Results([solver.name for solver in solvers])
    print_row("CPU seconds", results.solvers)
    for formula in formulas:
        path = folder / f"{formula.name}.cnf"
        with path.open("w") as out:
            formula.write(out)
        answers = {solver.name: solver.run(path, limit) for solver in solvers}
        check_answers(formula, answers)
        times = [answer.seconds if answer else None for answer in answers.values()]
        results.rows.append((formula.name, times))
        print_row(formula.name, [format_cell(seconds) for seconds in times])
    print_row("solved", [str(len(results.solved(name))) for name in results.solvers])
    ratios = [results.ratio("pawl", name, limit) for name in results.solvers]
    print_row("ratio, pawl to each", [f"{ratio:.2f}" for ratio in ratios])
    return results


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--pawl", type=Path, default=Path("build/pawl"), help="the driver")
    parser.add_argument("--folder", type=Path, default=Path("build/bench"), help="for all output")
    parser.add_argument("--limit", type=int, default=10, help="CPU seconds for one run")
    parser.add_argument("--seed", type=int, default=1, help="of the random formulas")
    arguments = parser.parse_args()
    if arguments.limit < 1:
        parser.error("the limit must be positive")
    folder = arguments.folder.resolve()
    try:
        solvers = find_solvers(arguments.pawl)
        folder.mkdir(parents=True, exist_ok=True)
        results = race(solvers, suite(arguments.seed), folder, arguments.limit)
        (folder / "times.tsv").write_text(results.to_tsv())
        (folder / "cactus.svg").write_text(draw(results))
    except (BenchError, OSError) as error:
        sys.exit(f"race: {error}")
    print(f"No wrong answer was found. times.tsv and cactus.svg are in {arguments.folder}.")


if __name__ == "__main__":
    main()
