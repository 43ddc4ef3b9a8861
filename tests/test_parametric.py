"""Claims with symbols: proved, refuted or undecided, and held against substitution."""

import copy
import pickle
import random
from itertools import product

import pytest
import sympy
from reference import carries_of, multiplicand_of, value
from sympy import Eq, Ne, Rational, Symbol, sqrt
from sympy.abc import b, k, m, n, t

from permutiple_sym import (
    LimitError,
    NotAPermutipleError,
    ParametricPermutiple,
    Permutiple,
    PermutipleError,
    rho,
    verify,
    verify_claim,
)
from permutiple_sym.polynomials import conditions as ranges
from permutiple_sym.polynomials import judgement
from permutiple_sym.proofs import with_symbols as parametric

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


def test_the_certificate_covers_every_rule_under_the_conditions():
    certificate = verify(TWO)
    assert {"Definition 1", "Digit range", "Theorem 1", "Theorem 2", "Theorem 3"} <= {
        check.rule for check in certificate.checks
    }
    assert (certificate.symbols, certificate.counterexample) == ({"m": m, "n": n}, None)
    for check in certificate.checks:
        assert check.hypotheses == (n >= 2, m >= 1)
        for point in ({n: 2, m: 1}, {n: 7, m: 40}):
            assert check.statement.subs(point).doit() is sympy.true


def test_every_check_on_a_family_can_fail(monkeypatch):
    # With the search for counterexamples blinded, each check has to stand on its own.
    monkeypatch.setattr(parametric, "judge", lambda claim: judgement.Judgement(False))
    text = "(b-1,b-2,0,1)_b = (b-1)*(1,0,b-2,b-1)_b for b >= 1"
    broken = [
        verify(text),
        verify("(b,0)_b = 2*(1,b)_b for b >= 0"),
        verify(text, carries="b,0,0,1"),
    ]
    failed = {check.rule for each in broken for check in each.failures}
    assert failed == {check.rule for check in verify(REVERSED_1089).checks}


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


@pytest.mark.parametrize("seed", range(90))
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


@pytest.mark.parametrize("seed", range(40))
def test_inequalities_against_substitution(seed):
    generator = random.Random(seed)
    roots = [generator.randint(1, 3) * t - generator.randint(-12, 12) for _ in range(seed % 7)]
    polynomial = sympy.Poly(generator.choice([-1, 1]) * sympy.prod(roots) + seed % 3 * 2, t)
    for sign, test in ranges.SIGNS.items():
        runs = ranges.solve_for_integers([int(each) for each in polynomial.all_coeffs()], sign)
        found = [x for x in range(-40, 40) if any(low <= x <= high for low, high in runs)]
        assert found == [x for x in range(-40, 40) if test(polynomial(x), 0)]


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
        *(" for k >= 0 or k < 5", " for k >= 3 odd", ", all k >= 3", " for k mod 2 = 0"),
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
    "where",
    [
        "k = a^4-a, a = (c+d)^4, c = (d+e)^4, d = (e+f)^4",
        "k >= (a+c)^6-a, a >= (c+d)^6, c >= (d+e)^6",
    ],
)
def test_conditions_that_swell_are_left_undecided(where):
    assert verify(FIRST, where=where).verdict.startswith("Undecided")


def test_letters_that_are_digits_stay_digits():
    assert verify("(9,1,C,C,3,B)_13 = 7 * (1,3,C,C,B,9)_13").symbols == {}
    assert verify(
        "(9,1,12,12,3,11)_13 = 7 * (1,3,12,12,11,9)_13 (well-known, for what it is worth)"
    )


@pytest.mark.parametrize(
    ("digit", "message"),
    [
        (b / 5, "write b = 5m"),
        ("b/5", "write b = 5m"),
        (r"\frac{4b}{5}", "write b = 5m"),
        ("(b+1)/2", r"write b = 2m\+1"),
        ((b + 1) / 2, "write b = 2m"),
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
        (Symbol("e", even=True), "assumed to be even"),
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
        (lambda: TWO.at(n=4), "give a value to m, n"),
        (lambda: TWO.at(n=4, m=1.0), "not float"),
        (lambda: verify(TWO, pi="(1,2)"), "need numbers"),
    ],
)
def test_bad_arguments(call, message):
    with pytest.raises(PermutipleError, match=message):
        call()
