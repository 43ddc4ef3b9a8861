"""Each check holds on a true claim, and is shown to fail on a tampered one."""

from itertools import permutations

import pytest
from reference import pairs_pi_tau

from permutiple_sym import Permutiple, verify, verify_claim

P = Permutiple(87912, 4)
PI, TAU, BETA = [0, 1, 2, 4, 3], [3, 0, 4, 2, 1], [4, 0, 3, 1, 2]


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
}


@pytest.mark.parametrize(("certificate", "expected"), TAMPERED.values(), ids=TAMPERED)
def test_tampering_is_named_with_its_position(certificate, expected):
    assert not certificate
    assert expected.items() <= failures(certificate).items()
    assert f"first to fail is {certificate.failures[0].name}" in " ".join(str(certificate).split())


def test_every_rule_is_seen_to_fail():
    rules = {check.rule for check in verify(P, PI, TAU).checks}
    assert rules == {rule for _, expected in TAMPERED.values() for rule in expected}


def test_certificates_agree_with_the_definition_on_every_pair():
    digits, n, base = (8, 7, 1, 2), 4, 10
    p, true_pairs = Permutiple(digits, n, base=base), pairs_pi_tau(digits, n, base)
    orders = list(permutations(range(len(digits))))
    assert [(pi, tau) for pi in orders for tau in orders if verify(p, pi, tau)] == true_pairs
    assert [pi for pi in orders if verify(p, pi)] == [pi for pi, _ in true_pairs]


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
