"""Numerals, vectors and permutations in the paper's notation."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from fractions import Fraction
from operator import itemgetter

from sympy.combinatorics import Permutation

from ..algebra import rho
from ..numerals.radix import decimal, spell_equation
from .blocks import Math, math
from .spelling import to_latex

AND = Math(" and ", r"\quad\text{and}\quad")
FOR = Math(" for ", r"\text{ for }")
TALLEST_COLUMN = 12
_LONGEST_UNCUT = 48
_KEPT_AT_EACH_END = 8
_AFTER_A_POINT = re.compile(r"(?<=[,)])(?!$)")


def array(rows: Iterable[Iterable[object]], columns: str) -> str:
    """Lay out a LaTeX ``array``, which unlike ``pmatrix`` takes any number of columns."""
    body = r" \\ ".join(" & ".join(map(str, row)) for row in rows)
    return rf"\begin{{array}}{{{columns}}} {body} \end{{array}}"


def _join_with_commas(entries: Iterable[object]) -> str:
    return ",".join(decimal(value) if isinstance(value, int) else str(value) for value in entries)


def cut(entries: Sequence[object]) -> list[object]:
    """Leave the middle out of a list that is too long to read."""
    if len(entries) <= _LONGEST_UNCUT:
        return list(entries)
    return [*entries[:_KEPT_AT_EACH_END], "…", *entries[-_KEPT_AT_EACH_END:]]


def entry(value: object) -> Math:
    """Write a number, a formula, or the ellipsis that `cut` leaves."""
    return math(value if isinstance(value, Math | int | Fraction) else str(value))


def joined(entries: Iterable[object], separator: str = ",") -> Math:
    """Write numbers or formulas one after another."""
    spelled = list(map(entry, entries))
    return Math(
        separator.join(formula.text for formula in spelled),
        separator.join(formula.latex for formula in spelled),
    )


def digit_tuple(digits: Iterable[object], base: object = None) -> Math:
    """Write ``(8,7,9,1,2)``, with the base as a subscript if there is one."""
    text, latex = joined(digits)
    if base is None:
        return Math(f"({text})", f"({latex})")
    below = entry(base)
    return Math(f"({text})_{below.text}", f"({latex})_{{{below.latex}}}")


def numeral(digits: Sequence[object], base: int) -> Math:
    """Write a numeral, plainly in base 10 and as a tuple in any other."""
    return (
        math(_join_with_commas(digits).replace(",", ""))
        if base == 10
        else digit_tuple(digits, base)
    )


def equation(
    product: Sequence[object], multiplicand: Sequence[object], multiplier: int | Fraction, base: int
) -> Math:
    """Write product = multiplier · multiplicand."""
    left, right = numeral(product, base).latex, numeral(multiplicand, base).latex
    text = spell_equation(product, multiplicand, multiplier, base)
    return Math(text, rf"{left} = {math(multiplier).latex} \cdot {right}")


def brief_equation(
    product: Sequence[int], multiplicand: Sequence[int], multiplier: int | Fraction, base: int
) -> Math:
    """Write the equation for a heading, without the middle of long numerals."""
    return equation(cut(product), cut(multiplicand), multiplier, base)


def row_vector(entries: Sequence[object]) -> Math:
    """Write a column vector on one line, index 0 first."""
    kept = cut(entries)
    if any(isinstance(value, Math) for value in kept):
        text, latex = joined(kept)
    else:
        text, latex = math(_join_with_commas(kept))
    return Math(f"[{text}]", rf"[{latex}]^{{\mathsf{{T}}}}")


def vector(entries: Sequence[object]) -> Math:
    """Write a column vector, upright in LaTeX unless it is too tall."""
    row = row_vector(entries)
    if len(entries) > TALLEST_COLUMN:
        return row
    return Math(row.text, rf"\left[{array(([cell] for cell in entries), 'c')}\right]")


def index_set(members: Sequence[int]) -> Math:
    """Write a set of positions."""
    return math(Math("{", r"\{"), _join_with_commas(cut(members)), Math("}", r"\}"))


def one_of(name: str, options: Sequence[int]) -> Math:
    """Write that something is one of the options."""
    if len(options) == 1:
        return math(f"{name} = {options[0]}")
    return math(f"{name} ∈ ", index_set(options))


def cycles(permutation: Permutation) -> Math:
    """Write a permutation as its cycles, leaving out fixed points."""
    return math(
        "".join(f"({_join_with_commas(cycle)})" for cycle in permutation.cyclic_form) or "ε"
    )


def named(permutation: Permutation, *, products: bool = True) -> Math:
    """Write ε, ρ or a power of ψ where one applies, and the cycles otherwise.

    With ``products``, a form such as (1,2)ψ^4 is used if it names at most half as many points.
    """
    size, images = permutation.size, permutation.array_form
    if size > 1 and permutation == rho(size):
        return math("ρ")
    steps = Counter((image - j) % size for j, image in enumerate(images))
    step, agreeing = max(steps.items(), key=itemgetter(1), default=(0, 0))
    if not step or 2 * (size - agreeing) > (size - steps[0]) * products:
        return cycles(permutation)
    power = math("ψ") if step == 1 else Math(f"ψ^{step}", rf"\psi^{{{step}}}")
    rest = Permutation([images[j - step] for j in range(size)])
    return power if agreeing == size else joined([cycles(rest), power], "")


def brief_permutation(permutation: Permutation, *, products: bool = True) -> Math:
    """Write a permutation for a table, without the middle of a long one."""
    whole = named(permutation, products=products)
    if len(_AFTER_A_POINT.split(whole.text)) <= _LONGEST_UNCUT:
        return whole
    text, latex = ("".join(map(str, cut(_AFTER_A_POINT.split(spelling)))) for spelling in whole)
    return Math(text, to_latex(latex))


def two_line(images: Sequence[object]) -> str:
    """Write positions above their images, in LaTeX."""
    return rf"\left({array([range(len(images)), images], 'c' * max(1, len(images)))}\right)"


def alternatives(options: Sequence[Math | int]) -> Math:
    """Write "0,2 or 3"."""
    if not options:
        return Math("none", r"\text{none}")
    *others, last = options
    return math(joined(others), Math(" or ", r"\text{ or }"), last) if others else math(last)
