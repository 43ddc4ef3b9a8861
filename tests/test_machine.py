"""Every engine on every kind of machine, against exhaustive search."""

import ast
import random
from collections import Counter, defaultdict
from fractions import Fraction
from itertools import combinations

import numpy as np
import pytest
import sympy
from reference import ROOT, by_digits, by_length, carries_of, digits_of, multiplicand_of, value

from permutiple_sym import (
    cyclic_numbers,
    palintiple_generating_function,
    palintiples,
    rho,
    with_carries,
    with_digits,
    with_length,
    work_budget,
)
from permutiple_sym.search import choice as several
from permutiple_sym.search import states as given_length
from permutiple_sym.search.engine import WithoutZero, by_trial
from permutiple_sym.search.layers import LayerEngine
from permutiple_sym.search.machine import Machine
from permutiple_sym.search.states import ComputedSpace, DigitSpace, ListedSpace
from permutiple_sym.search.tables import finding as equations
from permutiple_sym.search.tables import solver
from permutiple_sym.search.tables.finding import tables_of_length
from permutiple_sym.search.tables.orderings import AnyCarries
from permutiple_sym.search.tables.table_engine import TableEngine
from permutiple_sym.search.work import finish

LENGTHS = {2: 10, 3: 7, 4: 6, 5: 5, 6: 5, 7: 4, 8: 4, 9: 4, 10: 4, 12: 3, 15: 3, 20: 3}


def random_cases(count, seed, multipliers):
    """Return (length, multipliers, base) with members, from pairs of rearranged numbers."""
    generator, cases = random.Random(seed), set()
    while len(cases) < count:
        base = generator.choice(list(LENGTHS))
        length = LENGTHS[base] - generator.randrange(2)
        digits = generator.choices(range(base), k=length)
        numbers = sorted({value(generator.sample(digits, length), base) for _ in range(30)} - {0})
        ratios = sorted(Fraction(each, numbers[0]) for each in numbers[1:])
        simple = [each for each in ratios if each.numerator <= 2 * base + 4]
        if len(simple) >= multipliers:
            chosen = generator.sample(simple, multipliers)
            cases.add((length, tuple(n if n % 1 else int(n) for n in chosen), base))
    return [
        pytest.param(*case, id=" ".join(map(str, [case[0], *case[1], case[2]])))
        for case in sorted(cases)
    ]


SINGLE = random_cases(30, 1, 1)
SEVERAL = random_cases(10, 2, 2) + random_cases(4, 3, 3)
FEW_CARRIES = [(5, (2, 3), 6), (5, (3, 2, 4), 7), (5, (Fraction(3, 2), 3), 6), (6, (4, 2), 4)]
either_way = pytest.mark.parametrize("zeros", [True, False])


def assert_matches(engine, expected, base):
    values = [value(digits, base) for digits in expected]
    assert list(engine.values()) == values
    assert engine.count() == len(values)
    for index in range(0, len(values), 1 + len(values) // 4):
        assert (engine.value_at(index), engine.rank(expected[index])) == (values[index], index)
        assert list(engine.values(index)) == values[index:]


def assert_set_matches(found, expected, base):
    assert [p.digits for p in found] == expected
    assert_matches(found._engine, expected, base)


@either_way
@pytest.mark.parametrize(("length", "multipliers", "base"), SINGLE + SEVERAL)
def test_by_length(length, multipliers, base, zeros, monkeypatch):
    machine, (n, *also) = Machine(multipliers, base), multipliers
    expected = by_length(length, n, base, zeros, tuple(also))
    assert expected or not zeros
    found = with_length(length, n, base=base, leading_zeros=zeros, also=also)
    assert_set_matches(found, expected, base)

    monkeypatch.setattr(given_length, "_MOVES_KEPT", 0)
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
    program = equations.for_digits(machine.digits, columns, counts, balanced=True)
    tables = finish(equations.all_tables(program), "")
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
    program = equations.for_length(machine.digits, finish(machine.columns(), ""), length)
    tables = finish(solver.solved(program, leading_zeros=zeros), "")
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
        several._by_filtering(machine, length, zeros),
        several._by_listing(layers, length, base),
    ):
        engine = finish(search, "")
        assert_matches(WithoutZero(engine) if zeros else engine, expected, base)


def test_random_digits_and_multipliers_which_mostly_give_nothing():
    generator, members = random.Random(4), 0
    for _ in range(400):
        base, r = generator.randint(2, 7), generator.randint(1, 4)
        n, *also = (
            Fraction(generator.randint(r + 1, 12), r) for _ in range(generator.randint(1, 2))
        )
        digits = generator.choices(range(base), k=generator.randint(1, 6))
        expected = by_digits(digits, n, base, also=also)
        assert [p.digits for p in with_digits(digits, n, base=base, also=also)] == expected
        members += len(expected)
    assert members > 20


@pytest.mark.parametrize(("length", "multipliers", "base"), SINGLE)
def test_with_carries(length, multipliers, base):
    [n], groups = multipliers, defaultdict(list)
    for digits in by_length(length, n, base, True):
        groups[carries_of(multiplicand_of(digits, n, base), n, base)].append(digits)
    for carries, expected in sorted(groups.items(), key=lambda item: -len(item[1]))[:3]:
        assert_set_matches(with_carries(carries, n, base=base), expected, base)


def by_ratio(length, base, rearrangements):
    """Try every number, and sort it by its ratio to each of its smaller rearrangements."""
    found = defaultdict(set)
    for number in range(base**length):
        digits = digits_of(number, base, length)
        for other in rearrangements(digits):
            if 0 < value(other, base) < number:
                found[Fraction(number, value(other, base))].add(digits)
    simplest = sorted(found, key=lambda n: (n.numerator, n.denominator))
    return {n: sorted(found[n]) for n in simplest[:8] + simplest[8 :: len(simplest) // 4 + 1]}


def admitted(members, n, base, zeros):
    return [each for each in members if zeros or multiplicand_of(each, n, base)[0]]


@either_way
@pytest.mark.parametrize(
    ("length", "base"), [(9, 2), (6, 3), (5, 4), (4, 6), (4, 10), (3, 12), (2, 40)]
)
def test_palintiples(length, base, zeros):
    x = sympy.Symbol("x")
    for n, members in by_ratio(length, base, lambda digits: [digits[::-1]]).items():
        expected = admitted(members, n, base, zeros)
        found = palintiples(length, n, base=base, leading_zeros=zeros)
        assert_set_matches(found, expected, base)
        assert all(p.sigma == rho(length) for p in found)
        if n.numerator < 8:
            function = palintiple_generating_function(n, base=base, leading_zeros=zeros)
            above, below = (sympy.Poly(each, x) for each in sympy.fraction(function))
            series = above * below.invert(sympy.Poly(x ** (length + 1)))
            assert (series.nth(0), series.nth(1), series.nth(length)) == (0, 0, len(expected))


@either_way
@pytest.mark.parametrize(("length", "base"), [(8, 2), (6, 3), (4, 5), (4, 6), (3, 10), (2, 30)])
def test_cyclic_numbers(length, base, zeros):
    def rotations(digits):
        return [digits[s:] + digits[:s] for s in range(length)]

    for n, members in by_ratio(length, base, rotations).items():
        expected = admitted(members, n, base, zeros)
        found = cyclic_numbers(length, n, base=base, leading_zeros=zeros)
        assert_set_matches(found, expected, base)
        for p in found:
            least = rotations(p.digits).index(p.multiplicand_digits)
            assert p.sigma.array_form == [(j - least) % length for j in range(length)]
        for shift in (1, 2, -1, -2):
            fitting = [
                each
                for each in expected
                if rotations(each)[shift % length] == multiplicand_of(each, n, base)
            ]
            found = cyclic_numbers(length, n, base=base, shift=shift, leading_zeros=zeros)
            assert_set_matches(found, fitting, base)
            assert all(p.sigma(shift % length) == 0 for p in found)


def test_carries_past_64_bits():
    n = 10**25  # a shift by 25 places
    expected = [digits_of(n * q, 10, 27) for q in range(1, 100)]
    assert_set_matches(with_length(27, n, leading_zeros=True), expected, 10)
    assert_set_matches(with_length(27, n, leading_zeros=True, also=[10]), expected, 10)
    assert list(with_digits("12" + "0" * 25, n).values()) == [12 * n, 21 * n]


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


def test_several_multipliers_find_each_pair_of_142857():
    for n, other in combinations(range(2, 7), 2):
        assert 142857 * n in with_length(6, n, also=[other])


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


def test_products_of_digits_pass_32_bits():
    with work_budget(10):
        assert with_length(3, 47896, base=48206).count() == 2
