"""Where the rows of a sheet lie after some were inserted or deleted. Its columns go likewise."""

from bisect import bisect_left, bisect_right
from collections import Counter, defaultdict
from collections.abc import Hashable, Mapping
from operator import attrgetter
from typing import NamedTuple, TypeAlias

Marks: TypeAlias = Mapping[int, Counter[Hashable]]

# One mark in common is enough to move all that follows, but not to move one line alone.
_COST_OF_A_SHIFT = 0.6
_MOST_SHIFTS = 60
_POSITION = attrgetter("position")


class Lines:
    """`then` and `now` hold the marks by which a line is known, by its number."""

    def __init__(self, then: Marks, now: Marks) -> None:
        self._sure = _matched(then, now)
        self.positions = dict(self._sure)
        for line in sorted(then.keys() - self.positions.keys()):
            if (position := self._rewritten(line, now)) is not None:
                self.positions[line] = position

    def may_be_at(self, line: int, position: int) -> bool:
        """An empty line may lie on either side of lines that were inserted next to it."""
        i = bisect_left(self._sure, (line, 0))
        above, was_put = self._sure[i - 1] if i else (0, 0)
        if i == len(self._sure):
            return position >= was_put
        below, is_put = self._sure[i]
        if below == line:
            return position == is_put
        least, most = sorted((was_put - above, is_put - below))
        return least <= position - line <= most

    def after(self, line: int) -> int:
        """The position next after the lines before it."""
        return max((x + 1 for other, x in self.positions.items() if other < line), default=0)

    def _rewritten(self, line: int, now: Marks) -> int | None:
        """Of a line with none of its marks left, which keeps its distance from a neighbour."""
        i = bisect_left(self._sure, (line, 0))
        above, was_put = self._sure[i - 1] if i else (0, 0)
        if i == len(self._sure):
            return line + was_put - above
        below, is_put = self._sure[i]
        first, second = line + was_put - above, line + is_put - below
        free = [x for x in (first, second) if self.after(line) <= x < is_put]
        filled = [x for x in free if x in now]
        return next(iter(filled if second < first else filled or free), None)


class _Chain(NamedTuple):
    """Lines that are matched in their order, by the last of them."""

    score: float
    line: int
    position: int
    earlier: "_Chain | None"


def _matched(then: Marks, now: Marks) -> list[tuple[int, int]]:
    """The lines and positions that share the most marks, with the fewest shifts."""
    shifts, start = _shifts(then, now), _Chain(0, -1, -1, None)
    by_shift = {0: start}
    # The best chain up to each position: positions and scores both rise.
    by_position = [start]
    for line in sorted(then):
        for shift in shifts:
            if shared := _shared(then[line], now.get(line + shift)):
                earlier = by_position[bisect_left(by_position, line + shift, key=_POSITION) - 1]
                score = earlier.score - _COST_OF_A_SHIFT
                if shift in by_shift and by_shift[shift].score >= score:
                    earlier, score = by_shift[shift], by_shift[shift].score
                by_shift[shift] = _Chain(score + shared, line, line + shift, earlier)
        for chain in (chain for chain in by_shift.values() if chain.line == line):
            _keep_if_best(by_position, chain)
    pairs, chain = [], by_position[-1]
    while chain.earlier:
        pairs.append((chain.line, chain.position))
        chain = chain.earlier
    return pairs[::-1]


def _keep_if_best(by_position: list[_Chain], chain: _Chain) -> None:
    if (
        by_position[bisect_right(by_position, chain.position, key=_POSITION) - 1].score
        < chain.score
    ):
        first = bisect_left(by_position, chain.position, key=_POSITION)
        last = bisect_right(by_position, chain.score, key=attrgetter("score"))
        by_position[first:last] = [chain]


def _shifts(then: Marks, now: Marks) -> list[int]:
    """How far the lines with each mark may have moved, counted from either end; the least first."""
    votes: Counter[int] = Counter()
    new = _lines_by_mark(now)
    for mark, lines in _lines_by_mark(then).items():
        for step in (1, -1):
            pairs = zip(lines[::step], new[mark][::step], strict=False)
            votes.update({position - line for line, position in pairs})
    return sorted({0, *(shift for shift, _ in votes.most_common(_MOST_SHIFTS))}, key=abs)


def _lines_by_mark(marks: Marks) -> dict[Hashable, list[int]]:
    lines = defaultdict(list)
    for line in sorted(marks):
        for mark in marks[line]:
            lines[mark].append(line)
    return lines


def _shared(marks: Counter[Hashable], others: Counter[Hashable] | None) -> int:
    return sum(min(count, others[mark]) for mark, count in marks.items()) if others else 0
