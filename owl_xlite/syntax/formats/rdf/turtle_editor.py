"""Spans and edits in Turtle and N-Triples, and spans in TriG."""

import re
from bisect import bisect_left
from collections.abc import Iterator, Sequence
from functools import cached_property

from owl_xlite.model.axioms import Axiom
from owl_xlite.model.expressions import Entity, is_anonymous, signature
from owl_xlite.syntax.formats.editor import Mention, prefixed_name, spelt_alike
from owl_xlite.syntax.formats.rdf import names as n, turtle_writer
from owl_xlite.syntax.formats.rdf.editor import GraphEditor, flattened, names_stating
from owl_xlite.syntax.formats.rdf.layout import Block, Value as NewValue
from owl_xlite.syntax.formats.rdf.planner import Changes
from owl_xlite.syntax.formats.rdf.to_triples import DECLARED_AS
from owl_xlite.syntax.formats.rdf.triples import Graph, Triple, is_blank
from owl_xlite.syntax.formats.rdf.turtle_tree import IRI, STRING, Outline, Pair, Scope, Statement, Value, inside
from owl_xlite.syntax.formats.splicing import Entry, Span, TextEdit, cuts_in_series, gap_before, line_start, margin_at
from owl_xlite.syntax.iris import escaped, portable

_MOST_OPEN = 20
"""How many values back one is looked for whose brackets are still open."""
_TERM = rf"(?:{IRI}|_:[\w.-]*[\w-]|(?:{STRING})(?:@[\w-]++|\^\^{IRI})?)\s*+"
_N_TRIPLES = re.compile(rf"(?:\s++|#.*+|{_TERM * 3}\.)*+")
_TYPED_BOUND = re.compile(r'([cC]ardinality>? )"([0-9]+)"\^\^\S*nonNegativeInteger>?')


class TurtleEditor(GraphEditor):
    comment_pattern = re.compile(
        rf"""(?:[^"'<#\\]++|\\.|{STRING}|{IRI}|["'<\\])*+(?P<comment>#[^\r\n]*+)?""", re.DOTALL
    )

    def mentions(self, span: Span) -> Iterator[Mention]:
        for statement in self._outline.statements(span):
            yield from (Mention(name.start, name.end, str(name.node)) for name in statement.names)

    def statement_on(self, line: Span, axiom: Axiom | None) -> Span | None:
        """A value with its verb, or the whole of a statement about a blank node."""
        names = {name.iri for name in signature(axiom)} if axiom and not is_anonymous(axiom) else set()
        candidates: list[tuple[Span, Statement | Pair]] = []
        for statement in self._outline.statements(line):
            if statement.start >= line[0] and (axiom is None or is_blank(statement.subject.node)):
                candidates.append(((statement.start, statement.end), statement))
            # An axiom about the statement's subject is one of its own pairs, and none inside their values.
            pairs = statement.pairs if statement.subject.node in names else statement.all_pairs
            first, last = (bisect_left(pairs, offset, key=lambda pair: pair.value.start) for offset in line)
            for pair in pairs[max(first - _MOST_OPEN, 0) : last]:
                if pair.end > line[0]:
                    start = pair.verb.start if pair.follows_verb and pair.verb.start >= line[0] else pair.value.start
                    candidates.append(((start, pair.end), pair))
        if len(candidates) < 2:
            return candidates[0][0] if candidates else None
        subject, wanted = names_stating(axiom) if axiom else (None, set())

        def fitness(candidate: tuple[Span, Statement | Pair]) -> tuple[int, bool, bool]:
            span, place = candidate
            about = place.subject if isinstance(place, Pair) else None
            values = [place.verb, *inside([place.value])] if isinstance(place, Pair) else place.names
            named = {about, *(value.node for value in values)}
            return len(wanted & named), about == subject and axiom is not None, span[0] >= line[0]

        return max(candidates, key=fitness)[0]

    def written(self, iri: str, offset: int) -> str:
        return self._name(iri, self._outline.scope_at(offset))

    def rename(self, mention: Mention, iri: str) -> list[TextEdit]:
        written = self.text[mention.start : mention.end]
        alike = spelt_alike(written.removesuffix(">"), mention.iri, iri)
        is_usable = alike and self.can_encode(alike) and written != "a"
        name = (
            f"{alike}{'>' * written.endswith('>')}"
            if is_usable
            else self._name(iri, self._outline.scope_at(mention.start))
        )
        return [TextEdit(mention.start, mention.end, name)]

    def declare(self, entities: Sequence[Entity]) -> list[TextEdit]:
        """Each after the first statement about it, or else the first that names it."""
        edits = []
        for entity in entities:
            naming = list(filter(None, (self._outline.statement_at(one.start) for one in self.mentions_of(entity.iri))))
            after = min(naming, key=lambda one: one.subject.node != entity.iri, default=None)
            edits.append(self._new_statement(after, Block(entity.iri, {n.TYPE: [DECLARED_AS[type(entity)]]}), iter(())))
        return edits

    def escape(self, character: str) -> str:
        return f"\\u{ord(character):04X}" if ord(character) <= 0xFFFF else f"\\U{ord(character):08X}"

    def spelt_text(self, lexical: str) -> str:
        return lexical.translate(turtle_writer.ESCAPES).replace("'", "\\'")  # The quotes may be of either kind.

    def parsed(self) -> Graph:
        statements = list(self._outline.statements((0, len(self.text))))
        return Graph([triple for statement in statements for triple in statement.triples()])

    def can_change(self, triple: Triple, its_predicate: bool = False) -> bool:
        place = self._place(triple)
        if its_predicate and isinstance(place, Pair):
            return sum(pair.verb is place.verb for pair in place.series) == 1
        return its_predicate or place is not None

    def is_member(self, triple: Triple) -> bool:
        return isinstance(self._place(triple), Value)

    def literal_span(self, triple: Triple) -> Span | None:
        place = self._place(triple)
        return place.value.lexical if isinstance(place, Pair) else None

    def text_edits(self, changes: Changes) -> list[TextEdit]:
        labels = self.fresh_labels()
        edits, added, moved = list[TextEdit](), list(changes.statements), list[Span]()
        for triple, predicate in changes.predicates.items():
            if isinstance(pair := self._place(triple), Pair):
                edits += self.rename(Mention(pair.verb.start, pair.verb.end, triple[1]), predicate)
        for triple, new in changes.values.items():
            edits += self._revalued(triple, self._flat(new, triple, added, labels))
        for triple, new in changes.neighbours:
            if self._is_flat:
                added.append((triple, Block(triple[0], {changes.predicates.get(triple, triple[1]): [new]})))
            else:
                edits.append(self._neighbour(triple, new))
        touched = {self._statement(triple): None for triple in sorted(changes.removed, key=lambda triple: triple[3])}
        for statement in touched:
            edits += self._cuts(statement, changes, edits, moved)
        for after, block in added:
            edits.append(self._new_statement(self._statement(after) if after else None, block, labels))
        return self.finished(edits, moved)

    @cached_property
    def _outline(self) -> Outline:
        return Outline(self.text, self.setting.origin.base)

    @cached_property
    def _is_flat(self) -> bool:
        """N-Triples, in which a statement is one triple of full IRIs."""
        return _N_TRIPLES.fullmatch(self.text) is not None

    @cached_property
    def _indent(self) -> str:
        found = re.search(r"(?m)^[^\s#@].*\n([ \t]+)[^\s#]", self.text)
        return found[1] if found and len(found[1]) <= 4 else "    "

    @cached_property
    def _has_bare_numbers(self) -> bool:
        return re.search(r"ardinality>?\s+[0-9]", self.text) is not None

    @cached_property
    def _places(self) -> dict[Statement, dict[tuple[int, str], Pair | Value]]:
        return {}

    def _statement(self, triple: Triple) -> Statement:
        statement = self._outline.statement_at(triple[3])
        assert statement, "the triple came from it"
        return statement

    def _place(self, triple: Triple) -> Pair | Value | None:
        """A pair, or a member of a collection. Other triples are only implied."""
        statement = self._statement(triple)
        if statement not in self._places:
            members = [member for value in statement.values() for member in value.members or ()]
            self._places[statement] = {(member.start, n.FIRST): member for member in members}
            self._places[statement].update(
                ((pair.value.start, str(pair.verb.node)), pair) for pair in statement.all_pairs
            )
        return self._places[statement].get((triple[3], triple[1]))

    def _value(self, triple: Triple) -> Value:
        place = self._place(triple)
        assert place, "only a triple that can change is asked for"
        return place.value if isinstance(place, Pair) else place

    def _flat(
        self, new: NewValue, after: Triple, added: list[tuple[Triple | None, Block]], labels: Iterator[str]
    ) -> NewValue:
        if not self._is_flat:
            return new
        triples: list[Triple] = []
        node = flattened(new, labels, triples)
        added += [(after, Block(subject, {predicate: [value]})) for subject, predicate, value, _ in triples]
        return node

    def _revalued(self, triple: Triple, new: NewValue) -> list[TextEdit]:
        old = self._value(triple)
        if isinstance(new, tuple) and old.lexical and new[1:] == old.node[1:]:
            return [TextEdit(*old.lexical, self.spelt_text(new[0]))]
        if isinstance(new, str) and isinstance(old.node, str) and not (is_blank(new) or is_blank(old.node)):
            return self.rename(Mention(old.start, old.end, old.node), new)
        return [TextEdit(old.start, old.end, self._spelt(new, old))]

    def _neighbour(self, triple: Triple, new: NewValue) -> TextEdit:
        place, old = self._place(triple), self._value(triple)
        gap = gap_before(self.text, old.start)
        if not isinstance(place, Pair):
            at = old.end if gap == " " else self.after_comment(old.end)
            return TextEdit(at, at, gap + self._spelt(new, old))
        comma = " ," if " ," in self.text else ","
        return TextEdit(place.end, place.end, comma + gap + self._spelt(new, old))

    def _cuts(
        self, statement: Statement, changes: Changes, others: list[TextEdit], moved: list[Span]
    ) -> list[TextEdit]:
        """A blank node that is still the subject of something becomes a statement when its place goes."""
        hoisted: list[Value] = []

        def is_gone(pair: Pair) -> bool:
            return pair.triple in changes.removed

        def in_series(pairs: list[Pair]) -> Iterator[TextEdit]:
            for pair in pairs:
                yield from leaving(pair.value) if is_gone(pair) or pair.triple in changes.values else within(pair.value)
            if any(map(is_gone, pairs)):
                entries = [Entry(pair.verb.start, pair.value.start, pair.end, pair.separator) for pair in pairs]
                if all(map(is_gone, pairs)) and entries[-1].separator and entries[-1].separator[1] == statement.end:
                    entries[-1] = entries[-1]._replace(separator=None)
                yield from cuts_in_series(self.text, entries, list(map(is_gone, pairs)), ";")

        def within(value: Value) -> Iterator[TextEdit]:
            yield from in_series(value.pairs)
            for member in value.members or ():
                triple = f"_: cell {member.start}", n.FIRST, member.node, member.start
                yield from leaving(member) if triple in changes.removed or triple in changes.values else within(member)
                yield from [TextEdit(member.start, member.end)] * (triple in changes.removed)

        def leaving(value: Value) -> Iterator[TextEdit]:
            if not all(map(is_gone, value.pairs)):
                hoisted.append(value)
            else:
                for inner in (*(pair.value for pair in value.pairs), *(value.members or ())):
                    yield from leaving(inner)

        if all(map(is_gone, (*statement.pairs, *statement.subject.pairs))):
            edits = [
                edit
                for value in (statement.subject, *(pair.value for pair in statement.pairs))
                for edit in leaving(value)
            ]
            edits.append(TextEdit(statement.start, statement.end))
        else:
            edits = [*within(statement.subject), *in_series(statement.pairs)]
        at = self.after_comment(statement.end)
        for value in hoisted:
            inner = [edit for edit in others if value.start <= edit.start and edit.end < value.end]
            others[:] = [edit for edit in others if edit not in inner]
            edits.append(TextEdit(at, at, f"\n\n{self.copy_of((value.start, value.end), [*inner, *within(value)])} ."))
        return edits

    def _new_statement(self, after: Statement | None, block: Block, labels: Iterator[str]) -> TextEdit:
        at = self.after_comment(after.end) if after else len(self.text.rstrip("\r\n"))
        writer = self._writer(self._outline.scope_at(at))
        if self._is_flat:
            triples: list[Triple] = []
            flattened(block, labels, triples)
            return TextEdit(at, at, "".join("\n" + writer.statement(Block(s, {p: [o]})) for s, p, o, _ in triples))
        is_spaced = after is None or "\n" in self.text[after.start : after.end]
        is_last_of_line = not self.text[at : at + 1].strip("\r\n")
        gap = "\n\n" if is_spaced else "\n" if is_last_of_line or line_start(self.text, at) == at else " "
        return TextEdit(at, at, gap + self._with_authors_numbers(writer.statement(block)))

    def _spelt(self, new: NewValue, place: Value) -> str:
        writer = self._writer(self._outline.scope_at(place.start))
        return self._with_authors_numbers(writer.value(new, margin_at(self.text, place.start)))

    def _with_authors_numbers(self, text: str) -> str:
        return _TYPED_BOUND.sub(r"\1\2", text) if self._has_bare_numbers else text

    def _writer(self, scope: Scope) -> turtle_writer.Writer:
        return turtle_writer.Writer(
            lambda node: self._name(node, scope), self._indent, "a" if not self._is_flat else None
        )

    def _name(self, node: str, scope: Scope) -> str:
        if is_blank(node):
            return node
        short = prefixed_name(node, scope.prefixes)
        if short and self.can_encode(short):
            return short
        is_fragment = node.startswith(scope.base.partition("#")[0] + "#") and "<#" in self.text
        return f"<{escaped(node[node.index('#') :] if is_fragment else portable(node, scope.base))}>"
