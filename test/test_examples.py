"""The example clients."""

import sys
import unittest

from harness import BUILD, ROOT, Case


class Examples(Case):
    def test_the_c_client_lists_every_pick(self):
        first, *picks = self.succeed(BUILD / "incremental").splitlines()
        self.assertEqual(first, "items 1 and 3 do not go together")
        self.assertCountEqual(picks, ["pick 2", "pick 3", "pick 1 2", "pick 2 3"])

    def test_the_python_client_counts_queens(self):
        for size, count in ((3, 0), (6, 4), (8, 92)):
            command = (sys.executable, ROOT / "examples/queens.py", BUILD / "libpawl.so", size)
            self.assertEqual(self.succeed(*command), f"{count}\n")


if __name__ == "__main__":
    unittest.main()
