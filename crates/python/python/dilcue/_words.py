"""The words of a language: by index, and by weight."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Iterator, Mapping
from decimal import Decimal
from fractions import Fraction
from typing import (
    Any,
    Generic,
    NamedTuple,
    Protocol,
    SupportsIndex,
    TypeAlias,
    overload,
)

from . import _core
from ._arguments import (
    checked_seed,
    endless_range,
    first_and_end,
    natural,
    significant,
    size,
)
from ._foreign import is_symbolic, symbols_of, text_of_weight
from ._formulas import Formula, Series, Stats, decimal_of, stats_of
from ._listing import Indexed, items_of
from ._symbols import CHARACTERS, Characters, StandIns, Word, factor_of
from ._warnings import warn

Weight: TypeAlias = int | Fraction | Decimal | float | str


class _Language(Protocol):
    """What words need of their `Language`."""

    _native: _core.Language
    _spelling: Characters

    @property
    def alphabet(self) -> Any: ...
    def words(self, lengths: int | range | None) -> Words: ...
    def _shared_with(self, other: Any) -> _Language: ...
    def _has_same_words(self, other: Any) -> bool: ...
    def __contains__(self, word: Any) -> bool: ...


class Words(Indexed[Word]):
    """Words by length, and then in the alphabet's order. `Language.words` makes them."""

    def __init__(self, language: _Language, lengths: int | range | None) -> None:
        self._arguments = language, lengths
        self._spelling = language._spelling
        if lengths is None:
            self._native = language._native.words(0, None)
        else:
            first, end = (size(end, "a length") for end in first_and_end(lengths))
            self._native = language._native.words(first, end)

    def count(self) -> int:  # type: ignore[override]
        """The number of words. Raises `ValueError` if it is infinite."""
        count = self._native.count
        if count is None:
            raise ValueError("there are infinitely many words; choose some lengths")
        return count

    def rank(self, word: Iterable[Hashable]) -> int:
        """The index of a word. A `ValueError` says why it has none."""
        return self._native.rank(self._spelling.encode(word))

    def count_below(self, word: Iterable[Hashable]) -> int:
        """How many words of the list come before a word, which need not be in it.

        >>> from dilcue import Language
        >>> Language("[1-689][0-689]*").words().count_below("700")
        566
        """
        return self._native.count_below(self._spelling.encode(word))

    @overload
    def __getitem__(self, place: SupportsIndex) -> Word: ...
    @overload
    def __getitem__(self, place: slice) -> list[Word]: ...
    def __getitem__(self, place: SupportsIndex | slice) -> Any:
        return self._some(place) if isinstance(place, slice) else self._at(place)

    def _some(self, places: slice) -> list[Any]:
        if self._native.count is None:
            return [*map(self._unrank, endless_range(places))]
        return super()._some(places)

    def __bool__(self) -> bool:
        return self._native.count != 0

    def __contains__(self, word: Any) -> bool:
        language, lengths = self._arguments
        if isinstance(word, str) and self._spelling is CHARACTERS:
            # The language warns if its alphabet decides.
            first, end = (
                (0, len(word) + 1) if lengths is None else first_and_end(lengths)
            )
            return first <= len(word) < end and word in language
        return super().__contains__(word)

    def __iter__(self) -> Iterator[Word]:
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

    @overload
    def sample(
        self,
        *,
        seed: int | None = None,
        distinct: bool = False,
        length_first: bool = False,
    ) -> Word: ...
    @overload
    def sample(
        self,
        k: int,
        *,
        seed: int | None = None,
        distinct: bool = False,
        length_first: bool = False,
    ) -> list[Word]: ...
    def sample(
        self,
        k: int | None = None,
        *,
        seed: int | None = None,
        distinct: bool = False,
        length_first: bool = False,
    ) -> Any:
        """An exactly uniform word, or a list of k. A seed gives what it gives in the program.

        With `distinct`, no word is drawn twice. With `length_first`, each draw picks uniformly among
        the lengths that have words, and then a word; an infinite list takes its first 33 lengths.
        """
        count = 1 if k is None else size(k, "k")
        words = self._sample(
            count, checked_seed(seed), bool(distinct), bool(length_first)
        )
        return words[0] if k is None else words

    def _sample(
        self,
        count: int,
        seed: int | None,
        distinct: bool = False,
        length_first: bool = False,
    ) -> list[Any]:
        texts = self._native.sample(count, seed, distinct, length_first)
        return (
            [*map(self._spelling.decode, texts)]
            if isinstance(self._spelling, StandIns)
            else texts
        )

    def __eq__(self, other: object) -> bool:
        """Whether both have the same words, and their alphabets order their common symbols alike."""
        if not isinstance(other, Words):
            return NotImplemented
        count = self._native.count
        if count != other._native.count or count == 0:
            return count == other._native.count
        (first, own_lengths), (second, other_lengths) = (
            self._arguments,
            other._arguments,
        )
        common = set(first.alphabet) & set(second.alphabet)
        orders = [[s for s in each.alphabet if s in common] for each in (first, second)]
        if orders[0] != orders[1]:
            return False
        if count is None:
            return first._has_same_words(second)
        ends = [
            first_and_end(each)
            for each in (own_lengths, other_lengths)
            if each is not None
        ]
        shared = (
            range(max(e[0] for e in ends), min(e[1] for e in ends)) if ends else None
        )
        return first._shared_with(second).words(shared).count() == count

    def __hash__(self) -> int:
        return hash(self._native.count)

    def __repr__(self) -> str:
        return "{!r}.words({!r})".format(*self._arguments)

    def __reduce__(self) -> tuple[Any, ...]:
        return Words, self._arguments


class SymbolicStats(NamedTuple):
    """A total weight, a mean and a variance as formulas. The last two are None if the total is 0."""

    total: Formula
    mean: Formula | None
    variance: Formula | None


class DecimalStats(NamedTuple):
    """The leading digits of a total weight, a mean and a variance. The last two are None if the total is 0."""

    total: Decimal
    mean: Decimal | None
    variance: Decimal | None


class Weighted(Generic[Word]):
    """A language whose words have weights. `Language.weighted` makes it."""

    def __init__(
        self,
        language: _Language,
        weights: Mapping[Any, Weight],
        uniform: bool = False,
        markov: Mapping[Any, Mapping[Any, Weight]] | None = None,
    ) -> None:
        if uniform and markov is not None:
            raise ValueError("give uniform or markov, not both")
        table = (
            None if markov is None else {key: dict(row) for key, row in markov.items()}
        )
        self._arguments = language, dict(weights), bool(uniform), table
        self._spelling = language._spelling
        self._alphabet = set(language.alphabet)
        texts = [
            (self._encoded(key), text_of_weight(each)) for key, each in weights.items()
        ]
        chances = [each for row in (table or {}).values() for each in row.values()]
        symbolic = filter(is_symbolic, [*weights.values(), *chances])
        self._symbols = tuple(symbols_of(symbolic).values())
        source = None if table is None else self._source(table)
        self._native, self._variables = _core.Weighted.of(
            language._native, texts, bool(uniform), source
        )

    def _encoded(self, key: Any) -> str:
        factor = factor_of(key, self._alphabet)
        if not self._alphabet.issuperset(factor):
            raise ValueError(
                f"{key!r} is not a symbol of the alphabet, or a word of them"
            )
        return self._spelling.encode(factor)

    def _source(
        self, table: dict[Any, dict[Any, Weight]]
    ) -> tuple[str, list[str], list[tuple[str, list[str]]]]:
        symbols = [*dict.fromkeys(symbol for row in table.values() for symbol in row)]
        if foreign := [each for each in symbols if each not in self._alphabet]:
            raise ValueError(f"{foreign[0]!r} is not a symbol of the alphabet")
        rows = [
            (
                self._encoded(context),
                [text_of_weight(row.get(each, 0)) for each in symbols],
            )
            for context, row in table.items()
        ]
        names = [
            each if self._spelling is CHARACTERS else f"<{each}>" for each in symbols
        ]
        return self._spelling.encode(symbols), names, rows

    @overload
    def count(self, length: int, *, digits: int) -> Decimal: ...
    @overload
    def count(self, length: int, *, digits: None = None) -> Any: ...
    def count(self, length: int, *, digits: int | None = None) -> Any:
        """The weight of the words of a length: a `Fraction`, or with variables a `Formula`.

        With `digits`, it is a `Decimal` of that many significant digits, and the length may be huge.
        The digits are truncated and not rounded, so each one is correct.
        """
        length = natural(length, "a length")
        if digits is not None:
            return decimal_of(self._native.decimal_count(length, significant(digits)))
        texts, number = self._native.count(length)
        return (
            self._formula(texts)
            if self._variables or number is None
            else Fraction(*number)
        )

    @overload
    def table(
        self, length: int, *, of: Any, powers: int | range | None = None
    ) -> list[Fraction]: ...
    @overload
    def table(
        self, length: int, *, of: Any, powers: int | range | None = None, digits: int
    ) -> list[Decimal]: ...
    def table(
        self,
        length: int,
        *,
        of: Any,
        powers: int | range | None = None,
        digits: int | None = None,
    ) -> list[Any]:
        """The weight of the words of a length for each power of the one variable, from 0.

        `powers` chooses some rows, and only those are computed. `digits` is as for `count`.

        >>> from dilcue import Language
        >>> [*map(int, Language("(0|10)*1?").weighted({"1": "u"}).table(4, of="u"))]
        [1, 4, 3]
        """
        ends = None if powers is None else _first_and_last(powers)
        question = natural(length, "a length"), self._variable(of), ends
        rows: list[Any]
        if len(self._variables) > 1:
            raise ValueError("a table needs weights with just one variable")
        if digits is None:
            rows = [Fraction(*each) for each in self._native.table(*question)]
        else:
            rows = [
                *map(
                    Decimal, self._native.decimal_table(*question, significant(digits))
                )
            ]
        missing = 0 if ends is None else ends[1] + 1 - ends[0] - len(rows)
        return rows + [Fraction(0) if digits is None else Decimal(0)] * missing

    def _formula(self, texts: tuple[str, str, str]) -> Formula:
        formula = Formula(texts)
        formula._symbols = self._symbols
        return formula

    def _variable(self, name: Any) -> str:
        if str(name) not in self._variables:
            raise ValueError(f"no weight is the variable {name!r}")
        return str(name)

    def generating_function(self, *, as_written: bool = False) -> Any:
        """The `Series` of the weight of each length; with variables, a `Formula`.

        `as_written` is as for `Language.generating_function`.
        """
        if as_written:
            series, texts, doubt = self._native.as_written()
            if doubt is not None:
                warn(doubt)
            return self._formula(texts) if series is None else Series._of(series)
        if self._variables:
            return self._formula(self._native.multi_series())
        return Series._of(self._native.series())

    def stats(
        self, lengths: int | range | None = None, *, of: str | None = None
    ) -> Stats:
        """The total weight, and the mean and variance of the length.

        With `of="u"`, they are those of the number of occurrences that have the weight u.

        Over all lengths the sum may diverge, which is a `ValueError`.
        """
        ends = None if lengths is None else _first_and_last(lengths)
        variable = None if of is None else self._variable(of)
        return stats_of(self._native.stats(variable, ends))

    def decimal_stats(
        self,
        lengths: int | range | None = None,
        *,
        of: str | None = None,
        digits: int = 15,
    ) -> DecimalStats:
        """As `stats`, but truncated to some significant digits. The lengths may then be huge."""
        ends = None if lengths is None else _first_and_last(lengths)
        variable = None if of is None else self._variable(of)
        texts = self._native.decimal_stats(variable, ends, significant(digits))
        total, *others = map(decimal_of, texts)
        return (
            DecimalStats(total, *others) if others else DecimalStats(total, None, None)
        )

    def symbolic_stats(
        self, lengths: int | range | None = None, *, of: Any = None
    ) -> SymbolicStats:
        """As `stats`, but as formulas in the other variables.

        >>> from dilcue import Language
        >>> games = Language("[HT]*HH").first_matches()
        >>> print(games.weighted({"H": "p", "T": "1 - p"}).symbolic_stats().mean)
        (1 + p)/p^2
        """
        ends = None if lengths is None else _first_and_last(lengths)
        variable = None if of is None else self._variable(of)
        total, mean, variance = self._native.symbolic_stats(variable, ends)
        return SymbolicStats(
            self._formula(total),
            None if mean is None else self._formula(mean),
            None if variance is None else self._formula(variance),
        )

    @overload
    def sample(
        self,
        lengths: int | range,
        k: None = None,
        *,
        seed: int | None = None,
        length_first: bool = False,
    ) -> Word: ...
    @overload
    def sample(
        self,
        lengths: int | range,
        k: int,
        *,
        seed: int | None = None,
        length_first: bool = False,
    ) -> list[Word]: ...
    def sample(
        self,
        lengths: int | range,
        k: int | None = None,
        *,
        seed: int | None = None,
        length_first: bool = False,
    ) -> Any:
        """A word of these lengths exactly in proportion to its weight, or a list of k."""
        first, last = (size(end, "a length") for end in _first_and_last(lengths))
        count = 1 if k is None else size(k, "k")
        words = [
            *map(
                self._spelling.decode,
                self._native.sample(
                    (first, last), count, checked_seed(seed), bool(length_first)
                ),
            )
        ]
        return words[0] if k is None else words

    def __repr__(self) -> str:
        language, weights, uniform, markov = self._arguments
        source = ", uniform=True" if uniform else ""
        source += "" if markov is None else f", markov={_shown(markov)}"
        return f"{language!r}.weighted({_shown(weights)}{source})"

    def __reduce__(self) -> tuple[Any, ...]:
        return Weighted, self._arguments


def _shown(value: object) -> str:
    """Its `repr`, also where Python refuses to write a long number."""
    if isinstance(value, dict):
        return "{" + ", ".join(f"{key!r}: {_shown(value[key])}" for key in value) + "}"
    try:
        return repr(value)
    except ValueError:
        return repr(text_of_weight(value))


def _first_and_last(lengths: int | range) -> tuple[int, int]:
    first, end = first_and_end(lengths)
    if first == end:
        raise ValueError("the range of lengths is empty")
    return first, end - 1
