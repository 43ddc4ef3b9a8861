"""Digits and integer arguments, and Definition 1 in plain integers."""
