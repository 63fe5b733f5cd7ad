"""pawl.cluster: its bookkeeping against brute force, and real Dask clusters on loopback."""

import contextlib
import io
import itertools
import logging
import os
import random
import re
import signal
import subprocess
import sys
import time
import unittest
from array import array
from unittest import mock

from harness import ROOT, Case, out_of_reach, pigeonhole, run
from python_harness import (
    ROUNDS,
    USE_CHECKOUT,
    Trouble,
    all_models,
    fail,
    optional,
    pawl,
    random_literals,
    satisfies,
    watch_over,
)

distributed = optional("distributed")
if distributed:
    from pawl.cluster import Result, solve
    from pawl.cluster._dask import local_cluster
    from pawl.cluster._policy import Policy
    from pawl.cluster._search import OPENING_CONFLICTS, Search
    from pawl.cluster._tree import Tree, share_of
    from pawl.cluster._worker import Attempt, Job, Order, Report, _Conqueror

needs_dask = unittest.skipUnless(distributed, "needs the package distributed")
setUpModule = watch_over
WAY_OUT = [[*clause, 999] for clause in out_of_reach()]
ENDLESS_PROGRAM = f"""
import pawl.cluster

def report(share, shares=[]):
    shares.append(share)
    if len(shares) > 4:
        print("busy", flush=True)

if __name__ == "__main__":
    try:
        pawl.cluster.solve({out_of_reach()}, workers=2, progress=report)
    except KeyboardInterrupt:
        print("stopped")
"""


def flat(clauses):
    return array("i", [lit for clause in clauses for lit in (*clause, 0)])


def random_3sat(rng, variables):
    """About as likely to have a model as not."""
    return [random_literals(rng, variables, 3) for _ in range(int(4.3 * variables))]


def random_parts(rng, variables):
    if not variables or rng.random() < 0.4:
        return [[]]
    lit = rng.choice(variables) * rng.choice((1, -1))
    rest = [v for v in variables if v != abs(lit)]
    return [[sign, *part] for sign in (lit, -lit) for part in random_parts(rng, rest)]


@needs_dask
class Bookkeeping(unittest.TestCase):
    def test_the_tree_closes_nothing_that_the_cores_leave_open(self):
        rng = random.Random(1)
        for _ in range(60 * ROUNDS):
            tree, clauses, share = Tree(), [], 1
            while cubes := tree.open_cubes():
                self.assertFalse(tree.is_refuted)
                cube = rng.choice(cubes)
                if rng.random() < 0.5:
                    rest = [v for v in range(1, 7) if v not in cube and -v not in cube]
                    tree.split(cube, random_parts(rng, rest))
                else:
                    core = [lit for lit in cube if rng.random() < 0.9]
                    clauses.append([-lit for lit in core])
                    tree.refute(core)
                    self.assertFalse(any(map(set(core).issubset, tree.open_cubes())))
                cubes = tree.open_cubes()
                for model in all_models(clauses, 6):
                    self.assertEqual(sum(map(set(model).issuperset, cubes)), 1)
                self.assertLessEqual(share_of(cubes), share)
                share = share_of(cubes)
            self.assertTrue(tree.is_refuted)

    def test_cores_and_their_resolvents_prune_siblings(self):
        tree = Tree()
        tree.split((), list(itertools.product((1, -1), (2, -2), (3, -3))))
        tree.refute([2, 3])
        self.assertEqual(share_of(tree.open_cubes()), 0.75)
        tree.refute([1, -2, 3])
        tree.refute([-3])
        self.assertEqual(tree.open_cubes(), [(-1, -2, 3)])
        self.assertFalse(tree.split((1, 2, 3), [[4], [-4]]))
        self.assertFalse(tree.split((-1,), [[4], [-4]]))

    def test_a_split_that_misses_a_part_is_refused(self):
        for parts in ([], [[1]], [[1], [1]], [[1], [-2]], [[1], [-1, 2]], [[], [1]], [[], []]):
            tree = Tree()
            self.assertRaises(ValueError, tree.split, (), parts)
            self.assertEqual(tree.open_cubes(), [()])

    def test_a_wrong_model_is_refused(self):
        for model in ([], [1, 2], [-1, -2], [1, -1, 2]):
            search = Search(flat([[1, 2], [-1]]), 1)
            report = Report([Attempt((), model=model)])
            self.assertRaises(pawl.CheckError, search.take, 0, report)
            self.assertIsNone(search.result())

    def test_reports_may_be_lost_late_or_repeated(self):
        rng, results = random.Random(2), []
        for _ in range(40 * ROUNDS):
            clauses = random_3sat(rng, 80)
            search, lanes = (
                Search(flat(clauses), rng.randint(1, 20)),
                list(range(rng.randint(1, 5))),
            )
            search.set_lanes(lanes)
            jobs, reports = {}, []
            while (result := search.result()) is None:
                lane = rng.choice(lanes)
                if lane not in jobs or rng.random() < 0.1:
                    jobs[lane] = Job(flat(clauses), {"eliminate_interval": 20})
                reports += [(lane, jobs[lane].run(search.order(lane)))] * rng.choice((0, 1, 1, 2))
                while reports and rng.random() < 0.7:
                    search.take(*reports.pop(rng.randrange(len(reports))))
            self.assertEqual(bool(result), pawl.Solver(clauses, certify=True).solve())
            self.assertTrue(result.model is None or satisfies(result.model, clauses))
            results.append(result)
        self.assertEqual({bool(result) for result in results if result.splits > 1}, {False, True})

    def test_a_worker_skips_the_cubes_that_its_cores_close(self):
        search = Search(flat([[-1]]), 9)
        search.tree.split((), list(itertools.product((2, -2), (1, -1))))
        search.tree.refute([-1])
        search.set_lanes([0])
        conqueror = _Conqueror({}, 0)
        conqueror.solver.add_clause([-1])
        self.assertEqual([a.core for a in conqueror.run(search.order(0)).attempts], [[1]])

    def test_the_oldest_lane_stays_on_the_whole_formula_and_gets_the_cores(self):
        clauses = flat(pigeonhole(6))
        search, jobs = Search(clauses, 200), [Job(clauses, {}) for _ in range(2)]
        search.set_lanes([0, 1, 2, 3])
        while not search.refuted:
            search.take(1, report := jobs[1].run(search.order(1)))
        order = search.order(0)
        self.assertEqual(order.cubes, [()])
        self.assertIn(([-lit for lit in report.attempts[0].core], 1), order.clauses)
        self.assertEqual({attempt.parts for attempt in jobs[0].run(order).attempts}, {None})
        search = Search(clauses, 200)
        for lanes, anchors in (([0, 1, 2], []), ([3, 2, 1, 0], [0]), ([4, 3, 2, 1], [1])):
            search.set_lanes(lanes)
            self.assertEqual([key for key in lanes if search.order(key).parts == 1], anchors)

    def test_only_a_steady_rate_that_promises_an_end_shows_that_splitting_helps(self):
        courses = (
            (lambda t: t / 100, True),
            (lambda t: 0.5 + t / 200, True),
            (lambda t: t / 10_000, False),
            (lambda t: 0.25, False),
            (lambda t: 0.5 * (t > 60), False),
            (lambda t: 1 - 0.8**t, False),
        )
        for share_at, helps in courses:
            policy = Policy()
            for second in range(1, 65):
                policy.note(1, share_at(second))
            self.assertIs(policy.splitting_helps(64), helps)

    def test_lanes_turn_to_the_whole_formula_and_back_as_the_cubes_fare(self):
        def work_on(key, is_easy):
            order = search.order(key)
            cube = order.cubes[0]
            if order.parts == 1:
                attempt = Attempt(cube, 1)
            elif is_easy and len(cube) > 7:
                attempt = Attempt(cube, 1, core=list(cube))
            else:
                attempt = Attempt(cube, 1, parts=[[len(cube) + 1], [-len(cube) - 1]])
            search.take(key, Report([attempt]))
            return order.parts > 1

        for is_easy in (False, True):
            search, on_cubes = Search(flat([]), OPENING_CONFLICTS), [0, 0]
            search.set_lanes([0, 1])
            while search.result() is None and search.work < (20_000 if is_easy else 2000):
                for key in (0, 1):
                    on_cubes[key] += work_on(key, is_easy)
            if is_easy:
                self.assertTrue(search.tree.is_refuted and on_cubes[0] > 100)
            else:
                self.assertEqual(on_cubes[0], 1)
                self.assertAlmostEqual(on_cubes[1], 2000 / 32, delta=1)

    def test_cubes_go_to_a_clone_that_lasts_until_the_thread_returns_to_the_whole(self):
        conqueror = _Conqueror({"simplify": 0}, 0)
        conqueror.solver.append_formula(pigeonhole(7))
        conqueror.run(Order([(1,), (2,)], 300, 8, 0, [], 0))
        self.assertEqual(conqueror.solver.accum_stats()["solves"], 1)  # The common beginning.
        self.assertGreaterEqual(conqueror.clone.accum_stats()["conflicts"], 2 * 300)
        conqueror.run(Order([()], 300, 1, 0, [], 0))
        self.assertIsNone(conqueror.clone)
        self.assertGreater(conqueror.solver.accum_stats()["imported"], 0)

    def test_solvers_eliminate_alike_before_they_vary(self):
        clauses = [random_literals(random.Random(n), 600, 3) for n in range(2400)]
        beginnings, settings = set(), set()
        for rank in range(3):
            conqueror = _Conqueror({"seed": 2**63 - 1, "preset": 5}, rank)
            solver = conqueror.solver
            solver.append_formula(clauses + out_of_reach())
            conqueror.run(Order([(601,)], 4000, 1, 0, [], rank))
            self.assertGreater(solver.accum_stats()["eliminated"], 0)
            beginnings.add(tuple(solver.accum_stats()[name] for name in ("eliminated", "ticks")))
            settings.add((solver.get_option("seed"), solver.get_option("preset")))
        self.assertEqual(len(beginnings), 1)
        self.assertEqual(settings, {(2**63 - 1, 5), (0, 0), (1, 1)})

    def test_the_threads_of_a_worker_get_each_other_s_clauses(self):
        job = Job(flat([]), {})
        job.conquerors = {rank: _Conqueror({}, rank) for rank in range(2)}
        job.conquerors[0].outbox.append(shared := ([1, -2], 2))
        self.assertEqual([job._collect(), job._collect()], [[shared], []])
        self.assertEqual([list(c.inbox) for c in job.conquerors.values()], [[], [shared]])

    def test_the_span_is_the_longest_chain_that_was_needed(self):
        search = Search(flat([]), 1)
        attempts = [Attempt((), 1, parts=[[1], [-1]]), Attempt((1,), 2, core=[1]), Attempt((), 8)]
        search.take(0, Report(attempts))
        self.assertEqual((search.work, search.span), (11, 3))
        search.take(0, Report([Attempt((), 4, core=[])]))
        self.assertEqual(search.result(), Result(None, 2, 1, 15, 12))

    def test_bad_arguments_are_refused_before_any_cluster_starts(self):
        wrong = ({"workers": 0}, {"budget": 0}, {"sead": 1}, {"tick_limit": 5}, {"seed": -1})
        with mock.patch.object(distributed, "LocalCluster", fail):
            for keywords in (*wrong, {"workers": 2, "address": object()}):
                self.assertRaises(ValueError, solve, [[1]], **keywords)
            self.assertRaises(ValueError, solve, [[2**32 + 1]])
            self.assertRaises(TypeError, solve, "f.cnf")


def look(dask_worker):
    """Runs on a worker."""
    jobs = [job for name, job in dask_worker.plugins.items() if name.startswith("pawl")]
    solvers = [c.solver for job in jobs for c in job.conquerors.values()]
    return {
        "address": dask_worker.address,
        "pid": os.getpid(),
        "busy": dask_worker.state.executing_count,
        "jobs": len(jobs),
        "solvers": [id(solver) for solver in solvers],
    }


def imported(dask_worker):
    """Runs on a worker. The number of clauses that have reached it."""
    jobs = [job for name, job in dask_worker.plugins.items() if name.startswith("pawl")]
    conquerors = [conqueror for job in jobs for conqueror in job.conquerors.values()]
    return sum(len(conqueror.inbox) for conqueror in conquerors)


def steered(is_lucky):
    """Gives the way out to the lucky lanes alone."""
    plain = Search.order

    def order(search, key):
        result = plain(search, key)
        result.cubes = [(999 if is_lucky(result.rank) else -999,)]
        return result

    return mock.patch.object(Search, "order", order)


@needs_dask
class OnACluster(Case):
    @classmethod
    def setUpClass(cls):
        cls.cluster = local_cluster(2)
        cls.addClassCleanup(cls.cluster.close)
        cls.client = distributed.Client(cls.cluster, set_as_default=False)
        cls.addClassCleanup(cls.client.close)
        cls.dead = set()

    def workers(self):
        alive = [address for address in self.client.nthreads() if address not in self.dead]
        return list(self.client.run(look, workers=alive).values())

    def tearDown(self):
        """No search may leave a formula or a running solver behind."""
        while [worker["busy"] for worker in self.workers()] != [0, 0]:
            time.sleep(0.05)
        self.assertEqual([worker["jobs"] for worker in self.workers()], [0, 0])

    def test_answers_agree_with_a_certified_solver(self):
        """How soon a model is found depends on the workers' timing, so it may need more rounds."""
        rng, after_splits = random.Random(3), set()
        for i in range(100 * ROUNDS):
            if i >= 8 * ROUNDS and len(after_splits) == 2:
                break
            clauses = random_3sat(rng, 130)
            with mock.patch("pawl.cluster._search.LANES_FOR_ANCHOR", 4 if i % 4 else 2):
                result = solve(clauses, self.client, budget=60, certify=i % 2)
            self.assertEqual(bool(result), pawl.Solver(clauses, certify=True).solve())
            self.assertTrue(result.model is None or satisfies(result.model, clauses))
            self.assertTrue(0 < result.span <= result.work)
            if result.splits > 1:
                after_splits.add(bool(result))
        self.assertEqual(after_splits, {False, True})

    def test_trivial_formulas_and_each_kind_of_address(self):
        self.assertEqual(solve([], self.client).model, [])
        self.assertTrue(solve([], self.cluster))
        self.assertFalse(solve([[]], self.cluster.scheduler_address))
        formula = pawl.read(io.StringIO("p cnf 2 2\n1 2 0\n-1 0\n"))
        self.assertEqual(solve(formula, self.client).model, [-1, 2])

    def test_the_formula_is_sent_once_and_solvers_are_kept(self):
        seen, shares = set(), []

        def watch(share):
            shares.append(share)
            seen.update((w["pid"], solver) for w in self.workers() for solver in w["solvers"])

        count = mock.Mock(side_effect=vars)
        with mock.patch.object(Job, "__getstate__", lambda job: count(job), create=True):
            result = solve(pigeonhole(7), self.client, budget=100, progress=watch, simplify=0)
        self.assertIsInstance(result, Result)
        self.assertEqual((result.model, count.call_count), (None, 1))
        self.assertEqual((len(seen), len(dict(seen))), (2, 2))
        self.assertGreater(result.splits, 2)
        self.assertGreater(result.refuted, 2)
        self.assertEqual((shares[0], shares[-1], sorted(shares)), (0, 1, shares))
        self.assertGreater(len(set(shares)), 3)

    def test_clauses_reach_the_other_worker_in_the_midst_of_a_task(self):
        """No task ever ends, and no solver looks into its inbox after the start."""
        with self.assertRaises(pawl.Stopped):
            solve(
                [random_literals(random.Random(n), 600, 3) for n in range(2900)],
                self.client,
                budget=10**15,
                import_interval=2**31 - 1,
                progress=lambda _: all(self.client.run(imported).values()),
            )

    def test_answers_are_right_when_the_workers_only_share(self):
        rng = random.Random(4)
        with mock.patch("pawl.cluster._search.OPENING_CONFLICTS", 0):
            for _ in range(4 * ROUNDS):
                clauses = random_3sat(rng, 150)
                result = solve(clauses, self.client, budget=200)
                self.assertEqual(bool(result), pawl.Solver(clauses).solve())

    def test_the_first_model_cancels_the_rest(self):
        """One solver is stuck for good, and the other is given the way out."""
        with steered(lambda rank: rank > 0):
            self.assertIn(999, solve(WAY_OUT, self.client, budget=10**15).model)

    def test_each_way_to_stop_ends_the_solvers(self):
        ways = [(pawl.Stopped, lambda: True), (Trouble, fail)]
        for error, stop in (*ways, (KeyboardInterrupt, lambda: signal.raise_signal(signal.SIGINT))):

            def watch(_, stop=stop):
                return all(worker["solvers"] for worker in self.workers()) and stop()

            with self.assertRaises(error):
                solve(out_of_reach(), self.client, budget=10**15, progress=watch)

    def test_a_worker_s_error_reaches_the_caller(self):
        self.assertRaises(MemoryError, solve, out_of_reach(), self.client, memory_limit=50_000)

    def test_a_local_cluster_listens_on_loopback_alone(self):
        for pid in (os.getpid(), *(worker["pid"] for worker in self.workers())):
            sockets = optional("psutil").Process(pid).net_connections()
            self.assertEqual({s.laddr.ip for s in sockets if s.status == "LISTEN"}, {"127.0.0.1"})

    @unittest.skipUnless(optional("tqdm"), "needs tqdm")
    def test_the_bar(self):
        for progress, pattern in (
            (None, r""),
            (True, r"\r  0\.0% closed .*\r100\.0% closed \|\S+\| .*\n"),
        ):
            with contextlib.redirect_stderr(io.StringIO()) as text:
                solve(pigeonhole(6), self.client, budget=50, progress=progress)
            self.assertRegex(text.getvalue(), rf"\A{pattern}\Z")

    def test_without_tqdm_there_is_a_warning_and_no_bar(self):
        with mock.patch.dict(sys.modules, tqdm=None), self.assertWarnsRegex(UserWarning, "tqdm"):
            self.assertTrue(solve([[1]], self.client, progress=True))

    def kill_the_busiest(self):
        logging.disable(logging.ERROR)
        self.addCleanup(logging.disable, logging.NOTSET)
        worker = max(self.workers(), key=lambda worker: worker["busy"])
        self.dead.add(worker["address"])
        os.kill(worker["pid"], signal.SIGKILL)
        return worker

    def test_a_killed_worker_changes_no_answer(self):
        killed = []

        def watch(share):
            if 0 < share < 1 and not killed:
                killed.append(self.kill_the_busiest())

        result = solve(pigeonhole(8), self.client, budget=1000, progress=watch, simplify=0)
        self.assertEqual((result.model, len(killed)), (None, 1))

    def test_a_killed_worker_s_cube_stays_open_and_its_successor_finds_the_model(self):
        """Two solvers are stuck, until one is killed."""
        killed = []

        def watch(share):
            self.assertEqual(share, 0)
            if not killed and all(worker["busy"] for worker in self.workers()):
                killed.append(self.kill_the_busiest())

        with steered(lambda rank: rank > 1):
            self.assertIn(999, solve(WAY_OUT, self.client, budget=30_000, progress=watch).model)
        self.assertEqual(len(killed), 1)


@needs_dask
class Manual(Case):
    def test_its_program_starts_a_cluster_of_its_own_and_ends_quietly(self):
        page = (ROOT / "docs/cluster.md").read_text()
        (program,) = re.findall(r"```python\n(.*?)```", page, re.DOTALL)
        script = self.write("conquer.py", program)
        result = run(sys.executable, script, ROOT / "examples/demo.cnf", env=USE_CHECKOUT)
        self.assertEqual((result.returncode, result.stderr), (0, ""))
        self.assertRegex(result.stdout, r"\ASAT \[")
        for name in Result.__match_args__:
            self.assertIn(f"`{name}`", page)

    def test_ctrl_c_at_a_terminal_ends_busy_workers_quietly(self):
        script = self.write("endless.py", ENDLESS_PROGRAM)
        pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.STDOUT, "text": True}
        command = [sys.executable, script]
        with subprocess.Popen(command, env=USE_CHECKOUT, start_new_session=True, **pipes) as child:
            self.assertEqual(child.stdout.readline(), "busy\n")
            os.killpg(child.pid, signal.SIGINT)
            self.assertEqual(child.stdout.read().replace("busy\n", ""), "stopped\n")
        self.assertEqual(child.returncode, 0)


class WithoutDask(unittest.TestCase):
    def test_the_error_names_the_extra(self):
        result = run(sys.executable, "-S", "-c", "import pawl.cluster", env=USE_CHECKOUT)
        self.assertIn("ImportError: pawl.cluster needs Dask", result.stderr)


if __name__ == "__main__":
    unittest.main()
