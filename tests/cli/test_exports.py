"""One export, saved again as people and programs do, gives the same orders; and it leads to a fleet size."""
import csv
import datetime
import io
import itertools
import json
import random
import resource
import unittest
import zipfile

import openpyxl
import xlwt
from program import ProgramTest

HEADER = ["Order No", "Stock Code", "Quantity", "Order Date"]
DATE_FORMATS = ["%Y-%m-%d %H:%M:%S", "%d/%m/%Y %H:%M", "%m/%d/%Y %I:%M %p", "%d.%m.%Y %H:%M",
                "%d-%b-%Y %H:%M", "%Y%m%d%H%M%S", "%Y-%m-%dT%H:%M:%SZ", "%d-%b-%y %I.%M.%S.%f %p",
                "%Y-%m-%d-%H.%M.%S.%f", "%b %d %Y %I:%M:%S:000%p", "%a %b %d %H:%M:%S AEDT %Y"]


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


def as_records(item):
    """Gives each order as its number, its time and what `item` makes of each of its lines."""
    orders = itertools.groupby(ROWS, key=lambda row: (row[0], row[3]))
    return [(number, time, [item(*row[1:3]) for row in rows]) for (number, time), rows in orders]


def as_row_an_order(delimiter, date_format, case, in_one_cell):
    if in_one_cell:
        header = ["Items"]
        records = [(*head, ["; ".join(items)]) for *head, items in as_records("{1} x {0}".format)]
    else:
        header = [f"{name} {item}" for item in range(1, 5) for name in HEADER[1:3]]
        records = [(*head, sum(items, ())) for *head, items in as_records(lambda *line: line)]
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter).writerows(
        [map(case, [HEADER[0], HEADER[3], *header]),
         *([number, time.strftime(date_format), *cells, *[""] * (len(header) - len(cells))]
           for number, time, cells in records)])
    return text.getvalue()


def as_json(delimiter, date_format, case):
    records = [{case("id"): number, case("lines"): lines, case("created_at"): time.strftime(date_format)}
               for number, time,
               lines in as_records(lambda sku, units: {case("sku"): sku, case("qty"): units})]
    if delimiter == ",":
        return "\r\n".join(json.dumps(record) for record in records)
    return json.dumps({"orders": records}, indent=delimiter == ";" or None, ensure_ascii=False)


def as_framed_list(_, date_format, case):
    rule = "-" * 40 + "\n"
    head, *rows = (f"|{row}|\n" for row in as_text("|", date_format, case).splitlines())
    return "".join(f"Page {at // 50}\n{rule}{head}{rule}{''.join(rows[at:at + 50])}{rule}"
                   for at in range(0, len(rows), 50))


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

    def test_any_shape_gives_the_same_however_it_is_saved(self):
        expected = self.outcome(as_text().encode())
        shapes = [as_json, as_framed_list, lambda *form: as_row_an_order(*form, in_one_cell=True),
                  lambda *form: as_row_an_order(*form, in_one_cell=False)]
        forms = zip(DATE_FORMATS, itertools.cycle(["utf-8-sig", "utf-16", "cp1252", "utf-8", "utf-32"]),
                    itertools.cycle(",;\t|"), itertools.cycle([str.upper, str.lower, str.title]))
        for (date_format, encoding, delimiter, case), shape in itertools.product(forms, shapes):
            text = shape(delimiter, date_format, case)
            with self.subTest(encoding=encoding, start=text[:150]):
                self.assertEqual(self.outcome(text.encode(encoding)), expected)

    def test_an_old_workbook_is_read_by_its_stored_values(self):
        book = xlwt.Workbook()
        book.dates_1904 = True
        hidden, sheet = book.add_sheet("Old"), book.add_sheet("Orders")
        hidden.visibility = 1
        styles = [xlwt.easyxf(num_format_str=code) for code in ("General", '"K"000', '0.0 "items"', "m/d")]
        for column, name in enumerate(HEADER):
            hidden.write(0, column, name)
            sheet.write(0, column, name)
        # Long names of wide and narrow letters run over from one record into the next.
        names = [7, *("ö茶"[number % 2] * 290 + str(number) for number in range(60))]
        for line, name in enumerate(names, 1):
            row = [line, name, (-3, 0.25, 1e-3, 1_000_000_000)[line % 4],
                   datetime.datetime(2024, 3, 1, 8, line % 60)]
            for column, value in enumerate(row):
                sheet.write(line, column, value, styles[column])
        sheet.row(2).hidden = True
        (self.folder / "export").write_bytes(saved(book))
        self.assertIn("1 hidden row", self.fishbone("optimize", "--out", "o").stderr)
        self.assertEqual({row["sku"] for row in self.table("o/coi/slotting.csv")},
                         {"K007" if line == 1 else name for line, name in enumerate(names, 1) if line % 4})
        self.assertEqual(self.summary()["input"]["detected"]["times"],
                         "2024-03-01 08:01:00 to 2024-03-01 08:59:00")
        self.assertIn("15 lines with 100.0% of the units",
                      self.fishbone("check", "--set", "orders.max_line_units=0.25").stdout)
        sheet.write(len(names) + 1, 0, 99)
        sheet.write(len(names) + 1, 1, xlwt.Formula("B2"))
        (self.folder / "export").write_bytes(saved(book))
        self.assertIn("never calculated", self.fishbone("check", code=2).stderr)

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

        book = xlwt.Workbook()
        sheet = book.add_sheet("One text, many times")
        for line in range(10_000):
            sheet.write(line, 0, "x" * 30_000)
        swelling = {
            "250 times its size": as_zip(b"\n" * 100_000_000),
            "MiB of text": b"<table><tr><td rowspan=60000>" + b"x" * 900_000 + b"<tr>" * 60_000 + b"</table>",
            "256 MiB of text": saved(book),
            "deeper than the limit": b'{"a":' * 5_000_000,
            "limit of 16 MiB": b'[{"order":1,"sku":"A"},{"order":2,"sku":"A","x":[' + b"{}," * 20_000_000}
        for message, content in swelling.items():
            with self.subTest(message):
                (self.folder / "export").write_bytes(content)
                self.assertIn(message, self.fishbone("check", code=2, preexec_fn=capped).stderr)

    def test_init_takes_lines_and_headers_in_either_order(self):
        self.write("lines.csv", "".join(f"{row[0]},{row[1]}\n" for row in [HEADER, *ROWS]))
        self.write("[heads].csv", "id,date\n"
                   + "".join(f"{number},{time}\n" for number, time, _ in as_records(lambda *_: 0)))
        for files in (["lines.csv", "[heads].csv"], ["[heads].csv", "lines.csv"]):
            (self.folder / "scenario.yaml").unlink()
            self.assertEqual(self.fishbone("init", *files).stderr, "")
            self.assertIn('headers_file: "[heads].csv"', self.read("scenario.yaml"))
            self.assertIn("2024-03-08 08:", self.fishbone("check").stdout)

    def test_init_then_study_size_a_site(self):
        (self.folder / "scenario.yaml").unlink()
        self.write("export.csv", as_text())
        self.assertIn("peak day", self.fishbone("init", "export.csv").stdout)
        printed = self.fishbone("study", "--out", "o", "--set", "what_ifs=false").stdout
        self.assertNotIn("has no effect", printed)
        answers = self.summary()["study"]["capacity"]["answers"]
        self.assertEqual([answer["met"] for answer in answers], [True, True, True])
        self.assertNotIn("has no effect", self.fishbone("run", "--set", "replications=1").stdout)


if __name__ == "__main__":
    unittest.main()
