"""Turtle as it is written: each statement, value and separator with its span. Statements are parsed on demand.

This is for pointing at text and editing it. What a file means is for `turtle_parser` to say.
"""

import re
from bisect import bisect
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from owl_xlite.model.vocabulary import XSD, XSD_STRING
from owl_xlite.syntax.formats.rdf import names as n
from owl_xlite.syntax.formats.rdf.triples import Node, Triple, reification
from owl_xlite.syntax.formats.splicing import Span
from owl_xlite.syntax.iris import resolve

GAP = r"(?:\s++|#[^\r\n]*+)*+"
STRING = (
    r'''"""(?:[^"\\]++|\\.|"(?!""))*+"""|\'\'\'(?:[^'\\]++|\\.|'(?!''))*+\'\'\''''
    r"""|"(?!"")(?:[^"\\\n]++|\\.)*+"|'(?!'')(?:[^'\\\n]++|\\.)*+'"""
)
IRI = r"<[^<>\n]*+>"
_LETTERS = r"""(?:[^\s<>"'#,;.()\[\]{}|~^@\\]++|\\.)"""
_NUMBER = r"[+-]?(?:[0-9]++\.?[0-9]*+[eE][+-]?[0-9]++|[0-9]*+\.[0-9]++(?:[eE][+-]?[0-9]++)?|[0-9]++)(?![\w:])"
_TOKEN = re.compile(
    rf"{GAP}(?:(?P<mark><<\(?|\)?>>|\{{\||\|\}}|\^\^|[,;()\[\]{{}}~])|(?P<iri>{IRI})|(?P<string>{STRING})"
    rf"|(?P<number>{_NUMBER})|(?P<word>{_LETTERS}(?:{_LETTERS}|\.++(?={_LETTERS}))*+)|(?P<language>@[\w-]++)"
    r"|(?P<stray>.)|(?P<end>\Z))",
    re.DOTALL,
)
_STATEMENT = re.compile(
    rf"{GAP}(?:(?P<directive>(?:@|(?=[A-Za-z]++\s))(?i:(?P<keyword>prefix|base|version))(?![\w:-]){GAP}"
    rf"(?:(?P<prefix>[^\s:<]*+):{GAP})?(?P<iri>{IRI}|{STRING})(?:{GAP}\.)?)"
    rf"""|(?P<body>(?:[^"'<#.\\{{}}|]++|{STRING}|{IRI}|#[^\r\n]*+|\\.|\.(?=[0-9])|(?<=[\w:-])\.++(?=[\w-])"""
    r"""|\{\||\|\}|["'<|\\])*+(?:[.{}]|\Z)))""",
    re.DOTALL,
)
_ESCAPE = re.compile(r"\\(?:u([0-9A-Fa-f]{4})|U([0-9A-Fa-f]{8})|(.))", re.DOTALL)
_CONTROLS = {"t": "\t", "b": "\b", "n": "\n", "r": "\r", "f": "\f"}


class Token(NamedTuple):
    kind: str
    text: str
    start: int
    end: int


class Scope(NamedTuple):
    base: str
    prefixes: Mapping[str, str]


class Unexpected(Exception):
    """The statement does not parse."""

    def __init__(self, parser: "Parser", expected: str) -> None:
        self.parser, self.expected = parser, expected


@dataclass(eq=False, slots=True)
class Value:
    start: int
    end: int
    node: Node
    pairs: "list[Pair]" = field(default_factory=list)
    """What stands in its square brackets."""
    members: "list[Value] | None" = None
    """What stands in its round brackets."""
    lexical: Span | None = None
    """Of a literal, without quotes."""


@dataclass(eq=False, slots=True)
class Pair:
    """A value, with the verb that it may share with its neighbours."""

    subject: Node
    verb: Value
    value: Value
    end: int
    """After the annotations that RDF 1.2 allows there."""
    series: "list[Pair]"
    follows_verb: bool
    separator: Span | None = None
    annotations: "list[Value]" = field(default_factory=list)

    @property
    def triple(self) -> Triple:
        return str(self.subject), str(self.verb.node), self.value.node, self.value.start


@dataclass(eq=False)
class Statement:
    start: int
    end: int
    subject: Value
    pairs: list[Pair]
    names: list[Value]
    scope: Scope

    def values(self) -> Iterator[Value]:
        return inside([self.subject, *(part for pair in self.pairs for part in (pair.value, *pair.annotations))])

    @cached_property
    def all_pairs(self) -> list[Pair]:
        inner = (pair for value in self.values() for pair in value.pairs)
        return sorted([*self.pairs, *inner], key=lambda pair: pair.value.start)

    def triples(self) -> Iterator[Triple]:
        """The offset of each is that of its value."""
        for pair in self.all_pairs:
            yield pair.triple
            for annotation in pair.annotations:
                yield from reification(str(annotation.node), (*pair.triple[:3], annotation.start))
        for value in self.values():
            cells = [cell_of(member) for member in value.members or ()]
            for member, cell, rest in zip(value.members or (), cells, [*cells[1:], n.NIL], strict=False):
                yield from ((cell, n.FIRST, member.node, member.start), (cell, n.REST, rest, member.start))


def cell_of(member: Value) -> str:
    return f"_: cell {member.start}"


def inside(values: list[Value]) -> Iterator[Value]:
    """These, and all in their brackets."""
    waiting = values[::-1]
    while waiting:
        value = waiting.pop()
        yield value
        waiting += (value.members or [])[::-1]
        waiting += [part for pair in reversed(value.pairs) for part in (*pair.annotations, pair.value)]


class Outline:
    """Where the statements start, and what the prefixes mean in each."""

    def __init__(self, text: str, base: str) -> None:
        self._text = text
        self.starts: list[int] = []
        self._scopes: list[tuple[int, Scope]] = [(-1, Scope(base, {}))]
        self._parsed: dict[int, Statement | None] = {}
        for found in _STATEMENT.finditer(text):
            if found["directive"]:
                self._scopes.append((found.start("directive"), scope_after(found, self._scopes[-1][1])))
            elif found["body"] not in ("", "{", "}"):
                self.starts.append(found.start("body"))

    def scope_at(self, offset: int) -> Scope:
        return self._scopes[bisect(self._scopes, offset, key=lambda entry: entry[0]) - 1][1]

    def statement_at(self, offset: int) -> Statement | None:
        return next(self.statements((offset, offset + 1)), None)

    def statements(self, span: Span) -> Iterator[Statement]:
        """Those that reach into the span. A graph's name, and what does not parse, is passed over."""
        for start in self.starts[max(bisect(self.starts, span[0]) - 1, 0) : bisect(self.starts, span[1] - 1)]:
            if start not in self._parsed:
                try:
                    self._parsed[start] = Parser(self._text, start, self.scope_at(start)).statement()
                except (Unexpected, RecursionError):
                    self._parsed[start] = None
            if (statement := self._parsed[start]) and statement.end > span[0]:
                yield statement


def directive_at(text: str, offset: int) -> re.Match[str] | None:
    found = _STATEMENT.match(text, offset)
    return found if found and found["directive"] else None


def scope_after(directive: re.Match[str], scope: Scope) -> Scope:
    iri, keyword = resolve(scope.base, _unescaped(directive["iri"][1:-1])), directive["keyword"].lower()
    if keyword == "prefix":
        return scope._replace(prefixes={**scope.prefixes, directive["prefix"] or "": iri})
    return scope._replace(base=iri) if keyword == "base" else scope


def token_at(text: str, offset: int) -> Token:
    found = _TOKEN.match(text, offset)
    assert found, "any character is a token, and so is the end"
    kind = found.lastgroup or "end"
    return Token(kind, found[kind], *found.span(kind))


class Parser:
    """Of one statement. `taken` and `opened` tell how far it came."""

    def __init__(self, text: str, start: int, scope: Scope) -> None:
        self.text, self.scope = text, scope
        self.next = token_at(text, start)
        self.taken: list[Token] = []
        self.opened: list[Token] = []
        self.unknown_prefixes: list[Token] = []
        self._names: list[Value] = []

    def statement(self) -> Statement:
        subject = self._value("a subject")
        pairs = self._pairs(subject.node, may_be_empty=bool(subject.pairs) or self.taken[0].text == "<<")
        if self.next.text != "}":  # The last of a graph needs no full stop.
            self._expect(".")
            if pairs and not pairs[-1].separator:
                pairs[-1].separator = self.taken[-1].start, self.taken[-1].end
        return Statement(subject.start, self.taken[-1].end, subject, pairs, self._names, self.scope)

    def _take(self) -> Token:
        self.taken.append(self.next)
        self.next = token_at(self.text, self.next.end)
        return self.taken[-1]

    def _expect(self, mark: str) -> Token:
        if self.next.text != mark:
            raise Unexpected(self, mark)
        return self._take()

    def _pairs(self, subject: Node, may_be_empty: bool) -> list[Pair]:
        pairs: list[Pair] = []
        while self.next.text not in (".", "]", "}", "|}") or not (pairs or may_be_empty):
            verb = self._name("a predicate")
            while True:
                value = self._value("a value")
                annotations = self._annotations()
                follows_verb = not pairs or pairs[-1].verb is not verb
                pairs.append(
                    Pair(subject, verb, value, self.taken[-1].end, pairs, follows_verb, annotations=annotations)
                )
                if self.next.text != ",":
                    break
                pairs[-1].separator = self._take()[2:]
            if self.next.text != ";":
                break
            start = self.next.start
            while self.next.text == ";":
                pairs[-1].separator = start, self._take().end
        return pairs

    def _annotations(self) -> list[Value]:
        found: list[Value] = []
        while self.next.text in ("~", "{|"):
            start = self.next.start
            node: Node = f"_: {start}"
            if self.next.text == "~" and self._take() and self.next.kind in ("iri", "word"):
                node = self._value("a name").node
            pairs = self._bracketed(node, "|}") if self.next.text == "{|" else []
            found.append(Value(start, self.taken[-1].end, node, pairs))
        return found

    def _bracketed(self, node: Node, closing: str) -> list[Pair]:
        self.opened.append(self._take())
        pairs = self._pairs(node, may_be_empty=True)
        self._expect(closing)
        self.opened.pop()
        return pairs

    def _value(self, expected: str) -> Value:
        token = self.next
        blank = f"_: {token.start}"
        if token.text == "[":
            pairs = self._bracketed(blank, "]")
            return Value(token.start, self.taken[-1].end, blank, pairs)
        if token.text in ("(", "<<", "<<("):
            self.opened.append(self._take())
            members = []
            while self.next.text not in (")", ">>", ")>>"):
                members.append(
                    self._name("a member") if self.next.text == "a" and token.text != "(" else self._value("a member")
                )
                self._annotations()
            self.opened.pop()
            end = self._take().end
            if token.text != "(":
                return Value(token.start, end, blank)
            return Value(token.start, end, cell_of(members[0]) if members else n.NIL, members=members)
        if token.text.startswith("_:"):
            return Value(token.start, self._take().end, token.text)
        if expected != "a subject" and (token.kind in ("string", "number") or token.text in ("true", "false")):
            return self._literal(self._take())
        return self._name(expected)

    def _literal(self, token: Token) -> Value:
        if token.kind != "string":
            kind = (
                "boolean"
                if token.kind == "word"
                else "double"
                if "e" in token.text.lower()
                else "decimal"
                if "." in token.text
                else "integer"
            )
            return Value(token.start, token.end, (token.text, XSD + kind, ""), lexical=token[2:])
        quotes = 3 if token.text[:3] in ('"""', "'''") else 1
        datatype = language = ""
        if self.next.kind == "language":
            language = self._take().text[1:].lower()
        elif self.next.text == "^^" and self._take():
            datatype = str(self._name("a datatype").node)
        node = _unescaped(token.text[quotes:-quotes]), "" if datatype == XSD_STRING else datatype, language
        return Value(token.start, self.taken[-1].end, node, lexical=(token.start + quotes, token.end - quotes))

    def _name(self, expected: str) -> Value:
        token = self.next
        prefix, colon, local = token.text.partition(":")
        if token.kind == "iri":
            iri = resolve(self.scope.base, _unescaped(token.text[1:-1]))
        elif token.text == "a" and expected in ("a predicate", "a member"):
            iri = n.TYPE
        elif token.kind == "word" and colon and prefix != "_":
            if prefix not in self.scope.prefixes:
                self.unknown_prefixes.append(token)
            iri = self.scope.prefixes.get(prefix, "") + local.replace("\\", "")
        else:
            raise Unexpected(self, expected)
        self._names.append(Value(token.start, self._take().end, iri))
        return self._names[-1]


def _unescaped(text: str) -> str:
    def character(found: re.Match[str]) -> str:
        return _CONTROLS.get(found[3], found[3]) if found[3] else chr(min(int(found[1] or found[2], 16), 0x10FFFF))

    return _ESCAPE.sub(character, text) if "\\" in text else text
