"""What all lists share: iteration, sampling and indices."""

import time
from abc import ABC, abstractmethod
from collections.abc import Iterator
from itertools import chain
from operator import index
from typing import Any, Generic, SupportsIndex, TypeVar, overload

from ._arguments import checked_seed, size
from ._core import Chunks

Item = TypeVar("Item")

# Chunks grow to this many items while one takes less than this many seconds.
_MOST_IN_A_CHUNK = 1 << 12
_CHUNK_SECONDS = 0.01


def items_of(chunks: Chunks) -> Iterator[Any]:
    def lists() -> Iterator[list[Any]]:
        most = 1
        while True:
            start = time.monotonic()
            items = chunks.take(most)
            if not items:
                return
            is_quick = time.monotonic() - start < _CHUNK_SECONDS
            most = min(4 * most, _MOST_IN_A_CHUNK) if is_quick else (most + 1) // 2
            yield items

    return chain.from_iterable(lists())


class Listing(ABC, Generic[Item]):
    """Things that can be counted, listed and sampled."""

    @abstractmethod
    def count(self) -> int:
        """Their number, which may be too large for `len`."""

    @abstractmethod
    def __iter__(self) -> Iterator[Item]: ...

    @abstractmethod
    def _sample(self, count: int, seed: int | None) -> list[Item]: ...

    def __len__(self) -> int:
        return self.count()

    def __bool__(self) -> bool:
        return self.count() > 0

    @overload
    def sample(self, *, seed: int | None = None) -> Item: ...
    @overload
    def sample(self, k: int, *, seed: int | None = None) -> list[Item]: ...
    def sample(
        self, k: int | None = None, *, seed: int | None = None
    ) -> Item | list[Item]:
        """An exactly uniform item, or a list of k independent ones.

        A seed gives what it gives in the programs, on any machine.
        """
        if k is None:
            return self._sample(1, checked_seed(seed))[0]
        return self._sample(size(k, "k"), checked_seed(seed))


class Indexed(Listing[Item]):
    """A listing whose items have indices."""

    @abstractmethod
    def _unrank(self, place: int) -> Item: ...

    @abstractmethod
    def _rank(self, item: Any) -> int: ...

    def _at(self, place: SupportsIndex) -> Item:
        place = index(place)
        if place < 0:
            place += self.count()
            if place < 0:
                raise IndexError("the index is before the start")
        return self._unrank(place)

    def _some(self, places: slice) -> list[Item]:
        return [self._unrank(place) for place in range(self.count())[places]]

    def __contains__(self, item: object) -> bool:
        try:
            self._rank(item)
        except (TypeError, ValueError):
            return False
        return True
