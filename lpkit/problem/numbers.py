"""Exact numbers: reading them as their author meant, and writing them as a person would."""

import math
import re
import unicodedata
from collections.abc import Collection, Iterable
from decimal import MAX_EMAX, MIN_EMIN, ROUND_HALF_EVEN, Context, Decimal
from fractions import Fraction
from functools import lru_cache
from numbers import Rational, Real
from typing import Any

from lpkit.errors import LPError, ModelError, TooLargeError

ZERO, ONE = Fraction(0), Fraction(1)
MAX_DIGITS = 4000
MAX_EXPONENT = 1000
HUGE = 1e300
DUST = 1e-12  # a float this small, beside the others, is rounding error

Interval = tuple[Fraction | None, Fraction | None]
"""A lower and an upper limit. `None` is an open end."""

_DECIMAL = re.compile(r"([+-]?)([0-9]*)(?:\.([0-9]*))?(?:[eEdD]([+-]?[0-9]+))?")


@lru_cache(maxsize=4096)
def _whole(value: int) -> Fraction:
    return Fraction(value)


def exact(value: object, place: str = "The value") -> Fraction:
    """`value` as a fraction. `place` names it in an error.

    >>> exact(0.1), exact(1 / 3), exact("3/7")
    (Fraction(1, 10), Fraction(1, 3), Fraction(3, 7))
    """
    if type(value) is Fraction:
        return value
    if type(value) is int:
        return _whole(value)
    if isinstance(value, Rational):
        return Fraction(int(value.numerator), int(value.denominator))
    if hasattr(value, "dtype") and str(value) in ("True", "False"):
        return Fraction(bool(value))
    if isinstance(value, Real) and math.isfinite(value):
        return _meant(value)
    if not isinstance(value, str | Decimal):
        shown = value if isinstance(value, Real) else repr(value)
        raise ModelError(f"{place} is {shown}. Give a finite number, such as 2, 0.5 or '3/7'.")
    numerator, slash, denominator = str(value).replace("−", "-").partition("/")
    if slash and not all(_DECIMAL.fullmatch(part.strip()) for part in (numerator, denominator)):
        numerator, slash = str(value), ""  # such as n/a: the error should quote all of it
    try:
        number = from_decimal(numerator.strip())
        return number / from_decimal(denominator.strip()) if slash else number
    except ZeroDivisionError:
        raise ModelError(f"{place} is {value!r}. Change the zero denominator.") from None
    except LPError as error:
        raise type(error)(f"{place}: {error}") from None


def from_decimal(text: str) -> Fraction:
    """The exact value of a decimal such as `-1.5e3`, or Fortran's `4.0D+01`."""
    if len(text) > MAX_DIGITS:
        raise TooLargeError(f"A number may have {MAX_DIGITS:,} digits at most. Round it.")
    match = _DECIMAL.fullmatch(text)
    if not match or not (match[2] or match[3]):
        raise ModelError(f"{text[:40]!r} is not a number. Write it like 2, -0.5 or 1e6.")
    sign, whole, decimals, exponent = match.groups("")
    power = int(exponent) if exponent else 0
    if abs(power) > MAX_EXPONENT:
        raise TooLargeError(f"The exponent of {text[:40]} is past ±{MAX_EXPONENT}. Rescale it.")
    digits, power = int(sign + whole + decimals), power - len(decimals)
    if power >= 0:
        return in_lowest_terms(digits * 10**power, 1)
    common = math.gcd(digits, scale := 10**-power)
    return in_lowest_terms(digits // common, scale // common)


def from_fraction_sign(sign: str) -> Fraction:
    """The value of a character such as ½ or ⅔."""
    return Fraction(unicodedata.numeric(sign)).limit_denominator(10)


def in_lowest_terms(numerator: int, denominator: int) -> Fraction:
    """`Fraction`, without the checks and the gcd that are most of its time. It has no public
    way to skip them."""
    number: Any = object.__new__(Fraction)
    number._numerator, number._denominator = numerator, denominator
    return number  # type: ignore[no-any-return]


def _meant(value: Real) -> Fraction:
    """A short decimal as typed; else a small fraction that rounds to this very float."""
    typed = from_decimal(str(value))
    single = getattr(value, "itemsize", 8) < 8
    if len(re.sub(r"\D", "", str(value).partition("e")[0]).strip("0")) <= (6 if single else 12):
        return typed
    simple = typed.limit_denominator(1000 if single else 1_000_000)
    # A fraction this small matches a float by chance about once in 50,000 times.
    small = abs(simple.numerator) * simple.denominator <= (10**4 if single else 10**11)
    rounded = type(value)(float(simple))  # type: ignore[call-arg]
    return simple if small and rounded == value else typed


def limit(value: object, side: int, place: str) -> Fraction | None:
    """One end of an interval: `side` is −1 for the lower end and 1 for the upper."""
    if value is None:
        return None
    if not isinstance(value, Rational):
        text = str(value).strip().lower().replace("−", "-")
        if text.lstrip("+-") in ("inf", "infinity", "∞"):
            if (-1 if text.startswith("-") else 1) != side:
                raise ModelError(f"{place} is {value}, which nothing satisfies. Change its sign.")
            return None
    return exact(value, place)


def within(value: Fraction, interval: Interval) -> bool:
    low, high = interval
    return (low is None or low <= value) and (high is None or value <= high)


def is_fixed(interval: Interval) -> bool:
    low, high = interval
    return low is not None and high is not None and (low is high or low == high)


def is_two_sided(interval: Interval) -> bool:
    return interval[0] is not None and interval[1] is not None and not is_fixed(interval)


def is_free(interval: Interval) -> bool:
    return interval[0] is None and interval[1] is None


def is_empty(interval: Interval) -> bool:
    low, high = interval
    return low is not None and high is not None and low is not high and low > high


def intersection(*intervals: Interval) -> Interval:
    lows, highs = ([e for e in ends if e is not None] for ends in zip(*intervals, strict=True))
    return max(lows, default=None), min(highs, default=None)


def relation_of(interval: Interval) -> tuple[str, Fraction | None]:
    """The relation and right-hand side that state it. Of two different limits, the upper."""
    if interval[1] is None and interval[0] is not None:
        return ">=", interval[0]
    return "=" if is_fixed(interval) else "<=", interval[1]


def common_measure(values: Collection[Fraction]) -> Fraction:
    """The largest number of which each is a whole multiple."""
    numerator = math.gcd(*(value.numerator for value in values))
    return Fraction(numerator, math.lcm(*(value.denominator for value in values)))


def dot(left: Iterable[Fraction], right: Iterable[Fraction]) -> Fraction:
    return sum((a * b for a, b in zip(left, right, strict=True) if a and b), ZERO)


def to_float(value: Fraction) -> float:
    try:
        return float(value)
    except OverflowError:
        raise TooLargeError(f"{brief(value)} is past the range of floats. Rescale it.") from None


def clamped(value: Fraction | float) -> float:
    """As a float, however large: a chart or a first try can do with that."""
    try:
        return value if isinstance(value, float) else value.numerator / value.denominator
    except OverflowError:
        return HUGE if value > 0 else -HUGE


def in_full(value: Fraction) -> str:
    """Every digit, even past the 4,300 at which `str` refuses."""
    numerator = f"{Decimal(value.numerator):f}"
    return numerator if value.denominator == 1 else f"{numerator}/{Decimal(value.denominator):f}"


def _context(digits: int) -> Context:
    """With every setting given, so that the user's own settings for `decimal` do not matter."""
    return Context(digits, ROUND_HALF_EVEN, MIN_EMIN, MAX_EMAX, clamp=0, traps=[])


def as_decimal(value: Fraction) -> str | None:
    """The decimal that equals `value`, or `None` if there is none (1/3)."""
    places = value.denominator.bit_length()
    digits, rest = divmod(value.numerator * 10**places, value.denominator)
    if rest:
        return None
    wide = _context(digits.bit_length() + 1)
    number = Decimal(digits).scaleb(-places, wide).normalize(wide)
    return f"{number:f}" if -7 < number.adjusted() < 16 else f"{number:e}"


def rounded(value: Fraction | float, digits: int = 10) -> str:
    """`value` to some significant digits, whatever its size."""
    context = _context(digits)
    numerator, denominator = value.as_integer_ratio()
    number = context.divide(Decimal(numerator), Decimal(denominator)).normalize(context)
    return f"{number:f}" if -5 < number.adjusted() < max(digits, 12) else f"{number:e}"


class Written(Fraction):
    """A number whose `text` has been chosen, as `notation/number_style.py` does for a table."""

    text = ""
    is_rounded = False

    def __reduce__(self) -> Any:  # Fraction's own ways to copy would lose the text
        return Written, self.as_integer_ratio(), vars(self)

    __copy__ = __deepcopy__ = None  # type: ignore[assignment]


def brief(value: Fraction | float, longest: int = 17) -> str:
    """Exact where that is readable, otherwise a decimal marked as rounded.

    >>> brief(Fraction(111, 4)), brief(Fraction(1234, 1000)), brief(Fraction(3**40 + 1, 3**41))
    ('111/4', '1.234', '≈0.3333333333')
    """
    if isinstance(value, Written) and value.text:
        return value.text
    if isinstance(value, float):
        return ("-∞" if value < 0 else "∞") if math.isinf(value) else rounded(value)
    if value.numerator.bit_length() + value.denominator.bit_length() < 4 * MAX_EXPONENT:
        forms = [str(value)]
        if value.denominator >= 100 or len(forms[0]) > longest:
            forms.append(as_decimal(value) or forms[0])
        if len(shortest := min(forms, key=len)) <= longest:
            return shortest
    return "≈" + rounded(value, min(10, longest - 3))
