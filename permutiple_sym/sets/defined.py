"""The set that every constructor returns, with how its arguments are read and described."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cached_property, partial
from itertools import islice
from typing import SupportsIndex

from sympy.combinatorics import Permutation

from ..errors import LimitError, PermutipleError, WrongTypeError
from ..limits import if_quick
from ..notation.blocks import Inline, math
from ..numerals.arguments import (
    Multiplier,
    MultiplierLike,
    as_base,
    as_length,
    as_multiplier,
    shown,
    shown_ratio,
)
from ..numerals.radix import Digits
from ..numerals.typed_numerals import as_written
from ..permutiple import Permutiple, with_sigma
from ..search.engine import Engine
from .interface import PermutipleSet, Shape


class DefinedSet(PermutipleSet):
    """A set given by a description, a test of membership and an engine.

    The ``recipe`` is the public call that makes the set, with every option spelled out. It is
    the set's identity and its pickle. Where several σ fit a member, ``sigma`` picks one.
    """

    def __init__(
        self,
        shape: Shape,
        *,
        description: Callable[[], list[Inline]],
        admits: Callable[[Permutiple], bool],
        engine: Callable[[], Engine],
        recipe: partial[PermutipleSet],
        sigma: Callable[[Permutiple], Permutation] | None = None,
    ) -> None:
        self._shape, self._words, self._test = shape, description, admits
        self._build_engine, self._recipe, self._sigma = engine, recipe, sigma

    @cached_property
    def _engine(self) -> Engine:
        return self._build_engine()

    def _count(self) -> int:
        return self._engine.count()

    def _values_from(self, start: int) -> Iterator[int]:
        return self._engine.values(start)

    def _value_at(self, index: int) -> int:
        return self._engine.value_at(index)

    def _pick(self, index: int) -> int:
        return self._engine.pick(index)

    def _admits(self, p: Permutiple) -> bool:
        return self._test(p)

    def _rank(self, p: Permutiple) -> int:
        return self._engine.rank(p.digits)

    def _description(self) -> list[Inline]:
        return self._words()

    def _member(self, value: int) -> Permutiple:
        p = super()._member(value)
        return p if self._sigma is None else with_sigma(p, self._sigma(p))

    def _why_empty(self) -> str | None:
        forbids_zeros = self._recipe.keywords.get("leading_zeros") is False
        if forbids_zeros and if_quick(lambda: bool(self._recipe(leading_zeros=True))):
            return "It is empty only for want of leading zeros; admit them to find members."
        return None

    def __reduce__(self) -> tuple[partial[PermutipleSet], tuple[()]]:
        return self._recipe, ()

    def __eq__(self, other: object) -> bool:
        return self._call == other._call if isinstance(other, DefinedSet) else super().__eq__(other)

    def __hash__(self) -> int:
        return hash(self._call)

    @property
    def _call(self) -> tuple[object, ...]:
        return self._recipe.func, *self._recipe.args, *sorted(self._recipe.keywords.items())


# The terms on which a set is asked for, read in one way for every kind of set.


_MOST_FURTHER = 1000


def as_shape(length: SupportsIndex, multiplier: MultiplierLike, base: SupportsIndex) -> Shape:
    """Check the three arguments that most sets take."""
    return Shape(as_length(length), as_multiplier(multiplier), as_base(base))


def as_also(also: Iterable[MultiplierLike], first: Multiplier) -> tuple[Multiplier, ...]:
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


def has_no_leading_zero(p: Permutiple) -> bool:
    """Tell whether the multiplicand, and so the product, starts with a nonzero digit."""
    return p.multiplicand_digits[0] != 0


# The words in which a set says what it is.


_LONGEST_SPELLED = 40
_KINDS_NAMED = 16


def describe(
    subject: list[Inline], shape: Shape, *, leading_zeros: bool, also: Sequence[Multiplier] = ()
) -> list[Inline]:
    """Follow a subject with the multipliers, the base and the rule for leading zeros."""
    rule = "leading zeros admitted" if leading_zeros else "no leading zeros"
    further = f", also {' and '.join(map(shown_ratio, also))}" if also else ""
    multipliers = f"multiplier {shown_ratio(shape.multiplier)}{further}"
    return [*subject, f" ({multipliers}, base {shape.base}, {rule})"]


def of_length(kind: str, length: int) -> list[Inline]:
    """Name the numbers of one kind and length."""
    return [f"{kind} of {length} {'digits' if length > 1 else 'digit'}"]


def of_digits(digits: Digits) -> list[Inline]:
    """Name the permutiples with given digits, by their counts when they are many."""
    if len(digits) <= _LONGEST_SPELLED:
        return ["Permutiples with the digits ", math(",".join(map(str, sorted(digits))))]
    counts = sorted(Counter(digits).items())
    listed = ", ".join(f"{times} of digit {digit}" for digit, times in counts[:_KINDS_NAMED])
    more = f" and {len(counts) - _KINDS_NAMED} other kinds" if len(counts) > _KINDS_NAMED else ""
    return [f"Permutiples with {listed}{more}"]
