"""Packs the existing build as a .deb, unpacks it elsewhere, and uses nothing but what it holds."""
import gzip
import re
import unittest
from pathlib import Path

from installed import BUILD, InstalledTest

SOURCE = Path(__file__).resolve().parents[2]


class Package(InstalledTest):
    @classmethod
    def install(cls):
        cls.call("cpack", "--config", BUILD / "CPackConfig.cmake", "-B", "packed")
        (cls.deb,) = (cls.folder / "packed").glob("fishbone_*.deb")
        cls.call("dpkg-deb", "--extract", cls.deb, "root")
        cls.program = cls.folder / "root/usr/bin/fishbone"
        return cls.folder / "root/usr"

    def test_it_depends_on_the_package_of_every_library_that_the_program_loads(self):
        depends = re.findall(r"(?:^|, )([^ ,\n]+)", self.call("dpkg-deb", "--field", self.deb, "Depends"))
        libraries = re.findall(r"NEEDED +(\S+)", self.call("objdump", "-p", self.program))
        self.assertTrue(any("simgrid" in library for library in libraries))
        for library in libraries:
            owners = re.findall(r"^[^:]+", self.call("dpkg-query", "--search", f"*/{library}"), re.MULTILINE)
            self.assertTrue(set(owners) & set(depends), f"{library} of {owners} is not in {depends}")

    def test_two_commands_lead_from_an_export_to_a_report(self):
        rows = "".join(f"{line // 3};A{line * line % 37}\n" for line in range(90))
        (self.folder / "export.csv").write_text("Order No;Item\n" + rows)
        self.call(self.program, "init", "export.csv")
        self.call(self.program, "run", "--out", "results")
        report = (self.folder / "results/report.html").read_text()
        self.assertIn("ts_sc", report)
        self.assertRegex(report, r"(?s)Permission is hereby granted.*SOFTWARE\. \*/\s+/\*!\s+\* Chart.js")

    def test_it_has_the_notices_of_all_that_is_built_in_and_claims_no_licence(self):
        notices = (self.prefix / "share/doc/fishbone/copyright").read_text()
        for words in ("No licence is stated for Fishbone", "Chart.js Contributors", "Kurkela", "Zverovich",
                      "Lohmann", "University of Cincinnati", "Permission is hereby granted"):
            self.assertIn(words, notices)

    def test_lintian_misses_nothing_but_a_maintainers_address(self):
        found = self.call("lintian", "--fail-on", "none", self.deb)
        self.assertEqual(set(re.findall(r"^E: fishbone: (\S+)", found, re.MULTILINE)), {"malformed-contact"})

    def test_the_example_scenarios_are_valid(self):
        scenarios = list((self.prefix / "share/fishbone/scenarios").glob("*.yaml"))
        self.assertIn("default.yaml", [scenario.name for scenario in scenarios])
        for scenario in scenarios:
            self.call(self.program, "check", scenario)

    def test_the_cmake_package_does_not_point_into_the_checkout(self):
        files = list(self.prefix.rglob("Fishbone*.cmake"))
        self.assertTrue(files)
        for file in files:
            self.assertNotIn(f"{SOURCE}/", file.read_text())

    def completions(self, *words):
        script = 'source "$0"; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); _fishbone; echo "${COMPREPLY[@]}"'
        completion = self.prefix / "share/bash-completion/completions/fishbone"
        return set(self.call("bash", "-c", script, completion, "fishbone", *words).split())

    def test_man_page_and_completion_know_every_command_and_option(self):
        page = gzip.decompress((self.prefix / "share/man/man1/fishbone.1.gz").read_bytes()).decode()
        page = page.replace("\\-", "-")
        commands = set(re.findall(r"^  ([a-z]+)  ", self.call(self.program, "--help"), re.MULTILINE))
        self.assertEqual(self.completions("") - {"--help", "--version"}, commands)
        for command in commands:
            self.assertRegex(page, rf"\n\.BI? {command}\b")
            text = self.call(self.program, command, "--help")
            options = set(re.findall(r"^  (?:-h,)?(--[a-z-]+)", text, re.MULTILINE))
            self.assertEqual(self.completions(command, "--"), options)
            for option in options:
                self.assertIn(option, page)


if __name__ == "__main__":
    unittest.main()
