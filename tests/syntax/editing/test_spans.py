"""The text at a finding's span is its statement or its name."""

import random

import pytest

import owl_xlite
from owl_xlite.syntax.editing.spans import Spans, editor_of
from owl_xlite.syntax.load import load_bytes
from tests.cli.conftest import cli, project  # noqa: F401
from tests.cli.support import write
from tests.reports.schemas import valid_json_report, valid_sarif_run
from tests.syntax.editing import authors
from tests.syntax.editing.test_in_place import FILES
from tests.syntax.editing.test_random_edits import Cases, meaning, written


def text_at(text, line, column, end_line, end_column):
    lines = text.split("\n")[line - 1 : end_line]
    lines[-1] = lines[-1][: end_column - 1]
    return "\n".join(lines)[column - 1 :]


@pytest.mark.parametrize("kind", [authors.Functional, authors.OwlXml], ids=lambda kind: kind.suffix)
def test_the_span_of_each_axiom_is_the_text_that_was_written_for_it(kind):
    for seed in range(3):
        pieces = written(kind, seed, Cases(random.Random(seed), is_plain=False).statements())
        text = "".join(piece for piece, _ in pieces)
        ontology = load_bytes(text.encode(), "a")
        spans, lines = Spans(editor_of(ontology.root, ontology)), ontology.root.locate(ontology.axioms)
        for piece, axiom in ((piece, meaning(group[0].axiom)) for piece, group in pieces if group):
            assert text_at(text, *spans.find(axiom, lines[axiom])) == piece


@pytest.mark.parametrize(
    ("syntax", "body", "statement"),
    [
        ("ofn", "SubClassOf(:水 :B) SubClassOf(:A :C) SubClassOf(:A :B) SubClassOf(:B :C)", "SubClassOf(:A :C)"),
        ("omn", "Class: B SubClassOf: C Class: A SubClassOf: B, <x:C>, 水", "<x:C>"),
        ("obo", 'is_a: X:B\n  is_a: X:C {by="!"} ! sea\n[Term]\nid: X:B\nis_a: X:C', 'is_a: X:C {by="!"}'),
        ("ttl", ":水 :n 1 . :B rdfs:subClassOf :C . :A rdfs:subClassOf <x:C> , :B .", "rdfs:subClassOf <x:C>"),
        ("ttl", ":g { :B rdfs:subClassOf :C . :A rdfs:subClassOf :B, <x:C> }", "<x:C>"),
        (
            "owl",
            '<owl:Class rdf:about="x:B"><rdfs:subClassOf rdf:resource="x:C"/></owl:Class>\n<!-- 水 --><owl:Class '
            "rdf:about='x:A'><rdfs:subClassOf rdf:resource='x:B'/><rdfs:subClassOf rdf:resource='x:C'/></owl:Class>",
            "<rdfs:subClassOf rdf:resource='x:C'/>",
        ),
    ],
)
def test_one_statement_among_several_on_a_line(syntax, body, statement):
    text = FILES[syntax](body)
    (one,) = owl_xlite.check(write(f"a.{syntax}", text), select="redundant-axiom").findings
    assert text_at(text, one.line, one.column, one.end_line, one.end_column) == statement


def test_an_assertion_inside_brackets_is_its_own_span():
    text = FILES["ttl"](":a :knows [\n  a :Person ;\n  :knows :a ] .")
    ontology = load_bytes(text.encode(), "a.ttl")
    (axiom,) = [one for one in ontology.axioms if "Person" in str(one)]
    region = Spans(editor_of(ontology.root, ontology)).find(axiom, ontology.root.locate([axiom])[axiom])
    assert text_at(text, *region) == "a :Person"


def test_each_format_for_programs_has_the_span_and_the_fix(cli):  # noqa: F811
    write("a.ttl", FILES["ttl"](":A a owl:Class ;\n\t:n '𝄞' ; rdfs:subclassOf owl:Thing ."))
    arguments = "check", "a.ttl", "--select", "misspelt-name", "--format"
    (finding,) = valid_json_report(cli(*arguments, "json").out)["ontologies"][0]["findings"]
    span = {"line": 4, "column": 11, "end_line": 4, "end_column": 26}
    assert ({key: finding[key] for key in span}, finding["fix"]) == (span, [span | {"text": "rdfs:subClassOf"}])
    run = valid_sarif_run(cli(*arguments, "sarif").out)
    region = {"startLine": 4, "startColumn": 11, "endLine": 4, "endColumn": 26}
    assert (run["columnKind"], run["results"][0]["locations"][0]["physicalLocation"]["region"]) == (
        "unicodeCodePoints",
        region,
    )
    (change,) = run["results"][0]["fixes"][0]["artifactChanges"]
    assert change["replacements"] == [{"deletedRegion": region, "insertedContent": {"text": "rdfs:subClassOf"}}]
    assert "line=4,col=11,endColumn=26," in cli(*arguments, "github").out


def test_a_report_for_people_makes_no_editor(cli, monkeypatch):  # noqa: F811
    monkeypatch.setattr("owl_xlite.syntax.formats.editor.Editor.__init__", None)
    write("a.ttl", FILES["ttl"](":A rdfs:subclassOf :B ."))
    assert "1 fixable with --fix." in cli("check", "a.ttl").out
