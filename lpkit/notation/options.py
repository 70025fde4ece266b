"""`set_options`: the layout and the style of numbers for a whole notebook."""

from typing import Any

from lpkit.errors import one_of
from lpkit.notation.layouts import Layout

OPTIONS: dict[str, Any] = {"layout": "textbook", "numbers": "auto"}
_NUMBERS = ("auto", "fractions", "decimals")


class set_options:
    """Choose how everything is shown from now on, or within a `with` block.

    layout: a name such as "cj-zj", "taha" or "dictionary", or a `Layout`.
    numbers: "auto" follows the problem's author, "fractions" never uses a decimal, and
        "decimals" rounds. No value and no pivot changes.

    >>> with set_options(numbers="decimals"):
    ...     print(lpkit.solve(lpkit.examples.kolter).x)
    {'x1': 2.4, 'x2': 1.8}
    """

    def __init__(self, layout: str | Layout | None = None, numbers: str | None = None) -> None:
        given: dict[str, Any] = {} if layout is None else {"layout": layout_of(layout)}
        if numbers is not None:
            given["numbers"] = one_of("style of numbers", numbers, _NUMBERS)
        self._before = {key: OPTIONS[key] for key in given}
        OPTIONS.update(given)

    def __enter__(self) -> None:
        pass

    def __exit__(self, *_: object) -> None:
        OPTIONS.update(self._before)

    def _ipython_display_(self) -> None:
        """At the end of a cell it shows nothing."""


def layout_of(layout: str | Layout | None) -> Layout:
    """The layout that an argument stands for. `None` is the notebook's."""
    chosen = OPTIONS["layout"] if layout is None else layout
    return chosen if isinstance(chosen, Layout) else Layout.named(chosen)
