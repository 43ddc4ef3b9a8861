"""Sets over several lengths and multipliers, or all of them, against exhaustive search and OEIS."""

import pickle
import random
from fractions import Fraction
from functools import cache, partial
from itertools import islice, product, takewhile

import pytest
from reference import by_length, carries_of, sample_count, terms, value
from sympy import oo

from permutiple_sym import (
    LimitError,
    Permutiple,
    PermutipleError,
    cyclic_numbers,
    from_letters,
    latex_table,
    palintiple_generating_function,
    palintiples,
    permutiples,
    smallest,
    with_carries,
    with_digits,
    with_length,
    with_permutation,
    work_budget,
    young_graph,
)

RULES = (False, True, "multiplicand")
LONGEST = {2: 9, 3: 6, 4: 5, 5: 5, 6: 4, 7: 4, 8: 4, 9: 3, 10: 4, 12: 3}
SEEDS = range(sample_count(500))


@cache
def anagram_pairs(length, base):
    """Return (product digits, ratio, multiplicand digits) for all pairs, in a set's order."""
    classes = {}
    for number, digits in enumerate(product(range(base), repeat=length)):
        classes.setdefault(tuple(sorted(digits)), []).append((number, digits))
    return sorted(
        (d, Fraction(larger, smaller), q)
        for members in classes.values()
        for i, (larger, d) in enumerate(members)
        for smaller, q in members[:i]
    )


def searched(lengths, multipliers, base, zeros, fits):
    """List the members. With no multipliers, take every whole one."""
    return [
        Permutiple(d, n, base=base)
        for length in lengths
        for d, n, q in anagram_pairs(length, base)
        if (n.denominator == 1 if multipliers is None else n in multipliers)
        and (zeros is True or q[0] or (d[0] and (zeros or multipliers is None)))
        and fits(d, q)
    ]


def random_kind(generator, base, length):
    """Return a constructor, the test for its members, and the one length it has, if so."""
    shift = generator.choice([s for s in range(-length, length + 1) if s])
    d, _, _ = generator.choice(anagram_pairs(length, base))
    sigma = generator.sample(range(length), length)
    also = generator.choice([2, 3, Fraction(3, 2), base])

    def is_rearranged_too(d, q):
        other = also * value(q, base)
        digits = [other // base**j % base for j in range(len(q))]
        return other % 1 == 0 and other < base ** len(q) and sorted(digits) == sorted(q)

    kinds = {
        "any": (with_length, lambda d, q: True, None),
        "also": (partial(with_length, also=[also]), is_rearranged_too, None),
        "reversal": (palintiples, lambda d, q: d == q[::-1], None),
        "rotation": (
            cyclic_numbers,
            lambda d, q: any(d[s:] + d[:s] == q for s in range(len(d))),
            None,
        ),
        "shift": (
            partial(cyclic_numbers, shift=shift),
            lambda d, q: d[shift:] + d[:shift] == q,
            None,
        ),
        "digits": (
            lambda length, **options: with_digits(d, **options),
            lambda other, q: sorted(other) == sorted(d),
            length,
        ),
        "sigma": (
            lambda length, **options: with_permutation(sigma, **options),
            lambda d, q: q[::-1] == tuple(d[-1 - image] for image in sigma),
            length,
        ),
    }
    name = generator.choice(list(kinds))
    return name, *kinds[name]


def random_case(seed, *, is_bounded):
    generator = random.Random(seed)
    base, zeros = generator.choice(list(LONGEST)), generator.choice(RULES)
    longest = LONGEST[base]
    name, make, fits, only = random_kind(generator, base, longest)
    ratios = [n for _, n, _ in generator.choices(anagram_pairs(longest, base), k=2)]
    choices = [[*ratios, 2, base], [generator.randint(2, 2 * base)], [base], ratios]
    if name != "also":
        choices += [None, None, None, range(2, base)]
    multipliers = generator.choice(choices)
    lengths = range(1, longest + 1)
    if is_bounded:
        lengths = sorted({longest, *generator.sample(lengths, 2)})
    options = {"beyond_base": True} if multipliers is None else {"multiplier": multipliers}
    found = make(lengths if is_bounded else None, base=base, leading_zeros=zeros, **options)
    expected = searched([only] if only else lengths, multipliers, base, zeros, fits)
    return found, expected, longest, generator


@pytest.mark.parametrize("seed", SEEDS)
def test_several_lengths_and_multipliers_agree_with_exhaustive_search(seed):
    found, expected, longest, generator = random_case(seed, is_bounded=True)
    assert list(iter(found)) == expected
    assert (found.count(), bool(found)) == (len(expected), bool(expected))
    assert list(found.values()) == [p.value for p in expected]
    key = slice(generator.randrange(100), None, generator.choice([1, 2, 70, -1]))
    for part, members in ((found, expected), (found[key], expected[key])):
        assert part == members
        assert list(part.products()) == sorted({p.value for p in members})
        assert list(part.multiplicands()) == sorted({p.multiplicand for p in members})
    for index in generator.sample(range(len(expected)), min(3, len(expected))):
        p = expected[index]
        assert (found[index], found[index - len(expected)], found.index(p)) == (p, p, index)
        assert found.index(p.value) == [each.value for each in expected].index(p.value)
    members, pairs = set(expected), anagram_pairs(longest, found.base)
    for d, n, _ in generator.choices(pairs, k=10):
        p = Permutiple(d, n, base=found.base)
        assert (p in found) == (p in members)
    if len(expected) < 50:
        assert set(found.sample(len(expected), seed=0)) == members
    assert pickle.loads(pickle.dumps(found)) == found


@pytest.mark.parametrize("seed", SEEDS)
def test_every_length_agrees_with_exhaustive_search(seed):
    found, expected, longest, generator = random_case(seed, is_bounded=False)
    assert found[: len(expected)] == expected
    if expected:
        index = generator.randrange(len(expected))
        assert (found[index], found.index(expected[index])) == (expected[index], index)
        assert expected[index].value in found
    try:
        with work_budget(0.005):
            following = next(iter(found[len(expected) :]), None)
    except LimitError:
        return
    assert following is None or len(following.digits) > longest
    assert bool(found) == bool(expected or following)


@pytest.mark.parametrize("zeros", RULES)
@pytest.mark.parametrize(
    "make",
    [
        with_length,
        partial(with_length, also=[9]),
        palintiples,
        cyclic_numbers,
        partial(cyclic_numbers, shift=3),
        partial(cyclic_numbers, shift=-2),
    ],
)
def test_endless_terms_are_in_order_where_lengths_overlap(make, zeros):
    options = {"multiplier": [2, 3, 4, 5], "base": 2 if zeros else 3, "leading_zeros": zeros}
    found, bounded = make(**options), list(make(range(1, 13 if zeros else 9), **options))
    for name, term, bound in (("products", "value", 64), ("multiplicands", "multiplicand", 13)):
        bound = bound if zeros else 3**7
        expected = sorted({k for p in bounded if (k := getattr(p, term)) < bound})
        if bounded:
            assert list(takewhile(bound.__gt__, getattr(found, name)())) == expected


def test_the_reference_values():
    assert (with_length(6).count(), len(list(with_length(6).products()))) == (313, 307)
    every = [with_length(length, beyond_base=True) for length in range(2, 7)]
    assert [each.count() for each in every] == [9, 107, 1090, 10564, 103497]
    assert [len(list(each.products())) for each in every] == [9, 95, 946, 9280, 91791]
    far = palintiples(multiplier=4)[10**30]
    assert (len(far.digits), far.value % 10**10) == (287, 8712087912)
    assert palintiples(multiplier=4).index(far) == 10**30


@pytest.mark.parametrize(
    ("name", "skipped", "make"),
    [
        ("A023086", 1, lambda: permutiples(multiplier=2).multiplicands()),
        ("A323711", 0, lambda: permutiples(multiplier=2, also=[3]).multiplicands()),
        ("A090056", 0, lambda: permutiples().products()),
        ("A031877", 0, lambda: palintiples().products()),
        ("A096092", 0, lambda: permutiples(beyond_base=True).products()),
        ("A118959", 0, lambda: palintiples(beyond_base=True).products()),
        ("A101705", 1, lambda: palintiples(multiplier=12, leading_zeros="multiplicand").products()),
        ("A034089", 0, lambda: cyclic_numbers(shift=1).multiplicands()),
        ("A337922", 0, lambda: cyclic_numbers(multiplier="3/2", shift=-1).multiplicands()),
        ("A222809", 0, lambda: (palintiples(k, beyond_base=True).count() for k in range(1, 14))),
    ],
)
def test_oeis(name, skipped, make):
    expected = terms(name)[skipped:]
    assert list(islice(make(), len(expected))) == expected


def test_least_rotations_match_oeis():
    def rotations(n):
        return cyclic_numbers(multiplier=n, shift=1, leading_zeros="multiplicand")

    assert [rotations(n)[0].value for n in range(2, 10)] == terms("A097717")[1:]
    firsts = (next(p for p in rotations(n) if p.digits[0] == 1) for n in range(2, 21))
    assert [len(p.digits) for p in firsts] == terms("A128858")[1:20]


def test_what_needs_an_end_raises_at_once():
    for found in (
        permutiples(),
        palintiples(multiplier=4)[3::2],
        cyclic_numbers(shift=1)[5:][::70],
    ):
        assert (found.count(), bool(found)) == (oo, True)
        calls = [len, list, sorted, reversed, lambda each: each.sample(1)]
        keys = [-1, slice(-3, None), slice(None, -1), slice(None, None, -1), slice(3, -1, -1)]
        for call in [*calls, *(lambda each, key=key: each[key] for key in keys)]:
            with pytest.raises(LimitError, match="no last member"):
                call(found)
        assert "infinitely many" in repr(found)
        assert "Only the first" in latex_table(found)
        assert pickle.loads(pickle.dumps(found)) == found != list(found[:3])


def test_slices_of_an_endless_set():
    found, first = palintiples(), terms("A031877")
    assert list(islice(found[3::2].values(), 5)) == first[3:13:2]
    assert list(found[9::-2].values()) == first[9::-2]
    assert (found[2:][3].value, found[2:].index(first[5]), first[1] in found[2:]) == (
        first[5],
        3,
        False,
    )
    assert found[1:][1:] == found[2:] != found[3:]
    assert found[:4] == palintiples([4, 5])
    assert found[:4] != found != permutiples()[1:]
    with pytest.raises(LimitError, match="start alike"):
        assert found[1:] != palintiples(multiplier=[4, 9])[1:]
    with pytest.raises(LimitError, match="islice"):
        found[1:].multiplicands()
    with pytest.raises(PermutipleError, match="give the lengths"):
        permutiples(beyond_base=True).multiplicands()


@pytest.mark.parametrize(
    ("found", "reason"),
    [
        (cyclic_numbers(multiplier=2, shift=-1), "repeating block"),
        (cyclic_numbers(multiplier=100, shift=-2), "want of leading zeros"),
        (cyclic_numbers(multiplier=12), "longer"),
        (palintiples(multiplier=[2, 3]), "Young graph"),
        (permutiples(multiplier=2, also=[10]), "longer"),
        (permutiples(base=2), "no multiplier"),
        (with_length(6, []), "no multiplier"),
        (with_length(range(5, 5), 2), "no length"),
    ],
    ids=lambda each: each if isinstance(each, str) else "",
)
def test_an_empty_set_says_why(found, reason):
    assert (bool(found), found.count(), list(found), list(found[::-1])) == (False, 0, [], [])
    assert list(found.products()) == list(found[3:].multiplicands()) == found.sample(0) == []
    assert reason in " ".join(repr(found).split())
    with pytest.raises(IndexError):
        found[100]


def test_one_budget_covers_a_search_that_may_never_end():
    found = permutiples(multiplier=2, also=range(3, 10))
    for call in (bool, len, type(found).count, lambda each: each[0], lambda each: each[99]):
        with work_budget(0.002), pytest.raises(LimitError, match="budget"):
            call(found)
    with work_budget(0.01), pytest.raises(LimitError, match="budget"):
        palintiples(range(1, 100_001), 4).count()
    assert palintiples(range(1, 100_001), 4)[100] == palintiples(multiplier=4)[100]
    with pytest.raises(LimitError, match="100,000 digits"):
        # 10 has order 100,018 modulo the prime 100,019.
        cyclic_numbers(multiplier=10_002, shift=1, leading_zeros=True)[0]


def test_a_product_stands_for_each_of_its_multipliers():
    found = with_length(6)
    index = found.index(857142)
    assert [p.multiplier for p in found[index : index + 3]] == [2, 3, 6]
    assert (found[index + 1 :].index(857142), found[index + 1 :].count(857142)) == (0, 2)
    assert (found.multiplier, 857143 in found, 3105 in found) == (None, False, False)
    padded = palintiples(multiplier=12, leading_zeros=True)
    assert str(padded[padded.index(5400)]) == "05400 = 12 * 00450"


def test_equal_arguments_give_equal_sets():
    assert with_length([6], (2, "4/2")) == with_length(6, 2)
    assert with_length(range(4, 6)) == with_length({5, 4}, range(9, 1, -1)) != with_length([4, 6])
    assert len({permutiples(), with_length(), permutiples(leading_zeros="multiplicand")}) == 2
    assert with_permutation("rho", 4) == palintiples(multiplier=4)
    assert with_permutation("psi^-1") == cyclic_numbers(shift=1)
    assert with_permutation("psi^2", 3) == cyclic_numbers(multiplier=3, shift=-2)


def test_a_permutation_or_carries_with_several_lengths_or_multipliers():
    assert with_permutation("rho", length=range(1, 7)) == list(palintiples(range(1, 7)))
    for sigma in ("(0,3)(1,2)", [[0, 3], [1, 2]]):
        found = with_permutation(sigma, length=[4, 5], base=5, leading_zeros=True)
        fits = lambda d, q: q == (*d[:-4], *d[:-5:-1])  # noqa: E731
        assert (
            pickle.loads(pickle.dumps(found)) == searched([4, 5], range(2, 5), 5, True, fits) != []
        )
    carries = (0, 3, 3, 0)
    expected = searched([4], range(2, 10), 10, True, lambda d, q: True)
    expected = [
        p for p in expected if carries_of(p.multiplicand_digits, p.multiplier, 10) == carries
    ]
    assert pickle.loads(pickle.dumps(with_carries(carries))) == expected != []


def test_every_multiplier_by_its_other_engines():
    assert list(with_length(12, beyond_base=True)[:3].values()) == [10**11] * 3
    # With so few zeros, the multipliers are far fewer than the orderings.
    numerals = [
        each for each in product(range(3), repeat=10) if sorted(each) == [0, *[1] * 4, *[2] * 5]
    ]
    values = {value(each, 3) for each in numerals}
    pairs = [(n * k, n) for k in values for n in range(2, 27) if n * k in values]
    found = with_digits(numerals[0], base=3, beyond_base=True)
    assert [(p.value, p.multiplier) for p in found] == sorted(pairs) != []
    assert with_permutation("rho", length=13, beyond_base=True).count() == terms("A222809")[12]
    with pytest.raises(LimitError):
        with_length(12, beyond_base=True).count()


def test_zeros_in_the_multiplicand_only():
    assert str(smallest(12, leading_zeros="multiplicand")) == "540 = 12 * 045"
    assert with_length(4, 5, base=5, also=[2], leading_zeros="multiplicand") == [
        Permutiple(digits, 5, base=5) for digits in by_length(4, 5, 5, True, (2,)) if digits[0]
    ]
    for puzzle, solutions in (("ABC * 12 = CBA", [1, 1]), ("AABCA * 12 = ACBAA", [0, 1])):
        assert [
            len(from_letters(puzzle, leading_zeros=rule)) for rule in ("multiplicand", True)
        ] == solutions
    series = palintiple_generating_function(12, leading_zeros="multiplicand")
    coefficients = series.series(n=8).removeO().as_poly().all_coeffs()[::-1]
    assert coefficients == [sum(len(str(k)) == n for k in terms("A101705")[1:]) for n in range(8)]
    starts = young_graph(12, leading_zeros="multiplicand").out_edges("start", "pair")
    assert [pair for _, _, pair in starts] == [(5, 0)]


def test_a_large_multiplier_leaves_few_palintiples_to_try():
    with work_budget(0.001):
        assert not palintiples(5, 5904, leading_zeros=True)
        assert palintiples(27, 10**25, leading_zeros="multiplicand").count() == 9


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: with_length(range(8)), "at least 1"),
        (lambda: with_length(range(1, 10**30)), "limit"),
        (lambda: with_length(4, range(2, 10**30)), "limit"),
        (lambda: with_length([4, 2.5]), "integer"),
        (lambda: with_length(4, base=10**9), "too many"),
        (lambda: with_length(4, 2, beyond_base=True), "no multiplier"),
        (lambda: with_length(4, leading_zeros="product"), "'multiplicand'"),
        (lambda: permutiples(also=[3]), "first multiplier"),
        (lambda: cyclic_numbers([3, 4], shift=5), "shift"),
        (lambda: cyclic_numbers(shift=0), "shift"),
        (lambda: with_permutation("(1,2)psi"), "size"),
        (lambda: with_permutation([1, 0], length=[2, 3]), "size"),
        (lambda: with_carries((9, 0)), "Theorem 2"),
    ],
)
def test_bad_arguments_are_refused_at_the_call(call, message):
    with pytest.raises(PermutipleError, match=message):
        call()


def test_a_product_with_many_long_multipliers_keeps_to_the_budget():
    found = permutiples(beyond_base=True)
    # The 1 can move down past any number of the zeros.
    assert found.count(10**100) == 100
    for zeros in (3000, 99_999):
        with work_budget(0.01), pytest.raises(LimitError, match="budget"):
            found.count([1, *[0] * zeros])


def test_in_a_slice_a_product_stands_for_its_shortest_members_there():
    found = permutiples(multiplier=4, leading_zeros=True)
    first = [digits for length in (4, 5) for digits in by_length(length, 4, 10, True)]
    assert first[1::2][:2] == [(8, 7, 1, 2), (0, 8, 7, 1, 2)]
    for part in (found[3:9], found[3:], found[3::2], found[2:][1 : 10**30], found[3::-3]):
        assert (8712 in part, part.index(8712), part.count(8712)) == (True, 0, 1)
    for part in (found[4:9], found[4:][:5], found[8:3:-1], found[70:70]):
        assert 8712 not in part
    # No count of 40 digits is needed to see that the slice has ended.
    with work_budget(0.01):
        assert 8712 not in with_length([6, 40], 4, leading_zeros=True)[70:80]


def test_one_budget_covers_the_lengths_at_which_a_slice_misses_a_product():
    first_only = permutiples(multiplier=4, leading_zeros=True)[:: 10**3000]
    with work_budget(0.01), pytest.raises(LimitError, match="budget"):
        first_only.count(8712)
