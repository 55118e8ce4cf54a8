"""Uses of version 1.5 that a notebook's cells do not show."""

import numpy as np
import pandas as pd
import pytest
from pytest import approx

from lib import dynamics

DAYS = pd.date_range("2005-02-10", periods=60)
LABELS = {
    "days": DAYS.strftime("%d/%m"),
    "working days": pd.bdate_range(DAYS[0], periods=60).strftime("%m/%d"),
    "weeks": pd.date_range(DAYS[0], periods=60, freq="W").strftime("%d %B"),
    "months": pd.date_range("2001", periods=60, freq="ME").strftime("%d/%m"),
    "hours": pd.date_range(DAYS[0], periods=60, freq="h").strftime("%H.05"),
    "opening hours": [f"{hour}:30" for hour in range(10, 16)] * 10,
    "quarters": pd.period_range("2001", periods=60, freq="Q").strftime("%q/%y"),
}


@pytest.mark.parametrize("kind", LABELS)
def test_even_labels_with_a_short_year_or_none_are_no_evidence_of_a_gap(kind):
    series = pd.Series(np.sin(np.arange(60) * np.pi / 5 + 1), LABELS[kind])
    assert dynamics.cycle_length(series) == approx(10)
    assert dynamics.exact_period(series) == 10
