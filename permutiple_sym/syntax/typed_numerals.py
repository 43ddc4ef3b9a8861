"""The digits of one numeral, which is given as a value, as a list or as typed text."""

import re
from collections.abc import Iterable, Mapping, Set
from functools import lru_cache
from itertools import islice
from string import ascii_lowercase
from typing import Any, NamedTuple, Protocol, SupportsIndex, runtime_checkable

from ..errors import PermutipleError, WrongTypeError
from ..limits import MAX_LENGTH, MAX_PART_DIGITS, refuse_long
from ..numerals.arguments import as_any_base, as_integer, is_stated, shown, small_integer
from ..numerals.radix import Digits, brief, digits_of, quoted
from .expressions import whole_number
from .numeral_syntax import (
    Entries,
    TypedBlock,
    TypedNumeral,
    is_word,
    looks_like_a_block,
    not_a_numeral,
    parse_numeral,
    split_subscript,
)
from .presentation import assumed_of_braces, assumed_of_marks, tidy
from .refusals import with_advice
from .remarks import assumed_of_remark, split_remarks

_VALUES = {char: value for value, char in enumerate("0123456789" + ascii_lowercase)}
_UNDERSCORE_FOR_THOUSANDS = re.compile(r"[0-9]{1,3}_[0-9]{3}|[^_]*_[0-9]+(?:_[0-9]+)+")
_THOUSANDS = re.compile(r"[0-9]{1,3}(?:(?:,[0-9]{3})+|(?:, [0-9]{3})+)")


class Numeral(NamedTuple):
    """Digits as written, and their base."""

    digits: Digits
    base: int


@runtime_checkable
class _HasDigits(Protocol):
    """A permutiple, which stands for its product."""

    @property
    def digits(self) -> tuple[int, ...]: ...

    @property
    def base(self) -> int: ...


NumeralLike = SupportsIndex | str | Iterable[SupportsIndex] | _HasDigits


def as_numeral(numeral: NumeralLike, base: SupportsIndex) -> Numeral:
    """Read an integer's value, a sequence of digits as written, or typed text."""
    if isinstance(numeral, str):
        return read_typed_numeral(numeral, base)
    if isinstance(numeral, _HasDigits):
        if getattr(numeral, "symbols", None):
            raise WrongTypeError("a family is no one number; choose a member with .at(...)")
        return Numeral(numeral.digits, agreed_base([numeral.base], base))
    # The package's other results say what they are, and how to get a permutiple from them.
    if described := getattr(numeral, "_as_no_number", None):
        raise WrongTypeError(f"expected one permutiple, not {described()}")
    checked_base = as_any_base(base)
    if isinstance(numeral, Iterable) and getattr(numeral, "shape", None) != ():
        digits = as_written(_without_blocks(numeral), "a digit")
    else:
        digits = _digits_of_value(numeral, checked_base)
    return Numeral(checked_digits(digits, checked_base), checked_base)


def _without_blocks(entries: Iterable[Any]) -> Iterable[Any]:
    """Write out each `Repeat` of a list."""
    if not isinstance(entries, list | tuple) or not any(hasattr(x, "block") for x in entries):
        return entries
    digits: list[Any] = []
    for entry in entries:
        if hasattr(entry, "block"):
            block = list(_without_blocks(entry.block))
            count = as_integer(entry.times, "in a number, the count of a block")
            refuse_long(len(digits) + len(block) * count)
            digits += block * count
        else:
            digits.append(entry)
    return digits


def as_written(entries: object, name: str) -> tuple[int, ...]:
    """Read a sequence of integers whose order is the written one."""
    refuse_vector(entries)
    if not isinstance(entries, Iterable) or isinstance(entries, bytes | bytearray | Set | Mapping):
        raise WrongTypeError(
            f"expected a list or tuple of integers in written order, not {type(entries).__name__}"
        )
    return tuple(as_integer(entry, name) for entry in islice(entries, MAX_LENGTH + 1))


def _digits_of_value(numeral: object, base: int) -> tuple[int, ...]:
    refuse_vector(numeral)
    value = as_integer(numeral, "a numeral that is neither text nor a list of digits")
    if value < 0:
        raise PermutipleError(f"a numeral cannot be negative, and {shown(value)} is")
    refuse_long(value.bit_length() // base.bit_length())
    return digits_of(value, base)


def refuse_vector(numeral: object) -> None:
    """Refuse a SymPy vector where the written order is meant."""
    if getattr(numeral, "is_Matrix", False):
        raise WrongTypeError(
            "a SymPy vector has the units place first, the opposite of the written order; "
            "pass list(vector)[::-1], or use Permutiple.from_vector"
        )


@lru_cache(maxsize=8)
def split_base(text: str) -> tuple[str, int | None]:
    """Separate a tidy numeral from the base that its subscript names, if it has one."""
    body, subscript = split_subscript(text)
    if subscript is None:
        return text, None
    if _UNDERSCORE_FOR_THOUSANDS.fullmatch(text):
        raise PermutipleError(
            f"in {quoted(text)} an underscore could group thousands or name a base; "
            "leave it out, or write the base in braces, as in 123_{100}"
        )
    return body, whole_number(subscript, within=text, is_subscript=True)


def agreed_base(named: list[int | None], base: SupportsIndex) -> int:
    """Return the one base that the subscripts and the caller agree on."""
    bases = {as_any_base(subscript) for subscript in named if subscript is not None}
    if is_stated(base) or not bases:
        bases.add(as_any_base(base))
    if len(bases) > 1:
        listed = " and ".join(f"base {shown(value)}" for value in sorted(bases))
        raise PermutipleError(f"both {listed} are given; use one base throughout")
    return bases.pop()


def read_typed_numeral(text: str, base: SupportsIndex) -> Numeral:
    """Read ``87912``, ``87,912``, ``91CC3B``, ``[9, 1, 12]`` or ``(9,1,12)_{13}``."""
    with with_advice(text):
        numeral, remarked, _ = split_remarks(tidy(text))
        body, named = split_base(numeral)
        agreed = agreed_base([remarked, named], base)
        if named is None or not body.endswith((")", "]")):
            _refuse_several_numbers(body, agreed)
        return Numeral(read_digits(body, agreed), agreed)


def assumed_of_numeral(text: str, base: int) -> tuple[str, ...]:
    """Return what a verdict says of how a typed numeral was read."""
    if text.isalnum():
        return ()
    body, _, remark = split_remarks(tidy(text))
    is_spaced = re.fullmatch("[0-9]{1,3}(, [0-9]{3})+", body)
    return (
        *assumed_of_remark(remark, base),
        *([f"It reads {quoted(body)} as one number"] if is_spaced else []),
        *assumed_of_blocks(split_subscript(body)[0]),
        *assumed_of_braces(text),
        *assumed_of_marks(text),
    )


def assumed_of_blocks(text: str) -> tuple[str, ...]:
    """Return the choices that were made in reading the blocks of a tidy numeral."""
    return parse_numeral(text).choices if "{" in text else ()


def listed_numbers(text: str, base: int) -> list[str]:
    """Return the numbers of a tidy list such as ``8712, 9801``; none if it can be one numeral."""
    groups = _groups(text)
    if len(groups) < 2 or text.count(",") < len(groups) - 1:
        return []
    if not all(map(is_word, groups)):
        return []
    if text[0] not in "([" and _THOUSANDS.fullmatch(text):
        return []
    too_large = [group for group in groups if len(group) > 1 and not _is_digit(group, base)]
    # A few entries just past the base are more likely digits of a base that was left out.
    is_list = too_large and (max(map(len, too_large)) > 2 or min(map(len, groups)) > 1)
    return groups if is_list else []


def _is_digit(group: str, base: int) -> bool:
    return group.isdigit() and len(group) <= MAX_PART_DIGITS and int(group) < base


def _refuse_several_numbers(text: str, base: int) -> None:
    """Look again at a numeral that no equation bounds, since it might really be several."""
    groups = _groups(text)
    is_spaced = "," not in text and len(groups) > 1 and all(map(is_word, groups))
    is_joined = is_spaced and _spaces_only_ease_reading(groups, base)
    is_in_threes = len(groups[0]) <= 3 and all(len(group) == 3 for group in groups[1:])
    if (is_joined and not is_in_threes and max(map(len, groups)) > 1) or listed_numbers(text, base):
        advice = "leave out the spaces of a single number" if is_spaced else "give its base"
        raise PermutipleError(
            f"{quoted(text)} looks like {'two' if len(groups) == 2 else 'several'} numbers; "
            f"give one at a time, or {advice}"
            + (" if it is a list of digits" if not is_spaced else "")
        )


def _groups(text: str) -> list[str]:
    if text[:1] + text[-1:] in ("()", "[]"):
        text = text[1:-1].strip().removesuffix(",")
    return re.split(" ?, ?| ", text.strip())


def read_digits(text: str, base: int) -> Digits:
    """Read the digits of a tidy numeral that has no subscript and no symbol."""
    numeral = parse_numeral(text)
    if numeral.has_idle_brackets and not numeral.has_block:
        raise not_a_numeral(text)
    words = _written_out(numeral.entries, numeral)
    if is_one_run(words, numeral, base):
        refuse_long(len(run := "".join(words)))
        return checked_digits(tuple(map(_VALUES.__getitem__, run.lower())), base)
    refuse_long(len(words))
    if is_word("".join(words)):
        return checked_digits(tuple(map(read_digit, words)), base)
    digits = (read_digit(word) if is_word(word) else _worked_out(word, numeral) for word in words)
    return checked_digits(tuple(digits), base)


def _written_out(entries: Entries, numeral: TypedNumeral) -> list[str]:
    """Write each block as often as its count says."""
    if not numeral.has_block:
        return list(map(str, entries))
    words: list[str] = []
    for entry in entries:
        if not isinstance(entry, TypedBlock):
            words += [entry] if numeral.is_list else entry
            continue
        block = _written_out(entry.entries, numeral)
        if (count := whole_number(entry.times, within=numeral.text)) < 0:
            raise PermutipleError(f"a block is repeated 0, 1, 2, ... times, not {shown(count)}")
        refuse_long(len(words) + len(block) * count)
        words += block * count if block else []
    return words


def _worked_out(entry: str, numeral: TypedNumeral) -> int:
    """Read a digit such as ``10-1``, as a family has where numbers stand for its symbols."""
    if "," not in numeral.text and not numeral.has_block:
        raise not_a_numeral(numeral.text)
    if looks_like_a_block(entry):
        raise PermutipleError("in a list of digits a block takes square brackets: [9]{20}")
    return whole_number(entry, within=numeral.text)


def is_one_run(words: list[str], numeral: TypedNumeral, base: int) -> bool:
    """Tell separators that only ease reading, as in 87,912, from those between digits."""
    if not numeral.is_list and (
        len(words) == 1 or numeral.has_block or _spaces_only_ease_reading(words, base)
    ):
        return True
    if numeral.is_bracketed or not _THOUSANDS.fullmatch(",".join(words)):
        return False
    if base != 10:
        run, listed = brief("".join(words)), brief(",".join(words))
        raise PermutipleError(
            f"in {quoted(numeral.text)} the {'commas' if numeral.is_list else 'spaces'} could mark "
            f"thousands or separate digits of base {base}; write {run} or ({listed})_{base}"
        )
    return True


def _spaces_only_ease_reading(words: list[str], base: int) -> bool:
    if base > 10:
        return any(len(word) > 1 and not word.isdigit() for word in words)
    return all(map(str.isdigit, words)) and (len(words) == 2 or max(map(len, words)) > 2)


def read_digit(text: str) -> int:
    """Read one digit: a decimal number, or a letter."""
    if text.isdigit():
        return small_integer(text)
    if len(text) > 1:
        raise PermutipleError(
            f"{quoted(text)} is not a digit; write each digit as a decimal number or one letter"
        )
    return int(text, 36)


def checked_digits(digits: Digits, base: int) -> Digits:
    """Return the digits if there are some, and all belong to the base."""
    if not digits:
        raise PermutipleError("a numeral needs at least one digit")
    refuse_long(len(digits))
    if min(digits) < 0:
        raise PermutipleError("a digit cannot be negative")
    if (largest := max(digits)) >= base:
        raise PermutipleError(
            f"the digit {shown(largest)} is too large for base {shown(base)}, whose digits run "
            f"from 0 to {shown(base - 1)}; correct the digit, or give a larger base"
        )
    return digits
