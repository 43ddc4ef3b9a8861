"""Graphviz, which the draw extra brings: its layouts, and its rendering of any figure."""

import html
from collections.abc import Sequence
from typing import Any

from ..errors import MissingExtraError
from .figures import (
    ARROWHEAD,
    LABEL_SIZE,
    NAME_SIZE,
    RING,
    Arrow,
    Figure,
    Label,
    PlacedNode,
    merged,
    node_radius,
)
from .sketches import Sketch

_POINTS_PER_INCH = 72
# With more arrows, Graphviz's spring layout (neato) is quicker than its layout in ranks (dot) and
# no less clear. But it leaves no room for labels, so only a graph without labels gets it.
_MOST_ARROWS_IN_RANKS = 150
# A screen wants larger type than a page.
_ZOOM = 1.5
_PNG_DOTS_PER_INCH = 144


def laid_out(picture: Sketch, direction: str) -> Figure:
    """Let Graphviz place everything, in ranks that run "LR" or "TB"."""
    radius = node_radius(picture.names)
    graph = _new_graph(rankdir=direction, nodesep=0.25, ranksep=0.3)
    graph.node_attr.update(shape="circle", fixedsize=True, label="")
    graph.edge_attr.update(arrowsize=ARROWHEAD / 10)
    for index in range(len(picture.names)):
        rim = radius + RING if index in picture.ringed else radius
        graph.add_node(index, width=2 * rim / _POINTS_PER_INCH)
    for (tail, head), texts in picture.arrows.items():
        graph.add_edge(tail, head, label=_room_for(merged(texts)) if texts else "")
    if len(picture.arrows) <= _MOST_ARROWS_IN_RANKS or picture.has_labels:
        graph.layout(prog="dot")
    else:
        graph.layout(prog="neato", args="-Goverlap=scale -Elen=2")
    nodes = [
        PlacedNode(name, _point(graph.get_node(index).attr["pos"]), radius, index in picture.ringed)
        for index, name in enumerate(picture.names)
    ]
    arrows, labels = [], []
    for ends, texts in picture.arrows.items():
        placed = graph.get_edge(*ends).attr
        tip, *curve = map(_point, placed["pos"].removeprefix("e,").split())
        arrows.append(Arrow(ends, curve, tip))
        labels += [merged(texts)._replace(centre=_point(placed["lp"]))] if texts else []
    return Figure(nodes, arrows, labels)


def rendered(figure: Figure, formats: Sequence[str]) -> list[bytes]:
    """Draw a figure just as it is laid out, in each format."""
    graph = _new_graph(outputorder="edgesfirst", pad=0.1)
    graph.node_attr.update(fontname="Helvetica", fixedsize=True, style="filled")
    graph.edge_attr.update(color="#555555", arrowsize=_ZOOM * ARROWHEAD / 10)
    for index, node in enumerate(figure.nodes):
        attributes = {"shape": "circle", "fillcolor": "#eaf0f8", "peripheries": 1 + node.is_ringed}
        graph.add_node(index, **attributes, **_placed([node.name], NAME_SIZE, *node.box))
    for index, label in enumerate(figure.labels):
        attributes = {"shape": "box", "fillcolor": "white", "class": "label"}
        frame = "#999999" if figure.is_grid else "transparent"
        placed = _placed(label.lines, LABEL_SIZE, *label.box)
        graph.add_node(f"label {index}", color=frame, **attributes, **placed)
    for ends, curve, tip, other_tip in figure.arrows:
        tips = [f"s,{_spelled(other_tip)}"] if other_tip is not None else []
        route = " ".join([*tips, f"e,{_spelled(tip)}", *map(_spelled, curve)])
        graph.add_edge(*ends, pos=route, dir="both" if tips else "forward")
    graph.layout(prog="nop2")
    return [
        graph.draw(format=suffix, args=f"-Gdpi={_PNG_DOTS_PER_INCH}" if suffix == "png" else "")
        for suffix in formats
    ]


def _new_graph(**attributes: object) -> Any:
    try:
        from pygraphviz import AGraph
    except ImportError:
        raise MissingExtraError(
            "drawing needs pygraphviz; install the draw extra with pip install '.[draw]' in the "
            "project's folder, or pip install 'pygraphviz>=2'"
        ) from None
    return AGraph(directed=True, strict=False, **attributes)


def _room_for(label: Label) -> str:
    """Stand in for a label with an empty box, so that the layout depends on no font."""
    size = label.box.size + (4 + 2j)
    cell = f'<td width="{size.real:.0f}" height="{size.imag:.0f}"></td>'
    return f'<<table border="0" cellspacing="0"><tr>{cell}</tr></table>>'


def _placed(lines: Sequence[str], type_size: int, centre: complex, size: complex) -> dict[str, Any]:
    inches = size * _ZOOM / _POINTS_PER_INCH
    return {
        # Escaped, so that text is not read as Graphviz's escapes, entities or HTML labels.
        "label": r"\n".join(html.escape(line).replace("\\", "\\\\") for line in lines),
        "fontsize": type_size * _ZOOM,
        "pos": _spelled(centre),
        "width": inches.real,
        "height": inches.imag,
    }


def _point(spelled: str) -> complex:
    return complex(*map(float, spelled.split(",")))


def _spelled(point: complex) -> str:
    return f"{point.real * _ZOOM:.2f},{point.imag * _ZOOM:.2f}"
