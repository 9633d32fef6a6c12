"""python-flint and gmpy2 as peers. Run with the name of a function below, and its numbers."""

import json
import sys
import time
from collections.abc import Callable
from typing import Any

import gmpy2
from flint import (
    fmpq_mat,
    fmpz,
    fmpz_mod_poly_ctx,
    fmpz_mpoly_ctx,
    fmpz_poly,
    fq_default_ctx,
    fq_default_poly_ctx,
)


def digits(number: int, base: int, length: int) -> list[int]:
    return [number // base**at % base for at in range(length)]


def field(order: int) -> tuple[Any, list[Any]]:
    """The field, and its elements in the order of their integers."""
    [(prime, degree)] = fmpz(order).factor()
    context = fq_default_ctx(prime, degree)
    return context, [context(digits(at, int(prime), degree)) for at in range(order)]


def products(*orders: int) -> None:
    """For each field, the multiplication table on one line."""
    for order in orders:
        _, elements = field(order)
        number = {str(element): at for at, element in enumerate(elements)}
        print(*(number[str(a * b)] for a in elements for b in elements))


def pairs(order: int, degree: int) -> None:
    """The coprime pairs, as integers."""
    context, elements = field(order)
    ring = fq_default_poly_ctx(context)
    polys = {
        integer: ring([elements[digit] for digit in digits(integer, order, degree + 1)])
        for integer in range(order**degree, 2 * order**degree)
        if integer % order
    }
    for a, f in polys.items():
        for b, g in polys.items():
            if f.gcd(g).is_one():
                print(a, b)


def recurrence(is_whole: int) -> None:
    """Seconds for the shortest recurrence of the automaton on the first line of standard input,
    and whether it has the denominator on the second.

    In its favour, it proves nothing, and its one prime is just large enough for the answer. The
    terms and the numerator are timed only for the whole job.
    """
    dfa, series = (json.loads(line) for line in sys.stdin)
    denominator = [int(c) for c in series["denominator"]]
    prime = int(gmpy2.next_prime(2 * max(map(abs, denominator))))
    moves = [list(dfa["transitions"][str(state)].values()) for state in dfa["states"]]
    ways = [int(state in dfa["final_states"]) for state in dfa["states"]]
    terms = []
    began = time.perf_counter()
    for _ in range(2 * len(moves)):
        terms.append(ways[dfa["initial_state"]] % prime)
        ways = [ways[a] + ways[b] for a, b in moves]
    ring = fmpz_mod_poly_ctx(prime)
    start = time.perf_counter()
    found = ring.minpoly(terms)
    if is_whole:
        ring(terms).mul_low(found.reverse(), found.degree())
    seconds = time.perf_counter() - (began if is_whole else start)
    print(seconds, found.reverse() == ring(denominator))


def far_term(n: int) -> None:
    """Seconds for term n of the series on standard input, by Bostan and Mori's halving, and it."""
    series = json.load(sys.stdin)
    top, bottom = (
        fmpz_poly([*map(int, series[part])]) for part in ("numerator", "denominator")
    )
    start = time.perf_counter()
    while n:
        mirror = fmpz_poly([-c if i % 2 else c for i, c in enumerate(bottom.coeffs())])
        top = fmpz_poly((top * mirror).coeffs()[n % 2 :: 2][: n // 2 + 1])
        bottom = fmpz_poly((bottom * mirror).coeffs()[::2][: n // 2 + 1])
        n //= 2
    term = str(top[0])
    print(time.perf_counter() - start, term)


def fibonacci(n: int) -> None:
    """Seconds for GMP to find and spell a Fibonacci number, and it."""
    start = time.perf_counter()
    term = gmpy2.fib(n).digits()
    print(time.perf_counter() - start, term)


def two_variables() -> None:
    """Seconds for the function of the automaton on the first line, whose letters weigh p and q, by
    fraction-free elimination; and whether it has the denominator on the second."""
    dfa, series = (json.loads(line) for line in sys.stdin)
    ring = fmpz_mpoly_ctx.get(("p", "q"), "lex")
    size = len(dfa["states"])
    rows = [[ring.constant(int(i == j)) for j in range(size)] for i in range(size)]
    for state, row in enumerate(rows):
        for weight, target in zip(ring.gens(), dfa["transitions"][str(state)].values()):
            row[target] -= weight
        row.append(ring.constant(int(state in dfa["final_states"])))
    start = time.perf_counter()
    previous = ring.constant(1)
    while len(rows) > 1:
        top = rows.pop()
        pivot = top.pop(-2)
        for at, row in enumerate(rows):
            factor = row.pop(-2)
            rows[at] = [(a * pivot - factor * b) / previous for a, b in zip(row, top)]
        previous = pivot
    below, above = rows[0]
    below /= below.gcd(above)
    seconds = time.perf_counter() - start
    ours = {
        (i, j): int(c)
        for by_p in series["denominator"]
        for i, by_q in enumerate(by_p)
        for j, c in enumerate(by_q)
        if int(c)
    }
    print(seconds, ring.from_dict(ours) in (below, -below))


def moments() -> None:
    """Seconds for the moments of the automaton on the first line, whose letters weigh 1/3 and 1/2,
    and whether they are those on the second."""
    dfa, stats = (json.loads(line) for line in sys.stdin)
    size = len(dfa["states"])
    steps = fmpq_mat(size, size)
    for state in range(size):
        for weight, target in zip((2, 3), dfa["transitions"][str(state)].values()):
            steps[state, target] += weight
    system = -steps
    for state in range(size):
        system[state, state] += 6
    ends = fmpq_mat([[6 * (state in dfa["final_states"])] for state in range(size)])
    start = time.perf_counter()
    total = system.solve(ends)
    first = system.solve(steps * total)
    second = system.solve(steps * first)
    mean = first[0, 0] / total[0, 0]
    variance = 2 * second[0, 0] / total[0, 0] + mean - mean**2
    seconds = time.perf_counter() - start
    print(seconds, [*map(str, (total[0, 0], mean, variance))] == [*stats.values()])


def factors() -> None:
    """For each line, whether its polynomial has its factors. A line is the characteristic, the
    field's modulus, the coefficients, and each factor's with its multiplicity."""
    for line in sys.stdin:
        p, modulus, terms, ours = json.loads(line)
        field = fq_default_ctx(modulus=fmpz_mod_poly_ctx(p)(modulus))
        ring = fq_default_poly_ctx(field)
        size = len(modulus) - 1
        elements = [field([c // p**i % p for i in range(size)]) for c in range(p**size)]
        theirs = ring([elements[c] for c in terms]).factor()[1]
        ours = [(ring([elements[c] for c in factor]), times) for factor, times in ours]
        print(len(ours) == len(theirs) and all(factor in ours for factor in theirs))


JOBS: list[Callable[..., None]] = [
    products,
    pairs,
    recurrence,
    far_term,
    fibonacci,
    two_variables,
    moments,
    factors,
]

if __name__ == "__main__":
    {job.__name__: job for job in JOBS}[sys.argv[1]](*map(int, sys.argv[2:]))
