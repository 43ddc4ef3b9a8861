"""The method for every length, against reference values and an exhaustive search."""

import json
import pickle
import random
from collections import Counter, defaultdict
from itertools import product
from math import comb

import pytest
from reference import by_digits, multiplicand_of, random_permutiples, sample_count
from sympy import Eq, Piecewise, Symbol, expand, latex
from sympy.abc import k

from permutiple_sym import (
    LimitError,
    ParametricPermutiple,
    Permutiple,
    PermutipleError,
    Repeat,
    RepeatClass,
    census,
    conjugacy_classes,
    latex_body,
    latex_table,
    verify,
    verify_file,
    work_budget,
)

NINES = "87 9{k} 12 = 4 * 21 9{k} 78"
TWELVES = "(9,1,[12]{k},3,11)_13 = 7 * (1,3,[12]{k},11,9)_13"
SIXES = "78 6{k} 912 = 4 * 19 6{k} 728"
SEVENTHS = "285 9{k} 714 = 2 * 142 9{k} 857"
PANDIGITAL = "246913578 0{k} = 2 * 123456789 0{k}"
ALWAYS, LATE, ONCE = (k >= 0,), (k >= 1,), (Eq(k, 0),)
# Each total was checked against a separate search of the digits, for k from 0 to 6.
REFERENCE = {
    NINES: (3 * k + 2, [(2 * k + 2, ALWAYS), (k, LATE)]),
    TWELVES: (Piecewise((1, Eq(k, 0)), (2, True)), [(1, ALWAYS), (1, LATE)]),
    "98 9{k} 01 = 9 * 10 9{k} 89": (2 * k + 2, [(2 * k + 2, ALWAYS)]),
    "8712 0{k} = 4 * 2178 0{k}": (
        2 * (k + 1) ** 2,
        [((k + 1) * (k + 2), ALWAYS), (k * (k + 1), LATE)],
    ),
    SIXES: (2 * k + 5, [(1, ALWAYS), (2 * k, LATE), (4, LATE), (4, ONCE)]),
}


def allows(where, value):
    return all(condition.subs(k, value) for condition in where)


def members_of(family, value, longest):
    """Write out a family at one k, trying every length for each of its other runs."""
    runs = [name for name in family.symbols if name != "k"]
    for lengths in product(range(longest + 1), repeat=len(runs)):
        if sum(lengths) <= longest:
            try:
                yield family.at(dict(zip(runs, lengths, strict=True)), k=value).digits
            except PermutipleError as error:
                assert "does not meet the condition" in str(error)  # noqa: PT017


def classes_by_search(p):
    """Try every ordering of the digits, and group those that pair the digits alike."""
    classes = defaultdict(list)
    for digits in by_digits(p.digits, p.multiplier, p.base):
        pairs = zip(digits, multiplicand_of(digits, p.multiplier, p.base), strict=True)
        classes[tuple(sorted(pairs))].append(digits)
    return sorted(classes.values())


def assert_agrees_with_search(family, values):
    classes = conjugacy_classes(family)
    listed = [(each, list(each.families)) for each in classes]
    for value in values:
        p = family.at(k=value)
        expected, found = classes_by_search(p), []
        assert classes.total.subs(k, value) == sum(map(len, expected))
        for each, families in listed:
            if allows(each.where, value):
                members = sorted(
                    x for f in families for x in members_of(f, value, len(p.digits) - 2)
                )
                assert each.size.subs(k, value) == len(members) == each.at(k=value).count()
                assert each.at(k=value) in classes.at(k=value)
                assert classes.index(members[-1]) == classes.index(each)
                found.append(members)
        assert sorted(found) == expected
    return classes


@pytest.mark.parametrize("text", REFERENCE)
def test_reference_values(text):
    total, (own, *others) = REFERENCE[text]
    classes = conjugacy_classes(text)
    first, *rest = [(each.size, each.where) for each in classes]
    assert classes.total == expand(total)
    assert first == (expand(own[0]), own[1])
    assert Counter(rest) == Counter((expand(size), where) for size, where in others)
    assert len(classes) == classes.count() == 1 + len(others)


def test_the_larger_reference_values():
    classes = conjugacy_classes(SEVENTHS)
    assert classes.total == expand(6 * (k + 1) * (k + 2) * (3 * k + 1))
    assert (len(classes), sum(len(each.families) for each in classes)) == (3, 120)
    classes = conjugacy_classes(PANDIGITAL)
    assert classes.total == expand(384 * (k + 1) * (k + 2) * (k + 3) * (k + 4) * (3 * k + 2))
    assert (len(classes), sum(allows(each.where, 0) for each in classes)) == (31, 15)


def test_the_families_of_example_1():
    products = [
        [str(f).split(" = ")[0] for f in each.families] for each in conjugacy_classes(NINES)
    ]
    assert products == [["87 9{i} 1 9{k-i} 2", "7 9{i} 1 9{k-i} 28"], ["7 9{i} 891 9{k-i-1} 2"]]


def random_families(count):
    """Put a run into a random permutiple, at a carry that some digit passes on unchanged."""
    generator, found = random.Random(33), []
    for digits, n, base in random_permutiples(4 * count, seed=33, longest=4):
        other = multiplicand_of(digits, n, base)
        carries = (0, *Permutiple(digits, n, base=base).carries)
        loops = [
            (place, x)
            for place, carry in enumerate(carries)
            for x in range(base)
            if n * x + carry == x + base * carry
        ]
        # A run of zeros always fits, and would crowd the others out.
        place, x = generator.choices(loops, [10 if x else 1 for _, x in loops])[0]
        left, right = ([*side[:place], Repeat(x, k), *side[place:]] for side in (digits, other))
        found.append(ParametricPermutiple(left, n, base=base, multiplicand=right))
    return found[:count]


def test_random_families_against_exhaustive_search():
    met = Counter()
    for family in [*random_families(sample_count(60)), ParametricPermutiple.parse(SIXES)]:
        fixed = family.length.subs(k, 0)
        classes = assert_agrees_with_search(family, range(8 - fixed))
        assert family.at(k=5) in classes[0]
        met["base", family.base] += 1
        met["zero"] += Repeat(0, k) in family.digits
        for each in classes:
            met["one value"] += isinstance(each.where[0], Eq)
            met["late"] += allows(each.where, 50) and not allows(each.where, 0)
    assert min(met["zero"], met["one value"], met["late"]) > 0
    assert sum(key[0] == "base" for key in met) >= 4


@pytest.mark.parametrize(
    ("text", "values", "total"),
    [
        ("87 9{2k+1} 12 = 4 * 21 9{2k+1} 78", [0, 1], 6 * k + 5),
        (NINES + " for k >= 2", [2, 3], 3 * k + 2),
        (NINES + " for k odd", [1, 3], 3 * k + 2),
        (NINES + " for k = 0", [0], 2),
        ("87 9{k/2} 12 = 4 * 21 9{k/2} 78 for 2 | k, k >= 0", [0, 2, 4], 3 * k / 2 + 2),
        ("87 9{-k} 12 = 4 * 21 9{-k} 78 for k <= 0", [0, -1, -2], 2 - 3 * k),
        ("87 9{k^2} 12 = 4 * 21 9{k^2} 78 for k >= -1", [-1, 0, 1], 3 * k**2 + 2),
        ("87 9{1-k^2} 12 = 4 * 21 9{1-k^2} 78", [0, 1], 5 - 3 * k**2),
        ("87 9{k^3-k} 12 = 4 * 21 9{k^3-k} 78", [0, 1], 3 * k**3 - 3 * k + 2),
        ("87 9{(k-3)^2} 12 = 4 * 21 9{(k-3)^2} 78", [2, 3, 4], 3 * (k - 3) ** 2 + 2),
        ("87 9{(k^2-k)/2} 12 = 4 * 21 9{(k^2-k)/2} 78", [1, 2, 3], 3 * (k**2 - k) / 2 + 2),
        ("87 (99){k} 12 = 4 * 21 (99){k} 78", [0, 1], 6 * k + 2),
        ("87 9{k} 1 9{k} 2 = 4 * 21 9{k} 7 9{k} 8", [0, 1], 6 * k + 2),
        ("879 9{k} 12 = 4 * 21 9{k} 978", [0, 1, 2], 3 * k + 5),
        ("8712 = 4 * 0{k} 2178", [0, 1, 2], 2 * (k + 1) ** 2),
        ("(8,7,[9]{k},1,2)_b = 4 * (2,1,[9]{k},7,8)_b for b = 10", [0, 1], 3 * k + 2),
        (TWELVES + " for k >= 1", [1, 2], 2),
        (TWELVES + " for 0 <= k <= 1", [0, 1], k + 1),
        (TWELVES + " for 0 <= k <= 3", [0, 1, 2], Piecewise((1, Eq(k, 0)), (2, True))),
        # With few values, the repeated digit need not be able to pair with itself.
        ("8 7{k} 12 = 4 * 21 7{k} 8 for k = 1", [1], 2),
        ("87 5{k} 12 = 4 * 21 5{k} 78 for k = 0", [0], 2),
    ],
)
def test_conditions_and_counts_are_respected(text, values, total):
    family = ParametricPermutiple.parse(text)
    family = family.at(b=10) if "b" in family.symbols else family
    assert assert_agrees_with_search(family, values).total == expand(total)
    assert conjugacy_classes(text).total == expand(total)


def test_a_repeated_digit_that_pairs_with_itself_and_is_no_loop():
    # The column (x, x) keeps its carry only if b - 1 divides (n - 1)x.
    digits, n, base = next(
        (digits, n, base)
        for digits, n, base in random_permutiples(200, seed=5, longest=5)
        if any(
            d == q and (n - 1) * d % (base - 1)
            for d, q in zip(digits, multiplicand_of(digits, n, base), strict=True)
        )
    )
    other = multiplicand_of(digits, n, base)
    x = next(d for d, q in zip(digits, other, strict=True) if d == q and (n - 1) * d % (base - 1))
    left, right = ([Repeat(d, k) if d == x else d for d in side] for side in (digits, other))
    family = ParametricPermutiple(left, n, base=base, where="k = 1", multiplicand=right)
    assert len(assert_agrees_with_search(family, [1])) >= 1


def test_the_known_symbol_is_kept_and_not_used_for_a_run():
    i = Symbol("i", integer=True, positive=True)
    classes = conjugacy_classes(ParametricPermutiple([8, 7, Repeat(9, i), 1, 2], 4))
    assert classes.total == 3 * i + 2
    assert classes[1].families[0].symbols == {"i": i, "j": Symbol("j")}
    assert classes.at({i: 1}) == conjugacy_classes(87912)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("(8712){k} = 4 * (2178){k} for k >= 1", "2, 18, 200, 2450"),
        ("87 9{k} 12 0{k} = 4 * 21 9{k} 78 0{k}", "one repeated digit, not 0 and 9"),
        ("(b-1,b-2,[b-1]{k},0,1)_b = (b-1) * (1,0,[b-1]{k},b-2,b-1)_b", "numbers for the base"),
        ("87 9{j} 1 9{k} 2 = 4 * 21 9{j} 7 9{k} 8", "one symbol, and this has 2"),
        ("65 9{k} 34 = 3/2 * 43 9{k} 56", "whole multiplier below the base"),
        ("702 0{k} = 26 * 027 0{k}", "whole multiplier below the base"),
    ],
)
def test_other_families_are_refused_at_once(text, cause):
    with pytest.raises(PermutipleError, match=cause):
        conjugacy_classes(text)


def test_bad_calls():
    classes = conjugacy_classes(NINES)
    for call, cause in [
        (lambda: conjugacy_classes(NINES, distinguish_repeats=True), "no polynomial"),
        (lambda: classes[1].at(k=0), "no members at k = 0; it has them only for k >= 1"),
        (lambda: classes.at(k=-1), "does not meet the condition"),
        (lambda: classes.at(j=1), "give a value to k"),
        (lambda: classes[0].at(k=k + 1), "must be an integer"),
        (lambda: NINES in classes, "one number"),
        (lambda: census(NINES), "conjugacy_classes gives the sizes"),
    ]:
        with pytest.raises(PermutipleError, match=cause):
            call()


def test_membership():
    classes = conjugacy_classes(NINES + " for k >= 1")
    assert [classes.index(x) for x in (87912, "798912 = 4 * 199728", Permutiple(71928))] == [
        0,
        1,
        0,
    ]
    assert not any(x in classes for x in (8712, 87913, 98901, 879120, "ten", None))
    assert conjugacy_classes(NINES)[0] not in classes


def test_sizes_work_past_the_limit_on_symbols(run):
    too_many = f"{'8712' * 4} 0{{k}} = 4 * {'2178' * 4} 0{{k}}"
    own = conjugacy_classes(too_many)[0]
    # With 8712 written four times there are 2450 orders, each with 9 places that have carry 0.
    assert own.size.subs(k, 1) == 9 * len(own.families)
    assert len(own.families) == 2450
    with pytest.raises(LimitError, match="9 runs of 0"):
        own.families[0]
    assert "too many symbols" in str(own)
    document = json.loads(run("find", too_many, "--format", "json", "--limit", 1).out)
    assert document["complete"] is False


def test_a_family_with_as_many_symbols_as_are_allowed_is_proved():
    text = f"{'8712' * 2}7891270416 0{{k}} = 4 * {'2178' * 2}1972817604 0{{k}}"
    assert len(conjugacy_classes(text)[0].families[0].symbols) == 8


def test_long_work_is_under_the_budget():
    classes = conjugacy_classes(PANDIGITAL)
    with work_budget(0.0001):
        with pytest.raises(LimitError, match="budget"):
            _ = classes.total
        assert "longer search" in " ".join(str(classes).split())
        assert "exactly" not in str(classes)


def test_many_classes_are_added_up_within_the_budget():
    classes = conjugacy_classes(f"87 9{{k}} 12{'8712' * 20} = 4 * 21 9{{k}} 78{'2178' * 20}")
    with work_budget(0.001), pytest.raises(LimitError):
        _ = classes.total
    # At k = 0 these are the digits of 8712 written 21 times, which give C(42, 21)² / 2.
    assert classes.total.subs(k, 0) == comb(42, 21) ** 2 // 2
    assert "binomial(" in str(classes)
    assert 5 not in classes[0].families


def test_a_family_is_found_among_its_fellows():
    own, other = (each.families for each in conjugacy_classes(SEVENTHS)[1:])
    assert [own.index(own[i]) for i in (0, 17)] == [0, 17]
    assert other[0] not in own


def test_members_that_are_too_long_to_write_are_still_counted():
    classes = conjugacy_classes(NINES + " for k >= 1000000")
    assert [each.size for each in classes] == [2 * k + 2, k]


def test_it_prints_as_a_theorem():
    classes = conjugacy_classes(NINES)
    for text in (
        str(classes),
        classes._repr_markdown_(),
        latex(classes),
        latex_body(classes),
        latex_table(classes),
    ):
        assert all(part in text for part in ("Theorem", "exactly", "3k+2", "leading", "2k+2"))
    assert "exactly 1 at k = 0, and otherwise 2" in " ".join(
        str(conjugacy_classes(TWELVES)).split()
    )
    assert "6(k+1)(k+2)(3k+1)" in str(conjugacy_classes(SEVENTHS))


def test_pickles_and_printed_families_read_back():
    classes = conjugacy_classes(SIXES)
    families = [family for each in classes for family in each.families]
    for item in (classes, classes[-1], classes[1].families, families):
        assert pickle.loads(pickle.dumps(item)) == item
    assert isinstance(classes[0], RepeatClass)
    assert [ParametricPermutiple.parse(str(family)) for family in families] == families
    assert all(map(verify, families))


@pytest.mark.parametrize("form", ["text", "json", "csv"])
@pytest.mark.parametrize("options", [(), ("--limit", 3)])
def test_the_commands_output_is_checked_whole(form, options, run):
    code, out, err = run("find", SIXES, "--format", form, *options)
    verdicts = Counter(found.verdict for found in verify_file(out.splitlines()))
    assert code == 0
    assert verdicts["true"] == (3 if options else 11) + (form == "text")
    assert set(verdicts) <= {"true", "skipped"}
    assert "2k+5" in out + err
    assert ("--limit all" in out + err) == bool(options)


@pytest.mark.parametrize("text", [*REFERENCE, SEVENTHS, NINES + " for k odd, k <= 99"])
def test_what_a_prompt_prints_is_checked_whole(text):
    classes = conjugacy_classes(text)
    for printed in (str(classes), str(classes[-1])):
        verdicts = Counter(found.verdict for found in verify_file(printed.splitlines()))
        assert verdicts["true"] == printed.count(" * ")
        assert set(verdicts) == {"true", "skipped"}
