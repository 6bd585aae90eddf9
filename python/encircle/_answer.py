"""What all answers share: each is a view of the JSON that the command prints."""

from __future__ import annotations

import html
import json
from collections.abc import Callable, Iterator, Sequence
from functools import cached_property
from typing import Any, Literal, TypeVar, overload

from . import _regions
from ._errors import InputError

_FORMAT = 1

# A longer table is shown by its two ends.
_MOST_ROWS = 40

UNREAD = "the time limit passed before the input was read"

_Self = TypeVar("_Self", bound="Answer")
_Item = TypeVar("_Item")


class Answer:
    """An answer. It pickles as its JSON, which later releases can read."""

    def __init__(self, text: str) -> None:
        self._json = text

    @classmethod
    def from_json(cls: type[_Self], text: str | bytes) -> _Self:
        """Loads a stored answer, on trust. `encircle.verify` proves stored roots again."""
        answer = cls(text.decode("utf-8-sig") if isinstance(text, bytes) else text)
        if not isinstance(answer._data, dict) or answer._data.get("format") != _FORMAT:
            raise InputError(f"this release reads only answers of format {_FORMAT}")
        return answer

    def to_json(self) -> str:
        """The answer as the command prints it with `--format json`."""
        return self._json

    @cached_property
    def _data(self) -> Any:
        return json.loads(self._json)

    def _summary(self) -> str:
        raise NotImplementedError

    def _heading(self) -> str:
        """The summary, unless the answer was stopped before it had a polynomial."""
        is_unread = self._data.get("degree", 0) is None
        return f"incomplete: {self._data['reason']}" if is_unread else self._summary()

    def _table(self) -> tuple[list[str], int, Callable[[int], list[str]]]:
        """The headings, the number of rows, and the cells of each row."""
        return [], 0, lambda _: []

    def _rows(self) -> list[list[str]]:
        headings, count, cells = self._table()
        if count <= _MOST_ROWS:
            return [cells(index) for index in range(count)]
        head, tail = range(_MOST_ROWS // 2), range(count - _MOST_ROWS // 2, count)
        return [*map(cells, head), ["..."] + [""] * (len(headings) - 1), *map(cells, tail)]

    def __repr__(self) -> str:
        rows = [
            [c if i or c[:1] == "-" else " " + c for i, c in enumerate(r)] for r in self._rows()
        ]
        widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
        lines = ("  ".join(map(str.ljust, row, widths)).rstrip() for row in rows)
        return "\n".join([self._heading(), *lines])

    def _repr_html_(self) -> str:
        def line(tag: str, cells: list[str]) -> str:
            start = f'<{tag} style="text-align:left">'
            return f"<tr>{''.join(f'{start}{html.escape(cell)}</{tag}>' for cell in cells)}</tr>"

        summary, rows = f"<p>{html.escape(self._heading())}</p>", self._rows()
        if not rows:
            return summary
        head, body = line("th", self._table()[0]), "".join(line("td", row) for row in rows)
        return f"{summary}<table><thead>{head}</thead><tbody>{body}</tbody></table>"

    def __eq__(self, other: object) -> bool:
        # An older answer lacks these members.
        absent: dict[str, Any] = {"cluster_radius": None, "unchecked": []}
        return isinstance(other, type(self)) and absent | self._data == absent | other._data

    def __hash__(self) -> int:
        return hash(self._heading())

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self).from_json, (self._json,)


class Search(Answer):
    """The answer of a search, which may have been stopped."""

    @property
    def degree(self) -> int:
        """The degree of the polynomial. Raises `TimeoutError` if that was not read in time."""
        if self._data["degree"] is None:
            raise TimeoutError(UNREAD)
        return int(self._data["degree"])

    @property
    def complete(self) -> bool:
        """Whether the answer is whole. What an incomplete one states is proved all the same."""
        return bool(self._data["complete"])

    @property
    def stop(self) -> Literal["timeout", "cancelled", "max-bits", "undecidable"] | None:
        """What stopped the search, if anything did."""
        return self._data.get("stop")  # type: ignore[no-any-return]

    @property
    def reason(self) -> str | None:
        """Why the search stopped, in words."""
        return self._data.get("reason")  # type: ignore[no-any-return]

    @property
    def region(self) -> _regions.Region | None:
        """The region that was asked about, if one was."""
        return _regions.from_json(self._data["region"]) if "region" in self._data else None

    def _is_stopped(self) -> bool:
        # The key is among the first few, and most answers need not be parsed to miss it.
        return self._json.find('"stop"', 0, 100) >= 0

    def _ending(self, otherwise: str) -> str:
        return f"; incomplete: {self.reason}" if self.stop else otherwise


class Listing(Sequence[_Item]):
    """A sequence whose items are made when they are first wanted."""

    def _make(self) -> list[_Item]:
        raise NotImplementedError

    @cached_property
    def _items(self) -> list[_Item]:
        return self._make()

    def __len__(self) -> int:
        return len(self._items)

    def __iter__(self) -> Iterator[_Item]:
        return iter(self._items)

    @overload
    def __getitem__(self, index: int) -> _Item: ...
    @overload
    def __getitem__(self, index: slice) -> list[_Item]: ...
    def __getitem__(self, index: int | slice) -> _Item | list[_Item]:
        return self._items[index]


def counted(count: int, noun: str) -> str:
    """ "1 root", "2 roots"."""
    return f"{count} {noun}{'' if count == 1 else 's'}"
