"""The trusted prover: whether a condition on integers follows from others.

It knows nothing of permutiples or of typed text. When it says yes, that is a proof. When it says
no, the condition may still be true.
"""
