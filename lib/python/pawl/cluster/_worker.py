"""What runs on a Dask worker: the formula, a solver for each thread, and the task."""

import collections
import dataclasses
import threading
import time
from array import array
from typing import Any, TypeAlias

from distributed import WorkerPlugin, get_worker

from .._solver import Solver
from ._tree import Cube

Shared: TypeAlias = tuple[list[int], int]  # A clause and its glue.

_SLICE_SECONDS = 0.3  # A task begins no cube after this. Dask's cost for a task is some 10 ms.
_MAX_GLUE, _MAX_LENGTH = 4, 30
MAX_SHARED = 4000  # Clauses in one task or report.


@dataclasses.dataclass
class Order:
    cubes: list[Cube]
    conflicts: int  # The budget of each.
    parts: int  # Into how many a cube is split that exceeds it. With 1 it is tried again.
    clauses: list[Shared]
    rank: int  # Varies a new solver.


@dataclasses.dataclass
class Attempt:
    """At most one of `core`, `parts` and `model` is set."""

    cube: Cube
    seconds: float = 0.0
    core: list[int] | None = None
    parts: list[list[int]] | None = None
    model: list[int] | None = None


@dataclasses.dataclass
class Report:
    attempts: list[Attempt]
    clauses: list[Shared]


class _Conqueror:
    def __init__(self, options: dict[str, Any], rank: int) -> None:
        seed = (options.get("seed", 0) + rank) % 2**63
        # Clauses come only between tasks, and a solve always begins by asking for them.
        self.solver = Solver(**{"import_interval": 2**31 - 1, **options, "seed": seed})
        incoming: collections.deque[Shared] = collections.deque(maxlen=MAX_SHARED)
        outgoing: collections.deque[Shared] = collections.deque(maxlen=MAX_SHARED)
        self.incoming, self.outgoing = incoming, outgoing
        self.is_stopped = False
        if not self.solver.get_option("certify"):
            self.solver.set_sharing(
                export_clause=lambda clause, glue: outgoing.append((clause, glue)),
                import_clause=lambda: incoming.popleft() if incoming else None,
                max_length=_MAX_LENGTH,
                max_glue=_MAX_GLUE,
            )

    def stop(self) -> None:
        self.is_stopped = True
        self.solver.interrupt()

    def attempt(self, cube: Cube, parts: int) -> Attempt:
        solver, attempt, start = self.solver, Attempt(cube), time.perf_counter()
        answer = solver.solve_limited(cube)
        if answer is None:
            attempt.parts = solver.split(parts, cube) if parts > 1 else None
        elif answer:
            attempt.model = solver.get_model()
        else:
            attempt.core = solver.get_core()
        attempt.seconds = time.perf_counter() - start
        return attempt

    def run(self, order: Order) -> Report:
        """Goes on until a cube is split or has a model, or the slice of time is over."""
        self.incoming.extend(order.clauses)
        self.solver.conf_budget(order.conflicts)
        end = time.perf_counter() + _SLICE_SECONDS
        attempts: list[Attempt] = []
        cubes = order.cubes
        while cubes and not self.is_stopped and (not attempts or time.perf_counter() < end):
            attempts.append(attempt := self.attempt(cubes[0], order.parts))
            if attempt.parts is not None or attempt.model is not None:
                break
            if attempt.core is not None:
                core = set(attempt.core)
                cubes = [cube for cube in cubes[1:] if not core.issubset(cube)]
        clauses = list(self.outgoing)
        self.outgoing.clear()
        return Report(attempts, clauses)


class Job(WorkerPlugin):
    """Dask sends a plugin once to each worker, those that join or restart included."""

    def __init__(self, clauses: "array[int]", options: dict[str, int]) -> None:
        self.clauses, self.options = clauses, options
        self.conquerors: dict[int, _Conqueror] = {}  # By thread.
        self.has_ended = False

    def teardown(self, worker: object) -> None:
        self.has_ended = True
        for conqueror in list(self.conquerors.values()):
            conqueror.stop()

    def run(self, order: Order) -> Report:
        thread = threading.get_ident()
        if thread not in self.conquerors and not self.has_ended:
            conqueror = _Conqueror(self.options, order.rank)
            conqueror.solver.append_formula(self.clauses)
            self.conquerors[thread] = conqueror
        return Report([], []) if self.has_ended else self.conquerors[thread].run(order)


def conquer(name: str, order: Order) -> Report:
    """The job is gone if the search has ended, or this worker is closing."""
    job = get_worker().plugins.get(name)
    return job.run(order) if isinstance(job, Job) else Report([], [])
