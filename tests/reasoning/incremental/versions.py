from owl_xlite.model.ontology import Document, Ontology
from owl_xlite.model.swrl import DLSafeRule


def ontology_of(axioms):
    rules = [one for one in axioms if type(one) is DLSafeRule]
    return Ontology(Document("", "functional", axioms=[one for one in axioms if one not in rules], rules=rules))
