"""A claim with symbols: its parts, the values that it ranges over, and its outcome."""
