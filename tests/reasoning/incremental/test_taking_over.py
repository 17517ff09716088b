"""Engines that were taken over from other versions of an ontology, before the oracles."""

import random
from collections import Counter
from dataclasses import replace
from itertools import permutations

import pytest

from owl_xlite.model import axioms as ax, expressions as owl
from owl_xlite.reasoning import pipeline
from owl_xlite.reasoning.budget import OUT_OF_STEPS, Budget
from owl_xlite.reasoning.engines.tableau.engine import TableauEngine
from owl_xlite.reasoning.incremental import recalling
from owl_xlite.reasoning.normal.compiler import compile_theory
from owl_xlite.reasoning.normal.translation import Vocabulary
from owl_xlite.reasoning.normal.view import View
from owl_xlite.reasoning.questions import Emptiness
from owl_xlite.reasoning.reasoner import Reasoner, emptiness_of
from owl_xlite.reasoning.tuning import LEAST, USUAL, Tuning
from owl_xlite.reasoning.verdict import NONE, REFUTED, Refuted
from tests.oracles.completion import unfinished_in
from tests.oracles.judge import CONTRADICTION
from tests.reasoning import data_generators, generators, shortcut_generators
from tests.reasoning.firing import fired_by
from tests.reasoning.incremental.versions import ontology_of
from tests.reasoning.test_limits_of_shortcuts import CASES, case_of
from tests.reasoning.trials import EFFORT, WrongAnswer, claim_of, run

TAKEN_IN = (
    *(ax.SubClassOf, ax.EquivalentClasses, ax.DisjointClasses, ax.DisjointUnion, ax.Assertion),
    *(ax.PropertyDomain, ax.PropertyRange, ax.FunctionalProperty, ax.InverseFunctionalObjectProperty),
)
"""An edit of most other axioms starts the engines afresh."""
CROWDED = Tuning(contexts_per_filler=0, excess_contexts=0, contexts_per_nominal=0)
WAYS = {"as usual": USUAL, "with every threshold at its least": replace(LEAST, retractions=12), "crowded": CROWDED}


def reasoners_for(versions, tuning=None):
    """No answer is kept from one to the next, so that the engines give them all."""
    memory = recalling.Memory()
    for axioms in versions:
        if memory.answers:
            memory.answers.verdicts.clear()
            memory.answers.emptiness.clear()
        reasoner = memory.reasoner_for(ontology_of(axioms), Budget(EFFORT, tuning=tuning), recalls=True)
        yield reasoner
        memory.retire(reasoner)


def random_versions(axioms):
    rng, edited = random.Random(len(axioms)), [one for one in axioms if isinstance(one, TAKEN_IN)]
    absent = set(rng.sample(edited, len(edited) // 2))
    for _ in range(6):
        yield [one for one in axioms if one not in absent]
        absent ^= set(rng.sample(edited, min(len(edited), rng.randint(1, 3))))


def simple_goals(axioms):
    entities = sorted(owl.entities_in(axioms), key=str)
    classes = [one for one in entities if type(one) is owl.Class and one not in owl.BUILT_IN][:5]
    individuals = [one for one in entities if type(one) is owl.NamedIndividual][:3]
    return [
        *map(emptiness_of, classes),
        *(ax.SubClassOf(*pair) for pair in permutations(classes, 2)),
        *(ax.ClassAssertion(name, individual) for name in classes for individual in individuals),
    ]


def compare_with_cold(warm, questions):
    cold = Reasoner(warm.axioms, Budget(EFFORT, tuning=USUAL))
    for goal, without in questions:
        verdict = warm.entails(goal, without)
        if {claim_of(verdict), claim_of(cold.entails(goal, without))} == {True, False}:
            raise WrongAnswer(f"entails says {claim_of(verdict)}", f"{goal} without {without} of {warm.axioms}")
        if claim_of(verdict) and not verdict.axioms <= warm.stated:
            raise WrongAnswer("entails uses an axiom that is gone", f"{goal}: {verdict}")


def check_edited(trial):
    """The oracles judge the drawn goals. A reasoner that starts from nothing judges many more, for less."""
    for number, warm in enumerate(reasoners_for(random_versions(trial.axioms))):
        absent = set(trial.axioms) - warm.stated
        trial.expect_verdict("inconsistency", absent, CONTRADICTION, warm.inconsistency())
        if isinstance(warm.inconsistency(), Refuted):
            if warm.has_taken_over and warm._base.inconsistency.stage == "earlier-model":
                assert list(unfinished_in(warm._base.engines.tableau.model._search)) == []
            for goal in trial.goals[number : number + 1]:
                trial.expect_verdict("entails", absent, goal, warm.entails(goal))
            compare_with_cold(warm, [(goal, NONE) for goal in simple_goals(trial.axioms)])


@pytest.mark.parametrize(
    "language",
    [
        *(generators.Horn, generators.HornCounting, generators.Abox, generators.Nominals),
        *(shortcut_generators.Regions, shortcut_generators.CodeLists, shortcut_generators.Rules),
        *(data_generators.Datatypes, data_generators.Identification),
    ],
)
def test_answers_stay_right_when_engines_are_taken_over(language):
    run(check_edited, language, seeds=6, first=900, undecided=0.2, ways=WAYS, fires=fired_by(check_edited, language))


@pytest.mark.parametrize("name", CASES)
def test_each_axiom_of_a_hard_case_can_go_and_come_back(name):
    axioms, goals = case_of(CASES[name])
    versions = [version for axiom in axioms for version in (axioms, [one for one in axioms if one is not axiom])]
    for warm in reasoners_for([axioms, *versions]):
        questions = [(goal, {axiom}) for goal in goals for axiom in warm.axioms]
        compare_with_cold(warm, [*questions, *((goal, NONE) for goal in [*goals, *simple_goals(axioms)[:5]])])


NARROWED = "Sub(:A some(:r :B)) Sub(:A only(:r :C)) Sub(:B some(:s :D)) Sub(:B only(:s :E))"
NO_A = "Sub(:A owl:Nothing)"


def emptiness_by_abstraction(*edits):
    """For each version whether A is empty, or None if another stage decided it."""
    tuning, name = replace(CROWDED, tally=Counter()), case_of(NO_A).axioms[0].sub
    for reasoner in reasoners_for([case_of(f"{NARROWED} {edit}").axioms for edit in edits], tuning):
        answer = reasoner.is_empty(name)
        yield answer if tuning.tally.pop("abstraction", 0) else None


@pytest.mark.parametrize("added", ["Apart(:D :E)", "ObjectPropertyRange(:r not(:C))"])
def test_an_abstract_element_takes_in_what_is_added_and_loses_it_again(added):
    assert list(emptiness_by_abstraction("", added, "")) == [False, True, False]


def test_a_clash_with_a_fact_of_a_removed_axiom_does_not_end_the_abstraction():
    returning = "Sub(:D only(inverse(:s) only(inverse(:r) :K)))"
    assert list(emptiness_by_abstraction(returning, "Apart(:A :K)")) == [False, False]


def test_a_new_axiom_about_all_things_spares_the_values_of_the_model():
    values = 'DataPropertyAssertion(:p :a "1") DataPropertyAssertion(:p :a "2")'
    versions = [case_of(values).axioms, case_of(f"{values} Sub(owl:Thing ObjectOneOf(:a))").axioms]
    assert [claim_of(reasoner.inconsistency()) for reasoner in reasoners_for(versions)] == [False, False]


def test_a_rule_binds_nothing_once_the_last_name_is_gone():
    (named, *unnamed), (goal,) = case_of(
        "Is(:D :a) Sub(:A ObjectHasValue(:r _:x)) ObjectPropertyRange(:r :B) Sub(:C ObjectOneOf(_:x))"
        "DLSafeRule(Body(ClassAtom(owl:Thing ?x)) Head(ClassAtom(:A ?x))) | Sub(:C :B)"
    )
    reasoners = reasoners_for([[*unnamed, named], unnamed])
    assert [claim_of(reasoner.entails(goal)) for reasoner in reasoners] == [True, False]


def test_a_graph_that_may_be_no_model_is_not_taken_over():
    axioms = case_of("Is(DataSomeValuesFrom(:p xsd:integer) :a) DatatypeDefinition(xsd:integer xsd:string)").axioms
    view = View(compile_theory(Vocabulary(), axioms, USUAL))
    earlier, later = TableauEngine(view, Budget()), TableauEngine(view, Budget())
    assert claim_of(earlier.rule_out_everything(view)) is None and earlier.model
    later.take_over(earlier, NONE)
    assert later.catch_up(view) is None


def test_the_bounds_from_a_model_hold_of_the_present_version():
    before, *now = case_of("Sub(:A :B) Is(:A :a) SameIndividual(:a :b)").axioms
    (same,), individual = [one.operands for one in now if type(one) is ax.SameIndividual], now[0].individual
    reasoners = reasoners_for([[before, *now], now])
    assert claim_of(next(reasoners).inconsistency()) is False
    later = next(reasoners)
    assert later.maybe_merged() == [sorted(same, key=str)]
    forced, possible = later.modelled_classes(individual)
    assert before.sub in possible
    assert before.sup not in forced


def test_a_rule_follows_a_chain_through_the_member_of_a_class_that_now_names_individuals():
    before = case_of(
        "Chain(inverse(:r) :s) :t) Is(:B :a) Is(:B :b)"
        "DLSafeRule(Body(ObjectPropertyAtom(:t ?x ?y)) Head(ClassAtom(owl:Nothing ?y)))"
    ).axioms
    (added,), (goal,) = case_of(f"Sub(:A and(ObjectHasValue(:r :a) ObjectHasValue(:s :b))) | {NO_A}")
    assert [claim_of(reasoner.entails(goal)) for reasoner in reasoners_for([before, [*before, added]])] == [False, True]


FLEET = case_of("Sub(:Sloop :Boat) Apart(:Boat :Port) Is(:Port :kiel) Is(:Sloop :petrel)").axioms


def stages_of_models(versions):
    return [reasoner.inconsistency() and reasoner._base.inconsistency.stage for reasoner in reasoners_for(versions)]


def fleet_with(*texts):
    return [FLEET, *([*FLEET, *case_of(text).axioms] for text in texts)]


def test_a_model_outlives_an_inconsistent_version():
    versions = fleet_with("Sub(:Port :Sloop)", "Sub(:Port :Place)")
    assert [claim_of(reasoner.inconsistency()) for reasoner in reasoners_for(versions)] == [False, True, False]
    assert stages_of_models(versions) == ["tableau-model", "earlier-model", "earlier-model"]


def test_engines_are_replaced_in_time(monkeypatch):
    monkeypatch.setattr(recalling, "VERSIONS_PER_START", 2)
    versions = fleet_with("Is(:Boat :tern)", "Is(:Boat :gull)", "Is(:Boat :skua)")
    assert stages_of_models(versions) == ["tableau-model", "earlier-model"] * 2


def test_new_engines_get_a_question_on_which_the_earlier_ones_ran_out(monkeypatch):
    def member(question):
        return OUT_OF_STEPS if question.base.engines.has_taken_over else REFUTED

    monkeypatch.setitem(
        pipeline._ROUTES, Emptiness, [pipeline.Stage("", Emptiness, bool, member, None, pipeline.ANSWER)]
    )
    reasoners = reasoners_for(fleet_with("Is(:Boat :tern)"))
    assert [reasoner.inconsistency() and reasoner.is_empty(FLEET[0].sub) for reasoner in reasoners] == [False, False]
