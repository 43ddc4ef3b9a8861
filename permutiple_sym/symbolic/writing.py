"""Polynomials, numerals and conditions in text and LaTeX, in forms that can be parsed again."""

import re
from collections.abc import Iterable
from typing import Any

from ..notation.blocks import Math, math
from ..notation.formulas import cut, entry, joined
from ..numerals.radix import decimal
from ..prover.arithmetic import Polynomial, constant, denominator
from ..prover.conditions import Condition
from ..syntax.expressions import GREEK
from .patterns import Pattern, Repeated, blocks_in, digits_in

_OPERATORS = {"==": "=", ">=": r"\geq", "<=": r"\leq", "!=": r"\neq"}


def written_name(name: str) -> Math:
    """Write a symbol. A word is quoted, since letters side by side mean a product."""
    stem, number = re.fullmatch("(.*?)_?([0-9]*)", name).groups()  # type: ignore[union-attr]
    below = f"_{{{number}}}" if number else ""
    if len(stem) == 1:
        return Math(name, stem + below)
    return Math(f"'{name}'", (f"\\{stem}" if stem in GREEK else rf"\mathit{{{stem}}}") + below)


def render_polynomial(polynomial: Polynomial) -> Math:
    """Write a polynomial with no spaces, as in ``5t+2``, and with a positive term first."""
    fractions = [
        powers for powers, coefficient in polynomial.items() if coefficient.denominator > 1
    ]
    if len(fractions) > 1:
        below = denominator(polynomial)
        return _over(render_polynomial(polynomial * below), decimal(below))
    terms = sorted(polynomial.items(), key=lambda term: (sum(term[0]), term[0]), reverse=True)
    if positive := next((term for term in terms if term[1] > 0), None):
        terms.sort(key=lambda term: term is not positive)
    names = [written_name(symbol.name) for symbol in polynomial.ring.symbols]
    text, latex = joined((_term(coefficient, powers, names) for powers, coefficient in terms), "")
    return Math(text.removeprefix("+") or "0", latex.removeprefix("+") or "0")


def as_factor(polynomial: Polynomial) -> Math:
    """Write a polynomial with the brackets that it needs in a product."""
    text, latex = render_polynomial(polynomial)
    return Math(f"({text})", f"({latex})") if re.search("[+/-]", text) else Math(text, latex)


def as_subscript(base: Math) -> Math:
    """Put braces round a base in text, unless it is a number or one letter."""
    is_bare = base.text.isdigit() or len(base.text) == 1
    return base if is_bare else base._replace(text=f"{{{base.text}}}")


def written_ratio(above: Polynomial, below: Polynomial) -> Math:
    """Write a multiplier, with the brackets that it needs in a product."""
    if below == 1:
        return as_factor(above)
    text = (
        as_factor(below).text
        if below.is_ground or below.is_generator
        else f"({render_polynomial(below).text})"
    )
    return Math(
        f"{as_factor(above).text}/{text}",
        _over(render_polynomial(above), render_polynomial(below).latex).latex,
    )


def written_numeral(pattern: Pattern, base: Polynomial, *, whole: bool = True) -> Math:
    """Write ``(b-1,[b-1]{k},1)_b``, or in base 10 ``87 9{k} 12``.

    With ``whole=False``, the middle of a long numeral is left out.
    """
    if base == 10 and any(blocks_in(pattern)) and is_decimal(pattern):
        return written_entries(pattern, as_run=True, whole=whole)
    (text, latex), below = (
        written_entries(pattern, whole=whole),
        as_subscript(render_polynomial(base)),
    )
    return Math(f"({text})_{below.text}", f"({latex})_{{{below.latex}}}")


def is_decimal(pattern: Pattern) -> bool:
    """Tell whether a pattern's digits can run together with no commas."""
    return all(
        digit.is_ground and constant(digit) in range(10) for digit in set(digits_in(pattern))
    )


def written_entries(pattern: Pattern, *, as_run: bool = False, whole: bool = True) -> Math:
    """Write digits and blocks, with commas between or else as a run of decimal digits."""

    def one(given: object) -> Math:
        if not isinstance(given, Repeated):
            return entry(given) if isinstance(given, str) else render_polynomial(given)
        text, latex = written_entries(given.block, as_run=as_run, whole=whole)
        count, is_one_digit = render_polynomial(given.times), len(text) == 1
        if as_run:
            text = f" {text if is_one_digit else f'({text})'}{{{count.text}}} "
        else:
            text = f"[{text}]{{{count.text}}}"
        if len(given.block) > 1 or isinstance(given.block[0], Repeated):
            return Math(text, rf"\underbrace{{{latex}}}_{{{count.latex}\text{{ times}}}}")
        run = latex + (r"\cdots" if as_run else r",\ldots,") + latex
        return Math(text, rf"\underbrace{{{run}}}_{{{count.latex}}}")

    text, latex = joined(map(one, pattern if whole else cut(pattern)), "" if as_run else ",")
    return Math(" ".join(text.split()), latex)


def written_conditions(conditions: Iterable[Condition]) -> list[Math]:
    """Write each condition, in ASCII and in LaTeX."""
    return list(map(_condition, conditions))


def _condition(condition: Condition) -> Math:
    left, right, operator = (
        render_polynomial(condition.left),
        render_polynomial(condition.right),
        condition.operator,
    )
    sign = Math(f" {'=' if operator == '==' else operator} ", _OPERATORS.get(operator, operator))
    if not (modulus := condition.modulus):
        return math(left, sign, right)
    if operator == "==" and not condition.right:
        return math(modulus, Math(" | ", r"\mid"), left)
    sign = sign._replace(latex=r"\equiv" if operator == "==" else r"\not\equiv")
    return math(left, sign, right, f" (mod {modulus})")


def _over(above: Math, below: str) -> Math:
    text = f"({above.text})" if re.search(".[+-]", above.text) else above.text
    return Math(f"{text}/{below}", rf"\tfrac{{{above.latex}}}{{{below}}}")


def _term(coefficient: Any, powers: tuple[int, ...], names: list[Math]) -> Math:
    factors = [
        name if power == 1 else Math(f"{name.text}^{power}", f"{name.latex}^{{{power}}}")
        for name, power in zip(names, powers, strict=True)
        if power
    ]
    above, below = abs(int(coefficient.numerator)), int(coefficient.denominator)
    size = "" if factors and above == 1 else decimal(above)
    term = Math(size + joined(factors, "*").text, size + joined(factors, " ").latex)
    sign = "-" if coefficient < 0 else "+"
    return Math(
        *(sign + spelling for spelling in (term if below == 1 else _over(term, decimal(below))))
    )
