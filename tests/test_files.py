"""LP, MPS and spreadsheet files: real spellings, round trips and damage."""

import gzip
import random
import warnings
from dataclasses import replace
from fractions import Fraction

import openpyxl
import pandas as pd
import pytest
from problems import tricky

import lpkit
from lpkit import LP, LPError, LPWarning, examples, parse, solve
from lpkit.formats import source

EXTENSIONS = [".txt", ".lp", ".mps", ".csv", ".tsv", ".xlsx", ".MPS.gz"]
NAMES = [
    "<b>x</b>",
    "a_b$c",
    "=1+1",
    "two words",
    "x_1",
    "max",
    "St",
    "free",
    "e1",
    "inf",
    "é",
    "'q",
    '"',
    "1",
    "lower",
    "total",
    "relation",
    " pad",
    "a,b;c",
    "end",
    "RHS",
    "x[1,2]",
    "*",
    "c2",
    "@a",
    "\\",
]
BREWER_CSV = (
    ",ale,beer,relation,limit\nmax,13,23,,\ncorn,5,15,<=,480\nhops,4,4,<=,160\nmalt,35,20,<=,1190\n"
)


@pytest.fixture
def read(tmp_path):
    def read(name, content, **options):
        (tmp_path / name).write_bytes(content if isinstance(content, bytes) else content.encode())
        return lpkit.read(tmp_path / name, **options)

    return read


def varied(seed):
    dice, problem = random.Random(seed), tricky(seed)
    integers = tuple(name for name in problem.variables if dice.random() < 0.2)
    problem = replace(problem, integers=integers, constant=Fraction(dice.choice([0, 0, -5, 2]), 8))
    return problem.with_constraint({"x1": "1.125e-9"}, "<=", "inf") if seed % 7 == 0 else problem


@pytest.mark.parametrize("extension", EXTENSIONS)
def test_what_is_written_reads_back(extension, tmp_path):
    for problem in map(varied, range(40 if extension == ".xlsx" else 200)):
        lpkit.write(problem, path := tmp_path / f"p{extension}")
        assert lpkit.read(path) == problem


@pytest.mark.parametrize("extension", EXTENSIONS)
def test_awkward_names_and_thirds_survive_or_warn(extension, tmp_path):
    for seed in range(60):
        dice, problem = random.Random(seed), varied(seed)
        variables, constraints = (
            tuple(dice.sample(NAMES, len(n))) for n in (problem.variables, problem.constraints)
        )
        problem = replace(
            problem,
            variables=variables,
            constraints=constraints,
            unlabelled=frozenset(),
            integers=variables[:1],
        )
        problem = problem.changed(costs={variables[0]: "1/3"}) if seed % 5 == 0 else problem
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always")
            lpkit.write(problem, path := tmp_path / f"p{extension}")
        again = lpkit.read(path)
        assert (again != problem) == bool(caught)
        assert not caught or extension in (".lp", ".mps", ".MPS.gz")
        assert (again.rows, again.limits, again.bounds) == (
            problem.rows,
            problem.limits,
            problem.bounds,
        )


@pytest.mark.parametrize("extension", EXTENSIONS)
@pytest.mark.filterwarnings("ignore::lpkit.errors.LPWarning")
def test_damage_ends_in_a_problem_or_an_lperror(extension, tmp_path, read):
    debris = [
        *b"\n\t ;:,<=>-+*/()[]\\\"'.e019\x00\xff",
        b"free",
        b"inf",
        b"1e99999",
        b"RHS",
        b"int ",
        b"max",
        b"/*",
    ]
    outcomes = set()
    for seed in range(60 if extension == ".xlsx" else 900):
        dice = random.Random(seed)
        if seed % 30 == 0:
            lpkit.write(varied(seed), tmp_path / f"p{extension}")
        data = bytearray((tmp_path / f"p{extension}").read_bytes())
        if extension == ".lp" and seed % 3 == 0:
            data = bytearray(LP_SOLVE.encode())
        for _ in range(dice.randint(1, 3)):
            at, piece = dice.randrange(len(data)), dice.choice(debris)
            data[at : at + dice.choice([0, 0, 1, 4, 30])] = (
                piece if isinstance(piece, bytes) else [piece]
            )
        try:
            outcomes.add(type(read(f"damaged{extension}", bytes(data))))
        except LPError:
            outcomes.add(LPError)
    assert LPError in outcomes
    assert LP in outcomes or extension in (".xlsx", ".MPS.gz")


@pytest.mark.parametrize("extension", EXTENSIONS[:5])
def test_however_a_file_is_saved_it_reads_the_same(extension, tmp_path, read):
    problem = replace(examples.brewer, variables=("ale", "bière"))
    lpkit.write(problem, path := tmp_path / f"p{extension}")
    text = path.read_text(encoding="utf-8-sig")
    forms = [
        text.encode(code) for code in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32")
    ]
    forms += [text.replace("\n", end) for end in ("\r\n", "\r", "\n\n", " \n")]
    for form in [*forms, text.rstrip(), gzip.compress(text.encode())]:
        assert read(f"P{extension.upper()}", form) == problem
    assert read("no_extension", text) == problem
    assert solve(read(f"p{extension}", text.upper())).objective == 800
    with pytest.warns(LPWarning, match="cp1252"):
        assert read(f"p{extension}", text.encode("cp1252")) == problem
    assert read(f"p{extension}", text.encode("mac-roman"), encoding="mac-roman") == problem


def test_cplex_lp(read):
    problem = read(
        "a.lp",
        """\\ as several programs write it
MAXIMIZE
 obj: 2e1x + 3 y[1,2]
  - z(1) + 4 + 2 ONE_VAR_CONSTANT
Subject To
 first: x + 1
   <= 4
 -y[1,2] + z(1) >= -2
 r: + x + z(1) - ~r_3 = 1
Bounds
 x <= 9
 x <= 8
 -inf <= y[1,2] <= +inf
 -3 <= z(1)
 0 <= ~r_3 <= 5
 1 <= ONE_VAR_CONSTANT <= 1
General
 x
Binary
 b
End""",
    )
    assert (problem.variables, problem.constraints) == (
        ("x", "y[1,2]", "z(1)", "b"),
        ("first", "c2", "r"),
    )
    assert (problem.c, problem.constant, problem.integers) == ((20, 3, -1, 0), 6, ("x", "b"))
    assert problem.limits == ((None, 3), (-2, None), (1, 6))
    assert problem.bounds == ((0, 8), (None, None), (-3, None), (0, 1))


LP_SOLVE = """/* a comment */ max: 3x + 2y - 4;
c1: 2 x 3 y <= 12; // sums may go without +
-5 <= x - y <= 5;
x <= 4; -2y <= 6;
int x;
"""


def test_other_formats_named_lp(read):
    expected = parse(
        "max 3x + 2y - 4; 2x + 3y <= 12; -5 <= x - y <= 5; 0 <= x <= 4; y >= -3; x integer"
    )
    assert read("a.lp", LP_SOLVE) == expected
    assert read("a.lp", str(examples.brewer)) == examples.brewer


MPS = """NAME          demo
OBJNAME
    cost
ROWS
 N  cost
 G  g
 L  l
 E  up
 E  down
COLUMNS
    x y       cost               1.0   g              4.0D+01
    x y       l                    1   up                   1
    M         'MARKER'                 'INTORG'
    n         down                 1
    M         'MARKER'                 'INTEND'
RHS
              cost                 7   g                    1
              l                    2   up                   3
              down                 4
RANGES
    R         g                   -5   l                    5
    R         up                   5   down                -5
BOUNDS
 UP B         x y                  9
 MI B         x y
 UP B         n                 1e20
ENDATA
"""


def test_fixed_mps(read):
    problem = read("a.mps", MPS)
    assert (problem.variables, problem.integers, problem.constant) == (("x y", "n"), ("n",), -7)
    assert problem.limits == ((1, 6), (-3, 2), (3, 8), (-1, 4))
    assert (problem.bounds, problem.rows[0]) == (((None, 9), (0, None)), ((0, 40),))
    for mark in (
        "OBJSENSE\n    MAX\n",
        "OBJSENSE MAXIMIZE\n",
        "OBJSENSE\nMAX\n",
        "*SENSE:Maximize\n",
    ):
        assert (
            read("a.mps", mark + MPS).sense
            == read("a.mps", MPS.replace("ROWS", mark + "ROWS")).sense
            == "max"
        )


def test_mps_says_what_it_leaves_out_or_decides(read):
    with pytest.warns(LPWarning, match="line 26.*taken as -inf"):
        assert read("a.mps", MPS.replace("1e20", "  -2")).bounds[1] == (None, -2)
    with pytest.warns(LPWarning, match="first RANGES set"):
        assert read("a.mps", MPS.replace("R         up", "S         up")).limits[2] == (3, 3)
    with pytest.warns(LPWarning, match="other is an N row"):
        assert read("a.mps", MPS.replace("ROWS", "ROWS\n N  other")).c == (1, 0)


def test_spreadsheets_as_people_save_them(read):
    forms = [
        "Brewery plan, 2026\n,,,,\n" + BREWER_CSV.replace("hops", ",,,,\nhops"),
        BREWER_CSV.replace("1190", '"1,190"').replace("13,23", "$13.00,$23"),
        "sep=;\n"
        + BREWER_CSV.replace(",", ";").replace("1190", "1.190,00").replace("13", "13,0 €"),
        BREWER_CSV.replace(",", "\t")
        .replace("1190", "1\u202f190")
        .replace("<=", "≤")
        .replace("max", "Maximise"),
        "\n".join("," + line for line in BREWER_CSV.replace("relation,limit", ",").split("\n")),
    ]
    for form in forms:
        assert read("a.csv", form) == examples.brewer
    bounded = read("a.csv", BREWER_CSV.replace("5,15", ",15") + "lower,-1,free\nupper,,30\n")
    assert (bounded.bounds, bounded.rows[0]) == (((-1, None), (None, 30)), ((1, 15),))


def test_from_frame(tmp_path):
    (path := tmp_path / "a.csv").write_text(BREWER_CSV)
    assert (
        LP.from_frame(pd.read_csv(path, index_col=0))
        == LP.from_frame(pd.read_csv(path))
        == examples.brewer
    )
    with pytest.raises(LPError, match="Row 'hops', column 'ale'"):
        LP.from_frame(pd.read_csv(path, index_col=0).astype(object).replace(4, "four"))


def test_a_name_is_never_a_formula(tmp_path):
    problem = replace(examples.brewer, variables=("=1+1", "@x"))
    lpkit.write(problem, tmp_path / "a.csv")
    lpkit.write(problem, tmp_path / "a.xlsx")
    assert (tmp_path / "a.csv").read_text().startswith(",'=1+1,'@x")
    book = openpyxl.load_workbook(tmp_path / "a.xlsx")
    assert (book.active["B1"].value, book.active["B1"].data_type) == ("=1+1", "s")
    book.active["B2"] = "=6+7"
    book.save(tmp_path / "a.xlsx")
    with pytest.raises(LPError, match="cell B2 is a formula with no saved value"):
        lpkit.read(tmp_path / "a.xlsx")


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("a.lp", "min\n x + [ x^2 ]/2\nst\n x >= 1\nend", "a.lp, line 2, column 6: Quadratic"),
        ("a.lp", "min\n x\nst\n x >= 1\nSOS\n s: S1:: x:1\nend", "line 5.*SOS"),
        ("a.lp", "min\n x\nst\n x >= 1\nsemi-continuous\n x\nend", "line 5.*Semi-continuous"),
        ("a.lp", "min\n x\nst\n x + y >= 1\nbounds\n x <= -1\nend", "line 6.*lower is 0"),
        ("a.lp", "min\n x\nst\n x >= 2 y\nend", "line 4.*one number"),
        ("a.lp", "min x\nst\n x >= -1", "no End line"),
        ("a.lp", "max: x;\nx <= 1;\nsec x;", "line 3.*Semi-continuous"),
        ("a.mps", MPS.replace("ENDATA", "QUADOBJ"), "line 27.*Quadratic"),
        ("a.mps", MPS.replace(" MI", " SC"), "line 25.*Semi-continuous"),
        ("a.mps", MPS.replace("ENDATA\n", ""), "cut short"),
        ("a.mps", MPS.replace("4.0D+01", "  forty"), "line 11, column 57.*not a number"),
        (
            "a.mps",
            MPS.replace("n         down", "n         dawn"),
            "line 14, column 15.*no row 'dawn'",
        ),
        ("a.csv", BREWER_CSV.replace("160", "lots"), "cell E4"),
        ("a.csv", BREWER_CSV.replace("4,<=", "4,"), "cell D4 is empty"),
        (
            "a.csv",
            BREWER_CSV.replace(",", ";").replace("1190", "1.190"),
            "cell E5.*could mean 1190",
        ),
        ("a.csv", BREWER_CSV.replace("beer", "Total"), "cell C1.*totals"),
        ("a.csv", BREWER_CSV.replace("max", "profit"), "no objective"),
        ("a.xlsx", "not a workbook", "not a whole .xlsx"),
        ("a.txt", b"\x00\x01\x00\x00\x07\x00\x00\x00" * 9 + b"\xd8", "a.txt"),
    ],
    ids=lambda value: str(value)[:12],
)
def test_an_error_names_the_place(read, name, content, message):
    with pytest.raises(LPError, match=message):
        read(name, content)


def test_the_unpacked_size_is_limited(read, monkeypatch):
    monkeypatch.setattr(source, "MAX_BYTES", 10**6)
    with pytest.raises(LPError, match="limit of 1 MB"):
        read("a.mps.gz", gzip.compress(b" " * 2 * 10**6))


def test_a_failed_write_leaves_the_old_file(tmp_path, monkeypatch):
    def full(_):
        raise OSError(28, "No space left on device")

    lpkit.write(examples.kun, path := tmp_path / "a.lp")
    monkeypatch.setattr("os.fsync", full)
    with pytest.raises(LPError, match="No space"):
        lpkit.write(examples.brewer, path)
    assert (lpkit.read(path), list(tmp_path.iterdir())) == (examples.kun, [path])


def test_typed_text_that_ends_in_end_is_not_taken_for_cplex(read):
    text = "max 3x+2y\nst\n2(x+y) <= 8\nx,y>=0\nend"
    assert read("a.txt", text) == read("a", text) == parse("max 3x + 2y; 2x + 2y <= 8")
    with pytest.warns(LPWarning, match="is one name"):
        read("a.lp", text)


def test_what_lp_files_leave_in_doubt(read):
    assert read("a.lp", "max: x;\nx <= 5;\nx <= 10;").bounds == ((0, 5),)  # as lp_solve reads it
    with pytest.raises(LPError, match="one row or two"):
        read("a.lp", "Maximize\n x\nSubject To\n -5 <= x - y\n -x + 2 y <= 3\nEnd")
    with pytest.warns(LPWarning, match="read as the variable"):
        problem = read(
            "a.lp", "Maximize\n o: bin + y\nSubject To\n c: y <= 3\nGenerals\nbin\ny\nEnd"
        )
    assert (problem.integers, problem.bounds[1]) == (("bin", "y"), (0, None))


def test_no_row_of_a_sheet_is_lost(read):
    assert read("a.csv", ",x,y\nc,5,15,<=,480\nmax,13,23\n") == parse(
        "max 13x + 23y; c: 5x + 15y <= 480"
    )
    for content, message in [
        ("c,5,15,<=,480\n" + BREWER_CSV, "must stand below"),
        (",x,y\nvalues,12,28\nmax,13,23\nc,1,1,<=,4\n", "cell D2 is empty"),
        (BREWER_CSV + "upper,-,30\n", "dash could mean"),
        (BREWER_CSV.replace("beer", "Total used"), "totals"),
    ]:
        with pytest.raises(LPError, match=message):
            read("a.csv", content)
    with pytest.warns(LPWarning, match="read as a decimal"):
        read("a.tsv", BREWER_CSV.replace(",", "\t").replace("1190", "1.190"))


def test_what_could_not_be_read_back_is_not_written_in_silence(tmp_path):
    with pytest.raises(LPError, match="too long to read back"):
        lpkit.write(LP.maximize([10**1200], [], []), tmp_path / "a.txt")
    with pytest.warns(LPWarning, match="read as infinite"):
        lpkit.write(LP.maximize([1], [[1]], [(-9e19, 9e19)]), tmp_path / "a.mps")
