"""`entails --all-of` with questions that were not understood."""

import json

import pytest
import rdflib

from owl_xlite import entails
from tests.cli.support import EX, functional, write
from tests.syntax.formats.rdf.samples import PREFIXES

HEAD = f"{PREFIXES} @prefix : <{EX}> ."
FOLLOWS = ":rex a :Dog ."
PETS = """:likes a owl:ObjectProperty . :age a owl:DatatypeProperty . :note a owl:AnnotationProperty .
    :Dog a owl:Class ; :page <urn:dogs> . :Cat a owl:Class . :rex a :Dog ; :near :tom ; rdfs:lable "Rex" ."""


@pytest.fixture
def pets(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return write("pets.ttl", HEAD + PETS)


def doubts(result):
    assert result.holds is None
    return " ".join(f"{answer.text} {answer.cause}" for answer in result.answers if answer.holds is None)


@pytest.mark.parametrize("syntax", ["turtle", "xml", "json-ld", None])
@pytest.mark.parametrize("rest", ["", FOLLOWS])
@pytest.mark.parametrize(
    ("question", "named"),
    [
        (":rex :liks :tom .", f"did you mean <{EX}likes>"),
        (":rex :aeg 3 .", "aeg"),
        ("[] :liks :tom .", "liks"),
        (":rex :near :felix .", "near"),
        (":Dog :subClassOf :Cat .", "subClassOf"),
        (":Dog rdfs:subclassOf :Cat .", "subclassOf"),
        (':rex :likes "tom" .', "likes"),
        (":rex :age :three .", "age"),
        (":rex <http://purl.org/dc/terms/isPartOf> :pack .", "isPartOf"),
        (":liks rdfs:subPropertyOf rdfs:label .", "liks"),
        ("[] owl:onProperty :likes ; owl:someValuesFrom :Cat .", "someValuesFrom"),
        ("[] owl:unionOf (:Dog :Cat) .", "unionOf"),
    ],
)
def test_a_triple_that_gives_no_axiom_is_no_yes(pets, question, named, rest, syntax):
    graph = rdflib.Graph().parse(data=f"{HEAD} {question} {rest}")
    assert named in doubts(entails(pets, all_of=write("goals", graph.serialize(format=syntax)) if syntax else graph))


@pytest.mark.parametrize(
    ("text", "named"),
    [
        (functional(["DisjointClasses(:Dog)"]), "DisjointClasses"),
        ("[Term]\nid: X:1\nis_aa: X:2\n", "is_aa"),
        ("format-version: 1.2\n[Trem]\nid: X:1\nis_a: X:2\n", "Trem"),
        ("[Instance]\nid: X:1\nproperty_value: liks X:2\n", "liks"),
        (json.dumps({"@id": EX + "rex", "@type": EX + "Dog", "liks": {"@id": EX + "tom"}}), "liks"),
        (json.dumps({"graphs": [{"domainRangeAxioms": [{"predicateId": "urn:p", "domain": ["urn:A"]}]}]}), "domain"),
    ],
)
def test_what_another_syntax_passes_over_is_no_yes(pets, text, named):
    assert named in doubts(entails(pets, all_of=write("goals", text)))


def test_the_imports_of_the_questions_count(pets):
    write("more.ttl", f"{HEAD} <urn:more> a owl:Ontology . :rex :liks :tom .")
    goals = write("goals.ttl", f"{HEAD} <urn:goals> a owl:Ontology ; owl:imports <urn:more> . {FOLLOWS}")
    assert "more.ttl" in doubts(entails(pets, all_of=goals))


@pytest.mark.parametrize(
    "remark",
    [
        PETS,
        ':rex :note "good" , :tom ; rdfs:comment "old" .',
        ':Dog :definition "It barks." . :Cat :page <urn:cats> .',
        "<urn:goals> a owl:Ontology ; :author :me .",
        "[] a owl:Axiom ; owl:annotatedSource :rex ; owl:annotatedProperty rdf:type ; "
        'owl:annotatedTarget :Dog ; :by "me" .',
    ],
)
def test_annotations_and_shared_triples_leave_no_doubt(pets, remark):
    assert entails(pets, all_of=write("goals.ttl", f"{HEAD} {FOLLOWS} {remark}")).holds


def test_a_union_of_one_class_only_mentions_it(pets):
    assert entails(pets, all_of=write("goals.ttl", f"{HEAD} {FOLLOWS} [] a owl:Class ; owl:unionOf (:Dog) .")).holds
