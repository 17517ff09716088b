"""The constructs of the OWL 2 structural specification, which Functional Syntax and OWL/XML both spell out."""

import re
from collections.abc import Callable, Iterable
from types import UnionType
from typing import Any, NamedTuple

from owl_xlite.model import axioms as ax, expressions as ex, swrl
from owl_xlite.model.annotations import OBO_IN_OWL, Annotation
from owl_xlite.model.cause import Cause
from owl_xlite.model.term import Term
from owl_xlite.model.vocabulary import RDF, RDFS, XSD_STRING
from owl_xlite.syntax.files.limits import MAX_CARDINALITY_DIGITS
from owl_xlite.syntax.formats.collector import Collector
from owl_xlite.syntax.iris import escaped


class Malformed(Exception):
    """A construct has the wrong parts. The reader adds file and line."""


class Group(NamedTuple):
    """A construct that is only part of another, such as a property chain. Bare brackets have the name ""."""

    name: str
    parts: list[Any]


ENTITY_KINDS: dict[str, type[ex.Entity]] = {
    kind.__name__: kind for kind in (ex.Class, ex.Datatype, ex.ObjectProperty, ex.DataProperty, ex.NamedIndividual)
}
UNREADABLE_RULE = Cause("unreadable-rule", "SWRL rule that cannot be read")

# Each sort of part: what may stand there, what a bare IRI means there, and its name in messages.
_SORTS: dict[str, tuple[type | UnionType, type[ex.Entity] | None, str]] = {
    "C": (ex.ClassExpression, ex.Class, "a class expression"),
    "c": (ex.Class, ex.Class, "a class"),
    "O": (ex.ObjectPropertyExpression, ex.ObjectProperty, "an object property"),
    "D": (ex.DataProperty, ex.DataProperty, "a data property"),
    "R": (ex.DataRange, ex.Datatype, "a data range"),
    "t": (ex.Datatype, ex.Datatype, "a datatype"),
    "I": (ex.Individual, ex.NamedIndividual, "an individual"),
    "L": (ex.Literal, None, "a literal"),
    "F": (ex.FacetRestriction, None, "a facet with its value"),
    "P": (ax.Path, None, "a path"),
    "i": (ex.Individual | swrl.Variable, ex.NamedIndividual, "an individual or a variable"),
    "l": (ex.Literal | swrl.Variable, None, "a literal or a variable"),
    "b": (ex.Literal | ex.Individual | swrl.Variable, ex.NamedIndividual, "a literal or a variable"),
    "a": (swrl.Atom, None, "an atom"),
    "n": (int, None, "a number"),
}

# The sorts of each construct's parts. A final "+" repeats the last sort.
_SHAPES: dict[str, list[type[Term]]] = {
    "C": [ex.ObjectComplementOf],
    "R": [ex.DataComplementOf],
    "C+": [ex.ObjectIntersectionOf, ex.ObjectUnionOf, ax.EquivalentClasses, ax.DisjointClasses],
    "R+": [ex.DataIntersectionOf, ex.DataUnionOf],
    "I+": [ex.ObjectOneOf, ax.SameIndividual, ax.DifferentIndividuals],
    "L+": [ex.DataOneOf],
    "O+": [ax.EquivalentObjectProperties, ax.DisjointObjectProperties],
    "D+": [ax.EquivalentDataProperties, ax.DisjointDataProperties],
    "cC+": [ax.DisjointUnion],
    "tF+": [ex.DatatypeRestriction],
    "CC": [ax.SubClassOf],
    "OC": [ex.ObjectSomeValuesFrom, ex.ObjectAllValuesFrom, ax.ObjectPropertyDomain, ax.ObjectPropertyRange],
    "DR": [ex.DataSomeValuesFrom, ex.DataAllValuesFrom, ax.DataPropertyRange],
    "DC": [ax.DataPropertyDomain],
    "OI": [ex.ObjectHasValue],
    "DL": [ex.DataHasValue],
    "nOC": [ex.ObjectMinCardinality, ex.ObjectMaxCardinality, ex.ObjectExactCardinality],
    "nDR": [ex.DataMinCardinality, ex.DataMaxCardinality, ex.DataExactCardinality],
    "OO": [ax.SubObjectPropertyOf, ax.InverseObjectProperties],
    "DD": [ax.SubDataPropertyOf],
    "O": [
        ex.ObjectHasSelf,
        ax.FunctionalObjectProperty,
        ax.InverseFunctionalObjectProperty,
        ax.ReflexiveObjectProperty,
        ax.IrreflexiveObjectProperty,
        ax.SymmetricObjectProperty,
        ax.AsymmetricObjectProperty,
        ax.TransitiveObjectProperty,
    ],
    "D": [ax.FunctionalDataProperty],
    "tR": [ax.DatatypeDefinition],
    "CI": [ax.ClassAssertion],
    "OII": [ax.ObjectPropertyAssertion, ax.NegativeObjectPropertyAssertion],
    "DIL": [ax.DataPropertyAssertion, ax.NegativeDataPropertyAssertion],
}
CONSTRUCTS = {kind.__name__: (kind, shape) for shape, kinds in _SHAPES.items() for kind in kinds}
_PAIRS = {
    name: (kind, _SORTS[shape[0]][0], _SORTS[shape[1].replace("+", shape[0])][0], shape[1] == "+")
    for name, (kind, shape) in CONSTRUCTS.items()
    if shape in ("CC", "OC", "OO", "CI") or kind in (ex.ObjectIntersectionOf, ax.EquivalentClasses)
}
"""Constructs that need no further check if their two parts are terms of these kinds, and whether they take a set."""
_CONNECTIVES = (ex.ObjectIntersectionOf, ex.ObjectUnionOf, ex.DataIntersectionOf, ex.DataUnionOf)
_GROUPS = {"", "ObjectPropertyChain", "AnnotationProperty", "Declaration", "AnnotationAssertion", "Import"}
_WITHOUT_LOGIC = {"Annotation", "SubAnnotationPropertyOf", "AnnotationPropertyDomain", "AnnotationPropertyRange"}
_ATOMS: dict[str, tuple[type[swrl.Atom], str]] = {
    "ClassAtom": (swrl.ClassAtom, "Ci"),
    "DataRangeAtom": (swrl.DataRangeAtom, "Rl"),
    "ObjectPropertyAtom": (swrl.ObjectPropertyAtom, "Oii"),
    "DataPropertyAtom": (swrl.DataPropertyAtom, "Dil"),
    "SameIndividualAtom": (swrl.SameIndividualAtom, "ii"),
    "DifferentIndividualsAtom": (swrl.DifferentIndividualsAtom, "ii"),
}
BUILT_IN_ATOMS = ("BuiltInAtom", "BuiltinAtom")
_RULES = ("DLSafeRule", "DescriptionGraphRule")
_RULE_PARTS = {*_RULES, "Body", "Head", "Variable", *_ATOMS, *BUILT_IN_ATOMS}


def typed_literal(lexical: str, datatype: str | None, language: str | None) -> ex.Literal:
    if datatype == RDF + "PlainLiteral":
        datatype = None
        if not language and (tagged := re.fullmatch(r"(.*)@([A-Za-z]+(?:-[A-Za-z0-9]+)*|)", lexical, re.DOTALL)):
            lexical, language = tagged[1], tagged[2]
    return ex.literal(lexical, datatype or XSD_STRING, language or "")


def cardinality(digits: str) -> int:
    if not re.fullmatch(rf"\s*\+?[0-9]{{1,{MAX_CARDINALITY_DIGITS}}}\s*", digits):
        raise Malformed(f"expected a cardinality, found {excerpt(digits)}")
    return int(digits)


def excerpt(text: str) -> str:
    """The start of some input, quoted, for a one-line message."""
    return repr(text if len(text) <= 60 else text[:57] + "...")


def undeclared_prefix(name: str, declaration: str) -> str:
    """The complaint, with the usual IRI in a declaration that has places for a prefix and an IRI."""
    from rdflib import Graph

    usual = {prefix: str(iri) for prefix, iri in Graph().namespaces()}
    usual |= {"dct": usual["dcterms"], "obo": "http://purl.obolibrary.org/obo/", "oboInOwl": OBO_IN_OWL}
    prefix = name.partition(":")[0]
    advice = f"; the usual one is {declaration.format(prefix, usual[prefix])}" if prefix in usual else ""
    return f"the prefix of {excerpt(name)} is not declared{advice}"


def suggestion(word: str, choices: Iterable[str], show: Callable[[str], str] = str) -> str:
    from difflib import get_close_matches

    close = get_close_matches(word[:100], list(choices), n=1, cutoff=0.7)
    return f"; did you mean {show(close[0])}?" if close else ""


class Assembler:
    """Builds terms from the inside out. A part is a term, an IRI (`str`), a number or a `Group`."""

    def __init__(self, collector: Collector) -> None:
        self.collector = collector
        self.line = 1
        """Where the statement being built starts."""
        self.is_data_step: Callable[[ex.DataProperty], bool] = lambda step: step in collector.declarations
        """Whether a name in a path is that of a data property. Functional Syntax does not say so there."""
        self._annotations: list[Group] = []
        """Those of the construct that was built last."""
        self._left_out = False
        self._special: dict[str, Callable[[str, list[Any]], Any]] = {
            "ObjectInverseOf": lambda name, parts: ex.inverse(*self._fit(name, "O", parts)),
            "HasKey": self._key,
            "IdentificationConstraint": self._key,
            "Path": self._path,
            "PathDependency": self._path_dependency,
        }

    def build(self, name: str, parts: list[Any]) -> Any:
        self._annotations = []
        pair = _PAIRS.get(name)
        if pair and len(parts) == 2:
            (kind, first_sort, second_sort, is_set), (first, second) = pair, parts
            if isinstance(first, first_sort) and isinstance(second, second_sort):  # As most are.
                return kind((first, second)) if is_set else kind(first, second)
        if parts and type(parts[0]) is Group and parts[0].name == "Annotation":
            self._annotations = [part for part in parts if _is_group(part, "Annotation")]
            parts = [part for part in parts if not _is_group(part, "Annotation")]
        if name in CONSTRUCTS:
            return self._construct(name, parts)
        if name in _RULE_PARTS:
            try:
                return self._rule_part(name, parts)
            except Malformed as error:
                if not self._left_out:
                    self._leave_out(UNREADABLE_RULE, str(error), loses_meaning=True)
                return Group(name, [])
        if name in _WITHOUT_LOGIC and name != "Annotation":
            match [part.parts[0] if _is_group(part, "AnnotationProperty") and part.parts else part for part in parts]:
                case [str(sub), str(sup)] if name == "SubAnnotationPropertyOf":
                    self.collector.add_annotation_subproperty(sub, sup, self.line)
                case [str(about), str(bound)]:
                    self.collector.state(
                        about, RDFS + name.removeprefix("AnnotationProperty").lower(), bound, self.line
                    )
        if name in _WITHOUT_LOGIC:
            return Group(name, [*parts, self._annotations] if name == "Annotation" else [])
        if name in _GROUPS:
            return Group(name, parts)
        if name in ENTITY_KINDS:
            if len(parts) != 1 or type(parts[0]) is not str:
                raise Malformed(f"{name} takes one IRI")
            return self.collector.entity(ENTITY_KINDS[name], parts[0], self.line)
        if name in self._special:
            return self._special[name](name, parts)
        known = [*CONSTRUCTS, *ENTITY_KINDS, *self._special, *sorted(_GROUPS | _WITHOUT_LOGIC)]
        raise Malformed(f"{excerpt(name)} is not a construct of OWL 2{suggestion(name, known)}")

    def record(self, statement: Any) -> None:
        """Put a finished child of `Ontology` into the document."""
        left_out, self._left_out = self._left_out, False
        if isinstance(statement, ax.Axiom):
            if not left_out:
                self._record_axiom(statement)
            return
        match statement:
            case Group("Declaration", [ex.Entity() as entity]):
                self.collector.declare(entity, self.line)
                self._annotate(entity, self._annotations)
            case Group("Annotation"):
                self._annotate(None, [statement])
            case Group("Declaration", [Group("AnnotationProperty", [str(iri)])]):
                self.collector.declare_annotation_property(iri, self.line)
            case Group("AnnotationAssertion", [about, subject, value]):
                if isinstance(subject, str | ex.AnonymousIndividual):
                    self._annotate(subject, [Group("Annotation", [about, value, self._annotations])])
            case Group("Import", [str(iri)]):
                self.collector.add_import(iri, self.line)
            case Group(name) if name in _WITHOUT_LOGIC or name in _RULES:
                pass
            case Group("Declaration" | "AnnotationAssertion" | "Import" as name):
                raise Malformed(f"{name} has the wrong parts")
            case _:
                raise Malformed(f"expected an axiom, found {_describe(statement)}")

    def _record_axiom(self, axiom: ax.Axiom) -> None:
        if type(axiom) is swrl.DLSafeRule:
            self.collector.add_rule(axiom, self.line)
        else:
            self.collector.add(axiom, self.line, bool(self._annotations))
        if self._annotations:
            self._annotate(axiom, self._annotations)

    def _annotate(self, subject: str | Term | Annotation | None, annotations: list[Group]) -> None:
        for annotation in annotations:
            match annotation.parts:
                case [str(about) | Group("AnnotationProperty", [str(about)]), value, inner]:
                    if isinstance(value, str | ex.Literal | ex.AnonymousIndividual):
                        self._annotate(self.collector.annotate(subject, about, value, self.line), inner)

    def _rule_part(self, name: str, parts: list[Any]) -> Any:
        if name in _ATOMS:
            kind, shape = _ATOMS[name]
            return kind(*self._fit(name, shape, parts))
        match name, parts:
            case "Variable", [str(iri)]:
                return swrl.Variable(escaped(iri))
            case "BuiltInAtom" | "BuiltinAtom", [str(iri), *arguments]:
                return swrl.BuiltInAtom(escaped(iri), self._all(name, "b", arguments))
            case "Body" | "Head", _:
                return Group(name, list(self._all(name, "a", parts)))
            case "DLSafeRule", [Group("Body", body), Group("Head", head)]:
                return swrl.DLSafeRule(tuple(body), tuple(head))
        raise Malformed(f"{name} is not SWRL" if name == "DescriptionGraphRule" else f"{name} has the wrong parts")

    def _construct(self, name: str, parts: list[Any]) -> Any:
        kind, shape = CONSTRUCTS[name]
        if shape[-1] == "+":
            return self._with_operands(kind, shape, parts)
        if shape[0] == "n" and len(parts) == 2:
            parts.append(ex.THING if shape[1] == "O" else ex.LITERAL)
        elif kind is ax.SubObjectPropertyOf and parts and _is_group(parts[0], "ObjectPropertyChain"):
            chain = self._all("ObjectPropertyChain", "O", parts[0].parts)
            first, sup = self._fit(name, shape, [*chain[:1], *parts[1:]])
            return ax.SubPropertyChainOf(chain, sup) if len(chain) > 1 else ax.SubObjectPropertyOf(first, sup)
        elif len(parts) > 2 and kind in (ex.DataSomeValuesFrom, ex.DataAllValuesFrom):
            self._leave_out(
                Cause("n-ary-restriction", "restriction on several data properties"), name, loses_meaning=True
            )
            return ex.THING
        return kind(*self._fit(name, shape, parts))

    def _with_operands(self, kind: Any, shape: str, parts: list[Any]) -> Any:
        name, fixed = kind.__name__, len(shape) - 2
        if kind is ex.DatatypeRestriction:
            parts = _with_facets(parts)
        head = self._fit(name, shape[:fixed], parts[:fixed]) if fixed else []
        operands = self._all(name, shape[-2], parts[fixed:])
        if kind is ax.DisjointUnion or (name.startswith(("Disjoint", "Different")) and len(set(operands)) > 1):
            self.collector.note_repeats(operands, self.line)
            operands = tuple(dict.fromkeys(operands))
        if not operands:
            self._leave_out(
                Cause("empty-list", "list without members"),
                name,
                loses_meaning=not issubclass(kind, ax.Axiom) or fixed > 0,
            )
        elif len(operands) == 1 and kind in _CONNECTIVES:
            operands *= 2  # OWL 2 wants two, and this keeps both the meaning and the form
        elif len(operands) == 1 and kind is ax.DisjointUnion:
            return ax.EquivalentClasses((*head, *operands))
        elif len(operands) == 1 and issubclass(kind, ax.Axiom):
            # Some tools shorten "A is disjoint with A" to this; others mean nothing by it.
            unclear = name.startswith(("Disjoint", "Different"))
            self._leave_out(
                Cause("lone-member", "axiom that needs two members and has one"), f"{name}({operands[0]})", unclear
            )
        return kind(*head, operands)

    def _key(self, name: str, parts: list[Any]) -> Any:
        kind = ax.HasKey if name == "HasKey" else ax.IdentificationConstraint
        (keyed,) = self._fit(name, "C", parts[:1])
        if len(parts) == 3 and _is_group(parts[1], "") and _is_group(parts[2], ""):
            properties = self._all(name, "O", parts[1].parts) + self._all(name, "D", parts[2].parts)
        elif all(isinstance(part, ex.PropertyExpression) for part in parts[1:]):
            properties = tuple(parts[1:])
        else:
            raise Malformed(f"{name} takes a class, (object properties) and (data properties)")
        if not properties:
            self._leave_out(Cause("empty-key", "key without properties"), f"{name} of {keyed}", loses_meaning=True)
        return kind(keyed, properties)

    def _path(self, name: str, parts: list[Any]) -> ax.Path:
        are_data = [
            self.is_data_step(ex.DataProperty(part)) if type(part) is str else isinstance(part, ex.DataProperty)
            for part in parts
        ]
        return ax.Path(tuple(self._fit(name, "".join("D" if is_data else "O" for is_data in are_data), parts)))

    def _path_dependency(self, name: str, parts: list[Any]) -> ax.PathDependency:
        if len(parts) != 4 or not _is_group(parts[2], ""):
            raise Malformed(f"{name} takes two classes, (paths) and a path")
        sub, other, dependent = self._fit(name, "CCP", [parts[0], parts[1], parts[3]])
        return ax.PathDependency(sub, other, self._all(name, "P", parts[2].parts), dependent)

    def _leave_out(self, kind: Cause, detail: str, loses_meaning: bool) -> None:
        self._left_out = True
        self.collector.add_defect(kind, detail, "left out", self.line, loses_meaning)

    def _all(self, name: str, sort: str, parts: list[Any]) -> tuple[Any, ...]:
        return tuple(self._fit(name, sort * len(parts), parts))

    def _fit(self, name: str, shape: str, parts: list[Any]) -> list[Any]:
        if len(parts) != len(shape):
            wanted = ", then ".join(_SORTS[sort][2] for sort in shape)
            raise Malformed(f"{name} takes {wanted}, but has {len(parts)} part{'s' * (len(parts) != 1)}")
        fitted = []
        for place, part in enumerate(parts):
            allowed, named, description = _SORTS[shape[place]]
            if named and type(part) is str:
                part = self.collector.entity(named, part, self.line)
            elif not isinstance(part, allowed):
                raise Malformed(f"{name} needs {description}, found {_describe(part)}")
            fitted.append(part)
        return fitted


def _is_group(part: Any, name: str) -> bool:
    return isinstance(part, Group) and part.name == name


def _with_facets(parts: list[Any]) -> list[Any]:
    """Functional Syntax writes a facet and its value side by side."""
    paired = parts[:1]
    for part in parts[1:]:
        if len(paired) > 1 and type(paired[-1]) is str and isinstance(part, ex.Literal):
            paired[-1] = ex.FacetRestriction(paired[-1], part)
        else:
            paired.append(part)
    return paired


def _describe(part: Any) -> str:
    if isinstance(part, Group):
        return part.name or "brackets"
    if isinstance(part, ex.Entity):
        return f"the {type(part).__name__} {excerpt(part.iri)}"
    return type(part).__name__ if isinstance(part, Term) else excerpt(str(part))
