"""The characters that stand for times, apart from * and x. Each string holds the one before it."""

# The cross and the middle dot, which are enough to pick an equation out of other text.
COMMON_TIMES_SIGNS = "×·"
# With the dot operator, which comes with a formula copied from a typeset page.
TYPESET_TIMES_SIGNS = COMMON_TIMES_SIGNS + "⋅"
# All that the reader accepts.
TIMES_SIGNS = TYPESET_TIMES_SIGNS + "∙•∗"
