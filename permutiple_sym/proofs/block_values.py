"""The value of a numeral with repeated blocks, as a SymPy expression in which they are summed."""

from dataclasses import replace
from itertools import groupby

from sympy import Add, Dummy, Expr, Sum

from ..notation.blocks import Math
from ..prover.arithmetic import Polynomial
from ..symbolic.patterns import Pattern, Repeated, digits_in, length_of
from ..symbolic.writing import written_numeral
from .printers import render_expression
from .terms import Term, term

# A numeral with more digits than this is shown as it is typed, and not added up.
_LONGEST_ADDED_UP = 24


def numeral_of_blocks(pattern: Pattern, base: Polynomial) -> Term:
    """Write a numeral as its value, in which each block is a geometric sum."""
    value = _added_up(pattern, base)

    def rendering() -> Math:
        if len(list(digits_in(pattern))) > _LONGEST_ADDED_UP:
            return written_numeral(pattern, base, whole=False)
        text, latex = render_expression(value)
        return Math(text.replace("**", "^"), latex)

    return replace(term(value), rendering=rendering)


def _added_up(pattern: Pattern, base: Polynomial) -> Expr:
    b, terms, place = base.as_expr(), [], base.ring.zero
    for is_block, entries in groupby(reversed(pattern), lambda entry: isinstance(entry, Repeated)):
        if not is_block:
            digits = [digit.as_expr() * b**j for j, digit in enumerate(entries)]
            terms.append(Add(*digits) * b ** place.as_expr())
            place += len(digits)
            continue
        for block, count in entries:
            length, t, i = length_of(block, base.ring), count.as_expr(), Dummy("i")
            step = b ** length.as_expr()
            # A block with no digit of its own can be empty, and then the quotient would be 0/0.
            if all(isinstance(entry, Repeated) for entry in block):
                copies = Sum(b ** (length.as_expr() * i), (i, 0, t - 1))
            else:
                copies = (b ** (length * count).as_expr() - 1) / (step - 1)
            terms.append(_added_up(block, base) * copies * b ** place.as_expr())
            place += length * count
    return Add(*terms)
