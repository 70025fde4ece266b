"""A run as a handout: LaTeX, or one HTML file that needs no kernel, network or script."""

from __future__ import annotations

import base64
import os
from pathlib import Path

from lpkit.errors import TooLargeError, UsageError, one_of
from lpkit.formats.source import save
from lpkit.simplex.run import Run
from lpkit.simplex.solution import Solution
from lpkit.views import as_html, as_latex
from lpkit.views.algebra import problem_page
from lpkit.views.blocks import heading
from lpkit.views.layouts import NOTATIONS
from lpkit.views.story import moment_block, moments, run_blocks

MOST_PIVOTS = 200

# Each moment follows a radio button, and shows while that is checked. Arrow keys move the check.
_PAGE = """<!DOCTYPE html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width">
<title>The simplex method, step by step</title><style>
body {{font-family: system-ui, sans-serif; margin: 2em auto; max-width: 980px; padding: 0 1em}}
main {{display: flex; flex-wrap: wrap; gap: 6px}}
section {{display: none; order: 1; width: 100%}}
input:checked + section {{display: block}}
section > div {{display: flex; flex-wrap: wrap; gap: 24px}}
section > div > div {{flex: 1 1 420px; overflow-x: auto}}
label {{display: inline-block; border: 1px solid #888; border-radius: 4px; padding: 4px 14px;
  margin: 8px 8px 8px 0; cursor: pointer}}
@media print {{section {{display: block; break-inside: avoid}} input, label {{display: none}}}}
</style></head><body><h1>The simplex method, step by step</h1>
{problem}<main>{moments}</main></body></html>
"""


def export(solution: Solution, path: str | os.PathLike[str], layout: str = "textbook") -> None:
    """Write every step of a run to a `.tex` or `.html` file, in any layout or as a "dictionary"."""
    one_of("layout", layout, NOTATIONS)
    if not isinstance(solution, Solution) or (run := solution.steps.run) is None:
        raise UsageError(
            "export takes a solution with its steps: lpkit.solve(problem, method='primal')."
        )
    if len(run.steps) > MOST_PIVOTS:
        raise TooLargeError(
            f"A handout holds {MOST_PIVOTS} pivots. Solve with max_pivots={MOST_PIVOTS}."
        )
    extension = Path(path).suffix.lower()
    if extension == ".tex":
        blocks = [
            heading("The problem"),
            *problem_page(solution.problem).blocks,
            *run_blocks(run, layout, None),
        ]
        text = as_latex.document(blocks)
    elif extension in (".html", ".htm"):
        text = _html(run, layout)
    else:
        raise UsageError(
            f"Cannot tell a handout's format from {os.fspath(path)!r}. End it with .tex or .html."
        )
    save(path, text.encode())


def _html(run: Run, layout: str) -> str:
    from lpkit.views.pictures.canvas import Film

    found, film, sections = moments(run), Film(run.start.problem), []
    film.load(found)
    for k, moment in enumerate(found):
        picture = base64.b64encode(film.png(k)).decode()
        sections.append(
            f'<input type="radio" name="moment" id="m{k}" aria-label="Step '
            f'{k + 1}"{" checked" * (k == 0)}><section>'
            f'<label for="m{max(k - 1, 0)}">Back</label><label '
            f'for="m{min(k + 1, len(found) - 1)}">Next</label>'
            f'{k + 1} of {len(found)}<div><img width="460" height="420" alt="The path so far" '
            f'src="data:image/png;base64,{picture}">'
            f"<div>{as_html.html([moment_block(moment, layout)])}</div></div></section>"
        )
    return _PAGE.format(problem=problem_page(run.start.problem).html(), moments="\n".join(sections))
