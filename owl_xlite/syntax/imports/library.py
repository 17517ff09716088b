"""The files that one run has read, so that those which many others import are parsed once."""

import os
from collections.abc import Callable, Iterable
from functools import cache, partial

from owl_xlite.syntax.files.decoding import Decoded, decode
from owl_xlite.syntax.formats.collector import Origin
from owl_xlite.syntax.formats.readers import Part, parse
from owl_xlite.syntax.imports.assembly import Assembly
from owl_xlite.syntax.imports.catalog import Catalog, nearest_catalog
from owl_xlite.syntax.imports.files import ON_DISK, Files
from owl_xlite.syntax.imports.kept_files import KeptFiles, Parts

_MOST_KEPT_BYTES = 64 << 20


class Library:
    """An ontology is the same whatever was read before it."""

    def __init__(
        self,
        files: Iterable[str] = (),
        folders: Iterable[str] = (),
        importers: Iterable[str] = (),
        store: Files = ON_DISK,
    ) -> None:
        """The files and folders that the user named. An import of one of the files is shown by the same path."""
        self._files = tuple(files)
        self.store = store
        self.folders = tuple(map(os.path.abspath, folders))
        self.importers = tuple(importers)
        """The files whose modules are being checked. What is found from them is found from those too."""
        self.real_path = cache(os.path.realpath)
        self.paths_as_given = {self.real_path(path): path for path in reversed(self._files)}
        self.folder_of = cache(lambda path: os.path.dirname(os.path.abspath(path)))
        self.catalog = cache(partial(Catalog, files=store))
        self.targets = cache(lambda catalog, iri: list(catalog.targets(iri)))
        self.nearest_catalog = cache(partial(nearest_catalog, files=store))
        self.files_near = cache(store.near)
        self.files_in_project = cache(store.in_project)
        self.text_tests: dict[tuple[Callable[[bytes, str], bool], str, str], bool] = {}
        """By test, path and IRI: whether the text of the file passes."""
        self.last_assembly: Assembly | None = None
        self.kept = store if isinstance(store, KeptFiles) else None
        """What outlives the run. It has the roots too, which are otherwise let go of once they are read."""
        self._parts: Parts = self.kept.parts if self.kept else {}
        self._kept_bytes = sum(len(part.text or b"") for part in self._parts.values())

    def __reduce__(self) -> tuple[type["Library"], tuple[object, ...]]:
        """A worker that is not forked starts with nothing read."""
        return Library, (self._files, self.folders, self.importers, self.store)

    def release(self, *, everything: bool = False) -> None:
        """Lets go of the triples of the last root, or of all files, so that the reasoner can use their memory."""
        self.last_assembly = None
        if everything and not self.kept:
            self._parts.clear()

    def find(self, origin: Origin) -> Part | None:
        return self._parts.get((origin.path, None)) or self._parts.get((origin.path, origin.scope))

    def read(self, origin: Origin, decoded: Decoded | None = None) -> Part:
        if part := self.find(origin):
            return part
        decoded = decoded or decode(self.store.read(origin.path), origin.path)
        if self._kept_bytes + len(decoded.data) > _MOST_KEPT_BYTES:
            return parse(decoded, origin)
        part = parse(decoded, origin, self.kept.passages.setdefault(origin.path, {}) if self.kept else None)
        self._kept_bytes += len(decoded.data)
        # Outside RDF, anonymous individuals are named by the file's place among the imports.
        has_scope = not part.is_rdf and (b"_:" in decoded.data or b"nodeID" in decoded.data)
        self._parts[origin.path, origin.scope if has_scope else None] = part
        return part
