"""What typed text claims, be it an equation such as ``87912 = 4 * 21978`` or a lone number."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from fractions import Fraction
from typing import Literal, NamedTuple, SupportsIndex

from ..errors import PermutipleError
from ..limits import MAX_PART_DIGITS
from .arguments import Multiplier, MultiplierLike, as_multiplier, as_ratio, shown_ratio
from .definition import Claim, claims_about, multiplies_out, padded_claim, rearranges, require_claim
from .radix import digits_of, quoted, value_of
from .typed_numerals import (
    Numeral,
    agreed_base,
    as_numeral,
    read_digits,
    split_remarks,
    split_subscript,
    tidy,
)

TermKind = Literal["products", "multiplicands"]
Written = Literal["decimal", "base"]


class Settings(NamedTuple):
    """What the caller says about a claim, apart from its text."""

    multipliers: tuple[Multiplier, ...]
    base: SupportsIndex
    terms: TermKind = "products"
    written: Written | None = None


def true_claims(text: str, settings: Settings) -> list[Claim]:
    """Return a claim for each multiplier, or raise the reason why the text is false."""
    if is_equation(text):
        return [require_claim(read_equation_for(text, settings.base, settings.multipliers))]
    digits, base = lone_number(text, settings)
    return claims_about(digits, settings.multipliers, base, is_product=settings.terms == "products")


def lone_number(text: str, settings: Settings) -> Numeral:
    """Read a number as digits of the base, unless it is said to be in decimal and can be."""
    base = int(settings.base)
    if settings.written != "decimal" or base == 10 or not re.fullmatch("[0-9, ]+", text):
        return as_numeral(text, settings.base)
    return as_numeral(digits_of(value_of(*as_numeral(text, 10)), base), base)


# A typed equation such as ``87912 = 4 * 21978``, read whether or not it is true.


_TIMES = re.compile(r"\\?\*|[×·⋅∙•∗]|\\cdot|\\times")
_OVER = re.compile(r"[÷∕⁄]|\\div")
# The letter x is also a digit from base 34 on, so it is tried last, and spaced before bare.
_SPACED_X, _BARE_X = re.compile("(?<![/=]) [xX] (?![/=])"), re.compile("[xX]")
_DIGIT_X = 33
_ENCLOSED_FRACTION = re.compile(
    r"\( ?([0-9]+) ?/ ?([0-9]+) ?\)|\\[dt]?frac ?\{ ?([0-9]+) ?\} ?\{ ?([0-9]+) ?\}"
)
# It stands for the bar of an enclosed fraction, which stays one term.
_BAR = "⁄"
_FACTOR = re.compile(rf"[0-9]+(?:\.[0-9]+|{_BAR}0*[1-9][0-9]*)?")


class _Operand(NamedTuple):
    body: str
    named_base: int | None


class _Reading(NamedTuple):
    """One way to take an equation: ``left = ratio * right``."""

    ratio: Fraction
    # The term taken for the multiplier, or for its numerator.
    factor: Fraction
    factor_text: str
    left: str
    right: str


def is_equation(text: str) -> bool:
    """Tell an equation from a lone numeral."""
    return "=" in text or "＝" in text


def read_equation(
    text: str, base: SupportsIndex, multiplier: MultiplierLike | None = None
) -> Claim:
    """Read a product or a quotient, with its sides and factors in any order."""
    body, remarked_base = split_remarks(tidy(text))
    signed, has_bare_x = with_plain_signs(body)
    sides = [_side(each) for each in signed.split("=", 2)]
    named = [term.named_base for side in sides for terms in side for term in terms]
    agreed = agreed_base([remarked_base, *named], base)
    if has_bare_x and agreed > _DIGIT_X:
        if "/" not in signed:
            raise PermutipleError(f"x is a digit in base {agreed}; write * for times")
        sides = [_side(each) for each in signed.replace("*", "x").split("=", 2)]
    for term in (term for side in sides for terms in side for term in terms):
        if len(term.body) == 1 and term.body.isascii() and term.body.isalpha():
            _require_digit(term.body, agreed)
    readings = sorted(_readings(sides, body), key=lambda each: (each.factor, each.right))
    if not readings:
        raise PermutipleError(f"neither factor in {quoted(text)} is a multiplier")
    if multiplier is None:
        return _likeliest(readings, agreed)
    given = as_multiplier(multiplier)
    if fitting := [each for each in readings if each.ratio in (given, 1 / Fraction(given))]:
        return _likeliest(fitting, agreed)
    raise PermutipleError(
        f"the equation has multiplier {shown_ratio(_likeliest(readings, agreed).multiplier)}, "
        f"but {shown_ratio(given)} is given as well; give only one"
    )


def read_equation_for(text: str, base: SupportsIndex, multipliers: Sequence[Multiplier]) -> Claim:
    """Read an equation that must have one of these multipliers, if any are given."""
    for multiplier in multipliers[:-1]:
        with suppress(PermutipleError):
            return read_equation(text, base, multiplier)
    return read_equation(text, base, multipliers[-1] if multipliers else None)


def with_plain_signs(text: str) -> tuple[str, bool]:
    """Write times as * and division as /, and say whether a bare x was taken for times."""
    text = _OVER.sub("/", _TIMES.sub("*", text))
    text = _ENCLOSED_FRACTION.sub(lambda found: _BAR.join(filter(None, found.groups())), text)
    if "*" in text or _SPACED_X.search(text):
        return text if "*" in text else _SPACED_X.sub("*", text), False
    # Beside a division, an x is times only where it follows or precedes the whole fraction.
    if "/" in text and not re.search("[xX][0-9]+/[0-9]|[0-9]/[0-9]+[xX]", text):
        return text, False
    signed, count = _BARE_X.subn("*", text)
    return signed, count > 0


def _require_digit(letter: str, base: int) -> None:
    """Refuse a lone letter that the base lacks, as it is more likely a symbol than a number."""
    if int(letter, 36) >= base:
        raise PermutipleError(
            f"{letter} is no digit of base {base}; write a multiplier in decimal, or give a "
            f"symbol its condition, as in 'for {letter} >= 2'"
        )


def _side(text: str) -> tuple[list[_Operand], list[_Operand]]:
    """Return the terms that multiply, and those that divide."""
    if "*" not in text and "/" not in text:
        text = text.replace(_BAR, "/")
    pieces = ["*", *re.split("([*/])", text, maxsplit=4)]
    factors: list[_Operand] = []
    divisors: list[_Operand] = []
    for sign, term in zip(pieces[::2], pieces[1::2], strict=True):
        (factors if sign == "*" else divisors).append(_Operand(*split_subscript(term.strip())))
    return factors, divisors


def _readings(sides: list[tuple[list[_Operand], list[_Operand]]], text: str) -> Iterator[_Reading]:
    """Yield each way to take two of the terms as numerals, and the rest as the multiplier."""
    one = _Operand("1", None)
    match sorted(sides, key=lambda side: (len(side[0]) + len(side[1]), len(side[0]))):
        case [([left], []), ([a, b], [])] | [([a], []), ([left], [b])]:
            choices = [(left, one, a, b), (left, one, b, a)]
        case [([left], []), ([a, b], [divisor])]:
            choices = [(left, divisor, a, b), (left, divisor, b, a)]
        case [([a, b], []), ([c, d], [])] | [([a], [d]), ([c], [b])]:
            (divisor, left), (factor, right) = _short_first(a, b), _short_first(c, d)
            choices = [(left, divisor, factor, right)]
        case _:
            raise PermutipleError(
                f"cannot read {quoted(text)} as an equation; write one such as '87912 = 4 * 21978'"
            )
    for left, divisor, factor, right in choices:
        above, below = _factor(factor), _factor(divisor)
        if above is not None and below:
            yield _Reading(above / below, above, factor.body, left.body, right.body)


def _short_first(*terms: _Operand) -> list[_Operand]:
    return sorted(terms, key=lambda term: (_is_numeral(term), len(term.body), term.body))


def _is_numeral(term: _Operand) -> bool:
    return _factor(term) is None


def _factor(term: _Operand) -> Fraction | None:
    """Read a term as part of a multiplier, which is decimal in every base, or a single letter."""
    body = term.body
    if term.named_base is not None or len(body) > MAX_PART_DIGITS:
        return None
    if _FACTOR.fullmatch(body):
        return Fraction(int(body)) if body.isdigit() else as_ratio(body.replace(_BAR, "/"))
    is_letter = len(body) == 1 and body.isascii() and body.isalpha()
    return Fraction(int(body, 36)) if is_letter else None


def _likeliest(readings: list[_Reading], base: int) -> Claim:
    """Choose between readings, since both factors can look like a multiplier.

    A whole multiplier below the base comes first, unless a leading zero marks it as the
    multiplicand of a true reading.
    Among equals, a true reading wins, and then the smaller multiplier.
    """
    if len(readings) == 1:
        return _claim(readings[0], base)
    small = [each for each in readings if _is_small(each, base)]
    padded = [each for each in readings if each.right[:1] == "0" and len(each.right) > 1]
    for claim in _legible([each for each in padded if each not in small], base):
        if _holds(claim):
            return claim
    preferred = small or readings
    claims = list(_legible(preferred, base))
    for test in (_holds, multiplies_out) if small else (_holds,):
        for claim in filter(test, claims):
            return claim
    return claims[0] if claims and preferred[0].ratio not in (0, 1) else _claim(preferred[0], base)


def _is_small(reading: _Reading, base: int) -> bool:
    is_short = len(reading.factor_text) <= len(str(base)) + 1
    return is_short and 1 < reading.ratio == reading.factor < base


def _legible(readings: list[_Reading], base: int) -> Iterator[Claim]:
    for reading in readings:
        try:
            yield _claim(reading, base)
        except PermutipleError:
            continue


def _claim(reading: _Reading, base: int) -> Claim:
    ratio, left, right = reading.ratio, reading.left, reading.right
    if 0 < ratio < 1:
        ratio, left, right = 1 / ratio, right, left
    product, multiplicand = read_digits(left, base), read_digits(right, base)
    return padded_claim(product, multiplicand, as_multiplier(ratio), base)


def _holds(claim: Claim) -> bool:
    return multiplies_out(claim) and rearranges(claim)
