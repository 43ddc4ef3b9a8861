"""The functions that write LaTeX for an article."""

import re

import pytest
import sympy
from samples import printable_objects, unusual_objects
from sympy.combinatorics import Permutation

from permutiple_sym import (
    LimitError,
    Permutiple,
    PermutipleError,
    candidates,
    latex_body,
    latex_matrix,
    latex_permutation,
    latex_table,
    permutation_matrix,
    psi,
    rho,
    same_digits,
    with_length,
)

OBJECTS = printable_objects(Permutiple(87912)) | unusual_objects()


@pytest.mark.parametrize(
    ("sigma", "cycles", "named"),
    [
        (Permutation(3), r"\varepsilon", r"\varepsilon"),
        (Permutation(1, 2, size=5), "(1,2)", "(1,2)"),
        (rho(5), "(0,4)(1,3)", r"\rho"),
        (psi(4), "(0,1,2,3)", r"\psi"),
        (Permutation([4, 0, 2, 1, 3]), "(0,4,3,1)", r"(1,2)\psi^{4}"),
        (Permutation([4, 0, 3, 1, 2]), "(0,4,2,3,1)", "(0,4,2,3,1)"),
        (psi(6) ** 3, "(0,3)(1,4)(2,5)", r"\psi^{3}"),
    ],
)
def test_permutation_styles(sigma, cycles, named):
    assert latex_permutation(sigma, style="cycles") == cycles
    assert latex_permutation(sigma, style="named") == named
    assert " & ".join(map(str, sigma.array_form)) in latex_permutation(sigma)


def test_matrices():
    expected = r"\left[\begin{array}{ccc} 0 & 1 & 0 \\ 0 & 0 & 1 \\ 1 & 0 & 0 \end{array}\right]"
    assert latex_matrix(permutation_matrix(psi(3))) == expected
    assert latex_matrix(sympy.PermutationMatrix(psi(3))) == expected
    with pytest.raises(LimitError):
        latex_matrix(permutation_matrix(psi(2000)))
    for call in (
        lambda: latex_matrix([[1]]),
        lambda: latex_matrix(sympy.MatrixSymbol("A", sympy.Symbol("k"), 2)),
        lambda: latex_permutation(psi(3), style="one-line"),
    ):
        with pytest.raises(PermutipleError):
            call()


def test_a_broken_formula_loses_nothing():
    p = Permutiple("87912" * 200, 4)
    for written in (latex_body(p, width=200), p._repr_markdown_().replace("&#8203;", "")):
        assert "".join(re.findall(r"(?<!\[)\d", written)) == f"{p.value}4{p.multiplicand}"


def test_a_formula_that_is_laid_flat_keeps_its_meaning():
    x, y = sympy.symbols("x y")
    product = sympy.MatMul(sympy.Rational(7**90, 2**200), sympy.MatrixSymbol("A", 2, 2))
    digits = re.sub(r"\\quad|\\displaybreak\[0\]|[\\&\s]", "", latex_body(product))
    assert f"({7**90}/{2**200})A" in digits
    determinant = latex_body(sympy.Determinant(sympy.ones(20, 20) * (x + y)))
    assert determinant.count("|") == 2


def test_a_table_is_whole_or_says_that_it_is_not():
    members = same_digits("87912" * 2)
    assert latex_table(members[:150]).count("$4$") == 150
    assert "first" not in latex_table(members[:150])
    assert "Only the first $200$ rows" in latex_table(members)
    assert latex_table(list(members)).count("$4$") == 363
    assert latex_table(candidates(87912)[:2]).count(r"\begin{tabular}") == 1
    assert "none" in latex_table(with_length(2, 2))


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: latex_body(87912), r"such as Permutiple\(87912\)"),
        (lambda: latex_body(r"\input{x}"), "not str"),
        (lambda: latex_table(OBJECTS["choices"]), "has no table"),
        (lambda: latex_table([1, 2]), "has no table"),
        (lambda: latex_body(OBJECTS["class"], width=6.3), "at least 120 points"),
        (lambda: latex_body(OBJECTS["class"], width=float("nan")), "at least 120 points"),
        (lambda: latex_table(OBJECTS["class"], width="345pt"), "number of points"),
    ],
)
def test_refusals_name_the_cause(call, cause):
    with pytest.raises(PermutipleError, match=cause):
        call()
