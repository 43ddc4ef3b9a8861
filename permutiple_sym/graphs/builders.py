"""The mother, carry and Young graphs, and the graph of one permutiple."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable
from typing import Any, SupportsIndex

from ..errors import LimitError
from ..limits import MAX_GRAPH_EDGES
from ..numerals.arguments import (
    DEFAULT_BASE,
    LeadingZeros,
    MultiplierLike,
    as_base,
    as_flag,
    as_leading_zeros,
    as_literal,
    as_multiplier,
    shown,
)
from ..permutiple import Permutiple, as_permutiple, claim_of
from ..search.machine import Column, Machine, Ratio
from ..search.reversals import START, ends_even, middle_digit, young_steps
from ..search.work import finish
from ..sets.defined import as_also
from ..syntax.typed_numerals import NumeralLike
from . import DiGraph, MultiDiGraph


def mother_graph(multiplier: MultiplierLike, *, base: SupportsIndex = DEFAULT_BASE) -> DiGraph[int]:
    """Return the graph of the pairs of digits that can share a column of a multiplication.

    These are the pairs that :ref:`Theorem 3 <theorem-3>` allows.

    Parameters
    ----------
    multiplier : MultiplierLike
        Any exact number above 1, such as ``4``, ``26`` or ``"3/2"``.
    base : int, default 10
        The base in which the numbers are written.

    Returns
    -------
    networkx.DiGraph
        The nodes are the digits. An edge runs from a product digit to a multiplicand digit,
        and has the attributes ``carry_in`` and ``carry_out``. It is a ``MultiDiGraph`` where two
        digits do not fix the carries: for a whole multiplier above the base, or a fraction p/r
        with p + r - 1 above the base.

    Raises
    ------
    LimitError
        If the graph would have more than 2,000,000 edges.

    See Also
    --------
    carry_graph : Has the same columns as edges, but the carries as nodes.
    permutiple_graph : The part that one permutiple uses.
    draw : Makes a picture of it.

    Notes
    -----
    See :ref:`columns as edges <graphs>`.

    Examples
    --------
    >>> import networkx
    >>> from permutiple_sym import mother_graph
    >>> len(list(networkx.simple_cycles(mother_graph(2))))
    31
    """
    n, b = as_multiplier(multiplier), as_base(base)
    ratio = Machine([n], b).first
    columns = _all_columns(ratio, b)
    kind = MultiDiGraph[int] if ratio.span > b else DiGraph[int]
    graph: DiGraph[int] = kind(multiplier=as_literal(n), base=b)
    graph.add_nodes_from(range(b))
    for d, q, carry_in, carry_out in columns:
        graph.add_edge(d, q, carry_in=carry_in, carry_out=carry_out)
    return graph


def carry_graph(
    multiplier: MultiplierLike,
    *,
    base: SupportsIndex = DEFAULT_BASE,
    also: Iterable[MultiplierLike] = (),
    portable: bool = False,
) -> MultiDiGraph[Any]:
    """Return the graph that has the carries as nodes, and each possible column as an edge.

    Its walks from 0 to 0 are the multiplications whose product has no more digits than the
    multiplicand.

    Parameters
    ----------
    multiplier : MultiplierLike
        Any exact number above 1, such as ``4``, ``26`` or ``"3/2"``.
    base : int, default 10
        The base in which the numbers are written.
    also : iterable of MultiplierLike, optional
        Multiply by these at the same time. A node is then a tuple of carries: the first
        multiplier's, then the others' in ascending order of multiplier. A ``pair`` has a product
        digit for each, and only edges on walks from zero to zero are kept.
    portable : bool, default False
        With True there are no tuples, which GraphML and GEXF cannot hold: nodes are numbers or
        text, and an edge has its ``label`` but no ``pair``.

    Returns
    -------
    networkx.MultiDiGraph
        The nodes are the carries. Each possible column is an edge from its carry in to its
        carry out. Its ``pair`` is (product digit, multiplicand digit), and its ``label`` is
        that pair as text.

    Raises
    ------
    LimitError
        If the graph would have more than 2,000,000 edges.

    See Also
    --------
    mother_graph : Has the same columns as edges, but the digits as nodes.
    young_graph : Follows two carries at once, for palintiples.
    draw : Makes a picture of it.

    Notes
    -----
    Each edge obeys :ref:`Theorem 1 <theorem-1>`. See :ref:`columns as edges <graphs>`.

    Examples
    --------
    >>> from permutiple_sym import carry_graph
    >>> [edge["pair"] for edge in carry_graph(4)[0][3].values()]
    [(2, 8), (6, 9)]
    >>> sorted(carry_graph("3/2")), len(carry_graph(2, also=range(3, 10)))
    ([-1, 0, 1, 2], 28)
    """
    n, b, is_portable = as_multiplier(multiplier), as_base(base), as_flag(portable, "portable")
    further = as_also(also, n)
    machine = Machine([n, *further], b)
    graph = MultiDiGraph[Any](multiplier=as_literal(n), base=b)
    if further:
        graph.graph["also"] = " ".join(map(str, further))
        columns = finish(machine.columns(), "building the carry graph")
    else:
        columns = _all_columns(machine.first, b)
        graph.add_nodes_from(machine.first.carries)

    def named(state: int) -> object:
        return _named(tuple(machine.carries(state)), is_portable) if further else state

    for column in columns:
        marks = _marks(machine.digits(column), is_portable)
        graph.add_edge(named(column.carry_in), named(column.carry_out), **marks)
    return graph


def permutiple_graph(p: Permutiple | NumeralLike) -> DiGraph[int]:
    """Return the part of the `mother_graph` that one permutiple uses.

    Parameters
    ----------
    p : Permutiple or NumeralLike
        Each of its :term:`columns <column>` gives an edge, from the product's digit to the
        multiplicand's.

    Returns
    -------
    networkx.DiGraph
        The nodes are the digits of ``p``. An edge's ``count`` is the number of columns with
        that pair of digits, and is its ``label`` too when there are several.

    Raises
    ------
    NotAPermutipleError
        If ``p`` is not a permutiple.

    See Also
    --------
    mother_graph : Every edge that the multiplier and base allow.
    draw : Makes a picture of it.

    Notes
    -----
    See :ref:`columns as edges <graphs>`.

    Examples
    --------
    >>> from permutiple_sym import permutiple_graph
    >>> sorted(permutiple_graph(87912).edges)
    [(1, 7), (2, 8), (7, 1), (8, 2), (9, 9)]
    """
    p = as_permutiple(p)
    graph = DiGraph[int](multiplier=as_literal(claim_of(p).multiplier), base=p.base)
    graph.add_nodes_from(sorted(set(p.digits)))
    for (d, q), times in sorted(Counter(zip(p.digits, p.multiplicand_digits, strict=True)).items()):
        graph.add_edge(d, q, count=times, **({"label": str(times)} if times > 1 else {}))
    return graph


def young_graph(
    multiplier: MultiplierLike,
    *,
    base: SupportsIndex = DEFAULT_BASE,
    leading_zeros: LeadingZeros = False,
    portable: bool = False,
) -> DiGraph[Any]:
    """Return Sloane's Young graph, whose walks are the palintiples.

    Parameters
    ----------
    multiplier : MultiplierLike
        Any exact number above 1, such as ``4``, ``26`` or ``"3/2"``.
    base : int, default 10
        The base in which the numbers are written.
    leading_zeros : LeadingZeros, default False
        With True, a walk may start with zeros. The walk that has only zeros is no palintiple.
    portable : bool, default False
        With True there are no tuples, which GraphML and GEXF cannot hold: nodes are numbers or
        text, and an edge has its ``label`` but no ``pair``.

    Returns
    -------
    networkx.DiGraph
        A walk from the node ``"start"`` fills in a :term:`palintiple` from both ends. Every other
        node is a pair: the carry out of the gap that is left, and the carry into it. An edge's
        ``pair`` is the product's next (high, low) digits, and its ``label`` is that as text.
        A walk can end at a node whose ``even_pivot`` is true, or, with one middle digit, whose
        ``odd_pivot`` is. Dead ends are left out, so the graph is empty when there are no
        palintiples.

    See Also
    --------
    palintiples : The numbers that the walks spell.
    palintiple_generating_function : Counts them by length.
    draw : Makes a picture of the graph.

    Notes
    -----
    See :ref:`palintiples <palintiples>`, which draws one and follows a walk in it.

    Examples
    --------
    >>> from permutiple_sym import young_graph
    >>> list(young_graph(4))
    ['start', (0, 3), (3, 3), (3, 0), (0, 0)]
    >>> [n for n in range(2, 10) if young_graph(n)]
    [4, 9]
    """
    n, b, is_portable = as_multiplier(multiplier), as_base(base), as_flag(portable, "portable")
    machine = Machine([n], b)
    search = young_steps(machine, as_leading_zeros(leading_zeros))
    steps = finish(search, "building the Young graph")
    names = {node: "start" if node == START else _named(node, is_portable) for node in steps}
    graph = DiGraph[Any](multiplier=as_literal(n), base=b)
    for node, name in names.items():
        is_odd_pivot = middle_digit(node, machine) is not None
        graph.add_node(name, even_pivot=ends_even(node), odd_pivot=is_odd_pivot)
    for node, leaving in steps.items():
        for high, low, target in leaving:
            graph.add_edge(names[node], names[target], **_marks((high, low), is_portable))
    return graph


def _as_text(entries: tuple[int, ...]) -> str:
    return f"({','.join(map(str, entries))})"


def _named(carries: tuple[int, ...], is_portable: bool) -> object:
    return _as_text(carries) if is_portable else carries


def _marks(digits: tuple[int, ...], is_portable: bool) -> dict[str, Any]:
    return (
        {"label": _as_text(digits)} if is_portable else {"pair": digits, "label": _as_text(digits)}
    )


def _all_columns(ratio: Ratio, b: int) -> list[Column]:
    if (edges := ratio.span * b) > MAX_GRAPH_EDGES:
        raise LimitError(
            f"the graph has {shown(edges)} edges, past the limit of {MAX_GRAPH_EDGES:,}"
        )
    return [
        column for q in range(b) for c in ratio.carries for column in ratio.multiplying(q, c, b)
    ]
