"""Random flows for a region, and their term by the document's formula."""

from collections import Counter
from fractions import Fraction

from graphs import ends, spelled

# What the greatest mass becomes.
PRECISIONS = (1, 3, 10, 1000, 10**7)
# Most flows prove nothing, so the best of so many is taken.
ATTEMPTS = 8


def room(first, second):
    return first[0] * second[1] + first[1] * second[0]


class RandomFlows:
    """`lines` follow the region's vertices, and prove `term` in the user's units."""

    def __init__(self, random, listing, vertices):
        listed, masses, repulsion = listing.sparse_form()
        self.random, self.graph = random, listing.graph.among(vertices)
        self.pairs = [(u, v) for u, v in self.graph.pairs() if (vertices[u], vertices[v]) in listed]
        unit = Fraction(max(map(max, masses))) / random.choice(PRECISIONS) * random.choice(
            (1, 1, Fraction(6, 7)))
        self.start = [tuple(mass // unit for mass in masses[v]) for v in vertices]
        self.masses, self.loads, self.lines = list(self.start), Counter(), [f"flows {unit}"]
        self.lend()
        self.served = sum(o * i for o, i in self.masses) - sum(o * i for o, i in self.start)
        roots = random.sample(range(self.graph.n), random.randint(self.graph.n // 2, self.graph.n))
        for index, root in enumerate(roots):
            self.send(root, roots[:index])
        step = repulsion * unit**2
        self.gain = step * self.served + sum(
            max(0, self.graph.weight(u, v)) - max(
                self.graph.weight(u, v) + step * room(self.start[u], self.start[v]),
                step * self.loads[u, v]) for u, v in self.pairs)
        self.term = listing.unit * max(0, self.gain)

    def lend(self):
        total, lenders, borrowers = [*map(sum, zip(*self.start))], set(), set()
        for pair in self.random.sample(self.pairs, min(len(self.pairs), self.random.randrange(4))):
            u, v = self.random.sample(pair, 2)
            if u not in lenders | borrowers and v not in lenders:
                lenders.add(u)
                borrowers.add(v)
                self.masses[v] = [*map(sum, zip(self.masses[u], self.masses[v]))]
                self.masses[u] = 0, 0
                self.loads[pair] += room(self.start[u], total)
                self.lines.append(f"lend {spelled((u, v))}")

    def paths_from(self, root):
        paths, usable = {root: []}, [pair for pair in self.pairs
                                     if self.graph.weight(*pair) > 0 or self.random.random() < 0.1]
        for _ in range(self.random.choice((1, 2, 2, 3))):
            for u in list(paths):
                for v in range(self.graph.n):
                    if v not in paths and ends(u, v) in usable:
                        paths[v] = [*paths[u], (u, v)]
        del paths[root]
        return paths

    def send(self, root, earlier):
        random, amounts = self.random, Counter()
        multiplier = random.choice((1, 1, 2, 1 + room(self.masses[root], self.masses[root]) // 50))
        for v, path in self.paths_from(root).items():
            wanted = room(self.masses[root], self.masses[v])
            share = random.choice((0, 0, 0, 0, 0, 1) if v in earlier else (2, 4, 4, 4, 4, 5))
            amount = wanted * share // (4 * multiplier)
            self.served += 0 if v in earlier else min(wanted, multiplier * amount)
            for tail, head in path:
                amounts[ends(tail, head)] += amount if tail < head else -amount
        words, passed = [], 0
        for number, pair in enumerate(self.pairs, 1):
            if pair in amounts:
                self.loads[pair] += multiplier * abs(amounts[pair])
                words.append(f"{number - passed} {amounts[pair]}")
                passed = number
        width = random.randint(1, 4)
        self.lines += [f"flow {root + 1} {multiplier}", *(
            "arcs " + " ".join(words[at:at + width]) for at in range(0, len(words), width))]


def draw_flow_regions(random, listing):
    """The lines of one region or two, and the sum of their terms."""
    n, lines, total = listing.graph.n, [], 0
    first = sorted(random.sample(range(n), random.choice((n, n, n - 1, n - 2))))
    for vertices in filter(None, (first, [v for v in range(n) if v not in first])):
        best = max((RandomFlows(random, listing, vertices) for _ in range(ATTEMPTS)),
                   key=lambda flows: flows.gain)
        lines += [f"region {spelled(vertices)}", *best.lines]
        total += best.term
    return lines, total
