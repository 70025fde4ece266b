"""The worked numbers of the five texts and the two classics, recomputed by their readers."""

import math
from fractions import Fraction

import pytest

import lpkit
from lpkit import LP, Tableau, examples, frame, solve


def numbers(text):
    return [math.inf if word == "inf" else Fraction(word) for word in text.split()]


def pivots(solution):
    return " ".join(f"{step.entering}/{step.leaving}" for step in solution.steps)


def rows(tableau, layout):
    return frame(tableau, layout).to_numpy().tolist()


def test_brewer():
    solution = solve(examples.brewer)
    assert (solution.objective, solution.x) == (800, {"ale": 12, "beer": 28})
    assert solution.duals == {"corn": 1, "hops": 2, "malt": 0}
    assert solution.slacks == {"corn": 0, "hops": 0, "malt": 210}
    assert list(solution.steps[0].ratios.values()) == numbers("32 40 119/2")
    assert list(solution.history) == [0, 736, 800]
    assert list(solve(examples.brewer, rule="bland").history) == [0, 442, 660, 800]
    assert rows(solution.tableau, "sedgewick")[-1] == numbers("0 0 -1 -2 0 -800")
    assert rows(solution.tableau, "textbook")[0] == numbers("0 0 1 2 0 800")


def test_brewer_ranges():
    report = lpkit.sensitivity(solve(examples.brewer))
    assert report.cost_ranges == {"ale": (Fraction(23, 3), 23), "beer": (13, 39)}
    assert report.rhs_ranges == {
        "corn": (340, 600),
        "hops": (128, Fraction(3056, 17)),
        "malt": (980, math.inf),
    }
    assert report.constraints.loc["corn"].tolist() == [480, 0, 1, 480, 120, 140]
    assert report.variables.loc["beer"].tolist() == [28, 0, 23, 16, 10]


def test_a_triangle_has_a_fractional_corner():
    assert list(solve(examples.triangle).x.values()) == numbers("1/2 1/2 1/2")


def test_first_row_is_not_blands_tie_break():
    tableau = Tableau(LP.maximize([1], [[1], [1]], [2, 2]), ["x3", "x2"])
    assert pivots(solve(tableau.problem, rule="first", start=tableau)) == "x1/x3"
    assert pivots(solve(tableau.problem, rule="bland", start=tableau)) == "x1/x2"


def test_ye_bases():
    found = lpkit.basic_solutions(examples.ye)

    def of(kind):
        return {"".join(name[1] for name in entry.basis) for entry in found if entry.kind == kind}

    assert len(found) == 10
    assert of("singular") == {"135", "245"}
    assert of("feasible") == {"345", "145", "235", "123", "124"}
    assert found[0].neighbours == (("x1", "x2", "x4"), ("x2", "x3", "x5"))
    assert found[0].active == ("x2 = 1", "x1 + x2 = 3/2")


def test_ye_pivots():
    solution = solve(examples.ye, rule="dantzig")
    assert pivots(solution) == "x2/x4 x1/x5"
    assert [solution.objective, *solution.x.values()] == numbers("5/2 1/2 1")
    first, second = (frame(step, "ye")["MRT"].tolist()[1:] for step in solution.steps)
    assert (first, second) == (numbers("inf 1 3/2"), numbers("1 inf 1/2"))
    assert rows(solution.steps[0].after, "ye")[0] == numbers("-1 0 0 2 0 2")
    final = ["0 0 0 1 1 5/2", "0 0 1 1 -1 1/2", "0 1 0 1 0 1", "1 0 0 -1 1 1/2"]
    assert rows(solution.tableau, "ye") == list(map(numbers, final))
    shown = str(lpkit.row_operations(solution.steps[0], "ye"))
    assert shown.index("Add 2 × the pivot row to row z") < shown.index(
        "Subtract the pivot row from row x5"
    )


def test_ye_matrices():
    form = lpkit.matrix_form(Tableau(examples.ye, ["x1", "x2", "x3"]), "ye")
    assert form.B == ((1, 0, 1), (0, 1, 0), (1, 1, 0))
    assert form.inverse == ((0, -1, 1), (0, 1, 0), (1, 1, -1))
    assert (form.y, form.reduced_costs) == ((0, -1, -1), (0, 0, 0, 1, 1))


def test_ye_as_equalities_starts_from_the_basis_it_holds():
    solution = solve(lpkit.standard_form(examples.ye).problem)
    assert (pivots(solution), solution.objective) == ("x2/x4 x1/x5", Fraction(-5, 2))


def test_kun():
    solution = solve(examples.kun, rule="first")
    assert pivots(solution) == "x1/x4 x2/x3"
    assert (solution.objective, solution.x) == (8, {"x1": 2, "x2": 1})
    assert list(solution.duals.values()) == numbers("5/3 4/3")
    assert list(lpkit.matrix_form(solution.tableau, "kun").y) == numbers("5/3 4/3")
    tableaux = [solution.steps[0].before, *(step.after for step in solution.steps)]
    expected = ["3 2 0 0 0", "0 5 0 -3 -3", "0 0 -5/3 -4/3 -8"]
    assert [rows(tableau, "kun")[-1] for tableau in tableaux] == list(map(numbers, expected))


def test_clrs_conversion():
    form = lpkit.standard_form(examples.clrs_conversion, "inequalities")
    assert len(form.steps) == 4
    assert form.problem.to_linprog() == examples.clrs_1.to_linprog()
    assert form.recover(solve(form.problem).x) == {"x1": 6, "x2": 1}
    assert solve(examples.clrs_conversion).objective == -9


def test_clrs_example_1():
    solution = solve(examples.clrs_1)
    assert pivots(solution).startswith("x0/x5")
    assert (solution.steps[0].phase, solution.objective, solution.other_optima) == (1, 9, True)
    assert (solution.x["x1"], solution.x["x2"] - solution.x["x3"]) == (6, 1)


def test_clrs_example_2():
    solution = solve(examples.clrs_2, rule="dantzig")
    assert pivots(solution) == "x1/x6 x3/x5 x2/x3"
    assert list(solution.history) == numbers("0 27 111/4 28")
    first = str(lpkit.dictionary(solution.steps[0].after)).split("\n")[0]
    assert first.split() == "z = 27 + 1/4 x2 + 1/2 x3 - 3/4 x6".split()  # noqa: SIM905
    assert list(solution.tableau.values.values()) == [8, 4, 0, 18, 0, 0]
    assert list(solution.duals.values()) == numbers("0 1/6 2/3")
    assert list(solve(examples.clrs_2.dual()).x.values()) == numbers("0 1/6 2/3")


def test_kolter_corners():
    found = {
        "".join(e.basis): (e.kind, list(e.values.values()))
        for e in lpkit.basic_solutions(examples.kolter)
    }
    assert found == {
        "x3x4": ("feasible", [0, 0, 6, 9]),
        "x1x3": ("feasible", [3, 0, 3, 0]),
        "x2x4": ("feasible", [0, 3, 0, 6]),
        "x1x2": ("feasible", numbers("12/5 9/5 0 0")),
        "x1x4": ("infeasible", [6, 0, 0, -9]),
        "x2x3": ("infeasible", [0, 9, -12, 0]),
    }


def test_kolter_pivots():
    solution = solve(examples.kolter)
    assert pivots(solution) == "x1/x4 x2/x3"
    final = ["33/5 0 0 1/5 3/5", "12/5 1 0 -1/5 2/5", "9/5 0 1 3/5 -1/5"]
    assert rows(solution.tableau, "kolter") == list(map(numbers, final))
    assert list(lpkit.matrix_form(solution.tableau, "kolter").y) == numbers("1/5 3/5")
    assert list(lpkit.matrix_form(solution.tableau, "ye").y) == numbers("-1/5 -3/5")
    middle = lpkit.matrix_form(solution.steps[1], "kolter")
    assert list(middle.reduced_costs) == numbers("0 -1/3 0 2/3")
    assert dict(zip(middle.basis, middle.direction, strict=True)) == {
        "x1": Fraction(-1, 3),
        "x3": Fraction(-5, 3),
    }
    assert solution.steps[1].ratios == {"x1": 9, "x3": Fraction(9, 5)}


def test_kolter_added_constraint():
    solution = solve(examples.kolter_cut, start=solve(examples.kolter))
    assert (solution.method, pivots(solution), solution.objective) == ("dual", "x4/x5", 6)
    assert solution.x == {"x1": 2, "x2": 2}


def test_beale():
    cycling = solve(examples.beale, rule="dantzig")
    assert (cycling.status, len(cycling.steps), len(cycling.cycle)) == ("cycling", 6, 6)
    assert cycling.cycle[0] == cycling.tableau.basis == ("x5", "x6", "x7")
    assert not cycling.verify()
    assert len(solve(examples.beale, rule="bland").steps) == 6
    for rule in ("bland", "lexicographic", "random", None):
        assert solve(examples.beale, rule=rule).objective == Fraction(5, 4)
    perturbed = solve(examples.beale.perturbed(), rule="dantzig")
    assert not any(step.degenerate for step in perturbed.steps)
    assert solve(examples.beale, start=perturbed).objective == Fraction(5, 4)


def test_the_dual_simplex_cycles_on_beales_dual():
    assert solve(examples.beale.dual(), "dual", "dantzig").status == "cycling"
    for rule in ("bland", "lexicographic", None):
        assert solve(examples.beale.dual(), "dual", rule).objective == Fraction(5, 4)


@pytest.mark.parametrize(("n", "by_bland"), [(3, 5), (4, 9), (5, 15)])
def test_klee_minty(n, by_bland):
    cube = examples.klee_minty(n)
    assert len(solve(cube, rule="dantzig").steps) == 2**n - 1
    assert len(solve(cube, rule="bland").steps) == by_bland
    assert len(solve(cube, rule="greatest-improvement").steps) == 1  # x_n alone reaches the optimum
