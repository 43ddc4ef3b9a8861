"""Importing the package."""

import os
import subprocess
import sys


def python(script, **environment):
    command = [sys.executable, "-c", script]
    return subprocess.run(command, env=os.environ | environment, capture_output=True, check=True)


def test_importing_changes_no_setting_and_loads_nothing_optional():
    script = (
        "import sys, sympy\n"
        "from sympy.combinatorics import Permutation\n"
        "from sympy.printing.printer import Printer\n"
        "def state(): return (dict(Printer._global_settings), Permutation.print_cyclic,\n"
        "    sys.displayhook, sympy.latex(Permutation(3)), sympy.Basic._repr_latex_)\n"
        "before = state()\n"
        "import permutiple_sym\n"
        "print(before == state(), {'networkx', 'numpy', 'tqdm', 'pygraphviz'} & set(sys.modules))"
    )
    assert python(script).stdout.split() == [b"True", b"set()"]
