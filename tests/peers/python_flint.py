"""python-flint as a peer. Run with the name of a function below, and its numbers."""

import json
import sys
import time
from collections.abc import Callable
from typing import Any

from flint import fmpz, fmpz_mat, fq_default_ctx, fq_default_poly_ctx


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


def characteristic() -> None:
    """Seconds for the characteristic polynomial of the automaton on the first line of standard
    input, and whether the denominator on the second divides its reversal."""
    dfa, series = (json.loads(line) for line in sys.stdin)
    number = {str(state): at for at, state in enumerate(dfa["states"])}
    matrix = fmpz_mat(len(number), len(number))
    for state, moves in dfa["transitions"].items():
        for target in moves.values():
            matrix[number[state], number[str(target)]] += 1
    start = time.perf_counter()
    poly = matrix.charpoly()
    seconds = time.perf_counter() - start
    factor = type(poly)([int(c) for c in reversed(series["denominator"])])
    print(seconds, poly % factor == 0)


JOBS: list[Callable[..., None]] = [products, pairs, characteristic]

if __name__ == "__main__":
    {job.__name__: job for job in JOBS}[sys.argv[1]](*map(int, sys.argv[2:]))
