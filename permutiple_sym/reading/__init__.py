"""Typed text into claims. ``reader.read_claims`` is the one way in, and nothing is evaluated."""
