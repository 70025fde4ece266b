"""Excel's operators and linear functions, worked out exactly on linear expressions."""

import operator
import re
from collections.abc import Callable, Iterable
from fnmatch import fnmatchcase
from fractions import Fraction
from functools import reduce
from itertools import starmap

from lpkit.formats.spreadsheet.workbook import Cell
from lpkit.problem.numbers import MAX_DIGITS, ONE, ZERO, as_decimal

Linear = dict[Cell | None, Fraction]  # by changing cell. `None` has the constant
Value = Linear | str | bool | None  # `None` is an empty cell
Array = list[list[Value]]  # a single value is an array of one

_NUMBER = re.compile(r" *(-?[0-9]{1,20}(?:\.[0-9]{1,20})?)(%?) *")
_COMPARISONS = {
    "=": operator.eq, "<>": operator.ne, "<=": operator.le, ">=": operator.ge,
    "<": operator.lt, ">": operator.gt,
}  # fmt: skip


class Refused(Exception):
    """What is wrong with a formula. Whoever knows its cell makes an `LPError` of it."""


def as_number(value: Value) -> Value:
    """Arithmetic takes text such as "5" or "20%" for the number, though a sum passes over it."""
    found = isinstance(value, str) and _NUMBER.fullmatch(value)
    return {None: Fraction(found[1]) / (100 if found[2] else 1)} if found else value


def linear(value: Value) -> Linear:
    if isinstance(value := as_number(value), str):
        raise Refused(f"It calculates with the text {value[:30]!r}. Retype that as a number.")
    return value if isinstance(value, dict) else {None: ONE} if value else {}


def varies(value: Value) -> bool:
    return isinstance(value, dict) and len(value) > (None in value)


def _constant(value: Value, what: str) -> Fraction:
    if varies(value):
        raise Refused(f"It {what}, which is not linear. Rewrite it as a sum of multiples of them.")
    return linear(value).get(None, ZERO)


def _checked(number: Fraction) -> Fraction:
    if number.numerator.bit_length() + number.denominator.bit_length() > 8 * MAX_DIGITS:
        raise Refused(f"It makes a number of over {MAX_DIGITS:,} digits. Round or rescale it.")
    return number


def total(values: Iterable[Value]) -> Linear:
    result: Linear = {}
    for value in values:
        for cell, a in linear(value).items():
            result[cell] = _checked(result[cell] + a) if cell in result else a
    return result


def times(left: Value, right: Value) -> Linear:
    if varies(left):
        left, right = right, left
    factor = _constant(left, "multiplies changing cells together")
    return {cell: _checked(a * factor) for cell, a in linear(right).items() if factor}


def minus(left: Value, right: Value) -> Linear:
    return total([left, times({None: -ONE}, right)])


def _divided(left: Value, right: Value) -> Linear:
    if not (divisor := _constant(right, "divides by changing cells")):
        raise Refused("It divides by zero. Change the denominator.")
    return times(left, {None: 1 / divisor})


def _power(left: Value, right: Value) -> Linear:
    exponent = _constant(right, "has changing cells in an exponent")
    if exponent == 1:
        return linear(left)
    base = _constant(left, "raises changing cells to a power")
    bits = max(base.as_integer_ratio(), key=abs).bit_length()
    if exponent.denominator > 1 or abs(exponent) > 1000 or bits > 200:
        raise Refused("This power cannot be worked out exactly. Move it to a cell of its own.")
    power: Linear = {None: _checked(base ** abs(exponent.numerator))}
    return power if exponent >= 0 else _divided(True, power)


def _rank(value: Value) -> tuple[int, str | Fraction]:
    """Excel compares text in any letter case, and puts it after every number."""
    if isinstance(value, str):
        return 1, value.lower()
    return 2 * isinstance(value, bool), _constant(value, "compares changing cells")


def _compared(sign: str) -> Callable[[Value, Value], Value]:
    def compare(left: Value, right: Value) -> bool:
        if isinstance(left, str) or isinstance(right, str):
            left, right = ("" if value is None else value for value in (left, right))
        return bool(_COMPARISONS[sign](_rank(left), _rank(right)))

    return compare


def _text(value: Value) -> str:
    if isinstance(value, str | None):
        return value or ""
    return as_decimal(number := _constant(value, "makes text of changing cells")) or str(number)


OPERATORS: list[dict[str, Callable[[Value, Value], Value]]] = [  # from the loosest to the tightest
    {sign: _compared(sign) for sign in _COMPARISONS},
    {"&": lambda a, b: (_text(a) + _text(b))[:32_767]},
    {"+": lambda a, b: total([a, b]), "-": minus},
    {"*": times, "/": _divided},
    {"^": _power},
]


def shape(*arrays: Array) -> tuple[int, int]:
    """The shape of a result, with a single row or column repeated to fit the others."""
    height, width = max(map(len, arrays)), max(len(array[0]) for array in arrays)
    if any(len(a) not in (1, height) or len(a[0]) not in (1, width) for a in arrays):
        raise Refused("Its ranges differ in size. Make them alike.")
    return height, width


def each(function: Callable[..., Value], *arrays: Array) -> Array:
    height, width = shape(*arrays)
    return [
        [function(*(a[r % len(a)][c % len(a[0])] for a in arrays)) for c in range(width)]
        for r in range(height)
    ]


def _numbers(*arrays: Array) -> list[Value]:
    """A sum passes over text and empty cells."""
    return [value for array in arrays for row in array for value in row if isinstance(value, dict)]


def _product(*values: Value) -> Value:
    return reduce(times, values) if all(isinstance(value, dict) for value in values) else None


def _require_alike(*arrays: Array) -> None:
    if len({(len(array), len(array[0])) for array in arrays}) > 1:
        raise Refused("Its ranges differ in size. Make them alike.")


def _sum_product(*arrays: Array) -> Array:
    _require_alike(*arrays)
    return [[total(_numbers(each(_product, *arrays)))]]


def _meets(value: Value, criterion: Value) -> bool:
    """As SUMIF has it."""
    sign = "="
    if isinstance(criterion, str):
        sign = next((s for s in _COMPARISONS if criterion.startswith(s)), "")
        criterion, sign = as_number(criterion[len(sign) :]), sign or "="
    if isinstance(criterion, str) and sign in ("=", "<>") and isinstance(value, str | None):
        pattern = criterion.lower().replace("[", "[[]")
        return fnmatchcase((value or "").lower(), pattern) == (sign == "=")
    value = as_number(value) if sign == "=" else value
    alike = value is not None and _rank(value)[0] == _rank(criterion)[0]
    return bool(_compared(sign)(value, criterion)) if alike else sign == "<>"


def _sum_ifs(values: Array, *conditions: Array) -> Array:
    for tested, [[criterion]] in zip(conditions[::2], conditions[1::2], strict=True):
        _require_alike(values, tested)
        values = each(_chosen, each(_meets, tested, [[criterion]]), values)
    return [[total(_numbers(values))]]


def _sum_if(tested: Array, criterion: Array, values: Array | None = None) -> Array:
    return _sum_ifs(values or tested, tested, criterion)


def _transposed(array: Array) -> Array:
    return [list(column) for column in zip(*array, strict=True)]


def _matrix_product(left: Array, right: Array) -> Array:
    columns = _transposed(right)
    return [[total(starmap(times, zip(row, c, strict=True))) for c in columns] for row in left]


def _chosen(test: Value, yes: Value, no: Value = False) -> Value:
    return yes if _constant(test, "tests changing cells") else no


FUNCTIONS: dict[str, Callable[..., Array]] = {
    "SUM": lambda *arrays: [[total(_numbers(*arrays))]],
    "SUMPRODUCT": _sum_product,
    "SUMIF": _sum_if,
    "SUMIFS": _sum_ifs,
    "AVERAGE": lambda *a: [[_divided(total(_numbers(*a)), {None: Fraction(len(_numbers(*a)))})]],
    "PRODUCT": lambda *arrays: [[_product(*_numbers(*arrays))]],
    "MMULT": _matrix_product,
    "TRANSPOSE": _transposed,
    "IF": lambda *arrays: each(_chosen, *arrays),
}
