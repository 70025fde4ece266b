"""Finding the objective among sentences, and leaving out the titles, numbering and notes."""

import re
from itertools import islice, pairwise

from lpkit.formats.pasted.markup import squeezed
from lpkit.formats.pasted.vocabulary import (
    BOTH_SENSES,
    HEADING,
    MARK,
    NAME,
    NUMBER,
    RELATION,
    SENSE,
    SUBJECT_TO,
)
from lpkit.formats.source import Pieces, Replacement, Source

_SUM = re.compile(r"[\w)] ?[+*] ?[\w(]|\w - \d*[^\W\d]\d*\b")
_VARIABLE = re.compile(
    rf"({NAME})(?= ?(?:[+*/<>=≤≥]|- |-\d)|-[^\W\d]\d*\b)"
    rf"|(?:(?:[+*]| -|(?<!\w\w)-) ?[\d./]* ?|\d|{RELATION} ?|\d (?=\w\d*\b))({NAME})"
)
_WORD = r"[^\W\d_]{2,}+(?:-[^\W\d]{3,})?|[ZzF](?= \d)"
_FILLER = re.compile(rf"[ \n:.,\]]*(?:\([^()\d+\n-]*\)(?! ?[*/])|({_WORD})(?![\w()]))")
_OBJECTIVE = re.compile(
    rf"[ \n:.=\]]*(?:(?:({NAME})(?: ?\([^()\n]{{0,80}}\))?|\(({NAME})\)) ?(?:[=):]) ?\n?)?"
    r"(?=([^\n,;<>=≤≥]{1,100000}+)(?:$|[,;\n]))"
)
# An objective ends at a comma, but goes on past a sign at the end or the start of a line.
_WHOLE_SUM = r"((?:_\{[\w,]+\}|[^\n,;]|(?<=[-+])\n|\n(?=[-+][^\n<>=≤≥]*$))++)[,;]?"
_GRAMMAR = re.compile(
    rf"(?i){MARK}|max|min|integers|int|bin|urs|unrestricted|all|bounds|end|variables|inf(?:inity)?"
    "|log|ln|sin|cos|exp|sqrt|abs|sum"  # not linear, so the grammar should refuse them
)
_LEFT_OUT = "Left out as a note: {}. If that states a constraint, write it as one."


def unnumbered(source: Source) -> Source:
    """With `st` for each heading, and no rows' numbers. LINDO's `NAME)` is a label."""
    # "1.", "a)" or "(ii)" before a row
    number = r"(?:\d{1,3}|[ivx]{1,4}|[a-h])"
    source = source.rewritten(rf"^(?:{number}\.(?= )|{number}\)|\[\d{{1,3}}\]) ?", "")
    several = len(re.findall(rf"(?im)\({number}\) [^-+<>=≤≥]", source.text)) > 1
    source = source.rewritten(rf"(?:^|(?<=: ))\({number}\) (?={'.' if several else '[0-9]'})", "")
    # "... (1)" after it
    leader = r"(?:[.…_-]{2,80}+|…|[-=]{0,9}+>|→)"
    source = source.rewritten(
        rf"(?<=[\d,.;])(?: ?{leader} ?| )[(\[](?:[\d.]{{1,5}}|[ivx]{{2,4}}|i)[)\]](?=[,.;]?$)", ""
    )
    source = source.rewritten(rf"(?<=\w) ?{leader} ?\({number}\)", "")
    # LINDO's END, and "(y1)" or "NAME)" before a row
    source = source.rewritten(r"(?<=\d) (?=(?-i:END)$)", "\n")
    source = source.rewritten(rf"^\(?({NAME})\) ?(?=\w)|^({NAME})\) ?", [1, 2, ": "])
    source = source.rewritten(
        rf",? ?{SUBJECT_TO}(?: \([^()\d\n]*\)(?=:))?(?: ?[:=](?!\S)| ?:)?", "\nst\n"
    )
    # A sentence ends a line.
    source = source.rewritten(r"\?$|(?<=[\w)])[.?] (?=[^\W\d])(?<!max\. )(?<!min\. )", "\n")
    heading = rf"^{HEADING}(?: \([^()\d\n]*\))?(?: ?:|\.?$| (?=\d))"
    return squeezed(source.rewritten(heading, "st\n"))


def _variables(text: str) -> set[str]:
    """The names that take part in arithmetic. Any other word is prose."""
    return {name for pair in _VARIABLE.findall(text) for name in pair if name}


def _sense(word: str) -> str:
    return "min" if re.search("(?i)[ií]n|ин", word) else "max"


def objective_first(source: Source) -> Source:
    """With `max z = …` as the first line, however it was worded and wherever it stood."""
    # "F = … → max", "Zmax =" and "MaxZ ="
    total = r"(?:^|(?<=[:;.] ))((?:(?!\. )[^\n:;<>≤≥→]){1,2000}?)"
    arrow = rf" ?(?:→|[-=]+>|,(?= ?{SENSE}$)) ?\(?({SENSE})\)?[.,;!]?"
    source = squeezed(source.rewritten(total + arrow, ["\n", 2, " ", 1, "\n"]))
    source = source.rewritten(r"(?<!\w)([zfpcw])[ _(]?(max|min)\)? ?=", [2, " ", 1, " ="])
    source = source.rewritten(r"(?<!\w)(max|min)([zf]) ?=", [1, " ", 2, " ="])
    # "P = (10 - 3)x = 7x"
    worked = rf"^({SENSE}\s{NAME} ?=)[^\n<>=≤≥,;]+=(?=[^\n<>=≤≥]*[^\W\d][^\n<>=≤≥]*$)"
    source = source.rewritten(worked, [1], "The objective has two forms, and the last was read.")
    variables = _variables(source.text)

    def new_line(match: re.Match[str]) -> Pieces | None:
        after_a_sum = variables & set(re.findall(NAME, match[1]))
        return [1, "\n"] if after_a_sum and _is_prose(match[2], variables, 2) else None

    source = source.rewritten(rf"([-+] ?[\d./ *]{{0,40}}{NAME}) (?=({NAME}))", new_line)
    text = source.text
    if both := re.search(BOTH_SENSES, text):
        raise source.error(both.start(), "This asks for a maximum and a minimum. Keep one of them.")
    for sense in islice(re.finditer(f"(?i){SENSE}", text), 50):
        at = sense.end()
        for _ in range(12):  # as in "maximize the weekly profit (in euros):"
            word = _FILLER.match(text, at)
            if not word or word[1] in variables or re.match(f"(?i){SENSE}", word[1] or ""):
                break
            at = word.end()
        found = _OBJECTIVE.match(text, at)
        total = "" if not found or re.match(f"(?i){SENSE}", found[3]) else found[3]
        if found and variables & set(re.findall(NAME, total)):
            goal = found.span(1 if found[1] else 2) if found[1] or found[2] else (at, at)
            cuts = pairwise([0, sense.start(), *goal, found.end()])
            parts = "".join(rf"([\s\S]{{{stop - start}}})" for start, stop in cuts)
            pieces: Pieces = [1, f"\n{_sense(sense[0])} ", 3, " = " * (goal[0] < goal[1]), 5, "\0"]
            return _without_preamble(source.rewritten(rf"\A{parts}{_WHOLE_SUM}", pieces), variables)
    return source


def _without_preamble(source: Source, variables: set[str]) -> Source:
    """The objective ends with a \\0. Above it, a line is a title unless it is mathematics."""
    end = source.text.rfind("\n", 0, source.text.find("\0"))

    def title(line: re.Match[str]) -> str | None:
        names = set(re.findall(NAME, line[0]))
        stated = names & variables and not _is_prose(line[0], variables)
        return None if line.start() > end or stated or line[0] == "st" else ""

    source = source.rewritten(r"^[^\n<>=≤≥\0]+$", title, _LEFT_OUT)
    return squeezed(source.rewritten(r"\A([\s\S]*?)^((?:max|min) [^\0]*)\0", [2, "\n", 1, "\n"]))


def _is_prose(text: str, variables: set[str], letters: int = 3) -> bool:
    words = re.findall(rf"(?<!\w)[^\W\d_]{{{letters},}}(?!\w)", text)
    return not _SUM.search(text) and any(
        word not in variables and not _GRAMMAR.fullmatch(word) for word in words
    )


def without_notes(source: Source) -> Source:
    objective = re.match(r"(?i)(?:max|min)\w* (?:\w+ = )?([^\n(]*)", source.text)
    variables = _variables(source.text) | set(re.findall(NAME, objective[1] if objective else ""))
    labels = set(re.findall(r"(?m)^(.{1,100}):", source.text))

    def prose(group: int, rest: Pieces, letters: int = 3) -> Replacement:
        return lambda m: rest if _is_prose(m[group], variables, letters) else None

    def label(match: re.Match[str]) -> Pieces | None:
        """A note in brackets names its row. It would turn a variable's sign into a row."""
        row, note = match[1], match[2].strip()
        states = re.search(rf"\b{MARK}|\d ?{RELATION}|{RELATION} ?\d", note)
        if states or not _is_prose(note, variables, 1):
            return None
        sign = re.fullmatch(rf"[\w, .]+{RELATION} ?(?:0|-.*)", row)
        one_row = match.start() > 0 and re.fullmatch(rf"[^:,]*{RELATION}[^:,]*", row)
        if sign or note in labels or not one_row:
            return [1]
        labels.add(note)
        return ['"', note.replace('"', "'").replace("\\", ""), '": ', 1]

    # "(x, y integer)"
    source = source.rewritten(
        rf" \((((?:{NAME},? ){{0,50}}){MARK})s?\)",
        lambda m: [", ", 1] if set(re.findall(NAME, m[2])) <= variables | {"all"} else None,
    )
    # A note in brackets ends its row, and one after an arrow is left out.
    source = source.rewritten(
        rf"({RELATION} ?-?{NUMBER} \([^()\n]{{1,200}}\))(?: ?[,;] | (?=\w))", [1, "\n"]
    )
    source = source.rewritten(r"(?<=\d) ?(?P<shown>(?:→|←|-+>|<-+) .*)", "", _LEFT_OUT)
    source = source.rewritten(
        r"^(.*[\w)])[,;.]? [(\[]((?:[^()\n]|\([^()\n]*\)){1,200})[)\]][,;.]?$", label
    )
    # "x <= 4 hours"
    source = source.rewritten(
        rf"({RELATION} ?-?{NUMBER}|\b{MARK}\b)(?P<shown> [^\n<>=≤≥]+$| \(.*\)$)",
        prose(2, [1], 1),
        _LEFT_OUT,
    )
    # As in "Let x = number of chairs, y = …".
    defined = rf"(?:^(?:let )?|(?<=, )){NAME} ?[=:-] ?({NAME} [^\W\d][^\n,<>=≤≥]*)(?:$|, )"
    source = source.rewritten(defined, prose(1, "", 2), _LEFT_OUT)
    # A line that ends in a colon is the label of the next, if that is one constraint.
    alone = rf"(?!.*:\n[^\n:,]*{RELATION}(?! ?(?:0$|-))[^\n:,]*,?$)"
    source = source.rewritten(
        rf"(?<=\n)(?<![-+]\n){alone}(?!.*\b{MARK})([^\n<>=≤≥]+)$", prose(1, ""), _LEFT_OUT
    )
    # A label before the variables' signs
    source = source.rewritten(
        rf"^[^\n:<>=≤≥]+: ?(?=[\w .]+(?:,|{RELATION} ?0(?:,|$)| {MARK}))|(?<=0):$", ""
    )
    # "Provided x + y <= 4"
    leading = rf"(?<=\n)((?:{NAME} ){{1,12}}?)(?=(?:-?\d|{NAME} ?(?:[-+,<>=≤≥]| {MARK}))[^\n:]*$)"
    return squeezed(source.rewritten(leading, prose(1, ""), _LEFT_OUT))
