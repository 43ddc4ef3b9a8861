"""Claims with symbols: proved, refuted or undecided, and held against substitution."""

import random
from itertools import product

import pytest
import sympy
from reference import sample_count, value
from sympy.abc import m, n, t

from permutiple_sym import (
    NotAPermutipleError,
    ParametricPermutiple,
    PermutipleError,
    rho,
    verify,
    verify_claim,
)

TWO = ParametricPermutiple(
    [n * m, n * m - 1, m - 1, m], n, base=(n + 1) * m, where=[n >= 2, m >= 1]
)


def number(expression, point):
    return int(sympy.sympify(expression).xreplace(point))


def is_true_at(claim, point):
    """Judge a claim at a point by Definition 1 alone."""
    left, right = ([number(d, point) for d in digits] for digits in claim[:2])
    multiplier, base = (number(each, point) for each in claim[2:])
    return (
        has_numerals(claim, point)
        and sorted(left) == sorted(right)
        and value(left, base) == multiplier * value(right, base)
    )


def has_numerals(claim, point):
    digits = [number(d, point) for d in (*claim[0], *claim[1])]
    multiplier, base = (number(each, point) for each in claim[2:])
    is_nonzero = any(digits[: len(claim[0])])
    return min(multiplier, base) >= 2 and min(digits) >= 0 and max(digits) < base and is_nonzero


def certificate_of(claim, where=None):
    return verify_claim(*claim[:3], base=claim[3], where=where)


def test_the_certificate_covers_every_rule_under_the_conditions():
    certificate = verify(TWO)
    assert {"Definition 1", "Digit range", "Theorem 1", "Theorem 2", "Theorem 3"} <= {
        check.rule for check in certificate.checks
    }
    assert certificate.symbols == {"m": m, "n": n}
    assert certificate.counterexample is None
    for check in certificate.checks:
        assert check.hypotheses == (n >= 2, m >= 1)
        for point in ({n: 2, m: 1}, {n: 7, m: 40}):
            assert check.statement.subs(point).doit() is sympy.true


@pytest.mark.parametrize("far", [5, 10**9, 10**200])
def test_one_far_and_isolated_failure_refutes(far):
    base = (t - far) ** 2 + 2
    claim = [base - 1, base - 2, 0, 1], [1, 0, base - 2, base - 1], base - 1, base
    certificate = certificate_of(claim, [t >= 0])
    assert (bool(certificate), certificate.counterexample) == (False, {t: far})
    assert certificate.verdict.startswith("False at t = ")
    with pytest.raises(NotAPermutipleError, match="fails at t = "):
        ParametricPermutiple(claim[0], claim[2], base=base, where=[t >= 0])


def test_a_claim_that_agrees_at_its_first_values_is_refuted():
    error = sympy.prod(t - i for i in range(12))
    claim = [2 * t + 1, t], [t, 2 * t + 1], 2, 3 * t + 2 + error**2
    assert certificate_of(claim, "t >= 0").counterexample == {t: 12}
    assert certificate_of(claim, "0 <= t < 12")


def test_with_several_symbols_doubt_is_not_proof():
    # The base is 2 only where Pell's equation holds, first at n = 1766319049.
    base = (n**2 - 61 * m**2 - 1) ** 2 + 2
    claim = [base - 1, base - 2, 0, 1], [1, 0, base - 2, base - 1], base - 1, base
    assert not is_true_at(claim, {n: 1766319049, m: 226153980})
    certificate = certificate_of(claim, [n >= 2, m >= 1])
    assert (bool(certificate), certificate.counterexample) == (False, None)
    assert certificate.verdict.startswith("Undecided")
    assert not {"NO", "False:", "failed."} & set(str(certificate).split())
    with pytest.raises(PermutipleError, match="undecided"):
        ParametricPermutiple(claim[0], claim[2], base=base, where=[n >= 2, m >= 1])


def test_conditions_that_nothing_meets_prove_nothing():
    claim = TWO.digits, TWO.multiplicand_digits, n, TWO.base
    assert not certificate_of(claim, [n >= 2, m >= 1, n + m <= 2])
    with pytest.raises(PermutipleError, match="no integers"):
        verify("(2k+1,k)_{3k+2} = 2*(k,2k+1)_{3k+2} for k > 3, k < 4")


def test_conditions_may_relate_the_symbols():
    assert verify("(nm,nm-1,m-1,m)_b = n*(m,m-1,nm-1,nm)_b for b = (n+1)m, 2 <= n, m >= 1")
    assert verify("(b-n,b-n-1,0,1)_{b-n+1} = (b-n)*(1,0,b-n-1,b-n)_{b-n+1} for 0 <= n < b-1")
    assert "need conditions" in verify("(nm,nm-1,m-1,m)_{nm+m} = n*(m,m-1,nm-1,nm)_{nm+m}").verdict


def random_claim(generator, names):
    """Put random polynomials into a true family, and sometimes spoil one part."""

    def polynomial(top):
        terms = (x**i * generator.randint(-1, 2) for x in names for i in range(1, top + 1))
        return sum(terms) + generator.randint(-1, 4) + names[-1] ** 2 * generator.randint(0, 1)

    x, y = polynomial(generator.randint(0, 1)), polynomial(generator.randint(1, 2))
    digits = [x * y, x * y - 1, y - 1, y]
    parts = [*digits, *digits[::-1], x, (x + 1) * y]
    if generator.random() < 0.3:
        parts[generator.randrange(10)] += generator.choice(
            [1, names[0] - 2, names[0] ** 2 - names[0]]
        )
    return parts[:4], parts[4:8], *parts[8:]


@pytest.mark.parametrize("seed", range(sample_count(90)))
def test_verdicts_against_substitution(seed):
    generator = random.Random(seed)
    names = [m, t] if seed % 3 == 0 else [t]
    claim = random_claim(generator, names)
    where = [x >= generator.randint(-2, 4) for x in names]
    where += [t <= where[-1].rhs + generator.randint(0, 3)] * (generator.random() < 0.3)
    is_found = seed % 3 == 1 and any(sympy.sympify(x).free_symbols for x in claim[0])
    certificate = certificate_of(claim, None if is_found else where)

    def is_allowed(point):
        return has_numerals(claim, point) if is_found else all(x.xreplace(point) for x in where)

    grid = product(map(sympy.Integer, range(-8, 12, len(names))), repeat=len(names))
    allowed = [p for p in (dict(zip(names, each, strict=True)) for each in grid) if is_allowed(p)]
    if certificate:
        assert all(is_true_at(claim, point) for point in allowed)
    elif certificate.counterexample is None:
        assert len(names) > 1
        assert certificate.verdict.startswith("Undecided")
    else:
        point = {x: sympy.Integer(each) for x, each in certificate.counterexample.items()}
        assert not is_true_at(claim, point)
        assert is_allowed(point) or (is_found and not allowed)


FIRST = "(2k+1,k)_{3k+2} = 2*(k,2k+1)_{3k+2}"


@pytest.mark.parametrize(
    "text",
    [
        "(b-1,8,0,1)_b = 9*(1,0,b-2,9)_b for b = 10",
        "(6m,mt-1,m-1,m)_{mt+m} = t*(m,m-1,mt-1,mt)_{mt+m} for m >= 1, t = 6",
    ],
)
def test_digits_may_agree_only_under_the_conditions(text):
    f = ParametricPermutiple.parse(text)
    assert (bool(verify(text)), bool(verify(f)), f.sigma) == (True, True, rho(4))


@pytest.mark.parametrize(
    ("where", "outcome"),
    [
        # With k solved for first, all that is left to show is a^4 >= a.
        ("k = a^4-a, a = (c+d)^4, c = (d+e)^4, d = (e+f)^4", "true"),
        ("k >= (a+c)^6-a, a >= (c+d)^6, c >= (d+e)^6", "undecided"),
    ],
)
def test_conditions_that_swell_do_not_stall_the_prover(where, outcome):
    assert verify(FIRST, where=where).outcome == outcome
