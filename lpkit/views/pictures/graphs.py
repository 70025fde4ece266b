"""Networks, and the tree of a branch-and-bound search."""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from fractions import Fraction

import numpy as np

from lpkit.analysis.branching import Node
from lpkit.errors import TooLargeError
from lpkit.model.words import Words, say
from lpkit.models import Arc, Network
from lpkit.views.pictures import pen
from lpkit.views.pictures.pen import Axes

Spot = tuple[int, Hashable]  # a node, and for a matching its side
MOST_ARCS = 60
MOST_LEAVES = 8
_OUTCOMES = {"integer": "#BFE8D9", "pruned": "#EEEEEE", "infeasible": "#EEEEEE"}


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
        colour = pen.PATH if marked else pen.WALLS[0] if amount else "#AAAAAA"
        a, b = ends = np.array([places[tail], places[head]])
        # An edge bends to pass a node that is in its way, or a twin between the same two.
        between = np.linspace(a, b, 30)[4:-4]
        others = [place for node, place in places.items() if node not in (tail, head)]
        blocked = any(np.hypot(*(between - place).T).min() < 0.06 for place in others)
        bend = 0.15 * (((head, tail) in links) + 2 * blocked + 2 * links[:k].count((tail, head)))
        level = abs(b - a)[0] / (np.hypot(*((b - a) * (1, 0.6))) or 1)
        start, stop = (10 + 3.4 * len(pen.text(str(node[1]))) * level for node in (tail, head))
        look = {"linewidth": 2.4 if amount else 1, "mutation_scale": 0.01 if two_sided else 14}
        pen.Arrow(
            ax,
            ends,
            color=colour,
            shrinkA=start,
            shrinkB=stop,
            zorder=2,
            connectionstyle=f"arc3,rad={bend}",
            **look,
        )
        if not two_sided and tail != head:
            t = 0.5 if bend else 0.38  # straight edges that cross do so halfway
            shape = ax.bbox.width / ax.bbox.height
            bulge = bend / 2 * np.array([(b - a)[1] / shape, (a - b)[0] * shape])
            words = pen.text(_edge_words(answer.kind, arc, amount))
            _tag(ax, a + t * (b - a) + bulge, words, 9.5, colour if amount else pen.GREY)
    for (_, node), place in places.items():
        box = {
            "boxstyle": "round,pad=0.4,rounding_size=0.8",
            "facecolor": pen.FILL,
            "edgecolor": pen.GREY,
        }
        ax.text(
            *place,
            pen.text(str(node)),
            ha="center",
            va="center",
            color=pen.INK,
            size=11,
            bbox=box,
            parse_math=False,
            zorder=5,
        )
    title = say(
        f"{answer.kind.capitalize()}: {{}}",
        say(answer.status) if answer.value is None else answer.value,
    )
    pen.caption(ax, pen.text(title) + ". The orange edges are a minimum cut" * bool(answer.cut))


def _edge_words(kind: str, arc: Arc, amount: Fraction) -> Words:
    if kind == "shortest path":
        return say("{}", arc.cost)
    words = say("{}", amount) if arc.capacity is None else say("{} of {}", amount, arc.capacity)
    return say("{} at {}", words, arc.cost) if kind == "min-cost flow" else words


def _tag(ax: Axes, place: pen.Array, words: str, size: float, colour: str) -> None:
    box = {"facecolor": "white", "linewidth": 0, "pad": 1}
    ax.text(
        *place,
        words,
        size=size,
        ha="center",
        va="center",
        color=colour,
        parse_math=False,
        bbox=box,
        zorder=4,
    )


def _columns(
    links: Sequence[tuple[Spot, Spot]], first: Sequence[Spot]
) -> dict[Spot, tuple[float, float]]:
    nodes = dict.fromkeys(node for link in links for node in link)
    depth = dict.fromkeys(first, 0)
    while len(depth) < len(nodes):
        reached = {
            head: depth[tail] + 1 for tail, head in links if tail in depth and head not in depth
        }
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


def draw_tree(ax: Axes, tree: Sequence[Node], current: int | None = None) -> None:
    """The nodes up to `current`, or all. A wide tree shows its top, or the way to `current`."""
    kept = _within_width(tree, current)
    children: dict[int | None, list[Node]] = {}
    for node in kept:
        children.setdefault(node.parent, []).append(node)
    places: dict[int, tuple[float, int]] = {}
    leaves = 0

    def place(node: Node, depth: int) -> float:
        nonlocal leaves
        below = [place(child, depth + 1) for child in children.get(node.number, [])]
        leaves += not below
        places[node.number] = (sum(below) / len(below) if below else leaves, -depth)
        return places[node.number][0]

    place(kept[0], 0)
    ax.set(xlim=(0.4, leaves + 0.6), ylim=(min(y for _, y in places.values()) - 0.4, 0.4))
    ax.set_axis_off()
    size = 9.5 if leaves <= 5 else 7.5
    for node in kept:
        if current is not None and node.number > current:
            continue
        here, now = places[node.number], node.number == current
        if node.parent in places:
            ends = np.array([places[node.parent], here])
            elbow = [ends[0], ends[0] + (1, 0.3) * (ends[1] - ends[0]), ends[1]]
            pen.line(ax, elbow, color=pen.GREY, linewidth=1, zorder=1)
            _tag(ax, ends[0] + (1, 0.5) * (ends[1] - ends[0]), pen.text(node.branch), size, pen.INK)
        lines = [] if node.objective is None else [pen.text(say("{}", node.objective))]
        lines += [node.outcome] * (node.outcome != "branched")
        box = {
            "boxstyle": "round,pad=0.3",
            "facecolor": _OUTCOMES.get(node.outcome, pen.FILL),
            "edgecolor": pen.PATH if now else pen.GREY,
            "linewidth": 2.5 if now else 0.8,
        }
        ax.text(
            *here, "\n".join(lines), size=size, ha="center", va="center", color=pen.INK, bbox=box
        )
    if len(kept) < len(tree):
        pen.caption(ax, f"{len(kept)} of {len(tree):,} nodes")


def _within_width(tree: Sequence[Node], current: int | None) -> list[Node]:
    room = 2 * MOST_LEAVES - 1
    if current is None or current < room:
        return list(tree[:room])
    line = [current]
    while (parent := tree[line[-1]].parent) is not None and len(line) < MOST_LEAVES - 1:
        line.append(parent)
    return [tree[line[-1]], *(node for node in tree if node.parent in line[1:])]
