"""Regexes as written, matrices, sources and digits."""

import pickle
from decimal import Decimal
from fractions import Fraction
from itertools import product
from math import comb, prod

import numpy
import pytest
import sympy
from dilcue import Language, Series


def test_a_regex_as_written_counts_its_ways():
    assert Language("(a|ab)*").ambiguity() is None
    with pytest.warns(UserWarning, match="`aa` matches in two ways"):
        ways = Language("(a|aa)*").generating_function(as_written=True)
    assert ways == Series("1/(1 - x - x^2)")
    weighted = Language("(a|ab)*").weighted({"a": "p"})
    assert (
        weighted.generating_function(as_written=True) == weighted.generating_function()
    )
    with pytest.raises(ValueError, match="no regex as written"):
        (~Language("a")).ambiguity()


@pytest.mark.filterwarnings("ignore::PendingDeprecationWarning")
def test_a_matrix_gives_the_entries_of_its_powers():
    rows = [[0.5, 0.1, 0], [1, 0, 2], [0, 3, 1]]
    exact = sympy.Matrix(rows).applyfunc(sympy.nsimplify)
    for given in rows, numpy.array(rows, numpy.float32), numpy.matrix(rows), exact:
        assert Series.from_matrix(given)[:6] == [sum(exact**n) for n in range(6)]
        assert Series.from_matrix(given, closed=True)[5] == (exact**5).trace()
        assert Series.from_matrix(given, start=1, final=[0, 2])[4] == sum(
            (exact**4)[1, ::2]
        )
    p, x = sympy.Symbol("p", positive=True), sympy.Symbol("x")
    chain = sympy.Matrix([[p, 1 - p], [1, 0]])
    found = sympy.sympify(Series.from_matrix(chain, start=0, final=1))
    assert sympy.simplify(found - (sympy.eye(2) - x * chain).inv()[0, 1]) == 0


@pytest.mark.parametrize(
    "rows", [[], [[1, 2]], [1], ["11", "10"], "1", [{1: 1}], [[True]]]
)
def test_what_is_no_matrix_is_refused(rows):
    with pytest.raises((TypeError, ValueError)):
        Series.from_matrix(rows)


def test_a_markov_source_multiplies_its_chances():
    third = Fraction(1, 3)
    table = {"": {"a": 1}, "a": {"a": third, "b": 2 * third}, "b": {"a": 0.5, "b": 0.5}}
    weighted = pickle.loads(pickle.dumps(Language("[ab]*b").weighted(markov=table)))
    words = ["a" + "".join(middle) + "b" for middle in product("ab", repeat=4)]
    chances = (prod(Fraction(table[w[i]][w[i + 1]]) for i in range(5)) for w in words)
    assert weighted.count(6) == sum(chances)
    del table["b"]
    with pytest.raises(ValueError, match="`b` has no row"):
        Language("[ab]*").weighted(markov=table)


def test_digits_and_rows_are_those_of_the_exact_numbers():
    bits = Language("[01]*").weighted({"1": "u"})
    assert bits.table(50, of="u", powers=range(49, 53)) == [50, 1, 0, 0]
    row = bits.table(10**9, of="u", powers=3, digits=5)
    assert row == [Decimal(comb(10**9, 3) // 10**22 * 10**22)]
    dna = Language("[ACGT]*").avoiding("GCTGGTGG").weighted(uniform=True)
    assert dna.count(4_600_000, digits=4) == Decimal("3.274e-31")
    assert dna.generating_function().decimal_term(4_600_000, 2) == Decimal("3.2e-31")
    waits = Language("[HT]*HTH").first_matches().weighted(uniform=True)
    assert waits.decimal_stats(digits=3) == (1, 10, 58)


def test_a_formula_may_hold_only_eventually():
    form = Language("[01]*011").generating_function().closed_form(eventually=True)
    assert str(form) == "2^n/8 for n >= 3"
    assert sympy.sympify(form).subs("n", 10) == 128


def test_what_could_pass_for_an_answer_is_refused():
    for start in {0: 0.5, 1: 0.5}, [False, True]:
        with pytest.raises(TypeError, match="not weights or a mask"):
            Series.from_matrix([[1, 2], [3, 0]], start=start)
    with pytest.raises(OverflowError, match="1.0e2000000000000000000"):
        Series("1/(1 - 100x)").decimal_term(10**18, 2)


def test_a_pickled_guess_is_still_a_guess():
    guess = Series.from_terms([1, 1, 2, 3, 5, 8, 13])
    assert pickle.loads(pickle.dumps(guess)).spare_terms == 4
    assert pickle.loads(pickle.dumps(Series("1/(1 - x)"))).spare_terms is None


def test_numbers_may_be_longer_than_python_converts():
    huge = 10**5000 + 1
    x, n = sympy.symbols("x n")
    assert sympy.sympify(Series(huge / (1 - 2 * x)).closed_form()) == huge * 2**n
    for weight in [huge, Fraction(1, huge), sympy.Rational(huge, 3)]:
        weighted = Language("a").weighted({"a": weight})
        assert weighted.count(1) == weight and "0" * 4999 in repr(weighted)
