"""The answers of `roots`, `refine` and `count`."""

from __future__ import annotations

from collections.abc import Callable
from fractions import Fraction
from functools import cached_property
from typing import Any, TypeVar

from . import _balls, _native
from ._answer import Listing, Search, counted
from ._balls import Root
from ._float_mode import nearest_double

_Value = TypeVar("_Value")


class Roots(Search, Listing[Root]):
    """Disjoint discs around roots, ordered by real part and then by imaginary part.

    The sequence has one `Root` for each disc. The conversions `to_complex`, `to_numpy`,
    `to_mpmath` and `to_acb` repeat each as often as its disc holds roots.
    """

    _listed: _native.Listed | None = None
    """A short and complete answer, whose JSON is written only when it is wanted."""

    def __init__(self, text: str | _native.Listed) -> None:
        if isinstance(text, str):
            super().__init__(text)
        else:
            self._listed = text

    @cached_property
    def _json(self) -> str:  # type: ignore[override]
        assert self._listed is not None
        return self._listed.json()

    def _is_stopped(self) -> bool:
        return self._listed is None and super()._is_stopped()

    @property
    def digits(self) -> int:
        """The digits that were asked for: radius <= 10^-digits * |centre|."""
        return int(self._data["digits"])

    @property
    def cluster_radius(self) -> Fraction | None:
        """The cluster radius that was given, if the answer states one."""
        text = self._data.get("cluster_radius")
        return None if text is None else Fraction(*_native.ratio(text))

    def to_complex(self) -> list[complex]:
        """The centres rounded to doubles. A part beyond their range becomes infinite or zero."""
        if self._listed is not None:
            return self._listed.centres()
        values = []
        for entry in self._data["roots"]:
            centre = complex(nearest_double(entry["re"]), nearest_double(entry["im"]))
            values += [centre] * entry["count"]
        return values

    def to_numpy(self) -> Any:
        """`to_complex` as an array of `complex128`."""
        import numpy

        return numpy.array(self.to_complex(), dtype=complex)

    def to_mpmath(self) -> list[Any]:
        """The centres as mpmath numbers, with all their digits."""
        return self._repeated(Root.to_mpmath)

    def to_acb(self) -> list[Any]:
        """Balls of python-flint that still enclose the roots."""
        return self._repeated(Root.to_acb)

    def to_svg(self, title: str = "") -> str:
        """The picture that the command draws with `--plot`."""
        return _native.plot(self._json, title)

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> Any:
        return self.to_numpy() if dtype is None else self.to_numpy().astype(dtype)

    def __len__(self) -> int:
        return len(self._data["roots"])

    def _make(self) -> list[Root]:
        return list(map(_balls.root, self._data["roots"]))

    def _repeated(self, convert: Callable[[Root], _Value]) -> list[_Value]:
        return [value for root in self for value in [convert(root)] * root.count]

    def _summary(self) -> str:
        entries = self._data["roots"]
        found = sum(entry["count"] for entry in entries)
        share = "" if found == self.degree else f"{found} of "
        place = " in the region" if "region" in self._data else ""
        sharp = entries and all(entry["kind"] != "cluster" for entry in entries)
        proved = f", proved to {counted(self.digits, 'digit')}" if sharp else ", proved"
        return f"{share}{counted(self.degree, 'root')}{place}{self._ending(proved)}"

    def _table(self) -> tuple[list[str], int, Callable[[int], list[str]]]:
        entries = self._data["roots"]
        return ["centre", "radius", ""], len(self), lambda i: _balls.root(entries[i])._cells(40)


class Refinement(Roots):
    """The roots in the given discs. It is `complete` only if they are all the roots there are."""

    @property
    def counts(self) -> list[int | None]:
        """The proved number of roots in each given disc, or None where that is not decided."""
        return list(self._data["counts"])

    @property
    def refuted(self) -> list[int]:
        """The indices of the given discs that hold no root, or not as many as was stated."""
        return list(self._data["refuted"])

    def _summary(self) -> str:
        return super()._summary() + (f"; refuted discs: {self.refuted}" if self.refuted else "")


class Count(Search):
    """How many roots a region holds, with multiplicity."""

    @property
    def inside(self) -> int:
        """Roots proved to lie in the interior."""
        return int(self._data["inside"])

    @property
    def boundary(self) -> int:
        """Roots proved to lie exactly on the boundary."""
        return int(self._data["boundary"])

    @property
    def undecided(self) -> int:
        """Roots that may lie in the region or outside it. All others are proved to lie outside."""
        return self.degree if self._data["undecided"] is None else int(self._data["undecided"])

    def _summary(self) -> str:
        fields = ("inside", "boundary", "undecided", "degree")
        listed = ", ".join(f"{name}={self._data[name]}" for name in fields)
        return f"Count({listed}){self._ending('')}"
