"""Reporting progress through a long list of questions."""

from collections.abc import Callable, Collection, Iterator
from typing import TypeVar

Progress = Callable[[str, int, int], None]
T = TypeVar("T")


def tracked(items: Collection[T], phase: str, progress: Progress | None) -> Iterator[T]:
    for done, item in enumerate(items):
        if progress and done % 16 == 0:
            progress(phase, done, len(items))
        yield item
