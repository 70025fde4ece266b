"""`explore`: step through a run, pivot by hand, and edit the problem."""

import io
from bisect import bisect_left
from collections.abc import Callable, Mapping, Sequence
from fractions import Fraction
from functools import partial
from html import escape
from itertools import product
from typing import Any

from lpkit.analysis.branch_and_bound import BranchAndBound, branch_and_bound
from lpkit.analysis.gomory_cuts import GomoryCuts
from lpkit.errors import LPError, warnings_held
from lpkit.formats.files import read_bytes
from lpkit.formats.source import load
from lpkit.formats.typed_text.reader import parse
from lpkit.notation.display_names import display_names, with_objective_name
from lpkit.notation.layouts import Layout
from lpkit.notation.options import layout_of
from lpkit.problem.lp import LP
from lpkit.problem.numbers import dot
from lpkit.problem.rich_text import Words, say
from lpkit.simplex.rules import Rule
from lpkit.simplex.tableau import Tableau
from lpkit.solver.solution import is_classroom
from lpkit.views.markup.blocks import Cell
from lpkit.views.markup.html import inline_html, to_html
from lpkit.views.markup.style import rounding_note, styled
from lpkit.views.pages.dictionary import as_dictionary
from lpkit.views.pages.steps import snapshot_block
from lpkit.views.pages.too_large import fits
from lpkit.views.pictures.run_pictures import drawable_dual
from lpkit.widgets.controls import (
    Stepping,
    bar,
    beside,
    button,
    live,
    rest,
    round_stops,
    scrolling,
    sentence,
    slider,
    text_form,
)
from lpkit.widgets.explore_integer import MOST_NODES, ExploreInteger
from lpkit.widgets.explore_overlay import overlay
from lpkit.widgets.panel import alert, statement, summary
from lpkit.widgets.run_panel import RunPanel

MOST_TEXT = 50_000  # characters in the editor


def explore(
    problem: LP | str | Tableau | BranchAndBound | GomoryCuts,
    *,
    rule: str | Rule | None = None,
    method: str = "primal",
    phase_one: str | None = None,
    layout: str | Layout | None = None,
) -> Any:
    """A widget that steps through the simplex method, with picture and algebra in step.

    Click an entry or a neighbouring corner to pivot there, and drag the objective's line. Given
    a problem with integer variables, or the result of `branch_and_bound` or `gomory_cuts`, it
    steps through the tree or the cuts.

    `problem` may be text, or a tableau to carry on from. `rule`, `method` ("primal" or "dual")
    and `phase_one` are as in `solve`, and `layout` as in `show`. The default phase one is that
    of the layout's book.

    >>> widget = explore(lpkit.examples.brewer, rule="bland")
    """
    problem = parse(problem) if isinstance(problem, str) else problem
    if isinstance(problem, LP) and problem.integers and is_classroom(problem):
        problem = branch_and_bound(problem, MOST_NODES)
    if isinstance(problem, BranchAndBound | GomoryCuts):
        return ExploreInteger(problem, layout_of(layout))
    widget = Explore("The simplex explorer", problem, rule, method, phase_one, layout)
    widget.act("open")
    return widget


class Explore(RunPanel, Stepping):
    remarks = typed = ""
    level: Fraction | None = None  # where the user has dragged the objective's line

    def count(self) -> int:
        return len(self.state.snapshots)

    def on_go(self, position: int | str) -> None:
        self.state.go(int(position))
        self.position, self.level = self.state.position, None

    def act(self, action: str, value: Any = None, *data: bytes) -> None:
        if action not in ("next", "back", "idle") or self.notice:
            self._views: dict[object, str] = {}
        super().act(action, value, *data)

    def on_idle(self, _: object) -> None:
        """While the reader looks at one step, get the next ready."""
        here, level = self.position, self.level
        self.on_go(here + 1)
        self.view()
        self.on_go(here)
        self.level = level

    def on_open(self, _: object) -> None:
        problem = self.problem
        small = sum(map(len, problem.rows)) + len(problem.c) < MOST_TEXT // 10
        if not self.typed:
            self.typed = str(problem) if small else "# This problem is too large to edit."
        if not is_classroom(problem):
            self.overview = summary(problem, "That is too large to step through.")
            return
        self.state, self.dual = self.new_state(), drawable_dual(problem.relaxed())
        self.on_go(0)
        if self.rule:
            self.on_settings()

    def on_settings(self) -> None:
        self.state.choose(self.rule, self.method, self.phase_one)
        self.on_go(self.state.position)

    def on_pivot(self, columns: str) -> None:
        names = self.state.snapshot.tableau.variables
        self.state.pivot(*(names[int(k)] for k in columns.split()))
        self.on_go(self.state.position)

    def on_undo(self, _: object) -> None:
        self.state.undo()
        self.on_go(self.state.position)

    def on_finish(self, _: object) -> None:
        self.state.carry_on()
        self.on_go(self.state.position)

    def levels(self) -> list[Fraction]:
        """The values at which the objective's line can stop: round ones, and the corners'."""
        path = self.pictures(self.state.snapshots).path
        assert path
        picture, constant = path.picture, self.problem.constant
        values = [dot(picture.space.gradient, p) + constant for p in product(*picture.box)]
        corners = [dot(picture.space.gradient, p) + constant for p in picture.region.corners]
        here = self.state.snapshot.tableau.objective
        return round_stops(min(values), max(values), [*corners, here])

    def on_level(self, position: str) -> None:
        self.level = self.levels()[int(position)]

    def on_drag(self, drag: Sequence[float]) -> None:
        pictures = self.pictures(self.state.snapshots)
        if pictures.space:
            value = dot(pictures.space.gradient, pictures.canvas.point_at(*drag[3:]))
            self.level = min(self.levels(), key=lambda v: abs(v - self.problem.constant - value))

    def on_edit(self, texts: list[str]) -> None:
        self._read(lambda: parse(texts[0]))

    def on_edit_file(self, name: str, data: bytes) -> None:
        self._read(lambda: read_bytes(load(io.BytesIO(data), name), name), new_text=True)

    def _read(self, reader: Callable[[], LP], new_text: bool = False) -> None:
        try:
            with warnings_held() as caught:
                self.start = self.problem = reader()
        except LPError as error:
            self.remarks = alert(str(error))
            return
        self.remarks = "".join(alert(message, "#E69F00") for message in caught)
        self.typed = "" if new_text else self.typed
        self.on_open(None)

    def message(self, error: Exception) -> str:
        if error.args and isinstance(words := error.args[0], Words):  # with the table's names
            return styled(words, self.state.snapshot.tableau, self.notation)
        return super().message(error)

    def view(self) -> str:
        key = (self.position, self.level, "turn" in self.action)
        html = self._views.pop(key, None) or self._view()
        self._views = dict([*self._views.items(), (key, html)][-6:])
        return html

    def _view(self) -> str:
        editor = text_form("Edit the problem", "edit", self.typed, "Use this problem", self.remarks)
        if not is_classroom(self.problem):
            return f"<div>{self.overview}{self.notice}</div>{editor}"
        snapshot, layout, past = self.state.snapshot, self.notation, bool(self.state.past)
        blocks: Any = snapshot_block(snapshot, layout, spare=True).blocks
        cell = partial(_cell, snapshot.tableau, display_names(snapshot.tableau, layout))
        algebra = [scrolling(blocks[1], cell), f"<div>{self.notice}</div>", live(_TIP)]
        if layout.shape != "dictionary" and fits(snapshot.tableau):
            algebra.append(scrolling(snapshot_block(snapshot, as_dictionary(layout)).blocks[1]))
        algebra.append(to_html(rounding_note(blocks)))
        parts = [self._region(), rest(*algebra)]
        if self.dual:
            parts.append(self.figure(self.pictures(self.state.snapshots, self.dual), self.position))
        by_hand = [
            button("Undo", "undo", enabled=past),
            button("Let the rule finish", "finish", enabled=past or self.count() > 299),
        ]
        relaxed = " The integer marks are set aside." * bool(self.problem.integers)
        body = [
            statement(with_objective_name(self.problem, layout)) + relaxed,
            self.settings(),
            self.stepper(*by_hand),
            sentence(snapshot.title + ".", blocks[2]),
            beside(*parts, kind="wraps"),
        ]
        return f'<div data-idle="">{"".join(body)}</div>{editor}'

    def _region(self) -> str:
        pictures, tableau = self.pictures(self.state.snapshots), self.state.snapshot.tableau
        over, space = partial(overlay, pictures, tableau), pictures.space
        if not (pictures.path and space and any(space.gradient)):
            return self.figure(pictures, self.position, over=over)
        levels = self.levels()
        at = bisect_left(levels, tableau.objective if self.level is None else self.level)
        below = bar(slider(say("Objective's line"), "level", at, len(levels)))
        return self.figure(pictures, self.position, self.level, "drag", over, below)


_TIP = '<div class="tip">Click an entry, or a ringed corner, to pivot there yourself.</div>'


def _cell(tableau: Tableau, names: Mapping[str, str], cell: Cell) -> tuple[str, str]:
    """What it lights in the picture, and a button if a pivot is possible there."""
    row, column = cell.at or ("", "")
    number = {name: k for k, name in enumerate(tableau.variables)}
    lights = [f"r{number[row]}"] if row in number else []
    lights += [f"{'r' * (column in tableau.basis)}{number[column]}"] if column in number else []
    attributes = f' data-lights="{" ".join(lights)}"'
    if not (row in number and column in number and row != column and tableau.entry(row, column)):
        return attributes, ""
    label = f"Pivot on {names.get(column, column)} in row {tableau.basis.index(row) + 1}"
    text = inline_html(cell.words, stacked=" " in cell.words and "M" not in cell.words)
    pivot, more = f"{number[column]} {number[row]}", f' aria-label="{escape(label)}"'
    opening, closing = button("\0", "pivot", pivot, more=more).split("\0")
    return attributes, live(opening) + text + live(closing)
