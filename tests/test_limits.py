"""Long numbers, large bases, and the work budget."""

import pickle
import sys
import tracemalloc
from itertools import count, islice

import pytest
import sympy
from reference import BASE_MILLION, MILLION, multiplicand_of

from permutiple_sym import (
    LimitError,
    Permutiple,
    PermutipleError,
    candidates,
    carry_graph,
    conjugacy_classes,
    cyclic_numbers,
    explain,
    multipliers,
    palintiples,
    psi,
    same_digits,
    smallest,
    verify,
    with_digits,
    with_length,
    work_budget,
)

TOO_HARD = with_digits(range(36), 17, base=36)


def test_more_digits_than_python_converts_to_text():
    size = 20_000  # Python stops at 4,300
    setting = getattr(sys, "get_int_max_str_digits", lambda: None)()
    p = Permutiple("87912" * (size // 5))
    assert p.value == 87912 * (10**size - 1) // 99999
    assert Permutiple(p.value, 4) == Permutiple.parse(str(p)) == eval(repr(p)) == p
    assert Permutiple.parse(sympy.latex(p)) == pickle.loads(pickle.dumps(p)) == p
    certificate = verify(p)
    assert certificate
    assert len(str(certificate)) < 5000
    assert len(str(certificate.checks[0].statement)) > 2 * size
    assert setting == getattr(sys, "get_int_max_str_digits", lambda: None)()


def test_depth_does_not_recurse():
    p = Permutiple("8712" + "0" * 2996)
    assert conjugacy_classes(p)[0][0].permutiple == p
    assert same_digits(p)[same_digits(p).index(p)] == p
    assert palintiples(3000, 4)[-1].digits == (8, 7, *[9] * 2996, 1, 2)
    assert str(with_length(3000, 9)[0].multiplicand) == "1" + "0" * 2997 + "89"


def test_base_one_million():
    p = Permutiple.parse(BASE_MILLION)
    assert multipliers(p.digits * 50, base=MILLION) == (MILLION - 1,)
    assert verify(p)
    assert p in same_digits(p)
    assert {m.permutiple for each in conjugacy_classes(p) for m in each} == set(same_digits(p))
    assert multiplicand_of(smallest(2, base=MILLION).digits, 2, MILLION)


@pytest.mark.parametrize(
    "call",
    [
        lambda: Permutiple("1" * 100_001, 2),
        lambda: Permutiple("1" * 10**7, 2),
        lambda: Permutiple(1 << 10**8, 2),
        lambda: Permutiple(count(), 2),
        lambda: with_length(5, 4, base=10**30),
        lambda: with_length(10**9, 2),
        lambda: palintiples(10**30, 4),
        lambda: psi(10**9),
        lambda: carry_graph(5000, base=MILLION),
    ],
)
def test_size_limits_raise_at_the_call(call):
    with pytest.raises(LimitError, match="past the limit"):
        call()


@pytest.mark.parametrize(
    "call",
    [
        TOO_HARD.count,
        with_length(1000, 7).count,
        with_length(5, 999_999, base=MILLION).count,
        with_length(100_000, 10**8, base=10**9).count,
        with_digits(range(20_000), 9999, base=20_000).count,
        cyclic_numbers(20_000, 2).count,
        lambda: smallest(700, base=1000),
        lambda: candidates(TOO_HARD[0]).count(),
    ],
)
def test_hard_work_ends_in_an_error_that_says_how_to_go_on(call):
    with work_budget(0.02), pytest.raises(LimitError, match=r"work_budget\(.*--budget"):
        call()


def test_raising_the_budget_lets_the_same_set_finish():
    found = with_length(12, 3)
    with work_budget(0.001), pytest.raises(LimitError):
        found.count()
    assert found.count() == 4388498


@pytest.mark.parametrize("factor", [0, -1, True, "10", float("nan"), float("inf")])
def test_bad_budgets(factor):
    with pytest.raises(PermutipleError, match="positive multiple"), work_budget(factor):
        pass


def test_a_set_too_hard_to_count_still_starts_and_prints():
    assert multiplicand_of(TOO_HARD[0].digits, 17, 36)
    with work_budget(0.2):
        assert str(TOO_HARD[0]) in repr(TOO_HARD)
        assert "There may be more" in repr(conjugacy_classes(TOO_HARD[0]))
        assert "at least" in str(explain(TOO_HARD[0]))


def test_len_points_to_count():
    with pytest.raises(OverflowError, match=r"\.count\(\)"):
        len(same_digits("87912" * 20))


def test_streaming_holds_no_more_as_it_goes():
    values = with_length(14, 2).values()
    tracemalloc.start()
    try:
        peaks = []
        for amount in (30_000, 300_000):
            tracemalloc.reset_peak()
            assert sum(1 for _ in islice(values, amount)) == amount
            peaks.append(tracemalloc.get_traced_memory()[1])
    finally:
        tracemalloc.stop()
    assert peaks[1] < peaks[0] + 20 * amount // 3
