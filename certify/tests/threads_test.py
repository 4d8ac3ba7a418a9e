"""The programs start the threads that are asked for and allowed: threads_test.py BUILD"""

import ctypes
import ctypes.util
import os
import pty
import re
import signal
import time
import unittest

from process_case import (
    IS_SANITIZED, SOURCE, ProcessCase, catches_signals, main, status_field, wait_until)


@unittest.skipIf(IS_SANITIZED, "a sanitizer has threads of its own")
class Threads(ProcessCase):
    def threads_in_search(self, threads, least):
        search = self.start_search(f"--threads {threads}")
        wait_until(lambda: int(status_field(search, "Threads")) >= least)
        # Time for further threads to show. If it is too short, the test passes all the same.
        time.sleep(1)
        count = int(status_field(search, "Threads"))
        search.send_signal(signal.SIGTERM)
        self.finish(search)
        self.shell("clustercert-verify hard cert")
        return count

    def test_no_thread_starts_unasked(self):
        self.assertEqual(self.threads_in_search(1, 1), 1)
        self.assertEqual(self.threads_in_search(3, 3), 3)

    def test_the_program_keeps_its_cores(self):
        os.mkfifo("fifo")
        process = self.start("OPENBLAS_NUM_THREADS=2 exec clustercert solve fifo")
        wait_until(lambda: catches_signals(process))
        self.assertEqual(os.sched_getaffinity(process.pid), os.sched_getaffinity(0))
        self.assertEqual(status_field(process, "Threads"), "1")

    def test_threads_are_capped_by_the_buffers_of_openblas(self):
        library = ctypes.CDLL(ctypes.util.find_library("openblas"))
        library.openblas_get_config.restype = ctypes.c_char_p
        built_for = re.search(rb"MAX_THREADS=(\d+)", library.openblas_get_config())
        buffers = max(50, 2 * int(built_for[1]) if built_for else 0)
        self.assertLessEqual(self.threads_in_search(1024, 2), buffers)

    def test_a_cap_on_processes_only_takes_threads_away(self):
        self.shell(f"cp '{SOURCE}/instances/karate.gr' '{SOURCE}/proofs/simple-1.3499.proof' .; "
                   "chmod a+r karate.gr *.proof")
        self.drop_privileges()
        try:
            terminal = pty.openpty()
        except OSError:
            # A chroot may have no terminals. The status line's thread then goes untested.
            terminal = os.pipe()
        for end in terminal:
            self.addCleanup(os.close, end)
        # The second cap leaves room for some threads, if the user has no other processes.
        for cap in (1, 3):
            capped = f"ulimit -u {cap}; exec"
            self.shell(f"{capped} clustercert solve karate.gr -o cert --threads 8")
            self.shell(f"{capped} clustercert solve g", stderr=terminal[1])
            self.shell(f"{capped} clustercert-verify karate.gr cert --threads 8")
        self.shell("ulimit -u 1; exec clustercert-verify simple-1.3499.proof --threads 8")


if __name__ == "__main__":
    main()
