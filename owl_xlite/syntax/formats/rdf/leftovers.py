"""What is wrong with a graph apart from its axioms: parts that nothing uses, and names of two kinds."""

from collections.abc import Callable, Collection, Iterator
from itertools import filterfalse

from owl_xlite.model.cause import Cause
from owl_xlite.model.reserved import is_unknown_term
from owl_xlite.syntax.formats.rdf import names as n
from owl_xlite.syntax.formats.rdf.index import CONSTRAINTS, DEFINING, Index
from owl_xlite.syntax.formats.rdf.kinds import Kinds
from owl_xlite.syntax.formats.rdf.triples import Flaw, Node, is_blank
from owl_xlite.syntax.formats.rdf.unknown_terms import UnknownTerms
from owl_xlite.syntax.iris import local_name

_BOUNDS = frozenset([*n.QUALIFIED, *n.QUALIFIED.values()])
_NEEDED_BY: dict[str, Collection[str]] = {
    n.ON_PROPERTY: CONSTRAINTS,
    n.ON_CLASS: _BOUNDS,
    n.ON_DATA_RANGE: _BOUNDS,
    **dict.fromkeys([n.WITH_RESTRICTIONS, *n.FACETS], (n.ON_DATATYPE,)),
}
_NAMES_OF_PARTS = frozenset(local_name(part).lower() for part in (*DEFINING, *_NEEDED_BY))

_STATE_NO_AXIOM = frozenset(
    {n.ANNOTATED_SOURCE, n.ANNOTATED_PROPERTY, n.ANNOTATED_TARGET}
    | {*n.FACETS, n.WITH_RESTRICTIONS, n.ON_PROPERTY, n.ON_CLASS, n.ON_DATA_RANGE, n.REST}
)
"""Parts of annotations and expressions. Those of an axiom, such as owl:members, suggest that one was meant."""


def unused_parts(index: Index, used: set[Node], unknown: UnknownTerms, show: Callable[[Node], str]) -> Iterator[Flaw]:
    unused = list(filterfalse(used.__contains__, index.parts))
    if not unused:
        return
    # What another node or an annotation refers to is accounted for with that.
    referred = {value for parts in index.parts.values() for value in parts.values()}
    referred.update(value for more in index.more_parts.values() for _, value in more)
    referred.update(triple[2] for triples in index.stated.values() for triple in triples)
    referred.update(index.typed)
    for node in unused:
        parts = index.parts[node]
        if (node in referred and (is_blank(node) or n.FIRST in parts)) or any(p.startswith(n.SWRL) for p in parts):
            continue
        if is_blank(node) and _is_one_name(index, parts) and unknown.behind(node) is None:
            continue
        detail = " ".join([show(node), "; ".join(sorted(f"{show(key)} {show(part)}" for key, part in parts.items()))])
        if is_blank(node) and (n.FIRST in parts or n.INVERSE_OF in parts or not DEFINING.isdisjoint(parts)):
            yield Flaw(
                Cause("unused-expression", "expression or list that no axiom uses"),
                detail,
                "left out",
                index.place(node),
                unknown_term=unknown.behind(node),
            )
        else:
            # With a misspelt part, a named class was meant to be defined.
            is_definition = not is_blank(node) and unknown.behind(node) is not None
            yield Flaw(
                Cause("partial-axiom", "triples that form no whole axiom"),
                detail,
                "left out",
                index.place(node),
                is_definition or not _STATE_NO_AXIOM.issuperset(parts),
                unknown.behind(node),
            )


def _is_one_name(index: Index, parts: dict[str, Node]) -> bool:
    """A union or an intersection of one named class is that class, and to mention a class leaves nothing out."""
    (junction, members), *more = parts.items()
    cell = index.parts.get(members, {}) if isinstance(members, str) else {}
    member = cell.get(n.FIRST)
    is_named = isinstance(member, str) and not is_blank(member)
    return not more and junction in (n.UNION_OF, n.INTERSECTION_OF) and is_named and cell.get(n.REST) == n.NIL


def illegal_puns(index: Index, kinds: Kinds, show: Callable[[Node], str]) -> Iterator[Flaw]:
    logical = "read as the former in logical axioms"
    apart = "read as two unrelated entities"
    for declaration, others, both, action in (
        (n.OBJECT_PROPERTY, kinds.declared_data, "an object and a data property", apart),
        (n.DATA_PROPERTY, kinds.declared_objects, "an object and a data property", apart),
        (n.OBJECT_PROPERTY, kinds.annotations, "an object and an annotation property", logical),
        (n.DATA_PROPERTY, kinds.annotations, "a data and an annotation property", logical),
        (n.CLASS, kinds.datatypes, "a class and a datatype", apart),
    ):
        for node, triple in index.typed[declaration].items():
            if node in others and not is_blank(node):
                yield Flaw(Cause("punned-declaration", f"name declared as both {both}"), show(node), action, triple[3])


def unused_parts_of(parts: Collection[str]) -> list[str]:
    """Such as a qualifier without a cardinality. In no reading of RDF do they change the expression."""
    unused = [one for one in parts if one not in DEFINING and set(parts).isdisjoint(_NEEDED_BY.get(one, ()))]
    return [*unused, n.ON_DATA_RANGE] if n.ON_CLASS in parts and n.ON_DATA_RANGE in parts else unused


def unknown_parts_of(node: str, index: Index, annotations: Collection[Node]) -> Iterator[tuple[str, bool]]:
    """Each predicate, and whether it may have been meant to change the expression."""
    parts = index.parts[node]
    lacks_qualifier = not _BOUNDS.isdisjoint(parts) and n.ON_CLASS not in parts and n.ON_DATA_RANGE not in parts
    for _, predicate, value, _ in index.extras[node]:
        name = local_name(predicate).lower()
        if name in _NAMES_OF_PARTS and predicate.startswith(n.RESERVED):
            yield predicate, True
        elif predicate not in annotations and is_blank(node):
            may_qualify = lacks_qualifier and isinstance(value, str)
            yield predicate, may_qualify or name in _NAMES_OF_PARTS or is_unknown_term(predicate)
        elif predicate not in annotations and lacks_qualifier and name in _NAMES_OF_PARTS:
            yield predicate, True
