"""With a fault put into private code, the checks that guard a result notice it."""

import subprocess
import sys
from functools import partial

import pytest
from sympy.abc import b
from sympy.combinatorics import Permutation

from permutiple_sym import (
    ParametricPermutiple,
    Permutiple,
    realize_carries,
    realize_class_size,
    verify,
    verify_claim,
)
from permutiple_sym.cli import list_reports
from permutiple_sym.proofs import with_symbols
from permutiple_sym.proofs.with_numbers import certify_rearrangement
from permutiple_sym.special import constructions
from permutiple_sym.symbolic import judgement

REVERSED_1089 = ParametricPermutiple([b - 1, b - 2, 0, 1], b - 1, base=b)


def test_list_verify_certifies_each_member(run, monkeypatch):
    assert run("list", "--digits", 87912, "--verify").out == run("list", "--digits", 87912).out
    monkeypatch.setattr(list_reports, "verify", lambda p: verify_claim(p.value, p.value, 4))
    code, _, err = run("list", "--digits", 87912, "--verify")
    assert (code, "failed its certificate" in err) == (70, True)


def test_a_faulty_search_is_stopped_even_under_python_o():
    script = (
        "from permutiple_sym import conjugacy_classes\n"
        "from permutiple_sym.method import pairings\n"
        "pairings.circuits = lambda *a, **k: iter([[1, 0, 2, 3, 4]])\n"
        "next(iter(conjugacy_classes(87912)[0]))"
    )
    done = subprocess.run([sys.executable, "-O", "-c", script], capture_output=True, text=True)
    assert "failed its certificate" in done.stderr


def test_a_wrong_v_is_named_with_its_position():
    pi, tau, beta = map(Permutation, ([0, 1, 2, 4, 3], [3, 0, 4, 2, 1], [4, 0, 3, 1, 2]))
    certificate = certify_rearrangement(Permutiple(87912, 4), pi, tau, beta, v=[0, 3, 1, 2, 2])
    assert not certificate
    for rule, position in (("Permuted carries", 4), ("Equation (2)", 3)):
        failed = [check for check in certificate.failures if check.rule == rule]
        assert [check.failing_positions for check in failed] == [(position,)]
    assert f"first to fail is {certificate.failures[0].name}" in " ".join(str(certificate).split())


def test_every_check_on_a_family_can_fail(monkeypatch):
    rules = {check.rule for check in verify(REVERSED_1089).checks}
    # With the search for counterexamples blinded, each check has to stand on its own.
    monkeypatch.setattr(with_symbols, "judge", partial(judgement.Judgement, "undecided"))
    text = "(b-1,b-2,0,1)_b = (b-1)*(1,0,b-2,b-1)_b for b >= 1"
    broken = [
        verify(text),
        verify("(b,0)_b = 2*(1,b)_b for b >= 0"),
        verify(text, carries="b,0,0,1"),
    ]
    failed = {check.rule for each in broken for check in each.failures}
    assert failed == {*rules, "Multiplicand's digit range"}


def test_a_wrong_construction_is_not_handed_out(monkeypatch):
    line_of_walk = constructions._line_of_walk
    monkeypatch.setattr(constructions, "_line_of_walk", lambda _, n: line_of_walk([0, 1, 2], n))
    with pytest.raises(RuntimeError, match="class of this size"):
        realize_class_size(3)
    with pytest.raises(RuntimeError, match="these carries"):
        realize_carries((1, 2, 0), 3)
