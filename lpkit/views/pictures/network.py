"""The networks of `lpkit.models`."""

from collections.abc import Hashable
from fractions import Fraction

import numpy as np

from lpkit.errors import TooLargeError
from lpkit.models import Arc, Network
from lpkit.problem.rich_text import Words, say
from lpkit.views.pictures import pen
from lpkit.views.pictures.pen import Axes
from lpkit.views.pictures.theme import theme

Spot = tuple[int, Hashable]  # a node, and for a matching its side
MOST_ARCS = 60


def draw_network(ax: Axes, answer: Network) -> None:
    """Nodes stand in columns, by their distance in edges from the first ones."""
    if len(answer.arcs) > MOST_ARCS:
        raise TooLargeError(
            f"A drawing holds {MOST_ARCS} edges at most. Show the answer as a table."
        )
    two_sided = answer.kind == "matching"
    links = [((0, arc.tail), (int(two_sided), arc.head)) for arc in answer.arcs]
    places = _columns(links, [(0, node) for node in answer.first])
    ax.set(xlim=(-0.1, 1.1), ylim=(0, 1))
    ax.set_axis_off()
    amounts = answer.amounts or [Fraction(0)] * len(links)
    for k, ((tail, head), arc, amount) in enumerate(zip(links, answer.arcs, amounts, strict=True)):
        marked = arc[:2] in answer.cut if answer.cut else amount
        colour = theme.path if marked else theme.constraints[0] if amount else theme.faint
        a, b = ends = np.array([places[tail], places[head]])
        # An edge bends to pass a node that is in its way, or a twin between the same two.
        between = np.linspace(a, b, 30)[4:-4]
        others = [place for node, place in places.items() if node not in (tail, head)]
        blocked = any(np.hypot(*(between - place).T).min() < 0.06 for place in others)
        bend = 0.15 * (((head, tail) in links) + 2 * blocked + 2 * links[:k].count((tail, head)))
        level = abs(b - a)[0] / (np.hypot(*((b - a) * (1, 0.6))) or 1)
        start, stop = (10 + 3.4 * len(pen.text(str(node[1]))) * level for node in (tail, head))
        look = {"shrinkA": start, "shrinkB": stop, "connectionstyle": f"arc3,rad={bend}"}
        head_size = 0.01 if two_sided else 14
        pen.Arrow(ax, ends, colour, 2.4 if amount else 1, head_size, zorder=2, **look)
        if not two_sided and tail != head:
            t = 0.5 if bend else 0.38  # straight edges that cross do so halfway
            shape = ax.bbox.width / ax.bbox.height
            bulge = bend / 2 * np.array([(b - a)[1] / shape, (a - b)[0] * shape])
            words = pen.text(_edge_words(answer.kind, arc, amount), answer.problem)
            pen.tag(ax, a + t * (b - a) + bulge, words, 9.5, colour if amount else theme.grey)
    box = {"boxstyle": "round,pad=0.4,rounding_size=0.8", "fc": theme.fill, "ec": theme.grey}
    for (_, node), place in places.items():
        pen.tag(ax, place, pen.text(str(node)), 11, bbox=box, zorder=5)
    value = say(answer.status) if answer.value is None else answer.value
    title = say(f"{answer.kind.capitalize()}: {{}}", value)
    note = ". The orange edges are a minimum cut" if answer.cut else ""
    pen.caption(ax, pen.text(title, answer.problem) + note)


def _edge_words(kind: str, arc: Arc, amount: Fraction) -> Words:
    if kind == "shortest path":
        return say("{}", arc.cost)
    words = say("{}", amount) if arc.capacity is None else say("{} of {}", amount, arc.capacity)
    return say("{} at {}", words, arc.cost) if kind == "min-cost flow" else words


def _columns(links: list[tuple[Spot, Spot]], first: list[Spot]) -> dict[Spot, tuple[float, float]]:
    nodes = dict.fromkeys(node for link in links for node in link)
    depth = dict.fromkeys(first, 0)
    while len(depth) < len(nodes):
        reached = {b: depth[a] + 1 for a, b in links if a in depth and b not in depth}
        depth |= reached or {next(node for node in nodes if node not in depth): 0}
    tails = {tail for tail, _ in links}  # where nothing leads on from is the last column
    last = max(depth[tail] for tail in tails) + 1
    depth |= {node: last for node in nodes if node not in tails}
    places = {}
    for level in range(deepest := max(depth.values()) + 1):
        column = [node for node in nodes if depth[node] == level]
        for k, node in enumerate(column):
            places[node] = (level / max(deepest - 1, 1), 1 - (k + 0.5) / len(column))
    return places
