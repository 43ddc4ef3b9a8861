"""Makes a pickle name each class as users import it, so that private modules are free to move.

By default a pickle names the module that defines a class. Overwriting ``__module__`` would change
that too, but it hides the class's source from ``inspect``.
"""

import copyreg
import sys
from abc import ABCMeta
from pkgutil import resolve_name
from typing import Any

_PACKAGE = "permutiple_sym"


class PickledByPublicName(ABCMeta):
    """The metaclass of the public classes."""


def by_public_name(name: str) -> tuple[Any, ...]:
    """Return what ``__reduce__`` should, for something such as ``Verdict.VIABLE``."""
    return resolve_name, (f"{_PACKAGE}:{name}",)


def _reduce_class(kind: type) -> tuple[Any, ...] | str:
    is_public = getattr(sys.modules[_PACKAGE], kind.__name__, None) is kind
    return by_public_name(kind.__name__) if is_public else kind.__qualname__


copyreg.pickle(PickledByPublicName, _reduce_class)
