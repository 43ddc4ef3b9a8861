"""The engines against exhaustive search, each other, and the paper's method."""

import random
from collections import Counter
from itertools import islice, product

import pytest
from reference import (
    by_digits,
    by_length,
    digits_of,
    random_permutiples,
    sample_count,
    value,
)

from permutiple_sym import (
    LimitError,
    Permutiple,
    conjugacy_classes,
    same_digits,
    with_length,
)
from permutiple_sym.limits import Meter
from permutiple_sym.search import choice
from permutiple_sym.search import layers as layer_engine
from permutiple_sym.search.layers import LayerEngine
from permutiple_sym.search.machine import Machine
from permutiple_sym.search.race import Contender
from permutiple_sym.search.states import ComputedSpace, DigitSpace
from permutiple_sym.search.tables import prefixes, ranking
from permutiple_sym.search.tables.finding import all_tables, for_digits, tables_of_length
from permutiple_sym.search.tables.integer_points import LinearEquation, integer_points
from permutiple_sym.search.tables.orderings import AnyCarries
from permutiple_sym.search.tables.prefixes import PrefixTree
from permutiple_sym.search.tables.table_engine import TableEngine
from permutiple_sym.search.work import finish, first_to_finish, results


def digit_engines(digits, n, base, zeros):
    counts, machine = Counter(digits), Machine([n], base)
    columns = finish(machine.columns(digits), "")
    tables = finish(all_tables(for_digits(machine.digits, columns, counts, balanced=True)), "")
    layers = LayerEngine(DigitSpace(machine, columns, counts), leading_zeros=zeros)
    return layers, TableEngine(AnyCarries(tables, machine, len(digits), leading_zeros=zeros))


def length_engines(length, n, base):
    machine = Machine([n], base)
    tables = finish(tables_of_length(machine, length), "")
    layers = LayerEngine(ComputedSpace(machine, length), leading_zeros=False)
    return layers, TableEngine(AnyCarries(tables, machine, length, leading_zeros=False))


def assert_matches(engine, expected, base):
    values = [value(digits, base) for digits in expected]
    assert list(engine.values()) == values
    assert engine.count() == len(values)
    for index in range(0, len(values), 1 + len(values) // 5):
        assert (engine.value_at(index), engine.rank(expected[index])) == (values[index], index)
        assert list(engine.values(index)) == values[index:]


def assert_agree(engines, length, base):
    first, second = engines
    total = first.count()
    assert total == second.count() > 0
    for index in (0, total // 3, total - 1):
        found = list(islice(first.values(index), 30))
        assert found == list(islice(second.values(index), 30))
        assert [each.rank(digits_of(found[0], base, length)) for each in engines] == [index] * 2


@pytest.mark.parametrize("leading_zeros", [True, False])
@pytest.mark.parametrize(
    ("digits", "n", "base"), random_permutiples(sample_count(50), seed=5, longest=7)
)
def test_digit_engines_against_exhaustive_search(digits, n, base, leading_zeros):
    for engine in digit_engines(digits, n, base, leading_zeros):
        assert_matches(engine, by_digits(digits, n, base, leading_zeros), base)


@pytest.mark.parametrize(
    ("length", "n", "base"),
    [
        (length, n, base)
        for base, length in [(3, 9), (4, 7), (6, 5), (9, 4), (23, 3), (60, 2)]
        for n in range(2, min(base, 9))
    ],
)
def test_length_engines_against_exhaustive_search(length, n, base):
    for engine in length_engines(length, n, base):
        assert_matches(engine, by_length(length, n, base), base)


@pytest.mark.parametrize(
    ("digits", "n", "base"), random_permutiples(sample_count(15), seed=7, longest=5)
)
def test_digit_engines_agree_with_each_other_and_the_method(digits, n, base):
    engines = digit_engines(digits * 3, n, base, True)
    assert_agree(engines, 3 * len(digits), base)
    classes = conjugacy_classes(Permutiple(digits * 3, n, base=base))
    assert sum(each.count() for each in classes) == engines[0].count()


def test_engines_agree_where_counts_pass_64_bits():
    engines = digit_engines((8, 7, 1, 2) * 9 + (0,) * 60, 4, 10, False)
    assert engines[0].count() > 2**64
    assert_agree(engines, 96, 10)


def test_engines_agree_where_keys_pass_64_bits():
    blocks = [p.digits for p in with_length(2, 3, base=403)][:1]
    blocks += [p.digits for length in (3, 4) for p in with_length(length, 3, base=403)[::3]]
    digits = tuple(digit for block in blocks for digit in block)
    engines = digit_engines(digits, 3, 403, True)
    assert engines[0]._space.key_bits > 64
    assert next(engines[0].values()) == next(engines[1].values())


@pytest.mark.parametrize(
    ("length", "n", "base"),
    [(10, 2, 10), (7, 3, 12), (6, 2, 30), (7, 2, 40), (4, 3, 200), (24, 2, 3)],
)
def test_length_engines_agree_beyond_exhaustive_search(length, n, base):
    assert_agree(length_engines(length, n, base), length, base)


@pytest.mark.parametrize("collide", [False, True])
def test_hashed_keys_list_exactly_even_when_they_collide(collide):
    space = ComputedSpace(Machine([3], 23), 12, hashed=True)
    assert space.is_hashed
    space.length = 3  # short enough for an exhaustive search
    if collide:
        space._weights = [space._weights[0] % 64]
    expected = [value(each, 23) for each in by_length(3, 3, 23, True)]
    assert list(LayerEngine(space, leading_zeros=True).values()) == [0, *expected]
    assert expected


def test_layers_give_the_same_in_small_slices(monkeypatch):
    monkeypatch.setattr(layer_engine, "_MOVES_AT_ONCE", 64)
    monkeypatch.setattr(layer_engine, "_MOVES_IN_A_LISTING_BATCH", 64)
    assert_matches(length_engines(7, 2, 4)[0], by_length(7, 2, 4), 4)


@pytest.mark.parametrize(("most", "kept"), [(8, 8_000_000), (2, 20_000)])
def test_cached_extensions_change_no_value(most, kept, monkeypatch):
    monkeypatch.setattr(prefixes, "_MOST_JOINED", most)
    monkeypatch.setattr(prefixes, "_BYTES_KEPT", kept)
    layers, tables = digit_engines((8, 7, 9, 1, 2) * 2 + (0, 9), 4, 10, True)
    expected = list(layers.values())
    assert len(expected) > 1000
    assert list(tables.values()) == expected
    assert list(tables.values(1000)) == expected[1000:]


@pytest.mark.parametrize("limb", [2**30, 2**4])
def test_many_tables_rank_as_the_layers_do(limb, monkeypatch):
    monkeypatch.setattr(ranking, "_LARGEST_QUICK_DIVISOR", limb)
    monkeypatch.setattr(ranking, "_TABLES_FOR_FLOATS", 0)
    layers, tables = digit_engines((8, 7, 9, 1, 2) * 6, 4, 10, True)
    generator = random.Random(limb)
    for index in (generator.randrange(layers.count()) for _ in range(5)):
        # The first product with a prefix, and the one before it, are where rounding would show.
        digits = digits_of(layers.value_at(index), 10, 30)
        edge = next(
            place
            for place in range(index, -1, -1)
            if not place or digits_of(layers.value_at(place - 1), 10, 30)[:26] != digits[:26]
        )
        for each in {index, edge, max(0, edge - 1)}:
            assert tables.value_at(each) == layers.value_at(each)
            assert tables.rank(digits_of(layers.value_at(each), 10, 30)) == each


def test_an_index_at_the_edge_of_a_huge_branch():
    found = same_digits("87912" * 40)
    assert found.count() > 2**256
    # Listing, which uses no counts, finds the least product that starts with 9.
    ordering = digit_engines((8, 7, 9, 1, 2) * 40, 4, 10, True)[1]._ordering
    nine = next(i for i, each in enumerate(ordering.columns) if (each.d, each.carry_out) == (9, 0))
    with Meter("") as meter:
        tree = PrefixTree(ordering, meter)
        least = next(
            prefixes.ExtensionCache(tree.extensions_of).products(
                0, 10, tree.resuming_at([nine]), meter
            )
        )
    edge = found.index(Permutiple(least, 4))
    assert (found[edge - 1].digits[0], found[edge].value) == (8, least)


@pytest.mark.parametrize(("n", "base"), [(3, 6), (4, 8), (5, 10), (4, 12), (6, 12), (8, 16)])
@pytest.mark.parametrize("zeros", [True, False])
def test_the_shift_finds_the_least_product(n, base, zeros, monkeypatch):
    monkeypatch.setattr(choice, "_STATES_FOR_A_CYCLE", 0)
    machine, found = Machine([n], base), []
    for length in range(2, 9):
        layers = LayerEngine(ComputedSpace(machine, length), leading_zeros=zeros)
        found += (least := list(islice(filter(None, layers.values()), 1)))
        assert choice.least_by_shift(machine, length, leading_zeros=zeros) == least
    assert found


def test_a_search_that_runs_out_of_memory_leaves_the_race_to_the_other():
    def greedy():
        yield 1
        raise LimitError("memory")

    def patient():
        yield 1000
        return "done"

    assert finish(first_to_finish(greedy(), patient()), "") == "done"
    with pytest.raises(LimitError, match="memory"):
        finish(first_to_finish(greedy(), greedy()), "")


def test_a_listing_can_change_engine_halfway(monkeypatch):
    expected = sorted(m.permutiple.value for c in conjugacy_classes("87912" * 2) for m in c)
    monkeypatch.setattr(choice, "_FEW_STATES", 0)
    monkeypatch.setattr(
        choice, "choose_by_cost", lambda space, program, by_tables, **_: by_tables()
    )
    monkeypatch.setattr(layer_engine, "_MOVES_IN_A_LISTING_BATCH", 8)
    for taken in (1, 100, 363):
        found = same_digits("87912" * 2)
        tables = found._engine._contenders[0]
        found._engine._contenders = [Contender(lambda: (10**6 for _ in range(99)))]
        values = found.values()
        first = list(islice(values, taken))
        found._engine._contenders = [tables]
        assert found.count() == 363
        assert first + list(values) == expected


@pytest.mark.parametrize("seed", range(sample_count(40)))
def test_integer_points_against_exhaustive_search(seed):
    generator = random.Random(seed)
    bounds = generator.choices(range(4), k=5)
    rows = [[1] * 5] + [generator.choices(range(-2, 3), k=5) for _ in range(2)]
    totals = [generator.randint(2, 5), generator.randint(-2, 2), 0]
    equations = [
        LinearEquation({i: a for i, a in enumerate(row) if a}, total)
        for row, total in zip(rows, totals, strict=True)
    ]
    found = [tuple(x) for batch in results(integer_points(equations, bounds), "") for x in batch]
    assert sorted(found) == [
        x
        for x in product(*(range(bound + 1) for bound in bounds))
        if totals == [sum(a * each for a, each in zip(row, x, strict=True)) for row in rows]
    ]
