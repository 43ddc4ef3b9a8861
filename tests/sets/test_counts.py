"""Published sequences, and reference counts past the reach of exhaustive search.

The counts that OEIS lacks were computed apart from this package, by memoised long division, by
the BEST sum or by dense layers. Those for lengths 6 and 7 (times 2) and 6 (times 3) are
Schuh's (1968).
"""

import hashlib
from itertools import count, islice

import pytest
from reference import OEIS, multiplicand_of, terms

from permutiple_sym import census, same_digits, smallest, with_digits, with_length

DECIMAL = "0123456789"
SLOW_COUNTS = [
    (DECIMAL * 2, 10, {6: 153218979054, 7: 72933344907, 9: 46859474084}),
    (range(16), 16, {7: 68978224, 13: 19759176, 15: 13438447}),
]


@pytest.mark.parametrize(
    ("digits", "base", "expected"),
    [
        (DECIMAL, 10, dict(enumerate([230400, 8352, 11040, 92160, 2478, 1521, 1535, 870], 2))),
        (range(12), 12, {2: 16588800, 5: 83804, 7: 40780, 11: 16020}),
        (range(16), 16, {2: 208089907200}),
        (DECIMAL * 2, 10, {2: 49997969280000, 3: 652838356800, 4: 957071440800}),
        *SLOW_COUNTS,
        ("87912" * 2, 10, {4: 363}),
        ("87912" * 10, 10, {4: 56583861236005341238}),
        ("87912" * 20, 10, {4: 1809967150350420449658774771977246302275510}),
    ],
)
def test_counts_by_digits(digits, base, expected):
    assert {n: with_digits(digits, n, base=base).count() for n in expected} == expected


def test_a_thousand_digits():
    found = same_digits("87912" * 200)
    total = found.count()
    assert (len(str(total)), total % (10**9 + 7)) == (456, 149301620)
    rows = list(iter(census("87912" * 200)))
    assert (len(rows), sum(row.size for row in rows)) == (10201, total)
    first = list(islice(found, 3))
    assert first == sorted(set(first))
    for p in (*first, *found.sample(2, seed=1)):
        assert sorted(p.digits) == sorted(map(int, "87912" * 200))
        assert multiplicand_of(p.digits, 4, 10)


def test_indexing_a_thousand_digits_meets_the_listing():
    found = same_digits("87912" * 200)
    listed = list(islice(found.values(), 1000))
    assert listed == sorted(set(listed))
    assert found[999].value == listed[-1]


def test_indexing_a_hundred_digits():
    found = same_digits("87912" * 20)
    neighbours = list(found[10**40 : 10**40 + 3])
    assert [found.index(p) - 10**40 for p in neighbours] == [0, 1, 2]
    assert neighbours[0] == found[10**40] < neighbours[1]
    assert found[10**40 :].count() == found.count() - 10**40


@pytest.mark.parametrize(
    ("n", "expected"),
    [
        (2, [12, 288, 4032, 398736, 15905436, 494121168]),
        (3, [104, 452, 2316, 88385, 4388498, 233183018]),
        (9, [17, 59, 253, 6737, 250772, 11199480]),
    ],
)
def test_counts_by_length(n, expected):
    assert [with_length(length, n).count() for length in (6, 7, 8, 10, 12, 14)] == expected


@pytest.mark.parametrize(
    ("name", "n"), [("A023086", 2), ("A023087", 3), ("A023089", 5), ("A023093", 9)]
)
def test_b_files(name, n):
    members = (value // n for length in count(1) for value in with_length(length, n).values())
    listed = [0, *islice(members, 10_000)]
    assert listed[: len(terms(name))] == terms(name)
    text = "".join(f"{index} {term}\n" for index, term in enumerate(listed, start=1))
    assert hashlib.sha256(text.encode()).hexdigest() == OEIS[name]["bfile_sha256"]


@pytest.mark.parametrize(("name", "n"), [("A023094", 2), ("A023095", 3)])
def test_smallest_by_base(name, n):
    bases = range(OEIS[name]["offset"], OEIS[name]["offset"] + len(terms(name)))
    assert [smallest(n, base=base).multiplicand for base in bases] == terms(name)


def test_smallest_by_multiplier():
    assert [smallest(n).multiplicand for n in range(2, 10)] == terms("A133220")[1:]


def test_steffis_problem():
    assert terms("A080203")[1:] == [
        sum(with_digits(range(1, base), n, base=base).count() for n in range(2, base))
        for base in range(3, 14)
    ]


def test_steffis_problem_past_oeis():
    # From a separate program that lists both halves of every multiplication.
    counts = [with_digits(range(1, 15), n, base=15).count() for n in range(2, 15)]
    assert sum(counts) == 359357238
