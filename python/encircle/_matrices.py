"""From whatever holds a square matrix to its characteristic polynomial."""

from __future__ import annotations

import os
from pathlib import Path
from typing import Any

from . import _containers, _native
from ._errors import InputError
from ._float_mode import default_float_mode
from ._kinds import is_a
from ._messages import each, placed, warn
from ._numbers import Exact, exact

MAX_SIZE = 10_000
"""The library's limit, which is tested here before a huge array is copied."""


class Matrix:
    """A square matrix, as the source of its characteristic polynomial.

    `kept` is its text, its path, its rows as lists or a sparse matrix of SciPy. That pickles, and
    the caller can no longer change it.
    """

    __slots__ = ("kept", "threads")

    def __init__(self, given: Any, threads: int | None) -> None:
        self.kept, self.threads = _kept(given), threads

    def characteristic(self, seconds: float) -> _native.Polynomial:
        """Raises `TimeoutError` after that long."""
        kept, threads = self.kept, self.threads
        if (text := _containers.contents(kept)) is not None:
            polynomial, notes = _native.read_matrix(text, threads, seconds)
            for note in notes:
                warn(note)
            return polynomial
        if isinstance(kept, list):
            size, places = len(kept), None
            items = [item for row in kept for item in row]
        else:
            size, items = kept.shape[0], _containers.vector(kept.data, "entries")
            places = list(zip(kept.row.tolist(), kept.col.tolist(), strict=True))
        if set(map(type, items)) <= {int, float, complex}:
            return _native.characteristic(size, items, places, threads, seconds)
        values: list[Exact] = []
        try:
            for item in items:
                values.append(_entry(item))
        except (InputError, TypeError) as error:
            place = divmod(len(values), size) if places is None else places[len(values)]
            raise placed(error, f"the entry at index {place}") from None
        return _native.characteristic(size, values, places, threads, seconds)


def _entry(item: Any) -> Exact:
    value = exact(item)
    return _native.ratio(value) if isinstance(value, str) else value


def _check_shape(shape: tuple[int, ...]) -> None:
    if len(shape) != 2:
        raise InputError(f"a matrix must have two dimensions, not the shape {shape}")
    if shape[0] != shape[1]:
        raise InputError(f"the matrix is not square: it has the shape {shape}")
    if shape[0] > MAX_SIZE:
        raise InputError(f"the matrix is past the limit of {MAX_SIZE} rows or columns", "limit")


def _ordered(values: Any, what: str) -> list[Any]:
    if _containers.is_set(values):
        raise TypeError(f"the {what} are in a {type(values).__name__}, which has no order")
    return _containers.items(values, what)


def _row(row: Any) -> list[Any]:
    return _ordered(row, "entries")


def _rows_of_frame(frame: Any) -> list[Any]:
    """Each column keeps its own type, where `to_numpy` would round long integers beside floats."""
    index, columns = frame.index.tolist(), frame.columns.tolist()
    if index != columns and set(index) == set(columns):
        warn("the rows and the columns have their labels in different orders, which is ignored")
    return list(frame.itertuples(index=False, name=None))


@default_float_mode
def _kept(given: Any) -> Any:
    if isinstance(given, os.PathLike):
        return Path(given)
    if (text := _containers.text(given)) is not None:
        if isinstance(given, str) and os.path.isfile(given) and not given.isdigit():
            raise InputError(f"a str is the text of a matrix: pass a `pathlib.Path` for `{given}`")
        return text
    if (shape := _containers.shape_of(given)) is not None:
        _check_shape(shape)
    if is_a(given, "scipy") and hasattr(given, "tocoo"):
        sparse = given.tocoo(copy=True)
        sparse.sum_duplicates()
        return sparse
    if is_a(given, "pandas.DataFrame"):
        given = _rows_of_frame(given)
    elif is_a(given, *_containers.MATRICES):
        given = given.tolist()
    rows = _ordered(given, "rows of a matrix")
    if len(rows) > MAX_SIZE:
        _check_shape((len(rows), len(rows)))
    rows = each(_row, rows, "row")
    for index, row in enumerate(rows):
        if len(row) != len(rows[0]):
            raise InputError(
                f"the matrix is ragged: the row at index {index} has the length {len(row)}, "
                f"and the first has {len(rows[0])}"
            )
    _check_shape((len(rows), len(rows[0]) if rows else 0))
    return rows
