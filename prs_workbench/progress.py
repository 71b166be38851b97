"""How long work says how far it is, and learns that it is no longer wanted."""

from collections.abc import Callable, Generator, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

Listener = Callable[[str, float], None]
# Work that pauses often, so that it can share the GUI's thread. Closing it gives the work up.
Steps = Generator[None, None, None]

_listener: ContextVar[Listener | None] = ContextVar("listener", default=None)
_task: ContextVar[tuple[str, float]] = ContextVar("task", default=("", 0.0))


class Cancelled(BaseException):
    """A listener raises this. It is no `Exception`, so that no check can turn it into a finding."""


@contextmanager
def listening(listener: Listener) -> Iterator[None]:
    tokens = _listener.set(listener), _task.set(("", 0.0))
    try:
        yield
    finally:
        _listener.reset(tokens[0])
        _task.reset(tokens[1])


def begin(task: str, share_done: float) -> None:
    _task.set((task, share_done))
    carry_on()


def carry_on() -> None:
    """Lets the listener cancel. Inner loops call this."""
    if listener := _listener.get():
        listener(*_task.get())
