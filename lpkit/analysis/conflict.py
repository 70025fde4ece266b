"""Why a problem is infeasible: a set of constraints that conflict, with none to spare."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from fractions import Fraction

from lpkit.display import Displayable
from lpkit.errors import UsageError
from lpkit.problem.lp import LP
from lpkit.problem.names import Values
from lpkit.problem.numbers import ZERO, common_measure, dot
from lpkit.simplex.steps import Status
from lpkit.solver.limits import Monitor, Stopped
from lpkit.solver.progress import progress
from lpkit.solver.solution import Solution, is_classroom
from lpkit.solver.solve import solve_whole
from lpkit.solver.warm_start import slack_basis

QUICK_PIVOTS = 10


@dataclass(frozen=True, repr=False)
class Conflict(Displayable):
    """`constraints` that no point within the bounds satisfies. Without any one of them, the
    rest can be. Times their `multipliers`, they add up to  terms · x ≤ limit,  yet within the
    bounds the left side is never below `least`."""

    problem: LP
    constraints: tuple[str, ...]
    multipliers: Mapping[str, Fraction]
    terms: Mapping[str, Fraction]
    limit: Fraction
    least: Fraction


def conflict(problem: LP | Solution) -> Conflict:
    """A smallest-by-inclusion set of conflicting constraints, and their contradiction.

    It takes an infeasible problem or its solution. The result has the `constraints`, none of them
    spare, and the `multipliers` that add them up to a contradiction.

    >>> conflict(lpkit.parse("max x; a: x + y <= 2; b: y <= 9; c: x >= 3")).constraints
    ('a', 'c')
    """
    solution = problem if isinstance(problem, Solution) else solve_whole(problem)
    if not solution.exact or solution.status in (Status.LIMIT, Status.CYCLING):
        solution = solve_whole(solution.problem)
    if not solution.farkas:
        raise UsageError("The problem is not infeasible, so nothing conflicts.")
    whole = solution.problem
    y = {name: value for name, value in solution.farkas.items() if value}
    needed = _quick_test(whole, list(y))
    for name in progress(list(y), len(y), "Narrowing the conflict", "constraints"):
        if name in y and len(y) > 1 and not needed(name):
            without = solve_whole(_only(whole, [other for other in y if other != name]))
            if without.farkas:
                y = {other: value for other, value in without.farkas.items() if value}

    unit = common_measure(y.values())
    if max(map(abs, y.values())) > 1000 * unit:  # whole numbers only where they are short
        unit = max(map(abs, y.values()))
    y = {name: value / unit for name, value in y.items()}
    sums = whole.transposed_times([y.get(name, ZERO) for name in whole.constraints])
    terms = {name: a for name, a in zip(whole.variables, sums, strict=True) if a}
    sides = [whole.limits[whole.constraint_index(name)][v > 0] or ZERO for name, v in y.items()]
    lowest = [ends[a < 0] or ZERO for a, ends in zip(sums, whole.bounds, strict=True)]
    named = Values.of("constraint", y, y.values()), Values.of("variable", terms, terms.values())
    return Conflict(whole, tuple(y), *named, dot(y.values(), sides), dot(sums, lowest))


def _only(problem: LP, names: list[str]) -> LP:
    """Just these constraints and their variables, with no objective."""
    kept = [problem.constraint_index(name) for name in names]
    used = sorted({j for i in kept for j, _ in problem.rows[i]}) or [0]
    index = {j: k for k, j in enumerate(used)}
    return replace(
        problem,
        variables=tuple(problem.variables[j] for j in used),
        c=(ZERO,) * len(used),
        bounds=tuple(problem.bounds[j] for j in used),
        constraints=tuple(names),
        rows=tuple(tuple((index[j], a) for j, a in problem.rows[i]) for i in kept),
        limits=tuple(problem.limits[i] for i in kept),
    )


def _quick_test(whole: LP, names: list[str]) -> Callable[[str], bool]:
    """A test that is true only if, without that one, the constraints can be satisfied.

    From the corner that comes nearest to satisfying them all, that often takes a pivot or two.
    """
    problem = _only(whole, names)
    if is_classroom(problem):
        return lambda _: False
    from lpkit.solver.exact_finish.pivots import finish
    from lpkit.solver.exact_finish.vertex import vertex_at

    start = vertex_at(problem, solve_whole(problem)._basis or slack_basis(problem))
    nearest = finish(start, Monitor()).vertex

    def needed(name: str) -> bool:
        freed = nearest.freed(len(problem.c) + problem.constraint_index(name))
        try:
            return finish(freed, Monitor(QUICK_PIVOTS)).status is Status.OPTIMAL
        except Stopped:
            return False

    return needed
