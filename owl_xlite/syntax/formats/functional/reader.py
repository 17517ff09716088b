"""Reads OWL 2 Functional Syntax."""

import re
from collections.abc import Callable, Iterator
from itertools import takewhile
from typing import Any, NoReturn

from owl_xlite.errors import InputError
from owl_xlite.model.annotations import NOTABLE, PREFERRED_LABEL
from owl_xlite.model.axioms import Axiom
from owl_xlite.model.expressions import Literal
from owl_xlite.model.reserved import is_doubtful
from owl_xlite.model.vocabulary import RDFS, XSD
from owl_xlite.syntax.files.limits import MAX_EXPRESSION_DEPTH
from owl_xlite.syntax.formats.collector import LABEL, Collector, LineCounter, Origin
from owl_xlite.syntax.formats.splicing import Span, line_start
from owl_xlite.syntax.formats.structure import (
    Assembler,
    Malformed,
    cardinality,
    excerpt,
    typed_literal,
    undeclared_prefix,
)
from owl_xlite.syntax.iris import STANDARD_PREFIXES, resolve

GAP = r"(?:\s++|#[^\n]*+)*+"
STRING_BODY = r'(?:[^"\\]++|\\.)*+'
_NAME = r'(?:<[^<>\n]*+>|[^\s()<>"#\\](?:[^\s()<>"\\]++|\\.)*+)'
TOKEN = re.compile(
    rf"""{GAP}(?:(?P<open>[A-Za-z]*+){GAP}\(|(?P<close>\))|(?P<name>{_NAME})"""
    rf"""|(?P<literal>"(?P<text>{STRING_BODY})"(?:\s*@(?P<language>[A-Za-z0-9-]++)|\s*\^\^\s*(?P<type>{_NAME}))?)"""
    r"""|(?P<stray>.)|(?P<end>\Z))""",
    re.DOTALL,
)
_PREFIX = re.compile(rf"{GAP}Prefix{GAP}\({GAP}([^\s:=()]*+):?{GAP}={GAP}<([^<>\n]*)>{GAP}\)")


def _plain_annotation(prefixes: dict[str, str]) -> re.Pattern[str]:
    """Annotations are most of a large file, so their usual form is passed over in one step.

    It has no typed literal, and only its main property may be a misspelt term of the W3C's, or look prefixed.
    """

    def bound_to(test: Callable[[str], bool]) -> str:
        return "(?:" + "|".join(["(?!)", *(re.escape(f"{key}:") for key, iri in prefixes.items() if test(iri))]) + ")"

    usual = rf"{bound_to(RDFS.__eq__)}(?:label|comment)\s"
    reserved = bound_to(lambda iri: is_doubtful(iri + "xx"))
    name = rf"(?:(?={usual})|(?!<(?!http|urn:)|<https?://(?:www\.)?w3c?\.org/|{reserved})){_NAME}"
    string = rf"\^\^(?:{bound_to(XSD.__eq__)}string|<{XSD}string>)"
    value = rf'(?:"{STRING_BODY}"(?:@[A-Za-z0-9-]++|{string})?|{name})'
    return re.compile(
        rf"{GAP}AnnotationAssertion\((?:Annotation\({name}\s+{value}\)\s*)*+({_NAME})\s+({name})\s+"
        rf'(?:"({STRING_BODY})"(?:@([A-Za-z0-9-]++)|{string})?|{name})\)',
        re.DOTALL,
    )


def unescape(text: str) -> str:
    return re.sub(r'\\(["\\])', r"\1", text) if "\\" in text else text


def parse(text: str, origin: Origin) -> Collector:
    collector = Collector(origin, "functional")
    for _ in FunctionalReader(text, collector).statements():
        pass
    return collector


class FunctionalReader:
    def __init__(self, text: str, collector: Collector, line: int | None = None) -> None:
        """`line` is given when the whole text stands on one line of another file."""
        self.assembler = Assembler(collector)
        self.prefixes = dict(STANDARD_PREFIXES)
        self.other_names: Callable[[str], str] = _refuse_name
        """Gives the IRI of a name that has no declared prefix."""
        self._text = text
        self._collector = collector
        self._line_at = LineCounter(text).at if line is None else lambda offset: line
        self._offset = 0
        self._names: dict[str, Any] = {}
        self._embedded = line is not None

    def statements(self) -> Iterator[tuple[Axiom, Span]]:
        """Read a whole document into the collector, yielding each logical axiom with its place."""
        try:
            self.read_header()
            for statement, start in self._body():
                if isinstance(statement, Axiom):
                    yield statement, (start, self._offset)
        except Malformed as error:
            self._fail(error)

    def _body(self) -> Iterator[tuple[Any, int]]:
        """Each statement that is not passed over, once it is recorded, with its start."""
        plain = None if self._collector.origin.with_annotations else _plain_annotation(self.prefixes)
        while True:
            if plain:
                self._pass_over(plain)
            token = self._next()
            if token.lastgroup == "close":
                break
            if token.lastgroup == "end":
                raise Malformed("the file ends before the ) that closes Ontology(")
            start = self._begin_statement(token)
            statement = self._construct(token)
            self.assembler.record(statement)
            yield statement, start
        self._expect_end("the ) that closes Ontology(")

    def lone_statement(self) -> Any:
        try:
            token = self._next()
            self._begin_statement(token)
            statement = self._construct(token)
            self._expect_end("the axiom")
            self.assembler.record(statement)
        except Malformed as error:
            self._fail(error)
        return statement

    def _fail(self, error: Malformed) -> NoReturn:
        at = max(self._offset - 1, 0)
        start = line_start(self._text, at)
        tokens = takewhile(lambda token: token.end() <= self._offset, TOKEN.finditer(self._text, start))
        column = max((token.start(token.lastgroup or 0) for token in tokens), default=at) - start + 1
        raise InputError(
            self._collector.origin.path, str(error), self._line_at(at), None if self._embedded else column
        ) from None

    def _next(self) -> re.Match[str]:
        token = TOKEN.match(self._text, self._offset)
        assert token, "the last two alternatives match anything"
        self._offset = token.end()
        return token

    def _expect_end(self, after: str) -> None:
        if (token := self._next()).lastgroup != "end":
            raise Malformed(f"{_found(token)} after {after}")

    def _begin_statement(self, token: re.Match[str]) -> int:
        if not token["open"]:
            raise Malformed(f"expected an axiom, found {_found(token)}")
        self.assembler.line = self._line_at(token.start("open"))
        return token.start("open")

    def read_header(self) -> None:
        collector = self._collector
        while declaration := _PREFIX.match(self._text, self._offset):
            self._offset = declaration.end()
            self.prefixes[declaration[1]] = namespace = resolve(collector.origin.base, declaration[2].strip())
            collector.prefixes.setdefault(declaration[1], namespace)
        token = self._next()
        if token["open"] == "Prefix":
            raise Malformed("expected Prefix(name:=<IRI>)")
        if token["open"] != "Ontology":
            raise Malformed(f"expected Prefix( or Ontology(, found {_found(token)}")
        iris: list[str] = []
        while len(iris) < 2:
            if (token := self._next()).lastgroup != "name":
                self._offset = token.start()
                break
            iris.append(str(self._name(token["name"])))
        if iris and not self._embedded:
            collector.iri, collector.version_iri = iris[0], iris[1] if len(iris) > 1 else None
            self.prefixes.setdefault("", iris[0] if iris[0].endswith(("#", "/")) else iris[0] + "#")

    def _pass_over(self, plain: re.Pattern[str]) -> None:
        while found := plain.match(self._text, self._offset):
            self._offset = found.end(1)
            if (about := self._name(found[1])) in NOTABLE:
                self._offset = found.start()
                return
            self._offset = found.end()
            if about in (LABEL, PREFERRED_LABEL) and found[3] is not None:
                subject = self._name(found[2])
                if isinstance(subject, str):
                    self._collector.add_label(subject, unescape(found[3]), found[4] or "", str(about))

    def _construct(self, opening: re.Match[str]) -> Any:
        build, names = self.assembler.build, self._names
        name: str = opening["open"]
        parts: list[Any] = []
        outer: list[tuple[str, list[Any]]] = []
        for token in TOKEN.finditer(self._text, self._offset):
            self._offset = token.end()
            kind = token.lastgroup
            if kind == "name":
                parts.append(names.get(token["name"]) or self._name(token["name"]))
            elif kind == "close":
                built = build(name, parts)
                if not outer:
                    return built
                if isinstance(built, Axiom):
                    self._offset = opening.end()
                    raise Malformed(f"another axiom starts inside this {opening['open']}; is a ) missing?")
                name, parts = outer.pop()
                parts.append(built)
            elif kind == "open":
                if len(outer) >= MAX_EXPRESSION_DEPTH:
                    raise Malformed(f"expressions are nested more than {MAX_EXPRESSION_DEPTH} deep")
                outer.append((name, parts))
                name, parts = token["open"], []
            elif kind == "literal":
                parts.append(self.literal(token))
            elif kind == "stray":
                raise Malformed(f"unexpected {_found(token)}")
        self._offset = opening.end()
        raise Malformed(f"{opening['open']}( is never closed")

    def literal(self, token: re.Match[str]) -> Literal:
        datatype = token["type"] and str(self._name(token["type"]))
        return typed_literal(unescape(token["text"]), datatype, token["language"])

    def _name(self, token: str) -> Any:
        if token not in self._names:
            meaning = self.meaning(token)
            if isinstance(meaning, str) and is_doubtful(meaning):
                return self._collector.note_name(meaning, self._line_at(self._offset - 1))
            self._names[token] = meaning
        return self._names[token]

    def meaning(self, token: str) -> Any:
        if token[0] == "<":
            return resolve(self._collector.origin.base, token[1:-1].strip())
        prefix, colon, local = token.partition(":")
        if not colon and token[0] in "+-0123456789":
            return cardinality(token)
        if colon and prefix == "_":
            return self._collector.anonymous(local)
        if not colon or prefix not in self.prefixes:
            return self.other_names(token)
        return self.prefixes[prefix] + local.replace("\\", "")


def _refuse_name(token: str) -> NoReturn:
    if ":" in token:
        raise Malformed(undeclared_prefix(token, "Prefix({}:=<{}>)"))
    raise Malformed(f"expected an <IRI> or a prefixed name, found {excerpt(token)}")


def _found(token: re.Match[str]) -> str:
    kind = token.lastgroup or "end"
    if token["stray"] in ('"', "<"):
        return f"{token['stray']} that is never closed"
    return "the end of the text" if kind == "end" else excerpt(token[kind] + "(" * (kind == "open"))
