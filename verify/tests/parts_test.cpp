// Valid packings, written by hand, and the bounds that they prove.

#include <boost/test/unit_test.hpp>

#include "clustercert/errors.hpp"
#include "verify/kernel/claims.hpp"
#include "verify/tests/certificates.hpp"

namespace clustercert::testing {
namespace {

Instance chain(Vertex count, Weight missing = -1, const VertexSet& seeds = {}) {
  std::vector<Pair> pairs;
  for (Vertex v = 1; v < count; ++v) pairs.push_back({v - 1, v, 1});
  return {count, pairs, missing, seeds};
}

Instance pentagon() { return {5, {{0, 1, 1}, {1, 2, 1}, {2, 3, 1}, {3, 4, 1}, {0, 4, 1}}}; }

/// "lp_lower lower_bound", from the lines that follow the sets.
std::string proved_by(const Instance& instance, const std::string& proof) {
  const auto bounds = verified_bounds(instance, packed_text(instance, proof));
  return bounds ? bounds->lp_lower.get_str() + " " + bounds->lower_bound.get_str() : "nothing";
}

/// The same from a packing of the first component.
std::string packed(const Instance& instance, const std::string& packing) {
  return proved_by(instance, "component 1\n" + packing);
}

/// Each proves 1 for a path of three vertices whose ends repel.
constexpr const char* kPathByCycle = "parts 1\ncycle 1 1 2 3\nrest\n";
constexpr const char* kPathByPivots =
    "dual 2\nq 1 1\nq 2 0\nq 3 1\npivot 1 2 3\nleaf sizes\npivot 2\npivot 3\n";

/// The lines that make such a path a piece, from this vertex on.
std::string path_as_piece(Vertex first) {
  const auto line = [&](int u, int v, const char* weight) {
    return "weight " + std::to_string(first + u) + " " + std::to_string(first + v) + weight;
  };
  return "piece 1 0\n" + line(0, 1, " 1\n") + line(0, 2, " -1\n") + line(1, 2, " 1\n");
}

}  // namespace

BOOST_AUTO_TEST_SUITE(parts)

BOOST_AUTO_TEST_CASE(no_proof_and_no_part_give_zero) {
  BOOST_TEST(proved_by(chain(3), "") == "0 0");
  BOOST_TEST(proved_by(Instance(), "") == "0 0");
  BOOST_TEST(packed(chain(3), "parts 7\nrest\n") == "0 0");
  BOOST_TEST(packed(chain(1), "parts 1\nform 1 1 5\nrest\n") == "0 0");
}

BOOST_AUTO_TEST_CASE(a_cycle_closes_on_a_listed_or_an_unlisted_pair) {
  BOOST_TEST(packed(chain(3), kPathByCycle) == "1 1");
  BOOST_TEST(packed(chain(3, 0), kPathByCycle) == "0 0");
  const Instance square(4, {{0, 1, 5}, {1, 2, 7}, {2, 3, 4}, {0, 3, -9}}, 0);
  BOOST_TEST(packed(square, "parts 1\ncycle 4 4 3 2 1\nrest\n") == "4 4");
  BOOST_TEST(packed(pentagon(),
                    "parts 2\ncycle 1 1 2 3\ncycle 1 2 3 4\ncycle 1 3 4 5\ncycle 1 4 5 1\n"
                    "cycle 1 5 1 2\nrest\n") == "5/2 3");
}

BOOST_AUTO_TEST_CASE(a_vertex_that_recurs_in_a_cycle_counts_each_time) {
  const Instance uneven(3, {{0, 1, 3}, {1, 2, 1}});
  BOOST_TEST(packed(uneven, "parts 1\ncycle 1 1 2 1 2 3\nrest\n") == "1 1");
}

BOOST_AUTO_TEST_CASE(a_part_pays_for_what_it_overdraws) {
  const Instance uneven(3, {{0, 1, 4}, {1, 2, 9}}, -9);
  BOOST_TEST(packed(uneven, "parts 1\ncycle 4 1 2 3\nrest\n") == "4 4");
  BOOST_TEST(packed(uneven, "parts 1\ncycle 9 1 2 3\nrest\n") == "4 4");
  BOOST_TEST(packed(uneven, "parts 1\ncycle 10 1 2 3\nrest\n") == "2 2");
  BOOST_TEST(packed(uneven, "parts 1\ncycle 99 1 2 3\nrest\n") == "0 0");
}

BOOST_AUTO_TEST_CASE(a_form_proves_a_star_and_squares_prove_less) {
  const Instance star(4, {{0, 1, 1}, {0, 2, 1}, {0, 3, 1}});
  BOOST_TEST(packed(star, "parts 1\nform 1 2 1 1 -1 3 1 4 1\nrest\n") == "2 2");
  BOOST_TEST(packed(star, "parts 2\nsquares 1 1 2 3 4\nrow -1 1 1 1\nrest\n") == "1 1");
  BOOST_TEST(packed(star, "parts 4\nsquares 1 1 2 3 4\nrow -1 1 1 1\nrow 1 -1 -1\nrest\n") ==
             "3/4 1");
}

BOOST_AUTO_TEST_CASE(seeds_are_apart_at_the_root_and_in_a_piece) {
  BOOST_TEST(packed(chain(2, 0, {0, 1}), "parts 1\nrest\n") == "1 1");
  BOOST_TEST(packed(chain(3, 0, {0, 2}), kPathByCycle) == "1 1");
  const std::string last_three = "parts 1\npiece 1 0\nweight 2 3 1\nweight 3 4 1\n";
  BOOST_TEST(packed(chain(4, 0, {1, 3}), last_three + kPathByCycle + "rest\n") == "1 1");
  // These seeds have the numbers that the ends of the piece have within it.
  BOOST_TEST(packed(chain(4, 0, {0, 2}), last_three + kPathByCycle + "rest\n") == "0 0");
}

BOOST_AUTO_TEST_CASE(a_piece_has_a_packing_or_pivots) {
  BOOST_TEST(packed(chain(5), "parts 1\n" + path_as_piece(1) + kPathByCycle + path_as_piece(3) +
                                  kPathByPivots + "rest\n") == "2 2");
  BOOST_TEST(packed(chain(3), std::string("parts 3\npiece 3 -1\nweight 1 2 1\nweight 2 3 1\n") +
                                  kPathByPivots + "rest\n") == "1 1");
}

BOOST_AUTO_TEST_CASE(the_unlisted_weight_of_a_piece_is_taken_from_the_pairs_outside_it) {
  const std::string first_three = "parts 1\npiece 1 -1\nweight 1 2 1\nweight 2 3 1\n";
  BOOST_TEST(packed(chain(4), first_three + kPathByCycle + "rest\n") == "0 0");
}

BOOST_AUTO_TEST_CASE(the_trees_of_pieces_add_up_but_not_in_the_lp_bound) {
  const std::string by_tree =
      "dual 1\nq 1 0\nq 2 0\nq 3 0\npivot 1\npivot 2\npivot 3\ntree 1\npair 1 2\ntogether\napart\n";
  const std::string by_fork = "parts 1\nfork 1 2\ncycle 1 1 2 3\nrest\nrest\n";
  BOOST_TEST(packed(chain(5), "parts 1\n" + path_as_piece(1) + by_tree + path_as_piece(3) +
                                  by_fork + "rest\n") == "0 2");
}

BOOST_AUTO_TEST_CASE(a_fork_has_its_lesser_child_or_its_own_bound) {
  BOOST_TEST(packed(chain(3), "parts 1\nfork 3 1\nrest\nrest\n") == "0 0");
  BOOST_TEST(packed(chain(3), "parts 1\nfork 3 1\nrest\ncycle 1 1 2 3\nrest\n") == "0 1");
  BOOST_TEST(packed(chain(3), "parts 1\ncycle 1 1 2 3\nfork 1 2\nrest\nrest\n") == "1 1");
  // The piece may fork on a pair that is fixed around it.
  BOOST_TEST(packed(chain(3), "parts 1\nfork 1 2\n" + path_as_piece(1) +
                                  "parts 1\nfork 1 2\ncycle 1 1 2 3\nrest\nrest\nrest\nrest\n") ==
             "0 1");
}

BOOST_AUTO_TEST_CASE(each_component_takes_its_better_proof) {
  const Instance two_paths(6, {{0, 2, 1}, {2, 4, 1}, {1, 3, 1}, {3, 5, 1}});
  const std::string dual =
      "dual 2\nq 1 1\nq 2 -1\nq 3 0\nq 4 0\nq 5 1\nq 6 0\n"
      "pivot 1\npivot 2\npivot 5\npivot 3\npivot 4 6\nleaf split\npivot 6\n";
  BOOST_TEST(proved_by(two_paths, dual) == "1/2 1");
  BOOST_TEST(proved_by(two_paths, dual + "component 1\nparts 1\nrest\n") == "1/2 1");
  BOOST_TEST(proved_by(two_paths, dual + "component 1\n" + kPathByCycle) == "1/2 1");
  BOOST_TEST(proved_by(two_paths, dual + "component 2\n" + kPathByCycle) == "2 2");
  BOOST_TEST(proved_by(two_paths, dual + "tree 2\npair 1 2\ntogether\napart\n" +
                                      "component 2\nparts 1\nrest\n") == "1 2");
}

BOOST_AUTO_TEST_CASE(a_packing_after_coarsen_is_about_the_coarse_weights) {
  const Instance heavy(3, {{0, 1, 19}, {1, 2, 19}}, -19);
  const std::string proof = std::string("component 1\n") + kPathByCycle;
  BOOST_TEST(proved_by(heavy, "coarsen 19\n" + proof) == "19 19");
  BOOST_TEST(proved_by(heavy, "coarsen 10\n" + proof) == "8 8");
  BOOST_TEST(proved_by(heavy, "coarsen 20\n" + proof) == "0 0");
}

BOOST_AUTO_TEST_CASE(sums_are_exact_at_the_ends_of_the_ranges) {
  constexpr Weight kThird = Instance::kMaxTotalWeight / 3;
  const Instance heavy(3, {{0, 1, kThird}, {1, 2, kThird}}, -kThird);
  const std::string third = std::to_string(kThird);
  BOOST_TEST(packed(heavy, "parts 4611686018427387904\npiece 4611686018427387904 -" + third +
                               "\nweight 1 2 " + third + "\nweight 2 3 " + third +
                               "\nparts 1\ncycle " + third + " 1 2 3\nrest\nrest\n") ==
             third + " " + third);
}

BOOST_AUTO_TEST_CASE(thousands_of_unlisted_pairs_keep_their_own_sums) {
  // Two forms use up the 4950 pairs of leaves. A third gains 99, and overdraws each by 1.
  constexpr Vertex kLeaves = 100;
  std::vector<Pair> pairs;
  std::string form = "form 1 1 -1";
  for (Vertex leaf = 1; leaf <= kLeaves; ++leaf) {
    pairs.push_back({0, leaf, 10'000});
    form += " " + std::to_string(leaf + 1) + " 1";
  }
  form += "\n";
  const Instance star(kLeaves + 1, pairs, -1000);
  const std::string half = replaced(form, "form 1", "form 500");
  BOOST_TEST(packed(star, "parts 1\n" + half + half + "rest\n") == "99000 99000");
  BOOST_TEST(packed(star, "parts 1\n" + half + half + form + "rest\n") == "94149 94149");
}

// If any of these took time for the whole instance, the test would not end.
BOOST_AUTO_TEST_CASE(small_pieces_forks_and_components_are_cheap_in_a_large_instance) {
  constexpr Vertex kCount = 60'000;
  const std::string both = std::to_string(kCount) + " " + std::to_string(kCount);
  std::string pieces = "parts 1\n";
  std::string forks = "parts 1\n";
  std::string components;
  std::vector<Pair> paths;
  VertexSet seeds;
  for (Vertex i = 0; i < kCount; ++i) {
    pieces += path_as_piece(2 * i + 1) + (i % 2 == 0 ? kPathByCycle : kPathByPivots);
    forks += "fork 2 " + std::to_string(i + 4) + "\ncycle 1 1 2 3\nrest\n";
    components += "component " + std::to_string(3 * i + 1) + "\n" + kPathByCycle;
    paths.insert(paths.end(), {{3 * i, 3 * i + 1, 1}, {3 * i + 1, 3 * i + 2, 1}});
    seeds.push_back(2 * i);
  }
  const Instance large = chain(2 * kCount + 1, -1, seeds);
  BOOST_TEST(packed(large, pieces + "rest\n") == both);
  BOOST_TEST(packed(large, forks + "cycle 1 1 2 3\nrest\n") == "0 1");
  BOOST_TEST(proved_by(Instance(3 * kCount, paths), components) == both);
}

BOOST_AUTO_TEST_CASE(the_last_guard_rejects_bounds_that_cross) {
  BOOST_CHECK_NO_THROW(verifier::require_consistent({3, 3, 2, 2}));
  BOOST_CHECK_THROW(verifier::require_consistent({3, 4, 2, 2}), Rejection);
  BOOST_CHECK_THROW(verifier::require_consistent({3, 3, mpq_class(5, 2), 2}), Rejection);
}

BOOST_AUTO_TEST_CASE(the_frozen_sample_of_format_2_is_verified) {
  const std::string sample = source_path("verify/tests/samples/format-2");
  for (const char* threads : {"1", "4"}) {
    const Outcome outcome = run_program({binary_path("clustercert-verify"), sample + ".gr",
                                         sample + ".cert", "--json", "--threads", threads});
    BOOST_TEST(outcome.exit_code == 0);
    BOOST_TEST(json_member(outcome.output, "lp_lower") == "7");
    BOOST_TEST(json_member(outcome.output, "lower_bound") == "9");
    BOOST_TEST(json_member(outcome.output, "optimal") == "true");
  }
}

BOOST_AUTO_TEST_CASE(the_worked_example_and_the_seed_for_fuzzing_are_verified) {
  for (const std::string& text :
       {worked_example(2), file_content(source_path("verify/fuzz/parts.cert"))}) {
    const Outcome outcome = run_verifier(pentagon(), text);
    BOOST_TEST(json_member(outcome.output, "lp_lower") == "2");
    BOOST_TEST(json_member(outcome.output, "lower_bound") == "3");
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace clustercert::testing
