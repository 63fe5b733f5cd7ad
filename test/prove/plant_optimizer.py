"""Plants bugs in a copy of the optimiser, one at a time, and fails unless `certify` catches each.

Each bug must give a wrong answer on some of the random problems. With `certify` it must give none,
and the checker must refuse instead. The right answers are those of the copy before any bug.
"""

import itertools
import random
import re
import shutil
import subprocess
import sys
import tempfile
from collections import Counter
from pathlib import Path
from typing import NamedTuple

from prove import ROOT

PROBLEMS = 40
VARIABLES = 14
TICK_LIMIT = 20_000_000  # A bug may keep the search from ending.

CORES = ("--maxsat", "--anytime-effort=0")
BRANCHING = ("--maxsat", "--no-core-guided")
ENUMERATING = ("--enumerate", "--project=1-7")
PARTIAL = ("--partial",)
COVERING = ("--cover",)


class Bug(NamedTuple):
    what: str
    file: str
    flags: tuple[str, ...]
    right: str
    wrong: str


BUGS = [
    Bug(
        "a clause of a totalizer lacks a literal",
        "totalizer.c",
        CORES,
        "if (i < k) lits",
        "if (i + 1 < k) lits",
    ),
    Bug(
        "the halves of a totalizer overlap",
        "totalizer.c",
        CORES,
        "{inputs.at + half,",
        "{inputs.at + half - 1,",
    ),
    Bug(
        "a totalizer's bound does not rise after a core",
        "cores.c",
        CORES,
        "x->bound + 1,",
        "x->bound,",
    ),
    Bug(
        "a core's terms keep half of the weight that they give",
        "cores.c",
        CORES,
        "x->weight -= least;",
        "x->weight -= (least + 1) / 2;",
    ),
    Bug(
        "a core raises the lower bound by one too much",
        "cores.c",
        CORES,
        "lower += least;",
        "lower += least + 1;",
    ),
    Bug(
        "an output of a totalizer gets twice its weight",
        "cores.c",
        CORES,
        ".weight += p.weight;",
        ".weight += 2 * p.weight;",
    ),
    Bug(
        "a term is hardened at half the gap",
        "cores.c",
        CORES,
        "gap = s->objective->upper - s->objective->lower;",
        "gap = (s->objective->upper - s->objective->lower + 1) / 2;",
    ),
    Bug(
        "a term that implies another counts as excluding it",
        "at_most_one.c",
        CORES,
        "vertex_of[negate(e->trail.lits[at])]",
        "at > start ? vertex_of[e->trail.lits[at]] : 0",
    ),
    Bug(
        "an even weight is read as one more",
        "cheapest.c",
        BRANCHING,
        ".weight = list.weights[i],",
        ".weight = list.weights[i] | 1,",
    ),
    Bug(
        "a soft clause of three literals loses one",
        "cheapest.c",
        CORES,
        "  add_private_clause(t, span_of(lits));",
        "  lits->size -= size == 3;\n  add_private_clause(t, span_of(lits));",
    ),
    Bug(
        "branch and bound prunes one below the bound",
        "bound.c",
        BRANCHING,
        "upper = b->objective->upper;",
        "upper = b->objective->upper - (b->objective->upper > 0);",
    ),
    Bug(
        "a local core counts twice",
        "local_cores.c",
        BRANCHING,
        "sum += take_least_weight(l);",
        "sum += 2 * take_least_weight(l);",
    ),
    Bug(
        "the copy of a clause for partial models lacks a literal",
        "partial.c",
        PARTIAL,
        "  PUSH(t->context, c->lits, NO_LIT);",
        "  c->lits.size -= lits.size > 2;\n  PUSH(t->context, c->lits, NO_LIT);",
    ),
    Bug(
        "a blocking clause leaves out every literal that has a reason",
        "enumerate.c",
        ENUMERATING,
        "(all || reason_is_determined(n, l))",
        "(all || reason_is_determined(n, l) || true)",
    ),
    Bug(
        "the clause that blocks the first model lacks a literal",
        "enumerate.c",
        ENUMERATING,
        "  add_private_clause(t, span_of(&block));",
        "  block.size--;\n  add_private_clause(t, span_of(&block));",
    ),
    Bug(
        "a cover gives up one variable with each model",
        "cover.c",
        COVERING,
        "c->open.size = kept;",
        "c->open.size = kept -= kept && kept < before;",
    ),
]


def random_clause(dice: random.Random, size: int) -> str:
    variables = dice.sample(range(1, VARIABLES + 1), size)
    return " ".join(str(dice.choice((v, -v))) for v in variables) + " 0"


def problem(flags: tuple[str, ...], seed: int) -> str:
    dice = random.Random(seed)
    hard = [random_clause(dice, dice.choice((2, 3, 3, 3))) for _ in range(dice.randint(5, 25))]
    if "--maxsat" not in flags:
        return "\n".join([f"p cnf {VARIABLES} {len(hard)}", *hard, ""])
    soft = [f"{dice.randint(1, 9)} {random_clause(dice, dice.randint(1, 3))}" for _ in range(70)]
    return "\n".join([*(f"h {clause}" for clause in hard), *soft, ""])


def answer(root: Path, flags: tuple[str, ...], seed: int, *more: str) -> str:
    """The optimum, the number of models or of variables that are never true, or else a word."""
    command = [str(root / "build/pawl"), "-q", f"--tick-limit={TICK_LIMIT}", *flags, *more]
    done = subprocess.run(
        command, input=problem(flags, seed), capture_output=True, text=True, check=False
    )
    if "the checker refuses" in done.stderr:
        return "refused"
    if done.returncode != 30:
        return "none"
    return str(re.findall(r"(?m)^(?:o|c models:|c never true:) (\d+)", done.stdout)[-1])


def build(root: Path) -> None:
    command = ["make", "-s", "BUILD=build", "LTO=", "CFLAGS=-O2", "build/pawl"]
    subprocess.run(command, cwd=root, stdout=subprocess.DEVNULL, check=True)


def outcomes(root: Path, bug: Bug, truths: list[str], *more: str) -> Counter[str]:
    """How many answers are right, wrong, refused and none."""
    answers = [answer(root, bug.flags, seed, *more) for seed in range(PROBLEMS)]
    pairs = zip(answers, truths, strict=True)
    return Counter(a if not a.isdigit() else "right" if a == b else "wrong" for a, b in pairs)


def is_caught(root: Path, bug: Bug, truths: list[str]) -> bool:
    path = root / "lib/optimize" / bug.file
    text = path.read_text()
    if bug.right not in text:
        sys.exit(f"{bug.file} does not hold `{bug.right}`")
    path.write_text(text.replace(bug.right, bug.wrong))
    build(root)
    plain, certified = outcomes(root, bug, truths), outcomes(root, bug, truths, "--certify")
    path.write_text(text)
    caught = plain["wrong"] > 0 and certified["wrong"] == 0 and certified["refused"] > 0
    print(
        f"{bug.what}: {plain['wrong']} of {PROBLEMS} wrong; with certify {certified['wrong']} wrong"
        f" and {certified['refused']} refused{'' if caught else ': NOT SHOWN'}",
        flush=True,
    )
    return caught


def main() -> int:
    with tempfile.TemporaryDirectory() as folder:
        root = Path(folder)
        for part in ["lib", "include", "examples"]:
            shutil.copytree(ROOT / part, root / part)
        for part in ["Makefile", "ipasir.h"]:
            shutil.copy(ROOT / part, root)
        build(root)
        truths = {
            flags: [answer(root, flags, seed, "--certify") for seed in range(PROBLEMS)]
            for flags in {bug.flags for bug in BUGS}
        }
        if "refused" in itertools.chain(*truths.values()):
            sys.exit("The checker refuses an answer although no bug has been planted.")
        caught = [is_caught(root, bug, truths[bug.flags]) for bug in BUGS]
    return 0 if all(caught) else 1


if __name__ == "__main__":
    sys.exit(main())
