"""The inverse of the basis matrix, kept by Sherman–Morrison updates."""

from __future__ import annotations

import numpy as np
from scipy.linalg import blas, lapack, qr
from scipy.sparse import csc_array

from lpkit.sparse.floats import Indices, Vector

BATCH = 32


class Inverse:
    """B⁻¹ = H + UᵀV, where each row of U and V is one pivot's rank-one update.

    Adding an update to H would touch m² numbers. Holding back a batch, and adding it as one
    matrix product, is several times faster.
    """

    def __init__(self, matrix: csc_array, basic: Indices) -> None:
        """Invert afresh. A dependent column in `basic` is replaced, in place, by a row's."""
        m = len(basic)
        while (inverse := _invert(matrix, basic)) is None:
            _repair(matrix, basic)
        self.H = inverse
        self.U, self.V = np.empty((BATCH, m)), np.empty((BATCH, m))
        self.held = 0

    def times(self, where: Indices, entries: Vector) -> Vector:
        """B⁻¹a for a sparse column a."""
        k = self.held
        result: Vector = self.H[:, where].dot(entries)
        result += self.V[:k, where].dot(entries).dot(self.U[:k])
        return result

    def row(self, r: int) -> Vector:
        result: Vector = self.H[r] + self.U[: self.held, r].dot(self.V[: self.held])
        return result

    def combination(self, weights: Vector, where: Indices) -> Vector:
        """wᵀB⁻¹, where `where` lists the nonzeros of w."""
        k = self.held
        few = 4 * len(where) + 20 < len(weights)
        result: Vector = weights[where].dot(self.H[where]) if few else weights.dot(self.H)
        result += self.U[:k].dot(weights).dot(self.V[:k])
        return result

    def replace(self, r: int, alpha: Vector, row: Vector) -> None:
        """Column r of B becomes a, where alpha = B⁻¹a and `row` is row r of B⁻¹:

        (B + (a − Be)eᵀ)⁻¹ = B⁻¹ − (alpha − e)(eᵀB⁻¹) / alpha[r],  with e the r-th unit vector.
        """
        update = np.multiply(alpha, -1 / alpha[r], out=self.U[self.held])
        update[r] += 1 / alpha[r]
        self.V[self.held] = row
        self.held += 1
        if self.held == BATCH:
            self.dense()

    def dense(self) -> Vector:
        """B⁻¹ itself, with every held update added."""
        if k := self.held:
            U, V = self.U[:k].T, self.V[:k].T  # BLAS wants columns: it sees the transposes
            self.H = blas.dgemm(1.0, V, U, 1.0, self.H.T, trans_b=True, overwrite_c=True).T
            self.held = 0
        return self.H


def _split(matrix: csc_array, basic: Indices) -> tuple[Indices, Indices, Indices, Indices]:
    """The places in the basis of the variables and of the rows' own columns; the rows that
    have their own column there, and those that do not."""
    m = len(basic)
    n = matrix.shape[1] - m
    real, own = np.flatnonzero(basic < n), np.flatnonzero(basic >= n)
    covered = basic[own] - n
    return real, own, covered, np.setdiff1d(np.arange(m), covered, assume_unique=True)


def _invert(matrix: csc_array, basic: Indices) -> Vector | None:
    """Only the block outside the rows' own columns, which are −1s, needs real work."""
    real, own, covered, rest = _split(matrix, basic)
    inverse = np.zeros((len(basic), len(basic)))
    inverse[own, covered] = -1
    if len(real):
        columns = matrix[:, basic[real]].tocsr()
        lu, pivots, _ = lapack.dgetrf(columns[rest].toarray(order="F"), overwrite_a=True)
        if not np.abs(np.diagonal(lu)).min() > 1e-11:
            return None
        block, _ = lapack.dgetri(lu, pivots, lwork=64 * len(real), overwrite_lu=True)
        wide = np.zeros((len(real), len(basic)))
        wide[:, rest] = block
        inverse[real], inverse[own] = wide, inverse[own] + columns[covered] @ wide
    return inverse


def _repair(matrix: csc_array, basic: Indices) -> None:
    real, _, _, rest = _split(matrix, basic)
    block = np.nan_to_num(matrix[:, basic[real]].toarray()[rest])
    Q, R, columns = qr(block, pivoting=True)
    rank = min(int(np.sum(np.abs(np.diagonal(R)) > 1e-8)), len(real) - 1)
    _, _, rows = qr(Q[:, rank:].T, pivoting=True)
    n = matrix.shape[1] - len(basic)
    basic[real[columns[rank:]]] = n + rest[rows[: len(real) - rank]]
