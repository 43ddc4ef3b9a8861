"""Numerals in a claim with symbols that lack the commas or the brackets of a list.

In numbers, ``(5 2)_8`` has two digits. But ``x y`` is how LaTeX writes a product, so ``(x y)_b``
has one. A claim that is true as it is read is accepted. One that may be false only because of such
a spelling is refused.
"""

from collections.abc import Callable
from contextlib import suppress
from typing import Any

from ..errors import PermutipleError
from ..numerals.radix import quoted
from ..symbolic.claims import SymbolicClaim
from ..symbolic.inferred_conditions import with_conditions
from ..symbolic.judgement import judge
from ..syntax.numeral_syntax import (
    TypedNumeral,
    is_word,
    needs_commas,
    parse_numeral,
    split_subscript,
    with_commas,
)
from ..syntax.presentation import tidy

Reader = Callable[..., SymbolicClaim]


def read_unless_commas_are_missing(
    read: Reader, product: Any, multiplicand: Any, digit_letters: str
) -> SymbolicClaim:
    """Return ``read(product, multiplicand)``, or refuse and show the list that may be meant."""
    given = product, multiplicand
    listed = [_as_list(numeral, digit_letters) for numeral in given]
    changed = [new for new, old in zip(listed, given, strict=True) if new is not old]
    if changed and is_true(read, *listed) and not is_true(read, *given):
        raise needs_commas(changed)
    claim = read(*given)
    left, right = (_parsed(numeral, digit_letters) for numeral in given)
    for own, other in (left, right), (right, left):
        if own and _is_doubtful(own, other, digit_letters) and not is_true(read, *given):
            raise PermutipleError(
                f"cannot tell the digits of {quoted(own.text)}; with symbols, list them in "
                "brackets, with commas and a base, as in (8,7,a,1,2)_10"
            )
    return claim


def is_true(read: Reader, *parts: Any) -> bool:
    """Tell whether some parts can be read, and give a true claim. Its multiplier may be below 1."""
    with suppress(PermutipleError):
        claim = read(*parts)
        if claim.base.is_ground and any(
            digit.is_ground and digit.const() >= claim.base.const() for digit in claim.digits
        ):
            return False  # most lists that were not meant end here, at no cost
        ways = [claim] if claim.r == 1 else [claim, claim.swapped]
        return any(judge(with_conditions(way)).outcome == "true" for way in ways)
    return False


def _parsed(numeral: Any, digit_letters: str) -> TypedNumeral | None:
    if isinstance(numeral, str):
        with suppress(PermutipleError):
            return parse_numeral(split_subscript(tidy(numeral), digit_letters)[0], digit_letters)
    return None


def _as_list(numeral: Any, digit_letters: str) -> Any:
    """Write ``(x y+1)_b`` as ``(x,y+1)_b``. Return the same object if that changes no digit."""
    if (parsed := _parsed(numeral, digit_letters)) is None or not (listed := with_commas(parsed)):
        return numeral
    _, subscript = split_subscript(tidy(numeral), digit_letters)
    return f"{listed}_{subscript}" if subscript else listed


def _is_doubtful(numeral: TypedNumeral, other: TypedNumeral | None, digit_letters: str) -> bool:
    """Tell whether a numeral is read as a list, though it is not written as one."""
    if not numeral.is_list:
        return False
    digits = [entry for entry in numeral.entries if isinstance(entry, str)]
    if "," in numeral.text:  # in 2,1,7,y_10 the subscript is part of the name y_10
        return not numeral.is_bracketed and not is_word("".join(digits) or "0", digit_letters)
    if len(numeral.entries) > 1:  # in 87[a]{k}12, the 87 is one digit
        return any(len(digit) > 1 for digit in digits)
    # 87a12 is one digit, which is plainly meant only if the other numeral lists it too.
    is_listed = other is not None and len(other.entries) > 1 and numeral.entries[0] in other.entries
    return bool(digits) and not is_listed
