"""RDF/XML as tools write it, read several times faster than through expat's events.

The patterns match only well-formed XML, so expat need not see what they take. A node at the top level that has anything
else in it is left to `xml_parser` whole. Annotations that nothing needs are passed over inside the patterns.
"""

import re
from collections.abc import Callable

from owl_xlite.model.reserved import is_unknown_term, looks_prefixed
from owl_xlite.model.vocabulary import OWL, RDF, RDFS, XSD_STRING
from owl_xlite.syntax.formats.rdf import names
from owl_xlite.syntax.formats.rdf.triples import Graph, Triple

_DEEPEST = 50
_SPACE = r"[ \n\t]*+"
_BELOW_FFFE = r"\xef(?!\xbf[\xbe\xbf])"
_REFERENCE = r"&(?:amp|lt|gt|quot|apos|#(?:9|1[03]|3[2-9]|[4-9][0-9]|[1-9][0-9]{2,3}));"
_CHARACTERS = r"[^<&\]\x00-\x08\x0b-\x1f\xef]*+"
_TEXT = rf"{_CHARACTERS}(?:(?:{_REFERENCE}|\](?!\]>)|{_BELOW_FFFE}){_CHARACTERS})*+"
_VALUE = r'[^"<&\x00-\x1f\xef]*+'
"""Of an attribute in double quotes, without references."""
_LOCAL = r"[A-Za-z_][A-Za-z0-9_.-]*+"
_NAME = rf"{_LOCAL}(?::{_LOCAL})?+"
_COMMENT = r"<!--(?:[^-\x00-\x1f\xef]++|\n|-(?!-))*+-->"
_NODE = rf'<({_NAME})(?: rdf:about="({_VALUE})"| rdf:nodeID="({_VALUE})")?+(/?)>'
_PROPERTY = (
    rf'<(?P<property>{_NAME})(?: rdf:resource="({_VALUE})"/>| rdf:nodeID="({_VALUE})"/>'
    rf'|(?: rdf:datatype="({_VALUE})"| xml:lang="({_VALUE})")?+(?:/>|>({_TEXT})</(?P=property)>)'
    r'|( rdf:parseType="Collection">|>))'
)
_UNPREFIXED = r"(?=http|urn:|(?![A-Za-z0-9+.-]++:))"
_PLAIN_ATTRIBUTE = (
    rf'(?: (?:rdf:datatype="{re.escape(XSD_STRING)}"|xml:lang="{_VALUE}"'
    rf'|rdf:resource="{_UNPREFIXED}(?!https?://(?:www\.)?w3c?\.org/[12]){_VALUE}(?:&amp;{_VALUE})*+"))?+'
)
"""Neither a datatype that has to be checked, nor a name that may be a misspelt term or look prefixed."""
_ENTITIES = {"amp": "&", "lt": "<", "gt": ">", "quot": '"', "apos": "'"}
_REFERENCES = re.compile("&(#?)([^;]+);")
_DESCRIPTION, _LEFT_TO_EXPAT = RDF + "Description", (RDF + "li", RDF + "RDF")


def _node_pattern(skipped: str) -> re.Pattern[bytes]:
    """In both patterns, group 1 serves what is skipped, and the last is the name in a closing tag."""
    return re.compile(rf"{_SPACE}(?>(?:(?:{_COMMENT}|{skipped}){_SPACE})*)(?:{_NODE}|</({_NAME})>)".encode())


def _property_pattern(skipped: str) -> re.Pattern[bytes]:
    return re.compile(rf"{_SPACE}(?>(?:{skipped}{_SPACE})*)(?:{_PROPERTY}|</({_NAME})>)".encode())


_NOTHING = "(?!)()"
_INNER_NODE, _INNER_PROPERTY = _node_pattern(_NOTHING), _property_pattern(_NOTHING)


class _Unusual(Exception):
    pass


class Shortcut:
    def __init__(self, graph: Graph, prefixes: dict[str, str], language: str, resolve: Callable[[str], str]) -> None:
        """`prefixes`, `language` and `resolve` are those of the root element, which binds `rdf:` as usual."""
        self._graph = graph
        self._data = graph.text
        self._triples = graph.triples
        self._prefixes = prefixes
        self._language = language
        self._resolve = resolve
        self._blank = graph.new_blank
        self._names: dict[bytes, str] = {}
        self._iris: dict[bytes, str] = {}
        self._top_node, self._top_property = _INNER_NODE, _INNER_PROPERTY

    def skip(self, annotations: set[str]) -> None:
        """From now on, pass over plain annotations with these properties, and the owl:Axiom nodes about them."""
        if b"<owl:Axiom>" in self._data:  # Compiling the pattern takes as long as reading a small file.
            self._top_node = _node_pattern(_annotating_axiom(annotations, self._prefixes))
        self._top_property = _property_pattern(_plain_element(_qualified(annotations, self._prefixes)))

    def read(self, done: int, enough: int) -> int:
        """Reads the nodes at the top level that start before `enough`, until one is unusual. Tells how far it got."""
        triples = self._triples
        while (tag := self._top_node.match(self._data, done)) and tag[2]:
            if (start := tag.start(2) - 1) >= enough:
                return start
            count, blanks = len(triples), self._graph.blanks
            try:
                done = self._node(tag, self._subject(tag), 0)
            except _Unusual:
                del triples[count:]
                self._graph.blanks = blanks
                break
        return done

    def _subject(self, tag: re.Match[bytes]) -> str:
        about, node_id = tag[3], tag[4]
        if about is not None:
            return self._iris.get(about) or self._iri(about)
        return self._blank() if node_id is None else "_:" + node_id.decode()

    def _node(self, tag: re.Match[bytes], subject: str, depth: int) -> int:
        """Returns where the element ends."""
        data, add, known, iris = self._data, self._triples.append, self._names, self._iris
        element, done = tag[2], tag.end()
        kind = known.get(element) or self._name(element)
        if kind != _DESCRIPTION:
            add((subject, names.TYPE, kind, tag.start(2) - 1))
        if tag[5]:
            return done
        match = (_INNER_PROPERTY if subject.startswith("_:") else self._top_property).match
        while found := match(data, done):
            _, name, resource, node_id, datatype, language, text, opening, closing = found.groups()
            done = found.end()
            if closing == element:
                return done
            if closing:
                break
            predicate, at = known.get(name) or self._name(name), found.start(2) - 1
            if resource is not None:
                add((subject, predicate, iris.get(resource) or self._iri(resource), at))
            elif opening:
                done = self._nested(name, opening != b">", (subject, predicate, "", at), done, depth + 1)
            elif node_id is not None:
                add((subject, predicate, "_:" + node_id.decode(), at))
            elif datatype is not None:
                add((subject, predicate, (_unescaped(text), iris.get(datatype) or self._iri(datatype), ""), at))
            else:
                language_tag = self._language if language is None else language.decode()
                add((subject, predicate, (_unescaped(text), "", language_tag), at))
        raise _Unusual

    def _nested(self, element: bytes, is_list: bool, awaiting: Triple, done: int, depth: int) -> int:
        """Reads the one node in a property element, or the members of its list. Returns where the element ends."""
        subject, predicate, _, at = awaiting
        add, has_value = self._triples.append, False
        while depth < _DEEPEST and (tag := _INNER_NODE.match(self._data, done)):
            if tag[6] == element and (is_list or has_value):
                if is_list:
                    add((subject, predicate, names.NIL, at))
                return tag.end()
            if tag[6] or has_value:
                break
            value = self._subject(tag)
            if is_list:
                cell = self._blank()
                add((subject, predicate, cell, at))
                subject, predicate, at = cell, names.REST, tag.start(2) - 1
                add((cell, names.FIRST, value, at))
            else:
                add((subject, predicate, value, at))
                has_value = True
            done = self._node(tag, value, depth)
        raise _Unusual

    def _name(self, written: bytes) -> str:
        prefix, _, local = written.decode().rpartition(":")
        iri = self._prefixes.get(prefix, "") + local
        if ":" not in iri or iri in _LEFT_TO_EXPAT:
            raise _Unusual
        self._names[written] = iri
        return iri

    def _iri(self, written: bytes) -> str:
        iri = self._resolve(written.decode())
        if looks_prefixed(iri):  # It must reach a triple, even as the subject of nothing but annotations.
            raise _Unusual
        self._iris[written] = iri
        return iri


def _unescaped(written: bytes | None) -> str:
    text = written.decode() if written else ""
    return _REFERENCES.sub(lambda one: chr(int(one[2])) if one[1] else _ENTITIES[one[2]], text) if "&" in text else text


def _qualified(iris: set[str], prefixes: dict[str, str]) -> str:
    """A pattern for the names of the elements that stand for these IRIs."""
    by_prefix = []
    for prefix, namespace in prefixes.items():
        locals_ = [iri[len(namespace) :] for iri in sorted(iris) if namespace and iri.startswith(namespace)]
        if usable := [re.escape(local) for local in locals_ if re.fullmatch(_LOCAL, local)]:
            by_prefix.append(re.escape(prefix and prefix + ":") + f"(?:{'|'.join(usable)})")
    return "|".join(by_prefix) or "(?!)"


def _plain_element(name: str) -> str:
    return rf"<({name}){_PLAIN_ATTRIBUTE}(?:/>|>{_TEXT}</\1>)"


def _annotating_axiom(annotations: set[str], prefixes: dict[str, str]) -> str:
    if prefixes.get("owl") != OWL:
        return _NOTHING
    annotated = [iri for iri in sorted(names.NEVER_SKIPPED | annotations) if re.fullmatch(r"[\w:/#.~%-]+", iri, re.A)]
    others = [
        re.escape(prefix and prefix + ":") + _LOCAL
        for prefix, namespace in prefixes.items()
        if ":" in namespace and not is_unknown_term(namespace + "xx")
    ]
    parts = [_qualified({names.ANNOTATED_TARGET, names.LABEL, RDFS + "comment"}, prefixes), *others]
    return (
        rf'<owl:Axiom>{_SPACE}<owl:annotatedSource rdf:resource="{_VALUE}"/>{_SPACE}'
        rf'<owl:annotatedProperty rdf:resource="(?:{"|".join(map(re.escape, annotated))})"/>{_SPACE}'
        rf"(?>(?:{_plain_element('|'.join(parts))}{_SPACE})*)</owl:Axiom>"
    )
