"""The package against brute force, the programs' known answers, and its peers."""

import doctest
import importlib
import itertools
import multiprocessing
import os
import pickle
import pkgutil
import re
import signal
import subprocess
import sys
import threading
from decimal import Decimal
from fractions import Fraction
from functools import reduce
from operator import or_
from pathlib import Path

import dilcue
import numpy
import pytest
import sympy
from automata.fa.nfa import NFA
from dilcue import (
    Compositions,
    Language,
    LimitError,
    Pairs,
    Partners,
    Polynomial,
    Series,
    Square,
)

ROOT = Path(__file__).parents[3]


def threes():
    return Language.explore(
        [0, 1], 0, lambda rest, bit: (2 * rest + bit) % 3, lambda rest: rest == 0
    )


def gcd(a, b):
    while b:
        while a.bit_length() >= b.bit_length():
            a ^= b << (a.bit_length() - b.bit_length())
        a, b = b, a
    return a


def test_the_examples_hold():
    names = [
        f"dilcue.{module.name}" for module in pkgutil.iter_modules(dilcue.__path__)
    ]
    results = [
        doctest.testmod(importlib.import_module(name)) for name in ["dilcue", *names]
    ]
    for page in ["README.md", "docs/python.md", "crates/python/README.md"]:
        text = (ROOT / page).read_text().replace("```", "")
        examples = doctest.DocTestParser().get_doctest(text, {}, page, page, 0)
        results.append(doctest.DocTestRunner().run(examples))
    assert sum(result.attempted for result in results) > 40
    assert not any(result.failed for result in results)


def test_the_manuals_script_runs(tmp_path):
    script = tmp_path / "shards.py"
    script.write_text(
        (ROOT / "docs/python.md").read_text().split("```python")[1].split("```")[0]
    )
    close = sum(
        gcd(f, f ^ low) == 1 for f in range(4097, 8192, 2) for low in range(2, 16, 2)
    )
    assert subprocess.check_output([sys.executable, script], text=True) == f"{close}\n"


def test_pairs_are_the_coprime_ones_by_every_route():
    pairs = Pairs(6)
    listed = [(int(f), int(g)) for f, g in pairs]
    odd = range(65, 128, 2)
    assert sorted(listed) == [(f, g) for f in odd for g in odd if gcd(f, g) == 1]
    assert [pairs[at] for at in range(-len(pairs), 0)] == listed
    assert [pairs.rank(*pair) for pair in listed] == list(range(len(listed)))
    assert [pair for at in range(7) for pair in pairs.shard(at, 7)] == listed
    assert list(pairs[5:-3][2:9]) == listed[5:-3][2:9] and not pairs[9:3]
    assert (5, 7) in Pairs(2) and "57" not in Pairs(2)
    assert list(Partners(65)) == sorted(g for f, g in listed if f == 65)
    assert [g for g in range(200) if g in Partners(65)] == list(Partners(65))
    assert (
        (65, 65) not in pairs and "junk" not in pairs and (1 << 10**6, 3) not in pairs
    )


@pytest.mark.parametrize(
    ("degree", "field", "kind"),
    [(12, 2, "uint32"), (40, 2, "uint64"), (70, 2, "object"), (6, 3, "uint32")],
)
def test_batches_are_the_list(degree, field, kind):
    part = Pairs(degree, field=field)[777:40_000]
    whole = numpy.concatenate(list(part.batches()))
    assert whole.dtype == kind
    assert whole.tolist() == [[int(f), int(g)] for f, g in part]


def test_words_are_those_that_re_matches():
    for pattern in [
        re.compile("(?=.*b) a+ .? # note", re.VERBOSE | re.IGNORECASE),
        re.compile(r"(?i)a.\n?$", re.DOTALL),
    ]:
        language = Language(pattern, alphabet="aAb\n")
        every = [
            "".join(word)
            for n in range(5)
            for word in itertools.product("aAb\n", repeat=n)
        ]
        expected = [word for word in every if pattern.fullmatch(word)]
        words = language.words(range(5))
        assert expected and list(words) == words[:] == expected
        assert [word for word in every if word in language] == expected
        assert [words.rank(word) for word in expected] == list(range(len(expected)))
        assert [
            word for word in every if re.fullmatch(language.regex(), word)
        ] == expected
        assert set(language.words(3).sample(500, seed=1)) == set(language.words(3))
    assert list(Language("\0?|é", unicode=True).words()) == ["", "\0", "é"]
    assert list(Language("\0?|é").words()) == ["", "\0", "é"]
    assert Language("a*").words()[2:4] == ["aa", "aaa"]
    assert Language("a*").words()[2::-1] == ["aa", "a", ""]
    assert Series("1/(1 - 2x)")[:6:2] == [1, 4, 16]


def test_symbols_of_any_kind_combine():
    short = Language.explore(
        [1, "two", 0], 0, lambda n, _: n + 1 if n < 2 else None, bool
    )
    assert set((threes() & short).words()) == {(0,), (0, 0), (1, 1)}
    assert (
        ("two",) in threes() | short and (1, 0) in ~threes() and (7,) not in ~threes()
    )
    assert (threes() | Language("a")).count(1) == 2
    assert threes().avoiding((1, 1)).count(4) == 2
    with pytest.raises(ZeroDivisionError):
        Language.explore("ab", 0, lambda state, _: 1 // state, bool)


def test_automata_lib_and_files(tmp_path):
    language = Language.from_automata_lib(NFA.from_regex("(a|bb)*c?"))
    assert (
        language
        == Language("(a|bb)*c?")
        == Language.from_automata_lib(language.to_automata_lib())
    )
    assert language.to_automata_lib().count_words_of_length(9) == language.count(9)
    path = tmp_path / "machine.att"
    path.write_text("0\t1\tif\n1\t0\tthen\n0\n")
    assert Language.from_file(path).words(2)[0] == ("if", "then")
    path.write_text("")
    with pytest.warns(UserWarning, match="empty"):
        assert not Language.from_file(path).words()


def test_formulas_reach_sympy_and_notebooks():
    x, n, p = sympy.symbols("x n p")
    language = Language("(0|10)*1?")
    series = language.generating_function()
    assert sympy.sympify(series).equals((1 + x) / (1 - x - x**2))
    assert sympy.sympify(series.closed_form()).subs(n, 10).expand() == series[10] == 144
    assert series.recurrence().coefficients == [1, 1] and series.denominator == [
        1,
        -1,
        -1,
    ]
    marked = language.weighted({"1": "p"}).generating_function()
    assert sympy.sympify(marked).equals((1 + p * x) / (1 - x - p * x**2))
    assert language.weighted({"0": 0.1}).generating_function()[1] == Fraction(11, 10)
    assert series._repr_latex_().startswith(r"$\displaystyle \frac{1 + x}")
    assert all(
        "<svg" in each._repr_svg_() for each in [language, threes(), Square(11, 13)]
    )


def test_a_factor_is_a_symbol_before_it_is_a_word():
    anything = Language.explore(["a", "b", "ab"], 0, lambda *_: 0, lambda _: True)
    assert anything.avoiding("ab").count(2) == 4
    assert "ab" not in anything.avoiding("ab") and ("a", "b") in anything.avoiding("ab")
    assert anything.avoiding(("a", "b")).count(2) == 8
    with pytest.warns(UserWarning, match="cannot occur"):
        assert Language("[ab]*").avoiding("a|b").count(2) == 4


def test_a_set_of_symbols_is_sorted():
    assert Language(".", alphabet=set("qwertyuiop")).alphabet == "eiopqrtuwy"
    mixed = Language.explore({2, "b", 1, "a"}, 0, lambda *_: 0, lambda _: True)
    assert mixed.alphabet == (1, 2, "a", "b")
    assert Language.from_automata_lib(mixed.to_automata_lib()) == mixed


def test_what_is_empty_is_false():
    assert Language("a*") & Language("b*") and not Language("a+") & Language("b+")
    assert len(Partners(9)) == 2 and not Partners(3)
    assert Polynomial(7, 2) < Polynomial(7, 3)
    assert Polynomial(1) >= Polynomial(1) > Polynomial(0) and not Polynomial(0)


def test_a_doubtful_pattern_gets_advice():
    with pytest.raises(ValueError, match='syntax="python" accepts'):
        Language("a{,3}")
    with pytest.warns(UserWarning, match="'c' is not in the alphabet"):
        assert Language("a|c", alphabet="ab").count(1) == 1
    for alphabet in ["a-c", "a,b"]:
        with pytest.warns(UserWarning, match="in the alphabet"):
            assert Language(".", alphabet=alphabet).count(1) == 3


def test_everything_pickles():
    lazy = Language("[ab]*a[ab]{40}").avoiding("bbb").reverse()
    for thing, question in [
        (Pairs(100, field=3, unordered=True).shard(2, 5), lambda pairs: pairs[-1]),
        (Partners("x^2 + 1", field=3), list),
        (Square(5, 7), Square.rows),
        (reduce(or_, (Language(str(n)) for n in range(450))), Language.regex),
        (lazy, lambda language: "a" * 41 in language),
        ((threes() - Language("a")).words(range(3, 6)), list),
        (
            threes().weighted({1: Fraction(1, 2)}),
            lambda weighted: weighted.sample(9, 3, seed=1),
        ),
        (Series("x/(2 - x)"), Series.stats),
        (Series("x/(2 - x)").recurrence(), lambda recurrence: recurrence.first_terms),
        (Compositions(9, sizes=iter([1, 5])), list),
    ]:
        assert question(pickle.loads(pickle.dumps(thing))) == question(thing)
    with multiprocessing.get_context("spawn").Pool(2) as pool:
        parts = pool.map(list, [Pairs(5).shard(at, 3) for at in range(3)])
    assert list(itertools.chain(*parts)) == list(Pairs(5))


@pytest.mark.parametrize(
    ("error", "call"),
    [
        (ValueError, lambda: Pairs(0)),
        (ValueError, lambda: Pairs(-1)),
        (ValueError, lambda: Pairs(3, field=6)),
        (ValueError, lambda: Pairs(1).sample()),
        (ValueError, lambda: Pairs(3).sample(seed=-1)),
        (ValueError, lambda: Pairs(3).rank(9, 15)),
        (ValueError, lambda: Pairs(3).rank(Polynomial(9, 3), 11)),
        (ValueError, lambda: Pairs(3).shard(3, 3)),
        (ValueError, lambda: Language("(")),
        (ValueError, lambda: Language("a", syntax="perl")),
        (ValueError, lambda: Language("a*").words().count()),
        (ValueError, lambda: Language("a*").count(3, 0)),
        (ValueError, lambda: Language("a*").weighted({}).stats()),
        (ValueError, lambda: Language("a*").weighted({"b": 2})),
        (ValueError, lambda: Language("a*").weighted({"a": float("nan")})),
        (ValueError, lambda: Series("1/x")),
        (ValueError, lambda: Square(4)),
        (ValueError, lambda: Language("a*").weighted({"a": Decimal("NaN")})),
        (ValueError, lambda: Language("a").weighted({"a": "2"}).stats(of="2")),
        (TypeError, lambda: Language("a*").weighted({"a": None})),
        (TypeError, lambda: Language("a*").weighted({"a": True})),
        (TypeError, lambda: Language("a*").weighted({"a": sympy.pi})),
        (TypeError, lambda: Language("[ab]*").avoiding(["a", "b"])),
        (ValueError, lambda: Language("a*").words()[:3:-1]),
        (ValueError, lambda: Polynomial(0).factors()),
        (TypeError, lambda: Pairs(3).shard(0, 2.5)),
        (TypeError, lambda: Square(5)[0]),
        (LimitError, lambda: Pairs(3, field=257)),
        (TypeError, lambda: Language.explore({frozenset("a")}, 0, min, bool)),
        (ValueError, lambda: Language("a", alphabet=["ab"])),
        (IndexError, lambda: Pairs(3)[10]),
        (IndexError, lambda: Pairs(3)[-11]),
        (IndexError, lambda: Language("a").words(1)[10**30]),
        (IndexError, lambda: Compositions(3)[4]),
        (IndexError, lambda: Square(5)[4, 0]),
        (LimitError, lambda: Pairs(10**30)),
        (LimitError, lambda: Pairs(10**6)),
        (LimitError, lambda: Pairs(3).sample(10**12)),
        (LimitError, lambda: Language("[ab]*").count(10**15)),
        (LimitError, lambda: Language("[ab]*").words(10**12)),
        (LimitError, lambda: Compositions(10**9)),
        ((LimitError, ValueError), lambda: Language("(" * 10**5)),
    ],
)
def test_bad_input_raises_ordinary_exceptions(error, call):
    with pytest.raises(error):
        call()


def test_ctrl_c_ends_a_long_call_from_a_thread_that_could_run():
    # A shell's background job starts with SIGINT ignored.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    pairs = Pairs(20_000)
    threading.Timer(0.2, os.kill, [os.getpid(), signal.SIGINT]).start()
    with pytest.raises(KeyboardInterrupt):
        # By itself this would take days.
        pairs.sample(10**6)


def test_stats_with_a_variable_names_the_remedy():
    with pytest.raises(ValueError, match="of=.*symbolic_stats"):
        Language("[ab]*").weighted({"ab": "u"}).stats(4)
