"""Exact mathematics for permutiples: multiples of a rearrangement of their own digits.

The names imported here are the public interface. The modules below them are private.

Examples
--------
>>> from permutiple_sym import Permutiple, same_digits
>>> list(same_digits(Permutiple(87912, 4)).values())
[71928, 78912, 79128, 87192, 87912]
"""

from . import old_pickles
from .algebra import compose, conjugate_by, permutation_matrix, psi, rho
from .errors import LimitError, NotAPermutipleError, PermutipleError
from .files.checking import verify_file
from .files.findings import Finding
from .graphs.builders import carry_graph, mother_graph, permutiple_graph, young_graph
from .graphs.drawing import Picture, draw
from .graphs.tikz import to_tikz
from .limits import work_budget
from .method.candidates import Candidate, Candidates, Choices, Verdict, candidates
from .method.census import Census, CensusRow, census
from .method.classes import ConjugacyClass, ConjugacyClasses
from .method.conjugacy import are_conjugate, conjugacy_classes
from .method.explanation import Explanation, explain
from .method.multiplication import latex_multiplication
from .method.rearrangements import Rearrangement
from .method.repeat_classes import RepeatClass, RepeatClasses
from .notation.exports import latex_body, latex_matrix, latex_permutation, latex_table
from .parametric import ParametricPermutiple
from .permutiple import Permutiple, multipliers
from .pickling import _families_of, _inequalities_of, _public_class  # noqa: F401 (pickles name them here)
from .proofs.certificate import Certificate
from .proofs.check import Check
from .proofs.derivation.theorems import prove
from .proofs.unknowns import equation
from .proofs.verification import verify, verify_claim
from .reading.parts import Repeat
from .sets.constructors import permutiples, same_digits, smallest, with_digits, with_length
from .sets.interface import PermutipleSet
from .special.bases import Bases, bases_with_carries, derived_bases
from .special.constructions import realize_carries, realize_class_size, realize_cycle_type
from .special.cyclic import cyclic_numbers
from .special.derived import derived_from, is_derived, with_carries
from .special.given_permutation import with_permutation
from .special.lifting import lift
from .special.palintiples import palintiple_generating_function, palintiples
from .special.puzzles import from_letters
from .special.reflections import reflections
from .special.surveys import survey

__version__ = "0.5.0"

__all__ = [
    "Bases",
    "Candidate",
    "Candidates",
    "Census",
    "CensusRow",
    "Certificate",
    "Check",
    "Choices",
    "ConjugacyClass",
    "ConjugacyClasses",
    "Explanation",
    "Finding",
    "LimitError",
    "NotAPermutipleError",
    "ParametricPermutiple",
    "Permutiple",
    "PermutipleError",
    "PermutipleSet",
    "Picture",
    "Rearrangement",
    "Repeat",
    "RepeatClass",
    "RepeatClasses",
    "Verdict",
    "are_conjugate",
    "bases_with_carries",
    "candidates",
    "carry_graph",
    "census",
    "compose",
    "conjugacy_classes",
    "conjugate_by",
    "cyclic_numbers",
    "derived_bases",
    "derived_from",
    "draw",
    "equation",
    "explain",
    "from_letters",
    "is_derived",
    "latex_body",
    "latex_matrix",
    "latex_multiplication",
    "latex_permutation",
    "latex_table",
    "lift",
    "mother_graph",
    "multipliers",
    "palintiple_generating_function",
    "palintiples",
    "permutation_matrix",
    "permutiple_graph",
    "permutiples",
    "prove",
    "psi",
    "realize_carries",
    "realize_class_size",
    "realize_cycle_type",
    "reflections",
    "rho",
    "same_digits",
    "smallest",
    "survey",
    "to_tikz",
    "verify",
    "verify_claim",
    "verify_file",
    "with_carries",
    "with_digits",
    "with_length",
    "with_permutation",
    "work_budget",
    "young_graph",
]

# A pickle names a function by its module, and private ones may move. For classes, see pickling.py.
for _name in __all__:
    if not isinstance(globals()[_name], type):
        globals()[_name].__module__ = __name__

old_pickles.restore_modules()
