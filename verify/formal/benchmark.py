#!/usr/bin/env python3
"""Runs both checkers on each NAME.instance and NAME.cert of a folder, with one thread.

It requires that both verify the same four figures, and prints their times and peak memory.
"""

import argparse
import json
import os
import subprocess
import sys
import time
from dataclasses import dataclass
from pathlib import Path

FIGURES = ("cost", "lower_bound", "lp_lower", "lp_upper")
COMMANDS: dict[str, list[str]] = {
    "clustercert-verify": ["--threads", "1"], "clustercert-formal": []}


@dataclass(frozen=True)
class Run:
    figures: list[str] | None
    """None unless the certificate was verified."""
    reason: str
    seconds: float
    cpu_seconds: float
    megabytes: float
    """The kernel counts this script's own size as a floor."""


def measure(command: list[str]) -> Run:
    start = time.monotonic()
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as process:
        assert process.stdout is not None
        output = process.stdout.read()
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
    seconds = time.monotonic() - start
    report = json.loads(output or "{}")
    return Run([report[key] for key in FIGURES] if process.returncode == 0 else None,
               report.get("reason", f"exit code {process.returncode}"), seconds,
               usage.ru_utime + usage.ru_stime, usage.ru_maxrss * 1024 / 1e6)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--bin", type=Path, default=Path("build/bin"), help="has both checkers")
    options = parser.parse_args()
    certificates = sorted(options.folder.glob("*.cert"))
    if not certificates:
        parser.error(f"{options.folder} has no NAME.cert")
    folder: Path = options.bin.absolute()
    for name in COMMANDS:
        if not (folder / name).is_file():
            parser.error(f"{folder} has no {name}")

    runs: dict[str, list[Run]] = {name: [] for name in COMMANDS}
    agreed = 0
    print(f"{'':30}", *(f"{name:>21}" for name in COMMANDS))
    for certificate in certificates:
        files = [str(certificate.with_suffix(".instance")), str(certificate)]
        for name, more in COMMANDS.items():
            program = str(folder / name)
            runs[name].append(measure([program, *files, "--json", *more]))
        verifier, formal = both = [runs[name][-1] for name in COMMANDS]
        print(f"{certificate.stem:30}",
              *(f"{run.seconds:10.2f} s {run.megabytes:5.0f} MB" for run in both), flush=True)
        if verifier.figures is not None and verifier.figures == formal.figures:
            agreed += 1
        else:
            print("  NOT CONFIRMED:", *(run.figures or run.reason for run in both), sep="\n    ")

    print(f"Both verify the same four figures for {agreed} of {len(certificates)} certificates.")
    for name, done in runs.items():
        print(f"{name}: {sum(run.seconds for run in done):.1f} s in all, "
              f"{sum(run.cpu_seconds for run in done):.1f} s of CPU, "
              f"at most {max(run.seconds for run in done):.1f} s "
              f"and {max(run.megabytes for run in done):.0f} MB")
    return 0 if agreed == len(certificates) else 1


if __name__ == "__main__":
    sys.exit(main())
