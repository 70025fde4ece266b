"""Pictures as PNG bytes, for widgets and handouts. pyplot never hears of these figures."""

from __future__ import annotations

import struct
import zlib
from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure

from lpkit.analysis.geometry import Point, space_of
from lpkit.model.problem import LP
from lpkit.model.words import say
from lpkit.simplex.run import Status
from lpkit.simplex.solution import ray
from lpkit.views.pictures import charts, pen
from lpkit.views.pictures.scene import AZIMUTH, ELEVATION, Scene
from lpkit.views.pictures.trail import Trail
from lpkit.views.story import Moment

SIZE = (4.4, 4.0)  # inches
DPI = 140


class Canvas:
    def __init__(self, dimension: int = 2) -> None:
        self.figure = Figure(SIZE, DPI, facecolor="white")
        self.agg: Any = FigureCanvasAgg(self.figure)
        if dimension == 3:
            self.ax: pen.Axes = self.figure.add_axes((0.05, 0.06, 0.9, 0.86), projection="3d")
        else:
            self.ax = self.figure.add_axes((0.155, 0.11, 0.815, 0.81))
        self._background = None

    def png(self, moving: Iterable[Any] = (), fresh: bool = False) -> bytes:
        """The still part is drawn once and kept. After that, only `moving` is drawn, the first
        of them (a contour) behind the level labels."""
        moving = list(moving)
        for artist in moving:
            artist.set_animated(True)
        if fresh or self._background is None:
            self.agg.draw()
            self._background = self.agg.copy_from_bbox(self.figure.bbox)
            level = (t for t in self.ax.texts if t.get_visible() and not t.get_rotation())
            boxes = [text.get_window_extent() for text in level if not text.get_animated()]
            self._labels = list(map(self.agg.copy_from_bbox, boxes))
        else:
            self.agg.restore_region(self._background)
        for artist in moving:
            self.ax.draw_artist(artist)
            for patch in self._labels if artist is moving[0] else ():
                self.agg.restore_region(patch)
        return _png(np.asarray(self.agg.buffer_rgba()))


def _png(rgba: Any) -> bytes:
    """Pillow tries five filters on each row. On flat colour, using none is far quicker."""
    height, width, _ = rgba.shape
    rows = np.zeros((height, 1 + 4 * width), np.uint8)  # a row starts with its filter: 0
    rows[:, 1:] = rgba.reshape(height, -1)
    header = struct.pack(">IIBBBBB", width, height, 8, 6, 0, 0, 0)
    chunks = [b"IHDR" + header, b"IDAT" + zlib.compress(rows.data, 1), b"IEND"]
    framed = (struct.pack(">I", len(c) - 4) + c + struct.pack(">I", zlib.crc32(c)) for c in chunks)
    return b"\x89PNG\r\n\x1a\n" + b"".join(framed)


class Film:
    """A picture for each moment of a run: the region, or past three variables the objective."""

    def __init__(self, problem: LP) -> None:
        self.space = space_of(problem)
        self.angles: tuple[float, float] = (ELEVATION, AZIMUTH)
        self.trail: Trail | None = None
        self._stale = False

    def load(self, moments: Sequence[Moment]) -> None:
        self.moments = moments
        if self.space is None:
            self.canvas = Canvas()
            self.heights = charts.heights(
                list({m.pivots: m.tableau.objective for m in moments}.values())
            )
            charts.progress_chart(self.canvas.ax, {"": self.heights}, faint=True)
            style = {"color": pen.PATH, "marker": "o"}
            self.marks: list[Any] = [
                pen.line(self.canvas.ax, [], linewidth=2.4, markersize=4, **style),
                pen.line(self.canvas.ax, [], markersize=12, markeredgecolor="white", **style),
                pen.caption(self.canvas.ax),
            ]
            return
        self.points: list[Point] = [self.space.locate(moment.tableau.x) for moment in moments]
        if self.trail is None or not all(map(self.trail.scene.holds, self.points)):
            self.canvas = Canvas(self.space.dimension)
            scene = Scene(self.canvas.ax, self.space, self.points)
            scene.show_objective(contours=False)
            scene.make_room(self.points, self.points)
            self.trail = Trail(scene)
            self.turn(*self.angles)

    def turn(self, elevation: float, azimuth: float) -> None:
        self.angles = (elevation, azimuth)
        if self.space and self.space.dimension == 3:
            self.canvas.ax.view_init(elevation, azimuth)
            self._stale = True

    def png(self, position: int, fresh: bool = False) -> bytes:
        moment = self.moments[position]
        ending, fresh, self._stale = moment.ending, fresh or self._stale, False
        if self.trail is None:
            points = list(enumerate(self.heights[: moment.pivots + 1]))
            pen.move(self.marks[0], points)
            pen.move(self.marks[1], points[-1:])
            note = f": {ending.status}" if ending and ending.status is not Status.LIMIT else ""
            self.marks[2].set_text(
                pen.text(say("The objective is {}" + note, moment.tableau.objective))
            )
            return self.canvas.png(self.marks, fresh)
        stalls = 0
        for k in range(position - 1, -1, -1):
            if self.points[k] != self.points[position] or not self.moments[k].step:
                break
            stalls += 1
        unbounded = ending and ending.status is Status.UNBOUNDED and ending.witness
        direction = ray(moment.tableau, unbounded) if unbounded else None
        self.trail.show(
            self.points[: position + 1], ending.status if ending else None, direction, stalls
        )
        return self.canvas.png(self.trail.artists, fresh)
