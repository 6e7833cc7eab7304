"""Opens the reports in Chromium and reads them as a user would."""
import csv
import json
import shutil
import tempfile
import unittest
from pathlib import Path

from selenium.webdriver import ActionChains, Keys
from selenium.webdriver.common.by import By
from selenium.webdriver.support.ui import Select, WebDriverWait

from browser import start_chromium
from report_runs import MARKUP, ODD_SKU, fishbone, produce

TESTS = Path(__file__).parents[1]
COI = {"slotting": {"methods": ["coi"]}}
POOLED = {"control": {"mode": "pooled"}, "load": {"arrivals": "poisson", "orders_per_hour": 150}}


def cell_of(estimate):
    mean, low, high = (f"{estimate[key]:,.1f}" for key in ("mean", "low", "high"))
    return mean if low == high else f"{mean} ({low} to {high})"


class ReportInBrowser(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.folder = Path(cls.enterClassContext(tempfile.TemporaryDirectory()))
        cls.run_folder = produce(cls.folder, "run", "run", **POOLED)
        cls.browser = start_chromium()
        cls.addClassCleanup(cls.browser.quit)

    def open(self, folder):
        self.browser.get("about:blank")
        self.browser.get_log("performance")
        self.address = (folder / "report.html").as_uri()
        self.browser.get(self.address)
        return json.loads((folder / "summary.json").read_text())

    def tearDown(self):
        self.assertEqual(self.browser.get_log("browser"), [])
        events = (json.loads(entry["message"])["message"] for entry in self.browser.get_log("performance"))
        asked = {e["params"]["request"]["url"] for e in events if e["method"] == "Network.requestWillBeSent"}
        self.assertEqual({url for url in asked if not url.startswith("data:")}, {self.address})

    def find(self, selector):
        return self.browser.find_element(By.CSS_SELECTOR, selector)

    def rows(self, section):
        return self.browser.execute_script(
            "return [...document.querySelectorAll(arguments[0] + ' tbody tr')]"
            ".map((row) => [...row.cells].map((cell) => cell.textContent))", section)

    def chart(self, title):
        return self.browser.execute_script(
            "const chart = Chart.getChart(document.querySelector(`canvas[aria-label^='${arguments[0]}']`));"
            "return Object.fromEntries(chart.data.datasets.map((set) => [set.label, set.data]))", title)

    def picture(self, selector):
        return self.browser.execute_script("return arguments[0].toDataURL()", self.find(selector))

    def test_a_run_shows_the_figures_of_its_summary(self):
        summary = self.open(self.run_folder)
        methods = list(summary["methods"].values())
        shown = {row[0]: row[1:4] for row in self.rows("#figures")}
        holdouts = [method["analytic"]["holdout"] for method in methods]
        self.assertEqual(shown["Rack moves on the holdout"], [f"{h['rack_moves']:,}" for h in holdouts])
        self.assertEqual(shown["Travel on the holdout (m)"], [f"{h['distance_m']:,.0f}" for h in holdouts])
        self.assertEqual(shown["Orders a clock hour"],
                         [cell_of(m["simulated"]["orders_per_hour"]) for m in methods])
        self.assertEqual(shown["Sustained orders a working hour"],
                         [cell_of(m["simulated"]["sustained_orders_per_hour"]) for m in methods])
        self.assertEqual(self.chart("Rack moves"), {
            name: [m["analytic"]["holdout"]["rack_moves"], m["forecast"]["rack_moves"],
                   m["simulated"]["rack_moves"]["mean"]] for name, m in summary["methods"].items()})
        saved = {row[0]: row[4] for row in self.rows("#answer")[:len(methods)]}
        for pair in summary["comparisons"][:2]:
            self.assertRegex(saved[pair["method"]], f"^{pair['measured']['distance_m']['mean']:.1%} ± ")
        errors = [m["validation"]["forecast"]["station_visits"]["other"] for m in methods]
        self.assertEqual([float(cell.split()[0].replace("−", "-"))
                          for cell in shown["Station visits unexplained"]],
                         [round(error) for error in errors])
        self.assertEqual(set(self.chart("Convergence")), {"ts", "ts_sc"})
        self.assertIn(["Rows read", f"{summary['input']['rows']:,}"], self.rows("#inputs"))

    def test_the_first_screen_is_what_the_terminal_prints_and_fits_a_phone(self):
        summary = self.open(self.run_folder)
        printed = " ".join((self.folder / "run.txt").read_text().split())
        self.assertIn(f"Use the slotting {summary['recommended']}", self.find(".lead").text)
        self.assertEqual(len(self.rows("#answer")), len(summary["methods"]) + len(summary["trials"]))
        for text in (self.find(".lead").text, *map(" ".join, self.rows("#answer"))):
            self.assertEqual(printed.count(text), 1, text)
        size = self.browser.get_window_size()
        self.addCleanup(self.browser.set_window_size, size["width"], size["height"])
        self.browser.set_window_size(390, 800)
        self.open(self.run_folder)
        self.assertTrue(self.browser.execute_script("return document.body.scrollWidth <= innerWidth"))

    def test_a_colour_means_one_method_in_every_chart(self):
        methods = self.open(self.run_folder)["methods"]
        series = self.browser.execute_script(
            "return Object.values(Chart.instances).flatMap((chart) => chart.data.datasets)"
            ".map((set) => [set.label, set.backgroundColor])")
        meanings = {(label if label in methods else "no method", colour) for label, colour in series}
        self.assertEqual([len(set(part)) for part in zip(*meanings)] + [len(meanings)], [4, 4, 4])

    def test_names_stay_text_and_a_search_finds_a_sku(self):
        self.open(self.run_folder)
        self.assertEqual(self.find("h1").text, MARKUP)
        before = self.picture("#floor canvas")
        self.find("#sku-search").send_keys(ODD_SKU)
        with (self.run_folder / "coi" / "slotting.csv").open() as file:
            place = next(row for row in csv.DictReader(file) if row["sku"] == ODD_SKU)
        self.assertIn("coi – Rack {rack}: zone {zone}, aisle {aisle}, position {position}".format(**place),
                      self.find("#sku-found").text)
        self.assertNotEqual(self.picture("#floor canvas"), before)
        self.assertEqual(self.browser.find_elements(By.TAG_NAME, "b"), [])

    def test_a_rack_shows_its_skus_to_the_keyboard_and_the_mouse(self):
        self.open(self.run_folder)
        plan, tip = self.find("#floor canvas"), self.find("#floor .tip")
        plan.send_keys(Keys.ARROW_UP)
        texts = [tip.text]
        plan.send_keys(Keys.ESCAPE)
        self.assertFalse(tip.is_displayed())
        self.browser.execute_script("arguments[0].scrollIntoView({block: 'center'})", plan)
        in_the_middle_zone = round(-0.3 * plan.rect["height"])
        ActionChains(self.browser).move_to_element_with_offset(plan, 10, in_the_middle_zone).perform()
        texts.append(tip.text)
        self.assertNotEqual(*texts)
        with (self.run_folder / "coi" / "slotting.csv").open() as file:
            bins = list(csv.DictReader(file))
        for text in texts:
            skus = [row["sku"] for row in bins if text.startswith(f"Rack {row['rack']}:")]
            self.assertEqual(len(skus), 8)
            self.assertIn("SKUs: " + ", ".join(skus), text)

    def test_the_replay_plays_pauses_scrubs_zooms_and_follows(self):
        self.open(self.run_folder)
        pictures = [self.picture("#replay .floor")]
        self.find("#play").click()
        WebDriverWait(self.browser, 60).until(lambda _: self.find("#clock").text >= "0:40")
        self.find("#play").click()
        self.assertEqual(self.find("#play").text, "Play")
        pictures.append(self.picture("#replay .floor"))
        for act in (lambda: self.find("#scrub").send_keys(Keys.END),
                    lambda: self.find("[aria-label='Zoom in']").click(),
                    lambda: Select(self.find("[aria-label=Follow]")).select_by_value("0")):
            act()
            pictures.append(self.picture("#replay .floor"))
        self.assertEqual(len(set(pictures)), 5)

    def test_the_replay_of_a_day_begins_with_its_first_order(self):
        day = {"arrivals": "poisson", "orders_per_hour": 50, "hourly_profile": [0, 0, 1]}
        self.open(produce(self.folder, "run", "day", load=day, **COI))
        at_rest = self.picture("#replay .floor")
        self.assertEqual(self.find("#clock").text, "0:00 of 10:00")
        self.find("#scrub").send_keys(Keys.END)
        self.assertNotEqual(self.picture("#replay .floor"), at_rest)

    def test_a_slotting_without_a_simulation_has_a_report_too(self):
        self.open(produce(self.folder, "optimize", "optimize", orders={"file": "orders.csv", "holdout": 0}))
        self.assertIn("Nothing is held out", self.find("#answer").text)
        self.assertEqual(self.browser.find_elements(By.ID, "replay"), [])

    def test_a_sweep_shows_every_point_with_its_interval(self):
        sweep = {"sweep": {"fleet.agvs": [4, 8], "layout.type": ["fishbone", "traditional"]}}
        summary = self.open(produce(self.folder, "study", "sweep", study=sweep, **COI))
        points = summary["study"]["points"]
        rates = [point["methods"]["coi"]["simulated"]["sustained_orders_per_hour"] for point in points]
        self.assertEqual([row[3] for row in self.rows("#figures")], [cell_of(rate) for rate in rates])
        drawn = self.chart("Throughput")["coi, layout.type fishbone"]
        self.assertEqual([(p["x"], p["y"], p["low"]) for p in drawn],
                         [(point["values"]["fleet.agvs"], rate["mean"], rate["low"])
                          for point, rate in zip(points, rates) if "fishbone" in point["values"].values()])
        ranked = sorted(zip(points, rates), key=lambda each: -each[1]["mean"])
        best, second = ("coi with fleet.agvs={}, layout.type={}".format(*point["values"].values())
                        for point, _ in ranked[:2])
        is_clear = summary["study"]["best"]["lead_orders_per_hour"]["low"] > 0
        self.assertEqual(
            self.find(".lead").text,
            f"Throughput is highest under {best}, at {ranked[0][1]['mean']:,.0f} orders a working hour, "
            + ("and with 95% confidence that beats the next best," if is_clear
               else "but that cannot be told from") + f" {second}.")

    def test_a_capacity_search_marks_the_target_and_its_answer(self):
        target = {"orders_per_hour": 150, "cycle_time_p95_s": 400, "days_met": 0.5}
        search = {"capacity": {**target, "agvs": [2, 16], "stations": [2, 3]}}
        summary = self.open(produce(self.folder, "study", "search", study=search, **COI, **POOLED))
        answer = summary["study"]["capacity"]["answers"][0]
        self.assertIn(f"{answer['agvs']} AGVs and {answer['stations']} station", self.find(".lead").text)
        drawn = self.chart("Cycle time")
        self.assertEqual([point["x"] for point in drawn["recommended"]], [answer["agvs"]])
        self.assertEqual({point["y"] for point in drawn["target"]}, {400})
        self.assertEqual([row[0] for row in self.rows("#answer")],
                         ["coi"] + [each["text"] for each in answer["trials"]])

    def test_a_promise_on_a_files_days_draws_them_and_the_worst(self):
        search = {"capacity": {"on_time": 0.98, "days_met": 1, "agvs": "auto", "stations": "auto"}}
        summary = self.open(produce(
            self.folder, "study", "days", study=search, what_ifs=False, **COI, control={"mode": "planned"},
            orders={"file": str(TESTS.parent / "scenarios/tutorial/orders.csv")},
            load={"arrivals": "timestamps"},
            shifts={"work": [[8, 16]]}, service={"last_order_before_close_h": 0}))
        days = self.chart("The days")
        self.assertEqual(max(map(sum, zip(days["on time"], days["late"]))), 1150)
        date = summary["study"]["capacity"]["answers"][0]["worst_day"]["date"]
        orders, = (day["orders"] for day in summary["input"]["profile"]["days"] if day["start"] == date)
        curves = self.chart(f"The worst day, {date}")
        self.assertEqual(curves["arrived"][-1], {"x": 16, "y": orders})
        self.assertTrue(all(done["y"] <= came["y"] for done, came in zip(curves["done"], curves["arrived"])))
        self.assertIn(" ".join(summary["headline"]["assumptions"]), self.find("#answer").text)

    def test_without_a_replay_the_forecast_of_the_mode_gives_the_answer(self):
        methods = self.open(produce(self.folder, "optimize", "unreplayed", **POOLED))["methods"]
        metres = {name: method["forecast"]["distance_m"] for name, method in methods.items()}
        saving = 1 - min(metres.values()) / metres["coi"]
        best = min(metres, key=metres.get)
        self.assertIn(f"{best} needs least travel by the forecast", self.find(".lead").text)
        self.assertEqual({row[0]: row[-1] for row in self.rows("#answer")}[best], f"{saving:.1%}")

    def test_the_work_list_of_a_reslotting_has_its_table(self):
        today = {"current": str(self.run_folder / "coi/slotting.csv"), "methods": ["coi"]}
        summary = self.open(produce(self.folder, "optimize", "reslotted", slotting=today))
        steps = summary["methods"]["reslotted"]["work_list"]
        self.assertGreater(len(steps), 1)
        self.assertEqual([row[:2] for row in self.rows("#figures")[:len(steps)]],
                         [[f"{step['relocations']:,}", f"{step['holdout']['rack_moves']:,}"]
                          for step in steps])

    def open_stored(self, release, name):
        folder = shutil.copytree(TESTS / release / "site" / name, self.folder / f"{release}-{name}")
        self.assertEqual(fishbone("report", folder).returncode, 0)
        summary = self.open(folder)
        self.assertTrue(self.rows("#figures"))
        return summary

    def test_the_results_of_the_first_release_open_with_the_sentences_they_have(self):
        for name in ("run", "sweep", "search"):
            summary = self.open_stored("release_0_1", name)
            self.assertEqual(self.find(".lead").text, "These results are from an earlier release. Run the "
                             "scenario again for a recommendation.")
            search = summary.get("study", {}).get("capacity") or {}
            stored = [text for part in summary.get("comparisons", search.get("answers", []))
                      for text in part["text"]]
            for sentence in stored + summary["notes"]:
                self.assertIn(sentence, self.find("#answer").text)

    def test_the_results_of_the_second_release_open_with_their_headline(self):
        for name in ("planned", "search"):
            headline = self.open_stored("release_0_2", name)["headline"]
            self.assertEqual(self.find(".lead").text, headline["decision"])
            self.assertEqual(self.rows("#answer"),
                             [row for table in headline["tables"] for row in table["rows"][1:]])
            for sentence in headline["reasons"] + headline["cautions"]:
                self.assertIn(sentence, self.find("#answer").text)


if __name__ == "__main__":
    unittest.main()
