"""The engines, which count, list and index products as plain integers, with no SymPy.

Start at ``choice``, which picks the engine for an input. ``machine`` says which columns a
multiplication can have, ``engine`` what every engine can do, and ``work`` how a search is metered.
The general engines are ``layers`` (with ``states``), ``dense`` and ``tables``. The others each
serve one kind of permutation.
"""
