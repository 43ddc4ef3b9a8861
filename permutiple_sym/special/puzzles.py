"""Puzzles in letters, such as ABCD x 4 = DCBA."""

from __future__ import annotations

import re
from collections import Counter
from fractions import Fraction
from math import prod
from typing import NamedTuple, SupportsIndex

from ..algebra import match_in_order
from ..errors import PermutipleError, WrongTypeError
from ..limits import refuse_long
from ..numerals.arguments import (
    DEFAULT_BASE,
    LeadingZeros,
    Multiplier,
    as_base,
    as_leading_zeros,
    as_multiplier,
    as_ratio,
)
from ..numerals.radix import quoted, value_of
from ..permutiple import Permutiple, from_digits
from ..reading.equation_forms import (
    Roles,
    possible_roles,
    unbracketed,
    with_plain_signs,
    with_x_as_times,
)
from ..search.work import Work, finish
from ..syntax.presentation import tidy
from ..syntax.remarks import split_remarks
from ..syntax.typed_numerals import agreed_base, checked_digits
from .distinct_digits import distinct_solutions

_WORD = re.compile("[A-Za-z0-9]+")
_SPACE_IN_A_WORD = re.compile("[A-Za-z0-9] [A-Za-z0-9]")
_FACTOR = re.compile(r"[A-Za-z]|[0-9]+(?:\.[0-9]+)?")


class _Puzzle(NamedTuple):
    """Two words of one length, and a multiplier that may be a letter."""

    product: str
    multiplicand: str
    multiplier: Multiplier | str

    @property
    def words(self) -> tuple[str, str]:
        """The product and the multiplicand."""
        return self.product, self.multiplicand


def from_letters(
    puzzle: str, *, base: SupportsIndex = DEFAULT_BASE, leading_zeros: LeadingZeros = False
) -> list[Permutiple]:
    """Solve a puzzle in which different letters stand for different digits.

    Parameters
    ----------
    puzzle : str
        A multiplication such as ``"ABCD x 4 = DCBA"``, or a division such as
        ``"EDCBA / F = ABCDE"``. Its two words must be rearrangements of each other. A digit in a
        word stands for itself, and a letter may have the same value. The multiplier is a number, a
        fraction or one letter.
    base : int, default 10
        The base in which the words are numerals.
    leading_zeros : LeadingZeros, default False
        Whether a letter that starts a word may be 0.

    Returns
    -------
    list of Permutiple
        Every solution, in ascending order. The list is empty if there is none.

    Raises
    ------
    PermutipleError
        If the text cannot be read as a puzzle, or its words are not rearrangements of each other.
    LimitError
        If the search takes more than the :term:`work budget`.

    See Also
    --------
    with_permutation : The permutiples with a given digit permutation, whose digits may be equal.
    with_digits : The permutiples with given digits, in any order.

    Notes
    -----
    See :ref:`puzzles in letters <letter-puzzles>`.

    Examples
    --------
    >>> from permutiple_sym import from_letters
    >>> from_letters("ABCD x 4 = DCBA")
    [Permutiple(8712, multiplier=4)]
    >>> print(*from_letters("1ABCDE * 3 = ABCDE1"))
    428571 = 3 * 142857
    """
    if not isinstance(puzzle, str):
        raise WrongTypeError(f"the puzzle must be text, not {type(puzzle).__name__}")
    text, remarked_base, _ = split_remarks(tidy(puzzle))
    b = as_base(agreed_base([remarked_base], base))
    read = _read(text)
    checked_digits((0, *map(int, filter(str.isdigit, read.product))), b)
    zeros = as_leading_zeros(leading_zeros)
    return sorted(finish(_solutions(read, b, zeros), "solving the puzzle"))


def _read(text: str) -> _Puzzle:
    try:
        roles = possible_roles(with_x_as_times(with_plain_signs(text), 10), _may_be_factor)
        readings = list(filter(_is_legible, map(_without_brackets, roles)))
    except PermutipleError:
        raise _unreadable(text) from None
    for left, right, above, below, _ in readings:
        refuse_long(length := max(len(left), len(right)))
        words = left.zfill(length), right.zfill(length)
        if Counter(words[0]) != Counter(words[1]):
            continue
        if (letter := "".join((*above, *below))).isalpha():
            return _Puzzle(*(words if above else words[::-1]), letter)
        ratio = prod(map(as_ratio, above)) / prod(map(as_ratio, below), start=Fraction(1))
        if 0 < ratio < 1:
            return _Puzzle(*words[::-1], as_multiplier(1 / ratio))
        return _Puzzle(*words, as_multiplier(ratio))
    if not readings:
        raise _unreadable(text)
    raise PermutipleError(
        f"{quoted(readings[0].left)} is not a rearrangement of {quoted(readings[0].right)}, so "
        "this is not a puzzle about permutiples; both words need the same letters and digits"
    )


def _unreadable(text: str) -> PermutipleError:
    signed = with_plain_signs(text)
    is_spaced = "=" in signed and re.search("[*/]", signed) and _SPACE_IN_A_WORD.search(signed)
    cure = (
        "with no spaces between the letters"
        if is_spaced
        else "on one line, with = and a times sign"
    )
    return PermutipleError(
        f"cannot read {quoted(text)} as a puzzle; write it {cure}, "
        "as in 'ABCD x 4 = DCBA' or '6 * abcdef = defabc'"
    )


def _may_be_factor(operand: str) -> bool:
    return bool(_FACTOR.fullmatch(unbracketed(operand)))


def _without_brackets(roles: Roles) -> Roles:
    left, right, above, below = (
        tuple(map(unbracketed, operands))
        for operands in ([roles.left], [roles.right], roles.above, roles.below)
    )
    return roles._replace(left=left[0], right=right[0], above=above, below=below)


def _is_legible(roles: Roles) -> bool:
    """Tell whether there are two words, and a multiplier that is one letter or only numbers."""
    factors = (*roles.above, *roles.below)
    if any(map(str.isalpha, factors)):
        has_multiplier = len(factors) == 1
    else:
        has_multiplier = all(map(as_ratio, roles.below))
    return has_multiplier and all(map(_WORD.fullmatch, (roles.left, roles.right)))


def _solutions(puzzle: _Puzzle, b: int, leading_zeros: LeadingZeros) -> Work[list[Permutiple]]:
    product, _, factor = puzzle
    symbols = sorted(set(product))
    yield len(symbols) * (len(product) + (len(product) * b.bit_length()) ** 2 // 10**6)
    places = {
        symbol: [value_of([character == symbol for character in word], b) for word in puzzle.words]
        for symbol in symbols
    }
    unpadded = {False: puzzle.words, "multiplicand": (product,), True: ()}[leading_zeros]
    starts = [word.lstrip("0")[:1] for word in unpadded]
    sigma = match_in_order(*([ord(symbol) for symbol in word] for word in puzzle.words))
    found = []
    for n in range(2, b) if isinstance(factor, str) else [factor]:
        yield 10 + 2 * len(symbols)
        given = {symbol: int(symbol) for symbol in symbols if symbol.isdigit()}
        weights = {
            symbol: n.denominator * above - n.numerator * below
            for symbol, (above, below) in places.items()
        }
        total = -sum(weights.pop(symbol) * digit for symbol, digit in given.items())
        for letters in (yield from distinct_solutions(weights, total, b, starts)):
            digits = tuple((given | letters)[symbol] for symbol in product)
            if any(digits) and (not isinstance(factor, str) or _agrees(letters, factor, n)):
                yield 50 + 5 * len(digits)
                found.append(from_digits(digits, n, b, sigma))
    return found


def _agrees(letters: dict[str, int], factor: str, n: Multiplier) -> bool:
    """Tell whether the multiplier's letter, and no other, has the multiplier's value."""
    return all((letter == factor) == (digit == n) for letter, digit in letters.items())
