"""The values of the command's arguments, and how each is read."""

import re
import sys
from argparse import ArgumentTypeError
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import TypeVar

from ..errors import PermutipleError
from ..limits import MAX_LENGTH, MAX_PART_DIGITS
from ..notation.measure import as_width
from ..numerals.arguments import Multiplier, as_length, as_multiplier
from ..numerals.radix import quoted
from ..syntax.presentation import tidy

T = TypeVar("T")


@contextmanager
def _as_usage_error() -> Iterator[None]:
    """Keep an error's message, which argparse would replace with "invalid value"."""
    try:
        yield
    except PermutipleError as error:
        raise ArgumentTypeError(str(error)) from None


def read_integer(text: str) -> int:
    """Read a whole number."""
    cleaned = tidy(text)
    if not re.fullmatch(rf"-?[0-9]{{1,{MAX_PART_DIGITS}}}", cleaned):
        raise ArgumentTypeError(f"{quoted(text)} is not a whole number")
    return int(cleaned)


def read_integers(text: str) -> list[int]:
    """Read ``0,3,3,0``, with or without brackets, or ``0330``."""
    entries = re.split(" ?, ?| ", tidy(text).strip("()[] "))
    return [read_integer(entry) for entry in (entries if len(entries) > 1 else entries[0])]


def read_carries(text: str) -> list[int] | str:
    """Read integers, and leave polynomials to be read with their claim."""
    return text if any(map(str.isalpha, tidy(text))) else read_integers(text)


def read_base(text: str) -> int | str:
    """Read a base, and leave one with symbols to be read with its claim."""
    return text if any(map(str.isalpha, tidy(text))) else read_integer(text)


def read_permutation(text: str) -> str | list[int]:
    """Read images with nothing between them, and leave other forms to be read with their size."""
    return read_integers(text) if text.strip("[] ").isdigit() else text


def read_limit(text: str) -> int | None:
    """Read a number of results, or ``all``."""
    if text == "all":
        return None
    if (most := read_integer(text)) < 0:
        raise ArgumentTypeError("the limit cannot be negative")
    return min(most, sys.maxsize)


def read_width(text: str) -> int:
    """Read a number of points, with or without its unit."""
    if not re.fullmatch(r"[0-9]{1,9}(\.[0-9]+)?", number := text.removesuffix("pt").strip()):
        raise ArgumentTypeError(f"{quoted(text)} is not a number of points, such as 345")
    with _as_usage_error():
        return as_width(float(number))


def read_multiplier(text: str) -> Multiplier:
    """Read ``4``, ``3/2`` or ``2.6``, exactly."""
    with _as_usage_error():
        return as_multiplier(tidy(text))


def read_multipliers(text: str) -> list[Multiplier]:
    """Read one multiplier, a range such as ``2..6``, or several with commas between."""
    return _read_several(text, read_multiplier)


def read_lengths(text: str) -> list[int]:
    """Read ``6``, ``1..9`` or ``4,6``."""
    with _as_usage_error():
        return _read_several(text, lambda part: as_length(read_integer(part)))


def read_bases(text: str) -> list[int]:
    """Read ``12``, ``3..10`` or ``10,12``."""
    return _read_several(text, read_integer)


def read_digits(text: str) -> list[str | range]:
    """Read a range of digits such as ``0..9``, and leave a numeral to be read with its base."""
    return [_read_range(text) if re.fullmatch(r"\d+\.\.\d+", text) else text]


def _read_several(text: str, read: Callable[[str], T]) -> list[T]:
    if re.fullmatch(r"[0-9]{1,2}(,[0-9]{3})+", text):
        raise ArgumentTypeError(
            f"{quoted(text)} could be one number or several; drop the comma, or repeat the option"
        )
    found: list[T] = []
    for part in text.removesuffix(",").split(","):
        numbers: Sequence[object] = _read_range(part) if ".." in part else [part]
        found += (read(str(number)) for number in numbers)
    return found


def _read_range(text: str) -> range:
    first, _, last = text.partition("..")
    numbers = range(read_integer(first), read_integer(last) + 1)
    if not numbers:
        raise ArgumentTypeError("write the smaller number first, as in 1..9")
    if numbers[MAX_LENGTH:]:
        raise ArgumentTypeError(f"the range is past the limit of {MAX_LENGTH:,} numbers")
    return numbers
