#!/usr/bin/env python3
"""Maximises the modularity of every edge list in a folder, verifies it, and prints a table.

A table beside the folder, with the columns `instance` and `best_modularity`, gives known values.
It fails if a certificate is not verified, or if a bound is below a known value.
"""

import argparse
import sys
import tempfile
import time
from fractions import Fraction
from pathlib import Path

from bench import is_graph, print_row, read_rows, run

HEADING = ("instance", "vertices", "modularity", "upper", "known", "gap_pct", "solve_s", "check_s",
           "cert_mb", "igraph_s", "status")
# Known values are published with six places.
KNOWN_ERROR = Fraction(1, 10**6)
NAME_WIDTH = 20


def igraph_seconds(graph: Path) -> float:
    import igraph  # type: ignore[import]

    network = igraph.Graph.Read_Ncol(str(graph), directed=False)
    start = time.monotonic()
    network.community_optimal_modularity()
    return time.monotonic() - start


def measure(graph: Path, known: Fraction | None, options: argparse.Namespace) -> bool:
    with tempfile.TemporaryDirectory() as folder:
        certificate = Path(folder, "result.cert.zst")
        shared = ["--modularity", "--threads", options.threads]
        solve = run([str(options.bin / "clustercert"), "solve", str(graph), "-o", str(certificate),
                     "--time-limit", options.time_limit, *shared])
        check = run([str(options.bin / "clustercert-verify"), str(graph), str(certificate),
                     *shared])
        if check.exit_code != 0:
            print(f"{graph.name}: {solve.output.get('error') or check.output.get('reason')}")
            return False
        size = certificate.stat().st_size
    found, upper = (Fraction(check.output[key]) for key in ("modularity", "modularity_upper"))
    is_sound = known is None or upper >= known - KNOWN_ERROR
    vertices = check.output["vertices"]
    print_row([graph.name.split(".")[0], str(vertices),
               *("" if value is None else f"{float(value):.6f}" for value in (found, upper, known)),
               f"{float(100 * (upper - found) / found):.4f}" if found > 0 else "",
               f"{solve.seconds:.2f}", f"{check.seconds:.2f}", f"{size / 1e6:.1f}",
               f"{igraph_seconds(graph):.2f}" if vertices <= options.igraph else "",
               "the bound is below a known value" if not is_sound
               else "optimal" if check.output["optimal"] else "bounded"], NAME_WIDTH)
    return is_sound


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="a folder of edge lists")
    parser.add_argument("--only", default="*", help="a pattern for the graphs' file names")
    parser.add_argument("--time-limit", default="60")
    parser.add_argument("--threads", default="1")
    parser.add_argument("--igraph", type=int, default=0, metavar="N",
                        help="also time igraph's exact method, on graphs of up to N vertices")
    parser.add_argument("--bin", type=Path, default=Path("build/bin"))
    options = parser.parse_args()
    table = Path(f"{options.data.resolve()}.csv")
    known = {row["instance"]: Fraction(row["best_modularity"])
             for row in (read_rows(table) if table.exists() else [])}
    graphs = sorted(path for path in options.data.glob(options.only) if is_graph(path))
    if not graphs:
        print(f"no graphs in {options.data}", file=sys.stderr)
        return 2
    print_row(HEADING, NAME_WIDTH)
    sound = [measure(graph, known.get(graph.name.split(".")[0]), options) for graph in graphs]
    return 0 if all(sound) else 1


if __name__ == "__main__":
    sys.exit(main())
