"""Picks the engine for an input with one multiplier.

Where the shape of the input does not settle which engine is cheapest, they are raced. With equal
shares of the work, a race of two costs at most twice the better one.
"""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from fractions import Fraction
from functools import cached_property, partial
from itertools import pairwise
from math import prod

from ..errors import LimitError
from ..limits import Cost, refusal, steps_allowed
from ..numerals.radix import Digits
from .dense import DenseEngine, forecast
from .engine import (
    COUNTING,
    RANKING,
    Contender,
    Empty,
    Engine,
    Listed,
    Race,
    WithoutZero,
    by_trial,
    listed,
)
from .layers import LayerEngine
from .machine import Column, Machine
from .permuted import DiagramEngine, by_carry_halves, by_multiplicands
from .states import ComputedSpace, DigitSpace, ListedSpace
from .tables import solver
from .tables.finding import (
    ColumnTables,
    Program,
    estimate,
    for_carries,
    for_digits,
    for_length,
    gathered,
    tables_of_length,
)
from .tables.orderings import AnyCarries, GivenCarries
from .tables.table_engine import TableEngine
from .work import Work, finish, first_to_finish, within

# Within these sizes the layers are known to be quick.
_FEW_STATES = 2**11
_SMALL_BASE, _SHORT = 16, 10
# And with so few sequences of carries, the cycles are.
_FEW_CYCLES = 2**8


def by_digits(digits: Digits, machine: Machine, *, leading_zeros: bool) -> Engine:
    """Choose for given digits."""
    counts = Counter(sorted(digits))

    def by_columns() -> Work[Engine]:
        columns = yield from machine.columns(counts)
        if not columns:
            return Empty()
        space = DigitSpace(machine, columns, counts)
        layers = LayerEngine(space, leading_zeros=leading_zeros)
        if machine.is_narrow and prod(times + 1 for times in counts.values()) <= _FEW_STATES:
            return layers
        program = partial(for_digits, machine.digits, columns, counts, balanced=True)

        def by_tables() -> Work[Engine]:
            tables = yield from gathered(program())
            return any_carries(tables, machine, len(digits), leading_zeros)

        solve = partial(cheapest, space, program, by_tables, leading_zeros=leading_zeros)
        return Race([Contender(solve)], scout=layers.batches)

    if machine.is_narrow:
        return finish(by_columns(), COUNTING)
    trial = by_trial(machine, len(digits), digits, leading_zeros=leading_zeros)
    return finish(first_to_finish(by_columns(), trial), COUNTING)


def by_length(length: int, machine: Machine, *, leading_zeros: bool) -> Engine:
    """Choose for a given length. With leading zeros, zero itself is the first product."""
    trial = partial(by_trial, machine, length, leading_zeros=leading_zeros)
    engine = partial(LayerEngine, leading_zeros=leading_zeros)

    def by_cycles() -> Work[Engine]:
        tables = yield from tables_of_length(machine, length)
        return any_carries(tables, machine, length, leading_zeros)

    is_small = machine.is_narrow and machine.base <= _SMALL_BASE and length <= _SHORT
    if not is_small and machine.first.span ** min(length, 64) <= _FEW_CYCLES:
        return finish(by_cycles(), COUNTING)
    layers = engine(ComputedSpace(machine, length))
    if is_small:
        return layers

    contenders = [Contender(by_cycles), Contender(layers.solve)]
    if not machine.is_narrow:
        contenders.append(Contender(trial))
    hashed = ComputedSpace(machine, length, hashed=True)
    return Race(contenders, scout=(engine(hashed) if hashed.is_hashed else layers).batches)


def by_carries(carries: Digits, machine: Machine) -> Engine:
    """Choose for given carries."""
    if not any(carries):
        return Empty()
    tables = finish(tables_with_carries(carries, machine), COUNTING)
    return TableEngine(GivenCarries(tables, machine, carries))


def tables_with_carries(carries: Digits, machine: Machine) -> Work[ColumnTables]:
    """Race the two ways to list the tables whose columns pass on these carries."""
    steps = Counter((carry_in, carry_out) for carry_out, carry_in in pairwise((0, *carries)))
    ratio, b = machine.first, machine.base

    def by_equations() -> Work[ColumnTables]:
        yield 5 * len(steps) * (b // ratio.p + 1)
        columns = sorted(each for step in steps for each in ratio.between(*step, b))
        columns = yield from _on_digit_cycles(columns)
        return (yield from gathered(for_carries(columns, steps)))

    def by_cycles() -> Work[ColumnTables]:
        columns, rows = yield from tables_of_length(machine, len(carries))
        for step, times in steps.items():
            members = [(each.carry_in, each.carry_out) == step for each in columns]
            rows = rows[rows[:, members].sum(axis=1) == times]
        return ColumnTables(columns, rows)

    return first_to_finish(by_equations(), by_cycles())


def any_carries(tables: ColumnTables, machine: Machine, length: int, leading_zeros: bool) -> Engine:
    """Return the engine for every ordering of some tables."""
    if not len(tables.rows):
        return Empty()
    return TableEngine(AnyCarries(tables, machine, length, leading_zeros=leading_zeros))


def _on_digit_cycles(columns: Sequence[Column]) -> Work[list[Column]]:
    """Drop columns with a digit that only one of the two numbers could have."""
    while True:
        yield len(columns)
        shared = {each.d for each in columns} & {each.q for each in columns}
        kept = [each for each in columns if each.d in shared and each.q in shared]
        if len(kept) == len(columns):
            return kept
        columns = kept


# Picks the engine for several multipliers at once.
#
# Each further multiplier makes products and tables rarer, and the layers' keys longer. So the more
# there are, the more of the work goes to the searches that do well when there is little to find.


def several_by_digits(digits: Digits, machine: Machine, *, leading_zeros: bool) -> Engine:
    """Choose for given digits."""
    counts = Counter(sorted(digits))

    def by_columns() -> Work[Engine]:
        columns = yield from machine.columns(counts)
        if not columns:
            return Empty()
        layers = LayerEngine(DigitSpace(machine, columns, counts), leading_zeros=leading_zeros)
        program = for_digits(machine.digits, columns, counts, balanced=True)
        return _race(
            machine, len(digits), program, [Contender(layers.solve)], layers, leading_zeros
        )

    trial = by_trial(machine, len(digits), digits, leading_zeros=leading_zeros)
    return finish(first_to_finish(by_columns(), trial), COUNTING)


def several_by_length(length: int, machine: Machine, *, leading_zeros: bool) -> Engine:
    """Choose for a given length. With leading zeros, zero itself is the first product."""
    # Only sifting costs no more in a larger base.
    share = 1 + machine.base // (length * min(ratio.span for ratio in machine.ratios))
    sifting = Contender(partial(_by_sifting, machine, length, leading_zeros), share**2)

    def by_columns() -> Work[Engine]:
        columns = yield from machine.columns()
        exact, hashed = (
            ListedSpace(machine, columns, length, hashed=each) for each in (False, True)
        )
        layers = scout = LayerEngine(exact, leading_zeros=leading_zeros)
        contenders = [Contender(layers.solve), sifting]
        if hashed.is_hashed:
            scout = LayerEngine(hashed, leading_zeros=leading_zeros)
            listing = partial(_by_listing, scout, length, machine.base)
            contenders.append(Contender(listing, share=len(machine.ratios) ** 2))
        program = for_length(machine.digits, columns, length)
        return _race(machine, length, program, contenders, scout, leading_zeros)

    trial = by_trial(machine, length, leading_zeros=leading_zeros)
    return finish(
        first_to_finish(by_columns(), trial, sifting.solve(), shares=(1, 1, sifting.share)),
        COUNTING,
    )


def _race(
    machine: Machine,
    length: int,
    program: Program,
    others: Sequence[Contender],
    scout: LayerEngine,
    leading_zeros: bool,
) -> Race:
    """Race other searches against each way to list the tables that solve an integer program."""

    def by_tables(solve: Callable[[Program], Work[ColumnTables]]) -> Work[Engine]:
        return any_carries((yield from solve(program)), machine, length, leading_zeros)

    contenders = [Contender(partial(by_tables, gathered)), *others]
    if not solver.is_installed():
        return Race(contenders, scout=scout.batches, is_open=True, advice=f". {solver.ADVICE}")
    solve = partial(solver.solved, leading_zeros=leading_zeros)
    contenders.append(Contender(partial(by_tables, solve), share=len(machine.ratios) ** 3))
    return Race(contenders, scout=scout.batches, is_open=True)


def _by_listing(hashed: LayerEngine, length: int, base: int) -> Work[Engine]:
    """Join hashed layers in the middle, and count by listing, which confirms each product."""
    yield from hashed.solve()
    return (yield from listed(hashed.batches(), length, base))


def _by_sifting(machine: Machine, length: int, leading_zeros: bool) -> Work[Engine]:
    """Test the permutiples of the simplest multiplier, which in a large base are few."""
    p, r = min(machine.ratios, key=lambda ratio: ratio.span)
    alone = Machine([Fraction(p, r)], machine.base)
    engine = any_carries((yield from tables_of_length(alone, length)), alone, length, leading_zeros)
    yield engine.count() * (20 + 3 * length)
    tried = (each // p * r for each in engine.values())
    kept = [each for each in tried if machine.rearranges(each, length)]
    return Listed([each // machine.first.r * machine.first.p for each in kept], machine.base)


# Orders the engines for one multiplier and given digits, by what each is expected to cost.
#
# The dense layers' cost follows from their sizes. That of the tables and of the sparse layers is
# only estimated, so they run under a limit, with the dense layers to fall back on.


# An estimate this many times the budget is not worth putting to the test.
_HOPELESS = 10
# A budget that is asked for leaves room for an estimate to be this many times too low.
_MARGIN = 2
# One part in this many of the budget is set aside for making the estimates.
_PARTS = 10


def cheapest(
    space: DigitSpace,
    program: Callable[[], Program],
    by_tables: Callable[[], Work[Engine]],
    *,
    leading_zeros: bool,
) -> Work[Engine]:
    """Return an engine that is ready to count, or raise `LimitError` with the budget needed."""
    allowed, needs = steps_allowed(), []

    def attempts() -> Work[Engine | None]:
        layers = LayerEngine(space, leading_zeros=leading_zeros)
        for_layers = yield from layers.estimate(_HOPELESS * allowed)
        for_tables = yield from estimate(program())
        if not for_tables.fits():
            needs.append(Cost(_MARGIN * for_tables.steps, _MARGIN * for_tables.size))

        def by_racing() -> Work[Engine]:
            return first_to_finish(by_tables(), layers.solve())

        is_worth_racing = (
            for_tables.fits(_HOPELESS) or _after_merging(space, for_layers) < _HOPELESS * allowed
        )
        if sizes := forecast(space.machine, space.columns, space.counts):
            needs.append(Cost(sizes.steps * _PARTS // (_PARTS - 1) + 1, sizes.to_count.most))
            spare = allowed - allowed // _PARTS - sizes.steps
            if spare >= 0 and Cost(0, sizes.to_count.least).fits():
                rival = layers.solve if for_layers < for_tables.steps else by_tables
                is_promising = min(for_layers, for_tables.steps) < sizes.steps
                if is_promising and (won := (yield from within(min(sizes.steps, spare), rival()))):
                    return won
                dense = DenseEngine(space, sizes, leading_zeros=leading_zeros)
                if (yield from within(allowed, dense.solve())):
                    return _CountedDensely(dense, by_racing) if is_worth_racing else dense

        return (yield from by_racing()) if is_worth_racing else None

    if engine := (yield from within(allowed, attempts())):
        return engine
    raise refusal(COUNTING, min(needs, key=Cost.budget, default=None))


class _CountedDensely(Engine):
    """The dense layers, with the other engines to index by if keeping every layer is too dear."""

    def __init__(self, dense: DenseEngine, others: Callable[[], Work[Engine]]) -> None:
        self._dense, self._others = dense, others

    @cached_property
    def _indexer(self) -> Engine:
        try:
            return self._dense.indexed()
        except LimitError as refused:
            reason = str(refused)  # its traceback would keep the abandoned layers in memory
        with suppress(LimitError):
            return finish(self._others(), RANKING)
        raise LimitError(reason)

    def count(self) -> int:
        return self._dense.count()

    def values(self, start: int = 0) -> Iterator[int]:
        return self._indexer.values(start) if start else self._dense.values()

    def rank(self, digits: Digits) -> int:
        return self._indexer.rank(digits)

    def value_at(self, index: int) -> int:
        return self._indexer.value_at(index)

    def pick(self, index: int) -> int:
        return self._indexer.pick(index)


def _after_merging(space: DigitSpace, steps: int) -> int:
    """Lower the sparse layers' estimate where it is known to be far too high.

    If the multiplier divides the base, one number's digits nearly fix the other's, so there may be
    as few states as one number has sub-multisets.
    """
    if space.machine.base % space.machine.first.p:
        return steps
    return min(steps, prod(times + 1 for times in space.counts.values()))


# The race between the searches for a given σ. Each suits one range of sizes.


def engine_for_permutation(
    images: Sequence[int], machine: Machine, *, leading_zeros: bool
) -> Engine:
    """Return an engine for the products whose multiplicand has digit σ(j) in place j."""
    (p, r), b = machine.first, machine.base
    is_identity = all(j == image for j, image in enumerate(images))
    if is_identity or (machine.needs_leading_zeros and not leading_zeros):
        return Empty()
    least = 1 if leading_zeros else -(-(b ** (len(images) - 1)) * p // r)
    race = first_to_finish(
        _by_diagram(images, machine, leading_zeros),
        _listed_from(by_carry_halves(images, machine), least, b),
        _listed_from(by_multiplicands(images, machine), least, b),
    )
    return finish(race, COUNTING)


def _by_diagram(images: Sequence[int], machine: Machine, leading_zeros: bool) -> Work[Engine]:
    from .joins import build_diagram  # deferred: it needs NumPy

    diagram = yield from build_diagram(images, machine, leading_zeros=leading_zeros)
    engine = DiagramEngine(diagram, machine.base)
    return WithoutZero(engine) if leading_zeros else engine


def _listed_from(search: Work[list[int]], least: int, base: int) -> Work[Engine]:
    products = yield from search
    return Listed(sorted(each for each in products if each >= least), base)
