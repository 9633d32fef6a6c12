"""Lists that are searched for, and so have no index."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterator
from functools import cached_property
from typing import TYPE_CHECKING, Any, Generic, Protocol, TypeVar

from . import _core
from ._arguments import size as checked_size
from ._listing import Listing, arrays_of, rows_of
from ._polynomials import Polynomial, known

if TYPE_CHECKING:
    from numpy import ndarray

Row = TypeVar("Row")


class Search(ABC, Generic[Row]):
    """Rows of integers that can be counted, iterated, and taken in NumPy batches."""

    _arguments: tuple[Any, ...]

    @abstractmethod
    def count(self) -> int:
        """The number of items."""

    @abstractmethod
    def _batches(self) -> tuple[_core.Batches, int]:
        """A new pass over the rows, and their number of columns."""

    @abstractmethod
    def _row(self, integers: tuple[int, ...]) -> Row: ...

    def __iter__(self) -> Iterator[Row]:
        return map(self._row, rows_of(*self._batches()))

    def batches(self) -> Iterator[ndarray]:
        """The rows' integers in two-dimensional NumPy arrays. This is the fastest way."""
        return arrays_of(*self._batches())

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, type(self)):
            return NotImplemented
        return self._arguments == other._arguments

    def __hash__(self) -> int:
        return hash(self._arguments)


class _Pairs(Protocol):
    """What a search needs of a `Pairs`."""

    _native: _core.Pairs
    _arguments: tuple[int, int, bool]

    def count(self) -> int: ...


class _OfBinaryPairs(Search[tuple[Polynomial, ...]]):
    def __init__(self, pairs: _Pairs) -> None:
        self._pairs = pairs
        self._arguments = (pairs,)
        # This fails if the list cannot be searched.
        self._batches()

    def _row(self, integers: tuple[int, ...]) -> tuple[Polynomial, ...]:
        return known(integers[0], 2), known(integers[1], 2)


class MaxPeriod(_OfBinaryPairs):
    """The pairs of a list whose period is 4^degree - 1. `Pairs.max_period` makes it."""

    def count(self) -> int:
        """The number of pairs. This searches the whole list."""
        batches, columns = self._batches()
        return sum(map(len, iter(batches.advance, None))) // (columns * batches.width)

    def _batches(self) -> tuple[_core.Batches, int]:
        return self._pairs._native.max_period(), 2

    def __repr__(self) -> str:
        return f"{self._pairs!r}.max_period()"


class SortedPairs(_OfBinaryPairs):
    """The pairs of a degree, ascending by f and then by g. `Pairs.sorted` makes it."""

    def count(self) -> int:
        """The number of items."""
        return self._pairs.count()

    def _batches(self) -> tuple[_core.Batches, int]:
        degree, _, unordered = self._pairs._arguments
        return _core.sorted_pairs(degree, unordered), 2

    def __repr__(self) -> str:
        return f"{self._pairs!r}.sorted()"


class Families(Search[tuple[Polynomial, ...]], Listing[tuple[Polynomial, ...]]):
    """The sets of pairwise coprime polynomials of a degree: mutually orthogonal Latin squares.

    Without a size, the sets are those of the greatest size.

    >>> Families(4).size, [*map(int, next(iter(Families(3, 3))))]
    (5, [9, 11, 13])
    """

    def __init__(self, degree: int, size: int | None = None, *, field: int = 2) -> None:
        self._degree = checked_size(degree, "the degree")
        self._field = checked_size(field, "the field")
        if size is None:
            size = _core.Families.of(self._degree, None, self._field).size
        self._arguments = self._degree, checked_size(size, "the size"), self._field
        # This fails unless there is such a field.
        _core.field_modulus(self._field)

    @property
    def size(self) -> int:
        """The number of polynomials in a set."""
        return int(self._arguments[1])

    # It is made when first needed, since drawing reaches degrees that listing does not.
    @cached_property
    def _native(self) -> _core.Families:
        return _core.Families.of(*self._arguments)

    def count(self) -> int:
        """The number of items, which may be too large for `len`."""
        return self._native.count()

    def _batches(self) -> tuple[_core.Batches, int]:
        return self._native.batches(), self.size

    def _row(self, integers: tuple[int, ...]) -> tuple[Polynomial, ...]:
        return tuple(known(member, self._field) for member in integers)

    def _sample(self, count: int, seed: int | None) -> list[tuple[Polynomial, ...]]:
        drawn = _core.sample_families(self._degree, self.size, self._field, count, seed)
        return [self._row(tuple(family)) for family in drawn]

    def __repr__(self) -> str:
        return "Families({}, {}, field={})".format(*self._arguments)

    def __reduce__(self) -> tuple[Any, ...]:
        return _families, self._arguments


def _families(degree: int, size: int, field: int) -> Families:
    return Families(degree, size, field=field)


class Rules(Search[tuple[int, ...]]):
    """The ordered pairs of bipermutive rules on degree + 1 cells whose squares are orthogonal.

    A rule is given by its number. `nonlinear` leaves out the pairs in which both rules are affine.

    >>> Rules(2).count(), (90, 150) in Rules(2)
    (8, True)
    """

    def __init__(self, degree: int, *, nonlinear: bool = False) -> None:
        self._arguments = checked_size(degree, "the degree"), bool(nonlinear)
        self._native = _core.Rules.of(*self._arguments)

    def count(self) -> int:
        """The number of items."""
        return self._native.count()

    def _batches(self) -> tuple[_core.Batches, int]:
        return self._native.batches(), 2

    def _row(self, integers: tuple[int, ...]) -> tuple[int, ...]:
        return integers

    def __repr__(self) -> str:
        return "Rules({}, nonlinear={})".format(*self._arguments)

    def __reduce__(self) -> tuple[Any, ...]:
        return _rules, self._arguments


def _rules(degree: int, nonlinear: bool) -> Rules:
    return Rules(degree, nonlinear=nonlinear)
