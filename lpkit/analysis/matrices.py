"""A basis, and a pivot, in the language of matrices."""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction

from lpkit.display import Shown
from lpkit.errors import UsageError, one_of
from lpkit.model.numbers import ZERO
from lpkit.simplex.run import Step
from lpkit.simplex.tableau import Tableau

Vector = tuple[Fraction, ...]
Matrix = tuple[Vector, ...]

# Each text's sense, and the sign that its y has in  y = ± B⁻ᵀc_B.
_CONVENTIONS = {
    "textbook": (None, 1),
    "kun": ("max", 1),
    "sedgewick": ("max", 1),
    "kolter": ("min", -1),
    "ye": ("min", 1),
}


@dataclass(frozen=True, repr=False)
class MatrixForm(Shown):
    """For the equalities Ax = b, with the objective turned to `sense`."""

    sense: str
    sign: int
    variables: tuple[str, ...]
    basis: tuple[str, ...]  # the order of B's columns, and of the rows of its inverse
    B: Matrix
    inverse: Matrix
    values: Vector  # B⁻¹b
    y: Vector
    reduced_costs: Vector  # one for each of `variables`
    step: Step | None
    direction: Vector  # −B⁻¹a for the step's entering column a


def matrix_form(state: Tableau | Step, layout: str = "textbook") -> MatrixForm:
    """The basis matrix, its inverse, y and the reduced costs, with the signs of `layout`.

    For a step, also the direction d and the Sherman–Morrison update of the inverse.
    """
    step, tableau = (state, state.before) if isinstance(state, Step) else (None, state)
    if not isinstance(tableau, Tableau):
        raise UsageError("matrix_form takes a tableau or a step, such as solution.steps[0].")
    if tableau.stage:
        raise UsageError("matrix_form shows the problem's own columns. Choose a step of phase two.")
    sense, sign = _CONVENTIONS[one_of("layout", layout, _CONVENTIONS)]
    sense = sense or tableau.problem.sense
    turn = 1 if sense == "max" else -1
    dropped = tableau.redundant
    kept = [i for i in range(len(tableau.form.lines)) if i not in dropped]

    def multipliers(basic: str | None, factor: int = 1) -> Vector:
        found = tableau.multipliers(basic)
        return tuple(factor * found[i] for i in kept)

    basis = tableau.basis
    return MatrixForm(
        sense,
        sign,
        tableau.variables,
        basis,
        tuple(tuple(tableau.form.lines[i].terms.get(name, ZERO) for name in basis) for i in kept),
        tuple(map(multipliers, basis)),
        tuple(map(tableau.value, basis)),
        multipliers(None, turn * sign),
        tuple(turn * tableau.gain(name) for name in tableau.variables),
        step,
        tuple(-a for a in tableau.column(step.entering).values()) if step else (),
    )
