"""Which formulas each formula reads, and so the order in which they come out."""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cache

from xlcalc.workbook.text.addresses import Area, Place

_SHORT_RUN = 16


class Graph:
    """Node i, below the count of formulas, is formula i. The nodes beyond stand for ranges.

    A range is cut into runs whose lengths are powers of two, which overlapping ranges share, so
    that a column of running totals takes n log n links, not n².
    """

    def __init__(self, fills: Sequence[Area], reads: Sequence[Sequence[Area]]) -> None:
        self.owners: dict[Place, int] = {
            place: node for node, area in enumerate(fills) for place in area.places()
        }
        self._rows: dict[tuple[int, int], list[int]] = defaultdict(list)
        for sheet, row, column in sorted(self.owners):
            self._rows[sheet, column].append(row)
        self._columns = sorted(self._rows)
        self.precedents: list[Sequence[int]] = [()] * len(fills)
        self._run, self._range = cache(self._new_run), cache(self._new_range)
        for node, areas in enumerate(reads):
            found = (
                self.owners.get(area[:3]) if area[1:3] == area[3:] else self._range(area)
                for area in areas
            )
            self.precedents[node] = [other for other in found if other is not None]

    def groups(self) -> Iterator[list[int]]:
        """The nodes, each after those that it reads. Those in a circle come as one group.

        This is Tarjan's algorithm, without recursion.
        """
        precedents = self.precedents
        done = len(precedents) + 1
        lowest = [0] * len(precedents)
        stack: list[int] = []
        for root in range(len(precedents)):
            if lowest[root]:
                continue
            stack.append(root)
            lowest[root] = 1
            path = [(root, 1, iter(precedents[root]))]
            while path:
                node, height, others = path[-1]
                for other in others:
                    if not lowest[other]:
                        stack.append(other)
                        lowest[other] = len(stack)
                        path.append((other, len(stack), iter(precedents[other])))
                        break
                    lowest[node] = min(lowest[node], lowest[other])
                else:
                    path.pop()
                    if lowest[node] < height:
                        parent = path[-1][0]
                        lowest[parent] = min(lowest[parent], lowest[node])
                        continue
                    group = stack[height - 1 :]
                    del stack[height - 1 :]
                    for member in group:
                        lowest[member] = done
                    yield sorted(group)

    def is_circle(self, group: list[int]) -> bool:
        return len(group) > 1 or group[0] in self.precedents[group[0]]

    def has_formula(self, area: Area) -> bool:
        return any(start < end for _, start, end in self._spans(area))

    def formulas_in(self, area: Area) -> Iterator[int]:
        for (sheet, column), start, end in self._spans(area):
            for row in self._rows[sheet, column][start:end]:
                yield self.owners[sheet, row, column]

    def _spans(self, area: Area) -> Iterator[tuple[tuple[int, int], int, int]]:
        """Each column of the area that has formulas, and the slice of its rows in the area."""
        first = bisect_left(self._columns, (area.sheet, area.left))
        last = bisect_right(self._columns, (area.sheet, area.right))
        for column in self._columns[first:last]:
            rows = self._rows[column]
            yield column, bisect_left(rows, area.top), bisect_right(rows, area.bottom)

    def _node(self, precedents: list[int]) -> int:
        self.precedents.append(precedents)
        return len(self.precedents) - 1

    def _new_range(self, area: Area) -> int | None:
        runs = []
        for column, start, end in self._spans(area):
            while start < end:
                longest = 1 << (end - start).bit_length() - 1
                length = min(start & -start or longest, longest)
                runs.append(self._run(column, start, length))
                start += length
        return self._node(runs) if runs else None

    def _new_run(self, column: tuple[int, int], start: int, length: int) -> int:
        if length <= _SHORT_RUN:
            sheet, rows = column[0], self._rows[column][start : start + length]
            nodes = [self.owners[sheet, row, column[1]] for row in rows]
            return nodes[0] if length == 1 else self._node(nodes)
        half = length // 2
        return self._node([self._run(column, start, half), self._run(column, start + half, half)])
