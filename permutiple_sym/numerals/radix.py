"""Integers to digits and back, at any length.

Halving the problem keeps long numerals fast, and keeps clear of the interpreter's limit
on ``str`` and ``int`` conversions without changing that setting.
"""

import sys
from collections.abc import Sequence

Digits = tuple[int, ...]

_SHORT = 48
_SHOWN_IN_MESSAGES = 60


def value_of(digits: Sequence[int], base: int) -> int:
    """Return the integer with these digits, most significant first."""
    if len(digits) > _SHORT:
        half = len(digits) // 2
        scale: int = base**half
        return value_of(digits[:-half], base) * scale + value_of(digits[-half:], base)
    value = 0
    for digit in digits:
        value = value * base + digit
    return value


def padded_digits(value: int, base: int, length: int) -> Digits:
    """Return exactly ``length`` digits of a value that is below ``base**length``."""
    if length > _SHORT:
        half = length // 2
        high, low = divmod(value, base**half)
        return padded_digits(high, base, length - half) + padded_digits(low, base, half)
    digits = [0] * length
    for place in range(length - 1, -1, -1):
        value, digits[place] = divmod(value, base)
    return tuple(digits)


def digits_of(value: int, base: int) -> Digits:
    """Return the digits of a nonnegative value, with no leading zero."""
    enough = value.bit_length() // (base.bit_length() - 1) + 1
    return without_leading_zeros(padded_digits(value, base, enough))


def without_leading_zeros(digits: Digits) -> Digits:
    """Drop the zeros in front, keeping one digit of zero itself."""
    return digits[next((i for i, digit in enumerate(digits) if digit), len(digits) - 1) :]


def pad(digits: Digits, length: int) -> Digits:
    """Put zeros in front, up to the length."""
    return (0,) * (length - len(digits)) + digits


def least_rotation(digits: Digits, wanted: Digits) -> int | None:
    """Return the fewest digits to move from the front to the end to get ``wanted``, if any do."""
    # Searching text takes linear time, where trying each rotation would not.
    twice, sought = (f",{','.join(map(str, numeral))}," for numeral in (digits * 2, wanted))
    place = twice.find(sought)
    return None if place < 0 else twice.count(",", 0, place)


def decimal(value: int) -> str:
    """Return ``str(value)``, however long it is."""
    if value.bit_length() < 2000:
        return str(value)
    return ("-" if value < 0 else "") + spell(digits_of(abs(value), 10), 10)


def spell(digits: Sequence[object], base: int) -> str:
    """Write a numeral in ASCII: plainly in base 10, and as ``(9,1,12)_13`` otherwise."""
    if base == 10:
        return "".join(map(str, digits))
    return f"({','.join(map(str, digits))})_{base}"


def spell_equation(
    product: Sequence[object], multiplicand: Sequence[object], multiplier: object, base: int
) -> str:
    """Write an equation in ASCII. People store this form, so it must stay readable."""
    return f"{spell(product, base)} = {multiplier} * {spell(multiplicand, base)}"


def brief(text: str) -> str:
    """Cut the middle out of text that is too long for a message or a heading."""
    if len(text) <= _SHOWN_IN_MESSAGES:
        return text
    return f"{text[:24]}...{text[-24:]}"


def quoted(text: str) -> str:
    """Quote a user's text for a message."""
    return f"'{visible(brief(text))}'"


def escape_invisible(text: str) -> str:
    """Escape control characters and the like, in the same way for every terminal."""
    return "".join(char if char.isprintable() else ascii(char)[1:-1] for char in text)


def visible(text: str) -> str:
    """Show text as it was typed, and escape only what is invisible or cannot be printed."""
    encoding = getattr(sys.stdout, "encoding", None) or "utf-8"
    return escape_invisible(text).encode(encoding, "backslashreplace").decode(encoding)


def in_words(names: Sequence[str], conjunction: str = "and") -> str:
    """Write "a", "a and b", or "a, b and c"."""
    *others, last = names
    return f"{', '.join(others)} {conjunction} {last}" if others else last
