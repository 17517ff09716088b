"""Spans and edits in RDF/XML."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from functools import cached_property

from owl_xlite.model.axioms import Axiom
from owl_xlite.model.expressions import Entity
from owl_xlite.model.vocabulary import RDF
from owl_xlite.syntax.formats.editor import Mention
from owl_xlite.syntax.formats.rdf import names as n, xml_parser, xml_writer
from owl_xlite.syntax.formats.rdf.editor import GraphEditor, names_stating
from owl_xlite.syntax.formats.rdf.layout import Block, Value
from owl_xlite.syntax.formats.rdf.planner import Changes
from owl_xlite.syntax.formats.rdf.to_triples import DECLARED_AS
from owl_xlite.syntax.formats.rdf.triples import Graph, Node, Triple, is_blank
from owl_xlite.syntax.formats.splicing import CannotEdit, Span, TextEdit, gap_before, margin_at, spliced
from owl_xlite.syntax.formats.xml_editor import Attribute, Element, XmlEditor
from owl_xlite.syntax.iris import STANDARD_PREFIXES, resolve

_REFERRING = ("about", "resource", "datatype", "type")
_SYNTACTIC = (*_REFERRING, "ID", "nodeID", "parseType")


class RdfXmlEditor(XmlEditor, GraphEditor):
    def mentions(self, span: Span) -> Iterator[Mention]:
        """Only the namespaces and the base of the root and of the element itself are known here."""
        for element in self.start_tags(span):
            inherited = self._inherited(element)
            yield Mention(*element.tags[0], _expanded(element.tag, inherited))
            for start, name, value in self.attributes(element):
                if _syntactic(name, inherited) in _REFERRING:
                    yield Mention(*value, resolve(inherited["xml:base"], self.value(value)))
                elif ":" in name and not name.startswith("xml") and not _syntactic(name, inherited):
                    yield Mention(start, start + len(name), _expanded(name, inherited))

    def statement_on(self, line: Span, axiom: Axiom | None) -> Span | None:
        tags = [tag for tag in self.start_tags(line) if tag.start >= line[0] and tag.start != self.root_tag.start]
        elements = [self.element_at(tag.start) for tag in tags]
        if axiom and elements[1:]:
            subject, wanted = names_stating(axiom)

            def fitness(element: Element) -> tuple[int, int]:
                named = {one.iri for one in self.mentions((element.start, element.end)) if one.start < element.end}
                return len(named & wanted - {subject}), element.start - element.end

            elements = [max(elements, key=fitness)]
        return (elements[0].start, elements[0].end) if elements else None

    def written(self, iri: str, offset: int) -> str:
        return self.spelt_iri(iri, self._from_root["xml:base"])

    def rename(self, mention: Mention, iri: str) -> list[TextEdit]:
        element = self.element_at(self.text.rindex("<", 0, mention.start))
        if self.text[mention.start - 1] in "\"'":
            return [self.respelt_iri(mention[:2], mention.iri, iri, self._inherited(element)["xml:base"])]
        return self._retagged(element, iri, element.tags if mention.start == element.start + 1 else [mention[:2]])

    def declare(self, entities: Sequence[Entity]) -> list[TextEdit]:
        """After the last node, which can be found without reading the others."""
        root = self.root_tag
        tags = self.start_tags((root.content_start, len(self.text)))
        first = next((one for one in tags if one.start > root.start), root)
        at = len(self.text[: self.text.rfind(f"</{root.tag}")].rstrip())
        place = Element(first.start, first.tag, first.content_start, root)
        blocks = [Block(entity.iri, {n.TYPE: [DECLARED_AS[type(entity)]]}) for entity in entities]
        return [
            TextEdit(at, at, gap_before(self.text, first.start) + self._spelt(place, block, indent=" "))
            for block in blocks
        ]

    def parsed(self) -> Graph:
        origin = self.setting.origin
        graph = xml_parser.parse(self.text.encode(), origin.path, origin.base, skip_annotations=False)
        offset_of = self.offsets_from(graph.text)
        return Graph([(*triple[:3], offset_of(triple[3])) for triple in graph.triples], graph.prefixes)

    def can_change(self, triple: Triple, its_predicate: bool = False) -> bool:
        """Not one that an attribute states, nor the type that a node element is named after."""
        return self.is_member(triple) or self._main(self._elements[triple[3]]) == triple

    def is_member(self, triple: Triple) -> bool:
        return triple[1] == n.FIRST and self._is_node(self._elements[triple[3]]) and not self._attribute(triple)

    def literal_span(self, triple: Triple) -> Span | None:
        element = self._elements[triple[3]]
        if attribute := self._attribute(triple):
            return attribute.value
        return None if element.children else (element.content_start, element.content_end)

    def text_edits(self, changes: Changes) -> list[TextEdit]:
        self._changes, self._moved = changes, list[Span]()
        self._restated: list[tuple[Triple, Block]] = []
        self._dropped = Counter(triple[:3] for triple in changes.removed)
        touched = [*changes.removed, *changes.values, *changes.predicates, *(pair[0] for pair in changes.neighbours)]
        edits: list[TextEdit] = []
        for top in sorted({self._top(triple) for triple in touched}, key=lambda element: element.start):
            self._hoisted: list[Element] = []
            is_gone = not self._describes(top)
            edits += self._leaving(top) if is_gone else self._edited(top)
            for node in self._hoisted:  # Editing one may hoist more.
                edits.append(self._after(top, self._moved_text(node, top)))
        for after, block in (*self._restated, *changes.statements):
            top = self._top(after) if after else self.root.children[-1]
            edits.append(self._after(top, self._spelt(top, block)))
        return self.finished(edits, self._moved)

    @cached_property
    def _elements(self) -> dict[int, Element]:
        if _expanded(self.root.tag, self._inherited(self.root)) != RDF + "RDF":
            raise CannotEdit("its root element is not rdf:RDF")
        return {element.start: element for element in self.root.walk()}

    @cached_property
    def _stated(self) -> dict[int, list[Triple]]:
        """By the start of the element."""
        stated = defaultdict(list)
        for triple in self.graph.triples:
            stated[triple[3]].append(triple)
        return stated

    @cached_property
    def _from_root(self) -> dict[str, str]:
        return self._with_own({"xml:base": self.setting.origin.base}, self.root_tag)

    @cached_property
    def _copies(self) -> Counter[tuple[str, str, Node]]:
        return Counter(triple[:3] for triple in self.graph.triples)

    def _times_stated(self, triple: tuple[str, str, Node]) -> int:
        return self._copies[triple] - self._dropped[triple]

    def _inherited(self, element: Element) -> dict[str, str]:
        """The namespaces, base and language in force, by the names of their attributes."""
        if element.start == self.root_tag.start:
            return self._from_root
        return self._with_own(self._inherited(element.parent) if element.parent else self._from_root, element)

    def _with_own(self, outer: dict[str, str], element: Element) -> dict[str, str]:
        own = {name: self.value(value) for _, name, value in self.attributes(element) if name.startswith("xml")}
        if "xml:base" in own:
            own["xml:base"] = resolve(outer["xml:base"], own["xml:base"])
        return outer | own if own else outer

    def _own(self, element: Element, *names: str) -> Attribute | None:
        inherited = self._inherited(element)
        return next((one for one in self.attributes(element) if _syntactic(one.name, inherited) in names), None)

    def _is_node(self, element: Element) -> bool:
        parent = element.parent
        if parent is None or parent is self.root:
            return parent is not None
        form = self._own(parent, "parseType")
        return not self._is_node(parent) and not (form and self.value(form.value) == "Resource")

    def _main(self, element: Element) -> Triple | None:
        """The triple that a property element states, or the `rdf:first` of a member."""
        first = next(
            (one for one in self._stated[element.start] if one[1] != n.REST or not self._is_node(element)), None
        )
        return first if first and (not self._is_node(element) or first[1] == n.FIRST) else None

    def _attribute(self, triple: Triple) -> Attribute | None:
        element = self._elements[triple[3]]
        inherited = self._inherited(element)
        found = (
            one for one in self.attributes(element) if ":" in one.name and _expanded(one.name, inherited) == triple[1]
        )
        is_named_so = triple[1] == n.TYPE and _expanded(element.tag, inherited) == triple[2]
        return None if is_named_so else next(found, None)

    def _top(self, triple: Triple) -> Element:
        element = self._elements[triple[3]]
        while element.parent and element.parent is not self.root:
            element = element.parent
        return element

    def _said_by_tag(self, node: Element) -> list[Triple]:
        return [triple for triple in self._stated[node.start] if triple[1] not in (n.FIRST, n.REST)]

    def _describes(self, node: Element) -> bool:
        """Whether a triple stays that a node element itself states."""
        triples = [*self._said_by_tag(node), *filter(None, map(self._main, node.children))]
        return not self._changes.removed.issuperset(triples)

    def _edited(self, element: Element) -> list[TextEdit]:
        """Of an element that stays."""
        changes, edits, main = self._changes, list[TextEdit](), self._main(element)
        for said in changes.removed.intersection(self._stated[element.start]) - {main}:
            if attribute := self._attribute(said):
                edits.append(TextEdit(attribute.start, attribute.value[1] + 1))
            elif said[1] == n.TYPE and self._is_node(element):
                edits += self._retagged(element, RDF + "Description", element.tags)
        if main in changes.predicates:
            edits += self._retagged(element, changes.predicates[main], element.tags)
        for child in element.children:
            triple = self._main(child)
            if triple in changes.removed:
                edits += self._leaving(child)
            else:
                edits += self._revalued(child, triple) if triple in changes.values else self._edited(child)
            for anchor, value in (pair for pair in changes.neighbours if pair[0] == triple):
                predicate = None if self._is_node(child) else changes.predicates.get(anchor, anchor[1])
                edits.append(self._after(child, self._spelt(child, value, predicate)))
        return edits

    def _leaving(self, element: Element, text: str = "") -> list[TextEdit]:
        self._hoist(element)
        return [TextEdit(element.start, element.end, text)]

    def _hoist(self, element: Element) -> None:
        """Not what only repeats a triple that stays elsewhere, as `<owl:Class rdf:about="#B"/>` does as a value."""
        if not (self._is_node(element) and self._describes(element)):
            for triple in self._said_by_tag(element):  # The attributes of a property element describe its value.
                if triple != self._main(element) and triple not in self._changes.removed and not is_blank(triple[0]):
                    if self._times_stated(triple[:3]) == 1:
                        self._restated.append((triple, Block(triple[0], {triple[1]: [triple[2]]})))
                    self._dropped[triple[:3]] += 1
            for child in element.children:
                self._hoist(child)
        elif element.children or not self._is_repeated(element):
            self._hoisted.append(element)
        else:
            self._dropped.update(triple[:3] for triple in self._said_by_tag(element))

    def _is_repeated(self, node: Element) -> bool:
        return all(self._times_stated(triple[:3]) > 1 for triple in self._said_by_tag(node))

    def _revalued(self, element: Element, triple: Triple) -> list[TextEdit]:
        old, new, predicate = triple[2], self._changes.values[triple], self._changes.predicates.get(triple)
        retagged = self._retagged(element, predicate, element.tags) if predicate else []
        if isinstance(new, tuple) and new[1:] == old[1:] and not element.children:
            return [*retagged, TextEdit(element.content_start, element.content_end, self.spelt_text(new[0]))]
        node = element if self._is_node(element) or not element.children else element.children[0]
        reference = self._own(node, "about", "resource")
        if reference and isinstance(new, str) and isinstance(old, str) and not is_blank(new) and not node.children:
            said = [one for one in self._said_by_tag(node) if one != triple]
            if all(self._times_stated(one[:3]) > 1 and self._times_stated((new, one[1], one[2])) for one in said):
                self._dropped.update(one[:3] for one in said)
                return [*retagged, self.respelt_iri(reference.value, old, new, self._inherited(node)["xml:base"])]
        return self._leaving(
            element, self._spelt(element, new, None if self._is_node(element) else predicate or triple[1])
        )

    def _moved_text(self, node: Element, top: Element) -> str:
        """It takes along what it had inherited from the elements around it."""
        self._moved.append((node.start, node.end))
        here, own = self._inherited(node), {one.name for one in self.attributes(node)}
        lost = {name: value for name, value in here.items() if self._from_root.get(name) != value and name not in own}
        at = node.tags[0][1]
        edits = [TextEdit(at, at, self._written(lost))] if lost else []
        text = spliced(self.text, self.finished([*edits, *self._edited(node)]), (node.start, node.end))
        return self.shifted(text, node.start, top.start)

    def _after(self, element: Element, text: str) -> TextEdit:
        gap = gap_before(self.text, element.start)
        is_spaced = gap != " " and self.text.endswith("\n" + gap, 0, element.start)
        return TextEdit(element.end, element.end, "\n" * is_spaced + gap + text)

    def _retagged(self, element: Element, iri: str, spans: list[Span]) -> list[TextEdit]:
        missing: dict[str, str] = {}
        tag = self._tag(iri, self._inherited(element), missing, is_attribute=spans != element.tags)
        at = element.tags[0][1]
        return [*(TextEdit(*span, tag) for span in spans), *[TextEdit(at, at, self._written(missing))] * bool(missing)]

    def _tag(self, iri: str, inherited: dict[str, str], missing: dict[str, str], is_attribute: bool = False) -> str:
        """A namespace that is not bound is added to `missing`."""
        for name, namespace in (inherited | missing).items():
            is_usable = name.startswith("xmlns:") or (name == "xmlns" and not is_attribute)
            if is_usable and iri.startswith(namespace) and xml_writer.NAME.fullmatch(iri, len(namespace)):
                return f"{name[6:]}:{iri[len(namespace) :]}".removeprefix(":")
        namespace, local_name = xml_writer.split_for_xml(iri)
        usual = next((prefix for prefix, one in STANDARD_PREFIXES.items() if one == namespace), "ns")
        prefix = next(
            one for one in (usual, *(f"ns{at}" for at in range(999))) if f"xmlns:{one}" not in inherited | missing
        )
        missing[f"xmlns:{prefix}"] = namespace
        return f"{prefix}:{local_name}"

    def _spelt(self, place: Element, value: Value, predicate: str | None = None, indent: str = "") -> str:
        """A property element, or without a predicate a node element, to stand where another does."""
        inherited, missing = self._inherited(place.parent or place), dict[str, str]()
        writer = xml_writer.Writer(
            lambda iri: self._tag(iri, inherited, missing, is_attribute=iri.startswith(RDF)),
            lambda iri: self.spelt_iri(iri, inherited["xml:base"]),
            indent or self.indent_at(place),
        )
        margin = margin_at(self.text, place.start)
        if predicate:
            writer.property(predicate, value, margin)
        else:
            writer.node(xml_writer.as_block(value), margin)
        text = "\n".join(writer.lines).lstrip()
        if inherited.get("xml:lang") and re.search(r">[^<\s][^<]*</", text):
            missing["xml:lang"] = ""
        return re.sub(r"<[^\s/>]+", lambda tag: tag[0] + self._written(missing), text, count=1)

    def _written(self, attributes: dict[str, str]) -> str:
        return "".join(f' {name}="{self.spelt_text(value)}"' for name, value in attributes.items())


def _expanded(name: str, inherited: dict[str, str]) -> str:
    prefix, _, local_name = name.rpartition(":")
    return inherited.get(f"xmlns:{prefix}" if prefix else "xmlns", "") + local_name


def _syntactic(attribute: str, inherited: dict[str, str]) -> str | None:
    """Its local name, if it is one of RDF/XML's own."""
    name = _expanded(attribute, inherited).removeprefix(RDF) if ":" in attribute else attribute
    return name if name in _SYNTACTIC else None
