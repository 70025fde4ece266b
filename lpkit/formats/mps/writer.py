"""Writing MPS, in the part of the format that other solvers agree on."""

from collections.abc import Iterator
from fractions import Fraction

from lpkit.formats.lossy_writing import Fitter
from lpkit.problem.lp import LP

_BAD_IN_MPS = r"(?i)\s|^(?=[*$]|'?marker'?$)"


def write_mps(problem: LP) -> str:
    fit = Fitter(problem, "MPS", _BAD_IN_MPS)
    if problem.sense == "max":
        fit.cautions["sense"] = (
            "Not every solver reads a maximum from MPS: CBC minimises it unless given -max, and "
            "GLPK refuses it. For them, write an .lp file."
        )
    return fit.finish(_mps_lines(problem, fit))


def _card(kind: str, first: str, second: str = "", value: str = "") -> str:
    """In the fixed format's columns where the fields fit, and valid free format always."""
    return f" {kind:<2} {first:<8}  {second:<8}  {value:>12}".rstrip()


def _mps_lines(problem: LP, fit: Fitter) -> Iterator[str]:
    rows = list(zip(fit.constraints, problem.limits, strict=True))
    if problem.sense == "max":
        yield "*SENSE:Maximize"
    yield "NAME          LP"
    if problem.sense == "max":
        yield from ("OBJSENSE", "    MAX")
    yield from ("ROWS", _card("N", fit.objective))
    for name, (low, high) in rows:
        yield _card("L" if low is None else "E" if low == high else "G", name)

    yield "COLUMNS"
    integers = {fit.variables[problem.variable_index(name)] for name in problem.integers}
    for j, name in enumerate(fit.variables):
        whole = name in integers
        yield from [_card("", "MARKER", "'MARKER'") + " " * 17 + "'INTORG'"] * whole
        if problem.c[j] or not problem.columns[j]:
            yield _card("", name, fit.objective, fit.number(problem.c[j]))
        for i, a in problem.columns[j]:
            yield _card("", name, fit.constraints[i], fit.number(a))
        yield from [_card("", "MARKER", "'MARKER'") + " " * 17 + "'INTEND'"] * whole

    yield "RHS"
    if problem.constant:
        yield _card("", "RHS", fit.objective, fit.number(-problem.constant))
    for name, (low, high) in rows:
        side = high if low is None else low
        if side != 0:
            yield _card("", "RHS", name, "1e30" if side is None else fit.number(side))
    widths = [
        (name, high - low) for name, (low, high) in rows if low is not None and high is not None
    ]
    ranges = [_card("", "RNG", name, fit.number(width)) for name, width in widths if width]
    yield from ["RANGES", *ranges] if ranges else []

    def bound(kind: str, name: str, value: Fraction | None) -> str:
        return _card(kind, "BND", name, "" if value is None else fit.number(value))

    yield "BOUNDS"
    for name, (low, high) in zip(fit.variables, problem.bounds, strict=True):
        if low == high:
            yield bound("FR" if low is None else "FX", name, low)
            continue
        if low != 0:
            yield bound("MI" if low is None else "LO", name, low)
        if high is not None:
            yield bound("UP", name, high)
        elif name in integers:  # or some readers make it binary
            yield bound("PL", name, None)
    yield "ENDATA"
