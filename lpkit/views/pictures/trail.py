"""The moving part of a picture: the path so far, the current point and its contour."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from fractions import Fraction
from itertools import groupby, pairwise
from typing import Any

from lpkit.analysis import geometry
from lpkit.analysis.geometry import Point
from lpkit.model.numbers import dot
from lpkit.model.words import say, tupled
from lpkit.simplex.reasons import objective_name
from lpkit.simplex.run import Status
from lpkit.views.pictures import pen
from lpkit.views.pictures.scene import Scene

MOST_ARROWS = 40
_MARKERS = {  # shape, size and fill
    "": ("o", 11, pen.PATH),
    "optimal": ("*", 21, pen.PATH),
    "outside": ("o", 11, "white"),
    "infeasible": ("X", 14, pen.PATH),
}


class Trail:
    def __init__(self, scene: Scene, contour: bool = True) -> None:
        self.scene, ax = scene, scene.ax
        self._contours = contour and bool(scene.region.outline)
        self.contour = pen.line(
            ax, [], color="#555555", linewidth=1.1, linestyle=(0, (5, 3)), zorder=4
        )
        self.older = pen.line(ax, [], color=pen.PATH, linewidth=2, zorder=6)
        self.arrows: list[pen.Arrow] = []
        self.ray = pen.Arrow(ax, shrinkB=0, linewidth=4, mutation_scale=26, alpha=0.55)
        self.rings = [
            pen.line(
                ax, [], marker="o", markersize=size, fillstyle="none", color=pen.PATH, zorder=7
            )
            for size in (18, 24)
        ]
        self.here = pen.line(ax, [], linestyle="", markeredgewidth=1.4, zorder=9, clip_on=False)
        self.caption = pen.caption(ax)

    @property
    def artists(self) -> list[Any]:
        return [
            self.contour,
            self.older,
            *self.arrows,
            self.ray,
            *self.rings,
            self.here,
            self.caption,
        ]

    def show(
        self,
        points: Sequence[Point],
        status: Status | None = None,
        ray: Mapping[str, Fraction] | None = None,
        stalls: int = 0,
    ) -> None:
        """`stalls` counts the latest pivots that went nowhere. Each shows as a ring."""
        scene, space, here = self.scene, self.scene.space, points[-1]
        path = [point for point, _ in groupby(points)]
        legs = list(pairwise(path))[-MOST_ARROWS:]
        self.arrows += [pen.Arrow(scene.ax) for _ in range(len(legs) - len(self.arrows))]
        for k, arrow in enumerate(self.arrows):
            arrow.place(legs[k] if k < len(legs) else ())
        pen.move(self.older, path[:-MOST_ARROWS])
        pen.move(self.contour, scene.contour(here) if self._contours else [])
        for k, ring in enumerate(self.rings):
            pen.move(ring, [here] * (stalls > k))

        outside = any(dot(wall.normal, here) > wall.limit for wall in space.walls)
        shape, size, fill = _MARKERS[
            status if status and status in _MARKERS else "outside" * outside
        ]
        pen.move(self.here, [here])
        self.here.set(
            marker=shape,
            markersize=size,
            markerfacecolor=fill,
            markeredgecolor=pen.PATH if fill == "white" else "white",
        )

        onward = geometry.Edge(here, space.locate(ray), Fraction(0), None) if ray else None
        seen = onward and geometry.clipped(onward, scene.sides)
        self.ray.place(seen.ends if seen else ())

        value = dot(space.gradient, here) + space.problem.constant
        note = "stalled" if stalls else "outside the region" if outside else ""
        note = status.value if status and status is not Status.LIMIT else note
        words = say(
            "{} = {} at {}" + f": {note}" * bool(note),
            objective_name(space.problem),
            value,
            tupled(here[: len(space.names)]),
        )
        self.caption.set_text(scene.summary if status is Status.INFEASIBLE else pen.text(words))
        self.caption.set_fontsize(min(10.5, 430 / len(self.caption.get_text())))
