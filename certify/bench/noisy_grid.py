#!/usr/bin/env python3
"""Writes a multicut problem like that of an image: a square grid of square segments, with noise.

A pair of neighbours weighs +1.5 within a segment and -1.5 between two, plus Gaussian noise. Solve
it with --missing neutral.
"""

import argparse
import random


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("side", type=int, help="vertices along one side")
    parser.add_argument("--segment", type=int, default=12, help="a segment's side")
    parser.add_argument("--noise", type=float, default=1.3, help="the standard deviation")
    parser.add_argument("--random-seed", type=int, default=0)
    options = parser.parse_args()
    generator = random.Random(options.random_seed)
    side = options.side
    for vertex in range(side * side):
        row, column = divmod(vertex, side)
        for step, place in ((1, column + 1), (side, row + 1)):
            if place < side:
                mean = 1.5 if place % options.segment else -1.5
                print(vertex, vertex + step, f"{generator.gauss(mean, options.noise):.3f}")


if __name__ == "__main__":
    main()
