"""A page: what every view returns."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence

from lpkit.display import Shown
from lpkit.model.words import Part
from lpkit.views import as_html, as_latex, as_text
from lpkit.views.blocks import Block


class Page(Shown):
    """Words, tables and equations. It shows in a notebook, and prints as plain text."""

    def __init__(
        self,
        blocks: Iterable[Block],
        plain: Callable[[], str] | None = None,
        summary: bool = False,
    ) -> None:
        """`plain` makes the text, if the blocks do not. Of a `summary` it makes the whole."""
        self.blocks, self._plain, self._summary = list(blocks), plain, summary
        self.data: tuple[Sequence[Part], Sequence[Sequence[Part]]] | None = None  # for `frame`

    def text(self, whole: bool = False) -> str:
        if self._plain and (whole or not self._summary):
            return self._plain()
        return as_text.text(self.blocks)

    def html(self) -> str:
        return as_html.html(self.blocks)

    def math(self) -> str | None:
        return as_latex.math(self.blocks)
