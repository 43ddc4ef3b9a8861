"""Where one claim of a text ends and the next starts, and where its conditions start."""

import re
from typing import SupportsIndex

from ..errors import PermutipleError
from ..numerals.radix import quoted
from ..numerals.typed_numerals import listed_numbers, tidy
from .equation_forms import is_equation, outline

_RELATION = re.compile(
    r"[=<>!]=|[=<>≤≥⩽⩾≠≡|∣∤]|\\(?:[lgn]eq?|equiv|n?mid)|\b(?:divides|odd|even)\b"
)
_KEYWORD = re.compile(r"[,;]? ?\b(?:for(?: all| any| each| every)?|where|with|if|when(?:ever)?)\b")
# The first that occurs is taken, since a bare comma may only set thousands apart.
_SEPARATORS = (re.compile("; ?"), re.compile(r",? \band\b "), re.compile(", "), re.compile(","))
_NUMERAL = re.compile(r"\(\0*\001[\0\001]*\)|\b[0-9A-Z]{2,}|\{")
_BETWEEN_COLUMNS = re.compile(r" *[;\t][;\t ]*|(?<=\w{4}) {2,}(?=\w{4})")


def split_claims(text: str, base: SupportsIndex | None) -> list[str]:
    """Return the text of each claim. Text with only one comes back as it is.

    The base tells a list of numbers from a list of digits. It is None if it has symbols.
    """
    if is_equation(text):
        pieces = _equations(tidy(text)) if text.count("=") > 1 else []
    else:
        pieces = _numbers(text, int(base)) if base is not None else []
    return pieces if len(pieces) > 1 else [text]


def split_conditions(text: str) -> tuple[str, str]:
    """Part a tidy equation from the conditions that follow it."""
    cut = _end_of_equation(outline(text))
    if cut and cut.end() == len(text):
        raise PermutipleError(f"cannot read {quoted(text)}: expected a condition at the end")
    return (text[: cut.start()].strip(), text[cut.end() :].strip()) if cut else (text, "")


def _end_of_equation(masked: str, start: int = 0) -> re.Match[str] | None:
    """Find the word or the comma that comes between an equation and the next relation."""
    if (own := _RELATION.search(masked, start)) is None:
        return None
    after = own.end()
    following = _RELATION.search(masked, after)
    if keyword := _KEYWORD.search(masked, after, following.start() if following else len(masked)):
        return keyword
    if following is None:
        return None
    for separator in _SEPARATORS:
        if found := list(separator.finditer(masked, after, following.start())):
            return found[-1]
    return None


def _equations(text: str) -> list[str]:
    masked, pieces, start = outline(text), [], 0
    cuts = [_end_of_equation(masked, each.start()) for each in _RELATION.finditer(masked)]
    found = list(filter(None, cuts))
    for cut, end in zip(found, [*(each.start() for each in found[1:]), len(masked)], strict=False):
        if not _KEYWORD.fullmatch(cut[0]) and _is_claim(masked[cut.end() : end]):
            pieces.append(text[start : cut.start()])
            start = cut.end()
    return [*pieces, text[start:]]


def _is_claim(masked: str) -> bool:
    """Tell a further equation, which has two numerals, from a condition."""
    is_arithmetic = "=" in masked and not re.search("[-+<>]", masked)
    return is_arithmetic and len(_NUMERAL.findall(masked)) >= 2


def _numbers(text: str, base: int) -> list[str]:
    columns = [each for each in _BETWEEN_COLUMNS.split(text.strip()) if each]
    # A tab may also stand for the space in 87 912, or for those between single digits.
    if len(columns) > 1 and (";" in text or min(map(len, columns)) > 3):
        return columns
    return listed_numbers(tidy(text), base)
