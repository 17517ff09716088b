"""The finished contexts that saturation might not build in the same way after an edit."""

from collections.abc import Iterable

from owl_xlite.reachability import reachable
from owl_xlite.reasoning.engines.horn.contexts import Across, Context, Link
from owl_xlite.reasoning.normal.concepts import Rule
from owl_xlite.reasoning.normal.revision import Revision


def outdated_among(contexts: list[Context], revision: Revision) -> dict[Context, None]:
    """Those that the revision bears on, and all that lean on one."""
    changed = [context for context in contexts if revision.bears_on(context.label)]
    leaning: dict[Context, list[Context]] = {}
    for context in contexts if changed else ():
        for link in _links_of(context):
            leaning.setdefault(link.target, []).append(context)
    return reachable(changed, lambda context: leaning.get(context, ()))


def _links_of(context: Context) -> set[Link]:
    """With those that were replaced, since an inference may have gone through one."""
    links: set[Link] = set()
    for inferences in (context.links, context.label.values(), context.repeated.values()):
        _gather(inferences, links)
    return links


def _gather(inferences: Iterable[Rule | None], links: set[Link]) -> None:
    for inference in inferences:
        if isinstance(inference, Link):
            if inference not in links:
                links.add(inference)
                _gather(inference.why, links)
        elif isinstance(inference, Across):
            for far in inference.far:
                _gather(far, links)
