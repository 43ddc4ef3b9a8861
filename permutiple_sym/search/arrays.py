"""NumPy arrays that stay exact: machine integers where they fit, Python's own otherwise."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]
ElementType = np.dtype[Any]

MACHINE_BOUND = 2**62


def exact_dtype(bound: int) -> ElementType:
    """Return an element type that holds every integer up to the bound in size."""
    return np.dtype(np.int64 if bound < MACHINE_BOUND else object)


def evenly_spaced(total: int, most: int) -> Array:
    """Return a sample of the indices below a total, which is the same on every run."""
    size = min(total, most)
    return (2 * np.arange(size, dtype=np.int64) + 1) * total // max(1, 2 * size)


def power_dtype(base: int, exponent: int) -> ElementType:
    """Return ``exact_dtype(base**exponent)``, without working out a huge power."""
    return exact_dtype(base ** min(exponent, MACHINE_BOUND.bit_length()))
