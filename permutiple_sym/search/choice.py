"""Where every engine is chosen, by what a set is given: digits, a length, carries or σ.

An engine is chosen in one of three ways:

- by size, where small input is known to suit one, as in `_for_digits` and `_for_length`;
- by estimates of the costs, for given digits and one multiplier, in `choose_by_cost`;
- or by a race, in which each search has a share of the steps (see ``work``).

Each further multiplier makes products and tables rarer, and the layers' keys longer. So the more
there are, the more of a race goes to the searches that do well when there is little to find.

NumPy would add a quarter to the time that the package takes to import. So an engine that needs it
is imported by the function that chooses it.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from fractions import Fraction
from functools import cached_property, partial
from math import factorial, prod
from typing import TYPE_CHECKING, NamedTuple

from ..errors import LimitError
from ..limits import Cost, refusal, steps_allowed
from ..numerals.arguments import LeadingZeros
from ..numerals.radix import Digits
from .engine import (
    COUNTING,
    LISTING,
    RANKING,
    Empty,
    Engine,
    Listed,
    WithoutZero,
    by_trial,
    collect_products,
)
from .machine import Machine
from .merging import SortedRun, run_of
from .permuted import by_carry_halves, by_multiplicands, speed_of_carry_halves
from .race import Contender, Race
from .reversals import by_young_graph
from .rotations import CyclicEngine
from .work import Work, finish, first_to_finish, within

if TYPE_CHECKING:
    from .dense import DenseEngine, Forecast
    from .layers import LayerEngine
    from .states import DigitSpace
    from .tables.finding import ColumnTables, Program

# Within these sizes the layers are known to be quick.
_FEW_STATES = 2**11
_SMALL_BASE, _SHORT = 16, 10
# And with so few sequences of carries, the cycles are.
_FEW_CYCLES = 2**8
# Trying one cycle costs about as much as this many states of the layers.
_STATES_FOR_A_CYCLE = 8
# An engine for one multiplier costs about as much as trying this many orderings of the digits.
_ORDERINGS_FOR_A_MULTIPLIER = 100

# To filter a product is to list it, and then to compare its digits with those of other products.
_STEPS_TO_LIST_A_PRODUCT = 20
_STEPS_TO_COMPARE_A_DIGIT = 3

# An estimate this many times the budget is not worth putting to the test.
_HOPELESS = 10
# A budget that is asked for leaves room for an estimate to be this many times too low.
_MARGIN = 2
# One part in this many of the budget is set aside for making the estimates.
_PARTS_OF_A_BUDGET = 10


def engine_for_digits(digits: Digits, machine: Machine, *, leading_zeros: LeadingZeros) -> Engine:
    """Return an engine for the permutiples with these digits."""
    if not any(digits) or not machine.admits_digit_sum(sum(digits)):
        return Empty()
    if machine.needs_leading_zeros and not leading_zeros:
        return Empty()
    search = _for_digits(digits, machine, leading_zeros)
    if not machine.digits_fix_carries:
        # There may be more columns to list than multiplicands to try.
        trial = by_trial(machine, len(digits), digits, leading_zeros=leading_zeros)
        search = first_to_finish(search, trial)
    return finish(search, COUNTING)


def engine_for_length(length: int, machine: Machine, *, leading_zeros: LeadingZeros) -> Engine:
    """Return an engine for the permutiples of this length."""
    if length == 1 or (machine.needs_leading_zeros and not leading_zeros):
        return Empty()
    choose = _for_length if len(machine.ratios) == 1 else _for_length_and_several
    engine = choose(length, machine, leading_zeros)
    return WithoutZero(engine) if leading_zeros is True else engine


def engine_for_carries(carries: Digits, machine: Machine) -> Engine:
    """Return an engine for the permutiples with these carries, given as written."""
    from .tables.finding import tables_with_carries
    from .tables.orderings import GivenCarries
    from .tables.table_engine import TableEngine

    if not any(carries):
        return Empty()
    tables = finish(tables_with_carries(carries, machine), COUNTING)
    return TableEngine(GivenCarries(tables, machine, carries))


def has_carries(carries: Digits, machine: Machine) -> Work[bool]:
    """Tell whether some permutiple has these carries, given as written and not all 0."""
    from .tables.finding import tables_with_carries

    return len((yield from tables_with_carries(carries, machine)).rows) > 0


def engine_for_permutation(
    images: tuple[int, ...], machine: Machine, *, leading_zeros: LeadingZeros
) -> Engine:
    """Return an engine for the products whose multiplicand has digit σ(j) in place j."""
    length, first = len(images), images[0]
    if images == tuple(range(length)):
        return Empty()
    if images == (*range(first, length), *range(first)):
        return CyclicEngine(length, machine, length - first, leading_zeros=leading_zeros)
    if images == tuple(reversed(range(length))):
        return engine_for_reversal(length, machine, leading_zeros=leading_zeros)
    if machine.needs_leading_zeros and not leading_zeros:
        return Empty()
    least, b = machine.least_product(length, leading_zeros), machine.base
    # The search by halves of the carries is one large step, whose cost is divided by this speed.
    # The others get that much more of a share, so that the step comes no sooner for it. Otherwise
    # it could use up a budget in which the diagram would have finished.
    share = speed_of_carry_halves(length)
    race = first_to_finish(
        _by_diagram(images, machine, leading_zeros),
        _collect_at_least(by_carry_halves(images, machine), least, b),
        _collect_at_least(by_multiplicands(images, machine), least, b),
        shares=(share, 1, share),
    )
    return finish(race, COUNTING)


def engine_for_reversal(length: int, machine: Machine, *, leading_zeros: LeadingZeros) -> Engine:
    """Return an engine for the palintiples of this length."""
    search = by_young_graph(length, machine, leading_zeros)
    if not machine.digits_fix_carries:
        # There may be more carries to explore than multiplicands to try.
        trial = by_multiplicands(range(length)[::-1], machine)
        least = machine.least_product(length, leading_zeros)
        search = first_to_finish(search, _collect_at_least(trial, least, machine.base))
    return finish(search, COUNTING)


def runs_for_length(length: int, b: int, leading_zeros: LeadingZeros) -> Work[list[SortedRun]]:
    """Return the permutiples of this length, for every whole multiplier."""
    from .every_multiplier import runs_by_factors

    return runs_by_factors(length, b, leading_zeros)


def runs_for_digits(digits: Digits, b: int, leading_zeros: LeadingZeros) -> Work[list[SortedRun]]:
    """Return the permutiples with these digits, for every whole multiplier."""
    from .every_multiplier import runs_by_orderings

    counts, length = Counter(digits), len(digits)
    orderings = factorial(length) // prod(map(factorial, counts.values()))
    # The multiplicand cannot start with more zeros than there are, which bounds the multiplier.
    end = b ** (counts[0] + 1)
    if orderings < end * _ORDERINGS_FOR_A_MULTIPLIER:
        return (yield from runs_by_orderings(counts, orderings, b, leading_zeros))
    yield end * length  # a step for each digit and multiplier; each engine then pays for itself
    engine = partial(engine_for_digits, digits, leading_zeros=leading_zeros)
    return [run_of(engine(Machine([n], b)), length, n) for n in range(2, end)]


def runs_for_permutation(
    images: Sequence[int], b: int, leading_zeros: LeadingZeros
) -> Work[list[SortedRun]]:
    """Return the permutiples with this σ, for every whole multiplier."""
    from .every_multiplier import runs_by_division
    from .palintiple_ratios import runs_by_ratios

    if list(images) == sorted(images, reverse=True):
        return runs_by_ratios(len(images), b, leading_zeros)
    return runs_by_division(images, b, leading_zeros)


def least_by_shift(
    machine: Machine, length: int, *, leading_zeros: LeadingZeros
) -> list[int] | None:
    """Return a list with the least product of a length, if any, for an n that divides the base.

    None means that this shortcut does not apply, or is not the quicker way.
    """
    n, b = machine.whole, machine.base
    if not n or b % n or not 1 < b // n < n:
        return None
    cycles, states = (b // n) ** (length + 1), b ** ((length + 1) // 2)
    if _STATES_FOR_A_CYCLE * cycles > states:
        return None
    from .tables.shift import least_product

    # If the shortcut gives up, half of the budget is left for the usual way.
    search = least_product(Machine([b // n], b), length, bool(leading_zeros))
    return finish(within(steps_allowed() // 2, search), LISTING)


def _for_digits(digits: Digits, machine: Machine, leading_zeros: LeadingZeros) -> Work[Engine]:
    from .layers import LayerEngine
    from .states import DigitSpace
    from .tables.finding import all_tables, for_digits

    counts = Counter(sorted(digits))
    columns = yield from machine.columns(counts)
    if not columns:
        return Empty()
    space = DigitSpace(machine, columns, counts)
    layers = LayerEngine(space, leading_zeros=leading_zeros)
    if machine.digits_fix_carries and _submultisets(space) <= _FEW_STATES:
        return layers

    program = partial(for_digits, machine.digits, columns, counts, balanced=True)
    if len(machine.ratios) > 1:
        others = [Contender(layers.solve)]
        return _race_for_several(machine, len(digits), program(), others, layers, leading_zeros)

    def by_tables() -> Work[Engine]:
        return _by_tables(all_tables(program()), machine, len(digits), leading_zeros)

    solve = partial(choose_by_cost, space, program, by_tables, leading_zeros=leading_zeros)
    return Race([Contender(solve)], listing=layers.batches)


def _for_length(length: int, machine: Machine, leading_zeros: LeadingZeros) -> Engine:
    """Choose for one multiplier. With leading zeros, zero itself is the first product."""
    from .layers import LayerEngine
    from .states import ComputedSpace

    by_cycles = partial(_by_cycles, machine, length, leading_zeros)
    is_small = machine.digits_fix_carries and machine.base <= _SMALL_BASE and length <= _SHORT
    if not is_small and machine.first.span ** min(length, 64) <= _FEW_CYCLES:
        return finish(by_cycles(), COUNTING)
    layers = LayerEngine(ComputedSpace(machine, length), leading_zeros=leading_zeros)
    if is_small:
        return layers

    contenders = [Contender(by_cycles), Contender(layers.solve)]
    if not machine.digits_fix_carries:
        trial = partial(by_trial, machine, length, leading_zeros=leading_zeros)
        contenders.append(Contender(trial))
    hashed = ComputedSpace(machine, length, hashed=True)
    lister = LayerEngine(hashed, leading_zeros=leading_zeros) if hashed.is_hashed else layers
    return Race(contenders, listing=lister.batches)


def _for_length_and_several(length: int, machine: Machine, leading_zeros: LeadingZeros) -> Engine:
    """Choose for several multipliers. With leading zeros, zero itself is the first product."""
    from .layers import LayerEngine
    from .states import ListedSpace
    from .tables.finding import for_length

    # Only filtering costs no more in a larger base, so there it gets a larger share.
    share = 1 + machine.base // (length * min(ratio.span for ratio in machine.ratios))
    filtering = Contender(partial(_by_filtering, machine, length, leading_zeros), share**2)

    def by_columns() -> Work[Engine]:
        columns = yield from machine.columns()
        layers = LayerEngine(ListedSpace(machine, columns, length), leading_zeros=leading_zeros)
        hashed = ListedSpace(machine, columns, length, hashed=True)
        lister, others = layers, [Contender(layers.solve), filtering]
        if hashed.is_hashed:
            lister = LayerEngine(hashed, leading_zeros=leading_zeros)
            by_listing = partial(_by_listing, lister, length, machine.base)
            others.append(Contender(by_listing, share=len(machine.ratios) ** 2))
        program = for_length(machine.digits, columns, length)
        return _race_for_several(machine, length, program, others, lister, leading_zeros)

    trial = by_trial(machine, length, leading_zeros=leading_zeros)
    race = first_to_finish(by_columns(), trial, filtering.solve(), shares=(1, 1, filtering.share))
    return finish(race, COUNTING)


def _race_for_several(
    machine: Machine,
    length: int,
    program: Program,
    others: Sequence[Contender],
    lister: LayerEngine,
    leading_zeros: LeadingZeros,
) -> Race:
    """Race other searches against each way to list the tables that solve an integer program."""
    from .tables import solver
    from .tables.finding import all_tables

    def by_tables(solve: Callable[[Program], Work[ColumnTables]]) -> Work[Engine]:
        return _by_tables(solve(program), machine, length, leading_zeros)

    contenders, advice = [Contender(partial(by_tables, all_tables)), *others], ""
    if solver.is_installed():
        solve = partial(solver.find_tables, leading_zeros=leading_zeros)
        contenders.append(Contender(partial(by_tables, solve), share=len(machine.ratios) ** 3))
    else:
        advice = f". {solver.ADVICE}"
    return Race(contenders, listing=lister.batches, picks_in_order=True, advice=advice)


def _by_tables(
    search: Work[ColumnTables], machine: Machine, length: int, leading_zeros: LeadingZeros
) -> Work[Engine]:
    from .tables.table_engine import engine_for_tables

    return engine_for_tables((yield from search), machine, length, leading_zeros)


def _by_cycles(machine: Machine, length: int, leading_zeros: LeadingZeros) -> Work[Engine]:
    from .tables.finding import tables_of_length

    return _by_tables(tables_of_length(machine, length), machine, length, leading_zeros)


def _by_listing(hashed: LayerEngine, length: int, base: int) -> Work[Engine]:
    """Solve hashed layers, and count by listing, which confirms each product.

    Without OR-Tools, length 12 with the multipliers 2 to 6 needs this.
    """
    yield from hashed.solve()
    return (yield from collect_products(hashed.batches(), length, base))


def _by_filtering(machine: Machine, length: int, leading_zeros: LeadingZeros) -> Work[Engine]:
    """List the permutiples of the simplest multiplier, and test each for the others.

    In a large base they are few. Length 5, times 2 and 3, in base 100,000 needs this.
    """
    p, r = min(machine.ratios, key=lambda ratio: ratio.span)
    simplest = Machine([Fraction(p, r)], machine.base)
    # The rule "multiplicand" is about the first multiplier's product, so it is applied last.
    engine = yield from _by_cycles(simplest, length, bool(leading_zeros))
    yield engine.count() * (_STEPS_TO_LIST_A_PRODUCT + _STEPS_TO_COMPARE_A_DIGIT * length)
    tried = (product // p * r for product in engine.values())
    kept = [multiplicand for multiplicand in tried if machine.rearranges(multiplicand, length)]
    least = 0 if leading_zeros is True else machine.least_product(length, leading_zeros)
    products = (multiplicand // machine.first.r * machine.first.p for multiplicand in kept)
    return Listed([product for product in products if product >= least], machine.base)


def _by_diagram(
    images: Sequence[int], machine: Machine, leading_zeros: LeadingZeros
) -> Work[Engine]:
    from .diagrams import DiagramEngine, build_diagram

    diagram = yield from build_diagram(images, machine, leading_zeros=leading_zeros)
    engine = DiagramEngine(diagram, machine.base)
    return WithoutZero(engine) if leading_zeros is True else engine


def _collect_at_least(search: Work[list[int]], least: int, base: int) -> Work[Engine]:
    products = yield from search
    return Listed(sorted(product for product in products if product >= least), base)


def choose_by_cost(
    space: DigitSpace,
    program: Callable[[], Program],
    by_tables: Callable[[], Work[Engine]],
    *,
    leading_zeros: LeadingZeros,
) -> Work[Engine]:
    """Choose by cost for given digits and one multiplier, or raise `LimitError`.

    The costs of the layers and the tables can only be estimated, whereas the dense layers have a
    bound. With 20 million steps allowed and a bound of 15 million, 2 million are set aside for the
    estimates. That leaves 3 million for an engine that looks cheaper, before the dense layers run.

    Looking at the costs first is what refuses the digits 0..19 in base 20 with multiplier 7 at
    once, and names the budget that they need.
    """
    from .layers import LayerEngine
    from .tables.finding import estimate

    allowed = steps_allowed()
    # The costs that a refusal can quote, as they become known.
    needs: list[Cost] = []

    def estimate_and_solve() -> Work[Engine | None]:
        layers = LayerEngine(space, leading_zeros=leading_zeros)
        layer_steps = yield from layers.estimate(_HOPELESS * allowed)
        table_cost = yield from estimate(program())
        plan = _Plan(space, leading_zeros, layers, layer_steps, by_tables, table_cost)
        return (yield from plan.solve(needs))

    if engine := (yield from within(allowed, estimate_and_solve())):
        return engine
    raise refusal(COUNTING, min(needs, key=Cost.budget, default=None))


class _Plan(NamedTuple):
    """The layers and the tables for some digits, each with an estimate of its cost."""

    space: DigitSpace
    leading_zeros: LeadingZeros
    layers: LayerEngine
    layer_steps: int
    by_tables: Callable[[], Work[Engine]]
    table_cost: Cost

    def solve(self, needs: list[Cost]) -> Work[Engine | None]:
        """Rely on the dense layers if they fit, or else race the other two, or else give up."""
        from .dense import forecast

        # What a refusal quotes must be enough, so it includes the margin or the part set aside.
        if not self.table_cost.fits():
            needs.append(Cost(_MARGIN * self.table_cost.steps, _MARGIN * self.table_cost.size))
        if sizes := forecast(self.space.machine, self.space.columns, self.space.counts):
            needs.append(
                Cost(
                    sizes.steps * _PARTS_OF_A_BUDGET // (_PARTS_OF_A_BUDGET - 1) + 1,
                    sizes.to_count.most,
                )
            )
            if engine := (yield from self._backed_by_dense(sizes)):
                return engine
        return (yield from self._race()) if self._is_worth_racing() else None

    def _backed_by_dense(self, sizes: Forecast) -> Work[Engine | None]:
        """Try an engine that looks cheaper, with the steps that the dense layers can spare.

        Its estimate may be too low, but their forecast is a bound, so they are the fallback.
        """
        from .dense import DenseEngine

        allowed = steps_allowed()
        spare = allowed - allowed // _PARTS_OF_A_BUDGET - sizes.steps
        if spare < 0 or not Cost(0, sizes.to_count.least).fits():
            return None
        table_steps = self.table_cost.steps
        if min(self.layer_steps, table_steps) < sizes.steps:
            cheaper = self.layers.solve if self.layer_steps < table_steps else self.by_tables
            if engine := (yield from within(min(sizes.steps, spare), cheaper())):
                return engine
        dense = DenseEngine(self.space, sizes, leading_zeros=self.leading_zeros)
        if not (yield from within(allowed, dense.solve())):
            return None
        return _CountedDensely(dense, self._race) if self._is_worth_racing() else dense

    def _race(self) -> Work[Engine]:
        return first_to_finish(self.by_tables(), self.layers.solve())

    def _is_worth_racing(self) -> bool:
        machine, layer_steps = self.space.machine, self.layer_steps
        # If the multiplier divides the base, one number's digits nearly fix the other's. The
        # estimate is then far too high: there may be as few states as one number has sub-multisets.
        if machine.base % machine.first.p == 0:
            layer_steps = min(layer_steps, _submultisets(self.space))
        return self.table_cost.fits(_HOPELESS) or layer_steps < _HOPELESS * steps_allowed()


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


def _submultisets(space: DigitSpace) -> int:
    return prod(times + 1 for times in space.counts.values())
