"""The lectures' data, which ship with the package, and a reader for your own."""

from importlib.resources import files

import pandas as pd

from .._reader import read_quarters

__all__ = [
    "read_quarters",
    "us_beef_cows",
    "us_cattle",
    "us_housing",
    "us_national_accounts",
    "us_quarterly",
]


def _read(name: str) -> pd.DataFrame:
    with files(__name__).joinpath(name).open("rb") as file:
        return pd.read_csv(file)


def _quarterly(name: str) -> pd.DataFrame:
    table = _read(name)
    return table.set_axis(pd.PeriodIndex(table.pop("quarter"), freq="Q"))


def us_quarterly() -> pd.DataFrame:
    """US output, spending, unemployment and recessions by quarter, 1948Q1–2025Q2.

    Y, C and I are real GDP, consumption and gross private investment from the Bureau
    of Economic Analysis (FRED's GDPC1, PCECC96 and GPDIC1), in billions of chained 2017
    dollars at annual rates. `unemployment` is the Bureau of Labor Statistics' rate in
    percent, averaged over the quarter (UNRATE). `recession_months` counts the quarter's
    months in an NBER recession, from the month after the peak to the trough (USREC).

    The figures come from third-party copies on GitHub: Y, I and unemployment from
    ``YoannPull/VAR-MERTON`` (2025 vintage); C from ``opxie1/usd`` (2026 vintage) and,
    before 1959, ``appliedecon/Time-Series-and-Forecasting``; recessions from
    ``phanhoangminh99/u3-labor-underutilization-rate-forecasting`` and, for the last
    year, ``sivamsapingali/Codex_Macro-Monitor``. Against second copies, the growth of
    Y, C (from 1959) and I correlates at 0.999 or better up to 2023, and up to 2019
    unemployment agrees to 0.1 point and the recessions exactly.

    Examples
    --------
    >>> str(data.us_quarterly()["unemployment"].idxmax())
    '2020Q2'
    """
    return _quarterly("us_quarterly.csv")


def us_housing() -> pd.DataFrame:
    """US house prices, mortgage debt and the GDP deflator by quarter, 1975Q1–2025Q2.

    `house_price` is the Federal Housing Finance Agency's all-transactions index
    (FRED's USSTHPI), 1980Q1 = 100, not seasonally adjusted. `mortgage_debt` is
    households' home mortgages in billions of dollars, from the Federal Reserve's
    Financial Accounts (HHMSDODNS). `deflator` is the Bureau of Economic Analysis's GDP
    deflator (GDPDEF), 2017 = 100.

    The figures come from third-party copies on GitHub: prices from ``arthurdarma/477``,
    and the rest from ``opxie1/usd``. The growth of prices correlates at 0.998 with a
    second copy; debt has no second check.

    Examples
    --------
    >>> float(data.us_housing().loc["1980Q1", "house_price"])
    100.0
    """
    return _quarterly("us_housing.csv")


def us_beef_cows() -> pd.Series:
    """Head of beef cows in the United States on 1 January, 1920–2020.

    The series is "Cattle, cows, beef - inventory" from the USDA's National Agricultural
    Statistics Service (public domain). The figures come from a third-party copy,
    ``DineshPoddaturi/CattleModel`` on GitHub. Twelve years from 1920 to 2018 equal a
    second copy, and 2019 and 2020 differ from it by at most 50,000 head.

    Examples
    --------
    >>> int(data.us_beef_cows().idxmax())
    1975
    """
    return _read("us_beef_cows.csv").set_index("year")["head"]


def us_cattle() -> pd.Series:
    """Head of cattle and calves in the United States on 1 January, 1867–2026.

    The series is "Cattle, incl calves - inventory" from the Quick Stats of the USDA's
    National Agricultural Statistics Service (public domain), and includes dairy cattle.
    The figures come from a third-party copy, ``JSA-Dashboards/livestock-portal`` on
    GitHub. Those for 1938–2018 agree with a second copy to 1,000 head; the other years
    have no second check.

    Examples
    --------
    >>> int(data.us_cattle().idxmax())
    1975
    """
    return _read("us_cattle_inventory.csv").set_index("year")["head"]


def us_national_accounts() -> pd.DataFrame:
    """US real GDP (Y), consumption (C) and gross private investment (I) by quarter.

    From 1959Q1 to 2009Q3, in billions of chained 2005 dollars at seasonally adjusted
    annual rates. The data are from FRED, Federal Reserve Bank of St. Louis, as compiled
    by Skipper Seabold for the ``macrodata`` set of statsmodels (public domain).
    `us_quarterly` covers more years.

    Examples
    --------
    >>> data.us_national_accounts().shape
    (203, 3)
    """
    return _quarterly("us_national_accounts.csv")
