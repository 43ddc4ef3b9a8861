"""New pickles name nothing that can move."""

import pickle
import pickletools
import re

import pytest
from samples import printable_objects, unusual_objects

import permutiple_sym
from permutiple_sym import LimitError, Permutiple, Picture, Verdict

OBJECTS = printable_objects(Permutiple(87912)) | unusual_objects()


METHOD = ["candidates", "candidate", "choices", "classes", "class", "explanation", "census"]


@pytest.mark.parametrize("name", [*METHOD, "census row"])
def test_the_methods_pickles_name_no_private_module(name):
    strings = [argument for _, argument, _ in pickletools.genops(pickle.dumps(OBJECTS[name]))]
    assert [each for each in strings if str(each).startswith("permutiple_sym.")] == []


@pytest.mark.parametrize("protocol", [2, pickle.HIGHEST_PROTOCOL])
@pytest.mark.sweep
def test_new_pickles_name_nothing_private(protocol):
    objects = printable_objects(Permutiple(87912)) | unusual_objects()
    objects |= {"verdict": Verdict.VIABLE, "error": LimitError("x"), "picture": Picture("<svg/>")}
    objects |= {name: getattr(permutiple_sym, name) for name in permutiple_sym.__all__}
    del objects["Verdict"]  # an Enum has its own metaclass, so old_pickles holds its place
    stored = pickle.dumps(objects, protocol)
    names = {
        re.sub("[ :]", " ", name).removesuffix(".VIABLE")
        for _, name, _ in pickletools.genops(stored)
        if isinstance(name, str) and name.startswith("permutiple_sym")
    }
    assert "permutiple_sym Certificate" in names
    assert names <= {"permutiple_sym", *(f"permutiple_sym {x}" for x in permutiple_sym.__all__)}
    again = pickle.loads(stored)
    assert (again["verdict"], again["Permutiple"]) == (Verdict.VIABLE, Permutiple)


class Subclass(Permutiple):
    pass


def test_a_users_subclass_pickles_as_itself():
    assert type(pickle.loads(pickle.dumps(Subclass(8712)))) is Subclass
