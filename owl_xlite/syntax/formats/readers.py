"""Hands decoded text to the reader of its syntax, which is imported only then."""

import re
from collections.abc import Callable, Collection, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from owl_xlite.errors import InputError
from owl_xlite.model.annotations import Annotation
from owl_xlite.model.expressions import Entity
from owl_xlite.model.ontology import Defect, Document, PlacedTriple
from owl_xlite.syntax.files.decoding import Decoded
from owl_xlite.syntax.formats.collector import Origin, Parsed
from owl_xlite.syntax.formats.detect import detect
from owl_xlite.syntax.formats.table import RDF_SYNTAXES, SYNTAXES, function_in

if TYPE_CHECKING:
    from owl_xlite.syntax.formats.functional.passages import Passages


@dataclass(eq=False, repr=False)
class Part:
    """One parsed member of an import closure."""

    parsed: Parsed
    origin: Origin
    defects: tuple[Defect, ...] = ()
    annotated: Callable[[], Parsed] | None = None
    """Parses the text again, with all its annotations. RDF sees to that itself."""
    stale: str | None = None
    """As in `Document`."""
    text: bytes | None = None

    @property
    def is_rdf(self) -> bool:
        return hasattr(self.parsed, "has_header")

    @property
    def is_headerless_rdf(self) -> bool:
        return not getattr(self.parsed, "has_header", True)

    def document(self, known: Collection[Entity], annotation_properties: Collection[str]) -> Document:
        with _quoting(self.text):
            document = self.parsed.document(known, annotation_properties=annotation_properties)
        document.defects[:0] = self.defects
        document.annotation_properties = sorted(self.parsed.annotation_properties)
        document.stale, document.text = self.stale, self.text
        if self.text is not None:
            document.may_mention = partial(_may_mention, self.text)
        if self.annotated:
            document.read_annotations = partial(_annotations, self.annotated, known, annotation_properties)
            document.read_triples = partial(_triples, self.annotated, known, annotation_properties)
        return document


def _annotations(
    parse: Callable[[], Parsed], known: Collection[Entity], properties: Collection[str]
) -> list[Annotation]:
    return parse().document(known, annotation_properties=properties).annotations


def _triples(parse: Callable[[], Parsed], known: Collection[Entity], properties: Collection[str]) -> list[PlacedTriple]:
    from owl_xlite.syntax.formats.rdf.stated import triples_of

    return triples_of(parse().document(known, annotation_properties=properties))


def _may_mention(text: bytes, iri: str) -> bool:
    """Prefixes, entities and OBO's ids abbreviate the start of an IRI, and escapes hide what is not ASCII."""
    return re.split("[^A-Za-z0-9]", iri)[-1].encode() in text


def file_iri(path: str) -> str:
    return Path(path).absolute().as_uri()


def parse(decoded: Decoded, origin: Origin, passages: "Passages | None" = None) -> Part:
    """`passages` are those of the file's last version. They are replaced by those of this one."""
    with _quoting(decoded.data):
        return _parse(decoded, origin, passages)


@contextmanager
def _quoting(data: bytes | None) -> Iterator[None]:
    """Gives each error that has a column the text of its line."""
    try:
        yield
    except InputError as first:
        errors = [error for error in (first, *first.further) if error.column]
        lines = data.split(b"\n", max(error.line or 0 for error in errors)) if data and errors else []
        for error in errors:
            if error.line and error.line <= len(lines):
                error.source_line = lines[error.line - 1].decode().rstrip("\r")
                # An XML parser counts in the line with its entities written out.
                error.column = None if "&" in error.source_line and b"<!ENTITY" in (data or b"") else error.column
        raise


def _parse(decoded: Decoded, origin: Origin, passages: "Passages | None") -> Part:
    syntax = detect(decoded.data, origin.path)
    if syntax in RDF_SYNTAXES:
        from owl_xlite.syntax.formats.rdf.parsing import parse_rdf

        return Part(
            parse_rdf(decoded.data, syntax, origin.path, origin.base), origin, decoded.defects, text=decoded.data
        )
    if syntax == "functional" and passages is not None:
        from owl_xlite.syntax.formats.functional.passages import PassageReader

        parsed: Parsed = PassageReader(decoded.data.decode(), origin, passages).read()
    else:
        parsed = _parse_text(decoded.data, syntax, origin)
    annotated = partial(_parse_text, decoded.data, syntax, origin._replace(with_annotations=True))
    return Part(parsed, origin, decoded.defects, annotated, text=decoded.data)


def _parse_text(data: bytes, syntax: str, origin: Origin) -> Parsed:
    parsed: Parsed = function_in(SYNTAXES[syntax].reader, "parse")(data.decode(), origin)
    return parsed
