"""Tells the types of other libraries by name, so that none of them is imported."""

from __future__ import annotations

from functools import lru_cache


def _package(kind: type) -> str:
    return (kind.__module__ or "").partition(".")[0]


@lru_cache(maxsize=256)
def _lineage(kind: type) -> frozenset[str]:
    packages = {_package(base) for base in kind.__mro__}
    return frozenset(packages | {f"{_package(base)}.{base.__name__}" for base in kind.__mro__})


def is_a(value: object, *names: str) -> bool:
    """Whether the type of `value` is, or derives from, one of these.

    A name is a package and a class, as in "numpy.poly1d", or a package for any of its classes.
    """
    kind: type = type(value)
    return not _lineage(kind).isdisjoint(names)
