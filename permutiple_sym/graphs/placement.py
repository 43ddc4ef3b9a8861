"""Where the parts of a picture go: in Graphviz's ranks, on a circle or on a grid."""

from contextlib import suppress

from ..errors import MissingExtraError
from ..notation.measure import PAGE_WIDTH
from .circle_layout import on_a_circle
from .figures import Figure
from .graphviz import laid_out
from .grid_layout import on_a_grid
from .sketches import Sketch

_PAGE_HEIGHT = 520
_MOST_ON_A_CIRCLE = 24
# A graph with fewer arrows per node than this is laid out in ranks. The bound is doubled for a
# graph that has too many nodes for a circle.
_DENSE = 2


def figure_of(picture: Sketch, width: float = PAGE_WIDTH) -> Figure:
    """Lay out a sparse graph in ranks, and any other on a circle or a grid."""
    count = len(picture.names)
    if len(picture.arrows) < _DENSE * count * (2 if count > _MOST_ON_A_CIRCLE else 1):
        with suppress(MissingExtraError):
            figures = [laid_out(picture, direction) for direction in ("LR", "TB")]
            return max(figures, key=lambda figure: scale_to_fit(figure, width))
    return on_a_circle(picture) or on_a_grid(picture)


def scale_to_fit(figure: Figure, width: float) -> float:
    """Return the factor, at most 1, that brings a figure within a page."""
    size = figure.size + (2 + 2j)
    return min(1, width / size.real, _PAGE_HEIGHT / size.imag)
