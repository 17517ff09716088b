"""What saturation builds: contexts, the links between them, and the first inference of each fact."""

from collections.abc import Iterable
from typing import Final

from owl_xlite.model.axioms import Axiom
from owl_xlite.reasoning.datatypes.sets import ValueSet
from owl_xlite.reasoning.normal.concepts import Concept, Role, Rule
from owl_xlite.reasoning.normal.view import View

# Finished contexts never change, so they share these.
_NO_CONCEPTS: Final[list[Concept]] = []
_NOTHING_REPEATED: Final[dict[Concept, Rule | None]] = {}


class Context:
    """All that follows about a thing of which only its core is known."""

    __slots__ = (
        "concept",
        "counts",
        "disjunctions",
        "fingerprint",
        "finished",
        "is_narrowed",
        "is_open",
        "label",
        "linked_universals",
        "links",
        "loops",
        "maximums",
        "needs_more",
        "parent",
        "pulled",
        "rederivations",
        "repeated",
        "started",
        "todo",
        "universals",
        "unlinked",
        "values",
        "view",
        "watchers",
    )

    def __init__(self, core: tuple[Concept, ...], view: View, values: ValueSet | None = None) -> None:
        self.view = view
        self.values = values
        """The values that it may be, if it is a data value."""
        self.label: dict[Concept, Rule | None] = dict.fromkeys(core)
        """Each fact with the first inference of it, or None for the core."""
        self.todo = list(self.label)
        self.fingerprint = 0
        """A sum over the atoms that are no longer to do. Contexts with the same atoms have the same."""
        self.concept = core[0]
        """For the context of one concept, that concept."""
        self.rederivations: tuple[Rule, ...] = ()
        """The rules that conclude it again."""
        self.repeated: dict[Concept, Rule | None] = {}
        """The facts that a second inference concludes, or, with None, that something else leans on."""
        self.universals: list[Concept] = []
        self.unlinked: list[Concept] | None = None
        """The minimums that have no link yet."""
        self.maximums: tuple[Concept, ...] = ()
        self.disjunctions: tuple[Concept, ...] = ()
        self.links: list[Link] = []
        self.linked_universals = 0
        """How many of the universals the links take into account."""
        self.pulled = 0
        """How many of the links have nothing more to give."""
        self.counts = False
        """Whether a maximum or a datatype limits some link."""
        self.loops: tuple[Concept, ...] = ()
        """Its `Self` restrictions."""
        self.needs_more = False
        """Whether it has a nominal or a gap, so that no tree of contexts alone is a model of it."""
        self.watchers: dict[Context, None] | None = None
        self.parent: Context | None = None
        """The context that it was copied from, until it is finished."""
        self.started = self.finished = False
        self.is_open = False
        """Whether saturation left something undone here or further on, so that the context may describe no model."""
        self.is_narrowed = False
        """Whether it is the target of a narrowed link, or leads to one."""

    def inherit(self, parent: "Context", why: Rule | None) -> None:
        """Start from a copy of the context of one concept that holds here. Copying is far quicker than deriving."""
        core, self.parent = self.label, parent
        self.label = label = parent.label.copy()
        self.todo = [concept for concept in core if concept not in label]
        label[parent.concept] = why
        label.update(core)
        self.fingerprint = parent.fingerprint
        if parent.rederivations or parent.concept in parent.repeated:
            self.repeated[parent.concept] = None
        self.universals, self.links = parent.universals[:], parent.links[:]
        self.unlinked, self.linked_universals = parent.unlinked and parent.unlinked[:], parent.linked_universals
        self.maximums, self.disjunctions = parent.maximums, parent.disjunctions
        self.counts, self.loops, self.needs_more = parent.counts, parent.loops, parent.needs_more
        self.is_narrowed |= parent.is_narrowed
        self.pulled = len(self.links) if parent.finished else 0

    def with_core_facts(self, facts: Iterable[Concept]) -> "Context":
        """A copy that is also given these facts. It has yet to be saturated."""
        copy = Context((self.concept, *facts), self.view, self.values)
        copy.inherit(self, None)
        copy.started = True
        return copy

    def may_count_more(self) -> bool:
        return self.counts and self.pulled < len(self.links)

    def finish(self, told: list[Rule]) -> None:
        """Keeps only what questions need: of the repeated facts, the core and those that it is `told`."""
        if parent := self.parent:  # Most classes add nothing to these, and so can share them.
            self.universals = parent.universals if self.universals == parent.universals else self.universals
            self.links = parent.links if self.links == parent.links else self.links
        self.finished, self.watchers, self.parent = True, None, None
        self.todo, self.universals = self.todo or _NO_CONCEPTS, self.universals or _NO_CONCEPTS
        asked = [self.concept, *[rule.head for rule in told]] if self.repeated else []
        self.repeated = {fact: self.repeated[fact] for fact in asked if fact in self.repeated} or _NOTHING_REPEATED

    def release(self) -> None:
        """For one that nothing will use again."""
        self.label, self.repeated, self.links, self.watchers, self.parent = {}, {}, [], None, None

    @property
    def core(self) -> list[Concept]:
        return [concept for concept, inference in self.label.items() if inference is None]

    def successor(self, link: "Link") -> "Context":
        return link.target

    @property
    def context(self) -> "Context":
        """With `successor`, this makes a context that is not open an `Element` of a model."""
        return self


class Link(Rule):
    """The successors that some minimum cardinalities call for. Contexts with the same premises share it.

    In a label it stands for the inference of a fact that the successors return, which `inference_of` spells out.
    """

    __slots__ = ("core", "count", "is_contested", "returned", "returned_for", "roles", "sources", "target", "why")
    target: Context

    def __init__(
        self,
        sources: tuple[Concept, ...],
        roles: tuple[Role, ...],
        why: tuple[Rule, ...],
        core: dict[Concept, Rule | None],
    ) -> None:
        self.axioms = ()
        self.sources = sources
        self.roles = roles
        self.why = why
        """Why several sources, or further roles, belong to one successor."""
        self.core = core
        """The target's core, each with the inference from the owner that put it there."""
        self.count = sources[0].count
        self.returned: dict[Concept, Rule] = {}
        """What the first `returned_for` universals of the target give the owner, each by its step."""
        self.returned_for = 0
        self.is_contested: bool | None = None
        """What `is_contested` said of the finished target."""


class Across(Rule):
    """An inference with premises at the far end of links."""

    __slots__ = ("far",)

    def __init__(
        self,
        head: Concept,
        premises: tuple[Concept, ...],
        axioms: tuple[Axiom, ...],
        far: tuple[tuple[Link, Rule], ...],
    ) -> None:
        super().__init__(head, premises, axioms)
        self.far = far
        """Each link with an inference, made in its target, whose premises are needed."""


def inference_of(fact: Concept, reason: Rule) -> Rule:
    return Across(fact, (), (), ((reason, reason.returned[fact]),)) if isinstance(reason, Link) else reason
