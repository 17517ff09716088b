"""Where a finding stands in its line. Only the text around that line is parsed."""

from bisect import bisect_left
from contextlib import suppress
from functools import cache, cached_property
from itertools import accumulate
from typing import NamedTuple

from owl_xlite.errors import OwlXliteError
from owl_xlite.model.axioms import Axiom
from owl_xlite.model.expressions import Entity
from owl_xlite.model.ontology import Document, Ontology
from owl_xlite.model.term import Term
from owl_xlite.syntax.formats.collector import Origin
from owl_xlite.syntax.formats.editor import Editor, Setting
from owl_xlite.syntax.formats.readers import file_iri
from owl_xlite.syntax.formats.splicing import CannotEdit, Span, inked, line_end, line_start
from owl_xlite.syntax.formats.table import SYNTAXES, function_in
from owl_xlite.syntax.iris import escaped
from owl_xlite.syntax.load import LoadedOntology

_BLOCK = 1024
_LONGEST_LINE = 20_000
"""A file of one line would be searched whole for each finding."""


class Region(NamedTuple):
    """Counted in characters from 1. The end is the place after the last character."""

    line: int
    column: int
    end_line: int
    end_column: int


def editor_of(document: Document, ontology: Ontology, encoding: str = "utf-8") -> Editor:
    setting = Setting(
        Origin(document.path, file_iri(document.path)), labels=cache(lambda: ontology.labels), encoding=encoding
    )
    if isinstance(ontology, LoadedOntology):
        setting = setting._replace(known=ontology.known, annotation_properties=ontology.annotation_properties)
    editor: Editor = function_in(SYNTAXES[document.syntax].editor, "")((document.text or b"").decode(), setting)
    return editor


class Spans:
    def __init__(self, editor: Editor) -> None:
        self.editor = editor

    def find(self, about: Term | None, line: int) -> Region | None:
        """A name on that line, or else the statement there."""
        text, start = self.editor.text, self._start_of(line)
        whole = start, line_end(text, start)
        if whole[1] - start > _LONGEST_LINE:
            return None
        span = None
        with suppress(CannotEdit, OwlXliteError, RecursionError):
            span = self._name_on(whole, about.iri) if isinstance(about, Entity) else None
            span = span or self.editor.statement_on(whole, about if isinstance(about, Axiom) else None)
        if span is None or not span[0] < whole[1]:
            span = inked(text, whole)
        span = span and inked(text, (max(span[0], start), span[1]))
        return self.region(span) if span else None

    def region(self, span: Span) -> Region:
        text, (start, end) = self.editor.text, span
        line = self._lines_before[start // _BLOCK] + text.count("\n", start - start % _BLOCK, start) + 1
        columns = [offset - line_start(text, offset) + 1 for offset in span]
        return Region(line, columns[0], line + text.count("\n", start, end), columns[1])

    def _name_on(self, line: Span, iri: str) -> Span | None:
        """A misspelt namespace stands for the names in it."""
        names = [one for one in self.editor.mentions(line) if line[0] <= one.start < line[1]]
        found = [one for one in names if escaped(one.iri) == iri] or [
            one for one in names if one.iri.startswith(iri) and not iri[-1].isalnum()
        ]
        return found[0][:2] if found else None

    def _start_of(self, line: int) -> int:
        block = max(bisect_left(self._lines_before, line - 1) - 1, 0)
        piece = self.editor.text[block * _BLOCK : (block + 1) * _BLOCK]
        return block * _BLOCK + len(piece) - len(piece.split("\n", line - 1 - self._lines_before[block])[-1])

    @cached_property
    def _lines_before(self) -> list[int]:
        """For each block. A list of all lines would take longer than the rest of this."""
        text = self.editor.text
        return list(accumulate((text.count("\n", at, at + _BLOCK) for at in range(0, len(text), _BLOCK)), initial=0))
