"""What the widgets share: a frame that shows errors, a picture, and controls for stepping."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any

import ipywidgets as w

from lpkit.errors import LPError
from lpkit.model.problem import LP
from lpkit.model.words import say
from lpkit.solver import solve
from lpkit.views import as_html
from lpkit.views.algebra import outline
from lpkit.views.answers import solution_page
from lpkit.views.layouts import NOTATIONS
from lpkit.views.pictures.canvas import SIZE, Canvas, Film
from lpkit.views.pictures.scene import AZIMUTH, ELEVATION

PATIENCE = 20  # seconds that a widget spends on a large problem

_STYLE = f"""<style>
.lpkit {{color: var(--jp-content-font-color1, inherit)}}
.lpkit .widget-html-content {{line-height: 1.35; font-size: 14px}}
.lpkit img.widget-image {{aspect-ratio: {SIZE[0]} / {SIZE[1]};
  border-radius: 4px; background: white}}
.lpkit button:focus-visible {{outline: 2px solid #0072B2 !important}}
.lpkit .lpkit-entry {{background: none !important; color: transparent !important;
  box-shadow: none !important}}
.lpkit .lpkit-entry:hover {{outline: 2px solid #56B4E9; outline-offset: -2px}}
.lpkit textarea {{font-family: var(--jp-code-font-family, monospace)}}
</style>"""


class Panel(w.VBox):  # type: ignore[misc]
    """An exception in a callback would vanish, so `guarded` shows it in `notice`."""

    def __init__(self, title: str) -> None:
        super().__init__(layout={"max_width": "980px"})
        self.add_class("lpkit")
        self._title, self._busy = title, False
        self._style = w.HTML(_STYLE, layout={"display": "none"})
        self.notice = w.HTML()

    def __repr__(self) -> str:
        return f"{self._title}: run this cell in JupyterLab to use it."

    def arrange(self, *children: Any) -> None:
        self.children = [self._style, *children]

    @contextmanager
    def reporting(self, where: Any = None) -> Iterator[None]:
        where = where or self.notice
        where.value = ""
        try:
            yield
        except Exception as error:
            where.value = alert(
                str(error) if isinstance(error, LPError) else f"{type(error).__name__}: {error}"
            )

    def guarded(self, action: Callable[[], object], where: Any = None) -> Callable[..., None]:
        """A callback. Changes that it makes to other controls do not call back in turn."""

        def callback(*_: object) -> None:
            if not self._busy:
                self._busy = True
                try:
                    with self.reporting(where):
                        action()
                finally:
                    self._busy = False

        return callback

    def button(
        self, label: str, action: Callable[[], object], tooltip: str = "", where: Any = None
    ) -> Any:
        button = w.Button(
            description=label,
            tooltip=tooltip or label,
            layout={"width": "auto", "flex": "0 0 auto"},
        )
        button.on_click(self.guarded(action, where))
        return button

    def menu(
        self, label: str, options: Sequence[Any], value: object, action: Callable[[], object]
    ) -> Any:
        menu = w.Dropdown(
            description=label,
            options=options,
            value=value,
            layout={"width": "auto"},
            style={"description_width": "auto"},
        )
        menu.observe(self.guarded(action), "value")
        return menu

    def notation_menu(self, layout: str, action: Callable[[], object]) -> Any:
        return self.menu("Notation", NOTATIONS, layout, action)

    def close(self) -> None:
        """Free every part, too."""
        for child in self.children:
            _close(child)
        super().close()


def _close(widget: Any) -> None:
    for part in (
        *getattr(widget, "children", ()),
        getattr(widget, "layout", None),
        getattr(widget, "style", None),
    ):
        if isinstance(part, w.Widget):
            _close(part)
    widget.close()


def alert(message: str, colour: str = "#D55E00") -> str:
    first, _, rest = message.partition("\n")
    place = (
        f'<pre style="margin:4px 0;overflow-x:auto">{as_html.escape(rest)}</pre>' if rest else ""
    )
    return (
        f'<div role="alert" style="border-left:4px solid {colour};padding:2px '
        f'8px">{as_html.escape(first)}{place}</div>'
    )


def row(*children: Any, **layout: str) -> Any:
    return w.HBox(
        children,
        layout={"flex_flow": "row wrap", "align_items": "center", "grid_gap": "0 6px", **layout},
    )


def beside(*children: Any) -> Any:
    return row(*children, align_items="flex-start")


def sentence(lines: int = 3) -> Any:
    """Of a fixed height, so that nothing jumps as the words change."""
    return w.HTML(layout={"height": f"{20 * lines}px", "overflow": "auto"})


def visible(widget: Any, shown: object) -> None:
    widget.layout.display = None if shown else "none"


def summary(problem: LP, why: str) -> str:
    """What a widget can say of a problem that it cannot show."""
    answer = solve(problem.relaxed(), time_limit=PATIENCE)
    return as_html.html([say("{} " + why, outline(problem)), *solution_page(answer).blocks])


class Picture(w.VBox):  # type: ignore[misc]
    """An image, with two sliders that turn it when it has three dimensions."""

    def __init__(self, panel: Panel, redraw: Callable[[], object]) -> None:
        self.image = w.Image(format="png", layout={"width": "100%", "margin": "0"})
        look = {
            "style": {"description_width": "auto"},
            "layout": {"flex": "1 1 0", "width": "auto"},
            "readout": False,
        }
        self.turn = w.IntSlider(AZIMUTH, -180, 180, 5, description="Turn", **look)
        self.tilt = w.IntSlider(ELEVATION, -88, 88, 2, description="Tilt", **look)
        self.sliders = w.HBox([self.turn, self.tilt], layout={"display": "none"})
        for slider in self.sliders.children:
            slider.observe(panel.guarded(redraw), "value")
        super().__init__(
            [self.image, self.sliders],
            layout={"flex": "10 1 270px", "max_width": "460px", "overflow": "hidden"},
        )

    def play(self, film: Film, position: int) -> None:
        """Show one moment of a run. Only what moves is drawn again."""
        if film.angles != (angles := (self.tilt.value, self.turn.value)):
            film.turn(*angles)
        self.image.value = film.png(position)
        visible(self.sliders, film.space and film.space.dimension == 3)

    def draw(self, dimension: int, paint: Callable[[Any], object]) -> None:
        """Show what `paint` draws on fresh axes."""
        canvas = Canvas(dimension)
        paint(canvas.ax)
        if dimension == 3:
            canvas.ax.view_init(self.tilt.value, self.turn.value)
        self.image.value = canvas.png()
        visible(self.sliders, dimension == 3)


class Stepper(w.HBox):  # type: ignore[misc]
    """First, back, next, play and last, with a slider. `go` is told each new position."""

    def __init__(self, panel: Panel, go: Callable[[int], object]) -> None:
        self._go = go
        self.slider = w.IntSlider(
            description="Step",
            style={"description_width": "auto"},
            layout={"flex": "1 1 160px", "width": "auto", "margin": "2px 2px 2px 12px"},
        )
        self.slider.observe(panel.guarded(lambda: go(self.slider.value)), "value")
        self.clock = w.Play(
            max=10**9, interval=1200, layout={"display": "none"}
        )  # it ticks in the browser
        self.clock.observe(panel.guarded(self._tick), "value")
        self.play = panel.button("Play", self._toggle)
        self.play.layout.width = "64px"
        buttons = [
            panel.button("First", lambda: self._move(0)),
            panel.button("Back", lambda: self._move(self.slider.value - 1)),
            panel.button("Next", lambda: self._move(self.slider.value + 1)),
            self.play,
            panel.button("Last", lambda: self._move(self.slider.max)),
        ]
        super().__init__([*buttons, self.slider, self.clock], layout={"flex": "1 1 460px"})

    def show(self, position: int, count: int) -> None:
        self.slider.max, self.slider.value = count - 1, position

    def _move(self, position: int) -> None:
        self._go(max(0, min(position, self.slider.max)))

    def _toggle(self) -> None:
        if not self.clock.playing and self.slider.value == self.slider.max:
            self._move(0)
        self.clock.playing = not self.clock.playing
        self.play.description = "Pause" if self.clock.playing else "Play"

    def _tick(self) -> None:
        if self.clock.playing:
            self._move(self.slider.value + 1)
            if self.slider.value == self.slider.max:
                self.clock.playing, self.play.description = False, "Play"
