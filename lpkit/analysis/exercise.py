"""Fresh exercises, with small friendly numbers and the outcome that the teacher wants."""

import random
from itertools import count

from lpkit.errors import one_of, whole_number
from lpkit.problem.lp import LP
from lpkit.simplex.steps import Status
from lpkit.solver.solution import Solution
from lpkit.solver.solve import solve

OUTCOMES = ("optimal", "phase-one", "degenerate", "unbounded", "infeasible")


def exercise(
    outcome: str = "optimal", seed: int = 0, variables: int = 2, constraints: int = 3
) -> LP:
    """A problem that is "optimal", needs "phase-one", or is "degenerate", "unbounded" or
    "infeasible". The same seed gives the same problem.

    `variables` and `constraints` are its size, each from 2 to 5.

    >>> lpkit.solve(exercise("unbounded", seed=7)).status
    'unbounded'
    """
    one_of("outcome", outcome, OUTCOMES)
    variables = whole_number("variables", variables, 2, 5)
    constraints = whole_number("constraints", constraints, 2, 5)
    rng = random.Random(f"{outcome} {seed}")
    entries = [-2, -1, -1, 0, 1, 1, 2] if outcome == "unbounded" else [-1, 0, 1, 1, 1, 2, 2, 3]
    for attempt in count():
        A = [[rng.choice(entries) for _ in range(variables)] for _ in range(constraints)]
        relations = ["<="] * constraints
        if outcome in ("phase-one", "infeasible"):
            relations[rng.randrange(constraints)] = ">="
        c, b = [rng.randint(1, 5) for _ in A[0]], [rng.randint(1, 12) for _ in A]
        problem = LP.maximize(c, A, b, relations)
        if len(set(problem.rows)) == constraints and all(max(row) > 0 for row in A):
            solution = solve(problem)
            if _outcome(solution) == outcome and _is_friendly(solution, 3 + attempt // 300):
                return problem
    raise AssertionError


def _outcome(solution: Solution) -> str | None:
    if solution.status is not Status.OPTIMAL:
        return solution.status
    if solution.other_optima:
        return None
    if any(step.phase == 1 for step in solution.steps):
        return "phase-one" if solution.steps[-1].phase == 2 else None
    if any(step.degenerate for step in solution.steps):
        return "degenerate"
    return None if solution.degenerate else "optimal"


def _is_friendly(solution: Solution, largest_denominator: int) -> bool:
    tableaux = [step.after for step in solution.steps]
    columns = [c for t in tableaux for c in (t.values, *map(t.column, t.nonbasic))]
    numbers = (number for column in columns for number in column.values())
    enough = len(solution.steps) >= (1 if solution.status is Status.UNBOUNDED else 2)
    return enough and all(number.denominator <= largest_denominator for number in numbers)
