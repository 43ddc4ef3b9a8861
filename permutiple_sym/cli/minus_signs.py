"""Values that start with a minus sign, which argparse by itself takes for options."""

import re
import sys
from argparse import Action, ArgumentParser
from collections.abc import Iterable
from typing import Any

_OPTION = re.compile(r"--[a-z-]+|-[A-Za-z]")
# Where no option waits for a value, -m2,3 is an option, but -3/2 and -k+1,0 are not.
_PLAINLY_A_VALUE = re.compile(r"-(?:\.?\d|[^-].*,)")


class CommandParser(ArgumentParser):
    """The parser of one command. It reads ``--where -k<=0`` as ``--where=-k<=0``."""

    def __init__(self, **settings: Any) -> None:
        self._added: list[Action] = []
        super().__init__(**settings)

    def add_argument(self, *names: Any, **settings: Any) -> Action:
        """Add an argument, and remember it."""
        self._added.append(action := super().add_argument(*names, **settings))
        return action

    def parse_known_args(self, args: Iterable[str] | None = None, namespace: Any = None) -> Any:
        """Parse the words, once no value among them looks like an option."""
        words: list[str] = []
        coming = iter(sys.argv[1:] if args is None else args)
        for word in coming:
            if word == "--":
                words += [word, *coming]
            elif not re.match("-[^-]", word) or _OPTION.fullmatch(word):
                words.append(word)
            elif words and self._takes_one_value(words[-1]):
                words[-1] += f"={word}"
            elif _PLAINLY_A_VALUE.match(word) and not self._is_short_option(word[:2]):
                words.append(f" {word}")  # it has no option to join, and its reader drops a space
            else:
                words.append(word)
        return super().parse_known_args(words, namespace)

    def _takes_one_value(self, word: str) -> bool:
        """Tell ``--where``, ``--wh`` or ``-m`` from a switch, and from what is no option."""
        # An option in a group does not pass through add_argument, so the others are looked for.
        others = (action for action in self._added if action.nargs is not None)
        names = (name for action in others for name in action.option_strings)
        return bool(_OPTION.fullmatch(word)) and not any(name.startswith(word) for name in names)

    def _is_short_option(self, word: str) -> bool:
        return any(word in action.option_strings for action in self._added)
