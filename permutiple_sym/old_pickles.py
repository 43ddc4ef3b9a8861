"""Keeps old pickles opening.

Those of release 0.1 name private modules, and classes that are gone. Later ones name only
``permutiple_sym`` and ``permutiple_sym.errors``, but for one error of release 0.2.
"""

import sys
from functools import reduce
from importlib import import_module
from operator import add, mul
from types import ModuleType
from typing import Any

from sympy import Add, ImmutableMatrix, MatrixBase, Mod, Mul, UnevaluatedExpr

from .algebra import permutation_matrix
from .errors import UnknownNameError
from .notation.blocks import math, prose
from .notation.stored_blocks import as_builtins
from .proofs.terms import Statement, Term, matrix_of, numeral, residue, stated, term, vector

_UnknownNameError = UnknownNameError
# The modules of releases 0.1 and 0.2, with the names that a pickle can ask each of them for.
_STORED_NAMES = {
    "algebra": "compose conjugate_by permutation_matrix psi rho",
    "families.cyclic": "cyclic_numbers",
    "families.derived": "derived_from is_derived with_carries",
    "families.palintiples": "palintiple_generating_function palintiples",
    "families.surveys": "survey",
    "graphs.builders": "carry_graph mother_graph permutiple_graph young_graph",
    "graphs.drawing": "MissingExtraError Picture draw",
    "graphs.tikz": "to_tikz",
    "limits.budget": "work_budget",
    "method.candidates": "Candidate Candidates Verdict candidates",
    "method.census": "Census CensusRow census",
    "method.choices": "Choices",
    "method.classes": "ConjugacyClass ConjugacyClasses are_conjugate conjugacy_classes",
    "method.explanation": "Explanation explain",
    "method.multiplication": "latex_multiplication",
    "method.rearrangement": "Rearrangement",
    "notation.blocks": "Display Heading Math Paragraph Table",
    "notation.exports": "latex_matrix latex_permutation",
    "permutiple": "Permutiple multipliers",
    "proofs.certificate": "Certificate Check _UnknownNameError",
    "proofs.expressions": "NamedPermutationMatrix PositionalNumeral Residues "
    "WrittenMatrixProduct WrittenMatrixSum WrittenSum",
    "proofs.symbolic": "prove",
    "proofs.verification": "verify verify_claim",
    "search.columns": "Column",
    "sets.constructors": "same_digits smallest with_digits with_length",
}
_HOMES_TODAY = ("", ".errors", ".notation.blocks", ".search.machine", ".old_pickles")


def restore_modules() -> None:
    """Put each stored name where a pickle looks for it, in an empty module if its own is gone."""
    homes = [import_module(f"{__package__}{home}") for home in _HOMES_TODAY]
    for module, names in _STORED_NAMES.items():
        path = f"{__package__}.{module}"
        place = sys.modules.setdefault(path, ModuleType(path))
        for name in names.split():
            setattr(place, name, next(vars(home)[name] for home in homes if name in vars(home)))


class _Retired:
    """Stands for an old class in a check. A statement that was pickled alone calls it."""

    def __new__(cls, *arguments: Any) -> Any:
        first, *others = arguments
        if cls is NamedPermutationMatrix:
            return permutation_matrix(others[0])
        if cls is PositionalNumeral:
            return numeral(list(map(int, first)), int(others[0])).value
        if cls is Residues:
            return ImmutableMatrix(first.applyfunc(lambda entry: entry % others[0]))
        return reduce(mul if cls is WrittenMatrixProduct else add, arguments)


class WrittenSum(_Retired):
    """A sum of numbers."""


class WrittenMatrixSum(_Retired):
    """A sum of matrices."""


class WrittenMatrixProduct(_Retired):
    """A product of matrices and numbers."""


class PositionalNumeral(_Retired):
    """Digits and a base."""


class NamedPermutationMatrix(_Retired):
    """A name and a permutation."""


class Residues(_Retired):
    """A vector and a modulus."""


def old_certificate(state: dict[str, Any]) -> dict[str, Any]:
    """Bring a certificate's state up to date. Release 0.2 stored a sentence, and 0.1 no verdict."""
    state = dict(state)
    if "_verdict" not in state:
        state["_subject"] = as_builtins(state["_subject"])
    # A proof of release 0.2 kept with each check the sentences that define its letters.
    sentences = (line for check in state["checks"] for line in vars(check).get("_definitions", ()))
    if definitions := " ".join(dict.fromkeys(sentences)).removesuffix("."):
        state["_subject"] = [*state["_subject"], *as_builtins(prose(". ", definitions).parts)]
        state["_is_proof"] = True
    plain = "True: every check holds." if all(state["checks"]) else "False: a check fails."
    opening, _, reason = (state.pop("_verdict", "") or plain).partition(": ")
    outcome, _, case = opening.partition(" ")
    return state | {"_ruling": (outcome.lower(), reason.removesuffix("."), case)}


def from_format_1(parts: list[Any]) -> Statement | None:
    """Rebuild a statement that was stored as nested lists, if it uses any of these classes."""
    if not _is_retired(parts):
        return None
    kind, left, right = parts
    return stated(_term(left), kind.rel_op, _term(right))


def _is_retired(parts: Any) -> bool:
    return isinstance(parts, list) and (
        issubclass(parts[0], _Retired) or any(map(_is_retired, parts[1:]))
    )


def _term(parts: Any) -> Term:
    if not isinstance(parts, list):
        return vector(parts.flat()) if isinstance(parts, MatrixBase) else term(parts)
    kind, *arguments = parts
    if kind is NamedPermutationMatrix:
        name, permutation = arguments
        return Term(matrix_of("", permutation).value, lambda: math(name.name))
    if kind is PositionalNumeral:
        return numeral(list(map(int, arguments[0][1:])), int(arguments[1]))
    if kind in (WrittenSum, WrittenMatrixSum, Add):
        return reduce(_with_term, arguments[1:], _term(arguments[0]))
    terms = list(map(_term, arguments))
    if kind in (WrittenMatrixProduct, Mul):
        return reduce(mul, terms)
    if kind in (Residues, Mod):
        return residue(*terms)
    return terms[0] if kind is UnevaluatedExpr else term(kind(*(part.value for part in terms)))


def _with_term(total: Term, parts: Any) -> Term:
    """Add a term, which is a subtraction if it was stored with a factor of -1."""
    if isinstance(parts, list) and parts[0] in (WrittenMatrixProduct, Mul) and parts[1] == -1:
        return total - reduce(mul, map(_term, parts[2:]))
    is_negative = getattr(parts, "is_Integer", False) and parts < 0
    return total - -parts if is_negative else total + _term(parts)
