"""Reads a new version of a file in Functional Syntax, and parses only the passages that an edit changed."""

from typing import NamedTuple
from zlib import crc32

from owl_xlite.model.expressions import DataProperty
from owl_xlite.syntax.formats.collector import Collector, Origin
from owl_xlite.syntax.formats.functional.reader import FunctionalReader
from owl_xlite.syntax.formats.structure import Malformed

_SHORTEST = 16_000
"""In characters. A passage is looked up by this much of its start."""
_ONE_IN = 100
"""One in so many statements may end a passage. Their own text picks them, so an edit moves only the nearest ends."""


class Passage(NamedTuple):
    """Some statements in a row, and what they say by themselves."""

    length: int
    digest: int
    line: int
    """Where it started when `content` was read."""
    content: Collector


Passages = dict[int, Passage]


class PassageReader(FunctionalReader):
    def __init__(self, text: str, origin: Origin, passages: Passages) -> None:
        self._whole = Collector(origin, "functional")
        super().__init__(text, self._whole)
        self.assembler.is_data_step = self._is_data_step
        self._earlier = passages
        self._found: Passages = {}
        self._start = 0
        self._stands_alone = True

    def read(self) -> Collector:
        """If the text can be read, its passages take the place of the earlier ones."""
        try:
            self.read_header()
            self._begin_passage()
            for _, start in self._body():
                if self._offset - self._start >= _SHORTEST and _ends_passage(self._text[start : self._offset]):
                    self._end_passage()
                    self._begin_passage()
        except Malformed as error:
            self._fail(error)
        self._whole.extend(self._collector, 0)
        self._earlier.clear()
        self._earlier.update(self._found)
        return self._whole

    def _begin_passage(self) -> None:
        """At the first one from here that has changed."""
        while known := self._earlier.get(key := self._key_at(self._offset)):
            end = self._offset + known.length
            if hash(self._text[self._offset : end]) != known.digest:
                break
            self._whole.extend(known.content, self._line_at(self._offset) - known.line)
            self._found[key], self._offset = known, end
        self._collector = self.assembler.collector = Collector(self._whole.origin, "functional")
        self._start, self._stands_alone = self._offset, True

    def _end_passage(self) -> None:
        self._whole.extend(self._collector, 0)
        if self._stands_alone:
            text = self._text[self._start : self._offset]
            passage = Passage(len(text), hash(text), self._line_at(self._start), self._collector)
            self._found[self._key_at(self._start)] = passage

    def _key_at(self, offset: int) -> int:
        """The same text says something else under other prefixes, or as another import."""
        return hash((self._text[offset : offset + _SHORTEST], self._whole.origin, *self.prefixes.items()))

    def _is_data_step(self, step: DataProperty) -> bool:
        self._stands_alone = False
        return step in self._whole.declarations or step in self._collector.declarations


def _ends_passage(statement: str) -> bool:
    return crc32(statement.encode()) % _ONE_IN == 0
