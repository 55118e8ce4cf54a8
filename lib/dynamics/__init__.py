"""Tools common to the models: measure one path, or run a whole grid of them."""

from ._economy import long_run, root_period
from ._series import cycle_length, exact_period
from ._sweeps import lyapunov_exponent, period_map, sweep

__all__ = [
    "cycle_length",
    "exact_period",
    "long_run",
    "lyapunov_exponent",
    "period_map",
    "root_period",
    "sweep",
]
