"""Questions about a problem or its answer, and methods built on the simplex method."""
