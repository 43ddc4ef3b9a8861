"""The dense layers against exhaustive search and the other engines, and the plan that picks."""

import random
import re
import threading
from collections import Counter
from fractions import Fraction
from itertools import islice, permutations

import numpy as np
import pytest
from reference import digits_of, multiplicand_of, random_permutiples, sample_count, value

from permutiple_sym import LimitError, with_digits, work_budget
from permutiple_sym import limits as budget
from permutiple_sym.search import dense as dense_engine
from permutiple_sym.search import layers as layer_engine
from permutiple_sym.search.dense import DenseEngine, forecast
from permutiple_sym.search.layers import LayerEngine
from permutiple_sym.search.machine import Machine
from permutiple_sym.search.states import DigitSpace
from permutiple_sym.search.tables.finding import all_tables, for_digits
from permutiple_sym.search.tables.orderings import AnyCarries
from permutiple_sym.search.tables.table_engine import TableEngine
from permutiple_sym.search.work import finish

# The first has 40780 in the reference counts. The second suits only the dense layers.
DUODECIMAL = tuple(range(12)), 7, 12
CROWDED = "0123456789" + "012348", 7, 10


def space_of(digits, n, base):
    machine, counts = Machine([n], base), Counter(sorted(map(int, digits)))
    return DigitSpace(machine, finish(machine.columns(counts), ""), counts)


def dense(digits, n, base, zeros=True):
    space = space_of(digits, n, base)
    sizes = forecast(space.machine, space.columns, space.counts)
    return DenseEngine(space, sizes, leading_zeros=zeros)


def by_tables(digits, n, base, zeros=True):
    space = space_of(digits, n, base)
    program = for_digits(space.machine.digits, space.columns, space.counts, balanced=True)
    tables = finish(all_tables(program), "")
    return TableEngine(AnyCarries(tables, space.machine, len(digits), leading_zeros=zeros))


def every_product(digits, n, base, zeros):
    orders = set(permutations(digits))
    values = {value(order, base) for order in orders}
    products = (n * value(order, base) for order in orders if zeros or order[0])
    return sorted(int(each) for each in products if each in values)


def seeded_cases(count, seed):
    """Return digits that some multiplier rearranges: whole or not, below the base or not."""
    generator, cases = random.Random(seed), []
    while len(cases) < count:
        base = generator.randint(2, 12)
        digits = [0, *generator.choices(range(base), k=generator.randint(1, 6))]
        low, high = sorted(value(generator.sample(digits, len(digits)), base) for _ in range(2))
        if 0 < low < high and (n := Fraction(high, low)).numerator < 40:
            cases.append((tuple(digits), n, base))
    return cases


def assert_agree(first, second, length, base):
    total = first.count()
    assert total == second.count()
    for index in sorted({0, total // 3, total - 1}) if total else ():
        found = list(islice(first.values(index), 20))
        assert found == list(islice(second.values(index), 20))
        assert first.value_at(index) == second.value_at(index) == found[0]
        digits = digits_of(found[0], base, length)
        assert first.rank(digits) == second.rank(digits) == index


@pytest.mark.parametrize("zeros", [True, False])
def test_against_exhaustive_search(zeros, monkeypatch):
    # Nothing is kept from the count, so that listing and indexing each start afresh.
    monkeypatch.setattr(dense_engine, "_CELLS_WORTH_KEEPING", 0)
    cases = seeded_cases(80, seed=1) + random_permutiples(20, seed=2, longest=7)
    assert any(n.denominator > 1 for _, n, _ in cases)
    assert any(n > base for _, n, base in cases)
    for digits, n, base in cases:
        engine, expected = dense(digits, n, base, zeros), every_product(digits, n, base, zeros)
        assert engine.count() == len(expected)
        assert list(engine.values()) == expected
        for index, product in list(enumerate(expected))[:: 1 + len(expected) // 3]:
            assert list(engine.values(index)) == expected[index:]
            assert engine.rank(digits_of(product, base, len(digits))) == index


@pytest.mark.parametrize("seed", range(sample_count(8)))
def test_three_engines_agree_on_random_digits(seed):
    generator = random.Random(seed)
    while True:
        base, zeros = generator.randint(5, 12), generator.random() < 0.5
        n = generator.choice([*range(2, base), Fraction(3, 2), Fraction(5, 3)])
        digits = generator.choices(range(base), k=generator.randint(11, 14))
        space = space_of(digits, n, base)
        if space.columns and (sparse := LayerEngine(space, leading_zeros=zeros)).count():
            break
    engine = dense(digits, n, base, zeros)
    assert_agree(engine, sparse, len(digits), base)
    assert_agree(engine, by_tables(digits, n, base, zeros), len(digits), base)


def test_counts_pass_through_every_integer_type():
    digits = (0,) * 24 + (1, 2) * 16
    engine = dense(digits, 2, 3)
    assert_agree(engine, by_tables(digits, 2, 3), len(digits), 3)
    longer = (0,) * 30 + (1, 2) * 24
    engine = dense(longer, 2, 3)
    assert engine.count() > 2**64
    assert_agree(engine, by_tables(longer, 2, 3), len(longer), 3)


@pytest.mark.parametrize("bits", [8, 16, 32, 64])
@pytest.mark.parametrize("shares_a_term", [True, False])
def test_a_sum_just_past_a_type_does_not_wrap(bits, shares_a_term):
    full = dense_engine.CountMatrix(
        np.array([[2**bits - 1, 0], [0, 0]], f"uint{bits}"), 2**bits - 1
    )
    one, same = dense_engine.lowest_layer()[0, 0, 0], np.array([0, -1], np.intp)
    groups = [[full, one]] if shares_a_term else [[full], [one]]
    terms = [dense_engine._SumTerm([(block, same) for block in group], same) for group in groups]
    assert dense_engine._sum_block(terms).counts.tolist() == [[2**bits, 0], [0, 0]]


def test_threads_change_no_count_and_do_not_outlive_a_step(monkeypatch):
    monkeypatch.setattr(dense_engine, "threads", lambda: 3)
    monkeypatch.setattr(dense_engine, "_CELLS_FOR_THREADS", 0)
    monkeypatch.setattr(dense_engine, "_STEPS_AT_ONCE", 2000)
    engine, running = dense(*DUODECIMAL), threading.active_count()
    assert {threading.active_count() for _ in engine.solve()} == {running}
    assert engine.count() == 40780


def test_an_interrupted_count_starts_again(monkeypatch):
    engine, summed, calls = dense(*DUODECIMAL), dense_engine._sum_block, iter(range(10**6))

    def interrupted(terms):
        if next(calls) == 200:
            raise KeyboardInterrupt
        return summed(terms)

    monkeypatch.setattr(dense_engine, "_sum_block", interrupted)
    with pytest.raises(KeyboardInterrupt):
        engine.count()
    assert engine.count() == 40780


@pytest.mark.parametrize("case", [DUODECIMAL, CROWDED, *seeded_cases(6, seed=3)])
def test_the_forecast_is_an_upper_bound(case, monkeypatch):
    engine = dense(*case)
    # The least memory here is for the tables of moves, which are no part of the forecast.
    monkeypatch.setattr(budget, "_BYTES", max(10_000, engine.forecast.to_index.most))
    assert sum(engine._index()) <= engine.forecast.steps


def needed_budget(call):
    with pytest.raises(LimitError, match="needs a budget of about") as refused:
        call()
    return int(re.search(r"work_budget\((\d+)\)", str(refused.value))[1])


@pytest.mark.parametrize(("limit", "scaled"), [("_STEPS", 100_000), ("_BYTES", 1_000_000)])
def test_the_budget_that_a_refusal_names_is_enough(limit, scaled, monkeypatch):
    digits, n, base = CROWDED
    expected = dense(*CROWDED).count()
    found = with_digits(digits, n, base=base)
    monkeypatch.setattr(budget, limit, scaled)
    with work_budget(needed_budget(found.count)):
        assert found.count() == expected > 0


def test_an_index_may_need_more_memory_than_the_count(monkeypatch):
    monkeypatch.setattr(dense_engine, "_CELLS_WORTH_KEEPING", 0)
    monkeypatch.setattr(layer_engine, "_MOVES_IN_A_LISTING_BATCH", 256)
    monkeypatch.setattr(layer_engine, "_LARGEST_LAYER_FOR_LISTING", 1000)
    engine = dense(*DUODECIMAL)
    monkeypatch.setattr(budget, "_BYTES", engine.forecast.to_index.least - 1)
    assert engine.count() == 40780
    assert multiplicand_of(digits_of(next(engine.values()), 12, 12), 7, 12)
    with work_budget(needed_budget(lambda: engine.value_at(20_000))):
        assert engine.rank(digits_of(engine.value_at(20_000), 12, 12)) == 20_000


@pytest.mark.parametrize(
    ("digits", "n", "base"),
    [
        (range(36), 17, 36),
        (range(24), 13, 24),
        ("0123456789" * 4, 7, 10),
        ("0123456789" * 100, 2, 10),
    ],
)
def test_a_hopeless_count_is_refused_with_little_work(digits, n, base, monkeypatch):
    spent, spend = [], budget.Meter.spend
    monkeypatch.setattr(
        budget.Meter, "spend", lambda meter, steps: (spent.append(steps), spend(meter, steps))
    )
    with pytest.raises(LimitError, match=r"needs a budget of about|even at the largest"):
        with_digits(digits, n, base=base).count()
    assert sum(spent) < budget.steps_allowed() // 20


def test_indexing_and_sampling_through_the_set():
    digits, n, base = CROWDED
    found = with_digits(digits, n, base=base)
    total = found.count()
    assert isinstance(found._engine._winner._indexer, DenseEngine)
    assert [found.index(found[index]) for index in (0, total // 2, -1)] == [
        0,
        total // 2,
        total - 1,
    ]
    sample = found.sample(20, seed=1)
    assert len(set(sample)) == 20
    assert all(multiplicand_of(p.digits, n, base) for p in sample)


@pytest.mark.parametrize("is_full_size", [False, True])
def test_another_engine_indexes_where_the_dense_layers_can_only_count(is_full_size, monkeypatch):
    digits = "000" + "124578" * (5 if is_full_size else 3)
    if not is_full_size:
        monkeypatch.setattr(budget, "_BYTES", dense(digits, 5, 10).forecast.to_index.least - 1)
    found = with_digits(digits, 5)
    middle = found.count() // 2
    p = found[middle]
    assert not isinstance(found._engine._winner._indexer, DenseEngine)
    assert (sorted(p.digits), found.index(p)) == (sorted(map(int, digits)), middle)
    assert multiplicand_of(p.digits, 5, 10)
