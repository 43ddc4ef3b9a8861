"""What a picture of a graph shows, before anything has a place."""

from __future__ import annotations

from collections import defaultdict
from typing import Any, NamedTuple

from ..errors import LimitError, WrongTypeError
from . import DiGraph, Graph

_MOST_NODES = 200
_MOST_ARROWS = 400
_MOST_LABELS = 50


class Sketch(NamedTuple):
    """Nodes by index, and one arrow for each ordered pair that has edges."""

    names: list[str]
    # A walk may end at these: the pivots of a Young graph.
    ringed: set[int]
    # The labels of the edges that each arrow stands for.
    arrows: dict[tuple[int, int], list[str]]

    @property
    def has_labels(self) -> bool:
        """Whether any arrow has a label."""
        return any(self.arrows.values())


def sketch(graph: Graph[Any]) -> Sketch:
    """Merge parallel edges into one arrow that carries all their labels."""
    directed: type = DiGraph[Any]
    if not isinstance(graph, directed):
        kind = type(graph).__name__
        raise WrongTypeError(
            f"expected a directed networkx graph, such as mother_graph(2), not {kind}"
        )
    place = {node: index for index, node in enumerate(graph)}
    labels: defaultdict[tuple[int, int], list[str]] = defaultdict(list)
    for tail, head, marks in graph.edges(data=True):
        labels[place[tail], place[head]] += [str(marks["label"])] if "label" in marks else []
    if len(place) > _MOST_NODES or len(labels) > _MOST_ARROWS:
        raise LimitError(
            f"a picture is limited to {_MOST_NODES} nodes and {_MOST_ARROWS} arrows; "
            "draw a part of the graph, from graph.subgraph(nodes)"
        )
    return Sketch(
        names=[
            str(node).replace(", ", ",") if isinstance(node, tuple) else str(node) for node in graph
        ],
        ringed={
            place[node]
            for node, marks in graph.nodes(data=True)
            if marks.get("even_pivot") or marks.get("odd_pivot")
        },
        arrows={ends: _first_few(texts) for ends, texts in labels.items()},
    )


def _first_few(texts: list[str]) -> list[str]:
    if len(texts) <= _MOST_LABELS:
        return texts
    return [*texts[: _MOST_LABELS - 1], f"+{len(texts) - _MOST_LABELS + 1} more"]
