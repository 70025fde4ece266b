"""Learn and explore linear programming, with an exact simplex solver that shows its work.

>>> import lpkit
>>> problem = lpkit.parse("max 3x + 2y; x + 2y <= 4; x - y <= 1")
>>> lpkit.solve(problem).x
{'x': 2, 'y': 1}

The names in `__all__` are the public interface; docs/interface.md describes them. Each is
loaded on first use, so that a small solve waits for no plotting or widget library.
"""

from __future__ import annotations

from importlib import import_module
from typing import TYPE_CHECKING, Any

from lpkit.display import Shown as _Shown

__version__ = "0.1.0"

if TYPE_CHECKING:
    from lpkit import examples, models
    from lpkit.analysis.barrier import central_path
    from lpkit.analysis.branching import branch_and_bound
    from lpkit.analysis.conflict import conflict
    from lpkit.analysis.corners import basic_solutions
    from lpkit.analysis.cuts import gomory_cuts
    from lpkit.analysis.exercises import exercise
    from lpkit.analysis.matrices import matrix_form
    from lpkit.analysis.points import check, round_to_corner
    from lpkit.errors import LPError, LPWarning
    from lpkit.formats.files import read, write
    from lpkit.formats.typed import parse
    from lpkit.model.problem import LP
    from lpkit.model.standard import standard_form
    from lpkit.simplex.run import Status, Step
    from lpkit.simplex.solution import Solution
    from lpkit.simplex.tableau import Tableau
    from lpkit.simplex.tolerances import Tolerances
    from lpkit.solver import solve
    from lpkit.views.frames import frame
    from lpkit.views.handouts import export
    from lpkit.views.plots import plot
    from lpkit.views.ranges import sensitivity
    from lpkit.views.showing import dictionary, row_operations, show, slackness, substitution
    from lpkit.widgets.comparer import compare
    from lpkit.widgets.explorer import explore
    from lpkit.widgets.trainer import practice
    from lpkit.widgets.tuner import what_if

__all__ = [
    "LP", "LPError", "LPWarning", "Solution", "Status", "Step", "Tableau", "Tolerances",
    "basic_solutions", "branch_and_bound", "central_path", "check", "compare", "conflict",
    "dictionary", "examples", "exercise", "explore", "export", "frame", "gomory_cuts",
    "matrix_form", "models", "parse", "plot", "practice", "read", "round_to_corner",
    "row_operations", "sensitivity", "show", "slackness", "solve", "standard_form",
    "substitution", "what_if", "write",
]  # fmt: skip

_HOMES = {
    "analysis.barrier": "central_path",
    "analysis.branching": "branch_and_bound",
    "analysis.conflict": "conflict",
    "analysis.corners": "basic_solutions",
    "analysis.cuts": "gomory_cuts",
    "analysis.exercises": "exercise",
    "analysis.matrices": "matrix_form",
    "analysis.points": "check round_to_corner",
    "errors": "LPError LPWarning",
    "formats.files": "read write",
    "formats.typed": "parse",
    "model.problem": "LP",
    "model.standard": "standard_form",
    "simplex.run": "Status Step",
    "simplex.solution": "Solution",
    "simplex.tableau": "Tableau",
    "simplex.tolerances": "Tolerances",
    "solver": "solve",
    "views.frames": "frame",
    "views.handouts": "export",
    "views.plots": "plot",
    "views.ranges": "sensitivity",
    "views.showing": "dictionary row_operations show slackness substitution",
    "widgets.comparer": "compare",
    "widgets.explorer": "explore",
    "widgets.trainer": "practice",
    "widgets.tuner": "what_if",
}

if not TYPE_CHECKING:  # or a type checker would accept any misspelt name

    def __getattr__(name: str) -> Any:
        if name in ("examples", "models"):
            return import_module(f"lpkit.{name}")
        for home, names in _HOMES.items():
            if name in names.split():
                globals()[name] = getattr(import_module(f"lpkit.{home}"), name)
                return globals()[name]
        raise AttributeError(f"module 'lpkit' has no attribute {name!r}")


def __dir__() -> list[str]:
    return [*__all__, "__version__"]


_Shown._render = lambda thing: import_module("lpkit.views.showing").render(thing)
