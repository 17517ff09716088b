"""The files of a workspace: unsaved text before the disk, and what was parsed for as long as its bytes are the same."""

import codecs
import os
from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING

from owl_xlite.errors import InputError
from owl_xlite.syntax.formats.readers import Part
from owl_xlite.syntax.imports.files import Files
from owl_xlite.syntax.imports.neighbours import is_below

if TYPE_CHECKING:
    from owl_xlite.syntax.formats.functional.passages import Passages
    from owl_xlite.syntax.formats.rdf.source import RdfSource

Parts = dict[tuple[str, str | None], Part]
"""By path, and by scope if the file has anonymous individuals."""


class KeptFiles(Files):
    def __init__(self) -> None:
        self.parts: Parts = {}
        self.passages: dict[str, Passages] = {}
        """By path. They outlast the file's part, and any versions of it that cannot be read."""
        self.objects: dict[int, Sequence[RdfSource]] = {}
        """By `id`, the graphs and owlready2 ontologies as they were when they were taken in."""
        self.unsaved: dict[str, bytes] = {}
        """By real path."""
        self._digests: dict[str, set[int]] = {}
        """Of each text that a path has given. It has several if the file changed between two readings."""
        self._standard_input: bytes | None = None

    def is_file(self, path: str) -> bool:
        return self._unsaved_at(path) is not None or super().is_file(path)

    def read(self, path: str) -> bytes:
        data = self._bytes_of(path)
        self._digests.setdefault(path, set()).add(hash(data))
        return data

    def near(self, folder: str) -> list[str]:
        new = [path for path in self._never_saved(folder) if folder in _two_folders_around(path)]
        return [*super().near(folder), *new]

    def in_project(self, top: str) -> list[str]:
        return [*super().in_project(top), *self._never_saved(top)]

    def refresh(self, unsaved: Mapping[str, str | None]) -> None:
        """Takes or drops unsaved texts, and forgets the files that are no longer what was parsed."""
        for path, text in unsaved.items():
            if text is None:
                self.unsaved.pop(os.path.realpath(path), None)
            else:
                # The mark overrules an XML declaration, whose encoding is that of the file and not of this text.
                self.unsaved[os.path.realpath(path)] = codecs.BOM_UTF8 + text.encode(errors="surrogatepass")
        same = set(filter(self._is_as_parsed, {path for path, _ in self.parts}))
        self.parts = {key: part for key, part in self.parts.items() if key[0] in same}
        self._digests = {path: self._digests[path] for path in same}
        self.passages = {path: kept for path, kept in self.passages.items() if kept and self.is_file(path)}
        self.objects = {}

    def _is_as_parsed(self, path: str) -> bool:
        try:
            return self._digests[path] == {hash(self._bytes_of(path))}
        except InputError:
            return False

    def _bytes_of(self, path: str) -> bytes:
        if path == "-":  # It can be read only once.
            self._standard_input = self._standard_input or super().read(path)
            return self._standard_input
        return self._unsaved_at(path) or super().read(path)

    def _unsaved_at(self, path: str) -> bytes | None:
        return self.unsaved.get(os.path.realpath(path)) if self.unsaved else None

    def _never_saved(self, top: str) -> list[str]:
        real = os.path.realpath(top)
        below = (path for path in sorted(self.unsaved) if is_below(path, real) and not os.path.isfile(path))
        return [os.path.join(top, os.path.relpath(path, real)) for path in below]


def _two_folders_around(path: str) -> tuple[str, str]:
    folder = os.path.dirname(path)
    return folder, os.path.dirname(folder)
