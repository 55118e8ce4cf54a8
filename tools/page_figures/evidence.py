"""Statistics that set the US record beside samples from an autoregression.

Functions of a series work along the last axis, so that data and samples are measured
by the same lines.
"""

from functools import cache
from typing import NamedTuple

import numpy as np
import pandas as pd
from scipy import ndimage, signal
from statsmodels.tsa.ar_model import AutoReg

from lib import data

LAST_YEAR = 2019  # the pandemic's two quarters would outweigh all the others
CALM_FROM = 1984  # the usual date for the start of the Great Moderation
SAMPLES = 2000
BURN = 200  # quarters, after which a sample has forgotten its start
PADDED = 1024  # points in a periodogram
WINDOW = 13  # of those points, over which it is smoothed
LONG_CYCLE = 32, 50  # quarters: the lengths at which a peak is looked for

#: The length in quarters of the cycle at each point of an estimated spectrum.
LENGTHS = PADDED / np.arange(1, PADDED // 2 + 1)
_LONG = (LENGTHS >= LONG_CYCLE[0]) & (LENGTHS <= LONG_CYCLE[1])


@cache
def growth() -> pd.Series:
    """Of real GDP, in percent a quarter."""
    Y = data.us_quarterly().loc[: str(LAST_YEAR), "Y"]
    return 100 * np.log(Y).diff().dropna()


@cache
def unemployment() -> pd.Series:
    return data.us_quarterly().loc[: str(LAST_YEAR), "unemployment"]


class Autoregression(NamedTuple):
    constant: float
    slopes: np.ndarray
    residuals: np.ndarray
    errors: np.ndarray  # of the slopes, allowing for a variance that changes

    @property
    def polynomial(self) -> np.ndarray:
        """The coefficients of B(L)."""
        return np.r_[1, -self.slopes]

    def samples(self) -> np.ndarray:
        """Rows as long as the fitted series, driven by its resampled residuals."""
        length = len(self.slopes) + len(self.residuals)
        rng = np.random.default_rng(0)
        shocks = rng.choice(self.residuals, (SAMPLES, BURN + length))
        mean = self.constant / self.polynomial.sum()
        return mean + signal.lfilter([1], self.polynomial, shocks)[:, BURN:]

    def spectrum(self) -> np.ndarray:
        """The exact spectrum at `LENGTHS`."""
        _, gain = signal.freqz([1], self.polynomial, worN=1 / LENGTHS, fs=1)
        return self.residuals.var() * abs(gain) ** 2


def fit(series: pd.Series, lags: int = 2) -> Autoregression:
    """Least squares on a constant and the series' own lags."""
    found = AutoReg(series.to_numpy(), lags).fit(cov_type="HC0")
    return Autoregression(found.params[0], found.params[1:], found.resid, found.bse[1:])


def band(samples: np.ndarray) -> np.ndarray:
    """The limits of the middle 90% of the rows."""
    return np.percentile(samples, [5, 95], axis=0, method="inverted_cdf")


def recessions(rates: np.ndarray) -> np.ndarray:
    """A row for each run of two or more falls: its start, and the quarter after it."""
    turns = np.flatnonzero(np.diff(rates < 0, prepend=False, append=False))
    runs = turns.reshape(-1, 2)
    return runs[runs[:, 1] - runs[:, 0] >= 2]


class Record(NamedTuple):
    """One measure of US growth, and the same measure of each sample."""

    us: float
    samples: np.ndarray


@cache
def growth_records(lags: int = 2) -> dict[str, Record]:
    """How many recessions, how many years apart, and how much calmer it became."""
    paths = np.vstack([growth(), fit(growth(), lags).samples()])
    starts = [recessions(path)[:, 0] for path in paths]
    late = growth().index.year >= CALM_FROM
    measures: dict[str, list | np.ndarray] = {
        "count": [len(s) for s in starts],
        "gap": [np.ptp(s) / (len(s) - 1) / 4 for s in starts if len(s) > 1],
        "calm": paths[:, late].std(axis=1) / paths[:, ~late].std(axis=1),
    }
    return {name: Record(m[0], np.array(m[1:])) for name, m in measures.items()}


def spectrum(x: np.ndarray, window: int = WINDOW) -> np.ndarray:
    """The periodogram at `LENGTHS`, smoothed by a Hamming window."""
    deviations = x - x.mean(axis=-1, keepdims=True)
    power = abs(np.fft.rfft(deviations, PADDED)) ** 2 / x.shape[-1]
    weights = np.hamming(window)
    # A periodogram is symmetric about both of its ends.
    return ndimage.convolve1d(power, weights / weights.sum(), mode="mirror")[..., 1:]


class Peak(NamedTuple):
    length: float
    prominence: float  # its height over that of the dip between it and higher ground


def long_peak(power: np.ndarray) -> Peak | None:
    """The most prominent local peak of one spectrum within `LONG_CYCLE`."""
    tops = signal.find_peaks(power)[0]
    tops = tops[_LONG[tops]]
    if not len(tops):
        return None
    rises = signal.peak_prominences(np.log(power), tops)[0]
    return Peak(LENGTHS[tops[rises.argmax()]], np.exp(rises.max()))


class PeakTest(NamedTuple):
    us: np.ndarray
    peak: Peak
    band: np.ndarray
    as_prominent: float


@cache
def peak_test(lags: int = 2, window: int = WINDOW) -> PeakTest:
    """The share of samples that match the long peak of US unemployment."""
    series = unemployment()
    us = spectrum(series.to_numpy(), window)
    peak = long_peak(us)
    if peak is None:
        raise ValueError(
            f"unemployment to {LAST_YEAR}, smoothed over {window} points, has no "
            f"spectral peak between {LONG_CYCLE[0]} and {LONG_CYCLE[1]} quarters"
        )
    samples = spectrum(fit(series, lags).samples(), window)
    rivals = filter(None, map(long_peak, samples))
    as_prominent = sum(rival.prominence >= peak.prominence for rival in rivals)
    return PeakTest(us, peak, band(samples), as_prominent / SAMPLES)
