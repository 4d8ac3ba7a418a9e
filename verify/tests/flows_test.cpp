// Flows, written by hand and at random. Each clustering here is the worst one, so the last guard
// of the verifier cannot hide a bound that is too high.

#include <boost/test/unit_test.hpp>

#include "core/tests/exact_oracles.hpp"
#include "verify/tests/certificates.hpp"
#include "verify/tests/random_flows.hpp"
#include "verify/tests/true_bounds.hpp"

namespace clustercert::testing {
namespace {

/// Its best clustering is one cluster, which costs 1. With `flows 1`, the step is 1/2, each room is
/// 2, and each edge has a capacity of 22 steps.
ExactInstance heavy_wedge(const mpq_class& scale = 1) {
  return exact_instance(3, {{0, 1, 10 * scale}, {1, 2, 10 * scale}}, -scale);
}

/// It serves all three pairs.
constexpr const char* kFlowsOfWedge = "flow 1 2\narcs 1 2 1 1\nflow 2 1\narcs 2 2\n";

std::string flows_text(const ExactInstance& instance, const std::string& lines,
                       bool is_covering = false) {
  return layered_text(instance, region_of_all(instance) + lines, is_covering);
}

void require_flows_prove(const ExactInstance& instance, const std::string& lines,
                         const mpq_class& bound) {
  require_true_bound(instance, region_of_all(instance) + lines, bound);
}

void require_flows_rejected(const std::string& lines, const std::string& cause,
                            bool is_covering = false) {
  const std::string reason = rejection_of(
      run_verifier_on_text(heavy_wedge(), flows_text(heavy_wedge(), lines, is_covering)));
  BOOST_TEST(contains(reason, cause), reason << "; expected: " << cause << "; in:\n" << lines);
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
  require_flows_rejected("flows 1\nflow 1 1\narcs 2 0 1 0\n", "there is no next pair");
  require_flows_rejected("flows 1\nflow 1 1\narcs 1 -9223372036854775808\n", "amount");
  require_flows_prove(heavy_wedge(), "flows 1/357913941\nlend 1 2\nlend 3 2\n", 1);
  require_flows_rejected("flows 1\nflow 1 1\narcs 1\n", "ends too early");
  require_flows_rejected("flows 1\nflow 1 4294967296\narcs 1 4294967296\n", "amount");
  // Loads of 2^63 and more would wrap around in 64 bits, and leave the capacity unused.
  const std::string most = " 4611686018427387904\n";
  require_flows_prove(heavy_wedge(),
                      "flows 1\nflow 1" + most + "arcs 1 1 1 1\nflow 2" + most +
                          "arcs 1 -1 1 1\nflow 3" + most + "arcs 1 -1 1 -1\n",
                      0);
}

BOOST_AUTO_TEST_CASE(numbers_are_read_as_the_grammar_spells_them) {
  const std::string huge(1'000'000, '1');
  for (const std::string unit : {"1/0", "1/-2", "0.5", "1e0"})
    require_flows_rejected("flows " + unit + "\n", "not a fraction");
  // That is past the limit on digits, which gives no verdict.
  require_flows_rejected("flows " + huge + "\n", "exit code 2");
  for (const std::string number : {"1/0", "1/-2", "1/2", "2/1", "1.0", huge.c_str()}) {
    require_flows_rejected("flows 1\nflow 1 " + number + "\n", "multiplier");
    require_flows_rejected("flows 1\nflow 1 1\narcs 1 " + number + "\n", "amount");
  }
  // In base 8, each of these would prove less.
  require_flows_prove(heavy_wedge(), "flows 010/10\n" + std::string(kFlowsOfWedge), 1);
  for (const std::string last : {"010\narcs 2 1\n", "1\narcs 2 010\n"})
    require_flows_prove(heavy_wedge(), "flows 1/3\nflow 1 18\narcs 1 2 1 1\nflow 2 " + last,
                        mpq_class(5, 9));
}

BOOST_AUTO_TEST_CASE(each_region_numbers_its_own_vertices_and_pairs) {
  // Two wedges, on the odd and on the even vertices. The first pair is in neither.
  const ExactInstance wedges =
      exact_instance(6, {{0, 1, 1}, {0, 2, 10}, {1, 3, 10}, {2, 4, 10}, {3, 5, 10}}, -1);
  const std::string flows = "flows 1\n" + std::string(kFlowsOfWedge);
  const std::string layer = "layer 1 -1 scaled\nparts 1\ncycle 1 1 2 3\nrest\n";
  const auto regions = [](const std::string& odd, const std::string& even) {
    return "region 1 3 5\n" + odd + "region 2 4 6\n" + even;
  };
  for (const std::string& proof :
       {regions(flows, flows), regions(flows, layer), regions(layer, flows),
        regions(flows, "flows 1\nlend 1 2\nlend 3 2\n")})
    require_true_bound(wedges, proof, 2);
  require_true_bound(wedges, regions("flows 1\n", flows), 1);
  for (const auto& [proof, cause] : std::initializer_list<std::array<std::string, 2>>{
           {regions(flows, "flows 1\nflow 1 1\narcs 3 1\n"), "next pair"},
           {regions(flows, "flows 1\nflow 4 1\n"), "a vertex"},
           {"region 1 4\nflows 1\nflow 1 1\narcs 1 1\n", "there is no next pair"},
           {replaced(regions(flows, flows), "2 4 6", "1 3 5"), "two regions"}}) {
    const std::string reason =
        rejection_of(run_verifier_on_text(wedges, layered_text(wedges, proof)));
    BOOST_TEST(contains(reason, cause), reason);
  }
}

BOOST_AUTO_TEST_CASE(earlier_versions_have_no_flows) {
  for (const std::string version : {"certificate 1", "certificate 2"}) {
    for (const std::string region : {"region 1 2 3\n", ""}) {
      const std::string text = layered_text(heavy_wedge(), region + "flows 1\n" + kFlowsOfWedge);
      const std::string reason = rejection_of(
          run_verifier_on_text(heavy_wedge(), replaced(text, "certificate 3", version)));
      BOOST_TEST(contains(reason, region.empty() ? "found 'flows'" : "found 'region'"), reason);
    }
  }
}

BOOST_AUTO_TEST_CASE(a_certificate_with_flows_must_be_whole_and_end_there) {
  const std::string text = flows_text(heavy_wedge(), "flows 2/2\nlend 1 2\nflow 3 10\narcs 2 -1\n");
  BOOST_TEST(verified_bounds(heavy_wedge(), text).value_or(Bounds()).lower_bound == 1);
  for (std::size_t size = 0; size < text.find("region"); ++size)
    BOOST_TEST(!verified_bounds(heavy_wedge(), text.substr(0, size)), size);
  for (std::size_t size = text.find("region"); size < text.size(); ++size)
    BOOST_TEST(run_verifier_on_text(heavy_wedge(), text.substr(0, size)).exit_code == 1, size);
  for (const char* more : {"x", "end\n", "arcs 1 1\n", "flow 1 1\n"})
    BOOST_TEST(run_verifier_on_text(heavy_wedge(), text + more).exit_code == 1, more);
  for (const std::string line : {"flows 2/2", "lend 1 2", "flow 3 10", "arcs 2 -1"})
    BOOST_TEST(!verified_bounds(heavy_wedge(), replaced(text, line, line + " 1")), line);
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
    const auto [graph, certificate] = random_flows(round, random);
    // It holds the dual vector against every set.
    const std::optional<Bounds> bounds = verified_bounds(graph, certificate);
    with_bound += bounds && bounds->lp_lower > 0 ? 1 : 0;
    rejected += bounds ? 0 : 1;
  }
  BOOST_TEST(with_bound > 50);
  BOOST_TEST(rejected > 100);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace clustercert::testing
