"""Flows: the document's formula on random ones, and certificates that are wrong in one way."""

import subprocess
from fractions import Fraction
from random import Random

from graphs import Graph
from listings import Listing
from networks import Network, draw_network
from random_flows import draw_flow_regions
from random_listings import draw_clusterings, draw_listing
from test_layers import Checked

INSTANCES = 200
# λ is 1/2, so with μ = 1 the step is 1/2. Each pair has the room 2, and each edge the capacity 2.
PATH = Listing(Graph(3, {(0, 1): 1, (1, 2): 1}, -1, set()))
# They serve all three pairs, and prove the optimum 1.
FROM_FIRST, FROM_SECOND = "flow 1 1\narcs 1 4 1 2\n", "flow 2 1\narcs 2 2\n"
# Heavy edges can carry too much at no price, so only the rooms keep the bound at the optimum 1.
HEAVY_PATH = Listing(Graph(3, {(0, 1): 99, (1, 2): 99}, -1, set()))


class Flows(Checked):
    def lines(self, listing, proof):
        best = min(listing.clusterings(), key=listing.cost)
        return listing.certificate(["region 1 2 3", *proof.splitlines()], best)

    def assert_bound(self, proof, bound, listing=PATH):
        with self.subTest(proof):
            figures = self.agreed_figures(listing.text(), self.lines(listing, proof))
            self.assertEqual(figures[1:3], [bound, bound])

    def assert_wrong(self, proof, reason, listing=PATH):
        with self.subTest(proof):
            self.assert_rejected(listing.text(), self.lines(listing, proof), reason)

    def test_random_flows(self):
        positive = 0
        for seed in range(INSTANCES):
            with self.subTest(seed):
                random = Random(seed)
                listing = (draw_network if seed % 2 else draw_listing)(random, random.randint(3, 6))
                lower, term = draw_flow_regions(random, listing)
                best = draw_clusterings(random, listing)[0]
                figures = self.agreed_figures(listing.text(), listing.certificate(lower, best))
                self.assertEqual(figures[1:3], [term, term])
                self.assertLessEqual(term, listing.cost(best))
                positive += term > 0
        self.assertGreater(positive, INSTANCES // 8)

    def test_the_solvers_flows(self):
        random, n = Random(0), 3000
        arcs = {(u, (u + random.randint(1, 9)) % n) for u in range(n) for _ in range(2)}
        graph = self.file("".join(f"{u} {v}\n" for u, v in sorted(arcs)), "ring")
        text, certificate = self.folder / "text", self.folder / "solved"
        for options in (["--modularity"], ["--modularity", "--directed"]):
            with self.subTest(options):
                self.programs.dump(graph, options, text)
                subprocess.run([self.programs.solver, "solve", graph, *options, "-o", certificate,
                                "--threads", "1", "--time-limit", "2", "--no-mpi"],
                               capture_output=True, check=True)
                lines = certificate.read_text().splitlines()
                self.agreed_figures(text.read_text(), lines)

    def test_spellings_of_one_proof(self):
        for flows in (FROM_FIRST + FROM_SECOND, "flow 1 2\narcs 1 2\narcs 1 1\n" + FROM_SECOND,
                      "flow 3 1\narcs 1 -2 1 -4\nflow 2 1\narcs 1 -2 1 0\nflow 1 1\n"):
            self.assert_bound("flows 1\n" + flows, 1)
        self.assert_bound("flows 1/2\nflow 1 4\narcs 1 4 1 2\nflow 2 4\narcs 2 2", 1)
        self.assert_bound("flows 1", 0)

    def test_a_pair_is_served_once_and_within_its_room(self):
        self.assert_bound("flows 1\nflow 1 9\narcs 1 4 1 2\nflow 2 9\narcs 2 2", 1, HEAVY_PATH)
        self.assert_bound(f"flows 1\n{FROM_FIRST}flow 2 1\narcs 1 -2 1 2\nflow 3 1\narcs 1 -2 1 -4",
                          1, HEAVY_PATH)
        self.assert_wrong(f"flows 1\n{FROM_FIRST}{FROM_FIRST}", "two flows", HEAVY_PATH)

    def test_an_overload_is_paid_for_in_either_direction(self):
        self.assert_bound(f"flows 1\nflow 1 1\narcs 1 5 1 2\n{FROM_SECOND}", Fraction(1, 2))
        self.assert_bound(f"flows 1\n{FROM_FIRST}flow 2 1\narcs 1 -1 1 2", Fraction(1, 2))

    def test_masses_are_rounded_down(self):
        flows = "flow 1 9\narcs 1 4 1 2\nflow 2 9\narcs 2 2"
        self.assert_bound(f"flows 2/3\n{flows}", Fraction(4, 9), HEAVY_PATH)
        self.assert_bound(f"flows 3/2\n{flows}", 0, HEAVY_PATH)

    def test_only_the_root_sends_more_than_it_receives(self):
        for flow in ("flow 1 1\narcs 2 2", "flow 1 1\narcs 1 1 1 2", "flow 1 1\narcs 1 -1",
                     "flow 1 1\narcs 1 2 1 -1", "flow 3 1\narcs 1 1"):
            self.assert_wrong(f"flows 1\n{flow}", "sends more")
        # Neither a surplus of an earlier flow, nor having been a root, excuses a vertex.
        self.assert_wrong("flows 1\nflow 1 1\narcs 1 9\nflow 3 1\narcs 1 -1", "sends more")
        self.assert_wrong("flows 1\nflow 1 1\nflow 2 1\narcs 1 1", "sends more")

    def test_arcs_are_listed_pairs_in_order(self):
        for arcs in ("0 1", "1 1 0 1", "2 1 -1 1", "3 1", "1 1 2 1", "2 0\narcs 1 0",
                     f"{2**64 + 1} 1"):
            self.assert_wrong(f"flows 1\nflow 1 1\narcs {arcs}", "later pair")

    def test_a_pair_of_weight_0_and_a_constraint_are_listed(self):
        edges = {(0, 1): 1, (1, 2): 1}
        for listing in (Listing(Graph(3, edges | {(0, 2): 0}, -1, set())),
                        Network(3, edges | {(0, 2): 0}),
                        Network(3, edges, constraints={(0, 2): "apart"})):
            self.assert_bound("flows 1\nflow 2 1\narcs 3 0", 0, listing)
        both_ways = Network(3, edges | {(1, 0): 1, (1, 1): 1}, is_directed=True)
        for network in (Network(3, edges), both_ways):
            self.assert_wrong("flows 1\nflow 2 1\narcs 3 0", "later pair", network)

    def test_lending(self):
        self.assert_bound("flows 1\nlend 1 2\nlend 3 2", 1, HEAVY_PATH)
        self.assert_bound("flows 1\nlend 1 2\nflow 2 9\narcs 2 2", 1, HEAVY_PATH)
        # A lender has nothing left to be served with.
        self.assert_bound("flows 1\nlend 1 2\nlend 3 2\nflow 1 9\narcs 1 4 1 2\nflow 2 9\n"
                          "arcs 1 -2 1 2", 1, HEAVY_PATH)
        # Each loan loads its pair with 6, which is 1/4 more than these can bear.
        light = Listing(Graph(3, {(0, 1): Fraction(7, 4), (1, 2): Fraction(7, 4)}, -1, set()))
        self.assert_bound("flows 1\nlend 1 2\nlend 3 2", Fraction(1, 2), light)

    def test_wrong_loans(self):
        for loans, reason in (("1 3", "does not list"), ("1 4", "does not list"),
                              ("4 1", "does not list"), ("1 1", "lends and borrows"),
                              ("2 1\nlend 2 3", "twice"), ("1 2\nlend 1 2", "twice"),
                              ("1 2\nlend 2 3", "lends and borrows"),
                              ("2 3\nlend 1 2", "lends and borrows")):
            self.assert_wrong(f"flows 1\nlend {loans}", reason, HEAVY_PATH)

    def test_ranges(self):
        most_mass = 2**30 // 3
        for proof in (f"flows 1/{most_mass}", f"flows 1\nflow 1 {2**62}\narcs 1 1 1 1",
                      f"flows 1\nflow 2 2\narcs 1 -{2**61} 1 {2**61}",
                      "flows 1\n" + "".join(f"flow {v} 1\narcs 1 {sign}{2**62}\n"
                                            for v, sign in ((1, ""), (2, "-")))):
            self.assert_bound(proof, 0)
        for proof, reason in (
                ("0", "positive"), ("-1", "positive"), (f"1/{most_mass + 1}", "too great"),
                ("1\nflow 4 1", "no vertex 4"), ("1\nflow 1 0", "range"), ("1\nflow 1 -1", "range"),
                (f"1\nflow 1 {2**62 + 1}", "range"), (f"1\nflow 1 2\narcs 1 {2**61 + 1}", "range"),
                (f"1\nflow 2 1\narcs 1 -{2**62 + 1}", "range"),
                (f"1\nflow 1 {2**32}\narcs 1 {2**32}", "range")):
            self.assert_wrong(f"flows {proof}", reason)

    def test_grammar(self):
        for proof in ("flows", "flows 1 1", "flows 1\nflows 1", "flows 1\narcs 1 1", "lend 1 2",
                      "flow 1 1", "flows 1\nflow 1", "flows 1\nflow 1 1\nlend 1 2",
                      "flows 1\nlayer 1 0", "layer 1 0\nflows 1", "group 1\nflows 1",
                      *(f"flows 1\nflow 1 1\narcs{words}" for words in (
                          "", " 1", " 1 1 1", " 1\narcs 1", " 1 1/2", " 1 x", " 1 1 end"))):
            self.assert_wrong(proof, "expected")

    def test_every_flow_is_checked(self):
        for place in range(3):
            flows = [f"flow {v} 1\n" for v in (1, 2, 3)]
            flows[place] += "arcs 9 1\n"
            self.assert_wrong("flows 1\n" + "".join(flows), "later pair")
