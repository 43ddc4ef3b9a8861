"""The syntax of typed numerals, expressions and permutations. No text is ever evaluated."""
