"""SciPy's polynomials in the Bernstein basis."""

from __future__ import annotations

from typing import Any

from . import _native
from ._errors import InputError
from ._numbers import exact


def from_bernstein(source: Any) -> _native.Polynomial:
    """The one piece of a `BPoly`, continued over the whole plane."""
    if source.c.ndim != 2:
        raise InputError(
            "the BPoly has several values at each point: pass one, as `BPoly(p.c[..., 0], p.x)`"
        )
    if (pieces := source.c.shape[1]) != 1:
        raise InputError(
            f"the BPoly has {pieces} pieces, which are different polynomials: pass piece k as "
            "`BPoly(p.c[:, k : k + 1], p.x[k : k + 2])`, with its `Interval` for the region"
        )
    values, ends = source.c[:, 0].tolist(), source.x.tolist()
    return _native.from_bernstein(list(map(exact, values)), list(map(exact, ends)))
