"""Taking away what is only typesetting: a PDF's characters, HTML, Markdown and LaTeX."""

import html
import re
import unicodedata
from collections import Counter

from lpkit.formats.pasted.vocabulary import HEADING, NAME, SENSE, SUBJECT_TO
from lpkit.formats.source import Pieces, Source

_CHARACTERS = dict(zip("−–—‐‑⩽≦⩾≧\uf0a3\uf0b3\uf0b7∊⇒⟹", "-----≤≤≥≥≤≥•∈→→", strict=True))
_CHARACTERS |= {chr(0xF000 + ord(c)): c for c in "+-=<>(),."}  # as Word's Symbol font has them
_COMMANDS = {
    **dict.fromkeys(["le", "leq", "leqslant", "leqq"], " ≤ "),
    **dict.fromkeys(["ge", "geq", "geqslant", "geqq"], " ≥ "),
    **dict.fromkeys(["to", "rightarrow", "longrightarrow", "Rightarrow", "implies"], " → "),
    **dict.fromkeys(["dots", "ldots", "cdots", "dotsc"], "..."),
    **dict.fromkeys(["newline", "cr", "item", "par"], "\n"),
    **dict.fromkeys(["quad", "qquad", "enspace", "space", "hfill", "hline", "noindent"], " "),
    **dict.fromkeys(["displaystyle", "limits", "nonumber", "notag", "rm", "bf", "it"], " "),
    **dict.fromkeys(["left", "right", "big", "Big", "bigg", "Bigg", "lbrace", "rbrace"], ""),
}
_COMMANDS |= {"max": "max ", "min": "min ", "cdot": "*", "times": "*", "infty": "∞", "in": " ∈ "}
_COMMANDS |= {"forall": " ∀", "lt": "<", "gt": ">", "land": ",", "wedge": ",", "colon": ":"}
_COMMANDS |= {"mid": "|", "vert": "|"}
_BRACES = r"\{((?:[^{}]|\{[^{}]{0,200}+\}){0,200}+)\}"
_STYLES = r"text(?:rm|bf|it|sf|tt|normal|up)?|math(?:rm|bf|it|sf|bb|op)|[mh]box|boxed|boldsymbol|bm"
_LATEX = re.compile(r"\\(?:begin|documentclass|text|max|min|[lg]eq?|[dt]?frac)\b|\\[\[(]")
_ROW = re.compile(r"[<>≤≥=]|\\[lg]e")
_SIGN_LINE = re.compile(r"(?:[-–] )?[\w ,{}\\$]*(?:>=|≥|\\geq?) ?0(?![\w.]*\d)")
DASHED_SIGN = r"^[ \t]*[-–] (?=[^\W\d]\w*(?:, ?\w+)* ?(?:>=|≥) ?0(?![\w.]*\d))"  # "- x >= 0"


def is_latex(text: str) -> bool:
    return bool(_LATEX.search(text))


def squeezed(source: Source) -> Source:
    """With one space for each gap and no empty line, so that later rules need expect no more."""
    source = source.rewritten(r"[^\S\n]{2,}|[^\S \n]", " ")
    return source.rewritten(r"\A\s+| \n\s*|\n\s+| \Z", lambda m: "\n" * bool(m.start()))


def plain(source: Source) -> Source:
    source = source.rewritten(r"[^\x00-\u2009]", _character)
    source = source.rewritten(
        r"&(?:[lg][te]|nbsp|minus|amp|#\d{1,5});", lambda m: html.unescape(m[0])
    )
    tag = r'</?(?:{})(?: [\w-]+="[^"<>\n]*")* ?/?>'
    source = source.rewritten(tag.format("br|p|li|ul|ol|div|pre|h[1-6]|blockquote|tr"), "\n")
    source = source.rewritten(
        r"\*(\w)\*<sub>|" + tag.format("sub|b|i|u|em|strong|code|span|td"), [1]
    )
    return squeezed(_latex(squeezed(_markdown(squeezed(source)))))


def _character(match: re.Match[str]) -> str | None:
    """Mathematical italics, subscripts and full-width forms are plain letters. A power is not."""
    c = match[0]
    if unicodedata.decomposition(c).startswith(("<font>", "<sub>", "<wide>")):
        return unicodedata.normalize("NFKC", c)
    ornament = unicodedata.category(c) in ("Cf", "So", "Me") or c == "\ufe0f"  # boxes and emoji
    return _CHARACTERS.get(c, "" if ornament and not c.isalnum() else None)


def dashed_rows(text: str) -> list[bool]:
    """Whether each constraint, signs of variables apart, starts with a dash and a space."""
    lines = [line.strip() for line in text.split("\n") if _ROW.search(line)]
    others = rf"(?i){SENSE}|^\W*\w+ ?=[^=<>]"
    rows = [line for line in lines if not (_SIGN_LINE.match(line) or re.search(others, line))]
    return [row.startswith(("- ", "– ")) for row in rows]


def _markdown(source: Source) -> Source:
    # Code fences, quotation marks, headings and rules
    source = source.rewritten(r"^(?:```|~~~).*|^(?:> ?)+(?!=| ?[\d.]+$)|^##+ |^[-=_*|: ]{3,}$", "")
    marks = {line[0] for line in source.text.split("\n") if line}
    if marks in ({"#"}, {"%"}, {"/"}, {"!"}):  # the whole problem stood in a comment
        source = source.rewritten(r"^[#%/!]+", "")
    elif not re.search(rf"(?im)^[^#\n]*{SENSE}", source.text):
        source = source.rewritten(rf"^# (?=\W*{SENSE})", "")
    # Comments, in Python, LaTeX, C and LINDO
    source = squeezed(
        source.rewritten(r"(?<![\\&])#.*|(?:^|(?<=\\\\) ?| (?=% ))%.*|(?:^| )(?://|!(?!=)).*", "")
    )

    # A dash may be a bullet or a minus sign. What follows it, or its neighbours, may tell.
    sure = rf"^- (?=[$`*\[]|\\[(\[]|- ?\w|{SENSE}|{SUBJECT_TO}|{HEADING}|[^\W\d][\w ()]{{1,60}}:)"
    plainly = re.search(rf"(?im){sure}|{DASHED_SIGN}", source.text)
    listing = plainly or re.search(r"\*\*|:\n- ", source.text)
    if listing and all(dashed_rows(source.text) or [False]):
        guess = "Dashes were read as bullets. For a minus sign, leave out the space after it."
        source = source.rewritten("^- ", "", "" if plainly else guess)
    else:
        source = source.rewritten(rf"{sure}|{DASHED_SIGN}", "")
    # Other bullets; bold and italics; tables
    source = source.rewritten(r"^(?:\*(?: |$)|[•‣·] ?)|`", "")
    source = source.rewritten(r"(?<![\w)*])(\*\*|__|\*(?=[^\W\d]|\())(?! )([^*\n]{1,300})\1", [2])
    return source.rewritten(r"^\| (.*) \|$", _table_row)


def _table_row(match: re.Match[str]) -> str:
    """A first cell of words is a label, and a last one is a note."""
    cells = [cell.strip() for cell in match[1].split("|")]
    words = [bool(re.fullmatch(r"[^\W\d_]{3}[^+*<>=≤≥\\]*", cell)) for cell in cells]
    if words[0] and not re.match(f"(?i){SENSE}", cells[0]):
        cells[0] += ":"
    if words[-1] and _ROW.search(match[1]):
        cells[-1] = f"({cells[-1]})"
    return " ".join(cells)


def _latex(source: Source) -> Source:
    source = source.rewritten(r"\A\\documentclass[\s\S]*?\\begin\{document\}", "")
    source = source.rewritten(
        rf"\\begin\{{(?:array|tabular|minipage|aligne?d?at\*?)\}}(?:\[\w\])? ?{_BRACES}", "\n"
    )
    # What ends a line
    source = source.rewritten(
        r"\\(?:begin|end)\{\w+\*?\}|\\\\(?:\[[\w. -]{1,12}\])?|\\[\[\]]|\$\$|\\$", "\n"
    )
    # What prints no mathematics
    source = source.rewritten(
        rf"\\(?:[hv]?phantom|setlength\{{\\\w+\}}|[hv]space\*?|label|tag\*?|color){_BRACES}", " "
    )
    source = source.rewritten(rf"\\multicolumn{_BRACES}{_BRACES}|\\fitted|\\medskip", "")
    source = source.rewritten(rf"\\underset{_BRACES} ?{_BRACES}", [2, "_{", 1, "}"])
    source = source.rewritten(
        rf"(\\?(?:max|min)(?:imi[sz]e)?\}}*)(?:\\limits)?_(?:{_BRACES}|\w\b)", _under_sense
    )
    texts = re.findall(r"\\text\{(\w+(?: \w+)+)\}", source.text)
    names = {text for text, count in Counter(texts).items() if count > 1}  # not words, but a name
    source = source.rewritten(
        r"\\text\{([\w ]+)\}", lambda m: ['"', 1, '"'] if m[1] in names else None
    )
    source = source.rewritten(rf"\\(?:{_STYLES}|operatorname\*?)\b ?", "")
    source = source.rewritten(rf"\\[dt]?frac ?(?:(\d)(\d)|{_BRACES} ?{_BRACES})", _fraction)
    # Spaces, and commands that stand for a sign
    source = source.rewritten(r"\\[,;: ]|[&~]|\\(?:left|right)\.", " ")
    source = source.rewritten(r"\\([a-z]+)", _command)
    # "z = max{3x + 2y : x + y ≤ 4}"
    source = source.rewritten(rf"({SENSE})(?=\\?\{{)", [1, " "])
    within = r"(?:_\{\w+\}|[^{}:|\n]){1,2000}"
    the_set = rf"(?:({NAME} ?=) *)?({SENSE}) *\\?\{{({within}+)[:|](?={within}?[<>=≤≥])"
    source = source.rewritten(the_set, [2, " ", 1, 3, "\n"])
    # x_{12} loses its braces, 2{x + y} keeps them as brackets, and the rest only group.
    source = source.rewritten(r"(?<=\w)\}? ?('*)\\?_ ?(?:\{{1,2} ?(\w+) ?\}|(\w+))", ["_", 2, 3, 1])
    source = source.rewritten(r"(?<=[\d-]) ?\\?\{([^{}\n]*\w ?[-+][^{}\n]*?)\\?\}", ["(", 1, ")"])
    source = source.rewritten(r"\\[()!{}]|\\?\$|\\(?=[_%])", "")
    source = source.rewritten(r"(?<=\d)\{,\}", ",")
    return source.rewritten(r"_\{[\w,]+\}|[{}]", lambda m: None if m[0][1:] else "")


def _under_sense(match: re.Match[str]) -> Pieces:
    """What stands under max is a constraint, unless it only lists the variables."""
    return [2, "\n", 1, " "] if re.search(r"[<>≤≥=∈]|\\(?:[lg]e|in)", match[2] or "") else [1, " "]


def _fraction(match: re.Match[str]) -> Pieces:
    above, below = (1, 2) if match[1] else (3, 4)
    if match[above].isdigit() and match[below].isdigit():
        return [" ", above, "/", below, " "]  # the space keeps 3\frac12 from being 31/2
    return ["(", above, ")/(", below, ")"]


def _command(match: re.Match[str]) -> str | None:
    try:
        case = "CAPITAL" if match[1][0].isupper() else "SMALL"
        return unicodedata.lookup(f"GREEK {case} LETTER {match[1].replace('mbda', 'mda')}")
    except KeyError:
        return _COMMANDS.get(match[1])
