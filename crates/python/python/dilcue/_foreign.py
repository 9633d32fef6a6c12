"""Values of galois and SymPy. Neither is imported unless the user has imported it."""

import re
import sys
from collections.abc import Iterable
from decimal import Decimal
from numbers import Number, Rational
from typing import Any

from . import _core

# Python may refuse to convert an integer of more than 640 decimal digits. `Decimal` and hex have no such limit.
_LONG_NUMBER = re.compile(r"(?<![\w.])[0-9]{640,}(?![\w.])")


def with_long_numbers_in_hex(formula: str) -> str:
    return _LONG_NUMBER.sub(lambda digits: hex(int(Decimal(digits[0]))), formula)


def _text_of_rational(number: Rational) -> str:
    above, below = Decimal(int(number.numerator)), Decimal(int(number.denominator))
    return f"{above}" if below == 1 else f"{above}/{below}"


def is_a(value: object, package: str, name: str) -> bool:
    kind = getattr(sys.modules.get(package), name, None)
    return kind is not None and isinstance(value, kind)


def is_symbolic(value: object) -> bool:
    """Whether it is SymPy's, and has a variable or is a polynomial object."""
    return is_a(value, "sympy", "Poly") or (
        is_a(value, "sympy", "Expr") and bool(getattr(value, "free_symbols", None))
    )


def from_galois(polynomial: Any) -> tuple[int, int]:
    """Its integer and its field, whose elements must be numbered as ours are."""
    field = polynomial.field
    modulus = [int(each) for each in reversed(field.irreducible_poly.coeffs)]
    if field.degree > 1 and modulus != list(_core.field_modulus(field.order)):
        raise ValueError(
            f"this GF({field.order}) is defined by {field.irreducible_poly},"
            " and dilcue's by the Conway polynomial"
        )
    return int(polynomial), field.order


def from_sympy(value: Any, field: int) -> tuple[str, int | None]:
    """A polynomial's text in x, and its own field if it has a modulus."""
    import sympy

    if len(value.free_symbols) > 1:
        raise ValueError("a polynomial has one variable")
    polynomial = (
        value if isinstance(value, sympy.Poly) else value.as_poly(*value.free_symbols)
    )
    if polynomial is None or not polynomial.is_univariate:
        raise ValueError(f"{value} is not a polynomial in one variable")
    if not all(each.is_Integer for each in polynomial.coeffs()):
        raise ValueError("a polynomial's coefficients are integers")
    modulus = int(polynomial.domain.characteristic())
    if modulus and not sympy.isprime(modulus):
        raise ValueError(f"the integers modulo {modulus} are not a field")
    # SymPy adds over the integers, so the 2 of (x + 1)**2 is not the element of GF(4) with that number.
    characteristic = min(sympy.primefactors(field), default=0)
    if not modulus and any(abs(each) >= characteristic for each in polynomial.coeffs()):
        raise ValueError(
            f"{polynomial.as_expr()} has a coefficient that is not below {characteristic};"
            " give it as a Poly with modulus=, or as text"
        )
    terms = (
        f"{int(each) % modulus if modulus else int(each):+}*x^{power}"
        for (power,), each in polynomial.terms()
    )
    return "".join(terms).removeprefix("+"), modulus or None


def symbols_of(values: Iterable[Any]) -> dict[str, Any]:
    """The symbols in some expressions by their names, which must tell them apart."""
    symbols: dict[str, Any] = {}
    for symbol in (each for value in values for each in value.free_symbols):
        name = str(symbol)
        if not name.isidentifier():
            raise ValueError(f"{name!r} cannot be the name of a variable")
        if symbols.setdefault(name, symbol) != symbol:
            raise ValueError(f"two different symbols are called {name}")
    return symbols


def text_of_sympy(value: Any) -> str:
    """An expression as our readers take it."""
    import sympy

    if isinstance(value, sympy.Poly) and value.domain.characteristic():
        raise ValueError("the polynomial has a modulus, and these numbers are rational")
    expression = value.as_expr()
    symbols_of([expression])
    if expression.atoms(sympy.NumberSymbol, sympy.Float) or expression.has(sympy.I):
        raise ValueError(f"{expression} has a number that is not rational")
    if expression.atoms(sympy.Function):
        raise ValueError(f"{expression} has a function, so it is not rational")
    printer = sympy.StrPrinter()
    printer._print_Integer = printer._print_Rational = _text_of_rational
    return str(printer.doprint(expression))


def text_of_weight(weight: object) -> str:
    """Only a string or SymPy's symbol names a variable, though None, True and NaN also print as names."""
    if isinstance(weight, str):
        return weight.strip()
    if is_symbolic(weight):
        return text_of_sympy(weight)
    if isinstance(weight, bool) or not isinstance(weight, Number):
        raise TypeError(f"a weight is a number or a name in a string, not {weight!r}")
    if isinstance(weight, Rational):
        return _text_of_rational(weight)
    if str(weight).lstrip("-")[:1].isalpha():
        raise ValueError("a weight must be finite")
    return str(weight)
