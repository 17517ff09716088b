"""Spans and edits in OBO. An axiom that no clause can state goes into `owl-axioms`, in the header."""

import re
from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property
from itertools import accumulate
from typing import NamedTuple

from owl_xlite.model import axioms as ax, expressions as ex
from owl_xlite.model.term import Term, fields_of
from owl_xlite.syntax.formats.editor import Editor, Mention, Plan
from owl_xlite.syntax.formats.functional.editor import FunctionalEditor, functional_text
from owl_xlite.syntax.formats.obo.annotations import LOGICAL_QUALIFIERS, OBO
from owl_xlite.syntax.formats.obo.reader import OboReader
from owl_xlite.syntax.formats.obo.text import Clause, Qualifier, Stanza, unescape
from owl_xlite.syntax.formats.splicing import CannotEdit, Span, TextEdit, inked, line_end, line_start
from owl_xlite.syntax.formats.tree_editor import nearest_first

_ESCAPES = str.maketrans({"\\": "\\\\", "\n": "\\n", '"': '\\"', "!": "\\!", "{": "\\{", "}": "\\}"})
_STRING = r'"(?:[^"\\\n]++|\\.)*+"'
_BEFORE_COMMENT = re.compile(rf'(?:[^\\!"\r\n]++|\\.|{_STRING}|")*+', re.DOTALL)
_WORD = re.compile(rf'{_STRING}|(?:[^\s\\"]|\\.)++')
_ONE_ID = "is_a disjoint_from equivalent_to union_of instance_of inverse_of domain range transitive_over"
_WITH_LABELS = {*_ONE_ID.split(), "relationship", "intersection_of", "holds_over_chain", "equivalent_to_chain"}
_WITH_IDS = {*_WITH_LABELS, "id", "property_value", "replaced_by", "consider"}
_BOUNDS = {ex.ObjectMinCardinality: "minCardinality", ex.ObjectMaxCardinality: "maxCardinality"}
_SYMMETRIC = {
    ax.DisjointClasses: "disjoint_from",
    ax.DisjointObjectProperties: "disjoint_from",
    ax.EquivalentClasses: "equivalent_to",
    ax.EquivalentObjectProperties: "equivalent_to",
}


class _Wanted(NamedTuple):
    """A clause that is yet to be written."""

    tag: str
    names: tuple[ex.Entity, ...]
    qualifiers: tuple[tuple[str, str | ex.Entity], ...] = ()


class OboEditor(Editor):
    comment_pattern = re.compile(r"^[ \t]*(?P<comment>[!#][^\r\n]*+)", re.MULTILINE)

    def mentions(self, span: Span) -> Iterator[Mention]:
        for found in re.compile(r"(?m)^[ \t]*([\w-]+)[ \t]*:(.*)").finditer(self.text, *span):
            if found[1] in _WITH_IDS:
                ids = re.compile(rf'(?:[^\\!{{"]++|\\.|{_STRING})*+').match(self.text, *found.span(2))
                for word in _WORD.finditer(self.text, *ids.span()) if ids else ():
                    if not word[0].startswith('"'):
                        yield Mention(*word.span(), self._header.iri_of(unescape(word[0])))

    def statement_on(self, line: Span, axiom: ax.Axiom | None) -> Span | None:
        return inked(self.text, (line[0], self._comment_start(line[0])))

    def as_stated(self, axiom: ax.Axiom) -> Sequence[ax.Axiom]:
        """A clause holds one parent."""
        if isinstance(axiom, ax.SubClassOf) and isinstance(axiom.sup, ex.ObjectIntersectionOf):
            parts = [ax.SubClassOf(axiom.sub, one) for one in dict.fromkeys(axiom.sup.operands)]
            if not self._ways(axiom) and all(map(self._ways, parts)):
                return parts
        return [axiom]

    def replace(self, plan: Plan) -> list[TextEdit]:
        edits, embedded = self._embedded_edits(plan), list[str]()
        for old, replacements in plan.items():
            for stanza, clauses in self._statements_of(old):
                edits += self._replaced(stanza, clauses, nearest_first(old, replacements), embedded)
        if embedded:
            first = re.search(r"(?m)^[ \t]*\[", self.text)
            header = inked(self.text, (0, first.start() if first else len(self.text)))
            clause = "owl-axioms: " + "\n".join(["Ontology(", *embedded, ")"]).translate(_ESCAPES)
            at = line_end(self.text, header[1]) if header else 0
            edits.append(TextEdit(at, at, f"\n{clause}" if header else f"{clause}\n\n"))
        return self.finished(edits)

    def written(self, iri: str, offset: int) -> str:
        return self._id(iri)

    def rename(self, mention: Mention, iri: str) -> list[TextEdit]:
        line = line_start(self.text, mention.start), line_end(self.text, mention.start)
        edits = [TextEdit(mention.start, mention.end, self._id(iri))]
        if self.text[slice(*line)].partition(":")[0].strip() in _WITH_LABELS:
            old = list(self.mentions(line))
            edits += self._relabelled(line[0], [iri if one == mention else one.iri for one in old])
        return edits

    def literals(self, subject: str | None, about: str, lexical: str) -> Iterator[Span]:
        for line in self._lines_of_texts.get((subject, about, lexical), ()):
            start = self._line_starts[line - 1]
            value = self.text.index(":", start) + 1, self._comment_start(start)
            quoted = [(one.start() + 1, one.end() - 1) for one in re.compile(_STRING).finditer(self.text, *value)]
            spans = filter(None, [*quoted[:1], inked(self.text, value)])
            yield from [span for span in spans if unescape(self.text[slice(*span)]) == lexical][:1]

    def spelt_text(self, lexical: str) -> str:
        return super().spelt_text(lexical).replace("\n", "\\n")

    @cached_property
    def _header(self) -> OboReader:
        """Only the header and the relations say what an ID means."""
        first = re.search(r"(?m)^[ \t]*\[", self.text)
        head = re.sub(r"(?m)^owl-axioms:.*", "", self.text[: first.start()] if first else self.text)
        typedefs = re.findall(r"\[Typedef\](?:[^\n]*+\n(?![ \t]*\[))*+[^\n]*+", self.text)
        reader = OboReader("\n".join([head, *typedefs]), self.setting.origin)
        reader.read_header()
        return reader

    @cached_property
    def _reader(self) -> OboReader:
        """It has read the header. A stanza is read when an axiom that names it is to be edited."""
        reader = OboReader(self.text, self.setting.origin, [])
        reader.read_stanzas([])
        return reader

    @cached_property
    def _by_iri(self) -> Mapping[str, Stanza]:
        return {self._reader.iri_of(stanza.id): stanza for stanza in self._reader.stanzas if stanza.id}

    @cached_property
    def _unread(self) -> dict[str, list[Stanza]]:
        found: dict[str, list[Stanza]] = {}
        for stanza in self._reader.stanzas:
            found.setdefault(self._reader.iri_of(stanza.id) if stanza.id else "", []).append(stanza)
        return found

    @cached_property
    def _statements(self) -> dict[ax.Axiom, list[tuple[Stanza, tuple[Clause, ...]]]]:
        return {}

    def _statements_of(self, axiom: ax.Axiom) -> list[tuple[Stanza, tuple[Clause, ...]]]:
        reader = self._reader
        reader.statements = []
        reader.read_stanzas([stanza for name in ex.signature(axiom) for stanza in self._unread.pop(name.iri, ())])
        for stated, stanza, clauses in reader.statements:
            self._statements.setdefault(stated, []).append((stanza, clauses))
        return sorted(self._statements.get(axiom, []), key=lambda statement: statement[0].line)

    @cached_property
    def _lines_of_texts(self) -> Mapping[tuple[object, str, str], list[int]]:
        reader = OboReader(self.text, self.setting.origin._replace(with_annotations=True))
        reader.read()
        found: dict[tuple[object, str, str], list[int]] = {}
        for subject, about, value, line in reader.collector.document().annotations:
            if isinstance(value, ex.Literal) and line:
                found.setdefault((subject, about, value.lexical), []).append(line)
        return found

    @cached_property
    def _line_starts(self) -> list[int]:
        return [0, *(found.end() for found in re.finditer("\n", self.text))]

    @cached_property
    def _labels(self) -> Mapping[str, str]:
        return self.setting.labels()

    def _span(self, clause: Clause) -> Span:
        start = self._line_starts[clause.line - 1]
        return start, line_end(self.text, self._line_starts[clause.line + clause.continued - 1])

    def _replaced(
        self, stanza: Stanza, clauses: Sequence[Clause], replacements: Sequence[ax.Axiom], embedded: list[str]
    ) -> list[TextEdit]:
        """The qualifiers of all the clauses annotate the axiom, so each replacement gets them all."""
        notes = [
            (clause, one) for clause in clauses for one in clause.all_qualifiers() if one.name not in LOGICAL_QUALIFIERS
        ]
        written = list(dict.fromkeys(clause.value[slice(*one.span)] for clause, one in notes))
        edits, unused = [], list(clauses)
        for new in replacements:
            ways = self._ways(new)
            home = stanza if stanza in [way[0] for way in ways] else ways[0][0] if ways else None
            if home is None:
                embedded.append(self._annotated(new, [one for _, one in notes]))
                continue
            wanted = next(way[1] for way in ways if way[0] is home)
            stays_whole = home is stanza and len(wanted) == len(clauses) == len(unused)
            for one in sorted(wanted, key=lambda one: -max(self._likeness(clause, one) for clause in clauses)):
                if home is stanza and unused:
                    clause = max(unused, key=lambda clause: self._likeness(clause, one))
                    unused.remove(clause)
                    edits += self._rewritten(clause, one, [] if stays_whole else written)
                else:
                    at = self._span(clauses[-1] if home is stanza else self._last_like(home, one.tag))[1]
                    edits.append(TextEdit(at, at, "\n" + self._clause(one, written)))
        for clause in unused:
            start, end = self._span(clause)
            remark = self._comment_start(start)
            edits.append(TextEdit(start, end if remark >= end or self._is_label(start) else remark))
        return edits

    def _last_like(self, stanza: Stanza, tag: str) -> Clause:
        return next((one for one in reversed(stanza.clauses) if one.tag == tag), stanza.clauses[-1])

    def _likeness(self, clause: Clause, wanted: _Wanted) -> int:
        old = [self._header.iri_of(word) for word in clause.words(0, None)]
        return 2 * sum(name.iri in old for name in wanted.names) + (len(old) == len(wanted.names))

    def _rewritten(self, clause: Clause, wanted: _Wanted, notes: list[str]) -> list[TextEdit]:
        """`notes` are qualifiers that it must have, beside its own."""
        start, end = self._span(clause)
        if clause.continued:
            raise CannotEdit(f"the clause on line {clause.line} is continued on the next")
        value = self.text.index(":", start) + 1
        edits = []
        if wanted.tag != clause.tag and (wanted.tag, clause.tag) not in _AS_GOOD:
            edits.append(TextEdit(self.text.index(clause.tag, start), value - 1, wanted.tag))
        old, iris = list(self.mentions((start, end))), [name.iri for name in wanted.names]
        if clause.tag == "transitive_over" and wanted.tag == "holds_over_chain" and len(iris) == 2:
            edits, iris = [], iris[1:]
        words = inked(self.text, (value, value + clause.end_of_ids())) or (value, value)
        if len(old) == len(iris):
            edits += [TextEdit(*one[:2], self._id(iri)) for one, iri in zip(old, iris, strict=True) if one.iri != iri]
        else:
            edits.append(TextEdit(*words, " ".join(map(self._id, iris))))
        own = clause.all_qualifiers()
        logical = {name: self._qualifier_value(said) for name, said in wanted.qualifiers}
        texts = []
        for one in own:
            text = clause.value[slice(*one.span)]
            if one.name not in LOGICAL_QUALIFIERS:
                texts.append(text)
            elif one.name in logical:
                texts.append(text.replace(one.value, logical.pop(one.name)))
        texts += [*(f'{name}="{said}"' for name, said in logical.items()), *(one for one in notes if one not in texts)]
        if len(texts) == len(own):
            changed = [
                (one.span, text) for one, text in zip(own, texts, strict=True) if text != clause.value[slice(*one.span)]
            ]
            edits += [TextEdit(value + first, value + last, text) for (first, last), text in changed]
        else:
            closing = self.text.index("}", value + own[-1].span[1]) + 1 if own else words[1]
            edits.append(TextEdit(words[1], closing, " {" + ", ".join(texts) + "}" if texts else ""))
        return edits + (self._relabelled(start, iris) if iris != [one.iri for one in old] else [])

    def _clause(self, wanted: _Wanted, notes: list[str]) -> str:
        words = [f"{wanted.tag}:", *(self._id(name.iri) for name in wanted.names)]
        if texts := [*(f'{name}="{self._qualifier_value(said)}"' for name, said in wanted.qualifiers), *notes]:
            words.append("{" + ", ".join(texts) + "}")
        label = self._label(wanted.names[-1].iri)
        return " ".join([*words, "!", label] if label else words)

    def _qualifier_value(self, said: str | ex.Entity) -> str:
        return said if isinstance(said, str) else self._id(said.iri)

    def _label(self, iri: str) -> str:
        label = " ".join(self._labels.get(iri, "").replace("\\", "").split())
        return label if self.can_encode(label) else ""

    def _comment_start(self, start: int) -> int:
        """On the line that starts here, or its end."""
        return next(_BEFORE_COMMENT.finditer(self.text, start)).end()

    def _is_label(self, start: int) -> bool:
        """Whether the line's comment only names its IDs. Any other is the author's remark, and stays."""
        end = line_end(self.text, start)
        comment, ids = self.text[self._comment_start(start) : end], list(self.mentions((start, end)))
        said = " ".join(comment.removeprefix("!").replace("\\", "").lower().split())
        if not ids or self._labels.get(ids[-1].iri):
            labels = [self._labels.get(one.iri) or self.text[one.start : one.end] for one in ids]
            return said in " ".join(" ".join(labels).replace("\\", "").lower().split())
        return self.text.count(f"{self.text[ids[-1].start : ids[-1].end]} {comment}") > 1

    def _relabelled(self, start: int, iris: Sequence[str]) -> list[TextEdit]:
        end, at = line_end(self.text, start), self._comment_start(start)
        old = list(self.mentions((start, end)))
        if at >= end or not old:
            return []
        comment, was = self.text[at:end], self._label(old[-1].iri)
        if self._is_label(start):
            names_all = len(old) > 1 and bool(was) and len(comment.strip("! ")) > len(was)
            label = " ".join(filter(None, map(self._label, iris if names_all else iris[-1:])))
            first = (inked(self.text, (at + 1, end)) or (end, end))[0]
            return [TextEdit(first, end, label) if self._label(iris[-1]) else TextEdit(at, end)]
        if was and self._label(iris[-1]) and (found := re.match(rf"!\s*({re.escape(was)})\b", comment)):
            return [TextEdit(at + found.start(1), at + found.end(1), self._label(iris[-1]))]
        return []

    def _id(self, iri: str) -> str:
        if iri in self._by_iri:
            return self._by_iri[iri].id
        spaces = self._header.collector.prefixes.items()
        ways = [
            f"{prefix}:{iri[len(space) :]}" for prefix, space in spaces if iri.startswith(space) and prefix != "obo"
        ]
        ways += [iri.removeprefix(OBO).replace("_", ":", 1), iri.rpartition("#")[2]]
        ways += [f"{prefix}:{iri.rpartition('#')[2]}" for prefix in ("xsd", "owl", "rdfs", "rdf")]
        return next((way for way in ways if way != iri and self._header.iri_of(way) == iri), iri)

    def _ways(self, axiom: ax.Axiom) -> list[tuple[Stanza, list[_Wanted]]]:
        """Each stanza of the file that can state the axiom, with its clauses for that."""
        ways = [(self._by_iri.get(subject.iri), clauses) for subject, clauses in _clauses_for(axiom)]
        return [
            (stanza, clauses)
            for stanza, clauses in ways
            if stanza and not any(self._is_class_level(one.names[0]) for one in clauses if one.names[1:])
        ]

    def _is_class_level(self, relation: ex.Entity) -> bool:
        return relation.iri in self._by_iri and self._by_iri[relation.iri].says("is_class_level")

    def _annotated(self, axiom: ax.Axiom, notes: Sequence[Qualifier]) -> str:
        name, _, rest = functional_text(axiom).partition("(")
        about = self._reader.annotations.property_of
        said = [f"Annotation(<{about(one.name)}> {functional_text(ex.literal(one.value))}) " for one in notes]
        return f"{name}({''.join(said)}{rest}"

    def _embedded_edits(self, plan: Plan) -> list[TextEdit]:
        edits = []
        for clause, inner, stated in self._embedded:
            own = {stated[old]: new for old, new in plan.items() if old in stated}
            if own and clause.continued:
                raise CannotEdit(f"the clause on line {clause.line} is continued on the next")
            value = self.text.index(":", self._span(clause)[0]) + 1
            offsets = list(accumulate(map(len, re.findall(r"\\.|.", clause.value)), initial=value)) if own else []
            for start, end, text in inner.replace(own) if own else ():
                edits.append(TextEdit(offsets[start], offsets[end], text.translate(_ESCAPES)))
        return edits

    @cached_property
    def _embedded(self) -> list[tuple[Clause, FunctionalEditor, dict[ax.Axiom, ax.Axiom]]]:
        """Each `owl-axioms`, with its axioms as they are read and as they are written."""
        clauses = [clause for clause in self._reader.header.clauses if clause.tag == "owl-axioms"]
        editors = [FunctionalEditor(unescape(clause.value), self.setting) for clause in clauses]
        return [
            (clause, inner, {self._reader.viewed(axiom): axiom for axiom in inner.starts})
            for clause, inner in zip(clauses, editors, strict=True)
        ]


_AS_GOOD = {("holds_over_chain", "equivalent_to_chain"), ("relationship", "property_value")}
"""A tag, and another that states the same axiom."""


def _clauses_for(axiom: ax.Axiom) -> Iterator[tuple[ex.Entity, list[_Wanted]]]:
    match axiom:
        case ax.SubClassOf(ex.Class() as term, sup) if parent := _operand(sup, "is_a", "relationship"):
            yield term, [parent]
        case ax.SubClassOf(ex.ObjectIntersectionOf((ex.Class() as term, ex.ObjectSomeValuesFrom() as context)), sup):
            parent, (on, filler) = _operand(sup, "is_a", "relationship"), fields_of(context)
            if parent and isinstance(on, ex.Entity) and isinstance(filler, ex.Entity):
                qualifiers = (*parent.qualifiers, ("gci_relation", on), ("gci_filler", filler))
                yield term, [parent._replace(qualifiers=qualifiers)]
        case ax.EquivalentClasses((ex.Class() as term, ex.ObjectIntersectionOf() | ex.ObjectUnionOf() as meaning)):
            tag = "union_of" if isinstance(meaning, ex.ObjectUnionOf) else "intersection_of"
            operands = [_operand(one, tag, tag) for one in meaning.operands]
            if all(operands):
                yield term, list(filter(None, operands))
        case ax.SubObjectPropertyOf(ex.Entity() as sub, ex.Entity() as above):
            yield sub, [_Wanted("is_a", (above,))]
        case ax.ObjectPropertyDomain(ex.Entity() as link, ex.Class() as bound):
            yield link, [_Wanted("domain", (bound,))]
        case ax.ObjectPropertyRange(ex.Entity() as link, ex.Class() as bound):
            yield link, [_Wanted("range", (bound,))]
        case ax.ClassAssertion(ex.Class() as kind, ex.Entity() as individual):
            yield individual, [_Wanted("instance_of", (kind,))]
        case ax.ObjectPropertyAssertion(ex.Entity() as relation, ex.Entity() as subject, ex.Entity() as value):
            yield subject, [_Wanted("relationship", (relation, value))]
        case ax.SubPropertyChainOf((ex.Entity() as start, ex.Entity() as then), ex.Entity() as above):
            yield above, [_Wanted("holds_over_chain", (start, then))]
        case ax.InverseObjectProperties(ex.Entity() as first, ex.Entity() as second):
            yield from ((one, [_Wanted("inverse_of", (other,))]) for one, other in ((first, second), (second, first)))
        case _ if type(axiom) in _SYMMETRIC:
            pair = fields_of(axiom)[0]
            if len(pair) == 2 and all(isinstance(one, ex.Entity) for one in pair):
                yield from ((one, [_Wanted(_SYMMETRIC[type(axiom)], (other,))]) for one, other in (pair, pair[::-1]))


def _operand(expression: Term, for_class: str, for_restriction: str) -> _Wanted | None:
    match expression:
        case ex.Class():
            return _Wanted(for_class, (expression,))
        case ex.ObjectSomeValuesFrom(ex.Entity() as link, ex.Class() as filler):
            return _Wanted(for_restriction, (link, filler))
        case ex.ObjectAllValuesFrom(ex.Entity() as link, ex.Class() as filler):
            return _Wanted(for_restriction, (link, filler), (("all_only", "true"),))
        case ex.ObjectAllValuesFrom(ex.Entity() as link, ex.ObjectComplementOf(ex.Class() as filler)):
            return _Wanted(for_restriction, (link, filler), (("cardinality", "0"),))
        case ex.Cardinality(count, ex.ObjectProperty() as link, ex.Class() as filler) if count:
            return _Wanted(
                for_restriction, (link, filler), ((_BOUNDS.get(type(expression), "cardinality"), str(count)),)
            )
        case ex.ObjectIntersectionOf((ex.ObjectMaxCardinality() as most, ex.ObjectMinCardinality() as least)):
            low, high = (_operand(one, for_class, for_restriction) for one in (least, most))
            if low and high and low.names == high.names:
                return low._replace(qualifiers=low.qualifiers + high.qualifiers)
    return None
