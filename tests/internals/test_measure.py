"""The estimated width of a formula, against a real pdflatex."""

import re

from samples import printable_objects, unusual_objects
from typesetting import compile_latex, document, needs

from permutiple_sym import Permutiple, latex_body
from permutiple_sym.notation.measure import size

pytestmark = needs("amsmath.sty", "texlive-latex-base")


def test_no_formula_is_wider_than_it_was_measured(tmp_path):
    items = [*printable_objects(Permutiple(87912)).values(), *unusual_objects().values()]
    body = "\n".join(map(latex_body, items))
    inline = re.split(r"(?<!\\)\$", body.replace(r"\allowbreak", ""))[1::2]
    formulas = sorted({*inline, *re.findall(r"\\\[ (.*) \\\]", body)})
    formulas = [each for each in formulas if len(each) < 1000]  # TeX measures up to 16,383pt
    boxes = (
        rf"\setbox0\hbox{{$\displaystyle {each}$}}\typeout{{width \the\wd0}}" for each in formulas
    )
    compile_latex(document("\n".join([*boxes, "Measured."])), tmp_path)
    actual = re.findall(r"^width ([\d.]+)pt", (tmp_path / "test.log").read_text(), re.MULTILINE)
    assert len(formulas) > 200
    too_wide = [
        each
        for each, points in zip(formulas, actual, strict=True)
        if float(points) > size(each).width
    ]
    assert too_wide == []
