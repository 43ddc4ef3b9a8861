"""The value of a numeral with repeated blocks, as a SymPy expression in which they are summed."""

from dataclasses import replace

from ..notation.blocks import Math
from ..prover.arithmetic import Polynomial
from ..symbolic.patterns import Pattern, digits_in
from ..symbolic.values import added_up
from ..symbolic.writing import written_numeral
from .printers import render_expression
from .terms import Term, term

# A numeral with more digits than this is shown as it is typed, and not added up.
_LONGEST_ADDED_UP = 24


def numeral_of_blocks(pattern: Pattern, base: Polynomial) -> Term:
    """Write a numeral as its value, in which each block is a geometric sum."""
    value = added_up(pattern, base)

    def rendering() -> Math:
        if len(list(digits_in(pattern))) > _LONGEST_ADDED_UP:
            return written_numeral(pattern, base, whole=False)
        text, latex = render_expression(value)
        return Math(text.replace("**", "^"), latex)

    return replace(term(value), rendering=rendering)
