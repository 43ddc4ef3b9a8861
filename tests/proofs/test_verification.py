"""Reading a claim for `verify`, and the verdict that it gets."""

import pytest
import sympy
from reference import EXAMPLE_2

from permutiple_sym import (
    Check,
    NotAPermutipleError,
    Permutiple,
    PermutipleError,
    verify,
    verify_claim,
)

P = Permutiple(87912, 4)
PI, TAU = [0, 1, 2, 4, 3], [3, 0, 4, 2, 1]


x = sympy.Symbol("x")


def equation(left, right):
    return sympy.Eq(left, right, evaluate=False)


def test_claims_take_any_numeral():
    assert verify_claim(1053, 351, 3)
    assert verify_claim("91CC3B", [1, 3, 12, 12, 11, 9], 7, base=13, sigma=[5, 0, 3, 2, 1, 4])
    assert verify(EXAMPLE_2)
    assert not verify_claim(12, 6, 2)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: verify(P, pi=[0, 2, 1]), "pi has size 3"),
        (lambda: verify(87912, 4), "multiplier=4"),
        (lambda: verify_claim(87912, 21978), "or an equation"),
        (lambda: verify("702 = 26 * 27", pi="(0,1)"), "whole multiplier below the base"),
        (lambda: verify("87912 = 4 * 2?978"), "cannot read"),
        (lambda: verify(P)["Theorem 4"], "'Definition 1'.*'Matrix form'"),
        (lambda: Check("mine", equation(P.d, P.d.T)), "5 x 1 and 1 x 5"),
        (lambda: Check("mine", equation(P.d, 0)), "5 x 1 and a scalar"),
        (lambda: Check("mine", equation(0, P.d)), "a scalar and 5 x 1"),
        (lambda: Check("mine", equation(*[sympy.MatrixSymbol("A", x, 1)] * 2)), "must be a number"),
        (lambda: Check("mine", x > 0, hypotheses=[equation(P.d, P.d)]), "about numbers"),
        (lambda: verify(P, tau=[0, 0, 1, 2, 3]), "not a permutation"),
        (lambda: verify_claim(87912, 21978, 4, carries=[0, 3]), "5 carries"),
        (lambda: verify_claim(87912, 21978, 1), "multiplier must be"),
        (lambda: Check("mine", sympy.Eq(1, 1)), "unevaluated"),
    ],
)
def test_malformed_claims_raise(call, message):
    with pytest.raises(PermutipleError, match=message):
        call()


@pytest.mark.parametrize(
    ("text", "options", "verdict"),
    [
        ("87912 = 4 * 21978", {}, "True: this is a permutiple."),
        ("857142", {}, "True: this is a permutiple."),
        ("702 = 26 * 27", {}, "True: this is a permutiple."),
        ("54 * 5/6 = 45", {}, "True: this is a permutiple."),
        ("43512", {"base": 6}, "True: this is a permutiple."),
        ("8712, 9801", {}, "True: each of these is a permutiple."),
        ("84 = 4 * 21", {}, "False: the digits differ."),
        ("87912 = 3 * 21978", {}, "False: the arithmetic is wrong."),
        ("87913 = 4 * 21978", {}, "False: the arithmetic is wrong, and the digits differ."),
        ("87913 = 4 * 21978", {"pi": "(1,2)"}, "False: the arithmetic is wrong, and the"),
        ("0 = 4 * 0", {}, "False: zero is not a permutiple."),
        ("12345", {}, "False: no multiplier below the base"),
        ("87916", {"multiplier": 4}, "False: the digits differ."),
        ("8712,9802", {}, "False for 9802: no multiplier"),
        ("87912", {"sigma": "ψ"}, "False: this is a permutiple, but not with the given sigma."),
        ("87912", {"carries": [0] * 5}, "False: this is a permutiple, but not with the given carr"),
        ("87912", {"pi": "(0,1)"}, "False: the rearrangement is not a permutiple."),
        ("87912", {"pi": PI, "tau": "ρ"}, "False: the rearrangement is a permutiple, but not with"),
    ],
)
def test_any_claim_as_text_opens_with_its_verdict(text, options, verdict):
    certificate = verify(text, **options)
    assert certificate.verdict.startswith(verdict)
    assert bool(certificate) == verdict.startswith("True")
    assert str(certificate).splitlines()[0] == certificate.verdict
    assert certificate.counterexample is None
    assert {check.hypotheses for check in certificate.checks} == {()}


def test_an_integer_that_is_no_permutiple_still_raises():
    with pytest.raises(NotAPermutipleError):
        verify(12345)
    assert verify_claim("87912 = 4 * 21978")


def test_a_cycle_typed_as_a_tuple_is_false_with_a_hint():
    for certificate in (
        verify(87912, pi=PI, tau=(0, 3, 2, 4, 1)),
        verify_claim(78912, 19728, 4, sigma=(0, 3, 2, 4, 1)),
    ):
        assert not certificate
        assert 'the cycle "(0,3,2,4,1)"' in certificate.verdict
    assert verify(87912, pi=PI, tau="(0,3,2,4,1)")
    assert "cycle" not in verify(87912, pi=PI, tau=(0, 1, 2, 3, 4)).verdict
