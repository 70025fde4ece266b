"""Stepping through a branch-and-bound tree, or through Gomory's cuts."""

from __future__ import annotations

import ipywidgets as w

from lpkit.analysis.branching import Search
from lpkit.analysis.cuts import Cutting
from lpkit.analysis.geometry import space_of
from lpkit.model.words import say
from lpkit.views import as_html
from lpkit.views.pictures import drawings, graphs
from lpkit.views.searches import cut_words, integer_headline, node_words
from lpkit.views.story import state_block
from lpkit.widgets import parts

MOST_NODES = 500


class TreeStepper(parts.Panel):
    def __init__(self, search: Search) -> None:
        super().__init__("The branch-and-bound explorer")
        self.search, self.space = search, space_of(search.problem)
        self.stepper, self.words = parts.Stepper(self, self._go), parts.sentence(3)
        self.picture = parts.Picture(self, lambda: self._go(self.stepper.slider.value))
        self.tree = parts.Picture(self, lambda: None)
        parts.visible(self.picture, self.space)
        self.arrange(
            parts.row(self.stepper), self.words, self.notice, parts.beside(self.picture, self.tree)
        )
        self.guarded(lambda: self._go(0))()

    def _go(self, number: int) -> None:
        search, node = self.search, self.search.tree[number]
        if space := self.space:
            self.picture.draw(
                space.dimension, lambda ax: drawings.draw_node(ax, space, search, number)
            )
        self.tree.draw(2, lambda ax: graphs.draw_tree(ax, search.tree, number))
        title = (
            say("Node {}: node {} with {}.", number, node.parent, node.branch)
            if node.parent is not None
            else say("Node 0: the whole relaxation.")
        )
        last = f" <b>{as_html.inline(integer_headline(search).words)}.</b>" * (
            node is search.tree[-1]
        )
        self.words.value = (
            f"<b>{as_html.inline(title)}</b> {as_html.inline(node_words(node, search.tree))}{last}"
        )
        self.stepper.show(number, len(search.tree))


class CutStepper(parts.Panel):
    def __init__(self, cutting: Cutting) -> None:
        super().__init__("The cutting-plane explorer")
        self.cutting, self.space = cutting, space_of(cutting.problem)
        self.stepper, self.words = parts.Stepper(self, self._go), parts.sentence(3)
        self.picture = parts.Picture(self, lambda: self._go(self.stepper.slider.value))
        self.table = w.HTML(layout={"flex": "1 1 400px", "overflow": "auto"})
        parts.visible(self.picture, self.space)
        self.arrange(
            parts.row(self.stepper), self.words, self.notice, parts.beside(self.picture, self.table)
        )
        self.guarded(lambda: self._go(0))()

    def _go(self, count: int) -> None:
        cutting = self.cutting
        cut = cutting.cuts[count] if count < len(cutting.cuts) else None
        if space := self.space:
            self.picture.draw(
                space.dimension, lambda ax: drawings.draw_cuts(ax, space, cutting, count)
            )
        self.words.value = as_html.html([cut_words(cut) if cut else integer_headline(cutting)])
        tableau = (cut.before if cut else cutting.solution).tableau
        self.table.value = as_html.html(
            [state_block(tableau, "textbook", witness=cut.source if cut else None)]
        )
        self.stepper.show(count, len(cutting.cuts) + 1)
