"""A file that is read passage by passage, version after version, against the same text read whole."""

import dataclasses
import random

import pytest

import owl_xlite
from owl_xlite.errors import InputError
from owl_xlite.model.expressions import entities_in
from owl_xlite.syntax.formats.collector import Origin
from owl_xlite.syntax.formats.functional import passages, reader
from tests.seeds import SEED_FACTOR
from tests.syntax.support import functional

STATEMENTS = [
    "Declaration(Class({0}))",
    "Declaration(DataProperty({0}))",
    'Declaration(Annotation(owl:deprecated "true"^^xsd:boolean) Datatype({0}))',
    "Declaration(AnnotationProperty({0}))",
    "SubClassOf({0} {1})",
    "SubClassOf(Annotation(Annotation(skos:related {0}) skos:broader {1})\n{0} {1})",
    "SubClassOf({0}\n  ObjectSomeValuesFrom({1} {2}))",
    "DataPropertyRange({0} {1})",
    "DisjointClasses({0} {1} {2})",
    "EquivalentClasses({0})",
    "ClassAssertion({0} _:someone)",
    "PathDependency({0} {0} (Path({1})) Path({2}))",
    "DLSafeRule(Body(ClassAtom({0} Variable(:x))) Head(ClassAtom({1} Variable(:x))))",
    "SubAnnotationPropertyOf({0} {1})",
    "AnnotationPropertyDomain({0} {1})",
    "Import({0})",
    'AnnotationAssertion(rdfs:label {0} "{3}")',
    'AnnotationAssertion(rdfs:label {0} "{3}"@en)',
    'AnnotationAssertion(rdfs:label {0} "{3}"@de)',
    'AnnotationAssertion(skos:prefLabel {0} "{3}"@en)',
    'AnnotationAssertion(rdfs:comment {0} "{3}"^^xsd:date)',
    'AnnotationAssertion(rdfs:comment {0} "{3}\nSubClassOf({0} {1})\n")',
    "# SubClassOf({0} {1})\n",
]
NAMES = [":a", ":b", ":c", ":d", ":é", "<x:a>", "<x:with space>", "<relative>", "owl:Thnig", "<rdfs:label>"]
SLIPS = ['"', "#", "(", ")", "\n", " ", "SubClassOf(:a)"]


def statement(rng):
    text = rng.choice(STATEMENTS).format(*rng.choices(NAMES, k=3), rng.choice(["one", "two", "three", " "]))
    return text + rng.choice(["\n", "\n", "\r\n", "\n\n", " "])


def versions(rng):
    """Each differs from the last in a few places. A slip, another prefix or another origin lasts for one version."""
    statements = [statement(rng) for _ in range(40)]
    for _ in range(20):
        for _ in range(rng.randrange(3)):
            place = rng.randrange(len(statements) + 1)
            statements[place : place + rng.randrange(3)] = [statement(rng) for _ in range(rng.randrange(3))]
        prefix = rng.choices(["x:", "y:"], [9, 1])[0]
        header = f"Prefix(:=<{prefix}>) Prefix(skos:=<http://www.w3.org/2004/02/skos/core#>)\nOntology(<x:o>\n"
        text = header + "".join(statements) + ")"
        if rng.random() < 0.2:
            place = rng.randrange(len(text))
            text = text[:place] + rng.choice(SLIPS) + text[place:]
        yield text, Origin("sample", "file:///sample", rng.choices(["", "-2"], [9, 1])[0], rng.random() < 0.1)


def content_of(read, *arguments):
    try:
        collector = read(*arguments)
    except InputError as error:
        return str(error)
    document = collector.document()
    content = {field.name: getattr(document, field.name) for field in dataclasses.fields(document)}
    terms = [*document.axioms, *document.rules]
    return {
        **{name: value for name, value in content.items() if not callable(value)},
        "defects": sorted(document.defects, key=repr),
        "lines of defects": [defect.line for defect in document.defects],
        "lines": document.locate([*terms, *entities_in(terms), *document.declared, *document.imports]),
        "annotations": document.annotations,
        "for importers": (collector.declared, collector.annotation_properties),
    }


def by_passages(text, origin, kept):
    return passages.PassageReader(text, origin, kept).read()


@pytest.mark.parametrize("seed", range(40 * SEED_FACTOR))
def test_each_version_says_what_it_says_when_read_whole(seed, monkeypatch):
    monkeypatch.setattr(passages, "_SHORTEST", 1 + seed % 4 * 40)
    monkeypatch.setattr(passages, "_ONE_IN", 1 + seed % 3)
    kept = {}
    for text, origin in versions(random.Random(seed)):
        assert content_of(by_passages, text, origin, kept) == content_of(reader.parse, text, origin), text


def test_a_workspace_parses_only_around_the_edits_even_after_a_version_that_cannot_be_read(tmp_path, monkeypatch):
    lines = [f"SubClassOf(:C{number} :C{number // 2})" for number in range(1, 20_000)]
    path = tmp_path / "large.ofn"
    path.write_text(functional("\n".join(lines)))
    workspace, parsed = owl_xlite.Workspace(path), []
    with pytest.raises(InputError, match="never closed"):
        workspace.refresh({path: functional("\n".join(['SubClassOf("', *lines]))})
    construct = reader.FunctionalReader._construct
    monkeypatch.setattr(reader.FunctionalReader, "_construct", lambda *given: parsed.append(1) or construct(*given))

    lines.insert(5, "DisjointClasses(:C9000 :C18000)\n\n")
    del lines[12_000]
    workspace.refresh({path: (text := functional("\n".join(lines)))})

    assert len(parsed) < len(lines) / 5
    [finding] = workspace.check(select=["empty-class"]).findings
    path.write_text(text)
    assert (finding,) == owl_xlite.check(path, select=["empty-class"]).findings
    assert finding.entity == "x:C18000"
