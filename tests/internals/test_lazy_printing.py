"""A count or a verdict builds no LaTeX until it is printed."""

import pickle

import pytest

from permutiple_sym import (
    conjugacy_classes,
    same_digits,
    verify,
    with_carries,
    with_permutation,
)
from permutiple_sym.notation.blocks import Math


@pytest.mark.parametrize(
    "make",
    [
        lambda: same_digits(87912),
        lambda: with_carries((0, 3, 3, 3, 0), 4),
        lambda: with_permutation("(0,4)(1,3)", 4),
        lambda: conjugacy_classes(87912)[1][0],
        lambda: verify(98901, pi="(2,4)"),
        lambda: verify("6534 = 3/2 * 4356"),
        lambda: verify("(2k+1,k)_{3k+2} = 2 * (k,2k+1)_{3k+2} for k >= 0"),
        lambda: verify("87 9{k} 12 = 4 * 21 9{k} 78 for k >= 0"),
    ],
)
def test_no_formula_is_built_before_it_is_asked_for(make, monkeypatch):
    built, new = [], Math.__new__
    monkeypatch.setattr(Math, "__new__", lambda *parts: built.append(parts) or new(*parts))
    result = make()
    if hasattr(result, "count"):
        result.count()
    # A family's verdict spells out its conditions.
    in_the_verdict = "k >= 0" if "for k >= 0" in getattr(result, "reason", "") else None
    assert all(in_the_verdict and text.strip("+") in in_the_verdict for _, text, _ in built)
    built.clear()
    assert str(result)
    assert built


@pytest.mark.parametrize("claim", ["87912", "54 = 6/5 * 45", "87913 = 4 * 21978"])
def test_pickling_a_claim_about_numbers_builds_no_formula(claim):
    stored = pickle.dumps(verify(claim))
    assert (b"Symbol" in stored, b"Equality" in stored) == (False, False)
