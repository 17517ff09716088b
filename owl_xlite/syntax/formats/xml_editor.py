"""What the editors of RDF/XML and OWL/XML share: elements and attributes with their spans in the text as written."""

import re
from bisect import bisect, bisect_left
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from owl_xlite.syntax.files.xml_guard import entity_expander
from owl_xlite.syntax.formats.editor import Editor, spelt_alike
from owl_xlite.syntax.formats.splicing import CannotEdit, Span, TextEdit, margin_at
from owl_xlite.syntax.iris import portable

_OPAQUE = r"<!--.*?-->|<!\[CDATA\[.*?\]\]>|<\?.*?\?>"
_DOCTYPE = r"""<!DOCTYPE[^\[>]*+(?:\[(?:<!--.*?-->|"[^"]*+"|'[^']*+'|[^\]])*+\]\s*)?>"""
_MARKUP = re.compile(
    rf"""{_OPAQUE}|{_DOCTYPE}|<(?P<closes>/?)(?P<tag>[^\s/>]++)(?:[^"'>]++|"[^"]*+"|'[^']*+')*+>""", re.DOTALL
)
_ATTRIBUTE = re.compile(r"""([^\s=]++)\s*=\s*(?:"([^"]*+)"|'([^']*+)')""")
_REFERENCE = re.compile(
    r"&(?:#x([0-9A-Fa-f]+)|#([0-9]+)|(amp|lt|gt|quot|apos));|<!\[CDATA\[(.*?)\]\]>|<!--.*?-->", re.DOTALL
)
_PREDEFINED = {"amp": "&", "lt": "<", "gt": ">", "quot": '"', "apos": "'"}
_ESCAPES = str.maketrans({"&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;", "'": "&#39;", "\r": "&#13;"})
"""`xml.sax.saxutils` would import most of `urllib`, `email` and `ssl` for this."""
_ENTITY = re.compile(r"""<!ENTITY\s+([^\s%]+)\s+["']([^"'&]+)["']""")


class Attribute(NamedTuple):
    start: int
    name: str
    value: Span


@dataclass(eq=False, slots=True)
class Element:
    start: int
    tag: str
    """With its prefix."""
    content_start: int
    parent: "Element | None"
    content_end: int = 0
    end: int = 0
    children: list["Element"] = field(default_factory=list)

    @property
    def tags(self) -> list[Span]:
        """Its name in the start tag, and in the end tag if it has one."""
        starts = [self.start + 1, *([self.content_end + 2] if self.content_end < self.end else [])]
        return [(start, start + len(self.tag)) for start in starts]

    def walk(self) -> Iterator["Element"]:
        waiting = [self]
        while waiting:
            element = waiting.pop()
            yield element
            waiting += reversed(element.children)


class XmlEditor(Editor):
    comment_pattern = re.compile(r"(?P<comment><!--.*?-->)|<!\[CDATA\[.*?\]\]>", re.DOTALL)

    def escape(self, character: str) -> str:
        return f"&#{ord(character)};"

    def spelt_text(self, lexical: str) -> str:
        return lexical.translate(_ESCAPES)

    def element_at(self, start: int) -> Element:
        """With all that is inside it, but without its parent."""
        inside = None
        for found in _MARKUP.finditer(self.text, start):
            if not found["tag"]:
                continue
            if found["closes"] and inside:
                inside.content_end = found.start()
            else:
                inside = Element(found.start(), found["tag"], found.end(), inside, found.end())
                if inside.parent:
                    inside.parent.children.append(inside)
                if not found[0].endswith("/>"):
                    continue
            inside.end = found.end()
            if inside.parent is None:
                return inside
            inside = inside.parent
        raise CannotEdit("an XML entity stands for a part of an element")

    def start_tags(self, span: Span) -> Iterator[Element]:
        """Those that reach into the span. Of their content, only the start is known."""
        place = bisect(self._opaque, span)
        is_inside = place and self._opaque[place - 1][1] > span[0]
        start = self._opaque[place - 1][1] if is_inside else max(self.text.rfind("<", 0, span[0] + 1), 0)
        if not is_inside and place and self._opaque[place - 1][1] > start:
            start = self._opaque[place - 1][1]
        for found in _MARKUP.finditer(self.text, start):
            if found.start() >= span[1]:
                return
            if found["tag"] and not found["closes"]:
                yield Element(found.start(), found["tag"], found.end(), None)

    @cached_property
    def root_tag(self) -> Element:
        found = next(one for one in _MARKUP.finditer(self.text) if one["tag"])
        return Element(found.start(), found["tag"], found.end(), None)

    @cached_property
    def root(self) -> Element:
        return self.element_at(self.root_tag.start)

    def attributes(self, element: Element) -> list[Attribute]:
        found = _ATTRIBUTE.finditer(self.text, element.start + 1 + len(element.tag), element.content_start)
        return [Attribute(one.start(), one[1], one.span(one.lastindex or 0)) for one in found]

    def value(self, span: Span) -> str:
        """Some text with its references written out."""
        written = self.text[slice(*span)]
        return _REFERENCE.sub(_referred_to, self._expanded(written)) if "&" in written or "<" in written else written

    def spelt_iri(self, iri: str, base: str) -> str:
        """With an entity of the file, or as a fragment, if the author writes names so."""
        for name, namespace in self._entities:
            if iri.startswith(namespace):
                return f"&{name};{self.spelt_text(iri[len(namespace) :])}"
        if iri.startswith(base.partition("#")[0] + "#") and self._has_fragments:
            return self.spelt_text(iri[iri.index("#") :])
        return self.spelt_text(portable(iri, base))

    def respelt_iri(self, span: Span, old: str, new: str, base: str) -> TextEdit:
        return TextEdit(*span, spelt_alike(self.text[slice(*span)], old, new) or self.spelt_iri(new, base))

    def indent_at(self, element: Element) -> str:
        """How much deeper the author sets a child."""
        for one in (element, element.parent, *self.root.children[:200]):
            if one and one.children:
                outer, inner = margin_at(self.text, one.start), margin_at(self.text, one.children[0].start)
                if inner.startswith(outer) and inner != outer:
                    return inner[len(outer) :]
        return "    "

    def shifted(self, text: str, old: int, new: int) -> str:
        """An element that stood at one offset, indented for another."""
        margin = margin_at(self.text, new)
        return re.sub(rf"(?<=>)(\r?\n){margin_at(self.text, old)}(?=[ \t]*<)", lambda found: found[1] + margin, text)

    def offsets_from(self, parsed: bytes) -> Callable[[int], int]:
        """A parser counts bytes, with the entities written out. A tag is as many tags from the end in both texts."""
        theirs = [found.start() for found in re.finditer(b"<", parsed)]
        ours = [found.start() for found in re.finditer("<", self.text)]
        if re.search(
            r"""<!ENTITY\s+\S+\s+(?:"[^"]*|'[^']*)(?:<|&#0*60;|&#x0*3[cC];)""", self.text[: self.root_tag.start]
        ):
            raise CannotEdit("an XML entity stands for a part of it")
        return lambda offset: ours[bisect_left(theirs, offset) - len(theirs)]

    @cached_property
    def _opaque(self) -> list[Span]:
        return [found.span() for found in re.finditer(f"{_OPAQUE}|{_DOCTYPE}", self.text, re.DOTALL)]

    @cached_property
    def _expanded(self) -> Callable[[str], str]:
        return entity_expander(self.text[: self.root_tag.content_start], self.setting.origin.path)

    @cached_property
    def _entities(self) -> list[tuple[str, str]]:
        defined = _ENTITY.findall(self.text, 0, self.root_tag.start)
        return sorted((one for one in defined if f"&{one[0]};" in self.text), key=lambda one: -len(one[1]))

    @cached_property
    def _has_fragments(self) -> bool:
        return '="#' in self.text or "='#" in self.text


def _referred_to(found: re.Match[str]) -> str:
    if found[1] or found[2]:
        return chr(int(found[1], 16) if found[1] else int(found[2]))
    return _PREDEFINED[found[3]] if found[3] else found[4] or ""
