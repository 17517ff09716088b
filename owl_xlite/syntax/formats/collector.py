"""What the readers of the structural syntaxes share: gathering a document, with the line of each part."""

from collections import Counter
from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from itertools import chain
from typing import NamedTuple, Protocol, TypeVar

from owl_xlite.model.annotations import PREFERRED_LABEL, Annotation, Value, is_notable
from owl_xlite.model.axioms import Axiom
from owl_xlite.model.cause import Cause
from owl_xlite.model.expressions import (
    AnonymousIndividual,
    Class,
    DataProperty,
    Datatype,
    Entity,
    Literal,
    ObjectProperty,
    signature,
)
from owl_xlite.model.ontology import Defect, Document, Import, PlacedTriple
from owl_xlite.model.reserved import is_unknown_term, looks_prefixed
from owl_xlite.model.swrl import DLSafeRule
from owl_xlite.model.term import Term
from owl_xlite.model.vocabulary import OWL, RDF, RDFS
from owl_xlite.syntax.formats.labels import Labels
from owl_xlite.syntax.iris import escaped

LABEL = RDFS + "label"
BARE_LIST = Cause("empty-blank-node", "list where one class or data range is needed")
REPEATED_MEMBER = Cause("repeated-member", "member that a disjointness lists twice")

_FORBIDDEN_CHARACTER = Cause("forbidden-character", "IRI with a space or another forbidden character")
_PUNNED_PROPERTY = Cause("punned-use", "name used as both an object and a data property")
_PUNNED_CLASS = Cause("punned-use", "name used as both a class and a datatype")
_OF_FIRST_USES = (_FORBIDDEN_CHARACTER, _PUNNED_PROPERTY, _PUNNED_CLASS)

E = TypeVar("E", bound=Entity)
T = TypeVar("T")
_ILLEGAL_PUNS: dict[type[Entity], tuple[type[Entity], Cause]] = {
    ObjectProperty: (DataProperty, _PUNNED_PROPERTY),
    DataProperty: (ObjectProperty, _PUNNED_PROPERTY),
    Class: (Datatype, _PUNNED_CLASS),
    Datatype: (Class, _PUNNED_CLASS),
}


class Origin(NamedTuple):
    """Where some text came from."""

    path: str
    base: str
    """The IRI that relative IRIs start from."""
    scope: str = ""
    """Added to node IDs, to keep the anonymous individuals of an import apart from all others."""
    with_annotations: bool = False
    """Keep every annotation, and not only the notable ones."""


class Parsed(Protocol):
    """A file after the first of two phases. The second may need the declarations of its imports."""

    @property
    def iri(self) -> str | None: ...
    @property
    def version_iri(self) -> str | None: ...
    @property
    def imports(self) -> Sequence[Import]: ...
    @property
    def declared(self) -> Collection[Entity]: ...
    @property
    def annotation_properties(self) -> Collection[str]: ...
    def document(self, known: Collection[Entity], *, annotation_properties: Collection[str]) -> Document: ...


class Collector:
    """Gathers one document. For a syntax that types every name where it stands, it is also the `Parsed`."""

    def __init__(self, origin: Origin, syntax: str) -> None:
        self.origin = origin
        self.syntax = syntax
        self.iri: str | None = None
        self.version_iri: str | None = None
        self.imports: list[Import] = []
        self.prefixes: dict[str, str] = {}
        self.declarations: dict[Entity, int] = {}
        self._entities: dict[tuple[type[Entity], str], Entity] = {}
        self._first_lines: list[int] = []
        """One for each of `_entities`, in their order."""
        self.annotation_properties: set[str] = set()
        self.annotation_hierarchy: list[tuple[str, str]] = []
        self.axioms: dict[Axiom, int] = {}
        self.implicit: set[Axiom] = set()
        self._annotated: set[Axiom] = set()
        self._labels = {LABEL: Labels(), PREFERRED_LABEL: Labels()}
        self._annotations: list[Annotation] = []
        self._other_triples: list[PlacedTriple] = []
        self._unknown_terms: dict[tuple[str, int], None] = {}
        self._prefixed_iris: dict[tuple[str, int], None] = {}
        self._rules: dict[DLSafeRule, int] = {}
        self._defects: list[Defect] = []
        self._other_lines: dict[Term, int] = {}

    @property
    def declared(self) -> Collection[Entity]:
        """To a file that imports this one, a use shows the kind of a name as well as a declaration does."""
        return {*self.declarations, *self._entities.values()}

    def entity(self, kind: type[E], iri: str, line: int) -> E:
        """The entity of a name as written; the first use notes what is wrong with it."""
        made = self._entities.get((kind, iri))
        if made is None:
            made = kind(escaped(iri))
            self._note_first_use(made, iri, line)
        return made  # type: ignore[return-value]

    def _note_first_use(self, entity: Entity, written: str, line: int) -> None:
        self._entities[type(entity), written] = entity
        self._first_lines.append(line)
        if entity.iri != written:
            self.add_defect(_FORBIDDEN_CHARACTER, f"<{written}>", f"read as {entity}", line)
        pun = _ILLEGAL_PUNS.get(type(entity))
        if pun and (pun[0], written) in self._entities:
            self.add_defect(pun[1], str(entity), "read as two separate entities", line)

    def add(self, axiom: Axiom, line: int, annotated: bool = False) -> None:
        self.axioms.setdefault(axiom, line)
        if annotated:
            self._annotated.add(axiom)

    def replace(self, old: Axiom, new: Axiom) -> None:
        self.add(new, self.axioms.pop(old), old in self._annotated)
        self._annotated.discard(old)

    def declare(self, entity: Entity, line: int) -> None:
        self.declarations.setdefault(entity, line)

    def add_import(self, iri: str, line: int) -> None:
        if (wanted := Import(iri)) not in self._other_lines:
            self.imports.append(wanted)
            self._other_lines[wanted] = line

    def add_rule(self, rule: DLSafeRule, line: int) -> None:
        self._rules.setdefault(rule, line)

    def add_label(self, iri: str, label: str, language: str = "", about: str = LABEL) -> None:
        self._labels[about].add(iri, label, language)

    def annotate(self, subject: str | Term | Annotation | None, about: str, value: Value, line: int) -> Annotation:
        made = Annotation(subject, about, value, line)
        if about in self._labels and isinstance(subject, str) and isinstance(value, Literal):
            self._labels[about].add(subject, value.lexical, value.language)
        if self.origin.with_annotations or is_notable(about, value):
            self._annotations.append(made)
        return made

    def state(self, subject: str, predicate: str, value: str | tuple[str, str, str], line: int) -> None:
        """For what is neither a logical axiom nor an annotation. Only a query over the file's triples sees it."""
        if self.origin.with_annotations:
            self._other_triples.append((subject, predicate, value, line))

    def declare_annotation_property(self, iri: str, line: int) -> None:
        self.annotation_properties.add(iri)
        self.state(iri, RDF + "type", OWL + "AnnotationProperty", line)

    def add_annotation_subproperty(self, sub: str, sup: str, line: int) -> None:
        self.annotation_hierarchy.append((sub, sup))
        self.state(sub, RDFS + "subPropertyOf", sup, line)

    def annotating_lines(self) -> dict[str, int]:
        """The annotation properties that are used, each with a line that does."""
        uses = [(one.property, one.line) for one in self._annotations]
        for _, predicate, value, line in self._other_triples:
            name = value if predicate == RDFS + "subPropertyOf" else predicate
            uses += [(name, line)] if isinstance(name, str) and name != RDF + "type" else []
        return {iri: line or 1 for iri, line in reversed(uses)}

    def note_name(self, iri: str, line: int) -> str:
        """Every name passes here, in any position."""
        if is_unknown_term(iri):
            self._unknown_terms[iri, line] = None
        elif looks_prefixed(iri):
            self._prefixed_iris[iri, line] = None
        return iri

    def add_defect(self, kind: Cause, detail: str, action: str, line: int, loses_meaning: bool = False) -> None:
        self._defects.append(Defect(kind, detail, action, line, loses_meaning))

    def note_repeats(self, members: Sequence[Term], line: int) -> None:
        for member in repeats_among(members):
            self.add_defect(REPEATED_MEMBER, str(member), "read once", line)

    def anonymous(self, node_id: str) -> AnonymousIndividual:
        return AnonymousIndividual(node_id.removeprefix("_:") + self.origin.scope)

    def extend(self, later: "Collector", shift: int) -> None:
        """Takes in the statements that follow its own, which now stand `shift` lines further down."""
        defects_before = len(self._defects)
        for (key, entity), line in zip(later._entities.items(), later._first_lines, strict=True):
            if key not in self._entities:
                self._note_first_use(entity, key[1], line + shift)
        for defect in later._defects:
            if defect.kind not in _OF_FIRST_USES:
                self._defects.append(replace(defect, line=_shifted(defect.line, shift)))
        self._defects[defects_before:] = sorted(self._defects[defects_before:], key=lambda defect: defect.line or 0)
        _extend_lines(self.declarations, later.declarations, shift)
        _extend_lines(self.axioms, later.axioms, shift)
        _extend_lines(self._rules, later._rules, shift)
        for wanted in later.imports:
            self.add_import(wanted.iri, later._other_lines[wanted] + shift)
        for about, labels in self._labels.items():
            labels.extend(later._labels[about])
        self.annotation_properties |= later.annotation_properties
        self.annotation_hierarchy += later.annotation_hierarchy
        self.implicit |= later.implicit
        self._annotated |= later._annotated
        self._annotations += [_moved(annotation, shift) for annotation in later._annotations]
        self._other_triples += [(*one[:3], _shifted(one[3], shift)) for one in later._other_triples]
        for iri, used_on in chain(later._unknown_terms, later._prefixed_iris):
            self.note_name(iri, used_on + shift)

    def document(self, known: Collection[Entity] = (), annotation_properties: Collection[str] = ()) -> Document:
        return Document(
            self.origin.path,
            self.syntax,
            self.iri,
            self.version_iri,
            imports=self.imports,
            prefixes=self.prefixes,
            axioms=list(self.axioms),
            annotated=self._annotated,
            implicit=self.implicit,
            declared=list(self.declarations),
            labels=self._labels[LABEL].chosen(),
            preferred_labels=self._labels[PREFERRED_LABEL].chosen(),
            rules=list(self._rules),
            defects=list(self._defects),
            locate=self._locate,
            notable=[one for one in self._annotations if is_notable(one.property, one.value)],
            unknown_terms=list(self._unknown_terms),
            prefixed_iris=list(self._prefixed_iris),
            read_annotations=self._annotations.copy,
            annotation_hierarchy=self.annotation_hierarchy,
            other_triples=self._other_triples,
        )

    def _locate(self, wanted: Collection[Term]) -> Mapping[Term, int]:
        lines: dict[Term, int] = {}
        undeclared: set[Entity] = set()
        for item in wanted:
            if isinstance(item, DLSafeRule):
                line = self._rules.get(item)
            elif isinstance(item, Axiom):
                line = self.axioms.get(item)
            elif isinstance(item, Entity):
                if (line := self.declarations.get(item)) is None:
                    undeclared.add(item)
            else:
                line = self._other_lines.get(item)
            if line is not None:
                lines[item] = line
        for axiom, line in chain(self.axioms.items(), self._rules.items()):
            if not undeclared:
                break
            for entity in signature(axiom):
                if entity in undeclared:
                    undeclared.remove(entity)
                    lines[entity] = line
        return lines


def _extend_lines(lines: dict[T, int], later: dict[T, int], shift: int) -> None:
    for item, line in later.items():
        lines.setdefault(item, line + shift)


def _shifted(line: int | None, shift: int) -> int | None:
    return line and line + shift


def _moved(annotation: Annotation, shift: int) -> Annotation:
    subject, about, value, line = annotation
    subject = _moved(subject, shift) if isinstance(subject, Annotation) else subject
    return Annotation(subject, about, value, _shifted(line, shift))


def repeats_among(members: Sequence[T]) -> list[T]:
    """The members of a disjointness are a set, so one that is given twice is not made disjoint from itself."""
    if len(set(members)) == len(members):
        return []
    return [member for member, count in Counter(members).items() if count > 1]


class LineCounter:
    """Turns offsets into lines, cheaply when they come in nearly rising order."""

    def __init__(self, text: str) -> None:
        self._text = text
        self._offset = 0
        self._line = 1

    def at(self, offset: int) -> int:
        if offset >= self._offset:
            self._line += self._text.count("\n", self._offset, offset)
        else:
            self._line -= self._text.count("\n", offset, self._offset)
        self._offset = offset
        return self._line
