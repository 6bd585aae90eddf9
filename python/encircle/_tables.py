"""Reads rows of numbers that have one length, with nothing rounded."""

from __future__ import annotations

from typing import Any, TypeAlias

from . import _containers
from ._errors import InputError
from ._float_mode import default_float_mode
from ._kinds import is_a
from ._messages import each
from ._numbers import Exact, exact

Numbers: TypeAlias = tuple[str, bytes | list[Exact]]
"""All the rows in turn: the bytes of an array with its kind of dtype, or "O" with a list."""

# For each kind of dtype: the widest item that the native part holds exactly, and what it becomes.
_WIDENED = {"i": (8, "int64"), "u": (4, "int64"), "f": (8, "float64"), "c": (16, "complex128")}


def _bare(array: Any, what: str) -> Any:
    """A plain array in the machine's byte order, unless its class may give it another meaning."""
    import numpy

    if is_a(array, "numpy.MaskedArray"):
        if array.dtype.names is None and numpy.ma.is_masked(array):
            row, column = numpy.argwhere(array.mask)[0]
            raise InputError(
                f"the {what} have a masked entry in row {row}, column {column}: "
                "pass `.filled(numpy.nan)` to have such rows marked, or `.filled(0)` for zeros"
            )
        array = array.data
    if type(array) in (numpy.matrix, numpy.memmap):
        array = numpy.asarray(array)
    return array if array.dtype.isnative else array.astype(array.dtype.newbyteorder("="))


def _packed(array: Any) -> Numbers | None:
    """The bytes of a plain array, if `int64` or doubles hold its numbers."""
    import numpy

    if type(array) is not numpy.ndarray or array.dtype.kind not in _WIDENED:
        return None
    widest, dtype = _WIDENED[array.dtype.kind]
    if array.itemsize > widest and not (
        array.dtype.kind == "u" and int(array.max(initial=0)) >> 63 == 0
    ):
        return None
    with numpy.errstate(invalid="ignore"):  # Widening a signalling NaN.
        array = array.astype(dtype, copy=False)
    return array.dtype.kind, array.tobytes(order="C")


def _row(row: Any, what: str) -> list[Exact]:
    if _containers.is_set(row) or _containers.labels(row) is not None:
        raise TypeError(f"the {what} of a row must be in a list or an array")
    return each(exact, _containers.vector(row, what), "entry")


@default_float_mode
def read(table: Any, what: str) -> tuple[Numbers, tuple[int, int]]:
    """The numbers of a 2-D array or of a list of rows, and its shape."""
    shape = _containers.shape_of(table)
    if shape is not None and len(shape) != 2:
        advice = "pass `[row]` for one" if len(shape) < 2 else "pass `.reshape(-1, shape[-1])`"
        raise InputError(f"the {what} must be in rows, not of the shape {shape}: {advice}")
    if shape is not None and is_a(table, "numpy.ndarray"):
        table = _bare(table, what)
        if (numbers := _packed(table)) is not None:
            return numbers, (shape[0], shape[1])
    if _containers.is_set(table):
        raise TypeError(f"a set has no order: pass the rows of {what} in a list")
    is_matrix = is_a(table, *_containers.MATRICES)
    given = table.tolist() if is_matrix else _containers.items(table, what)
    rows = each(lambda row: _row(row, what), given, "row")
    if not rows and shape is None:
        raise InputError(f"there are no rows of {what} to tell the degree: pass an empty 2-D array")
    width = len(rows[0]) if shape is None else shape[1]
    for index, row in enumerate(rows):
        if len(row) != width:
            raise InputError(
                f"the row at index {index} has {len(row)} {what}, and the first has {width}: "
                "`roots_batch` takes polynomials of any degrees"
            )
    return ("O", [value for row in rows for value in row]), (len(rows), width)
