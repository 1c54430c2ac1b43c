"""The table reader: each spelling gives the right values, or a refusal that says where and why."""

import datetime

import numpy as np
import openpyxl
import pytest

from shaftlab.errors import InputError
from shaftlab.reading.tables import source
from shaftlab.reading.tables.stream import read_table

TIMES, LOADS = [0.0, 0.5, 1.0], [1250.5, -30.25, 7.0]
PLAIN = "time,load\n0,1250.5\n0.5,-30.25\n1,7\n"


@pytest.fixture
def read(tmp_path):
    def read(content, **options):
        path = tmp_path / "table.csv"
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return read_table(path, **options)

    return read


@pytest.fixture
def workbook(tmp_path):
    def workbook(**sheets):
        book = openpyxl.Workbook()
        book.remove(book.active)
        for name, rows in sheets.items():
            sheet = book.create_sheet(name)
            for row in rows:
                sheet.append(row)
        book.save(tmp_path / "book.xlsx")
        return tmp_path / "book.xlsx"

    return workbook


def values(table, key):
    return table.numbers(table.column(key)).tolist()


def refusal(action):
    with pytest.raises(InputError) as caught:
        action()
    return caught.value.problems[0]


SPELLINGS = {
    "plain": PLAIN,
    "byte-order mark": PLAIN.encode("utf-8-sig"),
    "utf-16 with tabs": PLAIN.replace(",", "\t").encode("utf-16"),
    "windows-1252": ("Prüfung bei 20 °C\r\n" + PLAIN.replace("\n", "\r\n")).encode("cp1252"),
    "old mac line ends": PLAIN.replace("\n", "\r"),
    "decimal commas": "time;load\n0;1250,5\n0,5;-30,25\n1;7\n",
    "thousands points": "time;load\n0;1.250,5\n0,5;-30,25\n1;7\n",
    "thousands commas": 'time,load\n0,"1,250.5"\n0.5,-30.25\n1,7\n',
    "thousands spaces": "time;load\n0;1\u202f250,5\n0,5;-30,25\n1;7\n",
    "thousands apostrophes": "time;load\n0;1’250.5\n0.5;-30.25\n1;7\n",
    "quoted decimal commas": 'time,load\n0,"1250,5"\n"0,5","-30,25"\n1,7\n',
    "exponents": "time;load\n0;1,2505E+03\n5e-1;−3,025×10¹\n10^0;7\n",
    "accounting minus": PLAIN.replace("-30.25", "(30.25)"),
    "title and details": "Run 12, rig B\nRate,1000\nDate,2024-01-05\n\n" + PLAIN,
    "separator line": "sep=;\n" + PLAIN.replace(",", ";"),
    "row of units": PLAIN.replace("load\n", "load\ns,N\n"),
    "empty rows": PLAIN.replace("\n0.5", "\n,\n  \n0.5") + ",\n\n",
    "spaces after commas": 'id, time, load, x\nP 1, 0, 1250.5, "a, b"\nP2, .5, -30.25\nP3, 1, 7',
    "trailing separators": PLAIN.replace("\n", ",\n"),
    "spaces": "time   load\n0   1250.5\n0.5  -30.25\n1    7\n",
    "spaces and decimal commas": "time load\n0,0 1250,5\n0,5 -30,25\n1,0 7,0\n",
    "comments": "# logger 3\n" + PLAIN.replace("\n0,", "\n# start\n0,"),
    "header as a comment": "# " + PLAIN,
    "repeated header": PLAIN.replace("\n1,", "\ntime,load\n1,"),
    "markdown": "```\n| time | load |\n|---|---|\n| 0 | 1250.5 |\n| 0.5 | -30.25 |\n| 1 | 7 |\n```",
    "line break in a cell": 'time,load,note\n0,1250.5,"a\nb"\n0.5,-30.25,\n1,7,\n',
    "footer": PLAIN + "Total,1227.25\nExported by the logger\n",
}


@pytest.mark.parametrize("content", SPELLINGS.values(), ids=SPELLINGS)
def test_spellings_give_the_same_values(read, content):
    table = read(content)
    assert (values(table, "time"), values(table, "Load")) == (TIMES, LOADS)


@pytest.mark.parametrize(
    "content",
    [
        "1250.5\n-30.25\n7\n",
        "1250,5\n-30,25\n7\n",
        "load\n1250,5\n-30,25\n7,0\n",
        "Torque, Nm\n1250,5\n-30,25\n7,0\n",
        "Shaft torque (Nm)\n1 250,5\n-30,25\n7\n",
        "load\n1,250.5\n-30.25\n7\n",
        "load\n1250.5 N\n-30.25 N\n7 N\n",
    ],
)
def test_one_column_is_not_split_inside_its_numbers(read, content):
    table = read(content)
    assert len(table.columns) == 1
    assert values(table, 1) == LOADS


def test_two_columns_of_whole_numbers_need_a_header_or_a_hint(read):
    content = "1,20\n2,35\n3,10\n"
    assert "two columns" in refusal(lambda: read(content)).cause
    assert values(read("step,load\n" + content), 2) == [20, 35, 10]
    assert values(read(content, several_columns=True), 2) == [20, 35, 10]
    assert values(read(content, decimal="point"), 2) == [20, 35, 10]
    assert values(read(content, decimal="comma"), 1) == [1.2, 2.35, 3.1]


@pytest.mark.parametrize(
    ("content", "cell"),
    [
        ("n;load\n1;960\n2;1,289\n", "1,289"),
        ("n;load\n1;960\n2;1.289\n", "1.289"),
        ("n\tload\n1\t960\n2\t1.289\n", "1.289"),
        ('n,load\n1,960\n2,"1,289"\n', "1,289"),
    ],
)
def test_ambiguous_number_is_refused_with_line_value_and_fix(read, content, cell):
    problem = refusal(lambda: values(read(content), "load"))
    assert (problem.line, problem.field) == (3, "column 'load'")
    assert problem.file.endswith("table.csv")
    assert cell in problem.cause and "1289" in problem.remedy and "decimal" in problem.remedy
    as_decimal, as_thousands = ("comma", "point") if "," in cell else ("point", "comma")
    assert values(read(content, decimal=as_decimal), "load") == [960, 1.289]
    assert values(read(content, decimal=as_thousands), "load") == [960, 1289]


def test_other_numbers_settle_the_mark(read):
    assert values(read("t;load\n0,5;1.289\n1;960\n"), "load") == [1289, 960]
    assert values(read("t;load\n0.5;1.289\n1;960\n"), "load") == [1.289, 960]
    assert values(read("t;load\n1;1,289\n2;1,000,000\n"), "load") == [1289, 1e6]
    assert values(read("load\n123.456\n-45.678\n"), "load") == [123.456, -45.678]


@pytest.mark.parametrize("line", [2, 3, 4])
@pytest.mark.parametrize("cell", ["NaN", "inf", "n/a", "#DIV/0!", "ca. 5", "1e999", "1.2.3", "5O"])
@pytest.mark.parametrize("lead", ["", "0.5,"])
def test_damaged_cell_is_never_skipped(read, line, cell, lead):
    lines = ["time,load" if lead else "load", *(f"{lead}{load}" for load in LOADS)]
    lines[line - 1] = lead + cell
    problem = refusal(lambda: values(read("\n".join(lines)), "load"))
    assert problem.line == line
    assert cell in problem.cause


@pytest.mark.parametrize(
    ("content", "line", "cause"),
    [
        ("time,load\n0,1\n1,\n2,3\n", 3, "empty"),
        ("time;load\n0;1,5\n1;2.5\n", 3, "decimal mark"),
        ("time,load\n0,900\n1,1,200\n", 3, "more cells"),
        ('time,load,note\n0,1,"open\n1,2,\n2,3,\n', 2, "never closed"),
        ('time,load,note\n0,1,"\n1,900,"\n2,3,\n', 2, "look like rows"),
        ("", None, "empty"),
        ("time,load\n", None, "no rows of numbers"),
        (b"\xd0\xcf\x11\xe0 old", None, ".xls"),
        (b"PK\x03\x04 cut short", None, "damaged"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", None, "not a text table"),
    ],
)
def test_faults_name_their_line_and_cause(read, content, line, cause):
    problem = refusal(lambda: values(read(content), "load"))
    assert problem.line == line
    assert cause in problem.cause


def test_rows_left_out_are_noted(read):
    assert "line 5" in read(PLAIN + "Mean,409\n").notes[0]


@pytest.mark.parametrize(
    ("header", "factor"),
    [
        ("Torque (kN·m)", 1000),
        ("Torque [Nm]", 1),
        ("Torque （kN·m）", 1000),
        ("torque_kNm", 1000),
        ("Torque, N.mm", 1e-3),
        ("Torque in kNm", 1000),
        ("Torque (max) / lbf*in", 0.112984829),
        ("Torque", 1),
    ],
)
def test_unit_in_the_header(read, header, factor):
    table = read(f"t;{header}\n0;2\n1;4\n")
    assert table.columns[1].words[0] == "torque"
    assert table.quantities(table.column(2), "N*m") == pytest.approx([2 * factor, 4 * factor])


def test_units_in_cells_are_converted_and_wrong_ones_refused(read):
    table = read("n;force\n1;2 kN\n2;500 N\n")
    assert table.quantities(table.column(2), "N").tolist() == [2000, 500]
    assert "cannot be converted" in refusal(lambda: table.quantities(table.column(2), "MPa")).cause


def test_unknown_column_lists_the_headers(read):
    assert "1 'time', 2 'load'" in refusal(lambda: read(PLAIN).column("torque")).remedy


def test_workbook_with_title_text_numbers_and_a_sheet_of_notes(workbook):
    rows = [["Run 12"], [], [None, "time", "load (N)"], [None, 0, "1250,5"], [None, 0.5, -30.25]]
    table = read_table(workbook(notes=[["Read me"]], data=[*rows, [None, 1, 7]]))
    assert (values(table, "time"), values(table, "load")) == (TIMES, LOADS)
    assert table.lines == [4, 5, 6]


def test_numbers_in_a_workbook_are_never_ambiguous(workbook):
    path = workbook(data=[["load"], [960], [1.289], [5]])
    assert values(read_table(path), 1) == values(read_table(path, decimal="comma"), 1)
    assert values(read_table(path), 1) == [960, 1.289, 5]


def test_several_sheets_of_numbers_need_a_name(workbook):
    path = workbook(steel=[["load"], [1], [2], [3]], brass=[["load"], [4], [5], [6]])
    assert "steel, brass" in refusal(lambda: read_table(path)).cause
    assert values(read_table(path, sheet="Brass"), 1) == [4, 5, 6]
    assert "steel, brass" in refusal(lambda: read_table(path, sheet="iron")).remedy


def test_number_that_a_spreadsheet_turned_into_a_date_is_refused(workbook):
    path = workbook(data=[["t", "load"], [0, 1], [1, datetime.datetime(2024, 5, 1)], [2, 3]])
    assert refusal(lambda: values(read_table(path), "load")).line == 3


def test_long_history_keeps_every_value(read):
    loads = np.random.default_rng(0).normal(0, 500, 20_000).round(2)
    text = "t;load\n" + "".join(f"{i};{load}\n" for i, load in enumerate(loads))
    assert values(read(text.replace(".", ",")), "load") == loads.tolist()


def test_limits_and_missing_files(read, tmp_path, monkeypatch):
    assert "no such file" in refusal(lambda: read_table(tmp_path / "none.csv")).cause
    monkeypatch.setattr(source, "MAX_BYTES", 10)
    assert "limit" in refusal(lambda: read(PLAIN)).cause
