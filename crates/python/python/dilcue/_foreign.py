"""Values of galois and SymPy. Neither is imported unless the user has imported it."""

import sys
from typing import Any

from . import _core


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


def from_sympy(value: Any) -> tuple[str, int | None]:
    """A polynomial's text in x, and its field if it has a modulus."""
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
    terms = (
        f"{int(each) % modulus if modulus else int(each):+}*x^{power}"
        for (power,), each in polynomial.terms()
    )
    return "".join(terms).removeprefix("+"), modulus or None


def text_of_sympy(value: Any) -> str:
    """An expression as our readers take it."""
    import sympy

    expression = value.as_expr()
    if expression.atoms(sympy.NumberSymbol, sympy.Float) or expression.has(sympy.I):
        raise ValueError(f"{expression} has a number that is not rational")
    return str(expression)
