"""Reads one axiom that a person typed, in Manchester or Functional Syntax, with an ontology's names."""

import re
from collections import defaultdict
from collections.abc import Iterator
from functools import cached_property
from typing import Any

from owl_xlite.errors import InputError, OwlXliteError
from owl_xlite.model import axioms as ax, expressions as ex
from owl_xlite.model.ontology import Ontology
from owl_xlite.model.reserved import is_unknown_term
from owl_xlite.model.term import Term
from owl_xlite.model.vocabulary import XSD
from owl_xlite.syntax.formats.collector import Collector, Origin
from owl_xlite.syntax.formats.functional.reader import FunctionalReader
from owl_xlite.syntax.formats.manchester.expressions import E, is_built_in_datatype
from owl_xlite.syntax.formats.manchester.sections import FRAMES, SECTIONS, SETS, AxiomParser, sections_of
from owl_xlite.syntax.formats.manchester.tokens import Token, tokenize
from owl_xlite.syntax.formats.structure import Malformed, excerpt, suggestion
from owl_xlite.syntax.iris import local_name
from owl_xlite.syntax.render import CHARACTERISTICS, KEYWORDS, Names

_INFIXES = set().union(*SECTIONS.values())
_BARE_KEYWORDS = {word[:-1].lower(): word for word in _INFIXES | SETS} | {"type": "Types:"}
_BARE_KEYWORDS |= {word.lower(): word + ":" for word in CHARACTERISTICS}
_FUNCTIONAL = re.compile(r"\s*([A-Z][A-Za-z]+)\s*\(")
_KIND_NAMES: dict[type[ex.Entity], str] = {
    ex.Class: "class",
    ex.ObjectProperty: "object property",
    ex.DataProperty: "data property",
    ex.Datatype: "datatype",
    ex.NamedIndividual: "individual",
}
_XSD_NAMES = "string boolean decimal integer int long short byte float double dateTime dateTimeStamp date anyURI"
_XSD_NAMES += " nonNegativeInteger positiveInteger nonPositiveInteger negativeInteger"


def parse_axiom(text: str, ontology: "Ontology | Vocabulary") -> ax.Axiom:
    """To read many, give the ontology's `Vocabulary`."""
    vocabulary = ontology if isinstance(ontology, Vocabulary) else Vocabulary(ontology)
    readings = [_functional, _manchester] if _FUNCTIONAL.match(text) else [_manchester]
    causes = []
    for reading in readings:
        try:
            return reading(text, vocabulary)
        except Malformed as error:
            causes.append(str(error))
        except InputError as error:
            causes.append(error.cause)
    raise OwlXliteError(f"cannot read the axiom: {causes[0]}")


def parse_class_expression(text: str, ontology: "Ontology | Vocabulary") -> ex.ClassExpression:
    vocabulary = ontology if isinstance(ontology, Vocabulary) else Vocabulary(ontology)
    try:
        parser = _Question(_tokens(text, [word[:-1] for word in FRAMES], vocabulary), vocabulary)
        expression: ex.ClassExpression = parser.description()
        if parser.peek().kind != "end":
            parser.fail("the end of the expression")
    except (Malformed, InputError) as error:
        cause = error.cause if isinstance(error, InputError) else error
        raise OwlXliteError(f"cannot read the class expression: {cause}") from None
    return expression


def entities_named(name: str, ontology: Ontology) -> list[ex.Entity]:
    vocabulary = Vocabulary(ontology)
    return [entity for kind in _KIND_NAMES for entity in vocabulary.matches(kind, _as_token(name))]


def _as_token(name: str) -> Token:
    return Token({"<": "iri", "'": "quoted"}.get(name[:1], "word"), name, 0, 0)


def classes_and_properties_named(name: str, ontology: Ontology) -> list[ex.Entity]:
    vocabulary, token = Vocabulary(ontology), _as_token(name)
    kinds: tuple[type[ex.Entity], ...] = ex.Class, ex.ObjectProperty, ex.DataProperty
    if found := [entity for kind in kinds for entity in vocabulary.matches(kind, token)]:
        return found
    raise OwlXliteError(f"no class or property is named {name}{vocabulary.suggestion(ex.Entity, _plain(token))}")


class Vocabulary:
    """Finds entities by whatever a person may call them."""

    def __init__(self, ontology: Ontology) -> None:
        self.names = Names(ontology)
        self.entities = dict.fromkeys([*self.names.entities, *sorted(ex.BUILT_IN, key=str)])

    def has(self, entity: ex.Entity) -> bool:
        if type(entity) is ex.Entity:
            return any(self.has(kind(entity.iri)) for kind in _KIND_NAMES)
        if entity in self.entities:
            return True
        return isinstance(entity, ex.Datatype) and is_built_in_datatype(entity.iri) and not is_unknown_term(entity.iri)

    def matches(self, kind: type[E], name: Token) -> list[E]:
        for iris in self._meanings(name):
            if found := [kind(iri) for iri in iris if self.has(kind(iri))]:
                return found
        return []

    def find(self, kind: type[E], name: Token) -> E:
        found = self.matches(kind, name)
        if len(found) == 1:
            return found[0]
        shown = name.text if name.kind != "word" else excerpt(name.text)
        if found:
            choices = sorted(str(entity) for entity in found)
            raise Malformed(f"{shown} is ambiguous; write one of {', '.join(choices[:5])}{', ...' * (len(found) > 5)}")
        cause = f"the ontology has no {_KIND_NAMES.get(kind, 'entity')} {shown}"
        for other, other_name in _KIND_NAMES.items():
            if self.matches(other, name):
                raise Malformed(f"{cause}; that is the name of {'an' if other_name[0] in 'oi' else 'a'} {other_name}")
        raise Malformed(cause + self.suggestion(kind, _plain(name)))

    def knows(self, name: str) -> bool:
        return bool(self.matches(ex.Entity, _as_token(name)))

    def iri_named(self, name: str) -> str:
        try:
            return self.find(ex.Entity, _as_token(name)).iri
        except Malformed as error:
            raise OwlXliteError(str(error)) from None

    def suggestion(self, kind: type[ex.Entity], text: str) -> str:
        spellings = {
            spelling.lower(): entity
            for entity in self.entities
            if isinstance(entity, kind)
            for spelling in (local_name(entity.iri), self.names.plain_name(entity.iri))
        }
        return suggestion((local_name(text) or text).lower(), spellings, lambda close: self.names.of(spellings[close]))

    def _meanings(self, name: Token) -> Iterator[list[str]]:
        """The IRIs that a name may stand for, the likeliest reading first."""
        text = _plain(name)
        if name.kind != "iri":
            yield self._by_spelling[0].get(" ".join(text.split()), [])
            prefix, colon, local = text.partition(":")
            if colon and prefix in self.names.prefixes:
                yield [self.names.prefixes[prefix] + local]
            yield self._by_spelling[1].get(text.removeprefix(":"), [])
            yield [f"http://purl.obolibrary.org/obo/{prefix}_{local}"]
            yield [XSD + text] * (text in _XSD_NAMES.split())
        yield [text]

    @cached_property
    def _by_spelling(self) -> tuple[dict[str, list[str]], dict[str, list[str]]]:
        by_shown, by_local = defaultdict(list), defaultdict(list)
        for iri in dict.fromkeys(entity.iri for entity in self.entities):
            by_shown[self.names.plain_name(iri)].append(iri)
            by_local[local_name(iri)].append(iri)
        return by_shown, by_local


def _plain(name: Token) -> str:
    if name.kind == "iri":
        return name.text[1:-1]
    return re.sub(r"\\(.)", r"\1", name.text[1:-1] if name.kind == "quoted" else name.text)


def _functional(text: str, vocabulary: Vocabulary) -> ax.Axiom:
    collector = Collector(Origin("", ""), "functional")
    reader = FunctionalReader(text, collector)
    reader.prefixes.update(vocabulary.names.prefixes)
    reader.assembler.is_data_step = vocabulary.has
    reader.other_names = lambda name: vocabulary.find(ex.Entity, Token("word", name, 0, 0)).iri
    reader.lone_statement()
    document = collector.document()
    if not document.axioms:
        raise Malformed(document.defects[0].kind if document.defects else "it is not a logical axiom")
    for entity in ex.signature(document.axioms[0]):
        if not vocabulary.has(entity):
            vocabulary.find(type(entity), Token("iri", str(entity), 0, 0))
    return document.axioms[0]


def _manchester(text: str, vocabulary: Vocabulary) -> ax.Axiom:
    keywords = [word[:-1] for word in (*_BARE_KEYWORDS.values(), *FRAMES, "Type:")]
    tokens = _tokens(text, keywords, vocabulary)
    tokens = [token._replace(text="Types:") if token.text == "Type:" else token for token in tokens]
    if not any(token.kind == "keyword" and token.text not in FRAMES for token in tokens):
        _mark_keyword(tokens, vocabulary)
    parser = _Question(tokens, vocabulary)
    axiom = parser.axiom()
    if parser.peek().kind != "end":
        parser.fail("the end of the axiom")
    return axiom


def _tokens(text: str, keywords: list[str], vocabulary: Vocabulary) -> list[Token]:
    """A label with its id, as reports write it in `glimming (ZORB:0000001)`, is read as the id."""
    tokens: list[Token] = []
    for token in tokenize(text, keywords, vocabulary.names.prefixes):
        tokens.append(token)
        if token.text == ")" and len(tokens) > 3 and tokens[-3].text == "(" and tokens[-4].text not in KEYWORDS:
            label, _, name, _ = tokens[-4:]
            if any(
                vocabulary.names.plain_name(one.iri) == _plain(label) for one in vocabulary.matches(ex.Entity, name)
            ):
                tokens[-4:] = [name]
    return tokens


def _mark_keyword(tokens: list[Token], vocabulary: Vocabulary) -> None:
    """An axiom has one keyword. Without its colon, it is the first word that can be one there and names nothing."""
    places = [
        (any(vocabulary.matches(kind, token) for kind in _KIND_NAMES), token.text[0].islower(), index, keyword)
        for index, token in enumerate(tokens)
        if (keyword := _BARE_KEYWORDS.get(token.text.lower())) and (keyword in _INFIXES) == (index > 0)
    ]
    if places:
        is_name, is_lower, index, keyword = min(places)
        if not (is_name and is_lower):
            tokens[index] = tokens[index]._replace(kind="keyword", text=keyword)


class _Question(AxiomParser):
    def __init__(self, tokens: list[Token], vocabulary: Vocabulary) -> None:
        super().__init__(tokens)
        self._vocabulary = vocabulary

    def named(self, kind: type[E]) -> E:
        self._take_string_for_name()
        return super().named(kind)

    def primary(self, data: bool = False) -> Any:
        self._take_string_for_name()
        return super().primary(data)

    def _take_string_for_name(self) -> None:
        """Inside a shell's single quotes, people put a label in double ones."""
        if self.peek().kind == "string":
            self.tokens[self.index] = self.peek()._replace(kind="quoted")

    def entity(self, kind: type[E], name: Token) -> E:
        return self._vocabulary.find(kind, name)

    def is_known_as(self, kind: type[ex.Entity], name: Token) -> bool:
        return bool(self._vocabulary.matches(kind, name))

    def anonymous(self, node_id: str) -> ex.AnonymousIndividual:
        return ex.AnonymousIndividual(node_id)

    def axiom(self) -> ax.Axiom:
        first = self.peek()
        if first.text in SETS:
            return self.members(self.take().text)
        if first.kind == "keyword" and first.text[:-1] in CHARACTERISTICS:
            return self.characteristic(self.take().text[:-1], self.property())
        self.accept(*FRAMES)
        keyword = next((token.text for token in self.tokens if token.text in _INFIXES), None)
        if keyword is None:
            return self._fact()
        if keyword == "SubPropertyOf:" and any(token.text == "o" for token in self.tokens[self.index + 1 : -4]):
            links = self.listed(self.object_property, "o")
            self.expect(keyword)
            return self.chain(links, self.object_property())
        subject = self._subject(keyword)
        self.expect(keyword)
        if keyword not in sections_of(subject):
            raise Malformed(f"{keyword[:-1]} does not apply to {self._vocabulary.names.text(subject)}")
        return self.item(subject, keyword)

    def _subject(self, keyword: str) -> Term:
        if keyword in SECTIONS[ex.Individual]:
            return self.individual()
        if keyword not in SECTIONS[ex.ClassExpression]:
            return self.property(lambda: self.is_known_as(ex.Datatype, self.peek(2)))
        if keyword in SECTIONS[ex.DataProperty]:
            # EquivalentTo and DisjointWith serve several kinds.
            name, alone = self.peek(), self.peek(1).text == keyword
            other = self.peek(2) if self.peek(3).kind == "end" else name
            if alone and not (self.is_known_as(ex.Class, name) and self.is_known_as(ex.Class, other)):
                if self.is_known_as(ex.ObjectProperty, name) or self.is_known_as(ex.DataProperty, name):
                    return self.property()
                if self.is_known_as(ex.Datatype, name):
                    return self.named(ex.Datatype)
            elif name.text == "inverse" and keyword in (
                self.peek(2).text,
                self.peek(4).text * (self.peek(1).text == "("),
            ):
                return self.object_property()
        subject: Term = self.description()
        return subject

    def _fact(self) -> ax.Axiom:
        negative = self.accept("not")
        bracket = self.accept("(")
        if not (self.peek().text.startswith("_:") or self.is_known_as(ex.NamedIndividual, self.peek())):
            infixes = sorted(word[:-1] for word in _INFIXES)
            hint = next(filter(None, (suggestion(token.text, infixes) for token in self.tokens[1:])), "")
            if hint or not any(self.is_known_as(kind, self.peek(1)) for kind in (ex.ObjectProperty, ex.DataProperty)):
                raise Malformed(f"it has no keyword such as SubClassOf{hint}")
        axiom = self.assertion(self.individual(), negative)
        if bracket:
            self.expect(")")
        return axiom
