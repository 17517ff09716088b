"""Spans and edits in JSON-LD. A name is corrected where it stands, but a change of axioms writes the file anew."""

import json
import re
from collections.abc import Iterator
from functools import cached_property

import pyoxigraph as ox

from owl_xlite.model.axioms import Axiom
from owl_xlite.syntax.formats.editor import Mention, prefixed_name, spelt_alike
from owl_xlite.syntax.formats.rdf import jsonld_parser, jsonld_writer
from owl_xlite.syntax.formats.rdf.editor import GraphEditor
from owl_xlite.syntax.formats.rdf.planner import Changes
from owl_xlite.syntax.formats.rdf.triples import Graph
from owl_xlite.syntax.formats.splicing import CannotEdit, Span, TextEdit, inked
from owl_xlite.syntax.iris import escaped, portable, resolve

_STRING = re.compile(r'"((?:[^"\\]++|\\.)*+)"')
_BINDING = re.compile(r'"(@base|[\w.-]+)"\s*:\s*"([^"\\]*[#/:_])"')


class JsonLdEditor(GraphEditor):
    drops = "its layout and its context"

    def mentions(self, span: Span) -> Iterator[Mention]:
        """Any string is taken for a name, so a caller that edits must read the result back."""
        for found in _STRING.finditer(self.text, *span):
            prefix, colon, local = found[1].partition(":")
            if colon and prefix in self._prefixes and not local.startswith("//"):
                yield Mention(*found.span(1), self._prefixes[prefix] + local)
            elif colon or prefix.startswith("#"):
                yield Mention(*found.span(1), resolve(self._prefixes.get("@base", self.setting.origin.base), found[1]))

    def statement_on(self, line: Span, axiom: Axiom | None) -> Span | None:
        return inked(self.text, line)

    def rename(self, mention: Mention, iri: str) -> list[TextEdit]:
        alike = spelt_alike(self.text[mention.start : mention.end], mention.iri, iri)
        return [TextEdit(mention.start, mention.end, alike or prefixed_name(iri, self._prefixes) or iri)]

    def escape(self, character: str) -> str:
        return json.dumps(character)[1:-1]

    def parsed(self) -> Graph:
        origin = self.setting.origin
        graph = jsonld_parser.parse(self.text.encode(), origin.path, origin.base, skip_annotations=False)
        for flaw in graph.flaws:
            raise CannotEdit(f"writing it anew would lose a {flaw.kind}: {flaw.detail}")
        quads = ox.parse(self.text, ox.RdfFormat.JSON_LD, base_iri=escaped(origin.base), lenient=True)
        if any(type(quad.graph_name) is not ox.DefaultGraph for quad in quads):
            raise CannotEdit("writing it anew would merge its named graphs")
        return graph

    def text_edits(self, changes: Changes) -> list[TextEdit]:
        base = self.setting.origin.base
        prefixes = {prefix: iri for prefix, iri in self.graph.prefixes.items() if not iri.startswith("file:")}
        text = jsonld_writer.write(self.triples_after(changes), prefixes)
        if "file:" not in self.text:
            text = re.sub(r'"(file:[^"]*)"(?!:)', lambda found: f'"{portable(found[1], base)}"', text)
        return [TextEdit(0, len(self.text), text)]

    @cached_property
    def _prefixes(self) -> dict[str, str]:
        return dict(reversed(_BINDING.findall(self.text)))
