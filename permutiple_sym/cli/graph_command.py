"""The graph command."""

from __future__ import annotations

from argparse import Namespace
from typing import Any

from ..errors import PermutipleError
from ..graphs import DiGraph
from ..graphs.builders import carry_graph, mother_graph, permutiple_graph, young_graph
from ..graphs.drawing import draw
from ..graphs.tikz import to_tikz
from ..notation.measure import PAGE_WIDTH
from ..permutiple import Permutiple
from .output import Report

_BY_MULTIPLIER = {"mother": mother_graph, "carry": carry_graph, "young": young_graph}
KINDS = (*_BY_MULTIPLIER, "permutiple")


def show_graph(options: Namespace) -> Report:
    """List a graph's edges, or draw it."""
    graph = _build(options)
    if options.output is not None:
        draw(graph, options.output)
        return Report(lines=[])
    if options.format in ("latex", "tikz"):
        return Report(lines=[to_tikz(graph, width=options.width or PAGE_WIDTH)])
    edges = graph.edges(data="label", default="")
    lines = (f"{tail} -> {head}  {label}".rstrip() for tail, head, label in edges)
    columns = ("source", "target", "label")
    return Report(
        lines=lines if options.format == "text" else None,
        records=(dict(zip(columns, edge, strict=True)) for edge in edges),
        columns=columns,
        summary={**graph.graph, "nodes": list(graph)},
    )


def _build(options: Namespace) -> DiGraph[Any]:
    if options.kind == "permutiple":
        if not options.number:
            raise PermutipleError("give the number too, as in: permutiple graph permutiple 87912")
        p = Permutiple.parse(options.number, options.multiplier, base=options.base)
        return permutiple_graph(p)
    if options.number:
        raise PermutipleError(
            f"the {options.kind} graph takes no number, only --multiplier and --base"
        )
    if options.multiplier is None:
        raise PermutipleError(f"the {options.kind} graph needs --multiplier")
    return _BY_MULTIPLIER[options.kind](options.multiplier, base=options.base)
