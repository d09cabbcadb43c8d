"""A second Ctrl-C ends the program, whatever it is doing."""

import re
import signal
import subprocess

from tests.app.cli.harness import PATIENCE, TSPCP, CommandTest, scattered_points


class SecondInterrupt(CommandTest):
    def test_ends_a_run_that_cannot_write_its_result(self):
        """Nobody reads standard output, and the result is longer than a pipe holds."""
        self.write("large.csv", scattered_points(40000))
        with subprocess.Popen([TSPCP, "large.csv", "--threads", "1"], cwd=self.folder, text=True,
                              stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
            self.addCleanup(process.kill)
            next(line for line in process.stderr if re.search(r" tour \d", line))
            process.send_signal(signal.SIGINT)
            with self.assertRaises(subprocess.TimeoutExpired):
                process.wait(0.5)
            process.send_signal(signal.SIGINT)
            self.assertEqual(process.wait(PATIENCE), -signal.SIGINT)
