"""An equation between numbers, such as ``87912 = 4 * 21978``, read whether or not it is true."""

import re
from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import NamedTuple, SupportsIndex

from ..errors import PermutipleError, TrivialClaimError
from ..limits import MAX_PART_DIGITS
from ..numerals.arguments import Multiplier, as_multiplier, as_ratio, shown_ratio
from ..numerals.definition import Claim, multiplies_out, padded_claim, rearranges
from ..numerals.radix import quoted
from ..numerals.typed_numerals import agreed_base, read_digits, split_subscript
from .equation_forms import Roles, not_an_equation, possible_roles, unbracketed, with_x_as_times

_FACTOR = re.compile(r"[0-9]+(?:\.[0-9]+)?")
_PRINTED = re.compile(r"([0-9]{4,999}) ?= ?([2-9]) ?[*×·] ?([0-9]{4,999})")
_MIXED = r"[0-9]{1,2} [0-9]{1,2}/[0-9]+"
_MIXED_NUMBER = re.compile(rf"(?:^|=) ?({_MIXED}) ?\*|\* ?({_MIXED}) ?(?:=|$)")
_SUBSCRIPT = re.compile(r"_ ?\{? ?([0-9]{1,9})")


class _Option(NamedTuple):
    """One way to take the equation, with its multiplier read: ``left = ratio * right``."""

    ratio: Fraction
    # The multiplier as typed, if it is one number and no fraction.
    typed: str
    left: str
    right: str


def read_if_plain_and_true(text: str) -> Claim | None:
    """Read a true claim in the decimal form that the package prints, of which files hold many.

    It is what `read_numbers` would find, several times sooner. None leaves the text to that.
    """
    if (found := _PRINTED.fullmatch(text)) is None:
        return None
    claim = padded_claim(tuple(map(int, found[1])), tuple(map(int, found[3])), int(found[2]), 10)
    return claim if _holds(claim) else None


def read_numbers(
    text: str, remarked_base: int | None, base: SupportsIndex, multipliers: Sequence[Multiplier]
) -> tuple[Claim, list[str]]:
    """Read an equation that must have one of the multipliers, if any are given.

    With the claim comes what was assumed, if the other factor as the multiplier would make it true.
    """
    likely_base = max([remarked_base or int(base), *map(int, _SUBSCRIPT.findall(text))])
    roles = list(possible_roles(with_x_as_times(text, likely_base), _may_be_factor))
    if not roles:
        raise PermutipleError(f"neither factor in {quoted(text)} is a multiplier")
    if max(len(roles[0].above), len(roles[0].below)) > 1:
        raise not_an_equation(text)
    operands = [roles[0].left, roles[0].right, *roles[0].above, *roles[0].below]
    agreed = agreed_base([remarked_base, *(split_subscript(each)[1] for each in operands)], base)
    for letter in filter(_is_letter, operands):
        _require_digit(letter, agreed)
    options = sorted(_options(roles), key=lambda each: (each.ratio, each.right))
    if not options:
        raise PermutipleError(f"neither factor in {quoted(text)} is a multiplier")
    if multipliers:
        return _likeliest(_with_multiplier(options, multipliers, agreed), agreed), []
    claim = _likeliest(options, agreed)
    if (mixed := _MIXED_NUMBER.search(text)) and not _holds(claim):
        raise PermutipleError(f"write {quoted(mixed[1] or mixed[2])} as one fraction, such as 3/2")
    if len(options) > 1 and not _holds(claim):
        for other in filter(_holds, _legible(options, agreed)):
            taken, better = shown_ratio(claim.multiplier), shown_ratio(other.multiplier)
            return claim, [f"It takes {taken} for the multiplier; with {better} it would hold"]
    return claim, []


def _is_letter(operand: str) -> bool:
    return len(operand) == 1 and operand.isascii() and operand.isalpha()


def _require_digit(letter: str, base: int) -> None:
    """Refuse a lone letter that the base lacks, as it is more likely a symbol than a number."""
    if int(letter, 36) >= base:
        raise PermutipleError(
            f"{letter} is no digit of base {base}; write a multiplier in decimal, or give a "
            f"symbol its condition, as in 'for {letter} >= 2'"
        )


def _may_be_factor(operand: str) -> bool:
    """Tell whether an operand can be part of a multiplier: decimal in every base, or one letter."""
    body = unbracketed(operand) if operand.startswith("(") else operand
    return len(body) <= MAX_PART_DIGITS and bool(_FACTOR.fullmatch(body) or _is_letter(body))


def _factor(operands: tuple[str, ...]) -> Fraction:
    body = unbracketed(operands[0]) if operands else "1"
    if _is_letter(body):
        return Fraction(int(body, 36))
    return Fraction(int(body)) if body.isdigit() else as_ratio(body)


def _options(roles: list[Roles]) -> Iterator[_Option]:
    for left, right, above, below, _ in roles:
        if divisor := _factor(below):
            typed = above[0] if above and divisor == 1 else ""
            numerals = split_subscript(left)[0], split_subscript(right)[0]
            yield _Option(_factor(above) / divisor, typed, *numerals)


def _with_multiplier(
    options: list[_Option], multipliers: Sequence[Multiplier], base: int
) -> list[_Option]:
    for given in multipliers:
        if fitting := [each for each in options if each.ratio in (given, 1 / Fraction(given))]:
            return fitting
    raise PermutipleError(
        f"the equation has multiplier {shown_ratio(_likeliest(options, base).multiplier)}, "
        f"but {shown_ratio(multipliers[-1])} is given as well; give only one"
    )


def _likeliest(options: list[_Option], base: int) -> Claim:
    """Choose between options, since both factors can look like a multiplier.

    A whole multiplier below the base comes first, unless a leading zero marks it as the
    multiplicand of a true claim. Among equals, a true claim wins, and then the smaller multiplier.
    """
    if len(options) == 1:
        return _claim(options[0], base)
    small = [each for each in options if _is_small(each, base)]
    padded = [each for each in options if each.right[:1] == "0" and len(each.right) > 1]
    for claim in _legible([each for each in padded if each not in small], base):
        if _holds(claim):
            return claim
    preferred = small or options
    claims = list(_legible(preferred, base))
    for test in (_holds, multiplies_out) if small else (_holds,):
        for claim in filter(test, claims):
            return claim
    return claims[0] if claims and preferred[0].ratio not in (0, 1) else _claim(preferred[0], base)


def _is_small(option: _Option, base: int) -> bool:
    return 0 < len(option.typed) <= len(str(base)) + 1 and 1 < option.ratio < base


def _legible(options: list[_Option], base: int) -> Iterator[Claim]:
    for option in options:
        try:
            yield _claim(option, base)
        except PermutipleError:
            continue


def _claim(option: _Option, base: int) -> Claim:
    ratio, _, left, right = option
    if 0 < ratio < 1:
        ratio, left, right = 1 / ratio, right, left
    claim = padded_claim(read_digits(left, base), read_digits(right, base), 1, base)
    if ratio == 1 and claim.product == claim.multiplicand:
        raise TrivialClaimError("the multiplier must be above 1, not 1")
    return claim._replace(multiplier=as_multiplier(ratio))


def _holds(claim: Claim) -> bool:
    return multiplies_out(claim) and rearranges(claim)
