"""The IRIs that a FILTER or VALUES compares with what a triple pattern matches. A misspelt one is never equal."""

from collections.abc import Iterator
from itertools import cycle, pairwise

from owl_xlite.commands.query.tree import Clause, Group, Node, Pattern, Select, Tokens, variables_in
from owl_xlite.syntax.sparql.scanner import Token


def compared_names(query: Select) -> list[str]:
    matched: set[str] = set()
    computed: set[str] = set()
    pairs: list[tuple[str, str]] = []
    for node in _nodes_in(query):
        if isinstance(node, Pattern):
            matched.update(f"?{name}" for name in variables_in(node))
        texts = [token.text if isinstance(token, Token) else "" for token in _tokens_of(node)]
        computed.update(after for text, after in pairwise(texts) if text == "AS")
        pairs += _comparisons(texts)
    matched -= computed
    return [term[1:-1] for variable, term in pairs if variable in matched and term.startswith("<") and term[-1] == ">"]


def _nodes_in(node: Node) -> Iterator[Node]:
    yield node
    inner = node.parts if isinstance(node, Group) else [node.where] if isinstance(node, Select) else []
    for part in (*inner, *_tokens_of(node)):
        yield from _nodes_in(part)


def _tokens_of(node: Node) -> Tokens:
    return node.tokens if isinstance(node, Clause) else node.modifiers if isinstance(node, Select) else []


def _comparisons(texts: list[str]) -> Iterator[tuple[str, str]]:
    """Each may be a variable and an IRI. An IRI before a bracket is a function."""
    for place in range(len(texts)):
        match texts[place : place + 6]:
            case [_, "=" | "!=", _, "(", *_]:
                pass
            case [one, "=" | "!=", other, *_] | ["SAMETERM", "(", one, ",", other, ")"]:
                yield from ((one, other), (other, one))
            case [variable, "IN", "(", *_] | [variable, "NOT", "IN", "(", *_]:
                for member, after in pairwise(texts[texts.index("(", place) + 1 :]):
                    if member in ("(", ")") or after == "(":
                        break
                    yield variable, member
            case ["VALUES", *_]:
                opening = texts.index("{", place)
                variables = [text for text in texts[place:opening] if text.startswith("?")]
                cells = [text for text in texts[opening + 1 : -1] if text not in ("(", ")")]
                yield from zip(cycle(variables), cells)
