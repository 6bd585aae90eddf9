"""The first tile, and the cutting of one into smaller ones. See `proofs/tiles.md`.

A line is kept only if a count proves that no root is on it. Where the lines go is a matter of
speed alone.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction

from .._errors import InputError
from .._regions import Box
from ._question import TIMEOUT, Clock, Question
from ._tile import Span, Tile, Unsettled

# Where a length is cut, in the order of trial. Roots favour simple fractions such as the middle.
_SHARES = [Fraction(k, 1000) for k in (487, 533, 441, 571, 397, 619, 463, 547)]
# A line is at an odd multiple of about this part of the length, so its digits stay few.
_GRID = Fraction(1, 1 << 12)
# The first tile passes the region by about half of this part of the region's size.
_MARGIN = Fraction(1, 16)
# The size that is assumed for a region of one point, relative to its distance from 0.
_POINT_SIZE = Fraction(1, 1 << 40)
# No root is looked for beyond 2^(2^this).
_LAST_DOUBLING = 16
# A line that takes more seconds than this to follow is given up, and the next has twice as long.
_PATIENCE = 5.0
# After this many cuts that part no roots, and at each doubling, they are tested for a cluster.
_FIRST_PROBE = 16
# The test has as long as those cuts took, and these seconds.
_PROBE_SECONDS = 0.25
# After this many, the tile is solved as it is.
_MOST_IDLE_CUTS = 4096


class _Counter:
    """Counts in boxes, within the time limit of a task."""

    def __init__(self, question: Question, seconds: float) -> None:
        self.question, self.clock, self._patience = question, Clock(seconds), _PATIENCE
        self.may_mirror = question.may_mirror()

    def tile(self, re: Span, im: Span) -> Tile | None:
        """The box with its count, if that is proved and no root is on its edges."""
        count = self.question.count(Box(*re, *im), min(self._patience, self.clock.left))
        if count.complete and count.boundary == count.undecided == 0:
            return Tile(re, im, count.inside)
        if count.stop == "timeout":
            self._patience *= 2
        if not self.clock.left:
            raise TimeoutError
        return None


def _on_grid(value: Fraction, length: Fraction) -> Fraction:
    step = Fraction(2) ** (length.numerator.bit_length() - length.denominator.bit_length()) * _GRID
    return (value // step | 1) * step


def lines(low: Fraction, high: Fraction) -> Iterator[Fraction]:
    """Places to cut, strictly between the two ends."""
    return (_on_grid(low + (high - low) * share, high - low) for share in _SHARES)


def _all_roots(counter: _Counter) -> Tile | None:
    """A square whose count is the degree."""
    for doubling in range(1, _LAST_DOUBLING + 1):
        span = Fraction(-(1 << (1 << doubling))), Fraction(1 << (1 << doubling))
        tile = counter.tile(span, span)
        if tile is not None and tile.count == counter.question.polynomial.degree:
            return tile
    return None


def _around(counter: _Counter, re: Span, im: Span) -> Tile | None:
    """A tile with that box in its interior. If it meets the real axis, it is symmetric about it."""
    size = max(re[1] - re[0], im[1] - im[0]) or (abs(re[0]) + abs(im[0]) or 1) * _POINT_SIZE
    for share in _SHARES:
        margin = size * _MARGIN * share
        left, bottom = (_on_grid(span[0] - margin, margin) for span in (re, im))
        right, top = (_on_grid(span[1] + margin, margin) for span in (re, im))
        # An edge that runs close beside real roots is slow to follow.
        if bottom < margin and -margin < top:
            top = max(top, -bottom)
            bottom = -top
        if (tile := counter.tile((left, right), (bottom, top))) is not None:
            return tile
    return None


def _first_tile(counter: _Counter) -> Tile | Unsettled:
    outline = counter.question.outline
    ends = [end for first, last in outline.ranges for end in (first.low, last.high)]
    finite = [abs(end) for end in ends if not isinstance(end, float)]
    if len(finite) < len(ends):
        whole = _all_roots(counter)
        if whole is None:
            return Unsettled(
                f"no square within 2^{1 << _LAST_DOUBLING} is proved to hold all roots"
            )
        if not finite:
            return whole
        bound = max(whole.re[1], *finite)
        ends = [min(max(end, -bound), bound) for end in ends]
    a, b, c, d = (Fraction(end) for end in ends)
    tile = _around(counter, (a, b), (c, d))
    return tile or Unsettled("no box around the region is proved to have no root on its edges")


def cover(question: Question, seconds: float) -> Tile | Unsettled:
    """A tile that holds every root of the region."""
    try:
        return _first_tile(_Counter(question, seconds))
    except TimeoutError:
        return Unsettled(TIMEOUT)


def _counted_parts(counter: _Counter, tile: Tile) -> Iterator[tuple[list[Tile | None], Tile]]:
    """For each way to cut the longer side: the parts that are counted, and the box of the rest."""
    (left, right), (bottom, top) = tile.re, tile.im
    if right - left >= top - bottom:
        for line in lines(left, right):
            yield [counter.tile((left, line), tile.im)], replace(tile, re=(line, right))
    elif bottom != -top:
        for line in lines(bottom, top):
            yield [counter.tile(tile.re, (line, top))], replace(tile, im=(bottom, line))
    else:
        # The real axis stays in the middle of a tile, where roots can be proved real.
        for line in lines(Fraction(0), top):
            upper, middle = counter.tile(tile.re, (line, top)), replace(tile, im=(-line, line))
            if upper is None:
                continue
            if counter.may_mirror:
                yield [replace(upper, is_mirrored=True)], middle
            else:
                yield [upper, counter.tile(tile.re, (bottom, -line))], middle


def _cut(counter: _Counter, tile: Tile) -> list[Tile] | None:
    """The parts of a tile that have roots. The last one has those that the others do not."""
    for attempts, rest in _counted_parts(counter, tile):
        parts = [part for part in attempts if part is not None]
        if len(parts) == len(attempts):
            rest = replace(rest, count=tile.count - sum(part.total for part in parts))
            if rest.count < 0:
                raise RuntimeError(f"the counts in {tile} disagree, which is a bug in encircle")
            if tile.is_mirrored:
                parts = [replace(part, is_mirrored=True) for part in parts]
            return [part for part in (*parts, rest) if part.count]
    return None


def _has_few_discs(counter: _Counter, tile: Tile) -> bool:
    """Whether a brief search ends with no more rows than a tile may have."""
    question, clock = counter.question, counter.clock
    seconds = min(clock.spent + _PROBE_SECONDS, clock.left)
    try:
        rows = question.roots(tile.box, question.digits, seconds)
    except (InputError, MemoryError):
        return False
    return rows.stop != "timeout" and len(rows.table) <= question.tile_size


def split(question: Question, tile: Tile, seconds: float) -> list[Tile] | Unsettled:
    """Tiles that hold the same roots. Each has a lower count, is final, or misses the region."""
    counter, probe = _Counter(question, seconds), _FIRST_PROBE
    for cuts in range(1, _MOST_IDLE_CUTS + 1):
        try:
            parts = _cut(counter, tile)
        except TimeoutError:
            return Unsettled(TIMEOUT)
        if parts is None:
            break
        if parts[0].count < tile.count or question.outline.misses(parts[0]):
            return parts
        (tile,) = parts
        if cuts == probe:
            if _has_few_discs(counter, tile):
                break
            probe *= 2
    return [replace(tile, is_final=True)]
