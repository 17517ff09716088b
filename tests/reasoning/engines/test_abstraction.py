"""The abstraction by itself, whatever the stages before it would have answered."""

from itertools import product

import pytest

from owl_xlite.model import axioms as ax, expressions as owl
from owl_xlite.reasoning.budget import Budget, OutOfBudget
from owl_xlite.reasoning.engines.horn.abstraction import Abstraction
from owl_xlite.reasoning.engines.horn.contexts import Context
from owl_xlite.reasoning.engines.horn.lookups import conjuncts
from owl_xlite.reasoning.engines.horn.saturation import Saturation
from owl_xlite.reasoning.normal.compiler import compile_theory
from owl_xlite.reasoning.normal.translation import Vocabulary
from owl_xlite.reasoning.normal.view import View
from owl_xlite.reasoning.reasoner import Reasoner
from owl_xlite.reasoning.tuning import LEAST, USUAL, Tuning
from owl_xlite.reasoning.verdict import Proved
from tests.reasoning import data_generators, generators, shortcut_generators
from tests.reasoning.trials import EFFORT, run
from tests.reasoning.writing import axiom, ontology


def refuter(axioms):
    """Says whether the abstraction has a counterexample to a subclass axiom. All questions share its elements."""
    budget, words = Budget(EFFORT), Vocabulary()
    view = View(compile_theory(words, list(axioms), budget.tuning))
    abstraction = Abstraction(Saturation(view, budget), budget)

    def refutes(goal, without=frozenset()):
        budget.start_phase()
        thing = conjuncts([words.concept_of(goal.sub), words.negate(words.concept_of(goal.sup))])
        return isinstance(abstraction.model_of(thing, view.leaving_out(without)), Context)

    return refutes


def check_abstraction(trial):
    refutes, reasoner = refuter(trial.axioms), Reasoner(trial.axioms, Budget(EFFORT))
    if isinstance(reasoner.inconsistency(), Proved):
        return
    names = [name for name in owl.entities_in(trial.axioms) if type(name) is owl.Class][:4]
    questions = [(ax.SubClassOf(*pair), set()) for pair in product(names, [owl.NOTHING, *names])]
    questions += [(goal, set()) for goal in trial.goals if type(goal) is ax.SubClassOf]
    questions += [(one, {one}) for one in trial.axioms if type(one) is ax.SubClassOf and type(one.sub) is owl.Class]
    for goal, without in questions:
        kept = [one for one in trial.axioms if one not in without]
        try:
            is_refuted = refutes(goal, without)
        except OutOfBudget:
            trial.tally[None] += 1
            return
        follows = not is_refuted and isinstance(reasoner.entails(goal, without), Proved)
        trial.expect("the abstraction", kept, goal, False if is_refuted else follows or None)


@pytest.mark.parametrize(
    "language",
    [
        *(generators.Horn, generators.HornCounting, generators.Shiq, data_generators.Datatypes),
        *(shortcut_generators.Loops, shortcut_generators.NonSimple, shortcut_generators.Regions),
    ],
)
def test_what_it_refutes_does_not_follow(language):
    ways = {"as usual": USUAL, "starting again at once": LEAST}
    run(check_abstraction, language, seeds=4, first=900, undecided=0.3, ways=ways)


BODY = """
    TransitiveObjectProperty(:partOf) InverseObjectProperties(:partOf :hasPart)
    DisjointClasses(ObjectSomeValuesFrom(:partOf :Head) ObjectSomeValuesFrom(:partOf :Trunk))
    SubClassOf(:Head ObjectSomeValuesFrom(:hasPart :Skin)) SubClassOf(:Trunk ObjectSomeValuesFrom(:hasPart :Skin))
    SubClassOf(:Skin ObjectSomeValuesFrom(:hasPart :Cell)) SubClassOf(:Body ObjectSomeValuesFrom(:hasPart :Head))
    SubClassOf(:Body ObjectSomeValuesFrom(:hasPart :Trunk))"""


@pytest.mark.parametrize(
    ("more", "has_members"),
    [
        ("", True),
        ("SubClassOf(:Cell ObjectSomeValuesFrom(:partOf :Head))", False),
        ("SubClassOf(:Cell ObjectUnionOf(:Nerve :Fat)) SubClassOf(:Nerve ObjectSomeValuesFrom(:partOf :Head))", True),
        (
            "SubClassOf(:Cell ObjectUnionOf(ObjectSomeValuesFrom(:partOf :Head) :Void)) SubClassOf(:Void owl:Nothing)",
            False,
        ),
        (
            "SubClassOf(:Skin ObjectExactCardinality(2 :joins :Space)) SubClassOf(:In :Space) SubClassOf(:Out :Space)"
            "SubClassOf(:Skin ObjectSomeValuesFrom(:joins :In)) SubClassOf(:Skin ObjectSomeValuesFrom(:joins :Out))"
            "DisjointClasses(:In :Out)",
            True,
        ),
    ],
)
def test_wholes_that_share_a_kind_of_part_are_told_apart(more, has_members):
    assert refuter(ontology(f"{BODY} {more}").axioms)(axiom("SubClassOf(:Body owl:Nothing)")) is has_members


def test_a_clash_that_narrowed_links_hide_is_proved_from_its_own_axioms():
    cause = "SubClassOf(:Cell ObjectSomeValuesFrom(:partOf :Head))"
    narrowing = Tuning(contexts_per_filler=0, excess_contexts=0)
    reasoner = Reasoner(ontology(f"{BODY} {cause}").axioms, Budget(tuning=narrowing))
    (head,) = [name for name in owl.entities_in(reasoner.axioms) if name.iri.endswith("Head")]
    assert reasoner.is_empty(head) is False
    verdict = reasoner.entails(axiom("SubClassOf(:Body owl:Nothing)"))
    assert isinstance(verdict, Proved) and verdict.stage == "abstraction"
    assert (
        axiom(cause) in verdict.axioms
        and axiom("SubClassOf(:Head ObjectSomeValuesFrom(:hasPart :Skin))") not in verdict.axioms
    )
