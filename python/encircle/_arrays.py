"""Questions about many polynomials of one degree, with NumPy arrays for answers."""

from __future__ import annotations

from typing import Any, NamedTuple

from . import _native, _regions, _tables
from ._errors import InputError, warn_incomplete
from ._numbers import Number, exact
from ._polynomial import Order, check_order
from ._regions import Region


class RootArray(NamedTuple):
    """The answer of `roots_array`: d discs for each row of degree d.

    In a complete row, two discs are either equal or disjoint, and each holds exactly as many roots
    as it is listed times. Any other row has centres that are NaN and radii that are infinite.
    """

    centres: Any
    """`complex128`, of shape (rows, d). Each row is ordered by real and then by imaginary part."""
    radii: Any
    """`float64`, of the same shape. They include the rounding of the centres."""
    complete: Any
    """One `bool` for each row."""


class CountArray(NamedTuple):
    """The answer of `count_array`: the numbers of a `Count`, as one `int64` for each row."""

    inside: Any
    boundary: Any
    undecided: Any
    complete: Any
    """Whether the row is a polynomial of its degree, with no root undecided."""


class CheckArray(NamedTuple):
    """The answer of `check_array`: two `bool`s for each row. It is true only if all rows passed."""

    passed: Any
    complete: Any
    """Whether the verdict is proved. A complete row that has not passed is proved to fail."""

    def __bool__(self) -> bool:
        return bool(self.passed.all())


def _rows(coefficients: Any, order: Order | None) -> tuple[_tables.Numbers, int, bool, int]:
    """The numbers, the degree, whether the leading coefficient is first, and the number of rows."""
    check_order(order, needed_by="an array")
    numbers, (count, width) = _tables.read(coefficients, "coefficients")
    if width == 0:
        raise InputError("a row needs at least one coefficient")
    return numbers, width - 1, order == "descending", count


def _opened(answer: tuple[list[bytearray], str | None], *dtypes: str) -> list[Any]:
    """The arrays of a native answer, after a warning to the user's code if it was stopped."""
    import numpy

    buffers, reason = answer
    if reason is not None:
        warn_incomplete(reason)
    return [numpy.frombuffer(one, dtype) for one, dtype in zip(buffers, dtypes, strict=True)]


def roots_array(
    coefficients: Any,
    *,
    order: Order | None = None,
    digits: int = 15,
    threads: int | None = None,
    timeout: float | None = None,
    max_bits: int | None = None,
) -> RootArray:
    """All the roots of each row of a 2-D array, as proved discs in doubles.

    A complete row has radius <= 10^-digits * |centre| in each disc. At 16 digits, which are the
    most and which the rounding of a centre may miss, the bound is 2^-52 * |centre|. A row with
    NaN, an infinity, a leading zero or a root beyond the range of doubles is marked as incomplete.
    So is one with a nonzero root below about 10^(digits - 307), whose radius underflows. So are the
    rows that are left once the whole batch has taken `timeout` seconds, with an
    `IncompleteWarning`.

    >>> centres, radii, complete = roots_array([[1, -3, 2], [0, 1, 1]], order="descending")
    >>> centres[0].tolist(), complete.tolist()
    ([(1+0j), (2+0j)], [True, False])
    """
    numbers, degree, is_descending, count = _rows(coefficients, order)
    limits = (digits, threads, timeout, max_bits)
    answer = _native.roots_array((numbers, degree, is_descending), limits)
    centres, radii, complete = _opened(answer, "complex128", "float64", "bool")
    return RootArray(centres.reshape(count, degree), radii.reshape(count, degree), complete)


def count_array(
    coefficients: Any,
    region: Region,
    *,
    order: Order | None = None,
    threads: int | None = None,
    timeout: float | None = None,
    max_bits: int | None = None,
) -> CountArray:
    """`count` of each row of a 2-D array. One with NaN, infinity or a leading zero is marked.

    >>> rows = [[1, -1, 1], [1, 0, 1], [1, 1, 1]]
    >>> count_array(rows, HalfPlane("left"), order="descending").inside.tolist()
    [0, 0, 2]
    """
    limits = (16, threads, timeout, max_bits)
    answer = _native.count_array(_rows(coefficients, order)[:3], _regions.native(region), limits)
    return CountArray(*_opened(answer, "int64", "int64", "int64", "bool"))


def check_array(
    coefficients: Any,
    candidates: Any,
    *,
    digits: int | None = None,
    tolerance: Number | None = None,
    order: Order | None = None,
    threads: int | None = None,
    timeout: float | None = None,
    max_bits: int | None = None,
) -> CheckArray:
    """The verdict of `check` on each row of a 2-D array, with the same row of `candidates`.

    A row of degree d has d candidates. One with NaN, an infinity or a leading zero among its
    coefficients has no verdict.

    >>> rows, candidates = [[1, 0, -2], [1, 0, -3]], [[1.41421, -1.41421], [1.732, -1.732]]
    >>> check_array(rows, candidates, order="descending", digits=5).passed.tolist()
    [True, False]
    """
    numbers, degree, is_descending, count = _rows(coefficients, order)
    points, shape = _tables.read(candidates, "candidates")
    if shape != (count, degree):
        raise InputError(
            f"the candidates must have the shape {(count, degree)}, one for each root, not {shape}"
        )
    answer = _native.check_array(
        (numbers, degree, is_descending),
        points,
        (digits is not None, None if tolerance is None else exact(tolerance)),
        (16 if digits is None else digits, threads, timeout, max_bits),
    )
    return CheckArray(*_opened(answer, "bool", "bool"))
