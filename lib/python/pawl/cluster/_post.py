"""Carries clauses straight from one worker to the others, while their solvers keep running.

A solver does as well without any one clause, so a letter that cannot be delivered is dropped.
"""

import asyncio
import contextlib
from array import array
from collections.abc import Callable, Iterable
from typing import Any, TypeAlias

from .._literals import unpack_clauses

Shared: TypeAlias = tuple[list[int], int]  # A clause and its glue.

_HANDLER = "pawl_clauses"
_ROUND_SECONDS = 0.1  # Quicker rounds cost more time than the earlier clauses save.
_LETTER_SECONDS = 0.005  # With many workers, a round lasts this long for each of them.


def _encode(clauses: Iterable[Shared]) -> bytes:
    words = array("i")
    for clause, glue in clauses:
        words.extend((glue, *clause, 0))
    return words.tobytes()


def _decode(letter: bytes) -> list[Shared]:
    return [(clause, glue) for glue, *clause in unpack_clauses(array("i", bytes(letter)))]


class Post:
    """It lives on the worker's event loop."""

    def __init__(self, worker: Any, job_name: str, collect: Callable[[], list[Shared]]) -> None:
        self.worker, self.job_name, self.collect = worker, job_name, collect
        self.addresses: list[str] = []
        self.sending: dict[str, asyncio.Task[None]] = {}

        def receive(job_name: str, letter: bytes) -> None:
            if job := worker.plugins.get(job_name):
                job.distribute(_decode(letter))

        # It stays after the job, since a letter may still be on its way.
        worker.handlers[_HANDLER] = receive
        self.rounds = asyncio.create_task(self._make_rounds())

    def close(self) -> None:
        self.rounds.cancel()

    async def _make_rounds(self) -> None:
        while True:
            await asyncio.sleep(max(_ROUND_SECONDS, _LETTER_SECONDS * len(self.addresses)))
            if letter := _encode(self.collect()):
                for address in set(self.addresses) - {self.worker.address, *self.sending}:
                    self.sending[address] = asyncio.create_task(self._send(address, letter))

    async def _send(self, address: str, letter: bytes) -> None:
        try:
            with contextlib.suppress(OSError, RuntimeError):  # Either worker is closing or dead.
                send = getattr(self.worker.rpc(address), _HANDLER)
                await send(job_name=self.job_name, letter=letter)
        finally:
            del self.sending[address]
