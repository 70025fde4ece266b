"""Which of the numbers in a written table are which, if it is in a given layout."""

import re
from collections.abc import Collection, Sequence
from typing import NamedTuple

from lpkit.errors import ReadError
from lpkit.formats.tableau.cells import RATIO_WORDS, Number, WrittenRow, WrittenTable
from lpkit.notation.grid import C_B, C_J, OBJECTIVE, VALUE, Z_COLUMN, Z_J
from lpkit.notation.layouts import Layout
from lpkit.problem.rich_text import counted

_NOT_A_VARIABLE = re.compile(
    r"(?i)basi[cs]|base|variables?|var\.?|b\.?v\.?|row|eq\.?|r\.?h\.?s\.?|right( side)?|side|b|"
    r"solutions?|soln?\.?|values?|constants?|quantity|qty\.?|[cx]_?[bj]|min\.?|test|" + RATIO_WORDS
)
_NUMBER = "equation number"

Cells = dict[int | str, Number]  # by the place of a variable's column, or by VALUE, Z_COLUMN, C_B


class Parts(NamedTuple):
    """`body` is the constraints' rows. `rest` holds OBJECTIVE, and perhaps C_J and Z_J."""

    body: list[Cells]
    rest: dict[str, Cells]
    labels: list[str]  # of the body's rows, or ""
    headings: list[str]  # of the variables' columns, if each has one


def parts_in(table: WrittenTable, layout: Layout, m: int, n: int, known: Collection[str]) -> Parts:
    """For m constraints and n columns of variables, among them those `known` by name. Ratios,
    equation numbers, the objective's column, cB, cj and zj may be there or not."""
    rows, rest, end = list(table.rows), dict[str, Cells](), -1 if layout.objective_last else 0
    if table.is_dictionary and layout.shape != "dictionary":
        raise ReadError(f"{rows[0].place}: this is a dictionary. Give a dictionary's layout.")
    if layout.shows_costs and len(rows) > m + 1 and len(rows[0].numbers) == n:
        rest[C_J] = dict(enumerate(rows.pop(0).numbers))
    objective = rows.pop(end)
    keys: list[int | str] = list(range(n))
    keys.insert(0 if layout.value_first or layout.shape == "dictionary" else n, VALUE)
    if layout.shows_costs and len(rows) == m + 1:
        sums = rows.pop(end)
        rest[Z_J] = _cells(sums, keys if len(sums.numbers) > n else range(n))
    if len(rows) != m:
        raise ReadError(
            f"{table.rows[0].place}: this tableau has {counted(len(table.rows), 'row')} of "
            f"numbers. Give one for each of the {m} constraints and one for the objective, with "
            "a blank line between tableaux."
        )
    if layout.shows_costs:
        rest[OBJECTIVE] = _cells(objective, keys if len(objective.numbers) > n else range(n))
        keys = [C_B] * all(len(row.numbers) > n + 1 for row in rows) + keys
    else:
        keys = _with_extra_columns(keys, rows, objective, layout)
        rest[OBJECTIVE] = _cells(objective, keys)
    with_ratios = any(re.match(RATIO_WORDS, word.lower()) for word in table.headings)
    body = [_cells(row, keys, ratio=with_ratios or None) for row in rows]
    headings = [h for h in table.headings if h in known or not _NOT_A_VARIABLE.fullmatch(h)]
    if len(headings) == n + 1 and Z_COLUMN in keys:
        del headings[n * (keys.index(Z_COLUMN) > keys.index(0))]
    labels = [max(row.words[::-1], key=table.headings.__contains__, default="") for row in rows]
    headings = table.headings if table.is_dictionary else headings
    return Parts(body, rest, labels, headings if len(headings) == n else [])


def _with_extra_columns(
    keys: list[int | str], rows: list[WrittenRow], objective: WrittenRow, layout: Layout
) -> list[int | str]:
    """The objective's own column is the one with only 0s in the other rows."""

    def filled(k: int) -> int:
        return sum(bool(a.value) for row in rows for a in row.numbers[k : k + 1])

    extra, firsts = len(objective.numbers) - len(keys), [row.numbers[0].value.rest for row in rows]
    numbered = bool(rows) and firsts == list(range(1, len(rows) + 1))
    numbered &= objective.numbers[0].value.rest in (0, len(rows) + 1)
    if extra > 0 and layout.objective_row == "equation" and layout.shape == "tableau":
        columns = [k + (numbered and extra > 1) for k, key in enumerate(keys) if key != VALUE]
        ends = [columns[0], columns[-1] + 1] if columns else [0]
        k = min(ends[:: -1 if layout.objective_last else 1], key=filled)
        if extra > 1 or not numbered or not filled(k):
            keys = [_NUMBER] * (numbered and extra > 1) + keys
            return [*keys[:k], Z_COLUMN, *keys[k:]]
    return [_NUMBER] * (numbered and extra > 0) + keys


def _cells(row: WrittenRow, keys: Sequence[int | str], ratio: bool | None = False) -> Cells:
    """With `ratio=None`, one more number is allowed if it is the value over some entry."""
    cells, extra = dict(zip(keys, row.numbers, strict=False)), row.numbers[len(keys) :]
    if ratio is None and len(extra) == 1:
        value, given = cells[VALUE].value.rest, extra[0].value.rest
        entries = (a.value.rest for a in cells.values() if a.value)
        ratio = any(abs(given * entry - value) <= abs(value) / 20 for entry in entries)
    if len(cells) < len(keys) or len(extra) > bool(ratio):
        raise ReadError(
            f"{row.place} has {counted(len(row.numbers), 'number')}, where {len(keys)} were "
            "expected. Write every 0, and no space inside a number."
        )
    cells.pop(_NUMBER, None)
    return cells
