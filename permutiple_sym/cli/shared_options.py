"""The options that several commands share."""

from argparse import SUPPRESS, ArgumentParser
from collections.abc import Callable
from typing import Any

from ..numerals.arguments import DEFAULT_BASE
from .option_actions import Each, JoinWords
from .option_values import (
    read_bases,
    read_integer,
    read_lengths,
    read_limit,
    read_multiplier,
    read_multipliers,
    read_permutation,
)

_MULTIPLIER = "any number above 1, such as 4, 26, 3/2 or 2.6"
WHOLE_MULTIPLIER = "any whole number above 1, such as 4 or 26"
SMALL_MULTIPLIER = "a whole number above 1 and below the base, such as 4"
_SEVERAL = "; repeat it, or give a range such as"


def add_words(
    command: ArgumentParser, meaning: str, *, name: str = "number", required: bool = True
) -> None:
    """Add the number or equation that a command starts from."""
    # With nargs="*", Python before 3.14 finds it empty if an option comes first.
    action = command.add_argument("number", nargs="+", action=JoinWords, metavar=name, help=meaning)
    action.required = required


def add_multiplier(command: ArgumentParser, allowed: str = _MULTIPLIER) -> None:
    """Add ``-m``, for a command that takes only one."""
    command.add_argument("-m", "--multiplier", type=read_multiplier, help=allowed)


def add_multipliers(command: ArgumentParser, allowed: str = _MULTIPLIER) -> None:
    """Add ``-m``, for a command that covers each one given."""
    command.add_argument(
        *("-m", "--multiplier"),
        dest="multipliers",
        metavar="MULTIPLIER",
        action=Each,
        type=read_multipliers,
        default=[],
        help=f"{allowed}{_SEVERAL} 2..6, to cover each (default: all below the base)",
    )


def add_base(command: ArgumentParser, read: Callable[[str], object] = read_integer) -> None:
    """Add ``-b``, for a command that takes only one."""
    command.add_argument("-b", "--base", type=read, default=DEFAULT_BASE, help="default: 10")


def add_bases(command: ArgumentParser) -> None:
    """Add ``-b``, for a command that covers each one given."""
    command.add_argument(
        *("-b", "--base"),
        dest="bases",
        metavar="BASE",
        action=Each,
        type=read_bases,
        default=[DEFAULT_BASE],
        help=f"default: 10{_SEVERAL} 3..10, to cover each",
    )


def add_lengths(command: Any, **options: Any) -> None:
    """Add ``--length`` to a command or a group of its options."""
    command.add_argument(
        "--length",
        dest="lengths",
        metavar="LENGTH",
        action=Each,
        type=read_lengths,
        help="the number of digits, or a range such as 1..9 (default: every length)",
        **options,
    )


def add_limit(command: ArgumentParser, default: str | None = None) -> None:
    """Add ``--limit``."""
    command.add_argument(
        "--limit",
        type=read_limit,
        default=default,
        metavar="N",
        help="stop after N results, or 'all'",
    )


def add_sigma(command: ArgumentParser, meaning: str) -> None:
    """Add ``--sigma``."""
    command.add_argument(
        "--sigma",
        type=read_permutation,
        metavar="PERMUTATION",
        help=f"{meaning}: cycles such as (0,4)(1,3), images such as 4,3,2,1,0, or a name such as "
        "rho (the reversal) or psi^2 (a rotation); position 0 is the units place",
    )


def add_terms(command: ArgumentParser, meaning: str, written: str) -> None:
    """Add the options that say what the terms of a sequence are."""
    command.add_argument(
        "--terms",
        choices=("products", "multiplicands"),
        default="products",
        help=f"{meaning} (default: products)",
    )
    command.add_argument("--written", choices=("decimal", "base"), help=written)


def keep_abbreviation(command: ArgumentParser, short: str, **options: Any) -> None:
    """Keep a short form of a released option working, now that a new one starts the same way."""
    command.add_argument(short, default=SUPPRESS, help=SUPPRESS, **options)
