"""A family with symbols as a value: its members and its conditions."""

import copy
import pickle
from itertools import product

import pytest
import sympy
from reference import carries_of, multiplicand_of
from sympy import Eq, Ne, Symbol
from sympy.abc import b, k, m, n, t

from permutiple_sym import (
    ParametricPermutiple,
    Permutiple,
    PermutipleError,
    rho,
    verify,
)

REVERSED_1089 = ParametricPermutiple([b - 1, b - 2, 0, 1], b - 1, base=b)
TWO = ParametricPermutiple(
    [n * m, n * m - 1, m - 1, m], n, base=(n + 1) * m, where=[n >= 2, m >= 1]
)
FAMILIES = {
    "one symbol": REVERSED_1089,
    "two symbols": TWO,
    "a lift": ParametricPermutiple(["8+4t", "7+4t", "9+5t", "1+t", "2+t"], 4, base="10+5t"),
    "a gap": ParametricPermutiple(["t^2-8", "t^2-9", 0, 1], "t^2-8", base="t^2-7"),
    "a word": ParametricPermutiple(["2'size'+1", "'size'"], 2, base="3'size'+2"),
    "Greek": ParametricPermutiple(
        ["2α_1+1", r"\alpha_{1}"], 2, base="3α_1+2", where="α_1 != 4, α_1 > 0"
    ),
    "repeats": ParametricPermutiple([2 * k + 1, k] * 2, 2, base=3 * k + 2, sigma="ρ"),
    "beyond the base": ParametricPermutiple([1, 0, 0], b**2, base=b),
    "one value": ParametricPermutiple([8, 7, 9, 1, 2], 4, base=b, where=Eq(b, 10)),
}
each_family = pytest.mark.parametrize("f", FAMILIES.values(), ids=FAMILIES)


def number(expression, point):
    return int(sympy.sympify(expression).xreplace(point))


def test_the_family_of_1089():
    f = REVERSED_1089
    assert (f.digits, f.multiplicand_digits) == ((b - 1, b - 2, 0, 1), (1, 0, b - 2, b - 1))
    assert (f.multiplier, f.base, f.where, f.sigma) == (b - 1, b, (b >= 3,), rho(4))
    assert (list(f.d), list(f.c)) == ([1, 0, b - 2, b - 1], [0, b - 2, b - 2, 0])
    assert f.at(b=10) == f.at({b: 10}) == Permutiple(9801)
    assert TWO.at(n=4, m=2) == Permutiple(8712)
    assert sympy.latex(f).startswith(r"(b-1,b-2,0,1)_{b} = (b-1) \cdot (1,0,b-2,b-1)_{b}")


@each_family
def test_members_are_permutiples_with_the_familys_carries(f):
    names, members = list(f.symbols.values()), 0
    for values in product(range(-6, 12), repeat=len(names)):
        point = dict(zip(names, map(sympy.Integer, values), strict=True))
        if not all(each.xreplace(point) for each in f.where):
            with pytest.raises(PermutipleError, match="does not meet the condition"):
                f.at(point)
            continue
        p, members = f.at(point), members + 1
        digits, other, carries = (
            tuple(number(each, point) for each in part)
            for part in (f.digits, f.multiplicand_digits, f.carries)
        )
        assert (p.digits, p.sigma) == (digits, f.sigma)
        assert other == multiplicand_of(digits, p.multiplier, p.base)
        assert carries == carries_of(other, p.multiplier, p.base)
    assert members


@each_family
def test_it_is_a_value_that_reads_back(f):
    exact = [eval(repr(f)), pickle.loads(pickle.dumps(f)), copy.deepcopy(f)]
    parsed = [ParametricPermutiple.parse(text) for text in (str(f), sympy.latex(f))]
    assert {f, *exact, *parsed} == {f}
    assert [each.sigma for each in exact] == [f.sigma] * 3
    assert sympy.pretty(f, wrap_line=False) == sympy.sstr(f) == str(f)
    assert verify(f)
    assert verify(str(f))
    with pytest.raises(AttributeError):
        f.base = 10


@pytest.mark.parametrize(
    ("base", "condition"),
    [
        (t, (t >= 3,)),
        (10 - t, (t <= 7,)),
        (t**2 + 3, ()),
        (t**2 + 2, (Ne(t, 0),)),
        (7 - t**2, (t >= -2, t <= 2)),
        (3 - t**2, (Eq(t, 0),)),
        (t**2 - 7, (t**2 - 16 >= 0,)),
        ((t - 10**40) ** 2 + 2, (Ne(t, 10**40),)),
    ],
    ids=str,
)
def test_the_exact_condition_is_found(base, condition):
    assert ParametricPermutiple([base - 1, base - 2, 0, 1], base - 1, base=base).where == condition


def test_a_symbols_own_assumptions_count():
    whole = Symbol("t", integer=True, nonnegative=True)
    f = ParametricPermutiple([2 * whole + 5, whole + 2], 2, base=3 * whole + 8, where=[whole >= 0])
    assert (str(f).endswith("for t >= 0"), f.base.subs(whole, 1)) == (True, 11)
    assert pickle.loads(pickle.dumps(f)).base == f.base
    assert f == ParametricPermutiple.parse(str(f))


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: ParametricPermutiple([8, 7, 1, 2], 4), "no symbol"),
        (lambda: ParametricPermutiple([8, 7, 1, 2], 4, base=b), "fails at b = 9"),
        (lambda: ParametricPermutiple(REVERSED_1089.digits, b - 1, base=b, sigma="ψ"), "another"),
        (lambda: ParametricPermutiple(TWO.digits, n, base=TWO.base), "give their bounds as where"),
        (lambda: ParametricPermutiple(TWO.d, n, base=TWO.base), "units place first"),
        (lambda: ParametricPermutiple([b, 1], 2, base=b, where=[b != 3]), "use Eq and Ne"),
        (lambda: ParametricPermutiple.parse("(1,b)_b = 2*(b,1)_t"), "both base b and base t"),
        (lambda: ParametricPermutiple.parse("(1,b)_b = b-1*(b,1)_b"), "digits in brackets"),
        (lambda: ParametricPermutiple.parse("(1,t)_5t = 2*(t,1)_5t"), "base in braces"),
        (lambda: ParametricPermutiple.parse("(1,b)_b = (b,1)_b"), "must have a multiplier"),
        (lambda: verify("(2x+1,x)_{3x+2} = 2 x (x,2x+1)_{3x+2}"), "x is a symbol"),
        (lambda: TWO.at(n=4, k=1), "give a value to m or n"),
        (lambda: TWO.at(), "give a value to m or n"),
        (lambda: TWO.at(n=1), "n = 1 does not meet the condition n >= 2"),
        (lambda: TWO.at(n=4, m=1.0), "not float"),
    ],
)
def test_bad_arguments(call, message):
    with pytest.raises(PermutipleError, match=message):
        call()
