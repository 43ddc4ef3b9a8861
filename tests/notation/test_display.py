"""Every object prints as text, through SymPy's printers, and in a notebook."""

import os
import pickle
import subprocess
import sys

import pytest
import sympy
from IPython.core.formatters import DisplayFormatter
from reference import EXAMPLE_2, ROOT
from samples import printable_objects, unusual_objects

from permutiple_sym import (
    Permutiple,
    candidates,
    census,
    conjugacy_classes,
    latex_multiplication,
    same_digits,
)

OBJECTS = printable_objects(Permutiple(87912)) | unusual_objects()


def flowed(item):
    return " ".join(str(item).split())


def python(script, **environment):
    command = [sys.executable, "-c", script]
    return subprocess.run(command, env=os.environ | environment, capture_output=True, check=True)


@pytest.mark.parametrize("item", OBJECTS.values(), ids=OBJECTS)
def test_every_way_of_printing(item):
    text, formula = str(item), sympy.latex(item)
    assert "object at" not in text + repr(item)
    assert r"\mathtt" not in formula
    assert formula.isascii()
    assert sympy.sstr(item) == text
    assert sympy.pretty(item, use_unicode=True, wrap_line=False).split() == text.split()
    assert sympy.pretty(item, use_unicode=False).isascii() or "中" in text
    bundle, _ = DisplayFormatter().format(item)
    assert bundle["text/latex"] == rf"$\displaystyle {formula}$"
    assert bundle["text/plain"] == repr(item)
    assert r"\begin{array}{l}" + "\n" not in bundle["text/markdown"]
    assert str(pickle.loads(pickle.dumps(item))) == text


@pytest.mark.parametrize("encoding", ["cp1252", "ascii"])
def test_a_terminal_without_greek_gets_ascii(encoding):
    # The numbers are a short one, and one whose results are too long to show whole.
    numbers = ("87912", "87912" * 12)
    script = (
        "import sympy, samples, permutiple_sym\n"
        f"for number in {numbers}:\n"
        "    for item in samples.printable_objects(permutiple_sym.Permutiple(number)).values():\n"
        "        print(item, repr(item)); sympy.pprint(item)"
    )
    path = str(ROOT / "tests")
    output = python(script, PYTHONIOENCODING=encoding, PYTHONPATH=path).stdout.decode("ascii")
    assert "beta = pi tau pi^-1" in output
    assert "  87192 = 4 * 21798  (1,2)       (0,4)(2,3)  (0,3,3,3,0)" in output


def test_long_results_are_cut_with_a_count():
    assert "363 members in all; 353 more not shown" in flowed(same_digits("87912" * 2))
    assert "Not shown: 343 more" in flowed(conjugacy_classes("87912" * 2))
    assert "78 candidates in all; 58 more" in flowed(
        candidates(EXAMPLE_2, distinguish_repeats=True)
    )


def test_the_papers_notation():
    assert sympy.latex(Permutiple.parse(EXAMPLE_2)) == (
        r"(9,1,12,12,3,11)_{13} = 7 \cdot (1,3,12,12,11,9)_{13}"
    )
    assert r"4 & 0 \text{ or } 3 & 0,2 \text{ or } 3" in sympy.latex(candidates(87912).choices)
    table = sympy.latex(conjugacy_classes(87912)[0])
    assert r"(8,7,9,1,2)_{10} & \varepsilon & \rho & (0,3,3,3,0)" in table
    assert r"(7,9,1,2,8)_{10} & \psi^{4} & (0,1)(2,4) & (3,3,3,0,0)" in table
    assert r"& \scriptstyle 0 & \scriptstyle 3 & \scriptstyle 3 & \scriptstyle 0 \\" in (
        latex_multiplication(8712)
    )


def test_an_entry_of_a_list_takes_one_line():
    p = Permutiple("87912" * 8, 4)
    for entries in (candidates(p), census(p), conjugacy_classes(p)[0]):
        assert "\n" not in repr(entries[:2])
    assert repr(candidates(87912)[0]) == "<β = ρ, v = [0,3,3,3,0]: viable>"


def test_a_family_reads_back_from_its_formula():
    family = OBJECTS["family"]
    assert type(family).parse(sympy.latex(family)) == family
