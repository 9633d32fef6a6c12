"""Compositions of an integer."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import Any, SupportsIndex, overload

from . import _core
from ._arguments import natural, size
from ._formulas import Series
from ._listing import Indexed, items_of


class Compositions(Indexed[tuple[int, ...]]):
    """The ways to write a total as an ordered sum, in lexicographic order.

    The number of parts may be fixed, and their sizes listed.

    >>> list(Compositions(4, parts=2))
    [(1, 3), (2, 2), (3, 1)]
    >>> Compositions(7, sizes={1, 2, 5}).count()
    26
    """

    def __init__(
        self, total: int, parts: int | None = None, sizes: Iterable[int] | None = None
    ) -> None:
        self._arguments: tuple[Any, Any, Any] = (
            size(total, "the total"),
            None if parts is None else size(parts, "the number of parts"),
            None if sizes is None else [size(each, "a size") for each in sizes],
        )
        self._native = _core.Compositions.of(*self._arguments)

    def count(self) -> int:  # type: ignore[override]
        """The number of items, which may be too large for `len`."""
        return self._native.count

    def rank(self, parts: Iterable[int]) -> int:
        """The index of a composition. A `ValueError` says why it has none."""
        return self._rank(parts)

    def generating_function(self) -> Series:
        """The series of the counts for every total, with these parts and sizes."""
        return Series._of(self._native.series())

    @overload
    def __getitem__(self, place: SupportsIndex) -> tuple[int, ...]: ...
    @overload
    def __getitem__(self, place: slice) -> list[tuple[int, ...]]: ...
    def __getitem__(
        self, place: SupportsIndex | slice
    ) -> tuple[int, ...] | list[tuple[int, ...]]:
        return self._some(place) if isinstance(place, slice) else self._at(place)

    def __iter__(self) -> Iterator[tuple[int, ...]]:
        return map(tuple, items_of(self._native.chunks()))

    def _unrank(self, place: int) -> tuple[int, ...]:
        return tuple(self._native.unrank(place))

    def _rank(self, item: Any) -> int:
        parts = [natural(part, "a part") for part in item]
        if max(parts, default=0) > self._arguments[0]:
            raise ValueError("a part is larger than the total")
        return self._native.rank(parts)

    def _sample(self, count: int, seed: int | None) -> list[tuple[int, ...]]:
        return [*map(tuple, self._native.sample(count, seed))]

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Compositions):
            return NotImplemented
        if self.count() != other.count() or not self:
            return self.count() == other.count()
        # Lists of one size in one order are equal just if what they share has that size too.
        totals, parts, sizes = (
            [each for each in both if each is not None]
            for both in zip(self._arguments, other._arguments)
        )
        if len(set(totals)) > 1 or len(set(parts)) > 1:
            return False
        shared_sizes = set(sizes[0]).intersection(sizes[-1]) if sizes else None
        shared = Compositions(totals[0], parts[0] if parts else None, shared_sizes)
        return shared.count() == self.count()

    def __hash__(self) -> int:
        return hash(self.count())

    def __repr__(self) -> str:
        return "Compositions({}, parts={}, sizes={})".format(*self._arguments)

    def __reduce__(self) -> tuple[Any, ...]:
        return Compositions, self._arguments
