// Flows, written by hand and at random. Each clustering here is the worst one, so the last guard
// of the verifier cannot hide a bound that is too high.

#include <boost/test/unit_test.hpp>
#include <map>
#include <numeric>

#include "core/tests/exact_oracles.hpp"
#include "core/tests/readings.hpp"
#include "verify/kernel/modularity.hpp"
#include "verify/tests/certificates.hpp"

namespace clustercert::testing {
namespace {

/// Its best clustering is one cluster, which costs 1. With `flows 1`, the step is 1/2, each room is
/// 2, and each edge has a capacity of 22 steps.
ExactInstance heavy_wedge(const mpq_class& scale = 1) {
  return exact_instance(3, {{0, 1, 10 * scale}, {1, 2, 10 * scale}}, -scale);
}

/// It serves all three pairs.
constexpr const char* kFlowsOfWedge = "flow 1 2\narcs 1 2 1 1\nflow 2 1\narcs 2 2\n";

std::string region_of_all(const ExactInstance& instance) {
  std::string region = "region";
  for (Vertex v = 1; v <= instance.vertex_count(); ++v) region += " " + std::to_string(v);
  return region + "\n";
}

std::string flows_text(const ExactInstance& instance, const std::string& lines,
                       bool is_covering = false) {
  return layered_text(instance, region_of_all(instance) + lines, is_covering);
}

void require_flows_prove(const ExactInstance& instance, const std::string& lines,
                         const mpq_class& bound) {
  BOOST_TEST_INFO_SCOPE(lines);
  const std::string text = flows_text(instance, lines);
  const Outcome outcome = run_verifier_on_text(instance, text);
  BOOST_TEST_REQUIRE(outcome.exit_code == 0, outcome.output);
  BOOST_TEST(json_member(outcome.output, "lp_lower") == bound.get_str());
  BOOST_TEST(json_member(outcome.output, "lower_bound") == bound.get_str());
  BOOST_TEST(bound <= exhaustive_lp(instance));
  BOOST_TEST(verified_bounds(instance, text).has_value());
}

void require_flows_rejected(const std::string& lines, const std::string& cause,
                            bool is_covering = false) {
  const std::string reason = rejection_of(
      run_verifier_on_text(heavy_wedge(), flows_text(heavy_wedge(), lines, is_covering)));
  BOOST_TEST(contains(reason, cause), reason << "; expected: " << cause << "; in:\n" << lines);
}

/// A sparse graph whose unlisted pairs repel weakly: all alike, or by masses.
LabelledInstance weakly_repelling(Vertex count, bool has_masses, std::mt19937_64& random) {
  std::vector<ExactPair> pairs;
  std::string arcs;
  for (Vertex v = 1; v < count; ++v) {
    for (Vertex u = 0; u < v; ++u) {
      if (u + 1 < v && random() % 4 != 0) continue;
      pairs.push_back({u, v, mpq_class(static_cast<Weight>(random() % 40) - 4) / 3});
      const auto [from, to] = random() % 2 == 0 ? std::pair(u, v) : std::pair(v, u);
      arcs += std::to_string(from + 1) + " " + std::to_string(to + 1) +
              (random() % 4 == 0 ? " 2\n" : " 1\n");
    }
  }
  if (!has_masses) return {exact_instance(count, pairs, mpq_class(-3, 7)), Labels(count)};
  const char* direction = random() % 2 == 0 ? "--directed" : "--undirected";
  InstanceFile graph = read_text(arcs, flags("--format edges --modularity " + std::string(direction)));
  verifier::derive_modularity_weights(graph);
  return graph;
}

/// Sums of walks from the root, which may serve too much, and may pass earlier roots and lenders.
std::string random_flow(const Instance& graph, Vertex root, std::mt19937_64& random) {
  const std::vector<Pair> pairs = graph.pairs();
  std::map<std::ptrdiff_t, Weight> amounts;
  for (int walk = 0; walk < 5; ++walk) {
    const auto amount = static_cast<Weight>(random() % 5);
    Vertex at = root;
    for (auto steps = random() % 4; steps-- > 0;) {
      const Vertex next = graph.neighbors(at)[random() % graph.neighbors(at).size()].vertex;
      const std::pair ends(std::min(at, next), std::max(at, next));
      amounts[std::ranges::find(pairs, ends, kEndsOf) - pairs.begin()] +=
          at < next ? amount : -amount;
      at = next;
    }
  }
  std::string text = "flow " + std::to_string(root + 1) + " " + std::to_string(1 + random() % 3);
  std::ptrdiff_t last = -1;
  for (const auto [place, amount] : amounts) {
    text += "\narcs " + std::to_string(place - std::exchange(last, place)) + " " +
            std::to_string(random() % 60 == 0 ? -amount : amount);
  }
  return text + "\n";
}

}  // namespace

BOOST_AUTO_TEST_SUITE(flows)

BOOST_AUTO_TEST_CASE(what_is_served_is_paid_in_full) {
  for (const mpq_class& scale : {mpq_class(1), rational("0.3"), rational("1e-30")})
    require_flows_prove(heavy_wedge(scale), "flows 1\n" + std::string(kFlowsOfWedge), scale);
  require_flows_prove(heavy_wedge(), "flows 1\nflow 3 2\narcs 1 -1 1 -2\nflow 2 1\narcs 1 -2\n", 1);
  require_flows_prove(heavy_wedge(), "flows 1\n", 0);
}

BOOST_AUTO_TEST_CASE(no_pair_is_served_beyond_its_room_or_twice) {
  require_flows_prove(heavy_wedge(), "flows 1\nflow 1 1\narcs 1 12 1 6\nflow 2 1\narcs 2 9\n", 1);
  require_flows_prove(heavy_wedge(),
                      "flows 1\n" + std::string(kFlowsOfWedge) + "flow 3 2\narcs 1 -1 1 -2\n", 1);
  require_flows_rejected("flows 1\n" + std::string(kFlowsOfWedge) + kFlowsOfWedge, "two flows");
}

BOOST_AUTO_TEST_CASE(a_load_beyond_the_capacity_is_paid_for) {
  // Each edge has a capacity of 2.5 steps. Cutting one costs 1/4.
  const ExactInstance light =
      exact_instance(3, {{0, 1, mpq_class(1, 4)}, {1, 2, mpq_class(1, 4)}}, -1);
  require_flows_prove(light, "flows 1/2\nflow 1 2\narcs 1 5 1 1\nflow 2 8\narcs 2 1\n",
                      mpq_class(1, 4));
  require_flows_prove(light, "flows 1\n" + std::string(kFlowsOfWedge), 0);
  // A flow against another does not unload the pair.
  require_flows_prove(light, "flows 1\nflow 1 2\narcs 1 2 1 1\nflow 3 2\narcs 1 -1 1 -2\n", 0);
}

BOOST_AUTO_TEST_CASE(masses_are_rounded_down) {
  require_flows_prove(heavy_wedge(), "flows 2/3\nflow 1 9\narcs 1 2 1 1\nflow 2 9\narcs 2 1\n",
                      mpq_class(4, 9));
  require_flows_prove(heavy_wedge(), "flows 3/2\n" + std::string(kFlowsOfWedge), 0);
  require_flows_rejected("flows 0\n", "must be positive");
  require_flows_rejected("flows -1\n", "must be positive");
  require_flows_prove(heavy_wedge(), "flows 1/357913941\n", 0);
  require_flows_rejected("flows 1/357913942\n", "more than 2^30");
}

BOOST_AUTO_TEST_CASE(a_loan_serves_its_group_and_loads_its_pair) {
  require_flows_prove(heavy_wedge(), "flows 1\nlend 1 2\nlend 3 2\n", 1);
  require_flows_prove(heavy_wedge(), "flows 1\nlend 1 2\nflow 3 9\narcs 2 -1\n", 1);
  // The lender has nothing left to serve.
  require_flows_prove(heavy_wedge(), "flows 1\nlend 1 2\nlend 3 2\n" + std::string(kFlowsOfWedge),
                      1);
  const ExactInstance light = exact_instance(3, {{0, 1, mpq_class(1, 2)}, {1, 2, 10}}, -1);
  require_flows_prove(light, "flows 1\nlend 1 2\nlend 3 2\n", 0);
  require_flows_rejected("flows 1\nlend 1 3\n", "listed pair");
  require_flows_rejected("flows 1\nlend 1 1\n", "listed pair");
  for (const char* second : {"lend 2 1\n", "lend 2 3\n"}) {
    require_flows_rejected("flows 1\nlend 2 1\n" + std::string(second), "lends twice");
    require_flows_rejected("flows 1\nlend 1 2\n" + std::string(second), "lends and borrows");
  }
  require_flows_rejected("flows 1\nlend 2 1\nlend 3 2\n", "lends and borrows");
  require_flows_rejected("flows 1\nflow 1 1\nlend 1 2\n", "expected");
}

BOOST_AUTO_TEST_CASE(only_the_root_is_a_source) {
  require_flows_rejected("flows 1\nflow 1 2\narcs 2 1\n", "vertex 2 sends more");
  require_flows_rejected("flows 1\nflow 3 2\narcs 1 1\n", "vertex 1 sends more");
  require_flows_rejected("flows 1\nflow 1 2\narcs 1 1 1 -1\n", "vertex 3 sends more");
  require_flows_rejected("flows 1\nflow 2 1\nflow 1 2\narcs 2 1\n", "vertex 2 sends more");
}

BOOST_AUTO_TEST_CASE(numbers_stay_within_their_ranges) {
  for (const char* line : {"flow 0 1\n", "flow 4 1\n", "lend 4 1\n", "lend 1 0\n"})
    require_flows_rejected("flows 1\n" + std::string(line), "a vertex");
  for (const char* multiplier : {"0", "-1", "4611686018427387905"})
    require_flows_rejected("flows 1\nflow 1 " + std::string(multiplier) + "\n", "multiplier");
  for (const char* arcs : {"0 1", "-1 1", "3 1", "1 1 0 1", "2 0\narcs 1 0"})
    require_flows_rejected("flows 1\nflow 1 1\narcs " + std::string(arcs) + "\n", "next pair");
  require_flows_rejected("flows 1\nflow 1 1\narcs 1\n", "ends too early");
  require_flows_rejected("flows 1\nflow 1 4294967296\narcs 1 4294967296\n", "amount");
  // Loads of 2^63 and more would wrap around in 64 bits, and leave the capacity unused.
  const std::string most = " 4611686018427387904\n";
  require_flows_prove(heavy_wedge(),
                      "flows 1\nflow 1" + most + "arcs 1 1 1 1\nflow 2" + most +
                          "arcs 1 -1 1 1\nflow 3" + most + "arcs 1 -1 1 -1\n",
                      0);
}

BOOST_AUTO_TEST_CASE(flows_stand_alone_in_their_region) {
  require_flows_rejected("flows 1\n", "covering", true);
  require_flows_rejected("flows 1\nflows 1\n", "expected");
  require_flows_rejected("flows 1\nlayer 1 -1 scaled\n", "expected");
  require_flows_rejected("layer 1 -1 scaled\nflows 1\n", "expected");
}

BOOST_AUTO_TEST_CASE(whatever_is_accepted_has_a_feasible_dual_vector) {
  std::mt19937_64 random(31);
  int with_bound = 0;
  int rejected = 0;
  for (int round = 0; round < 6000; ++round) {
    const Vertex count = 3 + round % 4;
    const LabelledInstance graph = weakly_repelling(count, round % 8 < 4, random);
    std::string lines = std::array{"flows 1\n", "flows 1\n", "flows 2/3\n"}[round % 3];
    for (auto loans = random() % 3; loans-- > 0;) {
      const auto first = 1 + random() % (count - 1);
      const auto side = random() % 2;
      lines +=
          "lend " + std::to_string(first + side) + " " + std::to_string(first + 1 - side) + "\n";
    }
    VertexSet roots(count);
    std::iota(roots.begin(), roots.end(), 0);
    std::ranges::shuffle(roots, random);
    for (const Vertex root : roots) lines += random_flow(graph.instance.coded(), root, random);
    // It holds the dual vector against every set.
    const std::optional<Bounds> bounds =
        verified_bounds(graph, layered_text(graph, region_of_all(graph.instance) + lines));
    with_bound += bounds && bounds->lp_lower > 0 ? 1 : 0;
    rejected += bounds ? 0 : 1;
  }
  BOOST_TEST(with_bound > 50);
  BOOST_TEST(rejected > 100);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace clustercert::testing
