"""Every kind of LaTeX output, through a real pdflatex."""

import doctest
import re
import runpy
import sys
from functools import cache

import networkx
import pytest
import sympy
from reference import BASE_12, BASE_MILLION, EXAMPLE_2, ROOT
from samples import AWKWARD_TEXT, findings, printable_objects, sympy_objects, unusual_objects
from typesetting import compile_latex, document, needs

from permutiple_sym import (
    Permutiple,
    carry_graph,
    explain,
    latex_body,
    latex_matrix,
    latex_multiplication,
    latex_permutation,
    latex_table,
    lift,
    mother_graph,
    permutation_matrix,
    permutiple_graph,
    same_digits,
    to_tikz,
    verify,
    young_graph,
)

SIZES = {"5 digits": "87912", "11 digits": "87912087912", "40 digits": "87912" * 8}
SWEPT = list(SIZES)
WORKED = ["87912", "87912" * 8, EXAMPLE_2, BASE_MILLION]
MORE_WORKED = ["87912087912", "87912" * 40, BASE_12, "879128712", "9876351240", "(3,1)_5"]


pytestmark = needs("amsmath.sty", "texlive-latex-base")


@cache
def samples(kind):
    return unusual_objects() if kind == "unusual" else printable_objects(Permutiple(SIZES[kind], 4))


def test_a_broken_or_overfull_page_is_noticed(tmp_path):
    assert compile_latex(document(r"\[" + "1" * 200 + r"\]"), tmp_path)
    assert compile_latex(document(r"\rule{1pt}{600pt}"), tmp_path)
    with pytest.raises(AssertionError, match="Undefined control sequence"):
        compile_latex(document(r"\nonsense"), tmp_path)


@pytest.mark.parametrize("kind", [*SWEPT, "unusual"])
def test_every_formula_compiles(kind, tmp_path):
    p = Permutiple(SIZES.get(kind, "702"), 4 if kind in SIZES else 26)
    formulas = [
        *map(sympy.latex, samples(kind).values()),
        *(latex_permutation(p.sigma, style=style) for style in ("two-line", "cycles", "named")),
        *(latex_matrix(each) for each in (p.d, p.d.T, permutation_matrix(p.sigma))),
        latex_multiplication(p),
    ]
    compile_latex(document("\n\\newpage\n".join(rf"\[{each}\]" for each in formulas)), tmp_path)


@pytest.mark.parametrize(
    ("kind", "width"), [*((kind, 345) for kind in (*SWEPT, "unusual")), ("unusual", 120)]
)
def test_every_kind_of_object_fits_an_article(kind, width, tmp_path):
    items = [*samples(kind).values(), *(sympy_objects() if kind == "unusual" else ())]
    body = "\n\nText of the article.\n".join(latex_body(each, width=width) for each in items)
    assert compile_latex(document(body, width=width), tmp_path) == []


def test_five_sixths_of_the_width_suits_12pt_type(tmp_path):
    body = latex_body(list(samples("11 digits").values()), width=390 * 5 / 6)
    source = document(body, width=390).replace("{article}", "[12pt]{article}")
    assert compile_latex(source, tmp_path) == []


@pytest.mark.parametrize("width", [345, 150])
def test_tables_fit_and_a_long_one_breaks_across_pages(width, tmp_path):
    kinds = ("census", "candidates", "set", "empty set")
    items = [samples(size)[kind] for size in ("5 digits", "11 digits") for kind in kinds]
    items += [samples("5 digits")["class"], same_digits("87912" * 8), iter(findings())]
    body = "\n".join(latex_table(each, width=width) for each in items)
    floating = rf"\begin{{table}}{latex_table(items[0], width=width)}\caption{{One}}\end{{table}}"
    assert compile_latex(document(body + floating, width=width), tmp_path) == []


@pytest.mark.parametrize("distinguish", [False, True])
@pytest.mark.parametrize(
    "number",
    WORKED + MORE_WORKED,
    ids=lambda number: f"{number[:16]} of {len(number)}",
)
def test_a_worked_solution_stays_on_the_page(number, distinguish, tmp_path):
    source = explain(number, distinguish_repeats=distinguish).latex_document()
    assert re.findall(r"\\usepackage.*", source) == [r"\usepackage{amsmath,amssymb}"]
    assert compile_latex(source, tmp_path) == []


@pytest.mark.parametrize("number", [SIZES[each] for each in SWEPT], ids=SWEPT)
def test_the_commands_output_compiles(number, run, tmp_path):
    commands = [
        ("find", number),
        ("verify", number),
        ("census", number),
        ("prove", len(number)),
        ("list", "--digits", number, "--multiplier", 4, "--limit", 5),
        ("count", "--digits", number),
        ("palintiples", "--length", len(number), "--limit", 5),
        ("smallest",),
        ("count", "--length", "1..6"),
    ]
    body = "\n".join(run(*each, "--format", "latex").out for each in commands)
    assert compile_latex(document(body), tmp_path) == []
    assert compile_latex(run("explain", number, "--format", "latex").out, tmp_path) == []


@needs("tikz.sty", "texlive-pictures")
@pytest.mark.parametrize("has_graphviz", [True, False])
def test_figures_fit_the_page(has_graphviz, tmp_path, monkeypatch):
    awkward = networkx.DiGraph([("a_b", r"\input{x}%", {"label": AWKWARD_TEXT})])
    graphs = [young_graph(4), young_graph(3), young_graph(5, base=8), awkward]
    graphs += [permutiple_graph("87912" * 2), mother_graph(2, base=40)]
    if has_graphviz:
        graphs += [mother_graph(9), *map(carry_graph, (2, 3, 4, 9))]
    else:
        monkeypatch.setitem(sys.modules, "pygraphviz", None)
    assert compile_latex(document("\n\n".join(map(to_tikz, graphs)), "tikz"), tmp_path) == []


@needs("tikz.sty", "texlive-pictures")
@pytest.mark.parametrize("number", ["87912", "87999999999999912"])
def test_the_handout_compiles(number, tmp_path):
    script = runpy.run_path(str(ROOT / "examples" / "latex_handout.py"))
    assert compile_latex(script["handout"](Permutiple(number, 4)), tmp_path) == []


@needs("amssymb.sty", "texlive-latex-base")
def test_the_follow_up_note_compiles(tmp_path, capsys):
    runpy.run_path(str(ROOT / "examples" / "follow_up_note.py"))
    assert compile_latex(capsys.readouterr().out, tmp_path) == []


@needs("amssymb.sty", "texlive-latex-base")
def test_every_checks_display_goes_into_an_equation(tmp_path):
    certificates = (
        verify(87912, pi="(3,4)"),
        verify(lift(8712), pi="psi^3"),
        verify("54 = 6/5 * 45"),
    )
    formulas = [
        check.latex(letters=letters)
        for certificate in certificates
        for check in certificate.checks
        for letters in (False, True)
    ]
    body = "\n".join(rf"Then \begin{{equation}} {formula} \end{{equation}}" for formula in formulas)
    assert compile_latex(document(body), tmp_path) == []


@needs("amssymb.sty", "texlive-latex-base")
def test_the_gallerys_table_of_displays(tmp_path):
    page = (ROOT / "docs" / "latex.rst").read_text(encoding="utf-8")
    scope, parts = {}, []
    for example in doctest.DocTestParser().get_examples(page):
        exec(example.source, scope)
    rows = re.findall(r"^     - ``(.*)``\n     - ``(.*)``$", page, re.MULTILINE)
    for objects, call in rows:
        assert eval(objects, scope) is not None
        is_for_the_body = call.startswith(("latex_table", "latex_body"))
        layout = "%s" if is_for_the_body else r"Then \begin{equation} %s \end{equation}"
        parts.append(layout % eval(call, scope))
    assert len(rows) > 15
    assert compile_latex(document("\n".join(parts)), tmp_path) == []
