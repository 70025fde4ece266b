"""The sensitivity report, in the columns that Excel's Solver uses."""

from __future__ import annotations

import math
from collections.abc import Sequence
from fractions import Fraction
from typing import TYPE_CHECKING

from lpkit.analysis.sensitivity import Range, Ranges, Sensitivity
from lpkit.model.words import Name, Part, say
from lpkit.simplex.solution import Solution
from lpkit.views.answers import values_page
from lpkit.views.blocks import Block, first_few, table, the_rest
from lpkit.views.page import Page
from lpkit.views.registry import page

if TYPE_CHECKING:
    from pandas import DataFrame

_ALLOWED = ["allowable increase", "allowable decrease"]
_VARIABLES = ["variable", "value", "reduced cost", "cost", *_ALLOWED]
_CONSTRAINTS = ["constraint", "value", "slack", "shadow price", "right-hand side", *_ALLOWED]


class Report(Sensitivity):
    """`cost_ranges` and `rhs_ranges`, and the DataFrames `variables` and `constraints`."""

    @property
    def variables(self) -> DataFrame:
        from lpkit.views.frames import data_frame

        return data_frame(_VARIABLES, [self._variable(j) for j in range(len(self.cost_ranges))])

    @property
    def constraints(self) -> DataFrame:
        from lpkit.views.frames import data_frame

        return data_frame(_CONSTRAINTS, [self._constraint(i) for i in range(len(self.rhs_ranges))])

    def _variable(self, j: int) -> Sequence[Part]:
        name, cost = self._problem.variables[j], self._problem.c[j]
        return [
            Name(name),
            self._values[j],
            self._prices[j],
            cost,
            *_allowed(cost, self.cost_ranges[name]),
        ]

    def _constraint(self, i: int) -> Sequence[Part]:
        name, side, k = self._problem.constraints[i], self._side(i)[1], self._n + i
        numbers = [
            self._values[k],
            self.solution.slacks[name],
            self._prices[k],
            math.inf if side is None else side,
        ]
        return [Name(name), *numbers, *_allowed(side or Fraction(0), self.rhs_ranges[name])]


def _allowed(now: Fraction, ends: Range) -> list[Fraction | float]:
    return [math.inf if isinstance(end, float) else abs(end - now) for end in ends[::-1]]


def sensitivity(solution: Solution) -> Report:
    """How far each cost can move with the same optimal point, and each right-hand side with
    the same shadow price.

    >>> from lpkit import examples, solve
    >>> sensitivity(solve(examples.brewer)).rhs_ranges["malt"]
    (Fraction(980, 1), inf)
    """
    return Report(solution)


def report_page(report: Report, whole: bool = False) -> Page:
    n, m = len(report.cost_ranges), len(report.rhs_ranges)
    blocks: list[Block] = [
        table(_VARIABLES, map(report._variable, range(n if whole else first_few(n))))
    ]
    blocks += [] if whole else the_rest(n, "variables", "See .variables.")
    blocks += (
        [table(_CONSTRAINTS, map(report._constraint, range(m if whole else first_few(m))))]
        if m
        else []
    )
    blocks += [] if whole else the_rest(m, "constraints", "See .constraints.")
    if report.solution.degenerate:
        blocks.append(
            say(
                "The optimum is degenerate, so other shadow prices may fit too. Where an "
                "allowable change is 0, the price does not hold in that direction."
            )
        )
    if report.solution.other_optima:
        blocks.append(say("There are other optimal points. The cost ranges are for this one."))
    if not report.widest:
        blocks.append(
            say("These ranges are where the final basis stays optimal. The true ones may be wider.")
        )
    return Page(blocks)


page.register(Report, lambda report, notation: report_page(report))
page.register(Ranges, lambda ranges, notation: values_page(ranges))
