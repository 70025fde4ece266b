"""Deciding, once all of a text is read, which relations are bounds and which are rows."""

import re
from dataclasses import replace

from lpkit.formats.builder import Builder
from lpkit.formats.expressions import Relation, overlaid
from lpkit.formats.tokens import Token
from lpkit.formats.typed_text.likely_mistakes import doubt_labelled_sign
from lpkit.formats.typed_text.statements import MARKS
from lpkit.problem.draft import FREE
from lpkit.problem.numbers import ONE, is_empty
from lpkit.problem.rich_text import listed


class Stated:
    """The relations and marks of a text, as they were written."""

    def __init__(self, builder: Builder) -> None:
        self.builder, self.draft, self.source = builder, builder.draft, builder.source
        self.relations: list[tuple[str | None, Relation, bool]] = []  # the flag: under "bounds"
        self.marks: list[tuple[str, Token]] = []
        self.loosely_labelled: set[str] = set()  # by a heading above, or a note behind
        self.declared: dict[str, int] = {}  # by a mark or a bound, and where

    def spell_out(self) -> None:
        """`all integer` is about every variable, and `x >= 0` or `xj >= 0` about x1, x2, …"""
        rows = [r.terms for _, r, _ in self.relations if not r.bare]
        used = dict.fromkeys(name for terms in (self.draft.costs, *rows) for name in terms)
        families: dict[str, list[str]] = {"all": list(self.draft.bounds)}
        for name in used:
            if member := re.fullmatch(r"([^\W\d_]+)(?:[0-9]+|_.+)", name):
                families.setdefault(member[1], []).append(name)
        unused = self.draft.bounds.keys() - used
        meant = {name: family for name in unused if (family := families.get(_stem(name)))}
        families["all"][:] = [name for name in families["all"] if name not in meant]
        for name in meant:
            del self.draft.bounds[name]
        self.marks = [(each, mark) for name, mark in self.marks for each in meant.get(name, [name])]
        relations, self.relations = self.relations, []
        for label, relation, in_bounds in relations:
            if relation.bare and (family := meant.get(next(iter(relation.terms)))):
                for name in family:
                    self.relations.append((None, replace(relation, terms={name: ONE}), in_bounds))
                if any(relation.limits):
                    text = f"This was taken to limit each of {listed(family)}. If not, name them."
                    self.source.warn(relation.start, text)
            else:
                self.relations.append((label, relation, in_bounds))

    def place(self) -> None:
        """A relation is a bound if it says that a variable's sign is not the usual one, or
        is. It is a row if it cuts into x ≥ 0, or if that side has been declared already."""
        for name, mark in self.marks:
            self.builder.mark(name, MARKS[mark.word])
            if MARKS[mark.word] != "integer":
                self.declared[name] = mark.start
        written = {name: (True, self.draft.bounds[name] != FREE) for name in self.declared}
        as_rows = set(range(len(self.relations)))
        # Signs first, so that beside "x >= 0" a row "x >= -3" stays a row.
        for k in sorted(as_rows, key=lambda k: any(self.relations[k][1].limits)):
            label, relation, in_bounds = self.relations[k]
            if label or not relation.bare:
                continue
            (name,), (low, high) = relation.terms, relation.limits
            had, old = written.get(name, (False, False)), self.draft.bounds[name]
            if relation.sides == (False, True) and not had[0] and high is not None and high <= 0:
                old = FREE
            elif not in_bounds and (
                (low is not None and low == high)
                or (relation.sides == (True, False) and low is not None and low > 0)
                or (relation.sides == (False, True) and high is not None and high > 0)
                or any(a and b for a, b in zip(had, relation.sides, strict=True))
            ):
                if relation.limits in (old, (old[0], None)) and had[0]:
                    as_rows.remove(k)  # the same declaration again
                continue
            new = overlaid(old, relation)
            if in_bounds or not is_empty(new):
                self.draft.bounds[name] = new
                written[name] = (had[0] or relation.sides[0], had[1] or relation.sides[1])
                self.declared[name] = self.builder.bounded_at[name] = relation.start
                as_rows.remove(k)
        for k in sorted(as_rows):
            label, relation, _ = self.relations[k]
            if label in self.loosely_labelled and relation.bare:
                doubt_labelled_sign(self.source, label, relation, self.declared)
            self.draft.add_row(label, relation.terms, relation.limits)


def _stem(name: str) -> str:
    return "all" if name.lower() in ("all", "both") else re.sub(r"(?<=.)_?[ijk]+$", "", name)
