"""`solve`: check the request, and pick the method."""

from __future__ import annotations

from collections.abc import Iterable
from numbers import Real
from typing import TYPE_CHECKING

from lpkit.bulk import collector_paused
from lpkit.errors import UsageError, one_of, whole_number
from lpkit.model.problem import LP, require_problem
from lpkit.model.words import listed
from lpkit.simplex import methods
from lpkit.simplex.basis import Basis, carried, from_tableau, to_tableau
from lpkit.simplex.enumeration import best_basis
from lpkit.simplex.loop import Log
from lpkit.simplex.phase_one import PHASE_ONES
from lpkit.simplex.rules import RULES, Rule, check_rule
from lpkit.simplex.run import Ending, Run, Status
from lpkit.simplex.solution import Solution, is_classroom, read_off
from lpkit.simplex.tableau import Stage, Tableau, blank
from lpkit.simplex.tolerances import Tolerances
from lpkit.simplex.watch import Stopped, Watch

if TYPE_CHECKING:
    from lpkit.sparse.floats import Floats, Guess

METHODS = ("auto", "primal", "dual", "enumerate", "revised", "highs")
Start = Iterable[str] | Solution | Tableau | None


def solve(
    problem: LP,
    method: str = "auto",
    rule: str | Rule | None = None,
    phase_one: str = "auxiliary",
    start: Start = None,
    exact: bool = True,
    max_pivots: int | None = None,
    seed: int = 0,
    *,
    time_limit: float | None = None,
    tolerances: Tolerances | None = None,
) -> Solution:
    """Solve a linear program, exactly, with a proof.

    `method`: "primal" or "dual" (the tableau, every step kept), "enumerate", "revised" or
        "highs". "auto" is the tableau at classroom size or when a rule is named, else HiGHS.
    `rule`: "dantzig", "bland", "first", "lexicographic", "greatest-improvement",
        "steepest-edge", "random", or a function from a tableau to the entering variable.
        `None` is Dantzig's rule, giving way to Bland's while it stalls, so it always ends.
    `phase_one`: "auxiliary", "artificial" or "big-m".
    `start`: a basis by names, a tableau, or an earlier solution of a related problem.
    `exact`: `False` lets "revised" and "highs" return floats, without the proof.
    `max_pivots`, `time_limit` (seconds): past either, the status is "limit".

    >>> from lpkit import examples
    >>> solution = solve(examples.brewer)
    >>> solution.objective, solution.x["ale"], solution.duals["hops"]
    (Fraction(800, 1), Fraction(12, 1), Fraction(2, 1))
    """
    require_continuous(problem)
    if isinstance(method, str) and method in RULES:
        raise UsageError(f"{method!r} is a rule, not a method. Write rule={method!r}.")
    one_of("method", method, METHODS)
    stage = PHASE_ONES[one_of("phase one", phase_one, PHASE_ONES)]
    check_rule(rule)
    _check_options(exact, time_limit, tolerances)
    seed = whole_number("seed", seed)
    max_pivots = None if max_pivots is None else whole_number("max_pivots", max_pivots)
    if rule is not None and method in ("highs", "enumerate"):
        raise UsageError(f"method={method!r} has no pivot rule. Drop rule, or use method='primal'.")
    if method == "auto" and rule is None and not is_classroom(problem):
        method = "highs"

    with Watch(max_pivots, time_limit) as watch:
        if method in ("revised", "highs"):
            basis = _basis(problem, start)
            return _at_size(problem, method, rule, basis, exact, seed, tolerances, watch)
        try:
            run, method = _on_the_tableau(problem, method, start, stage, Log(rule, seed, watch))
        except Stopped:  # before the first pivot
            run = Run(first := blank(problem), (), Ending(Status.LIMIT, first))
        return read_off(run, method, f"The solve stopped because {watch.why}." if watch.why else "")


def _on_the_tableau(
    problem: LP, method: str, start: Start, stage: Stage, log: Log
) -> tuple[Run, str]:
    tableau = _tableau(problem, start, log.watch)
    if method == "auto":
        # A row added to a solved problem leaves its basis optimal but infeasible.
        resumes = start is not None and not tableau.feasible and not tableau.improving
        method = "dual" if resumes else "primal"
    if method == "enumerate" and not (completed := tableau.completed(log.watch.tick)).open_rows:
        ending = best_basis(completed, log.watch)
        return Run(ending.tableau, (), ending), method
    return methods.run(tableau, log, method, stage), method


def require_continuous(problem: object) -> LP:
    problem = require_problem(problem)
    if problem.integers:
        raise UsageError(
            f"The problem has integer variables ({listed(problem.integers, most=4)}). Use "
            "lpkit.branch_and_bound(problem), or problem.relaxed() to allow fractions."
        )
    return problem


def _check_options(exact: object, seconds: object, tolerances: object) -> None:
    if exact not in (True, False):
        raise UsageError(f"exact is {exact!r}. Give True or False.")
    if seconds is not None and not (isinstance(seconds, Real) and float(seconds) >= 0):
        raise UsageError(f"time_limit is {seconds!r}. Give a number of seconds, or None.")
    if not isinstance(tolerances, Tolerances | None):
        raise UsageError(f"tolerances is {tolerances!r}. Give lpkit.Tolerances(...), or None.")


def _basis(problem: LP, start: Start) -> Basis | None:
    if isinstance(start, Solution):
        return start._basis and carried(start._basis, start.problem, problem)
    if isinstance(start, Tableau):
        return carried(from_tableau(start), start.problem, problem)
    return None if start is None else from_tableau(Tableau(problem, start))


def _tableau(problem: LP, start: Start, watch: Watch) -> Tableau:
    if isinstance(start, Tableau) and start.problem == problem:
        return start
    if start is None or isinstance(start, Solution | Tableau):
        basis = _basis(problem, start)
        return to_tableau(problem, basis, watch.tick) if basis else blank(problem)
    return Tableau(problem, start)


def _at_size(
    problem: LP,
    method: str,
    rule: object,
    start: Basis | None,
    exact: bool,
    seed: int,
    tolerances: Tolerances | None,
    watch: Watch,
) -> Solution:
    """The imports wait until here, so that a small solve never pays for them."""
    from lpkit.sparse.answers import answer

    def engine(data: Floats, basis: Basis | None) -> Guess:
        if method == "highs":
            from lpkit.sparse.highs import solve_highs

            return solve_highs(data, basis, seed, tolerances or Tolerances(), watch)
        from lpkit.sparse.revised import solve_revised

        return solve_revised(data, basis, rule, seed, tolerances or Tolerances(), watch)

    with collector_paused():
        return answer(problem, method, engine, start, exact, watch)
