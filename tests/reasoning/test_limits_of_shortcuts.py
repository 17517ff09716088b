"""For stages and shortcuts, an ontology just past what each may conclude. Random ones meet these too seldom."""

from collections import Counter

import pytest

from owl_xlite.model import expressions as owl
from owl_xlite.reasoning.budget import Budget
from owl_xlite.reasoning.reasoner import Reasoner, emptiness_of
from owl_xlite.reasoning.tuning import Tuning
from owl_xlite.reasoning.verdict import Proved, Refuted
from tests.oracles.judge import CONTRADICTION
from tests.reasoning.generators import Sroiq
from tests.reasoning.test_random_questions import check_starved, check_struck_off
from tests.reasoning.trials import THREE_WAYS, Case, Trial, tuned
from tests.reasoning.writing import ontology

_BEFORE_THE_TABLEAU = ["graph", "class-context", "saturation", "saturated-trees"]
TUNINGS = [*THREE_WAYS.values(), Tuning(off=frozenset(_BEFORE_THE_TABLEAU))]
SHORTHAND = {
    "Sub(": "SubClassOf(",
    "Apart(": "DisjointClasses(",
    "Is(": "ClassAssertion(",
    "some(": "ObjectSomeValuesFrom(",
    "only(": "ObjectAllValuesFrom(",
    "and(": "ObjectIntersectionOf(",
    "or(": "ObjectUnionOf(",
    "not(": "ObjectComplementOf(",
    "inverse(": "ObjectInverseOf(",
    "Chain(": "SubObjectPropertyOf(ObjectPropertyChain(",
    **{f"?{name}": f"Variable(:{name})" for name in "xyz"},
}
CLASH = "Sub(:A some(:r :B)) Sub(:A only(:r :C)) Apart(:B :C)"
LINK_BELOW_S = "SubObjectPropertyOf(:r :s) ObjectPropertyAssertion(:r :a :b)"
# Each is the axioms, and after a bar the goals.
CASES = {
    "a clash between assertions": "Is(:A :a) Is(:B :a) Apart(:A :B)",
    "a clash that the graph cannot see": f"{CLASH} Sub(:D :A) Sub(:E :A) | Sub(:A :Z)",
    "an only parent that holds of everything": "Sub(:A :B) Sub(owl:Thing :B)",
    "an assertion that an axiom calls for": "Sub(:A :B) Is(:A :a) Is(:B :a)",
    "a goal with two proofs": "Sub(:A some(:r :D)) Sub(some(:r :D) :B) Sub(:A some(:s :D)) Sub(some(:s :D) :C)"
    "| Sub(:A and(:B :C))",
    "a link to a context that is open": "Sub(:A or(:C :D)) Sub(:C some(:s :E)) Sub(:D some(:s :E))"
    "Sub(:A only(:s not(:E))) Sub(:Z some(:r :A))",
    "a guess in the kept model": "Is(or(:A :B) :a) | Is(:A :a) Is(:B :a)",
    "one parent and a conjunction": "Sub(:A :B) Sub(:B :C) Sub(:B some(:r :F)) Sub(and(:A :C) :E) Apart(:E :B)",
    "a definition that another axiom names": "TransitiveObjectProperty(:t) EquivalentClasses(:D and(:A some(:t :B)))"
    "Sub(:X :D) Sub(:X only(:t not(:B)))",
    "two parents": "Sub(:A :B) Sub(:A :C) Sub(:B some(:r :D)) Sub(:C only(:r not(:D)))",
    "the last of a wide disjointness": "Apart(:A :B :C) Sub(:X some(:r :A)) Sub(:X only(:r :C))",
    "just enough key values": "IdentificationConstraint(:A () (:p)) Sub(:A DataSomeValuesFrom(:p xsd:boolean))"
    "Sub(:B ObjectMinCardinality(2 :r :A))",
    "a path that comes back from an individual": "InverseObjectProperties(:r :s) Sub(:B ObjectHasValue(:r :a))"
    "ObjectPropertyAssertion(:s :a :b) ObjectPropertyAssertion(:r :b :b) Is(:C :b)"
    "PathDependency(:C :C (Path(:r :r) Path(:r :s)) Path(:r :r :s)) | Sub(:B :C)",
    "a key value that two individuals get": "InverseObjectProperties(:r :s)"
    "PathDependency(:C :C (Path(:s) Path(:t)) Path())"
    "Is(and(:C ObjectHasValue(:t :c)) :a) Is(and(:C ObjectHasValue(:t :c)) :b) DifferentIndividuals(:a :b)"
    "Sub(:B and(ObjectHasValue(:r :a) ObjectHasValue(:r :b)))",
    "two chains with one start": "Chain(:r :s) :t) Chain(:r :u) :t) Sub(:A some(:r some(:s :C)))"
    "Sub(:B some(:r some(:u :C))) | Sub(:A some(:t :C)) Sub(:B some(:t :C))",
    "a chain that another covers only by an axiom that is left out": "Chain(:r :u) :t) Chain(:r :s) :t)"
    "SubObjectPropertyOf(:s :u) Chain(:r :a) :t) SubObjectPropertyOf(:s :a) Sub(:B only(:t :C))"
    "Sub(:A some(inverse(:s) some(inverse(:r) :B))) | Sub(:A :C)",
    "a chain with a step that no loop takes in": "Chain(:u :t) :u) Chain(:u :r) :u) Chain(:r :s) :t)"
    "Sub(:A some(:u some(:r some(:s :B)))) | Sub(:A some(:u :B))",
    "a loop that another makes unnecessary": "Chain(:u :t) :u) Chain(:u :r) :u) Chain(:u :s) :u) Chain(:r :s) :t)"
    "Sub(:A some(inverse(:s) some(inverse(:r) some(inverse(:u) :B)))) Sub(:B only(:u :C)) | Sub(:A :C)",
    "a long way to a part": "TransitiveObjectProperty(:t) Sub(:A some(:t :B)) Sub(:B some(:t :C)) Sub(:C some(:t :D))"
    "Sub(:D some(:t :E)) Sub(:A some(:t :X)) Sub(:A some(:t :Y)) Sub(:A some(:t :Z)) Sub(:A some(:t :E))",
    "a parent that is derived again from itself": "Sub(:A :D) EquivalentClasses(:D and(:B some(:r :C)))",
    "a tree that says something of its parent": "Is(some(:r :B) :a) Sub(:B some(:s :C)) Is(not(:D) :a)"
    "Sub(:C only(inverse(:s) only(inverse(:r) :D)))",
    "a deep clash after a deep model": "Sub(:A some(:r some(:r some(:r :B)))) Apart(:X :Y)"
    "Sub(:Z some(:s some(:s some(:s and(:X :Y)))))",
    "a presumed disjunct that turns false": "Is(or(some(:r not(:A)) some(:u :B)) :a) ObjectPropertyAssertion(:r :a :b)"
    "FunctionalObjectProperty(:r) Is(some(:s only(inverse(:s) :A)) :b) Sub(:B owl:Nothing)",
    "a parent that only a strengthened successor gives again": "Sub(:A :B) Sub(:A some(:r :C)) Sub(:C or(:D :E))"
    "Sub(:D only(inverse(:r) :B)) Sub(:E only(inverse(:r) :B))",
    "a parent that each disjunct gives again": "Sub(:A :B) Sub(:A or(:C :D)) Sub(:C :B) Sub(:D :B)",
    "a part that each disjunct gives again": "TransitiveObjectProperty(:t) Sub(:A some(:t :B)) Sub(:A some(:t :C))"
    "Sub(:C or(:D :E)) Sub(:D some(:t :B)) Sub(:E some(:t :B))",
    "an edge that its start calls for": "ObjectPropertyAssertion(:r :a :b) Is(some(:r :B) :a) Sub(:B ObjectOneOf(:b))",
    "an edge that its end calls for": "ObjectPropertyAssertion(:r :a :b) Is(ObjectHasValue(inverse(:r) :a) :b)",
    "an edge that each disjunct calls for": "ObjectPropertyAssertion(:r :a :b) Is(:B :b) Sub(:B ObjectOneOf(:b))"
    "Is(or(some(:r :B) :C) :a) Sub(:C owl:Nothing)",
    "a rule's head that a subproperty meets": f"{LINK_BELOW_S} DLSafeRule(Body(ObjectPropertyAtom(:r ?x ?y))"
    "Head(ObjectPropertyAtom(:s ?x ?y))) | ObjectPropertyAssertion(:s :a :b)",
    "a disjunct that a subproperty meets": f"{LINK_BELOW_S} Is(or(some(:s owl:Thing) ObjectHasValue(:s :c)) :a)"
    "| Is(some(:s owl:Thing) :a)",
    "a loop that a subproperty gives": "SubObjectPropertyOf(:r :s) ObjectPropertyAssertion(:r :a :a)"
    "SubObjectPropertyOf(:s :r) FunctionalObjectProperty(:r) Is(some(:s owl:Thing) :a) | Is(ObjectHasSelf(:s) :a)",
    "a second edge beside one of a subproperty": f"{LINK_BELOW_S} Is(some(:s :B) :a) Is(:B :b) Is(not(:B) :c)"
    "FunctionalObjectProperty(:s) | NegativeObjectPropertyAssertion(:s :a :c)",
    "a rule that joins individuals without a link": "Is(:Alarm :a) ObjectPropertyAssertion(:childOf :b :c)"
    "DLSafeRule(Body(ClassAtom(:Alarm ?x) ObjectPropertyAtom(:childOf ?y ?z)) Head(ClassAtom(:Warned ?z)))"
    "| Is(:Warned :c)",
    "a path with a spare axiom": "Sub(:A :B) Sub(:B :C) Sub(:C :D) | Sub(:A :C)",
    "a proof with a spare axiom": "Sub(:A some(:r :B)) Sub(:B :C) Sub(:C :D) | Sub(:A some(:r :C))",
}


def case_of(text):
    for short, long in SHORTHAND.items():
        text = text.replace(short, long)
    axioms, _, goals = text.partition("|")
    stated = ontology(axioms)
    return Case((*stated.axioms, *stated.rules), tuple(ontology(goals).axioms))


def check_as_a_linter_asks(trial):
    reasoner, axioms = Reasoner(trial.axioms, Budget()), trial.axioms
    trial.expect_verdict("inconsistency", (), CONTRADICTION, verdict := reasoner.inconsistency())
    if isinstance(verdict, Proved):
        return
    for name in sorted({*reasoner.parts.of_kind(owl.Class)} - owl.BUILT_IN, key=str):
        trial.expect("is_empty", axioms, emptiness_of(name), reasoner.is_empty(name))
    check_struck_off(trial, reasoner)
    questions = [(axiom, {axiom}) for axiom in axioms] + [(goal, set()) for goal in trial.goals]
    for goal, without in questions + [(goal, {axiom}) for goal in trial.goals for axiom in axioms]:
        trial.expect_verdict("entails", without, goal, verdict := reasoner.entails(goal, without))
        if isinstance(verdict, Proved):
            padded = Proved(frozenset(axioms) - without)
            trial.expect_explanation("entails", list(reasoner.explain(goal, padded)), goal)
            trial.expect_explanation("a lazy proof", list(reasoner.explain_lazily(goal, padded)), goal)


@pytest.mark.parametrize("name", CASES)
def test_the_answers_are_right_under_every_tuning(name):
    trial = Trial(Sroiq, case_of(CASES[name]), Counter())
    for tuning in TUNINGS:
        with tuned(tuning):
            check_as_a_linter_asks(trial)
    assert not trial.tally[None]
    check_starved(trial)


def test_a_folded_model_does_not_reuse_a_successor_whose_filler_was_retracted():
    (stated, *others), _ = case_of(
        "Is(some(:r :A) :a) Is(some(:r :A) :b) ObjectPropertyAssertion(:t :b :a)"
        "Sub(:A only(inverse(:r) only(:t some(:r :A))))"
    )
    reasoner = Reasoner([stated, *others])
    engines = reasoner._base.engines
    assert isinstance(engines.tableau.rule_out_everything(engines.view, folding=True), Refuted)
    assert isinstance(reasoner.entails_if_consistent(stated, {stated}), Proved)


@pytest.mark.parametrize("tuning", TUNINGS)
def test_a_rule_follows_a_chain_through_the_thing_that_is_asked_about(tuning):
    axioms, (goal,) = case_of(
        "Chain(inverse(:r) :s) :t) Is(:B :a) Is(not(:C) :b)"
        "DLSafeRule(Body(ObjectPropertyAtom(:t ?x ?y)) Head(ClassAtom(:C ?y)))"
        "| Sub(and(ObjectHasValue(:r :a) ObjectHasValue(:s :b)) owl:Nothing)"
    )
    assert isinstance(Reasoner(axioms, Budget(tuning=tuning)).entails(goal), Proved)
