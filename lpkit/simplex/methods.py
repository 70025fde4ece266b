"""The primal and dual simplex methods, from any tableau."""

from __future__ import annotations

from lpkit.simplex import phase_one
from lpkit.simplex.loop import Log, improve
from lpkit.simplex.run import Ending, Run, Status
from lpkit.simplex.tableau import Stage, Tableau, blank
from lpkit.simplex.watch import Stopped


def primal(tableau: Tableau, log: Log, stage: Stage = "auxiliary") -> Ending:
    """Stay feasible, and work towards optimal."""
    if not tableau.stage:
        tableau = phase_one.begin(tableau, stage, log)
    if tableau.stage:
        ending = phase_one.finish(tableau, log)
        if ending.status is not Status.OPTIMAL:
            return ending
        tableau = ending.tableau
    return improve(tableau, log)


def dual(tableau: Tableau, log: Log) -> Ending:
    """Stay optimal, and work towards feasible.

    If the objective row is not optimal to begin with, a stand-in that is takes its place
    until the basis is feasible. Primal pivots on the true objective then finish.
    """
    completed = tableau.completed(log.watch.tick)
    if completed.open_rows:  # the equalities contradict one another: phase one shows how
        return primal(tableau, log)
    tableau = completed
    if tableau.improving and not tableau.feasible:
        tableau = tableau.guided("stand-in", tableau.nonbasic)
    if not tableau.feasible:
        ending = improve(tableau, log, dual=True)
        if ending.status is not Status.OPTIMAL:
            return ending
        tableau = ending.tableau
    return improve(tableau.unguided() if tableau.stage else tableau, log)


def run(tableau: Tableau, log: Log, method: str = "primal", stage: Stage = "auxiliary") -> Run:
    """Carry on from `tableau` to the end, whatever pivots by hand have led to it."""
    if tableau.stage == "stand-in":
        tableau = tableau if method == "dual" and not tableau.improving else tableau.unguided()
    elif tableau.stage and (method == "dual" or not tableau.feasible):
        own = [name for name in tableau.basis if name not in tableau.artificials]
        restart = blank(tableau.problem).moved_to(own)
        if tableau.feasible and restart.completed().open_rows:
            method = "primal"  # there is no basis to restart from, so phase one goes on
        else:
            tableau = restart
    try:
        ending = dual(tableau, log) if method == "dual" else primal(tableau, log, stage)
    except Stopped:
        ending = Ending(Status.LIMIT, log.latest or tableau)
    return Run(log.start or tableau, tuple(log.steps), ending)
