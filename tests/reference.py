"""Expected values that owe nothing to the package: the paper, OEIS and exhaustive search."""

import json
import os
import random
from fractions import Fraction
from functools import cache
from itertools import permutations
from pathlib import Path

ROOT = Path(__file__).parent.parent
OEIS = json.loads((ROOT / "tests" / "oeis.json").read_text(encoding="utf-8"))


def sample_count(full):
    """Return how many random samples to draw: a third of them, unless FULL_SWEEPS is set.

    Nothing else differs between the everyday run and that of .ci/run.
    """
    return full if os.environ.get("FULL_SWEEPS") else -(-full // 3)


EXAMPLE_2 = "(9,1,12,12,3,11)_13 = 7 * (1,3,12,12,11,9)_13"
BASE_12 = "(10,3,5,1,8,6)_12 = 6 * (1,8,6,10,3,5)_12"
# 1089 in any base b: (b-1, b-2, 0, 1) = (b-1) * (1, 0, b-2, b-1).
MILLION = 10**6
BASE_MILLION = f"(999999,999998,0,1)_{MILLION} = 999999 * (1,0,999998,999999)_{MILLION}"


def terms(name):
    return OEIS[name]["terms"]


def value(digits, base):
    return sum(digit * base**place for place, digit in enumerate(reversed(digits)))


def digits_of(number, base, length):
    return tuple(number // base**place % base for place in reversed(range(length)))


def multiplicand_of(digits, n, base):
    """Return the multiplicand's digits if these are a permutiple's, and otherwise None."""
    quotient, remainder = divmod(value(digits, base), n)
    other = digits_of(quotient, base, len(digits))
    return other if quotient and not remainder and sorted(other) == sorted(digits) else None


def carries_of(multiplicand, n, base):
    """Return the carries as written: for p/r, what p·(lower digits) exceeds r·(product's) by."""
    number = value(multiplicand, base)
    p, r, product = n.numerator, n.denominator, int(n * number)
    scales = (base**place for place in reversed(range(len(multiplicand))))
    return tuple((p * (number % each) - r * (product % each)) // each for each in scales)


def rearranged_by_all(multiplicand, also, base):
    products = [Fraction(n) * value(multiplicand, base) for n in also]
    return all(
        each.denominator == 1
        and each < base ** len(multiplicand)
        and sorted(digits_of(int(each), base, len(multiplicand))) == sorted(multiplicand)
        for each in products
    )


def by_digits(digits, n, base, leading_zeros=True, also=()):
    """Try every ordering."""
    return [
        order
        for order in sorted(set(permutations(digits)))
        if (other := multiplicand_of(order, n, base))
        and (leading_zeros or other[0])
        and rearranged_by_all(other, also, base)
    ]


@cache
def by_length(length, n, base, leading_zeros=False, also=()):
    """Try every multiple. The multiplier is an int or a Fraction."""
    tried = (digits_of(number, base, length) for number in range(0, base**length, n.numerator))
    return [
        digits
        for digits in tried
        if (other := multiplicand_of(digits, n, base))
        and (leading_zeros or other[0])
        and rearranged_by_all(other, also, base)
    ]


def pairs_pi_tau(digits, n, base):
    """Return every (π, τ) that meets Definition 1, as array forms."""
    d, points = digits[::-1], range(len(digits))
    found = []
    for pi in permutations(points):
        new = [d[pi[j]] for j in points]
        if other := multiplicand_of(new[::-1], n, base):
            taus = (t for t in permutations(points) if [new[j] for j in t] == list(other[::-1]))
            found += [(pi, tau) for tau in taus]
    return found


@cache
def random_permutiples(count, seed, longest=6):
    """Return seeded (digits, multiplier, base), with repeats and zeros among them."""
    generator, found = random.Random(seed), []
    while len(found) < count:
        base = generator.randint(3, 14)
        n, length = generator.randrange(2, base), generator.randint(2, longest)
        for _ in range(3000):
            digits = digits_of(n * generator.randrange(base**length // n), base, length)
            if multiplicand_of(digits, n, base):
                found.append((digits, n, base))
                break
    return found
