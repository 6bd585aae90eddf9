"""The answers of `check` and `verify`. Each is true only if its verdict is "pass"."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property
from typing import Any, Literal, TypeAlias

from . import _balls
from ._answer import Answer, Search, counted
from ._balls import Ball, Root

Verdict: TypeAlias = Literal["pass", "fail", "undecided"]


@dataclass(frozen=True)
class Candidate:
    """One candidate, with the root that it matches, approximates or is nearest to.

    `re` and `im` are None if it is not finite. `error` is a proved lower and upper bound on its
    distance from `root`, and `digits` the number of its correct digits, or None if it is exact.
    """

    re: Decimal | None
    im: Decimal | None
    status: Literal[
        "matched", "inaccurate", "repeated", "invented", "outside", "non-finite", "undecided"
    ]
    root: Root | None
    error: tuple[Decimal, Decimal] | None
    digits: int | None


@dataclass(frozen=True)
class MissingRoot:
    """A root of which `unmatched` copies have no match, though `inaccurate` have a rough one."""

    root: Root
    unmatched: int
    inaccurate: int


def _candidate(entry: dict[str, Any]) -> Candidate:
    re, im = (None if entry[part] is None else Decimal(entry[part]) for part in ("re", "im"))
    root = entry["root"] and _balls.root(entry["root"])
    error = entry["error"] and (Decimal(entry["error"]["lower"]), Decimal(entry["error"]["upper"]))
    return Candidate(re, im, entry["status"], root, error, entry["digits"])


class CheckReport(Search):
    """Whether the candidates can be matched one to one with the roots, and what became of each."""

    @property
    def verdict(self) -> Verdict:
        """Both "pass" and "fail" are proved."""
        return self._data["verdict"]  # type: ignore[no-any-return]

    @cached_property
    def candidates(self) -> tuple[Candidate, ...]:
        """The candidates, in the order given."""
        return tuple(map(_candidate, self._data["candidates"]))

    @cached_property
    def missing(self) -> tuple[MissingRoot, ...]:
        """The roots that are left without a match."""
        entries = self._data["missing"]
        return tuple(MissingRoot(_balls.root(e), e["unmatched"], e["inaccurate"]) for e in entries)

    def __bool__(self) -> bool:
        return self.verdict == "pass"

    def _summary(self) -> str:
        statuses = Counter(entry["status"] for entry in self._data["candidates"])
        tally = [f"{count} {status}" for status, count in sorted(statuses.items())]
        if absent := sum(e["unmatched"] - e["inaccurate"] for e in self._data["missing"]):
            tally.append(f"{counted(absent, 'root')} missed")
        return f"{self.verdict.upper()}: {', '.join(tally) or 'no candidates'}{self._ending('')}"

    def _table(self) -> tuple[list[str], int, Callable[[int], list[str]]]:
        def cells(index: int) -> list[str]:
            one = _candidate(self._data["candidates"][index])
            if one.re is None or one.im is None:
                return ["?", one.status, "", ""]
            error = f"error <= {one.error[1]:g}" if one.error else ""
            digits = "" if one.digits is None else counted(one.digits, "digit")
            return [Ball(one.re, one.im, Decimal())._centre(40), one.status, error, digits]

        return ["candidate", "status", "error", "correct"], len(self._data["candidates"]), cells


class Verification(Answer):
    """The judgement on a stored answer."""

    @property
    def verdict(self) -> Verdict:
        """Both "pass" and "fail" are proved."""
        return self._data["verdict"]  # type: ignore[no-any-return]

    @property
    def reason(self) -> str:
        """What was proved, what is false, or what could not be decided."""
        return str(self._data["reason"])

    @property
    def index(self) -> int | None:
        """The index of the disc at fault, if one is."""
        return int(self._data["disc"]["index"]) if self._data["disc"] else None

    @property
    def unchecked(self) -> list[str]:
        """The members of a passed answer that the proof does not cover. `reason` says why."""
        return list(self._data.get("unchecked", []))

    def __bool__(self) -> bool:
        return self.verdict == "pass"

    def _summary(self) -> str:
        place = "" if self.index is None else f"the disc at index {self.index}: "
        return f"{self.verdict.upper()}: {place}{self.reason}"
