"""Sphinx settings. The build and the pages it makes need no network."""

import sys
from pathlib import Path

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
    "sphinx.ext.mathjax",
    "sphinx.ext.viewcode",
    "sphinx-mathjax-offline",
    "sphinx_copybutton",
    "numpydoc",
    "directives",
]
exclude_patterns = ["_build"]
default_role = "py:obj"
nitpicky = True
rst_prolog = ".. currentmodule:: permutiple_sym"

add_module_names = False
autodoc_typehints = "none"
autodoc_member_order = "bysource"
numpydoc_show_class_members = False
copybutton_prompt_text = r">>> |\.\.\. |\$ "
copybutton_prompt_is_regexp = True
# An unknown command is then an error that can be detected, and not merely red text.
mathjax3_config = {"tex": {"packages": {"[-]": ["noundefined"]}}}
