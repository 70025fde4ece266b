"""The cells, formulas and defined names of an .xlsx file."""

from __future__ import annotations

import io
import re
import threading
import warnings
import zipfile
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import product
from typing import Any, NamedTuple

from lpkit.errors import LPError, ReadError, TooLargeError
from lpkit.formats.source import check_size

MAX_CELLS = 2_000_000
_LAST_ROW = 1_048_576
_ONE_AT_A_TIME = threading.Lock()  # for catch_warnings, which changes the whole process's filters


class Cell(NamedTuple):
    sheet: str
    row: int  # from 0, as is the column
    column: int

    def __str__(self) -> str:
        return cell_name(self.row, self.column)


def cell_name(row: int, column: int) -> str:
    letters = ""
    while column >= 0:
        letters, column = chr(ord("A") + column % 26) + letters, column // 26 - 1
    return f"{letters}{row + 1}"


def check_cells(count: int, name: str) -> None:
    if count > MAX_CELLS:
        raise TooLargeError(
            f"{name} is over the limit of {MAX_CELLS:,} cells. Use MPS at this size."
        )


@dataclass
class Workbook:
    name: str
    calculated: bool  # false if a program wrote it, and left the formulas' values to Excel
    sheets: dict[str, bool] = field(default_factory=dict)  # and whether each is visible
    values: dict[Cell, Any] = field(default_factory=dict)  # as saved
    formulas: dict[Cell, str] = field(default_factory=dict)
    arrays: dict[Cell, Cell] = field(default_factory=dict)  # to the first cell of an array formula
    names: dict[tuple[str, str], str] = field(default_factory=dict)  # by sheet or "", in lower case

    def place(self, cell: Cell) -> str:
        return f"{self.name}, sheet {cell.sheet!r}, cell {cell}"

    def defined(self, sheet: str, name: str) -> str | None:
        return self.names.get((sheet, name.lower())) or self.names.get(("", name.lower()))


def open_workbook(data: bytes, name: str) -> Workbook:
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            check_size(sum(entry.file_size for entry in archive.infolist()), name)
            settings = b"".join(archive.read(n) for n in archive.namelist() if "workbook.xml" in n)
        with _ONE_AT_A_TIME, warnings.catch_warnings():
            warnings.filterwarnings("ignore", module="openpyxl")  # of styles that we do not read
            return _filled(Workbook(name, not re.search(rb'fullCalcOnLoad="[1t]', settings)), data)
    except LPError:
        raise
    except Exception as error:  # openpyxl raises whatever the damage happens to cause
        raise ReadError(f"{name} is not a whole .xlsx workbook ({error}). Save it again.") from None


def _filled(book: Workbook, data: bytes) -> Workbook:
    from openpyxl import load_workbook
    from openpyxl.utils import range_boundaries

    saved: Any = load_workbook(io.BytesIO(data), read_only=True, data_only=True)
    book.values = dict(_cells(saved, book.name))
    book.sheets = {sheet.title: sheet.sheet_state == "visible" for sheet in saved.worksheets}
    for title, scope in {"": saved, **{title: saved[title] for title in book.sheets}}.items():
        book.names |= {(title, key.lower()): d.attr_text for key, d in scope.defined_names.items()}
    for cell, typed in _cells(load_workbook(io.BytesIO(data), read_only=True), book.name):
        if isinstance(typed, str) and typed != book.values.get(cell):
            book.formulas[cell] = typed
        elif getattr(typed, "t", "") == "array":
            left, top, right, bottom = (int(k or 1) for k in range_boundaries(typed.ref))
            check_cells(len(book.arrays) + (right - left + 1) * (bottom - top + 1), book.name)
            for row, column in product(range(top - 1, bottom), range(left - 1, right)):
                part = Cell(cell.sheet, row, column)
                book.formulas[part], book.arrays[part] = typed.text, cell
    return book


def _cells(book: Any, name: str) -> Iterator[tuple[Cell, Any]]:
    """Those that hold something. Formatted empty ones cost little, and count for little."""
    count = 0
    for sheet in book.worksheets:
        sheet.reset_dimensions()
        for r, row in enumerate(sheet.iter_rows(values_only=True)):
            filled = len(row) - row.count(None)
            count += filled + len(row) // 200 + (r > _LAST_ROW)
            check_cells(count, name)
            cells = enumerate(row if filled else ())
            yield from ((Cell(sheet.title, r, c), v) for c, v in cells if v is not None)
