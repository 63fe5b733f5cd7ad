"""The decision tree of cubes, which alone says when the whole space is refuted.

A node is closed by a core: some literals of its cube under which there is no model. When both
children are closed, their cores resolve to one for the parent. So the root is closed only by a
resolution proof of the empty clause from the cores, whatever was lost, repeated or late.
"""

from collections.abc import Iterable, Iterator, Sequence
from typing import TypeAlias

Cube: TypeAlias = tuple[int, ...]


class _Node:
    __slots__ = ("children", "core")

    def __init__(self) -> None:
        self.children: dict[int, _Node] = {}  # None, or one for a literal and one for its negation.
        self.core: frozenset[int] | None = None


def _grow(cubes: Sequence[Sequence[int]]) -> _Node:
    top = _Node()
    pending = [(top, cubes, 0)]
    while pending:
        node, below, depth = pending.pop()
        if len(below) == 1 and len(below[0]) == depth:
            continue
        literals = [*dict.fromkeys(cube[depth] if len(cube) > depth else 0 for cube in below)]
        if len(literals) != 2 or literals[0] != -literals[1]:
            raise ValueError("the cubes are not the leaves of a decision tree")
        for lit in literals:
            node.children[lit] = child = _Node()
            pending.append((child, [cube for cube in below if cube[depth] == lit], depth + 1))
    return top


class Tree:
    def __init__(self) -> None:
        self.root = _Node()

    @property
    def is_refuted(self) -> bool:
        return self.root.core is not None

    def _walk(self, within: frozenset[int] = frozenset()) -> Iterator[tuple[Cube, _Node]]:
        """The open nodes that agree with these literals, parents first and from left to right."""
        pending: list[tuple[Cube, _Node]] = [((), self.root)]
        while pending:
            cube, node = pending.pop()
            if node.core is None:
                yield cube, node
                for lit, child in reversed(node.children.items()):
                    if -lit not in within:
                        pending.append(((*cube, lit), child))

    def open_cubes(self) -> list[Cube]:
        return [cube for cube, node in self._walk() if not node.children]

    def split(self, cube: Cube, parts: Sequence[Sequence[int]]) -> bool:
        """Extends the cube by each of the parts. False if it is closed or split already."""
        node = self.root
        for lit in cube:
            if lit not in node.children:
                return False
            node = node.children[lit]
        if node.children or node.core is not None:
            return False
        node.children = _grow(parts).children
        return bool(node.children)

    def refute(self, literals: Iterable[int]) -> None:
        """Closes each node whose cube has all these literals, and all that follows from that."""
        cores = [frozenset(literals)]
        while cores:
            core, parents = cores.pop(), []
            for cube, node in self._walk(core):
                if core.issubset(cube):
                    node.core, node.children = core, {}
                elif node.children:
                    parents.append(node)
            cores += (found for node in parents if (found := _resolve(node)) is not None)


def _resolve(node: _Node) -> frozenset[int] | None:
    """A core for the node, if its children have theirs."""
    core: frozenset[int] = frozenset()
    for lit, child in node.children.items():
        if child.core is None:
            return None
        core |= child.core - {lit}
    return core


def share_of(cubes: Iterable[Cube]) -> float:
    """The share of all assignments that these disjoint cubes hold."""
    return sum(0.5 ** len(cube) for cube in cubes)
