"""Many files as one project: shared imports, modules, and what a folder run passes over."""

import json
from collections import Counter
from pathlib import Path

import pytest

import owl_xlite
from owl_xlite.findings.registry import built_in_rules
from owl_xlite.reasoning.reasoner import Reasoner
from owl_xlite.rules import context
from owl_xlite.rules.sharing import ABOUT_THE_CLOSURE
from owl_xlite.syntax.imports import library
from tests.cli.support import EX, FAULTY, REDUNDANT, run_in_process, write

HOME = "http://example.org/"


@pytest.fixture(autouse=True)
def in_a_scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def module(name, axioms=(), imports=(), home=HOME):
    imported = [f"Import(<{one if ':' in one else HOME + one}>)" for one in imports]
    write(f"p/{name}.ofn", [*imported, *axioms], iri=home + name)


def faults(report, rule="empty-class"):
    found = [(Path(each.path).stem, one) for each in report.ontologies for one in each.findings if one.rule == rule]
    return sorted((stem, one.name or Path(one.file).stem) for stem, one in found)


def test_a_fault_in_a_shared_import_stays_with_its_file():
    module("z", FAULTY)
    module("a", ["SubClassOf(:Stray :CatDog)"], ["z"])
    module("b", ["SubClassOf(:Pug :Dog)"], ["a", "z"])
    report = owl_xlite.check("p")
    assert faults(report) == [("a", "Stray"), ("z", "CatDog"), ("z", "CatPuppy")]
    assert "p/b.ofn: Reported with other files: 3 findings." in str(report).replace("\\", "/")
    assert [name for _, name in faults(owl_xlite.check("p/b.ofn", "p/a.ofn"))] == ["CatDog", "CatPuppy", "Stray"]


def test_the_same_fault_in_unrelated_files_or_for_other_reasons_is_not_a_repeat():
    module("z", ["Declaration(Class(:X))", "DisjointClasses(:Dog :Cat)"])
    module("a", ["SubClassOf(:X :Dog)", "SubClassOf(:X :Cat)"], ["z"])
    module("b", ["SubClassOf(:X owl:Nothing)"], ["z"])
    module("c", ["SubClassOf(:X owl:Nothing)"])
    assert faults(owl_xlite.check("p")) == [("a", "X"), ("b", "X"), ("c", "X")]


def test_a_missing_import_is_reported_once_and_leaves_every_importer_incomplete():
    for name in "ab":
        module(name, ["SubClassOf(:A :B)"], ["x:gone"])
    report = owl_xlite.check("p")
    assert faults(report, "unresolved-import") == [("a", "a")]
    assert [each.consistent for each in report.ontologies] == [None, None]


def test_files_are_parsed_once_and_a_cycle_shares_one_reasoner(monkeypatch):
    module("z", FAULTY[3:], ["a"])
    module("a", REDUNDANT, ["b"])
    module("b", ["SubClassOf(:Pug :Dog)", "SubClassOf(:Pug :Animal)"], ["z"])
    module("top", ["SubClassOf(:Stray :CatDog)"], ["a"])
    alone = {(one.rule, one.file, one.line) for path in Path("p").iterdir() for one in owl_xlite.check(path).findings}
    parsed, reasoners, parse = Counter(), [], library.parse
    monkeypatch.setattr(library, "parse", lambda *given: parsed.update([given[1].path]) or parse(*given))
    monkeypatch.setattr(context, "Reasoner", lambda *given, **more: reasoners.append(given) or Reasoner(*given, **more))
    report = owl_xlite.check("p")
    assert (list(parsed.values()), len(reasoners)) == ([1] * 4, 2)
    assert faults(report, "redundant-axiom") == [("a", "a"), ("b", "b")]
    assert {(one.rule, one.file, one.line) for one in report.findings} <= alone
    assert [name for _, name in faults(report)] == ["Stray", "CatDog", "CatPuppy"]
    assert report.render("json") == owl_xlite.check("p", jobs=2).render("json")
    assert set(ABOUT_THE_CLOSURE) <= built_in_rules("check").keys()


def test_a_shared_file_is_typed_by_each_closure_that_it_is_in():
    head = f"@prefix : <{EX}> . @prefix owl: <http://www.w3.org/2002/07/owl#> .\n"
    write("p/data.ttl", f"{head}<{HOME}data> a owl:Ontology . :rex :likes :rex .")
    module("a", ["IrreflexiveObjectProperty(:likes)"], ["data"])
    module("b", ["Declaration(AnnotationProperty(:likes))", "DisjointObjectProperties(:p :q)"], ["data"])
    module("c", ["AsymmetricObjectProperty(:likes)"], ["data"])
    assert [each.consistent for each in owl_xlite.check("p").ontologies] == [False, True, False, True]


@pytest.mark.parametrize("version", [1, 2])
def test_what_a_baseline_hides_for_one_file_stays_hidden_in_the_project(capsys, version):
    module("z", FAULTY[3:])
    module("a", ["SubClassOf(:Pug :Dog)"], ["z"])
    module("b", ["SubClassOf(:Pug :Dog)"], ["z"])
    accepted = {"empty-class": [EX + "CatDog", EX + "CatPuppy"]}
    entries = {"ontologies": {HOME + "b": accepted}}
    if version == 2:
        entries = {"files": [{"file": "p/b.ofn", "ontology": HOME + "b", "accepted": accepted}]}
    write("old.json", json.dumps({"baseline": version, **entries}))
    report = owl_xlite.check("p", baseline="old.json")
    assert (faults(report), report.baselined, report.stale_baseline_entries) == ([], 2, 0)
    run_in_process(capsys, "check", "p", "--write-baseline", "new.json")
    assert all(owl_xlite.check(path, baseline="new.json").passed("note") for path in Path("p").iterdir())


def test_with_imports_checks_the_modules_of_the_project_and_no_others(capsys):
    module("all", imports=["pets", "imports/extract", "http://theirs.example.com/lib"])
    module("pets", REDUNDANT, ["deep/base"])
    module("deep/base", ["SubClassOf(:A :A)"])
    write("p/imports/extract.ofn", REDUNDANT, iri=HOME + "imports/extract")
    module("lib", REDUNDANT, home="http://theirs.example.com/")
    assert "in 2 imported modules of the project; --with-imports" in run_in_process(capsys, "check", "p/all.ofn").out
    run = run_in_process(capsys, "check", "p/all.ofn", "--with-imports", "--format", "json")
    assert [Path(path).stem for path in run.paths] == ["all", "base", "pets"]
    assert {"redundant-axiom", "tautology"} <= set(run.rules)
    write("owl-xlite.toml", 'with-imports = true\nexclude = ["p/deep"]')
    assert len(run_in_process(capsys, "check", "p/all.ofn", "--format", "json").paths) == 2


def test_a_module_finds_its_imports_by_the_catalog_of_the_file_that_gathers_it():
    write("src/all.ofn", [f"Import(<{HOME}a>)"], iri=HOME + "all")
    module("a", REDUNDANT, ["x:lib"])
    write("far/away/it.ofn", [], iri="x:other")
    entries = f'<uri name="{HOME}a" uri="../p/a.ofn"/><uri name="x:lib" uri="../far/away/it.ofn"/>'
    write("src/catalog-v001.xml", f"<catalog>{entries}</catalog>")
    report = owl_xlite.check("src/all.ofn", with_imports=True)
    assert (faults(report, "unresolved-import"), faults(report, "redundant-axiom")) == ([], [("a", "a")])


def test_a_folder_run_counts_what_it_passed_over_and_lists_what_it_read():
    module("a", imports=["x:lib"])
    for name in ("one.json", "two.json", "README", ".hidden"):
        write(f"p/{name}", "{}")
    write("p/lib.xml", [], iri="x:lib")
    report = owl_xlite.check("p")
    assert str(report).endswith("Passed over: 3 files (2 .json, 1 without a suffix).")
    assert f"  - {Path('p/lib.xml')}" in report.render(unfold=True)


@pytest.mark.parametrize(
    ("options", "name"),
    [
        ({}, "pot"),
        ({"label_language": "de"}, "Topf"),
        ({"label_language": "fr"}, "pot"),
        ({"label_property": "skos:altLabel"}, "crock"),
        ({"label_property": "<x:short>", "label_language": "de"}, "T"),
    ],
)
def test_names_come_from_the_chosen_property_and_language(options, name):
    labels = ['rdfs:label :A "pot"@en', 'rdfs:label :A "Topf"@de-AT', '<x:short> :A "P"@en', '<x:short> :A "T"@de']
    labels.append('<http://www.w3.org/2004/02/skos/core#altLabel> :A "crock"')
    module("a", [*(f"AnnotationAssertion({label})" for label in labels), "SubClassOf(:A owl:Nothing)"])
    assert faults(owl_xlite.check("p", **options)) == [("a", name)]
    assert owl_xlite.entails("p/a.ofn", f"{name} SubClassOf owl:Nothing", **options).holds


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be"])
@pytest.mark.parametrize("name", ["owl-xlite.toml", "pyproject.toml"])
def test_a_configuration_is_read_in_any_form_of_unicode(capsys, name, encoding):
    module("a", REDUNDANT)
    Path(name).write_bytes('[tool.owl-xlite]\r\nfail-on = "warning"\r\n'.encode(encoding))
    assert run_in_process(capsys, "check", "p").status == 1
    Path(name).write_bytes("[tool.owl-xlite]\r\n\r\nfail = 1\r\n".encode(encoding))
    assert f"{name}:3: unknown key" in run_in_process(capsys, "check", "p").err
