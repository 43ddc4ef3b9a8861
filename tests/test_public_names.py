"""Every public name can be inspected, and every name in the source means one thing."""

import ast
import inspect
import typing
from collections import Counter

import pytest
from IPython.core.oinspect import getsource
from reference import ROOT

import permutiple_sym

SOURCES = sorted((ROOT / "permutiple_sym").rglob("*.py"))
each_name = pytest.mark.parametrize("name", permutiple_sym.__all__)


@each_name
def test_the_source_is_found(name):
    item = getattr(permutiple_sym, name)
    for source in (inspect.getsource(item), getsource(item)):
        assert ast.parse(source).body[0].name == name


@each_name
def test_the_type_hints_resolve(name):
    item = getattr(permutiple_sym, name)
    members = vars(item).values() if inspect.isclass(item) else [item]
    functions = [getattr(each, "fget", getattr(each, "func", each)) for each in members]
    assert typing.get_type_hints(item).keys() >= inspect.get_annotations(item).keys()
    for function in filter(inspect.isfunction, functions):
        assert typing.get_type_hints(function).keys() == function.__annotations__.keys()


def test_a_graphs_hint_is_the_class_of_networkx():
    hint = typing.get_type_hints(permutiple_sym.carry_graph)["return"]
    assert type(permutiple_sym.carry_graph(2)) is hint


def test_no_two_files_or_classes_share_a_name():
    names = Counter(path.name for path in SOURCES if path.name != "__init__.py")
    for path in SOURCES:
        body = ast.parse(path.read_text(encoding="utf-8")).body
        names.update(each.name.lstrip("_") for each in body if isinstance(each, ast.ClassDef))
    assert [name for name, times in names.items() if times > 1] == []
