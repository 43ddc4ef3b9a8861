"""Claims with symbols, as people type them."""

import pytest
from sympy import Rational, Symbol, sqrt
from sympy.abc import b, t

from permutiple_sym import LimitError, ParametricPermutiple, PermutipleError, verify, verify_claim

REVERSED_1089 = ParametricPermutiple([b - 1, b - 2, 0, 1], b - 1, base=b)


@pytest.mark.parametrize(
    "text",
    [
        "(b-1,b-2,0,1)_b = (b-1)*(1,0,b-2,b-1)_b",
        "(b−1, b−2, 0, 1)_b = (b−1)·(1, 0, b−2, b−1)_b",
        r"$(b-1,b-2,0,1)_{b} = (b-1) \cdot (1,0,b-2,b-1)_{b} \quad\text{for } b \geq 3.$",
        r"\left(b-1,b-2,0,1\right)_b=(b-1)\left(1,0,b-2,b-1\right)_b, b > 2",
        "(1,0,b-2,b-1)_b × (b-1) = (b-1,b-2,0,1)_b where b ≥ 3",
        "(b-1,b-2,0,1)_b = (b-1) x (1,0,b-2,b-1)_(b)",
        r"(-1+b, (b-1)^2-b²+3b-3, 0, b**0)_b = \frac{2b-2}{2}(1,0,(2b-4)/2,b-1)_b",
    ],
)
def test_typed_forms(text):
    assert ParametricPermutiple.parse(text) == REVERSED_1089
    assert verify(text)


def test_a_run_of_digits_is_a_numeral_in_a_symbolic_base():
    assert verify_claim("87912", "21978", 4, base=b).counterexample == {b: 11}


FIRST = "(2k+1,k)_{3k+2} = 2*(k,2k+1)_{3k+2}"


@pytest.mark.parametrize(
    "ending",
    [
        *(" for k >= 0 or k < 5", " for k >= 3 odd", ", all k >= 3", " for k prime"),
        *(" for not (k < 0)", " (k negative)", " (for all integers k)", " for k >= -1 (k odd)"),
    ],
)
def test_words_are_never_products_or_passed_over(ending):
    with pytest.raises(PermutipleError, match="cannot read"):
        verify(FIRST + ending)


def test_a_closing_bracket_is_a_factor():
    assert verify(FIRST + " for any k >= 0")
    assert not verify(FIRST + " (kk)")


def test_a_symbol_is_not_taken_for_a_digit():
    with pytest.raises(PermutipleError, match="n is no digit of base 10"):
        verify("(8,7,1,2)_10 = n*(2,1,7,8)_10")
    assert verify("(8,7,1,2)_10 = n*(2,1,7,8)_10 for n = 4")
    assert verify("(2t,t)_7 = 2*(t,2t)_7").counterexample == {t: 1}


def test_letters_that_are_digits_stay_digits():
    assert not verify("(9,1,C,C,3,B)_13 = 7 * (1,3,C,C,B,9)_13").symbols.keys() & {"B", "C"}
    assert verify(
        "(9,1,12,12,3,11)_13 = 7 * (1,3,12,12,11,9)_13 (well-known, for what it is worth)"
    )


@pytest.mark.parametrize(
    ("digit", "message"),
    [
        (Rational(1, 2), "integer"),
        (0.5 * b, "not floats"),
        (1.0, "not float"),
        (sqrt(b), "not a polynomial"),
        (1 / b, "not a polynomial"),
        ("1/b", "positive integer"),
        ("2^b", "exponent"),
        ("b +", "expected a number"),
        ("1 2", "expected the end"),
        ("__import__('os').getcwd()", "cannot read"),
        ("exit()", "cannot read"),
        (Symbol("b", positive=True), "two different symbols"),
        (Symbol(r"\input{x}"), "cannot name a symbol"),
        (Symbol("e", prime=True), "assumed to be prime"),
    ],
    ids=str,
)
def test_what_is_no_polynomial_is_told_why(digit, message):
    with pytest.raises(PermutipleError, match=message):
        ParametricPermutiple([digit, 1], 2, base=b)


@pytest.mark.parametrize(
    "digit",
    [
        *("b^65", "(b+1)^999999999", "(9^9999)^9999", "9" * 5000, "(" * 500 + "b" + ")" * 500),
        *("(a+b+c+d+e+f+1)^20", "a+b+c+d+e+f+g+h+i", (b + 1) ** 10**9),
    ],
    ids=lambda each: str(each)[:20],
)
def test_what_is_too_large_is_refused(digit):
    with pytest.raises(LimitError, match="past the limit"):
        ParametricPermutiple([digit, 1], 2, base=b)
