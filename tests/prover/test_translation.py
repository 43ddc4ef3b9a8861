"""Residues, floors, powers and ratios keep their meaning on the way to polynomials."""

import pytest
from sympy import Abs, Eq, Function, I, MatrixSymbol, Mod, Ne, Rel, S, Symbol, floor, sin, symbols

from permutiple_sym.prover import implication
from permutiple_sym.prover.implication import always_holds, follows

b, x, y = symbols("b x y", integer=True)
real = Symbol("r", real=True)
f, g = Function("f"), Function("g")


def mod(dividend, divisor):
    return Mod(dividend, divisor, evaluate=False)


def rel(left, operator, right):
    return Rel(left, right, operator, evaluate=False)


@pytest.fixture(autouse=True)
def _no_spot_check(monkeypatch):
    """Leave the rules on their own, as they are when a counterexample is large."""
    monkeypatch.setattr(implication, "fails_at_a_sample", lambda *_: False)


# Each name gives values that meet the hypotheses, at which the conclusion is false or has no value.
FALSE = {
    "x = 0, the end of a range": (x > 0, [x >= 0]),
    "x = 2, y = 1, an equation that is solved": (Eq(y, -1), [Eq(x + y, 3), Eq(x, 2)]),
    "x = 1, y = 0, an inequation is not solved": (Eq(x, y), [Ne(x, y)]),
    "x = 1, y = 2, a multiple is not solved for": (Ne(y, 2), [Eq(2 * x, y), Eq(x**2, 1)]),
    "x = 1, a symbol on both sides": (Eq(x, 0), [Eq(x, x**2)]),
    "x = 1, an odd number": (Eq(mod(x, 2), 0), []),
    "x = 0, a residue is not its modulus": (rel(mod(x, 3), "==", 3), [Eq(x, 0)]),
    "x = 2, a residue is not negative": (rel(mod(x, 3), "==", -1), [Eq(x, 2)]),
    "x = 0, y = 3, a residue is not all of its class": (Eq(mod(x, 3), y), [Eq(y, x + 3)]),
    "x = 3, two moduli": (rel(mod(x, 3), "==", mod(x, 5)), []),
    "x = 1, a negative modulus": (rel(mod(x, -3), ">=", 0), []),
    "x = 2, the largest residue": (rel(mod(x, 3), "<=", 1), []),
    "x = 0, the least residue": (rel(mod(x, 3), ">=", 1), []),
    "x = 3, a residue is not its dividend": (rel(mod(x, 3), ">=", x), [x >= 0, x <= 3]),
    "x = -1, nor is it if that is negative": (rel(mod(x, 3), "<=", x), [x >= -1, x <= 2]),
    "b = 0, a residue modulo 0": (rel(mod(b * x, b), "==", 0), [b >= 0]),
    "b = 0, any residue modulo 0": (rel(mod(x, b), "<", b), [b >= 0]),
    "x = 1, a residue modulo the number 0": (rel(mod(x, 0), "==", mod(x, 0)), []),
    "a number modulo 0": (rel(mod(7, 0), "==", 7), []),
    "b = -2, x = 1, a divisor of either sign": (rel(mod(x, b), ">=", 0), [Ne(b, 0)]),
    "x = 3, the residue of a fraction": (rel(mod(x / 2, 2), "<=", 1), []),
    "numbers": (rel(mod(7, 3), "==", 2), []),
    "x = 1, a floor": (Eq(2 * floor(x / 2), x), []),
    "x = 1, y = 2, a floor by a symbol": (floor(x / y) >= 1, [x >= 1, y >= 1]),
    "x = 0, y = 2, two floors": (Eq(floor(x / 2), floor(y / 2)), []),
    "x = 2, two divisors": (Eq(floor(x / 2), floor(x / 3)), []),
    "x = -1, a power that is no integer": (rel(4**x, ">=", 2**x), []),
    "x = -1, nor is its square as large": (rel(2 ** (2 * x) * 2**x, ">=", 2**x), []),
    "x = -1, a power between 0 and 1": (Ne(2 * 2**x, 1), [x >= -1]),
    "x = 0, a negative step in an exponent": (Ne(2 * b ** (x - 1), 1), [x >= 0, Eq(b, 2)]),
    "x = 1, two bases": (Eq(2**x, 3**x), [x >= 0]),
    "x = 1, y = 0, two exponents": (Eq(2**x, 2**y), [x >= 0, y >= 0]),
    "b = 2, x = 0, a step in an exponent": (Eq(b ** (x + 1), b**x), [x >= 0]),
    "b = 2, x = 1, a power is not 1": (Eq(b**x, 1), [x >= 0]),
    "x = 0, a power of 0": (rel(0**x, "==", 0), [x >= 0]),
    "x = 4, a root": (Eq(x**S.Half, 1), [x >= 1]),
    "b = -1, x = 1, a ratio's sign": (x / b > 0, [x > 0, Ne(b, 0)]),
    "b = -1, x = -1, the sign of a given ratio": (x > 0, [x / b > 0]),
    "b = 0, a ratio with no value": (Eq(x / b, y), [Eq(x, b * y)]),
    "b = 0, a ratio on the right": (Eq(y, x / b), [Eq(x, b * y)]),
    "f(0) = 0, g(0) = 1, two functions": (Eq(f(x), g(x)), []),
    "f(0) = 0, f(1) = 1, two arguments": (Eq(f(x), f(y)), []),
    "x = 1, what is not understood": (Abs(x) <= 0, []),
    "x = 1, a function with values between 0 and 1": (sin(x) ** 2 >= sin(x), []),
    "x = 1, a hypothesis that is not understood": (x <= 0, [Abs(x) >= 1]),
    "x = y = 0, too many terms": ((x + y + b + f(x)) ** 40 >= 1, []),
    "x = 0, too high a power": (x**5001 >= 1, []),
    "x = 1, too long a period": (Eq(mod(x, 10_001), 0), []),
}
TRUE = [
    (Eq(y, 1), [Eq(x + y, 3), Eq(x, 2)]),
    (Eq(f(x), f(y + 1)), [Eq(x - y, 1)]),
    (Eq(f(x), f(y**2)), [Eq(y**2, x)]),
    (Eq(f(x), f(y + 1)), [Eq(x, y + 1)]),
    (Eq(mod(x, 2), 0), [Eq(y, x / 2)]),
    (Eq(mod(x**2, 2), mod(x, 2)), []),
    (Ne(mod(x**2, 3), 2), []),
    (rel(mod(7, 3), "==", 1), []),
    (rel(mod(x, b), "<", b), [b >= 1]),
    (rel(mod(x, b), ">=", 0), [b >= 1]),
    (Eq(mod(b * y + x, b), x), [x >= 0, x < b]),
    (rel(mod(x / 2, 2), "<=", 1), [Eq(mod(x, 2), 0)]),
    (x >= 0, [Eq(mod(y, b), x), b >= 1]),
    (2 * floor(x / 2) >= x - 1, []),
    (Eq(floor(x / b), y), [Eq(x, b * y), Ne(b, 0)]),
    (Eq(b ** (x + 2), b * b ** (x + 1)), [x >= 0]),
    (rel(b ** (x + 1), "==", b * y), [x >= 0, Eq(y, b**x)]),
    (x / b > 0, [x < 0, b < 0]),
    (Eq(y, x / b), [Eq(x, b * y), b >= 2]),
    (x >= 0, [Abs(x) >= 1, x >= 1]),
]


@pytest.mark.parametrize(("conclusion", "hypotheses"), FALSE.values(), ids=FALSE)
def test_a_false_statement_does_not_follow(conclusion, hypotheses):
    assert not follows(conclusion, hypotheses)


@pytest.mark.parametrize(("conclusion", "hypotheses"), TRUE, ids=str)
def test_a_true_statement_follows(conclusion, hypotheses):
    assert follows(conclusion, hypotheses)


@pytest.mark.parametrize(
    ("assumption", "allowed"),
    [
        ("integer", [-2, -1, 0, 1, 2]),
        ("positive", [1, 2]),
        ("nonnegative", [0, 1, 2]),
        ("negative", [-2, -1]),
        ("nonpositive", [-2, -1, 0]),
        ("nonzero", [-2, -1, 1, 2]),
        ("even", [-2, 0, 2]),
        ("odd", [-1, 1]),
    ],
)
def test_an_assumption_rules_out_just_the_values_that_it_should(assumption, allowed):
    t = Symbol("t", **{assumption: True})
    assert [v for v in range(-2, 3) if not follows(rel(t, "!=", v), [])] == allowed


@pytest.mark.parametrize(
    "half",
    [Symbol("h", integer=False), Function("h", integer=False)(x), MatrixSymbol("M", 1, 1)[0, 0]],
    ids=str,
)
def test_what_is_no_integer_is_not_taken_for_one(half):
    assert not follows(half**2 >= half, [])
    assert not follows(y**2 >= y + 1, [Eq(2 * half, 1)])


def test_assumptions_that_no_integer_meets_prove_nothing():
    half = Symbol("h", positive=True, even=False, odd=False)
    assert not follows(half**2 >= half, [])


@pytest.mark.parametrize(
    "statement",
    [
        real**2 >= real,
        rel(mod(real, 2), "<=", 1),
        rel(mod(f(x), 2), "<=", 1),
        Eq(mod(x, 2), 0),
        rel(mod(2 * mod(x, 3), 5), "==", mod(2 * mod(x, 3) ** 2, 5)),
        rel(x, "==", -x),
        rel(x + I, ">=", x),
    ],
    ids=str,
)
def test_without_hypotheses_a_false_statement_does_not_hold(statement):
    assert not always_holds(statement)


def test_without_hypotheses_a_true_statement_holds():
    assert always_holds(Eq(mod(x**2, 2), mod(x, 2)))
    assert always_holds(rel((real + 1) ** 2, ">", real**2 + 2 * real))
    assert always_holds(rel(floor(real) + 1, "==", floor(real + 1, evaluate=False)))
