"""The numbers and claims of the comparison page, against other methods."""

import re
from functools import cache

import numpy as np
import pytest
from economies import make
from plain_pages import (
    GROWTH,
    LENGTHS,
    PAIRS,
    UNEMPLOYMENT,
    autoregress,
    counts,
    number,
    page,
    smoothed,
    starts,
)
from pytest import approx
from scipy import signal, stats

from lib import CattleCycles, CreditCycles, Hicks, Kaldor, data
from tools.page_figures import evidence


def other_samples(x, count=2000):
    """From the AR(2), with another seed, a plain loop and the data's own start."""
    (b0, b1, b2), residuals = autoregress(x)
    rng = np.random.default_rng(1)
    rows = [np.full(count, x.iloc[0]), np.full(count, x.iloc[1])]
    for _ in residuals:
        rows.append(b0 + b1 * rows[-1] + b2 * rows[-2] + rng.choice(residuals, count))
    return np.transpose(rows)


def peaks(power):
    """The prominence and length of each peak from 32 to 50 quarters, by walking."""
    found = []
    for i in range(20, 32):  # 1024/21 = 48.8 quarters, and 1024/32 = 32
        if power[i - 1] < power[i] > power[i + 1]:
            sides = power[i::-1], power[i:]
            dips = [s[np.maximum.accumulate(s) <= power[i]].min() for s in sides]
            found.append((power[i] / max(dips), LENGTHS[i]))
    return found


def share(series, samples, window=13):
    rivals = [max(peaks(row), default=(0, 0))[0] for row in smoothed(samples, window)]
    return np.mean(rivals >= max(peaks(smoothed(series, window)))[0])


# The theories


@cache
def wave(name):
    """The modulus, and the period as twice the time between a free swing's zeros."""
    trace, determinant = PAIRS[name]
    modulus = determinant**0.5
    x = [0, 1]
    for _ in range(200_000):
        x.append(trace / modulus * x[-1] - x[-2])
    return modulus, 2 * len(x) / np.count_nonzero(np.diff(np.signbit(x)))


@pytest.mark.parametrize("name", PAIRS)
def test_the_table_of_roots_gives_each_models_modulus_period_and_gain(name):
    modulus, period = wave(name)
    key = name.lower()
    assert number(f"{key}_modulus") == f"{modulus:.3f}"
    assert float(number(f"{key}_period")) == approx(period, abs=0.008)
    assert number(f"{key}_gain") == f"{modulus**period:.2f}"


def test_credit_fades_as_fast_as_cattle_but_takes_longer():
    (credit, quarters), (cattle, _) = wave("Credit"), wave("Cattle")
    assert number("credit_yearly") == f"{credit**4:.2f}"
    assert number("credit_years") == f"{quarters / 4:.1f}"
    assert credit**4 == approx(cattle, rel=0.1) and credit**quarters < 0.05


def test_the_quoted_cycle_lengths_are_the_distances_between_peaks():
    def length(model):
        tops = signal.find_peaks(model.simulate(4000).loc[500:, "Y"])[0]
        return np.diff(tops).mean()

    assert number("hicks_length") == f"{length(Hicks()):.1f}"
    assert number("kaldor_length") == f"{length(Kaldor()):.1f}"


@pytest.mark.parametrize(
    "model, nudges",
    [(make(Hicks), [(40, 40.001), (1, 1)]), (make(Kaldor), [(10.001, 20), (12, 15)])],
)
def test_the_size_of_an_endogenous_cycle_owes_nothing_to_the_disturbance(model, nudges):
    small, large = (np.ptp(model.simulate(1500, s).loc[1000:, "Y"]) for s in nudges)
    assert small == approx(large, rel=1e-3) and small > 1


@pytest.mark.parametrize(
    "model, size, stock", [(CreditCycles(), 0.005, "K"), (CattleCycles(), 5, "x")]
)
def test_a_propagated_swing_grows_with_the_shock_and_dies_out(model, size, stock):
    options = {"method": "closed_form"} if stock == "x" else {}
    small, large = (
        model.impulse_response(k * size, 200, **options)[stock] for k in (1, 2)
    )
    assert np.ptp(large) > 1.8 * np.ptp(small)
    assert abs(large.iloc[-1]) < 1e-5 * np.ptp(large)


def test_hicks_turns_with_no_limits_but_his_swings_then_grow():
    Y = make(Hicks, ceiling=np.inf, depreciation=np.inf).simulate(100, (40, 41))["Y"]
    tops = Y[signal.find_peaks(Y)[0]]
    assert len(tops) > 5 and (np.diff(tops - 40) > 3 * (tops - 40)[:-1]).all()


def test_the_herds_wave_leaves_no_trace_in_the_price():
    path = CattleCycles(rho_d=0).impulse_response(method="closed_form").loc[2:]
    assert np.ptp(path["p"].pct_change().dropna()) < 1e-9
    assert len(signal.find_peaks(path["x"])[0]) > 3


def test_the_two_economies_in_the_laboratory_swing_alike():
    links = re.findall(r"<model=kaldor(?:&alpha=([\d.]+))?&noise=([\d.]+)", page())
    shocks = np.random.default_rng(0).standard_normal(5000)
    moduli, sizes = [], []
    for alpha, noise in links:
        model = Kaldor(alpha=float(alpha or Kaldor().alpha))
        moduli.append(abs(model.eigenvalues()).max())
        sizes.append(
            model.simulate(5000, (10, 20), shocks=float(noise) * shocks).Y.std()
        )
    assert moduli[0] > 1 > moduli[1] and float(links[0][1]) < float(links[1][1])
    assert sizes[0] == approx(sizes[1], rel=0.15)


# Cycles from chance alone


def test_2020_would_outweigh_the_rest():
    assert evidence.growth().index.equals(GROWTH.index)
    swings = abs(100 * np.log(data.us_quarterly()["Y"]).diff() - GROWTH.mean())
    assert swings["2020"].max() > 2.5 * swings[:"2019"].max()


def test_the_rule_for_growth_has_no_wave():
    (b0, b1, b2), _ = autoregress(GROWTH)
    assert (b1, b2) == approx((0.317, 0.118), abs=5e-4)
    shown = [number(f"growth_{name}") for name in ("constant", "b1", "b2")]
    assert shown == [f"{b:.2f}" for b in (b0, b1, b2)]
    assert b1**2 > -4 * b2 and abs(b1) + abs(b2) < 1


@pytest.mark.parametrize("lags", [0, 1, 2, 4])
@pytest.mark.parametrize("series", [GROWTH, UNEMPLOYMENT], ids=["growth", "jobs"])
def test_samples_obey_the_fitted_rule_and_draw_on_its_residuals(series, lags):
    b, residuals = autoregress(series, lags)
    samples = evidence.fit(series, lags).samples()
    assert samples.shape == (2000, len(series))
    shocks = signal.lfilter([1, *-b[1:]], 1, samples[:20])[:, lags:].ravel() - b[0]
    misses = abs(shocks[:, None] - residuals)
    assert misses.min(axis=1).max() < 1e-9 and misses.min(axis=0).max() < 1e-9
    # A sample that remembered a fixed start would begin with too little variety.
    assert samples[:, 0].std() == approx(samples[:, -1].std(), rel=0.1)


def test_a_recession_is_a_run_of_two_or_more_falls():
    rates = np.array([-1, -1, 1, -1, 0, -1, -1, -1, 1, -1, -1])
    assert evidence.recessions(rates).tolist() == [[0, 2], [5, 8], [9, 11]]
    assert GROWTH.index[starts(GROWTH)].year.tolist() == [
        *(1949, 1953, 1957, 1969, 1974, 1980, 1981, 1990, 2008)
    ]


def test_the_us_has_an_ordinary_number_of_recessions():
    n = counts()
    shown = [number(f"count_{name}") for name in ("us", "median", "band")]
    assert shown == ["9", str(n[1000]), f"{n[99]} to {n[1899]}"]
    assert number("count_as_few") == f"{np.mean(np.less_equal(n, 9)):.0%}"
    assert n[500] <= 9 <= n[1500]
    others = [len(starts(row)) for row in other_samples(GROWTH)]
    assert np.mean(others) == approx(np.mean(n), abs=0.3)  # 3 standard errors


def test_the_us_has_ordinary_gaps_between_recessions():
    spells = map(starts, evidence.fit(GROWTH).samples())
    gaps = [np.diff(s).mean() / 4 for s in spells if len(s) > 1]
    gaps.sort()
    tail, quarter = len(gaps) // 20, len(gaps) // 4
    low, middle, high = gaps[tail], np.median(gaps), gaps[-1 - tail]
    us = (2008.5 - 1949) / 8
    shown = [number(f"gap_{name}") for name in ("us", "median", "band")]
    assert shown == [f"{us:.1f}", f"{middle:.1f}", f"{low:.1f} to {high:.1f}"]
    assert gaps[quarter] < us < gaps[-quarter]


def test_one_lag_is_enough():
    none, one, four = (counts(lags) for lags in (0, 1, 4))
    shown = [number(f"count_{name}") for name in ("no_lags", "one_lag", "four_lags")]
    assert shown == [str(n[1000]) for n in (none, one, four)]
    assert one[99] < 9 < one[1899] and four[99] < 9 < four[1899] and none[1899] < 9


def test_no_sample_calms_down_as_the_us_did():
    calm = np.std(GROWTH["1984":]) / np.std(GROWTH[:"1983"])
    assert number("calm_us") == f"{calm:.0%}"
    early, late = np.hsplit(evidence.fit(GROWTH).samples(), [len(GROWTH[:"1983"])])
    assert (late.std(axis=1) > calm * early.std(axis=1)).all()


# The peak at ten years


def test_the_rule_for_unemployment_has_complex_roots_but_no_peak():
    (_, b1, b2), _ = autoregress(UNEMPLOYMENT)
    assert b1**2 < -4 * b2 < 4
    assert (
        b1 * (1 - b2) / (-4 * b2) > 1
    )  # the cosine of the peak's angle, if it had one


def test_the_us_spectrum_of_unemployment_peaks_at_38_quarters():
    power = smoothed(UNEMPLOYMENT)
    [(prominence, length)] = peaks(power)
    dip = power[(LENGTHS > length) & (LENGTHS < 60)].min()
    assert prominence == approx(power[LENGTHS == length].item() / dip)
    assert number("peak_quarters") == f"{length:.0f}" == "38"
    assert number("peak_rise") == f"{prominence - 1:.0%}"
    assert number("peak_laps") == str(int(72 * 4 / length))


def test_chance_often_matches_the_peak():
    usual, *others = (
        share(UNEMPLOYMENT, evidence.fit(UNEMPLOYMENT, lags).samples(), window)
        for lags, window in [(2, 13), (1, 13), (4, 13), (8, 13), (2, 7)]
    )
    assert number("peak_share") == f"{usual:.0%}"
    assert number("peak_least_share") == f"{min(others):.0%}" and min(others) > 0.1
    again = share(UNEMPLOYMENT, other_samples(UNEMPLOYMENT))
    assert again == approx(usual, abs=0.05)  # 3 standard errors


def test_the_peak_depends_on_the_sample_and_the_smoothing():
    longer = data.us_quarterly()["unemployment"]
    assert max(peaks(smoothed(longer))) > max(peaks(smoothed(UNEMPLOYMENT)))
    assert not peaks(smoothed(UNEMPLOYMENT, 21))
    assert not peaks(smoothed(UNEMPLOYMENT[:"1983"]))
    with pytest.raises(ValueError, match="over 21.*no spectral peak"):
        evidence.peak_test(window=21)


def test_hicks_slumps_are_no_faster_than_his_booms():
    lap = np.diff(make(Hicks).simulate(113).loc[100:, "Y"])
    assert float(number("hicks_skewness")) == approx(stats.skew(lap), abs=0.01)
    assert stats.skew(lap) > 0
