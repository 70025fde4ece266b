"""Pages for the answers of `lpkit.models`, in each model's own terms."""

from __future__ import annotations

from collections.abc import Sequence

from lpkit.model.words import Name, Part, Words, counted, join, say
from lpkit.models import Choices, Network
from lpkit.simplex.run import Status
from lpkit.views.answers import listing
from lpkit.views.blocks import (
    Cell,
    heading,
    table,
)
from lpkit.views.page import Page
from lpkit.views.registry import page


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
