"""The rows of one tile. See `proofs/tiles.md`."""

from __future__ import annotations

from dataclasses import replace

from .._errors import InputError
from .._regions import Region
from . import _columns, _sides
from ._columns import Rows, Table
from ._question import TIMEOUT, Clock, Question
from ._sides import INSIDE, LOCATIONS, OUTSIDE, UNDECIDED
from ._tile import Listed, Tile, Unsettled

# The digits that are added, in turn, while a disc meets an edge of its tile.
_MORE_DIGITS = (0, 16, 64, 256)
# The same for a disc that meets the circle of the region.
_MORE_DIGITS_AT_CIRCLE = (0, 32)
# Up to this degree, one worker may solve a whole disc to place the roots that still meet it.
_MOST_FOR_WHOLE_DISC = 1 << 20


def _doubted(rows: Rows, reason: str) -> Rows:
    return rows if rows.stop else replace(rows, stop="undecidable", reason=reason)


def _own_rows(question: Question, tile: Tile, asked: Region, digits: int, clock: Clock) -> Rows:
    """The roots that `asked` shares with the tile, in discs that lie in the tile's interior."""
    for more in _MORE_DIGITS:
        rows = question.roots(asked, digits + more, clock.left)
        if rows.stop == "timeout":
            raise TimeoutError
        sides = _sides.of_tile(rows.table, tile)
        is_clear = not (sides == UNDECIDED).any()
        if is_clear or rows.stop == "max-bits":
            break
    rows = replace(rows, table=rows.table.filter(sides == INSIDE))
    return rows if is_clear else _doubted(rows, "a disc meets an edge, and may meet another disc")


def _all_rows(question: Question, tile: Tile, digits: int, clock: Clock) -> Rows:
    """The roots of the whole tile, checked against its count."""
    rows = _own_rows(question, tile, tile.box, digits, clock)
    rows = replace(rows, table=_columns.located(rows.table, ["inside"]))
    found = _columns.roots_placed(rows.table)
    if found > tile.count or found < tile.count and rows.stop is None:
        raise RuntimeError(
            f"{tile} has {tile.count} roots, and {found} are listed, which is a bug in encircle"
        )
    return rows


def _region_rows(question: Question, tile: Tile, clock: Clock) -> Rows:
    outline, digits = question.outline, question.digits
    if outline.region is None:
        rows = _all_rows(question, tile, digits, clock)
        return replace(rows, table=_columns.located(rows.table, [None]))
    if outline.holds(tile):
        return _all_rows(question, tile, digits, clock)
    if outline.circle is None:
        return _own_rows(question, tile, outline.piece(tile), digits, clock)
    for more in _MORE_DIGITS_AT_CIRCLE:
        rows = _all_rows(question, tile, digits + more, clock)
        sides = _sides.of_circle(rows.table, outline.circle)
        table = _columns.located(rows.table, LOCATIONS, sides).filter(sides != OUTSIDE)
        rows = replace(rows, table=table)
        if rows.stop or not (sides == UNDECIDED).any():
            return rows
    if question.polynomial.degree <= _MOST_FOR_WHOLE_DISC:
        return _own_rows(question, tile, outline.region, digits, clock)
    return _doubted(rows, "roots are on the boundary of the region, or too near it to tell")


def solve(question: Question, tile: Tile, seconds: float) -> tuple[Listed | Unsettled, Table]:
    """The roots that the tile stands for in the region."""
    try:
        rows = _region_rows(question, tile, Clock(seconds))
    except TimeoutError:
        return Unsettled(TIMEOUT), None
    except (InputError, MemoryError) as error:
        if isinstance(error, InputError) and error.kind != "limit":
            raise
        return Unsettled(f"in {tile}, {str(error) or 'the memory ran out'}"), None
    table = _columns.with_mirror_images(rows.table) if tile.is_mirrored else rows.table
    reason = rows.stop and f"in {tile}, {rows.reason}"
    return Listed(len(table), _columns.roots_placed(table), reason), table
