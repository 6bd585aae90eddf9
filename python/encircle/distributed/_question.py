"""What every task of a run is given, and the two things that it asks the library."""

from __future__ import annotations

import json
import pickle
import time
from dataclasses import dataclass
from typing import Any

from .. import _native, _regions
from .._errors import InputError
from .._polynomial import Polynomial
from .._regions import Region
from .._roots import Count, Roots
from . import _columns
from ._fingerprint import fingerprint
from ._outline import Outline

TIMEOUT = "the time limit passed"


class Clock:
    """A time limit, which may be infinite."""

    def __init__(self, seconds: float) -> None:
        self._start, self._seconds = time.monotonic(), seconds

    @property
    def spent(self) -> float:
        return time.monotonic() - self._start

    @property
    def left(self) -> float:
        return max(self._seconds - self.spent, 0.0)


@dataclass(frozen=True)
class Question:
    """The roots of a polynomial in an outline.

    `count` and `roots` are the native calls behind the package's functions of those names. Those
    would warn of each cut that fails, and a warning cannot be silenced for one thread.
    """

    polynomial: Polynomial
    fingerprint: str
    outline: Outline
    digits: int
    tile_size: int
    max_bits: int | None

    def count(self, region: Region, seconds: float) -> Count:
        limits = (16, 1, seconds, self.max_bits)
        return Count(_native.count(self.polynomial._native, _regions.native(region), limits))

    def roots(self, region: Region, digits: int, seconds: float) -> _columns.Rows:
        native, limits = self.polynomial._native, (digits, 1, seconds, self.max_bits)
        answer = _native.roots(native, _regions.native(region), None, limits)
        return _columns.read(Roots(answer).to_json())

    def may_mirror(self) -> bool:
        """Whether the answer is known to be its own mirror image in the real axis."""
        return self.polynomial._native.is_real() and self.outline.is_symmetric


def received(pickled: bytes) -> Question:
    """The question on a worker, which reads a file for itself."""
    question: Question = pickle.loads(pickled)
    if fingerprint(question.polynomial) != question.fingerprint:
        raise InputError("a worker reads another polynomial than the client: its file differs")
    return question


def region_json(region: Region | None, digits: int, max_bits: int | None) -> Any:
    """The region as an answer names it. Raises what `roots` would for any bad argument."""
    place = None if region is None else _regions.native(region)
    answer = _native.roots(Polynomial({0: 1})._native, place, None, (digits, 1, None, max_bits))
    return json.loads(Roots(answer).to_json()).get("region")
