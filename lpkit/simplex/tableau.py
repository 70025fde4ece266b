"""The tableau: one basis of one problem, immutable and exact.

Inside, every problem is a maximisation, and only the nonbasic columns are stored. An
equality has no slack to carry its price, so it gets a hidden *marker* column that never
enters. Every dual can then be read from the objective row.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, Literal

from lpkit.display import Shown
from lpkit.errors import PivotError, TooLargeError, one_of
from lpkit.model.names import Values
from lpkit.model.numbers import ZERO, is_two_sided
from lpkit.model.problem import LP, require_problem
from lpkit.model.standard import StandardForm, standard_form
from lpkit.model.words import listed
from lpkit.simplex.rows import Row

MAX_ENTRIES = 100_000

Tick = Callable[[], None]  # called between the pivots of a long job, so that it can be stopped
Stage = Literal["auxiliary", "artificial", "big-m", "stand-in"]
"""Which objective guides phase one."""


@dataclass(frozen=True, init=False, repr=False, eq=False)
class Tableau(Shown):
    """The equations of `problem`, solved for the variables in `basis`.

    With no basis given it takes the slacks, and for an equality a variable that appears
    nowhere else, or failing that the first that will do. The basis need not be feasible.

    >>> from lpkit import examples
    >>> Tableau(examples.kun).pivot("x1", "x4")
       | x1  x2  x3  x4 | value
    ---+----------------+------
    z  |  0  -5   0   3 |     3
    ---+----------------+------
    x3 |  0   3   1  -1 |     3
    x1 |  1  -1   0   1 |     1
    """

    form: StandardForm
    variables: tuple[str, ...]  # every column, in the order shown
    basis: tuple[str, ...]  # in row order
    stage: Stage | None
    _columns: tuple[str, ...]  # the nonbasic variables and markers, in the order stored
    _rows: tuple[Row, ...]
    _goals: tuple[Row, ...]  # phase one's objective if there is one, then the problem's

    def __init__(self, problem: LP, basis: Iterable[str] | None = None) -> None:
        start = blank(problem)
        tableau = start.completed() if basis is None else _at_basis(start, basis)
        if tableau.open_rows:
            raise PivotError(
                "The equalities contradict one another, so there is no basis. "
                "lpkit.conflict(problem) shows which ones to change."
            )
        self.__dict__.update(tableau.__dict__)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Tableau) and self._identity() == other._identity()

    def __hash__(self) -> int:
        return hash(self._identity())

    def _identity(self) -> tuple[object, ...]:
        return self.basis, self.variables, self.stage, self.problem

    def _with(self, **changes: Any) -> Tableau:
        tableau = object.__new__(Tableau)
        tableau.__dict__.update(self.__dict__, **changes)
        return tableau

    # Reading

    @property
    def problem(self) -> LP:
        return self.form.original

    @property
    def nonbasic(self) -> tuple[str, ...]:
        basic = set(self.basis)
        return tuple(name for name in self.variables if name not in basic)

    @property
    def objective(self) -> Fraction:
        """The problem's objective at this basis, in its own sense."""
        tops, bottom = self._goals[-1]
        return Fraction(self.problem.direction * tops[-1], bottom)

    @property
    def values(self) -> Values:
        """The value of every column, slacks included."""
        return Values("variable", self.variables, map(self.value, self.variables))

    @property
    def x(self) -> Values:
        """The same point in the user's variables."""
        return self.form.recover(self.values)

    @property
    def feasible(self) -> bool:
        return all(row.tops[-1] >= 0 for row in self._rows)

    @property
    def improving(self) -> tuple[str, ...]:
        """The variables with a positive gain, in column order."""
        tops = self._goals[0].tops
        better = {name for name, top in zip(self._columns, tops, strict=False) if top < 0}
        return tuple(name for name in self.variables if name in better)

    def gain(self, name: str) -> Fraction:
        """How much one unit of `name` improves the objective (in phase one, that phase's)."""
        return self.gains(name)[0]

    def column(self, name: str) -> Values:
        """How fast each basic variable falls as `name` rises."""
        if name in self.basis:
            return Values("basic variable", self.basis, (Fraction(b == name) for b in self.basis))
        k = self._position(name)
        return Values("basic variable", self.basis, (row.entry(k) for row in self._rows))

    def ratios(self, name: str) -> Values:
        """For each basic variable that falls, how far `name` can rise before it is zero."""
        k = self._position(name)
        ratios = {
            basic: Fraction(row.tops[-1], row.tops[k])
            for basic, row in zip(self.basis, self._rows, strict=True)
            if row.tops[k] > 0
        }
        return Values("falling variable", ratios, ratios.values())

    def pivot(self, entering: str, leaving: str) -> Tableau:
        """The tableau with `entering` in the basis, in the row that `leaving` had."""
        k = self._position(entering)
        if leaving not in self.basis:
            one_of("variable", leaving, self.variables)
            raise PivotError(
                f"{leaving} is not basic. Choose {listed(self.basis, ' or ')} to leave."
            )
        i = self.basis.index(leaving)
        if not self._rows[i].tops[k]:
            raise PivotError(
                f"The entry in row {leaving}, column {entering} is 0, and a pivot divides by it. "
                "Choose an entry that is not 0."
            )
        solved = self._rows[i].solved_for(k)
        rows = [
            solved if r == i else row.substituted(k, solved) for r, row in enumerate(self._rows)
        ]
        return self._with(
            basis=(*self.basis[:i], entering, *self.basis[i + 1 :]),
            _columns=(*self._columns[:k], leaving, *self._columns[k + 1 :]),
            _rows=tuple(rows),
            _goals=tuple(goal.substituted(k, solved) for goal in self._goals),
        )

    # What follows serves the rest of lpkit, and is not part of the public interface.

    def _position(self, name: str) -> int:
        if name in self._columns:
            return self._columns.index(name)
        one_of("variable", name, self.variables)
        raise PivotError(
            f"{name} is already basic. Choose {listed(self.nonbasic, ' or ')} to enter."
        )

    def blocking(self, name: str) -> list[str]:
        """The ratio test: the basic variables with the least ratio, in row order."""
        k = self._position(name)
        tied, top, bottom = list[str](), 1, 0  # the least ratio so far is top / bottom
        for basic, (tops, _) in zip(self.basis, self._rows, strict=True):
            if tops[k] > 0 and (excess := tops[-1] * bottom - top * tops[k]) <= 0:
                tied, top, bottom = [*tied, basic] if excess == 0 else [basic], tops[-1], tops[k]
        return tied

    def value(self, name: str) -> Fraction:
        return self._rows[self.basis.index(name)].entry(-1) if name in self.basis else ZERO

    def entry(self, basic: str, name: str) -> Fraction:
        if name not in self._columns:
            return Fraction(basic == name)
        return self._rows[self.basis.index(basic)].entry(self._columns.index(name))

    def gains(self, name: str) -> tuple[Fraction, ...]:
        """The gain in each objective in force: with big M, its multiple of M and the rest."""
        goals = self._goals if self.stage == "big-m" else self._goals[:1]
        if name in self.basis:
            return (ZERO,) * len(goals)
        k = self._position(name)
        return tuple(Fraction(-goal.tops[k], goal.bottom) for goal in goals)

    @property
    def score(self) -> Fraction:
        """The value of whatever is being maximised now."""
        return self._goals[0].entry(-1)

    @property
    def artificials(self) -> tuple[str, ...]:
        return tuple(name for name in self.variables if name not in self.form.bounds)

    @property
    def open_rows(self) -> tuple[str, ...]:
        """The markers of equalities that have no basic variable yet."""
        return tuple(name for name in self.basis if _is_marker(name))

    @property
    def redundant(self) -> tuple[int, ...]:
        """The lines of the standard form that follow from the others, and were dropped."""
        present = {*self.basis, *self._columns}
        return tuple(i for i, (name, _) in enumerate(_units(self.form)) if name not in present)

    def multipliers(self, basic: str | None = None) -> list[Fraction]:
        """The multiples of the standard form's rows that add up to the row of `basic`, or
        by default to the objective row: there they are the prices."""
        row = self._goals[0] if basic is None else self._rows[self.basis.index(basic)]
        tops = dict(zip(self._columns, row.tops, strict=False)) | {basic or "": row.bottom}
        return [Fraction(sign * tops.get(name, 0), row.bottom) for name, sign in _units(self.form)]

    def mirrored(self) -> Tableau:
        """The dual's tableau: this one's negative transpose, under the same names."""
        names, goal = self.nonbasic, self._goals[0]
        rows = [
            Row.of([*(-row.entry(k) for row in self._rows), goal.entry(k)])
            for k in map(self._position, names)
        ]
        costs = Row.of([*(row.entry(-1) for row in self._rows), -self.score])
        return self._with(
            basis=names, _columns=self.basis, _rows=tuple(rows), _goals=(costs,), stage=None
        )

    # Changing

    def with_column(self, name: str, entries: Mapping[str, int], first: bool = False) -> Tableau:
        """With an artificial variable that has these entries, by row."""
        rows = zip(self.basis, self._rows, strict=True)
        return self._with(
            variables=(name, *self.variables) if first else (*self.variables, name),
            _columns=(name, *self._columns),
            _rows=tuple(row.prefixed(entries.get(basic, 0)) for basic, row in rows),
            _goals=tuple(goal.prefixed(0) for goal in self._goals),
        )

    def guided(self, stage: Stage, penalised: Sequence[str]) -> Tableau:
        """In phase one: for now, maximise minus the sum of the `penalised` variables."""
        basic = [row for name, row in zip(self.basis, self._rows, strict=True) if name in penalised]
        own = [Fraction(name in penalised) for name in self._columns] + [ZERO]
        goal = Row.of([a - sum(row.entry(k) for row in basic) for k, a in enumerate(own)])
        return self._with(stage=stage, _goals=(goal, self._goals[-1]))

    def unguided(self) -> Tableau:
        """In phase two: without phase one's objective and its nonbasic artificial variables."""
        gone = set(self.artificials)
        keep = [k for k, name in enumerate(self._columns) if name not in gone]
        return self._with(
            stage=None,
            variables=tuple(self.form.bounds),
            _columns=tuple(self._columns[k] for k in keep),
            _rows=tuple(row.keeping(keep) for row in self._rows),
            _goals=(self._goals[-1].keeping(keep),),
        )

    def replacement(self, basic: str) -> str | None:
        """The first of the problem's own variables that can take over the row of `basic`."""
        return next((name for name in self.form.bounds if self.entry(basic, name)), None)

    def without_row(self, basic: str) -> Tableau:
        """Without a row that says 0 = 0."""
        tableau, i = self, self.basis.index(basic)
        if not _is_marker(basic):  # the marker that goes with the row records which one it was
            markers = filter(_is_marker, self._columns)
            tableau = self.pivot(next(name for name in markers if self.entry(basic, name)), basic)
        return tableau._with(
            basis=tableau.basis[:i] + tableau.basis[i + 1 :],
            _rows=tableau._rows[:i] + tableau._rows[i + 1 :],
        )

    def moved_to(self, wanted: Sequence[str], tick: Tick = lambda: None) -> Tableau:
        """With as many of `wanted` in the basis as are independent."""
        tableau = self
        for name in wanted:
            if name not in tableau.basis:
                tick()
                rows = [b for b in tableau.basis if b not in wanted and tableau.entry(b, name)]
                if rows:
                    tableau = tableau.pivot(name, max(rows, key=_is_marker))
        return tableau

    def completed(self, tick: Tick = lambda: None) -> Tableau:
        """With a basic variable in every row. Only a row that says 0 = 1 stays open."""
        tableau = self
        for marker in self.open_rows:
            tick()
            if name := tableau.replacement(marker):
                tableau = tableau.pivot(name, marker)
            elif not tableau.value(marker):
                tableau = tableau.without_row(marker)
        return tableau


def _is_marker(name: str) -> bool:
    return name.startswith("\0")


def _units(form: StandardForm) -> list[tuple[str, int]]:
    """For each line, the variable whose column is ± that unit vector, and the sign."""
    return [
        (line.slack, line.terms[line.slack].numerator) if line.slack else (f"\0{i}", 1)
        for i, line in enumerate(form.lines)
    ]


def size(problem: LP) -> tuple[int, int]:
    """About how many rows and nonbasic columns the problem's tableau has."""
    doubled = sum(map(is_two_sided, problem.ends))
    return len(problem.rows) + doubled, len(problem.variables)


def blank(problem: LP) -> Tableau:
    """The equations as given. An equality's row is open unless it holds a basic variable."""
    m, n = size(require_problem(problem))
    if m * n > MAX_ENTRIES:
        raise TooLargeError(
            f"This tableau would have {m:,} rows and {n:,} columns, and the limit is "
            f"{MAX_ENTRIES:,} entries. Solve with method='revised' or method='highs'."
        )
    form = standard_form(problem)
    units = _units(form)
    slacks = {name for name, _ in units}
    columns = tuple(name for name in form.bounds if name not in slacks)
    rows = []
    for line, (_, sign) in zip(form.lines, units, strict=True):
        row = Row.of([*(line.terms.get(name, ZERO) for name in columns), line.limits[0] or ZERO])
        rows.append(row if sign > 0 else Row(tuple(-a for a in row.tops), row.bottom))
    tableau = object.__new__(Tableau)._with(
        form=form,
        variables=tuple(form.bounds),
        basis=tuple(name for name, _ in units),
        stage=None,
        _columns=columns,
        _rows=tuple(rows),
        _goals=(Row.of([*(form.costs[name] for name in columns), -form.constant]),),
    )
    uses = Counter(name for line in form.lines for name in line.terms)
    for marker in tableau.open_rows:
        line = form.lines[tableau.basis.index(marker)]
        side = line.limits[0] or ZERO
        alone = [name for name, a in line.terms.items() if a * side >= 0 and uses[name] == 1]
        if alone:  # the one most like a slack: no cost, coefficient 1, furthest right
            name = max(alone[::-1], key=lambda name: (not form.costs[name], line.terms[name] == 1))
            tableau = tableau.pivot(name, marker)
    return tableau


def _at_basis(start: Tableau, basis: Iterable[str]) -> Tableau:
    if isinstance(basis, str) or not isinstance(basis, Iterable):
        raise PivotError(f"The basis is {basis!r}. Give a list of names, such as ['x1', 'x2'].")
    names = [one_of("variable", name, start.variables) for name in basis]
    for name in names:
        if names.count(name) > 1:
            raise PivotError(f"{name} is in the basis twice. Name each variable once.")
    tableau = start.moved_to(names).completed()
    if tableau.open_rows:
        return tableau
    if len(names) != len(tableau.basis):
        raise PivotError(
            f"A basis of this problem has {len(tableau.basis)} variables, one for each independent "
            f"row, but {len(names)} were given. Choose from {listed(start.variables, most=12)}."
        )
    for name in names:
        if name not in tableau.basis:
            other = next(basic for basic in tableau.basis if basic not in names)
            raise PivotError(
                f"The basis is singular: the column of {name} depends on the others. "
                f"Replace it, for instance by {other}."
            )
    rows = dict(zip(tableau.basis, tableau._rows, strict=True))
    return tableau._with(basis=tuple(names), _rows=tuple(rows[name] for name in names))
