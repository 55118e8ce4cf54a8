"""Each refusal has the right type, and names the parameter and its value."""

import math
from dataclasses import FrozenInstanceError, asdict, fields

import numpy as np
import pandas as pd
import pytest

from lib import CattleCycles, CreditCycles, Hicks, Kaldor, plot, show
from lib.dynamics import long_run, lyapunov_exponent, period_map, sweep

MODELS = Hicks, Kaldor, CreditCycles, CattleCycles
every_parameter = pytest.mark.parametrize(
    "model, name", [(m, f.name) for m in MODELS for f in fields(m)]
)
RUNS = [
    Hicks().simulate,
    Kaldor().simulate,
    CreditCycles().impulse_response,
    lambda periods: CreditCycles().shoot(55, periods=periods),
    CattleCycles().impulse_response,
    CattleCycles().simulate,
    lambda periods: sweep(Hicks(), periods, 1),
    lambda periods: period_map(Hicks(), periods),
    lambda periods: lyapunov_exponent(Kaldor(), periods),
]


@every_parameter
def test_parameters_must_be_finite(model, name):
    bound = name in ("ceiling", "depreciation")
    for value in [math.nan, -math.inf] + [math.inf] * (not bound):
        with pytest.raises(ValueError, match=f"{name} = {value}, but {name} must"):
            model(**{name: value})


@every_parameter
def test_parameters_must_be_numbers(model, name):
    for value in "0.5", None, True, [0.5], 0.5j:
        with pytest.raises(TypeError, match=f"{name} = .*must be a number"):
            model(**{name: value})


@pytest.mark.parametrize("model", MODELS)
def test_models_take_numpy_scalars_and_are_frozen(model):
    given = model(**{k: np.float64(v) for k, v in asdict(model()).items()})
    assert repr(given) == repr(model())
    with pytest.raises(FrozenInstanceError):
        setattr(given, fields(model)[0].name, 0.5)
    with pytest.raises(TypeError, match="betta"):
        model(betta=1)


@pytest.mark.parametrize("run", RUNS)
def test_periods_must_be_an_integer_within_the_limit(run):
    for periods in 0, -5, 10**12:
        with pytest.raises(ValueError, match=f"periods = {periods}, .*10,000,000"):
            run(periods=periods)
    for periods in 2.5, "10", None, True, math.nan:
        with pytest.raises(TypeError, match="periods = .*integer"):
            run(periods=periods)


@pytest.mark.parametrize("model", [Hicks(), Kaldor()])
def test_a_start_is_any_pair_of_numbers(model):
    expected = model.simulate(5, (1, 2))
    for start in [1, 2], range(1, 3), np.array([1, 2]), pd.Series([1, 2], ["Y", "K"]):
        assert model.simulate(np.int32(5), start).equals(expected)


VALUE_ERRORS = {
    r"c1 = 75.*percentage": lambda: Hicks(c1=75),
    r"c1 = 1,.*excluded": lambda: Hicks(c1=1),
    r"beta = 0,": lambda: Hicks(beta=0),
    r"depreciation = -1": lambda: Hicks(depreciation=-1),
    r"c0 \+ I0 = -10.*negative steady": lambda: Hicks(c0=-20, I0=10),
    r"sigma = 40.*percentage": lambda: Kaldor(sigma=40),
    r"delta = 0,": lambda: Kaldor(delta=0),
    r"Y_E = -1": lambda: Kaldor(Y_E=-1),
    r"Y = inf": lambda: Kaldor().jacobian(math.inf),
    r"R = 0.01.*gross rate": lambda: CreditCycles(R=0.01),
    r"R = 1,.*gross rate": lambda: CreditCycles(R=1),
    r"lam = 97.5.*percentage": lambda: CreditCycles(lam=97.5),
    r"a = 1, .*\(1 - lam\) \* phi": lambda: CreditCycles(a=1, lam=0.9, phi=50),
    r"pi = 0.005, .*1 - 1/R": lambda: CreditCycles(R=1.01, pi=0.005),
    r"size = 1,.*percentage": lambda: CreditCycles().impulse_response(1),
    r"size = nan": lambda: CreditCycles().impulse_response(math.nan),
    r"q1 = -1": lambda: CreditCycles().shoot(-1),
    r"g = 85.*percentage": lambda: CattleCycles(g=85),
    r"rho_d = 1.1": lambda: CattleCycles(rho_d=1.1),
    r"sigma_d = -1": lambda: CattleCycles(sigma_d=-1),
    r"g = 0.05, .*exceed delta": lambda: CattleCycles(g=0.05, delta=0.1),
    r"beta = 0.5, .*exceed 1": lambda: CattleCycles(beta=0.5),
    r"a0 = 100 .*negative": lambda: CattleCycles(a0=100),
    r"shock = 'demand'.*'h', 'm', 'd'": lambda: CattleCycles().impulse_response(
        shock="demand"
    ),
    r"method = 'hand'": lambda: CattleCycles().impulse_response(method="hand"),
    r"size = inf": lambda: CattleCycles().impulse_response(math.inf),
    r"seed = -1": lambda: CattleCycles().simulate(seed=-1),
    r"start\[1\] = nan": lambda: Hicks().simulate(start=(1, math.nan)),
    r"start = \(1, 2, 3\)": lambda: Kaldor().simulate(start=(1, 2, 3)),
    r"date in changes = 201.*200": lambda: Hicks().simulate(changes={201: {"beta": 1}}),
    r"date in changes = -1": lambda: Kaldor().simulate(changes={-1: {"alpha": 1}}),
    r"c1 = 2": lambda: Hicks().simulate(changes={5: {"c1": 2}}),
    r"'celing' is not.*ceiling": lambda: Hicks().simulate(changes={5: {"celing": 1}}),
    r"keep = 12.*11": lambda: sweep(Hicks(), 10, 12),
    r"sigma\[1, 0\] = 1.5": lambda: sweep(Kaldor(), 9, 1, sigma=[[0.5], [1.5]]),
    r"beta\[1\] = nan": lambda: sweep(Hicks(), 9, 1, beta=[1, math.nan]),
    r"c0 \+ I0 = -1 ": lambda: sweep(Hicks(c0=0), 9, 1, I0=[1, -1]),
    r"start\[0\]\[1\] = inf": lambda: sweep(Hicks(), 9, 1, start=([1, math.inf], 1)),
    r"beta \(2,\), c0 \(3,\) do not": lambda: sweep(
        Hicks(), 9, 1, beta=[1, 2], c0=[1, 2, 3]
    ),
    r"beta \(0,\) is empty": lambda: sweep(Hicks(), 9, 1, beta=[]),
    r"longest = 60.*50": lambda: period_map(Hicks(), 100),
    r"burn = 2000.*99": lambda: lyapunov_exponent(Kaldor(), 100),
    r"periods = 5,.*from 100": lambda: long_run(Hicks(), 5),
    r"height = -1": lambda: plot.figure(height=-1),
    r"edges = 'Z'": lambda: plot.causal_graph({"Y": (1, 1)}, [("Y", "Z", "now")]),
    r"timing = 'soon'": lambda: plot.causal_graph({"Y": (1, 1)}, [("Y", "Y", "soon")]),
    r"row 'a' must": lambda: show.table({"a": [1]}, ["x", "y"]),
    r"start = 3.*values": lambda: show.slider(print, [1, 2], start=3, label="", alt=""),
    r"values has shape": lambda: show.slider(
        print, range(999), start=3, label="", alt=""
    ),
}
TYPE_ERRORS = {
    r"start = 5": lambda: Hicks().simulate(start=5),
    r"start = '11'": lambda: Hicks().simulate(start="11"),
    r"changes = \[5\]": lambda: Hicks().simulate(changes=[5]),
    r"changes = \{5: 1\}": lambda: Hicks().simulate(changes={5: 1}),
    r"changes = \{'beta': 1\}.*50": lambda: Hicks().simulate(changes={"beta": 1}),
    r"size = '1%'": lambda: CreditCycles().impulse_response("1%"),
    r"shock = \['d'\]": lambda: CattleCycles().impulse_response(shock=["d"]),
    r"seed = 1.5": lambda: CattleCycles().simulate(seed=1.5),
    r"'alfa' is not.*alpha": lambda: sweep(Kaldor(), 9, 1, alfa=[1]),
    r"alpha = \['1'\]": lambda: sweep(Kaldor(), 9, 1, alpha=["1"]),
    r"alpha = .*one length": lambda: sweep(Kaldor(), 9, 1, alpha=[[1], [1, 2]]),
    r"model = .*Hicks\(\) or Kaldor": lambda: sweep(CreditCycles(), 9, 1),
    r"model = CreditCycles.*or Kaldor": lambda: long_run(CreditCycles()),
    r"model = <class": lambda: sweep(Hicks, 9, 1),
    r"model = .*must be Kaldor": lambda: lyapunov_exponent(Hicks()),
    r"function = 'step'": lambda: show.source("step"),
    r"start = .*list of points": lambda: sweep(Kaldor(), 9, 1, start=[(1, 1), (9, 20)]),
    r"DataFrame alone": lambda: show.table(pd.DataFrame({"a": [1]}), ["b"]),
    r"rows = \[1\]": lambda: show.table([1]),
    r"draw\(1\) = None": lambda: show.slider(
        lambda _: None, [1, 2], start=1, label="", alt=""
    ),
    r"label = 5": lambda: show.slider(print, [1, 2], start=1, label=5, alt=""),
}


@pytest.mark.parametrize("message", VALUE_ERRORS)
def test_a_wrong_value_is_refused_by_name(message):
    with pytest.raises(ValueError, match=message):
        VALUE_ERRORS[message]()


@pytest.mark.parametrize("message", TYPE_ERRORS)
def test_a_wrong_type_is_refused_by_name(message):
    with pytest.raises(TypeError, match=message):
        TYPE_ERRORS[message]()
