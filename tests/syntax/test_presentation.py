"""LaTeX and Markdown as people write them, and refusals that show the form that works."""

import os
import subprocess
import sys

import pytest
import sympy
from sympy.combinatorics import Permutation

from permutiple_sym import (
    Permutiple,
    PermutipleError,
    compose,
    from_letters,
    verify,
    verify_claim,
)

# P is the product and Q the multiplicand.
PRESENTED = [
    r"\begin{equation}P=4\cdot Q.\label{eq:one}\end{equation}",
    r"\begin{align*} P &= 4 \times Q \\ \end{align*}",
    r"\begin{gather} P = 4 \cdot Q \nonumber \\[2pt] \end{gather}",
    r"\[\begin{array}{rcl} P &=& 4 \cdot Q,\\\end{array}\]",
    r"\[\begin{split} P \\ &= 4 \cdot Q \end{split}\]",
    r"\overline{Q}\cdot4=\overline{P}",
    r"$\frac{\overline{P}}{\overline{Q}} = 4$",
    r"\text{P} = 4\times\text{Q}",
    r"\mathbf{P} = \boldsymbol{4} \cdot {\bf Q}",
    r"\textbf{$P = 4 \cdot \overline{Q}$}",
    *("**Q × 4 = P**", "**Q** × 4 = **P**", "Q × 4 = P ✓", "✗ Q × 4 = P", "Q × 4 = P ✔️."),
    r"$Q \times 4 = P \checkmark$",
]


def filled(form, product, multiplicand):
    return form.replace("P", product).replace("Q", multiplicand)


@pytest.mark.parametrize("form", PRESENTED)
def test_presentation_is_removed_for_numbers_symbols_and_puzzles(form):
    assert Permutiple(filled(form, "8712", "2178")) == Permutiple(8712)
    assert verify(filled(form, "8713", "2178")).outcome == "false"
    assert [p.multiplicand for p in from_letters(filled(form, "dcba", "abcd"))] == [2178]
    assert verify(filled(form, "87 9{k} 12", "21 9{k} 78"))
    assert verify(filled(form, "(8,7,1,2)_{10}", "(2,1,7,8)_{10}"))


@pytest.mark.parametrize(("form", "mark"), [("{} ✓", "✓"), ("{} ✗", "✗"), ("**{}**", "**")])
def test_a_mark_is_named_and_sways_nothing(form, mark):
    said = (f"It ignores the mark '{mark}'",)
    for claim, outcome in (
        ("2178 × 4 = 8712", "true"),
        ("2178 × 4 = 8713", "false"),
        ("8712", "true"),
    ):
        certificate = verify(form.format(claim))
        assert (certificate.outcome, certificate.assumptions) == (outcome, said)
    assert verify_claim(form.format(8712), 2178, 4).assumptions == said
    assert mark in verify(f"9801 = 9 * 1089; {form.format('8712 = 4 * 2178')}").verdict


def test_two_stars_between_operands_stay_a_power():
    assert not verify("(1,0,0)_b = b**2 * (0,0,b**0)_b for b >= 2").assumptions


def test_aligned_rows_are_several_claims():
    block = r"\begin{align*} 8712 &= 4 \cdot 2178 \\ 9801 &= 9 \cdot 1089 \\ \end{align*}"
    assert (verify(block).outcome, verify(block.replace("9801", "9802")).outcome) == (
        "true",
        "false",
    )


@pytest.mark.parametrize(
    "text",
    [
        r"$285714 = 2 \cdot 142857.$",
        r"$(8,7,1,9,2)_{10}=4 \cdot (2,1,7,9,8)_{10}$",
        r"$(7,1)_9=4\cdot (1,7)_9,$",
        "\\[\n(11,10,0,1)_{12}=11\\cdot(1,0,10,11)_{12}.\n\\]",
    ],
)
def test_each_kind_of_equation_that_the_paper_has(text):
    assert verify(text).verdict == "True: this is a permutiple."


@pytest.mark.parametrize(
    "numeral",
    [
        *(r"87\overline{9}12", r"87 \overline{9} 12", r"\overline{87}912", r"879\overline{12}"),
        *(r"(8,7,\overline{9},1,2)", r"(8, \overline{79}, 1, 2)", r"8, 7, \overline{9}, 1, 2"),
        *(r"\overline{879}\overline{12}", r"0.\overline{87912}"),
    ],
)
def test_a_bar_over_part_of_a_numeral_is_refused(numeral):
    for read in (Permutiple, lambda text: from_letters(f"{text} = 4 * 21978")):
        with pytest.raises(PermutipleError, match=r"could mean repetition.*9\{k\}"):
            read(numeral)


def test_letters_under_a_bar_are_not_multiplied():
    with pytest.raises(PermutipleError, match="list the digits"):
        verify(r"\overline{xy}_b = 2 \cdot \overline{yx}_b for x >= 1, y >= 1, b >= 3")


def test_a_column_vector_is_no_numeral():
    with pytest.raises(PermutipleError):
        Permutiple(r"\left[\begin{array}{c}8\\7\\1\\2\\\end{array}\right]")


CYCLE = Permutation([2, 0, 3, 1])
ROWS = r"0 & 1 & 2 & 3\\2 & 0 & 3 & 1"


@pytest.mark.parametrize(
    "text",
    [
        rf"\left(\begin{{array}}{{cccc}}{ROWS}\\\end{{array}}\right)",
        f"$\\beta_7=\\left(\n\\begin{{array}}{{cccc}}\n{ROWS}\\\\\n\\end{{array}}\n\\right).$",
        rf"\[\pi\psi\pi^{{-1}}=\left(\begin{{array}}{{cccc}}{ROWS}\\\end{{array}}\right),\,\]",
        rf"\tau=\left(\begin{{array}}{{cccc}}{ROWS}\\\end{{array}}\right)=(0,2,3,1)=\pi^{{-1}}\beta\pi.",
        r"\begin{bmatrix} 3 & 2 & 1 & 0 \\[1ex] 1 & 3 & 0 & \mathbf{2} \end{bmatrix}",
        r"$\pi=(0,2,3,1).$",
        *(sympy.latex(CYCLE, perm_cyclic=cyclic) for cyclic in (True, False)),
        *(sympy.sstr(CYCLE, perm_cyclic=cyclic) for cyclic in (True, False)),
        *(sympy.srepr(CYCLE, perm_cyclic=cyclic) for cyclic in (True, False)),
        *(sympy.pretty(CYCLE, perm_cyclic=False, use_unicode=each) for each in (True, False)),
        sympy.pretty(CYCLE),
    ],
)
def test_a_permutation_as_the_paper_or_sympy_writes_it(text):
    assert compose(text, range(4)) == CYCLE


@pytest.mark.parametrize("images", [[1, 0, 2, 3], [0, 1, 2, 3], [1, 0, *range(2, 12)]], ids=str)
def test_sympy_shortens_a_permutation_with_fixed_points(images):
    for write in (sympy.sstr, sympy.srepr, sympy.latex, sympy.pretty):
        text = write(Permutation(images), perm_cyclic=False)
        assert compose(text, range(len(images))).array_form == images


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (rf"\begin{{pmatrix}}{ROWS}\end{{pmatrix}}^{{-1}}", "must stand alone"),
        (rf"(0,1)\begin{{pmatrix}}{ROWS}\end{{pmatrix}}", "must stand alone"),
        (r"\begin{pmatrix}0&1\\0\mbox{ or }1&1\\\end{pmatrix}", "in place of '0 or 1'"),
        (r"\begin{pmatrix}0&1\\1&0\\0&1\end{pmatrix}", "two rows"),
        (r"\begin{pmatrix}1&2\\2&1\end{pmatrix}", "counted from 0"),
    ],
)
def test_a_two_line_form_that_says_something_else_is_refused(text, message):
    with pytest.raises(PermutipleError, match=message):
        compose(text)


@pytest.mark.parametrize(
    ("text", "typed", "form"),
    [
        ("10 9...9 89 × 9 = 98 9…9 01", "'9...9'", "10 9{k} 89"),
        (r"10\,9\ldots9\,89", r"9\ldots9", "10 9{k} 89"),
        ("(8,7,9,…,9,1,2)_10 = 4 * (2,1,9,…,9,7,8)_10", "9,…,9", "10 9{k} 89"),
        ("10(9)89", "'10(9)89'", "10 9{k} 89"),
        ("10(9)89 × 9 = 98(9)01", "'10(9)89'", "10 9{k} 89"),
        ("1089{0...0}1089", "'0...0'", "10 9{k} 89"),
        ("88(10^{n-2}-1) = 4 * 22(10^{n-2}-1)", "'10^{n-2}'", "power with a symbol"),
        ("88(10ⁿ-1) = 4 * 22(10ⁿ-1)", "'10ⁿ'", "9{k}"),
        ("857142 = 3*285714 - верно", "'верно'", "a remark in brackets"),
        ("8712 = 4×2178 und 9801 = 9×1089", "'und'", "';'"),
    ],
)
def test_a_refusal_names_the_cause_and_the_cure(text, typed, form):
    with pytest.raises(PermutipleError) as refusal:
        verify(text)
    assert typed in str(refusal.value)
    assert form in str(refusal.value)


@pytest.mark.parametrize("puzzle", ["6abcdef = defabc", "  ABCD\n×    4\n------\n  DCBA"])
def test_a_puzzle_needs_its_signs(puzzle):
    with pytest.raises(PermutipleError, match=r"6 \* abcdef"):
        from_letters(puzzle)


def test_text_is_quoted_as_it_was_typed():
    with pytest.raises(PermutipleError) as refusal:
        verify("8712 × 4 ≈ \x1b2178 в")
    assert "×" in str(refusal.value)
    assert "\x1b" not in str(refusal.value)


def test_what_a_terminal_cannot_show_is_escaped():
    script = (
        "from permutiple_sym import *\n"
        "try: verify('8712 = 4 \\xd7 2178 \\u0432')\n"
        "except PermutipleError as error: print(error)"
    )
    environment = os.environ | {"PYTHONIOENCODING": "cp1252"}
    done = subprocess.run([sys.executable, "-c", script], env=environment, capture_output=True)
    assert b"4 \xd7 2178 \\u0432" in done.stdout
