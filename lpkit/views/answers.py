"""A solution, and the reports on it."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from fractions import Fraction
from itertools import islice
from typing import Any

from lpkit.model.numbers import brief, rounded
from lpkit.model.words import Name, Part, Words, counted, join, say, tupled
from lpkit.simplex.run import Status
from lpkit.simplex.solution import Solution, gap, is_classroom
from lpkit.views.blocks import (
    Beside,
    Block,
    Cell,
    Heading,
    Table,
    first_few,
    table,
    the_rest,
)
from lpkit.views.page import Page


def by_name(
    kind: str, columns: Mapping[str, Mapping[str, Any]], where: str, decimals: bool = False
) -> list[Block]:
    """A table with a row for each name. Of a long one, the first rows that are not zero."""
    first = next(iter(columns.values()))
    names = list(first)
    if (count := first_few(len(names))) < len(names):
        names = sorted(names, key=lambda name: not first[name])[:count]
    form: Callable[[Any], Part] = (
        (lambda v: say(rounded(v, 8).replace("-", "−"))) if decimals else (lambda v: v)
    )
    rows = ([Name(name), *(form(column[name]) for column in columns.values())] for name in names)
    return (
        [table([kind, *columns], rows), *the_rest(len(first), kind + "s", where)] if names else []
    )


def values_page(values: Mapping[str, Any]) -> Page:
    def shown(value: Any) -> Words:
        return tupled(value) if isinstance(value, tuple) else join([value])

    count = first_few(len(values))
    items = [(name, shown(values[name])) for name in islice(values, count)]
    plain = ", ".join(
        [*(f"{name!r}: {value}" for name, value in items), *["..."] * (count < len(values))]
    )
    rows = [[Cell(Name(name)), Cell(value)] for name, value in items]
    blocks: list[Block] = [Table(rows, "lr", header=False)] if rows else [say("(empty)")]
    return Page(
        [*blocks, *the_rest(len(values), "names", "Each can be looked up.")], lambda: f"{{{plain}}}"
    )


def solution_page(solution: Solution) -> Page:
    decimals = not is_classroom(solution.problem) or not solution.exact
    blocks: list[Block] = [Heading(_headline(solution, decimals))]
    blocks += [join([solution.note])] if solution.note else []
    columns: list[list[Block]] = []
    if solution.status is Status.OPTIMAL:
        columns = [
            by_name(
                "variable",
                {"value": solution.x, "reduced cost": solution.reduced_costs},
                "See .x.",
                decimals,
            ),
            by_name(
                "constraint",
                {"dual": solution.duals, "slack": solution.slacks},
                "See .duals.",
                decimals,
            ),
        ]
    elif solution.ray:
        blocks.append(
            say("From this point, any distance along the ray is feasible, and further is better.")
        )
        columns = [
            by_name("variable", {"ray": solution.ray, "point": solution.x}, "See .ray.", decimals)
        ]
    elif solution.farkas:
        blocks.append(
            say(
                "These multiples of the constraints add up to a "
                "contradiction. lpkit.conflict spells it out."
            )
        )
        columns = [by_name("constraint", {"multiplier": solution.farkas}, "See .farkas.", decimals)]
    elif solution.cycle:
        blocks.append(
            join((tupled(basis, "{}") for basis in (*solution.cycle, solution.cycle[0])), " → ")
        )
    blocks += [Beside([column for column in columns if column])] if any(columns) else []
    return Page([*blocks, *_remarks(solution, decimals)])


def _headline(solution: Solution, decimals: bool) -> Words:
    after = counted(solution.pivots, "pivot")
    title = "Stopped" if solution.status is Status.LIMIT else solution.status.title()
    if not solution.exact and solution.status is not Status.LIMIT:
        title += " in floating point, unproved"
    if solution.objective is None:
        return say(title + ", after {}", after)
    value: Part = solution.objective
    if decimals and solution.exact and brief(solution.objective, 12).startswith("≈"):
        value = say("≈" + rounded(solution.objective, 12).replace("-", "−"))
    # The pivots of a floating-point method vary from one machine to the next.
    text = f"{title}: the {solution.problem.sense}imum is {{}}"
    return (
        say(text + ", after {}", value, after)
        if solution.method in ("primal", "dual")
        else say(text, value)
    )


def _remarks(solution: Solution, decimals: bool) -> list[Block]:
    remarks = [
        *["The optimum is degenerate: a basic variable is on a bound, so other duals may fit too."]
        * solution.degenerate,
        *["There are other optimal points."] * bool(solution.other_optima),
        *["The decimals shown are rounded. The solution holds the exact values."]
        * (decimals and solution.exact),
    ]
    return [say(" ".join(remarks))] if remarks else []


def slackness_page(solution: Solution) -> Page:
    problem = solution.problem
    rooms = [*map(gap, solution.x.values(), problem.bounds), *solution.slacks.values()]
    prices = [*solution.reduced_costs.values(), *solution.duals.values()]
    kinds = ["variable"] * len(problem.variables) + ["constraint"] * len(problem.rows)
    entries = zip(
        problem.variables + problem.constraints,
        kinds,
        rooms,
        prices,
        problem.ends,
        strict=True,
    )
    rows: list[Sequence[Part]] = [
        [
            Name(name),
            kind,
            float("inf") if ends == (None, None) else room,
            price,
            room * price,
            _reading(room or Fraction(ends == (None, None)), price),
        ]
        for name, kind, room, price, ends in entries
    ]
    note = say(
        "Slack is the distance to the nearest limit or bound. The price of a constraint is "
        "its dual, and of a variable its reduced cost. In every row, one of the two is 0."
    )
    return listing(["name", "kind", "slack", "price", "product", "reading"], rows, "llrrrl", [note])


def _reading(room: Fraction, price: Fraction) -> str:
    return (
        "has room, so no price"
        if room
        else "has a price, so no room"
        if price
        else "no room, and no price"
    )


def listing(
    heads: Sequence[Part], rows: Sequence[Sequence[Part]], align: str, notes: Sequence[Block] = ()
) -> Page:
    """A page of one table, all of which `frame` can have though only some may show."""
    shown = table(heads, rows[: first_few(len(rows))], align)
    page = Page([shown, *the_rest(len(rows), "rows", "lpkit.frame has them all."), *notes])
    page.data = (heads, rows)
    return page
