"""Each check holds on a true claim, and is shown to fail on a tampered one."""

import pickle
from itertools import permutations

import pytest
import sympy
from reference import EXAMPLE_2, pairs_pi_tau
from sympy.combinatorics import Permutation
from sympy.core.relational import Relational

from permutiple_sym import (
    Check,
    NotAPermutipleError,
    Permutiple,
    PermutipleError,
    verify,
    verify_claim,
)
from permutiple_sym.proofs.with_numbers import certify_rearrangement

P = Permutiple(87912, 4)
PI, TAU, BETA = [0, 1, 2, 4, 3], [3, 0, 4, 2, 1], [4, 0, 3, 1, 2]


x = sympy.Symbol("x")


def equation(left, right):
    return sympy.Eq(left, right, evaluate=False)


def failures(certificate):
    found = {}
    for check in certificate.failures:
        found[check.rule] = found.get(check.rule, ()) + check.failing_positions
    return found


TAMPERED = {
    "digit": (
        verify_claim(87912, 21878, 4),
        {"Definition 1": (), "Definition 1, digits": (2,)},
    ),
    "sigma": (
        verify_claim(87912, 21978, 4, sigma=[4, 3, 2, 0, 1]),
        {"Theorem 1": (3, 4), "Theorem 3": (3, 4), "Matrix form": (3, 4)},
    ),
    "carry": (
        verify_claim(87912, 21978, 4, carries=(0, 3, 4, 3, 0)),
        {"Theorem 1": (1, 2), "Theorem 2": (2,), "Matrix form": (1, 2)},
    ),
    "negative carry": (
        verify_claim(87912, 21978, 4, carries=(0, 3, -3, 3, 0)),
        {"Theorem 2": (2,)},
    ),
    "units": (verify_claim(87913, 21978, 4), {"First carry": ()}),
    "first carry": (verify_claim(87912, 21978, 4, carries=(0, 3, 3, 3, 1)), {"First carry": ()}),
    "zero": (verify_claim("000", "000", 4), {"Definition 1, nonzero": ()}),
    "multiplier": (verify_claim(87912, 21978, 3), {"Definition 1": ()}),
    "pi": (verify(P, [1, 0, 2, 4, 3], TAU), {"Definition 1": (), "First carry": ()}),
    "tau": (verify(P, PI, [0, 3, 4, 2, 1]), {"Definition 1": ()}),
    "tau alone": (
        verify(P, tau=[4, 3, 2, 0, 1]),
        {"Definition 1, digits": (3, 4), "Equation (1)": (3, 4)},
    ),
    # Multiplying 21987 carries 2 out of the units, where dividing 87912 leaves 3.
    "tau, by its carries": (verify(P, tau=[3, 4, 2, 1, 0]), {"Permuted carries": (1,)}),
    "beta": (
        verify(P, PI, TAU, beta=[4, 0, 2, 1, 3]),
        {"Conjugation": (2, 4), "Equation (2)": (2, 4), "Equation (3)": (2, 4)},
    ),
    "v": (
        certify_rearrangement(P, *map(Permutation, (PI, TAU, BETA)), v=[0, 3, 1, 2, 2]),
        {"Permuted carries": (4,), "Equation (2)": (3,)},
    ),
}


@pytest.mark.parametrize(("certificate", "expected"), TAMPERED.values(), ids=TAMPERED)
def test_tampering_is_named_with_its_position(certificate, expected):
    assert not certificate
    assert expected.items() <= failures(certificate).items()
    assert f"first to fail is {certificate.failures[0].name}" in " ".join(str(certificate).split())


def test_every_rule_is_seen_to_fail():
    rules = {check.rule for check in verify(P, PI, TAU).checks}
    assert rules == {rule for _, expected in TAMPERED.values() for rule in expected}


@pytest.mark.parametrize(
    "certificate", [verify(P, PI, TAU), TAMPERED["beta"][0], TAMPERED["sigma"][0]]
)
def test_statements_are_unevaluated_and_sympy_agrees(certificate):
    for check in certificate.checks:
        assert isinstance(check.statement, Relational)
        assert (check.statement.doit() is sympy.true) == check.holds
        assert "True" not in sympy.pretty(check.statement)


def test_statements_read_like_the_paper():
    certificate = verify(P)
    assert r"10 \cdot 3 - 0 = 4 \cdot 8 - 2" in sympy.latex(certificate["Theorem 1 at position 0"])
    assert r"(10P_{\psi}-I)" in sympy.latex(certificate["Matrix form"]).replace(" ", "")


def test_certificates_agree_with_the_definition_on_every_pair():
    p, true_pairs = Permutiple(8712, 4), pairs_pi_tau((8, 7, 1, 2), 4, 10)
    orders = list(permutations(range(4)))
    assert [(pi, tau) for pi in orders for tau in orders if verify(p, pi, tau)] == true_pairs
    assert [pi for pi in orders if verify(p, pi)] == [pi for pi, _ in true_pairs]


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


def test_a_pickle_keeps_the_statements_unevaluated():
    for certificate in (verify(P, PI, TAU), TAMPERED["carry"][0]):
        restored = pickle.loads(pickle.dumps(certificate))
        assert [(c.name, c.statement, c.holds) for c in restored.checks] == [
            (c.name, c.statement, c.holds) for c in certificate.checks
        ]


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
    assert (certificate.counterexample, certificate.symbols) == (None, {})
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


def test_checks_by_name():
    certificate = verify(P, PI)
    assert certificate["Equation (3)"] is certificate.checks[-1]
    assert ("Equation (3)" in certificate, "Equation (4)" in certificate) == (True, False)
    with pytest.raises(KeyError):
        certificate["Equation (4)"]


def test_other_multipliers_get_the_relation_and_bounds_that_apply():
    # 6534 = 3/2 * 4356, where 3q + c = 2d + 10c' has the carries 0, 1, 1, 0 from the units up.
    certificate = verify("6534 = 3/2 * 4356")
    assert str(certificate["Theorem 1 at position 0"]).endswith("10*1 - 0 = 3*6 - 2*4")
    assert "-1 ≤ c_j ≤ 2" in str(certificate)
    assert "Theorem 3" not in {check.rule for check in certificate.checks}
    for carry, is_in_range in ((-2, False), (-1, True), (2, True), (3, False)):
        claimed = verify("6534 = 3/2 * 4356", carries=(0, carry, 1, 0))
        assert claimed["Theorem 2 at position 2"].holds == is_in_range
    assert "0 ≤ c_j ≤ 25" in str(verify("702 = 26 * 027"))


def test_a_users_matrix_expression_is_decided_and_made_explicit():
    shift = sympy.PermutationMatrix(Permutation([1, 2, 3, 4, 0]))
    left = sympy.MatMul(sympy.MatAdd(10 * shift, -sympy.Identity(5)), P.c)
    check = Check("mine", equation(left, sympy.ImmutableMatrix([30, 27, 27, -3, 1])))
    assert (check.holds, check.failing_positions) == (False, (4,))
    assert list(check.explicit.lhs) == [30, 27, 27, -3, 0]


def test_a_base_of_a_thousand_digits():
    b = 10**1000 + 7
    certificate = verify(Permutiple([b - 1, b - 2, 0, 1], b - 1, base=b))
    assert certificate
    assert str(b) in str(certificate)
    assert int(certificate["Theorem 1 at position 3"].statement.rhs) == 0
    assert not verify_claim([b - 1, b - 2, 0, 1], [1, 0, b - 1, b - 2], b - 1, base=b)


@pytest.mark.parametrize("place", [0, 1, 400, 999])
def test_one_wrong_digit_of_a_long_number_fails_definition_1(place):
    product, multiplicand = int("87912" * 200), int("21978" * 200)
    assert verify_claim(product, multiplicand, 4)["Definition 1"]
    assert not verify_claim(product + 10**place, multiplicand, 4)["Definition 1"]
    assert not verify_claim(product, multiplicand + 10**place, 4)["Definition 1"]
    assert not verify_claim([0] * 1000, 0, 4)["Definition 1, nonzero"]
