"""An easy answer does not wait for a hard one, and doubt stays where it belongs."""

import json

import pytest

import owl_xlite
from owl_xlite.cli import main
from owl_xlite.model.expressions import Class
from owl_xlite.model.vocabulary import OWL, RDFS
from owl_xlite.reasoning.budget import Budget
from owl_xlite.reasoning.engines.tableau.engine import TableauEngine
from owl_xlite.reasoning.reasoner import Reasoner
from owl_xlite.reasoning.verdict import Proved, Undecided
from owl_xlite.version import build
from tests.reasoning.writing import NAMESPACE, axiom, findings, follows, ontology, report, texts

# A Node remembers each kind of link on the way to it, so there are 2^24 kinds of Node.
CROWDED = "\n".join(
    f"SubClassOf(:Node ObjectSomeValuesFrom(:r{i} :Node)) SubObjectPropertyOf(:r{i} :next) "
    f"SubClassOf(:Node ObjectAllValuesFrom(:r{i} :Past{i})) SubClassOf(:Past{i} ObjectAllValuesFrom(:next :Past{i})) "
    f"SubClassOf(:Past{i} ObjectSomeValuesFrom(:t :Token)) InverseObjectProperties(:r{i} :back{i}) "
    f"FunctionalObjectProperty(:back{i}) SubClassOf(:Past{i} ObjectAllValuesFrom(:t :Mark{i})) "
    f"SubClassOf(ObjectSomeValuesFrom(:next :Node) :Busy) InverseFunctionalObjectProperty(:next)"
    for i in range(24)
)
IN_EL = """
    SubClassOf(:Broken :Node) SubClassOf(:Broken ObjectSomeValuesFrom(:s :Void)) SubClassOf(:Void owl:Nothing)
    SubClassOf(:Fan ObjectHasValue(:likes :ann)) ObjectPropertyAssertion(:owns :ann :rex) ClassAssertion(:Dog :rex)
    SubClassOf(:Fan :Node) EquivalentClasses(:Kind ObjectSomeValuesFrom(:likes ObjectSomeValuesFrom(:owns :Dog)))
    SubClassOf(:Grump :Fan) DisjointClasses(:Grump :Kind) SubClassOf(:Plain :Simple)"""


@pytest.fixture
def crowded(tmp_path):
    path = tmp_path / "crowded.ofn"
    path.write_text(f"Prefix(:=<{NAMESPACE}>) Ontology({CROWDED} {IN_EL})")
    return str(path)


def test_a_check_is_complete_for_the_el_part_and_names_what_is_in_the_way(crowded, capsys):
    arguments = ["check", crowded, "--effort", "0.1", "--select", "empty-class,undecided"]
    assert main([*arguments, "--format", "json"]) == 1
    (result,) = json.loads(capsys.readouterr().out)["ontologies"]
    assert (result["complete"]["emptiness"], result["complete"]["el_emptiness"]) == (False, True)
    assert {one["name"] for one in result["findings"] if one["rule"] == "empty-class"} == {"Broken", "Void", "Grump"}
    (undecided,) = [one for one in result["findings"] if one["rule"] == "undecided"]
    in_the_way = texts_of(undecided["affected"])
    assert "Node SubClassOf r0 only Past0" in in_the_way and "Node SubClassOf r0 some Node" not in in_the_way
    assert "outside OWL 2 EL" in undecided["help"]
    assert "  Node" in undecided["details"] and "  Plain" not in undecided["details"]
    main(arguments)
    assert "complete for the OWL 2 EL part" in capsys.readouterr().out.splitlines()[-1]


def texts_of(citations):
    return {citation["text"] for citation in citations}


def test_classify_may_be_told_that_the_el_part_is_enough(crowded, tmp_path, capsys):
    arguments = ["classify", crowded, "--effort", "0.1"]
    assert main(arguments) == 3
    assert capsys.readouterr().out.endswith("The result is complete for the OWL 2 EL part.\n")
    assert main([*arguments, "--allow-incomplete", "--output", str(tmp_path / "inferred.ofn")]) == 0
    written = (tmp_path / "inferred.ofn").read_text()
    assert "SubClassOf(:Fan :Kind)" in written and "SubClassOf(:Node :Busy)" in written


def test_what_was_not_read_may_be_in_the_el_part(tmp_path):
    path = tmp_path / "importing.ofn"
    path.write_text(f"Prefix(:=<{NAMESPACE}>) Ontology(Import(<urn:absent>) {CROWDED})")
    assert main(["classify", str(path), "--effort", "0.1", "--allow-incomplete"]) == 3


@pytest.mark.parametrize(
    ("faulty", "use"),
    [
        ("DatatypeDefinition(xsd:base64Binary xsd:Name)", "DataSomeValuesFrom(:d xsd:base64Binary)"),
        ("DatatypeDefinition(xsd:base64Binary xsd:Name)", 'DataHasValue(:d "QQ=="^^xsd:base64Binary)'),
        ("DatatypeDefinition(:T xsd:int) DatatypeDefinition(:T xsd:byte)", "DataSomeValuesFrom(:d :T)"),
        ("DatatypeDefinition(xsd:byte xsd:int) DatatypeDefinition(:T xsd:byte)", "DataSomeValuesFrom(:d :T)"),
        ("", "DataAllValuesFrom(owl:topDataProperty xsd:int)"),
    ],
)
def test_doubt_stays_with_the_classes_that_reach_the_axiom(faulty, use):
    stated = ontology(f"""{faulty} SubClassOf(:A {use}) SubClassOf(:B ObjectSomeValuesFrom(:r :A))
        SubClassOf(:C ObjectUnionOf(:D :E)) ClassAssertion(:C :c)""")
    reasoner = Reasoner(stated.axioms, Budget())
    assert not isinstance(reasoner.inconsistency(), Undecided)
    classes = [name for name in stated.entities if name.iri[-2:] in ("#A", "#B", "#C", "#D")]
    assert {name.iri[-1] for name in classes if isinstance(reasoner.is_empty(name), Undecided)} == {"A", "B"}
    assert isinstance(reasoner.entails(axiom(f"SubClassOf(:C {use})")), Undecided)


def test_a_misdefined_datatype_is_reported_though_nothing_uses_it():
    result = report("DatatypeDefinition(xsd:base64Binary xsd:Name) SubClassOf(:A :B)")
    assert result.complete.emptiness
    assert [one.message for one in findings(result, "outside-profile")] == [
        "OWL 2 DL does not allow a definition of a built-in datatype"
    ]


@pytest.mark.parametrize(
    ("restriction", "holds_of_all"),
    [
        ("DataSomeValuesFrom(owl:topDataProperty xsd:anyURI)", True),
        ("DataMinCardinality(2 owl:topDataProperty xsd:boolean)", True),
        ("DataMinCardinality(3 owl:topDataProperty xsd:boolean)", None),
        ("DataSomeValuesFrom(owl:topDataProperty :Unknown)", None),
    ],
)
def test_everything_has_every_value_by_the_top_data_property(restriction, holds_of_all):
    assert follows("SubClassOf(:A :B)", f"SubClassOf(:A {restriction})") is holds_of_all


def test_a_domain_is_redundant_through_a_chain_whose_first_step_it_is_about():
    result = report("""SubObjectPropertyOf(ObjectPropertyChain(:s :t) :r) ObjectPropertyDomain(:s :C)
        ObjectPropertyDomain(:r :C) ObjectPropertyRange(:s ObjectSomeValuesFrom(:t :D))""")
    (finding,) = findings(result, "redundant-axiom")
    assert texts(finding.because) == {"s Range t some D", "s o t SubPropertyOf r", "r Domain C"}


def test_a_declared_individual_beside_a_rule_is_not_taken_for_a_written_axiom():
    result = report("""Declaration(NamedIndividual(:old)) AnnotationAssertion(owl:deprecated :old "true"^^xsd:boolean)
        DLSafeRule(Body(ClassAtom(:A Variable(:x))) Head(ClassAtom(:B Variable(:x))))""")
    assert findings(result, "deprecated-reference") == [] and result.consistent


def test_a_long_search_round_empty_classes_waits_until_they_are_mended():
    causes = " ".join(f"SubClassOf(:X :P{i}) SubClassOf(:X :Q{i}) DisjointClasses(:P{i} :Q{i})" for i in range(5))
    (waiting,) = findings(report(f"{causes} SubClassOf(:X :Z)"), "undecided")
    assert waiting.cause.code == "entangled" and "wait until the empty classes are mended" in waiting.help
    assert "  X SubClassOf Z" in waiting.details
    assert findings(report(f"{causes} SubClassOf(:X :Z)", effort=30), "undecided") == []


@pytest.mark.parametrize(("text", "consistent"), [("", True), ("Person", None)])
def test_an_empty_text_as_a_domain_states_nothing(tmp_path, text, consistent):
    path = tmp_path / "prov.ttl"
    path.write_text(f'<urn:p> a <{OWL}ObjectProperty> ; <{RDFS}domain> "{text}" .')
    (result,) = owl_xlite.check(path).ontologies
    assert result.consistent is consistent and [one.rule for one in result.findings] == ["malformed-axiom"]


def test_what_saturation_shows_does_not_wait_for_a_model_that_takes_all_the_time(monkeypatch):
    def never_ends(engine, view, folding=False):
        engine._budget.restart_clock(-1)
        engine._budget.begin()
        engine._budget.spend(1)

    if build() == "compiled":
        pytest.skip("compiled classes cannot be patched")
    monkeypatch.setattr(TableauEngine, "rule_out_everything", never_ends)
    text = """ClassAssertion(:C :c) SubClassOf(:A ObjectSomeValuesFrom(:r :B)) DisjointClasses(:A :D)
        SubClassOf(ObjectSomeValuesFrom(:r :B) :D)"""
    result = report(text, timeout=60)
    assert result.consistent is None and [one.name for one in findings(result, "empty-class")] == ["A"]


IN_UNDEFINED = 'DataSomeValuesFrom(:d DataIntersectionOf(:Code DataOneOf("x")))'
KEPT_OUT = 'DataPropertyAssertion(:e :a "x") ClassAssertion(DataAllValuesFrom(:e DataComplementOf(:Code)) :a)'


@pytest.mark.parametrize(
    ("more", "is_empty"),
    [
        ("ClassAssertion(:C :a)", False),
        (KEPT_OUT, True),
        ('SubClassOf(:A DataSomeValuesFrom(:e DataIntersectionOf(DataComplementOf(:Code) DataOneOf("x"))))', True),
    ],
)
def test_a_value_is_put_into_an_undefined_datatype_only_if_nothing_keeps_it_out(more, is_empty):
    reasoner = Reasoner(ontology(f"SubClassOf(:A {IN_UNDEFINED}) {more}").axioms)
    reasoner.inconsistency()
    assert reasoner.is_empty(Class(NAMESPACE + "A")) is is_empty


def test_a_later_question_does_not_keep_that_value_out_of_the_kept_model():
    stated = f'SubClassOf(:A {IN_UNDEFINED}) DataPropertyAssertion(:e :a "x")'
    reasoner = Reasoner(ontology(stated).axioms)
    reasoner.inconsistency()
    assert reasoner.is_empty(Class(NAMESPACE + "A")) is False
    kept_out = "ObjectIntersectionOf(ObjectOneOf(:a) DataAllValuesFrom(:e DataComplementOf(:Code)))"
    both = axiom(f"DisjointClasses(:A ObjectSomeValuesFrom(:r {kept_out}))")
    assert isinstance(reasoner.entails(both), Proved)


def test_an_anatomy_with_parts_and_wholes_is_decided(corpus):
    """NBO imports a part of Uberon, in which most classes have too many kinds of successor for saturation."""
    (result,) = owl_xlite.check(corpus / "projects/nbo/src/ontology/nbo-edit.owl", select=["empty-class"]).ontologies
    assert result.complete.emptiness
    assert {one.name.strip("'") for one in result.findings} == {
        "increased amount of liquid in a single drinking act",
        "increased amount of liquid in drinking regulation",
        "polydipsia",
    }
