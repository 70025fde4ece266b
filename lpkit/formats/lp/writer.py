"""Writing the CPLEX LP format, in the part of it that other solvers agree on."""

import re
import textwrap
from collections.abc import Iterable
from fractions import Fraction

from lpkit.formats.expressions import SUBJECT_TO
from lpkit.formats.lossy_writing import Fitter
from lpkit.formats.lp.cplex_reader import NO_ROWS, ONE_VARIABLE, SECTIONS
from lpkit.problem.draft import FREE, NONNEGATIVE
from lpkit.problem.lp import LP
from lpkit.problem.numbers import ONE, ZERO, Interval, is_two_sided, relation_of

_KEYWORDS = "|".join(
    map(re.escape, [*SECTIONS, *SUBJECT_TO, "free", "subject", "such", ONE_VARIABLE])
)
# HiGHS reads a name that starts with inf or nan as a number.
_BAD_IN_LP = (
    rf"(?i)[^\w!\"#$%&(),.;?@`'{{}}|~]|^(?=[\d.;²³¹¼-¾⁰-⁹⅐-⅞]|inf|nan|~r_|(?:{_KEYWORDS})$)"
)


_WRAPPER = textwrap.TextWrapper(100, "", "   ", break_long_words=False, break_on_hyphens=False)


def write_lp(problem: LP) -> str:
    fit = Fitter(problem, "LP", _BAD_IN_LP)
    names = fit.variables
    bounds = dict(zip(names, problem.bounds, strict=True))

    def line(label: str, terms: Iterable[tuple[str, Fraction]], tail: str = "") -> str:
        # A \0 keeps a term on one line.
        parts = [f"{'-' if a < 0 else '+'}\0{fit.number(abs(a))}\0{name}" for name, a in terms]
        wrapped = _WRAPPER.wrap(" ".join([f" {label}:", *parts, tail]))
        return "\n".join(wrapped).replace("\0", " ")

    costs = list(zip(names, problem.c, strict=True))  # zeros too: this line fixes the order
    if problem.constant:  # GLPK takes no constant, so it goes on a fixed variable
        costs.append((ONE_VARIABLE, problem.constant))
        bounds[ONE_VARIABLE] = (ONE, ONE)
    lines = [f"{problem.sense.title()}imize", line(fit.objective, costs), "Subject To"]
    for i, (row, (low, high)) in enumerate(zip(problem.rows, problem.limits, strict=True)):
        terms = [(names[j], a) for j, a in row] or [(names[0], ZERO)]
        relation, side = relation_of((low, high))
        if side is None or is_two_sided((low, high)):  # a range, as GLPK writes one
            terms.append((f"~r_{i + 1}", -ONE))
            bounds[f"~r_{i + 1}"], relation, side = (low, high), "=", ZERO
        lines.append(line(fit.constraints[i], terms, f"{relation}\0{fit.number(side)}"))
    if not problem.rows:
        lines.append(line(NO_ROWS, [(names[0], ZERO)], ">= 0"))
    for name in names + fit.constraints:
        if not name.isascii() or "|" in name or len(name) > 100:
            fit.cautions["name"] = (
                f"GLPK may refuse the name {name[:30]!r} in an .lp file, and CBC then renames "
                "everything. For them, use short names in ASCII letters."
            )
    unusual = [_lp_bound(name, ends, fit) for name, ends in bounds.items() if ends != NONNEGATIVE]
    lines += ["Bounds", *unusual] if unusual else []
    whole = [f" {names[problem.variable_index(name)]}" for name in problem.integers]
    lines += ["General", *whole] if whole else []
    return fit.finish([*lines, "End"])


def _lp_bound(name: str, bounds: Interval, fit: Fitter) -> str:
    low, high = ("-inf" if end is None else fit.number(end) for end in bounds)
    if bounds[1] is None:
        return f" {name} free" if bounds == FREE else f" {name} >= {low}"
    return f" {name} = {low}" if low == high else f" {low} <= {name} <= {high}"
