"""Arranges triples for a reader: a block for each subject, with blank nodes and lists in the place of their one use."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field

from owl_xlite.syntax.formats.rdf import names as n
from owl_xlite.syntax.formats.rdf.triples import Node, Triple, is_blank
from owl_xlite.syntax.iris import escaped

_MAX_NESTING = 30
_PREFIX = re.compile(r"(?!(?i:xml))(?:[A-Za-z][A-Za-z0-9_-]*)?")
_LOCAL_NAME = re.compile(r"[A-Za-z0-9_][A-Za-z0-9_-]*")


@dataclass(eq=False)
class Block:
    subject: str | None
    """None for a blank node that needs no label."""
    values: dict[str, list["Value"]] = field(default_factory=dict)


Value = Node | Block | list["Value"]


class Prefixes:
    """The given prefixes that every syntax can write, and those of the standard vocabularies in use."""

    def __init__(self, given: dict[str, str], triples: list[Triple]) -> None:
        iris = {n.TYPE, *[node if isinstance(node, str) else node[1] for triple in triples for node in triple[:3]]}
        # JSON-LD would take the scheme of an IRI such as urn:x for a prefix.
        schemes = {iri.partition(":")[0] for iri in iris if iri}
        usable = {
            prefix: escaped(namespace)
            for prefix, namespace in given.items()
            if _PREFIX.fullmatch(prefix) and prefix not in schemes and ":" in namespace
        }
        for prefix, namespace in n.STANDARD_PREFIXES.items():
            if prefix == "rdf" or (prefix not in usable and any(iri.startswith(namespace) for iri in iris)):
                usable[prefix] = namespace
        self.namespaces = dict(sorted(usable.items()))

    def split(self, iri: str, local_name: re.Pattern[str] = _LOCAL_NAME) -> tuple[str, str] | None:
        """The prefix and the local name that write an IRI most briefly."""
        ways = [
            (prefix, iri[len(namespace) :])
            for prefix, namespace in self.namespaces.items()
            if iri.startswith(namespace) and local_name.fullmatch(iri, len(namespace))
        ]
        return min(ways, key=lambda way: (len(way[1]), way[0] not in n.STANDARD_PREFIXES, way[0]), default=None)


class Labels(dict[str, str]):
    """Blank nodes, numbered as they are asked for."""

    def __missing__(self, node: str) -> str:
        self[node] = f"_:b{len(self) + 1}"
        return self[node]


def blocks(triples: list[Triple], literals_in_lists: bool = True) -> list[Block]:
    return _Arranger(triples, literals_in_lists).blocks()


class _Arranger:
    def __init__(self, triples: list[Triple], literals_in_lists: bool) -> None:
        self._literals_in_lists = literals_in_lists
        self._waiting: dict[Node, dict[str, dict[Node, None]]] = {}
        for subject, predicate, value, _ in triples:
            self._waiting.setdefault(subject, {}).setdefault(predicate, {})[value] = None
        self._uses = Counter(value for said in self._waiting.values() for values in said.values() for value in values)
        self._labels = Labels()
        self._not_lists: set[Node] = set()

    def blocks(self) -> list[Block]:
        subjects = [subject for subject in self._waiting if isinstance(subject, str)]
        # What nothing could hold, being too deep or on a cycle, comes last.
        subjects.sort(key=self._is_used_once)
        return [
            self._block(subject, self._name(subject) if self._uses[subject] or not is_blank(subject) else None, 0)
            for subject in subjects
            if subject in self._waiting
        ]

    def _is_used_once(self, node: Node) -> bool:
        return is_blank(node) and self._uses[node] == 1 and node not in self._labels

    def _name(self, node: str) -> str:
        return self._labels[node] if is_blank(node) else escaped(node)

    def _block(self, node: str, name: str | None, depth: int) -> Block:
        said = self._waiting.pop(node, {})
        return Block(
            name,
            {
                escaped(predicate): [self._value(value, depth + 1) for value in said[predicate]]
                for predicate in sorted(said, key=lambda predicate: predicate != n.TYPE)
            },
        )

    def _value(self, node: Node, depth: int) -> Value:
        if not isinstance(node, str):
            return node[0], escaped(node[1]), node[2]
        if not self._is_used_once(node) or depth > _MAX_NESTING:
            return self._name(node)
        if members := self._take_list(node):
            return [self._value(member, depth + 1) for member in members]
        return self._block(node, None, depth)

    def _take_list(self, cell: Node) -> list[Node]:
        members: dict[Node, Node] = {}
        while cell != n.NIL:
            said = self._waiting.get(cell, {})
            is_cell = said.keys() == {n.FIRST, n.REST} and len(said[n.FIRST]) == len(said[n.REST]) == 1
            if is_cell and not self._literals_in_lists:
                is_cell = isinstance(next(iter(said[n.FIRST])), str)
            if not is_cell or not self._is_used_once(cell) or cell in members or cell in self._not_lists:
                self._not_lists.update(members)
                return []
            (members[cell],), (cell,) = said[n.FIRST], said[n.REST]
        for taken in members:
            del self._waiting[taken]
        return list(members.values())


def names_in(value: Value) -> Iterator[Node]:
    if isinstance(value, Block | list):
        inner = value if isinstance(value, list) else [one for values in value.values.values() for one in values]
        yield from (name for one in inner for name in names_in(one))
    else:
        yield value
