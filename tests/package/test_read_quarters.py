"""A reader's own file gives its series, or an error that says where it is wrong."""

import gzip
import io
import re
import tracemalloc
import zipfile
from datetime import date
from pathlib import Path

import files
import pandas as pd
import pytest
from files import GDP, MONTHS, US, assert_is, european, fred, read, rows

from lib import data
from lib._reader import _rows

QUARTERLY, MONTHLY = fred(GDP), fred(MONTHS)
HEADING, *ROWS = QUARTERLY.splitlines(keepends=True)

pytestmark = pytest.mark.filterwarnings("error")  # or a test must expect the warning


@pytest.fixture(autouse=True)
def in_a_readers_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def dated(form, series=GDP):
    return "Date,GDP\n" + rows(series, form + ",{1}")


def released(heading, row):
    """`row` is given the quarter, the first day of the next, and the value."""
    lines = (row.format(q, (q + 1).start_time, value) for q, value in GDP.items())
    return "\n".join([heading, *lines])


def among(line):
    return fred(GDP[:20]) + line + "\n" + "".join(ROWS[20:])


def beside(name, cells, heading=HEADING):
    """The file with one more column."""
    lines = zip([heading, *ROWS], [name, *cells], strict=True)
    return "".join(f"{line.strip()},{cell}\n" for line, cell in lines)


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
    "France's INSEE": (files.insee(), None),
    "Spain's INE": (files.ine(), ["Total Nacional", "Total"]),
    "the Bank of Mexico": (files.banxico(), "SF283"),
    "the BLS": (files.bls(), None),
    "percent signs": (dated("{0:%F}").replace("\n", "%\n"), None),
    "summer time": (
        "".join(
            f"{month.start_time.tz_localize('Europe/Paris')},{value}\n"
            for month, value in MONTHS.items()
        ),
        None,
    ),
    "Sept": (dated("{0:%b-%y}", MONTHS).replace("Sep", "Sept"), None),
    "dates that agree": ("Date,GDP,Q\n" + rows(MONTHS, "{0:%F},{1},{0:%Y}Q{2}"), None),
    "a day of release": (
        released("Released,Quarter,GDP", "{1:%Y-%m}-01,{0},{2}"),
        None,
    ),
    "a day of release in another language": (
        released("Publicado,PIB,Fecha", "{1:%Y-%m}-28,{2},{0.start_time:%F}"),
        None,
    ),
    "FRED's vintages": (
        released(
            "realtime_start,realtime_end,date,value",
            "{1:%F},9999-12-31,{0.start_time:%F},{2}",
        ),
        None,
    ),
    "dates that are picked": (released("A,B,GDP", "{1:%F},{0},{2}"), "B"),
    "one vintage of two": (
        "Vintage,Date,GDP\n"
        + rows(GDP, "2024-06-01,{0:%F},{1}")
        + rows(GDP + 1, "2025-06-01,{0:%F},{1}"),
        "2024-06-01",
    ),
    "a blank label": (
        "Country,Date,Value\n"
        + rows(US["C"], "Spain,{0:%F},{1}")
        + rows(GDP, ",{0:%F},{1}"),
        "(blank)",
    ),
    "a row of units": (
        WIDE.replace("\n", "\nUnits,bn euro,bn euro 2015\n", 1),
        "GDP",
    ),
    "two rows of names": (
        ",Spain,Spain,Italy\nDate,C,Y,Y\n" + rows(GDP, "{0:%F},1,{1},2"),
        ["Y", "Spain"],
    ),
    **{
        f"the title {title!r}": (
            f"{title}\n,Investment,GDP at cost\n" + rows(GDP, "{0:%F},1,{1}"),
            "GDP",
        )
        for title in (
            "Accounts, GDP, investment",
            "Accounts,GDP,prices\n",
            "Accounts,GDP,investment",
        )
    },
    "a note with a stray quotation mark": (QUARTERLY + '"Source: BEA\nMarch', None),
    "titles with numbers": (f"Table 1,2024\nMade May 13, 2024\n{QUARTERLY}", None),
    "numbers in the heading": ("Code,0017\nDecimals,3\n" + "".join(ROWS), None),
    "a rule and a comment among the data": (among("---,---\n# break, see below"), None),
    "estimates at the end": (beside("Type", [""] * 28 + ["estimate"] * 12), None),
    "True and False": (beside("recession", [True] * 4 + [False] * 36), None),
    "words that come back": (beside("Party", "D" * 9 + "R" * 22 + "D" * 9), None),
    "the ECB's comments": (beside("COMMENT_OBS", ["new", ""] + ["old"] * 38), None),
    "a key for each row": (
        "OBS_KEY,TIME_PERIOD,OBS_VALUE\n" + rows(GDP, "US.{0:%Y}.Q{2},{0:%Y-%m},{1}"),
        None,
    ),
    "a status in digits": ("Status,Date,GDP\n" + rows(GDP, "10{2},{0:%F},{1}"), None),
    "quarters headed Release": ("Release,GDP\n" + rows(GDP, "{0:%Y}Q{2},{1}"), None),
    "blank lines within a long heading": (
        "Title,Prices,Output\n\nSource,BEA,BEA\nType,SA,SA\nID,P1,Y1\n"
        + rows(GDP, "{0:%F},1,{1}"),
        "Output",
    ),
    "a country where the dates' heading is": (
        QUARTERLY.replace("observation_date", "Czech Republic"),
        None,
    ),
    "a name over several columns": (
        ",Italy,,Spain,\n,C,Y,C,Y\n" + rows(GDP, "{0:%F},1,2,3,{1}"),
        ["Y", "Spain"],
    ),
    "labels that begin with digits": (
        "Age,Date,GDP\n" + rows(GDP, "15+,{0:%F},{1}") + rows(GDP, "65+,{0:%F},1"),
        "15+",
    ),
    "a note of several lines": ('"GDP,\nin 2017 dollars"\n' + QUARTERLY, None),
    "a heading that is repeated": (fred(GDP[:20]) + fred(GDP[20:]), None),
    "a column of flags": (
        "Date,GDP,GDP_FLAG,Break flag\n" + rows(GDP, "{0:%F},{1},{2},f{2}"),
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
    "cp1252": (WIDE.replace("GDP,", "PIB – €,").encode("cp1252"), "PIB – €"),
    "a byte that cp1252 lacks": (b"\x81" + TYPED.encode("cp1252"), None),
    "lines that end in a bare CR": (QUARTERLY.replace("\n", "\r"), None),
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
    **{
        f"months like {form}": (dated(form, MONTHS), None)
        for form in ("{0:%Y}-M{0:%m}", "{0:%Y}M{0:%m}", "{0:%d%b%Y}")
    },
    **{
        f"quarters like {form}": (dated(form), None)
        for form in ("{0:%Y}K{2}", "{0:%Y} Qtr{2}", "{2}Q{0:%y}", "T{2} {0:%Y}")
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


DOUBTFUL = {
    "a subtitle": (among("Forecast"), r"line 22 .*\['Forecast'"),
    "a title that begins like a note": (among("Notes in circulation"), "line 22 "),
    "a subtotal": (among("Average,102.1"), "line 22 .*102.1"),
    "an average on top": (QUARTERLY.replace("\n", "\nAverage,102\n", 1), "line 2 "),
    "a first row with no date": ("Fecha,PIB\n,960.5\n" + "".join(ROWS), "line 2 "),
    "a last row with no date": (QUARTERLY + ",13000.5", "line 42 .*13000.5"),
    "notes with numbers": (
        QUARTERLY + "Retrieved May 13, 2024\nDecimals,3\nAR1,0.9",
        "line 42 .*\n.*line 43 .*\n.*line 44 ",
    ),
    "a last row that is pushed along": (
        "Area,Date,GDP\n" + rows(GDP, "Korea,{0:%F},{1}") + "Korea, S,2006-01-01,1",
        "line 42 ",
    ),
    "many rows with another separator": (
        QUARTERLY + "\n" + "2006-01-01;1.5\n" * 12,
        "(?s)line 43 .*line 52 .*and 2 more",
    ),
    "a word after the values that changes for good": (
        beside("Land", ["Spain"] * 20 + ["Italy"] * 20),
        "'Land'.* from 'Spain' to 'Italy'",
    ),
    "a word after the values that begins half way": (
        beside("Land", [""] * 20 + ["Italy"] * 20),
        "'Land'.* from '' to 'Italy'",
    ),
    "a label in another case": (
        "geo,Date,GDP\nSPAIN,1995-10-01,1\n" + rows(GDP, "Spain,{0:%F},{1}"),
        "'SPAIN'",
    ),
    "evenings in UTC": (
        "".join(f"{q.end_time:%F}T23:00:00Z,{value}\n" for q, value in GDP.items()),
        "UTC",
    ),
}


@pytest.mark.parametrize("case", DOUBTFUL)
def test_what_is_certain_is_read_with_one_warning_of_the_rest(case):
    text, message = DOUBTFUL[case]
    with pytest.warns(UserWarning, match=message) as caught:
        assert_is(read(text, "Spain" if "SPAIN" in text else None), GDP)
    (warning,) = caught
    assert "own.csv" in str(warning.message) and warning.filename == files.__file__


def test_a_number_with_no_date_matters_only_to_its_own_series():
    assert_is(read(WIDE + ",,5.5", "GDP"), GDP)
    with pytest.warns(UserWarning, match="line 42 "):
        read(WIDE + ",,5.5", "GDPX")


def test_numbers_that_recur_like_a_code_are_a_series_if_they_are_picked():
    text = "Country,Date,Value,Rate\n" + rows(GDP, "Spain,{0:%F},{1},{2}.5")
    assert_is(read(text), GDP)
    assert list(read(text, "Rate")) == [1.5, 2.5, 3.5, 4.5] * 10


def test_a_year_of_two_digits_is_in_the_last_hundred():
    jobless = data.us_quarterly()["unemployment"]
    assert_is(read(dated("{0:%b-%y}", jobless)), jobless)


def test_a_year_of_two_digits_may_be_this_one_to_its_end():
    months = pd.period_range(end=f"{date.today().year}-12", periods=24, freq="M")
    series = read(dated("{0:%b-%y}", pd.Series(1.5, months)))
    assert series.index[-1] == months[-1].asfreq("Q")


def test_a_typeset_minus_is_a_minus():
    assert_is(read(dated("{0:%F}", -GDP).replace(",-", ",\N{MINUS SIGN}")), -GDP)


def test_a_few_rows_are_enough():
    text = "".join(files.old_oecd().splitlines(keepends=True)[:3])
    assert_is(read(text), GDP[:2])


def test_quarters_are_preferred_to_the_months_that_repeat_them():
    text = rows(GDP[36:], "{0:%Y}Q{2},{1}") + rows(MONTHS + 1, "{0:%Y-%m},{1}")
    assert_is(read(text, first=2005), GDP[36:])


@pytest.mark.parametrize(
    "text, pick, source",
    [
        (
            "Quarter,Real GDP,GDP deflator\n" + rows(GDP, "{0:%F},{1},100"),
            "GDP",
            "column 3 ('GDP deflator'); dates in column 1 ('Quarter'); "
            "40 lines from 2 to 41; quarters as given",
        ),
        (
            files.bls() + "LNS14,2006,M01,2006 Jan,1",
            None,
            "column 5 ('Value'), 'LNS14'; dates in column 4 ('Label'); "
            "120 lines from 2 to 121; months averaged",
        ),
    ],
    ids=["quarters", "months"],
)
def test_the_result_says_what_was_read(text, pick, source):
    assert read(text, pick).attrs == {"source": source}


def test_a_long_list_of_choices_begins_with_those_that_hold_the_word():
    names = ",".join(f"A{i}" for i in range(99))
    text = f"DATE,{names},UNRATE\n" + rows(GDP, "{0:%F}" + ",1" * 100)
    with pytest.raises(ValueError, match="heading: 'UNRATE', 'A0'.* and 40 more"):
        read(text, "rate")


@pytest.mark.parametrize("names", ["", "x"])
def test_short_rows_under_a_wide_heading_are_not_padded(names):
    months = pd.Series(1.5, pd.period_range("1800-01", periods=2400, freq="M"))
    text = dated("{0:%F}", months).replace("\n", f",{names}" * 2500 + "\n", 1)
    tracemalloc.start()
    series = read(text)
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert len(series) == 800
    assert peak < 2400 * 2500 * 8 / 4  # a quarter of the pointers that padding takes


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


@pytest.mark.parametrize("row", ["%s,{0:%F},{1}", "{0:%F},{1},%s"])
def test_a_blank_label_is_a_label(row):
    heading = row.replace("{0:%F}", "Date").replace("{1}", "Value") % "Country"
    spain, blank = (row.replace("%s", label) for label in ("Spain", ""))
    with pytest.raises(ValueError, match="'Spain', or '.blank.' as on line 22"):
        read(f"{heading}\n{rows(GDP[:20], spain)}{rows(GDP[20:], blank)}")


def test_a_word_that_names_an_empty_column_does_not_settle_for_another():
    with pytest.raises(ValueError, match="no values"):
        read("Date,GDP,GDP deflator\n" + rows(GDP, "{0:%F},,{1}"), "GDP")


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


def zipped(name):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w") as archive:
        archive.writestr(name, QUARTERLY)
    return content.getvalue()


SMALL = (GDP / 13).round(1)  # it passes 1000 on the way
DAYS = pd.Series(1.5, pd.period_range("1996-01-01", periods=400))
BAD = {
    "a dot": (without("1997-04-01", instead="1997-04-01,.\n"), "gap.*line 6.*line 8"),
    "a missing quarter": (without("1997-04-01"), "gap between 1997-01-01.*`first`"),
    "a missing month": (without("1997-02-01", MONTHLY), "gap between 1997-01-01"),
    "months, then quarters": (fred(MONTHS[:61]) + "".join(ROWS[21:]), "gap.*2001-01"),
    "a repeated date": (QUARTERLY + ROWS[4], "repeated.*line 6.*line 42"),
    "a word": (without("1997-04-01", instead="1997-04-01,soon\n"), "line 7 has 'soon'"),
    "a word at the start": (HEADING + "1995-10-01,y\n" + "".join(ROWS), "line 2"),
    "one percent sign": (QUARTERLY + "2006-01-01,5%", "line 42 has '5%'"),
    "a row among the data with no date": (
        re.sub("1997-04-01", "", QUARTERLY),
        "gap.*line 6.*line 8",
    ),
    "a change of units": (
        beside("UNIT_MULT", "3" * 20 + "6" * 20, "TIME_PERIOD,OBS_VALUE"),
        "several.*\n.*UNIT_MULT",
    ),
    "years that a spreadsheet shortened": (
        re.sub("(?m)^0", "", dated("{0:%y-%b}", data.us_quarterly()["Y"]["2001":])),
        "line 2 has '1-Jan'",
    ),
    "dates that disagree": (
        released("Date,Quarter,GDP", "{1:%F},{0},{2}"),
        r"column 1 \('Date'\) or column 2 \('Quarter'\).*`pick`",
    ),
    "only a day of release": (released("Released,GDP", "{1:%F},{2}"), "'Released'"),
    "a second table": (
        fred(GDP[:20]) + fred(GDP[20:]).replace("GDPC1", "Prices"),
        "line 22 is among the data.*Prices",
    ),
    "a second table under a title": (
        fred(GDP[:20]) + "Prices\n" + fred(GDP[20:]),
        "line 22 is among the data",
    ),
    "months, and the last quarters again": (
        dated("{0:%Y-%m}", MONTHS) + rows(GDP[-4:], "{0:%Y}Q{2},{1}"),
        "2005Q1 .line 122.*1996-01 .line 2",
    ),
    "quarters, then months": (fred(GDP[:30]) + rows(MONTHS[90:93]), "less than a q"),
    "thousands that begin part way": (
        "Quartal,BIP\n"
        + rows((GDP / 13).round().astype(int), "{0:%F},{1:_}").replace("_", "."),
        r"line \d+ has '1.0..'.*decimals or thousands",
    ),
    "unquoted thousands before no notes": (
        "Date,GDP,Notes\n" + rows(GDP, "{0:%F},{1:,}"),
        "line 2 has 1.,.*one number or two",
    ),
    "unquoted decimal commas before no notes": (
        "Date,GDP,Notes\n" + rows(GDP, "{0:%F},{1:g}").replace(".", ","),
        "one number or two",
    ),
    "unquoted thousands before no neighbour": (
        "Date,GDP,C,New\n" + rows(SMALL, "{0:%F},{1:,},5.5"),
        r"line \d+ has 1,0.*one number or two",
    ),
    "unquoted thousands that fill a blank": (
        "Date,GDP,New\n"
        + rows(SMALL[SMALL < 1000], "{0:%F},{1},")
        + rows(SMALL[SMALL >= 1000], "{0:%F},{1:,}"),
        "one number or two",
    ),
    "unquoted thousands with no zero after the comma": (
        "Date,GDP,New\n2001Q1,870.5,\n2001Q2,996.5,\n2001Q3,1,120.5\n2001Q4,1,250.5",
        "line 4 has 1,120.5.*one number or two",
    ),
    "a table of years alongside": (
        "Date,GDP,Year,People\n"
        + rows(GDP[:16:4], "{0:%F},{1},{0:%Y},{2}")
        + rows(GDP[16:], "{0:%F},{1}"),
        "columns 1 and 3",
    ),
    "dates whose signs conflict": (
        released("Datum,Stand,GDP", "{0.start_time:%Y-%m}-15,{1:%F},{2}"),
        "may not be the periods",
    ),
    "two shares end to end": (
        "symbol,date,close\n"
        + rows(GDP[:20], "AAPL,{0:%F},{1}")
        + rows(GDP[20:], "MSFT,{0:%F},{1}"),
        "several",
    ),
    "two coded countries end to end": (
        "geo,date,value\n"
        + rows(GDP[:20], "724,{0:%F},{1}")
        + rows(GDP[20:], "380,{0:%F},{1}"),
        "several",
    ),
    "a name that begins like a flag's": (
        "Date,Flagship sales,Other\n" + rows(GDP, "{0:%F},{1},1"),
        "several",
    ),
    "two stray quotes that hide the last rows": (
        "Date,GDP,Notes\n"
        + rows(GDP, "{0:%F},{1},").replace(",\n2005-07", ',"new\n2005-07')
        + '5"',
        "line 39.*quot",
    ),
    "one row from the OECD": (
        "".join(files.old_oecd().splitlines(keepends=True)[:2]),
        "only one date",
    ),
    "a web page": ("<!DOCTYPE html>\n<html><p>1996, 2005</p></html>", "web page"),
    "a zip file": (zipped("gdp.csv"), "archive.*unpack"),
    "a gzip file": (gzip.compress(QUARTERLY.encode()), "archive.*unpack"),
    "a misspelt first date": (HEADING + "1995-13-13,1\n" + "".join(ROWS), "line 2"),
    "a misspelt last date": (QUARTERLY + "2006 Q1 (p),1\n", r"line 42 has '2006 Q1 \("),
    "a misspelt date and a space": (QUARTERLY + "2006 Q1 (p), 1.5", "line 42 has"),
    "quarters typed under dates": (QUARTERLY + "2006Q1,1\n2006Q2,1\n", "line 42"),
    "quarters with no Q": (dated("{0:%Y}:{2}"), "could be quarters"),
    "two tables side by side": (
        "Date,A,Date,B\n"
        + rows(GDP[:9], "{0:%Y}-{2:02},1,{0:%Y-%m},{1}")
        + rows(GDP[9:], ",,{0:%Y-%m},{1}"),
        "columns 1 and 3 hold different dates",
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
    "dates in digits": (dated("{0:%Y%m}"), "line 21 has .'200010'.*file is refused"),
    "months in Portuguese": (
        dated("{0:%b/%Y}", MONTHS).replace("Feb", "fev"),
        "line 3 has 'fev/1996'.*file is refused",
    ),
    "a year on the first quarter alone": (
        re.sub(r"\d{4}/(?! 1-)", "", dated("{0:%Y}/ {0.month}- 3.")),
        "line 3 .*'4- 3.'.*file is refused",
    ),
    "a date on the first month alone": (
        re.sub(r"\d{4}-(0[235689]|1[12])-01", "", MONTHLY),
        "line 3 is among the data",
    ),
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
    "a workbook": (zipped("[Content_Types].xml"), "workbook.*CSV"),
    "empty": ("", "empty"),
}


@pytest.mark.parametrize("case", BAD)
def test_a_file_that_cannot_be_trusted_is_refused_with_the_place(case):
    text, message = BAD[case]
    with pytest.raises(ValueError, match=f"^own.csv: .*{message}"):
        read(text)


def test_a_file_over_the_limit_is_refused_unread():
    with open("own.csv", "wb") as file:
        file.truncate(_rows.MAX_BYTES + 1)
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
