"""A claim with symbols: its parts, the values that it ranges over, and its outcome.

A *point* is a tuple with one integer for each symbol. It is *allowed* if it meets the claim's
conditions. Putting a point's values for the symbols gives a *member*, which is a claim in numbers.
"""
