"""A base for tests that run the programs of a build folder, which is the script's first argument.
"""

import os
import shutil
import signal
import subprocess
import sys
import tempfile
import time
import unittest
from pathlib import Path

SOURCE = Path(__file__).resolve().parents[2]
BUILD = Path(sys.argv[1]).resolve()
IS_ROOT = os.geteuid() == 0
IS_SANITIZED = "CLUSTERCERT_SANITIZE:STRING=\n" not in (BUILD / "CMakeCache.txt").read_text()
NOBODY = 65534
# Far more than any step needs, so that only a program that hangs meets it.
TIMEOUT = float(os.environ.get("CLUSTERCERT_TEST_TIMEOUT", 120))


def wait_until(condition):
    end = time.monotonic() + TIMEOUT
    while not condition():
        if time.monotonic() > end:
            raise TimeoutError
        time.sleep(0.01)


def status_field(process, name):
    lines = Path(f"/proc/{process.pid}/status").read_text().splitlines()
    return next(line.split()[1] for line in lines if line.startswith(name + ":"))


def catches_signals(process):
    return int(status_field(process, "SigCgt"), 16) >> (signal.SIGTERM - 1) & 1


class ProcessCase(unittest.TestCase):
    """Each test runs in a new folder, in which `g` is a small graph."""

    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.addCleanup(os.chdir, SOURCE)
        os.chdir(folder.name)
        os.chmod(".", 0o777)
        shutil.copy(SOURCE / "instances/five-cycle.gr", "g")
        os.chmod("g", 0o644)
        self.programs = BUILD / "bin"
        self.user = {}

    def drop_privileges(self):
        """Later commands run as an ordinary user, who may not reach the build folder."""
        if not IS_ROOT:
            return
        self.programs = Path("bin").resolve()
        self.programs.mkdir()
        for name in ("clustercert", "clustercert-verify"):
            shutil.copy(BUILD / "bin" / name, self.programs)
        self.user = {"user": NOBODY, "group": NOBODY, "extra_groups": []}
        try:
            subprocess.run([self.programs / "clustercert-verify", "--version"], check=True,
                           capture_output=True, **self.user)
        except (OSError, subprocess.CalledProcessError):
            self.skipTest("no other user can run the programs here")

    def start(self, script, **options):
        options = {"stdin": subprocess.DEVNULL, "stdout": subprocess.PIPE,
                   "stderr": subprocess.PIPE, **self.user, **options}
        environment = {**os.environ, "PATH": f"{self.programs}:{os.environ['PATH']}"}
        process = subprocess.Popen(["bash", "-o", "pipefail", "-c", script], env=environment,
                                   text=True, start_new_session=True, **options)
        self.addCleanup(self.end, process)
        return process

    @staticmethod
    def end(process):
        with process:
            if process.poll() is None:
                os.killpg(process.pid, signal.SIGKILL)

    def finish(self, process, code=0):
        """Returns what it wrote to standard output and error."""
        output, errors = process.communicate(timeout=TIMEOUT)
        self.assertEqual(process.returncode, code, f"{process.args[-1]}: {errors}")
        return output, errors

    def shell(self, script, code=0, **options):
        return self.finish(self.start(script, **options), code)

    def refused(self, script, reason):
        self.assertIn(reason, self.shell(script, 2)[1])

    def write_hard_graph(self):
        """A search of `hard` goes on until it is stopped."""
        self.shell("clustercert generate random 150 -o hard")

    def start_search(self, options):
        """Returns once the solver has opened `cert`, just before it searches."""
        self.write_hard_graph()
        process = self.start(f"exec clustercert solve hard -o cert {options}")
        wait_until(Path("cert.partial0").exists)
        return process


def main():
    unittest.main(argv=sys.argv[:1] + sys.argv[2:])
