"""The socket through which the views show the mathematics, which never imports them."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, ClassVar, Protocol


class Rendering(Protocol):
    def text(self, whole: bool = False) -> str: ...
    def html(self) -> str | None: ...
    def math(self) -> str | None: ...


class Shown:
    """A value that prints, and ends a notebook cell, as a person would write it."""

    __slots__ = ()
    _render: ClassVar[Callable[[Any], Rendering]]  # set in lpkit/__init__.py

    def __repr__(self) -> str:
        return Shown._render(self).text()

    def __str__(self) -> str:
        return Shown._render(self).text(whole=True)

    def _repr_pretty_(self, printer: Any, _cycle: bool) -> None:
        printer.text(repr(self))

    def _repr_html_(self) -> str | None:
        return Shown._render(self).html()

    def _repr_latex_(self) -> str | None:
        return Shown._render(self).math()
