"""A LaTeX formula read as TeX reads it: a row of atoms, each with its arguments and scripts."""

import re
from collections.abc import Iterator
from enum import Enum, auto
from typing import NamedTuple


class AtomKind(Enum):
    """The part that an atom plays, which sets the space around it and where a line may break."""

    ORDINARY = auto()
    OPERATOR = auto()
    RELATION = auto()
    OPENING = auto()
    CLOSING = auto()
    COMMA = auto()
    GAP = auto()


class Atom(NamedTuple):
    r"""One symbol, number, group or command.

    The arguments of ``\left`` are its two delimiters with the body between them. Those of
    ``\begin`` are the environment's name and its body.
    """

    head: str
    arguments: tuple[str, ...]
    # The source without the scripts.
    nucleus: str
    subscript: str = ""
    superscript: str = ""

    @property
    def kind(self) -> AtomKind:
        """The part that it plays."""
        return _KINDS.get(self.head, AtomKind.ORDINARY)

    @property
    def scripts(self) -> str:
        """The source of the subscript and the superscript."""
        marked = (("_", self.subscript), ("^", self.superscript))
        return "".join(f"{mark}{{{script}}}" for mark, script in marked if script)

    @property
    def latex(self) -> str:
        """The source of the whole."""
        return self.nucleus + self.scripts


def commands(names: str) -> list[str]:
    """Put a backslash before each name."""
    return [f"\\{name}" for name in names.split()]


FRACTIONS = commands("frac tfrac dfrac")
TEXTS = commands("text textbf textit textrm texttt mathrm operatorname")
# These leave the width of their argument nearly as it is.
DECORATIONS = commands(
    "mathbf mathsf mathit mathbb mathcal mathtt boldsymbol mathord mathbin mathrel "
    "hat bar tilde vec overline acute grave breve check ddot"
)

_ARITIES = dict.fromkeys([*FRACTIONS, r"\binom"], 2) | dict.fromkeys(
    [*TEXTS, *DECORATIONS, *commands("pmod sqrt substack underbrace")], 1
)
_RELATIONS = (
    "leq geq neq le ge ne equiv in notin mid to mapsto implies iff Rightarrow subset subseteq sim"
)
_KINDS = {
    head: kind
    for kind, heads in {
        AtomKind.OPERATOR: [
            "+",
            "-",
            *commands("cdot times bmod pm cup cap wedge vee circ mathbin"),
        ],
        AtomKind.RELATION: [*"=<>:", *commands(_RELATIONS)],
        AtomKind.OPENING: [*"([", *commands("{ lfloor lceil langle Biggl")],
        AtomKind.CLOSING: [*")]", *commands("} rfloor rceil rangle Biggr")],
        AtomKind.COMMA: [",", ";"],
        AtomKind.GAP: commands("quad qquad pmod"),
    }.items()
    for head in heads
}
_TOKEN = re.compile(r"\\[A-Za-z]+|\\.|[0-9]+|\S", re.DOTALL)
_NESTING = {"{": 1, "}": -1, r"\left": 1, r"\right": -1, r"\begin": 1, r"\end": -1}
_PREFIXES = commands("Biggl Biggr not")


def atoms(latex: str) -> list[Atom]:
    """Read the outermost level of a formula."""
    reader = _LatexReader(latex)
    found: list[Atom] = []
    while token := reader.token():
        if token in ("_", "^"):
            carrier = found.pop() if found else Atom("{", ("",), "{}")
            script = reader.argument()
            found.append(
                carrier._replace(subscript=script)
                if token == "_"
                else carrier._replace(superscript=script)
            )
        elif token in ("'", r"\limits") and found and not found[-1].scripts:
            last = found.pop()
            found.append(Atom("{", (f"{last.nucleus} {{}}.",), last.nucleus + token))
        else:
            found.append(reader.atom(token))
    return found


def source(row: list[Atom]) -> str:
    """Write atoms out again."""
    written = []
    for atom in row:
        is_spaced = atom.kind in (AtomKind.OPERATOR, AtomKind.RELATION, AtomKind.GAP)
        latex = atom.latex
        needs_space = re.search(r"\\[A-Za-z]+$", latex[-20:])
        written.append(f" {latex} " if is_spaced else latex + (" " if needs_space else ""))
    return re.sub(r"(?<!\\) $", "", "".join(written).lstrip())


def cells(body: str) -> list[list[str]]:
    """Split the body of an array into its rows of entries."""
    rows: list[list[str]] = [[]]
    start = 0
    for found in _outermost(body, 0):
        if found[0] in ("&", r"\\"):
            rows[-1].append(body[start : found.start()].strip())
            start = found.end()
            rows += [[]] if found[0] != "&" else []
    rows[-1].append(body[start:].strip())
    return rows


def _outermost(latex: str, start: int) -> Iterator[re.Match[str]]:
    """Yield the tokens that are in no group, and any that closes a group opened before."""
    depth = 0
    for found in _TOKEN.finditer(latex, start):
        if depth == 0:
            yield found
        depth += _NESTING.get(found[0], 0)


class _LatexReader:
    def __init__(self, latex: str) -> None:
        self._latex, self._place = latex, 0

    def token(self) -> str:
        found = _TOKEN.search(self._latex, self._place)
        self._place = found.end() if found else len(self._latex)
        return found[0] if found else ""

    def argument(self) -> str:
        token = self.token()
        if token.isdigit():
            self._place -= len(token) - 1
            return token[0]
        return self._up_to("}") if token == "{" else self.atom(token).nucleus

    def atom(self, head: str) -> Atom:
        start = self._place - len(head)
        arguments: tuple[str, ...]
        if head == "{":
            arguments = (self._up_to("}"),)
        elif head == r"\left":
            arguments = (self.token(), self._up_to(r"\right"), self.token())
        elif head == r"\begin":
            if (name := self.argument()) == "array":
                self.argument()
            arguments = (name, self._up_to(r"\end"))
            self.argument()
        elif head in _PREFIXES:
            arguments = (self.token(),)
        else:
            arguments = tuple(self.argument() for _ in range(_ARITIES.get(head, 0)))
        return Atom(head, arguments, self._latex[start : self._place])

    def _up_to(self, closing: str) -> str:
        start = self._place
        for found in _outermost(self._latex, start):
            if found[0] == closing:
                self._place = found.end()
                return self._latex[start : found.start()]
        self._place = len(self._latex)
        return self._latex[start:]
