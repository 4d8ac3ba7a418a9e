#!/usr/bin/env python3
"""Solves and verifies every graph in a folder, and writes a table of the results.

It fails if a certificate is not verified, if the two binaries disagree, or if a bound contradicts
a known cost.

The table of known values may say how to read the graphs. Its columns `threshold` and `missing` are
the options of those names, and each row is then one run. A table with a column `nifty_cost` is
about multicut problems, whose unlisted pairs are neutral.
"""

import argparse
import csv
import json
import os
import statistics
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from fractions import Fraction
from pathlib import Path
from typing import Any

SHARED_KEYS = ("vertices", "edges", "cost", "lp_lower", "lp_upper", "lower_bound", "optimal")
COLUMNS = ("instance", "vertices", "edges", "cost", "bound", "known", "solve_s", "check_s",
           "cert_mb", "solve_mib", "check_mib", "gap_pct", "nifty", "highs_s", "status")
# The tables of real weights hold values for weights that are rounded to so many places.
TABLE_PLACES = 4
# Shorter times of HiGHS are mostly its start, and say little about a speed-up.
LEAST_HIGHS_SECONDS = 1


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
    is_rounded: bool
    highs_seconds: float | None
    nifty_cost: Fraction | None


@dataclass
class Task:
    name: str
    graph: Path
    flags: list[str] = field(default_factory=list)
    known: Known | None = None


@dataclass
class Result:
    name: str
    solve: Run
    check: Run
    certificate_bytes: int
    known: Known | None
    # How far a cost here may differ from the same clustering's cost in the table.
    tolerance: Fraction

    def fault(self) -> str | None:
        solved, checked = self.solve.output, self.check.output
        if self.solve.exit_code != 0:
            return f"solve failed: {solved.get('error', self.solve.exit_code)}"
        if self.check.exit_code != 0 or checked.get("verdict") != "verified":
            return f"not verified: {checked.get('reason', self.check.exit_code)}"
        for key in SHARED_KEYS:
            if solved[key] != checked[key]:
                return f"the binaries disagree on {key}"
        if not self.known:
            return None
        if Fraction(checked["lower_bound"]) > self.known.cost + self.tolerance:
            return "the bound exceeds a known cost"
        if self.known.is_optimal and Fraction(checked["cost"]) < self.known.cost - self.tolerance:
            return "the cost is below a known optimum"
        return None

    def is_optimal(self) -> bool:
        return self.fault() is None and bool(self.check.output["optimal"])

    def gap(self) -> Fraction | None:
        return None if self.fault() else Fraction(self.check.output["gap"])

    def row(self) -> list[str]:
        checked, known, gap = self.check.output, self.known, self.gap()
        return [self.name, *(str(checked.get(key, "")) for key in ("vertices", "edges")),
                *(amount_text(checked.get(key)) for key in ("cost", "lower_bound")),
                amount_text(known.cost if known else None),
                f"{self.solve.seconds:.2f}", f"{self.check.seconds:.2f}",
                f"{self.certificate_bytes / 1e6:.2f}",
                f"{self.solve.peak_mib:.0f}", f"{self.check.peak_mib:.0f}",
                "" if gap is None else f"{100 * float(gap):.4f}",
                amount_text(known.nifty_cost if known else None),
                f"{known.highs_seconds:.2f}" if known and known.highs_seconds else "",
                self.fault() or ("optimal" if self.is_optimal() else "bounded")]


def amount_text(amount: str | Fraction | None) -> str:
    if amount is None:
        return ""
    value = Fraction(amount)
    return str(value) if value.denominator == 1 else f"{float(value):.{TABLE_PLACES}f}"


def run(command: list[str]) -> Run:
    start = time.monotonic()
    with subprocess.Popen([*command, "--json", "--quiet"], stdout=subprocess.PIPE) as process:
        assert process.stdout is not None
        text = process.stdout.read()
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
    return Run(json.loads(text or b"{}"), process.returncode, time.monotonic() - start,
               usage.ru_maxrss / 1024)


def read_rows(path: Path) -> list[dict[str, str]]:
    with path.open(newline="", encoding="utf-8-sig") as file:
        return list(csv.DictReader(file))


def known_in(row: dict[str, str]) -> Known | None:
    cost = row.get("best_known") or row.get("best_cost")
    highs, nifty = row.get("highs_seconds"), row.get("nifty_cost")
    if not cost:
        return None
    return Known(Fraction(cost), row.get("proven_optimal") == "yes",
                 "nifty_cost" in row or "threshold" in row,
                 float(highs) if highs else None, Fraction(nifty) if nifty else None)


def tasks_for(graph: Path, rows: list[dict[str, str]]) -> list[Task]:
    name = graph.name.split(".")[0]
    flags = ["--missing", "neutral"] if rows and "nifty_cost" in rows[0] else []
    tasks = []
    for row in (row for row in rows if row["instance"] == name):
        own = {key: row[key] for key in ("threshold", "missing") if row.get(key)}
        own_flags = [word for key, value in own.items() for word in (f"--{key}", value)]
        tasks.append(Task("/".join([name, *own.values()]), graph, own_flags or flags,
                          known_in(row)))
    # Scores mean nothing without their threshold.
    return tasks if tasks or (rows and "threshold" in rows[0]) else [Task(name, graph, flags)]


def seed_options(graph: Path, step: int, folder: Path) -> list[str]:
    """Makes every step-th vertex of a PACE file a seed, and at least two."""
    with graph.open() as file:
        vertices = int(next(line for line in file if line.startswith("p")).split()[2])
    step = max(1, min(step, vertices // 2))
    seeds = folder / "seeds"
    seeds.write_text("".join(f"{vertex}\n" for vertex in range(step, vertices + 1, step)))
    return ["--seeds", str(seeds)]


def tolerance_of(known: Known | None, checked: dict[str, Any], places: int | None) -> Fraction:
    """Each rounding, the table's or this run's, moves a weight by at most half its last place.

    Two roundings to the same place can still differ: the tables round halves to even.
    """
    roundings = [places, TABLE_PLACES if known and known.is_rounded else None]
    per_edge = sum(Fraction(1, 2 * 10**each) for each in roundings if each is not None)
    return int(checked.get("edges", 0)) * per_edge + Fraction(checked.get("rounding_error", 0))


def measure(task: Task, options: argparse.Namespace) -> Result:
    graph, step, places = task.graph, options.seed_every, options.round_weights
    with tempfile.TemporaryDirectory() as folder:
        certificate = Path(folder, "result.cert")
        seeds = seed_options(graph, step, Path(folder)) if step else []
        shared = ["--threads", options.threads, *task.flags, *seeds,
                  *([] if places is None else ["--round-weights", str(places)])]
        solve = run([str(options.bin / "clustercert"), "solve", str(graph), "-o", str(certificate),
                     "--time-limit", options.time_limit, "--method", options.method, *shared,
                     *(["--gap", options.gap] if options.gap else [])])
        check = run([str(options.bin / "clustercert-verify"), str(graph), str(certificate),
                     *shared])
        size = certificate.stat().st_size if certificate.exists() else 0
    known = None if seeds else task.known
    return Result(task.name, solve, check, size, known, tolerance_of(known, check.output, places))


def print_row(cells: list[str] | tuple[str, ...], name_width: int = 16) -> None:
    print(cells[0].ljust(name_width) + "".join(f" {cell:>10}" for cell in cells[1:-1])
          + f"  {cells[-1]}", flush=True)


def print_speed_up(results: list[Result]) -> None:
    timed = [(result, result.known.highs_seconds) for result in results
             if result.known and result.known.highs_seconds is not None]
    slow = [(result, seconds) for result, seconds in timed if seconds >= LEAST_HIGHS_SECONDS]
    # A run that is not optimal has not done what HiGHS did, so it has no speed-up.
    ratios = [seconds / result.solve.seconds for result, seconds in slow if result.is_optimal()]
    if timed:
        print(f"optimal on {sum(result.is_optimal() for result, _ in timed)} of the {len(timed)} "
              f"that HiGHS closes, and on {len(ratios)} of the {len(slow)} that take it "
              f"{LEAST_HIGHS_SECONDS} s or more")
    if ratios:
        print(f"on those {len(ratios)}, {statistics.geometric_mean(ratios):.2f} times as fast as "
              "HiGHS in the geometric mean")


def print_summary(results: list[Result]) -> None:
    solving = sum(result.solve.seconds for result in results)
    checking = sum(result.check.seconds for result in results)
    peak = max(max(result.solve.peak_mib, result.check.peak_mib) for result in results)
    print(f"\n{sum(result.is_optimal() for result in results)} of {len(results)} verified optimal; "
          f"solving {solving:.1f} s, checking {checking:.1f} s ({checking / solving:.1%}); "
          f"certificates {sum(result.certificate_bytes for result in results) / 1e6:.0f} MB; "
          f"peak {peak:.0f} MiB")
    gaps = [gap for result in results if (gap := result.gap()) is not None]
    if gaps:
        print(f"gap at most 0.2% on {sum(gap <= Fraction(2, 1000) for gap in gaps)}, at most 1% on "
              f"{sum(gap <= Fraction(1, 100) for gap in gaps)}; "
              f"the worst is {float(max(gaps)):.3%}")
    print_speed_up(results)


def parse_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="a folder of graphs")
    parser.add_argument("--known", type=Path, help="a CSV file with the columns instance and "
                        "best_known or best_cost (default: the folder's name with .csv)")
    parser.add_argument("--only", default="*", help="a pattern for the graphs' file names")
    parser.add_argument("--time-limit", default="60")
    parser.add_argument("--threads", default="1")
    parser.add_argument("--method", default="columns")
    parser.add_argument("--gap", help="stop each run at this gap")
    parser.add_argument("--round-weights", type=int, metavar="PLACES",
                        help=f"for both binaries; {TABLE_PLACES} gives the tables' instances")
    parser.add_argument("--seed-every", type=int, metavar="K", help="make every K-th vertex a seed")
    parser.add_argument("--jobs", type=int, default=1, help="graphs to run at once")
    parser.add_argument("--bin", type=Path, default=Path("build/bin"))
    parser.add_argument("--table", type=Path, default=Path("build/bench.csv"))
    return parser.parse_args()


def is_graph(path: Path) -> bool:
    """NAME.truth.csv holds the true clusters of the graph NAME."""
    return (path.is_file() and not path.name.startswith(".")
            and not path.name.endswith((".md", ".truth.csv")))


def main() -> int:
    options = parse_options()
    graphs = sorted(path for path in options.data.glob(options.only) if is_graph(path))
    beside = Path(f"{options.data.resolve()}.csv")
    rows = read_rows(options.known or beside) if options.known or beside.exists() else []
    tasks = [task for graph in graphs for task in tasks_for(graph, rows)]
    if not tasks:
        print(f"no graphs in {options.data}", file=sys.stderr)
        return 2

    results = []
    name_width = max(len(name) for name in (COLUMNS[0], *(task.name for task in tasks)))
    print_row(COLUMNS, name_width)
    with options.table.open("w", newline="") as file, ThreadPoolExecutor(options.jobs) as pool:
        table = csv.writer(file)
        table.writerow(COLUMNS)
        for result in pool.map(lambda task: measure(task, options), tasks):
            results.append(result)
            print_row(result.row(), name_width)
            table.writerow(result.row())
    print_summary(results)
    return 1 if any(result.fault() for result in results) else 0


if __name__ == "__main__":
    sys.exit(main())
