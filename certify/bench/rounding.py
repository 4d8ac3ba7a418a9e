#!/usr/bin/env python3
"""Proves and checks each rounding rule in a folder on one thread, and prints the median times."""

import argparse
import statistics
import sys
import tempfile
from pathlib import Path

from bench import print_row, run

RUNS = 3


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("rules", type=Path, help="a folder of rule files")
    parser.add_argument("--bin", type=Path, default=Path("build/bin"))
    options = parser.parse_args()

    print_row(["rule", "boxes", "prove_s", "check_s", "proof_kb", "verdict"])
    all_verified = True
    for rule in sorted(options.rules.glob("*.json")):
        with tempfile.TemporaryDirectory() as folder:
            proof = Path(folder, "rule.proof")
            proofs = [run([str(options.bin / "clustercert"), "prove-rounding", str(rule),
                           "-o", str(proof), "--threads", "1"]) for _ in range(RUNS)]
            checks = [run([str(options.bin / "clustercert-verify"), str(proof),
                           "--rule", str(rule), "--threads", "1"]) for _ in range(RUNS)]
            size = proof.stat().st_size if proof.exists() else 0
        medians = [statistics.median(each.seconds for each in runs) for runs in (proofs, checks)]
        print_row([rule.stem, str(proofs[0].output.get("boxes")),
                   *(f"{seconds:.2f}" for seconds in medians), f"{size / 1e3:.0f}",
                   checks[0].output["verdict"]])
        all_verified = all_verified and checks[0].exit_code == 0
    return 0 if all_verified else 1


if __name__ == "__main__":
    sys.exit(main())
