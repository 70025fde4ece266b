"""The sentences between pivots: how a run gets its first tableau, and how each phase begins."""

from lpkit.notation.display_names import added_variables, objective_in_force
from lpkit.notation.grid import OBJECTIVE, arranged, grid_of
from lpkit.notation.layouts import Layout
from lpkit.problem.numbers import ONE
from lpkit.problem.rich_text import Label, Name, Words, counted, join, linear, listed, say
from lpkit.simplex.build_tableau import unit_columns
from lpkit.simplex.multipliers import redundant_rows
from lpkit.simplex.tableau import Tableau
from lpkit.views.explanations import explain_zj, row_operation


def explain_start(tableau: Tableau) -> list[Words]:
    """What was done to the problem. Nothing is said if it only got slacks."""
    form, said = tableau.form, list[Words]()
    turned = form.sense != form.original.sense  # which is left unsaid: a layout has its own sense
    for why, after in form.history[turned:]:
        if not any(row.slack for row in after.constraints):
            said.append(why)
    added = added_variables(tableau)
    helped = {row for row, kind, _ in added if kind == "artificial"}
    if surpluses := [name for _, kind, name in added if kind == "surplus"]:
        said.append(say("Subtract a surplus from each ≥ row: {}.", listed(surpluses)))
    rows = enumerate(zip(form.constraints, unit_columns(form).items(), strict=True), 1)
    negated = [
        say(str(i))
        for i, (row, (unit, sign)) in rows
        if (row.rhs < 0 if i in helped else sign < 0 and unit in tableau.basis)
    ]
    if negated:
        text = "Multiply row {} by −1." if len(negated) == 1 else "Multiply rows {} by −1."
        said.append(say(text, listed(negated)))
    slacks = [name for _, _, name in added]
    own = [name for name in tableau.basis if name not in slacks]
    columns = {b: [row.terms[b] for row in form.constraints if b in row.terms] for b in own}
    if solved := [b for b in own if columns[b] not in ([], [1])]:
        said.append(say("Solve the equations for {}, by elimination.", listed(solved)))
    return said + _dropping(len(redundant_rows(tableau)))


def _dropping(rows: int) -> list[Words]:
    return [say("Drop {}, which the others imply.", counted(rows, "row"))] if rows else []


def explain_phase_one(tableau: Tableau) -> Words:
    name, added = objective_in_force(tableau)[0], tableau.artificials
    if tableau.phase_one == "auxiliary":
        text = (
            "The start is not feasible, so {} loosens every row, and phase one maximises {} = −{}."
        )
        return say(text, added[0], name, added[0])
    if tableau.phase_one == "dual":
        text = "The objective row is not optimal, so phase one maximises {} = {}, whose row is."
        return say(text, name, linear((each, -ONE) for each in tableau.state.penalised[:12]))
    text = "Each row with no feasible basic variable gets an artificial one: {}."
    start = say(text, listed(added))
    if tableau.phase_one == "big-m":
        return say("{} The penalty is {} a unit: more than any number.", start, Label("M"))
    total = join(map(Name, added), " + ") if len(added) < 6 else say("their sum")
    return say("{} Phase one minimises {} = {}.", start, name, total)


def explain_clearing(tableau: Tableau, layout: Layout) -> Words:
    """From the objective as it is first written, to one with no basic variable in it."""
    grid = grid_of(tableau, layout).uncleared()
    basic = [name for name in grid.rows if grid.objective[name]]
    if layout.shows_costs:
        return explain_zj(layout)
    if layout.shape != "tableau":
        text = "The objective may hold no basic variable, so substitute for {} from the rows."
        return say(text, listed(basic))
    _, labels, numbers = arranged(grid, layout)
    row, label = numbers[OBJECTIVE], labels[OBJECTIVE]
    operations = [row_operation(row[name], say("row {}", name), label) for name in basic]
    text = "The objective row must be 0 under each basic variable. {}."
    return say(text, join(operations, ". "))


def explain_change_of_phase(before: Tableau, after: Tableau) -> Words:
    if not before.phase_one:
        return say("This basis is not feasible, so the next step is phase one.")
    if not after.phase_one and before.phase_one == "dual":
        return say("Phase one is over, and the true objective returns.")
    if after.phase_one or not before.feasible:
        return say("The method cannot go on from here, so it starts again from this basis.")
    words = say("With {} at 0 the point is feasible.", listed(before.artificials))
    if before.phase_one != "big-m":
        words = say("{} Drop what was added, and go on with the true objective.", words)
    return join([words, *_dropping(len(before.basis) - len(after.basis))], " ")
