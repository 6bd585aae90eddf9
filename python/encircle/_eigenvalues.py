"""The roots of a characteristic polynomial."""

from __future__ import annotations

from typing import Any

from . import _native, _polynomial, _regions
from ._matrices import Matrix
from ._numbers import Number, exact
from ._questions import _told, _unread
from ._regions import Region
from ._roots import Roots


def eigenvalues(
    matrix: Any,
    region: Region | None = None,
    *,
    digits: int = 16,
    cluster_radius: Number | None = None,
    threads: int | None = None,
    timeout: float | None = None,
    max_bits: int | None = None,
) -> Roots:
    """All eigenvalues of a square matrix, or those of a region, with algebraic multiplicities.

    `matrix` is as for `Polynomial.characteristic`, and the rest is as for `roots`.

    >>> [(float(value), value.count) for value in eigenvalues([[2, 1], [-1, 4]])]
    [(3.0, 2)]
    """
    place = None if region is None else _regions.native(region)
    radius = None if cluster_radius is None else exact(cluster_radius)
    native = _polynomial.within(timeout, Matrix(matrix, threads), None)
    if native is None:
        return _told(_unread(Roots, cluster_radius=None, roots=[]))
    return _told(Roots(_native.roots(native, place, radius, (digits, threads, timeout, max_bits))))
