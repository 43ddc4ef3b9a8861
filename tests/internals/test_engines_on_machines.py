"""Every engine on every kind of machine, against exhaustive search."""

import ast
from collections import Counter
from fractions import Fraction

import numpy as np
import pytest
from reference import (
    ROOT,
    by_length,
    digits_of,
    value,
)
from search_cases import SEVERAL, SINGLE, assert_set_matches, either_way

from permutiple_sym import (
    with_digits,
    with_length,
)
from permutiple_sym.search import choice, states
from permutiple_sym.search.engine import WithoutZero, by_trial
from permutiple_sym.search.layers import LayerEngine
from permutiple_sym.search.machine import Machine
from permutiple_sym.search.states import ComputedSpace, DigitSpace, ListedSpace
from permutiple_sym.search.tables import finding, solver
from permutiple_sym.search.tables.finding import tables_of_length
from permutiple_sym.search.tables.orderings import AnyCarries
from permutiple_sym.search.tables.table_engine import TableEngine
from permutiple_sym.search.work import finish

FEW_CARRIES = [(5, (2, 3), 6), (5, (3, 2, 4), 7), (5, (Fraction(3, 2), 3), 6), (6, (4, 2), 4)]


def assert_matches(engine, expected, base):
    values = [value(digits, base) for digits in expected]
    assert list(engine.values()) == values
    assert engine.count() == len(values)
    for index in range(0, len(values), 1 + len(values) // 4):
        assert (engine.value_at(index), engine.rank(expected[index])) == (values[index], index)
        assert list(engine.values(index)) == values[index:]


@either_way
@pytest.mark.parametrize(("length", "multipliers", "base"), SINGLE + SEVERAL)
def test_by_length(length, multipliers, base, zeros, monkeypatch):
    machine, (n, *also) = Machine(multipliers, base), multipliers
    expected = by_length(length, n, base, zeros, tuple(also))
    assert expected or not zeros
    found = with_length(length, n, base=base, leading_zeros=zeros, also=also)
    assert_set_matches(found, expected, base)

    monkeypatch.setattr(states, "_MOVES_KEPT", 0)
    columns = finish(machine.columns(), "")
    spaces = [ListedSpace(machine, columns, length)]
    spaces += [] if also else [ComputedSpace(machine, length)]
    engines = [LayerEngine(space, leading_zeros=zeros) for space in spaces]
    engines.append(finish(by_trial(machine, length, leading_zeros=zeros), ""))
    if not also and machine.first.span ** min(length, base) < 700 and length < 8:
        tables = finish(tables_of_length(machine, length), "")
        engines.append(TableEngine(AnyCarries(tables, machine, length, leading_zeros=zeros)))
    for engine in engines:
        assert_matches(WithoutZero(engine) if zeros else engine, expected, base)


@either_way
@pytest.mark.parametrize(("length", "multipliers", "base"), SINGLE + SEVERAL)
def test_by_digits(length, multipliers, base, zeros):
    machine, (n, *also) = Machine(multipliers, base), multipliers
    members = by_length(length, n, base, True, tuple(also))
    [(digits, _)] = Counter(tuple(sorted(each)) for each in members).most_common(1)
    expected = [
        each
        for each in by_length(length, n, base, zeros, tuple(also))
        if tuple(sorted(each)) == digits
    ]
    found = with_digits(digits, n, base=base, leading_zeros=zeros, also=also)
    assert_set_matches(found, expected, base)

    counts, columns = Counter(digits), finish(machine.columns(digits), "")
    program = finding.for_digits(machine.digits, columns, counts, balanced=True)
    tables = finish(finding.all_tables(program), "")
    for engine in (
        LayerEngine(DigitSpace(machine, columns, counts), leading_zeros=zeros),
        TableEngine(AnyCarries(tables, machine, length, leading_zeros=zeros)),
        finish(by_trial(machine, length, digits, leading_zeros=zeros), ""),
    ):
        assert_matches(engine, expected, base)


@either_way
@pytest.mark.parametrize(("length", "multipliers", "base"), FEW_CARRIES)
def test_the_solver(length, multipliers, base, zeros):
    pytest.importorskip("ortools")
    machine, (n, *also) = Machine(multipliers, base), multipliers
    program = finding.for_length(machine.digits, finish(machine.columns(), ""), length)
    tables = finish(solver.find_tables(program, leading_zeros=zeros), "")
    engine = TableEngine(AnyCarries(tables, machine, length, leading_zeros=zeros))
    expected = by_length(length, n, base, zeros, tuple(also))
    assert_matches(WithoutZero(engine) if zeros else engine, expected, base)


@either_way
@pytest.mark.parametrize(("length", "multipliers", "base"), FEW_CARRIES)
def test_filtering_and_listing(length, multipliers, base, zeros):
    machine, (n, *also) = Machine(multipliers, base), multipliers
    expected = by_length(length, n, base, zeros, tuple(also))
    assert expected or max(multipliers) >= base
    layers = LayerEngine(
        ListedSpace(machine, finish(machine.columns(), ""), length), leading_zeros=zeros
    )
    for search in (
        choice._by_filtering(machine, length, zeros),
        choice._by_listing(layers, length, base),
    ):
        engine = finish(search, "")
        assert_matches(WithoutZero(engine) if zeros else engine, expected, base)


@pytest.mark.parametrize("n", [10**25 + 3, Fraction(10**25 + 3, 6 * 10**24)])
def test_layers_step_through_carries_past_64_bits(n):
    machine = Machine([n], 10)
    space = ComputedSpace(machine, 40)
    upper = np.array([space.top], space.key_dtype)
    for column in machine.walk(digits_of(987654321 * n.numerator, 10, 40)):
        assert (
            n.numerator * column.q + column.carry_in
            == n.denominator * column.d + 10 * column.carry_out
        )
        steps = space.down(upper)
        lower = steps.keys[steps.labels == space.label(column)]
        assert len(lower) == 1
        assert upper[0] in space.up(lower)[1].tolist()
        upper = lower


def test_layers_follow_a_product_whose_digits_multiply_past_32_bits():
    # In base 2n + 1, the digits (2n - 1, 1) are n times (1, 2n - 1).
    machine = Machine([50_000], 100_001)
    space = ComputedSpace(machine, 2)
    upper = np.array([space.top], space.key_dtype)
    for column in machine.walk((99_999, 1)):
        moves = space.down(upper)
        lower = moves.keys[moves.labels == space.label(column)]
        assert upper[0] in space.up(lower)[1].tolist()
        upper = lower
    assert upper.tolist() == [space.bottom]


def test_every_array_names_its_type():
    """NumPy before 2 has a default integer of 32 bits on Windows."""
    # The number of arguments up to and including the type.
    makers = {"array": 2, "asarray": 2, "zeros": 2, "ones": 2, "empty": 2, "full": 3, "arange": 4}
    calls = [
        (f"{path.name}:{node.lineno}", node)
        for path in (ROOT / "permutiple_sym").rglob("*.py")
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8")))
        if isinstance(node, ast.Call)
        and ast.unparse(node.func).removeprefix("np.") in makers
        and isinstance(node.func, ast.Attribute)
    ]
    assert len(calls) > 20
    assert [
        place
        for place, call in calls
        if len(call.args) < makers[call.func.attr] and "dtype" not in {k.arg for k in call.keywords}
    ] == []
