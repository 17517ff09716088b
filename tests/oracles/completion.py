"""What a finished completion graph must satisfy, checked node by node with no regard to how it was built."""

from owl_xlite.reasoning.engines.tableau.counting import is_met
from owl_xlite.reasoning.normal.kinds import AT_LEAST, AT_MOST, NOT, NOT_SELF, OR


def unfinished_in(search):
    """Each node with a fact, an edge or an individual to which a rule of the tableau still applies."""
    graph = search.graph
    for node in graph.nodes:
        if node.alive and not (node.parent and search.blocking.is_blocked(node.parent)):
            yield from ((node.number, fact) for fact in node.label if not _is_followed_up(search, node, fact))
            for other, roles in node.neighbours():
                box = graph.view.roles
                given = [rule for role in roles for rule in (*box.arrivals(role), *box.steps(role, node.universals))]
                yield from ((other.number, rule.head) for rule in given if rule.head not in other.label)
    for individual, links in graph.theory.links_by_individual.items():
        start = graph.named[individual].survivor()[0]
        for role, other, axiom in links:
            end = graph.named[other].survivor()[0] if other in graph.named else None
            if axiom not in graph.view.without and role not in start.edges.get(end, ()):
                yield start.number, axiom


def _is_followed_up(search, node, fact):
    graph, label = search.graph, node.label
    if fact.kind <= NOT:
        pairs = graph.theory.rules_by_pair.get(fact, {})
        rules = [*graph.theory.rules_by_premise.get(fact, ()), *(one for at in label for one in pairs.get(at, ()))]
        due = [rule for rule in rules if graph.view.without.isdisjoint(rule.axioms)]
        return (node.is_data and fact is graph.words.top) or all(rule.head in label for rule in due)
    if fact.kind == AT_LEAST:
        return search.blocking.is_blocked(node) or is_met(graph, node, fact)
    if fact.kind == AT_MOST:
        return sum(fact.filler in other.label for other in _values(graph, node, fact.role)) <= fact.count
    return fact.kind != OR or any(_holds(graph, node, part) for part in fact.parts)


def _values(graph, node, role):
    return [other for other, roles in node.neighbours() if graph.relation(roles, role)]


def _holds(graph, node, concept):
    if concept in node.label:
        return True
    if concept.kind == AT_LEAST and concept.count == 1:
        return any(_holds(graph, other, concept.filler) for other in _values(graph, node, concept.role))
    if concept.kind == NOT_SELF:
        return node not in _values(graph, node, concept.role)
    return concept.kind == NOT and concept.filler not in node.label
