"""Tools common to the models: measure one path, or run a whole grid of them."""

from ._series import cycle_length, exact_period
from ._sweeps import lyapunov_exponent, period_map, sweep

__all__ = ["cycle_length", "exact_period", "lyapunov_exponent", "period_map", "sweep"]
