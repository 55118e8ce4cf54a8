"""The four models of *Economic Cycles*, and tools for studying their paths."""

from . import data, dynamics
from .cattle import CattleCycles
from .credit import CreditCycles, CreditLimitWarning, NoEquilibrium
from .hicks import Hicks
from .kaldor import Kaldor

__version__ = "1.6.0"

__all__ = [
    "CattleCycles",
    "CreditCycles",
    "CreditLimitWarning",
    "Hicks",
    "Kaldor",
    "NoEquilibrium",
    "data",
    "dynamics",
]
