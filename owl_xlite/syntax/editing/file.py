"""The one way in which a file is edited: text edits over spans, and then a reading of the result."""

from collections import Counter
from collections.abc import Collection, Iterable, Set
from functools import cached_property
from typing import NamedTuple

from owl_xlite.errors import InputError, OwlXliteError
from owl_xlite.model.axioms import Axiom
from owl_xlite.model.ontology import Document, Ontology
from owl_xlite.syntax.editing.content import Content, Respelling, comparable, content_of
from owl_xlite.syntax.editing.read_back import require_planned_difference, require_same_comments
from owl_xlite.syntax.editing.spans import editor_of
from owl_xlite.syntax.files.decoding import Decoded, decode, unpacked
from owl_xlite.syntax.formats.editor import Editor, Plan
from owl_xlite.syntax.formats.splicing import CannotEdit, TextEdit, spliced
from owl_xlite.syntax.formats.table import RDF_SYNTAXES, SYNTAXES
from owl_xlite.syntax.load import LoadedOntology


class Edited(NamedTuple):
    data: bytes
    """In the encoding, line ends and compression of the input."""
    plan: Plan
    """As it was carried out."""
    losses: tuple[str, ...] = ()
    """What else is gone, in words."""


class Draft:
    """The text of a file, or that text after edits that were read back."""

    def __init__(self, editor: Editor, syntax: str, annotated: Set[Axiom] | None = None) -> None:
        """`annotated` spares a reading of the text, if the caller knows those axioms."""
        self._annotated = annotated
        self.editor = editor
        self.syntax = syntax

    @cached_property
    def content(self) -> Content:
        return content_of(self.editor.text, self.syntax, self.editor.setting)

    def applied(self, edits: Iterable[TextEdit]) -> "Draft":
        """Not read back."""
        editor = self.editor
        text = spliced(editor.text, [edit._replace(text=encodable(edit.text, editor)) for edit in edits])
        return Draft(type(editor)(text, editor.setting), self.syntax)

    def edited(
        self,
        edits: Iterable[TextEdit],
        plan: Plan | None = None,
        respelling: Respelling | None = None,
        declared: Collection[tuple[str, str]] = (),
    ) -> "Draft":
        """Raises `CannotEdit` unless the result differs from this in just what the other arguments say."""
        result, editor = self.applied(edits), self.editor
        before = content_of(editor.text, self.syntax, editor.setting, respelling) if respelling else self.content
        try:
            after = result.content
        except InputError as error:
            raise CannotEdit(f"the edited file cannot be read ({error.cause})") from None
        require_planned_difference(
            before, after, [(comparable(old, self.syntax), new) for old, new in (plan or {}).items()], declared
        )
        require_same_comments(editor, result.editor)
        return result

    def is_annotated(self, axiom: Axiom) -> bool:
        if self._annotated is not None and self.syntax not in RDF_SYNTAXES:  # There an expression may have notes too.
            return axiom in self._annotated
        key = comparable(axiom, self.syntax)
        return bool(self.content.annotations.get(key) or self.content.notes.get(key))

    def without_repeats(self, plan: Plan, stated: Set[Axiom]) -> Plan:
        """An axiom is not stated a second time, unless it brings annotations."""
        times = Counter(new for replacements in plan.values() for new in replacements)
        repeats = {new for new in times if times[new] > 1 or (new in stated and new not in plan)}
        if not repeats:
            return plan
        present, found = {new for new in repeats if new in stated and new not in plan}, {}
        for old in sorted(plan, key=lambda old: not self.is_annotated(old)):
            found[old] = [new for new in dict.fromkeys(plan[old]) if new not in present or self.is_annotated(old)]
            present.update(found[old])
        return found


class EditableFile:
    """One document of an ontology, with the bytes that it was read from."""

    def __init__(self, ontology: Ontology, document: Document | None = None, stored: bytes | None = None) -> None:
        document = document or ontology.root
        self.path, syntax = document.path, SYNTAXES.get(document.syntax)
        stored = stored or (ontology.stored if isinstance(ontology, LoadedOntology) else None)
        if stored is None or syntax is None:
            raise InputError(self.path, "is not an OWL, RDF or OBO file, so it cannot be edited")
        self.stored, self._ontology, self.document = stored, ontology, document

    @cached_property
    def draft(self) -> Draft:
        syntax = SYNTAXES[self.document.syntax]
        if not syntax.is_editable:
            raise InputError(self.path, f"is in {syntax.title}, which cannot be edited")
        data, form, _ = self._decoded
        if data != self.document.text:
            raise CannotEdit("it has changed since it was read")
        if unpacked(form.restore(data), self.path) != unpacked(self.stored, self.path):
            raise CannotEdit("it mixes encodings, so its other bytes would change")
        return Draft(editor_of(self.document, self._ontology, form.encoding), syntax.name)

    @cached_property
    def _decoded(self) -> Decoded:
        return decode(self.stored, self.path)

    @property
    def line_end(self) -> str:
        return self._decoded.form.line_end.decode()

    def bytes_of(self, draft: Draft) -> bytes:
        return self._decoded.form.restore(draft.editor.text.encode())

    def replaced(self, replacements: Plan, *, read_back: bool = True) -> Edited:
        """Every statement of each axiom goes, and its replacements stand in its place. Raises `CannotEdit`."""
        if not replacements:
            return Edited(self.stored, {})
        draft, editor = self.draft, self.draft.editor
        plan = {old: [one for new in replacements[old] for one in editor.as_stated(new)] for old in replacements}
        try:
            edits = editor.replace(draft.without_repeats(plan, set(self.document.axioms)))
        except InputError:
            raise
        except OwlXliteError as error:
            raise CannotEdit(str(error)) from None
        result = draft.edited(edits, plan) if read_back else draft.applied(edits)
        losses = [f"The file is written anew, which drops {editor.drops}."] if editor.drops else []
        return Edited(self.bytes_of(result), plan, tuple(losses))


def without_axioms(ontology: Ontology, axioms: Collection[Axiom]) -> bytes:
    """The root file less every statement of the axioms."""
    unwanted = set(axioms)
    try:
        return EditableFile(ontology).replaced({one: () for one in ontology.root.axioms if one in unwanted}).data
    except CannotEdit as error:
        raise InputError(ontology.root.path, f"cannot be edited safely: {error}") from None


def encodable(text: str, editor: Editor) -> str:
    if editor.can_encode(text):
        return text
    return "".join(character if editor.can_encode(character) else editor.escape(character) for character in text)
