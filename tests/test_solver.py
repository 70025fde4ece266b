"""The interface of problems and solves: what goes in, what is refused, and how work stops."""

import math
import pickle
import signal
import time
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pandas as pd
import pytest
from problems import by_highs, tricky
from scipy import sparse

import lpkit
from lpkit import LP, LPError, Tableau, examples, parse, solve
from lpkit.model.numbers import exact
from lpkit.simplex import watch


@pytest.mark.parametrize(
    ("given", "meant"),
    [
        (0.1, "1/10"), (1 / 3, "1/3"), (22 / 7, "22/7"), (1e-12, "1e-12"), ("3/7", "3/7"),
        (Decimal("1.10"), "11/10"), (np.float32(0.1), "1/10"), (np.float32(1 / 3), "1/3"),
        (np.float64(2 / 3), "2/3"), (np.int8(3), "3"), (np.True_, "1"), ("−1.5e2", "-150"),
        (-879.0803237290603, "-879.0803237290603"), (1e22, "1e22"),
    ],
)  # fmt: skip
def test_a_number_means_what_its_author_meant(given, meant):
    assert exact(given) == Fraction(meant)


def test_every_container_gives_the_same_problem():
    c, A, b = [3, 2], [[1, 2], [1, -1]], [4, 1]
    for matrix in (np.array(A, float), sparse.csr_matrix(A), sparse.coo_array(A), pd.DataFrame(A)):
        assert LP.maximize(np.array(c), matrix, pd.Series(b)) == examples.kun
    assert LP.maximize(c, A, np.array([[4], [1]])) == examples.kun


def test_labels_become_names_and_are_matched():
    A = pd.DataFrame([[15, 5], [4, 4], [20, 35]], ["corn", "hops", "malt"], ["beer", "ale"])
    b = pd.Series({"malt": 1190, "corn": 480, "hops": 160})
    assert LP.maximize(pd.Series({"ale": 13, "beer": 23}), A, b) == examples.brewer


def test_linprog_arguments_survive_a_round_trip():
    for seed in range(50):
        problem = tricky(seed)
        again, first = solve(LP.from_linprog(**problem.to_linprog())), solve(problem)
        assert again.status == first.status
        assert abs(again.objective or 0) == abs(first.objective or 0)


@pytest.mark.parametrize("form", ["equalities", "inequalities"])
def test_a_standard_form_is_standard_and_leads_back(form):
    for seed in range(120):
        problem = tricky(seed)
        converted = lpkit.standard_form(problem, form)
        standard, (status, value) = converted.problem, by_highs(problem)
        assert set(standard.bounds) in ({(0, None)}, {(0, 0)})
        assert all(low == (high if form == "equalities" else None) for low, high in standard.limits)
        assert all(by_highs(step.problem)[0] == status for step in converted.steps)
        if status == "optimal":
            verdict = lpkit.check(problem, converted.recover(solve(standard).x))
            assert verdict.feasible
            assert float(verdict.objective) == pytest.approx(value)


def test_generated_names_never_collide():
    names = ["x0", "s_a", "a1", "x0'", "z"]
    problem = LP.minimize(
        [1] * 5, [[1] * 5], [2], ">=", [(1, None)] + [(0, None)] * 4, names, ["a"]
    )
    for phase_one in ("auxiliary", "artificial"):
        solution = solve(problem, phase_one=phase_one)
        columns = solution.steps[0].before.variables
        assert len(set(columns)) == len(columns) == 7
        assert solution.objective == 2
        assert len(lpkit.frame(solution.tableau)) == 2


def test_reduced_costs_and_duals_have_one_meaning():
    diet = solve(parse("min 2x + 3y + 9w; need: x + y + w >= 4; cap: x <= 3"))
    assert (diet.duals, diet.reduced_costs["w"]) == ({"need": 3, "cap": -1}, 6)
    farkas = solve(parse("max x; a: x <= 4; b: x >= 5")).farkas
    assert farkas["a"] > 0 > farkas["b"]


def test_results_are_immutable_and_can_be_pickled():
    solution = solve(examples.brewer)
    with pytest.raises(TypeError):
        solution.x["ale"] = 0
    with pytest.raises(AttributeError):
        solution.tableau.basis = ()
    again = pickle.loads(pickle.dumps(solution))
    assert again.verify()
    assert again.steps == solution.steps
    assert len({solution.problem, again.problem, solution.tableau, again.tableau}) == 2


BREWER = Tableau(examples.brewer)
MISTAKES = {
    r"A\[1\] has length 1, not 2": lambda: LP.maximize([1, 2], [[1, 2], [3]], [1, 2]),
    "A has length 1, not 2": lambda: LP.maximize([1], [[1]], [1, 2]),
    r"A\[0\]\[1\] is nan": lambda: LP.maximize([1, 2], [[1, math.nan]], [1]),
    r"c\[0\] is inf": lambda: LP.maximize([math.inf], [[1]], [1]),
    r"b\[0\] is nan": lambda: LP.maximize([1], [[1]], [math.nan]),
    "Two variables are named 'a'": lambda: LP.maximize([1, 2], [], [], variables=["a", "a"]),
    "Two constraints are named": lambda: examples.brewer.with_constraint(
        {"ale": 1}, "<=", 1, "corn"
    ),
    "x1 cross": lambda: LP.maximize([1], [], [], bounds=(2, 1)),
    r"relations\[0\] is '!='": lambda: LP.maximize([1], [[1]], [1], "!="),
    "b_ub": lambda: LP.from_linprog([1], A_ub=[[1]]),
    "no variables": lambda: LP.maximize([], [], []),
    "labels of A": lambda: LP.maximize(pd.Series({"a": 1}), pd.DataFrame({"b": [1]}), [1]),
    "Did you mean 'beer'": lambda: BREWER.pivot("bear", "s_corn"),
    "already basic": lambda: BREWER.pivot("s_corn", "s_hops"),
    "ale is not basic": lambda: BREWER.pivot("beer", "ale"),
    "row x3, column x2 is 0": lambda: Tableau(examples.ye).pivot("x2", "x3"),
    "singular": lambda: Tableau(examples.ye, ["x1", "x3", "x5"]),
    "has 3 variables": lambda: Tableau(examples.ye, ["x1"]),
    "twice": lambda: Tableau(examples.ye, ["x1", "x1", "x2"]),
    "contradict": lambda: Tableau(parse("max x; x + y = 1; x + y = 2")),
    "Did you mean 'dantzig'": lambda: solve(examples.ye, rule="danzig"),
    "no method": lambda: solve(examples.ye, "simplex"),
    "tableau.improving": lambda: solve(examples.ye, rule=lambda tableau: "x5"),
    "ratio test allows x3": lambda: solve(examples.ye, rule=lambda tableau: ("x1", "x5")),
    "takes the rules": lambda: solve(examples.ye, "revised", "lexicographic"),
    r"branch_and_bound.*relaxed\(\)": lambda: solve(parse("max x; x <= 1; x integer")),
    "lpkit.parse": lambda: solve("max x"),
    "max_pivots": lambda: solve(examples.ye, max_pivots=-1),
    "tolerance": lambda: lpkit.Tolerances(pivot=-1),
    "no variable 'wine'": lambda: solve(examples.brewer).x["wine"],
    "50,000 ways": lambda: solve(examples.klee_minty(12), "enumerate"),
    "100,000 entries": lambda: Tableau(LP.maximize([1] * 400, sparse.eye(400), [1] * 400)),
    "needs an optimum": lambda: lpkit.sensitivity(solve(parse("max x"))),
    "not infeasible": lambda: lpkit.conflict(examples.ye),
    "dict by name": lambda: examples.brewer.changed(rhs=[1, 2, 3]),
    "Write rule='bland'": lambda: solve(examples.ye, "bland"),
    "True or False": lambda: solve(examples.ye, exact="False"),
    "Use its .x": lambda: lpkit.check(examples.ye, solve(examples.ye)),
    "set is not a point": lambda: lpkit.check(examples.ye, {1, 0}),
    "one thing to draw": lambda: lpkit.plot(examples.ye, solve(examples.ye)),
    "each variable of the standard": lambda: lpkit.standard_form(examples.ye).recover({}),
    "range of floats": lambda: LP.maximize([10**400], [], []).to_linprog(),
    "no layout": lambda: lpkit.frame(BREWER, "clrs"),
}


@pytest.mark.parametrize("message", MISTAKES)
def test_a_mistake_is_named(message):
    with pytest.raises(LPError, match=message):
        MISTAKES[message]()


@pytest.mark.parametrize("method", ["primal", "dual", "revised"])
def test_limits_are_results(method):
    cube = examples.klee_minty(6)
    solution = solve(cube, method, "dantzig", max_pivots=3)
    assert (solution.status, solution.pivots, solution.objective) == ("limit", 3, None)
    assert "3 pivots" in solution.note
    assert solve(cube, method, time_limit=0).status == "limit"
    assert solve(examples.brewer, method, "dantzig", max_pivots=2).status == "optimal"


def test_an_interrupt_stops_between_pivots(monkeypatch):
    def interrupting(tableau):
        signal.raise_signal(signal.SIGINT)
        return tableau.improving[0]

    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        monkeypatch.setattr(watch, "OWN_INTERRUPT_AFTER", 0)
        solution = solve(examples.brewer, rule=interrupting)
        assert (solution.status, solution.note) == (
            "limit",
            "The solve stopped because it was interrupted.",
        )
        monkeypatch.setattr(watch, "OWN_INTERRUPT_AFTER", math.inf)
        with pytest.raises(KeyboardInterrupt):  # meant for the caller's loop
            solve(examples.brewer, rule=interrupting)
        assert signal.getsignal(signal.SIGINT) is signal.default_int_handler
    finally:
        signal.signal(signal.SIGINT, previous)


@pytest.mark.parametrize(("switch", "shown"), [("", True), ("1", False)])
def test_long_work_shows_a_bar_on_a_terminal(monkeypatch, capsys, switch, shown):
    monkeypatch.setenv("TQDM_DISABLE", switch)
    monkeypatch.setattr(watch, "BAR_AFTER", 0)
    monkeypatch.setattr("sys.stderr.isatty", lambda: True)
    solve(examples.brewer, rule=lambda tableau: time.sleep(0.001) or tableau.improving[0])
    assert ("Pivoting: 0 pivots [" in capsys.readouterr().err) == shown


def test_numbers_as_labels_and_dicts_as_rows_are_matched_too():
    years = LP.maximize(
        pd.Series({2025: 1, 2024: 5}), pd.DataFrame([[7, 3]], columns=[2024, 2025]), [4]
    )
    assert years == LP.maximize([1, 5], [[3, 7]], [4])
    assert LP.maximize([1, 2], [{"a": 1, "b": 2}, {"b": 1, "a": 7}], [4, 5]).rows[1] == (
        (0, 7),
        (1, 1),
    )
    assert lpkit.models.assignment({"a": {1: 1, 2: 9}, "b": {2: 1, 1: 9}}).value == 2
    assert examples.brewer.changed(costs=pd.Series({"beer": 2, "ale": 1})).c == (1, 2)


@pytest.mark.parametrize("method", ["primal", "dual", "enumerate"])
def test_a_limit_reaches_the_elimination_before_the_first_pivot(method):
    solution = solve(parse("max 0x; x + y = 2; x - y = 0"), method, time_limit=0)
    assert solution.status == "limit"
    assert "Stopped" in str(solution)
    assert str(solution.steps)
