"""Where one claim of a text ends and the next starts, and where its conditions start."""

import re
from typing import SupportsIndex

from ..errors import PermutipleError
from ..numerals.radix import quoted
from ..syntax.brackets import Bracketed, inside_of, outline, pieces_of
from ..syntax.presentation import tidy
from ..syntax.remarks import split_remarks
from ..syntax.typed_numerals import as_numeral, listed_numbers
from .equation_forms import is_equation

_RELATION = re.compile(
    r"[=<>!]=|[=<>≤≥⩽⩾≠≡|∣∤]|\\(?:[lgn]eq?|equiv|n?mid)|\b(?:divides|odd|even)\b"
)
_KEYWORD = re.compile(
    r"[,;]? ?(?:∀|\\forall\b|\b(?:for(?: (?:all|any|each|every)(?: integers?)?)?"
    r"|where|with|if|when(?:ever)?|such that|provided(?: that)?)\b)"
)
# The first that occurs is taken, since a bare comma may only set thousands apart.
_SEPARATORS = (re.compile("; ?"), re.compile(r",? \band\b "), re.compile(", "), re.compile(","))
_RUN_OR_COUNT = re.compile(r"\b[0-9A-Z]{2,}|\{")
_BETWEEN_COLUMNS = re.compile(r"[;\t]|(?<=\w) {2,}(?=\w)")
# A comma separates nothing inside quotes or brackets, or in a rounded number such as 1,05E+17.
_BETWEEN_COMMAS = re.compile(r'\s*[0-9],[0-9]+[eE]\+[0-9]+|(?:"[^"]*"|\([^()]*\)|[^,])+')
IN_THREES = re.compile(r"[0-9]{1,3}(?:(?:,\s*|\s+)[0-9]{3})+")


def split_claims(text: str, base: SupportsIndex | None) -> list[str]:
    """Return the text of each claim. Text with only one comes back as it is.

    The base tells a list of numbers from a list of digits. It is None if it has symbols.
    """
    if is_equation(text):
        pieces = _equations(tidy(text, keep_marks=True)) if text.count("=") > 1 else []
    else:
        pieces = listed_terms(text) if base is not None and _is_list(text, base) else []
    if len(pieces) < 2:
        return [text]
    if _has_base(pieces[-1]) and not all(map(_has_base, pieces)):
        raise PermutipleError(
            f"the base at the end of {quoted(text)} could be that of every claim, or of the last; "
            "give it as an option, or after each claim"
        )
    return pieces


def listed_terms(text: str) -> list[str]:
    """Split text that is known to be a list of numbers."""
    body = tidy(_BETWEEN_COLUMNS.sub(";", text.strip()).replace("...", "…"))
    body = body if (inside := inside_of(body, "([{")) is None else inside
    body = body.rstrip(" ,;").removesuffix("…")
    if ";" in body:
        pieces = [part.strip(", ") for part in body.split(";")]
    else:
        pieces = body.rstrip(", ").split(", ")
    if not all("," not in piece or IN_THREES.fullmatch(piece.strip()) for piece in pieces):
        pieces = [term for part in body.split(";") for term in _BETWEEN_COMMAS.findall(part)]
    return [term for piece in pieces if (term := piece.strip())]


def split_conditions(text: str) -> tuple[str, str]:
    """Part a tidy equation from the conditions that follow it."""
    cut = _end_of_equation(outline(text))
    if cut and cut.end() == len(text):
        raise PermutipleError(f"cannot read {quoted(text)}: expected a condition at the end")
    return (text[: cut.start()].strip(), text[cut.end() :].strip()) if cut else (text, "")


def _end_of_equation(outside: str, start: int = 0) -> re.Match[str] | None:
    """Find the word or the comma between an equation and the next relation, in an outline."""
    if (own := _RELATION.search(outside, start)) is None:
        return None
    after = own.end()
    following = _RELATION.search(outside, after)
    if keyword := _KEYWORD.search(outside, after, following.start() if following else len(outside)):
        return keyword
    if following is None:
        return None
    for separator in _SEPARATORS:
        if found := list(separator.finditer(outside, after, following.start())):
            return found[-1]
    return None


def _equations(text: str) -> list[str]:
    outside, pieces, start = outline(text), [], 0
    cuts = [_end_of_equation(outside, sign.start()) for sign in _RELATION.finditer(outside)]
    found = list(filter(None, cuts))
    for cut, end in zip(
        found, [*(later.start() for later in found[1:]), len(outside)], strict=False
    ):
        if not _KEYWORD.fullmatch(cut[0]) and _is_claim(text[cut.end() : end]):
            pieces.append(text[start : cut.start()])
            start = cut.end()
    return [*pieces, text[start:]]


def _is_claim(text: str) -> bool:
    """Tell a further equation, which has two numerals, from a condition."""
    outside = outline(text)
    lists = sum(isinstance(piece, Bracketed) and piece.is_list for piece in pieces_of(text))
    is_arithmetic = "=" in outside and not re.search("[-+<>]", outside)
    return is_arithmetic and lists + len(_RUN_OR_COUNT.findall(outside)) >= 2


def _is_list(text: str, base: SupportsIndex) -> bool:
    """Tell a list of numbers from one numeral, and from a faulty one."""
    if not re.search(r"[,;\t]|  ", text):
        return False
    body = split_remarks(tidy(text)).body
    if ";" in body or listed_numbers(body, int(base)):
        return True
    if IN_THREES.fullmatch(body) or re.fullmatch(r"[0-9, ]+_[^,]*", body):
        return False
    try:
        as_numeral(text, base)
    except PermutipleError:
        return any(re.search("[0-9A-Z]{3}|_", term) for term in listed_terms(text))
    return False


def _has_base(text: str) -> bool:
    return split_remarks(tidy(text)).base is not None
