"""The route, and not only the answer: where a method starts, and which pivot it takes."""

import random
from fractions import Fraction

import pytest
from problems import by_highs, tricky

from lpkit import LP, Tableau, examples, frame, parse, solve
from lpkit.widgets.walk import Walk


def route(steps):
    return [(step.entering, step.leaving) for step in steps]


def degenerate(seed):
    dice = random.Random(seed)
    A = [[dice.randint(-2, 4) for _ in range(4)] for _ in range(5)] + [[1] * 4]
    b = [dice.choice([0, 0, 2]) for _ in range(5)] + [9]
    return LP.maximize([dice.randint(1, 9) for _ in range(4)], A, b)


def test_rules_choose_as_they_say():
    problem = parse("max x1 + 5x2 + 4x3; x1 + 10x2 + x3 <= 10; x1 <= 9; x3 <= 1")
    # Gains 1, 5, 4. Whole steps 9, 5, 4. Squared slopes 1/3, 25/101, 16/3.
    expected = {"bland": "x1", "dantzig": "x2", "greatest-improvement": "x1", "steepest-edge": "x3"}
    assert {rule: solve(problem, rule=rule).steps[0].entering for rule in expected} == expected
    assert solve(problem, rule=lambda tableau: tableau.improving[-1]).steps[0].entering == "x3"
    starts = [
        solve(problem, rule="random", seed=seed).steps[0].entering for seed in [*range(20), 0]
    ]
    assert (len(set(starts)), starts[0]) == (3, starts[-1])


def test_big_m_is_a_symbol():
    problem = parse("min 1e40 x + 2e40 y; x + y >= 1")
    solution = solve(problem, phase_one="big-m")
    assert solution.objective == 10**40
    assert "M" in str(frame(solution.steps[0].before).iloc[0, -1])


def test_a_redundant_row_is_dropped_and_an_artificial_at_zero_driven_out():
    twice = solve(parse("max x; x + y = 2; 2x + 2y = 4"), phase_one="artificial")
    assert (twice.objective, len(twice.tableau.basis)) == (2, 1)
    stuck = solve(parse("max x + y; x - y = 0; x + y <= 2"), phase_one="artificial")
    assert "still basic" in stuck.steps[0].why
    assert stuck.objective == 2


def test_the_lexicographic_rule_is_dantzigs_on_the_perturbed_problem():
    for problem in map(degenerate, range(200)):
        perturbed = solve(problem.perturbed(Fraction(1, 10**9)), rule="dantzig")
        assert route(solve(problem, rule="lexicographic").steps) == route(perturbed.steps)


def test_no_feasible_pivot_beats_the_greatest_improvement():
    for problem in map(degenerate, range(60)):
        for step in solve(problem, rule="greatest-improvement").steps:
            here = step.before
            others = [here.pivot(e, b) for e in here.nonbasic for b in here.ratios(e)]
            assert step.after.objective == max(t.objective for t in others if t.feasible)


def test_the_random_rule_may_return_to_a_basis_and_still_ends():
    runs = [solve(examples.beale, rule="random", seed=seed) for seed in range(200)]
    assert {run.status for run in runs} == {"optimal"}
    assert any(len({frozenset(s.before.basis) for s in run.steps}) < run.pivots for run in runs)


def test_big_m_lets_the_costs_break_a_tie_in_m():
    problem = parse("min 5x + y; x + y >= 1")
    assert solve(problem, rule="dantzig", phase_one="artificial").steps[0].entering == "x"
    assert solve(problem, rule="dantzig", phase_one="big-m").steps[0].entering == "y"


def test_only_a_row_that_needs_an_artificial_variable_gets_one():
    problem = parse("max x; x - y <= 0; x + y >= 2; y <= 5")
    start = solve(problem, phase_one="artificial").steps[0].before
    assert start.basis == ("s1", "a2", "s3")


@pytest.mark.parametrize(
    ("text", "basic"),
    [
        ("max a; a - b = 2", "a"),  # b would be negative
        ("max a; 3b - a = -2", "a"),
        ("max a; a + 2b = 0", "b"),  # it has no cost
        ("max a + b; a + 2b = 2", "a"),  # its coefficient is 1
        ("max a + b; a + b = 2", "b"),  # it is furthest right
    ],
)
def test_an_equality_starts_with_the_variable_most_like_a_slack(text, basic):
    assert Tableau(parse(text)).basis == (basic,)


def test_tableaux_at_different_bases_differ():
    start = Tableau(examples.kun)
    assert start != start.pivot("x1", "x4")
    assert start == start.pivot("x1", "x4").pivot("x4", "x1")


@pytest.mark.parametrize("method", ["primal", "dual"])
def test_carrying_on_from_any_step_takes_the_same_route(method):
    for seed in range(150):
        walk = Walk(tricky(seed), "bland", method)
        whole = route(walk.run.steps)
        for position in range(len(walk.moments)):
            walk.go(position)
            walk.carry_on()
            assert route(walk.run.steps) == whole, seed
            walk.undo()


@pytest.mark.parametrize("then", ["primal", "dual"])
@pytest.mark.parametrize("first", ["primal", "dual"])
def test_either_method_carries_on_from_a_wild_pivot_in_the_other(first, then):
    for seed in range(200):
        dice, walk = random.Random(seed), Walk(tricky(seed), method=first)
        walk.go(dice.randrange(2))
        here = walk.moment.tableau
        choices = [(e, b) for e in here.nonbasic for b, a in here.column(e).items() if a]
        if choices:
            walk.pivot(*dice.choice(choices))
            walk.method = then
            walk.carry_on()
            ending, (status, value) = walk.run.ending, by_highs(walk.problem)
            assert ending.status == status, seed
            assert value is None or float(ending.tableau.objective) == pytest.approx(value)
