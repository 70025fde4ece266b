"""Whole pictures of a problem and of what was found about it, on given axes."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import groupby, pairwise

from lpkit.analysis import geometry
from lpkit.analysis.barrier import CentralPath
from lpkit.analysis.branching import Search
from lpkit.analysis.cuts import Cutting
from lpkit.analysis.geometry import Point, Space, Wall
from lpkit.model.numbers import ZERO
from lpkit.model.problem import LP
from lpkit.simplex.run import Status
from lpkit.simplex.solution import Solution
from lpkit.views.pictures import pen
from lpkit.views.pictures.pen import Axes
from lpkit.views.pictures.scene import Scene
from lpkit.views.pictures.trail import Trail

HIGHLIGHT = "#FBE3BD"


def path_of(solution: Solution, space: Space) -> list[Point]:
    if run := solution.steps.run:
        return [
            space.locate(tableau.x) for tableau in (run.start, *(step.after for step in run.steps))
        ]
    return [space.locate(solution.x)] if solution.x else []


def draw_problem(ax: Axes, space: Space) -> None:
    scene = Scene(ax, space)
    if space.problem.integers:
        scene.show_lattice()
    scene.show_objective(contours=not space.problem.integers)
    pen.caption(ax, scene.summary)


def draw_path(
    ax: Axes,
    space: Space,
    points: Sequence[Point],
    solution: Solution | None = None,
    also: Iterable[Point] = (),
) -> Scene:
    scene = Scene(ax, space, [*points, *also])
    scene.show_objective(contours=False)
    if points:
        scene.make_room(points, points[-1:])
        status, ray = (solution.status, solution.ray) if solution else (None, None)
        Trail(scene).show(points, status, ray)
    else:
        pen.caption(ax, scene.summary)
    return scene


def draw_race(ax: Axes, space: Space, solutions: Sequence[Solution | None]) -> None:
    """Each rule's path in its colour, in a lane of its own."""
    paths = [path_of(solution, space) if solution else [] for solution in solutions]
    scene = Scene(ax, space, [point for path in paths for point in path], muted=True)
    for k, path in enumerate(paths):
        lane = 3.4 * (k - (len(paths) - 1) / 2)
        for leg in pairwise(point for point, _ in groupby(path)):
            pen.Arrow(
                ax,
                leg,
                lane,
                color=pen.SERIES[k % len(pen.SERIES)],
                linewidth=2,
                mutation_scale=13,
                shrinkB=3 + 4 * k,
            )
    pen.caption(ax, scene.summary)


def draw_central_path(ax: Axes, space: Space, path: CentralPath) -> None:
    scene = draw_path(ax, space, path_of(path.simplex, space), path.simplex)
    axes = [path.problem.variable_index(name) for name in space.names]
    points = [[*(x[j] for j in axes), 0.0][: space.dimension] for x in path.points]
    scene.labels.avoid(points, 6)
    central = pen.line(
        ax,
        [*points, space.locate(path.rounding.x)],
        color=pen.SERIES[4],
        linewidth=1.6,
        marker="o",
        markersize=3.5,
        zorder=7,
        label="central path",
    )
    simplex = pen.line(ax, [], color=pen.PATH, linewidth=2.6, label="simplex path")
    pen.legend(ax, [central, simplex], loc="upper right")


def _narrowed(ax: Axes, space: Space, problem: LP | None, colour: str) -> Scene:
    """The lattice, with the part of the region that `problem` leaves."""
    scene = Scene(ax, space)
    scene.show_lattice()
    if problem and (smaller := geometry.space_of(problem)) and smaller.names == space.names:
        part = geometry.region(smaller, scene.box)
        if space.dimension == 2:
            scene.shade(part.outline, colour)
        for edge in part.edges:
            pen.line(ax, edge, color=pen.PATH, linewidth=1.6, zorder=3.5)
    return scene


def draw_node(ax: Axes, space: Space, search: Search, number: int) -> None:
    node = search.tree[number]
    scene = _narrowed(ax, space, node.problem, HIGHLIGHT)
    if node.x:
        Trail(scene, contour=False).show(
            [space.locate(node.x)],
            Status.OPTIMAL if node.x == search.x and search.objective is not None else None,
        )
    else:
        pen.caption(ax, f"This branch is {node.outcome}")


def draw_cuts(ax: Axes, space: Space, cutting: Cutting, count: int) -> None:
    """After `count` cuts: what is left of the region, the latest cuts, and the new corner."""
    solution = cutting.cuts[count].before if count < len(cutting.cuts) else cutting.solution
    scene = _narrowed(ax, space, solution.problem, HIGHLIGHT)
    for cut in cutting.cuts[:count][-4:]:
        normal = (*(cut.terms.get(name, ZERO) for name in space.names), ZERO)[: space.dimension]
        ends = scene.cut(Wall(normal, cut.limit), space.walls * (space.dimension == 3))
        pen.line(
            ax, ends + ends[:1] * (space.dimension == 3), color=pen.PATH, linewidth=1.4, zorder=3
        )
        if len(ends) == 2:
            scene.labels.avoid(ends)
            scene.labels.add(cut.name, ends, "line", pen.PATH)
    if solution.x:
        Trail(scene, contour=False).show(
            [space.locate(solution.x)], cutting.status if solution is cutting.solution else None
        )
    else:
        pen.caption(ax, "The cuts leave no point")
