"""The mathematics of a family that repeats one digit x, such as 87 9{k} 12 = 4 * 21 9{k} 78.

Suppose that the column (x, x) takes in and gives out the same carry c. It is then a *loop*: it can
be taken out of a permutiple, or put in wherever the carry is c, and a permutiple is left. Take all
the loops out of a class, and what remains is its *core*. Each other column uses up one of the
digits that are not x, so there are only finitely many cores, whatever k is.

For 87 9{k} 12 the loop is 4·9 + 3 = 39, at the carry 3. One core is that of 8712 = 4 * 2178, which
has the carry 3 in two places. So k loops can be shared between them in k + 1 ways, and these give
the products 87 9{i} 1 9{k-i} 2.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from math import comb

from ..errors import LimitError, NotDefinedError
from ..limits import MAX_LENGTH, Meter
from ..numerals.arguments import require_small
from ..numerals.radix import brief, in_words
from ..parametric import ParametricPermutiple, family_claim, member_at
from ..permutiple import Permutiple
from ..prover.arithmetic import MAX_SYMBOLS, Polynomial, constant, ring_of, value_at
from ..prover.conditions import Condition, Solutions, at_least
from ..prover.signs import implied
from ..search.circuits import circuits, is_connected
from ..search.machine import Column, ColumnTable, column, columns_among, on_closed_walks
from ..search.work import Stream, as_steps
from ..symbolic.claims import SymbolicClaim
from ..symbolic.columns import pattern_columns
from ..symbolic.patterns import Pattern, blocks_in, counted, digits_in, length_of, repeated
from ..symbolic.writing import written_entries
from .matchings import count_members_of, own_table

_NAMES_FOR_RUNS = "ijlmpqrs"
_STEPS_FOR_A_TERM = 10


@dataclass(frozen=True, eq=False)
class RepeatedDigit:
    """The digits of a family that repeats one of them. Building it refuses any other family."""

    family: ParametricPermutiple

    def __post_init__(self) -> None:
        _require_one_repeated_digit(self.claim)

    @property
    def claim(self) -> SymbolicClaim:
        """The known family's parts."""
        return family_claim(self.family)

    @cached_property
    def x(self) -> int:
        """The repeated digit."""
        [digit] = _repeated_digits(self.claim)
        return int(constant(digit))

    @cached_property
    def n(self) -> int:
        """The multiplier."""
        return int(constant(self.claim.p))

    @cached_property
    def b(self) -> int:
        """The base."""
        return int(constant(self.claim.base))

    @cached_property
    def _counts(self) -> dict[int, Polynomial]:
        ring = self.claim.base.ring
        counts = {self.x: ring.zero}
        for digit, times in counted(_longer_numeral(self.claim), ring.one):
            value = int(constant(digit))
            counts[value] = counts.get(value, ring.zero) + times
        return counts

    @property
    def copies(self) -> Polynomial:
        """How often x occurs in all, in the blocks and outside them."""
        return self._counts[self.x]

    @cached_property
    def others(self) -> Counter[int]:
        """How often each of the other digits occurs."""
        return Counter(
            {d: int(constant(times)) for d, times in self._counts.items() if d != self.x}
        )

    @cached_property
    def loop(self) -> Column | None:
        """The column (x, x), if it is a loop. It always is if x can repeat without bound."""
        own = column(self.x, self.x, self.n, self.b)
        return own if own.carry_in == own.carry_out < self.n else None

    @property
    def most_in_a_core(self) -> int:
        """A bound on the copies of x that a core can use.

        With m other digits, a core pairs at most m copies of x with another digit. If (x, x) is no
        loop, it stays in the core. It then cannot follow itself, so it occurs at most once for each
        of the at most 2m other columns, which makes 3m copies in all.
        """
        return self.others.total() * (1 if self.loop else 3)

    def values(self, *further: Condition) -> Solutions:
        """Return the values of the symbol that the family allows, and any further conditions."""
        return Solutions([*self.claim.conditions, *further], (0,), 0)

    def core_of(self, p: Permutiple) -> Core:
        """Take the loops out of a permutiple with these digits."""
        return Core(
            self, {used: times for used, times in own_table(p).items() if used != self.loop}
        )

    def own_core(self) -> Core:
        """Return the core of the known family.

        Its blocks may stand at different places in the two numerals, and then its shortest members
        can have other columns than the rest. So a member with a long run is taken, if there is one.
        If every member is too long to write out, the blocks are lined up instead.
        """
        chosen = None
        for value in self.values():
            if chosen is not None and self.claim.length_at((value,)) > MAX_LENGTH:
                break
            chosen = value
            if value_at(self.copies, (value,)) > 2 * self.most_in_a_core:
                break
        assert chosen is not None
        if self.claim.length_at((chosen,)) > MAX_LENGTH and (
            lined_up := pattern_columns(self.claim)
        ):
            columns = (Column(*(int(constant(part)) for part in used)) for used in lined_up)
            return Core(self, Counter(used for used in columns if used != self.loop))
        return self.core_of(member_at(self.family, (chosen,)))

    def cores(self) -> Stream[Core]:
        """Yield every core that has members at some allowed value, by the numeric method.

        One search finds them all. It is given as many copies of x as a core can use, and a spare
        column (x, x) from carry 0 to carry 0, which takes up the copies that a core leaves over.
        """
        from ..search.tables.finding import each_table, for_digits  # these load NumPy

        counts = self.others + Counter({self.x: self.most_in_a_core})
        allowed = yield from as_steps(columns_among(list(counts), self.n, self.b))
        spare = Column(self.x, self.x, 0, 0)
        columns = [*(used for used in on_closed_walks(allowed) if used != self.loop), spare]
        program = for_digits(lambda used: (used.d, used.q), columns, counts, balanced=True)
        for cost, tables in each_table(program):
            trimmed = ({x: times for x, times in table.items() if x != spare} for table in tables)
            found = (Core(self, table) for table in trimmed if is_connected(table))
            yield cost, [core for core in found if core.values]


@dataclass(frozen=True, eq=False)
class Core:
    """The columns of a class, without its loops."""

    digits: RepeatedDigit
    table: ColumnTable

    @cached_property
    def runs(self) -> int:
        """The number of places at which a loop can be put, which is the same in every ordering."""
        if (loop := self.digits.loop) is None:
            return 0
        # A loop fits just before each column that takes in the loop's carry. If that carry is 0,
        # a loop also fits after the top column, which gives out 0.
        inner = sum(times for used, times in self.table.items() if used.carry_in == loop.carry_in)
        return inner + (loop.carry_in == 0)

    @cached_property
    def loops(self) -> Polynomial:
        """The number of loops in a member: the copies of x that the core does not use."""
        used = sum(times for own, times in self.table.items() if own.d == self.digits.x)
        return self.digits.copies - used

    @cached_property
    def values(self) -> Solutions:
        """The allowed values at which the class has members."""
        zero = self.loops.ring.zero
        return self.digits.values(Condition(self.loops, ">=" if self.runs else "==", zero))

    @cached_property
    def conditions(self) -> tuple[Condition, ...]:
        """The values at which the class has members, as conditions such as k >= 1."""
        return tuple(self.values.described(self.loops.ring.gens[0]))

    @cached_property
    def orderings(self) -> int:
        """The number of ways to chain the columns, by the BEST theorem."""
        return count_members_of(self.table)

    @cached_property
    def size(self) -> Polynomial:
        """The number of members: for each ordering, the ways to share the loops among the runs."""
        return _shares(self.loops, self.runs) * self.orderings

    def size_at(self, value: int) -> int:
        """Return the number of members at one value, which is 0 where the class has none."""
        loops = int(value_at(self.loops, (value,)))
        if loops < 0 or not self.runs:
            return 0 if loops else self.orderings
        return self.orderings * comb(loops + self.runs - 1, self.runs - 1)

    def table_at(self, value: int) -> ColumnTable:
        """Put the loops back, for a value at which the class has members."""
        loops, loop = int(value_at(self.loops, (value,))), self.digits.loop
        return {**self.table, loop: loops} if loop and loops else self.table

    def each_ordering(self) -> Iterator[list[Column]]:
        """Yield the ways to chain the columns, each from the top down."""
        columns = sorted(Counter(self.table).elements())
        for positions in circuits(columns, distinguish_repeats=False):
            yield [columns[position] for position in reversed(positions)]

    @property
    def has_too_many_runs(self) -> bool:
        """Whether its families would have too many symbols. The last run's length needs none."""
        return self.runs > MAX_SYMBOLS

    def claim_for(self, ordering: Sequence[Column]) -> SymbolicClaim:
        """Return the family of one ordering, which has a run of x wherever a loop can be put."""
        known, loop = self.digits.claim, self.digits.loop
        ring = ring_of(known.symbols, self._names_for_runs())
        own = known._replace(conditions=self.conditions).with_polynomials(
            lambda x: x.set_ring(ring)
        )
        lengths = [ring(symbol) for symbol in ring.symbols if symbol not in known.symbols]
        loops = self.loops.set_ring(ring)
        runs = (repeated((ring(self.digits.x),), t) for t in [*lengths, loops - sum(lengths)])

        def run_at(carry: int) -> Pattern:
            return next(runs) if loop and carry == loop.carry_in else ()

        # With no place for a loop, an empty run in front keeps the symbol in the printed equation.
        product = multiplicand = run_at(0) if self.runs else next(runs)
        for used in ordering:
            run = run_at(used.carry_in)
            product += (ring(used.d), *run)
            multiplicand += (ring(used.q), *run)
        conditions = [*own.conditions, *(at_least(length, 0) for length in lengths)]
        conditions += [Condition(sum(lengths), "<=", loops)] if lengths else []
        return own._replace(
            product=product, multiplicand=multiplicand, conditions=tuple(conditions)
        )

    def _names_for_runs(self) -> list[str]:
        """Name the length of each run but the last, which takes the loops that are left."""
        if self.has_too_many_runs:
            raise LimitError(
                f"each family of this class has {self.runs} runs of {self.digits.x}, and so is "
                f"past the limit of {MAX_SYMBOLS} symbols; .size still counts its members, and "
                ".at(...) lists them at one value"
            )
        [taken] = self.digits.claim.symbols
        return [name for name in _NAMES_FOR_RUNS if name != taken.name][: max(self.runs - 1, 0)]


@lru_cache(maxsize=1024)
def _shares(loops: Polynomial, runs: int) -> Polynomial:
    """Count the ways to share some loops among the runs: C(loops + runs - 1, runs - 1)."""
    ways = loops.ring.one
    with Meter("finding the size of a class") as meter:
        for i in range(1, runs):
            meter.spend(_STEPS_FOR_A_TERM * len(ways) * len(loops))
            ways = (ways * (loops + i)).quo_ground(i)
    return ways


def _repeated_digits(claim: SymbolicClaim) -> list[Polynomial]:
    blocks = blocks_in(claim.product + claim.multiplicand)
    return list(dict.fromkeys(digit for block in blocks for digit in digits_in(block.block)))


def _longer_numeral(claim: SymbolicClaim) -> Pattern:
    """Return the numeral that shows every digit. The other may leave out leading zeros."""
    own, other = (length_of(numeral, claim.base.ring) for numeral in claim.numerals)
    if implied(at_least(own, other), claim.conditions):
        return claim.product
    if implied(at_least(other, own), claim.conditions):
        return claim.multiplicand
    raise _refusal(
        "one length for both numerals, but each is the longer one at some values",
        "write out the leading zeros",
    )


def _require_one_repeated_digit(claim: SymbolicClaim) -> None:
    if not all(part.is_ground for part in (claim.base, claim.p, claim.r, *claim.digits)):
        raise _refusal(
            "numbers for the base, the multiplier and the digits, as they decide the classes",
            "fix those symbols with .at(...)",
        )
    for block in blocks_in(claim.product + claim.multiplicand):
        if len(set(digits_in(block.block))) > 1:
            raise _refusal(
                f"a block of one digit, not {brief(written_entries(block.block).text)}, since a "
                "longer block can give a count that is no polynomial: 8712 written k times gives "
                "2, 18, 200, 2450, ... permutiples"
            )
    if len(repeated_digits := _repeated_digits(claim)) > 1:
        raise _refusal(
            f"one repeated digit, not {in_words(sorted(map(str, repeated_digits)))}, since two "
            "could pair with each other any number of times"
        )
    if len(claim.symbols) > 1:
        raise _refusal(
            f"one symbol, and this has {len(claim.symbols)}",
            f"fix the others, as in .at({claim.symbols[-1]}=...)",
        )
    instead = "same_digits on a member from .at(...)"
    require_small(
        claim.multiplier_at((0,)), int(constant(claim.base)), "the paper's method", instead
    )
    _longer_numeral(claim)


def _refusal(need: str, advice: str = "choose a member with .at(...)") -> NotDefinedError:
    return NotDefinedError(f"the method for a family with a block needs {need}; {advice}")
