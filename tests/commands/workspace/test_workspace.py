"""A workspace answers as the functions do, sees changes at a refresh and only then, and gives its memory back."""

import gc
import pickle
import random
import sys
import threading
import weakref
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest
import rdflib

import owl_xlite
from owl_xlite import Workspace
from owl_xlite.model import axioms as ax, expressions as owl
from owl_xlite.reasoning.budget import Budget
from owl_xlite.reasoning.incremental import recalling
from owl_xlite.reasoning.reasoner import Reasoner
from owl_xlite.reasoning.tuning import Tuning
from owl_xlite.syntax.imports import library
from tests.reasoning import generators
from tests.reasoning.trials import tuned
from tests.seeds import SEED_FACTOR

EX = "http://example.org/"
ERRORS = ["inconsistent-ontology", "empty-class", "empty-property", "unresolved-import", "undecided"]
POTS = "SubClassOf(:Jug :Pot) DisjointClasses(:Pot :Lid) ClassAssertion(:Jug :toby)"
EWER = "SubClassOf(:Ewer :Jug) SubClassOf(:Ewer :Lid)"


@pytest.fixture(autouse=True)
def _in_a_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def text(name, *lines):
    return f"Prefix(:=<{EX}>) Ontology(<{EX}{name}>\n" + "\n".join(map(str, lines)) + "\n)"


def write(name, *lines):
    Path(f"{name}.ofn").write_text(text(name, *lines), encoding="utf-8")
    return f"{name}.ofn"


def empty_in(report):
    return {finding.entity.removeprefix(EX) for finding in report.findings if finding.rule == "empty-class"}


@pytest.fixture
def shop():
    write("pots", POTS)
    return write("shop", f"Import(<{EX}pots>)", "SubClassOf(:Ewer :Jug)")


QUESTIONS = [
    ("check", (), {}),
    ("check", (), {"select": ERRORS}),
    ("check", (), {"extend_select": ["publishing"], "with_imports": True}),
    ("check", (), {"with_repair": True}),
    ("check", (), {"data": "data.ofn"}),
    ("entails", ("toby Type Pot",), {}),
    ("entails", ("Pot SubClassOf Jug",), {}),
    ("entails", ("Ewer SubClassOf Pot",), {"explanations": 2}),
    ("entails", ("Pot SubClassOf Lid",), {"finite": True}),
    ("entails", (), {"all_of": "data.ofn"}),
    ("classify", (), {}),
    ("classify", (), {"of": "Jug or Lid"}),
    ("classify", (), {"property_values": True}),
    ("query", ("CONSTRUCT { ?x a :Ware } WHERE { ?x a :Pot }",), {}),
    ("query", ("SELECT ?x { ?x a :Pot }",), {}),
]


@pytest.mark.parametrize("seed", range(3))
def test_in_any_order_it_answers_as_the_functions_do(shop, seed, monkeypatch):
    monkeypatch.setattr(recalling, "FEW_AXIOMS", 0)
    write("data", "ClassAssertion(:Lid :toby)")
    with Workspace(shop) as workspace:
        for _ in range(2):
            for name, args, options in random.Random(seed).sample(QUESTIONS, len(QUESTIONS)):
                expected = getattr(owl_xlite, name)(shop, *args, **options)
                found = getattr(workspace, name)(*args, **options)
                assert (found.render("json"), found.files) == (expected.render("json"), expected.files), name
                if "with_repair" in options:
                    assert found.render("html") == expected.render("html")
            write("pots", POTS, "SubClassOf(:Ewer :Lid)")
            workspace.refresh()


def test_nothing_changes_until_refresh_and_then_only_that_file_is_parsed(shop, monkeypatch):
    workspace = Workspace(shop)
    parsed, parse = [], library.parse
    monkeypatch.setattr(library, "parse", lambda *given: parsed.append(given[1].path) or parse(*given))
    write("pots", POTS, "SubClassOf(:Ewer :Lid)")
    assert not empty_in(workspace.check())
    workspace.refresh()
    assert empty_in(workspace.check()) == {"Ewer"}
    workspace.refresh()
    assert (parsed, workspace.files) == (["pots.ofn"], ("shop.ofn", "pots.ofn"))


def test_unsaved_text_stands_until_it_is_taken_back(shop):
    workspace = Workspace(shop)
    workspace.refresh({Path("pots.ofn").absolute(): text("pots", POTS, "", "SubClassOf(:Ewer :Lid)")})
    workspace.refresh()
    (finding,) = workspace.check(select=ERRORS).findings
    assert ("pots.ofn", 4) in [(one.file, one.line) for one in finding.because]
    with pytest.raises(owl_xlite.OwlXliteError, match="unsaved"):
        workspace.check(fix=True)
    workspace.refresh({"pots.ofn": None})
    assert not empty_in(workspace.check())


def test_unsaved_text_needs_no_file_and_has_no_encoding():
    xml = f"""<?xml version="1.0" encoding="ISO-8859-1"?>
    <rdf:RDF xmlns:rdf="{rdflib.RDF}" xmlns:rdfs="{rdflib.RDFS}" xmlns:owl="{rdflib.OWL}">
    <owl:Ontology rdf:about="{EX}pots"/>
    <owl:Class rdf:about="{EX}Jug"><rdfs:label>Krüglein</rdfs:label></owl:Class></rdf:RDF>"""
    workspace = Workspace("new.ofn", unsaved={"new.ofn": text("new", f"Import(<{EX}pots>)"), "pots.owl": xml})
    assert workspace.names.of(owl.Class(EX + "Jug")) == "Krüglein"


def test_it_follows_imports_catalogs_and_the_configuration(shop):
    Path("owl-xlite.toml").write_text('select = ["empty-class"]')
    workspace = Workspace(shop, config="owl-xlite.toml")
    Path("other.ofn").write_text(text("pots", POTS, EWER))
    Path("catalog-v001.xml").write_text(
        f'<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog"><uri name="{EX}pots" uri="other.ofn"/></catalog>'
    )
    workspace.refresh()
    assert [finding.rule for finding in workspace.check().findings] == ["empty-class"]
    Path("owl-xlite.toml").write_text('select = ["unresolved-import"]')
    Path("other.ofn").unlink()
    Path("pots.ofn").unlink()
    workspace.refresh()
    assert [finding.rule for finding in workspace.check().findings] == ["unresolved-import"]


def test_a_broken_file_gives_no_old_answer_and_can_be_mended(shop):
    with pytest.raises(owl_xlite.InputError, match="absent"):
        Workspace("absent.ofn")
    workspace = Workspace(shop)
    for call in (lambda: workspace.refresh({shop: "Ontology(\nSubClassOf("}), workspace.check, workspace.classify):
        with pytest.raises(owl_xlite.InputError) as caught:
            call()
        assert (caught.value.path, caught.value.line, workspace.files) == (shop, 2, (shop,))
    workspace.refresh({shop: None})
    assert workspace.entails("Ewer SubClassOf Pot")


def test_a_graph_is_taken_as_it_was_until_refresh():
    graph = rdflib.Graph().parse(data=f"@prefix : <{EX}>. :Jug a <{rdflib.OWL.Class}>. :Pot a <{rdflib.OWL.Class}>.")
    jug, pot = rdflib.URIRef(EX + "Jug"), rdflib.URIRef(EX + "Pot")
    workspace = Workspace(graph, select=["stray-whitespace"], namespaces=[EX])
    graph += [(jug, rdflib.RDFS.subClassOf, pot), (jug, rdflib.RDFS.comment, rdflib.Literal(" pours"))]
    assert (workspace.entails("Jug SubClassOf Pot").holds, len(workspace.check().findings)) == (False, 0)
    workspace.refresh()
    assert (workspace.entails("Jug SubClassOf Pot").holds, len(workspace.check().findings)) == (True, 1)


def test_a_folder_is_checked_and_refreshed(shop):
    workspace = Workspace(".")
    assert workspace.check().render("json") == owl_xlite.check(".").render("json")
    write("more", POTS, EWER)
    write("pots", POTS, "SubClassOf(:Ewer :Lid)")
    workspace.refresh()
    assert workspace.check().render("json") == owl_xlite.check(".").render("json")
    with pytest.raises(owl_xlite.OwlXliteError, match="several sources"):
        Workspace(shop, "pots.ofn").classify()


def test_fix_edits_the_files_and_takes_the_edits_in():
    path = write("pots", "Declaration(Class(:Pot))", f'AnnotationAssertion(<{rdflib.RDFS.label}> :Pot "pot ")')
    workspace = Workspace(path, select=["stray-whitespace"], namespaces=[EX])
    assert [finding.rule for finding in workspace.check(fix=True).fixed] == ["stray-whitespace"]
    assert '"pot"' in Path(path).read_text()
    assert not workspace.check().findings


def test_questions_share_one_search_for_a_model_and_a_refresh_keeps_it(shop, monkeypatch):
    monkeypatch.setattr(recalling, "FEW_AXIOMS", 0)
    searches, search = [], Reasoner._search_for_model
    monkeypatch.setattr(Reasoner, "_search_for_model", lambda *args: searches.append(1) or search(*args))
    workspace = Workspace(shop)
    asked = ["toby Type Pot", "Pot SubClassOf Jug", "Ewer SubClassOf Pot"]
    assert [workspace.entails(one).holds for one in asked] == [True, False, True]
    workspace.refresh({"pots.ofn": text("pots", POTS, "SubClassOf(:Cork :Lid)")})
    assert [workspace.entails(one).holds for one in asked] == [True, False, True]
    assert len(searches) == 1


def test_questions_and_checks_pass_one_model_on_from_edit_to_edit(shop, monkeypatch):
    monkeypatch.setattr(recalling, "FEW_AXIOMS", 0)
    with tuned(Tuning(tally=(tally := Counter()))):
        workspace = Workspace(shop)
        for name in ("Flask", "Urn"):
            workspace.refresh({"pots.ofn": text("pots", POTS, f"SubClassOf(:Pot ObjectUnionOf(:Vase :{name}))")})
            assert workspace.entails(f"toby Type Vase or {name}")
            assert not workspace.check(select=ERRORS).findings
            assert workspace.entails("toby Type Lid").holds is False
    assert tally["tableau-model"] == 1


def test_why_not_is_about_the_version_that_was_asked(shop):
    expected = owl_xlite.entails(shop, "Pot SubClassOf Jug")
    with Workspace(shop) as workspace:
        answer = workspace.entails("Pot SubClassOf Jug")
        workspace.refresh({shop: text("shop", "SubClassOf(:Pot :Jug)")})
    assert pickle.loads(pickle.dumps(answer)).render("text") == expected.render("text")
    assert answer.answers[0].counterexample


def test_each_question_has_the_whole_time_limit(shop, monkeypatch):
    now = [0.0]
    monkeypatch.setattr("time.monotonic", lambda: now[0])
    workspace = Workspace(shop, timeout=10)
    assert workspace.entails("Ewer SubClassOf Pot")
    now[0] = 3600
    assert workspace.entails("toby Type Pot or Lid")


def test_a_question_that_a_used_reasoner_gives_up_goes_to_a_new_one(shop, monkeypatch):
    workspace = Workspace(shop)
    assert workspace.entails("Ewer SubClassOf Pot")
    worn = workspace._load()._reasoner.budget
    worn.effort = 0
    assert workspace.entails("toby Type Pot or Lid")


def test_cancel_stops_the_running_call_of_that_workspace_alone(shop):
    started, cancelled = threading.Event(), threading.Event()

    def wait(phase, done, total):
        if phase == "consistency":
            started.set()
            assert cancelled.wait(60)

    workspace, other = Workspace(shop, progress=wait), Workspace(shop, progress=wait)
    with ThreadPoolExecutor() as pool:
        stopped = pool.submit(workspace.entails, "toby Type Pot")
        assert started.wait(60)
        going_on = pool.submit(other.check)
        workspace.cancel()
        cancelled.set()
        with pytest.raises(owl_xlite.Cancelled):
            stopped.result()
        assert going_on.result().ontologies[0].consistent
    assert workspace.entails("toby Type Pot")
    assert not Budget.is_interrupted


def test_a_long_search_looks_for_a_cancellation():
    calls = []
    budget = Budget(checkpoint=lambda: calls.append(1)).afresh()
    calls.clear()
    for _ in range(100):
        budget.spend(1000)
    assert calls


def test_threads_share_a_workspace_and_have_their_own(shop):
    shared = Workspace(shop)

    def work(number):
        with Workspace(shop, unsaved={shop: text("shop", POTS, f"SubClassOf(:Ewer{number} :Jug)")}) as own:
            shared.refresh()
            return own.entails(f"Ewer{number} SubClassOf Pot").holds, shared.entails("Pot SubClassOf Ewer").holds

    interval = sys.getswitchinterval()
    sys.setswitchinterval(1e-5)
    try:
        with ThreadPoolExecutor(4) as pool:
            assert set(pool.map(work, range(8))) == {(True, False)}
    finally:
        sys.setswitchinterval(interval)
    assert gc.isenabled()


def test_closing_frees_the_ontology_though_results_are_kept():
    workspace = Workspace(write("pots", POTS, EWER, "SubClassOf(:Gone :Jug)"))
    results = [workspace.check(), workspace.entails("toby Type Pot"), workspace.query("ASK { ?x a :Pot }")]
    held = [weakref.ref(workspace.ontology), weakref.ref(ax.SubClassOf(owl.Class(EX + "Gone"), owl.Class(EX + "Jug")))]
    workspace.close()
    assert [reference() for reference in held] == [None, None]
    assert all(result.render("json") for result in results)
    with pytest.raises(owl_xlite.OwlXliteError, match="closed"):
        workspace.check()


@pytest.mark.parametrize(
    "call",
    [
        lambda path: Workspace(3),
        lambda path: Workspace(path, efort=2),
        lambda path: Workspace(path, select=3),
        lambda path: Workspace(path).check(config="owl-xlite.toml"),
        lambda path: Workspace(path).entails(3),
        lambda path: Workspace(path).refresh({path: b"bytes"}),
        lambda path: Workspace(path).refresh({3: "text"}),
    ],
)
def test_wrong_arguments(shop, call):
    with pytest.raises(owl_xlite.OwlXliteError) as caught:
        call(shop)
    assert isinstance(caught.value, TypeError)


def faults_in(report):
    return report.ontologies[0].consistent, {(one.rule, one.entity) for one in report.findings if one.entity}


@pytest.mark.parametrize("seed", range(4 * SEED_FACTOR))
def test_after_each_random_edit_the_findings_are_those_of_a_cold_check(seed, monkeypatch):
    monkeypatch.setattr(recalling, "FEW_AXIOMS", 0)
    rng, language = random.Random(seed), (generators.Horn, generators.Abox)[seed % 2](seed + 2)
    files = {"a": [f"Import(<{EX}b>)"], "b": language.premises()[:4]}
    write("b", *files["b"])
    workspace = Workspace(write("a", *files["a"]))
    for number in range(12):
        name = rng.choice("ab")
        if files[name][1:] and rng.random() < 0.4:
            del files[name][rng.randrange(1, len(files[name]))]
        else:
            files[name].append(language.axiom())
        write(name, *files[name])
        workspace.refresh()
        assert faults_in(workspace.check(select=ERRORS)) == faults_in(owl_xlite.check("a.ofn", select=ERRORS))
        if number % 3 == 0:
            assert workspace.check().render("json") == owl_xlite.check("a.ofn").render("json")


def test_what_is_kept_does_not_grow_with_the_edits(shop, monkeypatch):
    monkeypatch.setattr(recalling, "FEW_AXIOMS", 0)
    workspace, ontologies = Workspace(shop), []
    for number in range(10):
        workspace.refresh({shop: text("shop", POTS, EWER.replace("Ewer", f"Ewer{number}"))})
        assert empty_in(workspace.check(select=ERRORS)) == {f"Ewer{number}"}
        ontologies.append(weakref.ref(workspace.ontology))
    gc.collect()
    kept = workspace._memory.answers
    assert [reference() for reference in ontologies[:-1]] == [None] * 9
    assert {str(goal.sub) for goal, _ in kept.verdicts} == {f"<{EX}Ewer9>"}
    assert {one.iri.removeprefix(EX) for one in kept.emptiness} == {"Ewer9", "Jug", "Lid", "Pot"}
