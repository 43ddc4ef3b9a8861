"""Spellings that could mean several things, and so are refused with the form that works."""

import re
from collections.abc import Iterator
from contextlib import contextmanager, suppress

from ..errors import PermutipleError
from ..numerals.radix import quoted
from .expressions import NO_WORD, TIMES
from .presentation import DOTS, tidy
from .remarks import split_remarks
from .times_signs import COMMON_TIMES_SIGNS

_LONGEST_EXPLAINED = 10_000
_A_BLOCK = "give a count in braces, as in 10 9{k} 89"
_ANY_DOTS = rf"(?:{DOTS}|\. ?\.(?: ?\.)?)"
# Each is sought in tidy text, and then in what was typed, so that it is quoted as it stands there.
# In the advice, \1 stands for the first group that was found.
_SPELLINGS = (
    (
        re.compile(
            rf"\w{{0,9}}[\w)], ?{_ANY_DOTS} ?, ?[\w(]\w{{0,9}}|\w{{1,9}} ?{_ANY_DOTS} ?\w{{1,9}}"
        ),
        f"dots do not say what is repeated, or how often; {_A_BLOCK}, or for a symbol's values, "
        "bounds as in 0 <= k <= 5",
    ),
    (
        re.compile(r"[0-9]{1,9} ?[(\[][0-9]+[)\]] ?[0-9]{1,9}|\([0-9]\)[0-9]{1,9}"),
        f"digits in brackets could be repeated, optional or a factor; {_A_BLOCK}",
    ),
    (
        re.compile(r"\w{0,9}[\w)] ?(?:\^ ?(?:[{(][^{}()]*[A-Za-z][^{}()]*[})]|[A-Za-z])|[ⁿᵏᵐ])"),
        "a power with a symbol in its exponent is not read, but a repeated block is, as in "
        "87 9{k} 12 = 4 * 21 9{k} 78",
    ),
    (
        re.compile(r"\([^()]*(?:[<>≤≥≠]|\\[lgn]eq?\b)[^()]*\)$"),
        "in brackets it could be a factor; start conditions with 'for', as in 'for b >= 3'",
    ),
    (
        re.compile(r"\b(?:in )?base [A-Za-z]\b"),
        "a base with a symbol goes after each numeral, as in (b-1,b-2,0,1)_b",
    ),
    (
        re.compile(r"^[^=0-9]*\bbase[ -]?([0-9]{1,9})", re.IGNORECASE),
        r"a base in words goes after the claim; end it with (base \1)",
    ),
    (
        re.compile(r"\bfor [a-z, ]{1,30} (?:such that|provided|where|with)\b"),
        "the conditions need only one opening word, as in 'for b >= 3'",
    ),
)
_STARRED = re.compile(r"([0-9]|\(\.\.\.\))\*")
_KEYWORD = r"(?:for|all|any|each|every|where|with|when(?:ever)?|base|times)\b"
_KEY_PHRASE = re.compile(r"\b(?:(?:all|any|each|every) integers?|such that|provided(?: that)?)\b")
# Fewer letters could be a product of symbols, and capitals could be digits.
_WORD = rf"(?<![\w\\])(?!{_KEYWORD})(?:[^\W\d_][^\W\dA-Z_]{{2,}}|[^\W\d_a-zA-Zα-ω]+)\b"
_WORDS = re.compile(rf"{_WORD}(?: {_WORD})*")


@contextmanager
def with_advice(text: str) -> Iterator[None]:
    """If a text cannot be read, and has one of these spellings, name that as the cause."""
    try:
        yield
    except PermutipleError as error:
        if type(error) is PermutipleError and (advice := _advice(text)):
            raise PermutipleError(advice) from None
        raise


def _advice(text: str) -> str | None:
    if len(text) > _LONGEST_EXPLAINED:
        return None
    with suppress(PermutipleError):  # these two name their own causes
        body = split_remarks(tidy(text)).body
        if starred := _starred_on_both_sides(body):
            return f"cannot read {quoted(starred + '*')}: a star means times; to repeat, {_A_BLOCK}"
        for spelling, cure in _SPELLINGS:
            if found := spelling.search(body):
                typed = quoted((spelling.search(text) or found)[0])
                return f"cannot read {typed}: {found.expand(cure)}"
        unknown = NO_WORD.sub(";", _KEY_PHRASE.sub(";", body))
        if words := next(filter(_is_no_operand, _WORDS.finditer(unknown)), None):
            return (
                f"cannot read the {'words' if ' ' in words[0] else 'word'} {quoted(words[0])} in "
                f"{quoted(text)}; part claims with ';', start conditions with 'for', and put a "
                "remark in brackets at the end"
            )
    return None


def _starred_on_both_sides(equation: str) -> str | None:
    """Find the 9 of ``989*01 = 9 x 109*89``. In ``5*54 = 6*45`` there is no third times sign."""
    left, _, right = re.sub(r"\([0-9]{2,}\)", "(...)", equation).partition("=")
    starred = set(_STARRED.findall(left)) & set(_STARRED.findall(right))
    signs = re.findall(rf"{TIMES}|(?<=[0-9 ])[xX](?=[0-9 ])", equation)
    return min(starred) if starred and len(signs) > 2 else None


def _is_no_operand(words: re.Match[str]) -> bool:
    """Tell words from a numeral in small letters, such as the ``face`` of ``face = 2 * cafe``."""
    before, after = words.string[: words.start()].rstrip(), words.string[words.end() :].lstrip()
    stands_alone = (
        before[-1:] in f"=*{COMMON_TIMES_SIGNS}/" and after[:1] in f"=*{COMMON_TIMES_SIGNS}/_"
    )
    return not (stands_alone and words[0].isascii() and words[0].isalpha())
