"""Every link within the manual leads to a file, and to a heading in it."""
import re
import unittest

from program import ROOT

PAGES = [*ROOT.glob("*.md"), *ROOT.glob("docs/**/*.md")]


def anchors(page):
    headings = re.findall(r"^#+ (.*)", page.read_text(), re.M)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


class Links(unittest.TestCase):
    def test_no_link_is_broken_and_the_readme_leads_to_every_page(self):
        from_readme = set()
        for page in PAGES:
            prose = re.sub(r"```.*?```", "", page.read_text(), flags=re.S)
            for path, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", prose):
                target = (page.parent / path).resolve() if path else page
                with self.subTest(page=page.name, path=path, anchor=anchor):
                    self.assertTrue(target.exists())
                    self.assertTrue(not anchor or anchor in anchors(target))
                if page.name == "README.md":
                    from_readme.add(target)
        self.assertEqual(set(ROOT.glob("docs/**/*.md")) - from_readme, set())


if __name__ == "__main__":
    unittest.main()
