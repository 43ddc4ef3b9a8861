"""A picture of a graph, with everything in its place.

Points are complex numbers, measured in TeX's points.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ..notation.measure import width

NAME_SIZE, LABEL_SIZE = 10, 8
ARROWHEAD = 5
RING = 2

# Sans-serif type, which `draw` uses, is a little wider than TeX's.
_WIDER = 1.1
_LABELS_ON_A_LINE = 2
_STEPS_ALONG_A_CURVE = 24


class Box(NamedTuple):
    """A rectangle."""

    centre: complex
    size: complex

    def meets(self, other: Box, gap: float = 0) -> bool:
        """Tell whether two boxes come within a gap of each other."""
        apart, reach = self.centre - other.centre, (self.size + other.size) / 2
        return abs(apart.real) < reach.real + gap and abs(apart.imag) < reach.imag + gap


class PlacedNode(NamedTuple):
    """A circle with a name in it."""

    name: str
    centre: complex
    radius: float
    is_ringed: bool

    @property
    def box(self) -> Box:
        """The square around it."""
        return Box(self.centre, 2 * self.radius * (1 + 1j))


class Label(NamedTuple):
    """Lines of text."""

    lines: Sequence[str]
    centre: complex = 0

    @property
    def box(self) -> Box:
        """The room that it takes."""
        across = max(text_width(line, LABEL_SIZE) for line in self.lines) + 2
        return Box(self.centre, complex(across, (LABEL_SIZE + 1.5) * len(self.lines) + 2))


class Arrow(NamedTuple):
    """A chain of cubic Bézier curves, and then a straight arrowhead up to the tip."""

    ends: tuple[int, int]
    curve: Sequence[complex]
    tip: complex
    # The tip at its start, if the arrow stands for an edge in each direction.
    other_tip: complex | None = None

    def trace(self) -> Iterator[complex]:
        """Yield points all along it."""
        for start in range(0, len(self.curve) - 1, 3):
            a, b, c, d = self.curve[start : start + 4]
            for step in range(_STEPS_ALONG_A_CURVE + 1):
                t = step / _STEPS_ALONG_A_CURVE
                yield (1 - t) ** 3 * a + 3 * t * (1 - t) * ((1 - t) * b + t * c) + t**3 * d


class Figure(NamedTuple):
    """What TikZ and Graphviz are both given to draw."""

    nodes: list[PlacedNode]
    arrows: list[Arrow]
    labels: list[Label]
    # On a grid, arrows share their lines and turn at their labels, so each label gets a frame.
    is_grid: bool = False

    @property
    def size(self) -> complex:
        """The width and height of the whole."""
        boxes = [*(node.box for node in self.nodes), *(label.box for label in self.labels)]
        points = [box.centre + side * box.size / 2 for box in boxes for side in (1, -1)]
        # TikZ counts a curve's control points as part of the picture.
        points += [point for arrow in self.arrows for point in arrow.curve]
        xs, ys = [point.real for point in points] or [0], [point.imag for point in points] or [0]
        return complex(max(xs) - min(xs), max(ys) - min(ys))


def text_width(text: str, size: int) -> float:
    """Measure text in type of this size."""
    return width(text) * _WIDER * size / 10


def node_radius(names: Sequence[str]) -> float:
    """Return one radius that suits every name."""
    return max([10, *(text_width(name, NAME_SIZE) / 2 + 3 for name in names)])


def merged(texts: Sequence[str]) -> Label:
    """Make one label of the labels of parallel edges."""
    starts = range(0, len(texts), _LABELS_ON_A_LINE)
    return Label([" ".join(texts[start : start + _LABELS_ON_A_LINE]) for start in starts])
