import math

import numpy as np
import pandas as pd
import pytest
from pytest import approx

from lib import CreditCycles, Hicks, Kaldor, data
from lib.dynamics import cycle_length, exact_period

both = pytest.mark.parametrize("measure", [cycle_length, exact_period])


def wave(period, n=400):
    return np.sin(2 * np.pi * np.arange(n) / period + 0.3)


@pytest.mark.parametrize("level, size", [(0, 1), (1e9, 1), (0, 1e-9), (-40, 1e-5)])
def test_units_do_not_matter(level, size):
    assert cycle_length(level + size * wave(7.5)) == approx(7.5, abs=1e-2)
    assert exact_period(level + size * wave(7.5)) == 15


def test_an_irrational_period_never_repeats():
    assert cycle_length(wave(math.pi * 3)) == approx(math.pi * 3, abs=1e-2)
    assert exact_period(wave(math.pi * 3)) is None


@pytest.mark.parametrize(
    "wrap",
    [
        list,
        tuple,
        lambda x: x.astype(np.float32),
        lambda x: pd.Series(x, (1970 + np.arange(400) / 12).round(2)),
        lambda x: pd.Series(x, [f"row {i}" for i in range(400)]),
        lambda x: (100 * x).round().astype(np.int8),
        lambda x: pd.Series(x, dtype="Float64"),
        lambda x: pd.Series(x, dtype=object),
        lambda x: pd.Series(x, np.arange(400) / 4 + 1900),
        lambda x: pd.Series(x, pd.period_range("1900Q1", periods=400, freq="Q")),
        lambda x: pd.Series(x, pd.date_range("1900", periods=400, freq="MS")),
        lambda x: pd.Series(x, pd.bdate_range("2000", periods=400)),
    ],
)
def test_a_readers_own_series(wrap):
    assert cycle_length(wrap(wave(8))) == approx(8, abs=1e-3)
    assert exact_period(wrap(wave(8))) == 8


@pytest.mark.parametrize(
    "series",
    [
        np.zeros(20),
        40 + 1e-14 * wave(5),
        (40 + 1e-14 * wave(5)) - 40,
        Hicks(beta=0.8).simulate(1000).loc[500:, "Y"],
        Kaldor(alpha=1).simulate(3000).loc[2000:, "Y"],
    ],
)
def test_rounding_noise_is_rest(series):
    assert math.isnan(cycle_length(series))
    assert exact_period(series) == 1


def test_a_path_that_has_died_down_has_no_cycle():
    Y = Hicks(beta=0.8).simulate(200)["Y"]
    assert math.isnan(cycle_length(Y))
    assert exact_period(Y) is None


def test_a_fading_wave_does_not_count_as_a_repeat():
    assert exact_period(40 + 1e-9 * wave(12) * 0.99 ** np.arange(400)) is None


@pytest.mark.parametrize(
    "series, linear_period",
    [
        (Hicks(beta=0.7).simulate(100)["Y"], 12.02),
        (Kaldor(alpha=0.9).simulate()["Y"], 18.82),
        (CreditCycles().impulse_response(periods=200)["K"], 42.43),
    ],
)
def test_dying_swings_have_about_their_linear_period(series, linear_period):
    assert cycle_length(series) == approx(linear_period, rel=0.05)


def test_a_pause_is_not_rest():
    assert cycle_length(([0, 1] + [0] * 8) * 3) == approx(10)


@pytest.mark.parametrize("series", [data.us_cattle(), wave(20) + np.arange(400) / 20])
def test_a_trend_that_hides_cycles_is_refused(series):
    with pytest.raises(ValueError, match="trend"):
        cycle_length(series)


def test_a_trend_is_named_as_the_cause():
    with pytest.raises(ValueError, match="trend"):
        cycle_length(np.arange(400) + wave(8))
    assert exact_period(np.diff(np.arange(400) + wave(8))) == 8


@both
@pytest.mark.parametrize(
    "series, reason",
    [
        ([], "too short"),
        ([1, 2, 1], "too short"),
        ([1, 2, np.nan, 2, 1, 2, 1], "gap: nan at 2"),
        ([1, 2, None, 2, 1, 2, 1], "gap: nan at 2"),
        ([1, 2, np.inf, 2, 1, 2, 1], "gap: inf at 2"),
        (pd.Series([1, 2, None, 2, 1, 2, 1], dtype="Int64"), "gap: nan at 2"),
        (np.ma.masked_equal([1, 2, 9, 2, 1, 2, 1], 9), "gap: nan at 2"),
        (data.us_cattle().drop(1900), "gap.*1899 to 1901"),
        (
            data.us_national_accounts()["Y"].drop(pd.Period("1970Q2")),
            "1970Q1 to 1970Q3",
        ),
        (
            pd.Series(wave(8), pd.date_range("1900", periods=401, freq="MS").delete(9)),
            "gap",
        ),
        (pd.Series(range(7), [f"2001-0{m}-01" for m in "1234678"]), "gap.*04-01"),
        (Hicks().simulate(), "one-dimensional"),
    ],
)
def test_unusable_series_are_refused_with_the_reason(measure, series, reason):
    with pytest.raises(ValueError, match=reason):
        measure(series)


@both
@pytest.mark.parametrize("series", ["12121212", list("12121212"), None, [1j] * 9])
def test_series_must_be_numbers(measure, series):
    with pytest.raises(TypeError, match="series"):
        measure(series)
