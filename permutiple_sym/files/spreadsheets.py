"""What spreadsheets do to cells, recognised so that it can be prevented, undone or named."""

import re
from unicodedata import normalize

from ..errors import PermutipleError
from ..numerals.radix import quoted

_DIGITS_KEPT = 15
_SCIENTIFIC = re.compile(r"[0-9](?:[.,][0-9]+[eE]\+?|[eE]\+)[0-9]+")
_DATE = re.compile(
    r"[0-9]{1,4}([-/.])[0-9]{1,2}\1[0-9]{1,4}(?:[ T][0-9:]+)?"
    r"|[0-9]{1,2}[-. ]+[^\W\d]{3,4}\.?(?:[- ][0-9]{2,4})?|[^\W\d]{3,4}[-. ]+[0-9]{1,2}"
)
_GROUPED = re.compile(r"([0-9]{1,3}(?:([,.'’\s])[0-9]{3})(?:\2[0-9]{3})*|[0-9]+)(?:[.,]00?)?")
_QUOTED = re.compile(r"""=?"([^"]*)"|'([^']*)'?|“([^”]*)”""")
_ESCAPE = re.compile(r"\\(?:x[89a-f][0-9a-f]|u(?!d[89a-f])[0-9a-f]{4}|U000[1-9a-f][0-9a-f]{4})")
# A spreadsheet that expects another separator ignores our quotes, and splits at one of these.
_BREAK = r"[;|\t\r\n]"
_FORMULA = r'[\s"]*[-=+@－＝＋＠]'


class SpoiltError(PermutipleError):
    """A number that a spreadsheet changed, so that its value is lost."""


def refuse_rounded(text: str) -> None:
    """Name a number such as ``1.05263E+17`` for what it is."""
    if rounded := _SCIENTIFIC.search(text):
        raise SpoiltError(
            f"{quoted(rounded[0])} was rounded by a spreadsheet; import long numbers as text"
        )


def unquoted(cell: str) -> str:
    """Take off quotes, and the marks that make a spreadsheet keep a cell as text."""
    text = cell.strip()
    if "'" in text:
        text = re.sub(rf"(?<={_BREAK})'(?={_FORMULA})", "", text)
    if inner := _QUOTED.fullmatch(text):
        return (inner[1] or inner[2] or inner[3] or "").strip()
    return text


def kept_as_text(cell: str) -> str:
    """Mark each place where a spreadsheet might start a cell, and take it for a formula."""
    return re.sub(rf"(?:^|(?<={_BREAK}))(?={_FORMULA})", "'", cell)


def with_escaped_letters(claim: str) -> str:
    r"""Write β as ``\u03b2``, for an encoding that lacks it. As "beta" it would be four symbols."""
    return re.sub(r"(?![\x00-\x7f])\w", lambda letter: ascii(letter[0])[1:-1], claim)


def unescaped(cell: str) -> str:
    r"""Undo the escapes, such as ``\u03b2``, with which output is written in a narrow encoding."""
    return _ESCAPE.sub(lambda escape: chr(int(escape[0][2:], 16)), cell)


def plain_number(cell: str) -> str:
    """Return a cell without what a number format adds, such as thousands marks or ".00"."""
    if cell.isascii() and cell.isdigit():
        return cell
    cell = normalize("NFKC", cell)
    if found := _SCIENTIFIC.fullmatch(cell):
        # It is exact only if it shows a digit for every place.
        mantissa, _, exponent = re.sub("[.,+]", "", found[0].lower()).partition("e")
        if len(mantissa) <= _DIGITS_KEPT and exponent.zfill(2) == f"{len(mantissa) - 1:02}":
            return mantissa
    refuse_rounded(cell)
    if _DATE.fullmatch(cell):
        raise SpoiltError(f"{quoted(cell)} was made a date by a spreadsheet; import it as text")
    number = _GROUPED.fullmatch(cell)
    return re.sub("[^0-9]", "", number[1]) if number else cell


def looks_cut(text: str) -> bool:
    """Tell whether a number has only zeros after the digits that a spreadsheet keeps."""
    return text.isdigit() and len(text) > _DIGITS_KEPT and len(text.rstrip("0")) <= _DIGITS_KEPT


def is_cut_from(text: str, whole: str) -> bool:
    """Tell whether a number is another one, rounded or cut as a spreadsheet does."""
    if not (looks_cut(text) and len(text) == len(whole)):
        return False
    return int(text[:_DIGITS_KEPT]) - int(whole[:_DIGITS_KEPT]) in (0, 1)
