"""`what_if`: move a cost or a right-hand side, and watch the optimum follow."""

from __future__ import annotations

from fractions import Fraction
from functools import partial
from itertools import pairwise
from typing import Any

import ipywidgets as w

from lpkit.analysis import geometry
from lpkit.analysis.parametric import Knob, value_curve
from lpkit.model.draft import FREE
from lpkit.model.numbers import brief
from lpkit.model.problem import LP
from lpkit.model.words import Words, listed, say
from lpkit.simplex.solution import Solution, is_classroom
from lpkit.solver import require_continuous, solve
from lpkit.views import as_html
from lpkit.views.pictures import charts, drawings, pen
from lpkit.widgets import parts

MOST_SLIDERS = 8  # of each kind


def what_if(problem: LP) -> Any:
    """A widget with a slider for each cost and right-hand side. Beside the region is the exact
    curve of the optimal value, for the number moved last."""
    return Tuner(require_continuous(problem))


def stops(knob: Knob, problem: LP, others: list[Knob]) -> list[Fraction]:
    """Round values around the present one, which is among them."""
    now = knob.value(problem)
    reach = (
        abs(now) or max(abs(k.value(problem)) for k in others if k.kind == knob.kind) or Fraction(2)
    )
    step = Fraction(1)
    while step * 25 > reach:
        step /= 10
    while step * 250 <= reach:
        step *= 10
    step *= next(factor for factor in (1, 2, 5, 10) if reach / (step * factor) <= 60)
    values = {now, *(step * k for k in range((now - reach) // step, (now + reach) // step + 1))}
    floor = knob.floor(problem)
    return sorted(value for value in values if floor is None or value >= floor)


def _label(knob: Knob) -> Words:
    return say("cost of {}" if knob.kind == "cost" else "limit of {}", knob.name)


class Tuner(parts.Panel):
    def __init__(self, problem: LP) -> None:
        super().__init__("What-if sliders")
        self.original = self.problem = problem
        if not is_classroom(problem):
            why = (
                "That is too large for sliders. Here is its answer, and "
                "lpkit.sensitivity has its ranges."
            )
            self.arrange(w.HTML(parts.summary(problem, why)))
            return
        rows = [
            name
            for name, limits in zip(problem.constraints, problem.limits, strict=True)
            if limits != FREE
        ]
        knobs = [
            Knob(kind, name)
            for kind, names in (("cost", problem.variables), ("rhs", rows))
            for name in names[:MOST_SLIDERS]
        ]
        self.sliders = {knob: self._slider(knob, stops(knob, problem, knobs)) for knob in knobs}
        first = next((knob for knob in knobs if knob.kind == "rhs"), knobs[0])
        self.curve = self.menu(
            "Curve", [(pen.text(_label(knob)), knob) for knob in knobs], first, self._show
        )
        self.words, self.picture, self.chart = (
            parts.sentence(2),
            parts.Picture(self, self._show),
            parts.Picture(self, lambda: None),
        )
        space = geometry.space_of(problem)
        # The first region stays in view, so that the picture holds still while a wall moves in.
        self._in_view = (
            geometry.corners(geometry.edges(space.walls, space.dimension)) if space else []
        )
        self._curves: dict[tuple[Knob, LP], list[tuple[Fraction, Fraction]]] = {}
        parts.visible(self.picture, space)
        columns = [
            w.VBox(
                [s for k, s in self.sliders.items() if k.kind == kind], layout={"flex": "1 1 300px"}
            )
            for kind in ("cost", "rhs")
        ]
        more = len(knobs) < len(problem.variables) + len(rows)
        note = w.HTML(f"The first {MOST_SLIDERS} of each kind have sliders." * more)
        self.arrange(
            parts.beside(*columns),
            parts.row(self.curve, self.button("Reset", self._reset), note),
            self.words,
            self.notice,
            parts.beside(self.picture, self.chart),
        )
        self.guarded(self._show)()

    def _slider(self, knob: Knob, values: list[Fraction]) -> Any:
        slider = w.SelectionSlider(
            options=[(brief(value, 9).replace("-", "−"), value) for value in values],
            value=knob.value(self.original),
            description=pen.text(_label(knob)),
            style={"description_width": "125px"},
            layout={"width": "auto"},
        )
        slider.observe(self.guarded(partial(self._moved, knob)), "value")
        return slider

    def _moved(self, knob: Knob) -> None:
        self.problem, self.curve.value = knob.turned(self.problem, self.sliders[knob].value), knob
        self._show()

    def _reset(self) -> None:
        self.problem = self.original
        for knob, slider in self.sliders.items():
            slider.value = knob.value(self.original)
        self._show()

    def _show(self) -> None:
        knob, solution = self.curve.value, solve(self.problem)
        options = self.sliders[knob].options
        window = (options[0][1], options[-1][1])
        key = (
            knob,
            knob.turned(self.problem, window[0]),
        )  # a curve outlasts moves of its own slider
        curve = (
            self._curves[key] if key in self._curves else value_curve(self.problem, knob, *window)
        )
        self._curves = {key: curve}
        if space := geometry.space_of(self.problem):
            points = drawings.path_of(solution, space)[-1:] if solution.x else []
            self.picture.draw(
                space.dimension,
                lambda ax: drawings.draw_path(ax, space, points, solution, self._in_view),
            )
        now = (knob.value(self.problem), solution.objective)
        self.chart.draw(2, lambda ax: charts.value_chart(ax, curve, window, now, _label(knob)))
        self.words.value = as_html.inline(_reading(knob, solution, now[0], curve))


def _reading(
    knob: Knob, solution: Solution, now: Fraction, curve: list[tuple[Fraction, Fraction]]
) -> Words:
    if solution.objective is None:
        return say(f"With these numbers the problem is {solution.status}.")
    point = listed(
        (say("{} = {}", name, value) for name, value in solution.x.items()), ", ", most=5
    )
    best = say("The optimum is {}, at {}.", solution.objective, point)
    pieces = [(a, b, (v - u) / (b - a)) for (a, u), (b, v) in pairwise(curve) if a <= now <= b]
    rate = say(
        "The shadow price of {}" if knob.kind == "rhs" else "The slope in the cost of {}", knob.name
    )
    if len(pieces) == 2:
        return say(
            "{} This is a breakpoint. {} is {} below it and {} above.",
            best,
            rate,
            pieces[0][2],
            pieces[1][2],
        )
    if not pieces:
        return best
    low, high, slope = pieces[0]
    return say("{} {} is {}, on this curve from {} to {}.", best, rate, slope, low, high)
