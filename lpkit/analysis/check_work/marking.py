"""Following a student's tableaux from one to the next, and keeping the marks."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

from lpkit.analysis.check_work.arithmetic import Arithmetic, agrees
from lpkit.analysis.check_work.choices import fault_in, is_feasible, is_helped, verdict_of
from lpkit.analysis.check_work.matching import Reading, key, line_up, signs
from lpkit.analysis.check_work.moves import Move, after_move, outcomes, possible_moves, shapes
from lpkit.display import Displayable
from lpkit.errors import ReadError
from lpkit.formats.tableau.cells import WrittenTable
from lpkit.formats.tableau.parts import parts_in
from lpkit.notation.display_names import display_names
from lpkit.notation.grid import OBJECTIVE, VALUE, Z_COLUMN, Grid
from lpkit.notation.layouts import Layout
from lpkit.notation.number_style import number_style
from lpkit.problem.lp import LP
from lpkit.problem.rich_text import Label, Name, Words, join, listed, say
from lpkit.simplex.steps import Status
from lpkit.simplex.tableau import Tableau


@dataclass(frozen=True)
class Mistake:
    """`tableau`, `row` and `column` count from 0. A choice has no cell, and its `found` and
    `expected` are names."""

    tableau: int
    kind: str  # "setup", "entering", "leaving" or "arithmetic"
    row: int | None
    column: int | None
    found: Fraction | str | None
    expected: Fraction | str | None
    why: Words


class MarkedTable(NamedTuple):
    reading: Reading
    grid: Grid  # the student's numbers
    wrong: set[tuple[str, str]]  # by row and column


@dataclass(frozen=True, repr=False)
class MarkedWork(Displayable):
    problem: LP
    layout: Layout
    mistakes: tuple[Mistake, ...]
    verdict: Status | None  # what the last tableau shows
    tables: tuple[MarkedTable, ...]
    names: Mapping[str, str]  # what the student calls each variable

    @property
    def correct(self) -> bool:
        return not self.mistakes

    @property
    def finished(self) -> bool:
        return self.verdict is not None


class Marker:
    """It keeps three tracks: the student's `own` numbers, the same as they were `rounded`, and
    the `true` ones. A number or a choice that is right on any of them is right."""

    def __init__(self, start: Tableau, grid: Grid, layout: Layout, first: WrittenTable) -> None:
        self.start, self.layout = start, layout
        self.own = self.rounded = self.true = grid
        self.phase_one, self.uncleared = not start.has_own_objective, False
        self.names = {key(name): name for name in grid.variables if name in start.problem.variables}
        self.columns = grid.variables if layout.shape == "tableau" else list(grid.nonbasic)
        self.mistakes, self.tables, self.rounding = list[Mistake](), list[MarkedTable](), 0.0
        moves = [Move(), Move(uncleared=True)] if grid != grid.uncleared() else [Move()]
        self.misses, self._move, self._reading = self._best(first, moves)

    def mark(self, tables: list[WrittenTable]) -> MarkedWork:
        self.names, first = self._reading.names, tables[0]
        words = [*(word for row in first.rows for word in row.words), *first.headings]
        self.shown = display_names(self.start, self.layout)
        self.shown |= {self.names[key(word)]: word for word in words if key(word) in self.names}
        for table in tables:
            errors = (a.error for row in table.rows for a in row.numbers if a.error < 0.05)
            self.rounding = max([self.rounding, *errors])
            if self.tables:
                moves = possible_moves(self.own, self.true, self.start, self.phase_one)
                _, self._move, self._reading = self._best(table, moves)
            self._mark(self._move, self._reading)
        verdict = verdict_of(self.own, self.start.artificials, self.phase_one)
        marks = tuple(self.mistakes), None if self.uncleared else verdict, tuple(self.tables)
        return MarkedWork(self.start.problem, self.layout, *marks, self.shown)

    def _best(self, table: WrittenTable, moves: Iterable[Move]) -> tuple[float, Move, Reading]:
        """The move whose outcome is nearest to the table."""
        found, errors, layout, first = [], [], self.layout, not self.tables
        sources = [self.own] if self.own == self.true else [self.true, self.own]
        known = [word for word in table.headings if key(word) in self.names]
        for move in moves:
            for after in outcomes(sources, move, self.start):
                added = () if first else self.start.artificials
                for grid, columns in shapes(after, move, self.columns, layout, added):
                    try:
                        parts = parts_in(table, layout, len(grid.rows), len(columns), known)
                    except ReadError as error:
                        errors.append(error)
                        continue
                    reading = line_up(parts, layout, grid, columns, self.names, first)
                    misses = reading.misses + 0.1 * len(self._stale(reading))
                    found.append((0.05 + 9 * misses if move.pivots[1:] else misses, move, reading))
                    if not found[-1][0]:
                        return found[-1]
        if not found:
            raise errors[0]
        return min(found, key=lambda each: each[0])

    def _stale(self, reading: Reading) -> dict[str, str]:
        """The labels that name some other variable than their row's."""
        labels = reading.labels.items()
        return {b: label for b, label in labels if self.names.get(key(label), b) != b}

    def _mark(self, move: Move, reading: Reading) -> None:
        pivot = move.pivots[0] if len(move.pivots) == 1 else None
        before = self._before_pivots(move, reading)
        if pivot:
            usable = [grid for grid in before if grid.rows[pivot[1]][pivot[0]].rest]
            before = [grid if grid in usable else usable[0] for grid in before]
            self._mark_choice(before, *pivot)
        after = [after_move(grid, Move(pivots=move.pivots), self.start) for grid in before]
        tracks = [grid or next(filter(None, after)) for grid in after]
        arithmetic = Arithmetic(reading, self.layout, tracks, before, pivot, self.rounding)
        self.own, self.rounded = arithmetic.mark()
        self.true, self.columns = tracks[1].cleared(), reading.columns
        self.phase_one, self.uncleared = self.phase_one and not move.phase_two, move.uncleared

        for row, (column, *_), expected, why in arithmetic.slips:
            cell = reading.rows[row][column]
            sign = signs(self.layout, self.own.direction, row, column)
            numbers = (cell.value * sign).plain, (expected * sign).plain
            kind = "arithmetic" if self.tables else "setup"
            self._add(kind, why, *numbers, cell.row, cell.column)
        for basic, label in self._stale(reading).items():
            if not any(mistake.found == label for mistake in self.mistakes):
                why = say("The row labelled {} is now that of {}.", Label(label), basic)
                self._add("setup", why, label, self._called(basic), reading.rows[basic][VALUE].row)
        wrong = {(slip.row, column) for slip in arithmetic.slips for column in slip.cells}
        self.tables.append(MarkedTable(reading, self.rounded, wrong))

    def _before_pivots(self, move: Move, reading: Reading) -> list[Grid]:
        """The own, true and rounded tracks, with the objective row that this table rests on."""
        tracks = [self.own, self.true, self.rounded]
        if move.phase_two and is_helped(self.own, self.start.artificials):
            self._add("setup", say("Phase one is not over: an artificial variable is above 0."))
        if self.uncleared:
            hasty = after_move(self.own, move, self.start) if move.pivots else None
            row = {k: a for k, a in reading.rows[OBJECTIVE].items() if k != Z_COLUMN}
            if hasty and all(agrees(a, hasty.objective[k]) for k, a in row.items()):
                text = "Before a pivot, the objective row must be made 0 under each basic variable."
                self._add("setup", say(text))
            else:
                tracks = [grid.cleared() for grid in tracks]
        return [after_move(grid, move._replace(pivots=()), self.start) or grid for grid in tracks]

    def _mark_choice(self, tracks: list[Grid], entering: str, leaving: str) -> None:
        faults = [fault_in(grid, entering, leaving, self.start.artificials) for grid in tracks]
        # No rule says how to come back from a wrong pivot that left the region.
        lost = not is_feasible(tracks[1]) and any(m.kind == "leaving" for m in self.mistakes)
        if faults[0] and all(faults) and not lost:
            kind, right, why = faults[0]
            chosen, verb = (entering, "entered") if kind == "entering" else (leaving, "left")
            if right:
                why = say("{} {} should have " + verb + ".", why, listed(right, " or "))
            self._add(kind, why, self._called(chosen), self._called(right[0]) if right else None)

    def _called(self, name: str) -> str:
        return str(self.shown.get(name, name))

    def _add(
        self,
        kind: str,
        why: Words,
        found: Fraction | str | None = None,
        expected: Fraction | str | None = None,
        row: int | None = None,
        column: int | None = None,
    ) -> None:
        number = number_style(why.parts, self.start.problem)
        why = join(Label(self._called(p)) if type(p) is Name else number(p) for p in why.parts)
        self.mistakes.append(Mistake(len(self.tables), kind, row, column, found, expected, why))
