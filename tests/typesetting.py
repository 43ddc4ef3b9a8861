"""Running a real pdflatex, for the tests of LaTeX output."""

import os
import re
import shutil
import subprocess

import pytest


def needs(file, package):
    """Skip without TeX, except where CI has installed it and a skip would hide a fault."""
    is_there = shutil.which("pdflatex") and shutil.which("kpsewhich")
    is_there = is_there and subprocess.run(["kpsewhich", file], capture_output=True).stdout
    reason = f"needs pdflatex with {file}; on Debian, install {package}"
    return pytest.mark.skipif(not is_there and "REQUIRE_TEX" not in os.environ, reason=reason)


def document(body, packages="amsmath,amssymb", width=345):
    preamble = rf"\documentclass{{article}}\usepackage{{{packages}}}\textwidth={width}pt"
    return f"{preamble}\n\\begin{{document}}\n{body}\n\\end{{document}}\n"


def compile_latex(source, folder):
    """Compile, and return the log's complaints about boxes that run off the page."""
    (folder / "test.tex").write_text(source, encoding="ascii")
    command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "test.tex"]
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True, errors="replace")
    assert done.returncode == 0, done.stdout[-1500:]
    assert (folder / "test.pdf").stat().st_size > 1000
    return re.findall(r"Overfull.*", (folder / "test.log").read_text(errors="replace"))
