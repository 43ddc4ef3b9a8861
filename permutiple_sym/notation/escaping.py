"""Any text as LaTeX that shows it, in ASCII, and runs none of it."""

import re
import unicodedata

from .spelling import SYMBOLS_IN_LATEX

# Each in text mode, then in a formula. MathJax reads no commands inside \text, so in a
# formula they stand outside it.
_SPECIALS = {character: (rf"\{character}",) * 2 for character in "#$%&_{}"} | {
    "\\": (r"\textbackslash{}", r"\backslash"),
    "^": (r"\textasciicircum{}", r"{}^{\wedge}"),
    "~": (r"\textasciitilde{}", r"{\sim}"),
    "<": (r"\textless{}", "{<}"),
    ">": (r"\textgreater{}", "{>}"),
    "|": (r"\textbar{}", "{|}"),
    '"': (r"\texttt{\char34}", "{}''"),
    "`": (r"\`{}", r"\grave{\ }"),
}
_ACCENTS = {
    "\N{COMBINING GRAVE ACCENT}": ("`", "grave"),
    "\N{COMBINING ACUTE ACCENT}": ("'", "acute"),
    "\N{COMBINING CIRCUMFLEX ACCENT}": ("^", "hat"),
    "\N{COMBINING TILDE}": ("~", "tilde"),
    "\N{COMBINING MACRON}": ("=", "bar"),
    "\N{COMBINING BREVE}": ("u", "breve"),
    "\N{COMBINING DIAERESIS}": ('"', "ddot"),
    "\N{COMBINING CARON}": ("v", "check"),
}
_PUNCTUATION = str.maketrans({"–": "-", "—": "-", "‘": "'", "’": "'", "“": '"', "”": '"'})
_ORDINARY = r"[-A-Za-z0-9 !'()*+,./:;=?@\[\]]"
_PIECE = re.compile(f"({_ORDINARY}+)|⁻¹|.")


def for_text_mode(text: str) -> str:
    """Escape text for a paragraph, a heading or a table."""
    ranges = (_PIECE.sub(_in_text, _tidied(part)) for part in text.split("–"))
    return "--".join(ranges)


def for_math_mode(text: str, command: str = r"\text") -> str:
    """Escape text for a formula, in a way that both pdflatex and MathJax read."""
    return " ".join(
        f"{command}{{{piece[0]}}}" if piece[1] else _spellings(piece[0])[1]
        for piece in _PIECE.finditer(_tidied(text))
    )


def after_a_break(latex: str) -> str:
    """Keep a line's opening bracket or star from being read as part of the break before it."""
    return ("{}" if latex.startswith(("[", "*")) else "") + latex


def _tidied(text: str) -> str:
    return re.sub(r"\s", " ", unicodedata.normalize("NFC", text)).translate(_PUNCTUATION)


def _in_text(piece: re.Match[str]) -> str:
    return piece[0].replace("--", "-{}-") if piece[1] else _spellings(piece[0])[0]


def _spellings(character: str) -> tuple[str, ...]:
    if character in _SPECIALS:
        return _SPECIALS[character]
    if symbol := "{}^{-1}" if character == "⁻¹" else SYMBOLS_IN_LATEX.get(character):
        return f"${symbol.strip()}$", f"{{{symbol.strip()}}}"
    decomposed = unicodedata.normalize("NFD", character)
    letter, marks = decomposed[0], decomposed[1:]
    if letter.isascii() and letter.isalpha() and marks in _ACCENTS:
        in_text, in_math = _ACCENTS[marks]
        return rf"\{in_text}{{{letter}}}", rf"\{in_math}{{\text{{{letter}}}}}"
    # pdflatex has no font for the rest.
    code = f"[U+{ord(character):04X}]"
    return code, rf"\text{{{code}}}"
