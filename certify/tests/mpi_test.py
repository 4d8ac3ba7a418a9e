"""Scripts under mpirun, on this machine: mpi_test.py BUILD_FOLDER MPIRUN"""

import json
import os
import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BIN = Path(sys.argv.pop(1)).resolve() / "bin"
MPIRUN = sys.argv.pop(1)
# Only ends a run that hangs. mpirun then ends its ranks too.
SECONDS_UNTIL_HUNG = "120"


class TwoRanks(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)
        for rank, name in enumerate(("five-cycle.gr", "two-cliques.gr")):
            shutil.copy(ROOT / "instances" / name, self.folder / f"{rank}.gr")

    def launch(self, script):
        """Runs the script on both ranks, with the rank in $R."""
        return subprocess.run(
            [MPIRUN, "--allow-run-as-root", "--oversubscribe", "--timeout", SECONDS_UNTIL_HUNG,
             "-n", "2", "sh", "-c", f"R=$OMPI_COMM_WORLD_RANK; {script}"],
            cwd=self.folder, env={**os.environ, "PATH": f"{BIN}:{os.environ['PATH']}"},
            stdin=subprocess.DEVNULL, capture_output=True, text=True)

    def succeeds(self, script, *solved):
        """Each of `solved` must have its certificate afterwards."""
        outcome = self.launch(script)
        self.assertEqual(outcome.returncode, 0, outcome.stderr)
        for name in solved:
            subprocess.run([BIN / "clustercert-verify", f"{name}.gr", f"{name}.cert", "--quiet"],
                           cwd=self.folder, check=True)
        return outcome

    def is_refused(self, script, reason):
        # A script that goes on after the failure must not hide it.
        outcome = self.launch(f"{script}; true")
        self.assertNotEqual(outcome.returncode, 0)
        self.assertIn(reason, outcome.stderr)
        self.assertIn("--no-mpi", outcome.stderr)

    def test_other_command_lines_are_refused(self):
        self.is_refused("clustercert solve $R.gr -o $R.cert", "another command line")
        self.is_refused("clustercert solve 0.gr -o $R.cert", "'1.cert' in place of '0.cert'")

    def test_other_folders_may_share_an_absolute_output(self):
        self.succeeds(f"mkdir $R; cd $R; clustercert solve ../0.gr -o {self.folder}/0.cert", "0")

    def test_other_folders_are_refused(self):
        self.is_refused("mkdir $R; cd $R; clustercert solve ../0.gr -o cert", "another folder")

    def test_other_graphs_under_one_name_are_refused(self):
        self.is_refused("clustercert solve - -o cert <$R.gr", "has another graph")
        self.is_refused("cat $R.gr | clustercert solve - -o - >$R.cert", "may have another graph")

    def test_other_redirections_of_the_certificate_are_refused(self):
        self.is_refused("clustercert solve 0.gr -o - >$R.cert", "to another file")

    def test_harmless_differences_are_allowed(self):
        for script in ("clustercert solve 0.gr -o 0.cert --json --threads $((R + 1))",
                       "cat 0.gr | clustercert solve - -o 0.cert --json",
                       "[ $R = 1 ] || set -- solve 0.gr -o 0.cert --json; clustercert \"$@\""):
            self.assertIn("remote_tasks", json.loads(self.succeeds(script, "0").stdout))

    def test_whole_components_go_to_the_other_rank(self):
        mesh = (ROOT / "certify/tests/samples/checkpoint-2/mesh.txt").read_text().splitlines()
        rows = [line.split() for line in mesh if not line.startswith("#")]
        # As they are, and with so many digits that they need layers.
        for factor in ("", "0000000000000001"):
            (self.folder / "four.txt").write_text("".join(
                f"{copy}_{u} {copy}_{v} {float(weight):.4f}{factor}\n"
                for copy in range(4) for u, v, weight in rows))
            solved = json.loads(self.succeeds(
                "clustercert solve four.txt --missing neutral -o cert --threads 1 --json").stdout)
            checked = json.loads(subprocess.check_output(
                [BIN / "clustercert-verify", "four.txt", "cert", "--missing", "neutral", "--json"],
                cwd=self.folder))
            self.assertEqual(solved["remote_tasks"], 1)
            self.assertTrue(checked["optimal"])
            self.assertEqual(checked["cost"], solved["cost"])

    def test_the_components_of_a_network_go_with_their_masses(self):
        (self.folder / "rings.txt").write_text("".join(
            f"{ring}_{u} {ring}_{(u + step) % 60} {1 + ring + step / 7}\n"
            for ring in range(4) for u in range(60) for step in (1, 2)))
        question = ["rings.txt", "--modularity", "--directed", "--json"]
        solved = json.loads(self.succeeds(
            f"clustercert solve {' '.join(question)} -o cert --threads 1 --gap 0.2").stdout)
        checked = json.loads(subprocess.check_output(
            [BIN / "clustercert-verify", question[0], "cert", *question[1:]], cwd=self.folder))
        self.assertEqual(solved["remote_tasks"], 1)
        self.assertEqual(solved["status"], "goal")
        self.assertEqual(checked["modularity_upper"], solved["modularity_upper"])

    def test_the_flag_opts_out(self):
        self.succeeds("clustercert generate line-graph $((R + 5)) -o $R.gr --no-mpi &&"
                      "clustercert solve $R.gr -o $R.cert --no-mpi", "0", "1")

    def test_the_variable_opts_out(self):
        self.succeeds("CLUSTERCERT_NO_MPI=1 clustercert solve $R.gr -o $R.cert", "0", "1")

    def test_a_second_call_runs_alone(self):
        outcome = self.succeeds("clustercert --version && clustercert solve $R.gr -o $R.cert",
                                "0", "1")
        self.assertIn("this call runs alone", outcome.stderr)

    def test_a_rank_that_never_calls_is_not_awaited_for_ever(self):
        # Rank 1 stays, since mpirun may otherwise end the job itself.
        outcome = self.launch("if [ $R = 1 ]; then until [ -e over ]; do sleep 0.1; done; exit; fi;"
                              "CLUSTERCERT_MPI_WAIT=1 clustercert solve 0.gr; touch over")
        self.assertNotEqual(outcome.returncode, 0)
        self.assertIn("not all ranks called clustercert within 1 s", outcome.stderr)

    def test_a_rank_with_fewer_cores_than_threads_is_noted(self):
        bound = f"taskset -c {min(os.sched_getaffinity(0))} clustercert solve 0.gr --threads"
        self.assertIn("only 1 core for --threads 2", self.succeeds(f"{bound} 2").stderr)
        self.assertNotIn("--bind-to", self.succeeds(f"{bound} 1").stderr)

    def test_the_documented_lines_bind_no_rank(self):
        lines = [line for line in (ROOT / "docs/networks.md").read_text().splitlines()
                 if line.lstrip().startswith("mpirun ")]
        self.assertTrue(lines)
        for line in lines:
            self.assertIn("--bind-to none", line)


unittest.main()
