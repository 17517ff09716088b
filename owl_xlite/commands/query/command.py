"""A query asked of an ontology, and its result."""

from collections.abc import Collection

from owl_xlite.commands.query.conjunctive import as_union
from owl_xlite.commands.query.knowledge import Knowledge
from owl_xlite.commands.query.result import Answers, Value, value_for
from owl_xlite.commands.query.sparql import Parser
from owl_xlite.errors import InputError
from owl_xlite.model.ontology import Ontology
from owl_xlite.model.vocabulary import OWL, RDF, RDFS, XSD
from owl_xlite.project.options import Options
from owl_xlite.reasoning.chase.conjunctive import Row
from owl_xlite.reasoning.reasoner import Reasoner
from owl_xlite.rules.exchange.context import NamingContext
from owl_xlite.rules.run import run_rules
from owl_xlite.syntax.files.decoding import decode, read_bytes
from owl_xlite.syntax.render import Names
from owl_xlite.syntax.sparql.scanner import Scanner


def read_query(path: str) -> str:
    decoded = decode(read_bytes(path), path)
    if decoded.defects:
        raise InputError(path, "is not UTF-8 text", decoded.defects[0].line)
    return decoded.data.decode()


def answer_query(
    ontology: Ontology, sparql: str, sparql_path: str, options: Options, reasoner: Reasoner | None = None
) -> Answers:
    """`reasoner` is one of the ontology's premises, if the caller has it."""
    names = Names(ontology)
    scanner = Scanner(
        sparql, sparql_path, {"owl": OWL, "rdf": RDF, "rdfs": RDFS, "xsd": XSD, **names.prefixes}, "CONSTRUCT"
    )
    parser = Parser(scanner)
    query = parser.query()
    if parser.template is not None:
        from owl_xlite.commands.query.constructed import constructed
        from owl_xlite.syntax.sparql.template import read_template

        template = read_template(parser.template, scanner)
    union = as_union(query, sparql_path)
    knowledge = Knowledge(ontology, names.entities, sparql_path, options, reasoner)
    if union:
        found: Collection[Row] = knowledge.rows(union)
    else:
        from owl_xlite.commands.query.compared_names import compared_names
        from owl_xlite.commands.query.evaluation import evaluate
        from owl_xlite.syntax.sparql.running import check_regex

        for arguments in parser.regexes:
            check_regex(arguments, sparql_path)
        options.announce("evaluating the query")
        found = evaluate(query, scanner, knowledge, options.timeout)
        knowledge.note_unknown(compared_names(query))
    variables, rows = tuple(query.columns), _as_values(found, names, not query.order)
    if variables:
        rows = rows[query.window]
    elif rows:
        knowledge.doubts.clear()
    context = NamingContext(ontology, options, sparql_path, "ontology", knowledge.unknown)
    for doubt in knowledge.doubts:
        context.leave_open("whether there are more answers", doubt)
    answers = Answers(variables, rows, not knowledge.doubts, run_rules(context, "query"), not union)
    return answers if parser.template is None else constructed(answers, template, names, scanner.prefixes)


def _as_values(rows: Collection[Row], names: Names, sort: bool) -> tuple[tuple[Value | None, ...], ...]:
    values = {name: value_for(name, names) for name in {name for row in rows for name in row} if name}
    if sort:
        places = {name: place for place, name in enumerate(sorted(values, key=lambda name: _order(values[name])))}
        rows = sorted(rows, key=lambda row: [places[name] if name else -1 for name in row])
    return tuple(tuple([values[name] if name else None for name in row]) for row in rows)


def _order(value: Value) -> tuple[str, ...]:
    return value.datatype or "", value.value, value.language or ""
