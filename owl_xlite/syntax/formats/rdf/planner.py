"""Turns a plan into changes to single triples."""

from collections import Counter
from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass, field
from typing import Protocol

from owl_xlite.model.axioms import Axiom
from owl_xlite.model.expressions import LITERAL, THING
from owl_xlite.syntax.formats.editor import Plan
from owl_xlite.syntax.formats.rdf import names as n
from owl_xlite.syntax.formats.rdf.index import CONSTRAINTS, DEFINING, current_predicate
from owl_xlite.syntax.formats.rdf.layout import Block, Value, names_in
from owl_xlite.syntax.formats.rdf.source import RdfSource
from owl_xlite.syntax.formats.rdf.statements import ANNOTATED, Statements
from owl_xlite.syntax.formats.rdf.to_triples import axiom_statement
from owl_xlite.syntax.formats.rdf.triples import Node, Triple, is_blank
from owl_xlite.syntax.formats.splicing import CannotEdit
from owl_xlite.syntax.formats.tree_editor import nearest_first
from owl_xlite.syntax.iris import escaped

_SYMMETRIC = {n.DISJOINT_WITH, n.EQUIVALENT_CLASS, n.EQUIVALENT_PROPERTY, n.PROPERTY_DISJOINT_WITH}
_SYMMETRIC |= {n.SAME_AS, n.DIFFERENT_FROM, n.INVERSE_OF}
_BOUNDS = {*n.QUALIFIED, *n.QUALIFIED.values()}
_UNQUALIFIED = {n.ON_CLASS: THING.iri, n.ON_DATA_RANGE: LITERAL.iri}
_Said = tuple[Value, str, Value]


@dataclass
class Changes:
    """A member of a list is the value of its cell's `rdf:first`."""

    removed: set[Triple] = field(default_factory=set)
    predicates: dict[Triple, str] = field(default_factory=dict)
    values: dict[Triple, Value] = field(default_factory=dict)
    neighbours: list[tuple[Triple, Value]] = field(default_factory=list)
    """Further values for the subject and predicate of a triple, or further members after it."""
    statements: list[tuple[Triple | None, Block]] = field(default_factory=list)
    """Each goes after the statement that holds the triple, or at the end."""

    def update(self, other: "Changes") -> None:
        self.removed |= other.removed
        self.predicates |= other.predicates
        self.values |= other.values
        self.neighbours += other.neighbours
        self.statements += other.statements


class EditedGraph(Protocol):
    """What the planner asks of a `GraphEditor`."""

    @property
    def source(self) -> RdfSource: ...
    @property
    def statements(self) -> Statements: ...
    def fresh_labels(self, stem: str) -> Iterator[str]: ...
    def can_change(self, triple: Triple, its_predicate: bool = False) -> bool: ...
    def is_member(self, triple: Triple) -> bool: ...


class Planner:
    """A method that returns changes has no other effect, and returns None if they cannot be made in place."""

    def __init__(self, editor: EditedGraph) -> None:
        self._editor = editor
        self._graph = editor.statements
        self._index = editor.source.index
        self._labels = editor.fresh_labels("axiom")
        self._own: set[Triple] = set()
        """The triples that serve only the axiom in hand."""
        self._expressions: list[Node] = []

    def changes(self, plan: Plan) -> Changes:
        changes = Changes()
        for old, replacements in plan.items():
            if old not in self._graph.of:
                raise CannotEdit("an axiom that only RDFS implies has no text of its own")
            changes.update(self._replaced(old, nearest_first(old, replacements)))
        changes.removed = self._with_orphans(changes.removed, changes.values)
        return changes

    def _replaced(self, old: Axiom, replacements: list[Axiom]) -> Changes:
        stating, graph = self._graph.of[old], self._graph
        holders = [*stating.nodes, *stating.reifiers]
        whole = {
            *stating.triples,
            *(triple for node in self._with_annotations(holders) for triple in graph.about[node]),
        }
        if not replacements:
            still_defined = any(
                one[1] in DEFINING and one not in whole for triple in stating.triples for one in graph.about[triple[0]]
            )
            return Changes(whole.union(() if still_defined else graph.defining_parts(old)))
        self._own, self._expressions = self._with_orphans(whole, ()), list(graph.expressions(old))
        anchor = (stating.triples or graph.about[holders[0]])[0]
        changes, is_kept = Changes(), False
        for new in replacements:
            wanted = axiom_statement(new, as_node=bool(stating.nodes) and not is_kept)
            in_place = None if is_kept else self._restated(stating.triples, stating.nodes, stating.reifiers, wanted)
            if in_place:
                changes.update(in_place)
                is_kept = True
                continue
            wanted = self._adopted_statement(axiom_statement(new, as_node=False))
            is_beside = is_kept and not holders and not isinstance(wanted, Block) and self._editor.can_change(anchor)
            if (
                is_beside
                and not isinstance(wanted, Block)
                and wanted[:2] == (anchor[0], changes.predicates.get(anchor, anchor[1]))
            ):
                changes.neighbours.append((anchor, wanted[2]))
            else:
                after = graph.about[holders[-1]][0] if holders else anchor
                changes.statements += [(after, block) for block in self._new_statement(wanted, holders)]
        if not is_kept:
            changes.update(self._replaced(old, []))
        return changes

    def _restated(
        self, triples: list[Triple], nodes: list[str], reifiers: list[str], wanted: Block | _Said
    ) -> Changes | None:
        if isinstance(wanted, Block):
            return None if triples or reifiers else _all(self._reshaped(node, wanted) for node in nodes)
        if nodes:
            return None
        return _all(
            [*(self._said(triple, wanted) for triple in triples), *(self._reified(one, wanted) for one in reifiers)]
        )

    def _said(self, triple: Triple, wanted: _Said) -> Changes | None:
        subject, predicate, value = self._facing(triple[0], wanted)
        if triple[1] in DEFINING:
            is_alike = isinstance(value, Block) and predicate == n.EQUIVALENT_CLASS and self._is(triple[0], subject)
            return (
                self._reparted([triple, *self._parts_beside(triple)], value)
                if is_alike and isinstance(value, Block)
                else None
            )
        same_subject = Changes() if self._is(triple[0], subject) else self._reshaped(triple[0], subject)
        return _all([same_subject, self._changed(triple, value, predicate)])

    def _parts_beside(self, defining: Triple) -> list[Triple]:
        return [part for part in self._graph.parts(defining[0]) if part[1] not in DEFINING]

    def _reified(self, reifier: str, wanted: _Said) -> Changes | None:
        parts = {current_predicate(part[1]): part for part in self._graph.parts(reifier)}
        source, about, target = (parts[key] for key in ANNOTATED)
        if not self._editor.can_change(source) and self._editor.can_change(source, its_predicate=True):
            return Changes()  # RDF 1.2 writes the annotation on the triple itself, so it follows.
        subject, predicate, value = self._facing(source[2], wanted)
        return _all(self._changed(*pair) for pair in ((source, subject), (about, predicate), (target, value)))

    def _facing(self, subject: Node, wanted: _Said) -> _Said:
        """From the side on which the author wrote it."""
        is_reversed = wanted[1] in _SYMMETRIC and not self._is(subject, wanted[0])
        is_reversed = is_reversed and (
            self._is(subject, wanted[2]) or (is_blank(subject) and isinstance(wanted[2], Block))
        )
        return (wanted[2], wanted[1], wanted[0]) if is_reversed else wanted

    def _changed(self, triple: Triple, value: Value, predicate: str | None = None) -> Changes | None:
        """The least change after which the triple has this value."""
        node = triple[2]
        changes = Changes() if self._is(node, value, triple[1]) else self._reshaped(node, value)
        if changes is None:
            if not self._editor.can_change(triple):
                return None
            if isinstance(value, tuple) and not isinstance(node, str) and triple[1] in _BOUNDS:
                value = value[0], node[1], node[2]  # As the author spells numbers.
            changes = Changes(values={triple: self._with_notes(self._adopted(value), node)})
        if predicate not in (None, current_predicate(triple[1])):
            if predicate is None or not self._editor.can_change(triple, its_predicate=True):
                return None
            changes.predicates[triple] = predicate
        return changes

    def _reshaped(self, node: Node, wanted: Value) -> Changes | None:
        """An expression or a list that no other axiom shares is changed part by part."""
        parts = self._graph.parts(node) if is_blank(node) or node in self._index.parts else []
        if not parts or not self._own.issuperset(parts):
            return None
        if isinstance(wanted, Block):
            return self._reparted(parts, wanted)
        return self._relisted(node, wanted) if isinstance(wanted, list) else None

    def _reparted(self, parts: list[Triple], wanted: Block) -> Changes | None:
        old = {current_predicate(part[1]): part for part in parts}
        new = {predicate: values[0] for predicate, values in wanted.values.items() if predicate != n.TYPE}
        if n.DISTINCT_MEMBERS in old and n.MEMBERS in new:
            new[n.DISTINCT_MEMBERS] = new.pop(n.MEMBERS)
        for qualifier in _UNQUALIFIED.keys() & old.keys() - new.keys():
            for bound in n.QUALIFIED.keys() & new.keys():
                new[n.QUALIFIED[bound]], new[qualifier] = new.pop(bound), _UNQUALIFIED[qualifier]
        lost, gained = old.keys() - new.keys(), new.keys() - old.keys()
        if len(old) < len(parts) or len(lost) != len(gained) or len(lost) > 1 or not lost | gained <= set(CONSTRAINTS):
            return None
        return _all(self._changed(old.get(key) or old[min(lost)], value, key) for key, value in new.items())

    def _relisted(self, head: Node, wanted: list[Value]) -> Changes | None:
        cells = self._index.cells(head)
        members = [part for cell in cells for part in self._graph.parts(cell) if part[1] == n.FIRST]
        if not members or len(members) != len(cells):
            return None
        added, gone = list(wanted), []
        for member in members:
            place = next((at for at, one in enumerate(added) if self._is(member[2], one)), None)
            if place is None:
                gone.append(member)
            else:
                del added[place]
        if len(gone) != len(added) and not all(map(self._editor.is_member, members)):
            return None
        paired = []
        while gone and added:
            value = added.pop(0)
            place = max(range(len(gone)), key=lambda at: len(self._names_in(gone[at][2]) & set(names_in(value))))
            paired.append(self._changed(gone.pop(place), value))
        return _all([*paired, Changes(set(gone), neighbours=[(members[-1], self._adopted(one)) for one in added])])

    def _names_in(self, node: Node) -> set[Node]:
        return {node, *(part[2] for inner in self._graph.expressions_from([node]) for part in self._graph.parts(inner))}

    def _is(self, node: Node, value: Value, predicate: str = "") -> bool:
        if isinstance(value, str):
            return isinstance(node, str) and escaped(node) == value
        if isinstance(value, tuple):
            return not isinstance(node, str) and (node[0] == value[0] if predicate in _BOUNDS else node == value)
        if isinstance(value, list):
            items = self._index.items(node)
            names = Counter(escaped(item) for item in items if isinstance(item, str) and not is_blank(item))
            others = [item for item in items if not isinstance(item, str) or is_blank(item)]
            return (
                len(items) == len(value)
                and names == Counter(one for one in value if isinstance(one, str))
                and all(any(self._is(item, one) for item in others) for one in value if not isinstance(one, str))
            )
        parts = self._index.parts.get(node, {}) if isinstance(node, str) and is_blank(node) else {}
        return parts.keys() == value.values.keys() - {n.TYPE} and all(
            self._is(part, value.values[key][0], key) for key, part in parts.items()
        )

    def _adopted(self, value: Value) -> Value:
        """With each expression that the old axiom has too as the author wrote it, notes and all."""
        if isinstance(value, list):
            return [self._adopted(member) for member in value]
        if not isinstance(value, Block):
            return value
        written = next((node for node in self._expressions if self._is(node, value)), None)
        if written is not None:
            return self._copy(written, ())
        return Block(value.subject, {key: list(map(self._adopted, values)) for key, values in value.values.items()})

    def _adopted_statement(self, wanted: Block | _Said) -> Block | _Said:
        if isinstance(wanted, Block):
            return Block(None, {key: list(map(self._adopted, values)) for key, values in wanted.values.items()})
        return self._adopted(wanted[0]), wanted[1], self._adopted(wanted[2])

    def _with_notes(self, value: Value, node: Node) -> Value:
        """An expression that takes the place of another takes its notes."""
        if isinstance(value, Block) and node in self._expressions:
            for _, predicate, said, _ in self._graph.notes(node):
                value.values.setdefault(predicate, []).append(self._copy(said, (node,)))
        return value

    def _copy(self, node: Node, above: tuple[Node, ...]) -> Value:
        if not isinstance(node, str) or not is_blank(node) or self._is_shared_by_label(node):
            return node
        if node in above:
            raise CannotEdit("an annotation contains itself")
        if items := self._index.items(node):
            return [self._copy(item, (*above, node)) for item in items]
        copy = Block(None)
        for _, predicate, value, _ in self._graph.about[node]:
            if (
                self._graph.is_formal((node, predicate, value, 0))
                or not self._graph.parts(node)
                or self._is_note(node, predicate)
            ):
                copy.values.setdefault(predicate, []).append(self._copy(value, (*above, node)))
        return copy

    def _is_note(self, node: Node, predicate: str) -> bool:
        return any(note[1] == predicate for note in self._graph.notes(node))

    def _new_statement(self, wanted: Block | _Said, holders: list[str]) -> list[Block]:
        """`holders` have the annotations of the old axiom."""
        annotated = [node for node in holders if self._graph.notes(node)]
        if isinstance(wanted, Block):
            return [wanted, *(block for node in annotated for block in self._annotate(wanted, node))]
        subject, predicate, value = wanted
        blocks = []
        if annotated and isinstance(value, Block):  # The annotation must name the very node.
            value.subject = next(self._labels)
            blocks, value = [value], value.subject
        main = subject if isinstance(subject, Block) else Block(str(subject))
        main.values.setdefault(predicate, []).append(value)
        for node in annotated:
            main.subject = main.subject or next(self._labels)
            said = zip(ANNOTATED, (main.subject, predicate, value), strict=True)
            reifier = Block(None, {n.TYPE: [n.AXIOM], **{key: [part] for key, part in said}})
            blocks += [reifier, *self._annotate(reifier, node)]
        return [main, *blocks]

    def _annotate(self, block: Block, node: str) -> list[Block]:
        """Gives it the notes of a node, and returns the copies of what annotates those."""
        for _, predicate, value, _ in self._graph.notes(node):
            block.values.setdefault(predicate, []).append(self._copy(value, (node,)))
        copies = []
        for inner in self._graph.annotating(node):
            block.subject = block.subject or next(self._labels)
            copy = Block(None)
            for _, predicate, value, _ in filter(self._graph.is_formal, self._graph.about[inner]):
                copy.values[predicate] = [block.subject if value == node else self._copy(value, ())]
            copies += [copy, *self._annotate(copy, inner)]
        return copies

    def _with_annotations(self, nodes: Iterable[str]) -> list[str]:
        found = dict.fromkeys(nodes)
        waiting = list(found)
        while waiting:
            fresh = [node for node in self._graph.annotating(waiting.pop()) if node not in found]
            found |= dict.fromkeys(fresh)
            waiting += fresh
        return list(found)

    def _with_orphans(self, removed: Iterable[Triple], given_other_values: Collection[Triple]) -> set[Triple]:
        """Also the triples of the blank nodes that only these led to."""
        graph, gone = self._graph, set(removed)
        waiting = [end for triple in gone for end in (triple[0], triple[2])] + [one[2] for one in given_other_values]
        while waiting:
            node = waiting.pop()
            about = [triple for triple in graph.about.get(node, ()) if triple not in gone] if is_blank(node) else []
            if not about or any(triple in graph.axiom_of for triple in about):
                continue
            uses = graph.uses.get(node, [])
            is_released = all(use in gone or use in given_other_values for use in uses)
            if is_released and (uses or graph.parts(node)) and not self._is_shared_by_label(node):
                gone.update(about)
                waiting += [triple[2] for triple in about]
        return gone

    def _is_shared_by_label(self, node: Node) -> bool:
        """A blank node with a label that is no expression. A copied annotation refers to it, and it never goes."""
        return is_blank(node) and not node[2].isspace() and not self._graph.parts(node)


def _all(some: Iterable[Changes | None]) -> Changes | None:
    changes = Changes()
    for more in some:
        if more is None:
            return None
        changes.update(more)
    return changes
