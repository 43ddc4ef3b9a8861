"""Ordinary words and LaTeX that are read, and refusals that name their real cause."""

import re

import pytest
from sympy import latex

from permutiple_sym import (
    ParametricPermutiple,
    Permutiple,
    PermutipleError,
    Repeat,
    from_letters,
    latex_body,
    verify,
)

REVERSED = "(b-1,b-2,0,1)_b = (b-1) * (1,0,b-2,b-1)_b"


@pytest.mark.parametrize(
    "words",
    [
        *("for all integers", "for every integer", "such that", ", provided", "provided that"),
        r"\quad\text{for all integers }",
    ],
)
def test_words_that_open_the_conditions(words):
    assert verify(f"{REVERSED} {words} b >= 3").verdict == "True: this is a permutiple for b >= 3."
    assert verify(f"{REVERSED} {words} b >= 2").outcome == "false"


@pytest.mark.parametrize("times", ["*", r"\cdot", r"\times", "×", "·"])
def test_x_is_a_symbol_beside_any_times_sign(times):
    assert verify(f"(y,0)_x = x {times} (0,y)_x for 0<y<x")


@pytest.mark.parametrize("exponent", [120, 121, 250, 1500])
def test_latex_that_breaks_its_numbers_over_lines_reads_back(exponent):
    b = 10**exponent
    p = Permutiple([b - 1, b - 2, 0, 1], b - 1, base=b)
    assert "\\\\" in latex(p)
    assert Permutiple.parse(latex(p)) == p


def test_so_does_the_latex_of_such_a_family():
    text = "(4m,4m-1,m-1,m)_{5m} = 4 * (m,m-1,4m-1,4m)_{5m}".replace("m", f"({10**150}t+1)")
    family = ParametricPermutiple.parse(text)
    assert ParametricPermutiple.parse(latex(family)) == family


@pytest.mark.parametrize("form", ["{0}", r"{0}\cdots{0}"])
@pytest.mark.parametrize("count", ["k", "k+1", "2"])
def test_a_brace_under_one_digit_of_a_run(form, count):
    block = rf"\underbrace{{{form.format(9)}}}_{{{count}}}"
    found = ParametricPermutiple.parse(rf"87{block}12\,0{{j}} = 4\cdot21{block}78\,0{{j}}")
    assert found == ParametricPermutiple.parse(
        f"87 9{{{count}}} 12 0{{j}} = 4 * 21 9{{{count}}} 78 0{{j}}"
    )


@pytest.mark.parametrize("form", ["{0}", r"{0},\ldots,{0}"])
@pytest.mark.parametrize(
    ("text", "digit"),
    [
        ("(9,1,D,3,11)_{13} = 7 * (1,3,D,11,9)_{13}", "12"),
        ("(b-1,b-2,D,0,1)_b = (b-1) * (1,0,D,b-2,b-1)_b", "b-1"),
        ("(b^2-1,b^2-2,D,0,1)_{b^2} = (b^2-1) * (1,0,D,b^2-2,b^2-1)_{b^2} for b >= 2", "b^{2}-1"),
        ("(b/2-1,b/2-2,D,0,1)_{b/2} = (b/2-1) * (1,0,D,b/2-2,b/2-1)_{b/2}", r"\tfrac{b}{2}-1"),
    ],
)
def test_a_brace_under_one_digit_of_a_list(form, text, digit):
    typeset = text.replace("D", rf"\underbrace{{{form.format(digit)}}}_{{k}}")
    typed = text.replace("D", f"[{digit}]{{k}}")
    assert ParametricPermutiple.parse(typeset) == ParametricPermutiple.parse(typed)


@pytest.mark.parametrize(
    ("text", "shown"),
    [
        ("989*01 = 9 x 109*89", "9{k}"),
        ("87 9* 12 = 4 × 21 9* 78", "9{k}"),
        ("(8712)* = 4 * (2178)*", "9{k}"),
        ("10 9..9 89 * 9 = 98 9..9 01", "9{k}"),
        ("(8,7,9,..,9,1,2) = 4 * (2,1,9,..,9,7,8)", "9{k}"),
        ("Base-9: 4 × 17 = 71", "(base 9)"),
        ("In base 12, A35186 = 6 * 186A35", "(base 12)"),
        (f"{REVERSED} for odd b >= 3", "write 'b odd, b >= 3'"),
        (f"{REVERSED} for all even b", "write 'b even'"),
        (f"{REVERSED} for all integers b such that b >= 3", "only one opening word"),
        ("[(2b-1)/3][(b-2)/3] = 2 * [(b-2)/3][(2b-1)/3]", "commas and a base"),
        ("&* 4 =& 8712", "no multiplicand"),
        (r"8712 = 4 \times", "no multiplicand"),
        ("(8712){k-k} = 4 * (2178){k-k}", "has no digits"),
    ],
)
def test_a_refusal_names_the_real_cause(text, shown):
    with pytest.raises(PermutipleError, match=re.escape(shown)):
        verify(text)


@pytest.mark.parametrize("puzzle", ["A B C D * 4 = D C B A", "4 x AB CD = DC BA"])
def test_a_puzzle_with_spaces_in_its_words(puzzle):
    with pytest.raises(PermutipleError, match="no spaces between the letters"):
        from_letters(puzzle)


def test_a_brace_that_is_too_wide_for_the_page_loses_its_dots():
    digit = f"{10**70}t+9"
    block = latex_body(Repeat([digit], "k"), width=120)
    assert r"\underbrace" not in block
    assert block.count("9") == 1
