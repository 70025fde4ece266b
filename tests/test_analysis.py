"""Sensitivity, conflicts, points and curves, each confirmed by solving again."""

import math
import random
from dataclasses import replace
from fractions import Fraction
from itertools import pairwise

import numpy as np
import pytest
from problems import by_highs, tricky

import lpkit
from lpkit import LP, examples, parse, solve
from lpkit.analysis import sensitivity
from lpkit.analysis.exercises import OUTCOMES
from lpkit.analysis.parametric import Knob, value_curve

NUDGE = Fraction(1, 1000)


def optimal(count, method="auto"):
    solutions = (solve(tricky(seed), method) for seed in range(count))
    return [solution for solution in solutions if solution.status == "optimal"]


def probes(now, low, high):
    """Values to try, and whether each is inside the range."""
    for end, way in ((low, -1), (high, 1)):
        yield from (
            [(now + 1000 * way, True)]
            if math.isinf(end)
            else [(end, True), (end + way * NUDGE, False)]
        )


def confirm_ranges(solution, outside):
    problem, report, x = solution.problem, lpkit.sensitivity(solution), list(solution.x.values())
    for name, cost in zip(problem.variables, problem.c, strict=True):
        for value, inside in probes(cost, *report.cost_ranges[name]):
            changed = problem.changed(costs={name: value})
            if inside or outside:
                assert (solve(changed).objective == changed.value_at(x)) == inside
    for i, (name, (low, high)) in enumerate(zip(problem.constraints, problem.limits, strict=True)):
        side = report.constraints.loc[name, "right-hand side"]
        for value, inside in probes(side, *report.rhs_ranges[name]):
            ends = (value if low == side else low, value if high == side else high)
            if (inside or outside) and (None in ends or ends[0] <= ends[1]):
                changed = replace(
                    problem, limits=(*problem.limits[:i], ends, *problem.limits[i + 1 :])
                )
                predicted = solution.objective + solution.duals[name] * (value - side)
                assert (solve(changed).objective == predicted) == inside


@pytest.mark.parametrize("method", ["primal", "highs"])
def test_each_range_holds_just_inside_and_fails_just_outside(method):
    for solution in optimal(220, method):
        confirm_ranges(solution, outside=True)


def test_past_classroom_size_the_ranges_are_safe_and_say_so(monkeypatch):
    monkeypatch.setattr(sensitivity, "is_classroom", lambda problem: False)
    for solution in optimal(120):
        report = lpkit.sensitivity(solution)
        confirm_ranges(solution, outside=report.widest)
        assert ("may be wider" in str(report)) != report.widest


def test_a_conflict_is_infeasible_with_nothing_to_spare():
    def with_only(problem, names):
        limits = [
            ends if name in names else (None, None)
            for name, ends in zip(problem.constraints, problem.limits, strict=True)
        ]
        return by_highs(replace(problem, limits=tuple(limits)))[0]

    problems = [p for p in map(tricky, range(500)) if solve(p).status == "infeasible"]
    for problem in problems:
        found = lpkit.conflict(problem)
        assert with_only(problem, found.constraints) == "infeasible"
        assert all(
            with_only(problem, set(found.constraints) - {name}) != "infeasible"
            for name in found.constraints
        )
        assert found.least > found.limit
        assert "added up" in str(found)


def test_a_proposed_point_gets_a_verdict_and_a_reason():
    def verdict(point):
        found = lpkit.check(examples.brewer, point)
        return found.feasible, found.corner, found.optimal

    assert verdict({"ale": 12, "beer": 28}) == (True, True, True)
    assert verdict([19, 21]) == (True, False, False)
    assert verdict([34, 0]) == (True, True, False)
    assert "malt (it is 1225, past 1190)" in str(lpkit.check(examples.brewer, [35, 0]))
    assert "ale >= 0 (it is -1, past 0)" in str(lpkit.check(examples.brewer, [-1, 0]))
    middle = lpkit.check(parse("max x + y; x + y <= 2"), [1, 1])
    assert (middle.corner, middle.optimal) == (False, True)


def test_rounding_ends_at_a_corner_that_is_no_worse():
    for seed in range(40):
        dice = random.Random(seed)
        A = [[dice.randint(1, 5) for _ in range(4)] for _ in range(3)]
        problem = LP.maximize([dice.randint(-3, 3) for _ in range(4)], A, [20] * 3)
        start = [Fraction(dice.randint(0, 7), 7) for _ in range(4)]
        end = lpkit.round_to_corner(problem, start).x
        assert end in [
            entry.x for entry in lpkit.basic_solutions(problem) if entry.kind == "feasible"
        ]
        assert problem.value_at(list(end.values())) >= problem.value_at(start)


def test_the_value_curve_is_the_optimum_everywhere():
    for seed in range(100):
        problem = tricky(seed)
        for knob in [Knob("cost", "x1"), Knob("rhs", "c1")][: 1 + bool(problem.rows)]:
            low = max(
                knob.value(problem) - 4,
                knob.floor(problem) or -99 if knob.floor(problem) != 0 else 0,
            )
            curve = value_curve(problem, knob, Fraction(low), Fraction(low + 8))
            for t in (low + Fraction(8 * k, 11) for k in range(12)):
                value = solve(knob.turned(problem, t)).objective
                on_curve = [
                    u + (v - u) * (t - a) / (b - a)
                    for (a, u), (b, v) in pairwise(curve)
                    if a <= t <= b
                ]
                on_curve += [v for a, v in curve if a == t]
                assert set(on_curve) == {value} - {None}


def test_the_brewers_breakpoints():
    curve = value_curve(examples.brewer, Knob("rhs", "corn"), Fraction(0), Fraction(900))
    assert curve == [(0, 0), (170, 442), (340, 660), (600, 920), (900, 920)]


def test_matrix_form_holds_the_inverse():
    for solution in optimal(150):
        form = lpkit.matrix_form(solution.tableau)
        size = len(form.basis)
        assert not size or (np.array(form.inverse) @ np.array(form.B) == np.eye(size)).all()


@pytest.mark.parametrize("outcome", OUTCOMES)
def test_exercises_have_the_outcome_asked_for(outcome):
    problems = [lpkit.exercise(outcome, seed) for seed in range(6)]
    assert len(set(problems)) == 6
    assert lpkit.exercise(outcome, 0) == problems[0]
    for problem in problems:
        assert by_highs(problem)[0] == (
            outcome if outcome in ("unbounded", "infeasible") else "optimal"
        )
        assert lpkit.check(problem, [0, 0]).feasible == (outcome not in ("phase-one", "infeasible"))
        assert outcome != "degenerate" or any(step.degenerate for step in solve(problem).steps)
