"""The economies that tests use, whether fixed or drawn, and two numerical aids."""

import math

import numpy as np
from hypothesis import strategies as st

from lib import CattleCycles, CreditCycles, Hicks, Kaldor

# The parameters for which the tests' expected values were worked out.
PARAMETERS = {
    Hicks: dict(c0=0, c1=0.75, I0=10, beta=1.25, ceiling=80, depreciation=10),
    Kaldor: dict(alpha=1.2, delta=0.2, sigma=0.4, gamma=0.6, Y_E=10),
    CreditCycles: dict(R=1.01, lam=0.975, pi=0.1, phi=20, a=1, eta=0.1),
    CattleCycles: dict(beta=0.909, delta=0.1, g=0.85, a0=500, a1=0.5, h=50, m=100)
    | dict(gamma0=0.4, gamma1=0.7, rho_h=0, rho_m=0, rho_d=0.6)
    | dict(sigma_h=1, sigma_m=1, sigma_d=15),
}


def make(kind, **changes):
    """A model, or a subclass of one, with those parameters whatever its defaults."""
    (values,) = [v for base, v in PARAMETERS.items() if issubclass(kind, base)]
    return kind(**values | changes)


def between(low, high):
    return st.floats(low, high, allow_subnormal=False)


def scales(low, high):
    """Positive numbers, spread evenly over orders of magnitude."""
    return between(math.log(low), math.log(high)).map(math.exp)


fractions = between(0.001, 0.999)
starts = st.tuples(between(-100, 100), between(-100, 100))


@st.composite
def hicks(draw):
    c0 = draw(between(-50, 100))
    bound = scales(0.01, 1e4) | st.just(math.inf)
    return Hicks(
        c0=c0,
        I0=draw(between(0, 100)) - min(c0, 0),
        c1=draw(fractions),
        beta=draw(scales(0.01, 20)),
        ceiling=draw(bound),
        depreciation=draw(bound),
    )


kaldor = st.builds(
    Kaldor,
    alpha=scales(0.01, 10),
    delta=fractions,
    sigma=fractions,
    gamma=scales(0.001, 5),
    Y_E=scales(0.1, 1e4),
)


@st.composite
def credit(draw):
    R = 1 + draw(scales(1e-4, 0.99))
    lam = draw(between(0.001, 1))
    phi = draw(st.just(0) | scales(0.01, 1000))
    return CreditCycles(
        R=R,
        lam=lam,
        pi=min(1, 1 - 1 / R + draw(between(0.005, 1)) / R),
        phi=phi,
        a=(1 - lam) * phi + draw(scales(0.01, 100)),
        eta=draw(scales(0.001, 100)),
    )


@st.composite
def cattle(draw):
    delta = draw(between(0, 0.95))
    g = min(1, delta + (1 - delta) * draw(between(0.01, 1)))
    lowest = 1 / np.roots([1, delta - 1, 0, -g]).real.max()
    beta = lowest + (1 - lowest) * draw(between(0.01, 0.99))
    h, m, a1 = draw(between(0, 1000)), draw(between(0, 1000)), draw(scales(1e-4, 1e4))
    dearest = m + 3 * h / (beta * (1 - delta) + beta**3 * g - 1)
    rho = between(-1, 1) | st.sampled_from([-1, 0, 1])
    return CattleCycles(
        beta=beta,
        delta=delta,
        g=g,
        a0=1.01 * a1 * dearest + draw(scales(1, 1e8)),
        a1=a1,
        h=h,
        m=m,
        **{f"gamma{i}": draw(between(0, 1)) for i in (0, 1)},
        **{f"rho_{shock}": draw(rho) for shock in "hmd"},
        **{f"sigma_{shock}": draw(between(0, 100)) for shock in "hmd"},
    )


def numerical_jacobian(f, point, steps):
    point, shifts = np.asarray(point, float), np.diag(steps)
    slopes = [np.subtract(f(*point + d), f(*point - d)) / (2 * d.sum()) for d in shifts]
    return np.column_stack(slopes)


def assert_close(actual, expected, scale, tolerance=1e-11):
    """Equal to within a share of the largest term in the equation."""
    error = np.max(np.abs(np.subtract(actual, expected)) / scale)
    assert error <= tolerance, f"relative error {error:.3g}"
