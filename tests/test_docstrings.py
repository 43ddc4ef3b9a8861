"""Every public docstring gives its reader what they need, on the page and in ``help()``."""

import builtins
import collections.abc
import inspect
import os
import re
import typing
from functools import cached_property

import networkx
import pytest
import sympy
from reference import ROOT

import permutiple_sym

BUILT_BY_USERS = ("Permutiple", "ParametricPermutiple", "Repeat", "Check")


def public_items():
    """Yield each name and each member that the package defines, with its docstring."""
    for name in permutiple_sym.__all__:
        item = getattr(permutiple_sym, name)
        yield name, item
        for member in dir(item) if inspect.isclass(item) else ():
            found = inspect.getattr_static(item, member)
            found = getattr(found, "__func__", found)
            is_ours = inspect.isfunction(found) and "permutiple_sym" in found.__module__
            if member[0] != "_" and (is_ours or isinstance(found, property | cached_property)):
                yield f"{name}.{member}", found


ITEMS = dict(public_items())
CALLS = [name for name, item in ITEMS.items() if inspect.isfunction(item) or name in BUILT_BY_USERS]


def section(name, title):
    found = re.search(
        rf"^{title}\n-+\n(.*?)(?=^[\w ]+\n---|\Z)", inspect.getdoc(ITEMS[name]), re.M | re.S
    )
    return found[1] if found else ""


@pytest.mark.parametrize("name", CALLS)
def test_every_parameter_is_described(name):
    entries = re.findall(r"^(?! )([*\\\w, ]+?)(?: :.*)?\n    \S", section(name, "Parameters"), re.M)
    described = {each for entry in entries for each in re.findall(r"\w+", entry)}
    assert described == set(inspect.signature(ITEMS[name]).parameters) - {"self", "cls"}


@pytest.mark.parametrize("name", [name for name in CALLS if "." not in name])
def test_every_function_leads_to_others(name):
    assert section(name, "See Also")


@pytest.mark.parametrize("name", ITEMS)
def test_help_shows_no_tex_and_no_bare_label(name):
    words = inspect.getdoc(ITEMS[name]).partition("Examples\n---")[0]
    assert not re.findall(r":math:.{0,20}|\.\. math::|:(?:ref|doc):`[^`<]*`", words)


@pytest.mark.parametrize("name", CALLS)
def test_a_signature_uses_only_names_that_are_known_or_in_the_manual(name):
    signature = str(inspect.signature(ITEMS[name]))
    manual = (ROOT / "docs" / "arguments.rst").read_text(encoding="utf-8")
    libraries = (builtins, collections.abc, typing, os, sympy, networkx, permutiple_sym)
    known = {word for library in libraries for word in dir(library) if word[0] != "_"}
    known |= {"Fraction", "Permutation", "Relational", "Executor", "T"}
    known |= set(re.findall(r"^   (\w+)$", manual, re.M))
    assert set(re.findall(r"\b_?[A-Z]\w*", signature)) <= known
    assert len(signature) < 600
