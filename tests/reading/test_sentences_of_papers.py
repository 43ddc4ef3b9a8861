"""Sentences that look like mathematics to the grammar, and mean something else to their author."""

import pytest
from reference import EXAMPLE_2
from sympy.abc import k

from permutiple_sym import ParametricPermutiple, PermutipleError, lift, verify, verify_file

TRUE = "(b-1,b-2,0,1)_b = (b-1)*(1,0,b-2,b-1)_b"
ONLY_AT_0_AND_1 = "87 9{k} 12 = 4 * 21 9{k^2} 78"
THIRDS = "((2b-1)/3,(b-2)/3)_b = 2((b-2)/3,(2b-1)/3)_b"


@pytest.mark.parametrize("between", ["&&", "&", r"\quad", r"\qquad", r"\\ &"])
def test_a_wide_space_parts_two_conditions(between):
    conditions = rf"k \ge 2 {between} k \le 5"
    assert verify(f"{ONLY_AT_0_AND_1} for {conditions}").counterexample == {k: 2}
    assert verify(ONLY_AT_0_AND_1, where=conditions).counterexample == {k: 2}
    assert verify(f"{TRUE} for b ≥ 3 {between} b ≠ 4").reason.endswith("b >= 3, b != 4")


@pytest.mark.parametrize(
    ("text", "outcome"),
    [
        (r"8{\bf 7}12 = 4 \cdot 2178", "true"),
        (r"9{\bf 80}1 = 9 \times 1{\bf 08}9", "true"),
        (r"4{\bf 28571} = 3 \times {\bf 1}{\bf 4}2857", "true"),
        (r"4{\mathbf{10256}} = 4 \times 102564", "true"),
        (r"54 = \frac{\bf 6}{\bf 5} \cdot 45_{\bf 10}", "true"),
        (r"87 9{\bf k} 12 = 4 \cdot 21 9{k} 78", "true"),
        (r"8{\,}712 = 4 * 2{\,}178", "true"),
        (r"8{\bf 1}712 = 4 \cdot 2178", "false"),
    ],
)
def test_braces_for_bold_type_are_no_count(text, outcome):
    assert verify(text).outcome == outcome


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (f"{ONLY_AT_0_AND_1} for k >= 2 k <= 5", "as k >= 2k, 2k <= 5"),
        (f"{TRUE} for b >= 2 (2)", "as b >= 4"),
        (f"{TRUE} for b = 3–16", "as b = -13"),
        (rf"{THIRDS} for b \equiv 2\ (3)", "as b = 6"),
        (f"(2) {TRUE}", "not as a label"),
        (TRUE.replace("*", "x") + " for x >= 1", "x as a symbol"),
        (r"\underbrace{8712}_{N} = 4\cdot 2178", "'N' for a count"),
        ("~~8712 = 4 * 2178~~", "the mark '~~'"),
    ],
)
def test_a_reading_that_the_author_may_not_mean_is_named(text, words):
    assert words in verify(text).verdict


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (rf"{TRUE} for b >= 2 \qquad (2)", "could be a label"),
        (r"8712 = 4 \cdot 2178 \quad 1", "could be a label"),
        *((text, "a multiplier or digits") for text in ("54 = 1,2 * 45", "4356 × 1,5 = 6534")),
        (r"6534 = 3/2\,4356", "a multiplier or digits"),
        ("8712_{ten} = 4 * 2178_{ten}", "word"),
        (rf"{TRUE} \quad (b \ge 2)", "start conditions with 'for'"),
        (f"{ONLY_AT_0_AND_1} (k >= 0)", "start conditions with 'for'"),
        (f"{ONLY_AT_0_AND_1} for k = 0, ..., 5", "0 <= k <= 5"),
        (f"{TRUE} (ii)", "a remark or a factor"),
        (TRUE.replace("*", "x"), r"write \* for times"),
        ("87a12 = 4 * 21a78 for a = 9", "cannot tell the digits"),
        ("8712 = 4 * 2178 in base b", "goes after each numeral"),
    ],
)
def test_what_could_mean_two_things_is_refused(text, words):
    with pytest.raises(PermutipleError, match=words):
        verify(text)


def test_beta_alone_settles_tau_where_digits_repeat():
    assert all(verify(known, beta="rho") for known in (98901, 879912, lift(879912)))
    assert verify(EXAMPLE_2, beta=[5, 0, 3, 2, 1, 4])
    assert "given beta" in verify(98901, beta="psi").verdict


@pytest.mark.parametrize("output_format", ["json", "csv"])
def test_digits_with_brackets_read_back(output_format, run):
    printed = run("find", THIRDS, "--format", output_format).out.splitlines()
    assert {found.verdict for found in verify_file(printed)} - {"skipped"} == {"true"}


def test_a_part_of_a_family_may_be_empty():
    family = ParametricPermutiple.parse("(x,y)_b = n(y,x)_b where xb+y = n(yb+x), 0<y<x<b, 2<=n<b")
    with pytest.raises(PermutipleError, match="no integers were found"):
        family.at(b=10)
