"""Problems and dictionaries as aligned mathematics."""

from __future__ import annotations

from collections.abc import Mapping
from fractions import Fraction

from lpkit.formats.typed_writer import bound_groups, write_typed
from lpkit.model.problem import LP
from lpkit.model.standard import StandardForm
from lpkit.model.words import (
    Name,
    Part,
    Words,
    aligned,
    counted,
    join,
    limited,
    linear,
    listed,
    say,
)
from lpkit.simplex.reasons import goal, with_m
from lpkit.simplex.run import Step
from lpkit.simplex.tableau import Tableau
from lpkit.views.blocks import MOST_ROWS, Beside, Block, Table, equations, heading
from lpkit.views.page import Page

_QUAD = "\u2003"
MOST_ALIGNED = 10  # variables
MOST_VARIABLES = 24


def problem_page(problem: LP) -> Page:
    large = len(problem.variables) > MOST_VARIABLES or len(problem.rows) > MOST_ROWS
    return Page(
        [outline(problem)] if large else [_statement(problem)], lambda: write_typed(problem), large
    )


def outline(problem: LP) -> Words:
    sizes = [
        counted(len(problem.variables), "variable"),
        counted(len(problem.rows), "constraint"),
        counted(sum(map(len, problem.rows)), "nonzero"),
    ]
    whole = f" {len(problem.integers):,} of the variables are integers." * bool(problem.integers)
    return say(f"A {problem.sense}imisation with {{}}.{whole}", listed(sizes))


def _statement(problem: LP) -> Table:
    names = problem.variables
    lined_up = len(names) <= MOST_ALIGNED

    def cells(terms: Mapping[str, Fraction]) -> list[Words]:
        found = aligned(terms, names) if lined_up else [linear(terms.items())]
        return found if any(terms.values()) else [*found[:-1], join([Fraction(0)])]

    constant: list[Part] = ["", ""]
    if problem.constant:
        constant = ["+" if problem.constant > 0 else "−", abs(problem.constant)]
    rows: list[list[Part]] = [
        [
            f"{problem.sense}imize{_QUAD}",
            "",
            *cells(dict(zip(names, problem.c, strict=True))),
            *constant,
            "",
        ]
    ]
    for i, (name, (low, high)) in enumerate(zip(problem.constraints, problem.limits, strict=True)):
        two_sided = low is not None and high is not None and low != high
        relation, side = (
            ("≤", high) if low is None or two_sided else ("≥" if high is None else "=", low)
        )
        rows.append(
            [
                f"subject to{_QUAD}" * (i == 0),
                say("{} ≤", low) if two_sided and low is not None else "",
                *cells(problem.terms(i)),
                relation,
                float("inf") if side is None else side,
                "" if name in problem.unlabelled else say(_QUAD + "({})", name),
            ]
        )
    notes = [limited(listed(group, ", ", most=99), ends) for ends, group in bound_groups(problem)]
    notes += [say("{} integer", listed(problem.integers, ", ", most=99))] * bool(problem.integers)
    align = "lr" + ("cr" * len(names) if lined_up else "r") + "cll"
    return equations(
        rows, align, [join(notes[k : k + 4], ";" + _QUAD) for k in range(0, len(notes), 4)]
    )


def form_page(form: StandardForm) -> Page:
    blocks: list[Block] = [heading("The problem"), *problem_page(form.original).blocks]
    for number, step in enumerate(form.steps, 1):
        blocks += [heading("Conversion {}", number), step.why, *problem_page(step.problem).blocks]
    return Page(blocks if form.steps else [*blocks, say("It is in this standard form already.")])


def dictionary_table(tableau: Tableau) -> Table:
    """The objective and each basic variable, in terms of the nonbasic variables."""
    names = tableau.nonbasic
    label, direction = goal(tableau)
    if tableau.stage == "big-m":
        constant: Part = with_m((direction * tableau.score, tableau.objective))
        terms = [cell for name in names for cell in _m_term(tableau, name, direction)]
    else:
        constant = direction * tableau.score
        terms = aligned(
            {name: direction * tableau.gain(name) for name in names}, names, first=False
        )
    rows: list[list[Part]] = [[Name(label), "=", constant, *terms]]
    for basic in tableau.basis:
        entries = {name: -tableau.entry(basic, name) for name in names}
        rows.append([Name(basic), "=", tableau.value(basic), *aligned(entries, names, first=False)])
    return equations(rows, "rcr" + "cr" * len(names))


def _m_term(tableau: Tableau, name: str, direction: int) -> list[Words]:
    multiple, rest = (direction * gain for gain in tableau.gains(name))
    if not multiple:
        return aligned({name: rest}, [name], first=False)
    sign = 1 if multiple > 0 else -1
    return [
        say("+" if sign > 0 else "−"),
        say("({}) {}" if rest else "{} {}", with_m((sign * multiple, sign * rest)), name),
    ]


def substitution_page(step: Step) -> Page:
    before, after = dictionary_table(step.before), dictionary_table(step.after)
    row = step.before.basis.index(step.leaving) + 1

    def one_row(source: Table) -> Table:
        return equations([[cell.content for cell in source.rows[row]]], source.align)

    return Page(
        [
            Beside(
                [
                    [heading("Before"), before],
                    [
                        heading("Take the row of {}", step.leaving),
                        one_row(before),
                        heading("Solve it for {}", step.entering),
                        one_row(after),
                    ],
                ]
            ),
            heading("Put that in place of {} in every other row", step.entering),
            after,
        ]
    )
