"""Reads formulas back with SymPy. Each input line is a kind, a tab and a formula; each output line
is its first twelve terms."""

import sys

from sympy import (
    Function,
    N,
    Poly,
    Rational,
    Symbol,
    fraction,
    re,
    rsolve,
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
    """Substituted in the ordinary way, and rounded to the nearest simple fraction."""
    values = (N(sympify(text).subs(n, k), 40) for k in range(TERMS))
    return [Rational(re(value)).limit_denominator(10**15) for value in values]


def far_term(text: str) -> list[object]:
    """The first ten digits of term 1000."""
    return [str(int(re(N(sympify(text).subs(n, 1000), 20))))[:10]]


def recurrence(text: str) -> list[object]:
    equation, start, known = sympify(text)
    a = Function("a")
    # SymPy's own solver must take the terms as they are given.
    assert len(known) > 2 or rsolve(equation, a(n), known) is not None
    for early in filter(None, text.partition("#")[2].strip().split(",")):
        known.update([map(sympify, early.split("="))])
    for k in range(start, TERMS):
        known[a(k)] = equation.rhs.subs(n, k).subs(known)
    return [known[a(k)] for k in range(TERMS)]


if __name__ == "__main__":
    readers = {
        "gf": series,
        "closed-form": closed_form,
        "recurrence": recurrence,
        "far": far_term,
    }
    for line in sys.stdin:
        kind, formula_text = line.split("\t")
        print(*readers[kind](formula_text))
