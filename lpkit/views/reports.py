"""Pages for the analyses of a linear program: corners, points, matrices, conflicts and paths."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction

from lpkit.analysis.barrier import CentralPath
from lpkit.analysis.conflict import Conflict
from lpkit.analysis.corners import BasicSolutions
from lpkit.analysis.matrices import MatrixForm
from lpkit.analysis.points import Check, Rounding
from lpkit.model.words import Name, Part, Words, join, limited, linear, listed, say, tupled
from lpkit.views.answers import listing
from lpkit.views.blocks import (
    Beside,
    Block,
    Cell,
    Heading,
    Table,
    first_few,
    heading,
    table,
    the_rest,
)
from lpkit.views.page import Page
from lpkit.views.registry import page


@page.register
def _corners(found: BasicSolutions, notation: str) -> Page:
    number = {entry.basis: k for k, entry in enumerate(found, 1)}
    rows: list[Sequence[Part]] = [
        [
            str(number[entry.basis]),
            tupled(entry.basis, "{}"),
            entry.kind + ", degenerate" * entry.degenerate,
            tupled(entry.x.values()) if entry.x else "",
            "" if entry.objective is None else entry.objective,
            join(entry.active, "; "),
            ", ".join(str(number[basis]) for basis in entry.neighbours),
        ]
        for entry in found
    ]
    return listing(
        ["no.", "basis", "kind", "point", "objective", "active", "feasible neighbours"],
        rows,
        "rlllrll",
    )


@page.register
def _check(check: Check, notation: str) -> Page:
    return Page([heading("The point {}", tupled(check.x.values())), *check.reasons])


@page.register
def _rounding(rounding: Rounding, notation: str) -> Page:
    value = rounding.problem.value_at
    rows: list[Sequence[Part]] = [
        ["start", "", "", tupled(rounding.start.values()), value(list(rounding.start.values())), ""]
    ]
    rows += [
        [
            str(k),
            tupled(s.direction.values()),
            s.length,
            tupled(s.x.values()),
            value(list(s.x.values())),
            s.reached,
        ]
        for k, s in enumerate(rounding.steps, 1)
    ]
    return listing(
        ["slide", "direction", "length", "point", "objective", "now active"], rows, "llrlrl"
    )


def _matrix(title: Words, rows: Sequence[Sequence[Part]]) -> list[Block]:
    cells = [[Cell(entry) for entry in row] for row in rows if row]
    return [
        Heading(title),
        Table(cells, "r" * len(cells[0]), header=False, kind="matrix") if cells else say("(empty)"),
    ]


@page.register
def _matrices(form: MatrixForm, notation: str) -> Page:
    def column(title: Words, entries: Sequence[Fraction]) -> list[Block]:
        return _matrix(title, [[entry] for entry in entries])

    blocks: list[Block] = [
        say(
            f"The basis is {{}}, and the problem is worked as a {form.sense}imum.",
            tupled(form.basis),
        ),
        Beside(
            [
                _matrix(say("B"), form.B),
                _matrix(say("B⁻¹"), form.inverse),
                column(say("{} = B⁻¹b", "x_B"), form.values),
                column(say("y = −B⁻ᵀ{}" if form.sign < 0 else "y = B⁻ᵀ{}", "c_B"), form.y),
            ]
        ),
        heading("Reduced costs c + Aᵀy" if form.sign < 0 else "Reduced costs c − Aᵀy"),
        table(
            [Name(name) for name in form.variables], [form.reduced_costs], "r" * len(form.variables)
        ),
    ]
    if step := form.step:
        r, d = form.basis.index(step.leaving), form.direction
        u = [-(a + (i == r)) / d[r] for i, a in enumerate(d)]
        after = [
            [a + u[i] * b for a, b in zip(row, form.inverse[r], strict=True)]
            for i, row in enumerate(form.inverse)
        ]
        text = (
            "{} enters with column a, and rises to {} while the basic variables move along d. {} "
            "leaves. The inverse changes by an outer product, in which v is row {} of B⁻¹."
        )
        blocks += [
            say(text, step.entering, step.after.value(step.entering), step.leaving, r + 1),
            Beside(
                [
                    column(say("d = −B⁻¹a"), d),
                    column(say("u"), u),
                    _matrix(say("vᵀ"), [form.inverse[r]]),
                    _matrix(say("new B⁻¹ = B⁻¹ + uvᵀ"), after),
                ]
            ),
        ]
    return Page(blocks)


def _short_sum(terms: Sequence[tuple[str, Fraction]]) -> Words:
    return (
        linear(terms)
        if len(terms) <= 8
        else say("{} + … ({} terms)", linear(terms[:5]), len(terms))
    )


@page.register
def _conflict(conflict: Conflict, notation: str) -> Page:
    problem, count = conflict.problem, len(conflict.constraints)
    rows: list[Sequence[Part]] = []
    for name, times in list(conflict.multipliers.items())[: first_few(count)]:
        i = problem.constraint_index(name)
        low, high = limits = problem.limits[i]
        side = limits if low == high else (None, high) if times > 0 else (low, None)
        rows.append([Name(name), limited(_short_sum(list(problem.terms(i).items())), side), times])
    total = limited(_short_sum(list(conflict.terms.items())), (None, conflict.limit))
    used = [
        limited(say("{}", name), (low, None) if a > 0 else (None, high))
        for name, a in conflict.terms.items()
        for low, high in [problem.bounds[problem.variable_index(name)]]
    ]
    ending = (
        say("But with {}, the left side is at least {}.", listed(used), conflict.least)
        if used
        else say("That is false.")
    )
    flipped = " (A negative multiplier turns ≥ into ≤.)" * any(
        y < 0 for y in conflict.multipliers.values()
    )
    return Page(
        [
            heading("These {} constraints conflict", count)
            if count > 1
            else heading("This constraint cannot hold"),
            table(["constraint", "says", "multiplier"], rows, "llr"),
            *the_rest(count, "constraints", "See .constraints."),
            say("Multiplied and added up, they say {}. {}" + flipped, total, ending),
            *[say("Without any one of them, the rest of this set can be satisfied.")] * (count > 1),
        ]
    )


@page.register
def _central(path: CentralPath, notation: str) -> Page:
    def short(value: float | Fraction) -> float:
        return float(f"{float(value):.4g}") + 0.0

    costs, corner = path.problem.c, list(path.rounding.x.values())
    rows: list[Sequence[Part]] = [
        [
            short(mu),
            tupled(map(short, x)),
            short(sum(c * v for c, v in zip(costs, x, strict=True)) + path.problem.constant),
        ]
        for mu, x in list(zip(path.mu, path.points, strict=True))[::6][:7]
    ]
    ending = say(
        "Rounding the last point gives the corner {}, where the objective is {}.",
        tupled(corner),
        path.problem.value_at(corner),
    )
    return listing(["μ", "point", "objective"], rows, "rlr", [ending])
