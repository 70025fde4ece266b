"""Every method, rule and phase one, against HiGHS and the reported hard cases."""

import random
from fractions import Fraction

import pytest
from problems import assert_agrees, by_highs, each_hard_case, hard, tricky
from scipy.optimize import linprog

from lpkit import Tableau, solve

ENDING_RULES = ["bland", "lexicographic", "random"]
OTHER_RULES = ["dantzig", "first", "greatest-improvement", "steepest-edge"]
WAYS = [
    *({"method": "primal", "phase_one": kind} for kind in ("auxiliary", "artificial", "big-m")),
    *({"method": method} for method in ("auto", "dual", "enumerate", "revised", "highs")),
    *({"method": method, "rule": rule} for method in ("primal", "dual") for rule in ENDING_RULES),
    *({"method": "revised", "rule": rule} for rule in ("dantzig", "bland", "random")),
]


@each_hard_case
def test_hard_cases(case):
    for way in WAYS:
        solution = solve(hard(case), **way)
        assert solution.status == case["status"], way
        assert solution.objective == (case["objective"] and Fraction(case["objective"])), way
        assert solution.verify(), way


@pytest.mark.parametrize("batch", range(10))
def test_every_way_agrees_with_highs(batch):
    for seed in range(30 * batch, 30 * batch + 30):
        problem = tricky(seed)
        expected = by_highs(problem)
        for way in WAYS + [
            {"method": m, "rule": r} for m in ("primal", "dual") for r in OTHER_RULES
        ]:
            assert_agrees(solve(problem, **way), *expected)


def test_the_random_problems_reach_every_outcome():
    solutions = [solve(tricky(seed)) for seed in range(300)]
    for status in ("optimal", "infeasible", "unbounded"):
        assert sum(solution.status == status for solution in solutions) > 30
    assert sum(solution.degenerate for solution in solutions) > 30
    assert any(step.reason == "drive-out" for s in solutions for step in s.steps) or any(
        step.reason == "drive-out"
        for seed in range(300)
        for step in solve(tricky(seed), phase_one="artificial").steps
    )


@pytest.mark.parametrize("method", ["revised", "highs"])
def test_floats_agree_and_claim_no_proof(method):
    for seed in range(150):
        problem = tricky(seed)
        status, objective = by_highs(problem)
        solution = solve(problem, method, exact=False)
        assert (solution.status, solution.exact, solution.verify()) == (status, False, False)
        assert solution.objective == pytest.approx(objective)


def test_the_dual_has_the_same_optimum():
    for seed in range(300):
        problem = tricky(seed)
        first, second = solve(problem), solve(problem.dual())
        assert second.verify()
        assert second.objective == first.objective
        if first.status == "unbounded":
            assert second.status == "infeasible"


def test_other_optima_agrees_with_a_search_of_the_optimal_face():
    for seed in range(200):
        problem = tricky(seed)
        solution = solve(problem)
        if solution.status != "optimal":
            continue
        costs = dict(zip(problem.variables, problem.c, strict=True))
        face = problem.with_constraint(costs, "=", solution.objective).to_linprog()
        moves = False
        for j, value in enumerate(solution.x.values()):
            for sign in (1, -1):
                result = linprog(**{**face, "c": [sign * (k == j) for k in range(len(costs))]})
                moves |= result.status != 0 or abs(result.x[j] - float(value)) > 1e-6
        for method in ("primal", "dual", "revised", "highs"):
            assert solve(problem, method).other_optima == moves, (seed, method)


@pytest.mark.parametrize("method", ["auto", "primal", "dual", "revised", "highs"])
def test_a_start_from_a_related_problem_changes_no_answer(method):
    for seed in range(80):
        dice, problem = random.Random(seed), tricky(seed)
        earlier = solve(problem, dice.choice(["primal", "highs"]))
        terms = {name: dice.randint(-2, 2) for name in problem.variables}
        larger = problem.with_constraint(terms, dice.choice(["<=", ">=", "="]), dice.randint(-1, 2))
        assert_agrees(solve(larger, method, start=earlier), *by_highs(larger))
        assert_agrees(solve(problem, method, start=solve(larger)), *by_highs(problem))
        if earlier.status == "optimal" and method != "highs":
            assert solve(problem, method, start=earlier).objective == earlier.objective


def test_a_tableau_depends_on_its_basis_alone():
    for seed in range(150):
        solution = solve(tricky(seed))
        if solution.status == "optimal":
            last = solution.tableau
            again = Tableau(solution.problem, last.basis)
            assert again == last
            assert (again.values, again.objective) == (last.values, last.objective)
            assert all(again.column(name) == last.column(name) for name in last.variables)
            assert not solve(solution.problem, start=last.basis).steps
