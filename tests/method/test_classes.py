"""The paper's conjugacy classes, against exhaustive search."""

from collections import Counter, defaultdict
from itertools import islice, pairwise, product
from math import factorial, prod

import pytest
from reference import by_digits, multiplicand_of, pairs_pi_tau, random_permutiples, sample_count
from sympy import ImmutableMatrix, zeros
from sympy.combinatorics import Permutation

from permutiple_sym import (
    LimitError,
    Permutiple,
    PermutipleError,
    are_conjugate,
    candidates,
    census,
    conjugacy_classes,
    conjugate_by,
    explain,
    psi,
    same_digits,
    verify,
)

CASES = random_permutiples(60, seed=1)
SHORT_CASES = random_permutiples(sample_count(40), seed=2, longest=5)


def test_the_random_cases_cover_repeats_and_zeros():
    assert sum(len(set(digits)) < len(digits) for digits, _, _ in CASES) > 10
    assert sum(0 in digits for digits, _, _ in CASES) > 10


@pytest.mark.parametrize(("digits", "n", "base"), CASES[: sample_count(len(CASES))])
def test_merged_classes_partition_the_permutiples_by_digit_pairs(digits, n, base):
    expected = defaultdict(list)
    for found in by_digits(digits, n, base):
        pairs = zip(found, multiplicand_of(found, n, base), strict=True)
        expected[tuple(sorted(pairs))].append(found)
    p = Permutiple(digits, n, base=base)
    classes = conjugacy_classes(p)
    members = [sorted(m.permutiple.digits for m in each) for each in classes]
    assert sorted(members) == sorted(expected.values())
    assert [each.count() for each in classes] == [len(each) for each in members]
    assert classes[0][0].permutiple == p
    assert [row.size for row in census(p)] == [len(each) for each in members]
    for (i, first), (j, second) in product(enumerate(members[:4]), repeat=2):
        pair = Permutiple(first[0], n, base=base), Permutiple(second[-1], n, base=base)
        assert are_conjugate(*pair) == (i == j)


@pytest.mark.parametrize(("digits", "n", "base"), SHORT_CASES)
def test_distinguished_classes_hold_every_pair_once(digits, n, base):
    found = []
    for each in conjugacy_classes(Permutiple(digits, n, base=base), distinguish_repeats=True):
        members = list(each)
        assert each.count() == len(members)
        for m in members:
            pi, tau, beta = m.pi.array_form, m.tau.array_form, each.beta.array_form
            assert all(beta[pi[j]] == pi[tau[j]] for j in range(len(digits)))
            assert m.certificate
            assert m.permutiple.sigma == m.tau
            found.append((tuple(pi), tuple(tau)))
    assert sorted(found) == pairs_pi_tau(digits, n, base)


def test_results_are_sympy_objects_of_full_size():
    each = conjugacy_classes(87912)[0]
    assert isinstance(each.v, ImmutableMatrix)
    for m in each:
        for permutation in (m.pi, m.tau, m.beta, m.cycle):
            assert isinstance(permutation, Permutation)
            assert permutation.size == 5
        assert m.cycle == conjugate_by(m.pi, psi(5))


@pytest.mark.parametrize("distinguish", [False, True])
def test_a_hundred_digits_come_lazily(distinguish):
    p = Permutiple("87912" * 20, 4)
    classes = conjugacy_classes(p, distinguish_repeats=distinguish)
    assert next(iter(next(iter(classes)))).permutiple == p
    for each in islice(classes, 3):
        assert all(member.certificate for member in each[:2])
    assert candidates(p, distinguish_repeats=distinguish)[1].beta.size == 100


@pytest.mark.parametrize(
    ("times", "members", "classes"),
    [
        (2, 363, 4),
        (10, 56583861236005341238, 36),
        (20, 1809967150350420449658774771977246302275510, 121),
    ],
)
def test_classes_count_without_listing(times, members, classes):
    found = conjugacy_classes("87912" * times)
    assert (sum(each.count() for each in found), len(found)) == (members, classes)


def test_a_class_with_hundreds_of_carries():
    # The repeating block of 1/(n·b - 1) is a cyclic number, whose carries seldom repeat.
    n, b = 152, 156
    length = next(k for k in range(1, n * b) if pow(b, k, n * b - 1) == 1)
    p = Permutiple.from_multiplicand(n * (b**length - 1) // (n * b - 1), n, base=b)
    assert len(set(p.carries)) > 100
    first = conjugacy_classes(p)[0]
    members = first[:5]
    assert (members[0].permutiple, len(set(members))) == (p, 5)

    # The BEST theorem again, with the cofactor from SymPy.
    place = {carry: index for index, carry in enumerate(sorted(set(p.carries)))}
    laplacian = zeros(len(place))
    for carry_out, carry_in in pairwise((0, *p.carries)):
        laplacian[place[carry_in], place[carry_in]] += 1
        laplacian[place[carry_in], place[carry_out]] -= 1
    degrees = Counter(p.carries)
    orders = degrees[0] * prod(factorial(degree - 1) for degree in degrees.values())
    assert first.count() == laplacian[1:, 1:].to_DM().det() * orders


def test_membership_takes_any_form_of_a_member():
    first, second = conjugacy_classes(87912)
    for form in (87192, "87192 = 4 * 21798", Permutiple(87192), first[1]):
        assert (form in first, form in second) == (True, False)
        assert same_digits(form).index(form) == 3
        assert verify(form)
    assert "text" not in first
    assert 10**40 not in conjugacy_classes("87912" * 20)[0]
    twin, other = conjugacy_classes("(9,1,12,12,3,11)_13", distinguish_repeats=True)[:2]
    assert (twin[0] in twin, twin[0] in other, twin[0].permutiple in other) == (True, False, True)


def test_listings_index_like_lists():
    members = conjugacy_classes(87912)[0]
    listed = list(members)
    assert list(members) == listed
    assert members[-1] == listed[-1]
    for key in (slice(1, 3), slice(None, None, -2), slice(-3, None), slice(2, 10**9), slice(3, 1)):
        assert members[key] == listed[key]
    for index in (4, -5, 10**30):
        with pytest.raises(IndexError):
            members[index]
    with pytest.raises(LimitError, match="same_digits"):
        conjugacy_classes("87912" * 20)[0][10**20]


def test_permutiples_with_other_digits_or_multipliers_are_not_conjugate():
    assert not are_conjugate(87912, 8712)
    assert not are_conjugate(Permutiple(857142, 2), Permutiple(857142, 3))
    assert are_conjugate(*conjugacy_classes(87912)[0][:2])


@pytest.mark.parametrize("function", [candidates, conjugacy_classes, census])
def test_bad_input_fails_at_the_call(function):
    with pytest.raises(PermutipleError, match="not a permutiple"):
        function(12345)
    with pytest.raises(PermutipleError, match="True or False"):
        function(87912, distinguish_repeats="no")


@pytest.mark.parametrize(
    "step", [candidates, conjugacy_classes, census, explain, lambda p: are_conjugate(p, p)]
)
@pytest.mark.parametrize(("product", "multiplier"), [(702, 26), (6534, "3/2")])
def test_the_method_refuses_other_multipliers(step, product, multiplier):
    p = Permutiple(product, multiplier)
    with pytest.raises(PermutipleError, match=r"whole multiplier below the base.*same_digits"):
        step(p)
