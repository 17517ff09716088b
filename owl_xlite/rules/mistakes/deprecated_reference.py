"""A logical axiom about a live term uses a deprecated one, or an annotation has a deprecated property.

    id: POT:3
    is_a: POT:2 ! obsolete kiln

Only the project's own files are judged. What is said about a deprecated term itself is left alone, and so is an axiom
that ties it to its replacement.

**Fix:** use the replacement, which the finding names if the ontology gives one, or remove the axiom. `--fix`
puts the replacement into a logical axiom if there is just one, and it is declared.
"""

from collections.abc import Collection, Iterator, Mapping
from functools import cache

from owl_xlite.findings.rule import Observation, Rule
from owl_xlite.model import axioms as ax
from owl_xlite.model.annotations import CONSIDER, Annotation, Value
from owl_xlite.model.expressions import Entity, Literal, is_anonymous, signature
from owl_xlite.model.ontology import Document
from owl_xlite.model.swrl import DLSafeRule
from owl_xlite.reachability import walk
from owl_xlite.rules.context import RuleContext
from owl_xlite.rules.ownership import OBO
from owl_xlite.rules.usage import RESERVED, subjects_of
from owl_xlite.syntax.editing.changes import Rename


def check(context: RuleContext) -> Iterator[Observation]:
    deprecated, usage = context.ontology.deprecated, context.usage
    if not deprecated:
        return
    used = [one for one in usage.all(Entity) if one.iri in deprecated and not one.iri.startswith(RESERVED)]
    for_annotations = usage.annotation_properties | usage.rdf_properties
    for_annotations.update(*(document.untyped_predicates for document in context.own.documents))
    retired = {iri for iri in deprecated.keys() & for_annotations if not iri.startswith(RESERVED)}
    own_documents = set(context.own.documents)
    to_consider: dict[object, list[Entity]] = {}
    for one in (one for document in context.ontology.documents for one in document.notable) if used or retired else ():
        if one.property == CONSIDER:
            to_consider.setdefault(one.subject, []).append(Entity(iri_of(one.value)))
    names_in = cache(lambda axiom: {entity.iri for entity in signature(axiom)})
    for old, axioms in usage.axioms_with(used).items():
        replacements = live_replacements(old.iri, deprecated)
        advice = None
        for axiom in axioms:
            subjects = {one.iri for one in subjects_of(axiom) if isinstance(one, Entity)}
            is_left_alone = any(iri in deprecated for iri in subjects) or names_in(axiom) <= {old.iri, *replacements}
            if usage.homes[axiom] in own_documents and not is_left_alone:
                advice = advice or _advice(context, replacements, to_consider.get(old.iri, []))
                yield Observation(
                    f"{context.names.of(old)} is deprecated, and is still used",
                    axiom,
                    affected=[axiom],
                    help=advice,
                    cause=old.iri,
                    fix=_replacing(old, replacements, axiom, context),
                )
    for document in context.own.documents if retired else ():
        for iri, uses in _annotations_with(retired, document, deprecated).items():
            yield Observation(
                f"{context.names.of(Entity(iri))} is deprecated, and is still used in "
                + (f"{len(uses):,} annotations" if uses[1:] else "an annotation"),
                Entity(iri),
                help=_advice(context, live_replacements(iri, deprecated), to_consider.get(iri, []), "annotation"),
                cases=[_owner(one) or "ontology" for one in uses],
                document=document,
                line=min(filter(None, (one.line for one in uses)), default=None),
            )
        for sub, sup in document.annotation_hierarchy:
            if sup in retired and sub not in deprecated and sub not in live_replacements(sup, deprecated):
                yield Observation(
                    f"{context.names.of(Entity(sup))} is deprecated, and {context.names.of(Entity(sub))} is under it",
                    Entity(sub),
                    help=_advice(context, live_replacements(sup, deprecated), to_consider.get(sup, [])),
                    cause=sup,
                    document=document,
                )


def _replacing(old: Entity, replacements: list[str], axiom: ax.Axiom, context: RuleContext) -> list[Rename]:
    """Only by one term of the same kind that is known to be live, and that the axiom does not name already."""
    new = type(old)(replacements[0]) if len(replacements) == 1 else None
    is_certain = new in context.usage.declared and new not in signature(axiom)
    is_editable = not (isinstance(axiom, DLSafeRule) or is_anonymous(axiom))
    return [Rename(old.iri, replacements[0], str(axiom))] if is_certain and is_editable else []


def _annotations_with(
    properties: Collection[str], document: Document, deprecated: Collection[str]
) -> dict[str, list[Annotation]]:
    found: dict[str, list[Annotation]] = {}
    for one in document.annotations if any(map(document.may_annotate_with, properties)) else ():
        if one.property in properties and _owner(one) not in deprecated:
            found.setdefault(one.property, []).append(one)
    return found


def _owner(annotation: Annotation) -> str | None:
    """The term that it is about, directly or through an axiom or another annotation."""
    subject = annotation.subject
    if isinstance(subject, Annotation):
        return _owner(subject)
    if isinstance(subject, ax.Axiom):
        subject = next((one for one in subjects_of(subject) if isinstance(one, Entity)), subject)
    return subject.iri if isinstance(subject, Entity) else None if subject is None else str(subject)


def iri_of(value: Value) -> str:
    """OBO ontologies often give a replacement as text."""
    if not isinstance(value, Literal):
        return str(value)
    prefix, colon, number = value.lexical.strip().partition(":")
    return f"{OBO}{prefix}_{number}" if colon and number.isdecimal() else value.lexical.strip()


def live_replacements(iri: str, deprecated: Mapping[str, list[Value]]) -> list[str]:
    """A replacement may have been replaced in its turn."""
    return [new for new in walk([iri], lambda old: map(iri_of, deprecated.get(old, ()))) if new not in deprecated]


def _advice(context: RuleContext, replacements: list[str], others: list[Entity], noun: str = "axiom") -> str:
    if replacements:
        return f"use {' or '.join(context.names.of(Entity(new)) for new in replacements)} instead"
    return f"consider {context.listed(others)} instead" if others else f"use a live term, or remove the {noun}"


RULE = Rule(
    "deprecated-reference",
    "warning",
    __doc__ or "",
    check,
    ("use of a deprecated term", "uses of deprecated terms"),
    reasons=False,
)
