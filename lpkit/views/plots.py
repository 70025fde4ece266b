"""`plot`: which picture shows which kind of thing."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from matplotlib.axes import Axes

from lpkit.analysis.barrier import CentralPath
from lpkit.analysis.branching import Search
from lpkit.analysis.cuts import Cutting
from lpkit.analysis.geometry import Space, space_of
from lpkit.analysis.points import Rounding
from lpkit.errors import UsageError
from lpkit.model.problem import LP
from lpkit.models import Network
from lpkit.simplex.run import Step
from lpkit.simplex.solution import Solution
from lpkit.simplex.tableau import Tableau
from lpkit.solver import solve
from lpkit.views.pictures import charts, drawings, graphs


def plot(problem_or_solution: Any, ax: Axes | None = None) -> Axes:
    """Draw a problem's region, or a solution's path, in two or three dimensions.

    Past three variables, it draws the objective against pivots, as it does for a dict of
    solutions by name. It also draws a tableau, a step, a network from `lpkit.models`, and what
    `round_to_corner`, `branch_and_bound`, `gomory_cuts` and `central_path` return.
    """
    thing = problem_or_solution
    if isinstance(thing, Network):
        graphs.draw_network(ax := _axes(ax, size=(6.4, 3.6)), thing)
    elif isinstance(thing, Search):
        graphs.draw_tree(ax := _axes(ax), thing.tree)
    elif (
        isinstance(thing, Mapping)
        and thing
        and all(isinstance(s, Solution) for s in thing.values())
    ):
        ax = _progress(ax, {str(name): solution for name, solution in thing.items()})
    elif isinstance(thing, LP | Solution | Tableau | Step | Rounding | Cutting | CentralPath):
        problem = (
            thing
            if isinstance(thing, LP)
            else thing.before.problem
            if isinstance(thing, Step)
            else thing.problem
        )
        if space := space_of(problem):
            _draw(ax := _axes(ax, space.dimension), space, thing)
        elif isinstance(thing, LP | Solution):
            ax = _progress(
                ax, {"": thing if isinstance(thing, Solution) else solve(thing.relaxed())}
            )
        else:
            raise UsageError(
                "This picture needs a problem in two or three variables. Show it as a table."
            )
    else:
        raise UsageError(
            f"plot cannot draw a {type(thing).__name__}. Give a problem or a solution."
        )
    return ax


def _draw(ax: Axes, space: Space, thing: object) -> None:
    match thing:
        case Solution():
            drawings.draw_path(ax, space, drawings.path_of(thing, space), thing)
        case Tableau():
            drawings.draw_path(ax, space, [space.locate(thing.x)])
        case Step():
            drawings.draw_path(
                ax, space, [space.locate(thing.before.x), space.locate(thing.after.x)]
            )
        case Rounding():
            drawings.draw_path(
                ax, space, [space.locate(x) for x in (thing.start, *(s.x for s in thing.steps))]
            )
        case Cutting():
            drawings.draw_cuts(ax, space, thing, len(thing.cuts))
        case CentralPath():
            drawings.draw_central_path(ax, space, thing)
        case _:
            drawings.draw_problem(ax, space)


def _progress(ax: Axes | None, solutions: Mapping[str, Solution]) -> Axes:
    if not all(solution.history for solution in solutions.values()):
        raise UsageError(
            "Past three variables, plot draws the objective against "
            "pivots, and HiGHS keeps no such "
            "history. Plot lpkit.solve(problem, method='revised')."
        )
    ax = _axes(ax, size=(5.6, 3.6))
    charts.progress_chart(ax, {name: solution.history for name, solution in solutions.items()})
    return ax


def _axes(ax: Axes | None, dimension: int = 2, size: tuple[float, float] = (5.4, 4.7)) -> Axes:
    if ax is None:
        from matplotlib import pyplot

        figure = pyplot.figure(figsize=size, facecolor="white")
        made: Axes = figure.add_subplot(projection="3d" if dimension == 3 else None)
        return made
    if not isinstance(ax, Axes):
        raise UsageError(
            "plot takes one thing to draw, and then axes. A solution brings its problem."
        )
    if (ax.name == "3d") != (dimension == 3):
        mend = "with" if dimension == 3 else "without"
        raise UsageError(
            f"This picture has {dimension} dimensions. Make the axes {mend} projection='3d'."
        )
    return ax
