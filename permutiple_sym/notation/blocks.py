"""The parts that every display is made of."""

import re
from collections.abc import Iterable, Sequence
from fractions import Fraction
from typing import NamedTuple

from ..numerals.radix import decimal
from .spelling import to_latex, to_unicode


class Math(NamedTuple):
    """A formula in both of its spellings."""

    text: str
    latex: str


class Verbatim(str):
    """Text that `prose` takes as it stands, dollar signs and all, such as a user's."""

    __slots__ = ()


Inline = str | Math
Part = Inline | int | Fraction


class Heading(NamedTuple):
    """The title of a section."""

    title: str


class Paragraph(NamedTuple):
    """Prose with formulas in it."""

    parts: Sequence[Inline]
    # A footer follows the block above it with no blank line.
    is_footer: bool = False
    # Words in bold that open it, as a theorem's name does.
    title: str = ""


class Display(NamedTuple):
    """A formula on a line of its own."""

    formula: Math
    # What to set instead where it is too wide, if there is better than breaking it into lines.
    in_parts: Sequence["Display"] = ()


class Table(NamedTuple):
    """Rows under column headings."""

    headings: Sequence[Inline]
    rows: Sequence[Sequence[Inline]]
    centred: bool = True


Block = Heading | Paragraph | Display | Table


def math(*parts: Part) -> Math:
    """Join formulas, numbers and source such as ``"β = πτπ⁻¹"`` into one formula."""
    spelled = [_as_math(part) for part in parts]
    latex = " ".join(formula.latex for formula in spelled if formula.latex)
    return Math("".join(formula.text for formula in spelled), latex)


def _as_math(part: Part) -> Math:
    if isinstance(part, Math):
        return part
    if isinstance(part, Fraction) and part.denominator > 1:
        above, below = decimal(part.numerator), decimal(part.denominator)
        return Math(f"{above}/{below}", rf"\tfrac{{{above}}}{{{below}}}")
    if isinstance(part, int | Fraction):
        return Math(digits := decimal(int(part)), digits)
    return Math(to_unicode(part), to_latex(part).strip())


def prose(*parts: Part) -> Paragraph:
    """Make a paragraph. In its strings, formula source stands between dollar signs."""
    inlines: list[Inline] = []
    for part in parts:
        if isinstance(part, Verbatim):
            inlines.append(str(part))
        elif isinstance(part, str):
            runs = enumerate(re.split(r"\$", part))
            inlines += [math(run) if index % 2 else run for index, run in runs if run]
        else:
            inlines.append(math(part))
    return Paragraph(inlines)


def footer(*parts: Part) -> Paragraph:
    """Make a remark that closes the list or table above it."""
    return prose(*parts)._replace(is_footer=True)


def titled(title: str, *parts: Part) -> Paragraph:
    """Make a paragraph that opens with a title, which is plain text with its own punctuation."""
    return prose(" ", *parts)._replace(title=title)


def counted(count: int, noun: str, plural: str = "") -> tuple[int, str]:
    """Return the parts of "1 class" or "2 classes", for `prose`."""
    return count, f" {noun if count == 1 else plural or noun + 's'}"


def interleaved(separator: Inline, parts: Iterable[Inline]) -> list[Inline]:
    """Put a separator between parts."""
    return [inline for part in parts for inline in (separator, part)][1:]


def phrases_in_words(phrases: Sequence[Sequence[Inline]]) -> list[Inline]:
    """Join phrases with commas and a last "and"."""
    *others, last = phrases
    opening = [part for phrase in others for part in (", ", *phrase)][1:]
    return [*opening, " and ", *last] if others else list(last)
