"""Everyday SPARQL, against Oxigraph's answers over the triples that HermiT entails."""

import re
from collections import Counter
from itertools import product
from random import Random

import pyoxigraph
import pytest

from owl_xlite import InputError, query
from owl_xlite.model import axioms as ax, expressions as owl
from owl_xlite.model.vocabulary import OWL, RDF, RDFS
from owl_xlite.syntax.load import load_bytes
from tests.oracles.hermit import hermit

LOGIC = """
    SubClassOf(:Mug ObjectUnionOf(:Green :Blue)) SubClassOf(:Green :Glazed) SubClassOf(:Blue :Glazed)
    EquivalentClasses(:Glazed ObjectSomeValuesFrom(:coat :Glaze)) EquivalentClasses(:Shiny :Glazed)
    SubClassOf(:Sherd owl:Nothing) SubObjectPropertyOf(:on :near) SymmetricObjectProperty(:near)
    ClassAssertion(:Mug :small) ClassAssertion(:Mug :large) ClassAssertion(:Glaze :celadon)
    ObjectPropertyAssertion(:coat :jug :celadon) ObjectPropertyAssertion(:on :small :large)
    ObjectPropertyAssertion(:on :large :jug)
"""
HOLDS = {"small": 200, "large": 450, "jug": 450}
LABELS = {"small": '"small mug"', "large": '"Humpen"@de', "Mug": '"mug"@en'}
POTS = "\n".join(
    [
        LOGIC,
        *(f'DataPropertyAssertion(:holds :{name} "{ml}"^^xsd:integer)' for name, ml in HOLDS.items()),
        *(f"AnnotationAssertion(rdfs:label :{name} {label})" for name, label in LABELS.items()),
    ]
)


@pytest.fixture(scope="module")
def entailed():
    axioms = load_bytes(f"Prefix(:=<urn:x:>) Ontology({LOGIC})".encode(), "logic.ofn").axioms
    classes, roles, things = (
        {name for name in (*owl.entities_in(axioms), owl.THING) if isinstance(name, kind)}
        for kind in (owl.Class, owl.ObjectProperty, owl.NamedIndividual)
    )
    goals = {
        **{f"{x} a {c}": ax.ClassAssertion(c, x) for x, c in product(things, classes)},
        **{f"{x} {p} {y}": ax.ObjectPropertyAssertion(p, x, y) for x, p, y in product(things, roles, things)},
        **{f"{c} <{RDFS}subClassOf> {d}": ax.SubClassOf(c, d) for c, d in product(classes, classes)},
        **{f"{c} <{OWL}equivalentClass> {d}": ax.EquivalentClasses((c, d)) for c, d in product(classes, classes)},
        **{f"{p} <{RDFS}subPropertyOf> {q}": ax.SubObjectPropertyOf(p, q) for p, q in product(roles, roles)},
    }
    triples = [triple for triple, goal in goals.items() if hermit().entails(axioms, goal)]
    triples += [f"<urn:x:{name}> <urn:x:holds> {ml}" for name, ml in HOLDS.items()]
    triples += [f"<urn:x:{name}> <{RDFS}label> {label}" for name, label in LABELS.items()]
    store = pyoxigraph.Store()
    store.load("".join(f"{triple} .\n" for triple in triples), pyoxigraph.RdfFormat.TURTLE)
    return store


def cells(answers):
    return [tuple(cell and cell.value for cell in row) for row in answers.rows]


@pytest.mark.parametrize(
    "sparql",
    [
        "SELECT * { ?x a :Glazed ; :holds ?n FILTER(?n > 300) }",
        "SELECT ?x ?l { ?x a :Glazed OPTIONAL { ?x rdfs:label ?l FILTER(lang(?l) = '') } }",
        "SELECT ?x ?y { ?x a :Glazed OPTIONAL { ?x :on ?y . ?y a :Mug } }",
        "SELECT * { VALUES ?x { :small :celadon } ?x a ?c }",
        "SELECT * { ?x :holds ?n } VALUES ?n { 450 }",
        "SELECT DISTINCT ?n { ?x :holds ?n } ORDER BY DESC(?n)",
        "SELECT ?x { ?x :holds ?n } ORDER BY DESC(?n) ?x LIMIT 2 OFFSET 1",
        "SELECT ?c (COUNT(*) AS ?k) (SUM(?n) AS ?s) { ?x a ?c ; :holds ?n } GROUP BY ?c HAVING (COUNT(*) > 1)",
        "SELECT (COUNT(?x) AS ?k) { ?x :holds ?n } GROUP BY ?n",
        "SELECT (COUNT(*) AS ?k) { ?x :near [] }",
        "SELECT (COUNT(*) AS ?k) { ?x a :Sherd }",
        "SELECT ?x (COUNT(*) AS ?k) { ?x a :Sherd } GROUP BY ?x",
        "SELECT (COUNT(*) AS ?k) { ?x :holds ?n VALUES ?n { 450 } { ?x a :Glazed } UNION { ?x a :Shiny } }",
        "SELECT * { ?c rdfs:subClassOf ?d }",
        "SELECT * { ?c owl:equivalentClass ?d }",
        "SELECT * { ?p rdfs:subPropertyOf :near }",
        "SELECT * { ?c rdfs:subClassOf* :Shiny ; rdfs:label ?l }",
        "SELECT * { ?x :on+ ?y }",
        "SELECT DISTINCT * { ?x (^:on|:coat)/a ?c }",
        "SELECT * { ?x a :Glazed MINUS { ?x a :Mug } }",
        "SELECT ?x { ?x a :Glazed FILTER NOT EXISTS { ?x :on ?y } }",
        "SELECT * { ?x :holds ?n BIND(?n * 2 AS ?twice) :small :near :large }",
        "SELECT * { ?x :holds ?n FILTER(true) :small :near :jug }",
        "SELECT * { ?x :holds ?n { SELECT (MAX(?m) AS ?n) { ?y :holds ?m } } }",
        "SELECT ?x { ?x rdfs:label 'small mug' }",
        "SELECT * { ?x :holds ?n FILTER(?n<300&&?n>100) }",
        "SELECT * { ?x a :Glaze ; :on* ?y }",
        "SELECT * { ?x :on [ rdfs:label ?l ] }",
        "SELECT (CONCAT(STR(?n), 'ml') AS ?s) (1 - 2 - 3 AS ?k) { :small :holds ?n }",
        "SELECT (COUNT(DISTINCT *) AS ?k) { { ?x a :Glazed } UNION { ?x a :Mug } }",
        "SELECT * { { SELECT ?n { ?x :holds ?n } ORDER BY DESC(?n) LIMIT 1 OFFSET 1 } }",
        "SELECT ?x { ?x rdfs:label ?l FILTER regex(?l, '^M', 'i') }",
    ],
)
def test_the_rows_are_those_over_the_entailed_graph(ask, entailed, sparql):
    answers = ask(POTS, sparql)
    solutions = entailed.query(sparql, prefixes={"": "urn:x:", "rdfs": RDFS, "owl": OWL, "rdf": RDF})
    expected = [tuple(row[name] and row[name].value for name in answers.variables) for row in solutions]
    arranged = list if "ORDER BY" in sparql else Counter
    assert set(answers.variables) == {variable.value for variable in solutions.variables}
    assert arranged(cells(answers)) == arranged(expected)
    assert (answers.complete, answers.findings) == (True, ())


@pytest.mark.parametrize(
    "where",
    [
        "?x :coat ?g . ?g a :Glaze",
        "?x :coat ?g FILTER(?x != :celadon) ?g a :Glaze",
        "{ ?x :coat ?g } UNION { ?x :on ?g }",
        "?x a owl:NamedIndividual FILTER EXISTS { ?x :coat [] }",
        "?x a owl:NamedIndividual FILTER EXISTS { ?x :coat ?g } FILTER NOT EXISTS { ?x :coat ?g . ?g a :Sherd }",
        "{ SELECT ?x { ?x :coat ?g } LIMIT 3 }",
    ],
)
def test_what_only_must_exist_still_counts(ask, where):
    answers = ask(POTS, f"SELECT ?x {{ {where} }} LIMIT 9")
    assert cells(answers) == [("urn:x:jug",), ("urn:x:large",), ("urn:x:small",)]


def test_a_yes_from_absence_needs_every_answer(ask):
    partial = f"Import(<urn:x:absent>) {POTS}"
    negative = "ASK { FILTER NOT EXISTS { :jug a :Mug } }"
    assert (ask(POTS, negative).holds, ask(partial, negative).holds) == (True, None)
    assert ask(partial, "ASK { :Mug rdfs:subClassOf :Shiny }").holds is True
    assert ask(POTS, "ASK { :Shiny rdfs:subClassOf :Mug }").holds is False
    assert "some may be missing" in ask(partial, "SELECT (COUNT(*) AS ?n) { ?x a :Mug }").render()


def test_unknown_names_are_reported(ask):
    answers = ask(POTS, "SELECT * { ?c rdfs:subClassOf :Mugg OPTIONAL { ?c :lable ?l } }")
    assert sorted(finding.message for finding in answers.findings) == [
        "the ontology has no name <urn:x:Mugg>",
        "the ontology has no property <urn:x:lable>",
    ]


def test_an_ill_typed_literal_passes_in_silence(ask, caplog):
    answers = ask('AnnotationAssertion(rdfs:label :a "x"^^xsd:integer)', "SELECT ?l { ?x rdfs:label ?l } ORDER BY ?l")
    assert (cells(answers), caplog.records) == ([("x",)], [])


@pytest.mark.parametrize(
    ("sparql", "cause"),
    [
        ("SELECT * { ?p rdfs:domain ?c }", "rdf-schema#domain>, which is not supported"),
        ("SELECT * { ?p a owl:TransitiveProperty }", "TransitiveProperty>, which is not supported"),
        ("SELECT ?x (COUNT(*) AS ?n) { ?x a :Mug }", "neither in GROUP BY nor aggregated"),
        ("SELECT ?y { ?x a :Mug } LIMIT 1", "selects ?y"),
        ("SELECT * { ?x a :Mug } ORDER BY RAND()", "RAND()"),
        ("SELECT * { ?x rdfs:label ?l FILTER regex(?l, '(') }", "cannot be evaluated"),
        ("SELECT * { ?x a :Mug FILTER(?x = foaf:a) }", "uses the prefix foaf:"),
        ("SELECT * { ?x a :Mug FILTER(:f(?x)) }", "function <urn:x:f> is not supported"),
        ("SELECT * { ?x a :Mug\nFILTER(STR(?x) ?x)\n}", "query:2: is not a SPARQL query: cannot read on from '?x)'"),
    ],
)
def test_refusals(ask, sparql, cause):
    with pytest.raises(InputError, match=re.escape(cause)):
        ask(POTS, sparql)


@pytest.mark.parametrize(
    ("more", "added"),
    [
        ('SubClassOf(:Glazed DataHasValue(:holds "1"^^xsd:integer))', dict.fromkeys(HOLDS, 1)),
        ("ClassAssertion(ObjectOneOf(:large :jug) :cup)", {"cup": 450}),
        (
            'SubDataPropertyOf(:brim :holds) SubClassOf(:Glazed DataHasValue(:brim "1"^^xsd:integer))',
            dict.fromkeys(HOLDS, 1),
        ),
    ],
)
def test_values_that_only_cases_give_are_found(ask, more, added):
    answers = ask(f"{POTS} {more}", "SELECT * { ?x :holds ?n } LIMIT 9")
    assert answers.complete
    assert {(one.value.removeprefix("urn:x:"), int(ml.value)) for one, ml in answers.rows} == {
        *HOLDS.items(),
        *added.items(),
    }


@pytest.mark.parametrize(
    ("columns", "row"), [("?x ?y", ("urn:x:pot", "urn:x:i0")), ("?y ?x", ("urn:x:i0", "urn:x:pot"))]
)
def test_an_edge_by_cases_among_many_individuals(ask, columns, row):
    crowd = " ".join(f"ClassAssertion(:Shelf :i{number})" for number in range(80))
    cases = "ClassAssertion(ObjectUnionOf(ObjectHasValue(:on :i0) ObjectHasValue(:under :i0)) :pot)"
    roles = "SubObjectPropertyOf(:on :near) SubObjectPropertyOf(:under :near)"
    answers = ask(f"{crowd} {cases} {roles}", f"SELECT {columns} {{ ?x :near ?y }}")
    assert (cells(answers), answers.complete) == ([row], True)


def test_a_pattern_that_is_asked_in_pieces_joins_by_value(ask):
    brim = 'DataPropertyAssertion(:brim :large "200.0"^^xsd:decimal)'
    answers = ask(f"{POTS} {brim}", "SELECT * { ?x a :Glazed ; :holds ?n . ?y :brim ?n } LIMIT 9")
    assert (cells(answers), answers.complete) == ([("urn:x:small", "200", "urn:x:large")], True)


def test_values_on_which_pyoxigraph_fails_to_sort_are_sorted(ask):
    values = [f'{number} "{number}"' for number in Random(0).sample(range(200), 200)]
    rows = ask("", f"SELECT * {{ VALUES ?v {{ {' '.join(values)} }} }} ORDER BY DESC(?v)").rows
    texts = [cell.value for (cell,) in rows if cell.datatype.endswith("string")]
    assert [int(cell.value) for (cell,) in rows if cell.datatype.endswith("integer")] == list(range(200))[::-1]
    assert texts == sorted(map(str, range(200)), reverse=True)


def test_ties_are_broken_by_the_columns(ask):
    rows = cells(ask(POTS, "SELECT ?x { ?x :holds ?n } ORDER BY DESC(?n)"))
    assert rows == [("urn:x:jug",), ("urn:x:large",), ("urn:x:small",)]


def test_names_and_tags_that_rdf_does_not_allow_are_answered(tmp_path):
    (tmp_path / "odd.rdf").write_text(
        f'<RDF xmlns="{RDF}" xmlns:rdf="{RDF}" xmlns:s="{RDFS}"><Description rdf:about="http://e.org/[a]%">'
        '<s:label xml:lang="en_GB">tab\t\u2028\\u0041</s:label></Description></RDF>',
        encoding="utf-8",
    )
    answers = query(tmp_path / "odd.rdf", "SELECT * { ?x rdfs:label ?l FILTER langMatches(lang(?l), 'en') }")
    assert cells(answers) == [("http://e.org/[a]%", "tab\t\u2028\\u0041")]


def test_an_evaluation_that_does_not_end_is_stopped(ask, monkeypatch):
    monkeypatch.setattr("owl_xlite.syntax.sparql.running._SECONDS_TO_START", 0)
    tables = " ".join(f"VALUES ?v{number} {{ 0 1 2 3 4 5 6 7 8 9 }}" for number in range(12))
    with pytest.raises(InputError, match="the time limit was reached"):
        ask("", f"SELECT (COUNT(*) AS ?n) {{ {tables} }}", timeout=0.1)


@pytest.mark.parametrize(
    ("clause", "unknown"),
    [
        ("FILTER(?x = :smal)", ["smal"]),
        ("FILTER(?ml > 1 && :smal != ?x)", ["smal"]),
        ("FILTER(?x NOT IN (:smal, :large, :jgu) || sameTerm(?x, :celdon))", ["celdon", "jgu", "smal"]),
        ("FILTER EXISTS { ?x a ?class FILTER(?class IN (:Mgu)) }", ["Mgu"]),
        ("VALUES (?x ?tag) { (:small :first) (:lrage :second) }", ["lrage"]),
        ("{ SELECT ?x { ?x a :Mug } VALUES ?x { :smal } }", ["smal"]),
        (":smal :near ?x FILTER(?x = :smal)", ["smal"]),
        ("?x a ?class FILTER(?class IN (owl:Thing, :Mug))", []),
        ("?x ?p ?page FILTER(?page = :page && ?p != :shownOn && ?p != rdf:type)", []),
        ("BIND(:tag AS ?tag) FILTER(?tag = :tag)", []),
        ("FILTER(STRSTARTS(STR(?x), STR(:)) && DATATYPE(?ml) != :volume && ?ml < 5)", []),
        ("FILTER(?ml = xsd:integer('200') || ?ml IN (xsd:integer('450')))", []),
    ],
)
def test_a_name_that_is_compared_with_a_match_must_be_one_of_the_ontology(ask, clause, unknown):
    answers = ask(f"{POTS} AnnotationAssertion(:shownOn :small :page)", f"SELECT ?x {{ ?x :holds ?ml . {clause} }}")
    assert sorted((one.rule, one.entity) for one in answers.findings) == [
        ("unknown-name", f"urn:x:{name}") for name in unknown
    ]
