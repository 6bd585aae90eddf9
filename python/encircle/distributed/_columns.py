"""From the JSON of an answer to Arrow columns, with no Python object for a root."""

from __future__ import annotations

import json
from dataclasses import dataclass
from typing import Any, TypeAlias

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.json

from .._float_mode import default_float_mode

Table: TypeAlias = Any

_EXACT = pa.schema(
    [(name, pa.string()) for name in ("re", "im", "radius")]
    + [("count", pa.int64()), ("kind", pa.string()), ("real", pa.bool_())]
    + [("location", pa.string())]
)
_DOUBLES = ("re_double", "im_double", "radius_double")
SCHEMA = pa.schema([*_EXACT, *((name, pa.float64()) for name in _DOUBLES)])

# Arrow reads the text in blocks, each of which must hold a whole row.
_BLOCK_BYTES = 1 << 26


@dataclass(frozen=True)
class Rows:
    """An answer of `roots`. It is complete if it has no `stop`."""

    table: Table
    stop: str | None
    reason: str | None


def up(values: Any) -> Any:
    """At least the exact results of which these doubles are the roundings."""
    return np.nextafter(values, np.inf)


def down(values: Any) -> Any:
    """At most the exact results of which these doubles are the roundings."""
    return np.nextafter(values, -np.inf)


def read(text: str) -> Rows:
    """The answer has a line for its head, and then one for each root."""
    head, _, body = text.encode().partition(b'"roots": [')
    members = json.loads(head + b'"roots": []}')
    lines = body[: body.rindex(b"]")].replace(b"},\n", b"}\n")
    table = _with_doubles(_parsed(lines)) if lines.strip() else SCHEMA.empty_table()
    if members["complete"]:
        return Rows(table, None, None)
    return Rows(table, members["stop"], members["reason"])


def _parsed(lines: bytes) -> Table:
    reading = pyarrow.json.ReadOptions(use_threads=False, block_size=_BLOCK_BYTES)
    parsing = pyarrow.json.ParseOptions(explicit_schema=_EXACT, unexpected_field_behavior="ignore")
    return pyarrow.json.read_json(pa.BufferReader(lines), reading, parsing)


@default_float_mode
def _with_doubles(table: Table) -> Table:
    """Each part is within one spacing of its double, so the centre is within the sum of both."""
    re, im, radius = (pc.cast(table[name], pa.float64()).to_numpy() for name in _EXACT.names[:3])
    with np.errstate(all="ignore"):
        widened = up(up(radius) + up(np.spacing(np.abs(re)) + np.spacing(np.abs(im))))
    widened[np.isnan(widened)] = np.inf
    return pa.table([*table.columns, re, im, widened], schema=SCHEMA)


def _replaced(table: Table, name: str, column: Any) -> Table:
    return table.set_column(SCHEMA.get_field_index(name), SCHEMA.field(name), column)


def located(table: Table, names: list[str | None], choices: Any = None) -> Table:
    """With the location `names[k]` for each k of `choices`, or else the first for every row."""
    indices = np.zeros(len(table), np.int8) if choices is None else choices
    return _replaced(table, "location", pa.array(names, pa.string()).take(indices))


def with_mirror_images(table: Table) -> Table:
    """The rows, which lie above the real axis, and their conjugates."""
    below = _replaced(table, "im", pc.binary_join_element_wise("-", table["im"], ""))
    return pa.concat_tables([table, _replaced(below, "im_double", pc.negate(table["im_double"]))])


def roots_placed(table: Table) -> int:
    """The roots in all rows but those that may lie outside the region."""
    is_placed = pc.fill_null(pc.not_equal(table["location"], "undecided"), True)
    return int(pc.sum(table["count"].filter(is_placed), min_count=0).as_py())
