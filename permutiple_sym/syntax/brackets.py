"""Text as its outermost pieces, so that no reader of a numeral or an equation counts brackets."""

import re
from functools import lru_cache
from typing import NamedTuple

_CLOSERS = {"(": ")", "[": "]", "{": "}"}
_BRACKET = re.compile(r"[][(){}]")
# No reader gives it a meaning.
_HIDDEN = "\N{OBJECT REPLACEMENT CHARACTER}"


class Bracketed(NamedTuple):
    """A pair of brackets and what they hold. One that is never closed has no closing."""

    opening: str
    inside: str
    closing: str

    def __str__(self) -> str:
        return "".join(self)

    @property
    def is_matched(self) -> bool:
        """Whether the right kind of bracket closes it."""
        return _CLOSERS[self.opening] == self.closing

    @property
    def is_list(self) -> bool:
        """Whether a comma stands directly inside round or square brackets."""
        return self.opening != "{" and "," in outline(self.inside)


Piece = str | Bracketed


def pieces_of(text: str) -> list[Piece]:
    """Cut text at its outermost brackets: ``4(2,(1))_b`` is ``4``, ``(2,(1))`` and ``_b``."""
    pieces: list[Piece] = []
    start = depth = 0
    for bracket in _BRACKET.finditer(text):
        place = bracket.start()
        if bracket[0] in _CLOSERS:
            if depth == 0:
                pieces.append(text[start:place])
                start = place
            depth += 1
        elif depth:
            depth -= 1
            if depth == 0:
                pieces.append(Bracketed(text[start], text[start + 1 : place], bracket[0]))
                start = place + 1
    pieces.append(Bracketed(text[start], text[start + 1 :], "") if depth else text[start:])
    return [piece for piece in pieces if piece]


def joined_pieces(pieces: list[Piece]) -> str:
    """Undo `pieces_of`, without the spaces at the ends."""
    return "".join(map(str, pieces)).strip()


def is_group(piece: Piece, openings: str) -> bool:
    """Tell whether a piece is in matching brackets of one of these kinds."""
    return isinstance(piece, Bracketed) and piece.opening in openings and piece.is_matched


def inside_of(text: str, openings: str = "(") -> str | None:
    """Return what one pair of brackets round the whole text holds, if there is such a pair."""
    if not text.startswith(tuple(openings)):
        return None
    first, *others = pieces_of(text)
    return text[1:-1].strip() if is_group(first, openings) and not others else None


@lru_cache(maxsize=8)
def outline(text: str) -> str:
    """Blank out what brackets hold, so that a search finds only what is outside them.

    Every character keeps its place.
    """
    if not _BRACKET.search(text):
        return text
    return "".join(
        piece if isinstance(piece, str) else str(piece._replace(inside=_HIDDEN * len(piece.inside)))
        for piece in pieces_of(text)
    )


def split_outside(text: str, signs: str) -> list[str]:
    """Cut text at the signs that are outside all brackets. Every second part is a sign."""
    parts, start = [], 0
    for sign in re.finditer(f"[{signs}]", outline(text)):
        parts += [text[start : sign.start()].strip(), sign[0]]
        start = sign.end()
    return [*parts, text[start:].strip()]
