"""The list of coprime pairs."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import islice
from typing import TYPE_CHECKING, Any, SupportsIndex, TypeAlias, overload

from . import _core
from ._arguments import natural, size
from ._listing import Indexed, array_of, arrays_of, items_of
from ._polynomials import Polynomial, PolynomialLike, known
from ._searches import MaxPeriod, SortedPairs

if TYPE_CHECKING:
    from numpy import ndarray

Pair: TypeAlias = tuple[Polynomial, Polynomial]

# The pairs in a batch of Python integers.
_WIDE_BATCH = 1024
# Two gibibytes of 32-bit integers.
_MOST_IN_AN_ARRAY = 1 << 28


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

    def count(self) -> int:  # type: ignore[override]
        """The number of items, which may be too large for `len`."""
        return self._native.count

    @overload
    def rank(self, f: PolynomialLike, g: PolynomialLike) -> int: ...
    @overload
    def rank(self, f: Iterable[PolynomialLike], /) -> int: ...
    def rank(self, f: Any, g: PolynomialLike | None = None) -> int:
        """The index of a pair, or of its two polynomials. A `ValueError` says why it has none."""
        return self._rank(f if g is None else (f, g))

    def max_period(self) -> MaxPeriod:
        """Those binary pairs whose period is 4^degree - 1, in this list's order.

        >>> from dilcue import period
        >>> all(period(f, g) == 63 for f, g in Pairs(3).max_period())
        True
        """
        return MaxPeriod(self)

    def sorted(self) -> SortedPairs:
        """The whole list of binary pairs, ascending by f and then by g."""
        if self._field != 2 or not self._is_whole():
            raise ValueError("only a whole list over GF(2) can be sorted")
        return SortedPairs(self)

    def shard(self, shard: int, shards: int) -> Pairs:
        """One of several equal parts of the list, counted from 0."""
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
        yield from arrays_of(batches, 2)

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> Any:
        import numpy

        if self.count() > _MOST_IN_AN_ARRAY:
            raise _core.LimitError(
                "these pairs are too many for one array; use batches()"
            )
        parts = list(self.batches()) or [numpy.empty((0, 2), "u4")]
        return array_of(numpy.concatenate(parts), dtype)

    def _key(self) -> object:
        return self.count() and (self._arguments, self._start, self.count())

    def __eq__(self, other: object) -> bool:
        return (
            self._key() == other._key() if isinstance(other, Pairs) else NotImplemented
        )

    def __hash__(self) -> int:
        return hash(self._key())

    def _is_whole(self) -> bool:
        return self.count() == _core.Pairs.of(*self._arguments).count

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
        return whole if self._is_whole() else f"<a slice of {whole}>"

    def __reduce__(self) -> tuple[Any, ...]:
        return _restore, (*self._arguments, self._start, self._start + self.count())


def _restore(degree: int, field: int, unordered: bool, start: int, end: int) -> Pairs:
    return Pairs(degree, field=field, unordered=unordered)[start:end]
