"""A run as a sequence of moments, each a tableau and a sentence about it."""

from __future__ import annotations

from dataclasses import dataclass, replace

from lpkit.model.words import Words, counted, join, listed, say, tupled
from lpkit.simplex.reasons import effect, goal
from lpkit.simplex.run import Ending, Run, Status, Step
from lpkit.simplex.tableau import Tableau
from lpkit.views.algebra import dictionary_table
from lpkit.views.blocks import Block, Group, Heading
from lpkit.views.layouts import fits, grid, tableau_table, too_large

MOST_MOMENTS = 24


@dataclass(frozen=True)
class Moment:
    """A tableau, with the `step` about to be taken from it, or the `ending` that it shows."""

    tableau: Tableau
    pivots: int  # taken so far
    step: Step | None = None
    ending: Ending | None = None
    following: Tableau | None = None  # where the tableau changes with no pivot
    opens: bool = False  # whether phase one begins here
    by_hand: Step | None = None  # the user's pivot that has just ended the run here

    @property
    def title(self) -> Words:
        if self.ending and self.ending.status is Status.LIMIT:
            return say("After your pivot" if self.by_hand else "Stopped")
        if self.ending:
            return say(self.ending.status.title())
        if not self.step:
            return say("Phase one ends" if self.tableau.stage else "A feasible start is needed")
        notes = (
            ["phase one"] * (self.step.phase == 1)
            + ["dual"] * self.step.dual
            + ["by hand"] * (self.step.reason == "hand")
        )
        return say(f"Pivot {self.pivots + 1}" + f" ({', '.join(notes)})" * bool(notes))

    @property
    def words(self) -> Words:
        first = [opening(self.tableau)] if self.opens else []
        if self.step:
            return join([*first, self.step.why], " ")
        if self.ending and self.by_hand:
            unfinished = self.ending.status is Status.LIMIT
            return join([self.by_hand.why, *([] if unfinished else [verdict(self.ending)])], " ")
        if self.ending:
            return join([*first, verdict(self.ending)], " ")
        return _bridge(self.tableau, self.following or self.tableau)


def moments(run: Run) -> list[Moment]:
    found: list[Moment] = []
    at, opens = run.start, bool(run.start.stage)
    for count, step in enumerate([*run.steps, None]):
        tableau = step.before if step else run.ending.tableau
        if tableau is not at and tableau != at:
            found.append(Moment(at, count, following=tableau))
            opens = bool(tableau.stage)
        found.append(Moment(tableau, count, step, None if step else run.ending, opens=opens))
        at, opens = step.after if step else tableau, False
    if run.steps and run.steps[-1].reason == "hand" and run.steps[-1].after is run.ending.tableau:
        found[-1] = replace(found[-1], by_hand=run.steps[-1])
    return found


def opening(tableau: Tableau) -> Words:
    name, added = goal(tableau)[0], tableau.artificials
    if tableau.stage == "auxiliary":
        return say(
            "The start is not feasible, so {} loosens every row, and phase one maximises {} = −{}.",
            added[0],
            name,
            added[0],
        )
    if tableau.stage == "artificial":
        return say(
            "The start is not feasible, so phase one adds {} and minimises {} = {}.",
            listed(added),
            name,
            listed(added, " + ") if len(added) < 3 else say("their sum"),
        )
    if tableau.stage == "big-m":
        return say(
            "The start is not feasible, so add {}, at a penalty of {} "
            "a unit: more than any number.",
            listed(added),
            "M",
        )
    return say(
        "The objective row is not optimal, so {}, which is, stands in until the basis is feasible.",
        name,
    )


def _bridge(before: Tableau, after: Tableau) -> Words:
    if not before.stage:
        return say("This basis is not feasible, so the next step is phase one.")
    if not after.stage and before.stage == "stand-in":
        return say("Now the true objective returns.")
    if after.stage or not before.feasible:
        return say("Phase one cannot go on from here, so the method starts again from this basis.")
    dropped = len(before.basis) - len(after.basis)
    rows = say(" Drop {} too, which the others imply.", counted(dropped, "row")) if dropped else ""
    text = (
        "With {} at 0 the point is feasible. Drop what was added, and "
        "go on with the true objective.{}"
    )
    return say(text, listed(before.artificials), rows or say(""))


def point(tableau: Tableau) -> Words:
    x = tableau.x
    return listed((say("{} = {}", name, value) for name, value in x.items()), ", ", most=6)


def verdict(ending: Ending) -> Words:
    tableau, witness = ending.tableau, ending.witness
    name = goal(tableau)[0]
    if ending.status is Status.OPTIMAL:
        return say(
            "No variable improves the objective, so this is optimal: {} = {} at {}.",
            name,
            tableau.objective,
            point(tableau),
        )
    if ending.status is Status.UNBOUNDED and witness:
        return say(
            "Each unit of {} {}, and no basic variable falls to stop it. The problem is unbounded.",
            witness,
            effect(tableau, witness),
        )
    if ending.status is Status.INFEASIBLE and witness:
        return say(
            "{} is {}, and no variable in its row can raise it. The problem is infeasible.",
            witness,
            tableau.value(witness),
        )
    if ending.status is Status.INFEASIBLE:
        stuck = [
            say("{} = {}", a, tableau.value(a)) for a in tableau.artificials if tableau.value(a)
        ]
        return say(
            "Phase one can do no better than {}, short of 0. The problem is infeasible.",
            listed(stuck),
        )
    if ending.status is Status.CYCLING:
        text = (
            "The basis {} was here {} ago, so this rule goes round for "
            "ever. Bland's rule would not."
        )
        return say(text, tupled(tableau.basis, "{}"), counted(len(ending.cycle), "pivot"))
    where = "feasible" if tableau.feasible and not tableau.stage else "not feasible yet"
    return say(
        f"The run stops here, before a verdict. The point is {{}}, which is {where}.",
        point(tableau),
    )


def state_block(
    tableau: Tableau, notation: str, step: Step | None = None, witness: str | None = None
) -> Block:
    if not fits(tableau):
        return too_large(tableau)
    if notation == "dictionary":
        return dictionary_table(tableau)
    return tableau_table(grid(tableau, notation), step, witness)


def moment_block(moment: Moment, notation: str) -> Group:
    witness = moment.ending.witness if moment.ending else None
    return Group(
        [
            Heading(moment.title),
            state_block(moment.tableau, notation, moment.step, witness),
            moment.words,
        ]
    )


def run_blocks(run: Run, notation: str, most: int | None = MOST_MOMENTS) -> list[Block]:
    found = moments(run)
    if most is None or len(found) <= most:
        return [moment_block(moment, notation) for moment in found]
    gap = say(
        "… {} more steps. Each is in solution.steps, and lpkit.explore walks through them.",
        len(found) - 6,
    )
    return [
        *(moment_block(m, notation) for m in found[:4]),
        gap,
        *(moment_block(m, notation) for m in found[-2:]),
    ]
