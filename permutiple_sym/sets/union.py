"""The set for several lengths or multipliers, put together from the sets that have one of each."""

import heapq
from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator, Sequence
from contextlib import AbstractContextManager
from functools import cached_property, lru_cache
from itertools import accumulate, chain, groupby, takewhile

from ..errors import PermutipleError
from ..limits import MAX_LENGTH, Meter, TooLongError, one_budget
from ..notation.blocks import Block
from ..numerals.arguments import Multiplier
from ..numerals.inference import multipliers_of_product
from ..numerals.radix import Digits, pad
from ..permutiple import Permutiple, from_digits
from ..search.engine import COUNTING, LISTING, RANKING
from ..search.merging import Key, SortedRun, merge_runs, rank_among, run_of
from ..search.work import finish
from .defined import Definition
from .interface import PermutipleSet, Scope, Shape, TermOf, key_of, product_of, read_as
from .recipes import RecipeSet, SingleEngineSet

_STEPS_FOR_A_PART = 50
_STEPS_FOR_A_DIGIT = 4
_LENGTHS_KEPT = 32


def set_for(scope: Scope, definition: Definition) -> PermutipleSet:
    """Return the members of one kind within a scope."""
    return (SingleEngineSet if scope.length and scope.multiplier else UnionSet)(scope, definition)


def parts_of(found: PermutipleSet, lengths: Sequence[int] | None = None) -> list[PermutipleSet]:
    """Split a set by each length and multiplier that it lists, or by some given lengths."""
    assert isinstance(found, RecipeSet)
    scope, lengths = found._scope, lengths or found._scope.lengths
    by_length = [None] if lengths is None else [(length,) for length in lengths]
    by_multiplier = [None] if scope.multipliers is None else [(n,) for n in scope.multipliers]
    scopes = (scope._replace(lengths=k, multipliers=n) for k in by_length for n in by_multiplier)
    return [set_for(part, found._definition) for part in scopes]


class UnionSet(RecipeSet):
    """The union of several sets, one for each length and multiplier in a scope.

    A member's digits written twice over are a longer member. So with no bound on the length, the
    set is empty or endless.
    """

    def __init__(self, scope: Scope, definition: Definition) -> None:
        super().__init__(scope, definition)
        self._part = lru_cache(_LENGTHS_KEPT * scope.budgets)(self._new_part)
        self._runs = lru_cache(_LENGTHS_KEPT)(self._new_runs)
        self._counts: dict[int, int] = {}

    def _budget(self, task: str) -> AbstractContextManager[Meter]:
        """Give a call one budget for each multiplier, however many lengths it passes."""
        return one_budget(task, self._scope.budgets)

    @cached_property
    def _is_known_to_exist(self) -> bool | None:
        """Whether there is a member of any length, or None if only a search can tell."""
        if self._scope.multipliers is None:
            return True  # for example, 10 is the base times 01
        answers = set()
        with self._budget("deciding whether there is a permutiple"):
            for n in self._scope.multipliers:
                answers.add(self._definition.exists(self._machine_for(n)))
                if True in answers:
                    return True
        return None if None in answers else False

    @property
    def _is_endless(self) -> bool:
        return self._scope.lengths is None and bool(self)

    def __bool__(self) -> bool:
        known = self._is_known_to_exist if self._scope.lengths is None else None
        return super().__bool__() if known is None else known

    def _lengths(self) -> Iterator[int]:
        """Yield the lengths that may have members."""
        if self._scope.lengths is not None:
            yield from self._scope.lengths
        elif self._is_known_to_exist is not False:
            lengths: Iterable[int] = range(1, MAX_LENGTH + 1)
            if self._definition.lengths and self._scope.multipliers:
                machines = map(self._machine_for, self._scope.multipliers)
                lengths = heapq.merge(*map(self._definition.lengths, machines))
            yield from (length for length, _ in groupby(lengths))
            raise TooLongError(f"the member is past the limit of {MAX_LENGTH:,} digits")

    def _new_part(self, length: int, n: Multiplier) -> SingleEngineSet:
        scope = self._scope._replace(lengths=(length,), multipliers=(n,))
        return SingleEngineSet(scope, self._definition)

    def _new_runs(self, length: int) -> list[SortedRun]:
        multipliers = self._scope.multipliers
        with self._budget(LISTING) as meter:
            meter.spend(_STEPS_FOR_A_PART * self._scope.budgets)
            if multipliers is None:
                assert self._definition.every_multiplier is not None
                return finish(self._definition.every_multiplier(length), COUNTING)
            return [run_of(self._part(length, n)._engine, length, n) for n in multipliers]

    def _count_of(self, length: int) -> int:
        if length not in self._counts:
            self._counts[length] = sum(run.engine.count() for run in self._runs(length))
        return self._counts[length]

    def _finite_count(self) -> int:
        with self._budget(COUNTING):
            return sum(map(self._count_of, self._lengths()))

    def _count_to(self, most: int) -> int:
        return most if self._is_endless or self._locate(most - 1) else self._count()

    def _locate(self, index: int) -> tuple[int, int] | None:
        """Return a member's length and its index among that length, or None past the end."""
        with self._budget(RANKING):
            for length in self._lengths():
                if index < self._count_of(length):
                    return length, index
                index -= self._count_of(length)
        return None

    def _keys_from(self, start: int) -> Iterator[Key]:
        length = 0
        if start:
            if not (place := self._locate(start)):
                return
            length, index = place
            yield from merge_runs(self._runs(length), index)
        for _, keys in self._by_length(product_of, after=length):
            yield from keys

    def _by_length(self, term: TermOf, after: int = 0) -> Iterator[tuple[int, Iterator[Key]]]:
        """Yield each length that has members, with those in the order of a term."""
        lengths = (length for length in self._lengths() if length > after)
        while True:
            with self._budget(LISTING):
                for length in lengths:
                    keys = _in_order_of(term, self._runs(length))
                    if first := next(keys, None):
                        break
                else:
                    return
            yield length, chain([first], keys)

    def _by_length_and(self, term: TermOf) -> Iterator[Permutiple]:
        return (self._member(key) for _, keys in self._by_length(term) for key in keys)

    def _pick(self, index: int) -> Key:
        place = self._locate(index)
        assert place is not None
        length, index = place
        for run in self._runs(length):
            if index < run.engine.count():
                break
            index -= run.engine.count()
        return run.key(run.engine.pick(index))

    def _rank(self, p: Permutiple) -> int:
        length, _, n = key = key_of(p)
        with self._budget(RANKING):
            before = sum(self._counts_below(length))
            if self._scope.multiplier is not None:
                return before + self._part(length, n)._rank(p)
            return before + rank_among(self._runs(length), key)

    def _is_shorter(self, index: int, length: int) -> bool:
        with self._budget(RANKING):
            return any(total > index for total in accumulate(self._counts_below(length)))

    def _counts_below(self, length: int) -> Iterator[int]:
        return map(self._count_of, takewhile(lambda shorter: shorter < length, self._lengths()))

    def _member(self, key: Key) -> Permutiple:
        length, _, n = key
        return self._part(length, n)._member(key)

    def _admits(self, p: Permutiple) -> bool:
        length, _, n = key_of(p)
        lengths, multipliers, *_ = self._scope
        has_multiplier = isinstance(n, int) if multipliers is None else n in multipliers
        has_length = lengths is None or length in lengths
        return has_multiplier and has_length and self._part(length, n)._admits(p)

    def _with_product(self, digits: Digits) -> Iterator[list[Permutiple]]:
        lengths, multipliers, b, _ = self._scope
        # Zeros in front change neither the division nor whether the digits match.
        fitting: Sequence[Multiplier]
        if multipliers is None:
            fitting = multipliers_of_product(digits, b, beyond_base=True)
        else:
            fitting = [n for n in multipliers if read_as(Shape(len(digits), n, b), digits)]
        allowed = range(1, MAX_LENGTH + 1) if lengths is None else lengths
        with Meter("finding the member") as meter:
            for length in allowed[bisect_left(allowed, len(digits)) :] if fitting else ():
                meter.spend(_STEPS_FOR_A_DIGIT * length * len(fitting))
                padded = (from_digits(pad(digits, length), n, b) for n in fitting)
                if found := list(filter(self._admits, padded)):
                    yield found
                elif length > self._longest_with(len(digits)):
                    return

    def _longest_with(self, digits: int) -> int:
        """Bound the padded length at which a product with this many digits is first a member."""
        is_padded = self._scope.leading_zeros is True
        return digits + self._definition.padding(digits) if is_padded else digits

    def _is_in_order_of(self, term: TermOf) -> bool:
        if term is not product_of and self._scope.multiplier is None:
            return False
        return self._scope.length is not None or self._scope.leading_zeros is not True

    def _keys_by(self, term: TermOf) -> Iterator[Key]:
        if term is not product_of and (self._scope.lengths, self._scope.multipliers) == (
            None,
            None,
        ):
            raise PermutipleError(
                "with every multiplier and every length, a multiplicand can first occur after any "
                "number of zeros, so they cannot be put in order; give the lengths"
            )
        return self._across_lengths(term)

    def _across_lengths(self, term: TermOf) -> Iterator[Key]:
        """Merge the lengths, and start on each only when it could have the next term."""
        heads: list[tuple[int, Key, Iterator[Key]]] = []

        def advance(keys: Iterator[Key]) -> None:
            if key := next(keys, None):
                heapq.heappush(heads, (term(key), key, keys))

        def below(bound: int | None) -> Iterator[Key]:
            while heads and (bound is None or heads[0][0] < bound):
                _, key, keys = heapq.heappop(heads)
                yield key
                advance(keys)

        for length, keys in self._by_length(term):
            advance(keys)
            yield from below(self._least_new_term(term, length))
        yield from below(None)

    def _least_new_term(self, term: TermOf, length: int) -> int:
        """Bound from below the terms that first occur past a length."""
        _, multipliers, b, leading_zeros = self._scope
        digits = bisect_right(range(length + 1), length, 1, key=self._longest_with)
        least: int = b ** (digits - 1)
        if term is product_of or not leading_zeros:
            return least
        return least // multipliers[-1] if multipliers else 0

    def _blocks(self) -> Iterator[Block]:
        with one_budget("printing the set"):
            return iter(list(super()._blocks()))

    def _why_none(self) -> str | None:
        lengths, multipliers, *_ = self._scope
        if multipliers == ():
            return "It has no multiplier: none was given, or no whole one lies below the base."
        if lengths is None:
            return f"There is none at any length: {self._definition.obstacle}."
        return None


def _in_order_of(term: TermOf, runs: list[SortedRun]) -> Iterator[Key]:
    if term is product_of:
        return merge_runs(runs)

    def sort_run(run: SortedRun) -> Iterable[Key]:
        if run.has_one_multiplier:
            return run.keys()
        run.engine.count()  # refuses, if they are too many to sort
        return sorted(run.keys(), key=term)

    return heapq.merge(*map(sort_run, runs), key=lambda key: (term(key), key))
