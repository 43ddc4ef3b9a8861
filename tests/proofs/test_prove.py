"""The symbolic proofs hold, fit a real permutiple, and need each hypothesis."""

import pickle
import random
import re
from itertools import product

import pytest
import sympy
from sympy import Eq, Ge, Le, Mod, Ne, Rel, S, floor, symbols
from sympy.core.function import AppliedUndef

from permutiple_sym import Check, LimitError, PermutipleError, prove

GENERAL = prove()
SYMBOLS = GENERAL.symbols
each_check = pytest.mark.parametrize("check", GENERAL.checks, ids=lambda check: check.name)


@pytest.mark.parametrize("length", [None, 1, 2, 3, 6, 25])
def test_the_theorems_hold_with_symbols(length):
    certificate = prove(length)
    assert certificate
    assert all(check.statement.free_symbols for check in certificate.checks)
    assert str(pickle.loads(pickle.dumps(certificate))) == str(certificate)


@pytest.mark.parametrize("seed", range(8))
def test_the_theorems_hold_for_any_permutations(seed):
    sigma, pi, tau = (random.Random(3 * seed + i).sample(range(6), 6) for i in range(3))
    assert prove(6, sigma=sigma, pi=pi, tau=tau)


def example_1(j):
    """Give each letter its value for 87912 and its rearrangement 78912, from the paper."""
    d, sigma, c = [2, 1, 9, 7, 8], [4, 3, 2, 1, 0], [0, 3, 3, 3, 0, 0]
    tables = {
        "d": d, "sigma": sigma, "c": c, "psi": [1, 2, 3, 4, 0],
        "D": [87912 % 10**i for i in range(6)], "Q": [21978 % 10**i for i in range(6)],
        "pi": [0, 1, 2, 4, 3], "tau": [3, 0, 4, 2, 1], "beta": [4, 0, 3, 1, 2],
        "cycle": [1, 2, 4, 0, 3], "e": [2, 1, 9, 8, 7], "chat": [0, 3, 1, 2, 3],
        "v": [0, 3, 1, 3, 2],
    }  # fmt: skip
    numbers = {"n": 4, "b": 10, "j": j, "k": 4, "d_j": d[j], "q_j": d[sigma[j]]}
    numbers |= {"c_0": 0, "c_j": c[j], "c_{j+1}": c[j + 1]}

    def value(side):
        side = side.xreplace({SYMBOLS[name]: S(x) for name, x in numbers.items()})
        return side.replace(
            lambda each: isinstance(each, AppliedUndef),
            lambda each: S(tables[each.name][each.args[0]]),
        ).doit()

    return lambda relation: bool(relation.func(*map(value, relation.args)))


@each_check
def test_a_real_permutiple_meets_the_hypotheses_and_the_statement(check):
    assert check.hypotheses
    for j in range(4):
        assert all(map(example_1(j), (*check.hypotheses, check.statement)))


@each_check
def test_a_conclusion_that_is_off_by_one_is_rejected(check):
    left, right = check.statement.args
    step = -1 if check.statement.rel_op == "<=" else 1
    assert Check("same", check.statement, hypotheses=check.hypotheses)
    broken = Rel(left, right + step, check.statement.rel_op, evaluate=False)
    assert not Check("broken", broken, hypotheses=check.hypotheses)


@each_check
def test_every_equation_among_the_hypotheses_is_needed(check):
    equations = [each for each in check.hypotheses if isinstance(each, Eq)]
    assert equations
    for needed in equations:
        broken = Eq(needed.lhs, needed.rhs + symbols("error"), evaluate=False)
        others = [broken if each is needed else each for each in check.hypotheses]
        assert not Check("broken", check.statement, hypotheses=others)


@pytest.mark.parametrize("name", ["Theorem 2, inductive step", "Theorem 3, residue is the carry"])
def test_every_bound_among_the_hypotheses_is_needed(name):
    check = GENERAL[name]
    for needed in check.hypotheses:
        others = [each for each in check.hypotheses if each is not needed]
        assert not Check("broken", check.statement, hypotheses=others)


def test_theorem_1_needs_the_algorithms_own_digit():
    check, x = GENERAL["Theorem 1, from the algorithm"], symbols("x")
    for kind in (Mod, floor):
        others = [each.replace(kind, lambda *_: x) for each in check.hypotheses]
        assert not Check("broken", check.statement, hypotheses=others)


@pytest.mark.parametrize("length", [None, 4])
def test_each_check_reads_as_a_theorem_with_its_letters_defined(length):
    for check in prove(length).checks:
        text = " ".join(str(check).split())
        theorem, *definitions = re.split(r"(?<=\.) ", text.partition("Assume ")[2])
        assert "; then " in theorem
        assert re.search("Assume.*then", sympy.latex(check), re.DOTALL)
        formulas = re.sub(r"\b(and|then|only the definitions)\b", "", theorem)
        letters = set(re.findall(r"[A-Za-zβλπστψĉ]", formulas))
        defined = {each[0] for each in definitions} | {"k"} | ({"P"} if "P_σ is" in text else set())
        assert letters <= defined


def test_slack_variables_are_not_among_the_symbols():
    assert {"n", "b", "d0", "d3", "c1", "v0"} <= prove(4).symbols.keys()
    assert not {"s", "t"} & (prove(4).symbols.keys() | SYMBOLS.keys())


@pytest.mark.parametrize("seed", range(30))
def test_nothing_false_follows_from_hypotheses(seed):
    generator, unknowns = random.Random(seed), symbols("x y z")
    x, y, z = unknowns
    shapes = [x, y, z, x * y, z * z, Mod(x + y * z, y), floor((x + y * z) / y), S.One]

    def relation(size):
        side = sum(generator.randint(-2, 2) * each for each in generator.sample(shapes, size))
        return generator.choice([Ge, Ge, Le, Eq, Ne])(
            side, generator.randint(-2, 2), evaluate=False
        )

    hypotheses = [y >= 1, generator.choice([x >= 0, x <= y, x < y]), z >= -1, relation(2)]
    grid = product(range(-3, 4), range(1, 4), range(-1, 3))
    points = [dict(zip(unknowns, map(S, each), strict=True)) for each in grid]
    allowed = [point for point in points if all(each.xreplace(point).doit() for each in hypotheses)]
    for goal in [relation(generator.randint(1, 2)) for _ in range(4)]:
        if Check("random", goal, hypotheses=hypotheses):
            assert all(goal.xreplace(point).doit() for point in allowed)


def test_hypotheses_make_symbols_integers_and_nothing_else_does():
    x, y = symbols("x y")
    assert Check("integers", x**2 >= x, hypotheses=[])
    assert not Check("reals", x**2 >= x)
    assert not Check("a half", x / 2 >= 1, hypotheses=[x / 2 > 0])
    assert not Check("a negative power", 2**y >= 1, hypotheses=[2**y > 0])
    assert not Check(
        "no divisor", Eq(Mod(x * y, y, evaluate=False), 0, evaluate=False), hypotheses=[y >= 0]
    )


def test_bad_arguments():
    with pytest.raises(PermutipleError, match="at least 1"):
        prove(0)
    with pytest.raises(PermutipleError, match="sigma has size 2"):
        prove(3, sigma=[1, 0])
    with pytest.raises(PermutipleError, match="give the length"):
        prove(sigma=[1, 0])
    with pytest.raises(LimitError, match="work_budget"):
        prove(50_000)
