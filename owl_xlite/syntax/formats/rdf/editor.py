"""What the editors of RDF share. Each syntax makes the planner's changes in its own text."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import cached_property
from itertools import count

from owl_xlite.model.axioms import Axiom
from owl_xlite.syntax.formats.editor import Editor, Plan
from owl_xlite.syntax.formats.rdf import names as n
from owl_xlite.syntax.formats.rdf.index import Index
from owl_xlite.syntax.formats.rdf.kinds import Kinds
from owl_xlite.syntax.formats.rdf.layout import Block, Value, names_in
from owl_xlite.syntax.formats.rdf.planner import Changes, Planner
from owl_xlite.syntax.formats.rdf.source import RdfSource
from owl_xlite.syntax.formats.rdf.statements import Statements
from owl_xlite.syntax.formats.rdf.to_triples import axiom_statement
from owl_xlite.syntax.formats.rdf.triples import Graph, Node, Triple, is_blank
from owl_xlite.syntax.formats.splicing import Span, TextEdit


class GraphEditor(Editor):
    def parsed(self) -> Graph:
        """With all annotations, and with offsets by which the editor finds the text of a triple."""
        raise NotImplementedError

    def text_edits(self, changes: Changes) -> list[TextEdit]:
        raise NotImplementedError

    def can_change(self, triple: Triple, its_predicate: bool = False) -> bool:
        """Whether its value, or its predicate, has a place of its own in the text."""
        return True

    def is_member(self, triple: Triple) -> bool:
        """Whether this `rdf:first` is written as one of a collection."""
        return False

    def literal_span(self, triple: Triple) -> Span | None:
        return None

    @cached_property
    def graph(self) -> Graph:
        return self.parsed()

    @cached_property
    def source(self) -> RdfSource:
        return RdfSource(lambda _: self.graph, self.setting.origin.path, "", skip_annotations=False)

    @cached_property
    def statements(self) -> Statements:
        found = self.source.read(self.setting.known, self.setting.annotation_properties)[1]
        return Statements(self.graph.triples, found)

    def fresh_labels(self, stem: str = "node") -> Iterator[str]:
        return (label for number in count(1) if (label := f"_:{stem}{number}")[2:] not in self.text)

    def replace(self, plan: Plan) -> list[TextEdit]:
        changes = Planner(self).changes(plan)
        self._keep_kinds(changes)
        return self.text_edits(changes)

    def remove(self, triples: Iterable[Triple]) -> list[TextEdit]:
        return self.text_edits(Changes(set(triples)))

    def literals(self, subject: str | None, about: str, lexical: str) -> Iterator[Span]:
        """An annotation of the annotation repeats its text."""
        subjects = {subject} if subject else set(self.source.index.typed[n.ONTOLOGY])
        for triple in self._texts.get(lexical, ()):
            parts = self.source.index.parts.get(triple[0], {}) if triple[1] == n.ANNOTATED_TARGET else {}
            said = parts.get(n.ANNOTATED_SOURCE, triple[0]), parts.get(n.ANNOTATED_PROPERTY, triple[1])
            if said[0] in subjects and said[1] == about and (span := self.literal_span(triple)):
                yield span

    @cached_property
    def _texts(self) -> dict[str, list[Triple]]:
        found = defaultdict(list)
        for triple in self.graph.triples:
            if not isinstance(triple[2], str):
                found[triple[2][0]].append(triple)
        return found

    def _keep_kinds(self, changes: Changes) -> None:
        """Declares the properties whose kind only the removed triples showed."""
        if not changes.removed:
            return
        kept = self.triples_after(changes)
        typing = self.setting.known, self.setting.annotation_properties
        before, after = (Kinds(index, *typing) for index in (self.source.index, Index(kept)))
        mentioned = {node for triple in kept for node in triple[:3]}
        for kind, lost in (
            (n.OBJECT_PROPERTY, before.objects - after.objects),
            (n.DATA_PROPERTY, before.data - after.data),
        ):
            named = sorted(str(node) for node in lost & mentioned if not (is_blank(node) or after.is_logical(node)))
            changes.statements += [(None, Block(iri, {n.TYPE: [kind]})) for iri in named]
        if not kept:  # An empty document could not be read again.
            changes.statements.append((None, Block(None, {n.TYPE: [n.ONTOLOGY]})))

    def triples_after(self, changes: Changes) -> list[Triple]:
        """Exact unless a collection was edited."""
        labels = self.fresh_labels()
        triples: list[Triple] = []
        for triple in self.graph.triples:
            if triple not in changes.removed:
                value = flattened(changes.values[triple], labels, triples) if triple in changes.values else triple[2]
                triples.append((triple[0], changes.predicates.get(triple, triple[1]), value, triple[3]))
        for triple, more in changes.neighbours:
            triples.append(
                (triple[0], changes.predicates.get(triple, triple[1]), flattened(more, labels, triples), triple[3])
            )
        for _, block in changes.statements:
            flattened(block, labels, triples)
        return triples


def flattened(value: Value, labels: Iterator[str], triples: list[Triple]) -> Node:
    """The node for a value, whose triples are added."""
    if isinstance(value, list):
        head: Node = n.NIL
        for member in reversed(value):
            head = flattened(Block(None, {n.FIRST: [member], n.REST: [head]}), labels, triples)
        return head
    if not isinstance(value, Block):
        return value
    subject = value.subject or next(labels)
    for predicate, values in value.values.items():
        for each in values:
            triples.append((subject, predicate, flattened(each, labels, triples), -1))
    return subject


def names_stating(axiom: Axiom) -> tuple[Value | None, set[Node]]:
    """The subject of its triple, and all that its triples name."""
    wanted = axiom_statement(axiom, as_node=False)
    return (None, set(names_in(wanted))) if isinstance(wanted, Block) else (wanted[0], set(names_in(list(wanted))))
