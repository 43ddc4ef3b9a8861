"""Every object prints as text, through SymPy's printers, and in a notebook."""

import os
import pickle
import pickletools
import random
import re
import subprocess
import sys
from itertools import permutations

import pytest
import sympy
from IPython.core.formatters import DisplayFormatter
from reference import BASE_12, EXAMPLE_2, ROOT
from samples import AWKWARD_TEXT, printable_objects, unusual_objects
from sympy.combinatorics import Permutation

from permutiple_sym import (
    LimitError,
    Permutiple,
    PermutipleError,
    candidates,
    census,
    compose,
    conjugacy_classes,
    explain,
    latex_body,
    latex_matrix,
    latex_multiplication,
    latex_permutation,
    latex_table,
    permutation_matrix,
    psi,
    rho,
    same_digits,
    with_length,
)
from permutiple_sym.algebra import as_permutation
from permutiple_sym.notation import formulas
from permutiple_sym.notation.blocks import Display, Heading, Table, Verbatim, math, prose
from permutiple_sym.notation.pages import page_chunks
from permutiple_sym.notation.screens import as_markdown
from permutiple_sym.notation.spelling import to_ascii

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


@pytest.mark.parametrize("encoding", ["ascii", "cp1252"])
def test_a_terminal_without_greek_gets_ascii(encoding):
    script = (
        "import sympy, samples, permutiple_sym\n"
        "for number in ('87912', '87912' * 12):\n"
        "    for item in samples.printable_objects(permutiple_sym.Permutiple(number)).values():\n"
        "        print(item, repr(item)); sympy.pprint(item)"
    )
    path = str(ROOT / "tests")
    output = python(script, PYTHONIOENCODING=encoding, PYTHONPATH=path).stdout.decode("ascii")
    assert "beta = pi tau pi^-1" in output
    assert "  87192 = 4 * 21798  (1,2)       (0,4)(2,3)  (0,3,3,3,0)" in output


def test_importing_changes_no_setting_and_loads_nothing_optional():
    script = (
        "import sys, sympy\n"
        "from sympy.combinatorics import Permutation\n"
        "from sympy.printing.printer import Printer\n"
        "def state(): return (dict(Printer._global_settings), Permutation.print_cyclic,\n"
        "    sys.displayhook, sympy.latex(Permutation(3)), sympy.Basic._repr_latex_)\n"
        "before = state()\n"
        "import permutiple_sym\n"
        "print(before == state(), {'networkx', 'numpy', 'tqdm', 'pygraphviz'} & set(sys.modules))"
    )
    assert python(script).stdout.split() == [b"True", b"set()"]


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


@pytest.mark.parametrize(
    ("sigma", "cycles", "named"),
    [
        (Permutation(3), r"\varepsilon", r"\varepsilon"),
        (Permutation(1, 2, size=5), "(1,2)", "(1,2)"),
        (rho(5), "(0,4)(1,3)", r"\rho"),
        (psi(4), "(0,1,2,3)", r"\psi"),
        (Permutation([4, 0, 2, 1, 3]), "(0,4,3,1)", r"(1,2)\psi^{4}"),
        (Permutation([4, 0, 3, 1, 2]), "(0,4,2,3,1)", "(0,4,2,3,1)"),
        (psi(6) ** 3, "(0,3)(1,4)(2,5)", r"\psi^{3}"),
    ],
)
def test_permutation_styles(sigma, cycles, named):
    assert latex_permutation(sigma, style="cycles") == cycles
    assert latex_permutation(sigma, style="named") == named
    assert " & ".join(map(str, sigma.array_form)) in latex_permutation(sigma)


def test_matrices():
    expected = r"\left[\begin{array}{ccc} 0 & 1 & 0 \\ 0 & 0 & 1 \\ 1 & 0 & 0 \end{array}\right]"
    assert latex_matrix(permutation_matrix(psi(3))) == expected
    assert latex_matrix(sympy.PermutationMatrix(psi(3))) == expected
    with pytest.raises(LimitError):
        latex_matrix(permutation_matrix(psi(2000)))
    for call in (
        lambda: latex_matrix([[1]]),
        lambda: latex_matrix(sympy.MatrixSymbol("A", sympy.Symbol("k"), 2)),
        lambda: latex_permutation(psi(3), style="one-line"),
    ):
        with pytest.raises(PermutipleError):
            call()


def test_example_1_is_worked_with_the_papers_numbers():
    text = flowed(explain(87912))
    for step in (
        "d = [2,1,9,7,8]",
        "λ(9 + 6d_{β(2)}) ≤ 3",
        "β(1) ∈ {0,3}",
        "4 candidates",
        "≡ [0,3,1,3,2] (mod 10)",
        "= 10 [3,3,3,0,0]",
        "= 10 [3,1,2,0,3]",
        "= 10 [3,1,3,0,2]",
        "πψπ⁻¹(j) ∈ {1,2,3} for j ∈ {0,1,2}",
        "78912 = 4 * 19728 (3,4) (0,3,2,4,1) (3,2,1,3,0)",
        "5 permutiples",
    ):
        assert step in text
    assert text.count("the class is empty") == 2


def test_many_candidates_are_counted_by_reason():
    text = flowed(explain(EXAMPLE_2, distinguish_repeats=True))
    for step in ("78 candidates", "carry 0 60", "carries in 12", "solution 6", "8 pairs"):
        assert step in text
    assert "single chain 32" in flowed(explain(BASE_12))


def test_each_reason_for_an_empty_class_is_given():
    assert "among themselves" in flowed(explain("(4,3,5,1,2)_6"))
    assert "no entry of v is 0" in flowed(explain("(0,3,0,8)_12"))


def test_example_1_names_its_letters_and_its_two_cycles():
    text = flowed(explain(87912))
    for step in (
        "ε for the identity, ρ for the reversal ρ(j) = 4 - j and ψ for the cycle (0,1,2,3,4)",
        "2 cycles, each with 2 starting points",
        "(0,1,2,3,4) 0 or 4 ε or ψ^4",
        "(0,2,1,3,4) 0 or 4 (1,2) or (1,2)ψ^4",
    ):
        assert step in text


@pytest.mark.parametrize(
    ("number", "distinguish"), [(87912, False), (EXAMPLE_2, True), (BASE_12, False)]
)
def test_candidates_keep_their_numbers(number, distinguish):
    text = flowed(explain(number, distinguish_repeats=distinguish))
    worked = re.findall(r"Candidate (\d+): ([a-z ]+) -+ Take β = (\S+)\.", text)
    listed = list(candidates(number, distinguish_repeats=distinguish))
    assert len(worked) >= 4
    for place, verdict, beta in worked:
        candidate = listed[int(place) - 1]
        assert (str(candidate.verdict), candidate.beta) == (
            verdict,
            read(beta, candidate.beta.size),
        )


def test_the_manual_matches_candidates_to_the_papers_subscripts():
    first = [[4, 3, 2, 1, 0], [4, 0, 3, 1, 2], [4, 0, 2, 1, 3], [4, 3, 0, 1, 2]]
    assert [first.index(each.beta.array_form) + 1 for each in candidates(87912)] == [1, 4, 2, 3]
    second = ["502314", "503214", "352014", "350214", "253014", "250314"]
    listed = candidates(EXAMPLE_2, distinguish_repeats=True)
    images = ["".join(map(str, listed[k - 1].beta.array_form)) for k in (1, 2, 51, 52, 53, 54)]
    assert [second.index(each) + 1 for each in images] == [1, 2, 6, 5, 4, 3]


def test_a_long_example_is_worked_in_tables():
    lines = [line.split() for line in str(explain(Permutiple(210526315789473684, 2))).splitlines()]
    assert ["d_j", *"210526315789473684"[::-1]] in lines
    assert ["d_{β(j)}", *"105263157894736842"[::-1]] in lines


def test_an_entry_of_a_list_takes_one_line():
    p = Permutiple("87912" * 8, 4)
    for entries in (candidates(p), census(p), conjugacy_classes(p)[0]):
        assert "\n" not in repr(entries[:2])
    assert repr(candidates(87912)[0]) == "<β = ρ, v = [0,3,3,3,0]: viable>"


def test_a_census_says_when_beta_is_one_of_several():
    assert "allow each class other β" in flowed(census(98901))
    assert "In row 1, ρ, of order 2, is one" in flowed(census(98901))
    assert "In row 1, ψ^17, of order 18" in flowed(census(Permutiple(210526315789473684, 2)))
    assert "other β" not in flowed(census(87912)) + flowed(census(98901, distinguish_repeats=True))


def read(text, size):
    return as_permutation(text, "text", size)


def test_every_printed_permutation_reads_back():
    rng = random.Random(14)
    images = [list(each) for size in range(1, 6) for each in permutations(range(size))]
    for size in (12, 30):
        for step in range(size):
            nearly = Permutation(*rng.sample(range(size), 3), size=size)
            images += [compose(nearly, psi(size) ** step).array_form, rng.sample(range(size), size)]
    for sigma in map(Permutation, images):
        text = formulas.named(sigma).text
        written = [latex_permutation(sigma, style) for style in ("two-line", "cycles", "named")]
        assert {read(each, sigma.size) for each in (text, to_ascii(text), *written)} == {sigma}


METHOD = ["candidates", "candidate", "choices", "classes", "class", "explanation", "census"]


@pytest.mark.parametrize("name", [*METHOD, "census row"])
def test_the_methods_pickles_name_no_private_module(name):
    strings = [argument for _, argument, _ in pickletools.genops(pickle.dumps(OBJECTS[name]))]
    assert [each for each in strings if str(each).startswith("permutiple_sym.")] == []


def test_text_stays_text():
    blocks = [Heading("a_1"), prose(Verbatim("$x$ & 5%")), Table(["#"], [[r"\input{y}"]])]
    page = "\n".join(page_chunks(blocks))
    for escaped in (r"{a\_1}", r"\$x\$ \& 5\%", r"\#", r"\textbackslash{}input\{y\}"):
        assert escaped in page
    assert not set("$_*`|[]\\") & set(as_markdown([prose(Verbatim(AWKWARD_TEXT))]))


def test_a_broken_formula_loses_nothing():
    p = Permutiple("87912" * 200, 4)
    for written in (latex_body(p, width=200), p._repr_markdown_().replace("&#8203;", "")):
        assert "".join(re.findall(r"(?<!\[)\d", written)) == f"{p.value}4{p.multiplicand}"


def test_a_formula_that_is_laid_flat_keeps_its_meaning():
    x, y = sympy.symbols("x y")
    product = sympy.MatMul(sympy.Rational(7**90, 2**200), sympy.MatrixSymbol("A", 2, 2))
    digits = re.sub(r"\\quad|\\displaybreak\[0\]|[\\&\s]", "", latex_body(product))
    assert f"({7**90}/{2**200})A" in digits
    determinant = latex_body(sympy.Determinant(sympy.ones(20, 20) * (x + y)))
    assert determinant.count("|") == 2


def test_a_family_reads_back_from_its_formula():
    family = OBJECTS["family"]
    assert type(family).parse(sympy.latex(family)) == family


def test_a_search_that_stops_short_leaves_whole_latex():
    def blocks():
        yield prose("Found:")
        yield Display(math(8712))
        raise LimitError("out of budget")

    chunks = []
    with pytest.raises(LimitError):
        chunks.extend(page_chunks(blocks()))
    assert chunks[-2:] == [r"\noindent\[ 8712 \]", r"\par\endgroup"]


def test_a_table_is_whole_or_says_that_it_is_not():
    members = same_digits("87912" * 2)
    assert latex_table(members[:150]).count("$4$") == 150
    assert "first" not in latex_table(members[:150])
    assert "Only the first $200$ rows" in latex_table(members)
    assert latex_table(list(members)).count("$4$") == 363
    assert latex_table(candidates(87912)[:2]).count(r"\begin{tabular}") == 1
    assert "none" in latex_table(with_length(2, 2))


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: latex_body(87912), r"such as Permutiple\(87912\)"),
        (lambda: latex_body(r"\input{x}"), "not str"),
        (lambda: latex_table(OBJECTS["choices"]), "has no table"),
        (lambda: latex_table([1, 2]), "has no table"),
        (lambda: latex_body(OBJECTS["class"], width=6.3), "at least 120 points"),
        (lambda: latex_body(OBJECTS["class"], width=float("nan")), "at least 120 points"),
        (lambda: latex_table(OBJECTS["class"], width="345pt"), "number of points"),
    ],
)
def test_refusals_name_the_cause(call, cause):
    with pytest.raises(PermutipleError, match=cause):
        call()
