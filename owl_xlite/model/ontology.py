"""What readers return: documents, and an ontology as a document with its imports."""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import chain

from owl_xlite.model.annotations import DEPRECATED, REPLACEMENTS, Annotation, Value
from owl_xlite.model.axioms import Axiom, ClassAssertion
from owl_xlite.model.cause import Cause
from owl_xlite.model.expressions import THING, Entity, Literal, NamedIndividual, entities_in
from owl_xlite.model.parts import Parts
from owl_xlite.model.swrl import DLSafeRule
from owl_xlite.model.term import Term, term


@term
class Import(Term):
    iri: str


@dataclass(frozen=True, slots=True)
class Defect:
    """Input that forms no OWL 2 DL axiom as it stands."""

    kind: Cause
    """One phrase for all defects of this sort, such as "cardinality that is not a number"."""
    detail: str
    """Which name, value or triple it is here."""
    action: str
    """What the reader did about it, such as "left out"."""
    line: int | None = None
    loses_meaning: bool = False
    """Something that might constrain the models was dropped, so no report can be complete."""
    unknown_term: str | None = None
    """The misspelt term of OWL, RDF, RDFS or XSD that is its likely cause."""
    repeated_on: tuple[int | None, ...] = field(default=(), compare=False)
    """The further lines of a loss of meaning that is reported only once."""


PlacedTriple = tuple[str, str, str | tuple[str, str, str], int | None]
"""A triple and its line. A literal is its text, datatype and language."""

Locator = Callable[[Collection[Term]], Mapping[Term, int]]
"""Finds the lines of axioms, entities, rules and imports. It may read the file again, so ask once for all."""


def _no_lines(wanted: Collection[Term]) -> Mapping[Term, int]:
    return {}


def _anything(iri: str) -> bool:
    return True


@dataclass(eq=False, repr=False)
class Document:
    """The content of one file."""

    path: str
    """As shown to the user."""
    syntax: str
    iri: str | None = None
    version_iri: str | None = None
    imports: list[Import] = field(default_factory=list)
    prefixes: dict[str, str] = field(default_factory=dict)
    """Namespaces by prefix, without the colon."""
    axioms: list[Axiom] = field(default_factory=list)
    """Each logical axiom once."""
    annotated: set[Axiom] = field(default_factory=set)
    declared: list[Entity] = field(default_factory=list)
    labels: dict[str, str] = field(default_factory=dict)
    """One label by IRI."""
    rules: list[DLSafeRule] = field(default_factory=list)
    """Each SWRL rule once. They are not among `axioms`."""
    defects: list[Defect] = field(default_factory=list)
    locate: Locator = _no_lines
    wording: Mapping[Axiom, str] = field(default_factory=dict)
    """For axioms translated from another language, such as ORM: what the author wrote, in words."""
    implicit: set[Axiom] = field(default_factory=set)
    """Axioms that only the translation introduced: premises, never findings."""
    noun: str = "axiom"
    """What the author calls the statements of the file: "constraint" in an ORM model, or "mapping"."""
    statements: int | None = None
    """How many the author wrote, where one may give several axioms, or none."""
    assumed: set[Axiom] = field(default_factory=set)
    """Those of `axioms` that hold only by the meaning that RDFS gives to a property of no OWL kind."""
    unreasoned: list[Annotation] = field(default_factory=list)
    """Triples about properties or individuals that give no axiom, and whose property is not declared an annotation."""
    notable: list[Annotation] = field(default_factory=list)
    """The annotations that are always gathered: of deprecation, versions, SKOS and macros, and doubtful literals."""
    also_notable: Collection[str] = field(default=(), kw_only=True)
    """Subproperties of SKOS's whose annotations are all among those."""
    unknown_terms: list[tuple[str, int | None]] = field(default_factory=list)
    """Each name that looks like a term of OWL, RDF, RDFS or XSD and is none, with each line that uses it."""
    prefixed_iris: list[tuple[str, int | None]] = field(default_factory=list, kw_only=True)
    """Each IRI that has the form of a prefixed name, with each line that uses it."""
    read_annotations: Callable[[], list[Annotation]] = list
    annotation_properties: Collection[str] = ()
    """Those that it declares."""
    annotation_hierarchy: list[tuple[str, str]] = field(default_factory=list)
    """Annotation properties, each with one that it is under."""
    rdf_properties: Collection[str] = ()
    """What it types as `rdf:Property`."""
    untyped_predicates: dict[str, int | None] = field(default_factory=dict)
    """In RDF, the predicates of no known kind, with the first line of each."""
    preferred_labels: dict[str, str] = field(default_factory=dict)
    """One `skos:prefLabel` by IRI. It names what has no label in any document."""
    chosen_labels: dict[str, str] | None = None
    """Those of the property and language that the user asked for. They come before all others."""
    shape_triples: Sequence[PlacedTriple] = ()
    """If it uses SHACL: the triples that do, those of lists, and the types of their subjects. Each ends in its line."""
    stale: str | None = None
    """For a download that is read from the cache because its server no longer has it: what the server said."""
    text: bytes | None = field(default=None, kw_only=True)
    """In UTF-8, if it was read from text."""
    may_mention: Callable[[str], bool] = _anything
    """Whether an IRI may occur in the text. Asking is far cheaper than reading `annotations`."""
    read_triples: Callable[[], list[PlacedTriple]] | None = field(default=None, kw_only=True)
    """Parses the text again, for all that it states."""
    other_triples: Sequence[PlacedTriple] = field(default=(), kw_only=True)
    """Outside RDF: what it says that is neither a logical axiom nor in `annotations`."""
    macro: str | None = field(default=None, kw_only=True)
    """For the axioms that a file's annotations stand for: the IRI of their property."""
    restated: Sequence[Axiom] = field(default=(), kw_only=True)
    """Those that the annotations stand for too, and that are not among `axioms` because a file states them."""
    predicates: Collection[str] | None = field(default=None, kw_only=True)
    """For RDF without reified triples: at least all the annotation properties that it uses."""

    def __repr__(self) -> str:
        return f"<Document {self.path}>"

    def may_annotate_with(self, iri: str) -> bool:
        """Asking is far cheaper than reading `annotations`."""
        return (self.predicates is None or iri in self.predicates) and self.may_mention(iri)

    @cached_property
    def annotations(self) -> list[Annotation]:
        """All of them. The first use parses the text again."""
        return self.read_annotations()


@dataclass(frozen=True, slots=True)
class LikelyFile:
    """One that a missing import probably means."""

    path: str
    reason: str
    catalog: str
    is_new_catalog: bool
    entry: str
    """The text that would map the import to it: an element to add to the catalog, or all of a new one."""


@dataclass(frozen=True, slots=True)
class UnresolvedImport:
    """An import that no file could be found or read for."""

    missing: Import
    importer: Document
    cause: str
    unreadable: str | None = None
    """The path or address of its file, if that was found and cannot be read."""
    likely: LikelyFile | None = None


@dataclass(eq=False)
class Ontology:
    """The checked document, and everything that it imports, directly or not."""

    root: Document
    imported: list[Document] = field(default_factory=list)
    unresolved: list[UnresolvedImport] = field(default_factory=list)
    included: list[Document] = field(default_factory=list, kw_only=True)
    """The last of `imported`: RDF with no ontology header, which is checked as a part of the root."""
    catalogs_and_failures: list[str] = field(default_factory=list, kw_only=True)
    """The paths that were read for the imports and gave no document."""
    with_data: "Ontology | None" = field(default=None, kw_only=True, repr=False)
    """If data is checked against it: the same documents, and those of the data."""
    data: list[Document] = field(default_factory=list, kw_only=True)
    """In such a union, the documents that were given as data."""

    def add_imports(self, documents: Sequence[Document]) -> None:
        """For premises that are in no imported file. Call it before anything reasons with the ontology."""
        end = len(self.imported) - len(self.included)
        self.imported[end:end] = documents
        for cached in ("parts", "entities"):
            vars(self).pop(cached, None)

    @property
    def files(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys([*(document.path for document in self.documents), *self.catalogs_and_failures]))

    @property
    def documents(self) -> list[Document]:
        return [self.root, *self.imported]

    @property
    def axioms(self) -> list[Axiom]:
        if not self.imported:
            return list(self.root.axioms)
        return list(dict.fromkeys([axiom for document in self.documents for axiom in document.axioms]))

    @property
    def premises(self) -> list[Axiom]:
        """All that is reasoned with."""
        return [*self.axioms, *self.rules, *self.naming_assertions]

    @cached_property
    def naming_assertions(self) -> list[Axiom]:
        """A SWRL rule binds every named individual, and a declaration is enough to name one."""
        if not any(document.rules for document in self.documents):
            return []
        declared = dict.fromkeys(
            one for each in self.documents for one in each.declared if type(one) is NamedIndividual
        )
        used = set(entities_in([*self.axioms, *self.rules])) if declared else set()
        return [ClassAssertion(THING, individual) for individual in declared if individual not in used]

    @cached_property
    def parts(self) -> Parts:
        """Of the premises."""
        return Parts(self.premises)

    @cached_property
    def entities(self) -> list[Entity]:
        """Those that are declared or used, each once."""
        declared = [document.declared for document in self.documents]
        return list(dict.fromkeys(chain(*declared, self.parts.of_kind(Entity))))

    @property
    def rules(self) -> list[DLSafeRule]:
        return list(dict.fromkeys([rule for document in self.documents for rule in document.rules]))

    @property
    def assumed(self) -> set[Axiom]:
        return {axiom for document in self.documents for axiom in document.assumed}

    @property
    def deprecated(self) -> dict[str, list[Value]]:
        """By IRI, what is deprecated, with the replacements that are given."""
        about = [(one.subject, one) for each in self.documents for one in each.notable if isinstance(one.subject, str)]
        found: dict[str, list[Value]] = {
            iri: []
            for iri, one in about
            if one.property == DEPRECATED
            and isinstance(one.value, Literal)
            and one.value.lexical.strip().lower() in ("true", "1")
        }
        for iri, one in about:
            if one.property in REPLACEMENTS and iri in found and one.value not in found[iri]:
                found[iri].append(one.value)
        return found

    @property
    def labels(self) -> dict[str, str]:
        """By IRI. Where one document has them all, this is that document's own table."""
        sources = [each.chosen_labels or {} for each in self.documents]
        sources += [*(each.labels for each in self.documents), *(each.preferred_labels for each in self.documents)]
        sources = list(filter(None, sources))
        if len(sources) == 1:
            return sources[0]
        return {iri: label for labels in reversed(sources) for iri, label in labels.items()}
