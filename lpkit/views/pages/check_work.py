"""A student's tables, with the marks on them."""

from dataclasses import replace
from itertools import pairwise

from lpkit.analysis.check_work.marking import MarkedWork
from lpkit.analysis.check_work.matching import signs
from lpkit.notation.grid import VALUE, arranged
from lpkit.notation.layouts import Layout
from lpkit.problem.rich_text import Label, Name, Part, Words, counted, join, say
from lpkit.views.markup.blocks import Block, Cell, Group, Heading, heading, table
from lpkit.views.markup.page import Page, page_of
from lpkit.views.markup.style import rewritten, styled
from lpkit.views.pages.dictionary import dictionary_table


@page_of.register
def _(work: MarkedWork, layout: Layout) -> Page:
    count = len(work.mistakes)
    blocks: list[Block] = [Heading(counted(count, "mistake") if count else say("No mistakes"))]
    for k in range(len(work.tables)):
        kinds = {mistake.tableau - k for mistake in work.mistakes if mistake.tableau <= k}
        mark = "✗" if 0 in kinds else "✓ from your own numbers" if kinds else "✓"
        blocks.append(Group([heading(f"Tableau {k + 1} {mark}"), *marked_blocks(work, k)]))
    ending = "The last tableau shows no verdict yet: go on."
    if work.verdict:
        shows = "an optimum" if work.verdict == "optimal" else f"that the problem is {work.verdict}"
        ending = f"The last tableau shows {shows}" + (", on your numbers." if count else ".")
    return Page([*blocks, say(ending)])


def marked_blocks(work: MarkedWork, k: int) -> list[Block]:
    """Table k as it was written, and a sentence for each mistake in it."""
    (rows, _, _, labels, _), grid, wrong = work.tables[k]
    layout = work.layout
    headings, others, _ = arranged(grid, replace(layout, objective_column="own"))
    others |= arranged(grid, layout)[1]

    def name(key: str) -> Words:
        return {**headings, **others}.get(key) or say("{}", key)

    def written(row: str, column: str) -> Words:
        if not (cell := rows[row].get(column)) or "." in cell.text:
            return join([cell.text.replace("-", "−") if cell else ""])
        return styled((cell.value * signs(layout, grid.direction, row, column)).words, None)

    def marks(row: str, column: str, *_: object) -> frozenset[str]:
        return frozenset({"wrong"} if (row, column) in wrong else ())

    order = sorted(rows, key=lambda row: next(iter(rows[row].values())).row or 0)
    columns = max((list(cells) for cells in rows.values()), key=len)
    body: list[list[Part | Cell]] = []
    for row in order:
        cells = (Cell(written(row, column), marks(row, column)) for column in columns)
        body.append([Label(labels[row]) if row in labels else name(row), *cells])
    in_body = [row in grid.rows for row in order]
    lines = {r + 2 for r, (above, below) in enumerate(pairwise(in_body)) if above != below}
    value = columns.index(VALUE) + 1
    bars = frozenset({1, value + (value < len(columns))})
    drawn = replace(table(["", *map(name, columns)], body), lines=frozenset({1, *lines}), bars=bars)
    blocks: list[Block] = [
        dictionary_table(grid, layout, marks) if layout.shape == "dictionary" else drawn
    ]

    places = {(rows[r][c].row, rows[r][c].column): (r, c) for r, c in wrong}
    for mistake in (mistake for mistake in work.mistakes if mistake.tableau == k):
        if cell := places.get((mistake.row, mistake.column)):
            text = "Row {}, column {}: you have {}. {}"
            blocks.append(say(text, *map(name, cell), written(*cell), mistake.why))
        else:
            blocks.append(mistake.why)
    return list(rewritten(blocks, lambda p: Label(work.names.get(p, p)) if type(p) is Name else p))
