"""The central path: through the middle of the region, instead of along its edges."""

from dataclasses import dataclass
from fractions import Fraction

import numpy as np

from lpkit.analysis.active_constraints import conditions, null_space
from lpkit.analysis.round_to_corner import Rounding, round_to_corner
from lpkit.display import Displayable
from lpkit.errors import TooLargeError, UsageError
from lpkit.problem.draft import FREE, Draft
from lpkit.problem.lp import LP, Terms, build
from lpkit.problem.numbers import ONE, ZERO, dot, is_fixed, to_float
from lpkit.solver.floating_point.floats import Vector
from lpkit.solver.optimal_face import optimum_of
from lpkit.solver.solution import Solution, is_classroom, require_optimum
from lpkit.solver.solve import require_continuous, solve

SHRINK = 0.7  # of μ, from one point to the next
STRETCH = 55  # points. The path goes on by as many again until it rounds to an optimal corner
Inequality = tuple[Terms, Fraction]  # terms · x ≤ limit


@dataclass(frozen=True, repr=False)
class CentralPath(Displayable):
    """`points[k]`, in floats, is best for the objective plus `mu[k]` times the sum of the
    slacks' logarithms. `rounding` takes the last of them to an exact corner."""

    problem: LP
    mu: tuple[float, ...]
    points: tuple[tuple[float, ...], ...]
    rounding: Rounding
    simplex: Solution


def central_path(problem: LP) -> CentralPath:
    """Follow a logarithmic barrier by Newton's method as μ falls, then round to a corner.

    The result has the values `mu`, the `points` in floats, and the `rounding` of the last one.

    >>> central_path(lpkit.examples.brewer).rounding.x
    {'ale': 12, 'beer': 28}
    """
    if not is_classroom(require_continuous(problem)):
        raise TooLargeError("central_path is for problems of classroom size. Use lpkit.solve.")
    best = require_optimum(solve(problem), "central_path")
    n, rows = len(problem.variables), conditions(problem)
    inequalities = [
        (tuple((j, sign * a) for j, a in terms), sign * end)
        for terms, ends in rows
        for sign, end in zip((-1, 1), ends, strict=True)
        if end is not None and terms and not is_fixed(ends)
    ]
    G, limits = [problem.dense(t) for t, _ in inequalities], [end for _, end in inequalities]
    inside = _inside(problem, inequalities)
    # The barrier has a maximum just when the optimal points do not run off to infinity.
    costs = dict(zip(problem.variables, problem.c, strict=True))
    face = problem.with_constraint(costs, "=", dot(problem.c, list(best.x.values())))
    total = [sum(column, ZERO) for column in zip(*G, strict=True)] or [ZERO] * n
    line = next(null_space([terms for terms, ends in rows if ends != FREE], n), None)
    if optimum_of(face, total, "min") is None or line:
        raise UsageError(
            "The optimal points run off to infinity, so there is no central path. Bound the "
            "variables."
        )

    # Move only along directions that keep the equalities: x = inside + N u.
    N = list(null_space([terms for terms, ends in rows if is_fixed(ends)], n))
    A = np.array([[to_float(dot(g, d)) for d in N] for g in G]).reshape(len(G), len(N))
    gain = np.array([to_float(problem.direction * dot(problem.c, d)) for d in N])
    mu = 20 * (abs(to_float((best.objective or 0) - problem.value_at(inside))) or 1.0)
    mus, points, last = list[float](), [], inside
    while True:
        # The room is measured afresh and exactly, so floats lose nothing as it shrinks.
        room = [to_float(limit - dot(g, last)) for g, limit in zip(G, limits, strict=True)]
        u = list(map(Fraction, _centre(A, np.array(room), gain / mu).tolist()))
        x = [a + dot(u, [d[j] for d in N]) for j, a in enumerate(last)]
        stuck = mu < 1e-250 or any(dot(g, x) >= limit for g, limit in zip(G, limits, strict=True))
        if not stuck:
            mus.append(mu)
            points.append(tuple(map(to_float, x)))
            last, mu = x, mu * SHRINK
        if stuck or len(mus) % STRETCH == 0:
            rounding = round_to_corner(problem, last)
            if problem.value_at(list(rounding.x.values())) == best.objective:
                return CentralPath(problem, tuple(mus), tuple(points), rounding, best)
            if stuck:
                raise UsageError(
                    "Floating point cannot follow this path to the optimum. Rescale the problem."
                )


def _inside(problem: LP, inequalities: list[Inequality]) -> list[Fraction]:
    """A point with room to every inequality, found by maximising the least room."""
    n = len(problem.variables)
    draft = Draft("max", costs={"room": ONE}, bounds=dict.fromkeys(map(str, range(n)), FREE))
    draft.bounds["room"] = (ZERO, ONE)
    for terms, limit in inequalities:
        draft.add_row(None, {str(j): a for j, a in terms} | {"room": ONE}, (None, limit))
    for terms, ends in conditions(problem):
        if is_fixed(ends):
            draft.add_row(None, {str(j): a for j, a in terms}, ends)
    found = solve(build(draft))
    if not found.objective:
        raise UsageError(
            "The region has no inside: some inequality is active at every "
            "point. Write that one as an equality."
        )
    return list(found.x.values())[:n]


def _centre(A: Vector, room: Vector, gain: Vector) -> Vector:
    """Maximise gain · u + Σ log(room − A u). The damped step never leaves the region."""
    u = np.zeros(len(gain))
    for _ in range(500 if len(u) else 0):
        scaled = A / (room - A @ u)[:, None]
        sizes = np.abs(scaled).max(axis=0)  # so that the variables' units do not matter
        triangle = np.linalg.qr(scaled / sizes, mode="r")
        inverse = np.linalg.pinv(triangle, rcond=1e-15) / sizes[:, None]
        whitened = inverse.T @ (gain - scaled.sum(axis=0))
        length = float(np.linalg.norm(whitened))
        u = u + inverse @ whitened / (1 + length)
        if length < 1e-6:
            break
    return u
