"""Users' text stays text: what no format can carry is spelled out before a format's own escaping."""

import re
from collections.abc import Iterator
from functools import cache
from typing import Any

# Controls, line separators, the marks that reorder text, and what XML or UTF-8 cannot hold.
_UNPRINTABLE = r"\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff"


def visible(text: str) -> str:
    r"""One line, with each unprintable character written as in Python: `\n`, `\x1b`."""
    return text if text.isprintable() else re.sub(rf"[\x00-\x1f{_UNPRINTABLE}]", lambda one: ascii(one[0])[1:-1], text)


def for_terminal(text: str) -> str:
    """Also safe in a CI log, whose runner obeys `::command` at the start of a line and `##[command]` anywhere."""
    line = visible(text).replace("##[", "##\\[").replace("##vso[", "##vso\\[")
    return line.replace("::", "\\::", 1) if line.lstrip().startswith("::") else line


def as_json(value: object) -> str:
    return "".join(json_pieces(value))


def json_pieces(value: object) -> Iterator[str]:
    """As `json.dumps` with an indent of 2, which is several times slower. A `map` is a list that is never held."""
    import json
    from json.encoder import encode_basestring as quoted

    keyed = cache(lambda key: f"{quoted(key)}: ")

    def whole(value: Any, margin: str) -> str:
        if type(value) is int:
            return str(value)
        if isinstance(value, str):
            return quoted(value)
        inner = margin + "  "
        if value and isinstance(value, dict):
            members = [
                keyed(key) + (quoted(one) if type(one) is str else whole(one, inner)) for key, one in value.items()
            ]
            return f"{{{inner}{(',' + inner).join(members)}{margin}}}"
        if value and isinstance(value, (list, tuple)):
            return f"[{inner}{(',' + inner).join([whole(member, inner) for member in value])}{margin}]"
        return str(value).lower() if type(value) is bool else json.dumps(value)

    def pieces(value: Any, margin: str) -> Iterator[str]:
        inner = margin + "  "
        if isinstance(value, dict) and map in map(type, value.values()):
            for place, (key, member) in enumerate(value.items()):
                yield f"{',' if place else '{'}{inner}{quoted(key)}: "
                yield from pieces(member, inner)
            yield margin + "}"
        elif isinstance(value, map):
            place = 0
            for place, member in enumerate(value, 1):
                yield ("," if place > 1 else "[") + inner
                yield from pieces(member, inner)
            yield margin + "]" if place else "[]"
        else:
            yield whole(value, margin)

    for piece in pieces(value, "\n"):
        is_plain = piece.isascii() and "\x7f" not in piece
        yield piece if is_plain else re.sub(f"[{_UNPRINTABLE}]", lambda one: f"\\u{ord(one[0]):04x}", piece)
    yield "\n"
