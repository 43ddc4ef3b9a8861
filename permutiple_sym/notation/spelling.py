"""How characters are spelled: a formula's symbols in LaTeX and ASCII, and any text made safe."""

import re
import sys
import unicodedata

_GREEK = {"β": "beta", "λ": "lambda", "π": "pi", "ρ": "rho", "σ": "sigma", "τ": "tau", "ψ": "psi"}
# Bold letters mark the paper's vectors; plain text has no use for the weight.
_UNBOLD = str.maketrans("𝐜𝐝𝐯𝐰", "cdvw")

# Each symbol in LaTeX, then in ASCII.
_SYMBOLS = {letter: (rf"\{name} ", name) for letter, name in _GREEK.items()} | {
    "ε": (r"\varepsilon ", "id"),
    "ĉ": (r"\hat{c}", "c'"),
    "·": (r"\cdot ", "*"),
    "×": (r"\times ", "*"),
    "−": ("-", "-"),
    "…": (r"\ldots ", "..."),
    "≤": (r"\leq ", "<="),
    "≥": (r"\geq ", ">="),
    "≠": (r"\neq ", "!="),
    "≡": (r"\equiv ", "=="),
    "∈": (r"\in ", "in"),
    "→": (r"\to ", "->"),
    "⌊": (r"\lfloor ", "floor("),
    "⌋": (r"\rfloor ", ")"),
    "Σ": (r"\sum ", "sum"),
}
SYMBOLS_IN_LATEX = {symbol: latex for symbol, (latex, _) in _SYMBOLS.items()}

_LATEX = str.maketrans(
    SYMBOLS_IN_LATEX
    | {chr(bold): rf"\mathbf{{{chr(plain)}}}" for bold, plain in _UNBOLD.items()}
    | {"⁻": "^{-", "¹": "1}"}
)
_ASCII = str.maketrans(
    {symbol: plain for symbol, (_, plain) in _SYMBOLS.items()} | {"–": "-", "⁻": "^-", "¹": "1"}
)
_BEYOND_ASCII = "".join(map(chr, _ASCII))
_JUXTAPOSED = re.compile(f"(?<=[{''.join(_GREEK)}¹])(?=[{''.join(_GREEK)}a-z])")


def to_latex(source: str) -> str:
    """Spell a formula's source in LaTeX."""
    spelled = re.sub(r"\(mod (\w+)\)", r"\\pmod{\1}", source).translate(_LATEX)
    return re.sub(r" +(?![A-Za-z0-9=+\\-])| (?= )", "", spelled)


def to_unicode(source: str) -> str:
    """Spell a formula's source in plain text."""
    return source.translate(_UNBOLD)


def to_ascii(text: str) -> str:
    """Spell out the symbols that ASCII lacks."""
    return _JUXTAPOSED.sub(" ", text).translate(_ASCII)


def terminal_has_symbols() -> bool:
    """Tell whether standard output can encode every symbol."""
    try:
        _BEYOND_ASCII.encode(getattr(sys.stdout, "encoding", None) or "utf-8")
    except (UnicodeError, LookupError):
        return False
    return True


# Any text as LaTeX that shows it, in ASCII, and runs none of it.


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
