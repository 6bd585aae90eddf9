"""The account of every root of the first tile, from which completeness follows.

Each is in just one tile that misses the region, is solved, or is open. See `proofs/tiles.md`.
"""

from __future__ import annotations

from typing import Any

from ._folder import Folder, Subject
from ._outline import Outline
from ._tile import Listed, Tile


class Ledger:
    """`open` has the tiles with no rows yet, each with the reason if work on it has ended.

    None stands for the whole plane, whose only part is the first tile. `solved` has what the rows
    of the others hold, and their path or future. `outside` counts the roots of the rest.
    """

    def __init__(self, subject: Subject, outline: Outline, folder: Folder | None) -> None:
        self.subject, self.outline, self.folder = subject, outline, folder
        self.open: dict[Tile | None, str | None] = {}
        self.solved: dict[Tile, tuple[Listed, Any]] = {}
        self.total, self.outside = subject.degree, 0

    def start(self, keeps_incomplete: bool) -> list[Tile | None]:
        """Takes in what the folder has, and returns the tiles that are left."""
        return self._enter([None], keeps_incomplete)

    def cut(self, tile: Tile | None, parts: list[Tile]) -> list[Tile | None]:
        """Replaces an open tile by its parts, and returns those that need work."""
        if self.folder is not None:
            self.folder.store_parts(tile, parts)
        del self.open[tile]
        return self._enter(self._replaced(tile, parts), False)

    def solve(self, tile: Tile, listed: Listed, rows: Any) -> None:
        del self.open[tile]
        self.solved[tile] = listed, rows

    def _replaced(self, tile: Tile | None, parts: list[Tile]) -> list[Tile | None]:
        if tile is None:
            self.total = parts[0].total
        return list(parts)

    def _enter(self, tiles: list[Tile | None], keeps_incomplete: bool) -> list[Tile | None]:
        folder, fresh = self.folder, []
        while tiles:
            tile = tiles.pop()
            if tile is not None and (tile.count == 0 or self.outline.misses(tile)):
                self.outside += tile.total
            elif folder and (parts := folder.parts(tile)) is not None:
                tiles += self._replaced(tile, parts)
            elif (
                folder
                and tile
                and (listed := folder.listed(tile))
                and (keeps_incomplete or listed.reason is None)
            ):
                self.solved[tile] = listed, folder.file(tile)
            else:
                self.open[tile] = None
                fresh.append(tile)
        return fresh

    def balance(self) -> tuple[int, int, list[str]]:
        """The roots that are found, the most that the region has besides, and the reasons."""
        waiting = sum(self.total if tile is None else tile.total for tile in self.open)
        if self.outside + waiting + sum(tile.total for tile in self.solved) != self.total:
            raise RuntimeError("the counts of the tiles do not add up, which is a bug in encircle")
        short = [(tile, listed) for tile, (listed, _) in self.solved.items() if listed.reason]
        reasons = [reason or "the run has not finished" for reason in self.open.values()]
        return (
            sum(listed.found for listed, _ in self.solved.values()),
            waiting + sum(tile.total - listed.found for tile, listed in short),
            sorted(reasons) + sorted(str(listed.reason) for _, listed in short),
        )
