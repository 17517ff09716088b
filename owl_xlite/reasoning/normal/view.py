"""A theory with some axioms left out. Its rules name their axioms, so nothing is compiled again."""

from collections.abc import Iterable, Set

from owl_xlite.model.axioms import Axiom
from owl_xlite.reasoning.normal.concepts import Role
from owl_xlite.reasoning.normal.role_box import RoleBox
from owl_xlite.reasoning.normal.theory import Theory


class View:
    def __init__(self, theory: Theory, without: Set[Axiom] = frozenset(), roles: RoleBox | None = None) -> None:
        self.theory = theory
        self.without = without
        self.roles = roles or RoleBox(theory, without)

    @property
    def needs_own_facts(self) -> bool:
        """Whether facts that were derived with more axioms may lack a path that this view has. Ask it after their use.

        A chain is not followed where others do its work. Without those, its own paths are missing from such facts.
        """
        return self.roles is not self.roles.whole and not self.roles.spared_by.isdisjoint(self.without)

    def has_key_step_against(self, roles: Iterable[Role]) -> bool:
        """Whether the path of a key that binds unnamed things may follow an edge with these roles backwards."""
        steps = self.theory.unnamed_key_roles
        return bool(steps) and any(not steps.isdisjoint(self.roles.supers(role.inverse)) for role in roles)

    def moved_to(self, theory: Theory) -> "View":
        """This same whole view, now of a revision of its theory. What was built in it thereby moves along."""
        spared_by = self.roles.spared_by
        self.theory, self.roles = theory, RoleBox(theory, self.without)
        self.roles.spared_by |= spared_by
        return self

    def leaving_out(self, without: Set[Axiom]) -> "View":
        if not without:
            return self
        unchanged = self.theory.role_axioms.isdisjoint(without)
        return View(self.theory, without, self.roles if unchanged else RoleBox(self.theory, without, self.roles))
