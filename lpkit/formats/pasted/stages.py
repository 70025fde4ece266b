"""The order of the rules. Plain text gets only `corrected`; any other gets `cleaned` as well."""

import re
from collections import Counter
from functools import cache

from lpkit.formats.pasted import markup, notation, other_tools, prose
from lpkit.formats.pasted.vocabulary import HEADING, NAME, SENSE, SUBJECT_TO
from lpkit.formats.source import Pieces, Replacement, Source


def corrected(source: Source) -> Source:
    """Where the grammar would accept the text, but take words for variables or labels."""
    source = other_tools.from_lindo(source)
    # "Subject to:-"
    opening = rf"(?<![-+*\d] )(?<![-+*\d])((?:{SENSE}|{SUBJECT_TO}|{HEADING}) ?)"
    source = source.rewritten(rf"{opening}:?-(?=[ \t]*$|(?<=:-) *{NAME} *=)", [1, ":"])
    source = source.rewritten(
        rf"{opening}:- ", [1, ": "], "The dash of {} was read as punctuation."
    )
    # "x <= 4 ---(1)"
    source = source.rewritten(r"(?<=\d)[ \t]{0,80}(?:--{1,80}|[–—]{1,80})[ \t]*\(\d+\)[ \t]*$", "")
    source = notation.with_name_repeated(source)
    # "Subject to the constraints:" and "Constraints:" are no labels.
    source = source.rewritten(rf"(?=subject to the|subject to con){SUBJECT_TO}", "subject to")
    headings = rf"(?!subject to ?:|such that|s\.? ?t\b)(?:{HEADING}|{SUBJECT_TO}|with|where)"
    source = source.rewritten(rf"^[ \t]*{headings}[ \t]*:[ \t]*$", "st")
    # "x >= 0 integer", and "and integer" on a line of its own
    source = source.rewritten(
        r"([=≤≥][ \t]*\d+|non-?negative)[ \t]+\(?(integers?|binary)\)?(?=[ \t.]*(?:$|[;,]))",
        [1, ", ", 2],
    )
    source = source.rewritten(r"(?<=0)\s*\n[ \t]*and(?= (?:integers?|binary)\b)", ",")
    counts = cache(lambda: Counter(re.findall(NAME, source.text)))
    once = f"(?P<word>{NAME})"

    def if_no_variable(pieces: Pieces) -> Replacement:
        return lambda match: pieces if counts()[match["word"]] == 1 else None

    source = source.rewritten(rf"(?<=\d)( +\({once}\)),", if_no_variable([1, ";"]))  # a label
    # "min -z = -3x - 2y"
    negated = rf"\A(\s*{SENSE}:?) *\(?[-−] ?{once}\)? *=(?![=<>])"
    source = source.rewritten(negated, if_no_variable([1, " "]))
    # "Maximize profit", with "P = …" on the next line.
    heading = rf"\A(\s*{SENSE})[ \t]+{once}[ \t]*\n\s*(?={NAME}[ \t]*=[^=<>])"
    return source.rewritten(heading, if_no_variable([1, " "]))


def cleaned(source: Source) -> Source:
    other_tools.refuse_foreign(source)
    source = prose.unnumbered(markup.plain(corrected(source)))
    source = markup.squeezed(notation.variables_rewritten(source))
    source = notation.numbers_rewritten(markup.squeezed(notation.connected(source)))
    return prose.without_notes(prose.objective_first(source))
