"""The time limit of the question whose input is being read."""

from __future__ import annotations

import math
import numbers
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from decimal import Decimal

# Reading gets more than the limit, so that a short one still leaves an answer with a degree
# unless the text asks for long work.
_timeout: ContextVar[float] = ContextVar("timeout", default=math.inf)
_GRACE_SECONDS = 0.5
_GRACE_PER_BYTE = 1e-6


def seconds_to_read(size: int) -> float:
    """For a text of this many bytes."""
    return _timeout.get() + _GRACE_SECONDS + _GRACE_PER_BYTE * size


def is_limit(timeout: object) -> bool:
    """Whether `timeout` is a number of seconds. The search refuses one that is bad."""
    return isinstance(timeout, (numbers.Real, Decimal)) and float(timeout) >= 0


@contextmanager
def limited(timeout: float | None) -> Iterator[None]:
    """What is read meanwhile raises `TimeoutError` past this limit."""
    token = _timeout.set(float(timeout or 0) if is_limit(timeout) else math.inf)
    try:
        yield
    finally:
        _timeout.reset(token)
