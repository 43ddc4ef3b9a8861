"""A verdict says what was chosen or ignored, and text with two meanings is refused."""

import pickle
import re

import pytest

from permutiple_sym import Permutiple, PermutipleError, from_letters, verify, verify_claim


@pytest.mark.parametrize(
    "remark",
    [
        *("dozenal", "radix twelve", "ternary", "quinary", "Senary", "in hex", "duodecimal"),
        *("vigesimal", "sexagesimal", "nonary", "base twelve"),
    ],
)
def test_a_remark_that_names_a_base_is_refused(remark):
    for text in (f"8712 = 4*2178 ({remark})", f"8712 ({remark})"):
        with pytest.raises(PermutipleError, match="seems to name a base"):
            verify(text)


@pytest.mark.parametrize(
    "certificate",
    [
        lambda: verify("8712 = 4*2178 (im Zwoelfersystem)"),
        lambda: verify("8713 = 4*2178 (im Zwoelfersystem)"),
        lambda: verify("8712 (im Zwoelfersystem)"),
        lambda: verify("8713 (im Zwoelfersystem)"),
        lambda: verify("8712 (im Zwoelfersystem)", pi="(0,1)"),
        lambda: verify("9801 = 9*1089; 8712 = 4*2178 (im Zwoelfersystem)"),
        lambda: verify_claim(8712, "2178 (im Zwoelfersystem)", 4),
    ],
)
def test_ignored_words_are_quoted_with_the_base(certificate):
    verdict = certificate().verdict
    assert ("'im Zwoelfersystem'" in verdict, "base 10" in verdict) == (True, True)


def test_a_choice_of_multiplier_is_stated():
    assert verify("857142").assumptions == ("It takes the multiplier 2; 3 and 6 also fit",)
    assert verify(857142).verdict == verify("857142").verdict
    assert not verify("857142", multiplier=3).assumptions
    assert "with 10 it would hold" in verify("20 = 2 * 10").verdict
    assert "takes '2178' for the multiplier" in verify("8712 = 4_10 * 2178").verdict
    assert "as one number" in verify("87, 912").verdict


def test_a_choice_of_numerals_is_stated():
    assert verify("8712/2178 = 4000/1000")
    assert verify("54/45 = 60/50", multiplier="6/5")
    for text in ("21/12 = 175/100", "8712 * 10000 = 40000 * 2178"):
        assert not verify(text)
        assert "takes the longer numbers for the numerals" in verify(text).verdict
    for text in ("8713/2178 = 4000/1000", "54/45 = 61/50", "66/55 = 60/50"):
        assert (verify(text).outcome, verify(text).assumptions) == ("false", ())


def test_sigma_or_carries_pick_among_the_multipliers_that_fit():
    # 857142 = 6 * 142857, which has the carries below and moves three digits.
    assert verify("857142", sigma="psi^3")
    assert "multiplier 6" in verify("857142", carries=(2, 1, 5, 3, 4, 0)).verdict


def test_a_larger_multiplier_is_named():
    assert ("34" in verify("510").verdict, "beyond_base" in verify("510").verdict) == (True, True)
    assert verify("702", beyond_base=True)
    assert "any whole multiplier" in verify("701", beyond_base=True).verdict


def test_the_outcome_is_data():
    certificate = pickle.loads(pickle.dumps(verify("84 = 4 * 21 (a note)")))
    assert (certificate.outcome, certificate.reason) == ("false", "the digits differ")
    assert certificate.verdict == f"False: the digits differ. {certificate.assumptions[0]}."


def test_arguments_mean_the_same_for_every_kind_of_input():
    options = {"multiplier": 2, "pi": [0, 1, 2, 4, 3]}
    assert verify(Permutiple(87912), **options).verdict == verify(87912, **options).verdict
    assert not verify(87912, **options)
    assert verify("87912, 87192", carries=iter((0, 3, 3, 3, 0)), sigma=None)
    assert verify("8712, 9801", sigma=iter([3, 2, 1, 0]))


@pytest.mark.parametrize(
    "text",
    [
        *("(8,7,1,2)_10 = 4(2,1,7,8)_10", "7(461538) = 6(538461)", "1042(b8)*2 = 2104(b8)"),
        *("9513/1359 = 7; 8712/2178 = 4", "8,712 = 4 * 2,178 and 9,801 = 9 * 1,089"),
        *("6534 = 3/2(4356)", "1042 (base 8) * 2 = 2104 (base 8)", "[8712, 9801],"),
        "(2k+1,k)_{3k+2} / (k,2k+1)_{3k+2} = 2 for k >= 0; 8712 = 4 * 2178",
        r"$(b-1,b-2,0,1)_b / (1,0,b-2,b-1)_b = b-1$ for $b \ge 3$",
        "3(2m,2m-1,3m-1,3m)_{5m} = 2(3m,3m-1,2m-1,2m)_{5m}",
        "87 9{k} 12 = 4 x 21 9{k} 78 in base 10",
    ],
)
def test_ordinary_forms(text):
    assert verify(text).outcome == "true"
    spoilt = re.sub("[1-8]", lambda digit: str(int(digit[0]) + 1), text, count=1)
    assert verify(spoilt).outcome == "false"


@pytest.mark.parametrize(
    "puzzle", ["7 * ABCDEF = 6 * DEFABC", "7(ABCDEF) = 6(DEFABC)", r"\frac{DEFABC}{ABCDEF} = 7/6"]
)
def test_a_puzzle_takes_the_forms_of_an_equation(puzzle):
    assert [p.multiplicand for p in from_letters(puzzle)] == [461538]


def test_a_base_after_the_last_of_several_claims_is_refused():
    with pytest.raises(PermutipleError, match="every claim, or of the last"):
        verify("71 = 4*17; 31 = 2*13 (base 5)")


@pytest.mark.parametrize("text", ["8712 = 4*2178, b = 12", "(2k+1,k) = 2*(k,2k+1) for b = 3k+2"])
def test_a_base_that_is_only_in_the_conditions_is_not_dropped(text):
    with pytest.raises(PermutipleError, match="if it is the base"):
        verify(text)


@pytest.mark.parametrize(
    ("text", "outcome", "words"),
    [
        ("(9,8,0{k},1)_10 = 9*(1,0{k},8,9)_10 for k>=0", "true", "'0{k}' as a product"),
        ("(8,7,9{k},1,2)_10 = 4*(2,1,9{k},7,8)_10", "false", "'9{k}' as a product"),
        ("8712 = 4*2178 for g >= 12", "true", "in base 10"),
        ("(b-1,b-2,0,1) = (b-1)(1,0,b-2,b-1) for b>=3", "false", "in base 10"),
        ("(x,y)_b = n(y,x)_b where xb+y = n(yb+x), 0<x,y<b, 2<=n<b", "false", "not as one range"),
    ],
)
def test_a_reading_that_an_author_may_not_mean_is_stated(text, outcome, words):
    certificate = verify(text)
    assert (certificate.outcome, words in certificate.verdict) == (outcome, True)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("(3,1) = 2*(1,3) for g=5", "about g, which the equation lacks"),
        (r"87\underbrace{999}_{3}12 = 4\cdot 2199978", "its digits or its copies"),
        ("6534 = 1 1/2 * 4356", "as one fraction"),
        ("6534 = 4356 * 1 1/2", "as one fraction"),
    ],
)
def test_text_with_two_meanings_is_refused(text, cause):
    with pytest.raises(PermutipleError, match=cause):
        verify(text)


def test_two_numbers_with_thousands_are_not_merged():
    assert verify("87,912, 857,142")
    assert not verify("87,912, 857,143")


@pytest.mark.parametrize(
    "text",
    [
        r"(8,7,\underbrace{9,\ldots,9}_{k},1,2)_{10} = 4(2,1,\underbrace{9,9,\dots,9}_k,7,8)_{10}",
        r"(b-1,b-2,0,1)_b = (b-1)(1,0,b-2,b-1)_b \quad \forall b \ge 3",
        "(nm,nm-1,m-1,m)_{(n+1)m} = n(m,m-1,nm-1,nm)_{(n+1)m} for n,m >= 2",
    ],
)
def test_the_forms_of_papers(text):
    assert verify(text)
