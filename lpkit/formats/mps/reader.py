"""Reading MPS, free and fixed. A file is read as free unless its names hold spaces."""

import re
from collections.abc import Callable
from fractions import Fraction

from lpkit.errors import LPError
from lpkit.formats.builder import Builder
from lpkit.formats.expressions import INFINITE, opened
from lpkit.formats.source import Source
from lpkit.problem.draft import NONNEGATIVE, SENSES
from lpkit.problem.lp import LP
from lpkit.problem.numbers import ONE, ZERO, Interval, from_decimal

_REFUSED = {
    **dict.fromkeys(["QUADOBJ", "QMATRIX", "QSECTION", "QCMATRIX", "CSECTION"], "Quadratic terms"),
    **dict.fromkeys(["SOS", "SETS"], "SOS constraints"),
    "INDICATORS": "Indicator constraints",
}
_WITH_VALUE = ("NAME", "OBJSENSE", "OBJSENS", "OBJNAME", "QSECTION", "QCMATRIX", "CSECTION")
_HEADINGS = {"ROWS", "COLUMNS", "RHS", "RANGES", "BOUNDS", "ENDATA", *_WITH_VALUE, *_REFUSED}
_FIXED = (slice(1, 3), slice(4, 12), slice(14, 22), slice(24, 36), slice(39, 47), slice(49, 61))
_PULPS_MAXIMUM = re.compile(r"(?i)\*\s*SENSE\s*:\s*MAX")  # a comment is its only mark


class _Fault(Exception):
    """What is wrong with the current line, and the field to point at."""


def read_mps(source: Source) -> LP:
    lines = source.text.split("\n")
    attempts = []
    for split in (str.split, _fixed_fields, _uncommented):
        reader = _Mps(source, lines)
        try:
            return reader.read(split)
        except _Fault as fault:
            attempts.append((reader.line, reader, fault))
    _, reader, found = max(attempts[::-1], key=lambda attempt: attempt[0])  # it got furthest
    raise source.error(reader.offset(reader.line, found.args[1]), found.args[0])


def _fixed_fields(line: str) -> list[str]:
    """By column, if the line keeps to the columns."""
    gaps = line[3:4] + line[12:14] + line[22:24] + line[36:39] + line[47:49] + line[61:72]
    if (line[:1] + gaps).strip():
        return line.split()
    return [field for part in _FIXED if (field := line[part].strip())]


def _uncommented(line: str) -> list[str]:
    """A $ after the second field starts a comment. It is tried last, for a name may start so."""
    comment = re.match(r"(\s+\S+\s+\S+(?:\s+\S+)*?)\s+\$", line)
    return _fixed_fields(comment[1] if comment else line)


class _Numbers(dict[str, Fraction]):
    """A model repeats its numbers, so each spelling is converted once."""

    def __missing__(self, text: str) -> Fraction:
        try:
            self[text] = from_decimal(text)
        except LPError as error:
            raise _Fault(error, text) from None
        return self[text]


class _Mps:
    def __init__(self, source: Source, lines: list[str]) -> None:
        self.source, self.lines, self.line = source, lines, 0
        self.builder = Builder(source)
        self.draft, self.numbers = self.builder.draft, _Numbers()
        self.rows: dict[str, dict[str, Fraction]] = {}
        self.kinds: dict[str, str] = {}
        self.objective: str | None = None
        self.sides: dict[str, dict[str, Fraction]] = {"RHS": {}, "RANGES": {}}
        self.sets: dict[str, str] = {}
        self.bounded: dict[str, int] = {}
        self.lowered: set[str] = set()
        self.notes: dict[str, tuple[int, str]] = {}  # one warning of each kind, and its line
        self.section, self.column, self.in_marker, self.has_sense = "", "", False, False

    def offset(self, line: int, field: str = "") -> int:
        found = re.search(rf"(?<!\S){re.escape(field)}(?!\S)", self.lines[line]) if field else None
        return sum(map(len, self.lines[:line])) + line + (found.start() if found else 0)

    def read(self, split: Callable[[str], list[str]]) -> LP:
        handlers = {"ROWS": self._row, "COLUMNS": self._column, "BOUNDS": self._bound}
        handlers |= dict.fromkeys(self.sides, self._side)
        handle = self._setting
        for number, text in enumerate(self.lines):
            self.line, fields = number, split(text)
            if not fields or text[0] == "*":
                if not self.has_sense and _PULPS_MAXIMUM.match(text):
                    self.draft.sense = "max"
            elif (len(fields) == 1 or text[0] > " " or not self.section) and self._heading(fields):
                if self.section == "ENDATA":
                    return self._finish()
                handle = handlers.get(self.section, self._setting)
            else:
                handle(fields)
        raise _Fault(
            "The file stops before ENDATA. It may be cut short: save or fetch it again.", ""
        )

    def _heading(self, fields: list[str]) -> bool:
        word = fields[0].upper()
        if word not in _HEADINGS or (fields[1:] and word not in _WITH_VALUE):
            return False
        if word in _REFUSED:
            raise _Fault(f"{_REFUSED[word]} are not linear programming. Remove them.", fields[0])
        self.section = word
        if fields[1:] and word != "NAME":
            self._setting(fields[1:])
        return True

    def _setting(self, fields: list[str]) -> None:
        if self.section == "OBJNAME":
            self.objective = " ".join(fields)
        elif self.section.startswith("OBJSENS") and fields[0].lower() in SENSES:
            self.draft.sense, self.has_sense = SENSES[fields[0].lower()], True
        elif not fields[0].startswith("*"):
            sense = self.section.startswith("OBJSENS")
            wanted = "MAX or MIN" if sense else "a section such as NAME or ROWS"
            raise _Fault(f"Expected {wanted}. Put * before a title or a note.", fields[0])

    def _row(self, fields: list[str]) -> None:
        if len(fields) != 2 or fields[0].upper() not in ("N", "L", "G", "E"):
            raise _Fault("A line of ROWS is N, L, G or E, and then a name.", fields[0])
        kind, name = fields[0].upper(), fields[1]
        if name in self.rows:
            raise _Fault(f"A second row is named {name!r}. Rename one.", name)
        self.rows[name], self.kinds[name] = {}, kind
        if kind == "N" and self.objective is None:
            self.objective = name
        elif kind == "N" and name != self.objective:
            self._note("N", f"{name} is an N row but not the objective. Such rows were left out.")

    def _column(self, fields: list[str]) -> None:
        if len(fields) not in (3, 5):
            if len(fields) not in (2, 4) or self.lines[self.line][:12].strip() or not self.column:
                raise _Fault(
                    "A line of COLUMNS is a name, and then one or two rows, each with its number.",
                    fields[0],
                )
            fields = [self.column, *fields]  # a blank name means the same column
        name = self.column = fields[0]
        for k in (1, 3) if len(fields) == 5 else (1,):
            row = self.rows.get(fields[k])
            if row is None and fields[1].strip("'").upper() == "MARKER":
                return self._marker(fields[2])
            if row is None:
                raise self._no_row(fields[k])
            if name in row:
                raise _Fault(
                    f"{name} is in row {fields[k]} twice. Add the two numbers up.", fields[k]
                )
            row[name] = self.numbers[fields[k + 1]]
        if name not in self.draft.bounds:
            self.draft.bounds[name] = NONNEGATIVE
            if self.in_marker:
                self.draft.integers.add(name)
        return None

    def _marker(self, field: str) -> None:
        kind = field.strip("'").upper()
        if kind not in ("INTORG", "INTEND"):
            raise _Fault(
                "Only the markers INTORG and INTEND are linear programming; SOS is not.", field
            )
        self.in_marker = kind == "INTORG"

    def _no_row(self, name: str) -> _Fault:
        return _Fault(f"There is no row {name!r}. Check its spelling, or add it to ROWS.", name)

    def _counts(self, name: str) -> bool:
        """Whether this line belongs to the section's first set."""
        if name and self.sets.setdefault(self.section, name) != name:
            text = f"Only the first {self.section} set counts. {name} was left out."
            self._note(self.section, text)
            return False
        return True

    def _side(self, fields: list[str]) -> None:
        if not 2 <= len(fields) <= 5:
            raise _Fault(
                f"A line of {self.section} has one or two rows, each with its number.", fields[0]
            )
        named, sides = len(fields) % 2, self.sides[self.section]
        for row, value in zip(fields[named::2], fields[named + 1 :: 2], strict=True):
            if row not in self.rows:
                raise self._no_row(row)
            number = self._limit(value, self.kinds[row] if self.section == "RHS" else "")
            if self._counts(fields[0] if named else ""):
                if row in sides:
                    raise _Fault(f"{row} is in {self.section} twice. Remove one.", row)
                sides[row] = number

    def _limit(self, text: str, kind: str) -> Fraction:
        if text not in self.numbers and text.lower().lstrip("+-") in ("inf", "infinity"):
            value = Fraction(-INFINITE if text[0] == "-" else INFINITE)
        else:
            value = self.numbers[text]
        infinite = abs(value.numerator) >= INFINITE * value.denominator
        open_that_way = ("L", "UP", "UI") if value.numerator > 0 else ("G", "LO", "LI")
        if infinite and kind not in ("", "N", *open_that_way):
            raise _Fault("This counts as infinite, and nothing can reach it. Rescale it.", text)
        return value

    def _bound(self, fields: list[str]) -> None:
        kind, bounds = fields[0].upper(), self.draft.bounds
        if kind in ("SC", "SI"):
            raise _Fault(
                "Semi-continuous variables are not linear programming. Remove them.", fields[0]
            )
        valued = kind in ("UP", "LO", "FX", "LI", "UI")
        if not (valued or kind in ("FR", "MI", "PL", "BV")) or not 2 + valued <= len(fields) <= 4:
            raise _Fault(
                "A line of BOUNDS is a kind such as UP, LO or FR, a set, a variable and a number.",
                fields[0],
            )
        has_set = len(fields) == 3 and (fields[2] in bounds or fields[1] not in bounds)
        named = len(fields) == 4 or (has_set and not valued)
        name = fields[1 + named]
        if name not in bounds:
            raise _Fault(
                f"There is no variable {name!r}. Check its spelling, or add it to COLUMNS.", name
            )
        value = self._limit(fields[-1], kind) if valued else ZERO
        if not self._counts(fields[1] if named else ""):
            return
        low, high = bounds[name]
        if kind in ("UP", "UI", "FX", "PL", "FR", "BV"):
            high = value if valued else ONE if kind == "BV" else None
        if kind in ("LO", "LI", "FX", "MI", "FR", "BV"):
            low = value if valued or kind == "BV" else None
            self.lowered.add(name)
        if kind in ("LI", "UI", "BV"):
            self.draft.integers.add(name)
        bounds[name], self.bounded[name] = opened((low, high)), self.line

    def _note(self, kind: str, message: str, line: int | None = None) -> None:
        self.notes.setdefault(kind, (self.line if line is None else line, message))

    def _finish(self) -> LP:
        draft, sides = self.draft, self.sides["RHS"]
        if self.objective is not None and self.kinds.get(self.objective) != "N":
            raise _Fault(f"OBJNAME is {self.objective!r}, which is no N row. Correct it.", "")
        draft.costs = self.rows.get(self.objective or "", {})
        # GLPK, which signs its files, writes the constant itself. Others write its negative.
        by_glpk = re.match(r"\* Problem:.*\n\* Class:", self.source.text)
        draft.constant = sides.get(self.objective or "", ZERO) * (1 if by_glpk else -1)
        for name, kind in self.kinds.items():
            if kind != "N":
                draft.labels.append(name)
                draft.rows.append(self.rows[name])
                width = self.sides["RANGES"].get(name)
                draft.limits.append(_limits(kind, sides.get(name, ZERO), width))
        for name, line in self.bounded.items():
            low, high = draft.bounds[name]
            if high is None or low is None or (low is ZERO and high.numerator >= 0):
                continue
            if name not in self.lowered:
                draft.bounds[name] = (None, high)
                text = f"{name} has a negative upper bound and no lower one. Readers differ: "
                self._note("UP", text + "its lower bound was taken as -inf, not 0.", line)
            elif low > high and not self.builder.bounded_at:
                self.builder.bounded_at[name] = self.offset(line, name)
        if loose := sorted(draft.integers - self.bounded.keys()):
            text = f"The integer {loose[0]} has no bounds. Readers differ: "
            self._note("INT", text + "it was taken as 0 to inf, not 0 to 1.")
        for number in range(self.line + 1, len(self.lines)):
            self.line, fields = number, self.lines[number].split()
            if fields and not fields[0].startswith("*"):
                if self._heading(fields) and self.section not in ("NAME", "ENDATA"):
                    raise _Fault("This section comes after ENDATA. Move ENDATA to the end.", "")
                self._note("END", "What follows ENDATA was left out.")
        problem = self.builder.problem()
        for line, message in self.notes.values():
            self.source.warn(self.offset(line), message)
        return problem


def _limits(kind: str, side: Fraction, width: Fraction | None) -> Interval:
    if width is None:
        return opened((None if kind == "L" else side, None if kind == "G" else side))
    if kind == "L" or (kind == "E" and width < 0):
        return opened((None if abs(width) >= INFINITE else side - abs(width), side))
    return opened((side, None if abs(width) >= INFINITE else side + abs(width)))
