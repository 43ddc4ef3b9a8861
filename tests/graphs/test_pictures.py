"""Pictures can be read: each label is shown once, by its own arrow, and over no other."""

import re
import sys
from collections import Counter
from itertools import combinations
from xml.etree import ElementTree

import networkx
import pytest

from permutiple_sym import (
    Permutiple,
    carry_graph,
    draw,
    mother_graph,
    permutiple_graph,
    to_tikz,
    young_graph,
)

GRAPHS = {
    **{f"carry {n}": carry_graph(n) for n in range(2, 10)},
    **{f"mother {n}": mother_graph(n) for n in range(2, 10)},
    **{f"young {n}, {b}": young_graph(n, base=b) for n, b in [(4, 10), (9, 10), (5, 8), (13, 24)]},
    "permutiple": permutiple_graph("87912" * 2),
    "long permutiple": permutiple_graph(Permutiple("210526315789473684" * 2, 2)),
    "one node": networkx.DiGraph([(0, 0, {"label": "(0,0)"})]),
}
every_graph = pytest.mark.parametrize("graph", GRAPHS.values(), ids=GRAPHS)
POINT = r"\((-?[\d.]+),(-?[\d.]+)\)"


@pytest.fixture(params=["with Graphviz", "without Graphviz"])
def _either_way(request, monkeypatch):
    if request.param == "without Graphviz":
        monkeypatch.setitem(sys.modules, "pygraphviz", None)


def ems(text):
    """Bound the width in Helvetica and Computer Modern alike."""
    return sum(0.4 if character in "(), " else 0.56 for character in text)


def overlaps(boxes):
    return [
        (a, b)
        for a, b in combinations(boxes, 2)
        if abs(a[0] - b[0]) < (a[2] + b[2]) / 2 and abs(a[1] - b[1]) < (a[3] + b[3]) / 2
    ]


def expected_words(graph):
    names = [str(node).replace(" ", "") for node in graph]
    return Counter(names + [label for *_, label in graph.edges(data="label") if label])


def tikz_nodes(source, style):
    found = re.findall(rf"\\node\[{style}.*? at {POINT} \{{(.*)\}};", source)
    return [(complex(float(x), float(y)), text.split("\\\\")) for x, y, text in found]


def tikz_arrows(source):
    """Yield the places in the graph of each arrow's tail and head, and the points between."""
    centres = [centre for centre, _ in tikz_nodes(source, "vertex")]
    for tips, path in re.findall(r"\\draw\[(<?->)\](.*);", source):
        points = [complex(float(x), float(y)) for x, y in re.findall(POINT, path)]
        tail, head = (
            centres.index(min(centres, key=lambda centre, end=end: abs(centre - end)))
            for end in (points[0], points[-1])
        )
        yield tail, head, points
        if tips == "<->":
            yield head, tail, points


def test_an_overlap_is_noticed():
    assert overlaps([(0, 0, 10, 10), (9, 9, 10, 10)])
    assert not overlaps([(0, 0, 10, 10), (10, 0, 10, 10)])


@every_graph
def test_a_drawing_has_every_label_and_none_over_another(graph):
    texts = list(ElementTree.fromstring(draw(graph).svg).iterfind(".//{*}text"))
    assert Counter(word for each in texts for word in each.text.split()) == expected_words(graph)
    boxes = [
        (float(each.get("x")), float(each.get("y")), size * ems(each.text), size)
        for each in texts
        for size in [float(each.get("font-size"))]
    ]
    assert overlaps(boxes) == []


@every_graph
@pytest.mark.usefixtures("_either_way")
def test_a_figure_has_every_arrow_and_no_label_over_another(graph):
    source, nodes = to_tikz(graph), list(graph)
    arrows = [(nodes[tail], nodes[head]) for tail, head, _ in tikz_arrows(source)]
    assert Counter(arrows) == Counter(set(graph.edges()))
    shown = [(*each, 10) for each in tikz_nodes(source, "vertex")]
    shown += [(*each, 8.5) for each in tikz_nodes(source, "tag")]
    words = (word for _, lines, _ in shown for line in lines for word in line.split())
    assert Counter(words) == expected_words(graph)
    boxes = [
        (centre.real, centre.imag, size * max(map(ems, lines)), 9.5 * len(lines))
        for centre, lines, size in shown
    ]
    assert overlaps(boxes) == []


@pytest.mark.parametrize("n", range(4, 10))
def test_a_label_in_a_grid_stands_in_its_tails_row_and_its_heads_column(n):
    source = to_tikz(carry_graph(n))
    assert all(float(scale) >= 0.9 for scale in re.findall(r"scale=([\d.]+)", source))
    centres = [centre for centre, _ in tikz_nodes(source, "vertex")]
    for place, lines in tikz_nodes(source, "tag"):
        for d, q in (map(int, re.findall(r"\d", line)) for line in lines):
            into = (d - n * q) % 10
            out = (n * q + into) // 10
            assert into == out or place == complex(centres[out].real, centres[into].imag)


def test_a_sparse_graph_takes_graphvizs_layout_when_it_is_there(monkeypatch):
    ranked = to_tikz(young_graph(4))
    monkeypatch.setitem(sys.modules, "pygraphviz", None)
    centres = [centre for centre, _ in tikz_nodes(to_tikz(young_graph(4)), "vertex")]
    assert max(map(abs, centres)) - min(map(abs, centres)) < 0.2
    assert [centre for centre, _ in tikz_nodes(ranked, "vertex")] != centres


def test_an_empty_graph_and_very_many_parallel_edges():
    assert "<svg" in draw(young_graph(3)).svg
    assert to_tikz(carry_graph(2, base=2000)).count("+951 more") == 4


@pytest.mark.parametrize(("label", "written"), [("[2]", "[2]"), ("*", "*"), ("中", "[U+4E2D]")])
def test_a_labels_second_line_is_not_read_as_part_of_the_break(label, written):
    graph = networkx.MultiDiGraph([(0, 1, {"label": each}) for each in ("a", "b", label)])
    assert r"{a b\\{}" + written + "};" in to_tikz(graph)
