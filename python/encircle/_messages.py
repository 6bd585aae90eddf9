"""Gives warnings and errors about input their place."""

from __future__ import annotations

import inspect
import warnings
from collections.abc import Callable
from typing import Any, TypeVar

from ._errors import InputError, InputWarning

_Value = TypeVar("_Value")


def warn(message: str) -> None:
    """Issues an `InputWarning` from the first frame outside this package."""
    level, frame = 1, inspect.currentframe()
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        level, frame = level + 1, frame.f_back
    warnings.warn(message, InputWarning, stacklevel=level)


def placed(error: InputError | TypeError, place: str) -> InputError | TypeError:
    """The same error, with the item at fault before its message."""
    if isinstance(error, InputError):
        return InputError(f"{place}: {error}", error.kind, error.line, error.column)
    return TypeError(f"{place}: {error}")


def each(read: Callable[[Any], _Value], items: list[Any], noun: str) -> list[_Value]:
    """What `read` makes of each item. An error names the index of its item."""
    values: list[_Value] = []
    try:
        for item in items:
            values.append(read(item))
    except (InputError, TypeError) as error:
        raise placed(error, f"the {noun} at index {len(values)}") from None
    return values
