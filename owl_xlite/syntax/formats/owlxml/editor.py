"""Spans and edits in OWL/XML."""

import re
from collections.abc import Iterator, Mapping
from contextlib import suppress
from functools import cached_property

from owl_xlite.model import expressions as ex
from owl_xlite.model.axioms import Axiom
from owl_xlite.model.term import Term
from owl_xlite.model.vocabulary import XSD_STRING
from owl_xlite.syntax.files.xml_guard import without_dtd
from owl_xlite.syntax.formats.editor import Mention, Plan, prefixed_name, spelt_alike
from owl_xlite.syntax.formats.functional.editor import logical_parts
from owl_xlite.syntax.formats.owlxml.reader import OwlXmlReader
from owl_xlite.syntax.formats.splicing import CannotEdit, Span, TextEdit, gap_before, margin_at
from owl_xlite.syntax.formats.structure import Group, Malformed
from owl_xlite.syntax.formats.tree_editor import Node, StructuralEditor
from owl_xlite.syntax.formats.xml_editor import Element, XmlEditor

_NAMING = ("IRI", "abbreviatedIRI", "datatypeIRI", "facet")


class OwlXmlEditor(XmlEditor, StructuralEditor):
    def mentions(self, span: Span) -> Iterator[Mention]:
        for element in self.start_tags(span):
            named = [(one.name, one.value) for one in self.attributes(element) if one.name in _NAMING]
            if _name(element) in ("IRI", "AbbreviatedIRI"):
                named = [(_name(element), (element.content_start, self.text.find("<", element.content_start)))]
            for how, place in named if _name(element) != "Prefix" else ():
                with suppress(Malformed):
                    yield Mention(*place, self._reader.iri_of(self.value(place), how.lower() == "abbreviatediri"))

    def statement_on(self, line: Span, axiom: Axiom | None) -> Span | None:
        tags = [tag for tag in self.start_tags(line) if tag.start >= line[0] and tag.start != self.root_tag.start]
        candidates = [tag for tag in tags if axiom is None or str(axiom).startswith(_name(tag) + "(")]
        for tag in candidates:
            with suppress(Malformed):
                element = self.element_at(tag.start)
                if axiom is None or len(candidates) == 1 or self._tree(element).value is axiom:
                    return element.start, element.end
        return None

    def statements(self, axioms: Plan) -> Iterator[Node]:
        return (self.node_at(start) for axiom in axioms for start in self._starts.get(axiom, ()))

    def spelt(self, term: Term, place: Node) -> str:
        gap = gap_before(self.text, place.start)
        return gap.strip(" " * (gap == " ")).join(self._lines(term, self._indent if gap != " " else ""))

    def rewritten(self, node: Node, new: Term | int) -> list[TextEdit]:
        if isinstance(new, ex.Entity) and type(node.value) is type(new) and node.value is not new:
            return self.rename(next(one for one in self.mentions((node.start, node.end))), new.iri)
        return super().rewritten(node, new)

    def reduced_to(self, kept: Node, node: Node) -> list[TextEdit]:
        text = self.shifted(self.copy_of((kept.start, kept.end)), kept.start, node.start)
        return [TextEdit(node.start, node.end, text)]

    def written(self, iri: str, offset: int) -> str:
        return self.spelt_iri(iri, self._reader.base)

    def rename(self, mention: Mention, iri: str) -> list[TextEdit]:
        span = mention.start, mention.end
        element = self.element_at(self.text.rindex("<", 0, mention.start))
        short = next((one for one in self.attributes(element) if one.name == "abbreviatedIRI"), None)
        if not short and _name(element) != "AbbreviatedIRI":
            return [self.respelt_iri(span, mention.iri, iri, self._reader.base)]
        if name := spelt_alike(self.text[slice(*span)], mention.iri, iri) or self._abbreviated(iri):
            return [TextEdit(*span, name)]
        keywords = [(short.start, short.start + len(short.name))] if short else element.tags
        whole = TextEdit(*span, self.spelt_iri(iri, self._reader.base))
        return [whole, *(TextEdit(end - len("abbreviatedIRI"), end, "IRI") for _, end in keywords)]

    def literals(self, subject: str | None, about: str, lexical: str) -> list[Span]:
        return self._annotations.get((subject, about, lexical), [])

    def declaration_starts(self) -> list[int]:
        found = re.finditer(rf"(?s)<!--.*?-->|<!\[CDATA\[.*?\]\]>|(<{self._prefix}Declaration[\s>])", self.text)
        return [one.start() for one in found if one[1]] or min(self._starts.values(), default=[])[:1]

    def node_at(self, start: int) -> Node:
        return self._tree(self.element_at(start))

    def declaration(self, entity: ex.Entity, like: Node) -> str:
        (line,) = self._lines(entity, "")
        is_one_line = "\n" not in self.text[like.start : like.end]
        gap = "" if is_one_line else "\n" + margin_at(self.text, like.start)
        return f"<{self._prefix}Declaration>{gap and gap + self._indent}{line}{gap}</{self._prefix}Declaration>"

    @cached_property
    def _prefix(self) -> str:
        return "".join(self.root_tag.tag.rpartition(":")[:2])

    @cached_property
    def _indent(self) -> str:
        first = next(
            one
            for one in self.start_tags((self.root_tag.content_start, len(self.text)))
            if one.start > self.root_tag.start
        )
        return margin_at(self.text, first.start) or "    "

    @cached_property
    def _reader(self) -> OwlXmlReader:
        """It has read the prefixes, and nothing that it builds is kept."""
        tags = self.start_tags((self.root_tag.start, len(self.text)))
        end = next((one.start for one in tags if _name(one) not in ("Ontology", "Prefix")), None)
        head = self.text if end is None else f"{self.text[:end]}</{self.root_tag.tag}>"
        reader = OwlXmlReader(self.setting.origin)
        reader.read(without_dtd(head.encode(), self.setting.origin.path))
        return reader

    @cached_property
    def _starts(self) -> Mapping[Axiom, list[int]]:
        data, reader = without_dtd(self.text.encode(), self.setting.origin.path), OwlXmlReader(self.setting.origin)
        reader.statements = []
        reader.read(data)
        offset_of, starts = self.offsets_from(data), dict[Axiom, list[int]]()
        for axiom, start in reader.statements:
            starts.setdefault(axiom, []).append(offset_of(start))
        return starts

    @cached_property
    def _annotations(self) -> Mapping[tuple[object, object, str], list[Span]]:
        found: dict[tuple[object, object, str], list[Span]] = {}
        for element in self.root.children:
            if _name(element) in ("Annotation", "AnnotationAssertion"):
                about, *subject, value = (part.value for part in self._tree(element).parts)
                if isinstance(value, ex.Literal) and isinstance(about, Group):
                    last = element.children[-1]
                    key = subject[0] if subject else None, about.parts[0], value.lexical
                    found.setdefault(key, []).append((last.content_start, last.content_end))
        return found

    def _tree(self, element: Element) -> Node:
        parts = [self._tree(child) for child in element.children]
        attributes = self.attributes(element)
        text = "" if parts else self.value((element.content_start, element.content_end))
        values = {one.name: self.value(one.value) for one in attributes}
        value = self._reader.built(_name(element), values, [part.value for part in parts], text)
        numbers = [
            Node(*one.value, value.count)
            for one in attributes
            if one.name == "cardinality" and isinstance(value, ex.Cardinality)
        ]
        keywords = [(end - len(_name(element)), end) for _, end in element.tags]
        return Node(element.start, element.end, value, numbers + logical_parts(parts), keywords)

    def _abbreviated(self, iri: str) -> str | None:
        return prefixed_name(iri, self._reader.collector.prefixes)

    def _naming(self, iri: str) -> str:
        """The attribute that the author uses for the names of this namespace."""
        short = self._abbreviated(iri)
        if short and f'abbreviatedIRI="{short.partition(":")[0]}:' in self.text:
            return f'abbreviatedIRI="{short}"'
        return f'IRI="{self.spelt_iri(iri, self._reader.base)}"'

    def _lines(self, term: Term, indent: str) -> list[str]:
        tag, attribute, parts = self._prefix + type(term).__name__, "", ex.written_parts(term)
        match term:
            case ex.Entity(iri):
                return [f"<{tag} {self._naming(iri)}/>"]
            case ex.Literal(lexical, datatype, language):
                typed = "" if datatype == XSD_STRING else f' datatypeIRI="{self.spelt_text(datatype)}"'
                attribute = f' xml:lang="{language}"' if language else typed
                return [f"<{tag}{attribute}>{self.spelt_text(lexical)}</{tag}>"]
            case ex.AnonymousIndividual():
                raise CannotEdit("an anonymous individual cannot be written again")
            case ex.FacetRestriction(facet):
                attribute, parts = f' facet="{self.spelt_text(facet)}"', parts[1:]
            case ex.Cardinality(count):
                attribute, parts = f' cardinality="{count}"', parts[1:]
        inner = [indent + line for part in parts for line in self._lines(part, indent)]
        return [f"<{tag}{attribute}>", *inner, f"</{tag}>"]


def _name(element: Element) -> str:
    return element.tag.rpartition(":")[2]
