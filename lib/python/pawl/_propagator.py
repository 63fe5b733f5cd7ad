"""A theory written in Python, and what stands between it and the library."""

from collections.abc import Callable, Iterable
from typing import Any, SupportsIndex

from . import _library as c
from ._handle import Handle
from ._library import quick
from ._literals import Clause, literal, pack


class Propagator:
    """A theory that takes part in the search. Override what you need; the names are PySAT's.

    The notices keep a stack of levels, which starts at level 0 and lasts from solve to solve. The
    methods may call the solver's `observe` and `add_lemma`.
    """

    def on_assignment(self, lit: int, fixed: bool = False) -> None:
        """The literal of an observed variable is true on the top level, which is 0 if `fixed`."""

    def on_new_level(self) -> None:
        """There is a new top level."""

    def on_backtrack(self, to: int) -> None:
        """The levels above `to` are gone, with their literals."""

    def propagate(self) -> Iterable[SupportsIndex] | None:
        """Gives literals of observed variables that the noticed ones imply."""
        return None

    def provide_reason(self, lit: int) -> Clause:
        """Gives a clause with `lit`, whose others were false when `propagate` gave it."""
        raise NotImplementedError("a propagator that implies literals needs provide_reason")

    def check_model(self, model: list[int]) -> bool:
        """Accepts or rejects the true literals of the observed variables."""
        return True

    def add_clause(self) -> Clause | None:
        """Gives a lemma or nothing. It is asked after `propagate` and `check_model`."""
        return None

    def decide(self) -> SupportsIndex | None:
        """Gives the literal to guess next, or nothing to let the solver choose."""
        return None


class Bridge:
    """The library stops only at its next poll, which may be several callbacks away. So once a
    call is to stop, the bridge is cut: the propagator hears no more and keeps its stack, from
    which it can still give reasons. The next call connects it anew, from level 0.
    """

    def __init__(self, handle: Handle, theory: Propagator) -> None:
        self.handle, self.theory = handle, theory
        self.observed: dict[int, None] = {}
        self.level = 0
        self.fixed: set[int] = set()  # Noticed on level 0, and not to be noticed again.
        self.is_cut = False
        self.reason = b""
        self.has_lemmas = self._has("add_clause")
        self.has_check = self._has("check_model")
        self.has_assignment = self._has("on_assignment")
        self.has_new_level = self._has("on_new_level")
        self.has_backtrack = self._has("on_backtrack")
        self.has_propagate = self._has("propagate")

    def _has(self, name: str) -> bool:
        method = getattr(self.theory, name, None)
        default = getattr(Propagator, name)
        return method is not None and getattr(method, "__func__", None) is not default

    def connect(self) -> None:
        trap = self.handle.trap
        table = c.PropagatorTable(
            explain=trap.wrap(c.Explain, self._explain, 0, vital=True),
            check=trap.wrap(c.Ask, self._check, 0, vital=True),
        )
        if self.has_assignment or self.has_new_level or self.has_backtrack:
            table.assigned = self._unless_cut(c.TellLiterals, self._assigned)
            table.new_level = self._unless_cut(c.Tell, self._new_level)
            table.backtrack = self._unless_cut(c.TellLevel, self._backtrack)
        if self.has_propagate or self.has_lemmas:
            table.propagate = self._unless_cut(c.Tell, self._propagate)
        if self._has("decide"):
            table.decide = self._unless_cut(c.Ask, self._decide)
        self.handle.replace("propagator", table, True, quick.pawl_set_propagator)

    def observe(self, variable: int) -> None:
        self.handle.check(quick.pawl_observe(self.handle.pointer, variable))
        self.observed[variable] = None

    def mend(self) -> None:
        if self.is_cut:
            trap = self.handle.trap
            trap.begin()
            trap.shielded(self._reconnect)
            trap.release()

    def _reconnect(self) -> None:
        if self.level:
            self._backtrack(0)
        self.connect()
        for variable in list(self.observed):
            self.observe(variable)
        self.is_cut = False

    def _unless_cut(self, kind: Any, function: Callable[..., Any]) -> Any:
        return self.handle.trap.wrap(kind, self._guard(function), 0, vital=True)

    def _guard(self, function: Callable[..., Any]) -> Callable[..., Any]:
        trap = self.handle.trap

        def guarded(*arguments: Any) -> Any:
            if self.is_cut or trap.is_stopping():
                self.is_cut = True
                trap.stop()
                return 0
            try:
                return function(*arguments)
            except BaseException:
                self.is_cut = True
                raise

        return guarded

    # ---- The callbacks ----

    def _assigned(self, literals: Any, count: int) -> None:
        if not self.has_assignment:
            return
        for lit in literals[:count]:
            if lit not in self.fixed:
                self.theory.on_assignment(lit, not self.level)
                if not self.level:
                    self.fixed.add(lit)
            if self.handle.trap.error is not None:
                self.is_cut = True
                return

    def _new_level(self) -> None:
        if self.has_new_level:
            self.theory.on_new_level()
        self.level += 1

    def _backtrack(self, level: int) -> None:
        if self.has_backtrack:
            self.theory.on_backtrack(level)
        self.level = level

    def _propagate(self) -> None:
        implied = self.theory.propagate() if self.has_propagate else None
        for lit in map(literal, () if implied is None else implied):
            if abs(lit) not in self.observed:
                raise ValueError(f"the implied literal {lit} is not observed")
            self.handle.check(quick.pawl_imply(self.handle.pointer, lit))
        self._take_lemmas()

    def _take_lemmas(self) -> None:
        while self.has_lemmas and (lemma := self.theory.add_clause()) is not None:
            if not (packed := pack(lemma)):
                return
            add_lemma(self.handle, packed, forgettable=False)

    def _explain(self, lit: int, clause: Any) -> int:
        self.reason = pack(self.theory.provide_reason(lit))
        clause[0] = self.reason
        return len(self.reason) // 4

    def _check(self) -> bool:
        """Only pawl_interrupt neither accepts a model nor rules it out."""
        try:
            verdict = self._guard(self._judge)()
        finally:
            if self.is_cut:
                quick.pawl_interrupt(self.handle.pointer)
        return bool(verdict)

    def _judge(self) -> bool:
        verdict: object = True
        if self.has_check:
            model = self.handle.values(sorted(self.observed))
            verdict = self.handle.showing_model(self.theory.check_model, model)
        if verdict is None:
            raise TypeError("check_model must give True or False, not None")
        self._take_lemmas()
        return bool(verdict)

    def _decide(self) -> int:
        choice = self.theory.decide()
        return literal(choice) if choice else 0


def add_lemma(handle: Handle, packed: bytes, *, forgettable: bool) -> None:
    handle.check(quick.pawl_add_lemma(handle.pointer, packed, len(packed) // 4, forgettable))
