"""What every widget is: HTML made in Python, shown by front_end.js, which reports back."""

import re
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import anywidget
import traitlets

from lpkit.errors import LPError
from lpkit.formats.typed_text.writer import bound_groups
from lpkit.notation.display_names import objective_name
from lpkit.problem.lp import LP
from lpkit.problem.rich_text import join, limited, linear, listed, say
from lpkit.solver.solve import solve
from lpkit.views.markup.html import escape_html, inline_html, to_html
from lpkit.views.markup.style import styled
from lpkit.views.pages.problem import outline
from lpkit.views.pictures.theme import widget_style
from lpkit.views.show import show

PATIENCE = 20  # seconds that a widget spends on a large problem

_HERE = Path(__file__).parent
_LIVE = re.compile(r'<!--live-->.*?<!--still-->| (?:data-\w+|class)="[^"]*"', re.DOTALL)


class Panel(anywidget.AnyWidget):
    """A subclass has `view()`, and a method `on_next` for the action "next", and so on."""

    _esm = (_HERE / "front_end.js").read_text(encoding="utf-8")
    _css = (_HERE / "front_end.css").read_text(encoding="utf-8")
    _ipython_display_ = None  # which ipywidgets 7 has, and which would leave no still
    html = traitlets.Unicode().tag(sync=True)
    dark = traitlets.Bool(False).tag(sync=True)

    def __init__(self, title: str, problem: LP) -> None:
        super().__init__()
        self.title, self.problem, self.notice = title, problem, ""
        self.on_msg(self._received)

    def __repr__(self) -> str:
        return f"{self.title}: run this cell in JupyterLab to use it."

    def _repr_mimebundle_(self, **_: Any) -> Any:
        """With a still, for GitHub and for a notebook that has not been run."""
        view = {"version_major": 2, "version_minor": 0, "model_id": self.model_id}
        still = _LIVE.sub("", self.html) + f'<div style="color:#888">{self!r}</div>'
        bundle = {"text/plain": repr(self), "text/html": still}
        return bundle | {"application/vnd.jupyter.widget-view+json": view}

    def _received(self, _: object, message: dict[str, Any], buffers: Sequence[Any]) -> None:
        with self.hold_sync():  # "done" goes first, so a drag's next frame is made as one is shown
            try:
                self.act(message["action"], message.get("value"), *map(bytes, buffers))
            finally:
                self.send("done")

    def act(self, action: str, value: Any = None, *data: bytes) -> None:
        """The action "slide:2" calls `on_slide(value, "2")`. An exception here would vanish, so
        it is shown as a notice."""
        if action == "idle" and self.notice:
            return  # or the notice would go before it was read
        self.action = action
        name, *which = action.split(":")
        with widget_style(self.dark, self.problem.variables + self.problem.constraints):
            self.notice = ""
            try:
                getattr(self, f"on_{name}")(value, *which, *data)
            except Exception as error:
                self.notice = alert(self.message(error))
        with widget_style(self.dark, self.problem.variables + self.problem.constraints):
            self.html = self.view() + '<i data-idle=""></i>' * (name in ("drag", "turn"))

    def message(self, error: Exception) -> str:
        return str(error) if isinstance(error, LPError) else f"{type(error).__name__}: {error}"

    def view(self) -> str:
        raise NotImplementedError

    def on_open(self, _: object) -> None:
        """Get ready to be shown."""

    def on_idle(self, _: object) -> None:
        """The user has paused, so a picture that was being dragged can be drawn in full."""

    def on_theme(self, dark: bool) -> None:
        self.dark = dark


def alert(message: str, colour: str = "#D55E00") -> str:
    first, _, rest = message.partition("\n")
    place = f'<pre style="margin:4px 0;overflow-x:auto">{escape_html(rest)}</pre>' * bool(rest)
    style = f"border-left:4px solid {colour};padding:2px 8px"
    return f'<div role="alert" style="{style}">{escape_html(first)}{place}</div>'


def summary(problem: LP, why: str, then: str = "Here is its answer.") -> str:
    """What a widget can say of a problem that it cannot show."""
    found = solve(problem.relaxed(), time_limit=PATIENCE)
    return to_html([join([outline(problem), why, then], " "), *show(found).blocks])


def statement(problem: LP) -> str:
    """The problem in a line or two."""
    costs = linear(zip(problem.variables, problem.c, strict=True), problem.constant)
    ends = enumerate(problem.limits)
    rules = [limited(linear(problem.terms(i).items()), limits) for i, limits in ends]
    rules += [limited(listed(names, ", ", 99), bounds) for bounds, names in bound_groups(problem)]
    rules += [say("{} integer", listed(problem.integers, ", "))] * bool(problem.integers)
    pieces = [say("{} = {}", objective_name(problem), costs), *rules]
    first, *rest = (inline_html(styled(words, problem)) for words in pieces)
    rows = ";&ensp; ".join(f'<span style="display:inline-block">{row}</span>' for row in rest)
    words = f"<b>{problem.sense.title()}imize</b> {first} <b>&ensp;subject to</b> {rows}"
    return f'<div style="max-height:4.2em;overflow-y:auto;line-height:1.4">{words}</div>'
