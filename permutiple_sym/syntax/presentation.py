"""What only presents a text, such as LaTeX's layout, bold type or a tick, and its removal.

Equations, permutations and puzzles all pass through `tidy`, so their readers meet none of it.
"""

import re
import unicodedata
from functools import reduce

from ..errors import PermutipleError
from ..limits import refuse_long
from ..numerals.radix import quoted
from .brackets import outline
from .times_signs import COMMON_TIMES_SIGNS, TYPESET_TIMES_SIGNS

# What stands between two braces, with up to six levels of braces in it.
BALANCED = reduce(lambda inner, _: rf"(?:[^{{}}]|\{{{inner}\}})*", range(6), "[^{}]*")
DOTS = r"(?:\\[cl]?dots|[…⋯]|\.\.\.)"

_LONGEST_TEXT_PER_DIGIT = 40
# How many characters on each side of a bar or a brace show what it is for.
_NEARBY = 40
_SUBSCRIPT_DIGITS = str.maketrans("₀₁₂₃₄₅₆₇₈₉", "0123456789")
# East Asian keyboards type each ASCII character in a wide form.
_FULL_WIDTH = {0xFF00 + offset: 0x20 + offset for offset in range(1, 95)}
_MATH_DELIMITERS = ((r"\[", r"\]"), (r"\(", r"\)"))

_SIGN_OF_APPROVAL = r"[✓✔☑✅✗✘☒❌]\ufe0f?|\\checkmark"
_ANY_TICK = re.compile(_SIGN_OF_APPROVAL)
_TICK = re.compile(rf"^[\s$]*({_SIGN_OF_APPROVAL})|({_SIGN_OF_APPROVAL})(?=\s*(?:$|[,;.($\\*]))")
# In b**2 the stars follow an operand, which those that open bold type never do.
_BOLD = re.compile(
    rf"(^\s*|[={COMMON_TIMES_SIGNS}÷/,;(]\s*|\s[*xX]\s+)\*\*(?=\S)(.+?)\*\*(?![\w(])"
)
_STRUCK = re.compile(r"~~\S.*\S~~")
_TILDE_AT_EQUALS = re.compile(r"~=(?!\s*~)|(?<![~\s])\s*=~\s")

# Most LaTeX has no command but a times sign, and then needs none of the slower steps.
_MORE_THAN_SIGNS = re.compile(r"&|\\(?!cdot|times)")
_ROW_END = r"\\\\(?:\[[0-9.]+(?:pt|ex|em|mm|cm)\])?"
_LAYOUT = re.compile(
    rf"{_ROW_END}|\\[,;:! ]|~|&|\{{(?:\\[,;:! ])?\}}|\\(?:label|tag)\{{[^{{}}]*\}}"
    r"|\\(?:q?quad|allowbreak|displaystyle|left|right|nonumber|notag)(?![A-Za-z])"
)
# We print a long number over several lines, each starting with {}, and a long base in pieces.
_BREAK_IN_A_NUMBER = re.compile(r"(?<=[0-9])\\\\\s*\{\}(?=[0-9])")
_BASE_IN_PIECES = re.compile(rf"_\{{{BALANCED}\}}(?:(?:\\\\\s*)?(?:\{{\}})+_\{{{BALANCED}\}})+")
_BETWEEN_PIECES = re.compile(r"\}(?:\\\\\s*)?(?:\{\})+_\{")
_ENVIRONMENT = re.compile(
    r"\\(?:begin|end)\{(?:equation|(?:fl)?align(?:ed)?|gather(?:ed)?|multline|eqnarray|split"
    r"|(?:display)?math|center|array)\*?\}(?:\{[lcr]+\})?"
)
_MATRIX = re.compile(
    r"\\begin\s*\{(array|[pb]?matrix|smallmatrix)\}(?:\s*\{[lcr|\s]+\})?(.*?)\\end\s*\{\1\}",
    re.DOTALL,
)
_BRACKETED_MATRIX = re.compile(r"(?<!\\)[(\[]\s*\\begin\{array\}\{c")
_WORDS = re.compile(r"\\(?:text|textrm|mbox|mathrm)\{([a-z ,]*)\}")
_TYPEFACE = re.compile(
    r"(\\[a-z]+|[_^] ?)?\\(?:mathord|text(?:bf|rm)?|mbox|math(?:bf|rm)|boldsymbol|bm)"
    rf" ?\{{({BALANCED})\}}"
)
# Braces that only limit the bold type would be read as a count.
_BOLD_GROUP = re.compile(rf"\{{(?:\\bf\b ?({BALANCED})|\\(?:math|text)bf\{{([0-9]+)\}})\}}")
_TAKES_AN_ARGUMENT = re.compile(r"(?:[_^]|frac|frac ?\{.*\}|brace|overline) ?$")
_RELATION = re.compile(r"([<>!=]=|[=<>≤≥⩽⩾≠≡|∣]|\\(?:[lgn]eq?(?:slant)?|equiv|mid)(?![a-z]))")
_WIDE_SPACE = r"(?:&&?|\\q?quad\b|\\\\)"
_BETWEEN_CONDITIONS = re.compile(rf"([^,;&]*?[\w)}}])(?:\s*{_WIDE_SPACE})+\s*([\w(][^,;&]*&?\s*)")
_LABEL_AT_THE_END = re.compile(r"[\w)}][\s.,]*\\q?quad\s*(\(\w{1,3}(?:\.\w+)?\)|[0-9]+)[\s.$]*$")
_BAR = re.compile(rf"\\overline ?\{{({BALANCED})\}}")
_BEFORE_A_NUMERAL = re.compile(
    rf"(?:^|[=*{TYPESET_TIMES_SIGNS}/÷;]|\\[(\[]|\\[a-z]+|\b(?:[xX]|and) ) ?$"
)
_AFTER_A_NUMERAL = re.compile(
    rf" ?(?:$|[=*{TYPESET_TIMES_SIGNS}/÷;_]|[.,] ?$|\\(?!overline))"
    r"| (?:[xX] |[a-z]{2}|\([a-z]{2})"
)
_BRACE = re.compile(
    rf"\\(?:under|over)brace ?\{{({BALANCED})\}} ?[_^] ?(?:\{{({BALANCED})\}}|(\w))"
)
_ONE_DIGIT_WITH_DOTS = re.compile(rf"([0-9])\1* ?{DOTS} ?\1+|([^,]+)(?:, ?\2)*, ?{DOTS} ?, ?\2")
_BASE_AFTER_DIGITS = re.compile(
    r"(?<=[0-9A-Z]{2}) ?\((?:b|base ?)([0-9]+)\)(?!$)|(?<=[0-9A-Z]{2})\(b([0-9]+)\)$"
)


def tidy(text: str, *, keep_marks: bool = False) -> str:
    """Remove all that is only presentation, and leave single spaces.

    Text that is yet to be cut into claims keeps its marks, so that each verdict can name its own.
    """
    refuse_long(len(text) // _LONGEST_TEXT_PER_DIGIT)
    if not text.isascii():
        text = "".join(char for char in text if unicodedata.category(char) != "Cf")
        text = text.translate(_FULL_WIDTH)
        text = re.sub("[₀-₉]+", lambda run: "_" + run[0].translate(_SUBSCRIPT_DIGITS), text)
    if not keep_marks:
        text = _split_marks(text)[0]
    if "~" in text and (tilde := _TILDE_AT_EQUALS.search(text)):
        raise PermutipleError(
            f"{quoted(tilde[0].strip())} could mean 'about' or 'not equal'; write = for an "
            "equation, or != in a condition"
        )
    if text.count("$") % 2 == 0:
        text = text.replace("$", " ")
    if _MORE_THAN_SIGNS.search(text):
        text = _without_latex(_with_commas_between_conditions(text))
    if "(b" in text:
        text = _BASE_AFTER_DIGITS.sub(lambda named: f"_{{{named[1] or named[2]}}}", text)
    text = without_punctuation(_without_layout(text))
    for opening, closing in _MATH_DELIMITERS:
        if text.startswith(opening) and text.endswith(closing):
            return without_punctuation(text[len(opening) : -len(closing)].strip())
    return "" if any(text in pair for pair in _MATH_DELIMITERS) else text


def without_punctuation(text: str) -> str:
    """Take off one closing mark. Only one goes: "87912..." is unfinished, and is not 87912."""
    return text[:-1].rstrip() if text.endswith((".", ",", ";")) else text


def assumed_of_marks(text: str) -> tuple[str, ...]:
    """Return what a verdict says of a tick, a cross or bold type, which do not sway it."""
    marks = [*_split_marks(text)[1], *(["~~"] if "~~" in text and _STRUCK.search(text) else [])]
    return tuple(f"It ignores the mark {quoted(mark)}" for mark in marks)


def assumed_of_braces(text: str) -> tuple[str, ...]:
    """Say that the label under several digits was taken for a count, unless it says "times"."""
    if "brace" not in text:
        return ()
    braces = _BRACE.finditer(text)
    labels = (brace[2] or brace[3] or "" for brace in braces if re.fullmatch("[0-9]{2,}", brace[1]))
    counts = dict.fromkeys(label for label in labels if "times" not in label)
    return tuple(f"It takes the label {quoted(label)} for a count of copies" for label in counts)


def split_matrices(text: str) -> tuple[list[list[list[str]]], list[str]]:
    """Return the tidy cells of each LaTeX matrix, row by row, and the text round the matrices."""
    parts = _MATRIX.split(text)
    rows = ([row for row in re.split(_ROW_END, body) if row.strip()] for body in parts[2::3])
    return [[list(map(tidy, row.split("&"))) for row in matrix] for matrix in rows], parts[::3]


def _split_marks(text: str) -> tuple[str, list[str]]:
    marks = []
    if _ANY_TICK.search(text):
        marks = [first or last for first, last in _TICK.findall(text)]
        text = _TICK.sub(lambda tick: "$" * tick[0].count("$"), text)
    if "**" in text:
        text, times = _BOLD.subn(r"\1\2", text)
        marks += ["**"] * times
    return text, list(dict.fromkeys(marks))


def _without_layout(text: str) -> str:
    return " ".join(_LAYOUT.sub(" ", text).replace("{,}", ",").split())


def _without_latex(text: str) -> str:
    if label := _LABEL_AT_THE_END.search(text):
        raise PermutipleError(
            f"the {quoted(label[1])} that stands apart could be a label or part of the claim; "
            "leave it out, or close up the space"
        )
    text = _BOLD_GROUP.sub(_without_bold_group, _WORDS.sub(r" \1 ", text))
    changes = 1
    while changes:  # each pass takes off one level, and so shortens the text
        text, changes = _TYPEFACE.subn(_without_typeface, text)
    text = _BREAK_IN_A_NUMBER.sub("", text)
    text = _BASE_IN_PIECES.sub(lambda base: _BETWEEN_PIECES.sub("", base[0]), text)
    if not _BRACKETED_MATRIX.search(text):  # a column vector has its digits in the other order
        text = _ENVIRONMENT.sub(" ", text)
    rows = [row for row in re.split(_ROW_END, text) if row.strip()]
    # Rows that are each aligned at their own = are several claims, and any others are one.
    are_claims = all(re.fullmatch(r"[^&=]*[^&=\s]\s*&\s*=[^&]+&?[^&]*", row) for row in rows)
    text = ("; " if are_claims else " ").join(map(_without_layout, rows))
    return _BAR.sub(_without_bar, _with_braces_as_blocks(text))


def _with_commas_between_conditions(text: str) -> str:
    """Part ``k >= 2 && k <= 5``, which with a space for the && would be about the product 2k."""
    parts = _RELATION.split(text)
    for place in range(2, len(parts) - 1, 2):
        is_of_the_equation = place == 2 and parts[1] == "="
        if not is_of_the_equation and (two := _BETWEEN_CONDITIONS.fullmatch(parts[place])):
            parts[place] = f"{two[1]}, {two[2]}"
    return "".join(parts)


def _without_bold_group(group: re.Match[str]) -> str:
    before, inside = group.string[: group.start()][-_NEARBY:], group[1] or group[2] or ""
    is_a_count = before[-1:].isdigit() and any(map(str.islower, inside))
    return f"{{{inside}}}" if is_a_count or _TAKES_AN_ARGUMENT.search(before) else inside


def _without_typeface(found: re.Match[str]) -> str:
    before, inside = found[1] or "", found[2]
    if before.startswith(("_", "^")):
        return f"{before}{{{inside}}}"
    return f"{before} {inside}" if before else inside


def _without_bar(bar: re.Match[str]) -> str:
    """Drop a bar that joins the digits of a whole numeral, and refuse any other."""
    text = bar.string
    before = text[max(0, bar.start() - _NEARBY) : bar.start()]
    after = text[bar.end() : bar.end() + _NEARBY]
    is_alone_in_brackets = before.rstrip()[-1:] + after.lstrip()[:1] in ("()", "{}")
    # A comma outside brackets may part two claims, but not if the bar is over one entry of a list.
    if "," not in bar[1] and len(bar[1]) > 1 and outline(text)[bar.start()] == "\\":
        before, after = re.sub(", $", ";", before), re.sub("^, ", ";", after)
    if is_alone_in_brackets or (_BEFORE_A_NUMERAL.search(before) and _AFTER_A_NUMERAL.match(after)):
        return f" {bar[1]} "
    raise PermutipleError(
        f"the bar in {quoted(bar[0])} is over only part of a numeral, and could mean repetition; "
        "give a count in braces, as in 10 9{k} 89, or put a times sign before a whole numeral"
    )


def _with_braces_as_blocks(latex: str) -> str:
    r"""Write ``\underbrace{9\ldots9}_{k}`` as ``[9]{k}``, from the outermost block in."""

    def as_block(brace: re.Match[str]) -> str:
        block, label = brace[1].strip(), (brace[2] or brace[3] or "").strip()
        if same_digit := _ONE_DIGIT_WITH_DOTS.fullmatch(block):
            block = same_digit[1] or same_digit[2]
        elif label != "1" and label == str(block.count(",") + 1 if "," in block else len(block)):
            raise PermutipleError(
                f"the {label} at the brace of {quoted(block)} could count its digits or its "
                f"copies; leave the brace out, or write '{label} times'"
            )
        return f"[{_with_braces_as_blocks(block)}]{{{label.removesuffix('times')}}}"

    return _BRACE.sub(as_block, latex.replace(r"\{", "{").replace(r"\}", "}"))
