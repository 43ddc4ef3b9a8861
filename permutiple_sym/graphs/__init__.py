"""The graphs of the subject as networkx objects, and pictures of them."""

from importlib import import_module
from typing import TYPE_CHECKING


class _NetworkxClass:
    """Stands for a class of networkx, which is slow to import, until it is subscripted.

    So ``DiGraph[int]`` is the real class, in a call and in ``typing.get_type_hints`` alike.
    """

    def __init__(self, name: str) -> None:
        self._name = name

    def __getitem__(self, node_type: object) -> type:
        kind: type = getattr(import_module("networkx"), self._name)
        return kind


if TYPE_CHECKING:
    from networkx import DiGraph, Graph, MultiDiGraph
else:
    DiGraph, Graph, MultiDiGraph = map(_NetworkxClass, ("DiGraph", "Graph", "MultiDiGraph"))

__all__ = ["DiGraph", "Graph", "MultiDiGraph"]
