"""Calls of `data.read_quarters` give what they did in version 1.4 or 1.5.

Each result below is that version's: never take one from today's code.
"""

import pytest

from lib import data

# A file, with | for the end of a line, and the arguments that chose 1.5, 2.5 and 4.
CALLS = [
    ("DATE,GDPC1|2001-01-01,1.5|2001-04-01,2.5|2001-07-01,4|2001-10-01,.", {}),
    ("2001Q3\t4|2001Q2\t2.5|2001Q1\t1.5", {}),
    ("Datum;BIP|01.01.2001;1,5|01.04.2001;2,5|01.07.2001;4,0|Quelle: Amt", {}),
    ("Prices, 2010 = 100||When,P|2001Q1,1.5|2001Q2,2.5|2001Q3,4|Total,8", {}),
    ("Date,Y|2001Q1,1.5|2001Q2,2.5|2001Q3,4|,8", {}),
    ("Datum;BIP|2001Q1;1,5|2001Q2;2,5|2001Q3;4|;2,666666667", {}),
    ("Date,Y|2001Q1,1.5|Note: provisional, from here|2001Q2,2.5|2001Q3,4", {}),
    ("Date,Y|2001Q1,1.5|2001Q2,2.5|* Estimated|2001Q3,4", {}),
    ("Date,Y,Note|2001Q1,1.5,|2001Q2,2.5,|2001Q3,4,1", {"pick": "Y"}),
    ("Date,TIME|2001Q1,1.5|2001Q2,2.5|2001Q3,4", {}),
    (
        "From,To,Y|2001-01-01,2001-04-01,1.5|2001-04-01,2001-07-01,2.5|2001-07-01,2001-10-01,4",
        {},
    ),
    (",0|2001Q1,1.5|2001Q2,2.5|2001Q3,4", {}),
    (",date,Y|0,2001Q1,1.5|1,2001Q2,2.5|2,2001Q3,4", {}),
    ("Date,Y|2001Q1,1.5|Date,Y|2001Q2,2.5|2001Q3,4", {}),
    (
        "Date,Y|2000Q4,?!|2001Q1,1.5|2001Q2,2.5|2001Q3,4|2002Q1,9",
        {"first": 2001, "last": "2001Q3"},
    ),
    ("Date,Y,YY|2001Q1,1.5,7|2001Q2,2.5,8|2001Q3,4,9", {"pick": "y"}),
    ("Date,A,A|2001Q1,7,1.5|2001Q2,8,2.5|2001Q3,9,4", {"pick": "A column 3"}),
    ("2001Q1,7,1.5|2001Q2,8,2.5|2001Q3,9,4", {"pick": ["column 3"]}),
    ("Date,Y,New|2001Q1,1.5|2001Q2,2.5|2001Q3,4,9", {"pick": "Y"}),
    ("Real GDP, Y|Date,X,Y|2001Q1,7,1.5|2001Q2,8,2.5|2001Q3,9,4", {"pick": "Y"}),
    ("Date,Y,Event|2001Q1,1.5,|2001Q2,2.5,Strike|2001Q3,4,", {}),
    ("Area,Date,Y|Spain,2001Q1,1.5|,2001Q2,2.5|,2001Q3,4", {}),
    ("Date,Y,Status code|2001Q1,1.5,A|2001Q2,2.5,A|2001Q3,4,P", {}),
    (
        "Quarter,Released,Y|2001Q1,2001-04-28,1.5|2001Q2,2001-07-28,2.5|2001Q3,2001-10-28,4",
        {},
    ),
    (
        "Fin,Visto,Y|2001Q1,2001-04-28,1.5|2001Q2,2001-07-28,2.5|2001Q3,2001-10-28,4",
        {},
    ),
    (
        "Title,Output|CDID,ABMI|2001,8|2001 Q1,1.5|2001 Q2,2.5|2001 Q3,4|"
        "2001 JAN,1|2001 FEB,1|2001 MAR,1",
        {"pick": "ABMI"},
    ),
    (
        "geo,TIME_PERIOD,OBS_VALUE,OBS_FLAG|ES,2001-Q1,1.5,|FR,2001-Q1,7,|ES,2001-Q2,2.5,b|ES,2001-Q3,4,p|IT,,,",
        {"pick": "ES"},
    ),
    # From here on, 1.5's.
    ("CPI 2015, 100|Date,Y|2001Q1,1.5|2001Q2,2.5|2001Q3,4|Made May 13, 2024", {}),
    ("Date,Y|2001Q1,1.5|2001Q2,2.5|2001Q3,4|Decimals,3|Marginal,0.8", {}),
    ("idBank;0017|Période;|2001-T1;1,5|2001-T2;2,5|2001-T3;4", {}),
    (
        ",Italy,,Spain,|,C,Y,C,Y|2001Q1,7,8,9,1.5|2001Q2,7,8,9,2.5|2001Q3,7,8,9,4",
        {"pick": ["Spain", "Y"]},
    ),
    ("Year,Q,Date,Value|2001,Q1,2001Q1,1.5|2001,Q2,2001Q2,2.5|2001,Q3,2001Q3,4", {}),
    (
        "Date,Y,Type|2000Q4,7,actual|2001Q1,1.5,estimate|2001Q2,2.5,estimate|2001Q3,4,estimate",
        {"pick": "est"},
    ),
    (
        "Area,Date,Y|Spain,2001Q1,7|Spain,2001Q2,8|,2001Q1,1.5|,2001Q2,2.5|,2001Q3,4",
        {"pick": "(blank)"},
    ),
    ("Date,GDPC1,Event|2001Q1,1.5,|2001Q2,2.5,GDP revised|2001Q3,4,", {"pick": "GDP"}),
    ("A,B,Y|2001Q2,2001Q1,1.5|2001Q3,2001Q2,2.5|2001Q4,2001Q3,4", {"pick": "B"}),
    (
        "Date,Y,Status code|2001Q1,7,1.5|2001Q2,8,2.5|2001Q3,9,4",
        {"pick": "Status code"},
    ),
]


@pytest.mark.filterwarnings("ignore:.* was read, but")  # a total is now warned of
@pytest.mark.parametrize("text, arguments", CALLS)
def test_a_file_gives_the_series_that_it_did(tmp_path, text, arguments):
    file = tmp_path / "own.csv"
    file.write_text(text.replace("|", "\n"))
    series = data.read_quarters(file, **arguments)
    assert series.tolist() == [1.5, 2.5, 4]
    assert list(series.index.astype(str)) == ["2001Q1", "2001Q2", "2001Q3"]
    assert (series.name, series.index.name) == ("own", "quarter")
