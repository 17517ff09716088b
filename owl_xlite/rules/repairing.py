"""The repair of a checked ontology, in the terms of its files."""

from collections.abc import Callable, Collection, Sequence, Set
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property, partial

from owl_xlite.findings.citations import cite_all
from owl_xlite.findings.edits import Edit, Mended, UnstatedAxiom
from owl_xlite.model.axioms import Axiom
from owl_xlite.model.expressions import Class, Entity
from owl_xlite.model.ontology import Document, Ontology
from owl_xlite.reasoning.analysis.emptiness import sort_out_causes
from owl_xlite.reasoning.analysis.repair.diagnosis import Justified
from owl_xlite.reasoning.analysis.repair.faults import Fault
from owl_xlite.reasoning.analysis.repair.plan import Plan, Planner, Preferences
from owl_xlite.reasoning.analysis.repair.trials import BRIEF, THOROUGH, Allowance, Trials
from owl_xlite.reasoning.budget import OUT_OF_TIME, Budget, OutOfBudget, is_cut_short
from owl_xlite.reasoning.justifications.justification import Justification
from owl_xlite.reasoning.reasoner import emptiness_of
from owl_xlite.reasoning.verdict import Proved, Undecided
from owl_xlite.rules.context import RuleContext
from owl_xlite.rules.logic.inconsistent_ontology import contradictions_in
from owl_xlite.rules.suspects import hints_for
from owl_xlite.syntax.render import Names


@dataclass(frozen=True)
class Scope:
    """What may be edited, and what first."""

    ontology: Ontology
    documents: Sequence[Document]
    kept: Set[Axiom] = frozenset()
    old: Set[Axiom] = frozenset()
    """The axioms of an earlier version."""

    @cached_property
    def homes(self) -> dict[Axiom, list[Document]]:
        """The axioms that can be edited unless they are kept. To edit one that another file states too is no use."""
        others = [one for one in self.ontology.documents if one not in self.documents]
        fixed = set[Axiom]().union(*(one.axioms for one in others), *(one.restated for one in others))
        fixed.update(*(one.assumed | one.implicit for one in self.documents))
        found: dict[Axiom, list[Document]] = {}
        for document in self.documents:
            for axiom in document.axioms:
                if axiom not in fixed:
                    found.setdefault(axiom, []).append(document)
        return found

    @cached_property
    def editable(self) -> Set[Axiom]:
        return self.homes.keys() - self.kept

    def rank_of(self, axiom: Axiom) -> int:
        """Data goes before the ontology, and within each, the new before the old."""
        is_data = all(one in self.ontology.data for one in self.homes[axiom])
        return 2 * (bool(self.ontology.data) and not is_data) + (axiom in self.old)


def faults_in(context: RuleContext) -> list[Fault]:
    return [None] if context.is_inconsistent else list(context.emptiness.empty)


def known_justifications(context: RuleContext) -> list[Justified]:
    """Those that a check reports."""
    if context.is_inconsistent:
        return [(None, because.axioms) for because in context.shared(contradictions_in).found if because]
    return context.shared(_root_justifications)


def _root_justifications(context: RuleContext) -> list[Justified]:
    """Unlike a check, this stops at the time limit, since what comes after it needs time too."""
    if "causes" in vars(context):
        return [(entity, because.axioms) for entity, because in context.causes.explanations.items() if because]
    reasoner, empty, found = context.reasoner, context.emptiness.empty, list[Justified]()

    def explain(entity: Entity) -> Justification:
        proof = reasoner.entails_if_consistent(goal := emptiness_of(entity))
        if isinstance(proof, Proved):
            found.append((entity, (because := reasoner.explain(goal, proof)).axioms))
            return because
        if isinstance(proof, Undecided) and proof.cause == OUT_OF_TIME.cause:
            raise OutOfBudget(proof)
        return Justification()

    context.start("explanations")
    with suppress(OutOfBudget):
        sort_out_causes(
            reasoner.axioms, empty, explain, lambda few, entity: bool(reasoner.follows_from(few, emptiness_of(entity)))
        )
    return found


def planner_for(
    context: RuleContext,
    scope: Scope,
    budget_for: Callable[[float], Budget],
    allowance: Allowance = THOROUGH,
    left_alone: Collection[Fault] = (),
) -> Planner:
    """For an ontology that has a fault."""
    known = known_justifications(context)
    entities = context.entities if context.is_inconsistent else context.emptiness.empty
    # The roots go first, since what mends them mends most of the others.
    suspects = dict.fromkeys([*[None] * context.is_inconsistent, *(fault for fault, _ in known), *entities])
    for fault in filter(None, left_alone):
        del suspects[fault]
    axioms = context.reasoner.axioms
    annotated = set[Axiom]().union(*(document.annotated for document in scope.documents))
    preferences = Preferences(scope.editable, annotated, scope.rank_of)
    # The rules behind the hints need a model, and would repeat the search that failed to find one.
    if not (isinstance(context.inconsistency, Undecided) and is_cut_short(context.inconsistency.cause)):
        preferences = preferences._replace(hints_for=partial(hints_for, context))
    return Planner(axioms, Trials(axioms, list(suspects), budget_for, allowance), preferences, known)


def brief_plan(context: RuleContext) -> tuple[tuple[Edit, ...], bool]:
    """For a report, which must not wait long. Also says whether the search was cut short."""
    scope = Scope(context.ontology, [context.ontology.root])
    plan = planner_for(context, scope, lambda _: context.reasoner.budget, BRIEF).best
    is_draft = any(doubt and is_cut_short(doubt.cause) for doubt in (plan.doubt, plan.weakening_doubt))
    return edits_of([plan], context, scope)[0], is_draft


def edits_of(plans: Sequence[Plan], context: RuleContext, scope: Scope) -> list[tuple[Edit, ...]]:
    """For each plan. Those that mend the most come first."""
    names = context.names
    citations = cite_all(context.ontology, names, {axiom for plan in plans for axiom in plan.replacements})

    def edit_of(axiom: Axiom, plan: Plan) -> Edit:
        cited = citations[axiom]
        return Edit(
            cited.axiom,
            cited.text,
            cited.file,
            cited.line,
            tuple(UnstatedAxiom(str(new), names.text(new)) for new in plan.replacements[axiom]),
            tuple(named(fault, names) for fault in plan.mends[axiom]),
            tuple(one.path for one in scope.homes[axiom] if one.path != cited.file),
        )

    in_file_order = ([edit_of(axiom, plan) for axiom in citations if axiom in plan.replacements] for plan in plans)
    return [tuple(sorted(edits, key=lambda edit: -len(edit.mends))) for edits in in_file_order]


def named(fault: Fault, names: Names) -> Mended:
    if fault is None:
        return Mended(None, "the inconsistency", "inconsistency")
    return Mended(fault.iri, names.of(fault), "class" if isinstance(fault, Class) else "property")
