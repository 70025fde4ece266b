"""The tokenizer that typed text and the LP formats share. Only names and comments differ."""

import re
import unicodedata
from collections.abc import Iterator
from typing import NamedTuple

from lpkit.problem.draft import RELATIONS

_SIGNS = {"−": "-", "–": "-", "—": "-", "‐": "-", "‑": "-", "＋": "+", "：": ":", "…": "..."}
_SIGNS |= dict.fromkeys(["·", "⋅", "×", "∗", "\\cdot", "\\times"], "*")
_SIGNS |= {"\\dots": "...", "\\ldots": "..."}

_NOT_IN_NAMES = "²³¹⁰⁴-⁹¼-¾⅐-⅞"
TYPED_NAME = (
    rf"(?![{_NOT_IN_NAMES}])[^\W\d]"
    rf"(?:(?<=_)\{{\w+(?:,\w+)*\}}|(?![{_NOT_IN_NAMES}])[\w\u0300-\u036f])*(?:\[[\w,]+\])?['′]*"
)
_LP_MARKS = r"!\"#$%&(),;?@`'{}|~"
_LP_LETTERS = rf"[\w\u0300-\u036f{_LP_MARKS}./\[\]]*"
# A hyphen is a minus sign, except within an index such as that of ship[Baden-Baden].
LP_NAME = rf"(?:[^\W\d]|[{_LP_MARKS}]){_LP_LETTERS}(?:-[\w,.'-]{{1,200}}[\])]{_LP_LETTERS})?"
LP_SOLVE_COMMENT = r"//.*|/\*[\s\S]*?(?:\*/|\Z)"


class Token(NamedTuple):
    kind: str  # "number", "name", "quoted", "relation", "newline", "end", or the sign itself
    text: str
    start: int

    @property
    def stop(self) -> int:
        return self.start + len(self.text)

    @property
    def word(self) -> str:
        return self.text.lower() if self.kind == "name" else ""


def plain_name(text: str) -> str:
    """`x₁`, `x_1`, `x_{1}` and a PDF's italic `𝑥1` are all `x1`."""
    name = unicodedata.normalize("NFKC", text.replace("′", "'"))
    return re.sub(r"^(\w)_(?=[0-9]+'*$)", r"\1", name.replace("{", "").replace("}", ""))


def name_of(token: Token) -> str:
    """In typed text. Quotes keep a name as it is."""
    quoted = token.kind == "quoted"
    return re.sub(r"\\(.)", r"\1", token.text[1:-1]) if quoted else plain_name(token.text)


def _dialect(name: str, comment: str, extra: str = "") -> re.Pattern[str]:
    relations = "|".join(map(re.escape, sorted(RELATIONS, key=len, reverse=True)))
    return re.compile(
        rf"(?P<skip>(?:[^\S\n]|[\u200b\u2060\ufeff])+|{comment})|(?P<newline>\n){extra}"
        r"|(?P<number>(?:[0-9]+(?:\.(?!\.)[0-9]*)?|\.[0-9]+)(?:[eE][+-]?[0-9]+)?|[¼-¾⅐-⅞])"
        rf"|(?P<relation>{relations}|<[ ]=|>[ ]=)|(?P<name>{name})"
        r"|(?P<sign>\.\.\.|\\(?:cdot|times|l?dots)|.)"
    )


TYPED = _dialect(
    rf"(?i:s\.\ ?t\b\.?|subject[ \t]+to\b|such[ \t]+that\b)|∞|(?i:non-negative)|{TYPED_NAME}",
    r"\#.*",
    r'|(?P<quoted>"(?:[^"\\\n]|\\.)++")|(?P<unclosed>".*)',
)
CPLEX = _dialect(rf"(?i:subject[ \t]+to\b|such[ \t]+that\b)|{LP_NAME}", r"\\.*")
LP_SOLVE = _dialect(r"[^\W\d](?:[\w\[\]{}.&#$%~'@^]|/(?![*/]))*", LP_SOLVE_COMMENT)


def tokenize(text: str, dialect: re.Pattern[str]) -> Iterator[Token]:
    """It never fails: an odd character is a token of its own, for the reader to explain."""
    for match in dialect.finditer(text):
        kind = match.lastgroup or ""
        if kind != "skip":
            found = match[0]
            yield Token(_SIGNS.get(found, found) if kind == "sign" else kind, found, match.start())
