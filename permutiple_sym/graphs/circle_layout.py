"""The nodes on a circle, in their own order, as suits digits and carries."""

from cmath import phase, rect
from collections.abc import Iterator
from math import pi, radians, sin

from .figures import ARROWHEAD, RING, Arrow, Box, Figure, Label, PlacedNode, merged, node_radius
from .sketches import Sketch

_BEND, _LOOP_SPREAD = radians(17), radians(28)
_LOOP_REACH = 24
_LARGEST_RADIUS = 125
_RADIUS_STEP = 15
# From this many arrows per node on, two opposite arrows are drawn as one with two heads.
_CROWDED = 2
_CLEARANCE = 1.5
# Steps along an arrow's trace at which to try its label, from the middle outward.
_PLACES = (12, 10, 14, 8, 16, 7, 17, 6, 18, 5, 19)


def on_a_circle(picture: Sketch) -> Figure | None:
    """Lay out a graph on the smallest circle where no label overlaps anything, or return None."""
    count, node = len(picture.names), node_radius(picture.names)
    gap = 26 + 6 * min(len(picture.arrows) / max(count, 1), 5)
    smallest = (node + gap / 2) / sin(pi / max(count, 2))
    for step in range(max(0, int(_LARGEST_RADIUS - smallest)) // _RADIUS_STEP + 1):
        radius = smallest + step * _RADIUS_STEP
        nodes = [
            PlacedNode(
                name, rect(radius, pi - 2 * pi * index / count), node, index in picture.ringed
            )
            for index, name in enumerate(picture.names)
        ]
        arrows = list(_arrows(picture, nodes))
        if (labels := _labels(picture, nodes, arrows)) is not None:
            return Figure(nodes, arrows, labels)
    return None


def _arrows(picture: Sketch, nodes: list[PlacedNode]) -> Iterator[Arrow]:
    is_crowded = len(picture.arrows) >= _CROWDED * len(nodes) and not picture.has_labels
    for tail, head in picture.arrows:
        start, end = nodes[tail], nodes[head]
        along, distance = phase(end.centre - start.centre), abs(end.centre - start.centre)
        is_mutual = (head, tail) in picture.arrows
        if tail == head:
            outward = phase(start.centre)
            leaving, arriving, reach = outward + _LOOP_SPREAD, outward - _LOOP_SPREAD, _LOOP_REACH
        else:
            bend = _BEND if is_mutual and not is_crowded else 0
            leaving, arriving = along + bend, along + pi - bend
            reach = int(distance - 2 * start.radius) // 3
        # Where many arrows meet, their heads stand back to stay apart.
        gap = 5 if is_crowded and tail != head else 1
        rim = start.radius + (RING if picture.ringed else 0) + gap
        is_double = is_mutual and is_crowded and tail != head
        if is_double and tail > head:
            continue
        curve = [
            start.centre + rect(rim + ARROWHEAD if is_double else start.radius, leaving),
            start.centre + rect(rim + reach, leaving),
            end.centre + rect(rim + reach, arriving),
            end.centre + rect(rim + ARROWHEAD, arriving),
        ]
        other_tip = start.centre + rect(rim, leaving) if is_double else None
        yield Arrow((tail, head), curve, end.centre + rect(rim, arriving), other_tip)


def _labels(picture: Sketch, nodes: list[PlacedNode], arrows: list[Arrow]) -> list[Label] | None:
    traces = {arrow.ends: list(arrow.trace()) for arrow in arrows if picture.has_labels}
    taken = [node.box for node in nodes]
    labels = []
    for ends, trace in traces.items():
        if not picture.arrows[ends]:
            continue
        others = [Box(point, 0) for other in traces if other != ends for point in traces[other]]
        for label in _places(merged(picture.arrows[ends]), trace, is_loop=ends[0] == ends[1]):
            box = label.box
            if not any(box.meets(other, _CLEARANCE) for other in (*taken, *others)):
                taken.append(box)
                labels.append(label)
                break
        else:
            return None
    return labels


def _places(label: Label, trace: list[complex], *, is_loop: bool) -> Iterator[Label]:
    """Yield the places to try for a label: on its arrow, or just beside it on the outer side."""
    half = label.box.size / 2
    for step in _PLACES:
        forward = trace[step + 1] - trace[step - 1]
        outward = 1j * forward / abs(forward)
        reach = abs(outward.real) * half.real + abs(outward.imag) * half.imag
        if not is_loop:
            yield label._replace(centre=trace[step])
        yield label._replace(centre=trace[step] + (reach + 1) * outward)
