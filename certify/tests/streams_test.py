"""Pipes that are slow or silent, signals and the time limit: streams_test.py BUILD"""

import json
import os
import select
import signal
import socket
import subprocess
import time
from pathlib import Path

from process_case import SOURCE, TIMEOUT, ProcessCase, catches_signals, main, wait_until

# Long enough for a program to meet the obstacle. If it is not, a test passes all the same.
PAUSE = 0.5


class StreamCase(ProcessCase):
    def setUp(self):
        super().setUp()
        # Its certificate is larger than a pipe.
        Path("wide").write_text("p cep 20000 0\n")

    def pipe(self):
        reader, writer = os.pipe()
        ends = open(reader, "rb", buffering=0), open(writer, "wb", buffering=0)
        for end in ends:
            self.addCleanup(end.close)
        return ends


class NotBlocking(StreamCase):
    def through_full_pipe(self, script, stream, code=0):
        reader, writer = self.pipe()
        os.set_blocking(writer.fileno(), False)
        while writer.write(b"\0" * select.PIPE_BUF):
            pass
        process = self.start(script, **{stream: writer})
        writer.close()
        time.sleep(PAUSE)
        text = reader.readall().lstrip(b"\0").decode()
        self.finish(process, code)
        return text

    def test_an_output_waits_for_room(self):
        Path("cert").write_text(self.through_full_pipe("clustercert solve wide -o -", "stdout"))
        self.shell("clustercert-verify wide cert")

    def test_summaries_and_messages_wait_for_room(self):
        summary = self.through_full_pipe("clustercert solve g --json", "stdout")
        self.assertEqual(json.loads(summary)["vertices"], 5)
        self.assertIn("solve", self.through_full_pipe("clustercert --help", "stdout"))
        self.assertIn("absent", self.through_full_pipe("clustercert solve absent", "stderr", 2))
        failure = self.through_full_pipe("clustercert-verify absent --json", "stdout", 2)
        self.assertEqual(json.loads(failure)["verdict"], "error")

    def test_an_input_waits_for_text(self):
        for script in ("clustercert solve -", "clustercert-verify - --dump-instance dump"):
            reader, writer = self.pipe()
            os.set_blocking(reader.fileno(), False)
            process = self.start(script, stdin=reader)
            time.sleep(PAUSE)
            writer.write(Path("g").read_bytes())
            writer.close()
            self.finish(process)

    def test_standard_input_by_name_may_be_a_socket_and_is_read_once(self):
        ours, theirs = socket.socketpair()
        with ours, theirs:
            ours.sendall(Path("g").read_bytes())
            ours.shutdown(socket.SHUT_WR)
            self.shell("clustercert solve /dev/stdin", stdin=theirs)
        self.refused("cat g | clustercert solve - --seeds /dev/stdin", "only one input")


class Silent(StreamCase):
    COMMANDS = ["solve - -o {0}.cert", "solve {0} -o {0}.cert", "solve g --start - -o {0}.cert",
                "solve g --start {0}", "solve g --rule {0} -o {0}.cert", "solve g -o {0}",
                "separate g --epsilon 1 --dual {0} -o {0}.cert", "insert g --epsilon 1 --start -",
                "prove-rounding {0} -o {0}.cert", "solve wide -o -", "solve wide -o {0} 7<>{0}"]

    def start_all(self, commands, options):
        """Side by side, since they only wait. Each has a FIFO, and pipes that nobody serves."""
        processes = []
        for number, command in enumerate(commands):
            os.mkfifo(f"fifo{number}")
            script = f"exec clustercert {command.format(f'fifo{number}')} {options}"
            processes.append(self.start(script, stdin=self.pipe()[0], stdout=self.pipe()[1]))
        return processes

    def require_all_give_up(self, processes, reason):
        for process in processes:
            with self.subTest(process.args[-1]):
                self.assertIn(reason, self.finish(process, 2)[1])
        self.assertEqual(list(Path().glob("*.cert*")), [])

    def test_the_time_limit_ends_a_wait(self):
        self.require_all_give_up(self.start_all(self.COMMANDS, "--time-limit 1"), "time limit")

    def test_a_signal_ends_a_wait(self):
        processes = self.start_all([*self.COMMANDS, "round g --primal {0}"], "")
        for number, process in enumerate(processes):
            wait_until(lambda: catches_signals(process))
            process.send_signal(signal.SIGINT if number % 2 else signal.SIGTERM)
        self.require_all_give_up(processes, "interrupted")

    def test_pipes_that_answer_are_served_past_the_limit(self):
        self.shell("cat wide | clustercert solve - --time-limit 0 -o - | clustercert-verify wide -")

    def test_a_fifo_waits_for_its_other_end(self):
        self.shell(f"mkfifo in out; clustercert solve in -o out & sleep {PAUSE}; cat g >in; "
                   f"sleep {PAUSE}; clustercert-verify g out && wait $!")


class CutShort(StreamCase):
    def interrupted(self, command, graph, code):
        """The signal comes before the graph does, so no search can finish first."""
        process = self.start(f"exec clustercert {command}", stdin=subprocess.PIPE)
        wait_until(lambda: catches_signals(process))
        process.send_signal(signal.SIGTERM)
        output, errors = process.communicate(Path(graph).read_text(), TIMEOUT)
        self.assertEqual(process.returncode, code, errors)
        return output, errors

    def test_solve_certifies_what_it_has_at_the_time_limit(self):
        self.write_hard_graph()
        output = self.shell("clustercert solve hard --time-limit 0.2 -o cert --json")[0]
        self.assertEqual(json.loads(output)["status"], "time_limit")
        self.shell("clustercert-verify hard cert")

    def test_a_question_stays_undecided(self):
        self.shell("clustercert generate line-graph 8 -o lines --dual dual --clusters start")
        for command in ("separate - --dual dual", "min-ratio - --dual dual",
                        "insert - --start start --repeat --clusters kept"):
            with self.subTest(command):
                command += " --epsilon 0 -o cert"
                self.assertIn("undecided", self.interrupted(command, "lines", 2)[1])
                self.refused(f"clustercert {command} --time-limit 0 <lines", "undecided")
                self.assertFalse(os.path.exists("cert"))
        self.shell("clustercert solve lines --start kept --time-limit 0")
        rule = SOURCE / "proofs/paper-1.3865.json"
        output = self.shell(f"clustercert prove-rounding '{rule}' --time-limit 0", 1)[0]
        self.assertIn("undecided", output)

    def test_round_finishes_its_work(self):
        Path("primal").write_text("1 1 2\n1 3 4\n1 5\n")
        self.interrupted("round - --primal primal -o cert", "g", 0)
        self.shell("clustercert-verify g cert")

    def test_search_rounding_keeps_its_best_rule(self):
        process = self.start("exec clustercert search-rounding -o rule --proof proof "
                             "--max-rules 1 --max-squares 1 --max-pieces 3")
        wait_until(Path("rule").exists)
        process.send_signal(signal.SIGTERM)
        self.finish(process)
        self.shell("clustercert-verify proof --rule rule")


if __name__ == "__main__":
    main()
