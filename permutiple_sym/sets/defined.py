"""What defines a set: the `Definition` of its kind, and its arguments, read in one way for all."""

from collections.abc import Callable, Iterable
from functools import partial
from itertools import islice
from typing import Any, NamedTuple, SupportsIndex, TypeVar

from sympy.combinatorics import Permutation

from ..errors import LimitError, PermutipleError, WrongTypeError
from ..limits import MAX_LENGTH
from ..notation.blocks import Inline
from ..numerals.arguments import (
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
from ..numerals.radix import Digits
from ..permutiple import Permutiple
from ..search.engine import Engine
from ..search.machine import Machine
from ..search.merging import SortedRun
from ..search.work import Work
from ..syntax.typed_numerals import as_written
from .interface import PermutipleSet, Scope

T = TypeVar("T", bound=Multiplier)


Lengths = SupportsIndex | Iterable[SupportsIndex] | None
Multipliers = MultiplierLike | Iterable[MultiplierLike] | None

_MOST_FURTHER = 1000
_MOST_LISTED = MAX_LENGTH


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
        Takes a product's number of digits, and bounds the leading zeros that it can need to be a
        member. Past that bound, one more zero does not change whether it is one.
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
    found = [read(entry) for entry in islice(given, _MOST_LISTED + 1)]
    if len(found) > _MOST_LISTED:
        raise LimitError(f"the {noun} are past the limit of {_MOST_LISTED:,}")
    return tuple(sorted(set(found)))


def call_for(
    function: Callable[..., PermutipleSet], scope: Scope, first: object = None, /, **options: object
) -> partial[PermutipleSet]:
    """Return the public call for a scope. Its first argument is ``first``, or else the length."""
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
    further = [as_multiplier(multiplier) for multiplier in islice(also, _MOST_FURTHER + 1)]
    if len(further) > _MOST_FURTHER:
        raise LimitError(f"also is past the limit of {_MOST_FURTHER:,} multipliers")
    return tuple(sorted(set(further) - {first}))


def as_carries(carries: Iterable[SupportsIndex], n: Multiplier) -> Digits:
    """Check that the carries end in 0 and obey Theorem 2, and return them in written order."""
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
