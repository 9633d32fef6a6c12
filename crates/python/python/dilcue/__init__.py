"""Exact enumeration: coprime polynomial pairs, regular languages, generating functions.

>>> Pairs(10).count()
174762
>>> Language("(0|10)*1?").words(10)[100]
'1000010100'
>>> print(Language("(a|bb)*").generating_function())
1/(1 - x - x^2)
"""

import os as _os

from . import _core
from ._compositions import Compositions
from ._core import VERSION as __version__
from ._core import AlphabetWarning, LimitError
from ._formulas import Formula, Growth, Recurrence, Series, Stats
from ._language import Ambiguity, Language
from ._limits import limits
from ._pairs import Pairs
from ._polynomials import Partners, Polynomial, Square, period
from ._searches import Families, MaxPeriod, Rules, SortedPairs
from ._words import DecimalStats, SymbolicStats, Weighted, Words

if hasattr(_os, "register_at_fork"):
    _os.register_at_fork(after_in_child=_core.after_fork)

__all__ = [
    "AlphabetWarning",
    "Ambiguity",
    "Compositions",
    "DecimalStats",
    "Families",
    "Formula",
    "Growth",
    "Language",
    "LimitError",
    "MaxPeriod",
    "Pairs",
    "Partners",
    "Polynomial",
    "Recurrence",
    "Rules",
    "Series",
    "SortedPairs",
    "Square",
    "Stats",
    "SymbolicStats",
    "Weighted",
    "Words",
    "__version__",
    "limits",
    "period",
]
