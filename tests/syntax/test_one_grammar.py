"""A numeral is spelled in the same ways whether its counts and digits are numbers or symbols."""

import pytest

from permutiple_sym import ParametricPermutiple, Permutiple, PermutipleError, verify

# Each is 87 9…9 12, with K nines, and is put against a plain 21 9{K} 78.
READ = [
    *("87 9{K} 12", "879{K}12", "879{K} 12", "8 7 9 {K} 1 2", "87 (9){K} 12", "87 [9]{K} 12"),
    *("(87 9{K} 12)", "[87 9{K} 12]", "87 9{K} 12_10", "(87 9{K} 12)_{10}", "87 9{K} 12_(5+5)"),
    *("(87) 9{K} (12)", "87 9{K-1} 9 12", "87 9{K+2-1-1} 12", "87 9{2*K/2} 12", "87 9{(K)^1} 12"),
    *("87 (9{1}){K} 12", "87 (9{K}){1} 12 0{0}", r"87 9\{K\} 12", r"87\underbrace{9\dots9}_{K}12"),
    *("(8,7,[9]{K},1,2)", "[8,7,[9]{K},1,2]", "[8, 7, [9] {K}, 1, 2]_10", "(8,7,[9]{K},1,2,)"),
    *("(8,7,[9]{K},1,2)10", "(8 7,[9]{K},1 2)", "(10-2,7,[3^2]{K},1,4/2)", "(8,7,[[9]{1}]{K},1,2)"),
    r"(8,7,[9]{\frac{2K}{2}},1,2)",
]
REFUSED = [
    *("87 9{K 12", "87 (9{K} 12", "87 (9]{K} 12", "{K} 87 9{K} 12", "87 9{K}{K} 12", "8 79{K}"),
    *("(8,7,[9],[9]{K},1,2)", "(8,,7,[9]{K},1,2)", "87 9{K} 12_5K", "87 9{K} 1.2", "87 9{K 1} 12"),
    *("87 9{K/0} 12", "87 9{K} 9{-1} 12", "87 9{K} 9{1/2} 12", "(8,7,[9]{K},1/2,2)"),
]


def claim(numeral, count):
    return f"{numeral} = 4 * 21 9{{K}} 78".replace("2K", f"2({count})").replace("K", count)


@pytest.mark.parametrize("numeral", READ)
def test_a_spelling_means_the_same_with_a_number_and_with_a_symbol(numeral):
    family = ParametricPermutiple.parse(claim(numeral, "k"), where="k >= 1")
    assert family.at(k=3) == Permutiple(claim(numeral, "3")) == Permutiple(8799912)
    assert Permutiple(claim(numeral, "3").partition(" = ")[0]).value == 8799912


@pytest.mark.parametrize("count", ["3", "k"])
@pytest.mark.parametrize("numeral", REFUSED)
def test_a_spelling_is_refused_with_both(numeral, count):
    with pytest.raises(PermutipleError):
        verify(claim(numeral.replace("5K", "5(2)"), count))


@pytest.mark.parametrize(
    "text",
    [
        "[b-1,b-2,0,1]_b = (b-1) * [1,0,b-2,b-1]_b",
        "87 9{2+1} 12 = 4 * 21 9{2+1} 78",
        "8,7,[9]{k},1,2 = 4 * 2,1,[9]{k},7,8",
        "(10-1,10-2,0,1)_10 = (10-1) * (1,0,10-2,10-1)_10 for 10 >= 3",
    ],
)
def test_what_only_one_kind_of_numeral_could_say(text):
    assert verify(text)
    assert verify(text.replace("= 4", "= 3").replace("-1) *", "-2) *")).outcome == "false"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("8712 = 4 * (2200-22)", "cannot read"),
        ("8712 = 4 * 2178 for 2 >= 3", "does not hold"),
        ("(8712-1)", "cannot read"),
    ],
)
def test_arithmetic_is_read_only_where_it_is_plainly_meant(text, message):
    with pytest.raises(PermutipleError, match=message):
        verify(text)


@pytest.mark.parametrize(
    "numeral", ["87" + "9" * 99_996 + "12", f"(8,7,{'9,' * 99_996}1,2)", "87 9{99996} 12"], ids=len
)
def test_the_longest_numeral_is_read(numeral):
    assert Permutiple(numeral, 4).digits == (8, 7, *[9] * 99_996, 1, 2)
