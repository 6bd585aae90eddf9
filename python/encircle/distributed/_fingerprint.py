"""A hash of the source of a polynomial. Stored folders depend on it, so it must never change.

Sources with equal hashes are the same polynomial. The converse is not claimed.
"""

from __future__ import annotations

import hashlib
import os
import pickle
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from .._algebraic import Algebraic
from .._kinds import is_a
from .._matrices import Matrix
from .._numbers import NotExactError, exact
from .._polynomial import Polynomial


def fingerprint(polynomial: Polynomial) -> str:
    digest = hashlib.sha256()
    for piece in _pieces(polynomial):
        data = piece.encode() if isinstance(piece, str) else piece
        digest.update(b"%d:" % len(data))
        digest.update(data)
    return digest.hexdigest()


def _group(name: str, *parts: Any) -> Iterator[str | bytes]:
    yield f"{name} {len(parts)}"
    for part in parts:
        yield from _pieces(part)


def _pieces(value: Any) -> Iterator[str | bytes]:
    """A code in which each value starts with its kind, and that says where it ends."""
    if value is None:
        yield "none"
    elif isinstance(value, str | bytes):
        yield from ("text", value)
    elif isinstance(value, int):
        yield from ("integer", hex(value))
    elif isinstance(value, float):
        yield from ("double", float(value).hex())
    elif isinstance(value, complex):
        yield from _group("complex", value.real, value.imag)
    elif isinstance(value, list | tuple):
        yield from _group("list", *value)
    elif isinstance(value, dict):
        yield from _group("terms", *value.items())
    elif isinstance(value, Polynomial):
        source, order, error = value._arguments
        is_plain = isinstance(source, Polynomial) and error is None
        yield from _pieces(source) if is_plain else _group("polynomial", source, order, error)
    elif isinstance(value, os.PathLike):
        yield from _group("file", Path(value).suffix, Path(value).read_bytes())
    elif isinstance(value, Matrix):
        yield from _group("matrix", value.kept)
    else:
        yield from _foreign(value)


def _foreign(value: Any) -> Iterator[str | bytes]:
    """The bytes of a pickle vary with the versions of its libraries, so they come last."""
    if isinstance(value, Algebraic):
        return _group("algebraic", value._native.text())
    if is_a(value, "numpy.ABCPolyBase"):
        arrays = value.coef, value.domain, value.window
        basis = [base.__name__ for base in type(value).__mro__ if "numpy." in base.__module__]
        return _group("series", basis[0], *map(list, arrays))
    if is_a(value, "scipy.BPoly"):
        return _group("bernstein", list(value.c.flat), list(value.x))
    if is_a(value, "scipy") and hasattr(value, "tocoo"):
        return _group("sparse", value.shape, *map(list, (value.row, value.col, value.data)))
    if is_a(value, "sympy.Basic"):
        import sympy

        return _group("sympy", sympy.srepr(value, order="none"))
    try:
        number = exact(value)
    except NotExactError:
        return _group("pickle", pickle.dumps(value, protocol=4))
    return _group("parts" if isinstance(number, list) else "number", number)
