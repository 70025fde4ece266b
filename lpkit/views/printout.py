"""What `lpkit solve` prints: the whole answer, as text or as JSON."""

from __future__ import annotations

import json
from collections.abc import Mapping
from fractions import Fraction
from typing import Any

from lpkit.analysis.branching import Search
from lpkit.analysis.conflict import conflict
from lpkit.errors import one_of, warn
from lpkit.model.numbers import in_full
from lpkit.model.words import say
from lpkit.simplex.solution import Solution, is_classroom
from lpkit.views.as_text import text
from lpkit.views.blocks import Block
from lpkit.views.layouts import NOTATIONS
from lpkit.views.ranges import Report, report_page
from lpkit.views.searches import node_words
from lpkit.views.showing import show
from lpkit.views.story import run_blocks

Result = Solution | Search


def check_layout(layout: str) -> None:
    one_of("layout", layout, NOTATIONS)


def _report(result: Result, wanted: bool) -> Report | None:
    if wanted and isinstance(result, Solution) and result.objective is not None and result.exact:
        return Report(result)
    if wanted:
        warn("There is no sensitivity report without a proved optimum.")
    return None


def as_text(result: Result, steps: str | None, sensitivity: bool) -> str:
    """`steps` is the layout in which to show them, if they are wanted."""
    blocks: list[Block] = []
    if steps and isinstance(result, Search):
        blocks += [
            say("Node {}. {}", node.number, node_words(node, result.tree)) for node in result.tree
        ]
    elif steps and isinstance(result, Solution):
        run = result.steps.run
        blocks += (
            run_blocks(run, steps, None)
            if run
            else [say("This method keeps no tableaux: use --method primal.")]
        )
    blocks += show(result).blocks
    if isinstance(result, Solution) and result.farkas and is_classroom(result.problem):
        blocks += show(conflict(result)).blocks
    if report := _report(result, sensitivity):
        blocks += report_page(report, whole=True).blocks
    if not is_classroom(result.problem):
        blocks.append(say("--json prints every value in full."))
    return text(blocks)


def as_json(result: Result, steps: str | None, sensitivity: bool) -> str:
    found: dict[str, Any] = {"status": result.status, "objective": result.objective, "x": result.x}
    if isinstance(result, Search):
        found |= {"bound": result.bound, "nodes": len(result.tree)}
    else:
        keys = (
            "duals",
            "reduced_costs",
            "slacks",
            "ray",
            "farkas",
            "method",
            "pivots",
            "exact",
            "note",
        )
        found |= {key: getattr(result, key) for key in keys}
        if steps:
            found["steps"] = [
                {key: getattr(step, key) for key in ("phase", "entering", "leaving", "why")}
                for step in result.steps
            ]
    if report := _report(result, sensitivity):
        found |= {"cost_ranges": report.cost_ranges, "rhs_ranges": report.rhs_ranges}
    return json.dumps(_plain(found), indent=2)


def _plain(value: Any) -> Any:
    if isinstance(value, Mapping):
        return {key: _plain(item) for key, item in value.items()}
    if isinstance(value, tuple):
        return list(map(_plain, value))
    return (
        in_full(value)
        if isinstance(value, Fraction)
        else str(value)
        if isinstance(value, float)
        else value
    )
