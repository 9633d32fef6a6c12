"""The list of coprime pairs."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import islice
from typing import TYPE_CHECKING, Any, SupportsIndex, TypeAlias, overload

from . import _core
from ._arguments import natural, size
from ._listing import Indexed, items_of
from ._polynomials import Polynomial, PolynomialLike, known

if TYPE_CHECKING:
    from numpy import ndarray

Pair: TypeAlias = tuple[Polynomial, Polynomial]

# The pairs in a batch of Python integers.
_WIDE_BATCH = 1024


class Pairs(Indexed[Pair]):
    """The coprime pairs of monic polynomials of one degree with nonzero constant terms.

    Nothing is listed until it is asked for. With `unordered`, only those with f < g are listed,
    and `rank` and `in` take either order.

    >>> pairs = Pairs(10)
    >>> f, g = pairs[35222]
    >>> int(f), str(g)
    (1327, 'x^10 + x^8 + x^7 + x^6 + x^5 + x^4 + x^3 + x^2 + 1')
    >>> pairs.rank(1327, 1533), (f, g) in pairs[35000:]
    (35222, True)
    """

    def __init__(self, degree: int, *, field: int = 2, unordered: bool = False) -> None:
        self._arguments = (
            size(degree, "the degree"),
            size(field, "the field"),
            bool(unordered),
        )
        self._field = self._arguments[1]
        self._native = _core.Pairs.of(*self._arguments)
        # The index of its first pair in the whole list.
        self._start = 0

    def count(self) -> int:
        """Their number, which may be too large for `len`."""
        return self._native.count

    def rank(self, f: PolynomialLike, g: PolynomialLike) -> int:
        """The index of a pair. A `ValueError` says why it has none."""
        return self._rank((f, g))

    def shard(self, shard: int, shards: int) -> Pairs:
        """One of so many equal parts, from 0. The parts in order make the whole."""
        shard, shards = natural(shard, "a shard"), natural(shards, "the shards")
        return self[slice(*self._native.shard(shard, shards))]

    def batches(self) -> Iterator[ndarray]:
        """The pairs' integers in NumPy arrays of shape (k, 2). This is the fastest way.

        The type is the narrower of uint32 and uint64 that fits, or else Python's int.

        >>> next(Pairs(3, unordered=True).batches())[:2].tolist()
        [[9, 11], [13, 15]]
        """
        import numpy

        batches = self._native.batches()
        if batches is None:
            pairs = items_of(self._native.chunks())
            while some := list(islice(pairs, _WIDE_BATCH)):
                yield numpy.array(some, dtype=object)
            return
        pair_type = numpy.dtype((f"u{batches.width}", 2))
        while (batch := batches.advance()) is not None:
            yield numpy.frombuffer(batch, pair_type)

    @overload
    def __getitem__(self, place: SupportsIndex) -> Pair: ...
    @overload
    def __getitem__(self, place: slice) -> Pairs: ...
    def __getitem__(self, place: SupportsIndex | slice) -> Pair | Pairs:
        if not isinstance(place, slice):
            return self._at(place)
        places = range(self.count())[place]
        if places.step != 1:
            raise ValueError("a slice of pairs must have step 1")
        part = Pairs.__new__(Pairs)
        part._arguments = self._arguments
        part._field = self._field
        part._native = self._native.slice(places.start, places.stop)
        part._start = self._start + places.start
        return part

    def __iter__(self) -> Iterator[Pair]:
        return map(self._pair, items_of(self._native.chunks()))

    def _pair(self, integers: tuple[int, int]) -> Pair:
        return known(integers[0], self._field), known(integers[1], self._field)

    def _unrank(self, place: int) -> Pair:
        return self._pair(self._native.unrank(place))

    def _rank(self, item: Any) -> int:
        if isinstance(item, (str, bytes)):
            raise TypeError("a pair is two polynomials")
        f, g = (int(Polynomial(polynomial, self._field)) for polynomial in item)
        return self._native.rank((f, g))

    def _sample(self, count: int, seed: int | None) -> list[Pair]:
        return [*map(self._pair, self._native.sample(count, seed))]

    def __repr__(self) -> str:
        degree, field, unordered = self._arguments
        whole = f"Pairs({degree}, field={field}, unordered={unordered})"
        is_whole = self.count() == _core.Pairs.of(*self._arguments).count
        return whole if is_whole else f"<a slice of {whole}>"

    def __reduce__(self) -> tuple[Any, ...]:
        return _restore, (*self._arguments, self._start, self._start + self.count())


def _restore(degree: int, field: int, unordered: bool, start: int, end: int) -> Pairs:
    return Pairs(degree, field=field, unordered=unordered)[start:end]
