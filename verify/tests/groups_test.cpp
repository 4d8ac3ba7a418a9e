// Contracted groups, written by hand. A checker that got one part of the rule wrong would report
// other figures than these, and mostly a bound above the optimum.

#include <boost/test/unit_test.hpp>

#include "core/tests/exact_oracles.hpp"
#include "verify/tests/certificates.hpp"
#include "verify/tests/true_bounds.hpp"

namespace clustercert::testing {
namespace {

/// The group 1 2 3, and a path from it over 4 to 5. Contracted, that is a wedge with the weights 1,
/// 1 and −3, and the offset 2, all times the scale.
ExactInstance chain_with_tail(const mpq_class& scale = 1) {
  return exact_instance(5, {{0, 1, 0}, {1, 2, 0}, {0, 3, scale}, {1, 3, scale}, {3, 4, scale}},
                        -scale, {}, {{0, 1, 1}, {1, 2, 1}});
}

/// The groups 1 4 and 2 5, whose pairs weigh 1, and the vertex 3. Other pairs weigh 0 unless given.
ExactInstance two_groups(std::vector<ExactPair> pairs, const VertexSet& seeds = {},
                         std::vector<Pair> constraints = {}) {
  pairs.insert(pairs.end(), {{0, 3, 1}, {1, 4, 1}});
  constraints.insert(constraints.end(), {{0, 3, 1}, {1, 4, 1}});
  sort_once_each(constraints);
  return exact_instance(5, pairs, 0, seeds, constraints);
}

constexpr const char* kAllFive = "region 1 2 3 4 5\n";
constexpr const char* kCycleOfImages = "parts 1\ncycle 1 1 2 3\nrest\n";

void require_text_rejected(const ExactInstance& instance, const std::string& text,
                           const std::string& cause) {
  const std::string reason = rejection_of(run_verifier_on_text(instance, text));
  BOOST_TEST(contains(reason, cause), reason << "; expected: " << cause << "; in:\n" << text);
}

void require_groups_rejected(const ExactInstance& instance, const std::string& lines,
                             const std::string& cause) {
  require_text_rejected(instance, layered_text(instance, kAllFive + lines), cause);
}

}  // namespace

BOOST_AUTO_TEST_SUITE(groups)

BOOST_AUTO_TEST_CASE(the_offset_and_the_layers_of_the_contracted_instance_add_up) {
  const std::string heading = kAllFive + std::string("group 1\n");
  for (const mpq_class& scale : {mpq_class(1), mpq_class(1, 3), rational("1e40")}) {
    const ExactInstance instance = chain_with_tail(scale);
    require_true_bound(instance, kAllFive, 0);
    require_true_bound(instance, heading, 2 * scale);
    require_true_bound(instance,
                       heading + "layer " + scale.get_str() + " -1 scaled\n" + kCycleOfImages,
                       3 * scale);
  }
}

BOOST_AUTO_TEST_CASE(a_group_has_its_whole_row_listed) {
  // The pair of the group and vertex 5 then has −3 in the layer, and can pay for three cycles.
  const ExactInstance instance = exact_instance(5, {{0, 1, 0}, {1, 2, 0}, {0, 3, 7}, {3, 4, 5}}, -1,
                                                {}, {{0, 1, 1}, {1, 2, 1}});
  const std::string layer = kAllFive + std::string("group 1\nlayer 1 0 scaled\nparts 1\n");
  require_true_bound(instance, layer + "cycle 3 1 2 3\nrest\n", 6);
  require_true_bound(instance, layer + "cycle 4 1 2 3\nrest\n", 6);
}

BOOST_AUTO_TEST_CASE(a_seed_and_a_constraint_of_any_member_carry_over) {
  const std::string both = kAllFive + std::string("group 1\ngroup 2\n");
  const std::vector<ExactPair> between{{0, 1, 2}, {3, 4, 3}, {0, 4, -1}};
  require_true_bound(two_groups(between), both, 1);
  require_true_bound(two_groups(between, {3}), both, 1);
  require_true_bound(two_groups(between, {2, 3}), both, 1);
  require_true_bound(two_groups(between, {3, 4}), both, 5);
  require_true_bound(two_groups(between, {}, {{0, 4, -1}}), both, 5);
  require_true_bound(two_groups(between, {}, {{0, 4, -1}, {3, 4, -1}}), both, 5);
  // The image of 3 4 has its ends in the other order.
  require_true_bound(two_groups({{2, 3, 2}, {0, 2, 1}}, {}, {{2, 3, -1}}), both, 3);
}

BOOST_AUTO_TEST_CASE(a_group_that_is_not_named_keeps_its_constraints) {
  const ExactInstance instance =
      exact_instance(5, {{0, 3, -1}, {1, 4, -2}}, 0, {}, {{0, 3, 1}, {1, 4, 1}});
  for (const char* lines : {"", "group 1\n", "group 2\n", "group 1\ngroup 2\n"})
    require_true_bound(instance, kAllFive + std::string(lines), 3);
}

BOOST_AUTO_TEST_CASE(a_group_has_the_numbers_of_its_region_and_ends_with_it) {
  require_true_bound(chain_with_tail(), "region 2 3 4\ngroup 1\n", 1);
  require_text_rejected(chain_with_tail(),
                        layered_text(chain_with_tail(), "region 1 3 4\ngroup 1\n"), "in no group");
}

BOOST_AUTO_TEST_CASE(only_pairs_that_must_be_together_make_a_group) {
  require_groups_rejected(chain_with_tail(), "group 4\n", "vertex 4 is in no group");
  const ExactInstance parted = two_groups({{2, 3, 5}}, {}, {{2, 3, -1}});
  require_groups_rejected(parted, "group 3\n", "vertex 3 is in no group");
  require_true_bound(parted, kAllFive + std::string("group 1\n"), 5);
}

BOOST_AUTO_TEST_CASE(each_group_is_named_once_by_its_least_vertex) {
  for (const char* lines : {"group 2\n", "group 3\n", "group 1\ngroup 3\n"})
    require_groups_rejected(chain_with_tail(), lines, "least vertex");
  for (const char* lines : {"group 1\ngroup 1\n", "group 2\ngroup 1\n"})
    require_groups_rejected(two_groups({}), lines, "increasing order");
  for (const char* lines : {"group\n", "group 0\n", "group 6\n", "group 1 2\n"})
    require_groups_rejected(chain_with_tail(), lines, "graph.cert:");
}

BOOST_AUTO_TEST_CASE(layers_come_after_the_groups_and_have_the_new_numbers) {
  require_groups_rejected(chain_with_tail(), "group 1\nlayer 1 0\nweight 1 4 1\n", "graph.cert:");
  require_groups_rejected(chain_with_tail(), "layer 1 0\ngroup 1\n", "found 'group'");
  require_groups_rejected(two_groups({}), "group 1\nlayer 1 -1\n", "positive remainder");
}

BOOST_AUTO_TEST_CASE(only_a_region_of_version_3_and_of_the_claim_bounds_has_groups) {
  const ExactInstance instance = chain_with_tail();
  const std::string proof = kAllFive + std::string("group 1\n");
  require_text_rejected(instance, layered_text(instance, proof, true), "allows no groups");
  for (const std::string version : {"1", "2", "3"}) {
    const auto in_version = [&](const std::string& lines) {
      return replaced(layered_text(instance, lines), "certificate 3", "certificate " + version);
    };
    require_text_rejected(instance, in_version("group 1\n"), "found 'group'");
    if (version != "3") require_text_rejected(instance, in_version(proof), "found 'region'");
  }
}

BOOST_AUTO_TEST_CASE(short_lines_cannot_ask_for_unbounded_rows) {
  constexpr Vertex kCount = 20'000;
  std::vector<ExactPair> pairs;
  std::vector<Pair> constraints;
  std::string region = "region";
  std::string groups;
  for (Vertex v = 0; v < kCount; v += 2) {
    pairs.push_back({v, v + 1, 1});
    constraints.push_back({v, v + 1, 1});
    region += " " + std::to_string(v + 1) + " " + std::to_string(v + 2);
    groups += "\ngroup " + std::to_string(v + 1);
  }
  const auto check = [&](const mpq_class& unlisted) {
    const ExactInstance instance = exact_instance(kCount, pairs, unlisted, {}, constraints);
    return run_verifier_on_text(instance, layered_text(instance, region + groups + "\n"));
  };
  BOOST_TEST(check(0).exit_code == 0);
  const Outcome dense = check(-1);
  BOOST_TEST(dense.exit_code == 2);
  BOOST_TEST(contains(dense.output, "256 MiB"), dense.output);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace clustercert::testing
