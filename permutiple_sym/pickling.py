"""Makes a pickle name each class as users import it, so that private modules are free to move.

By default a pickle names the module that defines a class. Overwriting ``__module__`` would change
that too, but it hides the class's source from ``inspect``. So a pickle calls `_public_class`.
"""

import copyreg
import sys
from abc import ABCMeta
from enum import EnumMeta
from pickle import UnpicklingError
from typing import Any

_PACKAGE = "permutiple_sym"


class PickledByPublicName(ABCMeta):
    """The metaclass of the public classes."""


class EnumPickledByPublicName(EnumMeta):
    """The metaclass of a public ``Enum``."""


def _public_class(name: str) -> type:
    """Return a public class and nothing else, so as to give no way round a wary ``Unpickler``."""
    package = sys.modules[_PACKAGE]
    if name not in package.__all__ or not isinstance(kind := getattr(package, name), type):
        raise UnpicklingError(f"{_PACKAGE} has no public class {name!r}")
    return kind


def _families_of(members: Any) -> Any:
    """Return a set's families. ``getattr`` would do, but a wary ``Unpickler`` refuses it."""
    return members.families


def _inequalities_of(known: Any) -> Any:
    """Return Theorem 3's inequalities for a permutiple. SymPy would rewrite stored ones."""
    return sys.modules[_PACKAGE].candidates(known).inequalities


def _reduce_class(kind: type) -> tuple[Any, ...] | str:
    is_public = getattr(sys.modules[_PACKAGE], kind.__name__, None) is kind
    return (_public_class, (kind.__name__,)) if is_public else kind.__qualname__


# Pickles name these three in the package itself, which must always import them.
_public_class.__module__ = _families_of.__module__ = _inequalities_of.__module__ = _PACKAGE
copyreg.pickle(PickledByPublicName, _reduce_class)
copyreg.pickle(EnumPickledByPublicName, _reduce_class)
