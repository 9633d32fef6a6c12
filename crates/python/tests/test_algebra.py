"""The operations on languages, against the same operations on sets of words."""

import pickle
from itertools import product

import pytest
from dilcue import Language

WORDS = ["ab", "abc", "ca"]
FINITE = Language.from_words(WORDS)


def listed(language):
    words = set(language.words())
    assert set(pickle.loads(pickle.dumps(language)).words()) == words
    return words


def test_parts_of_words():
    cuts = [(word, cut) for word in WORDS for cut in range(len(word) + 1)]
    assert listed(FINITE.prefixes()) == {word[:cut] for word, cut in cuts}
    assert listed(FINITE.suffixes()) == {word[cut:] for word, cut in cuts}
    assert listed(FINITE.substrings()) == {
        word[start:cut] for word, cut in cuts for start in range(4)
    }
    assert listed(FINITE.left_quotient(Language("a"))) == {"b", "bc"}
    assert listed(FINITE.right_quotient(Language("a|c"))) == {"ab", "c"}


def test_shuffles_repeats_and_ranges():
    assert listed(Language("ab").shuffle(Language("x"))) == {"xab", "axb", "abx"}
    assert listed(FINITE.repeat(2, 2)) == {a + b for a, b in product(WORDS, WORDS)}
    assert FINITE.repeat(0, None) == FINITE.star()
    numerals = Language("[1-9][0-9]*").between(95, 212)
    assert listed(numerals) == {*map(str, range(95, 213))}
    with pytest.raises(ValueError, match="backwards"):
        FINITE.repeat(3, 2)


def test_morphisms_over_any_symbols():
    pairs = Language.from_words([[(0, "a"), (1, "b")], [(1, "b")]])
    assert listed(pairs.image({pair: pair[0] for pair in pairs.alphabet})) == {
        (0, 1),
        (1,),
    }
    assert listed(FINITE.image({"a": "", "b": "xy"})) == {"xy", "xyc", "c"}
    preimage = FINITE.preimage({1: "ab", 0: "c", 2: "z", 3: "a"})
    assert listed(preimage) == {(1,), (1, 0), (0, 3)}
    assert preimage.alphabet == (1, 0, 2, 3)


def test_common_words_and_counts_below():
    assert FINITE.common_word(Language("[a-c]{3}")) == "abc"
    assert FINITE.isdisjoint(Language("b+"))
    below = [FINITE.words().count_below(word) for word in ["", "ab", "bb", "cccc"]]
    assert below == [0, 0, 1, 3]
