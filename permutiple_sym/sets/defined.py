"""The set for one length and multiplier, and how every set's arguments are read and described."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cached_property, partial
from itertools import islice, repeat
from typing import Any, NamedTuple, SupportsIndex, TypeVar

from sympy.combinatorics import Permutation

from ..errors import LimitError, PermutipleError, WrongTypeError
from ..limits import MAX_LENGTH, if_quick
from ..notation.blocks import Inline, math
from ..numerals.arguments import (
    LeadingZeros,
    Multiplier,
    MultiplierLike,
    as_base,
    as_flag,
    as_leading_zeros,
    as_length,
    as_literal,
    as_multiplier,
    shown,
    shown_ratio,
)
from ..numerals.radix import Digits, padded_digits
from ..numerals.typed_numerals import as_written
from ..permutiple import Permutiple, from_digits, with_sigma
from ..search.engine import Engine
from ..search.machine import Machine, may_lead
from ..search.merging import Key, SortedRun
from ..search.work import Work
from .interface import PermutipleSet, Scope, Shape, read_as, shape_of
from .slices import slice_of

T = TypeVar("T", bound=Multiplier)


class Definition(NamedTuple):
    """What makes one kind of set, whatever its scope.

    Attributes
    ----------
    subject
        Names the members.
    recipe
        Gives the public call that makes the set, with every option spelled out. It is the set's
        identity and its pickle.
    engine
        Makes the engine for one length and multiplier, given ``leading_zeros`` too.
    admits
        Any further test of membership, such as having the given digits.
    sigma
        Picks a member's σ, where several fit.
    also
        The further multipliers.
    every_multiplier
        Finds the members of one length for all whole multipliers.
    exists
        Tells whether a multiplier has a member of any length, or gives None if it cannot.
    obstacle
        Says why, when no multiplier has one.
    lengths
        Gives the ascending lengths at which a multiplier may have members, if not all of them.
    padding
        Bounds the leading zeros that a product of so many digits needs to be a member. Past that
        bound, one more zero does not change whether it is one.
    """

    subject: Callable[[Scope], list[Inline]]
    recipe: Callable[[Scope], partial[PermutipleSet]]
    engine: Callable[..., Engine]
    admits: Callable[[Permutiple], bool] = lambda p: True
    sigma: Callable[[Permutiple], Permutation] | None = None
    also: tuple[Multiplier, ...] = ()
    every_multiplier: Callable[[int], Work[list[SortedRun]]] | None = None
    exists: Callable[[Machine], bool | None] = lambda machine: None
    obstacle: str = ""
    lengths: Callable[[Machine], Iterable[int]] | None = None
    padding: Callable[[int], int] = lambda digits: 0


class RecipeSet(PermutipleSet):
    """A set that a public call made, and so is equal to any that the same call makes."""

    def __init__(self, scope: Scope, definition: Definition) -> None:
        self._scope, self._definition = scope, definition

    @cached_property
    def _recipe(self) -> partial[PermutipleSet]:
        return self._definition.recipe(self._scope)

    def _machine_for(self, n: Multiplier) -> Machine:
        return Machine([n, *(each for each in self._definition.also if each != n)], self.base)

    def _sliced(self, key: slice) -> PermutipleSet:
        return slice_of(self, key)

    def _description(self) -> list[Inline]:
        return _describe(self._definition.subject(self._scope), self._scope, self._definition.also)

    def _wants_leading_zeros(self) -> bool:
        if self._scope.leading_zeros:
            return False
        return bool(if_quick(lambda: bool(self._recipe(leading_zeros=True))))

    def __reduce__(self) -> tuple[partial[PermutipleSet], tuple[()]]:
        return self._recipe, ()

    def __eq__(self, other: object) -> bool:
        return self._call == other._call if isinstance(other, RecipeSet) else super().__eq__(other)

    def __hash__(self) -> int:
        return hash(self._call)

    @property
    def _call(self) -> tuple[object, ...]:
        return self._recipe.func, *self._recipe.args, *sorted(self._recipe.keywords.items())


class SingleEngineSet(RecipeSet):
    """A set with one length and one multiplier, which an engine answers for."""

    def __init__(self, scope: Scope, definition: Definition) -> None:
        super().__init__(scope, definition)
        assert scope.length is not None
        assert scope.multiplier is not None
        self._shape = Shape(scope.length, scope.multiplier, scope.base)

    @cached_property
    def _engine(self) -> Engine:
        length, n, _ = self._shape
        zeros = self._scope.leading_zeros
        return self._definition.engine(length, self._machine_for(n), leading_zeros=zeros)

    def _finite_count(self) -> int:
        return self._engine.count()

    def _keys_from(self, start: int) -> Iterator[Key]:
        length, n, _ = self._shape
        return zip(repeat(length), self._engine.values(start), repeat(n))

    def _key_at(self, index: int) -> Key:
        return self._shape.length, self._engine.value_at(index), self._shape.multiplier

    def _pick(self, index: int) -> Key:
        return self._shape.length, self._engine.pick(index), self._shape.multiplier

    def _admits(self, p: Permutiple) -> bool:
        length, n, _ = self._shape
        starts = p.digits[0], p.multiplicand_digits[0]
        if shape_of(p) != self._shape or not may_lead(*starts, self._scope.leading_zeros):
            return False
        if self._definition.also and not self._machine_for(n).rearranges(p.multiplicand, length):
            return False
        return self._definition.admits(p)

    def _with_product(self, digits: Digits) -> Iterator[list[Permutiple]]:
        p = read_as(self._shape, digits)
        if p is not None and self._admits(p):
            yield [p]

    def _rank(self, p: Permutiple) -> int:
        return self._engine.rank(p.digits)

    def _member(self, key: Key) -> Permutiple:
        length, product, n = key
        p = from_digits(padded_digits(product, self.base, length), n, self.base)
        sigma = self._definition.sigma
        return p if sigma is None else with_sigma(p, sigma(p))


# The terms on which a set is asked for, read in one way for every kind of set.


Lengths = SupportsIndex | Iterable[SupportsIndex] | None
Multipliers = MultiplierLike | Iterable[MultiplierLike] | None

_MOST_FURTHER = 1000
_MOST_LISTED = MAX_LENGTH


def as_scope(
    length: Lengths,
    multiplier: Multipliers,
    base: SupportsIndex,
    leading_zeros: object,
    beyond_base: object = False,
) -> Scope:
    """Check the arguments that most sets take."""
    lengths = None if length is None else _one_or_several(length, as_length, "lengths")
    multipliers = None
    if multiplier is not None:
        multipliers = _one_or_several(multiplier, as_multiplier, "multipliers")
    b, zeros = as_base(base), as_leading_zeros(leading_zeros)
    if as_flag(beyond_base, "beyond_base"):
        if multipliers is not None:
            raise PermutipleError(
                "beyond_base covers every whole multiplier, so give no multiplier"
            )
        return Scope(lengths, None, b, zeros or "multiplicand")
    if multipliers is None:
        if b > _MOST_LISTED:
            raise LimitError(f"above base {_MOST_LISTED:,} the multipliers are too many; give one")
        multipliers = tuple(range(2, b))
    return Scope(lengths, multipliers, b, zeros)


def _one_or_several(given: Any, read: Callable[[Any], T], noun: str) -> tuple[T, ...]:
    is_scalar = isinstance(given, str | bytes) or getattr(given, "ndim", None) == 0
    if is_scalar or not isinstance(given, Iterable):
        return (read(given),)
    found = [read(each) for each in islice(given, _MOST_LISTED + 1)]
    if len(found) > _MOST_LISTED:
        raise LimitError(f"the {noun} are past the limit of {_MOST_LISTED:,}")
    return tuple(sorted(set(found)))


def call_for(
    function: Callable[..., PermutipleSet], scope: Scope, first: object = None, /, **options: object
) -> partial[PermutipleSet]:
    """Return the call that asks for a scope. Its first argument is the length, unless given."""
    multipliers = None if scope.multipliers is None else as_literals(scope.multipliers)
    if multipliers is None:
        options["beyond_base"] = True
    return partial(
        function,
        (scope.length or scope.lengths) if first is None else first,
        as_literal(scope.multiplier) if scope.multiplier else multipliers,
        base=scope.base,
        leading_zeros=scope.leading_zeros,
        **options,
    )


def as_literals(multipliers: Iterable[Multiplier]) -> tuple[int | str, ...]:
    """Return multipliers as a recipe holds them."""
    return tuple(map(as_literal, multipliers))


def as_also(also: Iterable[MultiplierLike], first: Multiplier | None) -> tuple[Multiplier, ...]:
    """Return the further multipliers in ascending order, without repeats or the first one."""
    given: object = also
    if isinstance(given, str | bytes) or not isinstance(given, Iterable):
        raise WrongTypeError(
            f"also must be a list of multipliers, such as [3] or [3, '5/2'], "
            f"not {type(also).__name__}"
        )
    further = [as_multiplier(each) for each in islice(also, _MOST_FURTHER + 1)]
    if len(further) > _MOST_FURTHER:
        raise LimitError(f"also is past the limit of {_MOST_FURTHER:,} multipliers")
    return tuple(sorted(set(further) - {first}))


def as_carries(carries: Iterable[SupportsIndex], n: Multiplier) -> Digits:
    """Return carries as written, once they meet Theorem 2."""
    given = as_written(carries, "a carry")
    as_length(len(given), "the number of carries")
    if given[-1] != 0:
        raise PermutipleError(
            "the last carry must be 0: carries are written (c_k, ..., c_0), and c_0 is always 0"
        )
    least, most = 1 - n.denominator, n.numerator - 1
    for carry in (min(given), max(given)):
        if not least <= carry <= most:
            raise PermutipleError(
                f"by Theorem 2 a carry is from {shown(least)} to {shown(most)} "
                f"for multiplier {shown_ratio(n)}, not {shown(carry)}"
            )
    return given


# The words in which a set says what it is.


LENGTHENS = "a multiplier from the base upward makes every number longer"

_LONGEST_SPELLED = 40
_KINDS_NAMED = 16
_NUMBERS_NAMED = 8
_RULES: dict[LeadingZeros, str] = {
    False: "no leading zeros",
    True: "leading zeros admitted",
    "multiplicand": "leading zeros in the multiplicand only",
}


def _describe(subject: list[Inline], scope: Scope, also: Sequence[Multiplier]) -> list[Inline]:
    """Follow a subject with the multipliers, the base and the rule for leading zeros."""
    if scope.multipliers is None:
        multipliers = "every whole multiplier"
    elif scope.multipliers:
        noun = "multiplier" if scope.multiplier else "multipliers"
        multipliers = f"{noun} {_listed(scope.multipliers)}"
    else:
        multipliers = "no multiplier"
    further = f", also {' and '.join(map(shown_ratio, also))}" if also else ""
    return [
        *subject,
        f" ({multipliers}{further}, base {scope.base}, {_RULES[scope.leading_zeros]})",
    ]


def of_length(kind: str, scope: Scope) -> list[Inline]:
    """Name the numbers of one kind, with their lengths."""
    if not scope.lengths:
        return [f"{kind} of {'any' if scope.lengths is None else 'no'} length"]
    return [f"{kind} of {_listed(scope.lengths)} {'digit' if scope.length == 1 else 'digits'}"]


def _listed(numbers: Sequence[Multiplier]) -> str:
    """Write ascending numbers, as a range if they are one, and without the middle of many."""
    *others, last = map(shown_ratio, numbers)
    are_whole = all(isinstance(each, int) for each in numbers)
    if len(numbers) > 2 and are_whole and numbers[-1] - numbers[0] == len(others):
        return f"{others[0]} to {last}"
    if len(others) > _NUMBERS_NAMED:
        others[_NUMBERS_NAMED:] = ["..."]
    return f"{', '.join(others)} or {last}" if others else last


def of_digits(digits: Digits) -> list[Inline]:
    """Name the permutiples with given digits, by their counts when they are many."""
    if len(digits) <= _LONGEST_SPELLED:
        return ["Permutiples with the digits ", math(",".join(map(str, sorted(digits))))]
    counts = sorted(Counter(digits).items())
    listed = ", ".join(f"{times} of digit {digit}" for digit, times in counts[:_KINDS_NAMED])
    more = f" and {len(counts) - _KINDS_NAMED} other kinds" if len(counts) > _KINDS_NAMED else ""
    return [f"Permutiples with {listed}{more}"]
