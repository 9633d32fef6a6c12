"""Reads formulas back with SymPy. Each input line is a kind, a tab and a formula; each output line
is its first twelve terms."""

import sys

from sympy import (
    CRootOf,
    Function,
    Poly,
    Symbol,
    fraction,
    nsimplify,
    sympify,
    together,
)

TERMS = 12
n, u, x = Symbol("n"), Symbol("u"), Symbol("x")


def series(text: str) -> list[object]:
    """With u = 3."""
    top, bottom = (
        Poly(part, x) for part in fraction(together(sympify(text).subs(u, 3)))
    )
    terms: list[object] = []
    for k in range(TERMS):
        earlier = sum(bottom.nth(k - j) * term for j, term in enumerate(terms))
        terms.append((top.nth(k) - earlier) / bottom.nth(0))
    return terms


def closed_form(text: str) -> list[object]:
    formula = sympify(text)
    # Roots of high degree have no radicals, and go by 40 digits.
    roots = formula.atoms(CRootOf)
    formula = formula.xreplace({root: root.eval_approx(40) for root in roots})
    values = [formula.subs(n, k).expand() for k in range(TERMS)]
    return [
        value if value.is_Integer else nsimplify(value.n(40).round(20), rational=True)
        for value in values
    ]


def recurrence(text: str) -> list[object]:
    equation, start, known = sympify(text)
    a = Function("a")
    for k in range(start, TERMS):
        known[a(k)] = equation.rhs.subs(n, k).subs(known)
    return [known[a(k)] for k in range(TERMS)]


if __name__ == "__main__":
    readers = {"gf": series, "closed-form": closed_form, "recurrence": recurrence}
    for line in sys.stdin:
        kind, formula_text = line.split("\t")
        print(*readers[kind](formula_text))
