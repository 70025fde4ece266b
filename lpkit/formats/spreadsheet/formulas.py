"""A workbook's formulas as linear expressions in its changing cells. Nothing is run as code."""

import re
from collections import deque
from collections.abc import Collection, Iterator
from contextlib import contextmanager, suppress
from fractions import Fraction
from typing import Any, NamedTuple

from lpkit.errors import LPError, ReadError, TooLargeError
from lpkit.formats.spreadsheet.functions import (
    FUNCTIONS,
    OPERATORS,
    Array,
    Refused,
    Value,
    each,
    linear,
    shape,
    times,
    varies,
)
from lpkit.formats.spreadsheet.workbook import Cell, Workbook
from lpkit.problem.numbers import ZERO, exact

MAX_LENGTH, MAX_NESTING = 8192, 64  # Excel's own limits
MAX_STEPS = 3_000_000
_RANGE = re.compile(
    r"(?i)[A-Z]{1,3}[0-9]{1,7}(?::[A-Z]{1,3}[0-9]{1,7})?|[A-Z]{1,3}:[A-Z]{1,3}|[0-9]{1,7}:[0-9]{1,7}"
)


_TOO_DEEP = f"A formula may have {MAX_LENGTH:,} characters, and nest {MAX_NESTING} deep. Split it."


class Token(NamedTuple):
    kind: str  # "cells", "value", "function", "unknown", "end", or a sign
    content: Any = None


class _Limit(Exception):
    """A formula is too long, too deep or too much work."""


class Formulas:
    def __init__(self, book: Workbook) -> None:
        self.book, self.steps, self.changes = book, 0, False
        self.known: dict[Cell, Value] = {}
        self.arrays: dict[Cell, Array] = {}
        self.titles = {title.lower(): title for title in book.sheets}
        self.ends = dict.fromkeys(book.sheets, (1, 1))  # of the part of each sheet that is in use
        for cell in (*book.values, *book.formulas):
            self._take_in(cell)

    def _take_in(self, cell: Cell) -> None:
        rows, columns = self.ends[cell.sheet]
        self.ends[cell.sheet] = max(rows, cell.row + 1), max(columns, cell.column + 1)

    def change(self, cells: Collection[Cell]) -> None:
        self.changes = True
        for cell in cells:
            self.known[cell] = {cell: Fraction(1)}
            self._take_in(cell)

    @contextmanager
    def blaming(self, place: str) -> Iterator[None]:
        try:
            yield
        except Refused as refusal:
            raise ReadError(f"{place}: {refusal}") from None
        except _Limit as limit:
            raise TooLargeError(f"{place}: {limit}") from None

    def _spend(self, steps: int) -> None:
        self.steps += steps
        if self.steps > MAX_STEPS:
            raise _Limit(f"The formulas take over {MAX_STEPS:,} steps. Use smaller ranges, or MPS.")

    def tokens(self, formula: str, sheet: str, depth: int = 0) -> list[Token]:
        """With each range as its cells, and each defined name as its meaning in brackets."""
        from openpyxl.formula.tokenizer import Tokenizer, TokenizerError

        if len(formula) > MAX_LENGTH or depth > MAX_NESTING:
            raise _Limit(_TOO_DEEP)
        self._spend(len(formula))
        try:
            items = Tokenizer("=" + formula.removeprefix("=")).items
        except (TokenizerError, IndexError):
            raise Refused("Its formula is not whole. Retype it.") from None
        tokens = []
        for item in items:
            if item.subtype == "RANGE":
                tokens += self._reference(item.value, sheet, depth)
            elif item.type == "OPERAND":
                tokens.append(_literal(item.value, item.subtype))
            elif item.type == "FUNC" and item.subtype == "OPEN":
                tokens += [Token("function", item.value[:-1].upper()), Token("(")]
            elif item.type != "WHITE-SPACE":
                tokens.append(Token(item.value))
        return tokens

    def _reference(self, text: str, sheet: str, depth: int) -> list[Token]:
        from openpyxl.utils import range_boundaries

        title, _, name = text.rpartition("!")
        title = title.partition("!")[0]  # as in Data!A1:Data!A5
        name = text.replace(title + "!", "") if title else name
        sheet = self.titles.get(title.strip("'").replace("''", "'").lower() or sheet.lower(), "")
        if not sheet:
            return [Token("unknown", text)]
        if meaning := self.book.defined(sheet, name):
            if re.search(r"!(?:[A-Z]{1,3}\$?[0-9]|\$[A-Z]{1,3}[0-9])", meaning):
                raise Refused(f"The name {name} moves with its cell. Define it with $ signs.")
            return [Token("("), *self.tokens(meaning, sheet, depth + 1), Token(")")]
        if not _RANGE.fullmatch(name.replace("$", "")):
            return [Token("unknown", text)]
        left, top, right, bottom = range_boundaries(name.replace("$", ""))
        top, bottom = sorted((top or 1, bottom or self.ends[sheet][0]))
        left, right = sorted((left or 1, right or self.ends[sheet][1]))
        self._spend((bottom - top + 1) * (right - left + 1))
        rows, columns = range(top - 1, bottom), range(left - 1, right)
        return [Token("cells", [[Cell(sheet, r, c) for c in columns] for r in rows])]

    def value(self, cell: Cell) -> Value:
        """The cells that it rests on come first, from a stack, since a chain may be very long."""
        stack, waiting = [cell], dict[Cell, list[Token]]()
        while stack:
            if (top := stack[-1]) in self.known:
                stack.pop()
                continue
            with self.blaming(self.book.place(top)):
                if top not in self.book.formulas:
                    self.known[top] = self._saved(top)
                elif top in waiting:
                    self.known[top] = self._worked_out(top, waiting.pop(top))
                else:
                    done = self.book.arrays.get(top) in self.arrays
                    waiting[top] = [] if done else self.tokens(self.book.formulas[top], top.sheet)
                    needed = [c for c in cells_in(waiting[top]) if c not in self.known]
                    if circle := next((c for c in needed if c in waiting), None):
                        raise Refused(f"Its formula leads back to {circle}. Break the circle.")
                    stack += needed
        return self.known[cell]

    def _saved(self, cell: Cell) -> Value:
        saved = self.book.values.get(cell)
        if isinstance(saved, str | bool | None):
            return saved
        if not isinstance(saved, int | float):
            return str(saved)  # a date or a time
        return {None: exact(saved, self.book.place(cell))}

    def _worked_out(self, cell: Cell, tokens: list[Token]) -> Value:
        first = self.book.arrays.get(cell, cell)
        if first not in self.arrays:
            unseen = self.changes and any(map(_may_reach_anywhere, tokens))
            depends = unseen or any(varies(self.known[c]) for c in cells_in(tokens))
            if not depends and self.is_calculated(cell):
                return self._unrounded(cell, tokens)
            try:
                self.arrays[first] = self.evaluate(tokens)
            except Refused:
                if depends:
                    raise
                raise Refused(
                    "It is a formula with no saved value. Open the workbook in a spreadsheet "
                    "program and save it."
                ) from None
        array = self.arrays[first]
        if cell not in self.book.arrays and shape(array) != (1, 1):
            raise Refused("It gives a whole range. Refer to single cells, or use SUMPRODUCT.")
        row = array[(cell.row - first.row) % len(array)]
        return row[(cell.column - first.column) % len(row)]

    def _unrounded(self, cell: Cell, tokens: list[Token]) -> Value:
        """The saved value, or the exact one of which that is a rounding, as for =1/3."""
        saved = self._saved(cell)
        if isinstance(saved, dict) and saved[None].denominator > 10**9:
            with suppress(Refused):
                worked = linear(self.evaluate(tokens)[0][0]).get(None, ZERO)
                if abs(worked - saved[None]) * 10**13 < abs(worked):
                    return {None: worked}
        return saved

    def is_calculated(self, cell: Cell) -> bool:
        saved = self.book.values.get(cell)
        return bool(saved) or (self.book.calculated and saved is not None)

    def evaluate(self, tokens: list[Token]) -> Array:
        queue = deque([*tokens, Token("end")])
        result = self._expression(queue, 0, 0)
        self._expect(queue, "end")
        return result

    def _expect(self, queue: deque[Token], kind: str) -> None:
        if (token := queue.popleft()).kind != kind:
            raise Refused(
                f"lpkit cannot follow its formula at {token.kind!r}. Write it more simply."
            )

    def _expression(self, queue: deque[Token], level: int, depth: int) -> Array:
        if level == len(OPERATORS):
            return self._operand(queue, depth)
        left = self._expression(queue, level + 1, depth)
        while function := OPERATORS[level].get(queue[0].kind):
            queue.popleft()
            right = self._expression(queue, level + 1, depth)
            self._spend_on(left, right)
            left = each(function, left, right)
        return left

    def _spend_on(self, *arrays: Array) -> None:
        """Before the work: as many steps as terms, times how often each may be repeated."""
        size = max(map(len, arrays)) * max(len(array[0]) for array in arrays)
        for array in arrays:
            terms = sum(len(v) if isinstance(v, dict) else 1 for row in array for v in row)
            self._spend(max(terms, 1) * size // (len(array) * len(array[0])))

    def _operand(self, queue: deque[Token], depth: int) -> Array:
        if depth > MAX_NESTING:
            raise _Limit(_TOO_DEEP)
        factor, signed = Fraction(1), False
        while queue[0].kind in ("+", "-"):
            signed |= queue[0].kind == "-"
            factor *= -1 if queue.popleft().kind == "-" else 1
        kind, content = queue[0]
        if kind == "unknown":
            raise Refused(
                f"lpkit cannot follow {content[:40]}. Refer to plain cells, on one sheet."
            )
        if kind == "cells":
            result = [[self.value(cell) for cell in row] for row in queue.popleft().content]
        elif kind == "value":
            result = [[queue.popleft().content]]
        elif kind == "function":
            result = self._call(queue.popleft().content, queue, depth)
        else:
            self._expect(queue, "(")
            result = self._expression(queue, 0, depth + 1)
            self._expect(queue, ")")
        while queue[0].kind == "%":
            factor, signed = factor / 100, bool(queue.popleft())
        return each(times, [[{None: factor}]], result) if signed else result

    def _call(self, name: str, queue: deque[Token], depth: int) -> Array:
        if name not in FUNCTIONS:
            raise Refused(
                f"{name} is not a linear function that lpkit knows: {', '.join(FUNCTIONS)}. If it "
                "takes no changing cell, move it to a cell of its own."
            )
        arguments: list[Array] = []
        while not arguments or queue[0].kind == ",":
            queue.popleft()
            arguments.append(self._expression(queue, 0, depth + 1))
        self._expect(queue, ")")
        self._spend_on(*arguments)
        if name == "MMULT":
            self._spend(len(arguments[0]) * len(arguments[0][0]) * len(arguments[-1][0]))
        try:
            return FUNCTIONS[name](*arguments)
        except (TypeError, ValueError):
            raise Refused(f"The arguments of {name} do not fit it. Correct them.") from None


def cells_in(tokens: list[Token]) -> Iterator[Cell]:
    blocks = (token.content for token in tokens if token.kind == "cells")
    return (cell for block in blocks for row in block for cell in row)


def _literal(text: str, kind: str) -> Token:
    if kind == "NUMBER":
        try:
            return Token("value", {None: exact(text)})
        except LPError:  # such as INF, which the tokenizer takes for a number
            return Token("unknown", text)
    if kind == "TEXT":
        return Token("value", text[1:-1].replace('""', '"'))
    return Token("value", text == "TRUE") if kind == "LOGICAL" else Token("unknown", text)


def _may_reach_anywhere(token: Token) -> bool:
    if token.kind == "unknown":
        return not token.content.lstrip("'").startswith("[")  # another file's cells do not change
    return token.kind == "function" and token.content in ("OFFSET", "INDIRECT")
