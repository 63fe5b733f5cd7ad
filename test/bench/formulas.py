"""Seeded formulas for the benchmarks. As a program, prints the large circuit in DIMACS."""

import argparse
import itertools
import random
import sys
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import IO

Word = list[int]  # Literals, the least significant bit first.


@dataclass
class Formula:
    name: str
    satisfiable: bool | None  # What the construction guarantees, if anything.
    variables: int = 0
    clauses: list[list[int]] = field(default_factory=list)

    def fresh(self, count: int) -> Word:
        self.variables += count
        return list(range(self.variables - count + 1, self.variables + 1))

    def add(self, *literals: int) -> None:
        self.clauses.append(list(literals))

    def holds_in(self, model: set[int]) -> bool:
        consistent = not any(-literal in model for literal in model)
        return consistent and not any(model.isdisjoint(clause) for clause in self.clauses)

    def write(self, out: IO[str]) -> None:
        write_dimacs(out, self.variables, len(self.clauses), self.clauses)


def write_dimacs(out: IO[str], variables: int, count: int, clauses: Iterable[list[int]]) -> None:
    out.write(f"p cnf {variables} {count}\n")
    out.writelines(f"{' '.join(map(str, clause))} 0\n" for clause in clauses)


class Circuit(Formula):
    """Each gate adds its Tseitin clauses and gives its output."""

    def zero(self) -> int:
        [out] = self.fresh(1)
        self.add(-out)
        return out

    def both(self, a: int, b: int) -> int:
        [out] = self.fresh(1)
        self.clauses += [[-out, a], [-out, b], [out, -a, -b]]
        return out

    def either(self, a: int, b: int) -> int:
        return -self.both(-a, -b)

    def xor(self, a: int, b: int) -> int:
        [out] = self.fresh(1)
        self.clauses += [[-out, a, b], [-out, -a, -b], [out, -a, b], [out, a, -b]]
        return out

    def ripple_sum(self, a: Word, b: Word) -> Word:
        """The sum, one bit wider than its terms."""
        total, carry = [self.xor(a[0], b[0])], self.both(a[0], b[0])
        for x, y in zip(a[1:], b[1:], strict=True):
            half = self.xor(x, y)
            total.append(self.xor(half, carry))
            carry = self.either(self.both(x, y), self.both(half, carry))
        return [*total, carry]

    def prefix_sum(self, a: Word, b: Word) -> Word:
        """The same sum by a Kogge-Stone adder."""
        halves = list(map(self.xor, a, b))
        carries, passes = list(map(self.both, a, b)), list(map(self.either, a, b))
        span = 1
        while span < len(a):
            for i in reversed(range(span, len(a))):
                carries[i] = self.either(carries[i], self.both(passes[i], carries[i - span]))
                passes[i] = self.both(passes[i], passes[i - span])
            span *= 2
        return [halves[0], *map(self.xor, halves[1:], carries), carries[-1]]

    def product(self, a: Word, b: Word) -> Word:
        total = [*(self.both(x, b[0]) for x in a), self.zero()]
        for shift, y in enumerate(b[1:], 1):
            total[shift:] = self.ripple_sum(total[shift:], [self.both(x, y) for x in a])
        return total

    def require_different(self, a: Word, b: Word) -> None:
        self.add(*(self.xor(x, y) for x, y in zip(a, b, strict=True)))

    def require_value(self, word: Word, value: int) -> None:
        for i, bit in enumerate(word):
            self.add(bit if value >> i & 1 else -bit)


def multiplier_miter(width: int) -> Formula:
    """Can a * b differ from b * a?"""
    c = Circuit(f"multiplier-{width}", satisfiable=False)
    a, b = c.fresh(width), c.fresh(width)
    c.require_different(c.product(a, b), c.product(b, a))
    return c


def adder_miter(width: int) -> Formula:
    """Can two kinds of adder disagree?"""
    c = Circuit(f"adder-{width}", satisfiable=False)
    a, b = c.fresh(width), c.fresh(width)
    c.require_different(c.ripple_sum(a, b), c.prefix_sum(a, b))
    return c


def counter(steps: int, target: int) -> Formula:
    """Can an unrolled counter, which may pause in any step, end at the target?"""
    c = Circuit(f"counter-{steps}-{target}", satisfiable=target <= steps)
    state = [c.zero()] * max(steps, target).bit_length()
    for carry in c.fresh(steps):
        for i, bit in enumerate(state):
            state[i], carry = c.xor(bit, carry), c.both(bit, carry)
    c.require_value(state, target)
    return c


def pigeonhole(holes: int) -> Formula:
    f = Formula(f"pigeonhole-{holes}", satisfiable=False)
    pigeons = [f.fresh(holes) for _ in range(holes + 1)]
    f.clauses += pigeons
    for one, other in itertools.combinations(pigeons, 2):
        for a, b in zip(one, other, strict=True):
            f.add(-a, -b)
    return f


def random_clauses(size: int, variables: int, count: int, seed: int) -> Iterator[list[int]]:
    rng = random.Random(seed)
    names = range(1, variables + 1)
    for _ in range(count):
        yield [v if rng.getrandbits(1) else -v for v in rng.sample(names, size)]


def random_ksat(size: int, variables: int, count: int, seed: int) -> Formula:
    clauses = list(random_clauses(size, variables, count, seed))
    return Formula(f"random{size}-{variables}", None, variables, clauses)


def colouring(colours: int, nodes: int, edges: int, seed: int) -> Formula:
    """A random graph whose edges respect a hidden colouring."""
    rng = random.Random(seed)
    f = Formula(f"colouring{colours}-{nodes}", satisfiable=True)
    choices = [f.fresh(colours) for _ in range(nodes)]
    f.clauses += choices
    hidden = [node % colours for node in range(nodes)]
    rng.shuffle(hidden)
    pairs = [(u, v) for u, v in itertools.combinations(range(nodes), 2) if hidden[u] != hidden[v]]
    for u, v in rng.sample(pairs, edges):
        for a, b in zip(choices[u], choices[v], strict=True):
            f.add(-a, -b)
    return f


def suite(seed: int) -> list[Formula]:
    return [
        multiplier_miter(6),
        multiplier_miter(7),
        adder_miter(128),
        adder_miter(192),
        counter(200, 201),
        counter(250, 240),
        counter(300, 301),
        pigeonhole(8),
        pigeonhole(9),
        random_ksat(3, 200, 852, seed),
        random_ksat(3, 230, 980, seed),
        random_ksat(4, 80, 794, seed),
        random_ksat(5, 48, 1014, seed),
        colouring(4, 250, 1100, seed),
        colouring(5, 130, 900, seed),
    ]


def main() -> None:
    parser = argparse.ArgumentParser(description="Prints a multiplier miter in DIMACS.")
    parser.add_argument(
        "width", type=int, nargs="?", default=280, help="bits; 280 give 3 million clauses"
    )
    width = parser.parse_args().width
    if width < 1:
        parser.error("the width must be positive")
    multiplier_miter(width).write(sys.stdout)


if __name__ == "__main__":
    main()
