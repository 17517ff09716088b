"""What the modelling rules say of an ontology that has a contradiction, so that a repair edits the likely slip."""

from collections.abc import Sequence, Set
from dataclasses import replace

from owl_xlite.findings.registry import built_in_rules
from owl_xlite.findings.rule import MODELLING
from owl_xlite.model import axioms as ax
from owl_xlite.model.ontology import Document
from owl_xlite.reasoning.analysis.repair.plan import Hints
from owl_xlite.reasoning.analysis.told_properties import end_of
from owl_xlite.reasoning.budget import Budget
from owl_xlite.reasoning.reasoner import Reasoner
from owl_xlite.rules.context import RuleContext
from owl_xlite.rules.modelling import multiple_domains

_DENIALS = (ax.DisjointClasses, ax.DisjointProperties, ax.DifferentIndividuals, ax.IrreflexiveObjectProperty)


def hints_for(context: RuleContext, relevant: Sequence[ax.Axiom], budget: Budget) -> Hints:
    """Without the disjointness that made it a contradiction, a slip shows as it would in any consistent ontology."""
    kept = {axiom for axiom in relevant if not isinstance(axiom, _DENIALS)}
    ontology = context.ontology
    root, *imported = (_with_only(kept, document) for document in ontology.documents)
    lenient = RuleContext(replace(ontology, root=root, imported=imported, included=[], data=[]), context.options)
    lenient.reasoner = Reasoner(lenient.ontology.premises, budget)
    hints = Hints(set(), [])
    for rule in built_in_rules("check", False).values():
        for observation in rule.check(lenient) if rule.group == MODELLING and rule.reasons else ():
            if isinstance(observation.about, ax.Axiom):
                hints.suspects.add(observation.about)
            bounds = [one for one in observation.because if isinstance(one, ax.PropertyDomain | ax.PropertyRange)]
            if rule is multiple_domains.RULE and len(set(map(end_of, bounds))) == 1:
                hints.alternatives.append(bounds)
    return hints


def _with_only(axioms: Set[ax.Axiom], document: Document) -> Document:
    return replace(document, axioms=[axiom for axiom in document.axioms if axiom in axioms], rules=[])
