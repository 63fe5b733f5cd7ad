"""Holds the programs in PAWL_BUILD to the search of those in PAWL_REFERENCE, count for count."""

import os
import random
import re
import unittest
from pathlib import Path

from harness import BUILD, Case, dimacs, pigeonhole, run

REFERENCE = Path(os.environ["PAWL_REFERENCE"])
# Times and amounts of memory may differ.
MEASURED = re.compile(r"(?m)^(c )?(time_|process |memory|peak_memory| +\d).*\n")
# With these, a short run has many rounds of each technique.
EAGER = ("--probe-interval=100", "--eliminate-interval=200", "--mode-interval=100")
EAGER += ("--rephase-interval=100", "--forget-interval=100", "--simplify-interval=1")
# The API tester uses threads for each seed that is a multiple of this.
THREADED_SEEDS = 8
SCRIPTS = 64
# Where this limit strikes depends on the size of a pointer.
MEMORY_LIMIT = re.compile(r"(?m)^option memory_limit \d+\n")


def random_clauses(variables, count):
    dice = random.Random(variables)
    groups = (dice.sample(range(1, variables + 1), 3) for _ in range(count))
    return [[dice.choice((v, -v)) for v in group] for group in groups]


class Comparison(Case):
    def assert_same(self, program, *words, showing):
        here, there = (run(folder / program, *words) for folder in (REFERENCE, BUILD))
        self.assertRegex(here.stdout, showing)
        self.assertEqual(MEASURED.sub("", there.stdout), MEASURED.sub("", here.stdout), words)
        self.assertEqual(there.returncode, here.returncode, there.stderr)


class Driver(Comparison):
    def solve(self, text, *options, showing="c ticks "):
        self.assert_same("pawl", self.write("formula", text), *options, showing=showing)

    def test_a_long_search(self):
        text = dimacs(random_clauses(400, 1750))
        self.solve(text, "--conflict-limit=20000", "--seed=7", *EAGER)

    def test_structure(self):
        for options in ([], ["--no-counting"], ["--no-counting", "--certify"]):
            self.solve(dimacs(pigeonhole(7)), *EAGER, *options)

    def test_maxsat(self):
        dice = random.Random(1)
        lines = [f"h {a} {b} {c} 0\n" for a, b, c in random_clauses(60, 180)]
        lines += [f"{dice.randrange(1, 1 << 40)} {v} 0\n" for v in range(1, 61)]
        self.solve("".join(lines), "--maxsat", showing="s OPTIMUM")

    def test_cubes(self):
        self.solve(dimacs(random_clauses(200, 840)), "--cubes=64", showing="(?m)^a ")


class ApiTester(Comparison):
    def test_random_scripts(self):
        # What a seed generates depends on the order in which a compiler evaluates arguments.
        for seed in (seed for seed in range(SCRIPTS) if seed % THREADED_SEEDS):
            text = self.succeed(REFERENCE / "pawl-stress", "--print", "--seed", seed, "--count", 1)
            script = self.write(f"seed-{seed}", MEMORY_LIMIT.sub("", text))
            self.assert_same("pawl-stress", "--statistics", "--replay", script, showing="ticks ")


if __name__ == "__main__":
    unittest.main()
