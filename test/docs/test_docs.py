"""The manual against the library, the programs and the tests, and its links."""

import ctypes
import itertools
import re
import unittest

from harness import BUILD, ROOT, Case

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
BOUNDS = {"2^31 - 1": 2**31 - 1, "2^63 - 1": 2**63 - 1}


class OptionInfo(ctypes.Structure):
    _fields_ = (
        ("name", ctypes.c_char_p),
        ("help", ctypes.c_char_p),
        ("initial", ctypes.c_int64),
        ("minimum", ctypes.c_int64),
        ("maximum", ctypes.c_int64),
    )


def listed_by(function_name, result_type):
    function = getattr(ctypes.CDLL(str(BUILD / "libpawl.so")), function_name)
    function.argtypes, function.restype = [ctypes.c_size_t], result_type
    return itertools.takewhile(bool, map(function, itertools.count()))


def rows_under(heading):
    """The cells of the section's table rows that begin with a name."""
    page = (ROOT / "docs/options.md").read_text()
    section = page.split(f"\n## {heading}\n")[1].split("\n## ")[0]
    rows = re.findall(r"^\| (`.*) \|$", section, re.MULTILINE)
    return [[cell.strip("`") for cell in row.split(" | ")] for row in rows]


class OptionsPage(unittest.TestCase):
    def test_it_lists_each_option_with_its_default_and_range(self):
        page = [
            (name, int(initial), *(int(BOUNDS.get(end, end)) for end in span.split(" to ")))
            for name, initial, span, _ in rows_under("Options")
        ]
        library = []
        for pointer in listed_by("pawl_option_at", ctypes.POINTER(OptionInfo)):
            option = pointer.contents
            # The page gives the default of a plain build, which `make CERTIFY=1` changes.
            initial = 0 if option.name == b"certify" else option.initial
            library.append((option.name.decode(), initial, option.minimum, option.maximum))
        self.assertCountEqual(page, library)

    def test_it_lists_each_statistic(self):
        library = [name.decode() for name in listed_by("pawl_statistic_at", ctypes.c_char_p)]
        table = (ROOT / "lib/simplify/table.h").read_text()
        techniques = re.findall(r"(?m)^ +ROW\((\w+),", table)
        page = [
            name.replace("NAME", technique)
            for name, _ in rows_under("Statistics")
            for technique in (techniques if "NAME" in name else [""])
        ]
        self.assertCountEqual(page, library)


def words_in(paths):
    return {word for path in paths for word in re.findall(r"\w+", path.read_text())}


class Names(unittest.TestCase):
    def test_each_public_function_is_in_the_manual_and_in_a_test(self):
        headers = [ROOT / "ipasir.h", *(ROOT / "include").rglob("*.h")]
        text = "".join(header.read_text() for header in headers)
        declared = set(re.findall(r"(?m)^(?:PAWL|IPASIR|IPAMIR)_API[^(]*?(\w+)\(", text))
        self.assertIn("pawl_solve", declared)
        self.assertEqual(declared - words_in((ROOT / "docs").glob("*.md")), set())
        self.assertEqual(declared - words_in((ROOT / "test").rglob("*.c")), set())

    def test_no_suite_is_listed_twice_or_after_it_has_gone(self):
        page = (ROOT / "docs/testing.md").read_text()
        cells = re.findall(r"(?m)^\|[^|]*\| (`test_[^|]*)\|", page)
        listed = re.findall(r"`(test_[\w*]+)`", "".join(cells))
        self.assertIn("test_docs", listed)
        self.assertCountEqual(listed, set(listed))
        self.assertEqual([name for name in listed if not any(ROOT.glob(f"test/*/{name}.*"))], [])

    def test_each_suite_is_listed(self):
        suites = {path.stem for path in (ROOT / "test").glob("*/test_*.*")}
        self.assertIn("test_docs", suites)
        missing = suites - words_in([ROOT / "docs/testing.md"])
        self.assertEqual({name for name in missing if not name.startswith("test_python")}, set())


class Programs(Case):
    def test_each_has_a_version_and_a_man_page_with_all_its_flags(self):
        version = self.succeed(BUILD / "pawl", "--version").strip()
        for name in ("pawl", "pawl-check", "pawl-mc", "pawl-smt"):
            with self.subTest(program=name):
                program = BUILD / name
                self.assertRegex(self.succeed(program, "--version"), version.replace(".", "[._]"))
                usage = self.succeed(program, "-h").split("Options of the library")[0]
                page = (ROOT / f"docs/{name}.1").read_text().replace("\\-", "-")
                for flag in ("--help", "--version", *re.findall("--[a-z0-9-]+", usage)):
                    self.assertIn(flag, page)


def anchors(page):
    headings = re.findall(r"(?m)^#+ (.*)", page.read_text())
    return {re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings}


class Links(unittest.TestCase):
    def test_the_readme_leads_to_each_page(self):
        linked = re.findall(r"\]\(docs/([\w-]+\.md)", (ROOT / "README.md").read_text())
        self.assertEqual({page.name for page in PAGES} - set(linked), {"README.md"})

    def test_each_leads_to_a_file_and_a_heading(self):
        for page in PAGES:
            prose = re.sub(r"(?s)```.*?```", "", page.read_text())
            for path, anchor in re.findall(r"\]\((?!https:)([^)#]*)#?([^)]*)\)", prose):
                with self.subTest(page=page.name, path=path, anchor=anchor):
                    target = page.parent / path if path else page
                    self.assertTrue(target.exists())
                    self.assertTrue(not anchor or anchor in anchors(target))


def citations_in(source):
    """The pairs of author and year in citations such as "Biere (2020)" or "Oh et al. (2015a)"."""
    text = re.sub(r"\s*\n\s*(//|#)?\s*", " ", source)
    return re.findall(r"([^\W\d][\w-]+)(?: et al\.)? \(((?:19|20)\d\d)[a-z]?\)", text)


class Bibliography(unittest.TestCase):
    def test_a_citation_is_found_across_lines(self):
        comment = "// As in Eén and Sörensson\n// (2003b) and Fazekas et al. (2023), for f(2000)."
        self.assertEqual(citations_in(comment), [("Sörensson", "2003"), ("Fazekas", "2023")])

    def test_it_has_each_work_that_the_code_cites(self):
        entries = re.split(r"\n[-|] ", (ROOT / "docs/bibliography.md").read_text())
        for folder in ("include", "lib", "examples"):
            for path in [*(ROOT / folder).rglob("*.[ch]"), *(ROOT / folder).rglob("*.py")]:
                for author, year in citations_in(path.read_text()):
                    with self.subTest(file=path.name, author=author, year=year):
                        self.assertTrue(any(author in e and f"({year}" in e for e in entries))


class TrustPage(unittest.TestCase):
    def test_it_counts_the_trusted_glue(self):
        page = (ROOT / "docs/trust.md").read_text()
        for_answers, for_claims = page.split("### The glue code for claims")
        self.check_glue(for_answers)
        self.check_glue(for_claims)

    def check_glue(self, page):
        rows = re.findall(r"^\| `([\w.*]+)` \| (\d+) \|", page, re.MULTILINE)
        for pattern, count in rows:
            text = "".join(path.read_text() for path in ROOT.glob(f"lib/check/{pattern}"))
            code = re.findall(r"^ *(?!//)\S", text, re.MULTILINE)
            self.assertEqual(len(code), int(count), pattern)
        total = sum(int(count) for _, count in rows)
        self.assertIn(f"**{total} lines**", page)
        self.assertLess(total, 300)


if __name__ == "__main__":
    unittest.main()
