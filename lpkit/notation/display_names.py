"""How names are written: subscripts, and what the objective is called."""

import re
from collections import Counter
from dataclasses import replace

from lpkit.notation.layouts import Layout
from lpkit.problem.lp import LP
from lpkit.problem.names import fresh, numbering
from lpkit.simplex.phase_one import hidden_name
from lpkit.simplex.tableau import Tableau


def name_parts(name: str) -> tuple[str, str, int] | None:
    """A name that reads as mathematics, as its letter, subscript and primes: x1, s_corn, x2'."""
    letter, below = "[A-Za-zζ]\u0304?", "([0-9]+|(?<=[cz])j|(?<=c)B)|_([A-Za-z][A-Za-z0-9_]*)"
    match = re.fullmatch(f"({letter})(?:{below})?('*)", name)
    return (match[1], match[2] or match[3] or "", len(match[4])) if match else None


def objective_name(problem: LP, name: str = "") -> str:
    """The author's name for the objective, or z; or else `name`. Marked if that is taken."""
    taken = (*problem.variables, problem.objective_name * bool(name))
    name = name or problem.objective_name or "z"
    while name in taken:
        name = name.upper() if name.islower() else name + "'"
    return name


def objective_in_force(tableau: Tableau) -> tuple[str, int]:
    """What the objective in force is called, and whether it should rise (1) or fall (−1)."""
    if tableau.has_own_objective:
        return objective_name(tableau.problem), tableau.problem.direction
    return objective_name(tableau.problem, "w"), -1 if tableau.phase_one == "artificial" else 1


def retired_artificials(tableau: Tableau) -> dict[str, str]:
    """After big M's artificial variables have left: the hidden column of each, by name."""
    prefix = hidden_name("", "big-m")
    hidden = [] if tableau.phase_one else [c for c in tableau.state.columns if c.startswith(prefix)]
    return {c.removeprefix(prefix): c for c in sorted(hidden, key=lambda c: (len(c), c))}


def added_variables(tableau: Tableau) -> list[tuple[int, str, str]]:
    """The row, kind and name of each slack, surplus and artificial variable, row by row."""
    added = [
        (i, "slack" if row.terms[row.slack] > 0 else "surplus", row.slack)
        for i, row in enumerate(tableau.form.constraints, 1)
        if row.slack
    ]
    if tableau.phase_one != "auxiliary":
        for name in (*tableau.artificials, *retired_artificials(tableau)):
            added.append((int(name.strip("a_")), "artificial", name))
    return sorted(added, key=lambda entry: entry[0])


def display_names(tableau: Tableau, layout: Layout) -> dict[str, str]:
    """What `layout` calls the objective and the added variables, by the name that programs use."""
    problem, added = tableau.problem, added_variables(tableau)
    stem, numbers = numbering(problem.variables) or ("", [])
    # After x11, …, x34 a slack x35 would look like one more route.
    in_a_run = bool(numbers) and max(numbers) <= len(numbers)
    kept = {*problem.variables, *tableau.form.bounds} - {name for _, _, name in added}
    names = {}
    if not problem.objective_name:
        names[objective_name(problem)] = objective_name(problem, layout.objective)
    taken, counts = {*kept, *names.values(), problem.objective_name}, Counter[str]()
    for row, kind, name in added:
        pattern = getattr(layout, kind) or layout.slack * (kind == "surplus")
        if "{next}" in pattern:
            pattern = pattern.replace("x", stem, 1) if in_a_run else ""
        if not pattern and not in_a_run and kind != "artificial" and not name.startswith("s_"):
            pattern = "s{count}"
        counts.update([pattern, "next"] if "{next}" in pattern else [pattern])
        following = max(numbers, default=0) + counts["next"]
        shown = pattern.format(count=counts[pattern], row=row, next=following)
        names[name] = fresh(shown or name, taken, "'")
    return names


def with_objective_name(problem: LP, layout: Layout) -> LP:
    """For a picture, which should call the objective what the table does."""
    name = problem.objective_name or objective_name(problem, layout.objective)
    return replace(problem, objective_name=name)
