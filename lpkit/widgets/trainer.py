"""`practice`: the learner runs the simplex method, and the widget checks each choice."""

from __future__ import annotations

from functools import partial
from typing import Any

import ipywidgets as w

from lpkit.analysis.exercises import OUTCOMES, exercise
from lpkit.errors import one_of
from lpkit.model.problem import LP
from lpkit.simplex.solution import is_classroom
from lpkit.solver import require_continuous
from lpkit.views import as_html
from lpkit.views.algebra import problem_page
from lpkit.views.layouts import NOTATIONS, fits
from lpkit.views.pictures import pen
from lpkit.views.pictures.canvas import Film
from lpkit.views.story import moments, state_block
from lpkit.widgets import parts
from lpkit.widgets.quiz import Quiz

_COLOURS = {True: "#009E73", False: "#D55E00", None: "#888888"}


def practice(problem: LP | None = None, *, layout: str = "textbook") -> Any:
    """A widget in which you choose every pivot. With no problem, it makes an exercise."""
    one_of("layout", layout, NOTATIONS)
    return Trainer(exercise() if problem is None else require_continuous(problem), layout)


class Trainer(parts.Panel):
    def __init__(self, problem: LP, layout: str) -> None:
        super().__init__("Simplex practice")
        self.seed = 0
        self.question, self.feedback = w.HTML(), parts.sentence(3)
        self.picks: list[Any] = []
        self.choices = parts.row()
        self.verdicts = [
            self.button(status.title(), partial(self._declare, status))
            for status in ("optimal", "unbounded", "infeasible")
        ]
        self.hint = self.button("Hint", self._hint)
        self.picture, self.table, self.statement = (
            parts.Picture(self, self._show_picture),
            w.HTML(),
            w.HTML(),
        )
        self.notation = self.notation_menu(layout, lambda: self._show(None))
        self.kind = self.menu("Kind", OUTCOMES, "optimal", lambda: None)
        algebra = w.VBox(
            [self.table, self.statement],
            layout={"flex": "1 1 400px", "min_width": "0", "overflow": "auto"},
        )
        self.main = w.VBox(
            [
                self.question,
                parts.row(self.choices, *self.verdicts, self.hint),
                self.feedback,
                parts.beside(self.picture, algebra),
            ]
        )
        self.overview = w.HTML()
        again = self.button("Start again", lambda: self._open(self.problem))
        self.arrange(
            self.main,
            self.overview,
            self.notice,
            parts.row(self.notation, again, self.kind, self.button("New exercise", self._new)),
        )
        self.guarded(lambda: self._open(problem))()

    def _open(self, problem: LP) -> None:
        self.problem, quiz = problem, Quiz(problem) if is_classroom(problem) else None
        self._active = bool(quiz and fits(quiz.tableau))
        parts.visible(self.main, self._active)
        self.overview.value = (
            ""
            if self._active
            else parts.summary(problem, "That is too large to work by hand, so here is its answer.")
        )
        if quiz and self._active:
            self.quiz, self.film = quiz, Film(problem)
            self.statement.value = problem_page(problem).html()
            self._show(None)

    def _new(self) -> None:
        self.seed += 1
        self._open(exercise(self.kind.value, self.seed))

    def _pick(self, k: int) -> None:
        self._show(self.quiz.pick(self.quiz.choices[k]))

    def _declare(self, status: str) -> None:
        self._show(self.quiz.declare(status))

    def _hint(self) -> None:
        self.quiz.hint()
        self._show(None)

    def _show(self, right: bool | None) -> None:
        if not self._active:
            return
        quiz = self.quiz
        self.question.value = f"<b>{as_html.inline(quiz.question)}</b>"
        style = f"border-left:4px solid {_COLOURS[right]};padding:2px 8px"
        words = "No. " * (right is False) + as_html.inline(quiz.feedback)
        self.feedback.value = f'<div role="status" style="{style}">{words}</div>' * bool(words)
        self.picks += [
            self.button("", partial(self._pick, k))
            for k in range(len(self.picks), len(quiz.choices))
        ]
        for button, name in zip(self.picks, quiz.choices, strict=False):
            button.description = button.tooltip = pen.text(name)
            button.style.font_weight, button.layout.min_width = "bold", "44px"
        self.choices.children = self.picks[: len(quiz.choices)]
        for button in (*self.verdicts, self.hint):
            button.disabled = bool(quiz.ending)
        self.table.value = as_html.html(
            [state_block(quiz.tableau, self.notation.value, witness=quiz.entering)]
        )
        self.film.load(moments(quiz.run))
        self._show_picture()

    def _show_picture(self) -> None:
        self.picture.play(self.film, len(self.film.moments) - 1)
