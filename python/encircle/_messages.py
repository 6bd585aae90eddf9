"""Gives warnings and errors about input their place."""

from __future__ import annotations

import inspect
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager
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


@contextmanager
def own_text() -> Iterator[None]:
    """For reading text that the caller never saw, so that a place in it would tell them nothing."""
    try:
        yield
    except InputError as error:
        cause = str(error).partition("\n")[0]
        raise InputError(cause.partition(": ")[2] if error.line else cause, error.kind) from None


def each(read: Callable[[Any], _Value], items: list[Any], noun: str) -> list[_Value]:
    """What `read` makes of each item. An error names the index of its item."""
    values: list[_Value] = []
    try:
        for item in items:
            values.append(read(item))
    except (InputError, TypeError) as error:
        raise placed(error, f"the {noun} at index {len(values)}") from None
    return values
