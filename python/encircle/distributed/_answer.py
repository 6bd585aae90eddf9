"""The answer of a run, whose rows stay in their files or on the workers."""

from __future__ import annotations

from pathlib import Path
from typing import Any

import dask
import dask.dataframe
import pandas
import pyarrow as pa
import pyarrow.parquet as pq

from .._answer import counted
from .._regions import Region
from ._columns import SCHEMA, Table
from ._ledger import Ledger
from ._tile import Listed

# These keep their type in a partition that has nulls.
_TYPES = {pa.string(): pandas.StringDtype("pyarrow"), pa.bool_(): pandas.BooleanDtype()}


def _frame(table: Table) -> Any:
    return table.to_pandas(types_mapper=_TYPES.get)


def _from_file(file: str, columns: list[str] | None = None) -> Any:
    try:
        with pq.ParquetFile(file, page_checksum_verification=True) as opened:
            return _frame(opened.read(columns))
    except (OSError, pa.ArrowException) as error:
        advice = "if it is damaged, delete it and resume the run"
        raise OSError(f"cannot read {file} ({error}): {advice}") from error


def _from_worker(solved: tuple[Any, Table], stated: Listed) -> Any:
    """Dask solves a tile again if its worker is lost, and the time limit may then pass."""
    if solved[0] != stated:
        raise RuntimeError(f"a tile was lost with its worker, and is not found again: {solved[0]}")
    return _frame(solved[1])


class TiledRoots:
    """Disjoint discs around roots, one in each row of a table that need not fit on one machine.

    `roots` and `load` make one.
    """

    def __init__(self, ledger: Ledger) -> None:
        self._subject, self._region = ledger.subject, ledger.outline.region
        self._found, self._undecided, self._reasons = ledger.balance()
        order = sorted(ledger.solved, key=lambda tile: (tile.re, tile.im))
        self._rows = [ledger.solved[tile] for tile in order]
        self._is_stored = ledger.folder is not None

    @property
    def degree(self) -> int:
        """The degree of the polynomial."""
        return self._subject.degree

    @property
    def region(self) -> Region | None:
        """The region that was asked about, if one was."""
        return self._region

    @property
    def digits(self) -> int:
        """The digits that were asked for: radius <= 10^-digits * |centre|."""
        return self._subject.digits

    @property
    def complete(self) -> bool:
        """Whether every root of the plane or region is proved to be in a disc with the digits."""
        return not self._reasons

    @property
    def reason(self) -> str | None:
        """Why it is not complete, in words."""
        if len(self._reasons) > 1:
            return f"{self._reasons[0]} (and {counted(len(self._reasons) - 1, 'more tile')})"
        return self._reasons[0] if self._reasons else None

    @property
    def found(self) -> int:
        """The roots in the rows that are proved to lie in the region, with multiplicity."""
        return self._found

    @property
    def undecided(self) -> int:
        """The region has at most this many roots besides those that are found."""
        return self._undecided

    @property
    def files(self) -> list[Path]:
        """The Parquet file of each solved tile. A run without a folder has none."""
        return [file for _, file in self._rows] if self._is_stored else []

    def to_dask(self) -> Any:
        """A Dask `DataFrame` with a row for each disc, and a partition for each solved tile."""
        empty = _frame(SCHEMA.empty_table())
        if not self._rows:
            return dask.dataframe.from_pandas(empty, npartitions=1)
        if self._is_stored:
            return dask.dataframe.from_map(_from_file, list(map(str, self.files)), meta=empty)
        parts = [dask.delayed(_from_worker)(future, listed) for listed, future in self._rows]
        return dask.dataframe.from_delayed(parts, meta=empty)

    def __repr__(self) -> str:
        share = "" if self.found == self.degree else f"{self.found} of "
        place = "" if self.region is None else " in the region"
        ending = ", proved complete" if self.complete else f"; incomplete: {self.reason}"
        tiles = counted(len(self._rows), "tile")
        return f"{share}{counted(self.degree, 'root')}{place}, from {tiles}{ending}"
