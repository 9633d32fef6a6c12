"""Series, and the formulas for their terms."""

from __future__ import annotations

import warnings
from fractions import Fraction
from typing import Any, NamedTuple, overload

from . import _core
from ._arguments import endless_range, natural, size


class Stats(NamedTuple):
    """A total weight, and a mean and a variance, which are None if the total is 0."""

    total: Fraction
    mean: Fraction | None
    variance: Fraction | None


def stats_of(
    parts: tuple[tuple[int, int], tuple[int, int] | None, tuple[int, int] | None],
) -> Stats:
    total, mean, variance = parts
    return Stats(
        Fraction(*total),
        None if mean is None else Fraction(*mean),
        None if variance is None else Fraction(*variance),
    )


def _fractions(parts: list[tuple[int, int]]) -> list[Fraction]:
    return [Fraction(*each) for each in parts]


class Formula:
    """An exact formula. `str` gives text, `sympy.sympify` an expression, and a notebook LaTeX."""

    def __init__(self, texts: tuple[str, str, str]) -> None:
        self._text, self._latex, self._for_sympy = texts

    def latex(self) -> str:
        """The formula for LaTeX's math mode."""
        return self._latex

    def _repr_latex_(self) -> str:
        return f"$\\displaystyle {self._latex}$"

    def _sympy_(self) -> Any:
        import sympy

        return sympy.sympify(self._for_sympy)

    def __str__(self) -> str:
        return self._text

    def __repr__(self) -> str:
        return f"<{type(self).__name__} {self._text}>"

    def __eq__(self, other: object) -> bool:
        return (
            self._text == other._text if isinstance(other, Formula) else NotImplemented
        )

    def __hash__(self) -> int:
        return hash(self._text)


class Recurrence(Formula):
    """a(n) = c[0]*a(n - 1) + c[1]*a(n - 2) + ..., after the first terms."""

    coefficients: list[Fraction]
    first_terms: list[Fraction]


class Series(Formula):
    """A rational power series in x. `series[n]` is the coefficient of x^n.

    >>> fibonacci = Series("x/(1 - x - x^2)")
    >>> fibonacci[10]
    Fraction(55, 1)
    >>> print(fibonacci.asymptotic(4))
    a(n) ~ 0.4472... * 1.6180...^n
    """

    # It has no end, so it is not iterated or searched by its indices.
    __iter__ = None

    def __init__(self, text: str) -> None:
        self._native = _core.Series.parse(text)
        super().__init__(self._native.texts())

    @classmethod
    def _of(cls, native: _core.Series) -> Series:
        series = cls.__new__(cls)
        series._native = native
        Formula.__init__(series, native.texts())
        return series

    @classmethod
    def from_recurrence(cls, text: str) -> Series:
        """The series of a linear recurrence with its first terms.

        >>> print(Series.from_recurrence("a(n) = 2a(n-1) + 1; a(0) = 0").closed_form())
        2^n - 1
        """
        native, first = _core.Series.from_recurrence(text)
        if first:
            warnings.warn(
                f"the terms before index {first} are taken as 0", stacklevel=2
            )
        return cls._of(native)

    @property
    def numerator(self) -> list[Fraction]:
        """Its coefficients, from the constant term up."""
        return _fractions(self._native.parts()[0])

    @property
    def denominator(self) -> list[Fraction]:
        """Its coefficients, from the constant term, which is 1."""
        return _fractions(self._native.parts()[1])

    @overload
    def __getitem__(self, n: int) -> Fraction: ...
    @overload
    def __getitem__(self, n: slice) -> list[Fraction]: ...
    def __getitem__(self, n: int | slice) -> Fraction | list[Fraction]:
        if isinstance(n, slice):
            return [self[each] for each in endless_range(n)]
        above, below = self._native.term(natural(n, "n"))
        return Fraction(above) if below == 1 else Fraction(above, below)

    def closed_form(self) -> Formula:
        """A formula in n that is exact for every n >= 0."""
        return Formula(self._native.closed_form())

    def recurrence(self) -> Recurrence:
        """The shortest recurrence of the terms."""
        texts, coefficients, first_terms = self._native.recurrence()
        recurrence = Recurrence(texts)
        recurrence.coefficients = _fractions(coefficients)
        recurrence.first_terms = _fractions(first_terms)
        return recurrence

    def asymptotic(self, digits: int = 15) -> Formula:
        """The leading term, for each residue of n. Every digit is a true one."""
        return Formula(self._native.asymptotic(size(digits, "digits")))

    def stats(self) -> Stats:
        """The sum of the terms, and the mean and variance of n. It may diverge: `ValueError`."""
        return stats_of(self._native.stats())

    def __reduce__(self) -> tuple[Any, ...]:
        return _restore, (self._native.to_json(),)


def _restore(json: str) -> Series:
    return Series._of(_core.Series.from_json(json))
