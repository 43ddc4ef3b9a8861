"""Conditions as papers write them: equations, congruences, fractions and SymPy's assumptions."""

import pickle
import random
from fractions import Fraction
from itertools import product

import pytest
import sympy
from reference import carries_of, sample_count, value
from sympy import Eq, Mod, Ne, Rational, Symbol
from sympy.abc import b, m, n, x, y

from permutiple_sym import (
    LimitError,
    ParametricPermutiple,
    Permutiple,
    PermutipleError,
    verify,
    verify_claim,
)

FIFTHS = "(4b/5,4b/5-1,b/5-1,b/5)_b = 4(b/5,b/5-1,4b/5-1,4b/5)_b"
THIRDS = "((2b-1)/3,(b-2)/3)_b = 2((b-2)/3,(2b-1)/3)_b"
# Each true statement, with the change that makes a false neighbour of it.
STATEMENTS = {
    "(nm,nm-1,m-1,m)_b = n(m,m-1,nm-1,nm)_b where b=(n+1)m, 2<=n<b": ("2<=n", "1<=n"),
    "(x,y)_b = n(y,x)_b where xb+y = n(yb+x), 0<y<x<b, 2<=n<b": ("<x<b", "<x"),
    "(a,0)_b = b(0,a)_b for 0<=a<b, a!=0": ("a!=0", "a!=1"),
    f"{FIFTHS} where 5 | b": ("5 | b", "b >= 5"),
    THIRDS: ("= 2(", "= 3("),
    "(3m,3m-1,2m-1,2m)_{5m} = 3/2 * (2m,2m-1,3m-1,3m)_{5m}": ("3/2", "4/3"),
    "(n+1,n)_{2n+2} = (n+2)/(n+1) * (n,n+1)_{2n+2}": ("(n+2)/", "(n+3)/"),
    "(b-2,1)_b = (b-1)/2 * (1,b-2)_b for b odd": ("(b-1)/2", "(b+1)/2"),
}


def is_permutiple(left, right, multiplier, base):
    """Judge numbers, which may be fractions, by Definition 1 alone."""
    digits = (*left, *right)
    return (
        all(each.denominator == 1 for each in (*digits, base))
        and multiplier > 1
        and base >= 2
        and all(0 <= each < base for each in digits)
        and any(left)
        and sorted(left) == sorted(right)
        and value(left, base) == multiplier * value(right, base)
    )


def at(expression, point):
    exact = sympy.S(expression).xreplace({each: sympy.S(x) for each, x in point.items()})
    return Fraction(int(exact.p), int(exact.q))


@pytest.mark.parametrize("text", STATEMENTS)
def test_it_is_proved_and_its_false_neighbour_is_refuted(text):
    assert verify(text).outcome == "true"
    neighbour = verify(text.replace(*STATEMENTS[text]))
    assert (neighbour.outcome, bool(neighbour.counterexample)) == ("false", True)


@pytest.mark.parametrize("text", STATEMENTS)
def test_the_family_reads_back_in_the_users_own_symbols(text):
    f = ParametricPermutiple.parse(text)
    again = [ParametricPermutiple.parse(each) for each in (str(f), sympy.latex(f))]
    assert {f, *again, eval(repr(f)), pickle.loads(pickle.dumps(f))} == {f}
    assert set(f.symbols) <= set(text)
    used = {x for check in verify(f).checks for x in check.statement.free_symbols}
    assert used == set(f.symbols.values())


@pytest.mark.parametrize(
    ("text", "values", "expected"),
    [
        (f"{FIFTHS} where 5 | b", {"b": 10}, "8712 = 4 * 2178"),
        (THIRDS, {"b": 5}, "(3,1)_5 = 2 * (1,3)_5"),
        (list(STATEMENTS)[1], {"x": 7, "y": 1, "n": 4, "b": 9}, "(7,1)_9 = 4 * (1,7)_9"),
        (list(STATEMENTS)[5], {"m": 2}, "6534 = 3/2 * 4356"),
        (list(STATEMENTS)[7], {"b": 9}, "(7,1)_9 = 4 * (1,7)_9"),
    ],
)
def test_members_have_the_familys_carries(text, values, expected):
    f = ParametricPermutiple.parse(text)
    p = f.at(values)
    assert p == Permutiple(expected)
    point = {f.symbols[name]: each for name, each in values.items()}
    carries = carries_of(p.multiplicand_digits, Fraction(str(p.multiplier)), p.base)
    assert tuple(at(each, point) for each in f.carries) == carries


def test_results_are_stated_plainly():
    assert ParametricPermutiple.parse(list(STATEMENTS)[1]).carries == (x - n * y, 0)
    thirds = ParametricPermutiple([(2 * b - 1) / 3, (b - 2) / 3], 2, base=b)
    assert str(thirds).endswith("for b >= 2, b = 2 (mod 3)")
    assert thirds.where == (b >= 2, Eq(Mod(b, 3), 2))
    assert "b >= 2, b = 2 (mod 3)" in verify(THIRDS).verdict
    fraction = ParametricPermutiple([3 * m, 3 * m - 1, 2 * m - 1, 2 * m], "3/2", base=5 * m)
    assert (fraction.multiplier, fraction.where) == (Rational(3, 2), (m >= 1,))
    with pytest.raises(PermutipleError, match=r"does not meet the condition 5 \| b"):
        ParametricPermutiple.parse(FIFTHS).at(b=11)


@pytest.mark.parametrize(
    "condition",
    [
        *("b ≡ 2 (mod 3)", r"b \equiv 2 \pmod{3}", "b = -1 mod 3", "b mod 3 = 2", "b % 3 == 2"),
        *("3 | b+1", r"3 \mid 2b-1", "3 divides b-2", r"3 \nmid b, b ≢ 1 (mod 3)"),
        *(Eq(Mod(b, 3), 2), Eq(0, Mod(b + 1, 3)), [Ne(Mod(b, 3), 0), Ne(Mod(b, 3), 1)]),
    ],
    ids=str,
)
def test_ways_to_write_a_congruence(condition):
    assert ParametricPermutiple.parse(THIRDS, where=condition) == ParametricPermutiple.parse(THIRDS)


@pytest.mark.parametrize(
    ("condition", "message"),
    [
        ("n+1 | b", "write b = "),
        ("b mod 3 = 5", "one of 0 to 2"),
        ("b + 1 mod 3 = 0", "brackets round a sum"),
        ("b > 2 (mod 3)", "a modulus needs"),
        ("2 | b, b odd", "no integers"),
        *((f"b >= {each}", "could be a number") for each in ("1e3", "1E+3", "2e-1")),
    ],
)
def test_conditions_that_are_refused(condition, message):
    with pytest.raises(PermutipleError, match=message):
        verify(THIRDS, where=condition)


def test_moduli_have_a_limit():
    with pytest.raises(LimitError, match="past the limit"):
        verify(THIRDS, where="9973 | b, 9967 | b")


def test_a_verdict_states_each_condition_that_it_inferred():
    only_ten = verify("(b-1,b-2,b-10,1)_b = (b-1)(1,10-b,b-2,b-1)_b")
    assert ("b = 10" in only_ten.verdict, "every" in only_ten.verdict) == (True, False)
    assert only_ten.assumptions
    assert "b >= 3" in verify("(b-1,b-2,0,1)_b = (b-1)(1,0,b-1,b-2)_b").verdict
    assert not verify(f"{THIRDS} for b >= 2, 3 | b+1").assumptions


def test_a_run_in_brackets_is_one_digit_only_if_the_other_numeral_lists_it():
    assert verify("(110)_b = b*(011)_b, b >= 2")
    assert verify("(12,0)_b = b*(12)_b, b >= 13")


ASSUMPTIONS = [
    *("positive", "negative", "nonnegative", "nonpositive", "nonzero", "zero", "even", "odd"),
    *("extended_positive", "extended_negative", "extended_nonnegative", "extended_nonpositive"),
    *("extended_nonzero", "integer", "real", "rational", "finite", "complex", "algebraic"),
    *("prime", "composite", "irrational", "noninteger", "imaginary", "infinite", "transcendental"),
]


@pytest.mark.parametrize("truth", [True, False])
@pytest.mark.parametrize("name", ASSUMPTIONS)
def test_each_assumption_is_kept_or_refused(name, truth):
    t = Symbol("t", **{name: truth})
    allowed = [each for each in range(-6, 7) if getattr(sympy.S(each), f"is_{name}") == truth]
    for bad in (-1, 0, 2):
        # The claim fails at this one value, where its base is 2.
        base = (t - bad) ** 2 + 2
        claim = [base - 1, base - 2, 0, 1], [1, 0, base - 2, base - 1], base - 1
        if not allowed or name in ("prime", "composite"):
            with pytest.raises(PermutipleError, match="is assumed to be"):
                verify_claim(*claim, base=base, where=sympy.true)
        elif t.is_zero is not True:
            found = verify_claim(*claim, base=base, where=sympy.true).counterexample
            assert found == ({t: bad} if bad in allowed else None)


def test_a_condition_that_sympy_has_evaluated_is_not_lost():
    t = Symbol("t", extended_nonnegative=True)
    assert verify_claim([2 * t + 1, t], [t, 2 * t + 1], 2, base=3 * t + 2, where=t >= 0)


def random_claim(generator):
    """Take a true family of each new kind, and often spoil a part or weaken a condition."""
    claim, where = generator.choice(
        [
            ([x * y, x * y - 1, y - 1, y, x, b], [Eq(b, (x + 1) * y), x >= 2, x < b]),
            ([x, 0, b, b], [x >= 0, x < b, Ne(x, 0)]),
            ([4 * b / 5, 4 * b / 5 - 1, b / 5 - 1, b / 5, 4, b], [Eq(Mod(b, 5), 0), b >= 1]),
            ([(2 * b - 1) / 3, (b - 2) / 3, 2, b], [Eq(Mod(b, 3), 2), b >= 0]),
            ([x, y, 2, b], [Eq(x * b + y, 2 * (y * b + x)), y > 0, x > y, x < b]),
            ([x + y, x, (x + 2 * y) / (x + y), b], [Eq(b, 2 * x + 2), Eq(y, 1), x >= 0]),
            (
                [x, x - 1, 2 * x / 3 - 1, 2 * x / 3, Rational(3, 2), 5 * x / 3],
                [x > 0, Eq(Mod(x, 3), 0)],
            ),
        ]
    )
    *left, multiplier, base = claim
    right, place = left[::-1], generator.randrange(len(where))
    match generator.randrange(6):
        case 0:
            del where[place]
        case 1 if not where[place].has(Mod):
            where[place] = where[place].func(where[place].lhs, where[place].rhs - 1)
        case 2:
            base += generator.choice([1, b / 2, (b - 5) * (b - 2)])
        case 3:
            where.append(generator.choice([Ne(Mod(b, 2), 0), Ne(b, 5), Ne(x, 1), b <= 8]))
    return (left, right, multiplier, base), where


@pytest.mark.parametrize("seed", range(sample_count(45)))
def test_verdicts_against_substitution(seed):
    (left, right, multiplier, base), where = random_claim(random.Random(seed))
    certificate = verify_claim(left, right, multiplier, base=base, where=where)
    names = sorted(sympy.Tuple(*left, multiplier, base, *where).free_symbols, key=str)
    if certificate and certificate.assumptions:  # it has added conditions, and says so
        where = certificate.checks[0].hypotheses
    is_allowed = sympy.lambdify(names, sympy.And(*where), "math")

    def holds(values):
        point = dict(zip(names, values, strict=True))
        if at(sympy.denom(multiplier), point) <= 0:
            return False
        numerals = ([at(d, point) for d in each] for each in (left, right))
        return is_permutiple(*numerals, at(multiplier, point), at(base, point))

    if certificate:
        grid = product(range(-3, 12), repeat=len(names))
        assert all(holds(each) for each in grid if is_allowed(*each))
    elif certificate.outcome == "false":
        values = [certificate.counterexample[each] for each in names]
        assert (bool(is_allowed(*values)), holds(values)) == (True, False)
    else:
        assert len(names) > 1


@pytest.mark.parametrize(
    ("text", "point", "number"),
    [
        (
            "(x,y,z)_b = n(z,y,x)_b where xb^2+yb+z = n(zb^2+yb+x), 0<z<x<b, 0<=y<b, 2<=n<b",
            {"b": 8, "n": 2, "x": 5, "y": 7, "z": 2},
            0o572,
        ),
        (
            "([x,y]{k})_b = n([y,x]{k})_b where xb+y = n(yb+x), 0<y<x<b, 2<=n<b, k>=1",
            {"b": 8, "n": 2, "x": 5, "y": 2, "k": 2},
            0o5252,
        ),
    ],
)
def test_an_assumed_equation_with_more_digits(text, point, number):
    assert verify(text)
    assert ParametricPermutiple.parse(text).at(point).value == number
    assert not verify(text.replace("= n(", "= (n+1)(", 1))
