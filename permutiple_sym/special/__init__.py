"""Special kinds of permutiple, and surveys across multipliers and bases."""
