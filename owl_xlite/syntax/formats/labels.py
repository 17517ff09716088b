"""Which of an entity's labels is shown, the same in every syntax."""

from owl_xlite.model.annotations import PREFERRED_LABEL
from owl_xlite.model.axioms import DataPropertyAssertion
from owl_xlite.model.expressions import Literal, NamedIndividual
from owl_xlite.model.ontology import Document, Ontology
from owl_xlite.model.vocabulary import RDFS
from owl_xlite.syntax.iris import escaped, is_readable, local_name

_USUAL_PREFIXES = {
    "rdfs": RDFS,
    "skos": PREFERRED_LABEL.removesuffix("prefLabel"),
    "dc": "http://purl.org/dc/elements/1.1/",
    "dcterms": "http://purl.org/dc/terms/",
    "foaf": "http://xmlns.com/foaf/0.1/",
    "obo": "http://purl.obolibrary.org/obo/",
}


class Labels:
    """Keeps the best label of each IRI: English, then untagged, then any; the alphabet breaks ties."""

    def __init__(self) -> None:
        self._labels: dict[str, str] = {}
        self._languages: dict[str, str] = {}
        """Of the labels that have a tag."""

    def add(self, iri: str, label: str, language: str) -> None:
        if not label.strip():
            return
        iri, language = escaped(iri), language.lower()
        known = self._labels.get(iri)
        if known is None or _rank(label, language) < _rank(known, self._languages.get(iri, "")):
            self._labels[iri] = label
            if language:
                self._languages[iri] = language
            else:
                self._languages.pop(iri, None)

    def extend(self, other: "Labels") -> None:
        for iri, label in other._labels.items():
            self.add(iri, label, other._languages.get(iri, ""))

    def chosen(self) -> dict[str, str]:
        """Reports are in English, so a label in another language stands in only for a name that says nothing."""
        labels = self._labels.copy()
        for iri, language in self._languages.items():
            if not _is_english(language) and is_readable(local_name(iri)):
                del labels[iri]
        return labels


def _rank(label: str, language: str) -> tuple[bool, str, str]:
    return not _is_english(language), language, label


def _is_english(language: str) -> bool:
    return language.partition("-")[0] == "en"


def choose_names(ontology: Ontology, property_name: str | None, language: str | None) -> None:
    """Gives each document its `chosen_labels`. What has none of those keeps its usual name."""
    prefix, _, local = (property_name or "").strip("<>").partition(":")
    namespaces = [*(each.prefixes.get(prefix) for each in ontology.documents), _USUAL_PREFIXES.get(prefix)]
    about = next(filter(None, namespaces), f"{prefix}:") + local if property_name else None
    for document in ontology.documents:
        if document.chosen_labels is None:
            document.chosen_labels = _chosen_in(document, about, language and language.lower())


def _chosen_in(document: Document, about: str | None, language: str | None) -> dict[str, str]:
    properties = [about, RDFS + "label", PREFERRED_LABEL]
    said: list[tuple[object, str | None, object]] = [
        (one.subject, one.property, one.value) for one in document.annotations
    ]
    said += [
        (axiom.subject.iri, about, axiom.value)
        for axiom in document.axioms
        if isinstance(axiom, DataPropertyAssertion) and isinstance(axiom.subject, NamedIndividual)
        if about and str(axiom.property) == f"<{about}>"
    ]
    wanted = language or "en"
    ranked = []
    for iri, used, value in said:
        if used in properties and isinstance(iri, str) and isinstance(value, Literal) and value.lexical.strip():
            tag = value.language.lower()
            is_wanted = tag.partition("-")[0] == wanted.partition("-")[0]
            if used == about or (language and is_wanted):
                is_foreign = bool(tag) and not is_wanted
                ranked.append((is_foreign, properties.index(used), tag != wanted, not is_wanted, value.lexical, iri))
    return {iri: label for *_, label, iri in sorted(ranked, reverse=True)}
