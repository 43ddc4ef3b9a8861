"""The one grammar of a typed numeral, whether its digits and counts are numbers or have symbols.

::

    numeral = (body | "(" body ")" | "[" body "]") ["_" subscript]
    body    = run | list
    run     = {word | digit count | "(" run ")" [count] | "[" run "]" [count]}
    list    = entry {"," entry}
    entry   = "[" list "]" count | word | expression
    count   = "{" expression "}"

A word is digits side by side. The result keeps each expression as text, for the caller to read in
numbers or in polynomials: ``87 9{k+1} 12`` is the run ``87``, a block of ``9`` with the count
``k+1``, and ``12``.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from functools import lru_cache
from string import ascii_letters
from typing import NamedTuple, TypeAlias

from ..errors import PermutipleError
from ..limits import MAX_DEPTH, too_deep
from ..numerals.radix import quoted
from .brackets import Bracketed, Piece, inside_of, is_group, outline, pieces_of, split_outside

# Pasting from a web page or a PDF brings a subscript down to the line.
_FALLEN_SUBSCRIPT = re.compile(r"(\([^(),]*,[^()]*\))([0-9]+)")
_SPACE_BETWEEN_OPERANDS = re.compile(r"(?<=[\w)}\]]) (?=[\w(\[\\])")
_LIKE_A_BLOCK = re.compile(r"(?:[0-9]+|[A-Za-z]|\([^(),]*\)) ?\{[^{}]*\}")


class TypedBlock(NamedTuple):
    """Entries that are repeated, with the text of their count."""

    entries: Entries
    times: str


Entries: TypeAlias = tuple["str | TypedBlock", ...]


class TypedNumeral(NamedTuple):
    """A numeral without its subscript. In a list an entry is one digit, and in a run a word."""

    text: str
    entries: Entries
    is_list: bool
    is_bracketed: bool
    has_block: bool
    # Whether a run has brackets with no count, as in 10(9)89.
    has_idle_brackets: bool
    # What a verdict should say of how it was read.
    choices: tuple[str, ...]


def is_word(text: str, digit_letters: str = ascii_letters) -> bool:
    """Tell whether every character of a text is a digit."""
    return bool(text) and not text.strip(f"0123456789{digit_letters}")


def looks_like_a_block(entry: str) -> bool:
    """Tell an entry such as ``9{k}``, which in a list is a product."""
    return bool(_LIKE_A_BLOCK.fullmatch(entry))


# One operand is looked at several times.
@lru_cache(maxsize=8)
def split_subscript(text: str, digit_letters: str = ascii_letters) -> tuple[str, str | None]:
    """Separate a tidy numeral from its subscript. In ``x_1`` it belongs to the symbol."""
    if text.startswith("(") and (fallen := _FALLEN_SUBSCRIPT.fullmatch(text)):
        return fallen[1], fallen[2]
    if "_" in text and (place := outline(text).find("_")) > 0:
        body = text[:place].rstrip()
        if body.endswith((")", "]", "}")) or is_word(body[-1:], digit_letters):
            return body, text[place + 1 :].strip()
    return text, None


def parse_numeral(text: str, digit_letters: str = ascii_letters) -> TypedNumeral:
    """Parse a tidy numeral that has no subscript. Any letter but these is a symbol."""
    if is_word(text, digit_letters):  # most numerals are
        return TypedNumeral(text, (text,), False, False, False, False, ())
    return _NumeralParser(text, digit_letters).parse()


def digits_and_counts(entries: Entries) -> tuple[list[str], list[str]]:
    """Return the text of every entry that is no block, and of every count, at any depth."""
    digits, counts = [], []
    for entry in entries:
        if isinstance(entry, TypedBlock):
            inner_digits, inner_counts = digits_and_counts(entry.entries)
            digits += inner_digits
            counts += [entry.times, *inner_counts]
        else:
            digits.append(entry)
    return digits, counts


def with_commas(numeral: TypedNumeral) -> str | None:
    """Write the list that a numeral would be if each word were a digit, and spaces were commas.

    So ``9 [12]{k} 3`` gives ``(9,[12]{k},3)``. Return None if that would change no digit.
    """

    def listed(entries: Entries) -> Iterator[str]:
        for entry in entries:
            if isinstance(entry, TypedBlock):
                yield f"[{','.join(listed(entry.entries))}]{{{entry.times}}}"
                continue
            for space in _SPACE_BETWEEN_OPERANDS.finditer(outline(entry)):
                entry = f"{entry[: space.start()]},{entry[space.end() :]}"
            yield entry

    digits, _ = digits_and_counts(numeral.entries)
    if numeral.is_list:
        is_changed = any(_SPACE_BETWEEN_OPERANDS.search(outline(digit)) for digit in digits)
    else:
        is_changed = any(len(word) > 1 and word.isdigit() for word in digits)
    if not is_changed:
        return None
    body = ",".join(listed(numeral.entries))
    # It takes a comma to make a list, so a lone entry gets a leading zero.
    return f"({body})" if "," in outline(body) else f"(0,{body})"


def needs_commas(lists: Iterable[str]) -> PermutipleError:
    """Return the error for a claim that is true only if its numerals are these lists."""
    shown = " and ".join(map(quoted, lists))
    return PermutipleError(f"these digits need commas between them; write {shown}")


def not_a_numeral(text: str) -> PermutipleError:
    """Return the error for text that has no form of a numeral."""
    return PermutipleError(
        f"cannot read {quoted(text)} as a numeral; write digits, as in 87912, "
        "or a list with its base, as in (9,1,12,12,3,11)_13"
    )


class _NumeralParser:
    def __init__(self, text: str, digit_letters: str) -> None:
        self._text, self._letters = text, digit_letters
        self._has_block = self._has_idle_brackets = False
        self._choices: list[str] = []

    def parse(self) -> TypedNumeral:
        inside = inside_of(self._text, "([")
        body = self._text if inside is None else inside.removesuffix(",")
        is_list = "," in outline(body) or not self._is_run(body, 0)
        if not (entries := self._list(body, 0) if is_list else self._run(body)):
            raise not_a_numeral(self._text)
        facts = is_list, inside is not None, self._has_block, self._has_idle_brackets
        return TypedNumeral(self._text, entries, *facts, tuple(dict.fromkeys(self._choices)))

    def _is_word(self, text: str) -> bool:
        return is_word(text, self._letters)

    def _is_run(self, text: str, depth: int) -> bool:
        """Tell whether there are only words and brackets, apart from the counts."""
        if depth > MAX_DEPTH:
            raise too_deep()
        return all(
            all(map(self._is_word, piece.split()))
            if isinstance(piece, str)
            else is_group(piece, "{")
            or (piece.is_matched and self._is_run(piece.inside, depth + 1))
            for piece in pieces_of(text)
        )

    def _run(self, text: str) -> Entries:
        entries: list[str | TypedBlock] = []
        items = list(_with_counts(text))
        for (item, count), (following, _) in zip(items, [*items[1:], (None, None)], strict=False):
            if isinstance(item, str) and count is not None:
                if item[:-1]:
                    self._repeat_only_the_last(item, count, is_followed=isinstance(following, str))
                    entries.append(item[:-1])
                entries.append(self._block((item[-1],), count))
            elif isinstance(item, str):
                entries.append(item)
            elif item.opening == "{":
                raise not_a_numeral(self._text)
            elif count is None:
                self._has_idle_brackets = True
                self._choices.append(f"It reads {quoted(str(item))} once, as it has no count")
                entries += self._run(item.inside)
            else:
                entries.append(self._block(self._run(item.inside), count))
        return tuple(entries)

    def _repeat_only_the_last(self, word: str, count: str, *, is_followed: bool) -> None:
        """Accept ``879{k}12``, where the count is plainly inside the run, but not ``879{k}``."""
        if not is_followed:
            raise PermutipleError(
                f"a count after {quoted(word)} could repeat its last digit or all of it; "
                "put a space before the last digit, or brackets round the block"
            )
        self._choices.append(
            f"It repeats only the last digit of {quoted(word)}; brackets would repeat all, "
            f"as in {quoted(f'({word}){{{count}}}')}"
        )

    def _list(self, text: str, depth: int) -> Entries:
        if depth > MAX_DEPTH:
            raise too_deep()
        if all(map(self._is_word, words := text.split(","))):  # most lists are
            return tuple(words)
        parts = split_outside(text, ",")[::2]
        return tuple(entry for part in parts for entry in self._entries(part, depth))

    def _entries(self, text: str, depth: int) -> Entries:
        """Read what stands between two commas: words and blocks, or else one expression."""
        if self._is_word(text):
            return (text,)
        if not text:
            raise not_a_numeral(self._text)
        items = list(_with_counts(text))
        if not any(is_group(item, "[") for item, _ in items):
            if not all(map(self._is_word, text.split())):
                if looks_like_a_block(text):
                    self._choices.append(
                        f"It reads {quoted(text)} as a product, since a block in a list is "
                        "written as in [9]{k}"
                    )
                return (text,)
            if depth:
                self._choices.append(f"It reads {quoted(text)} as one digit")
                return (text.replace(" ", ""),)
        if "[" in text and not re.search("[,{]", self._text):
            raise PermutipleError(
                f"cannot read {quoted(self._text)}: brackets side by side are not digits; write "
                "the digits with commas and a base, as in (b-1,b-2,0,1)_b"
            )
        return tuple(self._word_or_block(item, count, depth) for item, count in items)

    def _word_or_block(self, item: Piece, count: str | None, depth: int) -> str | TypedBlock:
        if isinstance(item, str) and count is None and self._is_word(item):
            return item
        if isinstance(item, str) or not is_group(item, "[") or count is None:
            raise PermutipleError(
                f"cannot read {quoted(self._text)} at {quoted(str(item))}: a block in a list has "
                "square brackets and a count in braces, as in [b-1]{k}"
            )
        return self._block(self._list(item.inside, depth + 1), count)

    def _block(self, entries: Entries, count: str) -> TypedBlock:
        self._has_block = True
        return TypedBlock(entries, count)


def _with_counts(text: str) -> Iterator[tuple[Piece, str | None]]:
    """Yield each word or bracketed group, with the count that follows it, if one does."""
    waiting: Piece | None = None
    for piece in pieces_of(text):
        for item in piece.split() if isinstance(piece, str) else [piece]:
            if waiting is not None and isinstance(item, Bracketed) and is_group(item, "{"):
                yield waiting, item.inside.strip()
                waiting = None
                continue
            if waiting is not None:
                yield waiting, None
            waiting = item
    if waiting is not None:
        yield waiting, None
