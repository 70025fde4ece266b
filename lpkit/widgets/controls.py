"""Buttons, menus, pictures and tables, as the HTML that front_end.js understands."""

import math
import re
from collections.abc import Callable, Iterable, Mapping
from fractions import Fraction
from html import escape

from lpkit.problem.numbers import ONE, clamped
from lpkit.problem.rich_text import Words, say
from lpkit.views.markup.blocks import Block, Cell, Table
from lpkit.views.markup.html import html_table, inline_html, to_html


def live(html: str) -> str:
    """Left out of the still."""
    return f"<!--live-->{html}<!--still-->"


def bar(*controls: str) -> str:
    return live(f'<div class="bar">{"".join(controls)}</div>')


def button(label: str, action: str, value: str = "", enabled: bool = True, more: str = "") -> str:
    """`label` is HTML. One that is not enabled can still keep the focus."""
    more += ' aria-disabled="true"' * (not enabled)
    return f'<button data-do="{action}" value="{escape(value)}"{more}>{label}</button>'


def menu(label: str, action: str, options: Mapping[str, str], chosen: str) -> str:
    items = "".join(
        f'<option value="{escape(key)}"{" selected" * (key == chosen)}>{escape(text)}</option>'
        for key, text in options.items()
    )
    return f'<label>{label}<select data-do="{action}" aria-label="{label}">{items}</select></label>'


def slider(label: Words, action: str, position: int, count: int, reading: str = "") -> str:
    field = f'<input type="range" data-do="{action}" min="0" max="{count - 1}" value="{position}" '
    field += f'aria-label="{escape(label)}" aria-valuetext="{escape(reading or str(position))}">'
    output = f"<output>{escape(reading)}</output>" * bool(reading)
    return f'<label class="slider"><span>{inline_html(label)}</span>{field}{output}</label>'


def text_form(title: str, action: str, text: str, verb: str, result: str) -> str:
    """Folded away: a text to edit and send, or a file. Their actions are `action` and its _file."""
    area = f'<textarea rows="8" aria-label="{title}" data-key="{hash(text)}">{escape(text)}'
    area += "</textarea>"
    file = f'<label>or a file <input type="file" data-do="{action}_file"></label>'
    form = f'<div data-form>{area}<div class="bar">{button(verb, action)}{file}</div></div>'
    return live(f"<details><summary>{title}</summary>{form}{result}</details>")


def sentence(title: str, words: Words) -> str:
    return f'<div class="words" role="status"><b>{title}</b> {inline_html(words)}</div>'


def beside(*parts: str, kind: str = "") -> str:
    return f'<div class="main {kind}">{"".join(parts)}</div>'


def rest(*parts: str) -> str:
    """What takes up the room beside the pictures."""
    return f'<div class="rest" style="display:inline-block">{"".join(parts)}</div>'


def scrolling(block: Block, content: Callable[[Cell], tuple[str, str]] = lambda _: ("", "")) -> str:
    """A table that scrolls sideways if it must, with its labels and values pinned."""
    if not isinstance(block, Table):
        return to_html([block])

    def with_marks(cell: Cell) -> tuple[str, str]:
        attributes, inside = content(cell)
        return f' class="{" ".join(sorted(cell.marks))}"{attributes}', inside

    kind = "tableau" * (block.kind == "table")
    html = re.sub(r"_(?=[^<>]*<)", "_<wbr>", html_table(block, with_marks))  # long names may wrap
    return f'<div class="scroll {kind}">{html}</div>'


class Stepping:
    """First, back, next, last and autoplay, through `count` positions."""

    position, playing = 0, False

    def count(self) -> int:
        raise NotImplementedError

    def on_go(self, position: int | str) -> None:
        self.position = max(0, min(int(position), self.count() - 1))

    def on_next(self, _: object) -> None:
        self.on_go(self.position + 1)

    def on_back(self, _: object) -> None:
        self.on_go(self.position - 1)

    def on_play(self, _: object) -> None:
        self.playing = not self.playing
        if self.playing and self.position == self.count() - 1:
            self.on_go(0)

    def on_tick(self, _: object) -> None:
        self.on_go(self.position + self.playing)
        self.playing &= self.position < self.count() - 1

    def stepper(self, *more: str) -> str:
        k, last = self.position, self.count() - 1
        play, mark = ("Pause", " data-playing") if self.playing else ("Autoplay", "")
        return bar(
            button("First", "go", "0", k > 0),
            button("Back", "back", enabled=k > 0),
            button("Next", "next", enabled=k < last),
            button("Last", "go", str(last), k < last),
            button(play, "play", more=mark),
            slider(say("Showing"), "go", k, last + 1, f"{k + 1} of {last + 1}"),
            *more,
        )


def round_stops(low: Fraction, high: Fraction, also: Iterable[Fraction]) -> list[Fraction]:
    """For a slider: up to 120 round values from `low` to `high`, and those `also`."""
    step = Fraction(10) ** math.floor(math.log10(clamped(high - low or ONE) / 120))
    step *= next(factor for factor in (1, 2, 5, 10, 20) if (high - low) / (step * factor) <= 120)
    return sorted({*also, *(step * k for k in range(-(-low // step), high // step + 1))})
