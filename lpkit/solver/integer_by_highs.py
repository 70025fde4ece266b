"""Integer problems by HiGHS. Its point is checked exactly. Its verdict is only its word."""

from collections.abc import Callable
from contextvars import Context
from dataclasses import replace

import numpy as np

from lpkit.errors import warn
from lpkit.problem.lp import LP
from lpkit.problem.numbers import brief
from lpkit.simplex.steps import Status
from lpkit.solver.floating_point.floats import to_floats
from lpkit.solver.floating_point.highs import search_highs
from lpkit.solver.limits import Monitor
from lpkit.solver.solution import Solution
from lpkit.solver.sparse_form import SparseForm


def solve_integer(
    problem: LP, seed: int, monitor: Monitor, solve: Callable[[LP], Solution]
) -> Solution:
    monitor.task, monitor.unit = "Branching in HiGHS", "nodes"
    whole = [problem.variable_index(name) for name in problem.integers]
    data = to_floats(SparseForm(problem))
    found = search_highs(data, whole, seed, monitor)
    ends = np.concatenate([data.low, data.high])
    if np.any(np.abs(ends[np.isfinite(ends)]) >= 1e20) or np.any(np.abs(data.entry) <= 1e-9):
        warn(
            "HiGHS takes a limit of 1e20 for infinite and a coefficient of 1e-9 for 0, so its "
            "verdict on this problem is doubtful. Rescale it, or use branch_and_bound."
        )
    stopped = f"The solve stopped because {monitor.why or 'HiGHS ran into numerical trouble'}."
    answer = Solution(problem=problem, status=found.status, method="highs", exact=False)
    if found.x is None or found.status in (Status.INFEASIBLE, Status.UNBOUNDED):
        word = f"That it is {found.status} is HiGHS's word, and is not proved."
        return replace(answer, note=stopped if found.status is Status.LIMIT else word)

    # With the integers fixed, an exact solve finds the other variables and checks every row.
    values = {problem.variables[j]: round(found.x[j]) for j in whole}
    fixed = problem.relaxed().changed(bounds={name: (v, v) for name, v in values.items()})
    rest = Context().run(solve, fixed)  # a new context, so that the limit does not stop this too
    if rest.objective is None or not rest.exact or not problem.is_feasible(list(rest.x.values())):
        text = "HiGHS's point fails the exact check. Rescale the problem, or use branch_and_bound."
        return replace(answer, status=Status.LIMIT, note=text)
    answer = replace(answer, x=rest.x, slacks=rest.slacks)
    if found.status is Status.LIMIT:
        best = "The best point so far, in .x, is exactly feasible and gives"
        return replace(answer, note=f"{stopped} {best} {brief(rest.objective)}.")
    text = "The point is exactly feasible. That it is optimal is HiGHS's word, and is not proved."
    return replace(answer, objective=rest.objective, note=text)
