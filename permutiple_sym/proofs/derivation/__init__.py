"""`prove`: the paper's theorems derived step by step, for permutiples of every length."""
