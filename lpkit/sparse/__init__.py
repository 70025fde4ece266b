"""Real sizes: find a basis in floating point, then prove it in exact arithmetic.

Everything here works on  A x − r = 0,  where the variables x keep their bounds and the
rows' activities r keep the rows' limits. That is the numbering of `simplex.basis.Basis`.
"""
