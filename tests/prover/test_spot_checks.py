"""The spot check finds a small counterexample, and never reports one that is not there."""

import pytest
from sympy import Abs, Eq, Function, Mod, Ne, Rel, S, Symbol, floor, symbols

from permutiple_sym.prover import implication
from permutiple_sym.prover.spot_checks import fails_at_a_sample

x, y = symbols("x y", integer=True)
even, positive = Symbol("e", even=True), Symbol("p", positive=True)
f, g = Function("f"), Function("g")


def rel(left, operator, right):
    return Rel(left, right, operator, evaluate=False)


# What holds under some hypotheses, and something like it that does not.
PAIRS = [
    (x >= 100, x > 103, [x >= 100]),
    (x <= -100, x < -103, [x <= -100]),
    (Eq(y, 100 - 7 * x), Ne(y, 100 - 7 * x), [x >= 0, Eq(7 * x + y, 100)]),
    (Eq(x, 50), x < 50, [Eq(3 * x, 150)]),
    (Eq(x * y, 6), Eq(x * y, 5), [Eq(x, 2), Eq(y, 3)]),
    (Eq(Mod(x, 3), 1), Eq(Mod(x, 3), 2), [Eq(x, 7)]),
    (Eq(Mod(x**2, 3), 1), Eq(Mod(x**2, 3), 0), [Eq(Mod(x, 3), 2)]),
    (Eq(floor(x / 2), 3), Eq(x / 2, 3), [Eq(x, 7)]),
    (Eq(2**x, S(1) / 8), Eq(2**x, 8), [Eq(x, -3)]),
    (Eq(f(x), f(y)), Eq(f(x), g(x)), [Eq(x, y), Eq(f(x), 100)]),
    (Eq(f(x), 100), Eq(f(x + 1), 100), [Eq(f(x), 100)]),
    (rel(even, "!=", 101), even < 100, [even >= 100]),
    (rel(positive, ">=", 1), positive >= 13, []),
    (x >= 0, x >= 3, [6 / x > 2]),
]


@pytest.mark.parametrize(("true", "false", "hypotheses"), PAIRS, ids=str)
def test_only_the_false_statement_fails(true, false, hypotheses):
    assert fails_at_a_sample(false, hypotheses)
    assert not fails_at_a_sample(true, hypotheses)


@pytest.mark.parametrize(
    "true",
    [Eq(x**S.Half, 2), Eq(Abs(x), 4), rel(1 / (x - 4), "!=", 0), x ** (x**100) > 0],
    ids=["root", "unknown kind", "division by 0", "huge"],
)
def test_what_cannot_be_worked_out_is_no_failure(true):
    assert not fails_at_a_sample(true, [Eq(x, 4)])


@pytest.mark.parametrize(
    "hypotheses",
    [[x >= 4, x <= 3], [Abs(x) >= 1], [x >= Symbol("h", integer=False)]],
    ids=str,
)
def test_a_sample_that_is_not_known_to_meet_the_hypotheses_is_no_failure(hypotheses):
    assert not fails_at_a_sample(rel(x, "!=", x), hypotheses)


def test_the_spot_check_stops_a_false_identity_that_sympy_would_pass(monkeypatch):
    monkeypatch.setattr(implication, "expand", lambda _: S.Zero)
    assert implication.always_holds(rel((x + 1) ** 2, "==", x**2 + 2 * x + 1))
    assert not implication.always_holds(rel((x + 1) ** 2, "==", x**2 + 1))
