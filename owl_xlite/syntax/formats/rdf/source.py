"""One RDF document, read in two steps: its header and declarations, and then, knowing all imports, its axioms."""

from collections.abc import Callable, Collection, Iterable
from dataclasses import dataclass, replace
from functools import cache, partial
from itertools import chain
from operator import itemgetter

from owl_xlite.errors import InputError
from owl_xlite.model import expressions as ex
from owl_xlite.model.annotations import NOTABLE, OTHER_VERSIONS, PREFERRED_LABEL, Annotation
from owl_xlite.model.axioms import Axiom
from owl_xlite.model.cause import Cause
from owl_xlite.model.ontology import Defect, Document, Import, PlacedTriple
from owl_xlite.model.term import Term
from owl_xlite.model.vocabulary import RDF, RDFS
from owl_xlite.syntax.formats.declarations import Declarations
from owl_xlite.syntax.formats.rdf import names as n
from owl_xlite.syntax.formats.rdf.annotations import AnnotationReader, annotation_triples, doubtful_names
from owl_xlite.syntax.formats.rdf.axioms import NODE_AXIOMS, AxiomReader
from owl_xlite.syntax.formats.rdf.expressions import Expressions, TooLarge
from owl_xlite.syntax.formats.rdf.index import Index
from owl_xlite.syntax.formats.rdf.kinds import Kinds
from owl_xlite.syntax.formats.rdf.leftovers import illegal_puns, unused_parts
from owl_xlite.syntax.formats.rdf.places import Places
from owl_xlite.syntax.formats.rdf.rules import RuleReader
from owl_xlite.syntax.formats.rdf.triples import Flaw, Graph, Node, Parser, Triple, is_blank, under_skos
from owl_xlite.syntax.iris import escaped

_Typing = tuple[frozenset[ex.Entity], frozenset[str]]
"""Declared entities and annotation properties."""


@dataclass(eq=False, repr=False)
class Reading:
    """A document with what it was made from, for the steps that follow."""

    document: Document
    index: Index
    kinds: Kinds
    build: Expressions
    places: Places
    as_written: Callable[[Iterable[Triple]], list[Annotation]]
    with_blank_names: Callable[[Iterable[Triple]], list[Annotation]]


class RdfSource:
    """`iri`, `version_iri`, `imports`, `declared` and `annotation_properties` are there before any axiom is built."""

    reading: Reading
    """Of the last call of `read`."""

    def __init__(self, parse: Parser, path: str, syntax: str, skip_annotations: bool = True) -> None:
        self.path = path
        self.syntax = syntax
        self._parse: Parser = parse
        self._names: frozenset[str] | None = None
        self._last: tuple[_Typing, Reading] | None = None
        self._load(skip_annotations)
        self._places = self._declarations()
        self.declared: list[ex.Entity] = [term for term in self._places if isinstance(term, ex.Entity)]
        self.annotation_properties: Collection[str] = sorted(self.index.typed[n.ANNOTATION_PROPERTY])
        self.has_header = bool(self.index.typed[n.ONTOLOGY])
        self.iri, self.version_iri = self._identity()
        imports = {Import(o.strip()): at for _, _, o, at in self.index.stated[n.IMPORTS] if isinstance(o, str)}
        # A URL in quotes is plainly meant as an import too.
        imports |= {Import(o[0].strip()): at for _, _, o, at in self.index.stated[n.IMPORTS] if isinstance(o, tuple)}
        self.imports: list[Import] = sorted(imports, key=str)
        self._places.update(imports.items())
        for iri, triple in self.index.typed[n.ANNOTATION_PROPERTY].items():
            if iri.startswith(n.RESERVED):
                self._places[ex.Entity(iri)] = triple[3]

    def document(self, known: Collection[ex.Entity] = (), *, annotation_properties: Collection[str] = ()) -> Document:
        """`known` and `annotation_properties` are the declarations of the whole import closure."""
        if not isinstance(known, Declarations):
            return self.read(known, annotation_properties)[0]
        # Only the names in this graph matter, so one reading serves most closures that it is in.
        key = self._what_matters(known, annotation_properties)
        while self._last is None or self._last[0] != key:
            self.read(*key)
            self._last = key, self.reading
            if self._names is None:  # It was parsed again, with the annotations.
                key = self._what_matters(known, annotation_properties)
        first, places = self._last[1].document, self._last[1].places.copy()
        document = replace(
            first,
            axioms=list(first.axioms),
            defects=list(first.defects),
            implicit=set(),
            assumed=set(),
            locate=places.lines,
            read_annotations=lambda: first.annotations,
        )
        self.reading = replace(self._last[1], document=document, places=places)
        return document

    def _what_matters(self, known: Declarations, annotation_properties: Collection[str]) -> _Typing:
        if self._names is None:
            triples = self.graph.triples
            values = [value for _, _, value, _ in triples if isinstance(value, str)]
            self._names = frozenset(
                chain(values, map(itemgetter(0), triples), map(itemgetter(1), triples), self.graph.skipped)
            )
        return known.about(self._names), self._names.intersection(annotation_properties)

    def read(
        self, known: Collection[ex.Entity], annotation_properties: Collection[str]
    ) -> tuple[Document, list[tuple[Axiom, Triple]]]:
        """The document, and each triple that states an axiom, with that axiom."""
        kinds = Kinds(self.index, known, annotation_properties)
        if self._skipped_too_much(kinds):
            self._load(skip_annotations=False)
            kinds = Kinds(self.index, known, annotation_properties)
        graph, index = self.graph, self.index
        names = cache(partial(_blank_names, graph, self.annotation_properties, self.iri or self.path))
        build = Expressions(index, kinds, lambda node: names()[node], self._classes())
        reader = AxiomReader(index, kinds, build, _show)
        try:
            reader.read()
            stated_rules = RuleReader(index, build, _show).read()
        except (TooLarge, RecursionError) as error:
            cause = error.args[0] if isinstance(error, TooLarge) else "an expression is nested too deep"
            raise InputError(self.path, cause, graph.lines([build.at]).get(build.at)) from None
        axioms: dict[Axiom, int] = {}
        for axiom, triple in reader.found:
            axioms.setdefault(axiom, triple[3])
        rules = {rule: triple[3] for rule, triple in reversed(stated_rules)}
        places = Places(graph.text)
        for some in (self._places, rules, axioms):
            places.add(some, some.values())
        found = [*reader.found, *stated_rules]
        # Naming the blank nodes takes a pass over the graph, which only the full list of annotations is worth.
        quick, full = AnnotationReader(graph, index, found), AnnotationReader(graph, index, found, names)
        flaws = [
            *graph.flaws,
            *build.flaws,
            *unused_parts(index, build.used, reader.unknown_terms, _show),
            *illegal_puns(index, kinds, _show),
        ]
        gathered = under_skos(index.stated[n.SUB_PROPERTY_OF]) - graph.skipped
        unknown_terms, prefixed_iris = doubtful_names(graph)
        document = Document(
            self.path,
            self.syntax,
            self.iri,
            self.version_iri,
            imports=list(self.imports),
            prefixes={prefix: namespace for prefix, namespace in sorted(graph.prefixes.items()) if namespace},
            axioms=sorted(axioms, key=axioms.__getitem__ if graph.text else str),
            annotated=reader.annotated,
            declared=list(self.declared),
            labels=index.labels(n.LABEL),
            preferred_labels=index.labels(PREFERRED_LABEL),
            rules=sorted(rules, key=lambda rule: (rules[rule], str(rule))),
            defects=_defects(flaws + self._declaration_flaws(), graph),
            locate=places.lines,
            notable=quick.read(annotation_triples(index, kinds, NOTABLE | gathered)),
            also_notable=gathered,
            unknown_terms=unknown_terms,
            prefixed_iris=prefixed_iris,
            read_annotations=partial(_all_annotations, self._parse, self.path, known, annotation_properties),
            read_triples=partial(_all_triples, self._parse),
            annotation_hierarchy=sorted(
                (sub, sup)
                for sub, _, sup, _ in index.stated[n.SUB_PROPERTY_OF]
                if isinstance(sup, str) and not kinds.is_logical(sub)
            ),
            rdf_properties=sorted(node for node in index.typed[RDF + "Property"] if not is_blank(node)),
            shape_triples=_shape_triples(graph, index),
            predicates=None if index.typed[n.AXIOM] else {*graph.skipped, *index.stated},
            untyped_predicates=_untyped_predicates(graph, index, kinds),
        )
        self.reading = Reading(document, index, kinds, build, places, quick.read, full.read)
        return document, reader.found

    def _load(self, skip_annotations: bool) -> None:
        self.graph = self._parse(skip_annotations)
        self.index = Index(self.graph.triples)
        self._names = None

    def _skipped_too_much(self, kinds: Kinds) -> bool:
        """An import may show a skipped property to be logical, and what annotates a named key annotates an axiom."""
        named_axioms = any(not is_blank(node) for kind in NODE_AXIOMS for node in self.index.typed[kind])
        return any(named_axioms or kinds.is_logical(iri) for iri in self.graph.skipped)

    def _declarations(self) -> dict[Term, int]:
        typed = self.index.typed
        places: dict[Term, int] = {}
        self._misspelt: list[Triple] = []
        for declaration, kind in (n.DECLARATIONS | {RDFS + "Class": ex.Class}).items():
            named = [triple for triple in typed[declaration].values() if not is_blank(triple[0])]
            for triple in sorted(named, key=itemgetter(0)):
                node = triple[0]
                if declaration in n.DECLARATIONS or node not in typed[n.DATATYPE]:
                    iri = escaped(node)
                    places.setdefault(kind(iri), triple[3])
                    if iri != node:
                        self._misspelt.append(triple)
        return places

    def _classes(self) -> dict[Node, ex.Entity]:
        return {} if self._misspelt else {entity.iri: entity for entity in self.declared if type(entity) is ex.Class}

    def _declaration_flaws(self) -> list[Flaw]:
        kind = Cause("forbidden-character", "IRI with a space or another forbidden character")
        flaws = [Flaw(kind, f"<{node}>", f"read as <{escaped(node)}>", at) for node, _, _, at in self._misspelt]
        header = [(node, at) for node, _, _, at in self.index.typed[n.ONTOLOGY].values()]
        header += [(node, at) for _, _, node, at in self.index.stated[n.VERSION_IRI] if isinstance(node, str)]
        for node, at in header:
            if not is_blank(node) and escaped(node) != node:
                flaws.append(
                    Flaw(kind, f"<{node}>", "kept" if node == node.strip() else f"read as <{node.strip()}>", at)
                )
        return flaws

    def _identity(self) -> tuple[str | None, str | None]:
        """Of several ontology nodes, the document's own is one that no other refers to."""
        index = self.index
        candidates = list(index.typed[n.ONTOLOGY])
        if len(candidates) > 1:
            about = [triple for link in (n.IMPORTS, n.VERSION_IRI, *OTHER_VERSIONS) for triple in index.stated[link]]
            referred = {value for subject, _, value, _ in about if value != subject}
            with_header = {subject for subject, predicate, _, _ in about if predicate in (n.IMPORTS, n.VERSION_IRI)}
            candidates.sort(key=lambda node: (node in referred, node not in with_header, is_blank(node), node))
        if not candidates or is_blank(candidates[0]):
            return None, None
        versions = [o for s, _, o, _ in index.stated[n.VERSION_IRI] if s == candidates[0] and isinstance(o, str)]
        # Without the spaces around them, like the imports that name them.
        return candidates[0].strip(), min(map(str.strip, versions), default=None)


def _blank_names(graph: Graph, annotation_properties: Collection[str], salt: str) -> dict[Node, str]:
    """The same whether or not annotations were skipped."""
    from owl_xlite.syntax.formats.rdf.blank_names import blank_names

    annotations = n.BUILT_IN_ANNOTATIONS.union(annotation_properties)
    return blank_names([one for one in graph.triples if one[1] not in annotations or is_blank(one[0])], salt)


def _untyped_predicates(graph: Graph, index: Index, kinds: Kinds) -> dict[str, int | None]:
    places = {
        predicate: triples[0][3]
        for predicate, triples in index.stated.items()
        if triples
        and not (predicate.startswith(n.RESERVED) or predicate in kinds.annotations or kinds.is_logical(predicate))
    }
    lines = graph.lines(places.values())
    return {predicate: lines.get(places[predicate]) for predicate in sorted(places)}


def _shape_triples(graph: Graph, index: Index) -> list[tuple[str, str, Node, int | None]]:
    """A slip in the namespace counts too, so that it can be reported."""
    terms = {iri for iri in (*index.stated, *index.typed) if "w3.org/ns/shacl" in iri}
    if not terms:
        return []
    subjects = {triple[0] for triple in graph.triples if triple[1] in terms or triple[2] in terms}
    kept = [
        triple
        for triple in graph.triples
        if triple[1] in terms or triple[1] in (n.FIRST, n.REST) or (triple[1] == n.TYPE and triple[0] in subjects)
    ]
    lines = graph.lines(triple[3] for triple in kept)
    return [(subject, predicate, value, lines.get(at)) for subject, predicate, value, at in kept]


def _all_annotations(
    parse: Parser, path: str, known: Collection[ex.Entity], annotation_properties: Collection[str]
) -> list[Annotation]:
    source = RdfSource(parse, path, "", skip_annotations=False)
    source.read(known, annotation_properties)
    return source.reading.with_blank_names(annotation_triples(source.index, source.reading.kinds))


def _all_triples(parse: Parser) -> list[PlacedTriple]:
    graph = parse(False)
    lines = graph.lines(triple[3] for triple in graph.triples)
    return [(subject, predicate, value, lines.get(at)) for subject, predicate, value, at in graph.triples]


def _defects(flaws: list[Flaw], graph: Graph) -> list[Defect]:
    """Each once, where it first shows."""
    alike: dict[tuple[Cause, str, str], list[Flaw]] = {}
    for flaw in sorted(flaws, key=lambda flaw: flaw.at):
        some = alike.setdefault((flaw.kind, flaw.detail, flaw.action), [])
        if not some or flaw.loses_meaning:
            some.append(flaw)
    lines = graph.lines(flaw.at for some in alike.values() for flaw in some)
    return [
        Defect(*key, lines.get(first.at), first.loses_meaning, first.unknown_term, tuple(lines.get(f.at) for f in more))
        for key, (first, *more) in sorted(alike.items())
    ]


def _show(node: Node) -> str:
    if not isinstance(node, str):
        return f'"{node[0][:60]}"'
    if is_blank(node):
        return "[]"
    for prefix, namespace in n.STANDARD_PREFIXES.items():
        if node.startswith(namespace):
            return f"{prefix}:{node[len(namespace) :]}"
    return f"<{node}>"
