"""Symbols of any kind, as the characters that the native half works on."""

from __future__ import annotations

from collections.abc import Container, Hashable, Iterable, Sequence
from itertools import chain
from typing import TYPE_CHECKING, Any

from ._core import LimitError

# A word is a string or a tuple. The default needs Python 3.13, so only type checkers see it.
if TYPE_CHECKING:
    from typing_extensions import TypeVar

    Word = TypeVar("Word", bound=Sequence[Any], default=Any)
else:
    from typing import TypeVar

    Word = TypeVar("Word")

# The stand-in of the first symbol. Those of the others follow, up to the last character.
_FIRST = 0x10000
_MOST = 0x110000 - _FIRST


def is_character(symbol: object) -> bool:
    return isinstance(symbol, str) and len(symbol) == 1


def in_order(symbols: Iterable[Any]) -> tuple[Any, ...]:
    """A set is sorted, since its own order changes from run to run, and indices would with it."""
    if not isinstance(symbols, (set, frozenset)):
        return tuple(symbols)
    if all(isinstance(symbol, (str, int)) for symbol in symbols):
        return tuple(sorted(symbols, key=lambda each: (isinstance(each, str), each)))
    raise TypeError("a set of these symbols has no fixed order; give a list")


def factor_of(key: Hashable, alphabet: Container[Hashable]) -> tuple[Hashable, ...]:
    """One symbol, or a string or a tuple of them. A symbol of the alphabet is never split."""
    if not isinstance(key, Hashable):
        raise TypeError(
            "a factor is a symbol, a string or a tuple; give each by itself"
        )
    is_word = key not in alphabet
    return tuple(key) if is_word and isinstance(key, (str, tuple)) else (key,)


class Characters:
    """Symbols that are characters already. A word is a string."""

    def encode(self, word: Iterable[Hashable]) -> str:
        if isinstance(word, str):
            return word
        symbols = tuple(word)
        if not all(map(is_character, symbols)):
            raise ValueError("a symbol of the word is not in the alphabet")
        return "".join(map(str, symbols))

    def decode(self, text: str) -> Any:
        return text


class StandIns(Characters):
    """Any other symbols. A word is a tuple; a string that is a symbol stands for just that."""

    def __init__(self, symbols: Iterable[Hashable]) -> None:
        self.symbols = tuple(symbols)
        if len(self.symbols) > _MOST:
            raise LimitError(f"the limit is {_MOST} symbols")
        self._stand_ins = {
            symbol: chr(_FIRST + place) for place, symbol in enumerate(self.symbols)
        }
        if len(self._stand_ins) < len(self.symbols):
            raise ValueError("a symbol is given twice")

    def encode(self, word: Iterable[Hashable]) -> str:
        if isinstance(word, str) and word in self._stand_ins:
            return self._stand_ins[word]
        try:
            return "".join([self._stand_ins[symbol] for symbol in word])
        except KeyError as error:
            raise ValueError(f"{error} is not in the alphabet") from None

    def decode(self, text: str) -> Any:
        return tuple(self.symbols[ord(stand_in) - _FIRST] for stand_in in text)


CHARACTERS = Characters()


def spelling_for(symbols: tuple[Hashable, ...]) -> Characters:
    return CHARACTERS if all(map(is_character, symbols)) else StandIns(symbols)


def symbols_of(words: Iterable[Iterable[Hashable]]) -> tuple[Hashable, ...]:
    """The symbols of some words: sorted if they can be, and otherwise in the order of their first use."""
    symbols = dict.fromkeys(chain.from_iterable(words))
    try:
        return in_order(set(symbols))
    except TypeError:
        return tuple(symbols)
