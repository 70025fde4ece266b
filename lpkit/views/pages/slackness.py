"""The complementary slackness table."""

import math
from collections.abc import Sequence

from lpkit.problem.numbers import is_free
from lpkit.problem.rich_text import Name, Part, say
from lpkit.solver.solution import Solution, all_gaps, all_prices, require_optimum
from lpkit.views.markup.page import Page, listing


def slackness(solution: Solution) -> Page:
    """A table of each slack beside its price, at the optimum that `solution` holds.

    >>> lpkit.frame(slackness(lpkit.solve(lpkit.examples.brewer))).loc["malt", "slack"]
    Fraction(210, 1)
    """
    problem = require_optimum(solution, "slackness").problem
    slacks, prices = all_gaps(solution), all_prices(solution)
    rows: list[Sequence[Part]] = []
    for k, name in enumerate(problem.variables + problem.constraints):
        kind = "variable" if k < len(problem.variables) else "constraint"
        slack, price = math.inf if is_free(problem.all_bounds[k]) else slacks[k], prices[k]
        tight = "has a price, so no room" if price else "no room, and no price"
        reading = "has room, so no price" if slack else tight
        rows.append([Name(name), kind, slack, price, slacks[k] * price, reading])
    note = say(
        "Slack is the distance to the nearest limit or bound. The price of a constraint is "
        "its dual, and of a variable its reduced cost. In every row, one of the two is 0."
    )
    heads = ["name", "kind", "slack", "price", "product", "reading"]
    return listing(heads, rows, "llrrrl", [note]).styled(problem)
