"""The form of a typed equation: which of its operands are the numerals, and which the multiplier.

This is the only parser of equations. It does not look inside an operand, so the same forms serve
for numbers, for polynomials and for the words of a puzzle.
"""

import re
from collections.abc import Callable, Iterator
from typing import NamedTuple

from ..errors import PermutipleError
from ..numerals.radix import quoted

_TIMES = re.compile(r"\\?\*|[×·⋅∙•∗]|\\cdot(?!s)|\\times")
_OVER = re.compile(r"[÷∕⁄]|\\div")
_SPACED_X = re.compile(r"(?<=[^/=\s]) [xX] (?![/=])")
_X_BESIDE_A_FRACTION = re.compile("[xX][0-9]+/[0-9]|[0-9]/[0-9]+[xX]")
_DIGIT_X = 33

# The patterns below match an outline, in which "\0" is any character inside brackets, and "\001" is
# a comma that stands directly inside them.
_GROUP = r"\([\0\001]*\)|\{[\0\001]*\}"
_LIST = r"[(\[]\0*\001[\0\001]*[)\]]|\(\0*\)(?= ?_)"
_BESIDE_A_LIST = re.compile(rf"(.*?) ?((?:{_LIST})(?: ?_ ?(?:{_GROUP}))?[^(]*?) ?(\(.*)?")
_BEFORE_A_BRACKET = re.compile(r"(.+?) ?(\(\0+\))()")
_FRACTION = re.compile(r"\\[dt]?frac ?\{([\0\001]*)\} ?\{([\0\001]*)\}")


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


def outline(text: str) -> str:
    """Mask what is inside brackets, so that a pattern sees only the outermost level."""
    pieces, depth = [], 0
    for piece in re.split(r"([][(){}])", text):
        if piece in (")", "]", "}"):
            depth = max(0, depth - 1)
        if depth == 1:
            pieces.append("\001".join("\0" * len(each) for each in piece.split(",")))
        else:
            pieces.append("\0" * len(piece) if depth else piece)
        if piece in ("(", "[", "{"):
            depth += 1
    return "".join(pieces)


def with_plain_signs(text: str) -> str:
    """Write times as ``*``, division as ``/`` and a power as ``^``."""
    text = _OVER.sub("/", _TIMES.sub("*", text.replace("**", "^")))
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
    """Yield each way to take two operands for numerals, and the rest for the multiplier.

    The text has plain signs. Its sides and its factors may come in any order.
    """
    sides = [_operands(each) for each in _split(text, "=")[::2]]
    if len(sides) != 2:
        raise not_an_equation(text)
    (factors, divisors), (other_factors, other_divisors) = sorted(
        sides, key=lambda side: (len(side[0]) + len(side[1]), len(side[0]))
    )
    # With the divisors moved across, the equation says that two products are equal.
    first, second = factors + other_divisors, other_factors + divisors
    if len(first) == len(second) == 1:
        raise not_an_equation(text, "one side must have a multiplier, so ")
    if len(second) == 1:
        first, second = second, first
    stands_alone = len(first) == 1 or (len(factors) == 1 and not divisors)

    def numerals(operands: list[str], by_form: list[int]) -> list[int]:
        plainly = [index for index, each in enumerate(operands) if not may_be_factor(each)]
        if len(plainly) > 1:
            return []
        return plainly or by_form

    if stands_alone:
        lefts, rights = numerals(first, [0]), numerals(second, list(range(len(second))))
    else:
        lefts, rights = numerals(first, [_longest(first)]), numerals(second, [_longest(second)])
    for i in lefts:
        for j in rights:
            above, below = second[:j] + second[j + 1 :], first[:i] + first[i + 1 :]
            yield Roles(first[i], second[j], tuple(above), tuple(below), stands_alone and i == 0)


def not_an_equation(text: str, cause: str = "") -> PermutipleError:
    """Return the error for text that has no form of an equation."""
    return PermutipleError(
        f"cannot read {quoted(text)} as an equation; {cause}write one such as '87912 = 4 * 21978'"
    )


def unbracketed(operand: str) -> str:
    """Take off one pair of round brackets that holds a whole operand."""
    return operand[1:-1].strip() if re.fullmatch(r"\(\0*\)", outline(operand)) else operand


def _longest(operands: list[str]) -> int:
    return max(range(len(operands)), key=lambda index: (len(operands[index]), operands[index]))


def _split(text: str, signs: str) -> list[str]:
    """Cut text at the signs that are outside all brackets, and keep the signs."""
    pieces, start = [], 0
    for found in re.finditer(f"[{signs}]", outline(text)):
        pieces += [text[start : found.start()].strip(), found[0]]
        start = found.end()
    return [*pieces, text[start:].strip()]


def _operands(side: str) -> tuple[list[str], list[str]]:
    """Return what a side multiplies by, and what it divides by."""
    operands: dict[str, list[str]] = {"*": [], "/": []}
    pieces = ["*", *_split(side, "*/")]
    for sign, piece in zip(pieces[::2], pieces[1::2], strict=True):
        # In 3/2(4356), only the first of the operands side by side divides.
        for index, operand in enumerate(_side_by_side(piece)):
            own, inverse = "/*" if sign == "/" and index == 0 else "*/"
            numerator, *denominator = _fraction(operand)
            operands[own].append(numerator)
            operands[inverse] += denominator
    return operands["*"], operands["/"]


def _side_by_side(piece: str) -> list[str]:
    """Part a numeral in brackets from the factors that touch it, as in ``4(2,1,7,8)_10``."""
    if not re.search(r"[(\[]", piece):
        return [piece]
    masked = outline(piece)
    found = _BESIDE_A_LIST.fullmatch(masked)
    if found is None and "{" not in _FRACTION.sub("", masked):
        found = _BEFORE_A_BRACKET.fullmatch(masked)
    if found is None:
        return [piece]
    return [piece[found.start(part) : found.end(part)] for part in (1, 2, 3) if found[part]]


def _fraction(operand: str) -> list[str]:
    r"""Return the numerator and denominator of ``(3/2)`` or ``\frac{3}{2}``, or else the whole."""
    if "frac" in operand and (found := _FRACTION.fullmatch(outline(operand))):
        parts = (operand[found.start(part) : found.end(part)].strip() for part in (1, 2))
        return [f"({each})" if re.search("[-−+]", outline(each)) else each for each in parts]
    if operand.startswith("(") and len(pieces := _split(unbracketed(operand), "-−+*/")) == 3:
        return pieces[::2] if pieces[1] == "/" else [operand]
    return [operand]
