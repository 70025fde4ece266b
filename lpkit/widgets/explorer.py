"""`explore`: step through a run, pivot by hand, and edit the problem."""

from __future__ import annotations

import io
import warnings
from collections.abc import Callable
from functools import partial
from typing import Any

import ipywidgets as w

from lpkit.analysis.branching import Search, branch_and_bound
from lpkit.analysis.cuts import Cutting
from lpkit.errors import LPWarning, one_of
from lpkit.formats.files import read_stream
from lpkit.formats.typed import parse
from lpkit.model.problem import LP, require_problem
from lpkit.model.words import say
from lpkit.simplex.phase_one import PHASE_ONES
from lpkit.simplex.rules import RULES, Rule, check_rule, rule_name
from lpkit.simplex.solution import is_classroom
from lpkit.views import as_html
from lpkit.views.algebra import dictionary_table
from lpkit.views.blocks import Table
from lpkit.views.layouts import NOTATIONS, fits, grid, tableau_table, too_large
from lpkit.views.pictures.canvas import Film
from lpkit.views.story import Moment
from lpkit.widgets import parts
from lpkit.widgets.board import Board
from lpkit.widgets.integer import MOST_NODES, CutStepper, TreeStepper
from lpkit.widgets.walk import Walk

MOST_TEXT = 50_000  # characters in the editor
_METHODS = ("primal", "dual")


def explore(
    problem: LP | str | Search | Cutting,
    *,
    rule: str | Rule | None = None,
    method: str = "primal",
    phase_one: str = "auxiliary",
    layout: str = "textbook",
) -> Any:
    """A widget that steps through the simplex method, with picture and algebra in step.

    Click an entry of the tableau to pivot there. Given a problem with integer variables, or
    the result of `branch_and_bound` or `gomory_cuts`, it steps through the tree or the cuts.
    """
    check_rule(rule)
    one_of("method", method, _METHODS)
    one_of("phase one", phase_one, PHASE_ONES)
    one_of("layout", layout, NOTATIONS)
    if isinstance(problem, Search):
        return TreeStepper(problem)
    if isinstance(problem, Cutting):
        return CutStepper(problem)
    problem = parse(problem) if isinstance(problem, str) else require_problem(problem)
    if problem.integers and is_classroom(problem):
        return TreeStepper(branch_and_bound(problem, MOST_NODES))
    return Explorer(problem, rule, method, phase_one, layout)


class Explorer(parts.Panel):
    def __init__(
        self, problem: LP, rule: str | Rule | None, method: str, phase_one: str, layout: str
    ) -> None:
        super().__init__("The simplex explorer")
        own = [(rule_name(rule), rule)] if callable(rule) else []
        self.rule = self.menu(
            "Rule",
            [("default", "default"), *((name, name) for name in RULES), *own],
            rule or "default",
            self._choose,
        )
        self.method = self.menu("Method", _METHODS, method, self._choose)
        self.phase_one = self.menu("Phase one", list(PHASE_ONES), phase_one, self._choose)
        self.notation = self.notation_menu(layout, self._show_run)
        self.stepper = parts.Stepper(self, self._go)
        self.undo = self.button(
            "Undo", lambda: self._change(self.walk.undo), "Take back your last pivot"
        )
        carry_on = self.button(
            "Carry on", lambda: self._change(self.walk.carry_on), "Let the rule go on from here"
        )
        self.words, self.picture = parts.sentence(), parts.Picture(self, self._show_picture)
        self.board = Board(self, lambda *pivot: self._change(lambda: self.walk.pivot(*pivot)))
        self.tip = w.HTML('<span style="color:#888">Click an entry to pivot there yourself.</span>')
        self.equations = w.HTML(layout={"overflow": "auto hidden", "flex": "0 0 auto"})
        self.algebra = w.VBox(
            [self.board, self.tip, self.notice, self.equations],
            layout={"flex": "1 1 440px", "min_width": "0"},
        )
        self.main = w.VBox(
            [
                parts.row(self.rule, self.method, self.phase_one, self.notation),
                parts.row(self.stepper, self.undo, carry_on),
                self.words,
                parts.beside(self.picture, self.algebra),
            ]
        )
        self.overview = w.HTML()

        self.text = w.Textarea(
            description="Problem",
            rows=8,
            layout={"flex": "1 1 380px"},
            style={"description_width": "auto"},
        )
        self.remarks = w.HTML(layout={"flex": "1 1 300px", "min_width": "0"})
        self.upload = w.FileUpload(
            description="Upload", tooltip="A .txt, .lp, .mps, .csv, .tsv or .xlsx file"
        )
        self.upload.observe(self.guarded(self._uploaded, self.remarks), "value")
        use = self.button(
            "Use this problem",
            lambda: self._read(lambda: parse(self.text.value)),
            where=self.remarks,
        )
        self.editor = w.VBox(
            [parts.beside(self.text, self.remarks), parts.row(use, self.upload)],
            layout={"display": "none"},
        )
        edit = self.button(
            "Edit the problem", lambda: parts.visible(self.editor, self.editor.layout.display)
        )
        self.arrange(self.main, self.overview, edit, self.editor)
        edit.layout.align_self = "flex-start"
        self._fill_editor(problem)
        self.guarded(lambda: self._open(problem))()

    def _settings(self) -> tuple[str | Rule | None, str, str]:
        return (
            None if self.rule.value == "default" else self.rule.value,
            self.method.value,
            self.phase_one.value,
        )

    def _open(self, problem: LP) -> None:
        parts.visible(self.main, is_classroom(problem))
        if not is_classroom(problem):
            self.overview.value = parts.summary(
                problem, "That is too large to step through, so here is its answer."
            )
            return
        relaxed = say("This is the relaxation: the integer marks are set aside.")
        self.overview.value = as_html.html([relaxed] * bool(problem.integers))
        self.film, self.walk = Film(problem), Walk(problem.relaxed(), None, *self._settings()[1:])
        try:
            if self.rule.value != "default":
                self.walk.choose(*self._settings())
        finally:  # a rule that fails still leaves a run to look at
            self._show_run()

    def _fill_editor(self, problem: LP) -> None:
        small = sum(map(len, problem.rows)) + len(problem.c) < MOST_TEXT // 10
        self.text.value = str(problem) if small else "# This problem is too large to edit here."

    def _uploaded(self) -> None:
        for file in self.upload.value:
            self.upload.value = ()  # so that the same file, once mended, can be sent again
            stream = io.BytesIO(file["content"])
            self._fill_editor(self._read(partial(read_stream, stream, file["name"])))

    def _read(self, reader: Callable[[], LP]) -> LP:
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always", LPWarning)
            problem = reader()
        self.remarks.value = "".join(
            parts.alert(str(warning.message), "#E69F00") for warning in caught
        )
        self._open(problem)
        return problem

    def _choose(self) -> None:
        self._change(lambda: self.walk.choose(*self._settings()))

    def _change(self, action: Callable[[], None]) -> None:
        action()
        self._show_run()

    def _go(self, position: int) -> None:
        self.walk.go(position)
        self._show_moment()

    def _table(self, moment: Moment) -> Table:
        numbers = grid(
            moment.tableau,
            "textbook" if self.notation.value == "dictionary" else self.notation.value,
        )
        return tableau_table(
            numbers, moment.step, moment.ending.witness if moment.ending else None, spare=True
        )

    def _show_run(self) -> None:
        moments = self.walk.moments
        self.film.load(moments)
        self._fits = all(fits(moment.tableau) for moment in moments)
        with_board = self._fits and self.notation.value != "dictionary"
        parts.visible(self.board, with_board)
        parts.visible(self.tip, with_board)
        if with_board:
            width = self.board.fit(map(self._table, moments[:: 1 + len(moments) // 20]))
            self.algebra.layout.flex = f"1 1 {width + 8}px"
        rows = max(len(moment.tableau.basis) for moment in moments) + 1
        self.equations.layout.min_height = f"{34 * rows + 16}px" if self._fits else None
        self.undo.disabled = not self.walk.past
        self._show_moment()

    def _show_moment(self) -> None:
        moment = self.walk.moment
        self._show_picture()
        self.words.value = f"<b>{as_html.inline(moment.title)}.</b> {as_html.inline(moment.words)}"
        if self._fits and self.notation.value != "dictionary":
            self.board.show(self._table(moment))
        self.equations.value = as_html.html(
            [dictionary_table(moment.tableau) if self._fits else too_large(moment.tableau)]
        )
        self.stepper.show(self.walk.position, len(self.walk.moments))

    def _show_picture(self) -> None:
        self.picture.play(self.film, self.walk.position)
