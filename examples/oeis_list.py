"""Reproduce one of OEIS A023086 to A023093, then go far past its b-file of 10,001 terms."""

import argparse
from itertools import islice

from permutiple_sym import permutiples


def first_terms(multiplier: int, size: int) -> list[int]:
    """List the sequence. OEIS lists multiplicands, and starts with 0."""
    return [0, *islice(permutiples(multiplier=multiplier).multiplicands(), size - 1)]


def term(multiplier: int, index: int) -> int:
    """Return a(index) for an index above 1. The earlier terms are counted, not listed."""
    return permutiples(multiplier=multiplier)[index - 2].multiplicand


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--multiplier", type=int, default=2)
    parser.add_argument("--index", type=int, default=10**8, help="a far term to find")
    options = parser.parse_args()
    print(f"A0230{84 + options.multiplier}:", *first_terms(options.multiplier, 12), "...")
    for index in (10_001, options.index):
        print(f"a({index}) = {term(options.multiplier, index)}")
