"""What a line is in any layout: empty, a comment, LaTeX layout, or text that may hold a claim."""

import re
from typing import SupportsIndex

from ..errors import PermutipleError, TrivialClaimError
from ..reading.reader import Settings, read_claims
from ..syntax.presentation import tidy
from ..syntax.times_signs import COMMON_TIMES_SIGNS
from .decoding import LONGEST_LINE, TextLine
from .findings import Blank, Finding
from .spreadsheets import unquoted

_EMPTY = re.compile(r'[\s,;|"]*|[\s|:]*[-=_*]{3}[-=_*|:\s]*|\s*```[A-Za-z{}\s]*')
# A spreadsheet's #VALUE! or #### is a cell that has been lost, and starts no comment.
_HASH = r"#(?![A-Z/0]+[!?]|N/A|#+[,;\t|]+[^,;\t|])"
COMMENT = re.compile(rf'\s*"?(?:{_HASH}|%(?![STU] )|//)|"?sep=.{{1,2}}"?[,;\t]*$')
# In "87912 // 4 = 21978" the sign is an operator.
_TRAILING_COMMENT = re.compile(rf"\s(?:{_HASH}|(?:%|//)(?! ?[0-9(][0-9(),_ ]*=)).*")
_PRODUCT = rf"\w ?[*{COMMON_TIMES_SIGNS}] ?[\w(]"
# Words that may hide a claim are not skipped, even if the reader can make nothing of them.
MAY_HOLD_A_CLAIM = re.compile(
    rf"[0-9)}}] ?[=＝] ?[0-9(]|[=＝].*{_PRODUCT}|{_PRODUCT}.*[=＝]"
    r"|\)_|[0-9)\]]\{|: ?[0-9]{2}[0-9, ]*$|\b[0-9]{3,},? [0-9]{3,}$"
)
# A lost cell, a number with or without a slip in it, or an equation between numbers.
_LIKE_A_CLAIM = re.compile(r"#[A-Z#].*|\W*[0-9]{3}.*|[0-9]\w*|.*[0-9)] ?= ?[0-9(].*")


def entry_without_claims(line: TextLine) -> Blank | Finding | None:
    """Return the entry for a line that no reader need look at."""
    if line.is_too_long:
        cause = f"the line is longer than {LONGEST_LINE:,} characters"
        return Finding(line.number, line.text, "unreadable", cause)
    if is_blank(line):
        return Blank(line.number)
    if ("\\" in line.text or "$" in line.text) and _is_only_latex(text := bare_text(line)):
        return Finding(line.number, text, "skipped", "only LaTeX layout")
    return None


def _is_only_latex(text: str) -> bool:
    if "=" in text or not re.search(r"[\\$]", text):
        return False
    try:
        # The two ends of a display are removed together, so a lone one is given its partner.
        return not all(map(tidy, (text, rf"\[{text}", rf"{text}\]")))
    except PermutipleError:
        return False


def is_blank(line: TextLine) -> bool:
    """Tell an empty line, a rule or a comment."""
    return bool(_EMPTY.fullmatch(line.text) or COMMENT.match(line.text))


def trailing_comment(line: TextLine) -> str:
    """Return the comment at the end of a line, if it has one."""
    comment = _TRAILING_COMMENT.search(line.text)
    return comment[0].strip() if comment else ""


def bare_text(line: TextLine) -> str:
    """Return a line without its comment, and the quotes and empty cells that a spreadsheet adds."""
    text = _TRAILING_COMMENT.sub("", line.text).strip().rstrip("; \t")
    return unquoted(text.rstrip(",") if text.endswith((",,", '",')) else text)


def reads_as_claim(text: str, base: SupportsIndex) -> bool:
    """Tell whether the reader finds a claim in a text, true or false."""
    try:
        read_claims(text, Settings(base=base))
    except PermutipleError as error:
        return isinstance(error, TrivialClaimError)
    return True


def may_state_a_claim(cell: str, base: SupportsIndex) -> bool:
    """Tell a cell such as 1234 or 12?4 from words such as "twice" or "page 4"."""
    is_numeric = any(map(str.isdigit, cell)) and not any(map(str.islower, cell))
    return bool(is_numeric or _LIKE_A_CLAIM.fullmatch(cell) or reads_as_claim(cell, base))
