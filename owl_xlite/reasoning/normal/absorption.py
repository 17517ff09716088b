"""Absorption: turning inclusions into rules that fire only where their premises are seen.

A concept is *recognisable* when it is built from atoms, nominals, conjunction, disjunction and
existentials. Its members can then be marked by rules alone, with no guessing.
"""

from owl_xlite.reasoning.normal.concepts import Concept, Role, Rule
from owl_xlite.reasoning.normal.kinds import ALL, AND, AT_LEAST, AT_MOST, ATOM, NOMINAL, OR, SELF
from owl_xlite.reasoning.normal.theory import Axioms, Theory


class Absorber:
    def __init__(self, theory: Theory) -> None:
        self._theory = theory
        self._concepts = theory.vocabulary
        self._defined: set[Concept] = set()

    def include(self, sub: Concept, sup: Concept, axioms: Axioms) -> None:
        concepts = self._concepts
        if sup is concepts.top or sub is concepts.bottom:
            return
        if sup.kind == AND:
            for part in sup.parts:
                self.include(sub, part, axioms)
        elif sub.kind == OR:
            for part in sub.parts:
                self.include(part, sup, axioms)
        elif sub.kind <= NOMINAL and sup.kind in (ATOM, NOMINAL, AT_LEAST):
            self._add_rule([sub], sup, axioms)
        else:
            self._absorb(sub, sup, axioms)

    def add_range(self, role: Role, concept: Concept, axioms: Axioms) -> None:
        if concept is not self._concepts.top:
            head = concept if role.ends_in_data else self._horn_inside(concept)
            self._theory.ranges_by_role.setdefault(role, []).append(Rule(head, (), axioms))
            self._theory.role_axioms.update(axioms)

    def marker(self, concept: Concept) -> Concept:
        """An atom that every member of the concept gets."""
        if concept.kind <= NOMINAL:
            return concept
        marker = self._concepts.atom(("member of", concept))
        if marker not in self._defined:
            self._defined.add(marker)
            self.include(concept, marker, ())
        return marker

    def _absorb(self, sub: Concept, sup: Concept, axioms: Axioms) -> None:
        concepts = self._concepts
        if sub is concepts.top and sup.kind == ALL:
            self.add_range(sup.role, sup.filler, axioms)
            return
        if sup.kind == ATOM and self._is_recognisable(sub):  # As in most definitions, which then need no negation.
            if sub.kind != AND or sup not in sub.parts:
                self._conclude(list(sub.parts) if sub.kind == AND else [sub], sup, axioms)
            return
        conditions = concepts.operands_of(AND, [sub, concepts.negate(sup)])
        if conditions is None:
            return
        seen = [part for part in conditions if self._is_recognisable(part)]
        rest = [part for part in conditions if not self._is_recognisable(part)]
        head = concepts.any_of([concepts.negate(part) for part in rest])
        if len(rest) > 1 or not seen:
            # A necessary condition keeps the guess away from things that plainly lack it.
            seen += [guard for part in rest if (guard := self._guard(part)) is not concepts.top]
        self._conclude(seen, head, axioms)

    def _conclude(self, seen: list[Concept], head: Concept, axioms: Axioms) -> None:
        """From recognisable concepts."""
        concepts = self._concepts
        if len(seen) == 1 and seen[0].kind == OR:
            self.include(seen[0], head, axioms)
        elif len(seen) == 1 and seen[0].kind == AT_LEAST:
            role, filler = seen[0].role, seen[0].filler
            if filler is concepts.top:
                self.add_range(role.inverse, head, axioms)
            else:
                self._add_rule([self.marker(filler)], concepts.only(role.inverse, head), axioms)
        else:
            self._add_rule([self.marker(part) for part in seen] or [concepts.top], head, axioms)

    def _is_recognisable(self, concept: Concept) -> bool:
        if concept.kind in (AND, OR):
            return all(map(self._is_recognisable, concept.parts))
        if concept.kind == AT_LEAST and concept.count == 1:
            return concept.filler is self._concepts.top or (
                not concept.role.ends_in_data and self._is_recognisable(concept.filler)
            )
        return concept.kind <= NOMINAL

    def _guard(self, concept: Concept) -> Concept:
        """A recognisable concept that contains this one."""
        concepts = self._concepts
        if concept.kind in (AND, OR):
            parts = [self._guard(part) for part in concept.parts]
            return concepts.all_of(parts) if concept.kind == AND else concepts.any_of(parts)
        if concept.kind in (AT_LEAST, SELF):
            return concepts.some(
                concept.role, concepts.top if concept.role.ends_in_data else self._guard(concept.filler)
            )
        return concept if concept.kind <= NOMINAL else concepts.top

    def _horn_inside(self, concept: Concept) -> Concept:
        """The concept, with each nested disjunction that can be absorbed replaced by an atom that implies it."""
        concepts = self._concepts
        if concept.kind == AND:
            return concepts.all_of([self._horn_inside(part) for part in concept.parts])
        if concept.kind in (AT_LEAST, ALL) and not concept.role.ends_in_data and concept.filler.kind > NOMINAL:
            filler = self._horn_inside(concept.filler)
            return (
                concepts.only(concept.role, filler)
                if concept.kind == ALL
                else concepts.at_least(concept.count, concept.role, filler)
            )
        if concept.kind == OR and any(self._is_recognisable(concepts.negate(part)) for part in concept.parts):
            atom = concepts.atom(("within", concept))
            if atom not in self._defined:
                self._defined.add(atom)
                self._absorb(atom, concept, ())
            return atom
        if (
            concept.kind == AT_MOST
            and not concept.role.ends_in_data
            and concept.filler.kind > NOMINAL
            and self._is_recognisable(concept.filler)
        ):
            return concepts.at_most(concept.count, concept.role, self.marker(concept.filler))
        return concept

    def _add_rule(self, premises: list[Concept], head: Concept, axioms: Axioms) -> None:
        theory = self._theory
        if head.kind > NOMINAL:
            head = self._horn_inside(head)
        premises = list(dict.fromkeys(premises)) if len(premises) > 1 else premises
        while len(premises) > 2:
            both = self._concepts.atom(("both", *premises[:2]))
            if both not in self._defined:
                self._defined.add(both)
                self._add_rule(premises[:2], both, ())
            premises = [both, *premises[2:]]
        if len(premises) == 1 and (rules := theory.rules_by_premise.get(premises[0])):
            rules.append(Rule(head, rules[0].premises, axioms))
        elif len(premises) == 1:
            theory.rules_by_premise[premises[0]] = [Rule(head, (premises[0],), axioms)]
        else:
            one, other = premises
            rule, partners = Rule(head, (one, other), axioms), theory.rules_by_pair.setdefault(one, {})
            if other in partners:
                partners[other].append(rule)
            else:
                partners[other] = theory.rules_by_pair.setdefault(other, {})[one] = [rule]
