"""The data sets, against facts that are known apart from them."""

import pandas as pd
import pytest
from scipy import signal

from lib import data


@pytest.mark.parametrize(
    "read, index",
    [
        (data.us_quarterly, pd.period_range("1948Q1", "2025Q2", freq="Q")),
        (data.us_housing, pd.period_range("1975Q1", "2025Q2", freq="Q")),
        (data.us_national_accounts, pd.period_range("1959Q1", "2009Q3", freq="Q")),
        (data.us_beef_cows, range(1920, 2021)),
        (data.us_cattle, range(1867, 2027)),
    ],
)
def test_no_date_or_value_is_missing(read, index):
    assert list(read().index) == list(index)
    assert (read() >= 0).all(axis=None)


def test_the_great_recession_lasted_eighteen_months():
    assert data.us_quarterly().loc["2007":"2010", "recession_months"].sum() == 18


def test_two_vintages_of_the_national_accounts_tell_one_story():
    old, new = data.us_national_accounts(), data.us_quarterly()
    assert (old.pct_change(4).corrwith(new[["Y", "C", "I"]].pct_change(4)) > 0.98).all()


def test_the_herd_peaks_in_its_known_years():
    herd = data.us_cattle()
    peaks = herd.index[signal.find_peaks(herd, prominence=2e6)[0]].tolist()
    assert peaks == [1890, 1904, 1918, 1934, 1945, 1955, 1975, 1982, 1996, 2007, 2019]
    assert herd[1975] == 132_027_700


def test_beef_cows_are_part_of_the_herd():
    assert (data.us_beef_cows() / data.us_cattle()).dropna().between(0.1, 0.4).all()
