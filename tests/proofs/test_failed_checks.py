"""A false statement does not hold, and nothing that is done with its check says that it does."""

import copy
import pickle

import pytest
from sympy import Eq, ImmutableMatrix, Symbol
from sympy.abc import x, y

from permutiple_sym import Check, verify_claim
from permutiple_sym.proofs.check import (
    as_step,
    checked,
    in_case,
    labelled,
    linked,
    recorded,
    with_formula,
    with_stories,
)
from permutiple_sym.proofs.terms import letter, stated

TRUE, FALSE = (1, ">=", 0), (0, ">=", 1)
n = Symbol("n", integer=True)


def vectors(left, right):
    return Eq(ImmutableMatrix(left), ImmutableMatrix(right), evaluate=False)


def step(name, *uses, holds=True):
    return recorded(name, stated(*TRUE), (), uses, holds=holds)


def test_a_symbol_is_an_integer_only_if_the_check_says_so():
    # It is false at 1/2.
    assert not Check("Mine", x**2 >= x)
    assert str(Check("Mine", x**2 >= x)).startswith("Mine (not proved). Assume nothing; then")
    whole = Check("Mine", x**2 >= x, hypotheses=[])
    assert str(whole).startswith("Mine (holds). Assume that the symbols are integers; then")
    mixed = Check("Mine", x**2 + n**2 >= x, hypotheses=[])
    assert "that the symbols are integers" in str(mixed)


def test_a_check_names_the_hypotheses_that_it_is_false_without():
    check = Check("Mine", n >= 1, hypotheses=n >= 2)
    assert (check.holds, check.hypotheses) == (True, (n >= 2,))
    assert str(check) == "Mine (holds). Assume n ≥ 2; then\n  n ≥ 1."
    assert not Check("Mine", n >= 3, hypotheses=[n >= 2])
    rows = Check("Mine", vectors([x, 1], [y, 1]), hypotheses=[Eq(x, y)])
    assert (rows.holds, rows.hypotheses) == (True, (Eq(x, y),))
    with pytest.raises(TypeError, match="each row"):
        Check("Mine", x >= 0, hypotheses=[vectors([x], [y])])


def test_one_false_row_or_lemma_is_enough():
    check = Check("Mine", vectors([1, (x + 1) ** 2, x], [1, x**2 + 2 * x + 1, y]))
    assert (check.holds, check.failing_positions) == (False, (2,))
    assert str(check).startswith("Mine (not proved at position 2).")
    assert not checked("Mine", stated(*FALSE), by=[stated(*TRUE), stated(*FALSE)])


@pytest.mark.parametrize(
    ("wrong", "words"),
    [(2, "positions 0, 1"), (8, "positions 0, 1, 2, 3, 4, 5, 6, 7"), (9, "6, 7 and 1 more")],
)
def test_the_false_rows_are_named(wrong, words):
    first_line = str(Check("Mine", vectors([0] * wrong, [1] * wrong))).splitlines()[0]
    assert first_line.startswith("Mine fails at positions")
    assert first_line.endswith(f"{words}:")


def test_a_false_column_is_named_once():
    certificate = verify_claim(52, 25, 2, base=8, carries=(0, 0))
    check = certificate["Theorem 1 at position 1"]
    assert (check.holds, check.failing_positions) == (False, (1,))
    assert str(check).startswith("Theorem 1 at position 1 fails:")


@pytest.mark.parametrize("again", [copy.copy, lambda check: pickle.loads(pickle.dumps(check))])
def test_a_copy_keeps_the_verdict_and_what_it_rests_on(again):
    check = again(step("b", step("a"), holds=False))
    assert (check.name, check.holds, bool(check), check.uses) == ("b", False, False, ("a",))


def test_a_step_falls_with_any_that_it_uses():
    sound, unsound, absent = step("sound"), step("unsound", holds=False), step("absent")
    second = step("second", sound, unsound)
    later = [second, step("third", second), step("fourth", absent), step("fifth", sound)]
    verdicts = [check.holds for check in linked([sound, unsound, *later])]
    assert verdicts == [True, False, False, False, False, True]


def test_a_step_still_falls_once_it_has_a_story_or_a_new_name():
    unsound = step("a", holds=False)
    told = with_stories([unsound, step("b", unsound)], 2 * [lambda: ((), ())])
    assert not any(linked(told))
    assert not any(linked([labelled(step("b", unsound), "c")]))
    assert str(told[1]).endswith("It uses [a].")


@pytest.mark.parametrize("holds", [True, False])
def test_a_step_is_printed_with_its_verdict(holds):
    plain = recorded("a", stated(letter("x"), ">=", 0), (), holds=holds)
    [told] = with_stories([plain], [lambda: ((), ["So"])])
    verdict = "(holds)" if holds else "(not proved)"
    assert str(told) == f"a {verdict}. With the definitions of its proof,\n  x ≥ 0."
    assert ("(not proved)" in str(list(as_step(told, 1)))) != holds
    assert verdict in str(list(as_step(plain, 1)))


def test_a_false_check_stays_false_under_a_label_or_with_a_formula():
    check = with_formula(
        in_case(checked("a", stated(*FALSE)), "x = 0"), lambda: x >= 1, {x: 0}.copy
    )
    assert (check.name, check.holds) == ("a for x = 0", False)
    assert (check.formula, check.values) == (x >= 1, {x: 0})
