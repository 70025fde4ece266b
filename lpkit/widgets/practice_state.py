"""The state of a practice session: the learner chooses, and each mistake gets its reason."""

from lpkit.analysis.check_work.choices import fault_in
from lpkit.notation.grid import grid_of
from lpkit.notation.layouts import Layout
from lpkit.problem.rich_text import Words, counted, join, listed, say
from lpkit.simplex.steps import Step
from lpkit.simplex.tableau import Tableau
from lpkit.solver.enumeration import proved_ending
from lpkit.views.explanations import effect, explain_ending
from lpkit.views.markup.style import styled
from lpkit.widgets.explore_state import ExploreState


class PracticeState:
    """It follows an explorer's run, so the two start and change phase alike. Each move returns
    whether it was right, and leaves a sentence in `feedback`."""

    def __init__(self, run: ExploreState, layout: Layout) -> None:
        self.run, self.layout = run, layout
        self.chosen: str | None = None  # the first half of a pivot
        self.pending: tuple[str, str] | None = None  # a pivot whose arithmetic is still to do
        self.finished, self.mistakes, self._hints = False, 0, 0
        self.feedback = self._skip_to_a_choice()

    @property
    def tableau(self) -> Tableau:
        return self.run.snapshot.tableau

    @property
    def step(self) -> Step | None:
        """The one that the rule would take."""
        return self.run.snapshot.step

    @property
    def dual(self) -> bool:
        """Whether the leaving variable is chosen first."""
        return not self.tableau.feasible and self.tableau.phase_one != "auxiliary"

    def _skip_to_a_choice(self) -> Words:
        said = []
        while not (now := self.run.snapshot).ending and (
            not now.step or now.step.reason == "drive-out"
        ):
            said.append(styled(now.words(self.layout), now.tableau, self.layout))
            self.run.go(self.run.position + 1)
        self.chosen = now.step.entering if now.step and now.step.reason == "make-feasible" else None
        return join(said, " ")

    @property
    def question(self) -> Words:
        if self.finished:
            pivots = counted(self.run.snapshot.pivots, "pivot")
            return say("Done, in {} with {}.", pivots, counted(self.mistakes, "mistake"))
        if self.pending:
            return say("{} enters and {} leaves. Fill in the new tableau.", *self.pending)
        first, second = ("leaves", "enters") if self.dual else ("enters", "leaves")
        if self.chosen:
            return say("{} " + f"{first}. Which variable {second}, if any?", self.chosen)
        return say(f"Which variable {first}? Or is this the end?")

    @property
    def choices(self) -> tuple[str, ...]:
        if self.finished or self.pending:
            return ()
        return self.tableau.basis if bool(self.chosen) != self.dual else self.tableau.nonbasic

    def pick(self, name: str, arithmetic: bool = False) -> bool:
        tableau = self.tableau
        if not self.chosen:
            good = tableau.value(name) < 0 if self.dual else name in tableau.improving
            why = say("Each unit of {} {}", name, effect(tableau, name))
            why = say("{} is {}", name, tableau.value(name)) if self.dual else why
            self.chosen = name if good else None
            return self.marked(good, say("{}." if good else "{}, so that is no help.", why))
        pivot = (name, self.chosen) if self.dual else (self.chosen, name)
        if not tableau.entry(pivot[1], pivot[0]):
            return self.marked(False, say("The entry there is 0, so {} sets no limit.", name))
        if fault := fault_in(grid_of(tableau, self.layout, False), *pivot, tableau.artificials):
            after = tableau.pivot(*pivot)
            worst = min(after.basis, key=after.value)
            fall = say(" {} would fall to {}.", worst, after.value(worst))
            why = fault.why if self.dual or after.feasible else join([fault.why, fall])
            return self.marked(False, why)
        self.pending = pivot
        return self.marked(True, say("")) if arithmetic else self.pivot()

    def pivot(self) -> bool:
        assert self.pending
        after = self.tableau.pivot(*self.pending)
        step = Step(*self.pending, self.tableau, after, "own", self.dual)
        said = say("{} is now {}.", step.entering, step.after.value(step.entering))
        said = say("{} The pivot stalls.", said) if step.degenerate else said
        self.run.take(step)
        self.pending = None
        return self.marked(True, join([said, self._skip_to_a_choice()], " "))

    def declare(self, status: str) -> bool:
        tableau = self.tableau
        ending = self.run.snapshot.ending
        if not ending and not tableau.artificials:
            ending = proved_ending(tableau)
        if ending and ending.status == status:
            self.finished, self.chosen = True, None
            return self.marked(True, explain_ending(ending))
        if status == "infeasible" and tableau.feasible and not tableau.phase_one:
            return self.marked(False, say("This very point is feasible: no variable is below 0."))
        if self.step and not self.dual and tableau.feasible:
            name = self.chosen or self.step.entering
            if status == "unbounded" and (leaving := tableau.possible_leaving(name)):
                text = "{} cannot rise for ever: {} falls as it does."
                return self.marked(False, say(text, name, leaving[0]))
            return self.marked(False, say("Each unit of {} {}.", name, effect(tableau, name)))
        return self.marked(False, say("This tableau does not show that. Look at its values too."))

    def hint(self) -> None:
        """First where to look, and if asked again, what the rule would do."""
        self._hints += 1
        if self.pending:
            text = (
                "Divide the pivot row by the pivot. Subtract multiples of it to clear its column."
            )
        elif self.dual:
            text = (
                "A variable below 0 leaves. The ratio test runs along its row's negative entries."
            )
        elif self.chosen:
            text = "Which basic variables fall as it rises? Divide each one's value by its entry."
        else:
            text = "Look at the objective row. Would raising any nonbasic variable improve it?"
        self.feedback = say(text)
        if self._hints > 1 and self.chosen and not self.pending and self.tableau.feasible:
            ratios = self.tableau.ratios(self.chosen).items()
            each = listed(say("{} for {}", ratio, name) for name, ratio in ratios)
            self.feedback = say("The ratios are {}.", each) if each else say("Nothing falls.")
        elif self._hints > 1 and not self.pending:
            self.feedback = self.run.snapshot.words(self.layout)

    def marked(self, right: bool, words: Words) -> bool:
        self.feedback, self.mistakes = words, self.mistakes + (not right)
        self._hints *= not right
        return right
