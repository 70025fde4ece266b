"""`check_work`: finding the layout and the first tableau under which the work makes most sense."""

from collections import Counter
from itertools import product
from typing import Any

from lpkit.analysis.check_work.first_tableaux import first_grids, first_tableaux, possible_layouts
from lpkit.analysis.check_work.marking import MarkedWork, Marker
from lpkit.errors import ReadError, TooLargeError
from lpkit.formats.tableau.cells import WrittenTable, written_tables
from lpkit.notation.layouts import Layout
from lpkit.problem.lp import LP
from lpkit.problem.numbers import clamped
from lpkit.simplex.build_tableau import tableau_size
from lpkit.simplex.tableau import Tableau
from lpkit.solver.solve import require_continuous

MOST_SIDE = 20


def check_work(problem: LP | Tableau, work: Any, layout: str | Layout | None = None) -> MarkedWork:
    """Mark hand-worked tableaux or dictionaries. One slip counts once.

    `work` is text with a blank line between tableaux, or a list of texts, nested lists or
    DataFrames. Headings are optional. With `layout=None` it is worked out from the numbers.

    The result shows the tables with their marks. It has `correct`, `finished` and `mistakes`,
    each with `tableau`, `kind`, `row`, `column`, `found`, `expected` and `why`.

    >>> work = [[[-3, 0, 0], [2, 1, 8]], [[0, "3/2", 10], [1, "1/2", 4]]]
    >>> check_work(lpkit.parse("max 3x; 2x <= 8"), work).mistakes[0].why
    'It should be 0 - (-3) × 4 = 12.'
    """
    return mark_tables(problem, written_tables(work), layout)


def mark_tables(
    start: LP | Tableau, tables: list[WrittenTable], layout: str | Layout | None
) -> MarkedWork:
    problem = start.problem if isinstance(start, Tableau) else require_continuous(start)
    if max(tableau_size(problem)) > MOST_SIDE:
        raise TooLargeError(f"check_work takes up to {MOST_SIDE} constraints and variables.")
    rows, markers, errors = tables[0].rows, list[Marker](), list[ReadError]()
    largest = max(clamped(abs(a.value.rest)) for row in rows for a in row.numbers)
    layouts = possible_layouts(layout, "".join(rows[0].words))
    for first in first_tableaux(start):
        for grid, each in product(first_grids(first, largest), layouts):
            try:
                markers.append(Marker(first, grid, each, tables[0]))
            except ReadError as error:
                errors.append(error)
    if not markers:  # blame a row whose length is the odd one out, if there is one
        lengths = Counter(len(row.numbers) for row in rows)
        rarity = {row.place: lengths[len(row.numbers)] for row in rows}
        raise min(errors, key=lambda error: rarity.get(str(error).partition(" has ")[0], 99))
    least, results, errors = min(marker.misses for marker in markers), list[MarkedWork](), []
    for marker in (marker for marker in markers if marker.misses < least + 0.5):
        try:
            results.append(marker.mark(tables))
        except ReadError as error:
            errors.append(error)
        if results and results[-1].correct:
            break
    if not results:
        raise errors[0]
    return min(results, key=lambda result: len(result.mistakes))
