"""What happens to an argument's value, above all when its option is repeated."""

import re
from argparse import Action, ArgumentError, ArgumentParser, Namespace
from typing import Any

from .streams import remark

_PIECES_OF_ONE_NUMERAL = re.compile(r"\w{1,2}( \w{1,2})+|\d{1,3}( \d{3})+")


class Last(Action):
    """Keeps the last value of an option that takes only one, and says what it dropped."""

    def __call__(
        self, parser: ArgumentParser, options: Namespace, value: Any, flag: str | None = None
    ) -> None:
        """Store the value."""
        given = vars(options).setdefault("given", {})
        if self.dest in given and given[self.dest] != value:
            remark(f"permutiple: warning: {flag} takes one value here, and only the last counts")
        given[self.dest] = value
        setattr(options, self.dest, value)


class Each(Action):
    """Gathers the values of every use of an option, once each, in place of the default."""

    def __call__(
        self, parser: ArgumentParser, options: Namespace, value: Any, flag: str | None = None
    ) -> None:
        """Add the values."""
        earlier = getattr(options, self.dest)
        added = [number for word in value for number in word] if self.nargs else value
        gathered = added if earlier is None or earlier is self.default else [*earlier, *added]
        setattr(options, self.dest, list(dict.fromkeys(gathered)))


class JoinWords(Action):
    """Joins an unquoted equation or spaced numeral, but never two separate numbers."""

    def __call__(
        self, parser: ArgumentParser, options: Namespace, words: Any, flag: str | None = None
    ) -> None:
        """Store the words as one text."""
        text = " ".join(word.removeprefix(" ") for word in words)
        are_numbers = len(words) > 1 and not re.search(r"=|, |^[(\[]|base", text)
        if are_numbers and not _PIECES_OF_ONE_NUMERAL.fullmatch(text):
            raise ArgumentError(self, "give one number at a time, and a multiplier with -m")
        setattr(options, self.dest, text)
