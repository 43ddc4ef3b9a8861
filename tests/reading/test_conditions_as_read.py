"""The user's conditions are the claim, and a verdict names each choice of the reader."""

import pickle

import pytest
from sympy import Symbol
from sympy.abc import b, j, k

from permutiple_sym import (
    ParametricPermutiple,
    Permutiple,
    PermutipleError,
    verify,
    verify_claim,
    verify_file,
)

NINES = "87 9{k} 12 = 4 * 21 9{k} 78"
REVERSED = "(b-1,b-2,0,1)_b = (b-1)*(1,0,b-2,b-1)_b"
FRACTION = "(x,y)_b = 3/2*(y,x)_b where 2(xb+y) = 3(yb+x), 0<y<x<b"


def family(x, y):
    return f"(b-1,b-2,[b-1]{{{x}}},0,1)_b = (b-1) * (1,0,[b-1]{{{y}}},b-2,b-1)_b"


@pytest.mark.parametrize(
    ("condition", "least"),
    [("b = 3", 3), ("b = 1 (mod 3)", 4), ("3 | b", 3), ("b odd", 3), ("b mod 5 = 0", 5)],
)
def test_an_equation_or_a_congruence_is_not_shared(condition, least):
    certificate = verify(f"{family('k', 3)} for all k and {condition}")
    assert certificate.counterexample == {b: least, k: 0}
    assert f"It does not apply '{condition}' to k" in certificate.verdict


def test_a_base_is_read_as_its_equation_says():
    text = "(4m,4m-1,m-1,m)_b = 4 * (m,m-1,4m-1,4m)_b for all m and b = 5m"
    assert "for b = 5m," in str(verify(text))
    assert verify(f"{text}, m >= 1").reason.endswith("for b = 5m, m >= 1")


def test_a_shared_bound_is_shown():
    certificate = verify(f"{family('k', 'k')} for all k and b >= 3")
    assert certificate.reason == "this is a permutiple for k >= 3, b >= 3"
    assert certificate.assumptions == ("It reads 'k and b >= 3' as a bound on k and b",)
    assert verify(family("k", "k"), where="k, b >= 3").assumptions


def test_a_true_verdict_names_a_symbol_with_no_condition():
    text = "(t^2+2,t^2+1,0,1)_{t^2+3} = (t^2+2) * (1,0,t^2+1,t^2+2)_{t^2+3}"
    assert verify(text).verdict == "True: this is a permutiple for every integer t."


@pytest.mark.parametrize(("x", "y"), ["jk", "kj"])
def test_nothing_is_inferred_for_bounded_symbols(x, y):
    certificate = verify(f"{family(f'{x}-{y}', f'{x}-{y}')} for b >= 3, {x} >= 1, {y} >= 0")
    found = {str(symbol): value for symbol, value in certificate.counterexample.items()}
    assert (found[x] < found[y], certificate.assumptions) == (True, ())


def test_a_free_symbol_makes_room_for_a_bounded_one():
    certificate = verify("87 9{k} 12 = 4 * 21 9{j} 9{k-j} 78 for j >= 0")
    assert (certificate.outcome, certificate.assumptions) == (
        "true",
        ("It was inferred that k >= 0, k-j >= 0",),
    )


def test_an_upper_bound_gains_only_what_keeps_a_count_from_being_negative():
    assert verify("87 9{-k} 12 = 4 * 21 9{k^2} 78 for k <= 0").counterexample == {k: -2}
    assert not verify("87 9{-k} 12 = 4 * 21 9{-k} 78 for k <= 0").assumptions
    assert verify(f"{NINES} for k <= 5").assumptions == ("It was inferred that k >= 0",)


def test_nothing_that_is_inferred_cuts_a_range_down_to_one_value():
    assert verify("87 9{k} 12 = 4 * 21 9{-k} 78 for k <= 0").counterexample == {k: -1}
    assert verify("87 9{j} 12 = 4 * 21 9{k} 78 for j <= 0, k <= 0").outcome == "false"
    for ending in ("", " for k != 5"):
        assert verify("87 9{-k} 12 = 4 * 21 9{k^2} 78" + ending).counterexample == {k: -2}
    assert "permutiple for k <= 0." in verify("87 9{-k} 12 = 4 * 21 9{-k} 78").verdict


@pytest.mark.parametrize("conditions", ["all k", "every k", "k >= 0, k"])
def test_a_name_with_no_condition_is_shown_one(conditions):
    with pytest.raises(PermutipleError, match=r"k has no condition; .* 'for k >= 0'"):
        verify(f"{NINES} for {conditions}")


def test_an_equation_passes_a_bound_on():
    found = verify("87 9{j} 12 = 4 * 21 9{k} 78 for j = k, k >= -1").counterexample
    assert found == {j: -1, k: -1}


def test_an_excluded_value_is_no_bound():
    assert verify(f"{REVERSED} for b != 5").verdict == (
        "True: this is a permutiple for b >= 3, b != 5. It was inferred that b >= 3."
    )


def test_a_bound_that_sympy_folded_away_still_counts():
    whole = Symbol("b", positive=True)
    parts = [whole - 1, whole - 2, 0, 1], [1, 0, whole - 2, whole - 1], whole - 1
    assert verify_claim(*parts, base=whole)
    assert not verify_claim(*parts, base=whole, where=[whole > 0, "b != 7"])


def test_a_fractions_carries_have_their_own_proof():
    certificate = verify(ParametricPermutiple.parse(FRACTION))
    assert (certificate.outcome, "prove()" in str(certificate)) == ("true", False)
    assert certificate["Theorem 2 at position 1"]
    assert certificate["Theorem 2, lower bound at position 1"]
    assert "by induction" in str(certificate)


def test_nothing_is_cited_that_does_not_cover_the_case():
    large = " ".join(str(verify("5 9{k} 40 = 12 * 4 9{k} 5")).split())
    assert "Theorems 1 and 2 follow from Definition 1 by prove()" in large
    assert "prove()" not in str(verify("65 (9{k}){m} 34 = 3/2 * 43 9{km} 56"))


@pytest.mark.parametrize("conditions", [" for m >= 1", ""])
def test_a_multiplier_below_1_is_read_as_in_numbers(conditions):
    f = ParametricPermutiple.parse(f"(m,m+1)_{{2m+2}} = (m+1)/(m+2) * (m+1,m)_{{2m+2}}{conditions}")
    assert f.at(m=4) == Permutiple("45 = 5/6 * 54")


@pytest.mark.parametrize(
    "text",
    [
        "(A,9,[A]{k},0,1)_11 = 10 * (1,0,[A]{k},9,A)_11",
        "(a,9,[a]{k},0,1) = a * (1,0,[a]{k},9,a) in base 11",
        "A9 A{k} 01_11 = 10 * 10 A{k} 9A_11",
    ],
)
def test_a_letter_that_is_a_digit_is_no_symbol(text):
    certificate = verify(text)
    assert (certificate.outcome, list(certificate.symbols)) == ("true", ["k"])
    assert "as the digit 10" in certificate.verdict
    assert verify(text.replace("{k}", "{3}"))


def test_a_letter_stays_a_symbol_if_that_is_true_or_it_has_a_condition():
    assert "A" in verify("(A,[0]{k},0)_11 = 11 * (A,[0]{k})_11").symbols
    assert not verify("(A,9,[A]{k},0,1)_11 = 10 * (1,0,[A]{k},9,A)_11 for A >= 9")


@pytest.mark.parametrize("count", ["k", "2"])
def test_the_digit_that_a_count_repeats_is_named(count):
    verdict = verify(f"428571{{{count}}} 0 = 3 * 142857{{{count}}} 0").verdict
    assert verdict.startswith("False")
    assert (
        f"only the last digit of '428571'; brackets would repeat all, as in '(428571){{{count}}}'"
        in verdict
    )


@pytest.mark.parametrize(
    ("multiplier", "words"),
    [
        ("(2m+1)/2m", "It divides by '2m' alone, so the multiplier is (2m+1)/(2m)"),
        ("(2m+3)/2(m+1)", "It divides by '2' alone, so the multiplier is (2m^2+5m+3)/2"),
    ],
)
def test_what_a_slash_divides_by_is_named(multiplier, words):
    assert words in verify(f"(m+1,m)_{{4m+2}} = {multiplier} * (m,m+1)_{{4m+2}} for m >= 1").verdict


def test_a_slash_inside_a_part_is_named_too():
    assert "divides by '2' alone" in verify("(4/2m,m)_b = 2(m,2m)_b for m >= 1, b > 2m").verdict
    found = verify_claim(["m+1", "m"], ["m", "m+1"], "(2m+1)/2m", base="4m+2", where="m >= 1")
    assert "divides by '2' alone" in found.verdict


def test_a_leading_zero_is_named_at_every_door():
    zero = "It gives the multiplicand a leading zero"
    assert zero in verify("52631578947368421*2 = 105263157894736842").assumptions
    assert zero in verify("105263157894736842 = 2 * 52631578947368421").assumptions
    assert zero in verify_claim(1053, 351, 3).assumptions
    assert zero in verify("(1,0)_b = b * (1)_b").assumptions
    assert zero in next(verify_file(["351"], terms="multiplicands")).assumptions
    assert "leading zeros" in verify("1053 0{k} = 3 * 0{j} 351 0{k}").verdict
    assert not verify("1053 = 3 * 0351").assumptions


@pytest.mark.parametrize("sign", ["~=", " ~= ", " =~ "])
def test_a_tilde_at_an_equals_sign_is_refused(sign):
    for text in (f"8712{sign}4 * 2178", f"{NINES} for k{sign}5"):
        with pytest.raises(PermutipleError, match="'about' or 'not equal'"):
            verify(text)
    assert all(map(verify, ["8712 ~ = ~ 4 * 2178", r"8712~=~4\cdot2178"]))


@pytest.mark.parametrize(
    "text",
    [
        "87 9{j} 9{k} 12 = 4 * 21 9{j+k} 78 for k = 0",
        "87 9{k} 12 = 4 * 21 9{j} 9{k-j} 78 for j = k",
    ],
)
def test_a_count_of_0(text):
    certificate = verify(text)
    assert (certificate.outcome, "Theorem 1 at position 4" in certificate) == ("true", True)


def test_a_counterexample_is_false_as_typed():
    # At k = 0 the digit 10 is not written, and what is left is a permutiple.
    assert verify("(8,7,[10]{k},1,2)_10 = 4 * (2,1,[10]{k},7,8)_10").counterexample == {k: 1}


def test_members_that_share_no_sigma_are_still_a_family():
    # It is 8712 at t = 0, and 7128 at t = 1.
    text = "(8-t,7-6t,1+t,2+6t)_10 = 4 * (2-t,1+6t,7+t,8-6t)_10 for 0 <= t <= 1"
    f = ParametricPermutiple.parse(text)
    assert (verify(text).outcome, f.at(t=1)) == ("true", Permutiple(7128))
    assert pickle.loads(pickle.dumps(f)) == eval(repr(f)) == f
    with pytest.raises(PermutipleError, match="share no sigma"):
        _ = f.sigma
