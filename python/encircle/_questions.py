"""The functions of the package."""

from __future__ import annotations

import json
import os
import warnings
from collections.abc import Iterable, Mapping
from typing import Any, TypeVar

from . import _containers, _discs, _evaluation, _native, _polynomial, _regions
from ._answer import UNREAD, Answer, Search
from ._audit import CheckReport, Verification
from ._balls import Ball
from ._candidates import Candidates
from ._errors import IncompleteWarning, InputError, warn_incomplete
from ._factors import Factors
from ._kinds import is_a
from ._messages import each, warn
from ._numbers import Number, exact
from ._polynomial import Order, Source
from ._regions import Region
from ._roots import Count, Refinement, Roots

_Answer = TypeVar("_Answer", bound=Answer)
_Search = TypeVar("_Search", bound=Search)


def _told(answer: _Search) -> _Search:
    """Warns the caller of a public function if its search was stopped."""
    if answer._is_stopped():
        warn_incomplete(answer.reason)
    return answer


def _unread(kind: type[_Answer], **members: Any) -> _Answer:
    """What the command prints if the time limit passes before the polynomial is read."""
    head = {"format": 1, "degree": None, "complete": False, "stop": "timeout"}
    return kind(json.dumps(head | {"reason": UNREAD} | members))


def _stored(given: Any) -> bytes | None:
    """The bytes of text, of a file, or of an earlier answer as an object or as a dict."""
    if isinstance(given, list) or _containers.is_plain_array(given):
        return None
    if isinstance(given, Roots):
        return given.to_json().encode()
    if isinstance(given, Mapping) and "roots" in given:
        return json.dumps(dict(given)).encode()
    return _containers.contents(given)


def roots(
    polynomial: Source,
    region: Region | None = None,
    *,
    digits: int = 16,
    cluster_radius: Number | None = None,
    certificate: str | os.PathLike[str] | None = None,
    order: Order | None = None,
    threads: int | None = None,
    timeout: float | None = None,
    max_bits: int | None = None,
) -> Roots:
    """All roots, or those of a region, in disjoint discs with radius <= 10^-digits * |centre|.

    `polynomial` and `order` are as for `Polynomial`. With `cluster_radius`, a disc of at most
    that radius may hold several distinct roots. A search that passes `timeout` seconds or needs
    more than `max_bits` returns what it has proved, with an `IncompleteWarning`.

    `certificate` names a `.v` file, in which the answer is written as a theorem for Coq to check.
    It needs exact coefficients and no region. A search that is stopped writes none, and warns.

    >>> [root.count for root in roots("(x - 1)^2 * (x + 2)")]
    [1, 2]
    >>> float(roots([1, 0, -2], order="descending")[1])
    1.4142135623730951
    """
    file = None if certificate is None else _native.CertificateFile(certificate)
    if file is not None and region is not None:
        raise InputError("a certificate is about all the roots, so it takes no region")
    native = _polynomial.within(timeout, polynomial, order, region is None)
    if native is None:
        return _told(_unread(Roots, cluster_radius=None, roots=[]))
    place = None if region is None else _regions.native(region)
    radius = None if cluster_radius is None else exact(cluster_radius)
    limits = (digits, threads, timeout, max_bits)
    if file is None:
        return _told(Roots(_native.roots(native, place, radius, limits)))
    text, stop = file.roots(native, radius, limits)
    if stop is not None:
        warnings.warn(f"no certificate was written: {stop}", IncompleteWarning, stacklevel=2)
    return _told(Roots(text))


def roots_batch(
    polynomials: Iterable[Source],
    region: Region | None = None,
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
    >>> [len(answer) for answer in roots_batch(["x^2 - 2", "x^3 - 2"], RealLine())]
    [2, 1]
    """
    if _containers.is_set(polynomials):
        warn("a set has no order, so the answers have none: pass the polynomials in a list")
    sources = _containers.items(polynomials, "polynomials of a batch")
    place = None if region is None else _regions.native(region)
    batch = each(
        lambda one: _polynomial.within(timeout, one, order, region is None), sources, "polynomial"
    )
    read = [native for native in batch if native is not None]
    answers = map(Roots, _native.roots_batch(read, place, (digits, threads, timeout, max_bits)))
    unread = _unread(Roots, cluster_radius=None, roots=[])
    return list(map(_told, [unread if native is None else next(answers) for native in batch]))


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
    native = _polynomial.within(timeout, polynomial, order)
    if native is None:
        return _told(_unread(Count, inside=0, boundary=0, undecided=None))
    limits = (16, threads, timeout, max_bits)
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
    text = _stored(discs)
    if text is None:
        text = _discs.to_json(discs)
    native = _polynomial.within(timeout, polynomial, order)
    if native is None:
        return _told(_unread(Refinement, cluster_radius=None, roots=[], counts=[], refuted=[]))
    limits = (digits, threads, timeout, max_bits)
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
    if _containers.is_collection(regions) and not is_a(regions, "sympy.Set"):
        places = each(_regions.native, _containers.items(regions, "regions"), "region")
    else:
        places = [_regions.native(regions)]  # type: ignore[arg-type]
    native = _polynomial.within(timeout, polynomial, order)
    if native is None:
        return _told(_unread(Factors, factors=[]))
    limits = (digits, threads, timeout, max_bits)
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
    `digits` is 16. `candidates` is a list or array of numbers, constants or balls; a dict from
    these to their multiplicities; or the text or `Path` of another solver's output.

    >>> check("x^2 - 2", [1.41421, -1.41421], digits=5).verdict
    'pass'
    """
    stored = _stored(candidates)
    given = Candidates(candidates if stored is None else [], digits, tolerance)
    native = _polynomial.within(timeout, polynomial, order, region is None)
    if native is None:
        return _told(_unread(CheckReport, verdict="undecided", candidates=[], missing=[]))
    text = _native.check(
        native,
        given.values if stored is None else stored,
        None if region is None else _regions.native(region),
        (digits is not None, None if tolerance is None else exact(tolerance)),
        (16 if digits is None else digits, threads, timeout, max_bits),
    )
    report = CheckReport(text)
    given.warn_of_doubts(report)
    return _told(report)


def verify(
    polynomial: Source,
    answer: Roots | str | bytes | os.PathLike[str] | Mapping[str, Any],
    *,
    order: Order | None = None,
    threads: int | None = None,
    timeout: float | None = None,
    max_bits: int | None = None,
) -> Verification:
    """Proves a stored answer of `roots` or `refine` again, trusting nothing in it.

    `answer` is the answer itself, or its JSON as text, as a dict or at a `Path`.

    >>> verify("x^2 - 3", roots("x^2 - 2")).verdict
    'fail'
    """
    text = _stored(answer.to_json() if isinstance(answer, Answer) else answer)
    native = _polynomial.within(timeout, polynomial, order)
    if native is None:
        return _unread(Verification, verdict="undecided", disc=None, unchecked=[])
    limits = (16, threads, timeout, max_bits)
    stored = json.dumps(answer).encode() if text is None else text
    return Verification(_native.verify(native, stored, limits))


def evaluate(
    polynomial: Source, point: Any, *, digits: int | None = None, order: Order | None = None
) -> Ball:
    """A ball that holds the value of the polynomial at every member of `point`.

    `point` is an exact number, a `Root` or `Ball`, a `Disc`, or a ball of python-flint. `digits` is
    the working precision: by default 30, or enough for all the digits of a ball. The radius shows
    how many survive cancellation. If 0 is not in the result, the value is proved not to be 0.

    >>> value = evaluate("x^4 - 3", roots("x^2 - 2")[1])
    >>> 1 in value, 0 in value
    (True, False)
    """
    return _evaluation.value(_polynomial.native(polynomial, order), point, digits)
