"""The functions of the package."""

from __future__ import annotations

import json
import os
import warnings
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any, TypeVar

from . import _native, _polynomial, _regions
from ._answer import Search
from ._audit import CheckReport, Verification
from ._balls import Ball, Root
from ._errors import IncompleteWarning, InputError
from ._factors import Factors
from ._numbers import Exact, Number, exact, library
from ._polynomial import Order, Source
from ._regions import Disc, Region
from ._roots import Count, Refinement, Roots

_Search = TypeVar("_Search", bound=Search)


def _told(answer: _Search) -> _Search:
    """Warns the caller of a public function if its search was stopped."""
    # The key is among the first few, and most answers need not be parsed to miss it.
    if answer._json.find('"stop"', 0, 100) >= 0:
        warnings.warn(f"incomplete answer: {answer.reason}", IncompleteWarning, stacklevel=3)
    return answer


def _contents(given: Any) -> bytes | None:
    """The bytes of text, of a file or of an earlier answer."""
    if isinstance(given, Roots):
        return given.to_json().encode()
    if isinstance(given, os.PathLike):
        return Path(given).read_bytes()
    if isinstance(given, str):
        return given.encode()
    return given if isinstance(given, bytes) else None


def _disc_entry(disc: Any) -> dict[str, Any]:
    if isinstance(disc, Ball):
        entry = {"re": str(disc.re), "im": str(disc.im), "radius": str(disc.radius)}
        return entry | {"count": disc.count} if isinstance(disc, Root) else entry
    if not isinstance(disc, Disc):
        *centre, radius = disc
        disc = Disc(centre[0] if len(centre) == 1 else centre, radius)
    (re, im), (radius, turned) = (
        _native.spell(_regions.centre(disc)),
        _native.spell(exact(disc.radius)),
    )
    if turned != "0":
        raise InputError("the radius of a disc must be real")
    return {"re": re, "im": im, "radius": radius}


def _candidate(value: Any) -> Exact:
    if isinstance(value, Ball):
        return [str(value.re), str(value.im)]
    if library(value) == "flint" and hasattr(value, "mid"):
        return exact(value.mid())
    return exact(value)


def roots(
    polynomial: Source,
    region: Region | None = None,
    *,
    digits: int = 16,
    cluster_radius: Number | None = None,
    order: Order | None = None,
    threads: int | None = None,
    timeout: float | None = None,
    max_bits: int | None = None,
) -> Roots:
    """All roots, or those of a region, in disjoint discs with radius <= 10^-digits * |centre|.

    `polynomial` and `order` are as for `Polynomial`. With `cluster_radius`, a disc of at most
    that radius may hold several distinct roots. A search that passes `timeout` seconds or needs
    more than `max_bits` returns what it has proved, with an `IncompleteWarning`.

    >>> [root.count for root in roots("(x - 1)^2 * (x + 2)")]
    [1, 2]
    >>> float(roots([1, 0, -2], order="descending")[1])
    1.4142135623730951
    """
    text = _native.roots(
        _polynomial.native(polynomial, order),
        None if region is None else _regions.native(region),
        None if cluster_radius is None else exact(cluster_radius),
        (digits, threads, timeout, max_bits),
    )
    return _told(Roots(text))


def roots_batch(
    polynomials: Iterable[Source],
    *,
    digits: int = 16,
    order: Order | None = None,
    threads: int | None = None,
    timeout: float | None = None,
    max_bits: int | None = None,
) -> list[Roots]:
    """`roots` of each polynomial, spread over the cores. Each has the time limit to itself.

    >>> [len(answer) for answer in roots_batch(["x^2 - 2", "x^3 - 2"])]
    [2, 3]
    """
    if isinstance(polynomials, str | bytes):
        raise TypeError("a batch is a list of polynomials, not one text")
    batch = [_polynomial.native(polynomial, order) for polynomial in polynomials]
    texts = _native.roots_batch(batch, (digits, threads, timeout, max_bits))
    return list(map(_told, map(Roots, texts)))


def count(
    polynomial: Source,
    region: Region,
    *,
    order: Order | None = None,
    threads: int | None = None,
    timeout: float | None = None,
    max_bits: int | None = None,
) -> Count:
    """How many roots lie inside a closed region, and how many exactly on its boundary.

    >>> count("(2z - 1)*(z^2 + 1)", Disc(0, 1))
    Count(inside=1, boundary=2, undecided=0, degree=3)
    """
    native, limits = _polynomial.native(polynomial, order), (16, threads, timeout, max_bits)
    return _told(Count(_native.count(native, _regions.native(region), limits)))


def refine(
    polynomial: Source,
    discs: Any,
    *,
    digits: int = 16,
    order: Order | None = None,
    threads: int | None = None,
    timeout: float | None = None,
    max_bits: int | None = None,
) -> Refinement:
    """Proves what each disc holds, and encloses those roots to `digits` digits.

    `discs` is an earlier answer; a `Root`, a `Disc` or a list of them; a list of pairs
    (centre, radius) or triples (re, im, radius); or the text or `Path` of a file of discs.
    A disc that holds no root is listed in `refuted`.

    >>> str(refine("x^2 - 2", [Disc(1.4, 0.1)], digits=30)[0].re)[:20]
    '1.414213562373095048'
    """
    text = _contents(discs)
    if text is None:
        entries = map(_disc_entry, [discs] if isinstance(discs, Ball | Disc) else discs)
        text = json.dumps(list(entries)).encode()
    native, limits = _polynomial.native(polynomial, order), (digits, threads, timeout, max_bits)
    return _told(Refinement(_native.refine(native, text, limits)))


def factor(
    polynomial: Source,
    regions: Region | Iterable[Region],
    *,
    digits: int = 16,
    cofactor: bool = False,
    order: Order | None = None,
    threads: int | None = None,
    timeout: float | None = None,
    max_bits: int | None = None,
) -> Factors:
    """For each region, the monic factor whose roots lie in it, with a disc on each coefficient.

    >>> factor("(x - 1/2)*(x - 3)", Disc(0, 1))[0].to_complex()
    [(-0.5+0j), (1+0j)]
    """
    places = list(map(_regions.native, regions if isinstance(regions, Iterable) else [regions]))
    native, limits = _polynomial.native(polynomial, order), (digits, threads, timeout, max_bits)
    return _told(Factors(_native.factor(native, places, cofactor, limits)))


def check(
    polynomial: Source,
    candidates: Any,
    region: Region | None = None,
    *,
    digits: int | None = None,
    tolerance: Number | None = None,
    order: Order | None = None,
    threads: int | None = None,
    timeout: float | None = None,
    max_bits: int | None = None,
) -> CheckReport:
    """Decides whether the candidates match the roots (of the region) one to one.

    A candidate may be off by 10^-digits relative, or by `tolerance` absolute; with neither,
    `digits` is 16. `candidates` is a list or array of numbers, or the text or `Path` of another
    solver's output.

    >>> check("x^2 - 2", [1.41421, -1.41421], digits=5).verdict
    'pass'
    """
    given: bytes | list[Exact] | None = _contents(candidates)
    if given is None:
        given = list(map(_candidate, _polynomial.listed(candidates, "candidates")))
    text = _native.check(
        _polynomial.native(polynomial, order),
        given,
        None if region is None else _regions.native(region),
        (digits is not None, None if tolerance is None else exact(tolerance)),
        (16 if digits is None else digits, threads, timeout, max_bits),
    )
    return _told(CheckReport(text))


def verify(
    polynomial: Source,
    answer: Roots | str | bytes | os.PathLike[str] | Mapping[str, Any],
    *,
    order: Order | None = None,
    threads: int | None = None,
    timeout: float | None = None,
    max_bits: int | None = None,
) -> Verification:
    """Proves a stored answer of `roots` or `refine` again, without the solver.

    `answer` is the answer itself, or its JSON as text, as a dict or at a `Path`.

    >>> verify("x^2 - 3", roots("x^2 - 2")).verdict
    'fail'
    """
    text = _contents(answer)
    native, limits = _polynomial.native(polynomial, order), (16, threads, timeout, max_bits)
    stored = json.dumps(answer).encode() if text is None else text
    return Verification(_native.verify(native, stored, limits))
