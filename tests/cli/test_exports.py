"""One export, saved again as people and programs do, gives the same orders; and it leads to a fleet size."""
import csv
import datetime
import io
import itertools
import random
import resource
import unittest
import zipfile

import openpyxl
import xlwt
from program import ProgramTest

HEADER = ["Order No", "Stock Code", "Quantity", "Order Date"]
DATE_FORMATS = ["%Y-%m-%d %H:%M:%S", "%d/%m/%Y %H:%M", "%m/%d/%Y %I:%M %p", "%d.%m.%Y %H:%M",
                "%d-%b-%Y %H:%M", "%Y%m%d%H%M%S", "%Y-%m-%dT%H:%M:%SZ"]


def invented_rows(orders):
    chance = random.Random(1)
    for order in range(orders):
        time = datetime.datetime(2024, 3, *(chance.randint(*span) for span in ((8, 19), (8, 16), (0, 59))))
        for sku in chance.sample(range(120), chance.randint(1, 4)):
            yield [5000 + order, f"Größe {sku}", chance.randint(1, 6), time]


ROWS = list(invented_rows(900))


def as_text(delimiter=",", date_format=DATE_FORMATS[0], case=str):
    text = io.StringIO()
    rows = ([*row[:3], row[3].strftime(date_format)] for row in ROWS)
    csv.writer(text, delimiter=delimiter).writerows([map(case, HEADER), *rows])
    return text.getvalue()


def saved(book):
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()


def as_xls(date_format):
    book = xlwt.Workbook()
    sheet = book.add_sheet("Orders")
    dated = xlwt.easyxf(num_format_str=date_format)
    for line, row in enumerate([HEADER, *ROWS]):
        for column, value in enumerate(row):
            sheet.write(line, column, value, *[dated] * isinstance(value, datetime.datetime))
    return saved(book)


def as_xlsx():
    book = openpyxl.Workbook()
    for row in [HEADER, *ROWS]:
        book.active.append(row)
    return saved(book)


def as_zip(content):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("export", content)
    return file.getvalue()


class Exports(ProgramTest):
    scenario = "orders: {file: export}\nslotting: {methods: [coi]}\n"

    def outcome(self, content):
        (self.folder / "export").write_bytes(content)
        self.fishbone("optimize", "--out", "o")
        read = self.summary()["input"]
        return read["detected"]["times"], read["lines"], read["profile"], self.read("o/coi/slotting.csv")

    def test_any_encoding_delimiter_case_and_date_spelling_gives_the_same(self):
        expected = self.outcome(as_text().encode())
        self.assertEqual(expected[1], len(ROWS))
        forms = zip(range(28), itertools.cycle(["utf-8-sig", "utf-16", "cp1252", "utf-16-le", "utf-32"]),
                    itertools.cycle(",;\t|"), itertools.cycle(DATE_FORMATS),
                    itertools.cycle([str.upper, str.lower, str.title]))
        for _, encoding, *form in forms:
            with self.subTest(encoding=encoding, form=form):
                self.assertEqual(self.outcome(as_text(*form).encode(encoding)), expected)

    def test_any_container_gives_the_same(self):
        expected = self.outcome(as_text().encode())
        page = "".join("<tr>" + "".join(f"<td>{cell}</td>" for cell in row) for row in [HEADER, *ROWS])
        containers = {"xlsx": as_xlsx(), "zipped xlsx": as_zip(as_xlsx()), "zipped text": as_zip(as_text()),
                      "html": f"<table>{page}</table>".encode("cp1252"), "xls": as_xls("M/D/YY h:mm"),
                      "xls with a format of its own": as_xls("dd.mm.yyyy hh:mm:ss")}
        for name, content in containers.items():
            with self.subTest(name):
                self.assertEqual(self.outcome(content), expected)

    def test_files_built_to_swell_are_refused_under_a_cap_on_memory_and_time(self):
        def capped():
            resource.setrlimit(resource.RLIMIT_AS, (2 << 30, 2 << 30))
            resource.setrlimit(resource.RLIMIT_CPU, (60, 60))

        sheet_size = b"\x00\x02\x0e\x00\x00\x00\x00\x00"
        xls = as_xls("M/D/YY")
        at = xls.index(sheet_size) + len(sheet_size)
        swelling = {
            "250 times its size": as_zip(b"\n" * 100_000_000),
            "MiB of text": b"<table><tr><td rowspan=60000>" + b"x" * 900_000 + b"<tr>" * 60_000 + b"</table>",
            "more memory or time": xls[:at] + b"\x00\x00\x30\x00\x00\x00\xff\x00" + xls[at + 8:]}
        for message, content in swelling.items():
            with self.subTest(message):
                (self.folder / "export").write_bytes(content)
                self.assertIn(message, self.fishbone("check", code=2, preexec_fn=capped).stderr)

    def test_init_then_study_size_a_site(self):
        (self.folder / "scenario.yaml").unlink()
        self.write("export.csv", as_text())
        self.assertIn("peak day", self.fishbone("init", "export.csv").stdout)
        printed = self.fishbone("study", "--out", "o").stdout
        self.assertNotIn("has no effect", printed)
        answers = self.summary()["study"]["capacity"]["answers"]
        self.assertEqual([answer["met"] for answer in answers], [True, True, True])
        self.assertNotIn("has no effect", self.fishbone("run").stdout)


if __name__ == "__main__":
    unittest.main()
