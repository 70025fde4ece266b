"""Pages and sentences for integer programs: branch and bound, and cuts."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction

from lpkit.analysis.branching import Node, Search
from lpkit.analysis.cuts import Cut, Cutting
from lpkit.model.words import Part, Words, counted, join, limited, linear, listed, say, tupled
from lpkit.simplex.run import Status
from lpkit.views.answers import by_name
from lpkit.views.blocks import (
    Beside,
    Block,
    Heading,
    first_few,
    heading,
    table,
    the_rest,
)
from lpkit.views.page import Page
from lpkit.views.registry import page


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
