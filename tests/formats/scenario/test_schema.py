"""The shipped JSON Schema, judged by an independent validator."""
import json
import unittest
from pathlib import Path

import jsonschema
import yaml

SCENARIOS = Path(__file__).resolve().parents[3] / "scenarios"
SCHEMA = json.loads((SCENARIOS / "scenario.schema.json").read_text(encoding="utf-8"))
VALIDATOR = jsonschema.Draft7Validator(SCHEMA)


def defaults(schema):
    if "properties" not in schema:
        return schema.get("default")
    return {name: defaults(part) for name, part in schema["properties"].items()}


class Schema(unittest.TestCase):
    def test_it_is_a_schema_that_allows_its_own_defaults(self):
        VALIDATOR.check_schema(SCHEMA)
        VALIDATOR.validate(defaults(SCHEMA))

    def test_it_allows_every_shipped_scenario(self):
        files = list(SCENARIOS.rglob("*.yaml"))
        self.assertTrue(files)
        for file in files:
            with self.subTest(file.name):
                VALIDATOR.validate(yaml.safe_load(file.read_text(encoding="utf-8")))

    def test_it_refuses_what_the_parser_refuses(self):
        for text in ("fleet: {agv: 3}", "fleet: {agvs: 0}", "fleet: {agvs: 2.5}", "control: {mode: poled}",
                     "slotting: {methods: []}", "slotting: {methods: [Ts Sc]}",
                     "shifts: {work: [6, 14]}", "study: {sweep: {seed: 1}}"):
            with self.subTest(text):
                self.assertFalse(VALIDATOR.is_valid(yaml.safe_load(text)))


if __name__ == "__main__":
    unittest.main()
