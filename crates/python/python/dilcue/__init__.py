"""Exact enumeration: coprime polynomial pairs, regular languages, generating functions.

>>> Pairs(10).count()
174762
>>> Language("(0|10)*1?").words(10)[100]
'1000010100'
>>> print(Language("(a|bb)*").generating_function())
1/(1 - x - x^2)
"""

from ._compositions import Compositions
from ._core import LimitError
from ._formulas import Formula, Recurrence, Series, Stats
from ._language import Language
from ._pairs import Pairs
from ._polynomials import Partners, Polynomial, Square, period
from ._words import Weighted, Words

__all__ = [
    "Compositions",
    "Formula",
    "Language",
    "LimitError",
    "Pairs",
    "Partners",
    "Polynomial",
    "Recurrence",
    "Series",
    "Square",
    "Stats",
    "Weighted",
    "Words",
    "period",
]
