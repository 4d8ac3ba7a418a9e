#!/usr/bin/env python3
"""Solves and verifies every graph in a folder, and writes a table of the results.

It fails if a certificate is not verified, if the two binaries disagree, or if a bound contradicts
a known cost.
"""

import argparse
import csv
import json
import os
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path
from typing import Any

SHARED_KEYS = ("vertices", "edges", "cost", "lp_lower", "lp_upper", "lower_bound", "optimal")
COLUMNS = ("instance", "vertices", "edges", "cost", "bound", "known", "solve_s", "check_s",
           "cert_mb", "solve_mib", "check_mib", "status")


@dataclass
class Run:
    output: dict[str, Any]
    exit_code: int
    seconds: float
    peak_mib: float


@dataclass
class Known:
    cost: Fraction
    is_optimal: bool


@dataclass
class Result:
    name: str
    solve: Run
    check: Run
    certificate_bytes: int
    known: Known | None

    def fault(self) -> str | None:
        solved, checked = self.solve.output, self.check.output
        if self.solve.exit_code != 0:
            return f"solve failed: {solved.get('error', self.solve.exit_code)}"
        if self.check.exit_code != 0 or checked.get("verdict") != "verified":
            return f"not verified: {checked.get('reason', self.check.exit_code)}"
        for key in SHARED_KEYS:
            if solved[key] != checked[key]:
                return f"the binaries disagree on {key}"
        if self.known and Fraction(checked["lower_bound"]) > self.known.cost:
            return "the bound exceeds a known cost"
        if self.known and self.known.is_optimal and Fraction(checked["cost"]) < self.known.cost:
            return "the cost is below a known optimum"
        return None

    def is_optimal(self) -> bool:
        return self.fault() is None and bool(self.check.output["optimal"])

    def row(self) -> list[str]:
        keys = ("vertices", "edges", "cost", "lower_bound")
        return [self.name, *(str(self.check.output.get(key, "")) for key in keys),
                str(self.known.cost) if self.known else "",
                f"{self.solve.seconds:.2f}", f"{self.check.seconds:.2f}",
                f"{self.certificate_bytes / 1e6:.2f}",
                f"{self.solve.peak_mib:.0f}", f"{self.check.peak_mib:.0f}",
                self.fault() or ("optimal" if self.is_optimal() else "bounded")]


def run(command: list[str]) -> Run:
    start = time.monotonic()
    with subprocess.Popen([*command, "--json", "--quiet"], stdout=subprocess.PIPE) as process:
        assert process.stdout is not None
        text = process.stdout.read()
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
    return Run(json.loads(text or b"{}"), process.returncode, time.monotonic() - start,
               usage.ru_maxrss / 1024)


def read_known(path: Path) -> dict[str, Known]:
    with path.open(newline="", encoding="utf-8-sig") as file:
        costs = ((row, row.get("best_known") or row.get("best_cost"))
                 for row in csv.DictReader(file))
        return {row["instance"]: Known(Fraction(cost), row.get("proven_optimal") == "yes")
                for row, cost in costs if cost}


def seed_options(graph: Path, step: int, folder: Path) -> list[str]:
    """Makes every step-th vertex of a PACE file a seed, and at least two."""
    with graph.open() as file:
        vertices = int(next(line for line in file if line.startswith("p")).split()[2])
    step = max(1, min(step, vertices // 2))
    seeds = folder / "seeds"
    seeds.write_text("".join(f"{vertex}\n" for vertex in range(step, vertices + 1, step)))
    return ["--seeds", str(seeds)]


def measure(graph: Path, known: dict[str, Known], options: argparse.Namespace) -> Result:
    name = graph.name.split(".")[0]
    with tempfile.TemporaryDirectory() as folder:
        certificate = Path(folder, "result.cert")
        seeds = seed_options(graph, options.seed_every, Path(folder)) if options.seed_every else []
        solve = run([str(options.bin / "clustercert"), "solve", str(graph), "-o", str(certificate),
                     "--time-limit", options.time_limit, "--threads", options.threads,
                     "--method", options.method, *seeds])
        check = run([str(options.bin / "clustercert-verify"), str(graph), str(certificate),
                     "--threads", options.threads, *seeds])
        size = certificate.stat().st_size if certificate.exists() else 0
    return Result(name, solve, check, size, None if seeds else known.get(name))


def print_row(cells: list[str] | tuple[str, ...]) -> None:
    print(f"{cells[0]:<16}" + "".join(f"{cell:>10}" for cell in cells[1:-1]) + f"  {cells[-1]}",
          flush=True)


def print_summary(results: list[Result]) -> None:
    solving = sum(result.solve.seconds for result in results)
    checking = sum(result.check.seconds for result in results)
    peak = max(max(result.solve.peak_mib, result.check.peak_mib) for result in results)
    print(f"\n{sum(result.is_optimal() for result in results)} of {len(results)} verified optimal; "
          f"solving {solving:.1f} s, checking {checking:.1f} s ({checking / solving:.1%}); "
          f"certificates {sum(result.certificate_bytes for result in results) / 1e6:.0f} MB; "
          f"peak {peak:.0f} MiB")


def parse_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="a folder of graphs")
    parser.add_argument("--known", type=Path, help="a CSV file with the columns instance and "
                        "best_known or best_cost (default: the folder's name with .csv)")
    parser.add_argument("--only", default="*", help="a pattern for the graphs' file names")
    parser.add_argument("--time-limit", default="60")
    parser.add_argument("--threads", default="1")
    parser.add_argument("--method", default="columns")
    parser.add_argument("--seed-every", type=int, metavar="K", help="make every K-th vertex a seed")
    parser.add_argument("--jobs", type=int, default=1, help="graphs to run at once")
    parser.add_argument("--bin", type=Path, default=Path("build/bin"))
    parser.add_argument("--table", type=Path, default=Path("build/bench.csv"))
    return parser.parse_args()


def main() -> int:
    options = parse_options()
    graphs = sorted(path for path in options.data.glob(options.only)
                    if path.is_file() and path.suffix != ".md" and not path.name.startswith("."))
    if not graphs:
        print(f"no graphs in {options.data}", file=sys.stderr)
        return 2
    beside = Path(f"{options.data.resolve()}.csv")
    known = read_known(options.known or beside) if options.known or beside.exists() else {}

    results = []
    print_row(COLUMNS)
    with options.table.open("w", newline="") as file, ThreadPoolExecutor(options.jobs) as pool:
        table = csv.writer(file)
        table.writerow(COLUMNS)
        for result in pool.map(lambda graph: measure(graph, known, options), graphs):
            results.append(result)
            print_row(result.row())
            table.writerow(result.row())
    print_summary(results)
    return 1 if any(result.fault() for result in results) else 0


if __name__ == "__main__":
    sys.exit(main())
