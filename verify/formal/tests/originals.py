"""Random small instances of every kind, each with a certificate to mutate."""

import subprocess
from itertools import combinations

from graphs import Graph
from random_parts import lower_bound_lines

KINDS = ("unweighted", "unweighted", "weighted", "neutral", "missing", "seeds", "constraints",
         "capped", "modularity", "fine")
SOLVER_OPTIONS = ([], [], ["--exact-lp"], ["--no-branching"], ["--method", "network"])
UPPER_KEYWORDS = ("claim", "instance", "cluster", "set")
# Random proofs go through all sets.
MOST_DRAWN_VERTICES = 7
MOST_SOLVED_VERTICES = 14


def weight_of(random, kind):
    if kind == "fine":
        return random.randint(-10**11, 2 * 10**11) / 10**11
    if kind == "modularity":
        return random.randint(1, 3)
    return random.choice((-4, -2, -1, 0, 1, 1, 2, 3, 5, 0.5))


def write_graph(random, kind, n, folder):
    """Returns the file, and the options to read it with."""
    density = random.choice((0.35, 0.5, 0.7, 0.9))
    pairs = [pair for pair in combinations(range(1, n + 1), 2) if random.random() < density]
    pairs = random.sample(pairs, len(pairs)) or [(1, 2)]
    options = []
    if kind == "seeds" or kind == "missing" and random.random() < 0.5:
        named = sorted(set().union(*pairs))
        seeds = random.sample(named, random.randint(2, min(4, len(named))))
        (folder / "seeds").write_text("".join(f"{seed}\n" for seed in seeds))
        options += ["--seeds", folder / "seeds"]
    if kind in ("unweighted", "seeds"):
        graph = folder / "graph.gr"
        graph.write_text(f"p cep {n} {len(pairs)}\n" + "".join(f"{v} {u}\n" for u, v in pairs))
        return graph, options
    weights = [weight_of(random, kind) for _ in pairs]
    # Two special pairs cannot contradict each other.
    special = {"constraints": ("inf", "-inf"), "capped": ("1e30", "-1e30")}.get(kind, ())
    for index in range(min(len(special), len(pairs) - 1)):
        weights[index] = random.choice(special)
    graph = folder / "graph.txt"
    graph.write_text("".join(f"{u} {v} {w}\n" for (u, v), w in zip(pairs, weights)))
    options += {"neutral": ["--missing", "neutral"], "missing": ["--missing", "-3"],
                "modularity": ["--modularity"]}.get(kind, [])
    return graph, ["--format", "edges", "--columns", "1,2,3", "--skip-rows", "0", *options]


def draw_original(random, programs, folder):
    """A file that both checkers read, its number of vertices, and the lines of a certificate."""
    is_drawn = random.random() < 0.6
    n = random.randint(3, MOST_DRAWN_VERTICES) if is_drawn else random.randint(
        MOST_DRAWN_VERTICES, MOST_SOLVED_VERTICES)
    graph, options = write_graph(random, random.choice(KINDS), n, folder)
    canonical, certificate = folder / "graph.instance", folder / "solved.cert"
    programs.dump(graph, options, canonical)
    subprocess.run([programs.solver, "solve", graph, *options, *random.choice(SOLVER_OPTIONS),
                    "-o", certificate, "--threads", "1", "--time-limit", "20", "--no-mpi"],
                   capture_output=True, check=True)
    lines = certificate.read_text().splitlines()
    instance = Graph.from_canonical(canonical.read_text())
    if is_drawn:
        upper = [line for line in lines if line.split()[0] in UPPER_KEYWORDS]
        lines = ["clustercert-certificate 2", *upper, *lower_bound_lines(random, instance), "end"]
    return canonical if options else graph, instance.n, lines
