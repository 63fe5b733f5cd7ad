"""Times pawl-smt and z3 on finding and proving the shortest schedules of generated job shops."""

import argparse
import itertools
import random
import re
import resource
import shutil
import statistics
import subprocess
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

from solvers import BenchError, children_seconds, print_row

LIMIT = 600
# Refute a bound just below the optimum; bisect with a process for each bound; or in one process.
METHODS = ["refute", "afresh", "push"]
Shop = list[list[tuple[int, int]]]  # For each job, its steps as (machine, duration).


def generate(size: int, stages: int, seed: int) -> Shop:
    """Each job visits the machines of one stage after another, within a stage in random order."""
    rng = random.Random(seed)
    groups = [range(size * s // stages, size * (s + 1) // stages) for s in range(stages)]
    routes = [[m for g in groups for m in rng.sample(g, len(g))] for _ in range(size)]
    return [[(machine, rng.randint(1, 99)) for machine in route] for route in routes]


def steps_of(shop: Shop) -> list[tuple[str, int, int]]:
    return [(f"s{j}_{i}", *step) for j, job in enumerate(shop) for i, step in enumerate(job)]


def encode(shop: Shop) -> str:
    """The variables are the starts of the steps, and the times `begin` and `end`."""
    steps = steps_of(shop)
    lines = ["(set-option :produce-models true)", "(set-logic QF_IDL)"]
    lines += [f"(declare-const {name} Int)" for name in ["begin", "end", *(s[0] for s in steps)]]
    for j, job in enumerate(shop):
        chain = [("begin", 0), *((f"s{j}_{i}", d) for i, (_, d) in enumerate(job)), ("end", 0)]
        lines += [f"(assert (>= (- {b} {a}) {d}))" for (a, d), (b, _) in itertools.pairwise(chain)]
    for (a, machine, d), (b, other, e) in itertools.combinations(steps, 2):
        if machine == other:
            lines.append(f"(assert (or (>= (- {b} {a}) {d}) (>= (- {a} {b}) {e})))")
    return "\n".join(lines)


def length_of(shop: Shop, starts: list[int]) -> int:
    """Checks a schedule, which has a start for each step in turn."""
    spans = [(t, t + d, m) for t, (_, m, d) in zip(starts, steps_of(shop), strict=True)]
    size = len(shop)
    jobs = [spans[j * size : (j + 1) * size] for j in range(size)]
    machines = [sorted(span for span in spans if span[2] == m) for m in range(size)]
    if any(a[1] > b[0] for row in jobs + machines for a, b in itertools.pairwise(row)):
        raise BenchError("a schedule has steps that overlap")
    return max(span[1] for span in spans) - min(starts)


class Dialogue:
    """A solver that has read a shop from its standard input, and waits for more."""

    def __init__(self, process: "subprocess.Popen[str]", shop: Shop) -> None:
        assert process.stdin and process.stdout
        self.input, self.output, self.shop = process.stdin, process.stdout, shop
        self.say(encode(shop))

    def say(self, commands: str) -> None:
        print(commands, file=self.input, flush=True)

    def schedule(self, bound: int) -> int | None:
        """Asserts the bound, and gives the length of a schedule within it, if there is one."""
        self.say(f"(assert (<= (- end begin) {bound})) (check-sat)")
        answer = self.output.readline().strip()
        if answer == "unsat":
            return None
        if answer != "sat":
            raise BenchError(f"a solver answered '{answer}'")
        names = [step[0] for step in steps_of(self.shop)]
        self.say(f"(get-value ({' '.join(names)}))")
        values = [re.sub(r"[() \n]|s\d+_\d+", "", self.output.readline()) for _ in names]
        length = length_of(self.shop, [int(value) for value in values])
        if length > bound:
            raise BenchError("a schedule is longer than was asked")
        return length


@contextmanager
def dialogue(command: list[str], shop: Shop) -> Iterator[Dialogue]:
    with subprocess.Popen(
        command,
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        text=True,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_CPU, (LIMIT, LIMIT)),
    ) as process:
        yield Dialogue(process, shop)


def bisect(shop: Shop, schedule: Callable[[int], int | None]) -> int:
    lengths = [sum(duration for _, duration in job) for job in shop]
    low, high = max(lengths), sum(lengths)
    while low < high:
        middle = (low + high) // 2
        if length := schedule(middle):
            high = length
        else:
            low = middle + 1
    return high


def schedule_afresh(command: list[str], shop: Shop, bound: int) -> int | None:
    with dialogue(command, shop) as solver:
        return solver.schedule(bound)


def bisect_by_push(command: list[str], shop: Shop) -> int:
    with dialogue(command, shop) as solver:

        def schedule(bound: int) -> int | None:
            solver.say("(push 1)")
            length = solver.schedule(bound)
            if not length:
                solver.say("(pop 1)")
            return length

        return bisect(shop, schedule)


def measure(command: list[str], method: str, shop: Shop, optimum: int) -> float:
    before = children_seconds()
    if method == "refute":
        found = schedule_afresh(command, shop, optimum - 1) or optimum
    elif method == "afresh":
        found = bisect(shop, lambda bound: schedule_afresh(command, shop, bound))
    else:
        found = bisect_by_push(command, shop)
    if found != optimum:
        raise BenchError(f"the optimum is {found} by {command[0]}, but was {optimum} before")
    return max(children_seconds() - before, 0.001)


def race(solvers: dict[str, list[str]], methods: list[str], shops: list[Shop]) -> None:
    columns = list(itertools.product(methods, solvers))
    print_row("", ["", *(method for method, _ in columns)])
    print_row("CPU seconds", ["optimum", *(name for _, name in columns)])
    rows = []
    for seed, shop in enumerate(shops, 1):
        optimum = bisect_by_push(solvers["pawl-smt"], shop)
        rows.append([measure(solvers[name], method, shop, optimum) for method, name in columns])
        print_row(f"seed {seed}", [str(optimum), *(f"{time:.3f}" for time in rows[-1])])
    means = map(statistics.geometric_mean, zip(*rows, strict=True))
    print_row("geometric mean", ["", *(f"{mean:.3f}" for mean in means)])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--pawl-smt", type=Path, default=Path("build/pawl-smt"), help="the program")
    parser.add_argument("--size", type=int, default=10, help="jobs, and machines")
    parser.add_argument("--stages", type=int, default=1, help="groups of machines; 2 is harder")
    parser.add_argument("--seeds", type=int, default=10, help="the number of shops")
    parser.add_argument("--methods", nargs="+", choices=METHODS, default=METHODS)
    arguments = parser.parse_args()
    if min(arguments.size, arguments.stages, arguments.seeds) < 1:
        parser.error("the numbers must be positive")
    solvers = {"pawl-smt": [str(arguments.pawl_smt.resolve())]}
    if z3 := shutil.which("z3"):
        solvers["z3"] = [z3, "-in"]
    else:
        print("To compare with another solver: apt install z3", file=sys.stderr)
    seeds = range(1, arguments.seeds + 1)
    try:
        race(
            solvers,
            arguments.methods,
            [generate(arguments.size, arguments.stages, s) for s in seeds],
        )
    except (BenchError, OSError) as error:
        sys.exit(f"jobshop: {error}")


if __name__ == "__main__":
    main()
