"""Other ways to write numbers, subscripts, relations and the ranges of variables."""

import re
from collections import Counter

from lpkit.formats.pasted.vocabulary import (
    ALL,
    AND,
    ARE,
    MARK,
    MARK_WORDS,
    NAME,
    NUMBER,
    RELATION,
    WHERE,
)
from lpkit.formats.source import Pieces, Source
from lpkit.problem.numbers import from_fraction_sign

LATIN_TWINS = str.maketrans(
    "асеорхуАВСЕНКМОРТХУΑΒΕΖΗΚΜΝΟΡΤΧΥοχ", "aceopxyABCEHKMOPTXYABEZHKMNOPTXYox"
)
_WORDED = {
    "≤": "(?:<|less than) or equal(?: to)?|at most|(?:no|not) more than|< =",
    "≥": "(?:>|(?:greater|more) than) or equal(?: to)?|at least|(?:no|not) less than|> =",
}
_NAMES = rf"{NAME}(?:, ?(?:{NAME}|\.\.\.)){{0,50}}"
_NEXT_ROW = rf"[^\n;<>=≤≥]{{1,300}}+{RELATION}"


def variables_rewritten(source: Source) -> Source:
    """Subscripts, and what is said of variables: `x 1`, `∈ {0, 1}`, `are integers`, `j = 1, 2`."""
    letters = set(re.findall(r"(?<![^\W\d])[^\W\d](?![^\W\d_])", source.text))
    source = source.rewritten(
        r"(?<![^\W\d])[^\W\da-z_](?=_?\d| ?[-+<>=≤≥,])",
        lambda m: twin if (twin := m[0].translate(LATIN_TWINS)) in letters - {m[0]} else None,
        "The letter {} is not Latin, but was read as the Latin one that it looks like.",
    )
    spaced = r"(?<![^\W\d])([^\W\d_]) (\d\d?)(?![\w.]*\w)"  # as a PDF gives subscripts
    counts = Counter(letter for letter, _ in re.findall(spaced, source.text))
    bare = set(re.findall(r"(?<![^\W\d])([^\W\d_]) ?[-+<>≤≥]", source.text))
    source = source.rewritten(
        spaced, lambda m: [1, 2] if counts[m[1]] > 1 and m[1] not in bare else None
    )

    # Limits in words
    source = source.rewritten(rf"({RELATION} ?)zero\b", [1, "0"])
    source = source.rewritten(r"(?:∈|\bin\b) ?0 ?, ?1 ?,[ \d,]{0,20}(?:\.\.\.|…)", " integer")
    source = source.rewritten(rf"\(({_NAMES})\)(?= ?∈)", [1])
    source = source.rewritten(rf"(?<=\w) -(?= (?:{'|'.join(MARK_WORDS.values())}))", "")
    between = rf"({NAME}) (?:{ARE} |lies )?between (-?{NUMBER}) and (-?{NUMBER})"
    source = source.rewritten(between, [2, " ≤ ", 1, " ≤ ", 3])
    for sign, words in _WORDED.items():
        source = source.rewritten(rf"(?:{ARE} )?(?:{words})(?= ?-?[\d./]+(?:$|[,;]| {AND}))", sign)
    # Sets: {0, 1}, [2, 5], and the integers or the reals
    source = source.rewritten(
        r"(?:∈|\bin\b) ?0 ?, ?1\b(?! ?, ?[\d.…])|= ?0 (?:or|o|ou|oder) 1\b", " binary"
    )
    source = source.rewritten(
        rf"({_NAMES}) ?(?:∈|:|in) ?(?:\[|\((?=-∞))([^\[\],\n]+), ?([^\[\]),\n]+)(?:\]|(?<=∞)\))",
        [2, " ≤ ", 1, " ≤ ", 3, "\n"],
    )
    source = source.rewritten(
        r"∈ ?(?-i:([ZNR]))((?:[_^] ?(?:≥ ?0|[\dn+])|[+⁺²³ⁿ])*)(?![\w-])", _number_set
    )
    # "Are integers", "no negativas", "integer and non-negative"
    for mark, words in MARK_WORDS.items():
        after = r"(?<=[\w,] )" if "0" in mark else r"(?<![-+*=] )(?<![-+*=])"
        source = source.rewritten(rf"{after}(?:{ARE} )?{words}(?= ?(?:$|[,;.:()]|[^\W\d]))", mark)
    source = source.rewritten(rf"({MARK})(?:,| {AND}) >= 0", [">= 0 ", 1])
    source = source.rewritten(rf"([=≥] ?0) (?={MARK}\b)", [1, ", "])
    source = with_name_repeated(source)
    source = source.rewritten(ALL, "all")
    every = "(?:(?:for|para|pour|für|per|where|all|each|∀) ?)*"
    indices = r"\2\b(?: ?[=∈] ?(\d[\d,. n…]{0,200}))?\)?"
    general = r"(?<!\w)([^\W\d_])_?([ijk])\b([^\n;]{1,40}?)"
    return source.rewritten(f"{general}[ ,;(]+{every}{indices}", _indexed)


def with_name_repeated(source: Source) -> Source:
    """`x >= 1 and <= 3`."""
    return source.rewritten(rf"({NAME})( ?[<>≤≥]=? ?-?{NUMBER}) and(?= ?[<>≤≥])", [1, 2, ", ", 1])


def _number_set(match: re.Match[str]) -> str:
    if match[1] != "R":
        return " integer"
    return " ≥ 0" if re.search("[+⁺≥]", match[2]) else " free"


def _indexed(match: re.Match[str]) -> Pieces | None:
    """`xj ≥ 0, j = 1, 2` lists x1 and x2. With no last number, `xj` is left to mean every x."""
    if not re.fullmatch(rf"(?:\W|\d|{MARK}|{AND})+", match[3]):
        return None
    indices = re.findall(r"\d+|\.\.+|…|n", match[4] or "n")
    if "n" in indices:
        return [1, 2, 3] if indices[0] in ("1", "n") else None
    return [", ".join(match[1] + i if i.isdigit() else "..." for i in indices), 3]


def numbers_rewritten(source: Source) -> Source:
    """Currencies, thousands and decimal commas, and rows that a lost line break has joined."""
    source = source.rewritten(r"(?:[€£¥₹]|\bR[sp]\.? ?)(?=\d)", "")
    source = source.rewritten(rf"({NUMBER}) ?[×*·] ?10\^(-?\d+)", [1, "e", 2])
    source = source.rewritten(r"(?<![\w.,/^])(\d{1,9})([¼-¾⅐-⅞])", _mixed_number)
    # "x <= 19,1x + y <= 4"
    between_rows = (
        rf"({RELATION} ?-?{NUMBER}),(?=[1-9][\d.]*+(?! \d)[^\n,;<>=≤≥]{{1,300}}+{RELATION})"
    )
    source = source.rewritten(
        between_rows, [1, "\n"], "A comma was read as the end of a row, in {}."
    )

    # "19.000" or "19,000", unless another number shows that mark to be the decimal one
    thousands = "Marks were read as thousands, in {}. Write a decimal as in 1.5."
    start = r"(?<![\w.,])[1-9]\d{0,2}"
    dotted = re.findall(r"(?<![\w.])\d*(?:\.\d+)+", source.text)
    grouped = all(re.fullmatch(rf"{start}(?:\.\d{{3}})+", n) for n in dotted)
    if grouped and any(n.endswith("0") for n in dotted):
        source = source.rewritten(rf"{start}(?:\.\d{{3}})+", _digits, thousands)
    elif not re.search(r"(?<![\w.,])(?:0,\d|\d+,\d\d?(?![\d,]))", source.text):
        source = source.rewritten(rf"{start}(?:(?:,\d\d)*,\d{{3}})+(?!\d)", _digits, thousands)
    decimal = "A comma was read as a decimal point, in {}."
    source = source.rewritten(r"(?<![\w.])(\d+),(\d+)", [1, ".", 2], decimal)
    spaced = rf"{start}(?: 0\d\d| \d{{3}}(?![\d.]*+{_NEXT_ROW}))+(?!\d)"
    source = source.rewritten(spaced, _digits, "A space was read as a mark of thousands, in {}.")

    # "x <= 4 y <= 3". Before the variables' signs, that is no guess.
    row = rf"({NAME} ?{RELATION} ?-?{NUMBER}) (?![^()\n]{{0,200}}\))"  # but not within a note
    source = source.rewritten(rf"{row}(?={_NAMES} ?(?:≥|>=) ?0(?![.\d]))", [1, "\n"])
    guess = "Several constraints stand on one line, and were parted after {}."
    return source.rewritten(rf"{row}(?=[-\w]{_NEXT_ROW})", [1, "\n"], guess)


def _mixed_number(match: re.Match[str]) -> str:
    return str(int(match[1]) + from_fraction_sign(match[2]))


def _digits(match: re.Match[str]) -> str:
    return re.sub(r"\D", "", match[0])


def connected(source: Source) -> Source:
    """The words that join constraints are as good as commas."""
    source = source.rewritten(
        rf"(?:, ?| |^)(?:{AND}|{WHERE})(?: {WHERE})?(?: ?:)?(?: |$)(?![+<>=≤≥*])", ", "
    )
    # "And" in Spanish, Portuguese and Italian could also be a variable.
    source = source.rewritten(rf"({NAME}|(?<![\w.])0) [ye] (?={NAME})", [1, ", "])
    return source.rewritten(rf"^, (?!{MARK}$)|\n(?=, {MARK}$)", "")
