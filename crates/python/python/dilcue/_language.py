"""Regular languages."""

from __future__ import annotations

import os
import re
import shutil
import subprocess
from array import array
from collections.abc import Callable, Hashable, Iterable, Mapping
from typing import Any, Generic, NamedTuple, TypeVar

from . import _core, _limits
from ._arguments import natural, size
from ._core import Language as _Native
from ._formulas import Growth, Series, growth_of
from ._interpreter import running_classes
from ._symbols import (
    CHARACTERS,
    Characters,
    StandIns,
    Word,
    factor_of,
    in_order,
    is_character,
    spelling_for,
    symbols_of,
)
from ._warnings import warn
from ._words import Weight, Weighted, Words

State = TypeVar("State", bound=Hashable)
Symbol = TypeVar("Symbol", bound=Hashable)
_Operation = Callable[[_Native, _Native, bool], _Native]

_FLAGS = {
    re.ASCII: "a",
    re.IGNORECASE: "i",
    re.MULTILINE: "m",
    re.DOTALL: "s",
    re.VERBOSE: "x",
}
# One byte more than the readers take, so that they can say so.
_MOST_FILE_BYTES = (96 << 20) + 1
_DRAWING_SECONDS = 10
_NO_MOVE = -1


class Ambiguity(NamedTuple):
    """A word that matches a regex in two ways, and those ways."""

    word: str
    ways: tuple[str, str]


class Language(Generic[Word]):
    """The words that a regex matches from start to end; with `search`, those that contain a match.

    The syntax is rust, python, javascript, java, pcre, posix, json-schema or textbook. A compiled `re.Pattern`
    is Python's, with its flags and this interpreter's classes. The alphabet is the characters that the pattern
    names, with printable ASCII for `.` and the like, unless `alphabet` gives it or `unicode` takes all.

    `&`, `|`, `-`, `^` and `+` (concatenation) join two alphabets, and `~` keeps to its own. `<=` is
    inclusion. The empty language is false.

    >>> no_two_ones = Language("[01]*") - Language("[01]*11[01]*")
    >>> no_two_ones == Language("(0|10)*1?"), "101" in no_two_ones
    (True, True)
    >>> no_two_ones.count(100)
    927372692193078999176
    """

    _native: _Native
    _spelling: Characters
    # A function and its arguments that make it again, where its automaton may be too large to store.
    _recipe: tuple[Callable[..., Language], tuple[Any, ...]] | None

    def __init__(
        self: Language[str],
        pattern: str | re.Pattern[str],
        *,
        syntax: str | None = None,
        alphabet: Iterable[str] | None = None,
        unicode: bool = False,
        search: bool = False,
    ) -> None:
        classes = None
        if isinstance(pattern, re.Pattern):
            if not isinstance(pattern.pattern, str) or syntax not in (None, "python"):
                raise ValueError(
                    "a compiled pattern must be of text, and has Python's syntax"
                )
            flags = "".join(
                letter for flag, letter in _FLAGS.items() if pattern.flags & flag
            )
            pattern = (f"(?{flags})" if flags else "") + pattern.pattern
            syntax, classes = "python", running_classes()
        if alphabet is not None and unicode:
            raise ValueError("give an alphabet or unicode, not both")
        symbols = (
            alphabet
            if alphabet is None or isinstance(alphabet, str)
            else in_order(alphabet)
        )
        if symbols and not all(map(is_character, symbols)):
            raise ValueError("each symbol of a pattern's alphabet is one character")
        options = symbols, bool(unicode), bool(search), classes
        self._native, doubts = _Native.parse(pattern, syntax, *options)
        self._spelling = CHARACTERS
        self._recipe = _parsed, (pattern, syntax or "rust", *options)
        for doubt in doubts:
            warn(doubt)

    @classmethod
    def from_file(cls, path: str | os.PathLike[str]) -> Language:
        """The automaton in a JSON, JFLAP, DOT, AT&T or Mata file. Ambiguous input gives a warning.

        If some symbol has several characters, words are tuples.
        """
        with open(os.fspath(path), "rb") as file:
            contents = file.read(_MOST_FILE_BYTES)
        automaton, names, guesses = _core.File.read(contents, os.fsdecode(path))
        for guess in guesses:
            warn(f"{os.fspath(path)}: {guess}")
        spelling = spelling_for(tuple(names))
        return _made(automaton.language(spelling.encode(names)), spelling)

    @classmethod
    def from_words(cls, words: Iterable[Iterable[Hashable]]) -> Language:
        """A finite language. Each word is a string, or a sequence of other symbols.

        >>> Language.from_words(["dog", "cat", "cats"]).regex()
        'cats?|dog'
        """
        if isinstance(words, str):
            raise TypeError("expected a list of words, not one string")
        listed = [word if isinstance(word, str) else tuple(word) for word in words]
        spelling = spelling_for(symbols_of(listed))
        if spelling is not CHARACTERS:
            listed = [*map(tuple, listed)]
        return _made(_Native.of_words([*map(spelling.encode, listed)]), spelling)

    @classmethod
    def explore(
        cls,
        symbols: Iterable[Symbol],
        start: State,
        step: Callable[[State, Symbol], State | None],
        accepts: Callable[[State], object],
    ) -> Language:
        """The automaton of the states that `step` reaches; None rejects.

        Unless all symbols are characters, words are tuples.

        >>> step = lambda rest, bit: (2 * rest + bit) % 3
        >>> list(Language.explore([0, 1], 0, step, lambda rest: rest == 0).words(3))
        [(0, 0, 0), (0, 1, 1), (1, 1, 0)]
        """
        ordered = in_order(symbols)
        spelling = spelling_for(ordered)
        alphabet = spelling.encode(ordered)
        states = [start]
        numbers = {start: 0}
        accepting = []
        targets = array("i")
        most_states, most_bytes = _limits.current("states"), _limits.current("memory")
        # The callbacks run here and not under Rust's frames, through which a daemon thread cannot exit.
        for state in states:
            for symbol in ordered:
                target = step(state, symbol)
                if target is None:
                    targets.append(_NO_MOVE)
                    continue
                targets.append(numbers.setdefault(target, len(states)))
                if targets[-1] == len(states):
                    states.append(target)
            accepting.append(bool(accepts(state)))
            if len(states) > most_states:
                raise _core.LimitError(f"the limit is {most_states} states")
            if len(targets) * targets.itemsize > most_bytes:
                raise _core.LimitError(f"the limit is {most_bytes >> 20} MiB")
        return _made(_Native.of_targets(alphabet, accepting, targets), spelling)

    @classmethod
    def from_automata_lib(cls, automaton: Any) -> Language:
        """The language of automata-lib's DFA or NFA."""
        from automata.fa.dfa import DFA
        from automata.fa.nfa import NFA

        if not isinstance(automaton, (DFA, NFA)):
            raise TypeError("expected automata-lib's DFA or NFA")
        symbols = in_order(automaton.input_symbols)
        spelling = spelling_for(symbols)
        is_nfa = isinstance(automaton, NFA)
        states = [*dict.fromkeys([automaton.initial_state, *automaton.states])]
        numbers = {state: number for number, state in enumerate(states)}
        moves = [
            (
                numbers[source],
                None if is_nfa and symbol == "" else spelling.encode([symbol]),
                numbers[target],
            )
            for source, row in automaton.transitions.items()
            for symbol, targets in row.items()
            for target in (targets if is_nfa else [targets])
        ]
        accepting = [state in automaton.final_states for state in states]
        return _made(
            _Native.of_moves(spelling.encode(symbols), accepting, moves),
            spelling,
        )

    def to_automata_lib(self) -> Any:
        """The minimal DFA as automata-lib's, which may lack moves."""
        from automata.fa.dfa import DFA

        start, accepting, moves = self._native.table()
        rows: dict[int, dict[Any, int]] = {start: {}}
        for source, letter, target in moves:
            rows.setdefault(source, {})[self._spelling.decode(letter)[0]] = target
            rows.setdefault(target, {})
        return DFA(
            states=set(rows),
            input_symbols=set(self.alphabet),
            transitions=rows,
            initial_state=start,
            final_states=set(accepting),
            allow_partial=True,
        )

    @property
    def alphabet(self) -> Word:
        """The symbols in order, as a word."""
        symbols: Word = self._spelling.decode(self._native.alphabet())
        return symbols

    def count(self, length: int, modulus: int | None = None) -> int:
        """The number of words of a length. With a modulus, the length may be of any size."""
        checked = None if modulus is None else natural(modulus, "the modulus")
        return self._native.count(natural(length, "a length"), checked)

    def words(self, lengths: int | range | None = None) -> Words[Word]:
        """The words of one length, of a range of lengths, or of all.

        >>> Language("[A-Z]{3}-[0-9]{4}").words().sample(seed=1)
        'HQC-6401'
        """
        return Words(self, lengths)

    def regex(self, syntax: str = "python") -> str:
        """A regex in which each word matches in one way only."""
        if self._spelling is not CHARACTERS:
            raise ValueError("a regex needs symbols that are characters")
        return self._native.regex(syntax)

    def ambiguity(self) -> Ambiguity | None:
        """The first word that matches the regex as written in two ways, with both; or None.

        In a way, `(2: ...)` is the second alternative, and `[...]` lists the copies of a repetition.

        >>> Language("(a|aa)*").ambiguity()
        Ambiguity(word='aa', ways=('[(1: a), (1: a)]', '[(2: aa)]'))
        """
        found = self._native.ambiguity()
        return None if found is None else Ambiguity(*found)

    def generating_function(self, *, as_written: bool = False) -> Series:
        """The series whose coefficient of x^n is the number of words of length n.

        With `as_written`, the rules of Chomsky and Schützenberger are applied to the regex itself.
        If that is ambiguous, they count the ways to match, and there is a warning.
        """
        if as_written:
            series, doubt = _core.Series.as_written(self._native)
            if doubt is not None:
                warn(doubt)
            return Series._of(series)
        return Series._of(_core.Series.of_language(self._native))

    def growth(self, digits: int = 15) -> Growth:
        """How the number of words grows with their length.

        >>> Language("(a|bb)*").growth(3).rate, Language("a*b*c*").growth().degree
        (Decimal('1.618'), 2)
        """
        return growth_of(self._native.growth(size(digits, "digits")))

    def weighted(
        self,
        weights: Mapping[Any, Weight] | None = None,
        *,
        uniform: bool = False,
        markov: Mapping[Any, Mapping[Any, Weight]] | None = None,
    ) -> Weighted[Word]:
        """Gives weights to symbols or substrings. Each occurrence multiplies a word's weight.

        A weight is a number, a variable's name, or a polynomial such as "1 - p".
        A float counts as the decimal that it prints as.

        With `uniform`, the symbols that have no weight share equally what the others leave of 1.
        `markov` maps each context of k symbols to the probability of each next symbol. The empty
        context serves the start of a word.

        >>> from fractions import Fraction
        >>> coin = {"H": Fraction(1, 3), "T": Fraction(2, 3)}
        >>> Language("[HT]*HTH").first_matches().weighted(coin).stats().mean
        Fraction(33, 2)
        >>> Language("[ACGT]*").weighted({"TATA": "u"}).stats(7, of="u").mean
        Fraction(1, 64)
        """
        return Weighted(self, {} if weights is None else weights, uniform, markov)

    def avoiding(self, *factors: Hashable) -> Language[Word]:
        """The words that contain none of these substrings, which may also be symbols or tuples."""
        alphabet = set(self.alphabet)
        texts = []
        for key in factors:
            factor = factor_of(key, alphabet)
            if alphabet.issuperset(factor):
                texts.append(self._spelling.encode(factor))
            else:
                warn(f"{key!r} cannot occur: it is not over the alphabet")
        return _change(self, _Native.avoiding, texts)

    def first_matches(self) -> Language[Word]:
        """The words that have no proper prefix in the language."""
        return _change(self, _Native.first_matches)

    def reverse(self) -> Language[Word]:
        """Each word backwards."""
        return _change(self, _Native.reverse)

    def star(self) -> Language[Word]:
        """Any number of its words in a row."""
        return _change(self, _Native.star)

    def near_misses(self) -> Language[Word]:
        """The words outside the language that are one insertion, deletion or substitution away."""
        return _change(self, _Native.near_misses)

    def prefixes(self) -> Language[Word]:
        """The prefixes of the words, with the empty and the whole one: the inputs that can still match.

        >>> "12:" in Language("[0-9]{2}:[0-9]{2}").prefixes()
        True
        """
        return _change(self, _Native.prefixes)

    def suffixes(self) -> Language[Word]:
        """The suffixes of the words, with the empty and the whole one."""
        return _change(self, _Native.suffixes)

    def substrings(self) -> Language[Word]:
        """The substrings of the words, with the empty and the whole one."""
        return _change(self, _Native.substrings)

    def shuffle(self, other: Language[Word]) -> Language[Word]:
        """The interleavings of a word of this language with a word of the other."""
        return _join(self, _Native.shuffle, other, warns=True)

    def left_quotient(self, other: Language[Word]) -> Language[Word]:
        """What is left of the words when a word of the other language is taken off the front."""
        return _join(self, _Native.left_quotient, other, warns=True)

    def right_quotient(self, other: Language[Word]) -> Language[Word]:
        """What is left of the words when a word of the other language is taken off the back."""
        return _join(self, _Native.right_quotient, other, warns=True)

    def repeat(self, least: int, most: int | None) -> Language[Word]:
        """From `least` to `most` of its words in a row, inclusive. `None` means no upper bound."""
        return _change(self, _Native.repeat, *_bounds(size, least, most))

    def between(self, low: int, high: int | None) -> Language[Word]:
        """The words that are decimal numerals from `low` to `high`, inclusive. `None` means no upper bound.

        >>> Language("[0-9]{2}").between(1, 12).regex()
        '0[1-9]|1[0-2]'
        """
        if self._spelling is not CHARACTERS:
            raise ValueError("numerals need symbols that are characters")
        return _change(self, _Native.between, *_bounds(natural, low, high))

    def image(self, mapping: Mapping[Any, Any]) -> Language:
        """The words with each key, a symbol, replaced by its value. Other symbols stay as they are.

        A value is a word, which may be empty: a string, a tuple or a list. Anything else is one symbol.

        >>> Language("(ab)*c").image({"a": "xy", "b": ""}).regex()
        '(xy)*c'
        """
        images: dict[Hashable, tuple[Hashable, ...]] = {
            symbol: (symbol,) for symbol in self.alphabet
        }
        for key, value in mapping.items():
            if key in images:
                images[key] = _word_of(value)
            else:
                warn(f"{key!r} cannot occur: it is not a symbol of the alphabet")
        symbols = symbols_of(images.values())
        spelling = spelling_for(symbols)
        encoded = {
            self._spelling.encode([key]): spelling.encode(word)
            for key, word in images.items()
        }
        return _made(self._native.image(spelling.encode(symbols), encoded), spelling)

    def preimage(self, mapping: Mapping[Any, Any]) -> Language:
        """The words over the keys whose images are in the language. The values are as for `image`.

        >>> Language("(0|10)*1?").preimage({"a": "01", "b": "10"}).regex()
        'b*a*'
        """
        keys, alphabet = tuple(mapping), set(self.alphabet)
        spelling = spelling_for(keys)
        words = {spelling.encode([key]): _word_of(mapping[key]) for key in keys}
        possible = {
            key: self._spelling.encode(word)
            for key, word in words.items()
            if alphabet.issuperset(word)
        }
        native = self._native.preimage("".join(possible), possible)
        # A key whose image cannot occur is in no word, but still in the alphabet.
        nothing = _Native.of_moves("".join(words), [False], [])
        return _made(nothing.union(native, False), spelling)

    def isdisjoint(self, other: Language) -> bool:
        """Whether the two languages have no common word."""
        return self.common_word(other) is None

    def common_word(self, other: Language[Word]) -> Word | None:
        """The first word in shortlex order that both languages have, or None if there is none."""
        return _counterexample(self, _Native.common_word, other)

    def distinguishing_word(self, other: Language[Word]) -> Word | None:
        """The first word in shortlex order that just one of the two has, or None if they are equal.

        >>> Language("a*").distinguishing_word(Language("(aa)*"))
        'a'
        """
        return _counterexample(self, _Native.distinguishing_word, other)

    def word_not_in(self, other: Language[Word]) -> Word | None:
        """The first word in shortlex order that only this language has, or None if there is none."""
        return _counterexample(self, _Native.word_not_in, other)

    def _shared_with(self, other: Language) -> Language:
        return _join(self, _Native.intersection, other)

    def _has_same_words(self, other: Language) -> bool:
        return (
            _join(self, _Native.symmetric_difference, other).words()._native.count == 0
        )

    def __invert__(self) -> Language[Word]:
        return _change(self, _Native.complement)

    def __or__(self, other: Language[Word]) -> Language[Word]:
        return _operated(self, _Native.union, other)

    def __and__(self, other: Language[Word]) -> Language[Word]:
        return _operated(self, _Native.intersection, other)

    def __sub__(self, other: Language[Word]) -> Language[Word]:
        return _operated(self, _Native.difference, other)

    def __xor__(self, other: Language[Word]) -> Language[Word]:
        return _operated(self, _Native.symmetric_difference, other)

    def __add__(self, other: Language[Word]) -> Language[Word]:
        return _operated(self, _Native.concatenation, other)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Language):
            return NotImplemented
        return self.distinguishing_word(other) is None

    def __le__(self, other: Language) -> bool:
        if not isinstance(other, Language):
            return NotImplemented
        return self.word_not_in(other) is None

    def __lt__(self, other: Language) -> bool:
        if not isinstance(other, Language):
            return NotImplemented
        return self <= other and not other <= self

    def __bool__(self) -> bool:
        return not self._native.is_empty()

    def __contains__(self, word: Any) -> bool:
        try:
            if type(word) is not str or self._spelling is not CHARACTERS:
                word = self._spelling.encode(word)
            return self._native.accepts(word)
        except (TypeError, ValueError):
            return False

    def _repr_svg_(self) -> str | None:
        graphviz = shutil.which("dot")
        names = (
            [*map(str, self.alphabet)] if isinstance(self._spelling, StandIns) else None
        )
        text = graphviz and self._native.dot(names)
        if not graphviz or not text:
            return None
        try:
            return subprocess.check_output(
                [graphviz, "-Tsvg"],
                input=text,
                encoding="utf-8",
                timeout=_DRAWING_SECONDS,
            )
        except subprocess.SubprocessError:
            return None

    def __repr__(self) -> str:
        if self._recipe is not None and self._recipe[0] is _parsed:
            return f"<Language {self._recipe[1][0]!r}>"
        return "<Language>"

    def __reduce__(self) -> tuple[Any, ...]:
        # A chain of operations is stored as a list, since pickle would recurse through it.
        origin, steps = self, []
        while origin._recipe and origin._recipe[0] is not _parsed:
            operation, (origin, *arguments) = origin._recipe
            steps.append((operation, arguments))
        if steps:
            return _replayed, (origin, steps[::-1])
        symbols = (
            self._spelling.symbols if isinstance(self._spelling, StandIns) else None
        )
        return self._recipe or (_restore, (self._native.to_json(), symbols))


def _made(native: _Native, spelling: Characters, recipe: Any = None) -> Language:
    language = Language.__new__(Language)
    language._native = native
    language._spelling = spelling
    language._recipe = recipe
    return language


def _word_of(value: Any) -> tuple[Hashable, ...]:
    return tuple(value) if isinstance(value, (str, tuple, list)) else (value,)


def _bounds(
    number: Callable[[int, str], int], low: int, high: int | None
) -> tuple[int, int | None]:
    low = number(low, "the lower bound")
    high = None if high is None else number(high, "the upper bound")
    if high is not None and high < low:
        raise ValueError("the range runs backwards; put the smaller number first")
    return low, high


def _parsed(*arguments: Any) -> Language:
    return _made(_Native.parse(*arguments)[0], CHARACTERS, (_parsed, arguments))


def _restore(json: str, symbols: tuple[Hashable, ...] | None) -> Language:
    return _made(
        _Native.from_json(json),
        CHARACTERS if symbols is None else StandIns(symbols),
    )


def _replayed(
    language: Language, steps: list[tuple[Callable[..., Language], list[Any]]]
) -> Language:
    for operation, arguments in steps:
        language = operation(language, *arguments)
    return language


def _change(
    language: Language, change: Callable[..., _Native], *arguments: Any
) -> Language:
    recipe = _changed, (language, change.__name__, *arguments)
    return _made(change(language._native, *arguments), language._spelling, recipe)


def _changed(language: Language, name: str, *arguments: Any) -> Language:
    """A pickle calls this, with the name of the change."""
    return _change(language, getattr(_Native, name), *arguments)


def _operated(first: Language, operation: _Operation, second: object) -> Language:
    if not isinstance(second, Language):
        return NotImplemented  # type: ignore[no-any-return]
    return _join(first, operation, second, warns=True)


def _join(
    first: Language, operation: _Operation, second: Language, warns: bool = False
) -> Language:
    left, right, spelling = _aligned(first, second)
    recipe = _joined, (first, operation.__name__, second)
    return _made(operation(left, right, warns), spelling, recipe)


def _joined(first: Language, name: str, second: Language) -> Language:
    """A pickle calls this, with the name of the operation."""
    return _join(first, getattr(_Native, name), second)


def _counterexample(
    first: Language[Word],
    search: Callable[[_Native, _Native], str | None],
    second: Language[Word],
) -> Word | None:
    left, right, spelling = _aligned(first, second)
    word = search(left, right)
    return None if word is None else spelling.decode(word)


def _aligned(first: Language, second: Language) -> tuple[_Native, _Native, Characters]:
    """Both with the same stand-ins, if either has any."""
    if not isinstance(second, Language):
        raise TypeError(f"expected a Language, not {type(second).__name__}")
    if first._spelling is second._spelling:
        return first._native, second._native, first._spelling
    spelling = StandIns(dict.fromkeys([*first.alphabet, *second.alphabet]))
    left, right = (
        each._native.renamed(spelling.encode(each.alphabet)) for each in (first, second)
    )
    return left, right, spelling
