"""An equation between numbers, such as ``87912 = 4 * 21978``, read whether or not it is true."""

import re
from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from functools import reduce
from itertools import islice, permutations, product
from operator import mul
from typing import NamedTuple, SupportsIndex

from ..errors import PermutipleError, TrivialClaimError
from ..limits import MAX_PART_DIGITS
from ..numerals.arguments import Multiplier, as_multiplier, as_ratio, shown_ratio, small_integer
from ..numerals.definition import (
    Claim,
    assumed_of_padding,
    multiplies_out,
    padded_claim,
    rearranges,
)
from ..numerals.radix import quoted
from ..syntax.brackets import outline
from ..syntax.expressions import NumberReader
from ..syntax.numeral_syntax import needs_commas, parse_numeral, with_commas
from ..syntax.times_signs import COMMON_TIMES_SIGNS
from ..syntax.typed_numerals import agreed_base, assumed_of_blocks, read_digits, split_base
from .equation_forms import (
    Roles,
    is_plainly_a_numeral,
    not_an_equation,
    possible_roles,
    unbracketed,
    with_x_as_times,
)

_ONE = Fraction(1)
_FACTOR = re.compile(r"[0-9]+(?:\.[0-9]+)?")
_ARITHMETIC = re.compile(r"[-−+*/^²³(){} 0-9]+")
_PRINTED = re.compile(rf"([0-9]{{4,999}}) ?= ?([2-9]) ?[*{COMMON_TIMES_SIGNS}] ?([0-9]{{4,999}})")
_MIXED = r"[0-9]{1,2} [0-9]{1,2}/[0-9]+"
_MIXED_NUMBER = re.compile(rf"(?:^|=) ?({_MIXED}) ?\*|\* ?({_MIXED}) ?(?:=|$)")
# A decimal comma, and a fraction with only a space after it.
_LIKE_A_MULTIPLIER = re.compile(
    r"(?:^|[=*] ?)([0-9],[0-9]{1,2})(?= ?[=*]|$)|(?:^|= ?)([0-9]{1,2}/[0-9]{1,2} [0-9]+)(?= ?=|$)"
)
_SUBSCRIPT = re.compile(r"_ ?\{? ?([0-9]{1,9})")


class _Option(NamedTuple):
    """One way to take the equation, with its multiplier read: ``left = ratio * right``."""

    ratio: Fraction
    # The multiplier as typed, if it is one number and no fraction.
    typed: str
    left: str
    right: str

    @property
    def size(self) -> int:
        return len(self.left) + len(self.right)

    @property
    def is_lopsided(self) -> bool:
        """Whether the multiplier is longer than its numeral, as it is in 8712 = 4_10 * 2178."""
        return len(self.typed) > len(self.right)


class Taken(NamedTuple):
    """A claim, with the choices that were made in reading it."""

    claim: Claim
    choices: tuple[str, ...]


def read_if_plain_and_true(text: str) -> Taken | None:
    """Read a true claim in the decimal form that the package prints, of which files hold many.

    It is what `read_numbers` would find, several times sooner. None leaves the text to that.
    """
    if (found := _PRINTED.fullmatch(text)) is None:
        return None
    numerals = tuple(map(int, found[1])), tuple(map(int, found[3]))
    taken = Taken(padded_claim(*numerals, int(found[2]), 10), assumed_of_padding(*numerals))
    return taken if _holds(taken) else None


def read_numbers(
    text: str, remarked_base: int | None, base: SupportsIndex, multipliers: Sequence[Multiplier]
) -> Taken:
    """Read an equation that must have one of the multipliers, if any are given."""
    likely_base = max([remarked_base or int(base), *map(int, _SUBSCRIPT.findall(text))])
    roles = _roles(with_x_as_times(text, likely_base))
    operands = [roles[0].left, roles[0].right, *roles[0].above, *roles[0].below]
    agreed = agreed_base([remarked_base, *(split_base(operand)[1] for operand in operands)], base)
    for letter in filter(_is_letter, operands):
        _require_digit(letter, agreed)
    options = sorted(_options(roles), key=lambda option: (option.ratio, option.right))
    if not options:
        raise _no_multiplier(text)
    exchanged = list(_options(_with_other_numerals(roles[0])))
    # Nothing in 54/45 = 60/50 shows which are the numerals, so there a true claim wins.
    as_long = [option for option in exchanged if option.size == options[0].size]
    options = [option for option in as_long if _gives_a_true_claim(option, agreed)] or options
    if multipliers:
        return _likeliest(_with_multiplier(options, multipliers, agreed), agreed)
    taken = _likeliest(options, agreed)
    options += exchanged
    if agreed > 10 and not _holds(taken):
        _refuse_missing_commas(options, agreed)
    is_doubtful = "/" in text or text.count(",") == 1 or len(options) > 1 or options[0].is_lopsided
    return _explained(taken, text, options, agreed) if is_doubtful and not _holds(taken) else taken


def _with_other_numerals(roles: Roles) -> Iterator[Roles]:
    """Yield the other ways to take a·d = b·c, whose numerals were chosen only by their length."""
    if roles.stands_alone or not len(roles.above) == len(roles.below) == 1:
        return
    lefts, rights = (
        permutations((roles.left, *roles.below)),
        permutations((roles.right, *roles.above)),
    )
    for (left, below), (right, above) in islice(product(lefts, rights), 1, None):
        if _may_be_factor(above) and _may_be_factor(below):
            yield Roles(left, right, (above,), (below,), stands_alone=False)


def _gives_a_true_claim(option: _Option, base: int) -> bool:
    return any(map(_holds, _legible([option], base)))


def _refuse_missing_commas(options: list[_Option], base: int) -> None:
    """Refuse a false claim that is true if a word, such as the 12 of ``[12]{2}``, is a digit."""
    for option in options:
        try:
            left, right = (with_commas(parse_numeral(text)) for text in (option.left, option.right))
        except PermutipleError:
            continue
        listed = option._replace(left=left or option.left, right=right or option.right)
        if _gives_a_true_claim(listed, base) and not _gives_a_true_claim(option, base):
            raise needs_commas(f"{numeral}_{base}" for numeral in (left, right) if numeral)


def _explained(taken: Taken, text: str, options: list[_Option], base: int) -> Taken:
    """Refuse a false claim whose multiplier may be misread, or name one that would make it true."""
    if mixed := _MIXED_NUMBER.search(text):
        raise PermutipleError(f"write {quoted(mixed[1] or mixed[2])} as one fraction, such as 3/2")
    if text.count(",") < 2 and (doubtful := _LIKE_A_MULTIPLIER.search(text)):
        raise PermutipleError(
            f"{quoted(doubtful[1] or doubtful[2])} could be a multiplier or digits; write a "
            "multiplier as 1.5 or 3/2, with * before the numeral, and a list of digits in brackets"
        )
    hint = _hint(taken, options, base)
    return taken if hint is None else taken._replace(choices=(hint, *taken.choices))


def _hint(taken: Taken, options: list[_Option], base: int) -> str | None:
    """Name the choice of reading that may be why a claim is false."""
    for other in filter(_holds, _legible(options, base)):
        own, better = shown_ratio(taken.claim.multiplier), shown_ratio(other.claim.multiplier)
        if own == better:
            return "It takes the longer numbers for the numerals; with the others it would hold"
        return f"It takes {own} for the multiplier; with {better} it would hold"
    if len(options) == 1 and options[0].is_lopsided:
        typed = quoted(options[0].typed)
        return f"It takes {typed} for the multiplier, as the other factor is written as a numeral"
    return None


def _roles(text: str) -> list[Roles]:
    """Return the ways to take an equation.

    A multiplier may be worked out, as in (10-1) * (1,0,8,9)_10, only where the numerals are plain
    to see. In 8712 = 4 * (2200-22) the sum is more likely meant for one of them.
    """
    roles = list(possible_roles(text, _may_be_factor))
    if roles and max(len(roles[0].above), len(roles[0].below)) <= 1:
        return roles
    for option in possible_roles(text, _may_be_worked_out):
        if is_plainly_a_numeral(option.left) and is_plainly_a_numeral(option.right):
            return [option]
    if roles:
        raise not_an_equation(text)
    raise _no_multiplier(text)


def _no_multiplier(text: str) -> PermutipleError:
    return PermutipleError(
        f"neither factor in {quoted(text)} is a multiplier; write it in decimal, with no base or "
        "commas, as in '87912_10 = 4 * 21978_10'"
    )


def _may_be_worked_out(operand: str) -> bool:
    is_one_term = not re.search("[-−+]", outline(operand))
    return (
        is_one_term and bool(_ARITHMETIC.fullmatch(operand)) and not is_plainly_a_numeral(operand)
    )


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


def _product(operands: tuple[str, ...]) -> Fraction:
    return reduce(mul, map(_factor, operands)) if operands else _ONE


def _factor(operand: str) -> Fraction:
    body = unbracketed(operand)
    if _is_letter(body):
        return Fraction(int(body, 36))
    if not _FACTOR.fullmatch(body):
        return NumberReader(operand).expression()
    return Fraction(small_integer(body)) if body.isdigit() else as_ratio(body)


def _options(roles: Iterable[Roles]) -> Iterator[_Option]:
    for left, right, above, below, _ in roles:
        if divisor := _product(below):
            typed = above[0] if above and divisor == 1 else ""
            numerals = split_base(left)[0], split_base(right)[0]
            yield _Option(_product(above) / divisor, typed, *numerals)


def _with_multiplier(
    options: list[_Option], multipliers: Sequence[Multiplier], base: int
) -> list[_Option]:
    for given in multipliers:
        if fitting := [
            option for option in options if option.ratio in (given, 1 / Fraction(given))
        ]:
            return fitting
    raise PermutipleError(
        f"the equation has multiplier {shown_ratio(_likeliest(options, base).claim.multiplier)}, "
        f"but {shown_ratio(multipliers[-1])} is given as well; give only one"
    )


def _likeliest(options: list[_Option], base: int) -> Taken:
    """Choose between options, since both factors can look like a multiplier.

    A whole multiplier below the base comes first, unless a leading zero marks it as the
    multiplicand of a true claim. Among equals, a true claim wins, and then the smaller multiplier.
    """
    if len(options) == 1:
        return _taken(options[0], base)
    small = [option for option in options if _is_small(option, base)]
    padded = [option for option in options if option.right[:1] == "0" and len(option.right) > 1]
    for taken in _legible([option for option in padded if option not in small], base):
        if _holds(taken):
            return taken
    preferred = small or options
    legible = list(_legible(preferred, base))
    for test in (_holds, lambda taken: multiplies_out(taken.claim)) if small else (_holds,):
        for taken in filter(test, legible):
            return taken
    return (
        legible[0] if legible and preferred[0].ratio not in (0, 1) else _taken(preferred[0], base)
    )


def _is_small(option: _Option, base: int) -> bool:
    return 0 < len(option.typed) <= len(str(base)) + 1 and 1 < option.ratio < base


def _legible(options: list[_Option], base: int) -> Iterator[Taken]:
    for option in options:
        try:
            yield _taken(option, base)
        except PermutipleError:
            continue


def _taken(option: _Option, base: int) -> Taken:
    ratio, _, left, right = option
    if 0 < ratio < 1:
        ratio, left, right = 1 / ratio, right, left
    numerals = read_digits(left, base), read_digits(right, base)
    claim = padded_claim(*numerals, 1, base)
    if ratio == 1 and claim.product == claim.multiplicand:
        raise TrivialClaimError("the multiplier must be above 1, not 1")
    choices = *assumed_of_blocks(left), *assumed_of_blocks(right), *assumed_of_padding(*numerals)
    return Taken(claim._replace(multiplier=as_multiplier(ratio)), tuple(dict.fromkeys(choices)))


def _holds(taken: Taken) -> bool:
    return multiplies_out(taken.claim) and rearranges(taken.claim)
