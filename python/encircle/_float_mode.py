"""Doubles that are read or made in Python, where a library may have changed the rounding mode."""

from __future__ import annotations

from collections.abc import Callable
from decimal import Decimal
from functools import partial
from typing import Any, TypeVar, cast

from . import _native

_Function = TypeVar("_Function", bound=Callable[..., Any])


def default_float_mode(function: _Function) -> _Function:
    """Has a plain function run with rounding to nearest and gradual underflow.

    It adds no frame to the stack, so warnings keep their level.
    """
    return cast(_Function, partial(_native.call_in_default_float_mode, function))


nearest_double: Callable[[str | Decimal], float] = default_float_mode(float)
