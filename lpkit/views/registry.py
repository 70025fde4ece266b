"""Which page shows which kind of thing."""

from __future__ import annotations

from functools import singledispatch

from lpkit.errors import UsageError
from lpkit.model.names import Values
from lpkit.model.problem import LP
from lpkit.model.standard import Conversion, StandardForm
from lpkit.model.words import say
from lpkit.simplex.run import Step, Steps
from lpkit.simplex.solution import Solution
from lpkit.simplex.tableau import Tableau
from lpkit.views import algebra, answers, story
from lpkit.views.blocks import Beside, heading
from lpkit.views.page import Page


@singledispatch
def page(thing: object, notation: str) -> Page:
    raise UsageError(
        f"lpkit cannot show a {type(thing).__name__}. Give a problem, "
        "tableau, step, solution or report."
    )


@page.register
def _page(thing: Page, notation: str) -> Page:
    return thing


@page.register
def _problem(problem: LP, notation: str) -> Page:
    return algebra.problem_page(problem)


@page.register
def _form(form: StandardForm, notation: str) -> Page:
    return algebra.form_page(form)


@page.register
def _conversion(conversion: Conversion, notation: str) -> Page:
    return Page([conversion.why, *algebra.problem_page(conversion.problem).blocks])


@page.register
def _values(values: Values, notation: str) -> Page:
    return answers.values_page(values)


@page.register
def _tableau(tableau: Tableau, notation: str) -> Page:
    return Page([story.state_block(tableau, notation)])


@page.register
def _step(step: Step, notation: str) -> Page:
    before, after = (
        story.state_block(step.before, notation, step),
        story.state_block(step.after, notation),
    )
    return Page(
        [say("{}", step.why), Beside([[heading("Before"), before], [heading("After"), after]])]
    )


@page.register
def _steps(steps: Steps, notation: str) -> Page:
    if steps.run is None:
        return Page([say("This method keeps no tableaux. Solve with method='primal' to see them.")])
    return Page(story.run_blocks(steps.run, notation))


@page.register
def _solution(solution: Solution, notation: str) -> Page:
    return answers.solution_page(solution)
