"""Where a file speaks of the base or the multiplier, outside the claims themselves.

The words of a title, a comment or a note are searched for phrases such as "in base 12". The name of
a column or a key is compared with the usual names. `stated_settings` decides what follows.
"""

import re
from collections.abc import Collection
from contextlib import suppress
from difflib import get_close_matches
from functools import lru_cache
from typing import NamedTuple, SupportsIndex, TypeVar
from unicodedata import normalize

from ..reading.equation_forms import is_equation
from .decoding import TextLine
from .findings import FileEntry, FileRecord, StatedSetting, Topic, echo
from .line_kinds import reads_as_claim
from .spreadsheets import SpoiltError, plain_number

_Entry = TypeVar("_Entry", bound=FileEntry)

# What a column or a key may be called, if it holds one of the two.
_TOPIC_OF_NAME: dict[str, Topic] = {
    **dict.fromkeys(("base", "radix", "b"), "base"),
    **dict.fromkeys(("multiplier", "mult", "factor", "ratio", "quotient", "times"), "multiplier"),
    **dict.fromkeys("nmk", "multiplier"),
}
_SPELT_OUT = ("base", "basis", "multiplier", "multiplicand")
_NAMED_BASES = {"binary": 2, "ternary": 3, "quaternary": 4, "quinary": 5, "senary": 6, "seximal": 6}
_NAMED_BASES |= {"septenary": 7, "octal": 8, "nonary": 9, "undecimal": 11, "duodecimal": 12}
_NAMED_BASES |= {"dozenal": 12, "hex": 16, "hexadecimal": 16, "vigesimal": 20, "sexagesimal": 60}
_NUMBER_WORDS = (
    *("two", "three", "four", "five", "six", "seven", "eight", "nine", "ten", "eleven", "twelve"),
    *("thirteen", "fourteen", "fifteen", "sixteen", "seventeen", "eighteen", "nineteen", "twenty"),
)
_VALUE_OF_WORD = _NAMED_BASES | {word: value for value, word in enumerate(_NUMBER_WORDS, start=2)}
_LONGEST_RANGE = 100

_NUMBER = rf"(?:[0-9]+(?:[./][0-9]+)?|(?:{'|'.join(_NUMBER_WORDS)})\b)"
_TO = r" ?(?:to|through|[-–]|\.\.) ?"
# What stands between a word and its number: "base: 12", "base,12", "the base is $b = 12$".
_LINKING_WORD = r"\b(?:is|of|are|equal to|equals|[bgnmk])\b"
_LINK = rf"""(?:[-‐–\s:=;|~$"'*({{\[\\]|,(?! )|, (?=[0-9]+\W*$)|{_LINKING_WORD}){{0,12}}"""
_ONE = rf"{_LINK}({_NUMBER}(?: (?:and|or) {_NUMBER})?)"
_SEVERAL = rf"{_LINK}({_NUMBER}(?:(?:, ?|,? (?:and|or) |{_TO}){_NUMBER})*)"


class _Phrase(NamedTuple):
    topic: Topic
    # Its one group holds the values, if it gives any.
    pattern: str
    is_sure: bool = False


_PHRASES = (
    _Phrase("base", rf"\b(?:base|radix|basis){_ONE}", is_sure=True),
    _Phrase("base", rf"\bbases{_SEVERAL}"),
    _Phrase("base", rf"\bin (?:base|radix)\b(?!{_ONE})"),
    _Phrase("base", rf"\b({'|'.join(_NAMED_BASES)})\b(?! (?:search|tree|file))"),
    _Phrase("base", r"\b([0-9]+)-(?:ary|adic)\b"),
    _Phrase("multiplier", rf"\b({_NUMBER}) times (?:an?|its|their)\b"),
    _Phrase("multiplier", rf"\bmultiplier{_ONE}", is_sure=True),
    _Phrase("multiplier", rf"\bmultipliers{_SEVERAL}"),
    _Phrase("multiplier", rf"\b(?:factor|ratio|multipl(?:y|ied|ication) by){_ONE}"),
    # The paper's "(4,10)-permutiples", and "4-parasitic numbers".
    _Phrase("base", r"\([0-9]+, ?([0-9]+)(?:,[^()]*)?\)\$?-p", is_sure=True),
    _Phrase("multiplier", r"\(([0-9]+), ?[0-9]+(?:,[^()]*)?\)\$?-p", is_sure=True),
    _Phrase("multiplier", r"\b([0-9]+)-(?:permutiple|palintiple|parasitic)"),
)
# The paper's letters. In OEIS, "a(n) for n = 1..100" is about the index.
_LETTERS = (
    _Phrase("base", rf"\bb ?= ?({_NUMBER})"),
    _Phrase("multiplier", rf"^(?!.*\(n\)).*?\bn ?= ?(?![0-9]+{_TO}[0-9])({_NUMBER})"),
)
# It is compiled on first use, to keep the package quick to import.
_ANY_PHRASE = "|".join(phrase.pattern for phrase in (*_PHRASES, *_LETTERS))
# The terms of a b-file are written in base 10, whatever base they are about.
_OF_NOTATION = re.compile(r"\b(?:written|converted|expressed) (?:in|to) base.10\b")
# In an entry of OEIS only the name, %N, defines the terms. The rest may be about other sequences.
_OEIS_ASIDE = re.compile(r"%(?!N)[A-Za-z] A[0-9]{6}")


@lru_cache
def has_a_phrase(text: str) -> bool:
    """Tell quickly whether a text may say anything. Names and short cells often recur."""
    words = _plain_words(text)
    return bool(re.search("[a-z]", words) and re.search(_ANY_PHRASE, words))


def _plain_words(text: str) -> str:
    return normalize("NFKC", text).lower().replace("_", " ")


def statements_in(line: int, text: str, place: str, *, letters: bool = True) -> list[StatedSetting]:
    """Find the phrases of a text. ``letters`` says whether "b = 12" and "n = 4" are among them."""
    if not has_a_phrase(text):
        return []
    words, found = _plain_words(text), []
    for topic, pattern, is_plain in (*_PHRASES, *(_LETTERS if letters else ())):
        for phrase in re.finditer(pattern, words):
            values = _values_in("".join(phrase.groups("")))
            is_notation = values == ("10",) and _OF_NOTATION.search(words)
            is_sure = is_plain and len(values) == 1 and not is_notation
            option = f"--{topic} {values[0]}" if is_sure else f"--{topic}"
            advice = f"{echo(place)} says '{echo(text)}'; give {option} if so"
            found.append(StatedSetting(line, text, topic, values, advice, is_sure))
    return found


def statements_on(
    line: TextLine, base: SupportsIndex, *, letters: bool = True
) -> list[StatedSetting]:
    """Find what a title or a comment says. A commented-out claim speaks only of itself."""
    text = line.text.strip()
    found = statements_in(line.number, text, f"line {line.number}", letters=letters)
    if not found or _OEIS_ASIDE.match(text):
        return []
    body = text.lstrip("#%/ ")
    return [] if is_equation(body) and reads_as_claim(body, base) else found


def statements_of_name(line: int, path: str) -> list[StatedSetting]:
    """Find what the name of a column or a key says by itself, as base_12 and bases.12 do."""
    return statements_in(line, path.replace(".", " ").strip(), "a name")


def statements_of_cell(line: int, path: str, text: str) -> list[StatedSetting]:
    """Find what an unchecked column or key says by its name, alone or with its value."""
    found = statements_of_name(line, path)
    if (topic := topic_of(path.rpartition(".")[2])) and (values := _values_of_cell(text)):
        place = ", and put it beside the claims" if "." in path else ""
        advice = f"{echo(path)} could be the {topic}; name it {topic} if it is{place}"
        found.append(
            StatedSetting(line, path, topic, values, f"{advice}, and something else if not")
        )
    return found


@lru_cache
def may_be_about_a_topic(path: str) -> bool:
    """Tell whether `statements_of_cell` could find anything under a name."""
    return bool(statements_of_name(0, path) or topic_of(path.rpartition(".")[2]))


@lru_cache
def topic_of(name: str) -> Topic | None:
    """Tell what a name such as radix, numberBase or multipler could stand for."""
    spaced = re.sub("multiplier|radix|(?<!data)base", r" \g<0> ", name.lower())
    words = re.findall(r"[^\W\d_]+", spaced)
    # A single letter counts only as the whole name: a(n) is no multiplier.
    names = (word for word in words if len(word) > 1 or len(words) == 1)
    return next(filter(None, (_TOPIC_OF_NAME.get(word) or misspelt(word) for word in names)), None)


@lru_cache
def misspelt(word: str) -> Topic | None:
    """Tell whether a word is base or multiplier, perhaps with a slip after its first letter."""
    names = [name for name in _SPELT_OUT if name[0] == word[:1]]
    closest = "".join(get_close_matches(word, names, n=1, cutoff=0.75))
    return "base" if closest == "basis" else _TOPIC_OF_NAME.get(closest)


def _values_of_cell(text: str) -> tuple[str, ...]:
    with suppress(SpoiltError):
        text = plain_number(text)
    return _values_in(text.lower())


def _values_in(text: str) -> tuple[str, ...]:
    """List the numbers of "12", "twelve", "2, 3 and 5" or "2 to 9"."""
    if span := re.fullmatch(rf"([0-9]{{1,9}}){_TO}([0-9]{{1,9}})", text):
        return tuple(map(str, range(int(span[1]), int(span[2]) + 1)[:_LONGEST_RANGE]))
    words = re.findall(r"[0-9]+(?:[./][0-9]+)?|[a-z]+", text)
    values = (str(_VALUE_OF_WORD.get(word, word)) for word in words)
    return tuple(value for value in values if value[0].isdigit())


def under(statements: Collection[StatedSetting], entry: _Entry) -> _Entry | FileRecord:
    """Put a record under further statements, except where a nearer one has settled the topic."""
    if not statements or not isinstance(entry, FileRecord):
        return entry
    if not entry.statements:
        return entry._replace(statements=tuple(statements))
    by_key = {nearer.topic for nearer in entry.statements if nearer.is_key}
    settled = by_key | {nearer.topic for nearer in entry.statements if nearer.is_sure}
    kept = (one for one in statements if one.topic not in (by_key if one.is_key else settled))
    return entry._replace(statements=(*entry.statements, *kept))
