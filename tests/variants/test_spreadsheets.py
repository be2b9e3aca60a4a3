import random
import struct
from datetime import UTC, datetime
from io import BytesIO
from zipfile import ZIP_DEFLATED, ZipFile

import pytest
from openpyxl import Workbook, load_workbook

from variants.spreadsheets import (
    FileRefused,
    Row,
    Sheet,
    open_workbook,
    read_rows,
    write_workbook,
)

SHEET_PART = "xl/worksheets/sheet1.xml"
TABLE = [Row(1, ("№", "Прізвище")), Row(3, ("1", "Ґудзь Євгенія"))]


def saved(workbook):
    buffer = BytesIO()
    workbook.save(buffer)
    return buffer.getvalue()


def zipped(parts):
    buffer = BytesIO()
    with ZipFile(buffer, "w", ZIP_DEFLATED) as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return buffer.getvalue()


def edited(old, new, part=SHEET_PART):
    """A one-cell workbook with a piece of its XML replaced."""
    with ZipFile(BytesIO(write_workbook([Sheet("Група", ["Бут"], [])]))) as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}
    assert old.encode() in parts[part]
    parts[part] = parts.pop(part).replace(old.encode(), new.encode())
    return zipped(parts)


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1251"]
)
@pytest.mark.parametrize(("delimiter", "end"), [(",", "\n"), (";", "\r\n"), ("\t", "\r")])
def test_text_reads_alike_however_it_was_saved(encoding, delimiter, end):
    text = f"№{delimiter}Прізвище{end}{delimiter}{end}1{delimiter} Ґудзь Євгенія{delimiter}{end}"
    assert read_rows(text.encode(encoding)) == TABLE
    assert read_rows(text) == TABLE


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("sep=|\nа|б,в", [Row(2, ("а", "б,в"))]),
        ("а;1,5\nб;2,5", [Row(1, ("а", "1,5")), Row(2, ("б", "2,5"))]),
        ('"а;\nб",в\nг,д', [Row(1, ("а; б", "в")), Row(3, ("г", "д"))]),
        ('"Бут\nКоваль', [Row(1, ("Бут",)), Row(2, ("Коваль",))]),
        ("Бут\0\nКоваль\x1a", [Row(1, ("Бут",)), Row(2, ("Коваль",))]),
        ("", []),
    ],
)
def test_separators_and_quotes_are_understood(text, expected):
    assert read_rows(text.encode()) == expected


def test_one_bad_byte_spoils_only_its_own_row():
    rows = read_rows("Шевченко\nБут".encode() + b"\xff")
    assert [row.cells for row in rows] == [("Шевченко",), ("Бут\ufffd",)]


def test_a_workbook_gives_the_same_rows_as_text():
    workbook = Workbook()
    sheet = workbook.create_sheet("Група")
    for row in (["№", "Прізвище"], [], [1, "Ґудзь  Євгенія", None]):
        sheet.append(row)
    hidden = workbook.create_sheet("Чернетка")
    hidden["A1"], hidden.sheet_state = "Бут", "hidden"
    assert read_rows(saved(workbook)) == TABLE


def test_rows_name_their_sheet_when_there_are_several():
    data = write_workbook([Sheet("ПБ-21", ["Бут"], []), Sheet("ПБ-22", ["Яр"], [])])
    assert read_rows(data) == [Row(1, ("Бут",), "ПБ-21"), Row(1, ("Яр",), "ПБ-22")]


REFUSED = {
    "xls": (lambda: b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(500), "XLS чи DOC"),
    "pdf": (lambda: b"%PDF-1.7\n", "PDF"),
    "ods": (lambda: zipped({"mimetype": "", "content.xml": ""}), "ODS"),
    "docx": (lambda: zipped({"word/document.xml": ""}), "Word"),
    "zip": (lambda: zipped({"list.csv": "Бут"}), "архів"),
    "html": (lambda: b"<html><table>", "вебсторінка"),
    "junk": (lambda: random.Random(4).randbytes(4000), "Збережіть таблицю"),
    "zeros": (lambda: bytes(4000), "не таблиця"),
    "koi8": (lambda: "Шевченко Тарас".encode("koi8-u"), "кодування"),
    "cut short": (lambda: edited("<sheetData>", "<sheetData>")[:-60], "пошкоджений"),
    "broken XML": (lambda: edited("</sheetData>", ""), "пошкоджений"),
    "doctype": (lambda: edited("<worksheet", "<!DOCTYPE a []><worksheet"), "пошкоджений"),
    "upload": (lambda: b"a" * (2 * 1024 * 1024 + 1), "до 2 МБ"),
    "unpacked": (lambda: edited("<sheetData>", "<sheetData>" + " " * 21 * 2**20), "до 20 МБ"),
    "text rows": (lambda: "Бут\n".encode() * 5001, "рядків: дозволено до 5000"),
    "text columns": (lambda: b"a;" * 201, "стовпців: дозволено до 200"),
    "far row": (lambda: edited('<c r="A1"', '<c r="A5001"'), "рядків"),
    "far column": (lambda: edited('<c r="A1"', '<c r="XFD1"'), "стовпців"),
    "far corner": (lambda: edited('<c r="A1"', '<c r="GR5000"'), "клітинок"),
    "cells without addresses": (lambda: edited("</row>", "<c/>" * 200 + "</row>"), "стовпців"),
    "huge merge": (
        lambda: edited(
            "</sheetData>", '</sheetData><mergeCells><mergeCell ref="A1:Z5000"/></mergeCells>'
        ),
        "об’єднаних",
    ),
    "whole-column link": (
        lambda: edited(
            "</sheetData>", '</sheetData><hyperlinks><hyperlink ref="A:C"/></hyperlinks>'
        ),
        "рядків",
    ),
}


@pytest.mark.parametrize("case", REFUSED)
def test_a_file_that_cannot_be_read_is_refused_with_its_cause(case):
    build, cause = REFUSED[case]
    with pytest.raises(FileRefused, match=cause):
        read_rows(build())


def test_an_archive_that_understates_its_size_is_refused():
    data = bytearray(edited("<sheetData>", "<sheetData>" + " " * 21 * 2**20))
    struct.pack_into("<I", data, data.rindex(b"PK\x01\x02") + 24, 1000)
    with pytest.raises(FileRefused, match="пошкоджений"):
        open_workbook(bytes(data))


@pytest.mark.parametrize(
    ("old", "new"),
    [
        *(('ref="A1:A1"', f'ref="{to}"') for to in ("A1:A1048576", "A1:XFD62", "A1:XFD1048576")),
        ("</row>", '<c r="XFD1" s="1"/></row>'),
        ("</sheetData>", '<row r="1048576"><c r="A1048576" s="1"></c></row></sheetData>'),
    ],
)
def test_a_declared_extent_and_formatted_blanks_do_not_make_a_workbook_large(old, new):
    assert read_rows(edited(old, new)) == [Row(1, ("Бут",))]


def test_strict_open_xml_reads_as_the_usual_kind():
    with ZipFile(BytesIO(write_workbook([Sheet("Група", ["Бут"], [["Яр"]])]))) as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}
    for usual, strict in (
        (b"spreadsheetml/2006/main", b"spreadsheetml/main"),
        (b"officeDocument/2006/relationships", b"officeDocument/relationships"),
        (b"drawingml/2006/main", b"drawingml/main"),
    ):
        old, new = b"schemas.openxmlformats.org/" + usual, b"purl.oclc.org/ooxml/" + strict
        parts = {name: content.replace(old, new) for name, content in parts.items()}
    assert b"purl.oclc.org" in parts[SHEET_PART]
    assert read_rows(zipped(parts)) == [Row(1, ("Бут",)), Row(2, ("Яр",))]


def test_five_thousand_rows_are_allowed():
    assert len(read_rows("Бут\n" * 5000)) == 5000
    assert read_rows(edited('<c r="A1"', '<c r="A5000"')) == [Row(5000, ("Бут",))]


def test_an_opened_workbook_keeps_merged_cells_and_numbers():
    workbook = Workbook()
    workbook.active["A1"] = 12.5
    workbook.active.merge_cells("A1:C1")
    sheet = open_workbook(saved(workbook)).active
    assert (sheet["A1"].value, str(sheet.merged_cells)) == (12.5, "A1:C1")
    with pytest.raises(FileRefused, match="XLSX"):
        open_workbook(b"a;b")


@pytest.mark.parametrize(
    ("value", "stored", "kind"),
    [
        *[(text, text, "s") for text in ("=1+1", "+380", "-Бут", "@Бут", "#N/A")],
        ("Бут\x07Іван\uffff", "Бут Іван ", "s"),
        (-12.5, -12.5, "n"),
        (False, "ні", "s"),
        (datetime(2026, 5, 4, 9, 30, tzinfo=UTC), datetime(2026, 5, 4, 9, 30), "d"),
    ],
)
def test_a_written_value_keeps_its_kind(value, stored, kind):
    cell = load_workbook(BytesIO(write_workbook([Sheet("Ключ", ["А"], [[value]])]))).active["A2"]
    assert (cell.value, cell.data_type) == (stored, kind)


def test_a_table_is_ready_to_read_and_print():
    table = Sheet("Ключ", ["Прізвище", "M"], [["Квітка-Основ’яненко", 1 / 3]], "ПБ-21", {1: "0.00"})
    sheet = load_workbook(BytesIO(write_workbook([table]))).active
    assert sheet["A1"].value == "ПБ-21"
    assert sheet["A2"].font.bold
    assert sheet["A2"].alignment.wrap_text
    assert (sheet.freeze_panes, sheet.print_title_rows) == ("A3", "$2:$2")
    assert sheet["B3"].number_format == "0.00"
    assert sheet.column_dimensions["A"].width > 19 > sheet.column_dimensions["B"].width


def test_sheet_names_are_made_valid_and_unique():
    wanted = ["ПБ/21: [а]", "пб 21 а", "''", "я" * 40, "я" * 41]
    workbook = load_workbook(BytesIO(write_workbook([Sheet(name, ["А"], []) for name in wanted])))
    assert workbook.sheetnames == ["ПБ 21 а", "пб 21 а (2)", "Аркуш", "я" * 31, "я" * 27 + " (2)"]
