"""A reader's own file gives its series, or an error that says where it is wrong."""

import re
from pathlib import Path

import files
import numpy as np
import pandas as pd
import pytest
from files import GDP, MONTHS, US, european, fred, rows
from hypothesis import assume, given
from hypothesis import strategies as st
from pytest import approx

from lib import data
from lib.data import _table

QUARTERLY, MONTHLY = fred(GDP), fred(MONTHS)
HEADING, *ROWS = QUARTERLY.splitlines(keepends=True)


@pytest.fixture(autouse=True)
def in_a_readers_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def read(text, *arguments, **named):
    Path("own.csv").write_bytes(text if isinstance(text, bytes) else text.encode())
    return data.read_quarters("own.csv", *arguments, **named)


def assert_is(series, expected):
    assert series.index.equals(expected.index) and series.dtype == float
    assert list(series) == approx(list(expected))


def dated(form, series=GDP):
    return "Date,GDP\n" + rows(series, form + ",{1}")


WIDE = "DATE,GDP,GDPX\n" + rows(GDP, "{0:%Y-%m-%d},{1},1{1}")
TYPED = f"Économie, 1996–2005\n\n{dated('{0:%d/%m/%Y}')}\nSource: BEA, March 2025\n"
GOOD = {
    "FRED by quarter": (QUARTERLY, None),
    "FRED by month": (MONTHLY, None),
    "FRED with blank ends": (
        f"{HEADING}1995-10-01,\n{''.join(ROWS)}2006-01-01,.",
        None,
    ),
    "FRED with part quarters": (MONTHLY + "1995-12-01,1\n2006-01-01,1\n", None),
    "FRED with two series": (WIDE, "GDP"),
    "FRED with quarters among months": (
        "DATE,U,Y\n"
        + rows(GDP, "{0:%Y-%m-%d},4,{1}")
        + rows(MONTHS[MONTHS.index.month % 3 != 1], "{0:%Y-%m-%d},4,"),
        "y",
    ),
    "Eurostat": (files.eurostat(), ["Total", "Total", "Niger", "seasonally"]),
    "the OECD": (files.oecd(), "Quarterly"),
    "the OECD's older files": (files.old_oecd(), "USA"),
    "Statistics Canada": (files.canada(), "Out"),
    "the ONS": (files.ons(), "ABMI"),
    "the ONS with no quarters": (files.ons(quarters=False), None),
    "the ONS saved again": (european(files.ons().replace('"', "")), None),
    "the ECB's portal": (
        "DATE,TIME PERIOD,GDP\n" + rows(MONTHS, "{0:%F},{0:%Y%b},{1}"),
        None,
    ),
    "a neighbour that starts with dashes": (
        "Date,GDP,New\n"
        + rows(GDP[:30], "{0:%F},{1},-")
        + rows(GDP[30:], "{0:%F},{1},{2}"),
        "GDP",
    ),
    "a title and a note": (TYPED, None),
    "labels that only look alike": (
        "geo,date,gdp\n"
        + rows(GDP[:20], "La Réunion,{0:%F},{1}")
        + rows(GDP[20:], "La\u00a0Re\u0301union,{0:%F},{1}"),
        "La Réunion",
    ),
    "cp1252": (TYPED.encode("cp1252"), None),
    "UTF-16 with tabs": (QUARTERLY.replace(",", "\t").encode("utf-16"), None),
    "a spreadsheet's ends": (f"\ufeff{QUARTERLY},\n".replace("\n", ",\r\n"), None),
    "no heading": ("".join(ROWS), None),
    "newest first": (HEADING + "".join(ROWS[::-1]), None),
    "spaces": (QUARTERLY.replace(",", " , "), None),
    "row numbers": (GDP.reset_index().to_csv(), None),
    "remarks": (QUARTERLY.replace("\n", ",\n").replace(",\n", ",revised\n", 3), None),
    "semicolons and decimal commas": (european(QUARTERLY), None),
    "quoted decimal commas": (re.sub(r"(\d+)\.(\d+)", r'"\1,\2"', QUARTERLY), None),
    "thousands": (rows(GDP, '{0:%Y-%m},"{1:,}"'), None),
    "thousands and tabs": (rows(GDP, "{0:%Y-%m}\t{1:,}"), None),
    **{
        f"dates like {form}": (dated(form), None)
        for form in ("{0.month}/1/{0:%Y}", "{0:%d.%m.%Y}", "{0:%b-%y}", "Q{2} {0:%y}")
    },
    "months with the day first": (dated("{0:%d/%m/%y}", MONTHS), None),
    "quarters by their last month": (
        fred(GDP.set_axis(GDP.index.asfreq("M", "end"))),
        None,
    ),
}


@pytest.mark.parametrize("case", GOOD)
def test_a_file_reads_as_it_comes(case):
    assert_is(read(*GOOD[case]), GDP)


def test_a_year_of_two_digits_is_in_the_last_hundred():
    jobless = data.us_quarterly()["unemployment"]
    assert_is(read(dated("{0:%b-%y}", jobless)), jobless)


def test_a_word_in_two_columns_counts_where_the_other_words_leave_it():
    series = read(files.eurostat(), ["Total", "Young", "Niger", "Seasonally"])
    assert_is(series, GDP + 2)


@pytest.mark.parametrize(
    "pick, offered, settled",
    [
        (None, ["Nigeria", "Young", "Men", "Not seasonally adjusted"], "f1"),
        (["Nige", "Seasonally", "Total", "Total"], ["Niger", "Nigeria"], "Young"),
        (["Nigeria", "Men"], ["Niger", "Nigeria", "Men"], "ESTAT"),
        (["Niger", "Total"], ["Young", "Men"], "Nigeria"),
        ("ES", ["Niger", "Nigeria"], "ESTAT"),
        ("Chad", ["Niger", "Nigeria"], "ESTAT"),
    ],
)
def test_a_pick_that_leaves_several_series_or_none_lists_words(pick, offered, settled):
    with pytest.raises(ValueError, match="own.csv: .*pick") as error:
        read(files.eurostat(), pick)
    menu = str(error.value).partition("\n")[2]
    assert all(repr(word) in menu for word in offered) and settled not in menu


def test_two_series_that_meet_end_to_end_are_not_joined():
    west, united = rows(GDP[:20], "West,{0:%F},{1}"), rows(GDP[20:], "All,{0:%F},{1}")
    with pytest.raises(ValueError, match="'All', 'West'"):
        read(f"area,date,gdp\n{west}{united}")


@pytest.mark.parametrize(
    "first, last", [(1998, 2003), ("1998", "2003"), ("1998Q1", pd.Period("2003Q4"))]
)
def test_first_and_last_leave_out_a_gap_and_a_word(first, last):
    text = fred(GDP.drop("1997Q4")).replace(f",{GDP['2004Q1']}", ",secret")
    assert_is(read(text, first=first, last=last), GDP["1998":"2003"])


def test_the_rest_of_the_file_may_show_what_a_comma_is():
    text = "date;a;b\n" + rows(US["Y"].round().astype(int), "{0:%F};{1:,};%s")
    assert_is(read(text.replace("%s", "2,5"), "a"), GDP.round() / 1000)
    assert_is(read(text.replace("%s", "2.5"), "a"), GDP.round())


def without(date, text=QUARTERLY, instead=""):
    return re.sub(f"{date},.*\n", instead, text)


DAYS = pd.Series(1.5, pd.period_range("1996-01-01", periods=400))
BAD = {
    "a dot": (without("1997-04-01", instead="1997-04-01,.\n"), "gap.*line 6.*line 8"),
    "a missing quarter": (without("1997-04-01"), "gap between 1997-01-01.*`first`"),
    "a missing month": (without("1997-02-01", MONTHLY), "gap between 1997-01-01"),
    "months, then quarters": (fred(MONTHS[:61]) + "".join(ROWS[21:]), "gap.*2001-01"),
    "a repeated date": (QUARTERLY + ROWS[4], "repeated.*line 6.*line 42"),
    "a word": (without("1997-04-01", instead="1997-04-01,soon\n"), "line 7 has 'soon'"),
    "a word at the start": (HEADING + "1995-10-01,y\n" + "".join(ROWS), "line 2"),
    "percent signs": (rows(GDP, "{0:%F},{1}%"), "line 1 has '.*%'"),
    "a misspelt first date": (HEADING + "1995-13-13,1\n" + "".join(ROWS), "line 2"),
    "a misspelt last date": (QUARTERLY + "2006 Q1 (p),1\n", r"line 42 has '2006 Q1 \("),
    "quarters typed under dates": (QUARTERLY + "2006Q1,1\n2006Q2,1\n", "line 42"),
    "quarters with no Q": (dated("{0:%Y}:{2}"), "could be quarters"),
    "two tables side by side": (
        "Date,A,Date,B\n"
        + rows(GDP[:9], "{0:%F},1,{0:%Y-%m},{1}")
        + rows(GDP[9:], ",,{0:%Y-%m},{1}"),
        "columns 3 and 1 hold different dates",
    ),
    "two columns of one name": ("Date,A,A\n" + rows(GDP, "{0:%F},1,{1}"), "several"),
    "a neighbour in a currency": (
        "Date,A,B\n1995-10-01,,1\n" + rows(GDP, "{0:%F},R$ {1},1"),
        "several",
    ),
    "annual": (HEADING + "".join(ROWS[::4]), "annual"),
    "years alone": (dated("{0:%Y}", GDP[::4]), "annual"),
    "daily": (dated("{0:%d/%m/%Y}", DAYS), "not monthly or quarterly"),
    "a year and a month": (dated("{0:%Y},{0:%m}", MONTHS), "year in a column"),
    "dates across the top": (GDP.to_frame().T.to_csv(), "across the top"),
    "no dates": ("a,b\n1,2\n3,4\n", "no column holds dates"),
    "either a year or a month": (dated("{0:%y/%m}", MONTHS["2001":]), "two dates"),
    "either decimals or thousands": (
        rows(GDP.round().astype(int), "{0:%F};{1:,}"),
        "line 1 has '.*decimals or thousands",
    ),
    "one number unlike the rest": (european(QUARTERLY) + "2006-01-01;1.5", "line 42"),
    "unquoted decimal commas": (QUARTERLY.replace(".", ","), "line 2 has 3 cells"),
    "an unquoted comma before a blank flag": (
        "geo,TIME_PERIOD,OBS_VALUE,OBS_FLAG\n" + rows(GDP, "US,{0:%Y-%m},{1:,},"),
        "line 2 has 5 cells",
    ),
    "an unclosed quote": (QUARTERLY.replace("2003-01", '"2003-01'), "line 30.*quot"),
    "no values": (re.sub(r",\d.*", ",.", QUARTERLY), "no column holds numbers"),
    "a workbook": (b"PK\x03\x04\x14\x00\x06\x00", "workbook.*CSV"),
    "empty": ("", "empty"),
}


@pytest.mark.parametrize("case", BAD)
def test_a_file_that_cannot_be_trusted_is_refused_with_the_place(case):
    text, message = BAD[case]
    with pytest.raises(ValueError, match=f"^own.csv: .*{message}"):
        read(text)


def test_a_file_over_the_limit_is_refused_unread():
    with open("own.csv", "wb") as file:
        file.truncate(_table.MAX_BYTES + 1)
    with pytest.raises(ValueError, match="over 250 MB"):
        data.read_quarters("own.csv")


@pytest.mark.parametrize(
    "arguments, error, message",
    [
        ({"file": "lost.csv"}, FileNotFoundError, "no file lost.csv"),
        ({"file": GDP}, TypeError, "file must be"),
        ({"pick": 3}, TypeError, "pick must be"),
        ({"first": "1997-05"}, ValueError, "first must be a year or a quarter"),
        ({"first": 2001, "last": 2000}, ValueError, "runs from 1996-01-01 to 2005-10"),
    ],
)
def test_a_wrong_argument_is_named(arguments, error, message):
    Path("own.csv").write_text(QUARTERLY)
    with pytest.raises(error, match=message):
        data.read_quarters(**{"file": "own.csv"} | arguments)


DATES = [
    *("{0:%Y-%m-%d}", "{0:%d/%m/%Y}", "{0.month}/{0.day}/{0:%Y}", "{0:%d.%m.%Y}"),
    *("{0:%d/%m/%y}", "{0:%m/%d/%y}", "{0:%b-%y}", "{0:%Y %b}", "{0:%Y-%m}"),
]


@given(
    start=st.integers(1930, 2005),
    quarters=st.integers(1, 40),
    monthly=st.booleans(),
    form=st.sampled_from(DATES),
    separator=st.sampled_from(",;\t"),
    marks=st.sampled_from([("", "."), ("", ","), (",", "."), (".", ","), (" ", ",")]),
    decimals=st.integers(0, 4),
    size=st.sampled_from([1, 100, 2000, 10**7]),
    above=st.sampled_from(["", "date|value\n", "Prices, 2010 = 100\n\nwhen|what\n"]),
    seed=st.integers(0, 2**32 - 1),
)
def test_any_way_of_writing_a_series_reads_back_the_same_or_is_refused(
    start, quarters, monthly, form, separator, marks, decimals, size, above, seed
):
    random, per_quarter = np.random.default_rng(seed), 3 if monthly else 1
    dates = pd.date_range(str(start), periods=3 * quarters, freq="MS")
    dates = dates[:: 3 // per_quarter]
    values = (size * random.normal(1, 0.7, len(dates))).round(decimals)

    def line(i):
        number = f"{values[i]:,.{decimals}f}".translate(
            str.maketrans(dict(zip(",.", marks, strict=True)))
        )
        quote = '"' * (separator == "," and marks != ("", "."))
        return f"{form.format(dates[i])}|{quote}{number}{quote}\n"

    # By the stated rule, 1.234 is a decimal in a file that is separated by commas.
    assume(separator != "," or marks[0] != "." or decimals)
    text = above + "".join(map(line, random.permutation(len(dates))))
    try:
        series = read(text.replace("|", separator))
    except ValueError as error:
        assert str(error).startswith("own.csv: ")
        # Only a short file, a short year or three digits after a mark leaves doubt.
        assert quarters < 3 or "%y" in form or decimals in (0, 3)
    else:
        index = pd.period_range(str(start), periods=quarters, freq="Q")
        assert_is(series, pd.Series(values.reshape(quarters, -1).mean(axis=1), index))
