"""Reads the OBO flat file format, 1.0 to 1.4, into the axioms that the OWL API makes of it."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cache
from urllib.parse import quote

from owl_xlite.errors import InputError
from owl_xlite.model import axioms as ax, expressions as ex
from owl_xlite.model.annotations import OBO_IN_OWL
from owl_xlite.model.cause import Cause
from owl_xlite.model.reserved import is_unknown_term
from owl_xlite.syntax.formats.collector import Collector, Origin
from owl_xlite.syntax.formats.functional.reader import FunctionalReader
from owl_xlite.syntax.formats.obo.annotations import LOGICAL_QUALIFIERS, NOTABLE_TAGS, OBO, AnnotationReader
from owl_xlite.syntax.formats.obo.text import Clause, Stanza, read_stanzas, unescape
from owl_xlite.syntax.formats.structure import Malformed, cardinality, excerpt
from owl_xlite.syntax.iris import STANDARD_PREFIXES, resolve

_CHARACTERISTICS = {
    "is_transitive": ax.TransitiveObjectProperty,
    "is_reflexive": ax.ReflexiveObjectProperty,
    "is_symmetric": ax.SymmetricObjectProperty,
    "is_asymmetric": ax.AsymmetricObjectProperty,
    "is_functional": ax.FunctionalObjectProperty,
    "is_inverse_functional": ax.InverseFunctionalObjectProperty,
}
_COMMON = {"id", "name", "is_a", "disjoint_from", "equivalent_to", "intersection_of", "union_of"}
_TAGS = {
    "": {"ontology", "data-version", "import", "idspace", "owl-axioms", "logical-definition-view-relation"},
    "Term": _COMMON | {"relationship", "property_value"},
    "Typedef": _COMMON
    | {*_CHARACTERISTICS, "xref", "xref_analog", "is_metadata_tag", "is_class_level", "inverse_of", "domain", "range"}
    | {"transitive_over", "holds_over_chain", "equivalent_to_chain"},
    "Instance": {"id", "name", "instance_of", "relationship", "property_value"},
}
_TAGS = {kind: tags | NOTABLE_TAGS for kind, tags in _TAGS.items()}


def parse(text: str, origin: Origin) -> Collector:
    reader = OboReader(text, origin)
    reader.read()
    return reader.collector


@dataclass
class OboReader:
    text: str
    origin: Origin
    statements: list[tuple[ax.Axiom, Stanza, tuple[Clause, ...]]] | None = None
    """For an editor that sets it: each axiom of a stanza, with its clauses."""

    def __post_init__(self) -> None:
        self.collector = Collector(self.origin, "obo")
        self.header, *self.stanzas = read_stanzas(self.text, self.origin.path, _TAGS, self.origin.with_annotations)
        self._typedefs = {stanza.id: stanza for stanza in self.stanzas if stanza.kind == "Typedef"}
        self._idspaces = dict(STANDARD_PREFIXES)
        self._default_space = OBO + "TEMP#"
        self._view: ex.ObjectProperty | None = None
        self._line, self._stanza = 1, self.header
        self._has_started = False
        self._has_reserved = False
        """Whether an ID so far only looks like a term of OWL, so that the lines of its uses are worth noting."""
        self.iri_of = cache(self._checked_id)
        self.annotations = AnnotationReader(self.collector, self.iri_of, self.header)
        self._class = cache(lambda name: ex.Class(self.iri_of(name)))
        self._relation = cache(lambda name: ex.ObjectProperty(self.iri_of(name)))

    def read(self) -> None:
        self.read_stanzas(self.stanzas)
        if self.origin.with_annotations:
            self.annotations.declare_tags()
        self.stanzas.clear()  # The caches lead back to this reader, so it lives until the next collection.

    def read_stanzas(self, stanzas: Iterable[Stanza]) -> None:
        """The first call also reads the header."""
        try:
            if not self._has_started:
                self._has_started = True
                self.read_header()
                metadata = [stanza for stanza in self._typedefs.values() if stanza.says("is_metadata_tag")]
                self.collector.annotation_properties.update(self.iri_of(stanza.id) for stanza in metadata)
                self.annotations.read(self.header)
            for stanza in stanzas:
                self._read_stanza(stanza)
        except Malformed as error:
            raise InputError(self.origin.path, str(error), self._line, 1) from None

    def _each(self, stanza: Stanza, tag: str | None = None) -> Iterator[Clause]:
        for clause in stanza.clauses:
            if tag is None or clause.tag == tag:
                self._line = clause.line
                yield clause

    def read_header(self) -> None:
        collector, header = self.collector, self.header
        for clause in self._each(header, "idspace"):
            prefix, namespace = clause.words(2, None)[:2]
            self._idspaces[prefix] = collector.prefixes[prefix] = namespace
        collector.prefixes.setdefault("obo", OBO)
        for clause in self._each(header, "ontology"):
            name = clause.phrase()
            collector.iri = name if ":" in name else f"{OBO}{name}.owl"
            self._default_space = f"{name}#" if ":" in name else f"{OBO}{name}#"
            for version in self._each(header, "data-version"):
                collector.version_iri = f"{OBO}{name}/{version.phrase()}/{name}.owl"
        for clause in self._each(header, "import"):
            collector.add_import(resolve(self.origin.base, clause.phrase()), clause.line)
        for clause in self._each(header, "logical-definition-view-relation"):
            self._view = self._relation(*clause.words(1))
        for clause in self._each(header, "owl-axioms"):
            self._read_embedded(clause)

    def _read_embedded(self, clause: Clause) -> None:
        for stated, _ in FunctionalReader(unescape(clause.value), self.collector, clause.line).statements():
            if (axiom := self.viewed(stated)) is not stated:
                self.collector.replace(stated, axiom)

    def _read_stanza(self, stanza: Stanza) -> None:
        if stanza.kind not in _TAGS:
            self.collector.add_defect(
                Cause("unknown-stanza", "unknown kind of stanza"), f"[{stanza.kind}]", "left out", stanza.line
            )
            return
        for tag, meant, line in stanza.misspelt:
            self.collector.add_defect(
                Cause("misspelt-tag", "misspelt tag"), f"{tag}, perhaps for {meant}", "read as an annotation", line
            )
        self._stanza, iri = stanza, self.iri_of(stanza.id)
        for clause in self._each(stanza, "name"):
            self.collector.add_label(iri, clause.phrase())
        if stanza.kind == "Term":
            self._read_term(stanza, self._class(stanza.id))
        elif stanza.kind == "Instance":
            self._read_instance(stanza, ex.NamedIndividual(iri))
        elif iri not in self.collector.annotation_properties:
            self.collector.declare(relation := self._relation(stanza.id), stanza.line)
            for clause in self._each(stanza):
                if axiom := self._relation_axiom(relation, clause):
                    self._add(axiom, clause)
        else:
            self.collector.declare_annotation_property(iri, stanza.line)
        if stanza.kind == "Typedef" and ":" not in stanza.id and _id_of_relation(stanza) != stanza.id:
            self.collector.state(iri, OBO_IN_OWL + "shorthand", (stanza.id, "", ""), stanza.line)
        self.annotations.read(stanza)

    def _read_term(self, stanza: Stanza, term: ex.Class) -> None:
        self.collector.declare(term, stanza.line)
        definitions: dict[str, dict[Clause, ex.ClassExpression]] = {}
        for clause in self._each(stanza):
            match clause.tag:
                case "is_a":
                    self._add(ax.SubClassOf(self._subject(term, clause), self._class(*clause.words(1))), clause)
                case "relationship":
                    relation, target = clause.words(2)
                    if self.iri_of(relation) not in self.collector.annotation_properties:
                        restriction = self._restriction(relation, target, clause.qualifiers())
                        self._add(ax.SubClassOf(self._subject(term, clause), restriction), clause)
                    else:
                        self.annotations.read_relationship(term.iri, clause)
                case "disjoint_from" | "equivalent_to":
                    kind = ax.DisjointClasses if clause.tag == "disjoint_from" else ax.EquivalentClasses
                    self._add(self.viewed(kind((self._subject(term, clause), self._class(*clause.words(1))))), clause)
                case "intersection_of" | "union_of":
                    words = clause.words(1, 2)
                    operand = self._restriction(words[0], words[1], clause.qualifiers()) if words[1:] else None
                    definitions.setdefault(clause.tag, {})[clause] = operand or self._class(words[0])
                case "property_value":
                    self._read_property_value(term.iri, clause)
        for tag, operands in definitions.items():
            members = tuple(dict.fromkeys(operands.values()))
            meaning: ex.ClassExpression
            meaning = ex.ObjectUnionOf(members) if tag == "union_of" else ex.ObjectIntersectionOf(members)
            if len(members) == 1:
                meaning = members[0]
                line = next(iter(operands)).line
                self.collector.add_defect(
                    Cause("lone-operand", f"lone {tag}"), stanza.id, "read as an equivalence", line
                )
            meaning = ex.ObjectSomeValuesFrom(self._view, meaning) if self._view else meaning
            self._add(ax.EquivalentClasses((term, meaning)), *operands)

    def _read_instance(self, stanza: Stanza, individual: ex.NamedIndividual) -> None:
        self.collector.declare(individual, stanza.line)
        for clause in self._each(stanza):
            if clause.tag == "instance_of":
                self._add(ax.ClassAssertion(self._class(*clause.words(1)), individual), clause)
            elif clause.tag in ("relationship", "property_value"):
                self._read_property_value(individual.iri, clause)

    def _read_property_value(self, subject: str, clause: Clause) -> None:
        """A fact if it links two IDs by a relation; an annotation otherwise."""
        if '"' in clause.value.partition("{")[0].partition("!")[0] or len(words := clause.words(0, 3)) != 2:
            return
        relation = self._relation(words[0])
        is_relation = words[0] in self._typedefs or clause.tag == "relationship"
        if is_relation and relation.iri not in self.collector.annotation_properties:
            ends = ex.NamedIndividual(subject), ex.NamedIndividual(self.iri_of(words[1]))
            self._add(ax.ObjectPropertyAssertion(relation, *ends), clause)

    def _relation_axiom(self, relation: ex.ObjectProperty, clause: Clause) -> ax.Axiom | None:
        match clause.tag:
            case "is_a":
                return ax.SubObjectPropertyOf(relation, self._relation(*clause.words(1)))
            case "inverse_of":
                return ax.InverseObjectProperties(relation, self._relation(*clause.words(1)))
            case "disjoint_from":
                return ax.DisjointObjectProperties((relation, self._relation(*clause.words(1))))
            case "equivalent_to":
                return ax.EquivalentObjectProperties((relation, self._relation(*clause.words(1))))
            case "domain":
                return ax.ObjectPropertyDomain(relation, self._class(*clause.words(1)))
            case "range":
                return ax.ObjectPropertyRange(relation, self._class(*clause.words(1)))
            case "transitive_over":
                return ax.SubPropertyChainOf((relation, self._relation(*clause.words(1))), relation)
            case "holds_over_chain" | "equivalent_to_chain":
                return ax.SubPropertyChainOf(tuple(map(self._relation, clause.words(2, None))), relation)
            case "intersection_of" | "union_of":
                kind = Cause("inexpressible-relation", "definition of a relation that OWL cannot express")
                self.collector.add_defect(kind, f"{clause.tag} of {relation}", "left out", clause.line)
            case tag if tag in _CHARACTERISTICS:
                if (truth := clause.words(1)[0].lower()) not in ("true", "false"):
                    raise Malformed(f"{tag} takes true or false, found {excerpt(truth)}")
                return _CHARACTERISTICS[tag](relation) if truth == "true" else None
        return None

    def _add(self, axiom: ax.Axiom, *clauses: Clause) -> None:
        annotated = any(
            clause.tag == "equivalent_to_chain" or not LOGICAL_QUALIFIERS.issuperset(clause.qualifiers())
            for clause in clauses
        )
        self.collector.add(axiom, clauses[0].line, annotated)
        for clause in clauses if self._has_reserved else ():
            for word in clause.words(0, None):
                self.collector.note_name(self.iri_of(word), clause.line)
        for clause in clauses if annotated else ():
            self.annotations.qualify(axiom, clause.all_qualifiers(), clause.line)
        if self.statements is not None:
            self.statements.append((axiom, self._stanza, clauses))

    def viewed(self, axiom: ax.Axiom) -> ax.Axiom:
        """The view relation stands before the unnamed side of every definition."""
        if self._view and isinstance(axiom, ax.EquivalentClasses):
            unnamed = [side for side in axiom.operands if not isinstance(side, ex.Class)]
            if len(unnamed) == len(axiom.operands) - 1:
                view = self._view
                sides = (ex.ObjectSomeValuesFrom(view, side) if side in unnamed else side for side in axiom.operands)
                return ax.EquivalentClasses(tuple(sides))
        return axiom

    def _subject(self, term: ex.Class, clause: Clause) -> ex.ClassExpression:
        qualifiers = clause.qualifiers()
        if qualifiers.get("gci_relation") and qualifiers.get("gci_filler"):
            context = self._restriction(qualifiers["gci_relation"], qualifiers["gci_filler"], {})
            return ex.ObjectIntersectionOf((term, context))
        return term

    def _restriction(self, name: str, target: str, qualifiers: dict[str, str]) -> ex.ClassExpression:
        relation, filler = self._relation(name), self._class(target)
        if qualifiers and (qualified := _qualified(relation, filler, qualifiers)):
            return qualified
        if name in self._typedefs and self._typedefs[name].says("is_class_level"):
            return ex.ObjectHasValue(relation, ex.NamedIndividual(filler.iri))
        return ex.ObjectSomeValuesFrom(relation, filler)

    def _checked_id(self, name: str) -> str:
        iri = self._translate_id(name)
        self._has_reserved |= "w3" in iri and is_unknown_term(iri)
        return iri

    def _translate_id(self, name: str) -> str:
        if name in self._typedefs:
            name = _id_of_relation(self._typedefs[name])
        if name.startswith(("http:", "https:", "ftp:", "urn:")):
            return name
        prefix, colon, local = name.partition(":")
        if not colon:
            return self._default_space + _escaped(name)
        if prefix in self._idspaces:
            return self._idspaces[prefix] + local
        self.collector.prefixes.setdefault(prefix, f"{OBO}{prefix}_")
        return purl_of(prefix, local)


def purl_of(prefix: str, local: str) -> str:
    return f"{OBO}{prefix}{'_#' if '_' in local else '_'}{_escaped(local)}"


def _id_of_relation(typedef: Stanza) -> str:
    """Any relation is its first xref into RO. One with a short name is else its xref, one into BFO above all."""
    clauses = [clause for clause in typedef.clauses if clause.tag.startswith("xref")]
    xrefs = [xref for clause in clauses for xref in clause.words(0, None)[:1]]
    choices = [xref for xref in xrefs if xref.startswith("RO:")]
    if ":" not in typedef.id:
        choices += [xref for xref in reversed(xrefs) if xref.startswith(("RO", "BFO"))]
        choices += [xref for xref in xrefs if xref != typedef.id]
    return choices[0] if choices else typedef.id


def _escaped(local: str) -> str:
    return local if local.isascii() and local.isalnum() else quote(local, safe="*").replace("~", "%7E")


def _qualified(relation: ex.ObjectProperty, filler: ex.Class, qualifiers: dict[str, str]) -> ex.ClassExpression | None:
    exact, least, most = (
        cardinality(qualifiers[key]) if key in qualifiers else None
        for key in ("cardinality", "minCardinality", "maxCardinality")
    )
    if exact:
        return ex.ObjectExactCardinality(exact, relation, filler)
    if 0 in (exact, most):
        return ex.ObjectAllValuesFrom(relation, ex.ObjectComplementOf(filler))
    parts: list[ex.ClassExpression] = []
    if least is not None:
        parts.append(ex.ObjectMinCardinality(least, relation, filler))
    if most is not None:
        parts.append(ex.ObjectMaxCardinality(most, relation, filler))
    if not parts and qualifiers.get("all_only", "").lower() == "true":
        parts.append(ex.ObjectAllValuesFrom(relation, filler))
        if qualifiers.get("all_some", "").lower() == "true":
            parts.append(ex.ObjectSomeValuesFrom(relation, filler))
    return ex.ObjectIntersectionOf(tuple(parts)) if len(parts) > 1 else next(iter(parts), None)
