"""The command-line solver, as a user runs it."""

import gzip
import os
import random
import re
import signal
import subprocess
import time
import unittest
from pathlib import Path

from harness import BUILD, ROOT, Case, dimacs, out_of_reach, pigeonhole, run

PAWL = BUILD / "pawl"
FORCED = "p cnf 3 3\n1 0\n-1 -2 0\n2 3 0\n"
FORCED_ANSWER = "s SATISFIABLE\nv 1 -2 3 0\n"
QUERIES = "p inccnf\n1 2 0\n-1 2 0\na -2 0\na 1 0\n-2 0\na 0\n"
COMPRESSORS = ("gzip", "bzip2", "xz", "zstd")


def model_of(output):
    return [int(word) for line in re.findall("^v(.*)", output, re.M) for word in line.split()]


def compress(program, text):
    return subprocess.check_output([program, "-c"], input=text.encode())


def planted(variables, count):
    """Clauses that hold when the odd variables are true and the even ones false."""
    rng = random.Random(1)
    picks = (rng.sample(range(1, variables + 1), 3) for _ in range(count))
    return [[a if a % 2 else -a, b * rng.choice((1, -1)), -c] for a, b, c in picks]


class DriverCase(Case):
    def solve(self, content, *options):
        return run(PAWL, *options, self.write("formula", content))

    def assert_answer(self, result, status, output):
        self.assertEqual((result.returncode, result.stdout, result.stderr), (status, output, ""))

    def assert_refused(self, result, cause):
        self.assertEqual(result.returncode, 1, result.stdout)
        self.assertIn(cause, result.stderr)
        self.assertNotRegex(result.stdout, "(?m)^[sv] ")

    def start(self, *words):
        pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
        process = subprocess.Popen([PAWL, *words], text=True, **pipes)
        self.addCleanup(process.__exit__, None, None, None)
        self.addCleanup(process.kill)
        return process


class Answers(DriverCase):
    def test_competition_output(self):
        self.assert_answer(self.solve(FORCED, "-q"), 10, FORCED_ANSWER)
        self.assert_answer(self.solve(FORCED, "-q", "-n"), 10, "s SATISFIABLE\n")
        self.assert_answer(self.solve(dimacs(pigeonhole(4)), "-q"), 20, "s UNSATISFIABLE\n")
        self.assert_answer(self.solve("p cnf 0 0\n", "-q"), 10, "s SATISFIABLE\nv 0\n")

    def test_a_long_model_is_complete_right_and_wrapped(self):
        clauses = planted(3000, 6000)
        output = self.solve(dimacs(clauses), "-q").stdout
        model = model_of(output)
        self.assertEqual([abs(literal) for literal in model], [*range(1, 3001), 0])
        true = set(model)
        self.assertTrue(all(true.intersection(clause) for clause in clauses))
        self.assertLessEqual(max(map(len, output.splitlines())), 78)

    def test_a_model_lists_declared_variables_within_reason(self):
        self.assertEqual(model_of(self.solve("p cnf 3 1\n2 0\n").stdout), [-1, 2, -3, 0])
        self.assertEqual(model_of(self.solve("p cnf 2000000000 2000000000\n1 0\n").stdout), [1, 0])
        sparse = self.solve(dimacs([[2147483647], [-1000000000], [64]]))
        self.assertEqual(model_of(sparse.stdout), [64, -1000000000, 2147483647, 0])

    def test_statistics_and_progress_are_comments(self):
        output = self.solve(dimacs(out_of_reach()), "--conflict-limit=20000").stdout
        self.assertEqual(re.findall("(?m)^(?!c ).+", output), ["s UNKNOWN"])
        self.assertRegex(output, r"(?m)^c +seconds +MB +conflicts.*\nc +\d+\.\d\d ")
        self.assertRegex(output, r"(?m)^c conflicts +2\d{4}$")

    def test_statistics_of_zero_are_left_out(self):
        output = self.solve(dimacs([[1, 2], [-1]])).stdout
        statistics = dict(re.findall(r"(?m)^c ([a-z_]+) +([\d.]+)(?: s)?$", output))
        self.assertEqual(statistics["solves"], "1")
        self.assertNotIn("conflicts", statistics)
        self.assertNotIn(0, map(float, statistics.values()))

    def test_each_query_is_answered(self):
        answers = "s UNSATISFIABLE\ns SATISFIABLE\nv 1 2 0\ns UNSATISFIABLE\n"
        self.assert_answer(self.solve(QUERIES, "-q"), 20, answers)
        self.assertIn("c failed assumptions: -2 0\n", self.solve(QUERIES).stdout)
        self.assert_answer(self.solve("p inccnf\n-1 0\n", "-q"), 10, "s SATISFIABLE\nv -1 0\n")

    def test_queries_are_answered_through_an_open_pipe(self):
        process = self.start("-q", "--time-limit=60")
        for text, answer in (
            ("p inccnf\n1 0\na -1 0\n", "UNSATISFIABLE"),
            ("a 0\n", "SATISFIABLE"),
        ):
            print(text, end="", file=process.stdin, flush=True)
            self.assertEqual(process.stdout.readline(), f"s {answer}\n")
        process.stdin.close()
        self.assertEqual(process.wait(60), 10)

    def test_a_full_disk_is_an_error(self):
        with Path("/dev/full").open("w") as full:
            result = run(PAWL, "-q", input=FORCED, stdout=full)
        self.assertEqual(result.returncode, 1)
        self.assertIn("No space left", result.stderr)


class Files(DriverCase):
    def test_standard_input(self):
        self.assert_answer(run(PAWL, "-q", input=FORCED), 10, FORCED_ANSWER)
        self.assert_answer(run(PAWL, "-q", "-", input=FORCED), 10, FORCED_ANSWER)
        self.assert_refused(run(PAWL, input="p cnf 1 1\n?"), "<stdin>:2:1: ")

    def test_a_wrong_header_warns_unless_strict(self):
        for header in ("", "p cnf 2 3\n", "p cnf 3 9\n"):
            text = FORCED.replace("p cnf 3 3\n", header)
            result = self.solve(text, "-q")
            self.assertEqual((result.returncode, result.stdout), (10, FORCED_ANSWER))
            self.assertRegex(result.stderr, r"^pawl: warning: .*formula:\d+:\d+: .*header")
            self.assert_refused(self.solve(text, "--strict"), "header")

    def test_bad_files_are_refused(self):
        path = self.write("%s%n $(x).cnf", "p cnf 2 1\n1 two 0\n")
        self.assert_refused(run(PAWL, path), f"{path}:2:3: expected a literal, found 'two'")
        self.assert_refused(self.solve("p cnf 2 2\n0\n1 2"), "truncated")
        self.assert_refused(run(PAWL, self.folder / "absent"), "absent: No such file")
        self.assert_refused(run(PAWL, self.folder), "Is a directory")

    def test_compression_is_told_by_content(self):
        large = dimacs(planted(30000, 30000))
        answer = self.solve(large, "-q").stdout
        for program in COMPRESSORS:
            with self.subTest(program):
                self.assert_answer(self.solve(compress(program, large), "-q"), 10, answer)
                joined = compress(program, FORCED[:14]) + compress(program, FORCED[14:])
                with self.write("joined", joined).open() as stream:
                    self.assert_answer(run(PAWL, "-q", stdin=stream), 10, FORCED_ANSWER)
                self.assertEqual(self.solve(compress(program, "")).returncode, 10)
        self.assert_answer(run(PAWL, "-q", self.write("plain.gz", FORCED)), 10, FORCED_ANSWER)

    def test_a_cut_off_compressed_file_is_refused(self):
        for program in COMPRESSORS:
            small = compress(program, FORCED)
            large = compress(program, dimacs(planted(30000, 30000)))
            cuts = [small[:size] for size in range(6, len(small))]
            for cut in [*cuts, large[: len(large) // 2], large[:-1]]:
                with self.subTest(program, size=len(cut)):
                    self.assert_refused(self.solve(cut), "truncated")

    def test_a_wrong_gzip_checksum_is_refused(self):
        stored = gzip.compress(FORCED.encode(), compresslevel=0)
        self.assert_refused(self.solve(stored.replace(b"2 3 0", b"2 2 0")), "checksum")


class Options(DriverCase):
    def test_help_and_the_manual_name_every_driver_option(self):
        own, library = self.succeed(PAWL, "--help").split("Options of the library")
        self.assertIn("--[no-]certify", library)
        manual = (ROOT / "docs/driver.md").read_text()
        for option in re.findall("--[a-z-]+", own):
            self.assertIn(option, manual)

    def test_version(self):
        self.assertRegex(self.succeed(PAWL, "--version"), r"^\d+\.\d+\.\d+\n$")

    def test_library_options_in_every_spelling(self):
        hard = dimacs(out_of_reach())
        for words in (["--conflict_limit=5"], ["--conflict-limit", "5"], ["--tick-limit=99", "--"]):
            self.assert_answer(self.solve(hard, "-q", *words), 0, "s UNKNOWN\n")
        free = "p cnf 2 2\n1 -2 0\n-1 2 0\n"
        for word, model in (("--phase", [1, 2, 0]), ("--no-phase", [-1, -2, 0])):
            self.assertEqual(model_of(self.solve(free, word).stdout), model)
        self.assert_refused(self.solve(hard, "--memory-limit=1000"), "memory")

    def test_bad_command_lines_are_refused(self):
        for words, cause in (
            (["--frobnicate"], "unknown option '--frobnicate'"),
            (["--seed=x"], "needs an integer"),
            (["--seed=99999999999999999999"], "needs an integer"),
            (["--certify=2"], "from 0 to 1"),
            (["--strict=1"], "takes no value"),
            (["--time-limit=nan"], "seconds"),
            (["--time-limit"], "needs a value"),
            (["--binary-proof"], "need --proof"),
            (["--proof=p", "--proof-format=frat"], "drat, lrat or lidrup"),
            (["--proof=p", "--proof-format=lidrup", "--binary-proof"], "no binary form"),
            (["one", "two", "three"], "too many files"),
            (["one", "two", "--proof=p"], "two proof files"),
            (["one", "-"], "standard output"),
            (["one", "proof.gz"], "compress"),
            (["one", "two", "--binary-proof", "--no-binary"], "contradicts"),
            (["--binary=maybe"], "needs true, false"),
            (["--lrat"], "need --proof"),
            (["-c", "0"], "needs an integer"),
        ):
            with self.subTest(words):
                self.assert_refused(run(PAWL, *words, cwd=self.folder), cause)


class Stopping(DriverCase):
    def test_time_limit(self):
        start = time.monotonic()
        result = self.solve(dimacs(out_of_reach()), "-q", "--time-limit", "0.3")
        self.assert_answer(result, 0, "s UNKNOWN\n")
        self.assertTrue(0.3 <= time.monotonic() - start < 10)

    def test_time_limit_covers_waiting_for_input(self):
        os.mkfifo(self.folder / "pipe")
        result = run(PAWL, "-q", "--time-limit=0.1", self.folder / "pipe")
        self.assert_answer(result, 0, "s UNKNOWN\n")

    def test_signal_ends_the_wait_for_a_reader_of_the_proof(self):
        os.mkfifo(self.folder / "pipe")
        process = self.start(self.write("easy", "p cnf 1 1\n1 0\n"), self.folder / "pipe")
        time.sleep(0.2)
        process.terminate()
        self.assertEqual(process.wait(30), -signal.SIGTERM)

    def test_signals_give_unknown_while_solving_or_reading(self):
        hard = self.write("hard", dimacs(out_of_reach()))
        for number, source in ((signal.SIGINT, hard), (signal.SIGTERM, hard), (signal.SIGINT, "-")):
            process = self.start(source)
            self.assertIn("c Pawl", process.stdout.readline())
            time.sleep(0.1)
            process.send_signal(number)
            self.assertEqual(process.wait(30), 0)
            self.assertEqual(process.stdout.read().count("s UNKNOWN\n"), 1)


class Proofs(DriverCase):
    def prove(self, text, *options):
        result = self.solve(text, "--proof", self.folder / "proof", *options)
        self.assertEqual(result.returncode, 20, result.stderr)
        return (self.folder / "proof").read_bytes()

    def assert_verified(self, formula):
        output = self.succeed(BUILD / "pawl-check", self.folder / formula, self.folder / "proof")
        self.assertIn("s VERIFIED", output)

    def test_drat_is_the_default(self):
        text = dimacs(pigeonhole(4))
        self.assertIn(b"0", self.prove(text).splitlines())
        self.assertIn(b"\0a\0", self.prove(text, "--binary-proof"))

    def test_lrat_proofs_verify(self):
        for options in ([], ["--binary-proof"], ["--certify"]):
            proof = self.prove(dimacs(pigeonhole(5)), "--proof-format", "lrat", *options)
            self.assertEqual(b"\0" in proof, "--binary-proof" in options)
            self.assert_verified("formula")

    def test_lidrup_proofs_verify_against_the_interactions(self):
        self.prove(QUERIES, "--proof-format=lidrup", "--interactions", self.folder / "asked")
        self.assertEqual(
            (self.folder / "asked").read_text(),
            "p icnf\ni 1 2 0\ni -1 2 0\nq -2 0\ns UNSATISFIABLE\nu -2 0\n"
            "q 1 0\ns SATISFIABLE\nm 1 2 0\ni -2 0\nq 0\ns UNSATISFIABLE\nu 0\n",
        )
        self.assert_verified("asked")

    def test_no_answer_comes_without_its_files(self):
        text = dimacs(pigeonhole(4))
        self.assert_refused(self.solve(text, "--proof=/dev/full"), "proof")
        self.assert_refused(self.solve(text, "--interactions=/dev/full"), "No space left")
        self.assert_refused(self.solve(text, "--proof", self.folder / "no/p"), "No such file")
        self.assert_refused(self.solve(QUERIES, "--proof", self.folder / "proof"), "LIDRUP")

    def test_the_input_is_never_overwritten(self):
        for option in ("--proof", "--interactions"):
            self.assert_refused(self.solve(FORCED, option, self.folder / "formula"), "is the input")
            self.assertEqual((self.folder / "formula").read_text(), FORCED)


class InPlaceOfOtherSolvers(DriverCase):
    LEAN = ("--lrat", "--quiet", "--shrink=0", "--unsat")

    def prove(self, *options):
        formula, proof = self.write("formula", dimacs(pigeonhole(6))), self.folder / "proof"
        result = run(PAWL, formula, proof, *options)
        self.assertEqual(result.returncode, 20, result.stderr)
        self.assertIn("s VERIFIED", self.succeed(BUILD / "pawl-check", formula, proof))
        return proof.read_bytes()

    def largest_variable(self, lrat):
        added = [line.split()[1:] for line in lrat.splitlines() if b"d" not in line]
        return max(abs(int(word)) for step in added for word in step[: step.index(b"0")])

    def test_the_second_file_is_a_proof_and_may_be_written_again(self):
        self.assertIn(b"\0a\0", self.prove())
        self.assertIn(b"0", self.prove("--no-binary").splitlines())
        self.assertIn(b"\0", self.prove(*self.LEAN, "--binary=true"))

    def test_the_call_of_lean_invents_no_variable(self):
        eager = ("--binary=false", "--probe-interval=1", "--simplify-interval=0")
        for technique in ("--counting", "--no-counting"):
            free = self.prove(*self.LEAN, *eager, technique, "--rat")
            self.assertGreater(self.largest_variable(free), 42, technique)
            self.assertEqual(self.largest_variable(self.prove(*self.LEAN, *eager, technique)), 42)

    def test_no_proof_is_written_over_a_formula(self):
        formula = self.write("formula", FORCED)
        for name, content in (
            ("other", b"c a comment\r\n\r\n  P CNF 1 1\r\n1 0\r\n"),
            ("other", gzip.compress(QUERIES.encode())),
            ("other", FORCED.encode("utf-16")),
            ("other", b"h 1 0\n"),
            ("headless.cnf", b"1 0\n"),
        ):
            other = self.write(name, content)
            for words in ((formula, other), (formula, "--proof", other)):
                self.assert_refused(run(PAWL, *words), "holds a formula")
                self.assertEqual(other.read_bytes(), content)

    def test_limits_switches_and_hints(self):
        hard = dimacs(out_of_reach())
        for words in (["-c", "5"], ["--conflicts=5"], ["-t", "0.05"], ["--time=0.05"]):
            self.assert_answer(self.solve(hard, "-q", *words), 0, "s UNKNOWN\n")
        result = self.solve(FORCED, "--quiet=true", "--witness=false", "--plain", "--walk=false")
        self.assert_answer(result, 10, "s SATISFIABLE\n")
        self.assert_answer(self.solve(FORCED, "-q", "--sat", "-f", "-v"), 10, FORCED_ANSWER)


class Constraints(DriverCase):
    MIXED = "p cnf+ 4 4\nx1 2 3 4 0\n1 2 3 4 >= 2\n-1 -2 -3 <= 1\n-1 0\n"

    def test_they_hold_in_the_model(self):
        for options in ([], ["--certify"], ["--strict"]):
            result = self.solve(self.MIXED, "-q", *options)
            self.assert_answer(result, 10, "s SATISFIABLE\nv -1 2 3 4 0\n")

    def test_an_xor_holds_from_its_line_on(self):
        result = self.solve("p inccnf\na 1 2 0\nx1 2 0\na 1 2 0\n", "-q", "-n")
        self.assert_answer(result, 20, "s SATISFIABLE\ns UNSATISFIABLE\n")

    def test_each_model_is_enumerated_once(self):
        result = self.solve("p cnf+ 6 2\nx1 2 3 4 5 6 0\n1 2 3 4 5 6 <= 3\n", "--enumerate", "-n")
        self.assertIn("c models: 26\n", result.stdout)

    def test_outputs_that_have_only_clauses_are_refused(self):
        for option in ("--proof", "--interactions"):
            result = self.solve(self.MIXED, option, self.write("output", ""))
            self.assert_refused(result, "no proof format can express")
        self.assert_refused(self.solve(self.MIXED, "--cubes", 2), "no XOR or cardinality lines")


if __name__ == "__main__":
    unittest.main()
