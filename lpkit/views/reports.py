"""Pages for the analyses: corners, points, matrices, conflicts, searches and models."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction

from lpkit.analysis.barrier import CentralPath
from lpkit.analysis.branching import Node, Search
from lpkit.analysis.conflict import Conflict
from lpkit.analysis.corners import BasicSolutions
from lpkit.analysis.cuts import Cut, Cutting
from lpkit.analysis.matrices import MatrixForm
from lpkit.analysis.points import Check, Rounding
from lpkit.model.words import Name, Part, Words, counted, join, limited, linear, listed, say, tupled
from lpkit.models import Choices, Network
from lpkit.simplex.run import Status
from lpkit.views.answers import by_name, listing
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


def integer_headline(result: Search | Cutting) -> Heading:
    work = (
        counted(len(result.tree), "node")
        if isinstance(result, Search)
        else counted(len(result.cuts), "cut")
    )
    if result.objective is None:
        return heading(
            ("Stopped" if result.status is Status.LIMIT else result.status.title()) + ", after {}",
            work,
        )
    return heading(
        f"Optimal: the {result.problem.sense}imum is {{}}, after {{}}", result.objective, work
    )


def node_words(node: Node, tree: Sequence[Node]) -> Words:
    """What became of a node."""
    if node.objective is None:
        return say(f"The relaxation is {node.outcome}.")
    found = say("The relaxation gives {} at {}.", node.objective, tupled(node.x.values()))
    branches = [child.branch for child in tree if child.parent == node.number]
    outcome = {
        "branched": say("That is fractional, so split it: {}.", listed(branches, " or ")),
        "integer": say("That is an integer point, and the best so far."),
        "pruned": say(
            "That cannot beat the best integer point of the search, so this branch is pruned."
        ),
        "open": say("The node limit came before this branch was explored."),
    }[node.outcome]
    return join([found, outcome], " ")


@page.register
def _search(search: Search, notation: str) -> Page:
    blocks: list[Block] = [integer_headline(search)]
    if search.status is Status.LIMIT:
        best = (
            say(
                "The best integer point so far gives {}.",
                search.problem.value_at(list(search.x.values())),
            )
            if search.x
            else say("No integer point is known yet.")
        )
        bound = say(" None can beat {}.", search.bound) if search.bound is not None else say("")
        blocks.append(say("{}{} Raise max_nodes to go on.", best, bound))
    columns = [by_name("variable", {"value": search.x}, "See .x.")]
    if first_few(len(search.tree)) == len(search.tree):
        rows: list[Sequence[Part]] = [
            [
                str(n.number),
                "" if n.parent is None else str(n.parent),
                n.branch,
                "" if n.objective is None else n.objective,
                n.outcome,
            ]
            for n in search.tree
        ]
        columns.append([table(["node", "parent", "branch", "bound", "outcome"], rows, "rrlrl")])
    return Page(
        [*blocks, Beside([column for column in columns if column])] if any(columns) else blocks
    )


def cut_words(cut: Cut) -> Words:
    tableau = cut.before.tableau
    row = [(name, tableau.entry(cut.source, name)) for name in (cut.source, *tableau.nonbasic)]
    value = tableau.value(cut.source)
    text = (
        "The corner {} is fractional. The row {} = {}, rounded down, is {} ≤ "
        "{}. Without the slacks, that is {}."
    )
    rounded = linear((name, Fraction(a // 1)) for name, a in row)
    return say(
        text,
        tupled(cut.before.x.values()),
        linear(row),
        value,
        rounded,
        Fraction(value // 1),
        limited(linear(cut.terms.items()), (None, cut.limit)),
    )


@page.register
def _cutting(cutting: Cutting, notation: str) -> Page:
    blocks: list[Block] = [integer_headline(cutting)]
    blocks += [
        say("{}: {}", cut.name, cut_words(cut))
        for cut in cutting.cuts[: first_few(len(cutting.cuts))]
    ]
    return Page(
        [
            *blocks,
            *the_rest(len(cutting.cuts), "cuts", "See .cuts."),
            *by_name("variable", {"value": cutting.x}, "See .x."),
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


@page.register
def _network(answer: Network, notation: str) -> Page:
    if answer.value is None:
        why = {
            (Status.INFEASIBLE, "shortest path"): "No path leads to the target.",
            (
                Status.INFEASIBLE,
                "min-cost flow",
            ): "The edges cannot carry the supplies to the demands.",
            (Status.UNBOUNDED, "max flow"): "Some path has no limit on its capacity.",
        }.get((answer.status, answer.kind), "A cycle of negative cost can be used without limit.")
        return Page([heading(answer.status.title()), say(why)])

    def edge(tail: object, head: object) -> Words:
        return say("{} → {}", str(tail), str(head))

    flows = list(zip(answer.arcs, answer.amounts, strict=True))
    if answer.kind == "matching":
        found = listing(["left", "right"], [[Name(a), Name(b)] for a, b in answer.pairs], "ll")
        title = heading("The largest matching has {}", counted(len(answer.pairs), "pair"))
    elif answer.kind == "shortest path":
        used = sorted((arc for arc, x in flows if x), key=lambda arc: answer.path.index(arc.tail))
        found = listing(["edge", "length"], [[edge(*arc[:2]), arc.cost] for arc in used], "lr")
        title = heading(
            "The shortest path is {}, of length {}",
            join(map(Name, answer.path), " → "),
            answer.value,
        )
    else:
        costly = answer.kind == "min-cost flow"
        rows: list[Sequence[Part]] = [
            [
                edge(*arc[:2]),
                x,
                float("inf") if arc.capacity is None else arc.capacity,
                arc.cost if costly else "yes" * (arc[:2] in answer.cut),
            ]
            for arc, x in flows
        ]
        found = listing(
            ["edge", "flow", "capacity", "unit cost" if costly else "in the minimum cut"],
            rows,
            "lrrr" if costly else "lrrl",
        )
        title = heading(
            "The cheapest flow costs {}" if costly else "The maximum flow is {}", answer.value
        )
    found.blocks.insert(0, title)
    return found


@page.register
def _choices(answer: Choices, notation: str) -> Page:
    if answer.value is None:
        return Page(
            [heading("Infeasible"), say("The allowed pairs cannot cover the shorter side.")]
        )
    game = bool(answer.row_strategy)
    title = heading(
        "The value of the game is {}" if game else "The best assignment totals {}", answer.value
    )
    if max(len(answer.rows), len(answer.columns)) > 15:
        return Page(
            [title, say("See .row_strategy and .column_strategy." if game else "See .pairs.")]
        )

    def marked(content: Part, chosen: bool = True) -> Cell:
        return Cell(content, frozenset({"strong" if game else "pivot"} if chosen else ()))

    rows: list[list[Part | Cell]] = [
        [
            Name(row),
            *(
                marked("" if a is None else a, (row, column) in answer.pairs)
                for column, a in zip(answer.columns, line, strict=True)
            ),
            *([marked(answer.row_strategy[row])] if game else []),
        ]
        for row, line in zip(answer.rows, answer.table, strict=True)
    ]
    if game:
        rows.append(["probability", *map(marked, answer.column_strategy.values()), ""])
    return Page([title, table(["", *map(Name, answer.columns), *["probability"] * game], rows)])
