"""The facts that a context could be given to mend what saturation leaves undone. Each list of facts is one option."""

from owl_xlite.reasoning.engines.horn.contexts import Context
from owl_xlite.reasoning.engines.horn.local_check import LocalCheck
from owl_xlite.reasoning.normal.concepts import Concept, is_plain_successor


def disjuncts_to_try(context: Context, disjunction: Concept) -> list[list[Concept]]:
    """A successor that lacks a class comes before a class, which would then be a possible subsumer."""
    parts = [part for part in disjunction.parts if part.negation not in context.label]
    return [[part] for part in sorted(parts, key=lambda part: not is_plain_successor(part))]


def ways_to_count_less(context: Context, check: LocalCheck, maximum: Concept) -> list[list[Concept]]:
    """Count nothing, or let the successors be one, or let the context be its own successor."""
    words, role, filler = context.view.theory.vocabulary, maximum.role, maximum.filler
    merged = words.at_most(1, role, words.top)
    own = [source.filler for link in check.counted_links(context.links, maximum) for source in link.sources]
    return [
        [words.only(role, words.negate(filler))],
        [words.only(role, filler)],
        [merged],
        own if context.loops else [],
    ]
