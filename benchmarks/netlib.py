"""Real sizes: the revised simplex against HiGHS and SciPy, and exact answers against QSopt_ex."""

import math
import multiprocessing
import shutil
import subprocess
import sys
import warnings
from fractions import Fraction
from functools import partial
from statistics import geometric_mean

from timing import (
    DATA,
    SCRATCH,
    Skip,
    alone,
    highs_with,
    netlib,
    once,
    side_by_side,
    target,
    transportation_file,
)

import lpkit

sys.set_int_max_str_digits(0)  # optima.csv has numbers of thousands of digits
SCIPY_SECONDS = 20
PROOF_SECONDS = 120


def close(value, row):
    return value is not None and math.isclose(value, float(row["objective"]), rel_tol=1e-7)


def against_highs(row):
    """Both have the problem in memory already. Ours includes rounding it to floats."""
    problem, loaded = lpkit.read(row["path"]), [highs_with(row["path"]) for _ in range(5)]
    ours = partial(lpkit.solve, problem, "revised", exact=False)
    (mine, solution), (theirs, _) = side_by_side(ours, lambda: loaded.pop().run())
    return solution, mine, theirs


def revised():
    ratios, solved = [], 0
    for row in netlib():
        if int(row["rows"]) <= 1000:
            solution, mine, theirs = against_highs(row)
            solved += close(solution.objective, row)
            ratios.append(mine / theirs)
            print(
                f"{row['name']:10} {solution.pivots:6} pivots {mine:7.3f} s, HiGHS "
                f"{theirs:6.3f} s, {ratios[-1]:4.1f}×"
            )
    target(f"solved to 1e-7, of {len(ratios)}", solved, least=len(ratios))
    target("revised over HiGHS, geometric mean", geometric_mean(ratios), most=10)


def by_scipy(path):
    from scipy.optimize import linprog

    problem = lpkit.read(path)
    arguments = problem.to_linprog()
    with warnings.catch_warnings(action="ignore"):
        seconds, result = once(lambda: linprog(**arguments, method="revised simplex"))
    return seconds, result.fun + float(problem.constant) if result.success else None


def scipy_revised():
    rows, ratios = [row for row in netlib() if int(row["rows"]) <= 400], []
    for row in rows:
        with multiprocessing.get_context("fork").Pool(1) as pool:
            try:
                seconds, value = pool.apply_async(by_scipy, [row["path"]]).get(SCIPY_SECONDS)
            except (multiprocessing.TimeoutError, ValueError):
                seconds, value = math.inf, None
        if close(value, row):
            ratios.append(seconds / against_highs(row)[1])
        print(
            f"{row['name']:10} "
            + (f"{seconds:6.2f} s, {ratios[-1]:5.1f}× ours" if close(value, row) else "not solved")
        )
    print(
        f"SciPy solved {len(ratios)} of {len(rows)}, in {geometric_mean(ratios):.1f} times our time"
    )


def from_file(path):
    return lpkit.solve(lpkit.read(path))


def exact():
    if not shutil.which("esolver"):
        raise Skip("this race needs esolver, from QSopt_ex")
    ratios, checked, memory, right = [], [], [], 0
    for row in filter(lambda row: row["exact"], netlib()):
        command = ["esolver", "-O", SCRATCH / "answer", row["path"]]
        theirs_run = partial(subprocess.run, command, capture_output=True, check=True)
        (mine, solution), (theirs, _) = side_by_side(partial(from_file, row["path"]), theirs_run)
        seconds, holds = once(solution.verify)
        right += holds and solution.objective == Fraction(row["exact"])
        ratios.append(mine / theirs)
        checked.append((mine + seconds) / theirs)
        memory.append(alone(f"import lpkit; lpkit.solve(lpkit.read({str(row['path'])!r}))")[0])
        print(
            f"{row['name']:10} {mine:7.3f} s, QSopt_ex {theirs:6.3f} s, "
            f"{ratios[-1]:4.2f}×, {memory[-1]:4.0f} MB"
        )
    target(f"exact and verified, of {len(ratios)}", right, least=len(ratios))
    target("file to exact answer, over QSopt_ex, geometric mean", geometric_mean(ratios), most=1)
    print(f"with a separate verify() as well: {geometric_mean(checked):.2f}")
    target("MB at the peak, at worst", max(memory), most=1000)

    solutions = [from_file(path) for path in sorted((DATA / "infeasible").glob("*.mps.gz"))]
    proved = sum(solution.status == "infeasible" and solution.verify() for solution in solutions)
    target(f"proved infeasible, of {len(solutions)}", proved, least=len(solutions))


def unknown():
    """The problems for which optima.csv has no exact value."""
    for row in filter(lambda row: not row["exact"], netlib()):
        seconds, solution = once(
            partial(lpkit.solve, lpkit.read(row["path"]), time_limit=PROOF_SECONDS)
        )
        proof = "proved" if solution.verify() else "unproved"
        agrees = "agrees" if close(solution.objective, row) else "DISAGREES"
        print(
            f"{row['name']:10} {solution.status}, {proof}, {agrees} with HiGHS, {seconds:.1f} s",
            flush=True,
        )


def growth():
    warm = (
        "import lpkit, time; lpkit.solve(lpkit.examples.ye, 'highs'); lpkit.read; t = time.time()\n"
    )
    base, found = alone(warm)[0], []
    for shape in ((100, 200), (316, 633)):
        work = f"s = lpkit.solve(lpkit.read({str(transportation_file(*shape))!r}))"
        megabytes, (status, seconds) = alone(f"{warm}{work}; print(s.status, time.time() - t)")
        assert status == "optimal"
        found.append((megabytes - base, float(seconds)))
        print(f"{2 * math.prod(shape):,} nonzeros: {found[-1][0]:.0f} MB, {found[-1][1]:.2f} s")
    target("memory for ten times the nonzeros", found[1][0] / found[0][0], most=12)
    print(f"time for ten times the nonzeros: {found[1][1] / found[0][1]:.1f}")
