"""The dual of a problem."""

from fractions import Fraction

from lpkit.problem.draft import FREE, NONNEGATIVE, Draft
from lpkit.problem.lp import LP, Terms
from lpkit.problem.names import fresh
from lpkit.problem.numbers import ONE, ZERO, Interval, is_fixed


def dual_draft(primal: LP) -> Draft:
    """Each price is the optimum's slope in one right-hand side, so its sign says whether
    more of that side helps or hurts."""
    sense = "min" if primal.sense == "max" else "max"
    draft = Draft(sense, primal.constant, decimals=primal.decimals)
    helps, hurts = (NONNEGATIVE, (None, ZERO))[:: primal.direction]
    rows: list[dict[str, Fraction]] = [{} for _ in primal.variables]
    taken: set[str] = set()

    def price(stem: str, terms: Terms, limits: Interval) -> None:
        low, high = limits
        sides = [("_hi", high, helps), ("_lo", low, hurts)]
        for suffix, side, sign in [("", low, FREE)] if is_fixed(limits) else sides:
            if side is not None:
                name = fresh(stem if None in limits else stem + suffix, taken)
                draft.bounds[name], draft.costs[name] = sign, side
                for j, a in terms:
                    rows[j][name] = a

    for i, name in enumerate(primal.constraints):
        stem = f"y{i + 1}" if name in primal.unlabelled else f"y_{name}"
        price(stem, primal.rows[i], primal.limits[i])
    limits: list[Interval] = []
    for j, (low, high) in enumerate(primal.bounds):
        sign = 1 if low == 0 else -1 if high == 0 else 0
        rest = (None if sign == 1 else low, None if sign == -1 else high)
        price(f"y_{primal.variables[j]}", ((j, ONE),), rest)
        sign *= primal.direction
        limits.append((None if sign < 0 else primal.c[j], None if sign > 0 else primal.c[j]))
    if not draft.bounds:
        draft.bounds["y"] = (ZERO, ZERO)  # nothing to price, yet a problem needs a variable
    for name, row, limit in zip(primal.variables, rows, limits, strict=True):
        draft.add_row(name, row, limit)
    return draft
