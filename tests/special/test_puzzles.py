"""Puzzles in letters, against trying every assignment."""

import random
from fractions import Fraction
from itertools import permutations

import pytest
from reference import multiplicand_of, random_permutiples, value

from permutiple_sym import LimitError, Permutiple, PermutipleError, from_letters, work_budget


def by_trial(product, multiplicand, factor, base, leading_zeros):
    letters, found = sorted(filter(str.isalpha, set(product + factor))), []
    for digits in permutations(range(base), len(letters)):
        key = dict(zip(letters, digits, strict=True))
        d, q = ([key[x] if x in key else int(x) for x in word] for word in (product, multiplicand))
        n = key[factor] if factor in key else Fraction(factor)
        starts = (word.lstrip("0")[:1] for word in (product, multiplicand))
        is_allowed = leading_zeros or all(key.get(each, 1) for each in starts)
        if n > 1 and is_allowed and value(d, base) == n * value(q, base) > 0:
            found.append(Permutiple(d, n, base=base))
    return sorted(found)


@pytest.mark.parametrize(
    ("puzzle", "answers"),
    [
        ("ABCD x 4 = DCBA", ["8712 = 4 * 2178"]),
        ("4×abcd=dcba", ["8712 = 4 * 2178"]),
        ("ABCDx4=DCBA", ["8712 = 4 * 2178"]),
        (r"$DCBA = 9 \cdot ABCD$", ["9801 = 9 * 1089"]),
        ("EDCBA / 4 = ABCDE", ["87912 = 4 * 21978"]),
        ("WXYZ x 4 = ZYXW", ["8712 = 4 * 2178"]),
        ("1ABCDE * 3 = ABCDE1", ["428571 = 3 * 142857"]),
        ("ABCDE x 9 = EDCBA", []),  # 98901 repeats a digit
        ("ABCD x E = DCBA", ["8712 = 4 * 2178"]),
        ("ABCD x D = DCBA", ["9801 = 9 * 1089"]),
        ("AB * 5/6 = BA", ["54 = 6/5 * 45"]),
        ("AB * (6/5) = BA", ["54 = 6/5 * 45"]),
        ("AB x 26 = B0A", ["702 = 26 * 027"]),
        ("AB x 2 = BA in base 5", ["(3,1)_5 = 2 * (1,3)_5"]),
        ("2178 x 4 = 8712", ["8712 = 4 * 2178"]),
        ("2178 x 3 = 8712", []),
        ("ABCDEFGHIJK x 2 = KABCDEFGHIJ", []),
    ],
)
def test_puzzles(puzzle, answers):
    assert [str(p) for p in from_letters(puzzle)] == answers


def test_against_every_assignment():
    generator = random.Random(3)
    for digits, n, base in random_permutiples(40, seed=3, longest=4):
        names = {
            digit: str(digit) if digit < 10 and generator.random() < 0.25 else chr(65 + digit)
            for digit in digits
        }
        product, other = (
            "".join(map(names.get, each)) for each in (digits, multiplicand_of(digits, n, base))
        )
        factor = generator.choice([str(n), str(n), chr(65 + n)]) if base < 9 else str(n)
        zeros = generator.random() < 0.5
        found = from_letters(f"{other} * {factor} = {product}", base=base, leading_zeros=zeros)
        assert found == by_trial(product, other, factor, base, zeros)


def test_sigma_follows_the_letters():
    (p,) = from_letters("AB9CD x 9 = DC9BA")
    assert (p.value, p.sigma.array_form) == (98901, [4, 3, 2, 1, 0])


@pytest.mark.parametrize(
    ("puzzle", "message"),
    [
        ("SEND + MORE = MONEY", "cannot read"),
        ("ABCD 4 = DCBA", "cannot read"),
        ("AB CD x 4 = DCBA", "cannot read"),
        ("ABCD x 4", "cannot read"),
        ("", "cannot read"),
        ("__import__('os') * 2 = A", "cannot read"),
        ("TWO x 2 = FOUR", "not a rearrangement"),
        ("AB x 1 = BA", "above 1"),
        ("A7 x 2 = 7A in base 5", "too large for base 5"),
        (8712, "must be text"),
    ],
)
def test_refusals(puzzle, message):
    with pytest.raises(PermutipleError, match=message):
        from_letters(puzzle)


def test_a_hard_puzzle_stops_at_the_budget():
    with work_budget(0.01), pytest.raises(LimitError, match="solving the puzzle"):
        from_letters("ABCDEFGH * 7 = CFHAGBED", base=10**6)
