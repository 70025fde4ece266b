"""`compare`: pivot rules side by side."""

from collections.abc import Iterable, Mapping
from functools import partial
from itertools import pairwise, starmap
from typing import Any

from lpkit.analysis.geometry import space_of
from lpkit.errors import UsageError
from lpkit.problem.lp import LP
from lpkit.problem.names import fresh
from lpkit.problem.rich_text import Name, Part
from lpkit.simplex.rules import Rule
from lpkit.solver.solution import Solution, is_classroom
from lpkit.solver.solve import require_continuous, solve
from lpkit.solver.tableau_run import check_rule, rule_name
from lpkit.views.markup.blocks import table
from lpkit.views.markup.html import escape_html
from lpkit.views.markup.style import styled
from lpkit.views.pictures.compare import draw_race
from lpkit.views.pictures.progress import Progress, progress_chart, progress_of
from lpkit.widgets.controls import bar, beside, button, scrolling
from lpkit.widgets.figures import Figures
from lpkit.widgets.panel import PATIENCE, alert, statement

MOST_PIVOTS = 5_000  # on the tableau
_USUAL = ("dantzig", "bland", "steepest-edge", "greatest-improvement")


def compare(
    problem: LP, rules: Iterable[str | Rule | None] | Mapping[str, str | Rule | None] | None = None
) -> Any:
    """A widget that races pivot rules: their paths, their progress and their pivot counts.

    `rules` holds names and functions, or is a dict of them by label. Past classroom size the
    race is run with the revised simplex method, in floating point.

    >>> widget = compare(lpkit.examples.klee_minty(3), ["dantzig", "bland"])
    """
    require_continuous(problem)
    if rules is None:
        rules = _USUAL if is_classroom(problem) else ("dantzig", "steepest-edge")
    if not isinstance(rules, Mapping):
        taken: set[str] = set()
        each = [rules] if isinstance(rules, str) or callable(rules) else list(rules)
        rules = {fresh(rule_name(rule), taken, "'"): rule for rule in each}
    if not rules:
        raise UsageError(
            "There are no rules to compare. Give some, as in rules=['dantzig', 'bland']."
        )
    for rule in rules.values():
        check_rule(rule)
    return Compare(problem, {str(name): rule for name, rule in rules.items()})


def race(problem: LP, rule: str | Rule | None) -> Solution:
    if is_classroom(problem):
        return solve(problem, "primal", rule, max_pivots=MOST_PIVOTS, time_limit=PATIENCE)
    return solve(problem, "revised", rule, exact=False, time_limit=PATIENCE)


class Compare(Figures):
    def __init__(self, problem: LP, rules: Mapping[str, str | Rule | None]) -> None:
        super().__init__("A race of pivot rules", problem)
        self.solutions: dict[str, Solution] = {}
        self.hidden: set[str] = set()
        self.failures = ""
        for name, rule in rules.items():
            try:
                self.solutions[name] = race(problem, rule)
            except Exception as error:  # one faulty rule should not stop the others
                self.failures += alert(f"{name} did not finish. {self.message(error)}")
        self.act("open")

    def on_switch(self, name: str) -> None:
        self.hidden ^= {name}

    def view(self) -> str:
        """A rule that is switched off keeps its place, and so its colour."""
        problem, shown = self.problem, {n: n not in self.hidden for n in self.solutions}
        heads = ["rule", "pivots", "degenerate pivots", "outcome", "objective"]
        counts = styled(table(heads, starmap(_row, self.solutions.items()), "lrrlr"), problem)
        switches = (
            button(f"{'Hide' if on else 'Show'} {escape_html(name)}", "switch", name)
            for name, on in shown.items()
        )
        runs = {
            n: progress_of(s) if shown[n] else Progress([], 0) for n, s in self.solutions.items()
        }
        chart = partial(progress_chart, runs=runs, problem=problem)
        figures = [self.drawn(2, chart, "Each rule's progress")]
        if is_classroom(problem) and (space := space_of(problem)):
            paths = [solution if shown[n] else None for n, solution in self.solutions.items()]
            draw = partial(draw_race, space=space, solutions=paths)
            figures.insert(0, self.drawn(space.dimension, draw, "Each rule's path over the region"))
        top = statement(problem) if is_classroom(problem) else ""
        top += scrolling(counts) + self.failures
        return top + bar(*switches) + beside(*figures, kind="even")


def _row(name: str, solution: Solution) -> list[Part]:
    stalls = sum(step.degenerate for step in solution.steps)
    if not solution.exact:
        moves = pairwise(map(float, solution.history))
        stalls = sum(abs(a - b) <= 1e-12 * abs(a) for a, b in moves)
    outcome = solution.status + ("" if solution.exact else " (floats)")
    value = "" if solution.objective is None else solution.objective
    return [Name(name), f"{solution.pivots:,}", f"{stalls:,}", outcome, value]
