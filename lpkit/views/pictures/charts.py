"""Charts: the objective against pivots, and against one number of the problem."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from fractions import Fraction
from itertools import pairwise

import numpy as np
from matplotlib.ticker import MaxNLocator

from lpkit.model.words import Words, say, tupled
from lpkit.sparse.floats import clamped
from lpkit.views.pictures import pen
from lpkit.views.pictures.labels import Labels
from lpkit.views.pictures.pen import Axes

_MARKERS = "osD^vPX"


def heights(history: Sequence[Fraction | float]) -> list[float]:
    return [value if isinstance(value, float) else clamped(value) for value in history]


def progress_chart(
    ax: Axes, histories: Mapping[str, Sequence[Fraction | float]], faint: bool = False
) -> None:
    """One line for each run. Earlier lines are wider, so that runs that coincide all show."""
    pen.tidy(ax, "pivots", "objective")
    for k, (name, history) in enumerate(histories.items()):
        later = len(histories) - 1 - k
        ax.plot(
            heights(history),
            color="#CCCCCC" if faint else pen.SERIES[k % len(pen.SERIES)],
            linewidth=1.6 + 0.5 * later * (len(history) <= 70),
            marker=_MARKERS[k % len(_MARKERS)] if len(history) <= 70 else "",
            markersize=4.5 + 1.2 * later,
            label=name.lstrip("_"),
        )
    ax.xaxis.set_major_locator(MaxNLocator(6, integer=True, min_n_ticks=1))
    ax.ticklabel_format(axis="y", useOffset=False, scilimits=(-4, 5))
    ax.yaxis.get_offset_text().set_x(-0.14)
    ax.grid(axis="y", color="#EEEEEE")
    if len(histories) > 1:
        pen.legend(ax, ax.lines)


def value_chart(
    ax: Axes,
    curve: Sequence[tuple[Fraction, Fraction]],
    window: tuple[Fraction, Fraction],
    now: tuple[Fraction, Fraction | None],
    label: Words,
) -> None:
    """The optimal value, with each breakpoint and each piece's slope."""
    pen.tidy(ax, pen.text(label), "optimal value")
    low, high = map(clamped, window)
    ax.set_xlim(low - (high - low) / 30, high + (high - low) / 30)
    ax.axvline(clamped(now[0]), color=pen.PATH, linewidth=0.8, linestyle=":")
    for start, stop in [(window[0], curve[0][0]), (curve[-1][0], window[1])] if curve else [window]:
        if start < stop:
            ax.axvspan(clamped(start), clamped(stop), color="#EEEEEE", zorder=0)
            ax.text(
                clamped((start + stop) / 2),
                0.5,
                "no optimum",
                transform=ax.get_xaxis_transform(),
                rotation=90,
                ha="center",
                va="center",
                color=pen.GREY,
            )
    if not curve:
        ax.set_yticks([])
        return
    points = np.array([heights(point) for point in curve])
    ax.margins(y=0.2)
    ax.plot(*points.T, color=pen.WALLS[0], linewidth=2)
    pen.caption(ax, "Each piece is labelled with its slope")
    labels = Labels(ax)
    for (a, b), ends in zip(pairwise(curve), pairwise(points), strict=True):
        labels.avoid(ends)
        middle = np.linspace(*ends, 6)[2:4]
        labels.add(pen.text(say("{}", (b[1] - a[1]) / (b[0] - a[0]))), middle, "line", pen.WALLS[0])
    labels.inside = [(high, points[:, 1].min())]
    for exact, point in zip(curve, points, strict=True):
        if exact[0] not in window:
            pen.line(ax, [point], marker="o", markersize=5, color=pen.INK)
            labels.add(pen.text(tupled(exact)), [point])
            labels.dots.append(point)
    if now[1] is not None:
        labels.dots.append(here := heights([now[0], now[1]]))
        pen.line(
            ax, [here], marker="o", markersize=10, color=pen.PATH, markeredgecolor="white", zorder=9
        )
