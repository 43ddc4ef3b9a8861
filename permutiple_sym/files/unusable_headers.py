"""A header that no table can be read under, such as ``multiplier,number``.

Taken for a title, it would let the row ``2,8712`` pass as the index and the term of a b-file.
"""

import re

from ..reading.equation_forms import is_equation
from .decoding import TextLine, TextLines
from .findings import StatedSetting, Topic
from .line_kinds import bare_text, is_blank
from .records import CLAIM_COLUMNS, COLUMNS, column_name
from .statements import topic_of

_LINES_AHEAD = 20
_SEPARATOR = re.compile(r"[,;\t|]")
# Above a column of numbers, these letters are the usual names of an index.
_INDICES = ("n", "k", "m")


def unusable_header(line: TextLine, lines: TextLines) -> list[StatedSetting]:
    """Return statements that stop the rows, if a line or a comment is such a header."""
    names = list(map(column_name, _cells_of(line.text.lstrip("#%/ "))))
    topics = dict.fromkeys(filter(None, map(_topic_of_column, names)))
    if not topics or any(name[:1].isdigit() for name in names) or is_equation(line.text):
        return []
    is_plain = COLUMNS.intersection(names) and _SEPARATOR.search(line.text) and not is_blank(line)
    if not (is_plain or _has_row_of_numbers(len(names), lines)):
        return []
    advice = f"line {line.number} is a header, but " + (
        "needs commas or tabs between its columns, and no comment mark"
        if CLAIM_COLUMNS.intersection(names)
        else "has no column called product, multiplicand, digits or equation"
    )
    return [
        StatedSetting(line.number, line.text, topic, (), advice, is_sure=True) for topic in topics
    ]


def _topic_of_column(name: str) -> Topic | None:
    if name == "carries":
        return "multiplier"  # they decide it, so they too would change a lone number's claim
    # A name with a number in it is a title, as in "Permutiples, base 12".
    return None if name in _INDICES or re.search("[0-9]", name) else topic_of(name)


def _has_row_of_numbers(width: int, lines: TextLines) -> bool:
    row = next((bare_text(line) for line in lines.peek(_LINES_AHEAD) if not is_blank(line)), "")
    cells = _cells_of(row)
    has_a_number = any(cell.strip('" ')[:1].isdigit() for cell in cells)
    return len(cells) == width and has_a_number and not is_equation(row)


def _cells_of(text: str) -> list[str]:
    bare = text.strip(",;\t| ")
    return _SEPARATOR.split(bare) if _SEPARATOR.search(bare) else bare.split()
