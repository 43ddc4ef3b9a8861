"""Blocks as lists and tuples of built-in values, so that a pickle names no private class."""

from typing import Any

from .blocks import Display, Heading, Math, Paragraph, Table

# These names are stored, and must stay as they are.
_KINDS: dict[str, Any] = {
    "math": Math,
    "heading": Heading,
    "paragraph": Paragraph,
    "display": Display,
    "table": Table,
}
_NAMES = {kind: name for name, kind in _KINDS.items()}


def as_builtins(value: Any) -> Any:
    """Write each block or formula as a tuple that starts with its kind, and any other as a list."""
    if type(value) in _NAMES:
        return (_NAMES[type(value)], *map(as_builtins, value))
    return list(map(as_builtins, value)) if isinstance(value, list | tuple) else value


def from_builtins(value: Any) -> Any:
    """Undo `as_builtins`."""
    if isinstance(value, tuple):
        return _KINDS[value[0]](*map(from_builtins, value[1:]))
    return tuple(map(from_builtins, value)) if isinstance(value, list) else value
