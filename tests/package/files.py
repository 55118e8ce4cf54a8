"""The book's US data, laid out as statistical offices and spreadsheets write them."""

import pandas as pd

from lib import data

US = data.us_quarterly().loc["1996":"2005"]
GDP = US["Y"]
#: Months that average to each quarter of GDP, though none of them equals it.
MONTHS = pd.Series(
    [round(value + step, 3) for value in GDP for step in (3, -1, -2)],
    pd.period_range("1996-01", "2005-12", freq="M"),
)


def rows(series, row="{0:%Y-%m-%d},{1}"):
    """A line for each value. `row` is given the date, the value and the quarter."""
    return "".join(
        row.format(period.start_time, value, period.quarter) + "\n"
        for period, value in series.items()
    )


def fred(series):
    return "observation_date,GDPC1\n" + rows(series)


def european(text):
    return text.replace(",", ";").replace(".", ",")


def shuffled(heading, text):
    lines = text.splitlines(keepends=True)
    return heading + "\n" + "".join(lines[1::2] + lines[::2])


def eurostat():
    """Flags and the time of the last update vary within a series."""
    kinds = {
        '"Seasonally adjusted, not calendar adjusted",Total,Total,Niger': MONTHS,
        '"Seasonally adjusted, not calendar adjusted",Total,Total,Nigeria': MONTHS + 1,
        '"Seasonally adjusted, not calendar adjusted",Young,Total,Niger': MONTHS + 2,
        '"Seasonally adjusted, not calendar adjusted",Total,Men,Niger': MONTHS + 3,
        "Not seasonally adjusted,Total,Total,Niger": MONTHS + 4,
    }
    row = "ESTAT:X(1.0),{0:%d/%m/%y} 23:00:00,%s,{0:%Y-%m},{1},f{2}"
    return shuffled(
        "DATAFLOW,LAST UPDATE,s_adj,age,sex,geo,TIME_PERIOD,OBS_VALUE,OBS_FLAG",
        "".join(rows(s, row.replace("%s", kind)) for kind, s in kinds.items()),
    )


def oecd():
    """Codes beside their labels, and years, quarters and months in one column."""
    heading = (
        "REF_AREA,Reference area,FREQ,Frequency of observation,TIME_PERIOD,Time period,"
        "OBS_VALUE,Observation value,OBS_STATUS,Observation status,UNIT_MULT,DECIMALS\n"
    )
    end = ",,{1},,S{2},Status {2},6,{2}"
    return (
        heading
        + rows(GDP[::4], "USA,United States,A,Annual,{0:%Y}" + end)
        + rows(GDP, "USA,United States,Q,Quarterly,{0:%Y}-Q{2}" + end)
        + rows(MONTHS + 1, "USA,United States,M,Monthly,{0:%Y-%m}" + end)
    )


def old_oecd():
    """Each date twice, and a reference year."""
    heading = '\ufeff"LOCATION","TIME","Period","Reference Period","Value","Flags"\n'
    row = '"{}","{{0:%Y}}-Q{{2}}","Q{{2}}-{{0:%Y}}","2010",{{1}},"{{2}}"'
    return heading + rows(GDP, row.format("USA")) + rows(US["C"], row.format("JPN"))


def canada():
    heading = (
        "REF_DATE,GEO,Estimates,UOM_ID,VECTOR,COORDINATE,VALUE,STATUS,SYMBOL,DECIMALS\n"
    )
    output = rows(GDP, "{0:%Y-%m},Canada,Output,81,v61,1.1.30,{1},,r{2},0")
    return (
        heading
        + output
        + rows(US["I"], "{0:%Y-%m},Canada,Investment,81,v62,1.1.9,{1},E,,0")
    )


def ons(quarters=True):
    titles = (
        '"Title","Gross domestic product, £m"\n"CDID","ABMI"\n"PreUnit","£"\n'
        '"Release date","13-02-2025"\n"Next release","28 March"\n"Important notes",\n'
    )
    text = rows(GDP[::4], '"{0:%Y}","{1}"') + quarters * rows(
        GDP, '"{0:%Y} Q{2}","{1}"'
    )
    return titles + text + rows(MONTHS + 7 * quarters, '"{0:%Y %b}","{1}"').upper()
