"""What runs on a Dask worker: the formula, a solver for each thread, and the task."""

import collections
import dataclasses
import gc
import logging
import signal
import threading
import time
import uuid
from array import array
from typing import Any

from distributed import WorkerPlugin, get_worker

from .._solver import Solver
from ._post import Post, Shared
from ._tree import Cube

_MAX_GLUE, _MAX_LENGTH = 6, 40  # As between the threads of one solver.
MAX_SHARED = 20_000  # Clauses that wait in one place. The oldest make way.
_IMPORT_INTERVAL = 100  # Conflicts. Each look for clauses takes the GIL.
_PRESETS = 6  # The values of that option.
# A solver drops a shared clause if it has eliminated one of its variables. So all solvers search
# alike for so many conflicts, which include the first and largest round of elimination.
_COMMON_CONFLICTS = 4000


@dataclasses.dataclass
class Order:
    cubes: list[Cube]
    conflicts: int  # The budget of each.
    parts: int  # Into how many a cube is split that exceeds it. With 1 it is tried again.
    seconds: float  # After this time the task begins no further cube.
    clauses: list[Shared]  # What the cores of other solvers say.
    rank: int  # Varies a new solver.
    addresses: list[str] = dataclasses.field(default_factory=list)  # Of all workers.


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


def _mailbox() -> collections.deque[Shared]:
    return collections.deque(maxlen=MAX_SHARED)


class _Conqueror:
    """The solvers of one thread.

    Cubes would spoil a solver for the whole formula: it could no longer eliminate their variables,
    and after its first answer it would simplify less. So they go to a clone, which is dropped when
    the thread returns to the whole formula.
    """

    def __init__(self, options: dict[str, Any], rank: int) -> None:
        self.solver = Solver(**{"import_interval": _IMPORT_INTERVAL, **options})
        self.rank = rank
        self.has_begun = False
        self.clone: Solver | None = None
        self.inbox, self.clone_inbox, self.outbox = _mailbox(), _mailbox(), _mailbox()
        self.is_stopped = False

    @staticmethod
    def _connect(
        solver: Solver, inbox: collections.deque[Shared], *outboxes: collections.deque[Shared]
    ) -> None:
        def export(clause: list[int], glue: int) -> None:
            for box in outboxes:
                box.append((clause, glue))

        if not solver.get_option("certify"):
            solver.set_sharing(
                export_clause=export,
                import_clause=lambda: inbox.popleft() if inbox else None,
                max_length=_MAX_LENGTH,
                max_glue=_MAX_GLUE,
            )

    def _begin(self, budget: int) -> None:
        """Searches as all solvers do, and then parts from them. An answer is found again."""
        solver = self.solver
        solver.conf_budget(min(budget, _COMMON_CONFLICTS))
        solver.solve_limited()
        seed = (solver.get_option("seed") + self.rank) % 2**63
        preset = (solver.get_option("preset") + self.rank) % _PRESETS
        solver.configure({"seed": seed, "preset": preset})
        self._connect(solver, self.inbox, self.outbox)
        self.has_begun = True

    def _solver_for_cubes(self) -> Solver:
        if self.clone is None:
            self.clone_inbox.clear()
            self.clone = self.solver.clone()
            self._connect(self.clone, self.clone_inbox, self.outbox, self.inbox)
            if self.is_stopped:
                self.clone.interrupt()
        return self.clone

    def stop(self) -> None:
        self.is_stopped = True
        for solver in filter(None, (self.solver, self.clone)):
            solver.interrupt()

    def receive(self, clauses: list[Shared]) -> None:
        self.inbox.extend(clauses)
        if self.clone:
            self.clone_inbox.extend(clauses)

    def attempt(self, cube: Cube, order: Order) -> Attempt:
        attempt, start = Attempt(cube), time.perf_counter()
        if not self.has_begun:
            self._begin(order.conflicts)
        if not cube:
            self.clone = None
        solver = self._solver_for_cubes() if cube else self.solver
        solver.conf_budget(order.conflicts)
        answer = solver.solve_limited(cube)
        if answer is None:
            if order.parts > 1:
                attempt.parts = self._solver_for_cubes().split(order.parts, cube)
        elif answer:
            attempt.model = solver.get_model()
        else:
            attempt.core = solver.get_core()
        attempt.seconds = time.perf_counter() - start
        return attempt

    def run(self, order: Order) -> Report:
        """Goes on until a cube is split or has a model, or the slice of time is over."""
        self.receive(order.clauses)
        end = time.perf_counter() + order.seconds
        attempts: list[Attempt] = []
        cubes = order.cubes
        while cubes and not self.is_stopped and (not attempts or time.perf_counter() < end):
            attempts.append(attempt := self.attempt(cubes[0], order))
            if attempt.parts is not None or attempt.model is not None:
                break
            if attempt.core is not None:
                core = set(attempt.core)
                cubes = [cube for cube in cubes[1:] if not core.issubset(cube)]
        return Report(attempts)


def _prepare_to_exit() -> None:
    # Dask logs a traceback if the close cuts a heartbeat short.
    logging.getLogger("distributed").setLevel(logging.CRITICAL)
    gc.freeze()  # Else the last collections would take most of the time of the exit.


class Job(WorkerPlugin):
    """Dask sends a plugin once to each worker, those that join or restart included."""

    def __init__(
        self, clauses: "array[int]", options: dict[str, int], *, owns_workers: bool = False
    ) -> None:
        self.name = f"pawl-{uuid.uuid4().hex}"
        self.clauses, self.options = clauses, options
        self.owns_workers = owns_workers  # They were started for this job, and end with it.
        self.conquerors: dict[int, _Conqueror] = {}  # By thread.
        self.post: Post | None = None
        self.has_ended = False

    def setup(self, worker: object) -> None:
        self.post = Post(worker, self.name, self._collect)
        if self.owns_workers:  # A terminal sends Ctrl-C to them too, but the caller ends them.
            signal.signal(signal.SIGINT, signal.SIG_IGN)

    def teardown(self, worker: object) -> None:
        self.has_ended = True
        if self.post:
            self.post.close()
        for conqueror in list(self.conquerors.values()):
            conqueror.stop()
        if self.owns_workers:
            _prepare_to_exit()

    def distribute(self, clauses: list[Shared], source: _Conqueror | None = None) -> None:
        for conqueror in list(self.conquerors.values()):
            if conqueror is not source:
                conqueror.receive(clauses)

    def _collect(self) -> list[Shared]:
        """What the solvers here have exported since the last call. They get it from each other."""
        collected: list[Shared] = []
        for conqueror in list(self.conquerors.values()):
            clauses = [conqueror.outbox.popleft() for _ in range(len(conqueror.outbox))]
            self.distribute(clauses, conqueror)
            collected += clauses
        return collected

    def run(self, order: Order) -> Report:
        if self.post:
            self.post.addresses = order.addresses
        thread = threading.get_ident()
        if thread not in self.conquerors and not self.has_ended:
            conqueror = _Conqueror(self.options, order.rank)
            conqueror.solver.append_formula(self.clauses)
            self.conquerors[thread] = conqueror
        return Report([]) if self.has_ended else self.conquerors[thread].run(order)


def conquer(name: str, order: Order) -> Report | Exception:
    """The job is gone if the search has ended, or this worker is closing."""
    job = get_worker().plugins.get(name)
    try:
        return job.run(order) if isinstance(job, Job) else Report([])
    except Exception as error:  # The caller raises it. From here, Dask would also log it.
        return error
