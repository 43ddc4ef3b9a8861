"""Pictures of graphs: for a notebook or for a file."""

from __future__ import annotations

import os
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from ..errors import PermutipleError, WrongTypeError
from ..pickling import PickledByPublicName
from . import Graph
from .graphviz import rendered
from .placement import figure_of
from .sketches import sketch

_FORMATS = ("svg", "png", "pdf")


@dataclass(frozen=True, repr=False)
class Picture(metaclass=PickledByPublicName):
    """A drawing from `draw`. A notebook shows it.

    Attributes
    ----------
    svg : str
        The drawing as SVG.

    Notes
    -----
    See :ref:`graphs`.

    Examples
    --------
    >>> from permutiple_sym import draw, permutiple_graph
    >>> "<svg" in draw(permutiple_graph(87912)).svg
    True
    """

    svg: str

    def _repr_svg_(self) -> str:
        return self.svg

    def __repr__(self) -> str:
        return "<Picture: a notebook shows it, and draw(graph, 'graph.svg') saves it>"


def draw(graph: Graph[Any], path: str | os.PathLike[str] | None = None) -> Picture:
    """Draw a graph, for a notebook or into a file. It needs the ``draw`` extra.

    Parameters
    ----------
    graph : networkx.DiGraph
        Edges show their ``label``, and the pivots of a Young graph have a double ring.
    path : str or path, optional
        A file to write. Its suffix chooses SVG, PNG or PDF.

    Returns
    -------
    Picture

    Notes
    -----
    See :ref:`graphs`, and :ref:`figures` for the layouts.

    Examples
    --------
    >>> from permutiple_sym import carry_graph, draw
    >>> "(8,2)" in draw(carry_graph(4)).svg
    True
    """
    if path is not None and not isinstance(path, str | os.PathLike):
        raise WrongTypeError(f"the path must be text or a Path, not {type(path).__name__}")
    suffix = "svg" if path is None else Path(path).suffix.lower().removeprefix(".")
    if suffix not in _FORMATS:
        raise PermutipleError("the file's name must end in .svg, .png or .pdf")
    # Drawn in full before the file is opened, so a failure leaves the file as it was.
    svg, content = rendered(figure_of(sketch(graph)), ("svg", suffix))
    if path is not None:
        Path(path).write_bytes(content)
    return Picture(svg.decode())
