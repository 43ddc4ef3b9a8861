"""Where releases 0.1 to 0.4 broke a sentence next to a number.

Those releases could start a line with any number, or leave a long one alone on its line, where it
looks like a claim. Only the words round it tell the two apart, so their words are listed here.

The list is closed. `notation.plain_text` now keeps each number on a line with a word, so no
new sentence needs an entry, and rewording a sentence changes none.
"""

import re

from .decoding import TextLines

# The end of the line before, the number, and the start of the line after.
_LONE_NUMBERS = (
    ("give", "[0-9]+", "permutiple|rearrangement"),
    ("in", "[0-9]+", "conjugacy"),
    (r"\],", "[0-9]+", "member"),
    ("", "[0-9]+", r"(?:members|classes|families)(?: in all;|\.)"),
    ("all|shown:", "[0-9]+", "more"),
    (",", "[0-9]+", r"more\)"),
    ("multiplier", "[0-9/]+,", "also|base"),
    ("the digits", "[0-9,]+", r"\((?:multiplier|every)"),
    ("the carries|carries are", r"\([-0-9,.…]+\),?", r"and|\(multiplier"),
)
# The rest of a sentence, such as "1, ρ, is one" or "-1 (multiplier 3, base 10, no leading zeros):".
REST_OF_A_SENTENCE = re.compile(
    r"\W*[0-9][0-9,]* [ερψ]|.*(?:[)\]]:$|\([a-z][^)]*$|, base [0-9]+, (?:no|leading)\b)"
)
# The two halves of "(t = 0, 1 more)".
BROKEN_REMARK = r"\(\w+ = -?[0-9]+,(?: [0-9]+)?$|^[0-9]+ more\)"


def is_number_of_a_sentence(previous: str, text: str, lines: TextLines) -> bool:
    """Tell whether a line is just a number that belongs to the sentence round it."""
    return any(
        re.search(rf"(?:{before})$", previous) and re.match(after, line.text.strip())
        for before, number, after in _LONE_NUMBERS
        if re.fullmatch(number, text)
        for line in lines.peek(1)
    )
