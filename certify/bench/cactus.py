#!/usr/bin/env python3
"""Compares a table of bench.py with KaPoCE's times: draws a cactus plot and prints the speed-up."""

import argparse
import csv
import math
import statistics
from pathlib import Path

WIDTH, HEIGHT = 680, 400
LEFT, RIGHT, TOP, BOTTOM = 60, 660, 20, 350
DECADES = range(-2, 5)


def read_rows(path: Path) -> list[dict[str, str]]:
    with path.open(newline="", encoding="utf-8-sig") as file:
        return list(csv.DictReader(file))


def times_in(rows: list[dict[str, str]], column: str) -> dict[str, float]:
    return {row["instance"]: float(row[column]) for row in rows if row[column]}


def x_of(seconds: float) -> float:
    decade = math.log10(max(seconds, 10.0 ** DECADES[0]))
    return LEFT + (RIGHT - LEFT) * (decade - DECADES[0]) / (DECADES[-1] - DECADES[0])


def label(x: float, y: float, text: str, style: str = 'text-anchor="middle"') -> str:
    return f'<text x="{x:.0f}" y="{y:.0f}" {style}>{text}</text>'


def plot(series: list[tuple[str, str, list[float]]], total: int) -> str:
    """Each series has a name, a colour and the times of the instances that it closed."""
    def y_of(count: float) -> float:
        return BOTTOM - (BOTTOM - TOP) * count / total

    parts = [f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {WIDTH} {HEIGHT}" '
             'font-family="sans-serif" font-size="13">',
             f'<rect width="{WIDTH}" height="{HEIGHT}" fill="white"/>']
    for decade in DECADES:
        x = x_of(10.0 ** decade)
        parts += [f'<path d="M{x:.0f} {TOP}V{BOTTOM}" stroke="#ddd"/>',
                  label(x, BOTTOM + 18, f"{10.0 ** decade:g}")]
    for count in range(0, total + 1, max(1, total // 5)):
        parts += [f'<path d="M{LEFT} {y_of(count):.0f}H{RIGHT}" stroke="#ddd"/>',
                  label(LEFT - 18, y_of(count) + 4, str(count))]
    parts += [label((LEFT + RIGHT) / 2, HEIGHT - 10, "seconds"),
              label(-(TOP + BOTTOM) / 2, 16, "instances closed",
                    'text-anchor="middle" transform="rotate(-90)"')]
    for index, (name, colour, times) in enumerate(series):
        steps = "".join(f"H{x_of(seconds):.1f}V{y_of(count):.1f}"
                        for count, seconds in enumerate(sorted(times), start=1))
        parts += [f'<path d="M{LEFT} {BOTTOM}{steps}" fill="none" stroke="{colour}" '
                  'stroke-width="2"/>',
                  label(RIGHT - 10, BOTTOM - 50 + 18 * index, name,
                        f'text-anchor="end" fill="{colour}"')]
    return "\n".join([*parts, "</svg>\n"])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("table", type=Path, help="written by bench.py")
    parser.add_argument("known", type=Path, help="a CSV file with the columns instance, "
                        "kapoce_seconds and kapoce_published_seconds")
    parser.add_argument("plot", type=Path, help="the SVG file to write")
    options = parser.parse_args()

    rows = read_rows(options.table)
    ours = times_in([row for row in rows if row["status"] == "optimal"], "solve_s")
    known = read_rows(options.known)
    rerun = times_in(known, "kapoce_seconds")
    published = times_in(known, "kapoce_published_seconds")
    options.plot.write_text(plot([
        ("clustercert, with certificates", "#0b5fa5", list(ours.values())),
        ("KaPoCE, rerun with a limit of 10 s", "#c2410c", list(rerun.values())),
        ("KaPoCE, as published, limit 1 h", "#666", list(published.values()))], len(rows)))

    speedups = [seconds / max(ours[name], 0.01) for name, seconds in rerun.items()
                if 1 <= seconds <= 10 and name in ours]
    print(f"geometric mean speed-up on the {len(speedups)} closed instances where KaPoCE takes "
          f"1 to 10 s: {statistics.geometric_mean(speedups):.1f}")


if __name__ == "__main__":
    main()
