"""The words that may follow a claim: a base, which counts, and a remark, which is only quoted."""

import re
from typing import NamedTuple

from ..errors import PermutipleError
from ..numerals.arguments import shown, small_integer
from ..numerals.radix import quoted
from .presentation import without_punctuation
from .times_signs import TIMES_SIGNS

_BASE_IN_WORDS = re.compile(
    r"(?:,? (?:in )?base[ -]?([0-9]+)| ?[(\[](?:in )?base[ -]?([0-9]+)[)\]])$", re.IGNORECASE
)
_REMARK = re.compile(r"(?<=[^ =*/]) \(([^()0-9]*)\)$")
_NAME_OF_A_BASE = re.compile(
    r"\b(?:bases?|radix|hex|oct|bin|doz(?:enal)?|octal|\w+(?:decimal|[cg]esimal|denary)"
    r"|(?:bi|t(?:er|ri)|quater|qui|se|septe|octo|no|nove)nary|(?:sexi|hepti|septi)mal)\b",
    re.IGNORECASE,
)


class Remarked(NamedTuple):
    """A claim, and what the words after it say."""

    body: str
    base: int | None = None
    # Words that are ignored, which a verdict has to quote.
    remark: str = ""


def split_remarks(text: str) -> Remarked:
    """Take a closing "(a remark)" and "in base 13" off tidy text."""
    text, last = _split_remark(text)
    text, base = split_named_base(text)
    text, first = _split_remark(text) if base is not None else (text, "")
    return Remarked(text, base, ", ".join(filter(None, (first, last))))


def split_named_base(text: str) -> tuple[str, int | None]:
    """Take a closing "in base 13" or "(base 13)" off tidy text."""
    if "base" in text.lower() and (named := _BASE_IN_WORDS.search(text)):
        return text[: named.start()], small_integer(named[1] or named[2])
    return text, None


def assumed_of_remark(remark: str, base: int) -> tuple[str, ...]:
    """Return what a verdict says of an ignored remark, which might have meant another base."""
    if not remark:
        return ()
    return (f"It ignores the words {quoted(remark)}, and reads the claim in base {shown(base)}",)


def _split_remark(text: str) -> tuple[str, str]:
    remark = _REMARK.search(text) if text.endswith(")") else None
    # Letters can be digits, so a remark has a word in it, and comes after a finished claim.
    if remark is None or not re.search(r"[^\W_]{2}", remark[1]):
        return text, ""
    claim = text[: remark.start()]
    if re.search(rf"(?:[{TIMES_SIGNS}÷∕]| [xX]|\\[a-z]+)$", claim) or _is_anagram_of_a_word(
        remark[1], claim
    ):
        return text, ""
    if _NAME_OF_A_BASE.search(remark[1]):
        raise PermutipleError(
            f"the remark {quoted(remark[1])} seems to name a base; write it as in (base 16)"
        )
    return without_punctuation(claim), remark[1]


def _is_anagram_of_a_word(remark: str, claim: str) -> bool:
    """Tell the second word of ``7 (ABCDEF) = 6 (DEFABC)`` from a remark."""
    return sorted(remark) in map(sorted, re.findall("[0-9A-Za-z]+", claim))
