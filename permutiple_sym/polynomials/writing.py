"""Polynomials and conditions in text and LaTeX, in forms that the grammar reads back."""

import re
from collections.abc import Iterable

from ..notation.blocks import Math, math
from ..notation.formulas import joined
from ..numerals.radix import decimal
from .arithmetic import Polynomial
from .conditions import Condition

GREEK = (
    *("alpha", "beta", "gamma", "delta", "epsilon", "zeta", "eta", "theta", "iota", "kappa"),
    *("lambda", "mu", "nu", "xi", "pi", "rho", "sigma", "tau", "phi", "chi", "psi", "omega"),
)
_OPERATORS = {"==": "=", ">=": r"\geq", "<=": r"\leq", "!=": r"\neq"}


def written_name(name: str) -> Math:
    """Write a symbol. A word is quoted, since letters side by side mean a product."""
    stem, number = re.fullmatch("(.*?)_?([0-9]*)", name).groups()  # type: ignore[union-attr]
    below = f"_{{{number}}}" if number else ""
    if len(stem) == 1:
        return Math(name, stem + below)
    return Math(f"'{name}'", (f"\\{stem}" if stem in GREEK else rf"\mathit{{{stem}}}") + below)


def written(polynomial: Polynomial) -> Math:
    """Write a polynomial with no spaces, as in ``5t+2``, and with a positive term first."""
    terms = sorted(polynomial.items(), key=lambda term: (sum(term[0]), term[0]), reverse=True)
    if positive := next((each for each in terms if each[1] > 0), None):
        terms.sort(key=lambda each: each is not positive)
    names = [written_name(each.name) for each in polynomial.ring.symbols]
    text, latex = joined((_term(int(each), powers, names) for powers, each in terms), "")
    return Math(text.removeprefix("+") or "0", latex.removeprefix("+") or "0")


def as_factor(polynomial: Polynomial) -> Math:
    """Write a polynomial with the brackets that it needs in a product."""
    text, latex = written(polynomial)
    return Math(f"({text})", f"({latex})") if re.search("[+-]", text) else Math(text, latex)


def as_subscript(base: Math) -> Math:
    """Put braces round a base in text, unless it is a number or one letter."""
    is_bare = base.text.isdigit() or len(base.text) == 1
    return base if is_bare else base._replace(text=f"{{{base.text}}}")


def written_conditions(conditions: Iterable[Condition]) -> list[Math]:
    """Write each condition, in ASCII and in LaTeX."""
    return [
        math(written(left), _operator(operator), written(right))
        for left, operator, right in conditions
    ]


def _operator(operator: str) -> Math:
    return Math(f" {'=' if operator == '==' else operator} ", _OPERATORS.get(operator, operator))


def _term(coefficient: int, powers: tuple[int, ...], names: list[Math]) -> Math:
    factors = [
        name if power == 1 else Math(f"{name.text}^{power}", f"{name.latex}^{{{power}}}")
        for name, power in zip(names, powers, strict=True)
        if power
    ]
    size = "" if factors and abs(coefficient) == 1 else decimal(abs(coefficient))
    lead = ("-" if coefficient < 0 else "+") + size
    return Math(lead + joined(factors, "*").text, lead + joined(factors, " ").latex)
