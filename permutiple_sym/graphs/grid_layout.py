"""The nodes on a diagonal, which gives each arrow of a dense graph a cell for its label.

An arrow leaves along the row of its tail, turns at its label, and follows the column of its head.
"""

from collections.abc import Sequence

from .figures import ARROWHEAD, RING, Arrow, Figure, Label, PlacedNode, node_radius
from .sketches import Sketch

_GAP = 13
_TURN = 4
_PREFERRED_WIDTH = 300


def on_a_grid(picture: Sketch) -> Figure:
    """Lay out any graph, with no label over another."""
    radius = node_radius(picture.names)
    sizes = [Label(texts).box.size for texts in picture.arrows.values() if texts]
    across = max([2 * radius, *(size.real for size in sizes)]) + _GAP
    tallest = max((size.imag for size in sizes), default=0)
    # A loop's label stands between two rows.
    down = tallest + 2 * max(radius + 1, tallest / 2 + 2) + ARROWHEAD
    across = max(across, min(down, _PREFERRED_WIDTH / len(picture.names)))
    nodes = [
        PlacedNode(name, index * complex(across, -down), radius, index in picture.ringed)
        for index, name in enumerate(picture.names)
    ]
    arrows, labels = [], []
    for (tail, head), texts in picture.arrows.items():
        start, end = nodes[tail].centre, nodes[head].centre
        if tail == head:
            corner = start + complex(across, down) / 2
            turns = [complex(corner.real, start.imag), corner, complex(end.real, corner.imag)]
        else:
            corner = complex(end.real, start.imag)
            turns = [corner]
        rim = radius + RING if head in picture.ringed else radius
        route = [
            _towards(start, turns[0], radius),
            *turns,
            _towards(end, turns[-1], rim + ARROWHEAD),
        ]
        arrows.append(Arrow((tail, head), _rounded(route), _towards(end, turns[-1], rim)))
        labels += [Label(texts, corner)] if texts else []
    return Figure(nodes, arrows, labels, is_grid=True)


def _towards(start: complex, goal: complex, distance: float) -> complex:
    return start + (goal - start) / abs(goal - start) * distance


def _rounded(route: Sequence[complex]) -> list[complex]:
    """Join points by straight lines with round corners."""
    curve = [route[0]]
    for before, corner, after in zip(route, route[1:], route[2:], strict=False):
        into, out = _towards(corner, before, _TURN), _towards(corner, after, _TURN)
        curve += [curve[-1], into, into, corner, corner, out]
    return [*curve, curve[-1], route[-1], route[-1]]
