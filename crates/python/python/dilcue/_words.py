"""The words of a language: by index, and by weight."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Iterator, Mapping
from decimal import Decimal
from fractions import Fraction
from numbers import Number
from typing import TYPE_CHECKING, Any, SupportsIndex, TypeAlias, overload

from . import _core
from ._arguments import checked_seed, endless_range, first_and_end, size
from ._formulas import Formula, Series, Stats, stats_of
from ._listing import Indexed, items_of
from ._symbols import StandIns, factor_of

if TYPE_CHECKING:
    from ._language import Language

Weight: TypeAlias = int | Fraction | Decimal | float | str


class Words(Indexed[Any]):
    """Words by length, and then in the alphabet's order. `Language.words` makes them."""

    def __init__(self, language: Language, lengths: int | range | None) -> None:
        self._arguments = language, lengths
        self._spelling = language._spelling
        if lengths is None:
            self._native = language._native.words(0, None)
        else:
            first, end = (size(end, "a length") for end in first_and_end(lengths))
            self._native = language._native.words(first, end)

    def count(self) -> int:
        """Their number. If that is infinite, a `ValueError`."""
        count = self._native.count
        if count is None:
            raise ValueError("there are infinitely many words; choose some lengths")
        return count

    def rank(self, word: Iterable[Hashable]) -> int:
        """The index of a word. A `ValueError` says why it has none."""
        return self._native.rank(self._spelling.encode(word))

    @overload
    def __getitem__(self, place: SupportsIndex) -> Any: ...
    @overload
    def __getitem__(self, place: slice) -> list[Any]: ...
    def __getitem__(self, place: SupportsIndex | slice) -> Any:
        return self._some(place) if isinstance(place, slice) else self._at(place)

    def _some(self, places: slice) -> list[Any]:
        if self._native.count is None:
            return [*map(self._unrank, endless_range(places))]
        return super()._some(places)

    def __bool__(self) -> bool:
        return self._native.count != 0

    def __iter__(self) -> Iterator[Any]:
        texts = items_of(self._native.chunks())
        return (
            map(self._spelling.decode, texts)
            if isinstance(self._spelling, StandIns)
            else texts
        )

    def _unrank(self, place: int) -> Any:
        return self._spelling.decode(self._native.unrank(place))

    def _rank(self, item: Any) -> int:
        return self.rank(item)

    def _sample(self, count: int, seed: int | None) -> list[Any]:
        texts = self._native.sample(count, seed)
        return (
            [*map(self._spelling.decode, texts)]
            if isinstance(self._spelling, StandIns)
            else texts
        )

    def __repr__(self) -> str:
        return "{!r}.words({!r})".format(*self._arguments)

    def __reduce__(self) -> tuple[Any, ...]:
        return Words, self._arguments


class Weighted:
    """A language whose words have weights. `Language.weighted` makes it."""

    def __init__(self, language: Language, weights: Mapping[Any, Weight]) -> None:
        self._arguments = language, dict(weights)
        self._spelling = language._spelling
        alphabet = set(language.alphabet)
        texts = []
        for key, weight in self._arguments[1].items():
            factor = factor_of(key, alphabet)
            if not alphabet.issuperset(factor):
                raise ValueError(
                    f"{key!r} is not a symbol of the alphabet, or a word of them"
                )
            texts.append((self._spelling.encode(factor), _text_of(weight)))
        self._variables = {text for _, text in texts if text[:1].isalpha()}
        self._native = _core.Weighted.of(language._native, texts)

    def generating_function(self) -> Any:
        """The `Series` of the weight of each length; with variables, a `Formula`."""
        if self._variables:
            return Formula(self._native.multi_series())
        return Series._of(self._native.series())

    def stats(
        self, lengths: int | range | None = None, *, of: str | None = None
    ) -> Stats:
        """The total weight, and the mean and variance of the length, or of a variable's power.

        Over all lengths the sum may diverge, which is a `ValueError`.
        """
        ends = None if lengths is None else _first_and_last(lengths)
        if of is not None and of not in self._variables:
            raise ValueError(f"no weight is the variable {of!r}")
        return stats_of(self._native.stats(of, ends))

    def sample(
        self, lengths: int | range, k: int | None = None, *, seed: int | None = None
    ) -> Any:
        """A word of these lengths exactly in proportion to its weight, or a list of k."""
        first, last = (size(end, "a length") for end in _first_and_last(lengths))
        count = 1 if k is None else size(k, "k")
        words = [
            *map(
                self._spelling.decode,
                self._native.sample((first, last), count, checked_seed(seed)),
            )
        ]
        return words[0] if k is None else words

    def __repr__(self) -> str:
        return "{!r}.weighted({!r})".format(*self._arguments)

    def __reduce__(self) -> tuple[Any, ...]:
        return Weighted, self._arguments


def _text_of(weight: object) -> str:
    """Only a string names a variable, though None, True and NaN also print as names."""
    if isinstance(weight, str):
        return weight.strip()
    if isinstance(weight, bool) or not isinstance(weight, Number):
        raise TypeError(f"a weight is a number or a name in a string, not {weight!r}")
    if str(weight).lstrip("-")[:1].isalpha():
        raise ValueError("a weight must be finite")
    return str(weight)


def _first_and_last(lengths: int | range) -> tuple[int, int]:
    first, end = first_and_end(lengths)
    if first == end:
        raise ValueError("the range of lengths is empty")
    return first, end - 1
