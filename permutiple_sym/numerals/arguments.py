"""Integers, flags, bases and multipliers as arguments, each checked once and in one way."""

import numbers
import operator
import re
from fractions import Fraction
from typing import Any, Literal, SupportsIndex

from ..errors import LimitError, PermutipleError, WrongTypeError
from ..limits import MAX_BASE, MAX_PART, MAX_PART_DIGITS, refuse_long
from .radix import brief, decimal, quoted


class _UnstatedBase(int):
    """Ten, unless a numeral's subscript names another base."""


DEFAULT_BASE: int = _UnstatedBase(10)


def is_stated(base: object) -> bool:
    """Tell a base that the caller chose from the default one."""
    return not isinstance(base, _UnstatedBase)


def shown(value: int) -> str:
    """Write an integer for a message."""
    return brief(decimal(value)) if value.bit_length() < 100_000 else "a huge number"


def _is_boolean(value: object) -> bool:
    # By name, to cover NumPy's booleans without importing it.
    return type(value).__name__ in ("bool", "bool_")


def as_integer(value: Any, name: str) -> int:
    """Return a plain ``int`` for any exact integer, refusing floats and booleans."""
    if not _is_boolean(value):
        try:
            return int(operator.index(value))
        except TypeError:
            pass
    raise WrongTypeError(f"{name} must be an integer, not {type(value).__name__}")


def small_integer(text: str) -> int:
    """Read a run of decimal digits that should be a digit, a multiplier or a base."""
    if len(text) > MAX_PART_DIGITS:
        raise PermutipleError(f"{quoted(text)} is too large for a digit, a multiplier or a base")
    return int(text)


def as_flag(value: object, name: str) -> bool:
    """Return a plain ``bool``, refusing values such as ``"no"`` that are merely truthy."""
    if not _is_boolean(value):
        raise WrongTypeError(f"{name} must be True or False, not {type(value).__name__}")
    return bool(value)


# Which numbers may start with 0: both, neither, or the multiplicand alone.
LeadingZeros = bool | Literal["multiplicand"]


def as_leading_zeros(value: object) -> LeadingZeros:
    """Return the rule for leading zeros."""
    if _is_boolean(value):
        return bool(value)
    if isinstance(value, str) and value == "multiplicand":
        return "multiplicand"
    given = quoted(value) if isinstance(value, str) else type(value).__name__
    raise WrongTypeError(f"leading_zeros must be True or False, or 'multiplicand', not {given}")


def as_any_base(value: SupportsIndex) -> int:
    """Return a base in which a numeral can be written, however large."""
    base = as_integer(value, "the base")
    if base < 2:
        raise PermutipleError(f"the base must be at least 2, not {shown(base)}")
    if base >= MAX_PART:
        raise LimitError(f"the base is past the limit of {MAX_PART_DIGITS:,} decimal digits")
    return base


def as_base(value: SupportsIndex) -> int:
    """Return a base that the engines can search in."""
    base = as_any_base(value)
    if base > MAX_BASE:
        raise LimitError(f"the base is past the limit of {MAX_BASE:,} for a search")
    return base


def as_length(value: SupportsIndex, name: str = "the length") -> int:
    """Return a number of digits."""
    length = as_integer(value, name)
    if length < 1:
        raise PermutipleError(f"{name} must be at least 1, not {shown(length)}")
    refuse_long(length)
    return length


# A multiplier is any exact number above 1. A whole one is always an int.
Multiplier = int | Fraction
MultiplierLike = SupportsIndex | Fraction | str

_TYPED = re.compile(r"-?[0-9]+(?:\.[0-9]+|/0*[1-9][0-9]*)?")


def as_multiplier(value: MultiplierLike) -> Multiplier:
    """Read an integer, a ``Fraction``, a SymPy ``Rational``, or text such as "3/2" or "2.6"."""
    ratio = as_ratio(value)
    if ratio <= 1:
        advice = f"; swap the two numbers and use {shown_ratio(1 / ratio)}" if 0 < ratio < 1 else ""
        raise PermutipleError(f"the multiplier must be above 1, not {shown_ratio(ratio)}{advice}")
    return ratio.numerator if ratio.denominator == 1 else ratio


def as_ratio(value: object) -> Fraction:
    """Read an exact number of any size or sign that is meant as a multiplier."""
    if isinstance(value, str):
        ratio = _typed_ratio(value)
    elif isinstance(value, numbers.Rational) and value.denominator != 1:
        ratio = Fraction(int(value.numerator), int(value.denominator))
    elif isinstance(value, Fraction):
        ratio = value
    else:
        try:
            ratio = Fraction(as_integer(value, "the multiplier"))
        except WrongTypeError:
            raise WrongTypeError(
                f"the multiplier must be an integer or an exact fraction, not "
                f"{type(value).__name__}; write a fraction as '3/2', '2.6' or Fraction(3, 2)"
            ) from None
    if max(abs(ratio.numerator), ratio.denominator) >= MAX_PART:
        raise _too_long()
    return ratio


def _typed_ratio(text: str) -> Fraction:
    typed = "/".join(part.strip() for part in text.split("/"))
    if not _TYPED.fullmatch(typed):
        raise PermutipleError(
            f"cannot read {quoted(text)} as a multiplier; write one such as 4, 3/2 or 2.6"
        )
    if max(map(len, typed.split("/"))) > MAX_PART_DIGITS:
        raise _too_long()
    return Fraction(typed)


def _too_long() -> LimitError:
    return LimitError(f"the multiplier is past the limit of {MAX_PART_DIGITS:,} decimal digits")


def is_small(multiplier: Multiplier, base: int) -> bool:
    """Tell whether a multiplier is a whole number below the base, as the paper's method needs."""
    return isinstance(multiplier, int) and multiplier < base


def require_small(multiplier: Multiplier, base: int, what: str, instead: str) -> int:
    """Return a whole multiplier below the base, or say that ``what`` needs one."""
    if not is_small(multiplier, base):
        raise PermutipleError(
            f"{what} needs a whole multiplier below the base {shown(base)}, "
            f"not {shown_ratio(multiplier)}; use {instead}"
        )
    return int(multiplier)


def shown_ratio(ratio: Multiplier) -> str:
    """Write a multiplier for a message."""
    return shown(ratio.numerator) + (
        f"/{shown(ratio.denominator)}" if ratio.denominator != 1 else ""
    )


def as_literal(multiplier: Multiplier) -> int | str:
    """Return the form for a ``repr``, a pickle or JSON, which reads back with no import."""
    return multiplier if isinstance(multiplier, int) else str(multiplier)
