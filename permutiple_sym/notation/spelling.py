"""How a formula's symbols are spelled in LaTeX and in ASCII."""

import re
import sys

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
