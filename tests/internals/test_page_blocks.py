"""The formulas and blocks that pages are made of."""

import random
from itertools import permutations

import pytest
from samples import AWKWARD_TEXT
from sympy.combinatorics import Permutation

from permutiple_sym import LimitError, compose, latex_permutation, psi
from permutiple_sym.algebra import as_permutation
from permutiple_sym.notation import formulas
from permutiple_sym.notation.blocks import Display, Heading, Table, Verbatim, math, prose
from permutiple_sym.notation.markdown import as_markdown
from permutiple_sym.notation.pages import page_chunks
from permutiple_sym.notation.spelling import to_ascii


def read(text, size):
    return as_permutation(text, "text", size)


def test_every_printed_permutation_reads_back():
    rng = random.Random(14)
    images = [list(each) for size in range(1, 6) for each in permutations(range(size))]
    for size in (12, 30):
        for step in range(size):
            nearly = Permutation(*rng.sample(range(size), 3), size=size)
            images += [compose(nearly, psi(size) ** step).array_form, rng.sample(range(size), size)]
    for sigma in map(Permutation, images):
        text = formulas.named(sigma).text
        written = [latex_permutation(sigma, style) for style in ("two-line", "cycles", "named")]
        assert {read(each, sigma.size) for each in (text, to_ascii(text), *written)} == {sigma}


def test_text_stays_text():
    blocks = [Heading("a_1"), prose(Verbatim("$x$ & 5%")), Table(["#"], [[r"\input{y}"]])]
    page = "\n".join(page_chunks(blocks))
    for escaped in (r"{a\_1}", r"\$x\$ \& 5\%", r"\#", r"\textbackslash{}input\{y\}"):
        assert escaped in page
    assert not set("$_*`|[]\\") & set(as_markdown([prose(Verbatim(AWKWARD_TEXT))]))


def test_a_search_that_stops_short_leaves_whole_latex():
    def blocks():
        yield prose("Found:")
        yield Display(math(8712))
        raise LimitError("out of budget")

    chunks = []
    with pytest.raises(LimitError):
        chunks.extend(page_chunks(blocks()))
    assert chunks[-2:] == [r"\noindent\[ 8712 \]", r"\par\endgroup"]
