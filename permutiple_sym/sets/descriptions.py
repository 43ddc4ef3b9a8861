"""The words in which a set says what it is."""

from collections import Counter
from collections.abc import Sequence

from ..notation.blocks import Inline, math
from ..numerals.arguments import (
    LeadingZeros,
    Multiplier,
    shown_ratio,
)
from ..numerals.radix import Digits, in_words
from .interface import Scope

LENGTHENS = "a multiplier from the base upward makes every number longer"

_LONGEST_SPELLED = 40
_KINDS_NAMED = 16
_NUMBERS_NAMED = 8
_RULES: dict[LeadingZeros, str] = {
    False: "no leading zeros",
    True: "leading zeros admitted",
    "multiplicand": "leading zeros in the multiplicand only",
}


def describe(subject: list[Inline], scope: Scope, also: Sequence[Multiplier]) -> list[Inline]:
    """Follow a subject with the multipliers, the base and the rule for leading zeros."""
    if scope.multipliers is None:
        multipliers = "every whole multiplier"
    elif scope.multipliers:
        noun = "multiplier" if scope.multiplier else "multipliers"
        multipliers = f"{noun} {_describe_numbers(scope.multipliers)}"
    else:
        multipliers = "no multiplier"
    further = f", also {' and '.join(map(shown_ratio, also))}" if also else ""
    return [
        *subject,
        f" ({multipliers}{further}, base {scope.base}, {_RULES[scope.leading_zeros]})",
    ]


def of_length(kind: str, scope: Scope) -> list[Inline]:
    """Name the numbers of one kind, with their lengths."""
    if not scope.lengths:
        return [f"{kind} of {'any' if scope.lengths is None else 'no'} length"]
    return [
        f"{kind} of {_describe_numbers(scope.lengths)} {'digit' if scope.length == 1 else 'digits'}"
    ]


def _describe_numbers(numbers: Sequence[Multiplier]) -> str:
    """Write ascending numbers, as a range if they are one, and without the middle of many."""
    *others, last = map(shown_ratio, numbers)
    are_whole = all(isinstance(number, int) for number in numbers)
    if len(numbers) > 2 and are_whole and numbers[-1] - numbers[0] == len(others):
        return f"{others[0]} to {last}"
    if len(others) > _NUMBERS_NAMED:
        others[_NUMBERS_NAMED:] = ["..."]
    return in_words([*others, last], "or")


def of_digits(digits: Digits) -> list[Inline]:
    """Name the permutiples with given digits, by their counts when they are many."""
    if len(digits) <= _LONGEST_SPELLED:
        return ["Permutiples with the digits ", math(",".join(map(str, sorted(digits))))]
    counts = sorted(Counter(digits).items())
    listed = ", ".join(f"{times} of digit {digit}" for digit, times in counts[:_KINDS_NAMED])
    more = f" and {len(counts) - _KINDS_NAMED} other kinds" if len(counts) > _KINDS_NAMED else ""
    return [f"Permutiples with {listed}{more}"]
