"""Two analyses that must not keep the user waiting, and exact pivots."""

import random
from functools import partial
from statistics import geometric_mean

from timing import alone, netlib, side_by_side, target, unpack_release

import lpkit

# The large model of the notebook on your own problems, with one shop asking too much.
CONFLICT = """
import random, time, lpkit
dice, depots, shops = random.Random(1), range(40), range(80)
lines = ["min " + " + ".join(f"{dice.randint(10, 99)} x_{d}_{s}" for d in depots for s in shops)]
lines += [f"depot{d}: " + " + ".join(f"x_{d}_{s}" for s in shops) + " <= 100" for d in depots]
lines += [f"shop{s}: " + " + ".join(f"x_{d}_{s}" for d in depots) + " >= 50" for s in shops]
solution = lpkit.solve(lpkit.parse(";".join(lines)).changed(rhs={"shop0": DEMAND}))
lpkit.conflict
began = time.perf_counter()
print(len(lpkit.conflict(solution).constraints), time.perf_counter() - began)
"""
# A loose tolerance stops HiGHS early, and leaves the last pivots to exact arithmetic.
FINISH = """
import time, lpkit
problem, loose = lpkit.read(PATH), lpkit.Tolerances(optimality=0.01)
lpkit.solve(problem, exact=False)
began = time.perf_counter()
solution = lpkit.solve(problem, tolerances=loose)
print(solution.note.split()[7], time.perf_counter() - began)
"""


def over_enumerate(problem):
    (mine, _), (theirs, _) = side_by_side(
        partial(lpkit.basic_solutions, problem), partial(lpkit.solve, problem, "enumerate")
    )
    return mine, mine / theirs


def race():
    for n in (64, 100):
        rng = random.Random(n)
        A = [[rng.randint(1, 9) for _ in range(n)] for _ in range(2)]
        # With no profit the slacks' basis, which comes last, is the optimum: both try every basis.
        problem = lpkit.LP.maximize([-1] * n, A, [100, 120])
        seconds, ratio = over_enumerate(problem)
        target(f"basic_solutions on 2 × {n} ({seconds:.2f} s), over enumerate", ratio, most=5)
        ratios = []
        for _ in range(8):  # with profits, enumerate stops wherever the optimum happens to come
            problem = lpkit.LP.maximize([rng.randint(1, 9) for _ in range(n)], A, [100, 120])
            ratios.append(over_enumerate(problem)[1])
        name = f"the same with random profits ({max(ratios):.1f} at worst), geometric mean"
        target(name, geometric_mean(ratios), most=5)

    release = f"import sys; sys.path.insert(0, {str(unpack_release())!r})"
    for demand in ("50.000000000001", "60"):
        code = f"\nDEMAND = {demand!r}{CONFLICT}"
        (count, mine), (same, theirs) = (alone(first + code)[1] for first in ("", release))
        assert count == same
        name = f"conflict with a demand of {demand} ({float(mine):.2f} s), over the release's"
        target(name, float(mine) / float(theirs), most=0.2)

    for row in filter(lambda row: row["name"] in ("25fv47", "perold"), netlib()):
        code = f"\nPATH = {str(row['path'])!r}{FINISH}"
        (count, mine), (_, theirs) = (alone(first + code)[1] for first in ("", release))
        name = f"{row['name']} with {count} exact pivots ({float(mine):.2f} s), over the release's"
        target(name, float(mine) / float(theirs), most=1)
