"""Runs the two checkers, and reads their answers."""

import json
import os
import subprocess
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[3]
DEFAULT_BIN = Path(os.environ.get("CLUSTERCERT_BIN", ROOT / "build/bin"))
FIGURES = ("cost", "lower_bound", "lp_lower", "lp_upper")
VERDICTS = {0: "verified", 1: "rejected", 2: "error"}
MOST_SECONDS = 120


@dataclass(frozen=True)
class Answer:
    """The verdict is "crashed" unless the exit code and the JSON agree on one."""

    verdict: str
    figures: tuple = ()
    reason: str = ""


def answer_of(command, given=b"", **options):
    try:
        done = subprocess.run([*command, "--json"], input=given, capture_output=True,
                              timeout=MOST_SECONDS, **options)
    except subprocess.TimeoutExpired:
        return Answer("crashed", reason=f"no answer in {MOST_SECONDS} s")
    try:
        report = json.loads(done.stdout)
    except ValueError:
        report = {"verdict": "missing"}
    if report["verdict"] != VERDICTS.get(done.returncode) or b"PANIC" in done.stderr:
        return Answer("crashed", reason=f"exit code {done.returncode}: {done.stderr[:200]}")
    if done.returncode == 0:
        return Answer("verified", tuple(report[key] for key in FIGURES))
    return Answer(report["verdict"], reason=report["reason"])


class Programs:
    def __init__(self, folder=DEFAULT_BIN):
        self.solver = folder / "clustercert"
        self.verifier = folder / "clustercert-verify"
        self.formal = folder / "clustercert-formal"

    def both(self, graph, certificate):
        """The answers of the verifier and of the formal checker."""
        return (answer_of([self.verifier, graph, certificate, "--threads", "1"]),
                answer_of([self.formal, graph, certificate]))

    def dump(self, graph, options, target):
        """Writes the canonical text, and returns the digest."""
        done = subprocess.run([self.verifier, graph, *options, "--dump-instance", target, "--json"],
                              capture_output=True, check=True)
        return json.loads(done.stdout)["digest"]
