"""The cattle market solved without roots: every year's equations in one system."""

import numpy as np
import pandas as pd

YEARS = 300


def lag(years):
    return np.eye(YEARS, k=-years)


def solve(model, shock="d", rho=None, n=0.0, psi=0.0):
    """Deviations after a unit shock in year 1, read straight off the Euler equation.

    `n` is the weight on last year's price, and `psi` the slope of holding costs.
    """
    beta, delta, g, a1 = model.beta, model.delta, model.g, model.a1
    rho = getattr(model, f"rho_{shock}") if rho is None else rho
    h, m, d = (float(rho) ** np.arange(YEARS) * (shock == name) for name in "hmd")
    cow, calves = beta * (1 - delta), beta**3 * g
    eaten = (1 - delta) * lag(1) + g * lag(3) - lag(0)
    gain = (1 - n) * (cow * lag(-1) + calves * lag(-3)) + n * (cow + calves) * lag(1)
    gain -= lag(0)
    young = beta * g * (model.gamma0 * lag(-1) + beta * model.gamma1 * lag(-2))
    on_x = gain @ eaten / a1 + psi * lag(0)
    given = gain @ (d / a1 - m) - h - young @ h
    # The herd must be back to normal for the last three years, or it could explode.
    x = np.r_[np.linalg.solve(on_x[:-3, :-3], given[:-3]), 0, 0, 0]
    c, y = eaten @ x, (lag(0) + g * lag(1) + g * lag(2)) @ x
    path = pd.DataFrame({"p": (d - c) / a1, "c": c, "x": x, "y": y})
    # The last years feel the horizon, so they are dropped.
    return path.set_axis(range(1, YEARS + 1)).reindex(range(YEARS // 2), fill_value=0)


def line(ax, label):
    """The line with this label, as a Series."""
    (found,) = [drawn for drawn in ax.lines if drawn.get_label() == label]
    return pd.Series(np.asarray(found.get_ydata()), np.asarray(found.get_xdata()))


def same(drawn, expected, atol=1e-6):
    """Check a line against the same dates of a longer Series."""
    assert len(drawn) > 10
    np.testing.assert_allclose(drawn, expected.loc[drawn.index], rtol=1e-5, atol=atol)
