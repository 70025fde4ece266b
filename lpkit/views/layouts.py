"""The tableau in each course's layout. Only signs and places differ between them."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from fractions import Fraction

from lpkit.errors import one_of
from lpkit.model.words import Name, Part, Words, say
from lpkit.simplex.reasons import goal, with_m
from lpkit.simplex.run import Step
from lpkit.simplex.tableau import Tableau
from lpkit.views.blocks import Block, Cell, Table, heading

MOST_ROWS, MOST_COLUMNS = 20, 24


@dataclass(frozen=True)
class Layout:
    """`sense` is the one its text works in, and `None` is the problem's own.

    A negated objective row holds the reduced costs and minus the objective. The other kind
    is the equation z − cᵀx = value.
    """

    sense: str | None
    negated: bool = True
    objective_last: bool = False
    value_first: bool = False
    sorted_rows: bool = False
    value: str = "value"
    ratio: str = "ratio"


LAYOUTS = {
    "textbook": Layout(None, negated=False),
    "kun": Layout("max", objective_last=True),
    "sedgewick": Layout("max", objective_last=True, value="RHS"),
    "kolter": Layout("min", value_first=True, sorted_rows=True),
    "ye": Layout("min", ratio="MRT"),
}
NOTATIONS = (*LAYOUTS, "dictionary")


@dataclass(frozen=True)
class Grid:
    """A tableau's numbers in a layout: for each row, its entries and then its value."""

    layout: Layout
    variables: tuple[str, ...]
    goal: Words
    objective: list[tuple[Fraction, ...]]  # with big M, each entry is a pair
    rows: Mapping[str, list[Fraction]]


def grid(tableau: Tableau, layout: str) -> Grid:
    style = LAYOUTS[one_of("layout", layout, LAYOUTS)]
    name, direction = goal(tableau)
    worked = {None: direction, "max": 1, "min": -1}[style.sense]
    sign = worked if style.negated else -worked  # of a gain, as this layout shows it
    score = (tableau.score, direction * tableau.objective)[: 1 + (tableau.stage == "big-m")]
    objective = [tuple(sign * gain for gain in tableau.gains(name)) for name in tableau.variables]
    objective.append(tuple(-sign * value for value in score))
    basis = (
        sorted(tableau.basis, key=tableau.variables.index) if style.sorted_rows else tableau.basis
    )
    columns = [tableau.column(name) for name in tableau.variables]
    rows = {
        basic: [*(column[basic] for column in columns), tableau.value(basic)] for basic in basis
    }
    # The label is whatever the corner holds: the user's own objective, or its negative.
    return Grid(
        style, tableau.variables, say("−{}" if sign == direction else "{}", name), objective, rows
    )


def tableau_table(
    numbers: Grid, step: Step | None = None, witness: str | None = None, spare: bool = False
) -> Table:
    """With the `step` about to be taken marked, or the `witness` of a verdict. With `spare`,
    the ratio column is there even when empty, so that the table keeps its shape."""
    style, names = numbers.layout, numbers.variables
    entering, leaving = (step.entering, step.leaving) if step else (witness, witness)
    if not step and witness in numbers.rows:
        entering = None
    ratios = step.ratios if step else {}
    with_ratios = bool(step and step.reason not in ("make-feasible", "drive-out") and not step.dual)

    def line(label: Part, entries: list[Part], ratio: Part, basic: str | None = None) -> list[Cell]:
        in_row = frozenset({"leaving"} if basic and basic == leaving else ())
        cells = []
        for name, entry in zip(names, entries, strict=False):
            marks = in_row | ({"entering"} if name == entering else set())
            marks |= (
                {"pivot"}
                if len(marks) == 2
                else {"faint"}
                if name in numbers.rows and entry == 0
                else set()
            )
            cells.append(Cell(entry, marks, (name, basic) if basic else None))
        value = [Cell(entries[-1], in_row)]
        cells = value + cells if style.value_first else cells + value
        return [Cell(label, in_row), *cells, *[Cell(ratio, in_row)] * (with_ratios or spare)]

    heads: list[Part] = [say("↓{}" if step and name == entering else "{}", name) for name in names]
    head = line("", [*heads, style.value], style.ratio * with_ratios)
    top = line(
        numbers.goal,
        [entry[0] if len(entry) == 1 else with_m(entry) for entry in numbers.objective],
        "",
    )
    body = [
        line(
            say("←{}", basic) if step and basic == leaving else Name(basic),
            list(row),
            ratios.get(basic, math.inf) if with_ratios else "",
            basic,
        )
        for basic, row in numbers.rows.items()
    ]
    rows = [head, *body, top] if style.objective_last else [head, top, *body]
    lines = {1, len(rows) - 1 if style.objective_last else 2}
    if step and step.dual:
        lines.add(len(rows))
        rows.append(line(style.ratio, [*(ratios.get(name, "") for name in names), ""], ""))
    bars = {1, 2 if style.value_first else len(names) + 1} | (
        {len(names) + 2} if with_ratios else set()
    )
    return Table(rows, "l" + "r" * (len(head) - 1), lines=frozenset(lines), bars=frozenset(bars))


def fits(tableau: Tableau) -> bool:
    return len(tableau.basis) <= MOST_ROWS and len(tableau.variables) <= MOST_COLUMNS


def too_large(tableau: Tableau) -> Words:
    text = (
        "A tableau of {} rows and {} columns, too large to show. Its objective is {}. "
        "lpkit.frame(tableau) has every entry."
    )
    return say(text, len(tableau.basis), len(tableau.variables), tableau.objective)


def row_operation_blocks(step: Step, layout: str) -> list[Block]:
    """Gauss–Jordan elimination, one row at a time."""
    now, last = grid(step.before, layout), grid(step.after, layout)
    k = now.variables.index(step.entering)
    blocks: list[Block] = [
        heading("{} enters and {} leaves", step.entering, step.leaving),
        tableau_table(now, step),
    ]

    def add(words: Words, changed: Part) -> None:
        drawn = tableau_table(now)
        rows = [
            [replace(cell, marks=frozenset({"strong"})) for cell in row]
            if row[0].content == changed
            else row
            for row in drawn.rows
        ]
        blocks.extend([words, replace(drawn, rows=rows)])

    def operation(label: Part, factor: tuple[Fraction, ...]) -> Words:
        sign = 1 if next(a for a in factor if a) > 0 else -1
        size = with_m(tuple(sign * a for a in factor))
        times = say("") if size == "1" else say("({}) × " if " " in size else "{} × ", size)
        return say(
            f"{'Subtract' if sign > 0 else 'Add'} {{}}the pivot row "
            f"{'from' if sign > 0 else 'to'} row {{}}.",
            times,
            label,
        )

    pivot = now.rows[step.leaving][k]
    rows = {
        step.entering if basic == step.leaving else basic: row for basic, row in now.rows.items()
    }
    now = replace(now, rows=rows | {step.entering: last.rows[step.entering]})
    scaling = (
        say("The pivot is 1 already.") if pivot == 1 else say("Divide the pivot row by {}.", pivot)
    )
    add(say("{} It is now the row of {}.", scaling, step.entering), step.entering)
    if any(factor := now.objective[k]):
        now = replace(now, objective=last.objective)
        add(operation(now.goal, factor), now.goal)
    for basic, row in rows.items():
        if basic != step.entering and row[k]:
            now = replace(now, rows={**now.rows, basic: last.rows[basic]})
            add(operation(basic, (row[k],)), basic)
    return blocks
