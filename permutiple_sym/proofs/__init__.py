"""Proofs as checks: relations, each with its verdict. Nothing here imports the search."""
