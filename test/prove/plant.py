"""Plants bugs in copies of the kernel, one at a time, and fails unless each breaks the proof."""

import shutil
import sys
import tempfile
from pathlib import Path
from typing import NamedTuple

from prove import ROOT, run_wp


class Bug(NamedTuple):
    what: str
    file: str
    function: str
    right: str
    wrong: str


BUGS = [
    Bug(
        "a hint with two open literals counts as a unit",
        "kernel_trail.c",
        "follow_hint",
        "if (open.count > 1)",
        "if (open.count > 2)",
    ),
    Bug(
        "a deleted clause serves as a hint",
        "kernel_trail.c",
        "follow_hint",
        "head % 4 != KERNEL_ACTIVE",
        "head % 4 == KERNEL_WEAKENED",
    ),
    Bug(
        "the range check of literals is off by one",
        "kernel_trail.c",
        "kernel_in_range",
        "list.at[i] >= 2 * k->variable_count) return",
        "list.at[i] > 2 * k->variable_count) return",
    ),
    Bug(
        "a RAT step overlooks weakened clauses",
        "kernel_steps.c",
        "check_resolvents",
        "!starts_stored(k->words[at]) ||",
        "!starts_stored(k->words[at]) || k->words[at] % 4 == KERNEL_WEAKENED ||",
    ),
    Bug(
        "an input may mention a variable that a RAT step has defined",
        "kernel_steps.c",
        "kernel_add_input",
        "keep || k->defined ?",
        "keep ?",
    ),
    Bug(
        "compaction drops deleted inputs, which models must still satisfy",
        "kernel_store.c",
        "close_gaps",
        "if (starts_stored(k->words[from]))",
        "if (starts_stored(k->words[from]) && k->words[from] % 4 != KERNEL_DELETED)",
    ),
    Bug(
        "dropping the satisfied inputs drops the others",
        "kernel_store.c",
        "gather_unsatisfied",
        "&& !any_true(k, from",
        "&& any_true(k, from",
    ),
    Bug(
        "a model may hold a literal and its negation",
        "kernel_answers.c",
        "kernel_check_model",
        "verdict = KERNEL_INCONSISTENT",
        "verdict = KERNEL_NO_CONFLICT",
    ),
    Bug(
        "the search for an id may go round in a circle",
        "kernel_index.c",
        "next_clause",
        "link < clause ?",
        "link <= clause ?",
    ),
    Bug(
        "a soft clause counts as false when one of its literals is",
        "kernel_ledger.c",
        "ledger_add_soft",
        "g->count, clause.size, weight);",
        "g->count, 1, weight);",
    ),
    Bug(
        "a literal gives a core more weight than it has",
        "kernel_ledger.c",
        "gather",
        "weight) != weight) return",
        "weight) > weight) return",
    ),
    Bug(
        "the counts of a core begin with the bound 1",
        "kernel_ledger.c",
        "append_counts",
        "done + 1, weight);",
        "done, weight);",
    ),
    Bug(
        "a count may count itself",
        "kernel_ledger.c",
        "ledger_add_count",
        "end > g->count ||",
        "end > g->count + 1 ||",
    ),
    Bug(
        "a count may get a second name",
        "kernel_ledger.c",
        "ledger_name",
        " || g->entries[entry].literal != LEDGER_UNNAMED",
        "",
    ),
    Bug(
        "the parts of a count may overlap",
        "kernel_counts.c",
        "told_by_parts",
        "part->begin < at ||",
        "part->begin < begin ||",
    ),
    Bug(
        "a model pays for a soft clause that it leaves open",
        "kernel_counts.c",
        "weights_add_up",
        "told.least < e->bound || ",
        "",
    ),
    Bug(
        "a weight may be spent twice",
        "kernel_bounds.c",
        "spend_entry",
        "g->spent[entry] = spent + taken;",
        "g->spent[entry] = taken;",
    ),
    Bug(
        "a variable that a RAT step may flip has weight",
        "kernel_bounds.c",
        "spend",
        " || k->definable[literal / 2]",
        "",
    ),
    Bug(
        "a deleted clause serves as a core",
        "kernel_bounds.c",
        "spend_core",
        " || !starts_stored(k->words[core])",
        "",
    ),
    Bug(
        "a precondition cannot be met (for the smoke tests)",
        "kernel.h",
        "kernel_add_variable",
        "requires INTACT(k);\n    assigns VARIABLES(k);",
        "requires INTACT(k) && k->word_count > k->word_capacity;\n    assigns VARIABLES(k);",
    ),
]


def failed_goals(bug: Bug) -> list[str]:
    """What WP cannot prove of the function with the bug. A syntax error does not count."""
    with tempfile.TemporaryDirectory() as folder:
        root = Path(folder)
        for part in ["lib/base", "lib/check", "test/prove"]:
            shutil.copytree(ROOT / part, root / part)
        path = root / "lib/check" / bug.file
        text = path.read_text()
        if text.count(bug.right) != 1:
            sys.exit(f"{bug.file} does not hold exactly one `{bug.right}`")
        path.write_text(text.replace(bug.right, bug.wrong))
        problems = run_wp(root, [f"-wp-fct={bug.function}"]).problems
    names = [word for problem in problems if "\n" not in problem for word in problem.split()]
    return [name.removeprefix("typed_ref_") for name in names if name.startswith("typed_ref_")]


def main() -> int:
    missed = 0
    for bug in BUGS:
        goals = failed_goals(bug)
        print(f"{bug.what}: {', '.join(goals) or 'NOT CAUGHT'}", flush=True)
        missed += not goals
    return 1 if missed else 0


if __name__ == "__main__":
    sys.exit(main())
