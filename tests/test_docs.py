"""The examples in the manual that doctest does not reach, and the completeness of the reference."""

import doctest
import inspect
import re
import shlex
import subprocess
import sys
import textwrap

import pytest
import sympy
from reference import ROOT
from snippets import evaluate

import permutiple_sym


def blocks(directive):
    """Yield the body of each use of a directive in the manual."""
    pattern = rf"^( *)\.\. {directive}\n(?:\1   :.*\n)*\n((?:\1   .*\n|\n)+)"
    for page in sorted((ROOT / "docs").glob("*.rst")):
        for found in re.finditer(pattern, page.read_text(encoding="utf-8"), re.MULTILINE):
            yield textwrap.dedent(found[2]).strip()


TRANSCRIPTS = [
    entry.partition("\n")[::2]
    for block in blocks("code-block:: console")
    for entry in re.split(r"^\$ ", block, flags=re.MULTILINE)[1:]
]


def test_the_examples_are_found():
    manual = "".join(page.read_text(encoding="utf-8") for page in (ROOT / "docs").glob("*.rst"))
    assert len(TRANSCRIPTS) == manual.count("   $ ") > 0
    for directive in ("typeset::", "drawn::"):
        assert len(list(blocks(directive))) == manual.count(directive) > 0


@pytest.mark.parametrize(
    ("command", "expected"), TRANSCRIPTS, ids=[each[0] for each in TRANSCRIPTS]
)
def test_commands_print_what_the_manual_shows(command, expected, run):
    program, *arguments = shlex.split(command)
    if program == "permutiple":
        actual = run(*arguments).out
    else:
        actual = subprocess.check_output([sys.executable, *arguments], cwd=ROOT, text=True)
    assert doctest.OutputChecker().check_output(expected.strip(), actual.strip(), doctest.ELLIPSIS)


@pytest.mark.parametrize("code", list(blocks("typeset::")))
def test_typeset_snippets_give_latex(code):
    result = evaluate(code)
    assert re.search(r"\\[a-z]|^\(", result if isinstance(result, str) else sympy.latex(result))


@pytest.mark.parametrize("code", list(blocks("drawn::")))
def test_drawn_snippets_give_pictures(code):
    assert 'class="edge"' in permutiple_sym.draw(evaluate(code)).svg


@pytest.mark.parametrize("name", permutiple_sym.__all__)
def test_every_public_name_has_an_entry_with_an_example(name):
    assert re.search(r"Examples\n-+\n(.|\n)*>>>", inspect.getdoc(getattr(permutiple_sym, name)))
    assert f"\n   {name}\n" in (ROOT / "docs" / "api.rst").read_text(encoding="utf-8")


CLASSES = [each for each in vars(permutiple_sym).values() if inspect.isclass(each)]


@pytest.mark.parametrize("kind", CLASSES, ids=lambda kind: kind.__name__)
def test_the_examples_of_methods_run(kind):
    # Doctest's own search passes these over, as they name another module than their class does.
    runner = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS)
    results = [runner.run(each) for each in doctest.DocTestFinder().find(kind, module=False)]
    assert sum(each.attempted for each in results) > sum(each.failed for each in results) == 0
