import io
import math

import numpy as np
import pandas as pd
import pytest
from economies import make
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
def test_a_series_is_measured_in_any_container(wrap):
    assert cycle_length(wrap(wave(8))) == approx(8, abs=1e-3)
    assert exact_period(wrap(wave(8))) == 8


@pytest.mark.parametrize(
    "series",
    [
        np.zeros(20),
        40 + 1e-14 * wave(5),
        (40 + 1e-14 * wave(5)) - 40,
        make(Hicks, beta=0.8).simulate(1000).loc[500:, "Y"],
        make(Kaldor, alpha=1).simulate(3000).loc[2000:, "Y"],
    ],
)
def test_rounding_noise_is_rest(series):
    assert math.isnan(cycle_length(series))
    assert exact_period(series) == 1


def test_a_path_that_has_died_down_has_no_cycle():
    Y = make(Hicks, beta=0.8).simulate(200)["Y"]
    assert math.isnan(cycle_length(Y))
    assert exact_period(Y) is None


def test_a_fading_wave_does_not_count_as_a_repeat():
    assert exact_period(40 + 1e-9 * wave(12) * 0.99 ** np.arange(400)) is None


@pytest.mark.parametrize(
    "series, linear_period",
    [
        (make(Hicks, beta=0.7).simulate(100)["Y"], 12.02),
        (make(Kaldor, alpha=0.9).simulate()["Y"], 18.82),
        (make(CreditCycles).impulse_response(periods=200)["K"], 42.43),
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


def length_or_none(series):
    try:
        return cycle_length(series)
    except ValueError as error:
        assert "trend" in str(error)
        return None


def test_the_rise_and_fall_of_the_herd_is_not_its_cycle():
    with pytest.raises(ValueError, match="slow swing that hides cycles"):
        cycle_length(data.us_cattle().loc[1900:])


@pytest.mark.parametrize("herd", [data.us_cattle(), data.us_beef_cows()])
def test_any_stretch_of_a_herd_gives_its_cycle_or_is_refused(herd):
    # The herd's peaks have come from 7 to 16 years apart.
    ends = range(0, len(herd), 5)
    stretches = [herd.iloc[a:b] for a in ends for b in ends if b - a >= 25]
    answers = [length for s in stretches if (length := length_or_none(s))]
    assert answers
    assert 7 < min(answers) and max(answers) < 17


def test_the_advice_in_the_refusal_finds_the_herds_cycle():
    herd = data.us_cattle().loc[1900:]
    for flat in herd.diff(), herd - herd.rolling(11, center=True).mean():
        assert 10 < cycle_length(flat.dropna()) < 13


@pytest.mark.parametrize("fast", [3, 5, 8.3, 12])
@pytest.mark.parametrize("slow, height", [(100, 1.5), (130, 3), (170, 5), (200, 10)])
@pytest.mark.parametrize("noise", [0, 0.1])
def test_a_slow_swing_that_hides_a_fast_one_is_refused(fast, slow, height, noise):
    shocks = np.random.default_rng(0).normal(0, noise, 400)
    assert length_or_none(wave(fast) + height * wave(slow) + shocks) is None


def test_one_hidden_cycle_in_six_is_too_many():
    # Every sixth trough is lifted above the mean, so the crossings are 24 apart.
    t = np.arange(600)
    lift = 1.6 * np.exp(-(((t % 120 - 54) / 15) ** 2))
    assert length_or_none(wave(20, 600) + lift) is None


@pytest.mark.parametrize(
    "series",
    [
        wave(40) + 0.5 * wave(170),
        wave(40) + np.arange(400) / 400,
        wave(40) + 0.7 * wave(20),
        wave(40) + 0.5 * wave(40 / 3),
        wave(40) + 0.03 * wave(3),
        np.sign(wave(40)) + np.random.default_rng(0).normal(0, 0.2, 400),
    ],
    ids=["slow swing", "trend", "second hump", "twin peaks", "ripple", "noise"],
)
def test_what_hides_no_cycle_is_let_through(series):
    assert cycle_length(series) == approx(40, rel=0.03)


def test_a_ripple_is_not_a_cycle():
    assert cycle_length(wave(200, 800) + 0.02 * wave(8, 800)) == approx(200, rel=0.01)


def upward_crossings(Y):
    above = (Y >= Y.mean()).to_numpy()
    return np.flatnonzero(~above[:-1] & above[1:])


@pytest.mark.parametrize(
    "model, noise",
    [(make(Hicks), noise) for noise in (0, 2, 5, 10)]
    + [
        (make(Hicks, depreciation=5), 0),
        (make(Hicks, ceiling=math.inf), 0),
        (make(Hicks, beta=0.8), 2),
    ]
    + [(make(Kaldor, alpha=alpha), 0) for alpha in (1.2, 2, 3.5, 4.6)]
    + [
        (make(Kaldor, sigma=0.25), 0),
        (make(Kaldor), 0.05),
        (make(Kaldor, alpha=1), 0.05),
    ],
)
def test_the_models_cycles_are_counted_with_or_without_shocks(model, noise):
    for seed in range(10 if noise else 1):
        shocks = np.random.default_rng(seed).normal(0, noise, 700)
        Y = model.simulate(700, shocks=shocks).loc[200:, "Y"]
        assert cycle_length(Y) == approx(np.diff(upward_crossings(Y)).mean(), rel=0.01)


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
        ([1, 1e300, np.inf, 2, 1, 2, 1], "overflows.* inf at 2.*solve_ivp"),
        ([1, 2, -np.inf, 2, 1, 2, 1], "gap: -inf at 2"),
        ([1, 2, 1e300, np.nan, 1, 2, 1], "overflows.* nan at 3"),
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
        (make(Hicks).simulate(), "one-dimensional"),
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


@both
@pytest.mark.parametrize("dtype", [None, object, "string", "category"])
def test_a_word_among_the_numbers_is_named_with_its_date(measure, dtype):
    # One "." makes pandas read the whole column as text.
    rows = "".join(f"{1990 + i},{x}\n" for i, x in enumerate("121.21.2"))
    series = pd.read_csv(io.StringIO(f"year,x\n{rows}"), index_col=0, dtype=dtype)["x"]
    with pytest.raises(TypeError, match=r"holds '\.' at 1993"):
        measure(series)


@both
@pytest.mark.parametrize("wrap", [list, tuple, np.array, pd.Series])
def test_a_word_in_a_list_is_named_with_its_place(measure, wrap):
    with pytest.raises(TypeError, match="holds 'n/a' at 4.*coerce"):
        measure(wrap([1, 2.5, None, 2, "n/a", 2, 1]))


@pytest.mark.parametrize(
    "low, high, advice",
    [("999.0", "1,000.0", "thousands"), ("0,309", "0,5", "decimal")],
)
def test_the_advice_for_commas_loses_no_value(low, high, advice):
    def read(*values, **options):
        rows = "".join(f'"{value}"\n' for value in values)
        return pd.read_csv(io.StringIO(f"x\n{rows}"), **options)["x"]

    with pytest.raises(TypeError, match=f'{advice}=","') as error:
        cycle_length(read(".", *[low, high] * 9))
    assert "coerce" not in str(error.value)
    assert exact_period(read(*[low, high] * 9, **{advice: ","})) == 2


@pytest.mark.parametrize(
    "form",
    [
        *("%YQ%q", "%Y-Q%q", "%Y q%q", "Q%q %Y", "%Y:%q", "%Y.%q", "%YM%m", "%Y/%m"),
        *("%b %Y", "%B %Y", "%b-%y", "%d/%m/%Y", "%m/%d/%Y", "%m/%d/%y", "%d.%m.%Y"),
        *("%d %b %Y", "%B %d, %Y", "%Y/%m/%d", "%Y%m%d", "%m/%d/%Y 0:00"),
        *("%yQ%q", "%y.%q", "Q%q-%y", "%q/%Y", "%Y%q", "%Y0%q"),
        *("%Y%m", "%y%m", "%m%Y", "%y%m%d", "%d%m%Y", "%m%d%Y", "%d%m%y", "%m%d%y"),
    ],
)
@pytest.mark.parametrize("first", ["1980", "1948"])
def test_dates_as_people_write_them_are_checked_for_gaps(form, first):
    labels = pd.period_range(first, periods=120, freq="Q").strftime(form)
    series = pd.Series(wave(20, 120), labels)
    assert cycle_length(series) == approx(20)
    with pytest.raises(ValueError, match=f"gap.* {labels[29]} to {labels[31]}"):
        cycle_length(series.drop(labels[30:89:2]))


@pytest.mark.parametrize(
    "labels",
    [
        pd.date_range("1970", periods=60, freq="YS").strftime("%y"),
        pd.Index([f"{year}.{half}" for year in range(1980, 2010) for half in "12"]),
        pd.date_range("1992-06", periods=60, freq="W").strftime("%G%V"),
        pd.date_range("1992-12", periods=60, freq="D").strftime("%Y%j"),
        pd.date_range("1992", periods=60, freq="h").strftime("%Y%m%d%H"),
        pd.date_range("1992", periods=60, freq="15min").strftime("%Y%m%d%H%M"),
    ],
    ids=["years", "half-years", "weeks", "days", "hours", "minutes"],
)
def test_a_count_that_starts_again_is_no_gap(labels):
    series = pd.Series(wave(10, 60), labels)
    assert cycle_length(series) == approx(10)
    with pytest.raises(ValueError, match=f"gap.* {labels[9]} to {labels[11]}"):
        cycle_length(series.drop(labels[10]))


@both
@pytest.mark.parametrize(
    "form", ["%b-%y", "%m/%y", "%y-%m", "%y:%m", "%Y%b", "%y%b", "%B %y"]
)
@pytest.mark.parametrize("first", ["2004-08", "2013-01"])
def test_months_after_2000_are_not_taken_for_days_or_times(measure, form, first):
    labels = pd.period_range(first, periods=60, freq="M").strftime(form)
    series = pd.Series(wave(10, 60), labels)
    assert measure(series) == approx(10)
    with pytest.raises(ValueError, match=f"gap.* {labels[22]} to {labels[28]}"):
        measure(series.drop(labels[23:28]))
