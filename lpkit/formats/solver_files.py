"""Writing the LP and MPS formats, in the part of each that other solvers agree on."""

from __future__ import annotations

import re
import textwrap
from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction

from lpkit.errors import warn
from lpkit.formats.cplex import ONE_VARIABLE, SECTIONS, looks_typed
from lpkit.formats.expressions import INFINITE, SUBJECT_TO
from lpkit.model.draft import FREE, NONNEGATIVE
from lpkit.model.names import fresh
from lpkit.model.numbers import ONE, ZERO, Interval, as_decimal, brief, rounded
from lpkit.model.problem import LP

_KEYWORDS = "|".join(
    map(re.escape, [*SECTIONS, *SUBJECT_TO, "free", "subject", "such", ONE_VARIABLE])
)
# HiGHS reads a name that starts with inf or nan as a number.
_BAD_IN_LP = (
    rf"(?i)[^\w!\"#$%&(),.;?@`'{{}}|~]|^(?=[\d.;²³¹¼-¾⁰-⁹⅐-⅞]|inf|nan|~r_|(?:{_KEYWORDS})$)"
)
_BAD_IN_MPS = r"(?i)\s|^(?=[*$]|'?marker'?$)"


class _Fitter:
    """Fits names and numbers to a format, and warns once of each kind of loss."""

    def __init__(self, problem: LP, form: str, bad: str) -> None:
        self.form, self.losses = form, dict[str, str]()
        self.variables = self._names(problem.variables, bad)
        self.constraints = self._names(problem.constraints, bad)
        self.objective = fresh("obj", set(self.constraints))
        ends = (end for ends in problem.ends for end in ends if end)
        widths = (high - low for low, high in problem.limits if low and high and form == "MPS")
        if huge := next((end for end in (*ends, *widths) if abs(end) >= INFINITE), None):
            self.losses["huge"] = f"a limit as large as {brief(huge)}, which will read as infinite"

    def _names(self, names: Sequence[str], bad: str) -> list[str]:
        taken, fitted = set(names), []
        for name in names:
            new = re.sub(bad, "_", name)
            if self.form == "LP" and looks_typed(new):
                new = re.sub("[(),]", "_", new)
            if new != name:
                new = fresh(re.sub(bad, "_", new), taken)
                self.losses.setdefault("name", f"the name {name!r}, which was written as {new}")
            fitted.append(new)
        return fitted

    def number(self, value: Fraction) -> str:
        text = as_decimal(value)
        if text is None:
            text = rounded(value, 17)
            self.losses.setdefault(
                "number", f"the number {brief(value)}, which was written as {text}"
            )
        return text

    def finish(self, lines: Iterable[str]) -> str:
        text = "\n".join(lines) + "\n"
        for loss in self.losses.values():
            warn(f"The {self.form} format cannot hold {loss}, or others like it. A .txt file can.")
        return text


def write_lp(problem: LP) -> str:
    fit = _Fitter(problem, "LP", _BAD_IN_LP)
    names = fit.variables
    bounds = dict(zip(names, problem.bounds, strict=True))

    def line(label: str, terms: Iterable[tuple[str, Fraction]], tail: str = "") -> str:
        # A \0 keeps a term on one line.
        parts = [f"{'-' if a < 0 else '+'}\0{fit.number(abs(a))}\0{name}" for name, a in terms]
        wrapped = textwrap.wrap(
            " ".join([f" {label}:", *parts, tail]),
            100,
            subsequent_indent="   ",
            break_long_words=False,
            break_on_hyphens=False,
        )
        return "\n".join(wrapped).replace("\0", " ")

    costs = list(zip(names, problem.c, strict=True))  # zeros too: this line fixes the order
    if problem.constant:  # GLPK takes no constant, so it goes on a fixed variable
        costs.append((ONE_VARIABLE, problem.constant))
        bounds[ONE_VARIABLE] = (ONE, ONE)
    lines = [f"{problem.sense.title()}imize", line(fit.objective, costs), "Subject To"]
    for i, (row, (low, high)) in enumerate(zip(problem.rows, problem.limits, strict=True)):
        terms = [(names[j], a) for j, a in row] or [(names[0], ZERO)]
        relation, side = (
            ("<=", high) if low is None else (">=", low) if high is None else ("=", low)
        )
        if side is None or (relation == "=" and low != high):  # a range, as GLPK writes one
            terms.append((f"~r_{i + 1}", -ONE))
            bounds[f"~r_{i + 1}"], relation, side = (low, high), "=", ZERO
        lines.append(line(fit.constraints[i], terms, f"{relation}\0{fit.number(side)}"))
    unusual = [_lp_bound(name, ends, fit) for name, ends in bounds.items() if ends != NONNEGATIVE]
    lines += ["Bounds", *unusual] if unusual else []
    if problem.integers:
        lines += [
            "General",
            *(f" {names[problem.variable_index(name)]}" for name in problem.integers),
        ]
    return fit.finish([*lines, "End"])


def _lp_bound(name: str, bounds: Interval, fit: _Fitter) -> str:
    low, high = ("-inf" if end is None else fit.number(end) for end in bounds)
    if bounds[1] is None:
        return f" {name} free" if bounds == FREE else f" {name} >= {low}"
    return f" {name} = {low}" if low == high else f" {low} <= {name} <= {high}"


def write_mps(problem: LP) -> str:
    fit = _Fitter(problem, "MPS", _BAD_IN_MPS)
    return fit.finish(_mps_lines(problem, fit))


def _card(kind: str, first: str, second: str = "", value: str = "") -> str:
    """In the fixed format's columns where the fields fit, and valid free format always."""
    return f" {kind:<2} {first:<8}  {second:<8}  {value:>12}".rstrip()


def _mps_lines(problem: LP, fit: _Fitter) -> Iterator[str]:
    rows = list(zip(fit.constraints, problem.limits, strict=True))
    if problem.sense == "max":
        yield "*SENSE:Maximize"
    yield "NAME          LP"
    if problem.sense == "max":
        yield from ("OBJSENSE", "    MAX")
    yield from ("ROWS", _card("N", fit.objective))
    for name, (low, high) in rows:
        yield _card("L" if low is None else "E" if low == high else "G", name)

    yield "COLUMNS"
    integers = set(problem.integers)
    for j, name in enumerate(fit.variables):
        whole = problem.variables[j] in integers
        yield from [_card("", "MARKER", "'MARKER'") + " " * 17 + "'INTORG'"] * whole
        if problem.c[j] or not problem.columns[j]:
            yield _card("", name, fit.objective, fit.number(problem.c[j]))
        for i, a in problem.columns[j]:
            yield _card("", name, fit.constraints[i], fit.number(a))
        yield from [_card("", "MARKER", "'MARKER'") + " " * 17 + "'INTEND'"] * whole

    yield "RHS"
    if problem.constant:
        yield _card("", "RHS", fit.objective, fit.number(-problem.constant))
    for name, (low, high) in rows:
        side = high if low is None else low
        if side != 0:
            yield _card("", "RHS", name, "1e30" if side is None else fit.number(side))
    widths = [
        (name, high - low) for name, (low, high) in rows if low is not None and high is not None
    ]
    ranges = [_card("", "RNG", name, fit.number(width)) for name, width in widths if width]
    yield from ["RANGES", *ranges] if ranges else []

    yield "BOUNDS"
    for name, own, (low, high) in zip(
        fit.variables, problem.variables, problem.bounds, strict=True
    ):
        if low == high:
            yield (
                _card("FR", "BND", name)
                if low is None
                else _card("FX", "BND", name, fit.number(low))
            )
            continue
        if low != 0:
            yield (
                _card("MI", "BND", name)
                if low is None
                else _card("LO", "BND", name, fit.number(low))
            )
        if high is not None:
            yield _card("UP", "BND", name, fit.number(high))
        elif own in integers:  # or some readers make it binary
            yield _card("PL", "BND", name)
    yield "ENDATA"
