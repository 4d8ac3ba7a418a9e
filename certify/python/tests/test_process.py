"""What calls do to the process around them. Each test starts an interpreter of its own."""

import subprocess
import sys
import textwrap


def output_of(script, stdin=""):
    done = subprocess.run([sys.executable, "-B", "-c", textwrap.dedent(script)], input=stdin,
                          capture_output=True, text=True, timeout=600)
    assert (done.returncode, done.stderr) == (0, "")
    return done.stdout


def test_a_thousand_calls_do_not_grow_the_process():
    grown = output_of("""
        import resource
        import clustercert

        cycle = [(vertex, (vertex + 1) % 5) for vertex in range(5)]

        def peak_kilobytes_after(rounds):
            for _ in range(rounds):
                solution = clustercert.solve(cycle, exact_lp=True, threads=2)
                clustercert.verify(cycle, solution.certificate)
            return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss

        before = peak_kilobytes_after(50)
        print(peak_kilobytes_after(500) - before)
        """)
    # A thread that loses FLINT's caches loses over 200 kB.
    assert int(grown) < 4000


def test_a_call_that_outlives_ctrl_c_may_end_during_the_exit():
    assert output_of("""
        import os, signal, sys, threading, time
        import clustercert

        signal.signal(signal.SIGINT, signal.default_int_handler)
        os.mkfifo("fifo")

        class Writer:
            # It is destroyed once the interpreter lets no other thread run.
            def __del__(self, write=os.write, close=os.close, sleep=time.sleep):
                write(self.descriptor, b"a b\\n")
                close(self.descriptor)
                sleep(1)

        sys.writer = Writer()

        def interrupt():
            sys.writer.descriptor = os.open("fifo", os.O_WRONLY)
            time.sleep(0.2)
            os.kill(os.getpid(), signal.SIGINT)

        threading.Thread(target=interrupt).start()
        try:
            clustercert.Graph("fifo")
        except clustercert.Interrupted:
            print("interrupted")
        """) == "interrupted\n"


def test_the_exit_ends_the_search_of_a_daemon_thread():
    assert output_of("""
        import atexit, threading
        atexit.register(lambda: print(sum(t.name == "clustercert" for t in threading.enumerate())))
        import clustercert

        graph = clustercert.generate("random", 150).graph
        started = threading.Event()

        def search():
            clustercert.solve(graph, progress=lambda now: started.set())
            print("went on")

        threading.Thread(target=search, daemon=True).start()
        started.wait()
        """) == "0\n"


def test_standard_input_is_read_on_from_where_stdio_left_it():
    assert output_of("""
        import ctypes
        import clustercert

        ctypes.CDLL(None).getchar()
        print(clustercert.Graph("-").labels)
        """, "!a b\n") == "('a', 'b')\n"
