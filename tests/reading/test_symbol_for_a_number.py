"""Typing a symbol for a number, with the condition that it is that number, keeps the outcome.

It may turn it into a refusal, but never makes a true claim false, or a false one true.
"""

import random
import re
from fractions import Fraction
from string import ascii_uppercase

import pytest
from reference import sample_count, value

from permutiple_sym import PermutipleError, verify

# The product, the multiplier, the multiplicand and the base.
TRUE = [
    ((8, 7, 1, 2), "4", (2, 1, 7, 8), 10),
    ((8, 7, 9, 1, 2), "4", (2, 1, 9, 7, 8), 10),
    ((9, 8, 9, 9, 0, 1), "9", (1, 0, 9, 9, 8, 9), 10),
    ((1, 0, 5, 3), "3", (3, 5, 1), 10),
    ((5, 4), "6/5", (4, 5), 10),
    ((5, 4, 0), "12", (4, 5), 10),
    ((5, 2), "2", (2, 5), 8),
    ((4, 3, 5, 1, 2), "2", (2, 1, 5, 3, 4), 6),
    ((10, 3, 5, 1, 8, 6), "6", (1, 8, 6, 10, 3, 5), 12),
    ((9, 1, 12, 12, 3, 11), "7", (1, 3, 12, 12, 11, 9), 13),
    ((12, 3, 0), "13", (12, 3), 13),
    ((21, 10), "2", (10, 21), 32),
    ((199, 198, 199, 199, 0, 1), "199", (1, 0, 199, 199, 198, 199), 200),
]
# In a template, <4> marks a number that a symbol may stand for.
MARKED = re.compile("<([0-9]+)>")
BRACKETS = ["({})", "({})", "[{}]", "{}", r"\left( {} \right)"]
SEPARATORS = [",", ",", ", ", " ", " ", r"\,", ""]
BASES = ["_<{}>", "_{{<{}>}}", "_(<{}>)"]
TIMES = [" * ", "*", " × ", r" \cdot ", r"\times ", " x ", "x", " ", ""]
EQUATIONS = [
    *("{p} = {n}{times}{q}", "{n}{times}{q} = {p}", "{p} = {q}{times}{n}", "{p} / {q} = {n}"),
    *("{p} = ({n}){times}{q}", "{p} / ({n}) = {q}", r"\frac{{{p}}}{{{q}}} = {n}"),
    *("${p} = {n}{times}{q}$", "{p} = {n}{times}{q} (ok)", r"{p} &= {n}{times}{q}."),
]


def spelled(digits, style, generator):
    separator, brackets, has_letters, block = style
    if separator == "" and max(digits) > 9:
        has_letters = True
    words = [ascii_uppercase[d - 10] if has_letters and 9 < d < 36 else f"<{d}>" for d in digits]
    if block and generator.random() < 0.7:
        place = generator.randrange(len(digits))
        count = 2 if digits[place : place + 2] == (digits[place],) * 2 else 1
        words[place : place + count] = [block.format(words[place], f"<{count}>")]
    if separator in ("thousands", "pairs"):
        size, mark = (3, generator.choice([",", " ", "{,}"])) if separator[0] == "t" else (2, " ")
        ends = range(len(words) % size or size, len(words) + 1, size)
        return brackets.format(mark.join("".join(words[max(0, i - size) : i]) for i in ends))
    return brackets.format(separator.join(words))


def template(generator):
    product, multiplier, multiplicand, base = generator.choice(TRUE)
    if generator.random() < 0.3:
        product = tuple(generator.sample(product, len(product)))
    blocks = ["[{}]{{{}}}", " {}{{{}}} ", r"\underbrace{{{}}}_{{{}}}", "({}){{{}}}"]
    style = (
        generator.choice([*SEPARATORS, "thousands", "pairs"]),
        generator.choice(BRACKETS),
        generator.random() < 0.3,
        generator.choice(blocks) if generator.random() < 0.4 else "",
    )
    place = generator.choice(["subscript", "subscript", "words", "none" if base == 10 else "words"])
    subscript = generator.choice(BASES).format(base) if place == "subscript" else ""
    p, q = (spelled(digits, style, generator) + subscript for digits in (product, multiplicand))
    n = re.sub("[0-9]+", r"<\g<0>>", multiplier)
    text = generator.choice(EQUATIONS).format(p=p, q=q, n=n, times=generator.choice(TIMES))
    return f"{text} in base {base}" if place == "words" else text


def with_symbols(text, generator):
    """Give one or two of the numbers a symbol, in all the places where they stand, or in one."""
    numbers = sorted(set(MARKED.findall(text)))
    chosen = generator.sample(numbers, min(len(numbers), generator.randint(1, 2)))
    conditions = []
    for number, name in zip(chosen, generator.sample("abkmnty", 2), strict=False):
        marks = [mark for mark in MARKED.finditer(text) if mark[1] == number]
        for mark in marks[::-1] if generator.random() < 0.7 else [generator.choice(marks)]:
            text = text[: mark.start()] + name + text[mark.end() :]
        conditions.append(f"{name} = {number}")
    return MARKED.sub(r"\1", text) + " for " + ", ".join(conditions)


def outcome_of(text):
    try:
        return verify(text).outcome
    except PermutipleError:
        return "refused"


def pairs(seed, count):
    """Yield claims in numbers that can be read, each with its outcome and a twin with symbols."""
    generator = random.Random(seed)
    while count:
        text = template(generator)
        if (outcome := outcome_of(in_numbers := MARKED.sub(r"\1", text))) != "refused":
            count -= 1
            yield in_numbers, outcome, with_symbols(text, generator)


def test_the_claims_that_are_spelled_are_true():
    for product, multiplier, multiplicand, base in TRUE:
        assert value(product, base) == Fraction(multiplier) * value(multiplicand, base)


@pytest.mark.parametrize("seed", range(sample_count(30)))
def test_a_symbol_for_a_number_keeps_the_outcome(seed):
    kept = 0
    for in_numbers, outcome, twin in pairs(seed, 30):
        found = outcome_of(twin)
        assert found in (outcome, "refused"), (in_numbers, twin)
        kept += found == outcome
    assert kept >= 5  # to refuse everything would also obey the law


@pytest.mark.parametrize(
    "text",
    [
        "(9 1 12 12 3 11)_b = 7 * (1 3 12 12 11 9)_b for b = 13",
        "(9 1 12 12 3 11)_13 = n * (1 3 12 12 11 9)_13 for n = 7",
        "(21 10)_b = 2 * (10 21)_b for b = m + 2, m = 30",
        "(87 912)_b = 4 * (21 978)_b for b = 10",
        "87,912 = n * 21,978 for n = 4",
        "(9,1,C,C,3,B)_b = 7 * (1,3,C,C,B,9)_b for b = 13",
        "(12 10 3 0)_b = b * (0 12 10 3)_b for b >= 13",
        # These are refused in numbers, but with symbols they have always been read as runs.
        "(98 99 01)_b = 9 * (10 99 89)_b for b = 10",
        "(10 00)_b = b^2 * (00 10)_b for b >= 2",
        # As SymPy writes products in LaTeX.
        "(4 m, 4 m - 1, m - 1, m)_{5 m} = 4 (m, m - 1, 4 m - 1, 4 m)_{5 m}",
        "(n m, 0)_b = b * (n m)_b for n >= 1, m >= 1, b > nm",
    ],
)
def test_separators_mean_what_they_do_in_numbers(text):
    assert verify(text).outcome == "true"


@pytest.mark.parametrize(
    ("text", "shown"),
    [
        (
            "2 (m (3m+1) (2m+1))_g = ((2m+1) (3m+1) m)_g for g = 3m+2, m >= 1",
            "write '((2m+1),(3m+1),m)_g' and '(m,(3m+1),(2m+1))_g'",
        ),
        ("(b-1 b-2 0 1)_b = (b-1) * (1 0 b-2 b-1)_b", "write '(b-1,b-2,0,1)_b'"),
        ("(8 x,1,2)_10 = 4 * (2,1,x,8)_10 for x = 7", "write '(8,x,1,2)_10'"),
        ("(9 1 [12]{k} 3 11)_13 = 7 * (1 3 [12]{k} 11 9)_13", "write '(9,1,[12]{k},3,11)_13'"),
        ("(9 1 [12]{2} 3 11)_13 = 7 * (1 3 [12]{2} 11 9)_13", "write '(9,1,[12]{2},3,11)_13'"),
        ("(12,0)_13 = 13 * (12)_13", "write '(0,12)_13'"),
        ("x = 4 * y for x = 8712, y = 2178", "with commas and a base"),
        ("8712 = 4 * 2n78 for n = 1", "cannot tell the multiplier"),
        ("5{1} 2 = 2 * 2{1} m in base 8 for m = 5", "cannot tell the multiplier"),
        ("54 0{k} = 12 * 45 for k = 1", "cannot tell the multiplier"),
    ],
)
def test_a_claim_that_is_true_as_it_was_meant_is_never_called_false(text, shown):
    with pytest.raises(PermutipleError, match=re.escape(shown)):
        verify(text)


@pytest.mark.parametrize(
    "text",
    [
        "(4 m, 4 m - 1, m - 1, m)_{5 m} = 3 (m, m - 1, 4 m - 1, 4 m)_{5 m}",
        "(9 1 12 12 3 11)_b = 7 * (1 3 12 12 11 9)_b for b >= 13",
        "8712 = 2n * 2178 for n = 3",
        "(21 10)_b = 2 * (10 21)_b for b >= 3",
        "(x,0)_b = (b+1) * (x)_b for 0 < x < b",
    ],
)
def test_a_false_claim_is_still_refuted(text):
    assert verify(text).outcome == "false"
