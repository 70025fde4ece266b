"""Reading MPS against highspy; how reading grows; and how soon a limit is refused."""

import gzip
import zipfile
from functools import partial

from timing import (
    SCRATCH,
    alone,
    highs_with,
    netlib,
    once,
    side_by_side,
    target,
    transportation_file,
)

import lpkit


def race():
    refusals()
    small, large = transportation_file(50, 200), transportation_file(50, 2000)
    for extension in (".mps", ".lp", ".txt"):
        paths = [path.with_suffix(extension) for path in (small, large)]
        for source, path in zip((small, large), paths, strict=True):
            if extension != ".mps":
                lpkit.write(lpkit.read(source), path)
        (less, _), (more, _) = side_by_side(
            *(partial(lpkit.read, path) for path in paths), budget=15
        )
        base, first, second = (
            alone(f"import lpkit; lpkit.read; {code}")[0]
            for code in ("", *(f"lpkit.read({str(path)!r})" for path in paths))
        )
        target(f"{extension}: time for ten times the file", more / less, most=15)
        target(
            f"{extension}: memory for ten times the file", (second - base) / (first - base), most=15
        )

    ratios = []
    for row in netlib():
        if int(row["nonzeros"]) >= 20_000:
            (mine, _), (theirs, _) = side_by_side(
                partial(lpkit.read, row["path"]), partial(highs_with, row["path"])
            )
            ratios.append(mine / theirs)
            print(f"{row['name']:10} {mine:6.3f} s, highspy {theirs:6.3f} s, {ratios[-1]:4.1f}×")
    target("reading MPS over highspy, at worst", max(ratios), most=8)


def refusals():
    files = {
        "size.mps.gz": gzip.compress(b" " * 300_000_000, 1),
        "cells.csv": b",x,relation,limit\nmax,1,,\n" + b"a,1,<=,1\n" * 600_000,
        "digits.txt": b"max " + b"9" * 1_000_000 + b" x",
        "exponent.txt": b"max 1e999999999 x",
        "nesting.txt": b"max " + b"(" * 100_000 + b"x",
    }
    for name, content in files.items():
        (SCRATCH / name).write_bytes(content)
    with zipfile.ZipFile(SCRATCH / "size.xlsx", "w", zipfile.ZIP_DEFLATED) as book:
        book.writestr("xl/worksheets/sheet1.xml", b" " * 200_000_000)
    cube = lpkit.LP.maximize([1] * 400, [[1] * 400] * 400, [1] * 400)
    works = [partial(lpkit.read, SCRATCH / name) for name in [*files, "size.xlsx"]]
    works += [
        partial(lpkit.Tableau, cube),
        partial(lpkit.basic_solutions, lpkit.examples.klee_minty(30)),
    ]

    def refused(work):
        try:
            work()
        except lpkit.errors.TooLargeError:
            return
        raise AssertionError(f"{work} was not refused")

    target(
        "seconds to refuse, at worst",
        max(once(partial(refused, work))[0] for work in works),
        most=2,
    )
