"""The files of a run. Each appears whole or not at all, and says which question it is about.

run.json              the format and the question
plan/cover.json       the first tile
plan/NAME.json        the parts of the tile of that name
roots/NAME.parquet    its rows, with what they hold in the footer
"""

from __future__ import annotations

import json
import os
import re
import sys
import uuid
from collections.abc import Callable, Collection, Iterator
from contextlib import contextmanager, suppress
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import IO, Any

import pyarrow as pa
import pyarrow.parquet as pq

from .._errors import InputError
from ._columns import Table
from ._tile import Listed, Tile

FORMAT = 1

_FOOTER_KEY = b"encircle"
_PARTIAL = re.compile(r"\.[0-9a-f]{32}\.partial")
_ROWS = re.compile(r"[0-9a-f]{32}\.parquet")
_DAMAGE = (ValueError, KeyError, TypeError)


def _write(path: Path, fill: Callable[[IO[bytes]], object]) -> None:
    partial = path.with_name(f".{uuid.uuid4().hex}.partial")
    try:
        with partial.open("xb") as file:
            fill(file)
            file.flush()
            os.fsync(file.fileno())
        partial.replace(path)
    finally:
        partial.unlink(missing_ok=True)


def _write_json(path: Path, value: Any) -> None:
    _write(path, lambda file: file.write(json.dumps(value).encode() + b"\n"))


@contextmanager
def _locked(path: Path) -> Iterator[None]:
    """Keeps other runs out, where the file system can. The lock ends with its process."""
    if sys.platform == "win32":
        yield
        return
    import fcntl

    handle = os.open(path, os.O_RDONLY)
    try:
        with suppress(OSError):
            try:
                fcntl.flock(handle, fcntl.LOCK_EX | fcntl.LOCK_NB)
            except BlockingIOError:
                raise InputError(f"another run is writing to {path}") from None
        yield
    finally:
        with suppress(OSError):
            fcntl.flock(handle, fcntl.LOCK_UN)
        os.close(handle)


def _absolute(given: str | os.PathLike[str]) -> Path:
    if "://" in os.fspath(given):
        raise InputError(f"the folder must be a path that all workers share, not the URL {given}")
    return Path(given).absolute()


@dataclass(frozen=True)
class Subject:
    """The question that a folder answers. `polynomial` is a fingerprint, and `region` is JSON."""

    polynomial: str
    degree: int
    region: Any
    digits: int


@dataclass(frozen=True)
class Folder:
    path: Path
    subject: Subject

    @staticmethod
    def open(given: str | os.PathLike[str]) -> Folder:
        path = _absolute(given)
        file = path / "run.json"
        text = file.read_bytes()
        try:
            stored = json.loads(text)
            if (version := stored["format"]) == FORMAT:
                return Folder(path, Subject(**stored["subject"]))
        except _DAMAGE:
            raise InputError(f"{file} is damaged, or was not written by encircle") from None
        raise InputError(f"{file} has the format {version!r}, and this release reads {FORMAT}")

    @staticmethod
    @contextmanager
    def claim(given: str | os.PathLike[str], subject: Subject) -> Iterator[Folder]:
        """A folder that is new, empty, or about this subject."""
        folder = Folder(_absolute(given), subject)
        path = folder.path
        path.mkdir(parents=True, exist_ok=True)
        with _locked(path):
            if (path / "run.json").exists():
                folder._require(asdict(Folder.open(path).subject), path)
            elif all(map(_PARTIAL.fullmatch, os.listdir(path))):
                _write_json(path / "run.json", folder._stamped({}))
            else:
                raise InputError(f"{path} has files but no run.json: name a new or empty folder")
            for name in ("plan", "roots"):
                (path / name).mkdir(exist_ok=True)
            yield folder

    def _stamped(self, members: dict[str, Any]) -> dict[str, Any]:
        return {"format": FORMAT, "subject": asdict(self.subject)} | members

    def _require(self, stored: Any, place: Path) -> None:
        for key, own in asdict(self.subject).items():
            if stored[key] != own:
                detail = f"has the {key} {json.dumps(stored[key])}, not {json.dumps(own)}"
                if key == "polynomial":
                    detail = "is about another polynomial, or one that was written another way"
                raise InputError(f"{place} {detail}: each question needs its own folder")

    def _member(self, file: Path, read: Callable[[], bytes], convert: Callable[[Any], Any]) -> Any:
        """What a file says, or None if it is missing or damaged. A foreign one is refused."""
        try:
            stored = json.loads(read())
            subject = asdict(Subject(**stored["subject"]))
            value = convert(stored)
        except (FileNotFoundError, *_DAMAGE):
            return None
        self._require(subject, file)
        return value

    def _plan(self, tile: Tile | None) -> Path:
        return self.path / "plan" / f"{'cover' if tile is None else tile.name}.json"

    def parts(self, tile: Tile | None) -> list[Tile] | None:
        """The tiles that a tile was cut into. The only part of None is the first tile."""

        def checked(stored: Any) -> list[Tile] | None:
            parts = list(map(Tile.from_json, stored["parts"]))
            if tile is None:
                return parts if stored["tile"] is None and len(parts) == 1 else None
            is_whole = sum(part.total for part in parts) == tile.total and tile not in parts
            return parts if stored["tile"] == tile.to_json() and is_whole else None

        file = self._plan(tile)
        parts: list[Tile] | None = self._member(file, file.read_bytes, checked)
        return parts

    def store_parts(self, tile: Tile | None, parts: list[Tile]) -> None:
        members = {"tile": tile and tile.to_json(), "parts": [part.to_json() for part in parts]}
        _write_json(self._plan(tile), self._stamped(members))

    def file(self, tile: Tile) -> Path:
        return self.path / "roots" / f"{tile.name}.parquet"

    def listed(self, tile: Tile) -> Listed | None:
        """What the file of a tile holds. Its footer is its end, so a truncated one has none."""

        def footer() -> bytes:
            try:
                return bytes(pq.read_metadata(self.file(tile)).metadata[_FOOTER_KEY])
            except (OSError, pa.ArrowException) as error:
                # Arrow's own complaints have no error number, and the system's must be heard.
                if getattr(error, "errno", None):
                    raise
                return b""

        def checked(stored: Any) -> Listed | None:
            return Listed(**stored["listed"]) if stored["tile"] == tile.to_json() else None

        listed: Listed | None = self._member(self.file(tile), footer, checked)
        return listed

    def require_shared(self) -> None:
        """Fails on a worker that does not see this folder."""
        if not (self.path / "run.json").exists():
            raise InputError(f"a worker does not see {self.path}: all must share the folder")
        self._require(asdict(Folder.open(self.path).subject), self.path)

    def store_rows(self, tile: Tile, listed: Listed, table: Table) -> None:
        footer = json.dumps(self._stamped({"tile": tile.to_json(), "listed": asdict(listed)}))
        stamped = table.replace_schema_metadata({_FOOTER_KEY: footer})
        options = {"use_dictionary": ["count", "kind", "location"], "write_page_checksum": True}
        _write(self.file(tile), lambda file: pq.write_table(stamped, file, **options))

    def tidy(self, kept: Collection[Path]) -> None:
        """Removes what lost workers left, and rows of tiles that have since been cut otherwise."""
        for file in [*(self.path / "roots").iterdir(), *(self.path / "plan").iterdir()]:
            if _PARTIAL.fullmatch(file.name) or _ROWS.fullmatch(file.name) and file not in kept:
                file.unlink(missing_ok=True)
