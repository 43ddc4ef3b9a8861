"""One numeral, as an argument or as people type and paste it. Text is matched, never evaluated."""

import re
import unicodedata
from collections.abc import Iterable, Mapping, Set
from functools import reduce
from itertools import islice
from typing import Any, NamedTuple, Protocol, SupportsIndex, runtime_checkable

from ..errors import PermutipleError, WrongTypeError
from ..limits import MAX_LENGTH, MAX_PART_DIGITS, refuse_long
from .arguments import as_any_base, as_integer, is_stated, shown
from .radix import Digits, brief, digits_of, quoted


class Numeral(NamedTuple):
    """Digits as written, and their base."""

    digits: Digits
    base: int


@runtime_checkable
class _HasDigits(Protocol):
    """A permutiple, which stands for its product."""

    @property
    def digits(self) -> tuple[int, ...]: ...

    @property
    def base(self) -> int: ...


NumeralLike = SupportsIndex | str | Iterable[SupportsIndex] | _HasDigits


def as_numeral(numeral: NumeralLike, base: SupportsIndex) -> Numeral:
    """Read an integer's value, a sequence of digits as written, or typed text."""
    if isinstance(numeral, str):
        return read_typed_numeral(numeral, base)
    if isinstance(numeral, _HasDigits):
        if getattr(numeral, "symbols", None):
            raise WrongTypeError("a family is no one number; choose a member with .at(...)")
        return Numeral(numeral.digits, agreed_base([numeral.base], base))
    checked_base = as_any_base(base)
    if isinstance(numeral, Iterable) and getattr(numeral, "shape", None) != ():
        digits = as_written(_without_blocks(numeral), "a digit")
    else:
        digits = _digits_of_value(numeral, checked_base)
    return Numeral(checked_digits(digits, checked_base), checked_base)


def _without_blocks(entries: Iterable[Any]) -> Iterable[Any]:
    """Write out each `Repeat` of a list."""
    if not isinstance(entries, list | tuple) or not any(hasattr(x, "block") for x in entries):
        return entries
    digits: list[Any] = []
    for entry in entries:
        if hasattr(entry, "block"):
            block = list(_without_blocks(entry.block))
            count = as_integer(entry.times, "in a number, the count of a block")
            refuse_long(len(digits) + len(block) * count)
            digits += block * count
        else:
            digits.append(entry)
    return digits


def as_written(entries: object, name: str) -> tuple[int, ...]:
    """Read a sequence of integers whose order is the written one."""
    refuse_vector(entries)
    if not isinstance(entries, Iterable) or isinstance(entries, bytes | bytearray | Set | Mapping):
        raise WrongTypeError(
            f"expected a list or tuple of integers in written order, not {type(entries).__name__}"
        )
    return tuple(as_integer(entry, name) for entry in islice(entries, MAX_LENGTH + 1))


def _digits_of_value(numeral: object, base: int) -> tuple[int, ...]:
    refuse_vector(numeral)
    value = as_integer(numeral, "a numeral that is neither text nor a list of digits")
    if value < 0:
        raise PermutipleError(f"a numeral cannot be negative, and {shown(value)} is")
    refuse_long(value.bit_length() // base.bit_length())
    return digits_of(value, base)


def refuse_vector(numeral: object) -> None:
    """Refuse a SymPy vector where the written order is meant."""
    if getattr(numeral, "is_Matrix", False):
        raise WrongTypeError(
            "a SymPy vector has the units place first, the opposite of the written order; "
            "pass list(vector)[::-1]"
        )


# Typed text.


_LONGEST_TEXT_PER_DIGIT = 40

_SUBSCRIPT_DIGITS = str.maketrans("₀₁₂₃₄₅₆₇₈₉", "0123456789")
# East Asian keyboards type each ASCII character in a wide form.
_FULL_WIDTH = {0xFF00 + offset: 0x20 + offset for offset in range(1, 95)}
_LATEX_LAYOUT = re.compile(
    r"\\[\\,;:! ]|~|&|\{\}|\\(?:q?quad|allowbreak|displaystyle|left|right)(?![A-Za-z])"
    r"|\\(?:begin|end)\{(?:equation|align|array)\*?\}(?:\{l\})?"
)
_SHELTERED = re.compile(r"\\mathord\{((?:[^{}]|\{[^{}]*\})*)\}")
_WORDS_IN_LATEX = re.compile(r"\\(?:text|mbox)\{([a-z ,]*)\}")
BALANCED = reduce(lambda inner, _: rf"(?:[^{{}}]|\{{{inner}\}})*", range(6), "[^{}]*")
_BRACED_BLOCK = re.compile(
    rf"\\(?:under|over)brace ?\{{({BALANCED})\}} ?[_^] ?(?:\{{({BALANCED})\}}|(\w))"
)
_DOTS = r" ?(?:\\[cl]?dots|…|\.\.\.) ?"
_ONE_DIGIT_WITH_DOTS = re.compile(rf"([0-9])\1*{_DOTS}\1+|([^,]+)(?:, ?\2)*,{_DOTS}, ?\2")
_BLOCK = re.compile(r"(?:\(([\w ]*)\)|\[([\w ,]*)\]|\b(\w*)(\w)) ?\{ ?([0-9]+) ?\}")
_MATH_DELIMITERS = ((r"\[", r"\]"), (r"\(", r"\)"))
_SUBSCRIPT = re.compile(r"_ ?(?:\{ ?([0-9]+) ?\}|([0-9]+))$")
# Pasting from a web page or a PDF brings a subscript down to the line.
_FALLEN_SUBSCRIPT = re.compile(r"(\([^(),]*,[^()]*\))([0-9]+)")
_BASE_IN_WORDS = re.compile(
    r"(?:,? (?:in )?base[ -]?([0-9]+)| ?[(\[](?:in )?base[ -]?([0-9]+)[)\]])$", re.IGNORECASE
)
_REMARK = re.compile(r"(?<=[^ =*/]) \(([^()0-9]*)\)$")
_NAME_OF_A_BASE = re.compile(
    r"\b(?:bases?|radix|hex|oct|bin|doz(?:enal)?|octal|\w+(?:decimal|[cg]esimal|denary)"
    r"|(?:bi|t(?:er|ri)|quater|qui|se|septe|octo|no|nove)nary|(?:sexi|hepti|septi)mal)\b",
    re.IGNORECASE,
)
_BASE_AFTER_DIGITS = re.compile(
    r"(?<=[0-9A-Z]{2}) ?\((?:b|base ?)([0-9]+)\)(?!$)|(?<=[0-9A-Z]{2})\(b([0-9]+)\)$"
)
_ALPHANUMERIC = re.compile("[0-9A-Za-z]+")
_THOUSANDS = re.compile(r"[0-9]{1,3}(?:(?:,[0-9]{3})+|(?:, [0-9]{3})+)")


def tidy(text: str) -> str:
    """Remove what pasting adds: invisible marks, odd spaces, math delimiters, a full stop."""
    refuse_long(len(text) // _LONGEST_TEXT_PER_DIGIT)
    if not text.isascii():
        text = "".join(char for char in text if unicodedata.category(char) != "Cf")
        text = text.translate(_FULL_WIDTH)
        text = re.sub("[₀-₉]+", lambda run: "_" + run[0].translate(_SUBSCRIPT_DIGITS), text)
    if "\\" in text:
        text = _WORDS_IN_LATEX.sub(r" \1 ", _SHELTERED.sub(r"\1", text))
        text = _with_blocks_as_typed(text)
    if text.count("$") % 2 == 0:
        text = text.replace("$", " ")
    if "(b" in text:
        text = _BASE_AFTER_DIGITS.sub(lambda named: f"_{{{named[1] or named[2]}}}", text)
    text = " ".join(_LATEX_LAYOUT.sub(" ", text).replace("{,}", ",").split())
    text = _without_punctuation(text)
    for opening, closing in _MATH_DELIMITERS:
        if text.startswith(opening) and text.endswith(closing):
            return _without_punctuation(text[len(opening) : -len(closing)].strip())
    return text


def _with_blocks_as_typed(latex: str) -> str:
    r"""Write ``\underbrace{9\ldots9}_{k}`` as ``[9]{k}``, from the outermost block in."""

    def typed(found: re.Match[str]) -> str:
        block, label = found[1].strip(), (found[2] or found[3]).strip()
        if same_digit := _ONE_DIGIT_WITH_DOTS.fullmatch(block):
            block = same_digit[1] or same_digit[2]
        elif label != "1" and label == str(block.count(",") + 1 if "," in block else len(block)):
            raise PermutipleError(
                f"the {label} at the brace of {quoted(block)} could count its digits or its "
                f"copies; leave the brace out, or write '{label} times'"
            )
        return f"[{_with_blocks_as_typed(block)}]{{{label.removesuffix('times')}}}"

    return _BRACED_BLOCK.sub(typed, latex.replace(r"\{", "{").replace(r"\}", "}"))


def _without_punctuation(text: str) -> str:
    # Only one mark goes: "87912..." is an unfinished numeral, not 87912.
    return text[:-1].rstrip() if text.endswith((".", ",", ";")) else text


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
    if re.search(r"(?:[×·⋅∙•∗÷∕]| [xX]|\\[a-z]+)$", claim) or _is_anagram_of_a_word(
        remark[1], claim
    ):
        return text, ""
    if _NAME_OF_A_BASE.search(remark[1]):
        raise PermutipleError(
            f"the remark {quoted(remark[1])} seems to name a base; write it as in (base 16)"
        )
    return _without_punctuation(claim), remark[1]


def _is_anagram_of_a_word(remark: str, claim: str) -> bool:
    """Tell the second word of ``7 (ABCDEF) = 6 (DEFABC)`` from a remark."""
    return sorted(remark) in map(sorted, _ALPHANUMERIC.findall(claim))


def small_integer(text: str) -> int:
    """Read a run of decimal digits that should be a digit, a multiplier or a base."""
    if len(text) > MAX_PART_DIGITS:
        raise PermutipleError(f"{quoted(text)} is too large for a digit, a multiplier or a base")
    return int(text)


def split_subscript(text: str) -> tuple[str, int | None]:
    """Separate a tidy numeral from the base that its subscript names, if it has one."""
    if fallen := _FALLEN_SUBSCRIPT.fullmatch(text):
        return fallen[1], small_integer(fallen[2])
    subscript = _SUBSCRIPT.search(text)
    if subscript is None:
        return text, None
    if text.count("_") > 1 or re.fullmatch(r"[0-9]{1,3}_[0-9]{3}", text):
        raise PermutipleError(
            f"in {quoted(text)} an underscore could group thousands or name a base; "
            "leave it out, or write the base in braces, as in 123_{100}"
        )
    return text[: subscript.start()].rstrip(), small_integer(subscript[1] or subscript[2])


def agreed_base(named: list[int | None], base: SupportsIndex) -> int:
    """Return the one base that the subscripts and the caller agree on."""
    bases = {as_any_base(each) for each in named if each is not None}
    if is_stated(base) or not bases:
        bases.add(as_any_base(base))
    if len(bases) > 1:
        listed = " and ".join(f"base {shown(each)}" for each in sorted(bases))
        raise PermutipleError(f"both {listed} are given; use one base throughout")
    return bases.pop()


def read_typed_numeral(text: str, base: SupportsIndex) -> Numeral:
    """Read ``87912``, ``87,912``, ``91CC3B``, ``[9, 1, 12]`` or ``(9,1,12)_{13}``."""
    numeral, remarked, _ = split_remarks(tidy(text))
    body, named = split_subscript(numeral)
    body = _written_out(body)
    agreed = agreed_base([remarked, named], base)
    is_one = named is not None and body.endswith((")", "]"))
    return Numeral((read_digits if is_one else _read_lone_digits)(body, agreed), agreed)


def listed_numbers(text: str, base: int) -> list[str]:
    """Return the numbers of a tidy list such as ``8712, 9801``; none if it can be one numeral."""
    groups = _groups(text)
    if len(groups) < 2 or text.count(",") < len(groups) - 1:
        return []
    if not all(map(_ALPHANUMERIC.fullmatch, groups)):
        return []
    if text[0] not in "([" and _THOUSANDS.fullmatch(text):
        return []
    too_large = [each for each in groups if len(each) > 1 and not _is_digit(each, base)]
    # A few entries just past the base are more likely digits of a base that was left out.
    is_list = too_large and (max(map(len, too_large)) > 2 or min(map(len, groups)) > 1)
    return groups if is_list else []


def _is_digit(group: str, base: int) -> bool:
    return group.isdigit() and len(group) <= MAX_PART_DIGITS and int(group) < base


def _read_lone_digits(text: str, base: int) -> Digits:
    """Read a numeral that no equation bounds, and so might really be several."""
    groups = _groups(text)
    is_spaced = "," not in text and len(groups) > 1 and all(map(_ALPHANUMERIC.fullmatch, groups))
    is_joined = is_spaced and _is_one_run(" ".join(groups), groups, base, bracketed=True)
    is_in_threes = len(groups[0]) <= 3 and all(len(each) == 3 for each in groups[1:])
    if (is_joined and not is_in_threes and max(map(len, groups)) > 1) or listed_numbers(text, base):
        advice = "leave out the spaces of a single number" if is_spaced else "give its base"
        raise PermutipleError(
            f"{quoted(text)} looks like {'two' if len(groups) == 2 else 'several'} numbers; "
            f"give one at a time, or {advice}"
            + (" if it is a list of digits" if not is_spaced else "")
        )
    return read_digits(text, base)


def _groups(text: str) -> list[str]:
    return re.split(" ?, ?| ", _unbracketed(text).strip())


def _unbracketed(text: str) -> str:
    return text[1:-1].strip().removesuffix(",") if text[:1] + text[-1:] in ("()", "[]") else text


def read_digits(text: str, base: int) -> Digits:
    """Read the digits of a tidy numeral that has no subscript."""
    text = _written_out(text)
    body, groups = _unbracketed(text), _groups(text)
    if not all(map(_ALPHANUMERIC.fullmatch, groups)):
        raise PermutipleError(
            f"cannot read {quoted(text)} as a numeral; write digits, as in 87912, "
            "or a list with its base, as in (9,1,12,12,3,11)_13"
        )
    if len(groups) == 1 or _is_one_run(body, groups, base, bracketed=body != text):
        groups = list("".join(groups))
    refuse_long(len(groups))
    return checked_digits(tuple(map(_read_digit, groups)), base)


def _written_out(text: str) -> str:
    """Write out each block that has a number for its count, as in ``87 9{20} 12``."""
    if "{" not in text:
        return text
    is_list = "," in text

    def copies(found: re.Match[str]) -> str:
        in_round, in_square, before, digit, count = found.groups()
        if is_list and in_square is None:
            raise PermutipleError("in a list of digits a block takes square brackets: [9]{20}")
        if before and not found.string[found.end() :][:1].isalnum():
            raise unbracketed_block(before + digit)
        block = (in_round or in_square or digit or "").replace(" ", "")
        size = block.count(",") + 1 if is_list else len(block)
        refuse_long(size * small_integer(count))
        written = [block] * small_integer(count) if block else []
        return ",".join(written) if is_list else f"{before or ''} {''.join(written)} "

    while (found := _BLOCK.search(text)) is not None:
        text = text[: found.start()] + copies(found) + text[found.end() :]
        refuse_long((text.count(",") if is_list else len(text)) // 2)
    if re.search(r"\{[^}]*[^\W\d_]", text):
        raise PermutipleError(f"{quoted(text)} has a symbol, so give a whole equation")
    # A block that is written no times leaves its comma.
    return re.sub(r"(?<=[(,]) ?,|, ?(?=\))", "", text) if is_list else text.replace(" ", "")


def unbracketed_block(digits: str) -> PermutipleError:
    """Return the error for several digits before a count, which could repeat one or all."""
    return PermutipleError(
        f"a count after {quoted(digits)} could repeat its last digit or all of it; "
        "put a space before the last digit, or brackets round the block"
    )


def _is_one_run(body: str, groups: list[str], base: int, *, bracketed: bool) -> bool:
    """Tell separators that only ease reading from those that stand between digits."""
    if "," not in body:
        has_letter = base > 10 and any(len(group) > 1 and not group.isdigit() for group in groups)
        is_decimal = base <= 10 and all(map(str.isdigit, groups))
        if has_letter or (is_decimal and (len(groups) == 2 or max(map(len, groups)) > 2)):
            return True
    if bracketed or not _THOUSANDS.fullmatch(",".join(groups)):
        return False
    if base != 10:
        run, listed = brief("".join(groups)), brief(",".join(groups))
        raise PermutipleError(
            f"in {quoted(body)} the {'commas' if ',' in body else 'spaces'} could mark thousands "
            f"or separate digits of base {base}; write {run} or ({listed})_{base}"
        )
    return True


def _read_digit(text: str) -> int:
    if text.isdigit():
        return small_integer(text)
    if len(text) > 1:
        raise PermutipleError(
            f"{quoted(text)} is not a digit; write each digit as a decimal number or one letter"
        )
    return int(text, 36)


def checked_digits(digits: Digits, base: int) -> Digits:
    """Return the digits if there are some, and all belong to the base."""
    if not digits:
        raise PermutipleError("a numeral needs at least one digit")
    refuse_long(len(digits))
    if min(digits) < 0:
        raise PermutipleError("a digit cannot be negative")
    if (largest := max(digits)) >= base:
        raise PermutipleError(
            f"the digit {shown(largest)} is too large for base {shown(base)}, whose digits run "
            f"from 0 to {shown(base - 1)}; correct the digit, or give a larger base"
        )
    return digits
