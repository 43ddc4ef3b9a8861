"""Relations as the paper displays them, with numbers or in its letters.

Most are displayed just as they are stated. A few are not, because a statement has to be something
that SymPy can decide: equation (2) is stated with residues, and displayed as a congruence.
`explain` and `Check.latex` both take those displays from here.
"""

import re
from collections.abc import Callable
from typing import Any

from sympy import Symbol
from sympy.core.function import AppliedUndef

from ..notation import formulas
from ..notation.blocks import Math, interleaved, math
from . import equations
from .meanings import GREEK_LETTERS, InLetters, Meanings, Name, Relation
from .terms import Term, as_factor, atom, term

_AFTER = Math("∘", r"\circ")
# Meanings calls the rearranged digits e, and their carries chat. The paper has no e.
_SPELLINGS = {"e": "P_{π} 𝐝", "chat": "ĉ"}


def coefficient(factor: Term) -> Math:
    """Write a factor that stands before a letter: nothing for 1, and a sum in brackets."""
    return Math("", "") if factor.value == 1 else as_factor(factor)


def congruence_2(n: Term, b: Term, d: Term, v: Term) -> Math:
    """Display equation (2): d + (b − n)P_β d ≡ v (mod b), with b − n worked out."""
    digits, modulus = d.rendering(), b.rendering()
    modulo = Math(f" (mod {modulus.text})", rf"\pmod{{{modulus.latex}}}")
    gap = coefficient(term(b.value - n.value))
    return math(digits, " + ", gap, "P_β ", digits, " ≡ ", v.rendering(), modulo)


def equation_3(n: Term, b: Term, d: Term, v: Term) -> Math:
    """Display equation (3): bP_{πψπ⁻¹}v = (nP_β − I)d + v."""
    left = math(coefficient(b), "P_{πψπ⁻¹} ", v.rendering())
    return math(left, " = (", coefficient(n), "P_β - I) ", d.rendering(), " + ", v.rendering())


def inequality(n: Term, b: Term, d: Term, q: Term) -> Math:
    """Display Theorem 3 at one position: λ(d + (b − n)q) ≤ n − 1, with the constants worked out."""
    gap = term(b.value - n.value)
    is_a_letter = isinstance(q.value, Symbol | AppliedUndef)
    shifted = math(coefficient(gap), q.rendering()) if is_a_letter else (gap * q).rendering()
    return math("λ(", d.rendering(), " + ", shifted, ") ≤ ", term(n.value - 1).rendering())


_DISPLAYS: dict[Relation, Callable[..., Math]] = {
    equations.residue_bound: inequality,
    equations.equation_2: lambda n, b, _p_beta, d, v: congruence_2(n, b, d, v),
    equations.equation_3: lambda n, _r, b, _p_psi, _p_pi, _p_beta, d, v: equation_3(n, b, d, v),
}


def in_numbers(letters: InLetters) -> Math | None:
    """Display a relation with its values put in. None means that it is displayed as stated."""
    relation, names, meanings, _ = letters
    if relation is equations.conjugation:
        beta, pi, tau = meanings[names]
        factors = (formulas.brief_permutation(x, products=False) for x in (~pi, beta, pi))
        left = formulas.brief_permutation(tau, products=False)
        return math(left, " = ", *interleaved(_AFTER, factors))
    return _DISPLAYS[relation](*map(meanings.term, names)) if relation in _DISPLAYS else None


def in_paper_letters(letters: InLetters) -> Math:
    """Display a relation in the paper's letters."""
    relation, names, meanings, _ = letters
    if relation is equations.conjugation:
        return math("τ = π⁻¹βπ")
    terms = [_letter(meanings, name) for name in names]
    return _DISPLAYS[relation](*terms) if relation in _DISPLAYS else relation(*terms).rendering()


def _letter(meanings: Meanings, name: Name) -> Any:
    """Return a relation's argument for a name, as the paper writes it: d3 is d_3, d is bold."""
    if isinstance(name, tuple):
        return tuple(map(meanings.symbol, name))
    if (meaning := meanings[name]) is None:
        return None
    symbol = meanings.symbol(name)
    if isinstance(meaning, Term):
        return atom(symbol, meaning.rendering())
    if name in GREEK_LETTERS:
        return atom(symbol, math(f"P_{{{GREEK_LETTERS[name]}}}"))
    # A letter that the claim also uses for something else has primes.
    stem, index, primes = re.split(r"(\d*)('*)$", symbol.name, maxsplit=1)[:3]
    written = math(_SPELLINGS.get(stem, stem))
    if symbol.is_Matrix and stem != "e":
        written = written._replace(latex=rf"\mathbf{{{written.latex}}}")
    below = f"_{{{index}}}" if index else ""
    return atom(symbol, Math(*(spelling + primes + below for spelling in written)))
