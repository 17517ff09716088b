"""OWL/XML with one tag to a line is read mostly without expat, and must come out as expat has it."""

import random
import re

import pytest

from owl_xlite.errors import InputError
from owl_xlite.syntax import owlxml
from owl_xlite.syntax.collector import Origin
from tests.syntax.support import sample

ORIGIN = Origin("zoo.owx", "file:///zoo.owx", with_annotations=True)
LINES = re.sub(r"></(?!Literal|IRI|AbbreviatedIRI)|><(?!/)", lambda one: ">\n" + one[0][1:], sample("zoo.owx")).split(
    "\n"
)
STRAYS = [
    "<!--\n<SubClassOf>\n-->",
    '<!--\n<Class IRI="#Animal"/>\n-->',
    '<?note\n<Class IRI="#Animal"/>\n?>',
    '<![CDATA[\n<Class IRI="#Animal"/>\n]]>',
    '<Prefix name="xsd" IRI="http://example.org/other#"/>',
    '<Class abbreviatedIRI="owl:Thingy"/>',
    '<Class IRI="#A&amp;B"/>',
    '<Class IRI="#A B"/>',
    '<Class IRI="#\uffff"/>',
    '\f<Class IRI="#Animal"/>',
    "<Class",
    "<Literal>",
    "</SubClassOf> </SubClassOf>",
    '<SubClassOf xml:base="http://example.org/other">\n<Class IRI="#Bird"/>\n<Class IRI="#Animal"/>\n</SubClassOf>',
    '<SubClassOf>\n<Class abbreviatedIRI="owl:Thingy"/>\n<Class abbreviatedIRI="owl:Thingy"/>\n</SubClassOf>',
    '<SubClassOf>\n<Class IRI="#Cat"/>\n<Class IRI="#Bird"/></SubClassOf>',
    '<SubClassOf><Class IRI="#Cat"/>\n<Class IRI="#Bird"/>\n</SubClassOf>',
    '<Annotation>\n<AnnotationProperty IRI="#p"/>\n<Literal>\n<Class IRI="#Animal"/>\n</Literal>\n</Annotation>',
]


def outcome(read, text):
    try:
        collector = read(text, ORIGIN)
    except InputError as error:
        return str(error)
    document = collector.document()
    lines = list(collector.axioms.items()), list(collector.declarations.items()), document.locate(document.rules)
    return lines, document.annotations, document.defects, document.unknown_terms, document.prefixes, document.annotated


def by_expat(text, origin):
    return owlxml._Reader(origin, ()).read(text.encode())


def damaged():
    choose = random.Random(0)
    statements = [place for place, line in enumerate(LINES) if line.startswith("    <")]
    for _ in range(400):
        lines = LINES[:]
        place = choose.choice(statements) if choose.random() < 0.6 else choose.randrange(len(lines))
        lines[place : place + (choose.random() < 0.15)] = [choose.choice(STRAYS + choose.sample(LINES, 3))]
        yield "\n".join(lines)


def test_axioms_lines_defects_and_errors_are_those_of_expat():
    refused = 0
    for text in damaged():
        expected = outcome(by_expat, text)
        assert outcome(owlxml.parse, text) == expected, text
        refused += isinstance(expected, str)
    assert 50 < refused < 300


def test_most_lines_never_reach_expat():
    reader = owlxml._LineReader(ORIGIN, ())
    assert reader.read("\n".join(LINES).encode()).axioms == by_expat("\n".join(LINES), ORIGIN).axioms
    assert reader._unseen_lines > 0.7 * len(LINES)


@pytest.mark.parametrize(
    "body",
    [
        "<!--" + "\n" * 500 + "-->",
        "<ObjectComplementOf>\n" * 5000,
        # Each of the two readers alone would see its tags paired.
        '<SubClassOf >\n<SubClassOf>\n<Class IRI="#A"/>\n<Class IRI="#B"/>\n</SubClassOf >',
        "<Annotation >\n<Annotation>\n</Annotation >",
    ],
    ids=["long comment", "deep", "unclosed axiom", "unclosed annotation"],
)
@pytest.mark.parametrize("root", ["Ontology", "Annotation"])
def test_what_cannot_be_read_by_lines_is_left_to_expat(body, root):
    text = f"<{root}>\n{body}\n</{root}>"
    assert outcome(owlxml.parse, text) == outcome(by_expat, text)
