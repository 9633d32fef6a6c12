"""The package with galois, SymPy, NumPy, Hypothesis, Dask and Jupyter."""

import importlib.metadata
import pickle
import random
import re
from pathlib import Path

import dilcue
import galois
import nbformat
import numpy
import pytest
import sympy
from dilcue import Compositions, Language, Pairs, Polynomial, Recurrence, Series, Square
from dilcue.hypothesis import strings
from distributed import Client, LocalCluster
from hypothesis import find, given, settings, strategies
from nbclient import NotebookClient

ROOT = Path(__file__).parents[3]
PASSWORD = r"(?=.*[a-z])(?=.*[A-Z])(?=.*[0-9])(?=.*[!@#]).*"
x, p = sympy.symbols("x p")


def test_a_galois_polynomial_keeps_its_field():
    theirs = galois.Poly([1, 1, 2], field=galois.GF(4, compile="python-calculate"))
    ours = Polynomial(theirs)
    assert (ours.field, ours.degree, ours.coefficients) == (4, 2, [2, 1, 1])
    assert ours.to_galois() == theirs
    with pytest.raises(ValueError, match=r"GF\(4\), not GF\(2\)"):
        Pairs(4).rank(theirs, 19)
    other_field = galois.GF(
        8, irreducible_poly="x^3 + x^2 + 1", compile="python-calculate"
    )
    with pytest.raises(ValueError, match="Conway"):
        Polynomial(galois.Poly([1, 2], field=other_field))


def test_sympy_goes_in():
    assert Polynomial(x**4 + x + 1) == 19
    assert Polynomial(sympy.Poly(p**2 + 2, modulus=3)) == Polynomial(11, 3)
    assert Polynomial(x**2 - 1, 5) == Polynomial("x^2 + 4", 5)
    for bad in [(x + 1) ** 2, x * p, 1 / x, x / 2, sympy.Poly(x + 1, modulus=4)]:
        with pytest.raises(ValueError):
            Polynomial(bad, 4)
    assert Series(x / (1 - x - x**2))[10] == 55
    games = Language("[HT]*HH").first_matches().weighted({"H": p, "T": 1 - p})
    assert sympy.sympify(games.symbolic_stats().mean).equals((1 + p) / p**2)
    assert Language("a*").weighted({"a": p}).stats(3, of=p).mean == 3


def test_values_that_could_be_misread_are_refused():
    for call in [
        lambda: Series(sympy.Poly(x + 2, modulus=3)),
        lambda: Series(x + sympy.Symbol("x", positive=True)),
        lambda: Series.from_terms({n: 2**n for n in range(9)}),
        lambda: Language("a*").weighted({"a": sympy.Symbol("p-q")}),
        lambda: Polynomial(galois.GF(4, compile="python-calculate")(3)),
    ]:
        with pytest.raises((TypeError, ValueError)):
            call()


def test_sympy_comes_out():
    chance = sympy.Symbol("p", positive=True)
    total = Language("[ab]*").weighted({"a": chance}).count(2)
    assert sympy.sympify(total).subs(chance, 1) == 4
    series = Series("x/(2 - x)")
    assert sympy.latex(series) == series.latex()
    assert sympy.sympify(series) == sympy.sympify(str(series))
    long = sympy.sympify(Language("a{0,3500}").generating_function())
    assert len(long.args) == 3501


def test_a_recurrence_is_read_from_text():
    recurrence = Recurrence("a(n) = a(n-1) + a(n-2), a(0) = 0, a(1) = 1")
    assert recurrence.generating_function()[10] == 55


def test_a_pickled_formula_of_version_1_opens():
    stored = (
        b"ccopy_reg\n_reconstructor\n(cdilcue._formulas\nFormula\nc__builtin__\nobject\nNtR"
        b"(dV_text\nV2^n\nsV_latex\nV2^{n}\nsV_for_sympy\nV2**n\nsb."
    )
    formula = pickle.loads(stored)
    assert formula.latex() == sympy.latex(formula) == "2^{n}"


def test_lists_are_sequences():
    for items in [Pairs(4), Language("[ab]*").words(4), Compositions(5)]:
        drawn = random.Random(1).sample(items, len(items))
        assert sorted(map(items.index, drawn)) == list(range(len(items)))
        assert find(strategies.sampled_from(items), lambda _: True) == items[0]
        assert items.rank(items[3]) == 3
        assert {items, pickle.loads(pickle.dumps(items))} == {items}


def test_lists_are_equal_just_if_their_items_are():
    patterns = ["a*", "a?", "[ab]?", "a|aa", "b*", "aa"]
    for lists in [
        [
            Language(each).words(n)
            for each in patterns
            for n in [1, range(2), range(1, 3)]
        ],
        [
            Compositions(n, k, s)
            for n in (3, 4)
            for k in (None, 1, 2)
            for s in (None, [1, 2], [2, 3])
        ],
        [Pairs(n)[a:b] for n in (3, 4) for a in (0, 1) for b in (1, 2, None)],
    ]:
        for first in lists:
            for second in lists:
                assert (first == second) == (list(first) == list(second))
    assert (
        Language("a*").words() == Language("(aa?)*").words() != Language("a+").words()
    )


def test_arrays_have_integers():
    pairs = Pairs(5)
    for array in map(
        numpy.array,
        [pairs[:3], list(pairs[:3]), pairs.sample(3), Square(7), Square(5, 7)],
    ):
        assert array.dtype.kind in "iu"
    assert numpy.array(pairs[:3]).tolist() == numpy.array(list(pairs[:3])).tolist()


def test_the_metadata():
    metadata = importlib.metadata.metadata("dilcue")
    assert metadata["Version"] == dilcue.__version__
    assert "Exact enumeration from Python" in metadata["Description"]
    licences = Path(dilcue.__file__).with_name("LICENSES.txt").read_text()
    assert "pyo3" in licences and "Permission is hereby granted" in licences


def test_the_strategy_matches_varies_and_shrinks():
    lengths = set()

    @settings(derandomize=True, database=None, deadline=None)
    @given(strings(PASSWORD, min_size=12, max_size=16))
    def check(word):
        assert re.fullmatch(PASSWORD, word)
        lengths.add(len(word))

    check()
    assert lengths == set(range(12, 17))
    quiet = settings(derandomize=True, database=None)
    assert find(strings(PASSWORD), bool, settings=quiet) == "!0Aa"
    assert (
        find(strings("a|b{100}"), lambda word: word != "a", settings=quiet) == "b" * 100
    )
    assert find(strings("(aaa)*", min_size=1), bool, settings=quiet) == "aaa"


def test_the_cluster_pages_dask_script():
    page = (ROOT / "docs/cluster.md").read_text()
    names = {"__name__": "page"}
    exec(page.split("```python")[1].split("```")[0], names)  # noqa: S102
    options = {"n_workers": 2, "host": "127.0.0.1", "dashboard_address": None}
    with LocalCluster(**options) as cluster, Client(cluster) as client:
        assert names["count_max_period"](client, 7, 5) == Pairs(7).max_period().count()


def test_the_notebook_runs_in_a_kernel():
    notebook = nbformat.read(ROOT / "crates/python/examples/tour.ipynb", as_version=4)
    NotebookClient(notebook, timeout=120).execute()
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    assert {output.output_type for output in outputs} == {"execute_result"}
    kinds = {kind for output in outputs for kind in output.data}
    assert {"text/latex", "image/svg+xml"} <= kinds
