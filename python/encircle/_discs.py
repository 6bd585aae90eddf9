"""The discs that `refine` is given."""

from __future__ import annotations

import json
from typing import Any

from . import _containers, _native, _regions
from ._balls import Ball, Root
from ._errors import InputError
from ._kinds import is_a
from ._messages import each, warn
from ._numbers import exact
from ._regions import Disc

_FORMS = "write `Disc(centre, radius)`, a pair (centre, radius) or a triple (re, im, radius)"


def _disc(given: Any) -> Disc:
    if isinstance(given, Disc):
        return given
    if not _containers.is_collection(given) or _containers.is_set(given):
        raise TypeError(f"a value of type {type(given).__name__} is no disc: {_FORMS}")
    if _containers.is_mapping(given) or _containers.labels(given) is not None:
        raise TypeError(f"the names in a {type(given).__name__} are not read: {_FORMS}")
    parts = _containers.vector(given, "parts of a disc")
    if len(parts) not in (2, 3):
        raise InputError(f"{len(parts)} numbers are no disc: {_FORMS}")
    *centre, radius = parts
    if len(centre) == 1 and is_a(centre[0], "flint", "sympy") and type(radius) is int:
        warn(
            f"the pair {given} is read as a centre and a radius, not as a root and its "
            "multiplicity: write `Disc(centre, radius)` if that is meant"
        )
    return Disc(centre[0] if len(centre) == 1 else centre, radius)


def _entry(given: Any) -> dict[str, Any]:
    if isinstance(given, Ball):
        entry = {"re": str(given.re), "im": str(given.im), "radius": str(given.radius)}
        return entry | {"count": given.count} if isinstance(given, Root) else entry
    disc = _disc(given)
    re, im = _native.spell(_regions.centre(disc))
    radius, turned = _native.spell(exact(disc.radius))
    if turned != "0":
        raise InputError("the radius of a disc must be real")
    return {"re": re, "im": im, "radius": radius}


def to_json(discs: Any) -> bytes:
    """One disc or several, as the native part reads them."""
    if _containers.is_set(discs):
        warn("a set has no order, so `counts` and `refuted` have none: pass the discs in a list")
    listed = [discs] if isinstance(discs, Ball | Disc) else _containers.items(discs, "discs")
    return json.dumps(each(_entry, listed, "disc")).encode()
