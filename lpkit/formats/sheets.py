"""Spreadsheet files: CSV, TSV and .xlsx. The layout itself is `model.table`'s."""

from __future__ import annotations

import csv
import io
import re
import warnings
import zipfile
from fractions import Fraction
from typing import Any

from lpkit.errors import LPError, ModelError, ReadError, TooLargeError, warn
from lpkit.formats.source import Source, check_size
from lpkit.model import table
from lpkit.model.draft import NONNEGATIVE
from lpkit.model.numbers import as_decimal, exact, in_full
from lpkit.model.problem import LP, build

MAX_CELLS = 2_000_000


def _cell_name(r: int, c: int) -> str:
    letters = ""
    while c >= 0:
        letters, c = chr(ord("A") + c % 26) + letters, c // 26 - 1
    return f"{letters}{r + 1}"


def _check_cells(count: int, name: str) -> None:
    if count > MAX_CELLS:
        raise TooLargeError(
            f"{name} is over the limit of {MAX_CELLS:,} cells. Use MPS at this size."
        )


def _problem(grid: table.Grid, title: str, separator: str = "") -> LP:
    sheet = table.Sheet(grid, lambda r, c: f"{title}, cell {_cell_name(r, c)}", title, separator)
    draft = sheet.read()
    try:
        return build(draft)
    except ModelError as error:
        raise ReadError(f"{title}: {error}") from None


def separator_of(text: str) -> str | None:
    """The separator beside the objective row's max or min."""
    sense = r"[\"' ]*(?:max|min)(?:imi[sz]e|imum)?:?[\"' ]*"
    found = re.search(rf"(?im)^[,;\t|\"]{{0,60}}{sense}([,;\t|])", text)
    return found[1] if found else None


def read_csv(source: Source) -> LP:
    separator = separator_of(source.text) or ","
    _check_cells(source.text.count(separator) + source.text.count("\n"), source.name)
    reader = csv.reader(io.StringIO(source.text), delimiter=separator, skipinitialspace=True)
    try:
        grid = list(reader)
    except csv.Error as error:
        raise ReadError(
            f"{source.name}, line {reader.line_num}: {error}. Check its quotes."
        ) from None
    return _problem(grid, source.name, separator)


def read_xlsx(data: bytes, name: str) -> LP:
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            check_size(sum(entry.file_size for entry in archive.infolist()), name)
        sheets, typed = _grids(data, name, values=True), _grids(data, name, values=False)
    except LPError:
        raise
    except Exception as error:  # openpyxl raises whatever the damage happens to cause
        raise ReadError(f"{name} is not a whole .xlsx workbook ({error}). Save it again.") from None
    titles = [
        t for t, grid in sheets.items() if any(table.sense_of(v) for row in grid for v in row)
    ]
    if not sheets:
        raise ReadError(f"{name} has no worksheet. Add one that holds the problem.")
    title = (titles or list(sheets))[0]
    if titles[1:]:
        warn(f"{name} has a problem on several sheets. Only the first, {title!r}, was read.")
    for r, (values, formulas) in enumerate(zip(sheets[title], typed[title], strict=True)):
        for c, (value, formula) in enumerate(zip(values, formulas, strict=True)):
            if value is None and formula is not None:
                if formula != "=":
                    raise ReadError(
                        f"{name}, cell {_cell_name(r, c)} is a formula with no saved value. "
                        "Open the workbook in a spreadsheet program and save it."
                    )
                values[c] = formula
    return _problem(sheets[title], f"{name}, sheet {title!r}")


def _grids(data: bytes, name: str, values: bool) -> dict[str, list[list[Any]]]:
    import openpyxl

    grids: dict[str, list[list[Any]]] = {}
    with warnings.catch_warnings(action="ignore"):  # of styles and extensions that we do not read
        book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=values)
        count = 0
        for sheet in book.worksheets:
            sheet.reset_dimensions()
            grids[sheet.title] = []
            for row in sheet.iter_rows(values_only=True):
                count += len(row) + 1
                _check_cells(count, name)
                grids[sheet.title].append(list(row))
    return grids


def _grid(problem: LP, formulas_run: bool) -> list[list[str | Fraction | None]]:
    _check_cells((len(problem.rows) + 5) * (len(problem.variables) + 4), "This problem")

    def name(text: str) -> str:
        """With an apostrophe, if a spreadsheet or our reader would take it for something else."""
        special = (
            table.is_total(text) or text.lower() in table.RELATION_HEADS or table.sense_of(text)
        )
        risky = text[0] in ("'=+-@" if formulas_run else "'") or text != " ".join(text.split())
        return "'" + text if special or risky else text

    grid: list[list[str | Fraction | None]] = [
        [None, *map(name, problem.variables), "relation", "limit"],
        [problem.sense, *problem.c, None, problem.constant or None],
    ]
    for i, (label, (low, high)) in enumerate(zip(problem.constraints, problem.limits, strict=True)):
        tail: list[str | Fraction | None]
        if low is None or high is None:
            tail = ["<=", "inf" if high is None else high] if low is None else [">=", low]
        else:
            tail = ["=", low] if low == high else ["between", f"{_text(low)} to {_text(high)}"]
        generated = label in problem.unlabelled and label == f"c{i + 1}"
        grid.append(
            [
                None if generated else name(label),
                *map(problem.terms(i).get, problem.variables),
                *tail,
            ]
        )
    if any(bounds != NONNEGATIVE for bounds in problem.bounds):
        grid.append(["lower", *("free" if low is None else low for low, _ in problem.bounds)])
        grid.append(["upper", *(high for _, high in problem.bounds)])
    if problem.integers:
        grid.append(
            ["integer", *("yes" if v in problem.integers else None for v in problem.variables)]
        )
    return [row + [None] * (len(grid[0]) - len(row)) for row in grid]


def _text(cell: str | Fraction | None) -> str:
    if not isinstance(cell, Fraction):
        return cell or ""
    text = as_decimal(cell) or in_full(cell)
    return text + "0" * bool(re.fullmatch(r"-?[1-9]\d{0,2}\.\d{3}", text))  # not a thousand


def write_csv(problem: LP, separator: str) -> bytes:
    stream = io.StringIO()
    rows = ([_text(cell) for cell in row] for row in _grid(problem, formulas_run=True))
    csv.writer(stream, delimiter=separator, lineterminator="\n").writerows(rows)
    text = stream.getvalue()
    return text.encode("utf-8" if text.isascii() else "utf-8-sig")  # Excel needs the mark


def write_xlsx(problem: LP) -> bytes:
    import openpyxl

    if len(problem.variables) > 16_381:
        raise TooLargeError("A worksheet has room for 16,381 variables. Use MPS at this size.")
    if max(map(len, problem.variables + problem.constraints)) > 32_000:
        raise TooLargeError("A cell has room for a name of 32,000 characters. Shorten it.")
    book = openpyxl.Workbook()
    sheet = book.worksheets[0]
    for r, row in enumerate(_grid(problem, formulas_run=False), 1):
        for c, value in enumerate(row, 1):
            short = isinstance(value, Fraction) and len(_text(value)) < 20 and -1e99 < value < 1e99
            if short and exact(f"{float(value or 0):.12g}") == value:
                sheet.cell(r, c, float(value or 0))
            elif value is not None:  # as text, 1/3 stays exact and =1+1 stays a name
                sheet.cell(r, c, _text(value)).data_type = "s"
    stream = io.BytesIO()
    book.save(stream)
    return stream.getvalue()
