"""The public ways to show something other than as it shows itself."""

from __future__ import annotations

from typing import NamedTuple

from lpkit.errors import UsageError, one_of
from lpkit.simplex.run import Step
from lpkit.simplex.solution import Solution, require_optimum
from lpkit.simplex.tableau import Tableau
from lpkit.views import (  # noqa: F401  (they register)
    algebra,
    answers,
    layouts,
    modelled,
    ranges,
    reports,
    searches,
)
from lpkit.views.blocks import Beside
from lpkit.views.page import Page
from lpkit.views.registry import page


class Rendered(NamedTuple):
    """A page as a notebook takes it: pure mathematics is left to MathJax."""

    page: Page

    def text(self, whole: bool = False) -> str:
        return self.page.text(whole)

    def html(self) -> str | None:
        return None if self.page.math() else self.page.html()

    def math(self) -> str | None:
        return self.page.math()


def render(thing: object) -> Rendered:
    return Rendered(page(thing, "textbook"))


def show(*things: object, layout: str = "textbook") -> Page:
    """A tableau, a step or `solution.steps` in any layout, or as a "dictionary".

    Several things stand side by side, as in `show(problem, problem.dual())`.
    """
    one_of("layout", layout, layouts.NOTATIONS)
    if not things or any(isinstance(thing, str) for thing in things):
        raise UsageError("Give what to show, and name the layout: show(tableau, layout='ye').")
    pages = [page(thing, layout) for thing in things]
    return Page([Beside([each.blocks for each in pages])]) if pages[1:] else pages[0]


def dictionary(tableau: Tableau) -> Page:
    """The slack form: the objective and the basic variables, in terms of the nonbasic ones.

    >>> from lpkit import Tableau, examples
    >>> dictionary(Tableau(examples.kun).pivot("x1", "x4"))
     z = 3 + 5 x2 - 3 x4
    x3 = 3 - 3 x2 +   x4
    x1 = 1 +   x2 -   x4
    """
    if not isinstance(tableau, Tableau):
        raise UsageError(
            "dictionary takes a tableau, such as Tableau(problem) or solution.tableau."
        )
    return page(tableau, "dictionary")


def _require_step(step: object, purpose: str) -> Step:
    if not isinstance(step, Step):
        raise UsageError(f"{purpose} takes one step, such as solution.steps[0].")
    if not layouts.fits(step.before):
        raise UsageError(layouts.too_large(step.before))
    return step


def row_operations(step: Step, layout: str = "textbook") -> Page:
    """A pivot as elimination, with the tableau after each row operation."""
    return Page(layouts.row_operation_blocks(_require_step(step, "row_operations"), layout))


def substitution(step: Step) -> Page:
    """A pivot as algebra: solve one equation for the entering variable, and substitute."""
    return algebra.substitution_page(_require_step(step, "substitution"))


def slackness(solution: Solution) -> Page:
    """The complementary slackness table: each slack beside its price."""
    return answers.slackness_page(require_optimum(solution, "slackness"))
