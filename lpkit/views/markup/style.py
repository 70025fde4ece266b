"""Rewriting blocks with a layout's names, and with numbers in the problem's style."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any, TypeVar

from lpkit.notation.display_names import display_names
from lpkit.notation.layouts import Layout
from lpkit.notation.number_style import number_style
from lpkit.problem.lp import LP
from lpkit.problem.numbers import Written
from lpkit.problem.rich_text import Label, Name, Part, Words, join, say
from lpkit.simplex.tableau import Tableau
from lpkit.views.markup.blocks import Beside, Block, Cell, Group, Heading, Table

Styled = TypeVar("Styled", bound=Block)


def styled(block: Styled, about: LP | Tableau | None, layout: Layout | None = None) -> Styled:
    """Given a tableau and a layout, it also renames the added variables. Doing it twice is safe."""
    problem = about.problem if isinstance(about, Tableau) else about
    if isinstance(block, Beside):
        columns = [[styled(each, about, layout) for each in column] for column in block.columns]
        return replace(block, columns=columns)
    names = display_names(about, layout) if isinstance(about, Tableau) and layout else {}
    number = number_style(parts_of(block), problem)
    new: Styled = rewritten(
        block, lambda p: Label(names.get(p, p)) if type(p) is Name and names else number(p)
    )
    return new


def rewritten(block: Any, change: Callable[[Part], Part]) -> Any:
    """With `change` made to every name, number and piece of text."""
    match block:
        case Words():
            return join(map(change, block.parts))
        case Heading(words):
            return Heading(rewritten(words, change))
        case Cell():
            return replace(block, content=rewritten(block.words, change))
        case Table():
            rows, footer = rewritten(block.rows, change), rewritten(block.footer, change)
            return replace(block, rows=rows, footer=footer)
        case Group(inside) | Beside(inside):
            return type(block)(rewritten(inside, change))
        case list():
            return [rewritten(each, change) for each in block]
    return block


def parts_of(block: Any) -> list[Part]:
    if isinstance(block, Words):
        return list(block.parts)
    if isinstance(block, Cell | Heading):
        return parts_of(block.words)
    inside = list(vars(block).values()) if isinstance(block, Table | Group | Beside) else block
    return [p for each in inside for p in parts_of(each)] if isinstance(inside, list) else []


def rounding_note(blocks: Sequence[Block]) -> list[Block]:
    """That decimals are rounded, if any is and nothing says so yet."""
    note, parts = "The decimals shown are rounded.", parts_of(blocks)
    rounds = any(isinstance(part, Written) and part.is_rounded for part in parts)
    return [say(note)] if rounds and not any(note in p for p in parts if isinstance(p, str)) else []
