"""Series, and the formulas for their terms."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from collections.abc import Set as AbstractSet
from decimal import Decimal, InvalidOperation
from fractions import Fraction
from math import lcm
from numbers import Rational
from operator import index
from typing import Any, NamedTuple, overload

from . import _core
from ._arguments import endless_range, natural, significant, size
from ._foreign import (
    is_a,
    is_symbolic,
    symbols_of,
    text_of_sympy,
    text_of_weight,
    with_long_numbers_in_hex,
)
from ._warnings import warn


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


class Growth(NamedTuple):
    """How terms grow: "finite", "polynomial" as n^degree, or "exponential" as rate^n.

    The entropy is log2(rate). Both are truncated and not rounded, so every digit is correct.
    """

    kind: str
    degree: int | None
    rate: Decimal | None
    entropy: Decimal


def growth_of(parts: tuple[str, int | None, tuple[str, str] | None]) -> Growth:
    kind, degree, exponential = parts
    if exponential is None:
        return Growth(kind, degree, None, Decimal(0))
    return Growth(kind, degree, Decimal(exponential[0]), Decimal(exponential[1]))


def decimal_of(text: str) -> Decimal:
    try:
        number = Decimal(text)
    except InvalidOperation:
        number = Decimal("NaN")
    # Without a trap in the user's context, the failure is a NaN.
    if number.is_nan():
        raise OverflowError(f"the exponent of {text} is too large for a Decimal")
    return number


def _exact(term: object) -> tuple[int, int]:
    if not isinstance(term, (Rational, Decimal)):
        raise TypeError(f"a term is an integer or a fraction, not {term!r}")
    if isinstance(term, Decimal):
        return term.as_integer_ratio()
    return int(term.numerator), int(term.denominator)


def _fractions(parts: list[tuple[int, int]]) -> list[Fraction]:
    return [Fraction(*each) for each in parts]


class Formula:
    """An exact formula. `str` gives text, `sympy.sympify` an expression, and a notebook LaTeX."""

    # The user's own SymPy symbols, which may have assumptions.
    _symbols: tuple[Any, ...] = ()

    def __init__(self, texts: tuple[str, str, str]) -> None:
        self._text, self._for_latex, self._for_sympy = texts

    def latex(self) -> str:
        """The formula for LaTeX's math mode."""
        return self._for_latex

    def _latex(self, printer: object) -> str:
        """SymPy's printer calls this."""
        return self._for_latex

    def __setstate__(self, state: dict[str, Any]) -> None:
        # Version 1 of a pickle has the text for LaTeX under the name of the method above.
        if "_latex" in state:
            state["_for_latex"] = state.pop("_latex")
        vars(self).update(state)

    def _repr_latex_(self) -> str:
        return f"$\\displaystyle {self._for_latex}$"

    def _sympy_(self) -> Any:
        import sympy

        expression = sympy.sympify(with_long_numbers_in_hex(self._for_sympy))
        own = {sympy.Symbol(str(symbol)): symbol for symbol in self._symbols}
        return expression.xreplace(own) if own else expression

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
    """a(n) = c[0]*a(n - 1) + c[1]*a(n - 2) + ..., after the first terms.

    From a text, it is the shortest recurrence of the terms that the text describes.

    >>> Recurrence("a(n) = 2*a(n-1) + 1, a(0) = 0").coefficients
    [Fraction(3, 1), Fraction(-2, 1)]
    """

    coefficients: list[Fraction]
    first_terms: list[Fraction]

    def __init__(self, texts: str | tuple[str, str, str]) -> None:
        if isinstance(texts, str):
            series = Series._of_reading(_core.Series.from_recurrence(texts))
            vars(self).update(vars(series.recurrence()))
        else:
            super().__init__(texts)

    def generating_function(self) -> Series:
        """The series of its terms."""
        return Series._of(_core.Series.from_recurrence(self._text)[0])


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

    spare_terms: int | None = None
    """For a guess, the number of terms that confirm it beyond those that determine it."""

    def __init__(self, text: str | Any) -> None:
        if is_a(text, "sympy", "Basic"):
            text = text_of_sympy(text)
        self._native = _core.Series.parse(text)
        super().__init__(self._native.texts())

    @classmethod
    def _of(cls, native: _core.Series) -> Series:
        series = cls.__new__(cls)
        series._native = native
        Formula.__init__(series, native.texts())
        return series

    @classmethod
    def _of_reading(cls, reading: tuple[_core.Series, list[str], int | None]) -> Series:
        native, doubts, spare_terms = reading
        for doubt in doubts:
            warn(doubt)
        series = cls._of(native)
        series.spare_terms = spare_terms
        return series

    @classmethod
    def from_terms(
        cls, terms: Iterable[int | Fraction | Decimal], offset: int = 0
    ) -> Series:
        """A guess: the simplest series that has these terms, from the index `offset` on.

        Raises `ValueError` unless two terms are left over to confirm the guess; see `spare_terms`.

        >>> guess = Series.from_terms([1, 1, 2, 3, 5, 8, 13])
        >>> str(guess), guess.spare_terms
        ('1/(1 - x - x^2)', 4)
        """
        if isinstance(terms, (Mapping, AbstractSet, str, bytes, bytearray)):
            raise TypeError("give the terms as a list, in order")
        exact = [*map(_exact, terms)]
        return cls._of_reading(_core.Series.from_terms(exact, index(offset)))

    @classmethod
    def from_recurrence(cls, text: str) -> Series:
        """The series of a linear recurrence with its first terms.

        >>> print(Series.from_recurrence("a(n) = 2a(n-1) + 1; a(0) = 0").closed_form())
        2^n - 1
        """
        return cls._of_reading(_core.Series.from_recurrence(text))

    @classmethod
    def from_matrix(
        cls,
        rows: Any,
        *,
        start: int | Iterable[int] | None = None,
        final: int | Iterable[int] | None = None,
        closed: bool = False,
    ) -> Any:
        """The `Series` whose term n is the sum of the entries of M^n; with variables, a `Formula`.

        The square matrix M is a list of rows, or a matrix of NumPy or SymPy. Its entries are weights.
        `start` chooses rows and `final` columns, from 0. With `closed`, term n is the trace of M^n.

        >>> print(Series.from_matrix([[1, 1], [1, 0]], closed=True))
        (2 - x)/(1 - x - x^2)
        """
        if closed and not (start is None and final is None):
            raise ValueError(
                "a closed walk ends where it starts, so give no start or final"
            )
        entries = _entries_of(rows)
        ends = _places(start, len(entries)), _places(final, len(entries))
        texts = [[*map(text_of_weight, row)] for row in entries]
        result = _core.Series.from_matrix(texts, None if closed else ends)
        if result[0] is not None:
            return cls._of(result[0])
        formula = Formula(result[1])
        symbolic = (each for row in entries for each in row if is_symbolic(each))
        formula._symbols = tuple(symbols_of(symbolic).values())
        return formula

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

    def decimal_term(self, n: int, digits: int = 15) -> Decimal:
        """The coefficient of x^n, truncated to some significant digits. Then n may be huge."""
        return decimal_of(
            self._native.decimal_term(natural(n, "n"), significant(digits))
        )

    def __add__(self, other: Series | int | Fraction) -> Series:
        return _operated(_core.Series.plus, self, other)

    def __radd__(self, other: int | Fraction) -> Series:
        return _operated(_core.Series.plus, other, self)

    def __sub__(self, other: Series | int | Fraction) -> Series:
        return _operated(_core.Series.minus, self, other)

    def __rsub__(self, other: int | Fraction) -> Series:
        return _operated(_core.Series.minus, other, self)

    def __mul__(self, other: Series | int | Fraction) -> Series:
        return _operated(_core.Series.times, self, other)

    def __rmul__(self, other: int | Fraction) -> Series:
        return _operated(_core.Series.times, other, self)

    def __truediv__(self, other: Series | int | Fraction) -> Series:
        return _operated(_core.Series.divided_by, self, other)

    def __rtruediv__(self, other: int | Fraction) -> Series:
        return _operated(_core.Series.divided_by, other, self)

    def __neg__(self) -> Series:
        return 0 - self

    def hadamard(self, other: Series) -> Series:
        """The series whose term n is the product of the two terms n."""
        return Series._of(self._native.hadamard(_native_of(other)))

    def compose(self, inner: Series) -> Series:
        """This series with x replaced by another, whose constant term must be 0."""
        return Series._of(self._native.compose(_native_of(inner)))

    def partial_sums(self) -> Series:
        """The series whose term n is a(0) + ... + a(n)."""
        return Series._of(self._native.partial_sums())

    def every(self, step: int, first: int = 0) -> Series:
        """The series whose term n is a(step*n + first)."""
        places = size(step, "the step"), size(first, "the first index")
        return Series._of(self._native.every(*places))

    def shift(self, offset: int) -> Series:
        """The series whose term n is a(n + offset), or 0 where that index is negative."""
        return Series._of(self._native.shift(index(offset)))

    def closed_form(self, *, real: bool = False, eventually: bool = False) -> Formula:
        """A formula in n that is exact for every n >= 0.

        With `real`, it has floors, tables by residue, cosines and sines in place of complex numbers.
        With `eventually`, it has no corrections for small n, and says from which n it holds.

        >>> print(Series("x^3/((1 - x)(1 - x^3))").closed_form(real=True))
        floor(n/3)
        """
        native = self._native
        write = native.real_closed_form if real else native.closed_form
        return Formula(write(bool(eventually)))

    def factored(self) -> Formula:
        """The numerator and the denominator as products, with factors 1 - x^k where they fit."""
        return Formula(self._native.factored())

    def growth(self, digits: int = 15) -> Growth:
        """How the terms grow."""
        return growth_of(self._native.growth(size(digits, "digits")))

    def _sympy_(self) -> Any:
        # SymPy's parser recurses on a long sum, so the expression is built from the coefficients.
        import sympy

        x = sympy.Symbol("x")
        parts = self.numerator, self.denominator
        scale = lcm(*(each.denominator for part in parts for each in part))
        above, below = (
            sympy.Add(*(int(c * scale) * x**power for power, c in enumerate(part) if c))
            for part in parts
        )
        return above / below

    def recurrence(self) -> Recurrence:
        """The shortest recurrence of the terms."""
        texts, coefficients, first_terms = self._native.recurrence()
        recurrence = Recurrence(texts)
        recurrence.coefficients = _fractions(coefficients)
        recurrence.first_terms = _fractions(first_terms)
        return recurrence

    def asymptotic(self, digits: int = 15) -> Formula:
        """The leading term, for each residue of n. Numbers are truncated, not rounded."""
        return Formula(self._native.asymptotic(size(digits, "digits")))

    def stats(self) -> Stats:
        """The sum of the terms, and the mean and variance of n. Raises `ValueError` if the sum diverges."""
        return stats_of(self._native.stats())

    def __reduce__(self) -> tuple[Any, ...]:
        return _restore, (self._native.to_json(), self.spare_terms)


def _entries_of(rows: Any) -> list[list[Any]]:
    if is_a(rows, "sympy", "MatrixBase"):
        rows = rows.tolist()
    elif is_a(rows, "numpy", "ndarray"):
        # Each entry stays NumPy's, so that a float32 counts as the decimal that it prints as.
        rows = rows.__array__()
    # Iterating these would give characters or keys, which could pass for entries.
    misleading = (str, bytes, Mapping, AbstractSet)
    rows = [rows] if isinstance(rows, misleading) else [*rows]
    if any(
        isinstance(row, misleading) or not isinstance(row, Iterable) for row in rows
    ):
        raise TypeError("give the matrix as a list of rows, each a list of entries")
    return [[*row] for row in rows]


def _places(chosen: int | Iterable[int] | None, count: int) -> list[int]:
    if chosen is None:
        return [*range(count)]
    places = [*chosen] if isinstance(chosen, Iterable) else [chosen]
    if isinstance(chosen, Mapping) or any(isinstance(each, bool) for each in places):
        raise TypeError("give the numbers of rows or columns, not weights or a mask")
    return [size(place, "a row or a column") for place in places]


def _native_of(series: Series) -> _core.Series:
    if not isinstance(series, Series):
        raise TypeError(f"expected a Series, not {type(series).__name__}")
    return series._native


def _operated(
    operation: Callable[[_core.Series, _core.Series], _core.Series], *operands: object
) -> Series:
    """Operands of other types, such as SymPy's, are left to their own operators."""
    if not all(isinstance(each, (Series, int, Fraction)) for each in operands):
        return NotImplemented  # type: ignore[no-any-return]
    first, second = (
        each._native
        if isinstance(each, Series)
        else _core.Series.constant(_exact(each))
        for each in operands
    )
    return Series._of(operation(first, second))


def _restore(json: str, spare_terms: int | None = None) -> Series:
    return Series._of_reading((_core.Series.from_json(json), [], spare_terms))
