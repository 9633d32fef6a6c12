"""Each reader refuses the other kinds of text."""

import pytest
import sympy
from dilcue import Language, Series


def test_a_text_of_another_kind_is_named(tmp_path):
    b_file = tmp_path / "b.txt"
    b_file.write_text("0 1\n1 1\n2 2\n3 3\n")
    with pytest.raises(ValueError, match="a b-file.*from_terms"):
        Language.from_file(b_file)
    with pytest.raises(ValueError, match="from_recurrence"):
        Series("a(n) = 2*n + 1")
    with pytest.raises(ValueError, match="a generating function"):
        Series.from_recurrence("1/(1 - x)")
    with pytest.raises(ValueError, match="from_file"):
        Language("0 1 a\n1\n")
    assert "0 1 a\n1\n" in Language("0 1 a\n1\n", syntax="rust")
    with pytest.warns(UserWarning, match="search=True"):
        Language("(?<=a)b")


def test_a_weight_has_no_function():
    t = sympy.Symbol("t")
    for weight in [
        "sqrt(2)/2",
        sympy.exp(-t),
        sympy.sqrt(t),
        sympy.Function("f")(1 - t),
    ]:
        with pytest.raises(ValueError, match="function"):
            Language("a*").weighted({"a": weight})
