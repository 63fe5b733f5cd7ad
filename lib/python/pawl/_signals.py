"""Lets a signal stop a call into the library, which Python's handlers cannot reach.

Python runs a handler only when the main thread is back in Python code. But it reports each signal
at once to a "wakeup" file descriptor. During a call that is a pipe, whose other end one sleeping
thread watches; so the call itself never needs the GIL.
"""

import contextlib
import ctypes
import os
import select
import signal
import threading
from collections.abc import Callable
from typing import Any, Protocol

from ._library import libc

# These ask for an end. The handlers of the others wait, as they do for any call into C.
_STOPPING = frozenset((signal.SIGINT, signal.SIGTERM, signal.SIGALRM))
_BUFFER_BYTES = 1 << 16  # All that a pipe holds.
_RETIRE = b"\0"

# Unlike os.read, it keeps the GIL and raises nothing if the pipe is empty.
_read = libc.read
_read.restype = ctypes.c_ssize_t
_read.argtypes = (ctypes.c_int, ctypes.c_char_p, ctypes.c_size_t)


class Stoppable(Protocol):
    def stop(self) -> None: ...


class _Watcher:
    def __init__(self) -> None:
        self.calls: list[Stoppable] = []  # Of the main thread; more than one if callbacks solve.
        self.displaced: list[int] = []  # The wakeup descriptor from before them, as asyncio's.
        self.count = 0  # The stopping signals since the first of them began.
        self.buffer = ctypes.create_string_buffer(_BUFFER_BYTES)
        self.lock = threading.RLock()
        self.thread: threading.Thread | None = None
        self.reader, self.writer = os.pipe2(os.O_NONBLOCK | os.O_CLOEXEC)

    def start(self) -> None:
        thread = threading.Thread(target=self.watch, name="pawl-signals", daemon=True)
        with contextlib.suppress(RuntimeError):  # No thread can be had, as at shutdown.
            thread.start()
            self.thread = thread

    def watch(self) -> None:
        poller = select.poll()
        poller.register(self.reader, select.POLLIN)
        while poller.poll() == [(self.reader, select.POLLIN)] and _RETIRE not in self.drain():
            pass

    def drain(self) -> bytes:
        """Each signal stops one more call, from the outermost in, and is then passed on."""
        with self.lock:
            count = _read(self.reader, self.buffer, _BUFFER_BYTES)
            if count <= 0:
                return b""
            numbers = self.buffer.raw[:count]
            for _ in filter(_STOPPING.__contains__, numbers):
                self.count += 1
                for call in self.calls[: self.count]:
                    call.stop()
            for descriptor in self.displaced[:1]:
                with contextlib.suppress(OSError):
                    os.write(descriptor, numbers.replace(_RETIRE, b""))
        return numbers

    def retire(self) -> None:
        """Python warns of a fork in a process with threads."""
        if self.thread and not self.calls and in_main_thread():
            os.write(self.writer, _RETIRE)
            self.thread.join(timeout=1)
            self.thread = None


_main = threading.main_thread().ident
_watcher: _Watcher | None = None  # Only the main thread makes one.


def _before_fork() -> None:
    if _watcher:
        _watcher.retire()


def _in_child() -> None:
    global _main, _watcher
    _main = threading.get_ident()
    if _watcher:
        if _watcher.calls and _watcher.displaced:
            signal.set_wakeup_fd(_watcher.displaced[0])
        os.close(_watcher.reader)
        os.close(_watcher.writer)
        _watcher = None


os.register_at_fork(before=_before_fork, after_in_child=_in_child)


def in_main_thread() -> bool:
    return threading.get_ident() == _main


def watched(call: Stoppable, function: Callable[..., int], *arguments: Any) -> int:
    """Gives the function's result. A signal that comes meanwhile stops `call`."""
    global _watcher
    if not in_main_thread():
        return function(*arguments)
    watcher = _watcher = _watcher or _Watcher()
    if not watcher.thread:
        watcher.start()
    calls = watcher.calls
    depth = len(calls)
    displaced: list[int] = []
    if not depth:
        watcher.displaced, watcher.count = displaced, 0
    # A handler may raise after any call that Python code makes, and lose its result. So `extend`
    # stores the old descriptor, and each clean-up is the first call of its block.
    try:
        try:
            calls.append(call)
            try:  # noqa: SIM105
                displaced.extend(map(signal.set_wakeup_fd, (watcher.writer,)))
            except ValueError:  # In an embedding program `threading` may be wrong about the thread.
                pass
            return function(*arguments)
        finally:
            if displaced and watcher is _watcher:
                signal.set_wakeup_fd(displaced[0])
    finally:
        del calls[depth:]
        # What is left in the pipe must neither stop the next call nor be kept from its owner.
        if not depth and watcher is _watcher:
            watcher.drain()
