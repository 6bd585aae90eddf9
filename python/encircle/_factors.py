"""The answer of `factor`."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from . import _balls, _regions
from ._answer import Listing, Search, counted
from ._balls import Ball


@dataclass(frozen=True)
class Factor:
    """A monic factor, with a disc around each coefficient, the constant first.

    If it is not proved, `degree` is None and there are no coefficients. `reason` says why it is
    missing or short of digits. `region` is None for the cofactor.
    """

    degree: int | None
    coefficients: tuple[Ball, ...]
    region: _regions.Region | None = None
    reason: str | None = None

    def to_complex(self) -> list[complex]:
        """The centres of the coefficients rounded to doubles, the constant first."""
        return list(map(complex, self._proved()))

    def to_numpy(self) -> Any:
        """The same as a `numpy.polynomial.Polynomial`, which is real if every centre is."""
        import numpy

        values = numpy.array(self.to_complex())
        return numpy.polynomial.Polynomial(values if values.imag.any() else values.real)

    def to_mpmath(self) -> list[Any]:
        """The centres of the coefficients with all their digits, the constant first."""
        return [ball.to_mpmath() for ball in self._proved()]

    def to_acb(self) -> Any:
        """An `acb_poly` of python-flint that still encloses the factor."""
        import flint

        return flint.acb_poly([ball.to_acb() for ball in self._proved()])

    def _proved(self) -> tuple[Ball, ...]:
        if self.degree is None:
            raise ValueError(f"the factor is not proved: {self.reason}")
        return self.coefficients


def _factor(entry: dict[str, Any]) -> Factor:
    region = _regions.from_json(entry["region"]) if "region" in entry else None
    coefficients = tuple(map(_balls.ball, entry["coefficients"]))
    return Factor(entry["degree"], coefficients, region, entry.get("reason"))


class Factors(Search, Listing[Factor]):
    """One `Factor` for each region, in their order."""

    @property
    def digits(self) -> int:
        """The digits that were asked for: radius <= 10^-digits * the largest coefficient."""
        return int(self._data["digits"])

    @property
    def cofactor(self) -> Factor | None:
        """The monic factor of the roots in none of the regions, if it was asked for."""
        return _factor(self._data["cofactor"]) if "cofactor" in self._data else None

    def _make(self) -> list[Factor]:
        return list(map(_factor, self._data["factors"]))

    def _summary(self) -> str:
        proved = f", proved to {counted(self.digits, 'digit')}"
        return counted(len(self), "monic factor") + self._ending(proved)

    def _table(self) -> tuple[list[str], int, Callable[[int], list[str]]]:
        named = [(str(index), factor) for index, factor in enumerate(self)]
        named += [("cofactor", factor) for factor in [self.cofactor] if factor]
        terms = [(name, *term) for name, f in named for term in enumerate(f.coefficients)]

        def cells(index: int) -> list[str]:
            name, power, ball = terms[index]
            return [name, f"x^{power}", *ball._cells(40)[:2]]

        return ["factor", "term", "coefficient", "radius"], len(terms), cells
