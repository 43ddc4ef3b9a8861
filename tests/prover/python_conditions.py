"""Conditions written in Python, so that Python itself can say where they hold."""

import re
from functools import cache

from sympy import QQ, ring

from permutiple_sym.prover.conditions import Condition, congruence

RING = ring("x y z", QQ)[0]
_RELATION = re.compile(r"(.+?)(?: % (\d+))? ([<>]=?|[=!]=) (.+)")


@cache
def _function(text):
    return eval(f"lambda x, y=0, z=0: {text}")


def at(point, text):
    """Work out a polynomial or a condition in Python's own integers."""
    return _function(text)(*point)


def polynomial(text):
    return RING(_function(text)(*RING.gens))


def condition(text):
    """Read a relation such as "x*y >= 3", or a congruence such as "(x + y) % 3 == 1"."""
    left, modulus, operator, right = _RELATION.fullmatch(text).groups()
    if modulus:
        return congruence(polynomial(left) - polynomial(right), int(modulus), operator)
    return Condition(polynomial(left), operator, polynomial(right))
