"""New pickles name nothing that can move."""

import copyreg
import io
import pickle
import pickletools

import pytest
from samples import printable_objects, unusual_objects

import permutiple_sym
from permutiple_sym import LimitError, Permutiple, PermutipleSet, Picture, Verdict, verify

OBJECTS = printable_objects(Permutiple(87912)) | unusual_objects()


METHOD = ["candidates", "candidate", "choices", "classes", "class", "explanation", "census"]


@pytest.mark.parametrize("name", [*METHOD, "census row"])
def test_the_methods_pickles_name_no_private_module(name):
    strings = [argument for _, argument, _ in pickletools.genops(pickle.dumps(OBJECTS[name]))]
    assert [each for each in strings if str(each).startswith("permutiple_sym.")] == []


@pytest.mark.parametrize("protocol", [2, pickle.HIGHEST_PROTOCOL])
def test_new_pickles_name_nothing_private(protocol):
    objects = printable_objects(Permutiple(87912)) | unusual_objects()
    objects |= {"verdict": Verdict.VIABLE, "error": LimitError("x"), "picture": Picture("<svg/>")}
    objects |= {name: getattr(permutiple_sym, name) for name in permutiple_sym.__all__}
    stored = pickle.dumps(objects, protocol)
    names = {
        name
        for _, name, _ in pickletools.genops(stored)
        if isinstance(name, str) and name.startswith("permutiple_sym")
    }
    assert "Certificate" in (name for _, name, _ in pickletools.genops(stored))
    allowed = [*permutiple_sym.__all__, "_public_class", "_families_of", "_inequalities_of"]
    assert names <= {"permutiple_sym", *(f"permutiple_sym {x}" for x in allowed)}
    again = pickle.loads(stored)
    assert (again["verdict"], again["Permutiple"]) == (Verdict.VIABLE, Permutiple)


class Wary(pickle.Unpickler):
    """Allows this package, SymPy, and whatever else is named."""

    def __init__(self, stored, others=()):
        super().__init__(io.BytesIO(stored))
        self.others = others

    def find_class(self, module, name):
        if module.partition(".")[0] not in ("permutiple_sym", "sympy") and name not in self.others:
            raise pickle.UnpicklingError(f"{module}.{name} is not allowed")
        return super().find_class(module, name)


def test_an_unpickler_need_allow_only_this_package_and_sympy(monkeypatch):
    # Importing Dask, as other tests do, has tblib take over the pickling of every exception.
    monkeypatch.delitem(copyreg.dispatch_table, LimitError, raising=False)
    others = {"verdict": Verdict.VIABLE, "error": LimitError("x"), "class itself": Verdict}
    for name, item in (OBJECTS | others).items():
        # A set stores the call that made it, as it did in release 0.2.
        is_set = isinstance(item, PermutipleSet) or name == "families"
        allowed = ("partial", "getitem", "slice") if is_set else ()
        assert type(Wary(pickle.dumps(item), allowed).load()) is type(item), name


@pytest.mark.parametrize("name", ["verify", "old_pickles", "__loader__", "Check.mro", "os:getcwd"])
def test_a_pickle_can_ask_by_name_for_public_classes_alone(name):
    with pytest.raises(pickle.UnpicklingError, match="no public class"):
        permutiple_sym._public_class(name)


def test_a_check_keeps_an_attribute_of_the_users():
    check = verify(8712).checks[0]
    check.note = "mine"
    assert pickle.loads(pickle.dumps(check)).note == "mine"


class Subclass(Permutiple):
    pass


def test_a_users_subclass_pickles_as_itself():
    assert type(pickle.loads(pickle.dumps(Subclass(8712)))) is Subclass
