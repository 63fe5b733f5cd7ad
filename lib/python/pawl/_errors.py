"""The exceptions, and which of them each status of the library is."""


class Error(Exception):
    """The base of Pawl's own exceptions."""


class StateError(Error, RuntimeError):
    """The call is not allowed now: the solver is closed or busy, for example."""


class FormatError(Error, ValueError):
    """A file is malformed. The message gives the place and the cause."""


class CheckError(Error):
    """The checker has refused an answer or a proof."""


class Stopped(Error):
    """A budget, a callback or `interrupt` has ended a call before it had an answer."""


for _kind in (Error, *Error.__subclasses__()):
    _kind.__module__ = "pawl"  # Tracebacks should show the name by which to catch it.

_BY_STATUS: dict[int, type[Exception]] = {
    -1: ValueError,
    -2: StateError,
    -3: MemoryError,
    -4: OverflowError,
    -5: OSError,
    -6: FormatError,
    -7: CheckError,
}


def error_of(status: int, message: bytes) -> Exception:
    return _BY_STATUS.get(status, Error)(message.decode(errors="replace"))
