"""The graphs and their pictures."""

import io
import sys
from fractions import Fraction
from itertools import product
from xml.etree import ElementTree

import networkx
import pytest
from IPython.core.formatters import DisplayFormatter
from reference import terms

from permutiple_sym import (
    LimitError,
    PermutipleError,
    carry_graph,
    draw,
    mother_graph,
    permutiple_graph,
    to_tikz,
    young_graph,
)

PAIRS = [(n, base) for base in (3, 7, 10, 12) for n in range(2, base)]


def texts(picture):
    return [each.text for each in ElementTree.fromstring(picture.svg).iterfind(".//{*}text")]


@pytest.mark.parametrize(("n", "base"), PAIRS)
def test_edges_are_the_columns_that_theorem_3_allows(n, base):
    digits = range(base)
    allowed = {(d, q) for d in digits for q in digits if (d + (base - n) * q) % base <= n - 1}
    assert set(mother_graph(n, base=base).edges) == allowed
    edges = list(carry_graph(n, base=base).edges(data="pair"))
    assert sorted(pair for _, _, pair in edges) == sorted(allowed)
    assert all(base * out - into == n * q - d for into, out, (d, q) in edges)


def test_schuhs_cycles():
    found = []
    for cycle in networkx.simple_cycles(mother_graph(2).reverse()):
        start = cycle.index(max(cycle))
        found.append(int("".join(map(str, cycle[start:] + cycle[:start]))))
    assert sorted(found) == terms("A336670")


def test_the_graph_of_one_permutiple():
    graph = permutiple_graph("879912")
    assert sorted(graph.edges(data="count")) == [
        (1, 7, 1),
        (2, 8, 1),
        (7, 1, 1),
        (8, 2, 1),
        (9, 9, 2),
    ]
    assert set(graph.edges) <= set(mother_graph(4).edges)


def test_walks_in_the_young_graph_spell_palintiples():
    graph, walks, found = young_graph(4), [("start", "", "")], []
    for _ in range(5):
        walks = [
            (target, f"{high}{pair[0]}", f"{pair[1]}{low}")
            for node, high, low in walks
            for _, target, pair in graph.edges(node, data="pair")
        ]
        found += [int(high + low) for node, high, low in walks if graph.nodes[node]["even_pivot"]]
    assert sorted(found) == [
        t for t in terms("A031877") if str(t)[0] == "8" and len(str(t)) % 2 == 0
    ]


@pytest.mark.parametrize(
    ("suffix", "mark"), [("svg", b"<?xml"), ("PNG", b"\x89PNG"), ("pdf", b"%PDF")]
)
def test_files(suffix, mark, tmp_path):
    draw(young_graph(4), tmp_path / f"graph.{suffix}")
    assert (tmp_path / f"graph.{suffix}").read_bytes().startswith(mark)


def test_a_notebook_shows_every_label():
    picture = draw(carry_graph(4))
    assert DisplayFormatter().format(picture)[0]["image/svg+xml"] == picture.svg
    labels = sorted(" ".join(texts(picture)).split())
    assert labels == sorted([*"0123", *(label for *_, label in carry_graph(4).edges(data="label"))])


def test_text_stays_text():
    names = ["<b>x</b>", r"\N\G", 'a "b" &amp;']
    graph = networkx.DiGraph([(names[0], names[1], {"label": names[2]})])
    assert sorted(texts(draw(graph))) == sorted(names)
    assert r"\textbackslash{}N" in to_tikz(graph)


def test_refusals_leave_files_alone(tmp_path, monkeypatch):
    path = tmp_path / "kept.svg"
    path.write_text("kept")
    with pytest.raises(PermutipleError, match=r"\.svg, \.png or \.pdf"):
        draw(mother_graph(2), tmp_path / "graph.gif")
    with pytest.raises(PermutipleError, match="networkx"):
        draw(87912, path)
    with pytest.raises(LimitError, match="subgraph"):
        draw(mother_graph(2, base=1000), path)
    monkeypatch.setitem(sys.modules, "pygraphviz", None)
    with pytest.raises(ImportError, match=r"\[draw\]"):
        draw(mother_graph(2), path)
    assert [each.read_text() for each in tmp_path.iterdir()] == ["kept"]


@pytest.mark.parametrize(
    ("n", "base"), [(10, 10), (13, 10), (3, 2), (Fraction(3, 2), 10), (Fraction(9, 4), 6)]
)
def test_edges_are_the_columns_of_any_multiplier(n, base):
    p, r = n.numerator, n.denominator
    digits, carries = range(base), range(1 - r, p)
    columns = [
        (d, q, into, out)
        for d, q, into, out in product(digits, digits, carries, carries)
        if p * q + into == r * d + base * out
    ]
    edges = carry_graph(n, base=base).edges(data="pair")
    assert sorted((*pair, into, out) for into, out, pair in edges) == columns
    edges = mother_graph(n, base=base).edges(data=True)
    assert sorted((d, q, each["carry_in"], each["carry_out"]) for d, q, each in edges) == columns


def test_the_carry_graph_of_several_multipliers():
    graph = carry_graph(3, also=[2])
    assert set(graph) == {(3 * x // 100, 2 * x // 100) for x in range(100)}
    for into, out, (thrice, twice, q) in graph.edges(data="pair"):
        assert divmod(3 * q + into[0], 10) == (out[0], thrice)
        assert divmod(2 * q + into[1], 10) == (out[1], twice)
    assert graph.number_of_edges() == 10 * len(graph)


@pytest.mark.parametrize(
    "graph",
    [
        carry_graph(4, portable=True),
        carry_graph("3/2", also=[2], portable=True),
        young_graph(12, leading_zeros=True, portable=True),
        mother_graph("13/5"),
        permutiple_graph("6534 = 3/2 * 4356"),
    ],
)
def test_graphml_reads_back(graph):
    def labelled_edges(graph):
        return sorted((str(u), str(v), str(label)) for u, v, label in graph.edges(data="label"))

    file = io.BytesIO()
    networkx.write_graphml(graph, file)
    restored = networkx.parse_graphml(file.getvalue().decode())
    assert labelled_edges(restored) == labelled_edges(graph) != []
    assert restored.graph["multiplier"] == graph.graph["multiplier"]
