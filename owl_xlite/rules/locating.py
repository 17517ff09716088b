"""Gives findings their spans and their fixes. The text of a file is looked at only if a report asks for that."""

import os
from collections.abc import Sequence
from contextlib import suppress
from typing import TYPE_CHECKING, Any

from owl_xlite.errors import OwlXliteError
from owl_xlite.model.ontology import Document
from owl_xlite.model.term import Term
from owl_xlite.project.folders import is_excluded
from owl_xlite.rules.context import RuleContext
from owl_xlite.syntax.editing.changes import Change, Replacement, can_be_made
from owl_xlite.syntax.formats.splicing import CannotEdit
from owl_xlite.syntax.formats.table import SYNTAXES

if TYPE_CHECKING:
    from owl_xlite.syntax.editing.fixing import Fixer
    from owl_xlite.syntax.editing.spans import Spans


class Locator:
    def __init__(self, context: RuleContext) -> None:
        self._context = context
        self._documents = {
            document.path: document for document in reversed(context.ontology.documents) if document.text
        }
        self._spans: dict[Document, Spans] = {}
        self._fixers: dict[Document, Fixer] = {}

    def fields(self, file: str, line: int | None, about: Term | None, changes: Sequence[Change]) -> dict[str, Any]:
        """Those of `Finding`."""
        document, found = self._documents.get(file), dict[str, Any]()
        if (
            document
            and changes
            and self._may_edit(document)
            and all(can_be_made(one, document.syntax) for one in changes)
        ):
            found["changes"] = tuple(changes)
        if document and self._context.options.with_spans:
            if line and (region := self._spans_of(document).find(about, line)):
                found |= {"column": region.column, "end_line": region.end_line, "end_column": region.end_column}
            if "changes" in found:
                with suppress(CannotEdit, OwlXliteError):
                    found["fix"] = self._replacements(document, changes)
        return found

    def _may_edit(self, document: Document) -> bool:
        context = self._context
        is_own = document in context.own.documents and not is_excluded(document.path, context.options.exclude)
        is_own = is_own or document is context.ontology.root
        is_unsaved = document is context.ontology.root and not os.path.exists(document.path)
        is_file = document.path != "-" and (is_unsaved or os.path.isfile(document.path))
        return is_own and is_file and SYNTAXES[document.syntax].is_editable

    def _spans_of(self, document: Document) -> "Spans":
        if document not in self._spans:
            from owl_xlite.syntax.editing.spans import Spans, editor_of

            self._spans[document] = Spans(editor_of(document, self._context.ontology))
        return self._spans[document]

    def _replacements(self, document: Document, changes: Sequence[Change]) -> tuple[Replacement, ...]:
        spans = self._spans_of(document)
        if document not in self._fixers:
            from owl_xlite.syntax.editing.file import Draft
            from owl_xlite.syntax.editing.fixing import Fixer

            self._fixers[document] = Fixer(Draft(spans.editor, document.syntax, document.annotated), document)
        edits = self._fixers[document].text_edits(changes)
        return tuple(Replacement(*spans.region(edit[:2]), edit.text) for edit in edits)
