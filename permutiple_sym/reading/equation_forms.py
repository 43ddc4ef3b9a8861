"""The form of a typed equation: which of its operands are the numerals, and which the multiplier.

This is the only parser of equations. It does not look inside an operand, so the same forms serve
for numbers, for polynomials and for the words of a puzzle.

Each side is cut into operands, and the divisors cross to the other side. So ``54 / 45 = 6/5`` says
that 54·5 = 6·45. One operand of each product is a numeral, and the rest make the multiplier.
"""

import re
from collections.abc import Callable, Iterable, Iterator
from functools import lru_cache
from itertools import product
from typing import NamedTuple

from ..errors import PermutipleError
from ..numerals.radix import quoted
from ..syntax.brackets import (
    Bracketed,
    Piece,
    inside_of,
    is_group,
    joined_pieces,
    outline,
    pieces_of,
    split_outside,
)
from ..syntax.expressions import TIMES
from ..syntax.presentation import BALANCED

_OVER = re.compile(r"[÷∕⁄]|\\div")
_SPACED_X = re.compile(r"(?<=[^/=\s]) [xX] (?![/=])")
_X_BESIDE_A_FRACTION = re.compile("[xX][0-9]+/[0-9]|[0-9]/[0-9]+[xX]")
_DIGIT_X = 33
_FRAC = re.compile(r"\\[dt]?frac ?")
_SPACED_CAPITALS = re.compile("[0-9A-Z]+(?: +[0-9A-Z]+)+(?:_[0-9]*)?")
_COUNT = re.compile(rf"\{{{BALANCED}\}}")


class Roles(NamedTuple):
    """One way to take an equation: ``left = above / below * right``, each part as it was typed."""

    left: str
    right: str
    above: tuple[str, ...]
    below: tuple[str, ...]
    # Whether the left numeral has a side to itself, or is the dividend, as a product usually is.
    stands_alone: bool


def is_equation(text: str) -> bool:
    """Tell an equation from a lone numeral."""
    return "=" in text or "＝" in text


def with_plain_signs(text: str) -> str:
    """Write times as ``*``, division as ``/`` and a power as ``^``."""
    text = _OVER.sub("/", re.sub(TIMES, "*", text.replace("**", "^")))
    if "*" not in outline(text):
        for found in _SPACED_X.finditer(outline(text)):
            text = f"{text[: found.start()]} * {text[found.end() :]}"
    return text


def with_x_as_times(text: str, base: int) -> str:
    """Take an x with no spaces for times, if nothing else can be. From base 34 it is a digit."""
    if "*" in text or not re.search("[xX]", text):
        return text
    if "/" in text and (base > _DIGIT_X or not _X_BESIDE_A_FRACTION.search(text)):
        return text
    if base > _DIGIT_X:
        raise PermutipleError(f"x is a digit in base {base}; write * for times")
    return re.sub("[xX]", "*", text)


def possible_roles(text: str, may_be_factor: Callable[[str], bool]) -> Iterator[Roles]:
    """Yield the likely ways to take two operands for numerals, and the rest for the multiplier.

    The text has plain signs. Its sides and its factors may come in any order. An operand that
    fails ``may_be_factor``, such as a list of digits, can only be a numeral. Otherwise the form
    decides: ``8712 = 4 * 2178`` yields 8712 with each factor in turn, and ``8712/2178 = 4/1``,
    where nothing stands alone, yields only the longest operand of each cross product.
    """
    sides = [_side(part) for part in split_outside(text, "=")[::2]]
    if len(sides) != 2:
        raise not_an_equation(text)
    if any("" in side.factors and len(side.factors) > 1 for side in sides):
        raise not_an_equation(text, "a times sign has no multiplicand or multiplier beside it, so ")
    simpler, other = sorted(sides, key=lambda side: (side.size, len(side.factors)))
    on_left, on_right = simpler.factors + other.divisors, other.factors + simpler.divisors
    if len(on_left) == len(on_right) == 1:
        raise not_an_equation(text, "one side must have a multiplier, so ")
    if len(on_right) == 1:
        on_left, on_right = on_right, on_left
    # In 87912 = 4 * 21978 and in 87912 = 43956 * 4/2, the form shows which number is the product.
    stands_alone = len(on_left) == 1 or simpler.size == 1

    def numerals(operands: list[str], by_form: Iterable[int]) -> Iterable[int]:
        """Return the places of the operands that could be the numeral."""
        certain = [place for place, operand in enumerate(operands) if not may_be_factor(operand)]
        return [] if len(certain) > 1 else certain or by_form

    lefts = numerals(on_left, [0 if stands_alone else _longest(on_left)])
    rights = numerals(on_right, range(len(on_right)) if stands_alone else [_longest(on_right)])
    for i, j in product(lefts, rights):
        above, below = on_right[:j] + on_right[j + 1 :], on_left[:i] + on_left[i + 1 :]
        yield Roles(on_left[i], on_right[j], tuple(above), tuple(below), stands_alone and i == 0)


def operands_of(text: str) -> Iterator[str]:
    """Yield everything that an equation multiplies or divides by."""
    for side in map(_side, split_outside(text, "=")[::2]):
        yield from (*side.factors, *side.divisors)


def is_plainly_a_numeral(operand: str) -> bool:
    """Tell a list, a numeral with a base, or a run of digits with a repeated block."""
    if any(map(_is_list, pieces_of(operand))) or re.search(r",|[0-9)\]}] ?_", outline(operand)):
        return True
    run = _COUNT.sub("", operand)
    return "{" in operand and bool(is_decimal_run(run) or _SPACED_CAPITALS.fullmatch(run))


def is_decimal_run(operand: str) -> bool:
    """Tell whether there are only decimal digits, spaces and brackets."""
    return bool(re.fullmatch(r"[][()0-9 ]+", operand))


def not_an_equation(text: str, cause: str = "") -> PermutipleError:
    """Return the error for text that has no form of an equation."""
    return PermutipleError(
        f"cannot read {quoted(text)} as an equation; {cause}write one such as '87912 = 4 * 21978'"
    )


def unbracketed(operand: str) -> str:
    """Take off one pair of round brackets that holds a whole operand."""
    inside = inside_of(operand)
    return operand if inside is None else inside


def _longest(operands: list[str]) -> int:
    """Return the place of the longest. A tie goes by the text, and not by their order."""
    return max(range(len(operands)), key=lambda place: (len(operands[place]), operands[place]))


class _Side(NamedTuple):
    factors: list[str]
    divisors: list[str]

    @property
    def size(self) -> int:
        return len(self.factors) + len(self.divisors)


# A side is cut once to see whether it has symbols, and again to read it.
@lru_cache(maxsize=2)
def _side(text: str) -> _Side:
    side, parts = _Side([], []), ["*", *split_outside(text, "*/")]
    for sign, part in zip(parts[::2], parts[1::2], strict=True):
        # In 3/2(4356), only the first of the operands side by side divides.
        for place, operand in enumerate(_side_by_side(part)):
            own, opposite = reversed(side) if sign == "/" and place == 0 else side
            numerator, *denominator = _as_fraction(operand)
            own.append(numerator)
            opposite += denominator
    return side


def _side_by_side(text: str) -> list[str]:
    """Part a numeral in brackets from the factors that touch it, as in ``4(2,1,7,8)_10``."""
    if "(" not in text and "[" not in text:
        return [text]
    pieces = pieces_of(text)
    if (start := _start_of_numeral(pieces)) is None:
        return [text]
    later = (place for place in range(start + 1, len(pieces)) if _is_new_operand(pieces, place))
    end = next(later, len(pieces))
    return list(filter(None, map(joined_pieces, (pieces[:start], pieces[start:end], pieces[end:]))))


def _start_of_numeral(pieces: list[Piece]) -> int | None:
    """Find the first list, or bracket with a base. Failing those, find the last of ``4(2178)``."""
    for place, (piece, following) in enumerate(zip(pieces, [*pieces[1:], ""], strict=True)):
        if isinstance(piece, str) and "," in piece:
            return None  # the brackets are blocks, in a list that has none round it
        if _is_list(piece) or (is_group(piece, "(") and str(following).lstrip().startswith("_")):
            return place
    # Any braces but those of a fraction are counts, and show that the brackets are part of a run.
    braces = sum(is_group(piece, "{") for piece in pieces)
    fractions = sum(len(_FRAC.findall(piece)) for piece in pieces if isinstance(piece, str))
    last = len(pieces) - 1
    return last if braces == 2 * fractions and _is_new_operand(pieces, last) else None


def _is_list(piece: Piece) -> bool:
    return isinstance(piece, Bracketed) and piece.is_list


def _is_new_operand(pieces: list[Piece], place: int) -> bool:
    """Tell round brackets from those of a base or an exponent, as in ``_(b+1)``."""
    return is_group(pieces[place], "(") and not str(pieces[place - 1]).rstrip().endswith(("_", "^"))


def _as_fraction(operand: str) -> list[str]:
    r"""Return the numerator and denominator of ``(3/2)`` or ``\frac{3}{2}``, or else the whole."""
    if command := _FRAC.match(operand):
        parts = [piece for piece in pieces_of(operand[command.end() :]) if piece != " "]
        if len(parts) == 2 and all(is_group(part, "{") for part in parts):
            halves = (str(part)[1:-1].strip() for part in parts)
            return [f"({half})" if re.search("[-−+]", outline(half)) else half for half in halves]
    if (inside := inside_of(operand)) is not None:
        above, *rest = split_outside(inside, "-−+*/")
        if len(rest) == 2 and rest[0] == "/":
            return [above, rest[1]]
    return [operand]
