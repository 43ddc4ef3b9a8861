"""The value of a numeral with symbols, as a SymPy expression."""

from itertools import groupby

from sympy import Add, Dummy, Expr, Sum, expand

from ..limits import Meter
from ..prover.arithmetic import Polynomial
from .patterns import Pattern, Repeated, blocks_in, digits_in, length_of


def value_of_pattern(pattern: Pattern, base: Polynomial) -> Expr:
    """Return the value, multiplied out unless a geometric sum leaves symbols in a denominator."""
    if blocks := list(blocks_in(pattern)):
        is_nested = any(any(blocks_in(block.block)) for block in blocks)
        value = added_up(pattern, base)
        return expand(value) if base.is_ground and not is_nested else value
    total = base.ring.zero
    with Meter("adding up the digits") as meter:
        for digit in digits_in(pattern):
            meter.spend(1 + len(total) * len(base))
            total = total * base + digit
    return total.as_expr()


def added_up(pattern: Pattern, base: Polynomial) -> Expr:
    """Return the value with a geometric sum for each block, and nothing multiplied out."""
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
            # A block made only of other blocks can have length 0. The closed form of the geometric
            # sum would then be 0/0, so it is left as a Sum.
            if all(isinstance(entry, Repeated) for entry in block):
                copies = Sum(b ** (length.as_expr() * i), (i, 0, t - 1))
            else:
                copies = (b ** (length * count).as_expr() - 1) / (step - 1)
            terms.append(added_up(block, base) * copies * b ** place.as_expr())
            place += length * count
    return Add(*terms)
