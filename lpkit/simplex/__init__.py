"""The simplex method: the tableau, the rules, the loops, and answers with their proofs."""
