"""Polynomials have the values that plain arithmetic gives them, or are refused."""

from fractions import Fraction

import pytest
from python_conditions import RING, polynomial
from sympy import Add, Symbol, sqrt
from sympy.abc import x, y, z

from permutiple_sym import LimitError, PermutipleError
from permutiple_sym.prover import arithmetic

X, Y, _ = RING.gens


def test_the_parts_of_a_polynomial():
    cubic = polynomial("(3*x*z**2 - 2*x + 9)/6")
    assert (arithmetic.degree(cubic), arithmetic.degree(RING.zero)) == (3, 0)
    assert (arithmetic.denominator(cubic), arithmetic.constant(cubic)) == (6, Fraction(3, 2))
    assert arithmetic.symbols_in(cubic) == {0, 2}
    values = [arithmetic.value_at(cubic, point) for point in [(2, 7, -3), (3, 7, 1)]]
    assert [(value, type(value)) for value in values] == [(Fraction(59, 6), Fraction), (2, int)]


def test_multiplying_out():
    found = arithmetic.from_expression((x - y / 2) ** 5 * z + 3, RING)
    assert found == polynomial("(x - y/2)**5 * z + 3")
    assert arithmetic.composed(X**2 + Y, X, Y - 1) == Y**2 - Y + 1
    assert arithmetic.composed(RING.zero, X, Y) == 0


@pytest.mark.parametrize("expression", [1 / x, sqrt(x), 2**x, abs(x), x + 0.5], ids=str)
def test_what_is_no_polynomial_is_not_taken_for_one(expression):
    with pytest.raises(PermutipleError, match=r"not a polynomial|not floats"):
        arithmetic.from_expression(expression, RING)


def test_two_symbols_of_one_name_are_not_taken_for_one():
    whole = Symbol("x", integer=True)
    assert arithmetic.ring_of([whole, whole], "yx").symbols == (whole, y)
    with pytest.raises(PermutipleError, match="two different symbols"):
        arithmetic.ring_of([x, whole], [])
    with pytest.raises(PermutipleError, match="'x y' cannot name"):
        arithmetic.ring_of([Symbol("x y")], [])


def test_the_limits_are_reached_and_not_passed():
    terms = RING.from_dict({(i, j, 0): 1 for i in range(20) for j in range(25)})
    largest = RING(10**4000 - 1)
    for fits, too_large in ((X**64, X**65), (terms, terms + X**20), (largest, largest + 1)):
        assert arithmetic.within_limits(fits) == fits
        with pytest.raises(LimitError, match=r"limit|digits"):
            arithmetic.within_limits(too_large)
    with pytest.raises(LimitError):
        arithmetic.within_limits(X / 10**4000)
    assert arithmetic.ring_of([], "abcdefgh").ngens == 8
    with pytest.raises(LimitError, match="8 symbols"):
        arithmetic.ring_of([], "abcdefghi")


def test_the_limit_on_nesting():
    nested = x
    for _ in range(80):
        nested = Add(nested, 1, evaluate=False)
    assert arithmetic.from_expression(nested, RING) == X + 80
    with pytest.raises(LimitError):
        arithmetic.from_expression(Add(nested, 1, evaluate=False), RING)
