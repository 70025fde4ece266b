"""Phase one: find a feasible basis by solving an easier problem with the same loop."""

from __future__ import annotations

from lpkit.model.names import fresh
from lpkit.simplex.loop import Log, improve
from lpkit.simplex.run import Ending, Status
from lpkit.simplex.tableau import Stage, Tableau

PHASE_ONES: dict[str, Stage] = {
    "auxiliary": "auxiliary",
    "artificial": "artificial",
    "big-m": "big-m",
}


def begin(tableau: Tableau, stage: Stage, log: Log) -> Tableau:
    """A feasible tableau: this one if it will do, otherwise one with artificial variables."""
    if stage == "auxiliary":
        completed = tableau.completed(log.watch.tick)
        if not completed.open_rows:
            return completed if completed.feasible else _with_x0(completed, log)
        stage = "artificial"  # the equalities contradict one another, and x0 needs a basis
    if tableau.feasible and not tableau.open_rows:
        return tableau
    return _with_artificials(tableau, stage, log)


def _with_x0(tableau: Tableau, log: Log) -> Tableau:
    """Loosen every row by x0. Once it covers the worst row, it covers them all."""
    x0 = fresh("x0", {*tableau.variables, *tableau.problem.variables})
    loosened = tableau.with_column(x0, dict.fromkeys(tableau.basis, -1), first=True)
    worst = min(tableau.basis, key=tableau.value)
    return log.pivot(loosened.guided("auxiliary", [x0]), x0, worst, "make-feasible")


def _with_artificials(tableau: Tableau, stage: Stage, log: Log) -> Tableau:
    """Give each row with no feasible basic variable one of its own."""
    taken = {*tableau.variables, *tableau.problem.variables}
    for row, basic in enumerate(tableau.basis, 1):
        negative = tableau.value(basic) < 0
        if negative or basic in tableau.open_rows:
            log.watch.tick()
            name = fresh(f"a{row}", taken)
            tableau = tableau.with_column(name, {basic: -1 if negative else 1}).pivot(name, basic)
    return tableau.guided(stage, tableau.artificials)


def finish(tableau: Tableau, log: Log) -> Ending:
    """Drive the artificial variables to zero and then out. "Optimal" here means feasible."""
    ending = improve(tableau, log)
    tableau = ending.tableau
    if ending.status is not Status.OPTIMAL:
        return ending
    if tableau.score < 0:
        return Ending(Status.INFEASIBLE, tableau)
    for artificial in tableau.artificials:
        if artificial in tableau.basis and (name := tableau.replacement(artificial)):
            tableau = log.pivot(tableau, name, artificial, "drive-out")
    for artificial in tableau.artificials:
        if artificial in tableau.basis:  # nothing can replace it: its row is redundant
            tableau = tableau.without_row(artificial)
    return Ending(Status.OPTIMAL, tableau.unguided())
