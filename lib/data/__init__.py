"""The data that the lectures use. They ship with the package: nothing is downloaded."""

from importlib.resources import files

import pandas as pd

__all__ = ["us_cattle", "us_national_accounts"]


def _read(name: str) -> pd.DataFrame:
    with files(__name__).joinpath(name).open("rb") as file:
        return pd.read_csv(file)


def us_cattle() -> pd.Series:
    """Head of cattle and calves in the United States on 1 January, 1867–2026.

    The series is "Cattle, incl calves - inventory" from the Quick Stats of the USDA's
    National Agricultural Statistics Service (public domain), and includes dairy cattle.
    The figures come from a third-party copy, ``JSA-Dashboards/livestock-portal`` on
    GitHub. Those for 1938–2018 agree with a second copy to 1,000 head; the other years
    have no second check.

    Examples
    --------
    >>> int(us_cattle().idxmax())
    1975
    """
    return _read("us_cattle_inventory.csv").set_index("year")["head"]


def us_national_accounts() -> pd.DataFrame:
    """US real GDP (Y), consumption (C) and gross private investment (I) by quarter.

    From 1959Q1 to 2009Q3, in billions of chained 2005 dollars at seasonally adjusted
    annual rates. The data are from FRED, Federal Reserve Bank of St. Louis, as compiled
    by Skipper Seabold for the ``macrodata`` set of statsmodels (public domain).

    Examples
    --------
    >>> us_national_accounts().shape
    (203, 3)
    """
    table = _read("us_national_accounts.csv")
    quarters = table["year"].astype(str) + "Q" + table["quarter"].astype(str)
    index = pd.PeriodIndex(quarters, freq="Q", name="quarter")
    return table[["Y", "C", "I"]].set_axis(index)
