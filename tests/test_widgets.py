"""The widgets' state and wiring, with no browser."""

import datetime
import io
import random
import re
from fractions import Fraction
from itertools import pairwise

import ipywidgets
import pytest
from matplotlib import pyplot
from problems import by_highs, each_hard_case, hard, tricky

import lpkit
from lpkit import LP, examples
from lpkit.widgets.quiz import Quiz
from lpkit.widgets.walk import Walk

WIDGETS = [lpkit.explore, lpkit.compare, lpkit.practice, lpkit.what_if]
INTEGER = lpkit.parse("max 5x + 8y; x + y <= 6; 5x + 9y <= 45; x, y integer")


def parts(widget):
    if widget.layout.display != "none":
        yield widget
        for child in getattr(widget, "children", ()):
            yield from parts(child)


def words(widget):
    html = " ".join(part.value for part in parts(widget) if isinstance(part, ipywidgets.HTML))
    return re.sub(r"<[^>]*>", "", html)


def click(widget, label):
    next(
        p for p in parts(widget) if isinstance(p, ipywidgets.Button) and p.description == label
    ).click()


def assert_healthy(widget):
    assert widget.notice.value == ""
    assert words(widget).strip()
    for part in parts(widget):
        assert (
            not isinstance(part, ipywidgets.Image)
            or pyplot.imread(io.BytesIO(part.value)).std() > 0.01
        )


@each_hard_case
def test_no_widget_raises_or_goes_blank(case):
    for make in WIDGETS:
        assert_healthy(make(hard(case)))
    explorer = lpkit.explore(hard(case))
    for menu, value in [("phase_one", "big-m"), ("notation", "ye"), ("method", "dual")]:
        getattr(explorer, menu).value = value
        click(explorer, "Next")
        assert_healthy(explorer)
        click(explorer, "Last")
        assert case["status"].title() in words(explorer)


@pytest.mark.parametrize("size", [30, 90])
def test_a_large_problem_gets_what_can_be_said(size):
    dice = random.Random(0)
    A = [[dice.randint(0, 9) for _ in range(size)] for _ in range(size)]
    problem = LP.maximize([1] * size, A, [100] * size)
    for make in (lpkit.explore, lpkit.practice):
        assert_healthy(widget := make(problem))
        assert "too large" in words(widget)
    assert "optimal" in words(lpkit.compare(problem))
    assert_healthy(lpkit.what_if(problem))


def test_a_pivot_by_hand_can_leave_the_region_and_be_undone():
    explorer = lpkit.explore(examples.brewer)
    before = explorer.picture.image.value, words(explorer)
    click(explorer, "Pivot on beer in row 2")
    assert "falls to −120" in words(explorer)  # 480 − 15 × 40
    assert explorer.film.trail.caption.get_text().endswith("(0, 40): outside the region")
    click(explorer, "Carry on")
    click(explorer, "Last")
    assert "z = 800" in words(explorer)
    click(explorer, "Undo")
    click(explorer, "Undo")
    assert words(explorer) == before[1]
    click(explorer, "Pivot on s_hops in row 1")
    assert "already basic" in explorer.notice.value


def test_a_rule_finishes_from_wherever_pivots_by_hand_have_led():
    for seed in range(150):
        dice, problem = random.Random(seed), tricky(seed)
        walk = Walk(
            problem,
            None,
            dice.choice(["primal", "dual"]),
            dice.choice(["auxiliary", "artificial", "big-m"]),
        )
        for _ in range(3):
            walk.go(dice.randrange(len(walk.moments)))
            tableau = walk.moment.tableau
            pivots = [(e, b) for e in tableau.nonbasic for b, a in tableau.column(e).items() if a]
            if pivots:
                walk.pivot(*dice.choice(pivots))
            if dice.random() < 0.5:
                walk.choose(None, dice.choice(["primal", "dual"]), "auxiliary")
            walk.carry_on()
            assert all(moment.title and moment.words for moment in walk.moments)
            status, objective = by_highs(problem)
            assert walk.run.ending.status == status
            assert objective is None or walk.run.ending.tableau.objective == pytest.approx(
                objective
            )


def test_a_typing_error_shows_beside_the_text_and_loses_nothing():
    explorer = lpkit.explore(examples.kun)
    click(explorer, "Next")
    click(explorer, "Edit the problem")
    explorer.text.value = typed = "max x*y\nx <= 1"
    click(explorer, "Use this problem")
    assert "Line 1, column 7" in explorer.remarks.value
    assert (explorer.text.value, explorer.walk.position) == (typed, 1)
    explorer.text.value = "max x + y; x + 2y <= 4; x >= 0"
    click(explorer, "Use this problem")
    assert "not y" in explorer.remarks.value
    assert explorer.walk.problem.variables == ("x", "y")


def test_an_uploaded_file_replaces_the_problem():
    explorer = lpkit.explore(examples.kun)
    content = memoryview(b",a,relation,limit\nmax,2,,\nroom,1,<=,7\n")
    when = datetime.datetime(2026, 1, 1, tzinfo=datetime.UTC)
    explorer.upload.value = [
        {"name": "a.csv", "type": "", "size": 1, "content": content, "last_modified": when}
    ]
    assert explorer.remarks.value == ""
    assert "room: a <= 7" in explorer.text.value
    assert explorer.walk.run.ending.tableau.objective == 14


def test_a_faulty_rule_is_reported_in_the_widget():
    def broken(tableau):
        raise RuntimeError("oops")

    assert "RuntimeError: oops" in lpkit.explore(examples.kun, rule=broken).notice.value
    race = lpkit.compare(examples.kun, ["bland", broken])
    assert "broken did not finish. RuntimeError: oops" in words(race)
    assert list(race.solutions) == ["bland"]


def test_stepping_leaks_nothing_and_leaves_other_widgets_alone():
    live = ipywidgets.widgets.widget._instances
    other, count = lpkit.explore(examples.brewer), len(live)
    explorer, still = lpkit.explore(examples.brewer), (words(other), other.picture.image.value)
    made = len(live)
    for label in ["Next", "Last", "Back", "First", "Pivot on ale in row 3", "Undo"] * 3:
        click(explorer, label)
    assert (len(live), pyplot.get_fignums()) == (made, [])
    assert (words(other), other.picture.image.value) == still
    explorer.close()
    assert len(live) - count < 3


@pytest.mark.parametrize("make", WIDGETS)
def test_every_control_has_a_label(make):
    kinds = (
        ipywidgets.Button,
        ipywidgets.Dropdown,
        ipywidgets.IntSlider,
        ipywidgets.SelectionSlider,
        ipywidgets.Checkbox,
    )
    controls = [part for part in parts(make(examples.clrs_2)) if isinstance(part, kinds)]
    assert controls
    assert all(control.description for control in controls)


def test_compare_makes_the_point_on_the_classics():
    cube = lpkit.compare(examples.klee_minty(3), ["dantzig", "bland"])
    assert "dantzig70optimal10000bland50optimal10000" in words(cube)
    assert "dantzig66cycling" in words(lpkit.compare(examples.beale))


def test_each_mistake_in_practice_gets_its_reason():
    quiz = Quiz(examples.kolter)
    assert not quiz.declare("optimal")
    assert "raises z by 2" in quiz.feedback
    assert quiz.pick("x1")
    assert not quiz.declare("unbounded")
    assert not quiz.pick("x3")
    assert "x4 would fall to -9" in quiz.feedback  # Kolter's infeasible basis {1, 4}
    quiz.hint()
    quiz.hint()
    assert "6 for x3 and 3 for x4" in quiz.feedback
    assert quiz.pick("x4")
    assert not quiz.pick("x4")
    assert all([quiz.pick("x2"), quiz.pick("x3"), quiz.declare("optimal")])
    assert quiz.question == "Done, in 2 pivots with 4 mistakes."


def test_guessing_through_practice_ends_only_in_the_right_verdict():
    for seed in range(100):
        dice, quiz = random.Random(seed), Quiz(tricky(seed))
        while not quiz.ending:
            move = dice.choice([*quiz.choices, "optimal", "unbounded", "infeasible"])
            quiz.hint()
            (quiz.pick if move in quiz.choices else quiz.declare)(move)
        assert quiz.ending.status == by_highs(tricky(seed))[0]


def test_what_if_follows_the_sliders():
    tuner = lpkit.what_if(examples.brewer)
    assert "shadow price of corn is 1, on this curve from 340 to 600" in words(tuner)
    tuner.sliders["rhs", "corn"].value = Fraction(600)
    assert "The optimum is 920" in words(tuner)
    assert "is 1 below it and 0 above" in words(tuner)
    click(tuner, "Reset")
    assert "The optimum is 800" in words(tuner)


@pytest.mark.parametrize("result", [INTEGER, lpkit.gomory_cuts(INTEGER)], ids=["tree", "cuts"])
def test_the_integer_widgets_step_to_the_answer(result):
    widget = lpkit.explore(result)
    seen = [words(widget)]
    for _ in range(widget.stepper.slider.max):
        click(widget, "Next")
        assert_healthy(widget)
        seen.append(words(widget))
    assert all(a != b for a, b in pairwise(seen))
    assert "the maximum is 40" in seen[-1]
