"""Text, HTML, LaTeX and pictures."""

import shutil
import subprocess
from fractions import Fraction
from itertools import combinations

import pytest
from matplotlib.patches import FancyArrowPatch
from matplotlib.path import Path
from matplotlib.transforms import Affine2D
from problems import each_hard_case, hard, tricky

import lpkit
from lpkit import LP, Tableau, examples, models, parse, solve
from lpkit.analysis import geometry
from lpkit.views.layouts import NOTATIONS

AWKWARD = ["<b>x</b>", "a_b$c$", "=1+1", "50% & #1 \\ {~^} é 中"]
HOSTILE = LP.maximize(
    [1, 2], [[1, 1], [1, -1]], [4, 1], ["<=", ">="], variables=AWKWARD[:2], constraints=AWKWARD[2:]
)


def everything(problem):
    solution = solve(problem)
    yield from (
        problem,
        problem.dual(),
        lpkit.standard_form(problem),
        solution,
        solution.x,
        solution.tableau,
    )
    for way in ({"phase_one": "big-m"}, {"method": "dual"}):
        steps = solve(problem, **way).steps
        yield from (lpkit.show(steps, layout=layout) for layout in NOTATIONS)
        for step in steps[:2]:
            yield from (step, lpkit.row_operations(step, "kolter"), lpkit.substitution(step))
    if solution.status == "optimal":
        yield from (
            lpkit.sensitivity(solution),
            lpkit.slackness(solution),
            lpkit.matrix_form(solution.tableau),
        )


def test_everything_shows_as_a_person_would_write_it():
    for seed in range(40):
        for thing in everything(tricky(seed)):
            text = str(thing)
            assert thing._repr_html_() or thing._repr_latex_()
            assert not any(
                slip in text for slip in ("Fraction(", "+ -", "- -", " 1 x", "\0", "None")
            )


def test_a_step_marks_its_pivot_by_more_than_colour():
    step = solve(examples.brewer).steps[0]
    assert all(mark in str(step) for mark in ("[15]", "↓beer", "←s_corn", "119/2"))
    html = step._repr_html_()
    assert "border:2px solid" in html
    assert "<style" not in html
    frame = lpkit.frame(step)
    assert frame.loc[frame.attrs["pivot"]] == 15
    assert {type(value) for value in lpkit.frame(step.before).to_numpy().flat} == {Fraction}


def test_a_minimum_in_each_layout():
    tableau = Tableau(parse("min 2x - 3y + 7; x + y <= 4"))
    expected = {
        "textbook": ("z", -2, 7),
        "kun": ("z", -2, 7),
        "ye": ("-z", 2, -7),
        "kolter": ("-z", 2, -7),
    }
    for layout, (label, entry, corner) in expected.items():
        assert lpkit.frame(tableau, layout).loc[label, ["x", "value"]].tolist() == [entry, corner]


def test_large_things_show_a_summary_and_long_numbers_do_not_raise():
    cube = examples.klee_minty(30)
    assert repr(cube) == "A maximisation with 30 variables, 30 constraints and 465 nonzeros."
    assert parse(str(cube)) == cube
    assert "too large" in repr(Tableau(cube))
    assert "more steps" in repr(solve(examples.klee_minty(6)).steps)
    long = solve(LP.maximize([1], [[Fraction(3**10_000, 7**6_000)]], [1]))
    assert all("≈" in str(thing) for thing in (long, long.x, long.steps))


def test_names_stay_text():
    for thing in everything(HOSTILE):
        html = thing._repr_html_()
        assert "<b>" not in html
        assert "$" not in html.replace("<span>$</span>", "")
        assert thing._repr_latex_() is None
    ax = lpkit.plot(solve(HOSTILE.changed(bounds={"a_b$c$": (0, 9)})))
    assert (ax.get_xlabel(), ax.get_ylabel()) == tuple(AWKWARD[:2])
    assert not any(text.get_parse_math() for text in [*ax.texts, ax.yaxis.label])


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="pdflatex is not installed")
@pytest.mark.parametrize("layout", ["textbook", "kolter", "dictionary"])
def test_handouts_compile(layout, tmp_path):
    runs = [
        solve(HOSTILE, phase_one="big-m"),
        solve(examples.clrs_conversion, "dual"),
        solve(examples.beale, rule="dantzig"),
        solve(parse("max 1e30 x")),
    ]
    for solution in runs:
        lpkit.export(solution, tmp_path / "run.tex", layout)
        result = subprocess.run(
            ["pdflatex", "-interaction=batchmode", "-halt-on-error", "run.tex"],
            cwd=tmp_path,
            capture_output=True,
        )
        assert result.returncode == 0, (tmp_path / "run.log").read_text(errors="replace")[-900:]


def test_an_html_handout_is_self_contained(tmp_path):
    lpkit.export(solve(examples.brewer), tmp_path / "run.html")
    html = (tmp_path / "run.html").read_text(encoding="utf-8")
    assert html.count("data:image/png") == html.count("<table") - 1 == 3
    assert "<script" not in html
    assert "http:" not in html


def labels(ax):
    ax.figure.canvas.draw()
    return [text for text in ax.texts if text.get_visible() and text.get_text()]


def outline(text):
    """The text's own box, turned as it is drawn."""
    angle, centre = text.get_rotation(), text.get_window_extent().corners().mean(axis=0)
    text.set_rotation(0)
    size = text.get_window_extent().size
    text.set_rotation(angle)
    turn = Affine2D().translate(-0.5, -0.5).scale(*(size - 2)).rotate_deg(angle).translate(*centre)
    return Path.unit_rectangle().transformed(turn)


def test_corners_and_constraints_are_labelled_and_no_label_lies_on_another():
    found = {text.get_text() for text in labels(lpkit.plot(solve(examples.brewer)))}
    assert found >= {"corn", "hops", "malt", "(0, 0)", "(0, 32)", "(12, 28)", "(26, 14)", "(34, 0)"}
    assert "(33/4, 0, 3/2)" in {text.get_text() for text in labels(lpkit.plot(examples.clrs_2))}
    for problem in [
        examples.ye,
        examples.klee_minty(3),
        *(tricky(seed, 2 + seed % 2) for seed in range(16)),
    ]:
        for a, b in combinations(labels(lpkit.plot(solve(problem))), 2):
            assert not outline(a).intersects_path(outline(b)), (a, b)


def test_the_corners_drawn_are_the_feasible_basic_solutions():
    for seed in range(60):
        problem = tricky(seed, 2 + seed % 2)
        space = geometry.space_of(problem)
        if (None, None) not in problem.bounds and solve(problem).status != "infeasible":
            expected = {
                space.locate(e.x) for e in lpkit.basic_solutions(problem) if e.kind == "feasible"
            }
            assert set(geometry.region(space, geometry.view(space)).corners) == expected


@pytest.mark.parametrize(
    ("text", "kind"),
    [
        ("max x; x - y <= 1", "The region is unbounded"),
        ("max x; x + y <= 1; x + y >= 2", "No point satisfies every constraint"),
        ("max x; x + y = 1", "The region is a segment"),
        ("max x; x - y = 1", "The region is a ray"),
        ("max x; x - y = 1; x, y free", "The region is a line"),
        ("max x; x + y <= 0", "The region is a single point"),
        ("max x + y; x, y free", "The region is unbounded"),
        ("max x + y + w; x + y + w = 1", "The region is flat"),
        ("max x + y + w; x + y - w = 1", "The region is flat and unbounded"),
    ],
)
def test_a_region_is_drawn_as_what_it_is(text, kind):
    assert kind in [label.get_text() for label in labels(lpkit.plot(parse(text)))]


def test_slack_columns_are_not_axes_and_the_path_is_arrows():
    ax = lpkit.plot(solve(lpkit.standard_form(examples.ye).problem))
    assert (ax.name, ax.get_xlabel(), ax.get_ylabel()) == ("rectilinear", "x₁", "x₂")
    arrows = [
        p.ends.tolist() for p in ax.patches if isinstance(p, FancyArrowPatch) and p.get_visible()
    ]
    assert arrows[-2:] == [[[0, 0], [0, 1]], [[0, 1], [0.5, 1]]]
    assert lpkit.plot(lpkit.standard_form(examples.clrs_2).problem).name == "3d"
    assert lpkit.plot(examples.beale).get_xlabel() == "pivots"


@each_hard_case
def test_hard_cases_can_be_drawn(case):
    ax = lpkit.plot(solve(hard(case)))
    ax.figure.canvas.draw()
    assert ax.lines


def test_other_results_can_be_drawn():
    edges = [("s", "a", 3), ("a", "t", 2), ("t", "a", 1), ("s", "t", 1)]
    integer = parse("max 5x + 8y; x + y <= 6; 5x + 9y <= 45; x, y integer")
    expected = {
        "2 of 3": models.max_flow(edges, "s", "t"),
        "Shortest path: 1": models.shortest_path(edges, "s", "t"),
        "Matching: 2": models.matching([(tail, head.upper()) for tail, head, _ in edges]),
        "165/4": lpkit.branch_and_bound(integer),
        "cut1": lpkit.gomory_cuts(integer),
        "(12, 28)": lpkit.central_path(examples.brewer),
    }
    for label, thing in expected.items():
        assert label in [text.get_text() for text in labels(lpkit.plot(thing))]
        assert str(thing)
