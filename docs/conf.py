"""Sphinx settings. The build and the pages it makes need no network."""

import re
import sys
from pathlib import Path

from numpydoc.xref import DEFAULT_LINKS

import permutiple_sym

sys.path.insert(0, str(Path(__file__).parent / "_ext"))

project = "permutiple_sym"
release = permutiple_sym.__version__
html_title = f"{project} {release}"
html_theme = "furo"
html_static_path = ["_static"]
html_css_files = ["custom.css"]
html_show_copyright = False

extensions = [
    "sphinx.ext.autodoc",
    "sphinx.ext.autosummary",
    "sphinx.ext.mathjax",
    "sphinx.ext.viewcode",
    "sphinx-mathjax-offline",
    "sphinx_copybutton",
    "numpydoc",
    "directives",
]
templates_path = ["_templates"]
exclude_patterns = ["_build", "_templates"]
default_role = "py:obj"
nitpicky = True
rst_prolog = ".. currentmodule:: permutiple_sym"

add_module_names = False
autodoc_typehints = "none"
autodoc_member_order = "bysource"
numpydoc_show_class_members = False
# In a parameter's type, our own classes and kinds of argument become links. SymPy's do not, since
# linking to its manual would need the network.
numpydoc_xref_param_type = True
numpydoc_xref_ignore = "all"
_ARGUMENTS = (Path(__file__).parent / "arguments.rst").read_text(encoding="utf-8")
_KINDS = re.findall(r"^   ([A-Z]\w+)$", _ARGUMENTS, re.MULTILINE)
numpydoc_xref_aliases = {name: f":term:`{name}`" for name in _KINDS} | {
    name: f":py:obj:`~permutiple_sym.{name}`"
    for name in permutiple_sym.__all__
    if name[0].isupper()
}
# numpydoc would otherwise link these to Python's manual.
numpydoc_xref_aliases |= {name: name for name in DEFAULT_LINKS}
copybutton_prompt_text = r">>> |\.\.\. |\$ "
copybutton_prompt_is_regexp = True
# An unknown command is then an error that can be detected, and not merely red text.
mathjax3_config = {"tex": {"packages": {"[-]": ["noundefined"]}}}
