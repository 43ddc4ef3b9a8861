"""Input as people type and paste it, in Python and on the command line."""

import numpy
import pytest
import sympy
from reference import BASE_MILLION, EXAMPLE_2, random_permutiples, sample_count

from permutiple_sym import NotAPermutipleError, Permutiple, PermutipleError, with_digits

DECIMAL = [
    *(f"87912 = 4{sign}21978" for sign in ("*", "×", "x", " X ", "·", r"\cdot", r" \times ", "⋅")),
    *("4*21978 = 87912", "87912=21978*4", "21978 x 4 = 87912"),
    *("87912/21978 = 4", "4 = 87912 / 21978", "87912 ÷ 4 = 21978"),
    *("  87912\t=\n4 *  21978 ", "87912\u00a0=\u20094\u202f×\u200b21978"),
    *("$87912 = 4 * 21978$", r"$87912=4\cdot 21978.$", r"$87912=4\cdot 21978$."),
    *(r"\[87912=4\cdot21978\]", "$$87912$$", "87912 = 4 * 21978.", "\ufeff87912 = 4*21978\r\n"),
    *(
        "87912",
        "87,912",
        "87 912",
        "87\u2009912",
        r"87\,912",
        "87{,}912",
        "879 12 = 4 * 219 78",
        "87912.",
    ),
    *("87,912 = 4 × 21,978", "87 912 = 4 x 21 978", "8,7,9,1,2", "8 7 9 1 2", "[8, 7, 9, 1, 2]"),
    *(r"(8,7,9,1,2)_{10}=4 \cdot (2,1,9,7,8)_{10}", "87912_10", "87912₁₀"),
    *(
        r"21978 \* 4 = 87912",
        "21978 × 4 = 87912 (a remark)",
        "87912 (a palintiple).",
        "87912 base 10",
        "８７９１２＝４×２１９７８",
    ),
]
NAMING_BASE_13 = [
    *("(9,1,12,12,3,11)_13", "(9,1,12,12,3,11)_{13}", "(9, 1, 12, 12, 3, 11)₁₃", "91CC3B_13"),
    r"(9,1,12,12,3,11)_{13}=7\cdot(1,3,12,12,11,9)_{13}",
    "\\[\n(9,1,12,12,3,11)_{13}=7\\cdot(1,3,12,12,11,9)_{13}.\n\\]",
    r"\left(9,1,12,12,3,11\right)_{13} = (1,3,12,12,11,9)_{13} \cdot 7",
    "(9,1,12,12,3,11)₁₃ = 7 × (1,3,12,12,11,9)₁₃",
    "91CC3B₁₃ / 13CCB9₁₃ = 7",
]
GIVEN_BASE_13 = [
    *("[9, 1, 12, 12, 3, 11]", "91CC3B", "91cc3b", "9,1,12,12,3,11", "9 1 12 12 3 11"),
    *("91C C3B", "(9,1,C,C,3,B)", "91CC3B = 7x13CCB9", "(9,1,12,12,3,11)_13"),
]
FRACTIONAL = [
    *("54 = 6/5 * 45", "54 * 5/6 = 45", "45 * 6 / 5 = 54", "54 = 1.2 x 45", "54/45 = 6/5"),
    *("5 * 54 = 6 * 45", "54 = (12/10) * 45", "54 / (6/5) = 45", r"54 = \frac{6}{5} \cdot 45"),
    *("54=6/5x45", r"\frac{54}{45} = 1.2"),
    *("54 / 45 = 60/50", "60/50 = 54/45", "45/54 = 50/60", "50 * 54 = 60 * 45", "54/60 = 45/50"),
]
FORMS = [
    *((text, None, "87912 = 4 * 21978") for text in DECIMAL),
    *((text, None, EXAMPLE_2) for text in NAMING_BASE_13),
    *((text, 13, EXAMPLE_2) for text in GIVEN_BASE_13),
    ("1053 = 3 * 351", None, "1053 = 3 * 0351"),
    ("01053", None, "01053 = 3 * 00351"),
    ("(4,3,5,1,2)_6=2 \\cdot (2,1,5,3,4)_6.", None, "(4,3,5,1,2)_6 = 2 * (2,1,5,3,4)_6"),
    ("ZY01 = 35 x 10YZ", 36, "(35,34,0,1)_36 = 35 * (1,0,34,35)_36"),
    ("XW01 = 33 * 10WX", 34, "(33,32,0,1)_34 = 33 * (1,0,32,33)_34"),
    ("ED01 = E * 10DE", 15, "(14,13,0,1)_15 = 14 * (1,0,13,14)_15"),
    ("XW01 / X = 10WX", 34, "(33,32,0,1)_34 = 33 * (1,0,32,33)_34"),
    ("31 = 13 * 2", 5, "(3,1)_5 = 2 * (1,3)_5"),
    *(
        (f"17 * 4 = 71{end}", None, "(7,1)_9 = 4 * (1,7)_9")
        for end in (" (base 9)", ", in base 9.")
    ),
    ("(9, 1, 12, 12, 3, 11)13 = 7 · (1, 3, 12, 12, 11, 9)13", None, EXAMPLE_2),
    ("91CC3B = 7 * 13CCB9 in base 13 (from the paper)", None, EXAMPLE_2),
    ("91CC3B = 7 * (13CCB9)", 13, EXAMPLE_2),
    *((text, None, "54 = 6/5 * 45") for text in FRACTIONAL),
    ("1764705882352941 = 3*1176470588235294/2", None, "1764705882352941 = 3/2 * 1176470588235294"),
    *((text, None, "702 = 26 * 027") for text in ("702 = 26 * 27", "27 x 26 = 702", "702/27 = 26")),
    ("20 = 10 * 02", None, "20 = 10 * 02"),
    ("10 = 2 * 1", 2, "(1,0)_2 = 2 * (0,1)_2"),
    (BASE_MILLION, None, BASE_MILLION),
]

REFUSED = [
    ("", None, "cannot read"),
    ("91CC3B", None, "digit 12 is too large for base 10"),
    ("9 1 12 12 3 11", None, "digit 12 is too large for base 10"),
    ("(9,13)_13", None, "digit 13 is too large for base 13"),
    ("87,912", 1000, "could mark thousands or separate digits"),
    ("1,053", 60, "could mark thousands or separate digits"),
    ("87_912", None, "could group thousands or name a base"),
    ("8,79,12", None, "digit 79 is too large"),
    ("101", 1, "base must be at least 2"),
    ("(0,0)_1", None, "base must be at least 2"),
    ("(4,3,5,1,2)_6", 10, "both base 6 and base 10"),
    ("(3,1)_5 = 2 * (1,3)_6", None, "both base 5 and base 6"),
    ("87912 = 1 * 87912", None, "multiplier must be above 1"),
    ("87912 = 4,000 * 21,978", None, "neither factor"),
    ("87912 = 21978", None, "as an equation"),
    ("87912 = 2 * 2 * 21978", None, "as an equation"),
    ("87912 = 4 * 21978 = 87912", None, "as an equation"),
    ("ZY01 = 35x10YZ", 36, "x is a digit"),
    *((text, None, "looks like two numbers") for text in ("1 05", "1 8712", "8712 9801", "879 12")),
    ("91CC3B 13CCB9", 13, "looks like two numbers"),
    ("8712,9801,87912", None, "looks like several numbers"),
    ("87912 = 4 * 21978 (see page 3)", None, "cannot read"),
    ("71 = 4 * 17 (in base nine)", None, "seems to name a base"),
    ("71 = 4 * 17 (base 9)", 10, "both base 9 and base 10"),
    ("54 = 6/0 * 45", None, "neither factor"),
    ("87912.0", None, "cannot read"),
    ("87912...", None, "cannot read"),
    ("-87912", None, "cannot read"),
    ("8791²", None, "cannot read"),
    ("8,,7", None, "cannot read"),
    ("(" + "9" * 5000 + ",1)_13", None, "too large"),
    ("__import__('os').getcwd()", None, "cannot read"),
]


@pytest.mark.parametrize(("text", "base", "expected"), FORMS)
def test_forms_that_read_the_same(text, base, expected, run):
    assert str(Permutiple.parse(text, **({"base": base} if base else {}))) == expected
    outcome = run("verify", text, *(["--base", base] if base else []))
    assert outcome.code == 0
    assert expected in outcome.out


@pytest.mark.parametrize(("text", "base", "message"), REFUSED, ids=lambda each: str(each)[:30])
def test_refusals_name_the_cause(text, base, message, run):
    with pytest.raises(PermutipleError, match=message) as caught:
        Permutiple.parse(text, **({"base": base} if base else {}))
    assert len(str(caught.value)) < 250
    outcome = run("find", *(["--base", base] if base else []), "--", text)
    assert (outcome.code, outcome.out) == (2, "")
    assert message in outcome.err


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: Permutiple(21978, 4), "87912 = 4 \\* 21978.*from_multiplicand"),
        (lambda: Permutiple(21978), "87912 = 4 \\* 21978.*from_multiplicand"),
        (lambda: Permutiple(87913, 4), "remainder 1"),
        (lambda: Permutiple(87916, 4), "quotient 21979 has other digits"),
        (lambda: Permutiple(43512, 2, base=6), "read as a value"),
        (lambda: Permutiple(0, 4), "zero"),
        (lambda: Permutiple.parse("0 = 4 * 0"), "zero"),
        (lambda: Permutiple.parse("87912 = 4 * 21979"), "is 87916, not 87912"),
        (lambda: Permutiple.parse("24 = 2 * 12"), "other digits"),
        (lambda: Permutiple.from_multiplicand(87912, 4), "is 351648, which has other digits"),
        (lambda: Permutiple(87912, 4, sigma=[4, 3, 2, 0, 1]), "position 3"),
    ],
)
def test_a_number_that_is_no_permutiple_is_told_why(call, message):
    with pytest.raises(NotAPermutipleError, match=message):
        call()


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: Permutiple(87912.0, 4), "not float"),
        (lambda: Permutiple(87912, 4.0), "not float"),
        (lambda: Permutiple(87912, sympy.Float(4)), "not Float"),
        (lambda: Permutiple(87912, sympy.Rational(1, 4)), "swap the two numbers and use 4"),
        (lambda: Permutiple(87912, 4, base=numpy.float64(10)), "not float64"),
        (lambda: Permutiple(True, 4), "not bool"),
        (lambda: Permutiple([8, 7, 9, True, 2], 4), "not bool"),
        (lambda: Permutiple([8, 7, 9, numpy.True_, 2], 4), "not bool"),
        (lambda: Permutiple(87912, 4, sigma=[4.0, 3, 2, 1, 0]), "not float"),
        (lambda: Permutiple(None), "not NoneType"),
        (lambda: Permutiple(b"87912"), "not bytes"),
        (lambda: Permutiple({8, 7, 9, 1, 2}), "not set"),
        (lambda: Permutiple(sympy.Matrix([2, 1, 9, 7, 8])), "opposite"),
        (lambda: Permutiple(Permutiple(87912).d), "opposite"),
        (lambda: Permutiple([]), "at least one digit"),
        (lambda: Permutiple([8, -7]), "negative"),
        (lambda: Permutiple(-87912), "negative"),
        (lambda: Permutiple(857142), "multipliers 2, 3, 6"),
        (lambda: Permutiple(87912, 10**5000), "multiplier is past the limit"),
        (lambda: Permutiple(87912, 4, sigma=[3, 2, 1, 0]), "size 4, but size 5"),
        (lambda: Permutiple.parse("87912 = 4 * 21978", 3), "multiplier 4, but 3"),
        (lambda: Permutiple.parse(87912), "expected text"),
    ],
)
def test_bad_arguments(call, message):
    with pytest.raises(PermutipleError, match=message):
        call()


@pytest.mark.parametrize("kind", [sympy.Integer, numpy.int64, numpy.uint32])
def test_other_integers_work_and_come_back_plain(kind):
    p = Permutiple(kind(87912), kind(4), base=kind(10), sigma=[kind(j) for j in (4, 3, 2, 1, 0)])
    assert p == Permutiple([kind(d) for d in (8, 7, 9, 1, 2)]) == Permutiple(numpy.array(87912))
    assert {type(each) for each in (p.value, p.multiplier, p.base, *p.digits)} == {int}
    found = with_digits(numpy.array([1, 2, 7, 8, 9], numpy.uint8), kind(4))
    assert found[kind(4)] == p
    assert len(found.sample(kind(2), seed=kind(1))) == 2


@pytest.mark.parametrize(("digits", "n", "base"), random_permutiples(sample_count(40), seed=3))
def test_what_is_printed_reads_back(digits, n, base):
    p = Permutiple(digits, n, base=base)
    assert Permutiple.parse(str(p)) == Permutiple.parse(sympy.latex(p)) == eval(repr(p)) == p


def test_a_permutiple_or_a_set_can_give_the_digits():
    assert Permutiple(Permutiple(857142, 2), 3).multiplicand == 285714
    assert with_digits(Permutiple.parse(EXAMPLE_2), 7).count() == 2
    assert list(with_digits({0, 1, 3, 5}, 3).values()) == [1053, 3105]
