"""The prover and the spot check each stop a false statement without the other."""

import operator
import random
from fractions import Fraction
from itertools import product

import pytest
from reference import sample_count
from sympy import Eq, Function, Mod, Ne, Rel, S, Symbol, floor, symbols

from permutiple_sym import Check
from permutiple_sym.prover import implication

SIGNS = {"==": operator.eq, "!=": operator.ne, ">=": operator.ge, "<": operator.lt}
ASSUMED = [
    ({}, lambda x: True),
    ({"integer": True}, lambda x: True),
    ({"integer": True, "positive": True}, lambda x: x > 0),
    ({"extended_nonnegative": True}, lambda x: x >= 0),
    ({"negative": True}, lambda x: x < 0),
    ({"nonzero": True}, lambda x: x != 0),
    ({"even": True}, lambda x: x % 2 == 0),
    ({"odd": True}, lambda x: x % 2 == 1),
    ({"prime": True}, lambda x: x in (2, 3, 5)),
]
B, X, Z = symbols("b x z", integer=True)
NESTED = Eq(Mod(2 * Z, 5), Mod(2 * Z**2, 5)), [Eq(Z, Mod(X, 3))]


@pytest.fixture
def no_spot_check(monkeypatch):
    monkeypatch.setattr(implication, "fails_at_a_sample", lambda *_: False)


@pytest.mark.usefixtures("no_spot_check")
def test_a_nested_residue_is_not_rewritten():
    assert not Check("x", NESTED[0], hypotheses=NESTED[1])
    inner = Mod(X, 3)
    sides = (Mod(2 * each, 5, evaluate=False) for each in (inner, inner**2))
    assert not Check("x", Eq(*sides, evaluate=False))


@pytest.mark.parametrize(
    ("statement", "hypotheses"),
    [
        NESTED,
        (X >= 1, [X >= 0]),
        (Eq(floor(X / 2), Z), [Eq(X, 2 * Z + 2)]),
        (2**X > 2 * X, [X > 0]),
    ],
    ids=str,
)
def test_the_spot_check_stops_a_broken_prover(statement, hypotheses, monkeypatch):
    monkeypatch.setattr(implication, "_follows", lambda *_: True)
    assert Check("true", X**2 >= X, hypotheses=hypotheses)
    assert not Check("false", statement, hypotheses=hypotheses)


@pytest.mark.parametrize(
    ("statement", "hypotheses"),
    [
        (Eq(Mod(X**2, 2), Mod(X, 2)), None),
        (Rel(Mod(X * Z, 7), 6, "<=", evaluate=False), []),
        (Eq(Mod(X**2, 8), 1), [Eq(Mod(X, 2), 1)]),
        (2 * floor(X / 2) >= X - 1, []),
        (X * Z >= 1, [X >= 0, Z > 0, Rel(X, 0, "!=")]),
        (Z <= 2, [Eq(Z, Mod(X, 3))]),
        (Eq(Z, X / B), [Eq(X, B * Z), B >= 2]),
        (Eq(Z * B, X), [Eq(Z, X / B), B >= 2]),
        (Eq(floor(X / B), Z), [Eq(X, B * Z), Ne(B, 0)]),
    ],
    ids=str,
)
def test_true_statements_about_residues_and_floors(statement, hypotheses):
    assert Check("true", statement, hypotheses=hypotheses)


@pytest.mark.usefixtures("no_spot_check")
def test_a_function_that_is_no_integer_is_not_taken_for_one():
    w = Function("w", integer=False)
    assert not Check("false at 1/2", w(X) ** 2 >= w(X), hypotheses=[X > 0])


@pytest.mark.usefixtures("no_spot_check")
def test_nothing_false_is_proved_about_a_ratio():
    proved = 0
    for given, claimed, on_b in product(SIGNS, repeat=3):
        hypotheses = [Rel(X, B * Z, given), Rel(B, 1, on_b)]
        if Check("ratio", Rel(X / B, Z, claimed), hypotheses=hypotheses):
            proved += 1
            for b, x, z in product(range(-3, 4), repeat=3):
                if SIGNS[given](x, b * z) and SIGNS[on_b](b, 1):
                    assert SIGNS[claimed](Fraction(x, b), z)
    assert proved >= 8


def random_expression(generator, unknowns, depth):
    """Return a SymPy expression that SymPy has not rewritten, and the same as a Python function."""
    if not depth or generator.random() < 0.2:
        if (index := generator.randrange(len(unknowns) + 1)) < len(unknowns):
            return unknowns[index], lambda point: point[index]
        number = generator.randint(-2, 3)
        return S(number), lambda point: number
    (a, f), (b, g) = (random_expression(generator, unknowns, depth - 1) for _ in range(2))
    k = generator.randint(2, 5)
    return generator.choice(
        [
            lambda: (a + b, lambda point: f(point) + g(point)),
            lambda: (a * b, lambda point: f(point) * g(point)),
            lambda: (Mod(a, k, evaluate=False), lambda point: f(point) % k),
            lambda: (Mod(k * a, 5, evaluate=False), lambda point: k * f(point) % 5),
            lambda: (floor(a / k, evaluate=False), lambda point: f(point) // k),
            lambda: (a**2, lambda point: f(point) ** 2),
            lambda: (2 ** Mod(a, 3, evaluate=False), lambda point: 2 ** (f(point) % 3)),
        ]
    )()


@pytest.mark.usefixtures("no_spot_check")
@pytest.mark.parametrize("seed", range(sample_count(6)))
def test_nothing_false_is_proved(seed):
    generator, proved = random.Random(seed), 0
    for _ in range(sample_count(25)):
        kinds = [generator.choice(ASSUMED) for _ in range(2)]
        unknowns = [Symbol(name, **kind[0]) for name, kind in zip("xy", kinds, strict=True)]

        def relation(depths, signs, unknowns=unknowns):
            (a, f), (b, g) = (random_expression(generator, unknowns, each) for each in depths)
            sign = generator.choice(signs)
            return Rel(a, b, sign, evaluate=False), lambda point: SIGNS[sign](f(point), g(point))

        known = [relation((0, 2), ["=="]), relation((1, 0), list(SIGNS))][generator.randrange(3) :]
        goal, holds = relation((2, 1), list(SIGNS))
        if Check(
            "random", goal, hypotheses=[each for each, _ in known] or generator.choice([[], None])
        ):
            grid = product(*(filter(kind[1], range(-6, 7)) for kind in kinds))
            for values in grid:
                assert holds(values) or not all(test(values) for _, test in known)
            proved += 1
    assert proved
