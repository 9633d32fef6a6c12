"""What all lists share: iteration, sampling and indices."""

import sys
import time
from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from operator import index
from typing import TYPE_CHECKING, Any, Generic, SupportsIndex, TypeVar, overload

from ._arguments import checked_seed, size
from ._core import Batches, Chunks

Item = TypeVar("Item")

# Chunks grow to this many items while one takes less than this many seconds.
_MOST_IN_A_CHUNK = 1 << 12
_CHUNK_SECONDS = 0.01
_WIDEST_NUMPY_BYTES = 8


def items_of(chunks: Chunks) -> Iterator[Any]:
    # Threads can share a generator without a crash, which is not so for `itertools.chain`.
    most = 1
    while True:
        start = time.monotonic()
        items = chunks.take(most)
        if not items:
            return
        is_quick = time.monotonic() - start < _CHUNK_SECONDS
        most = min(4 * most, _MOST_IN_A_CHUNK) if is_quick else (most + 1) // 2
        yield from items


def rows_of(batches: Batches, columns: int) -> Iterator[tuple[int, ...]]:
    while (batch := batches.advance()) is not None:
        yield from zip(*[iter(_integers(batch, batches.width))] * columns)


def arrays_of(batches: Batches, columns: int) -> Iterator[Any]:
    import numpy

    while (batch := batches.advance()) is not None:
        if batches.width <= _WIDEST_NUMPY_BYTES:
            integers = numpy.frombuffer(batch, f"u{batches.width}")
        else:
            integers = numpy.array(_integers(batch, batches.width), dtype=object)
        yield integers.reshape(-1, columns)


def _integers(batch: bytearray, width: int) -> list[int]:
    if width <= _WIDEST_NUMPY_BYTES:
        view = memoryview(batch)
        return (view.cast("I") if width == 4 else view.cast("Q")).tolist()
    starts = range(0, len(batch), width)
    return [int.from_bytes(batch[at : at + width], sys.byteorder) for at in starts]


def array_of(integers: Any, dtype: Any) -> Any:
    import numpy

    return numpy.array(integers, dtype=dtype)


class Listing(ABC, Generic[Item]):
    """Things that can be counted, listed and sampled."""

    @abstractmethod
    def count(self) -> int:
        """The number of items, which may be too large for `len`."""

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


# `random.sample` and Hypothesis ask for a `Sequence`. It is no real base class, since its `count` takes an item.
if TYPE_CHECKING:
    _Sequence = Sequence
else:

    class _Sequence(Generic[Item]):
        pass


class Indexed(Listing[Item], _Sequence[Item]):  # type: ignore[misc]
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

    def index(self, item: Any) -> int:  # type: ignore[override]
        """The index of an item, under the name that it has for a list."""
        return self._rank(item)

    def __contains__(self, item: object) -> bool:
        try:
            self._rank(item)
        except (TypeError, ValueError):
            return False
        return True


Sequence.register(Indexed)  # type: ignore[type-abstract]
