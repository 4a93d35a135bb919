"""--help, the man page and docs/ agree."""

import re

from harness import ROOT, ProgramTest


def options_in(text):
    return set(re.findall(r"(?<![\w-])--[a-z][a-z-]+", text))


class Docs(ProgramTest):
    def test_options(self):
        options = options_in("".join(self.call(*c, "--help") for c in ([], ["hull"], ["converge"])))
        man = re.sub(r"\\f.|\\(?=-)", "", (ROOT / "docs/mlp-length.1").read_text())
        page = (ROOT / "docs/command-line.md").read_text()
        for text in (man, page):
            self.assertEqual(options_in(text), options)

    def test_columns(self):
        for flags, page in ((), "columns"), (["--volume"], "volumes"):
            names = re.findall(r"^  ([a-z_0-9]+)", self.call("--list-columns", *flags), re.M)
            row = self.rows("mask.png", "--columns=all", "--intensity=mask.png",
                            *(flags or ["--levels=2"]))[0]
            self.assertEqual(set(row) - {*names}, set())
            text = "".join((ROOT / f"docs/{name}.md").read_text() for name in {page, "columns"})
            self.assertEqual([name for name in names if f"`{name}`" not in text], [])

    def test_links(self):
        for page in (ROOT / "README.md", *ROOT.glob("docs/*.md")):
            for target in re.findall(r"\]\(([^)#]+)", page.read_text()):
                self.assertTrue((page.parent / target).exists(), f"{page}: {target}")

    def test_the_readme_shows_what_the_program_prints(self):
        table = self.call(ROOT / "images/segmented.png", "--format", "table")
        self.assertIn(table, (ROOT / "README.md").read_text())
