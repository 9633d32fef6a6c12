"""An answer that depends on the default alphabet gives one warning, and no other answer gives any."""

import pickle
import re
import warnings

import pytest
from dilcue import AlphabetWarning, Language


@pytest.mark.parametrize(
    ("question", "answer"),
    [
        (lambda: "é" in Language(re.compile(r"\w+")), False),
        (lambda: "é" in Language(".").words(1), False),
        (lambda: "x" in ~Language("ab"), False),
        (lambda: list((Language("café") - Language(".*")).words()), ["café"]),
        (lambda: (Language("[a-z]{2}") & ~Language("if|do")).count(2), 14),
        (lambda: Language(".*") == Language("[ -~]*"), True),
        (lambda: Language(".*") <= Language("[ -~]*"), True),
        (lambda: Language("café") <= Language(".*"), False),
        (lambda: bool(Language("[^ -~]")), False),
    ],
)
def test_a_doubtful_answer_stays_and_warns_once(question, answer):
    with pytest.warns(AlphabetWarning, match="unicode=True") as caught:
        assert question() == answer
    assert [each.filename for each in caught] == [__file__]


def test_other_answers_do_not_warn():
    with pytest.warns(AlphabetWarning):
        stored = pickle.dumps(Language("café") - Language(".*"))
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        assert "é" not in Language("[a-z]+") and "é" in Language(r"\w", unicode=True)
        assert "é" not in Language(r"\w", alphabet="ab")
        assert (Language("a.") & Language(".b") & Language("[ab]*")).count(2) == 1
        assert (Language("[01]*") - Language(".*11.*")).count(2) == 3
        assert (Language("[ab]") & ~Language("a|b")).count(1) == 0
        assert Language("a*") == Language("a*a*") != Language("b*")
        assert pickle.loads(stored).count(4) == 1


def test_a_chosen_syntax_keeps_its_hints():
    with pytest.warns(UserWarning):
        Language(r"\p{L}", syntax="javascript")


@pytest.mark.parametrize(
    "text", [r"\w", r"\W", r"\d", r"\s", r"(?i)[\u0100-\u2c2f]", r"\b."]
)
def test_a_compiled_pattern_has_the_running_interpreters_classes(text):
    pattern = re.compile(text)
    characters = map(chr, [*range(0xD800), *range(0xE000, 0x110000)])
    expected = [*filter(pattern.fullmatch, characters)]
    language = pickle.loads(pickle.dumps(Language(pattern, unicode=True)))
    assert [*language.words(1)] == expected


def test_a_compiled_non_boundary_matches_the_empty_word_if_re_says_so():
    pattern = re.compile(r"\B")
    assert ("" in Language(pattern)) == bool(pattern.fullmatch(""))
