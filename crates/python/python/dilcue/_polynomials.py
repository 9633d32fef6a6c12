"""Polynomials over finite fields, their partners and their Latin squares."""

from __future__ import annotations

from collections.abc import Iterator
from functools import total_ordering
from operator import index
from typing import Any, SupportsIndex, TypeAlias

from . import _core
from ._arguments import natural, size
from ._foreign import from_galois, from_sympy, is_a, is_symbolic
from ._listing import Listing, array_of, items_of

PolynomialLike: TypeAlias = "Polynomial | SupportsIndex | str"


@total_ordering
class Polynomial:
    """A polynomial over GF(field), from its text, its integer, or galois's or SymPy's polynomial.

    The integer has the coefficients as its digits in base `field`, and compares equal to it.

    >>> f = Polynomial("x^4 + x + 1")
    >>> int(f), f.order()
    (19, 15)
    >>> Polynomial(17).factors()
    [(Polynomial('x + 1'), 4)]
    """

    __slots__ = ("_field", "_integer")
    _field: int
    _integer: int

    def __init__(self, value: PolynomialLike, field: int | None = None) -> None:
        own_field = None
        if type(value) is int or isinstance(value, str):
            pass
        elif isinstance(value, Polynomial):
            own_field = value._field
        elif is_a(value, "galois", "Poly"):
            value, own_field = from_galois(value)
        elif is_symbolic(value):
            value, own_field = from_sympy(value, field or 2)
        elif is_a(value, "galois", "FieldArray"):
            raise TypeError("this is an element of a field; give a galois.Poly")
        if field is None:
            self._field = own_field or 2
        elif own_field in (None, field):
            self._field = size(field, "the field")
        else:
            raise ValueError(f"the polynomial is over GF({own_field}), not GF({field})")
        if isinstance(value, str):
            self._integer = _core.parse_polynomial(value, self._field)
        else:
            self._integer = natural(value, "a polynomial's integer")
            # This fails unless there is such a field.
            _core.field_modulus(self._field)

    @classmethod
    def from_rule_number(cls, rule: int) -> Polynomial:
        """The binary polynomial of a linear cellular automaton rule, by its rule number.

        >>> Polynomial.from_rule_number(150), Polynomial("x^2 + 1").rule_number()
        (Polynomial('x^2 + x + 1'), 90)
        """
        return known(_core.linear_rule(natural(rule, "a rule number")), 2)

    def rule_number(self) -> int:
        """The number of a binary polynomial's linear rule, with inputs in the mirror of Wolfram's order."""
        return _core.rule_number(_binary(self))

    @property
    def field(self) -> int:
        """The number of elements of the field."""
        return self._field

    @property
    def coefficients(self) -> list[int]:
        """From the constant term up. The zero polynomial has none."""
        if self._field == 2:
            return [*map(int, reversed(f"{self._integer:b}"))] if self else []
        digits, rest = [], self._integer
        while rest:
            rest, digit = divmod(rest, self._field)
            digits.append(digit)
        return digits

    @property
    def degree(self) -> int:
        """The highest power, or -1 for the zero polynomial."""
        return len(self.coefficients) - 1

    def to_galois(self) -> Any:
        """This polynomial as a `galois.Poly`."""
        import galois

        return galois.Poly.Int(self._integer, field=galois.GF(self._field))

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> Any:
        return array_of(self._integer, dtype)

    def factors(self) -> list[tuple[Polynomial, int]]:
        """The monic irreducible factors, ascending, with their multiplicities."""
        if not self:
            raise ValueError("0 has no factorisation")
        found = _core.factors(self._integer, self._field)
        return [(known(factor, self._field), times) for factor, times in found]

    def order(self) -> int:
        """The least e for which this, without any factor x, divides x^e - 1."""
        return _core.order(self._integer, self._field)

    def __bool__(self) -> bool:
        return self._integer != 0

    def __index__(self) -> int:
        return self._integer

    def __eq__(self, other: object) -> bool:
        if isinstance(other, Polynomial):
            return (self._integer, self._field) == (other._integer, other._field)
        return self._integer == other

    def __lt__(self, other: SupportsIndex) -> bool:
        if isinstance(other, Polynomial):
            return (self._integer, self._field) < (other._integer, other._field)
        return self._integer < index(other)

    def __hash__(self) -> int:
        return hash(self._integer)

    def __str__(self) -> str:
        return _core.polynomial_text(self._integer, self._field)

    def __repr__(self) -> str:
        field = "" if self._field == 2 else f", field={self._field}"
        return f"Polynomial({str(self)!r}{field})"

    def __reduce__(self) -> tuple[Any, ...]:
        return Polynomial, (self._integer, self._field)


def known(integer: int, field: int) -> Polynomial:
    """A polynomial that needs no check."""
    polynomial = Polynomial.__new__(Polynomial)
    polynomial._integer = integer
    polynomial._field = field
    return polynomial


def _binary(value: PolynomialLike) -> int:
    if isinstance(value, Polynomial) and value._field == 2:
        return value._integer
    return Polynomial(value, 2)._integer


def period(f: PolynomialLike, g: PolynomialLike) -> int:
    """The order of the map (row, column) -> (entry of f, entry of g), for a binary pair.

    >>> period("x^3 + 1", "x^3 + x + 1")
    63
    """
    return _core.period(_binary(f), _binary(g))


class Partners(Listing[Polynomial]):
    """The polynomials that pair with f, ascending.

    >>> Partners("x^127 + x + 1").count() == 2**126 - 1
    True
    >>> [str(g) for g in Partners("x^3 + 1")]
    ['x^3 + x + 1', 'x^3 + x^2 + 1']
    """

    def __init__(self, f: PolynomialLike, *, field: int | None = None) -> None:
        self._f = Polynomial(f, field)
        self._native = _core.Partners.of(int(self._f), self._f.field)

    def count(self) -> int:
        """The number of partners, computed from f's factors."""
        return self._native.count()

    def __iter__(self) -> Iterator[Polynomial]:
        return (known(g, self._f.field) for g in items_of(self._native.chunks()))

    def __contains__(self, g: Any) -> bool:
        pairs = _core.Pairs.of(self._f.degree, self._f.field, False)
        try:
            pairs.rank((int(self._f), int(Polynomial(g, self._f.field))))
        except (TypeError, ValueError):
            return False
        return True

    def __eq__(self, other: object) -> bool:
        return self._f == other._f if isinstance(other, Partners) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._f)

    def _sample(self, count: int, seed: int | None) -> list[Polynomial]:
        return [known(g, self._f.field) for g in self._native.sample(count, seed)]

    def __repr__(self) -> str:
        return f"Partners({self._f!r})"

    def __reduce__(self) -> tuple[Any, ...]:
        return Partners, (self._f,)


class Square:
    """The Latin square of a polynomial, or the two squares of a pair superposed.

    >>> Square("x^2 + 1").rows()[1]
    [1, 0, 3, 2]
    >>> Square("x^2 + 1", "x^2 + x + 1")[0, 1]
    (1, 3)
    """

    def __init__(
        self,
        f: PolynomialLike,
        g: PolynomialLike | None = None,
        *,
        field: int | None = None,
    ) -> None:
        first = Polynomial(f, field)
        self._polynomials = (
            (first,) if g is None else (first, Polynomial(g, first.field))
        )
        self._layers = [_core.Square.of(int(p), p.field) for p in self._polynomials]
        if self._layers[-1].order != self.order:
            raise ValueError("the two polynomials must have the same degree")

    @property
    def order(self) -> int:
        """The number of rows."""
        return self._layers[0].order

    def __getitem__(self, place: tuple[int, int]) -> Any:
        """An entry, or a tuple of two for a pair, at any degree."""
        if not isinstance(place, tuple):
            raise TypeError(
                "an entry is square[row, column], and rows() gives them all"
            )
        row, column = map(index, place)
        if min(row, column) < 0:
            raise IndexError("rows and columns start at 0")
        entries = tuple(layer.entry(row, column) for layer in self._layers)
        return entries if len(entries) == 2 else entries[0]

    def rows(self) -> list[list[Any]]:
        """All entries, up to order 4096."""
        first, *second = (layer.rows() for layer in self._layers)
        return [list(zip(*rows)) for rows in zip(first, *second)] if second else first

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> Any:
        return array_of(self.rows(), dtype)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Square):
            return NotImplemented
        return self._polynomials == other._polynomials

    def __hash__(self) -> int:
        return hash(self._polynomials)

    def _repr_svg_(self) -> str | None:
        try:
            return self._layers[0].svg(self._layers[1] if self._layers[1:] else None)
        except _core.LimitError:
            return None

    def __repr__(self) -> str:
        return f"Square({', '.join(map(repr, self._polynomials))})"

    def __reduce__(self) -> tuple[Any, ...]:
        return Square, self._polynomials
