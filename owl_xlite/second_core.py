"""Work that a fork of this process does meanwhile. Its result is the same if there can be no fork."""

import marshal
import os
import signal
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from functools import partial
from typing import BinaryIO, NoReturn, TypeVar

T = TypeVar("T")
_is_allowed = ContextVar("second_core_is_allowed", default=False)


@contextmanager
def second_core(is_allowed: bool) -> Iterator[None]:
    token = _is_allowed.set(is_allowed)
    try:
        yield
    finally:
        _is_allowed.reset(token)


@contextmanager
def meanwhile(work: Callable[[], T]) -> Iterator[Callable[[], T]]:
    """Yields a function that gives the result. That must be of built-in types, and side effects may be lost."""
    # A fork would inherit the locks that other threads hold, with no one to release them.
    if not (_is_allowed.get() and hasattr(os, "fork") and threading.active_count() == 1):
        yield work
        return
    reading_end, writing_end = os.pipe()
    child = None
    with open(reading_end, "rb") as from_child:
        try:
            with open(writing_end, "wb") as to_parent, suppress(OSError):
                if (child := os.fork()) == 0:
                    _work_and_exit(work, from_child, to_parent)
            yield partial(_result, work, from_child)
        finally:
            if child:
                with suppress(ProcessLookupError, ChildProcessError):
                    os.kill(child, signal.SIGKILL)
                    os.waitpid(child, 0)


def _work_and_exit(work: Callable[[], T], from_child: BinaryIO, to_parent: BinaryIO) -> NoReturn:
    try:
        from_child.close()  # Or the write would wait for ever if the parent is killed.
        to_parent.write(marshal.dumps(work()))  # type: ignore[arg-type]
        to_parent.flush()
    finally:
        os._exit(0)


def _result(work: Callable[[], T], from_child: BinaryIO) -> T:
    try:
        result: T = marshal.loads(from_child.read())
    except (EOFError, ValueError):  # The child failed or never began. If the work is at fault, it fails again here.
        return work()
    return result
