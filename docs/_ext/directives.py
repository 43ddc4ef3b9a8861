"""Directives whose output the package produces when the manual is built."""

import contextlib
import inspect
import io
import re
import sys
from typing import ClassVar

import sympy
from compiled import picture_of
from docutils import nodes
from docutils.parsers.rst.directives import flag, positive_int
from flowing import block_nodes, display, fit_formulas
from snippets import evaluate
from sphinx.application import Sphinx
from sphinx.util.docutils import SphinxDirective
from summaries import signature, summary

from permutiple_sym import draw
from permutiple_sym.cli import main
from permutiple_sym.notation.display import Displayable

_SUBSCRIPT = re.compile(r"(?<=\b[cdvwP])_(\w(?:\(j\))?|\(j\+1\))(?!\w)")


class _Snippet(SphinxDirective):
    """Shows its code, then whatever the code's last expression gives."""

    has_content = True

    def run(self) -> list[nodes.Node]:
        code = "\n".join(self.content)
        self.env.get_domain("math").data["has_equations"][self.env.docname] = True
        return [nodes.literal_block(code, code, language="python"), *self.show(evaluate(code))]

    def show(self, result: object) -> list[nodes.Node]:
        raise NotImplementedError


class Typeset(_Snippet):
    """Typesets an object or a string of LaTeX. With ``:source:``, it shows the LaTeX too."""

    option_spec: ClassVar = {"source": flag}

    def show(self, result: object) -> list[nodes.Node]:
        """Set the output apart from the manual's own prose."""
        return [nodes.container("", *self._output(result), classes=["output"])]

    def _output(self, result: object) -> list[nodes.Node]:
        """Set a result as a notebook does, and anything else as one formula."""
        if isinstance(result, Displayable) and "source" not in self.options:
            return block_nodes(result._blocks())
        latex = result if isinstance(result, str) else sympy.latex(result)
        source = [nodes.literal_block(latex, latex, language="latex")]
        return [*(source if "source" in self.options else []), display(latex)]


class Compiled(_Snippet):
    """Shows what pdflatex makes of some LaTeX: one ``:page:`` of an article, or all in a box."""

    required_arguments = 1
    option_spec: ClassVar = {"page": positive_int}

    def show(self, result: object) -> list[nodes.Node]:
        """Put the stored picture in the page."""
        name = self.arguments[0]
        path = picture_of(name, result, self.options.get("page"))
        uri = f"/{path.parent.name}/{path.name}"
        return [nodes.image(uri=uri, alt=f"The {name}, compiled", classes=["compiled"])]


class Drawn(_Snippet):
    """Draws a graph."""

    def show(self, result: object) -> list[nodes.Node]:
        """Put the SVG in the page."""
        svg = draw(result).svg
        return [
            nodes.raw("", f'<div class="picture">{svg[svg.index("<svg") :]}</div>', format="html")
        ]


class Summary(SphinxDirective):
    """Shows each public name's signature and summary, linked to its entry in the reference."""

    required_arguments = 1
    final_argument_whitespace = True

    def run(self) -> list[nodes.Node]:
        """Make a definition list."""
        try:
            items = list(map(self._item, self.arguments[0].split()))
        except (LookupError, AttributeError) as error:
            raise self.error(str(error)) from None
        return [nodes.definition_list("", *items, classes=["summary"])]

    def _item(self, name: str) -> nodes.Node:
        link, _ = self.parse_inline(f":py:obj:`{name} <permutiple_sym.{name}>`")
        arguments = nodes.inline("", signature(name), classes=["arguments"])
        sentence = self.parse_text_to_nodes(summary(name))
        term = nodes.term("", "", *link, arguments)
        return nodes.definition_list_item("", term, nodes.definition("", *sentence))


class CommandHelp(SphinxDirective):
    """Shows the help of the command, or of one of its subcommands."""

    optional_arguments = 1

    def run(self) -> list[nodes.Node]:
        """Capture ``--help``."""
        with contextlib.redirect_stdout(io.StringIO()) as output, contextlib.suppress(SystemExit):
            main([*self.arguments, "--help"])
        return [nodes.literal_block(output.getvalue(), output.getvalue(), language="text")]


def lower_subscripts(app: Sphinx, document: nodes.document, name: str) -> None:
    """Set the subscript of d_σ(j) low. Docstrings write it so, to be readable in ``help()``."""
    for text in list(document.findall(nodes.Text)):
        if isinstance(text.parent, nodes.paragraph):
            parts = enumerate(_SUBSCRIPT.split(text))
            lowered = [nodes.subscript(x, x) if i % 2 else nodes.Text(x) for i, x in parts]
            place = next(i for i, child in enumerate(text.parent) if child is text)
            text.parent[place : place + 1] = lowered


def defining_module(app: Sphinx, module: str, name: str) -> str | None:
    """Say where a public function's source is, since it gives the package as its module."""
    function = inspect.unwrap(getattr(sys.modules[module], name, None))
    return function.__globals__["__name__"] if inspect.isfunction(function) else None


def setup(app: Sphinx) -> dict[str, bool]:
    """Register the directives."""
    app.add_directive("typeset", Typeset)
    app.add_directive("compiled", Compiled)
    app.add_directive("drawn", Drawn)
    app.add_directive("summary", Summary)
    app.add_directive("command-help", CommandHelp)
    app.connect("doctree-resolved", lower_subscripts)
    app.connect("doctree-resolved", fit_formulas)
    app.connect("viewcode-follow-imported", defining_module)
    return {"parallel_read_safe": True}
