"""Splitting written work into tables, rows, labels and numbers."""

import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from fractions import Fraction
from itertools import groupby
from typing import Any, NamedTuple

from lpkit.display import Displayable
from lpkit.errors import LPError, ReadError, TooLargeError, UsageError
from lpkit.formats.expressions import Reader
from lpkit.formats.source import Source
from lpkit.formats.tokens import TYPED, TYPED_NAME, name_of, tokenize
from lpkit.notation.big_m import BigM
from lpkit.problem.numbers import ZERO

MOST_CHARACTERS, MOST_TABLES = 200_000, 100

RATIO_WORDS = r"(min\.? ?)?ratios?\b|mrt\b|θ|theta"
_PROSE = r"\b(is|and|the|to|of|by|from|at|so|it|in|with|gives|enters|leaves)\b"
_HOW = "Write it like 2, -1/3 or 2M-1."
_NUMERIC = re.compile(r"[-+(]*(?:[\d.¼-¾⅐-⅞]|M(?![^\W\d])(?!\d))")
_TERM = r"-?[\d./()]*\*?M(?:/\d+)?"
# 7M - 4 and 4 - 7M are one entry each, and 7M -4 is two.
_WITH_M = re.compile(rf"(?<=M|\d|\)) ([-+]) (?={_TERM}\b)|(?:(?<=M)|(?<=M/\d)) ([-+]) (?=[\d.(])")
_ASIDES = re.compile(r"#.*|[][←↓↑→*$]|<-+|-+>|\\hline|\\\\|(?<!\S)\(\d+\)|(?i:\brow ?\d+)")
_ROW_OPERATION = re.compile(r"(\d[\s|&]+\S*\d)\s+\(?-?[\d/()]*R_?\d+ ?[-+=/→].*")  # R1 + 3R3 → R1
# The answer, a sentence, or the problem copied out
_NOT_A_ROW = re.compile(r"=.*,.*=|[a-z]{2}.*\.$|^[^=]*\d ?[a-z]\w* *[-+] .*=|[<>≤≥]|^(?i:max|min)")


class Number(NamedTuple):
    value: BigM
    error: float = 0.0  # how far from the truth rounding may have taken it
    text: str = ""
    row: int | None = None  # from 0, among the numbers as given
    column: int | None = None


class WrittenRow(NamedTuple):
    place: str
    words: list[str]
    numbers: list[Number]


class WrittenTable(NamedTuple):
    headings: list[str]
    rows: list[WrittenRow]
    is_dictionary: bool = False


def written_tables(work: Any, name: str = "") -> list[WrittenTable]:
    """From text with blank lines between tableaux, a DataFrame, nested lists, or a list of them."""
    if isinstance(work, str | Displayable):
        tables = list(_from_text(str(work), name))
    elif hasattr(work, "itertuples") or _is_one_table(work):
        tables = [_from_cells(work, "Row")]
    elif isinstance(work, list | tuple):
        tables = []
        for k, each in enumerate(work[: MOST_TABLES + 1], 1):
            if isinstance(each, str | Displayable):
                tables += _from_text(str(each), f"Tableau {k}")
            else:
                tables.append(_from_cells(each, f"Tableau {k}, row"))
    else:
        raise UsageError(
            f"Expected tableaux, but got a {type(work).__name__}. Give text or a list."
        )
    if not tables:
        raise ReadError(
            f"{name or 'The work'} holds no tableau. Write a row of numbers on each line."
        )
    if len(tables) > MOST_TABLES:
        raise TooLargeError(f"The work may hold {MOST_TABLES} tableaux. Check it in parts.")
    return tables


def _is_one_table(work: Any) -> bool:
    with suppress(TypeError, IndexError, KeyError):
        is_entry = isinstance(work[0][0], str) or not hasattr(work[0][0], "__len__")
        return is_entry and not isinstance(work[0], str)
    return False


def _from_cells(table: Any, place: str) -> WrittenTable:
    start = 1
    if hasattr(table, "itertuples"):
        rows = [[*[k] * isinstance(k, str), *row] for k, *row in table.itertuples(name=None)]
        table, start = [[c for c in table.columns if isinstance(c, str)], *rows], 0
    if isinstance(table, Iterable) and all(isinstance(row, Iterable) for row in table):
        texts = (["" if c is None or c != c else _plain(str(c)) for c in row] for row in table)
        if found := _table((f"{place} {r}", row) for r, row in enumerate(texts, start)):
            return found
    raise ReadError(f"{place} 1 is not a row of numbers. Give each tableau as a list of rows.")


def _plain(text: str) -> str:
    text = _ROW_OPERATION.sub(r"\1", re.sub("[−–—]", "-", text))
    text = re.sub(r"\\[td]?frac(\d)(\d)", r"\1/\2", _ASIDES.sub(" ", text))
    return re.sub(r"\\[td]?frac\{([^{}]*)\}\{([^{}]*)\}", r"(\1)/(\2)", text).strip()


def _from_text(text: str, name: str) -> Iterator[WrittenTable]:
    if len(text) > MOST_CHARACTERS:
        raise TooLargeError(f"The work may hold {MOST_CHARACTERS:,} characters. Check it in parts.")
    numbered = enumerate(Source.of(text).text.split("\n"), 1)
    for filled, block in groupby(numbered, lambda line: bool(line[1].strip(" \t,;\xa0"))):
        lines = [(f"{name}, line {k}" if name else f"Line {k}", _plain(line)) for k, line in block]
        lines = [(place, line) for place, line in lines if re.search(r"\w", line.replace("_", ""))]
        lines = [line for line in lines if not _NOT_A_ROW.search(line[1])]
        equations = [line for line in lines if re.fullmatch(r"-?[^\W\d]\S* *=[^=,|]*", line[1])]
        if filled and equations and len(equations) >= len(lines) - 1:
            table = _dictionary(equations)
        else:
            table = _table((place, _cells(line)) for place, line in lines)
        if table:
            yield table


def _cells(line: str) -> list[str]:
    line = re.sub(r" *= *\S+", "", line)  # "12/2 = 6" is a ratio, and "s1 = 16" a label
    if re.search("[\t;]", line) or (" " in line.strip() and not re.search(r",\D|,\d+,", line)):
        line = re.sub(r"(?<=\d),(?=\d)", ".", line)  # decimal commas
    if re.search(r"\S(  |\t| ?[|,;&])", line):  # so a single space does not part entries
        line = re.sub(r"(?<=[./]\d) M\b|(?<=[./]\d\d) M\b|(?<=[1-9]) M\b(?! [^-+ ])", "M", line)
    line = _WITH_M.sub(lambda match: match[1] or match[2], line)
    return re.findall(r'[^\s|,;&"]+', re.sub(r"(?<!\S)- (?=[\dM])", "-", line))


def _table(lines: Iterable[tuple[str, list[str]]]) -> WrittenTable | None:
    """Titles and sentences are passed over, and so is a row of ratios."""
    headings, rows = list[str](), list[WrittenRow]()
    for place, cells in lines:
        numeric = [k for k, cell in enumerate(cells) if _NUMERIC.match(cell)]
        words = [c for k, c in enumerate(cells) if k not in numeric and re.search(r"\w", c)]
        text = " ".join(words := [word for word in words if word.lower() != "inf"])
        if not numeric and len(rows) < 2 and len(words) > len(headings):
            headings = words
        elif numeric[1:] and not re.search(rf"^(?:{RATIO_WORDS})|{_PROSE}", text, re.IGNORECASE):
            inside = [c for c in cells[numeric[0] + 2 : numeric[-2]] if c in words]  # else a label
            if inside:
                raise ReadError(f"{place}: {inside[0]!r} is not a number. {_HOW}")
            given = [k for k, cell in enumerate(cells) if k in numeric or not cell]
            numbers = [_number(cells[k], place, len(rows), given.index(k)) for k in numeric]
            rows.append(WrittenRow(place, words, numbers))
    return WrittenTable(headings, rows) if rows[1:] or (rows and not rows[0].words) else None


def _number(text: str, place: str, row: int, column: int | None) -> Number:
    terms, constant = _linear(text, place)
    if set(terms) - {"M"}:
        raise ReadError(f"{place}: {text!r} is not a number. {_HOW}")
    return Number(BigM(terms.get("M", ZERO), constant), _rounding(text), text, row, column)


def _rounding(text: str) -> float:
    """Half a unit of the last place; past one place a whole unit, since some people truncate."""
    places = min(map(len, re.findall(r"\.(\d+)", text)), default=0)
    if places > 9 or "e-" in text:
        return 1e-9  # a float
    return {0: 0.0, 1: 0.05}.get(places, 10.0**-places)


def _linear(text: str, place: str) -> tuple[dict[str, Fraction], Fraction]:
    text = re.sub(r"\((\d+)\)", r"\1", text)
    try:
        found = Reader(Source(text), list(tokenize(text, TYPED)), name_of).objective()
    except LPError as error:
        why = str(error).partition(": ")[2].partition("\n")[0]
        raise ReadError(f"{place}: cannot read {text!r}. {why}") from None
    return found.terms, found.constant


def _dictionary(lines: list[tuple[str, str]]) -> WrittenTable | None:
    """As a table with the constants first. A term that is left out is a 0 with no column."""
    found = []
    for place, line in lines:
        label, _, right = line.partition("=")
        terms = {"": "0"}
        # Signs inside brackets belong to a coefficient, as in (7M - 4) x1.
        for part in re.findall(r"[-+]?(?:\((?:[^()]|\([^()]*\))*\)|[^-+(])+", right.strip()):
            last = re.search(rf"(?!M\b){TYPED_NAME}(?=\s*(/\s*\d+\s*)?$)", part)
            variable = last[0] if last else ""
            factor = (part[: last.start()] + part[last.end() :] if last else part).replace(" ", "")
            factor = re.sub(r"^([-+]?)(?=/|$)", r"\g<1>1", factor.rstrip("*·"))
            terms[variable] = f"{terms[variable]}+{factor}" if variable in terms else factor
        found.append((place, label.strip(), terms))
    headings = list(dict.fromkeys(name for _, _, terms in found for name in terms))
    rows = []
    for r, (place, label, terms) in enumerate(found):
        columns = {name: k for k, name in enumerate(terms)}
        numbers = [_number(terms.get(n, "0"), place, r, columns.get(n)) for n in headings]
        rows.append(WrittenRow(place, [label], numbers))
    return WrittenTable(headings[1:], rows, True) if headings[1:] else None  # else just an answer


def typed_number(text: str, place: str) -> Number:
    """One entry, typed in a box of its own."""
    if not (plain := _plain(text).replace(",", ".")):
        raise ReadError(f"{place} is empty. Fill in every box, even with 0.")
    return _number(plain, place, 0, 0)
