"""What a workspace saves, in CPU seconds, and whether it stays right and small through a long series of edits.

python benchmarks/workspace.py questions FILE
python benchmarks/workspace.py edits FILE [--edits N]
python benchmarks/workspace.py series FILE [--edits N] [--every N]

Edits are unsaved text, so no file is written. Each changes one axiom in one file of the closure.
"""

import argparse
import gc
import random
import statistics
import sys
import time
from collections.abc import Callable, Iterator
from functools import cache, partial
from itertools import cycle, islice
from typing import TypeVar

import owl_xlite
from owl_xlite.model import axioms as ax, expressions as owl
from owl_xlite.model.ontology import Document, Ontology
from owl_xlite.syntax.editing.file import EditableFile
from owl_xlite.syntax.formats.collector import Collector, Origin
from owl_xlite.syntax.formats.functional.reader import FunctionalReader

T = TypeVar("T")
ERRORS = ["inconsistent-ontology", "empty-class", "empty-property", "unresolved-import", "undecided"]
KINDS = ("a new class", "a new parent", "a new assertion", "an axiom removed")


def timed(work: Callable[[], T]) -> tuple[T, float]:
    start = time.process_time()
    result = work()
    gc.collect(0)  # What the work put off is part of its cost.
    return result, time.process_time() - start


def print_table(heads: list[str], rows: Iterator[list[object]]) -> None:
    print("|", " | ".join(heads), "|")
    print("|", " | ".join("---" for _ in heads), "|")
    for row in rows:
        print("|", " | ".join(f"{cell:.2f}" if isinstance(cell, float) else str(cell) for cell in row), "|", flush=True)


def named(ontology: Ontology, kind: type[T]) -> list[T]:
    return sorted((one for one in ontology.entities if type(one) is kind and one not in owl.BUILT_IN), key=str)


def questions_about(ontology: Ontology, rng: random.Random) -> Iterator[ax.Axiom]:
    """In turn about a class and an individual, and about an ancestor and any class."""
    parents: dict[object, list[owl.Class]] = {}
    for axiom in sorted(ontology.axioms, key=str):
        match axiom:
            case ax.SubClassOf(owl.Class() as one, owl.Class() as parent) | ax.ClassAssertion(
                owl.Class() as parent, owl.NamedIndividual() as one
            ):
                parents.setdefault(one, []).append(parent)
    classes = named(ontology, owl.Class)
    individuals = [one for one in named(ontology, owl.NamedIndividual) if one in parents]
    while True:
        for subject in (rng.choice(classes), rng.choice(individuals or classes)):
            ancestor = subject
            for _ in range(3):
                ancestor = rng.choice(parents.get(ancestor, [ancestor]))
            for above in (ancestor, rng.choice(classes)):
                yield ax.SubClassOf(subject, above) if type(subject) is owl.Class else ax.ClassAssertion(above, subject)


def questions(path: str, rng: random.Random) -> None:
    _, cold = timed(lambda: owl_xlite.check(path))
    workspace, opening = timed(lambda: owl_xlite.Workspace(path))
    asked = list(map(str, islice(questions_about(workspace.ontology, rng), 200)))
    answers, asking = timed(lambda: [workspace.entails(question).holds for question in asked])
    row = [cold, opening + asking, (opening + asking) / cold, *map(answers.count, (True, False, None))]
    print_table(["one check", "opening and 200 questions", "in checks", "yes", "no", "undecided"], iter([row]))


class Author:
    """Edits the text of the files, a few at a time: each edit also takes back the one that is `LASTING` edits old."""

    LASTING = 5

    def __init__(self, ontology: Ontology, rng: random.Random) -> None:
        self._ontology, self._rng = ontology, rng
        self._classes = named(ontology, owl.Class)
        self._documents = [one for one in ontology.documents if one.text and one.axioms and one.syntax in _STATEMENTS]
        self._made: list[str] = []
        self._count = 0

    def edit(self, kind: str, lasting: int) -> dict[str, str | None]:
        document = self._rng.choices(self._documents, [len(one.axioms) for one in self._documents])[0]
        old = self._made[: max(0, len(self._made) + 1 - lasting)]
        self._made = [*(path for path in self._made[len(old) :] if path != document.path), document.path]
        return {**dict.fromkeys(old), document.path: self._edited(document, kind)}

    def _edited(self, document: Document, kind: str) -> str:
        rng, text = self._rng, (document.text or b"").decode()
        if kind == "an axiom removed":
            file = EditableFile(self._ontology, document, document.text)
            return file.replaced({rng.choice(document.axioms): ()}, read_back=False).data.decode()
        self._count += 1
        # A new parent is any class, so it sometimes makes classes empty.
        subject = rng.choice(self._classes).iri if kind == "a new parent" else f"urn:benchmark:{self._count}"
        parent = rng.choice(self._classes).iri
        subclass, assertion, end = _STATEMENTS[document.syntax]
        statement = (assertion if kind == "a new assertion" else subclass).format(subject, parent)
        place = rng.choice(_axiom_starts(text)) if end is None else text.rindex(end)
        return f"{text[:place]}\n{statement}\n{text[place:]}"


@cache
def _axiom_starts(text: str) -> list[int]:
    return [start for _, (start, _) in FunctionalReader(text, Collector(Origin("", ""), "functional")).statements()]


_RDFS = "http://www.w3.org/2000/01/rdf-schema#"
_STATEMENTS = {
    "functional": ("SubClassOf(<{0}> <{1}>)", "ClassAssertion(<{1}> <{0}>)", None),
    "turtle": (f"<{{0}}> <{_RDFS}subClassOf> <{{1}}> .", "<{0}> a <{1}> .", ""),
    "rdfxml": (
        f'<rdf:Description rdf:about="{{0}}"><subClassOf xmlns="{_RDFS}" rdf:resource="{{1}}"/></rdf:Description>',
        '<rdf:Description rdf:about="{0}"><rdf:type rdf:resource="{1}"/></rdf:Description>',
        "</rdf:RDF>",
    ),
}
"""Each ends in the text before which a statement is added. None is any axiom, for a syntax where the place matters."""


def refreshed_errors(workspace: owl_xlite.Workspace, unsaved: dict[str, str | None]) -> owl_xlite.Report:
    workspace.refresh(unsaved)
    return workspace.check(select=ERRORS)


def edits(path: str, rng: random.Random, count: int) -> None:
    _, whole = timed(lambda: owl_xlite.check(path))
    _, cold = timed(lambda: owl_xlite.check(path, select=ERRORS))
    print(f"A cold check takes {whole:.2f} s, and {cold:.2f} s for errors alone.\n")
    workspace = owl_xlite.Workspace(path)
    author = Author(workspace.ontology, rng)

    def row(kind: str) -> list[object]:
        times = []
        for _ in range(count):
            refreshed_errors(workspace, dict.fromkeys(workspace.files))
            times.append(timed(partial(refreshed_errors, workspace, author.edit(kind, 1)))[1])
        median = statistics.median(times)
        return [kind, median, max(times), median / cold, f"{sum(one < cold / 3 for one in times)} of {count}"]

    print_table(["edit", "median", "slowest", "median / cold errors", "under a third"], map(row, KINDS))


def faults_in(report: owl_xlite.Report) -> set[object]:
    """Without the explanations, of which either run may find another."""
    return {report.ontologies[0].consistent, *((one.rule, one.entity) for one in report.findings if one.entity)}


def series(path: str, rng: random.Random, count: int, every: int) -> None:
    workspace = owl_xlite.Workspace(path)
    author, unsaved = Author(workspace.ontology, rng), dict[str, str | None]()

    def rows() -> Iterator[list[object]]:
        for number, kind in enumerate(islice(cycle(KINDS), count), 1):
            unsaved.update(edit := author.edit(kind, Author.LASTING))
            report = refreshed_errors(workspace, edit)
            if number % every == 0:
                cold = owl_xlite.Workspace(path, unsaved=unsaved).check(select=ERRORS)
                if faults_in(report) != faults_in(cold):
                    sys.exit(f"After {number} edits, only one run has {faults_in(report) ^ faults_in(cold)}")
            if number % max(1, count // 10) == 0:
                gc.collect()
                yield [number, number // every, len(report.findings), sys.getallocatedblocks() // 1000, resident_mb()]

    print_table(["edits", "same as cold", "findings", "thousands of blocks", "peak MB"], rows())


def resident_mb() -> int:
    import resource

    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss >> (20 if sys.platform == "darwin" else 10)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("what", choices=["questions", "edits", "series"])
    parser.add_argument("file")
    parser.add_argument("--edits", type=int, help="of each kind (default: 31), or in the series (default: 500)")
    parser.add_argument("--every", type=int, default=1, help="compare with a cold check after every N edits")
    parser.add_argument("--seed", type=int, default=0)
    args = parser.parse_args()
    seeded = random.Random(args.seed)
    if args.what == "questions":
        questions(args.file, seeded)
    elif args.what == "edits":
        edits(args.file, seeded, args.edits or 31)
    else:
        series(args.file, seeded, args.edits or 500, args.every)
