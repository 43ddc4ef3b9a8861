"""No exception of a family is lost, and no class of just one member is called general."""

import pytest
from reference import by_digits

from permutiple_sym import (
    ParametricPermutiple,
    PermutipleError,
    are_conjugate,
    conjugacy_classes,
)
from permutiple_sym.method.general_case import suspect_values

# This is 87912 in base 10 at t = 0.
LIFT = "(4t+8,4t+7,5t+9,t+1,t+2)_{5t+10} = 4 * (t+2,t+1,5t+9,4t+7,4t+8)_{5t+10}"
# This is 87912 at t = 4, where only a remainder after the first column shows the exception.
BY_T = "(2t,2t-1,2t+1,1,2)_{2t+2} = t * (2,1,2t+1,2t-1,2t)_{2t+2}"
# Its halves can change places, which gives a second number except at t = 2, where they are equal.
HALVES = "(t^2-1,t-1,t+1,1)_{t^2+t-1} = t * (t-1,t^2-1,1,t+1)_{t^2+t-1}"
# Its carries 1 and t − 1 are equal at t = 2, though its digits are not.
ROTATED = "(t^3-t^2+2t-1,t^2+t,t^2-t+1)_{t^3+t-1} = t * (t^2-t+1,t^3-t^2+2t-1,t^2+t)_{t^3+t-1}"


def numbers_at(family, t):
    member = family.at(t=t)
    return set(by_digits(member.digits, member.multiplier, member.base))


@pytest.mark.parametrize(
    ("text", "values"),
    [
        (f"{LIFT} for t >= -1", range(-1, 12)),
        (f"{LIFT} for -1 <= t <= 0", [-1, 0]),
        (f"{LIFT} for 0 <= t <= 2, t != 1", [0, 2]),
        (f"{BY_T} for t >= 3", range(3, 9)),
        (f"{HALVES} for 2 <= t <= 3", [2, 3]),
        (f"{ROTATED} for 2 <= t <= 3", [2, 3]),
    ],
)
def test_the_exceptions_against_trying_every_ordering(text, values):
    family = ParametricPermutiple.parse(text)
    classes = conjugacy_classes(family)
    general = [member.permutiple for one in classes for member in one]
    assert any(family in one for one in classes)
    further = {}
    for t in values:
        ours, found = {each.at(t=t).digits for each in general}, numbers_at(family, t)
        assert ours <= found
        further |= {family.at(t=t): len(found - ours)} if found - ours else {}
    assert classes.exceptions == tuple(further)
    printed = " ".join(str(classes).split())
    assert all(f", {more} more)" in printed for more in further.values())


def test_a_member_whose_digits_coincide_does_not_stand_for_the_family():
    # At t = 1 the digits are 3, 3, 1, 3, 2, which have only half as many orderings that work.
    family = ParametricPermutiple.parse(
        "(30t-27,29t-26,15t-14,27t-24,23t-21)_{31t-27} = "
        "2 * (15t-14,30t-27,23t-21,29t-26,27t-24)_{31t-27} for 1 <= t <= 2"
    )
    members = (member.permutiple for one in conjugacy_classes(family) for member in one)
    assert {member.at(t=2).digits for member in members} == numbers_at(family, 2)


def test_a_value_is_a_suspect_even_if_a_remainder_only_reaches_0_there():
    # The column (t, t) leaves −3t, which is in range only at t = 0.
    family = ParametricPermutiple.parse("(4t+3,t,7t+5)_{9t+7} = 4 * (t,7t+5,4t+3)_{9t+7}")
    assert 0 in suspect_values(family._claim)


def test_members_that_share_no_class_are_refused():
    # They are 87912 and 78912.
    with pytest.raises(PermutipleError, match="no class in common"):
        conjugacy_classes("(8-t,7+t,9,1,2)_10 = 4 * (2-t,1+8t,9-2t,7-5t,8)_10 for 0 <= t <= 1")


def test_a_second_symbol_is_not_passed_over():
    with pytest.raises(PermutipleError, match="one symbol, and this has 2"):
        conjugacy_classes("(nm,nm-1,m-1,m)_{nm+m} = n * (m,m-1,nm-1,nm)_{nm+m} for n >= 2, m >= 1")


def test_families_with_different_conditions_are_not_conjugate():
    family = "(2t+1,t)_{3t+2} = 2 * (t,2t+1)_{3t+2} for t >= %d"
    assert are_conjugate(family % 1, family % 1)
    assert not are_conjugate(family % 1, family % 2)
