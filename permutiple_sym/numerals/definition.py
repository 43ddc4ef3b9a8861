"""Definition 1 on plain digits, with the reason whenever a number fails it."""

from collections.abc import Sequence
from contextlib import suppress
from typing import NamedTuple

from ..errors import LimitError, NotAPermutipleError, PermutipleError
from ..limits import if_quick
from .arguments import Multiplier, shown, shown_ratio
from .inference import multipliers_of_multiplicand, multipliers_of_product
from .radix import Digits, brief, digits_of, in_words, pad, padded_digits, spell, value_of

_MULTIPLIERS_NAMED = 12
# A hint is a courtesy, so none is sought for a number of more bits than this.
_HINT_BITS = 50_000


class Claim(NamedTuple):
    """The parts of an equation, with both numerals padded to one length."""

    product: Digits
    multiplicand: Digits
    multiplier: Multiplier
    base: int


def padded_claim(product: Digits, multiplicand: Digits, multiplier: Multiplier, base: int) -> Claim:
    """Make a claim, restoring the leading zeros that people leave out."""
    length = max(len(product), len(multiplicand))
    return Claim(pad(product, length), pad(multiplicand, length), multiplier, base)


def assumed_of_padding(product: Digits, multiplicand: Digits) -> tuple[str, ...]:
    """Return what a verdict says if two numerals have the same digits only with leading zeros."""
    zeros = len(product) - len(multiplicand)
    if zeros and rearranges(padded_claim(product, multiplicand, 1, 10)):
        return assumed_of_zeros(zeros)
    return ()


def assumed_of_zeros(zeros: int) -> tuple[str, ...]:
    """Say that the multiplicand was given so many leading zeros, or if negative, the product."""
    added = "a leading zero" if abs(zeros) == 1 else f"{abs(zeros)} leading zeros"
    return (f"It gives the {'multiplicand' if zeros > 0 else 'product'} {added}",) if zeros else ()


def multiplies_out(claim: Claim) -> bool:
    """Tell whether the arithmetic of a claim is right, column by column."""
    p, r, carry = claim.multiplier.numerator, claim.multiplier.denominator, 0
    for d, q in zip(reversed(claim.product), reversed(claim.multiplicand), strict=True):
        carry, left_over = divmod(p * q + carry - r * d, claim.base)
        if left_over:
            return False
    return carry == 0


def rearranges(claim: Claim) -> bool:
    """Tell whether the two numerals of a claim have the same digits."""
    return sorted(claim.product) == sorted(claim.multiplicand)


def divide(digits: Digits, multiplier: Multiplier | None, base: int) -> Claim:
    """Return the true claim that these digits are the product in, or say why there is none."""
    _refuse_zero(digits)
    if multiplier is None:
        multiplier = _only_multiplier(digits, base)
    quotient, remainder = _long_division(digits, multiplier, base)
    if not remainder and sorted(quotient) == sorted(digits):
        return Claim(digits, quotient, multiplier, base)
    if not remainder:
        reason = f"the quotient {_name(quotient, base)} has other digits"
    elif isinstance(multiplier, int):
        reason = f"dividing by {shown(multiplier)} leaves remainder {shown(remainder)}"
    else:
        reason = f"it is not a multiple of {shown(multiplier.numerator)}"
    raise NotAPermutipleError(
        f"{_name(digits, base)} is not a permutiple for multiplier {shown_ratio(multiplier)}: "
        + reason,
        advice=_multiplicand_hint(digits, multiplier, base),
    )


def multiply(digits: Digits, multiplier: Multiplier | None, base: int) -> Claim:
    """Return the true claim that these digits are the multiplicand in, or say why there is none."""
    _refuse_zero(digits)
    if multiplier is None:
        fitting = _fitting_multiplicand(digits, base)
        if not fitting:
            raise NotAPermutipleError(
                f"{_name(digits, base)} is not the multiplicand of a permutiple: "
                f"{_no_multiplier(base)} rearranges its digits"
            )
        multiplier = _only(fitting, f"{_name(digits, base)} is a multiplicand")
    product = _product(digits, multiplier, base)
    return require_claim(padded_claim(product, digits, multiplier, base))


def claims_about(
    digits: Digits,
    multiplier: Multiplier | None,
    base: int,
    *,
    is_product: bool = True,
    beyond_base: bool = False,
) -> list[Claim]:
    """Return the true claim with this multiplier, or else one for each multiplier that fits."""
    fitting = multipliers_of_product if is_product else _fitting_multiplicand
    chosen = [multiplier] if multiplier else fitting(digits, base, beyond_base=beyond_base)
    if not chosen and beyond_base and any(digits):
        kind = "a permutiple" if is_product else "the multiplicand of a permutiple"
        raise NotAPermutipleError(f"{_name(digits, base)} is not {kind} for any whole multiplier")
    # With none that fits, the attempt to infer one says why.
    attempts: Sequence[Multiplier | None] = chosen or [None]
    return [(divide if is_product else multiply)(digits, n, base) for n in attempts]


def by_dividing(product: Digits, multiplier: Multiplier, base: int) -> Claim:
    """Claim that the quotient, rounded down, is the multiplicand."""
    multiplicand = padded_digits(value_of(product, base) // multiplier, base, len(product))
    return Claim(product, multiplicand, multiplier, base)


def fits_sigma(claim: Claim, images: Sequence[int]) -> bool:
    """Tell whether the multiplicand's digit j is the product's digit σ(j)."""
    return tuple(claim.product[~image] for image in reversed(images)) == claim.multiplicand


def require_claim(claim: Claim) -> Claim:
    """Return a claim that is true, or say why it is false."""
    product, multiplicand, multiplier, base = claim
    is_right = multiplies_out(claim)
    if is_right and rearranges(claim):
        _refuse_zero(product)
        return claim
    stated = f"{shown_ratio(multiplier)} * {_name(multiplicand, base)}"
    if not is_right:
        actual = _product(multiplicand, multiplier, base)
        raise NotAPermutipleError(f"{stated} is {_name(actual, base)}, not {_name(product, base)}")
    raise NotAPermutipleError(
        f"{stated} is {_name(product, base)}, which has other digits, so it is not a permutiple"
    )


def carries_of(claim: Claim) -> Digits:
    """Return the carries as written, (c_k, ..., c_0), where p*q + c = r*d + b*c' for n = p/r."""
    p, r = claim.multiplier.numerator, claim.multiplier.denominator
    carries = [0]
    for d, q in zip(claim.product[:0:-1], claim.multiplicand[:0:-1], strict=True):
        # A whole multiplier's carries are those of long multiplication, even in a false claim.
        taken = 0 if r == 1 else r * d
        carries.append((p * q + carries[-1] - taken) // claim.base)
    return tuple(reversed(carries))


def _refuse_zero(digits: Digits) -> None:
    if not any(digits):
        raise NotAPermutipleError("zero is not a permutiple")


def _product(digits: Digits, multiplier: Multiplier, base: int) -> Digits:
    value, remainder = divmod(multiplier.numerator * value_of(digits, base), multiplier.denominator)
    if remainder:
        raise NotAPermutipleError(
            f"{shown_ratio(multiplier)} * {_name(digits, base)} is not a whole number"
        )
    return digits_of(value, base)


def _long_division(digits: Digits, divisor: Multiplier, base: int) -> tuple[Digits, int]:
    if not isinstance(divisor, int):
        value, remainder = divmod(value_of(digits, base), divisor.numerator)
        return padded_digits(value * divisor.denominator, base, len(digits)), remainder
    quotient, remainder = [], 0
    for digit in digits:
        q, remainder = divmod(remainder * base + digit, divisor)
        quotient.append(q)
    return tuple(quotient), remainder


def _only_multiplier(digits: Digits, base: int) -> int:
    if fitting := multipliers_of_product(digits, base):
        return _only(fitting, f"{_name(digits, base)} is a permutiple")
    hint, larger = "", None
    if len(digits) * base.bit_length() <= _HINT_BITS:
        with suppress(LimitError):
            for multiplier in _fitting_multiplicand(digits, base)[:1]:
                hint = _multiplicand_hint(digits, multiplier, base)
        larger = if_quick(lambda: multipliers_of_product(digits, base, beyond_base=True))
    if larger:
        raise NotAPermutipleError(
            f"{_name(digits, base)} is a permutiple for {named_multipliers(larger)}, but for "
            f"{_no_multiplier(base)}; give the multiplier, or allow any with --beyond-base "
            "(beyond_base=True)",
            advice=hint,
        )
    if not hint and larger is None and 0 in digits:
        hint = "A larger multiplier is not inferred, and has to be given"
    raise NotAPermutipleError(
        f"{_name(digits, base)} is not a permutiple: {_no_multiplier(base)} "
        "divides it into a rearrangement of its digits",
        advice=hint,
        in_short="no multiplier below the base makes this a permutiple",
    )


def _fitting_multiplicand(
    digits: Digits, base: int, *, beyond_base: bool = False
) -> tuple[int, ...]:
    """Return the multipliers for the digits as written, or else with a zero in front."""
    as_written = multipliers_of_multiplicand(digits, base, beyond_base=beyond_base)
    return as_written or multipliers_of_multiplicand((0, *digits), base)


def named_multipliers(multipliers: Sequence[Multiplier]) -> str:
    """Write "3", or "2, 3 and 6", without the end of a long list."""
    names = list(map(shown_ratio, multipliers[:_MULTIPLIERS_NAMED]))
    return in_words([*names, "more"] if len(multipliers) > len(names) else names)


def _only(fitting: tuple[int, ...], subject: str) -> int:
    if len(fitting) > 1:
        listed = ", ".join(map(shown, fitting[:_MULTIPLIERS_NAMED]))
        more = " and more" if len(fitting) > _MULTIPLIERS_NAMED else ""
        raise PermutipleError(
            f"{subject} for the multipliers {listed}{more}; give the one you mean"
        )
    return fitting[0]


def _no_multiplier(base: int) -> str:
    return f"no multiplier from 2 to {shown(base - 1)}" if base > 2 else "no multiplier below 2"


def _multiplicand_hint(digits: Digits, multiplier: Multiplier, base: int) -> str:
    """Point to the product, if the number is the smaller one of a permutiple's pair."""
    try:
        claim = multiply(digits, multiplier, base)
    except NotAPermutipleError:
        return ""
    n = shown_ratio(multiplier)
    return (
        f"It is the multiplicand of {_name(claim.product, base)} = {n} * "
        f"{_name(claim.multiplicand, base)}; give that product (or, in Python, use "
        f"Permutiple.from_multiplicand with multiplier {n})"
    )


def _name(digits: Digits, base: int) -> str:
    return brief(spell(digits, base))
