"""The functions of the subpackage."""

from __future__ import annotations

import math
import operator
import os
from contextlib import nullcontext
from pathlib import Path
from typing import Any

from dask.distributed import Client

from .. import _regions
from .._errors import InputError, warn_incomplete
from .._polynomial import Order, Polynomial, Source
from .._regions import Region
from ._answer import TiledRoots
from ._fingerprint import fingerprint
from ._folder import Folder, Subject
from ._ledger import Ledger
from ._outline import Outline
from ._question import Clock, Question, region_json
from ._schedule import Schedule

# The library lists no more roots at once.
_MOST_TILE_SIZE = 10_000_000


def _outline(subject: Subject) -> Outline:
    return Outline(subject.region and _regions.from_json(subject.region))


def _told(ledger: Ledger) -> TiledRoots:
    answer = TiledRoots(ledger)
    if not answer.complete:
        warn_incomplete(answer.reason)
    return answer


def _check(client: Any, tile_size: int, timeout: float | None) -> None:
    if not isinstance(client, Client):
        raise TypeError(f"the client must be a distributed.Client, not {type(client).__name__}")
    if client.asynchronous or client.status != "running":
        state = "asynchronous" if client.asynchronous else client.status
        raise InputError(f"the client must be running and synchronous, and it is {state}")
    if not hasattr(tile_size, "__index__"):
        raise TypeError(f"tile_size must be an int, not {type(tile_size).__name__}")
    if not 1 <= tile_size <= _MOST_TILE_SIZE:
        raise InputError(f"tile_size must be from 1 to {_MOST_TILE_SIZE}, not {tile_size}")
    if timeout is not None and not timeout >= 0:
        raise InputError("the timeout must be 0 or more seconds")


def roots(
    polynomial: Source,
    region: Region | None = None,
    *,
    client: Client,
    folder: str | os.PathLike[str] | None = None,
    digits: int = 16,
    tile_size: int = 200_000,
    order: Order | None = None,
    timeout: float | None = None,
    max_bits: int | None = None,
) -> TiledRoots:
    """All roots, or those of a region, as `encircle.roots` finds them, on the workers of `client`.

    The region is cut into tiles of at most `tile_size` roots, and each is a task of one thread.
    With a `folder` that all workers share, each tile is written there as a Parquet file, and the
    same call resumes a run that was stopped. Without one, the rows stay on the workers.

    A run that passes `timeout` seconds, or that cannot settle a tile, returns what it has proved,
    with an `IncompleteWarning`.
    """
    _check(client, tile_size, timeout)
    clock = Clock(math.inf if timeout is None else float(timeout))
    place = region_json(region, digits, max_bits)
    if isinstance(polynomial, os.PathLike):
        polynomial = Path(polynomial).absolute()
    if not isinstance(polynomial, Polynomial) or order is not None:
        polynomial = Polynomial(polynomial, order)
    subject = Subject(fingerprint(polynomial), polynomial.degree, place, operator.index(digits))
    outline, size = _outline(subject), operator.index(tile_size)
    question = Question(polynomial, subject.polynomial, outline, subject.digits, size, max_bits)
    with nullcontext() if folder is None else Folder.claim(folder, subject) as claimed:
        ledger = Ledger(subject, outline, claimed)
        if tiles := ledger.start(keeps_incomplete=False):
            Schedule(client, question, ledger, clock).run(tiles)
        if claimed is not None and not ledger.open:
            claimed.tidy({file for _, file in ledger.solved.values()})
    return _told(ledger)


def load(folder: str | os.PathLike[str]) -> TiledRoots:
    """The answer in the folder of a run, as far as that got. It needs no cluster.

    The counts of the tiles are added up again, and the rows are taken on trust.
    """
    opened = Folder.open(folder)
    ledger = Ledger(opened.subject, _outline(opened.subject), opened)
    ledger.start(keeps_incomplete=True)
    return _told(ledger)
