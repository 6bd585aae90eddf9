"""Hands the open tiles of a ledger to a cluster, until none is left that it can work on."""

from __future__ import annotations

import operator
import pickle
import queue
import uuid
from collections.abc import Callable
from contextlib import suppress
from typing import Any

from dask.distributed import KilledWorker

from . import _cutting, _solving
from ._folder import Folder
from ._ledger import Ledger
from ._question import TIMEOUT, Clock, Question, received
from ._tile import Listed, Tile, Unsettled

# The clock and the cluster are looked at after this many seconds without a result.
_POLL = 0.5
# A run ends when its cluster has had no worker for this many seconds.
_DESERTED = 300.0
# Cuts come before all solving, so that the largest tiles are known, and can be solved first.
_CUTS_FIRST = 1 << 62


def _solve_and_store(
    question: Question, tile: Tile, seconds: float, folder: Folder
) -> Listed | Unsettled:
    folder.require_shared()
    # A worker may be lost after it has written a tile, and before it has said so.
    if (stored := folder.listed(tile)) is not None and stored.reason is None:
        return stored
    outcome, table = _solving.solve(question, tile, seconds)
    if isinstance(outcome, Listed):
        folder.store_rows(tile, outcome, table)
    return outcome


class Schedule:
    """A task depends on nothing but the question, so Dask repeats only those of a lost worker."""

    def __init__(self, client: Any, question: Question, ledger: Ledger, clock: Clock) -> None:
        self._client, self._ledger, self._clock = client, ledger, clock
        self._tile_size = question.tile_size
        self._question = self._submit("read", 0, received, pickle.dumps(question))
        self._ended: queue.SimpleQueue[Any] = queue.SimpleQueue()
        # For the future of each outcome: its tile, and the path or the future of its rows.
        self._running: dict[Any, tuple[Tile | None, Any]] = {}

    def run(self, tiles: list[Tile | None]) -> None:
        try:
            self._start(tiles)
            stop = self._wait()
            for tile, _ in self._running.values():
                self._ledger.open[tile] = stop
        finally:
            if self._running and self._client.status == "running":
                self._client.cancel(list(self._running))

    def _submit(self, name: str, priority: int, job: Callable[..., Any], *arguments: Any) -> Any:
        key = f"encircle-{name}-{uuid.uuid4().hex}"
        return self._client.submit(job, *arguments, key=key, priority=priority)

    def _start(self, tiles: list[Tile | None]) -> None:
        for tile in sorted(tiles, key=lambda tile: -tile.count if tile else 0):
            future, rows = self._task(tile)
            self._running[future] = tile, rows
            future.add_done_callback(self._ended.put)

    def _task(self, tile: Tile | None) -> tuple[Any, Any]:
        question, seconds, folder = self._question, self._clock.left, self._ledger.folder
        if tile is None:
            return self._submit("cover", _CUTS_FIRST, _cutting.cover, question, seconds), None
        arguments = question, tile, seconds
        if tile.count > self._tile_size and not tile.is_final:
            return self._submit("cut", _CUTS_FIRST, _cutting.split, *arguments), None
        if folder is not None:
            future = self._submit("solve", tile.count, _solve_and_store, *arguments, folder)
            return future, folder.file(tile)
        rows = self._submit("solve", tile.count, _solving.solve, *arguments)
        return self._submit("report", _CUTS_FIRST, operator.getitem, rows, 0), rows

    def _wait(self) -> str | None:
        """Takes in the outcomes as they come. Returns the reason if it stops before the last."""
        alone = Clock(_DESERTED)
        while self._running:
            if not self._clock.left:
                return TIMEOUT
            with suppress(queue.Empty):
                self._receive(self._ended.get(timeout=min(_POLL, self._clock.left)))
                continue
            if self._client.status in ("closing", "closed"):
                raise RuntimeError("the client was closed before the run had finished")
            if self._client.nthreads():
                alone = Clock(_DESERTED)
            elif not alone.left:
                return f"the cluster had no worker for {_DESERTED:g} seconds"
        return None

    def _receive(self, future: Any) -> None:
        tile, rows = self._running[future]
        if not future.done():  # Its worker was lost with the result.
            future.add_done_callback(self._ended.put)
            return
        try:
            outcome = future.result()
        except KilledWorker:
            outcome = Unsettled(f"every worker that took {tile or 'the first count'} was lost")
        del self._running[future]
        if isinstance(outcome, Unsettled):
            self._ledger.open[tile] = outcome.reason
        elif tile is not None and isinstance(outcome, Listed):
            self._ledger.solve(tile, outcome, rows)
        else:
            self._start(self._ledger.cut(tile, [outcome] if tile is None else outcome))
