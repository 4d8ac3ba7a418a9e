// The ways in which proof checkers have been wrong, for packings. A certificate states no result,
// so a wrong one here is one from which a careless checker would draw a bound above the optimum.
// The release binary must refuse it for the right reason, or else report a bound that is true.

#include <boost/test/unit_test.hpp>

#include "verify/tests/certificates.hpp"
#include "verify/tests/claims.hpp"

namespace clustercert::testing {
namespace {

/// One cluster costs nothing, so every positive bound is false.
Instance clique() { return {3, {{0, 1, 1}, {0, 2, 1}, {1, 2, 1}}}; }
/// The path 1 - 2 - 3. Its least cost is the least of the three absolute weights.
Instance wedge(Weight first = 1, Weight second = 1, Weight ends = -1) {
  if (ends >= -1) return {3, {{0, 1, first}, {1, 2, second}}, ends};
  return {3, {{0, 1, first}, {1, 2, second}, {0, 2, ends}}};
}

constexpr const char* kWedgePacking = "parts 1\ncycle 1 1 2 3\nrest\n";
/// Feasible for a wedge, and for no clique.
constexpr const char* kWedgeDual = "dual 2\nq 1 1\nq 2 0\nq 3 1\n";

Outcome check_proof(const Instance& instance, const std::string& proof,
                    const std::vector<std::string>& options = {}) {
  return run_verifier_on_weights(instance, packed_text(instance, proof), options);
}

void require_reason(const Outcome& outcome, const std::string& cause) {
  const std::string reason = rejection_of(outcome);
  BOOST_TEST(contains(reason, cause), reason << "; expected: " << cause);
}

void require_packing_rejected(const std::string& packing, const std::string& cause,
                              const Instance& instance = clique()) {
  require_reason(check_proof(instance, "component 1\n" + packing), cause);
}

std::string bound_of_packing(const std::string& packing, const Instance& instance) {
  return json_member(check_proof(instance, "component 1\n" + packing).output, "lower_bound");
}

void require_no_verdict(const Outcome& outcome, const std::string& cause) {
  BOOST_TEST(outcome.exit_code == 2);
  BOOST_TEST(json_member(outcome.output, "verdict") == "error");
  const std::string reason = json_member(outcome.output, "reason");
  BOOST_TEST((contains(reason, "graph.cert:") && contains(reason, cause)), outcome.output);
}

std::string repeated_text(const std::string& text, int count) {
  std::string all;
  for (; count > 0; --count) all += text;
  return all;
}

Instance long_path(Vertex count) {
  std::vector<Pair> pairs;
  for (Vertex v = 1; v < count; ++v) pairs.push_back({v - 1, v, 1});
  return {count, pairs};
}

/// " 1 2 3 …", with `after` behind each.
std::string first_vertices(Vertex count, const std::string& after) {
  std::string text;
  for (Vertex v = 1; v <= count; ++v) text.append(" ").append(std::to_string(v)).append(after);
  return text;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(parts_soundness)

BOOST_AUTO_TEST_CASE(every_piece_and_every_pair_is_checked) {
  const std::string piece = "piece 1 0\nweight 1 2 1\nweight 1 3 1\nweight 2 3 1\n";
  const std::string sound = piece + "parts 1\nrest\n";
  const std::string unsound = piece + kWedgeDual + "pivot 1\npivot 2\npivot 3\n";
  for (int before = 0; before < 3; ++before) {
    require_packing_rejected("parts 3\n" + repeated_text(sound, before).append(unsound) +
                                 repeated_text(sound, 2 - before) + "rest\n",
                             "leaves out");
  }
  // Each of these parts puts a negative weight on one pair, which the remainder must give back.
  for (const std::string part :
       {"cycle 2 1 2 3", "cycle 2 2 3 1", "cycle 2 3 1 2", "form 2 1 1 2 -1 3 1",
        "form 2 1 -1 2 1 3 1", "form 2 1 1 2 1 3 -1", "squares 1 1 2 3\nrow 1 1 -1",
        "squares 1 1 2 3\nrow 0\nrow -1 1 1\nrow 0 0"})
    BOOST_TEST(bound_of_packing("parts 2\n" + part + "\nrest\n", clique()) == "0", part);
  BOOST_TEST(bound_of_packing(kWedgePacking, wedge(1, 1, 0)) == "0");
}

BOOST_AUTO_TEST_CASE(no_child_of_a_fork_and_no_pivot_of_a_piece_may_be_left_out) {
  // Only the child in which 1 and 3 are together costs 5.
  require_packing_rejected("parts 1\nfork 1 3\nrest\n", "found 'end'", wedge(1, 1, -5));
  require_packing_rejected("parts 1\nfork 1 3\nfork 1 2\nrest\nrest\n", "found 'end'",
                           wedge(1, 1, -5));
  require_packing_rejected("parts 1\nfork 1 2\nrest\nrest\nrest\n", "expected 'end'");
  const std::string piece = "parts 1\npiece 1 0\nweight 1 2 1\ndual 2\nq 1 1\nq 2 1\n";
  require_packing_rejected(piece + "rest\n", "expected 'pivot'");
  require_packing_rejected(piece + "pivot 1 2\npivot 2\nrest\n", "still open");
}

BOOST_AUTO_TEST_CASE(no_child_in_the_tree_of_a_piece_may_be_left_out) {
  // Only the child in which 1 and 3 are together costs 5.
  const Instance uneven = wedge(1, 1, -5);
  const std::string tree =
      "parts 1\npiece 1 0\nweight 1 2 1\nweight 1 3 -5\nweight 2 3 1\n"
      "dual 1\nq 1 0\nq 2 0\nq 3 0\npivot 1\npivot 2\npivot 3\ntree 1\npair 1 3\n";
  BOOST_TEST(
      bound_of_packing(tree + "together\napart\npair 1 2\ntogether\napart\nrest\n", uneven) == "1");
  require_packing_rejected(tree + "together\nrest\n", "expected 'apart'", uneven);
  require_packing_rejected(tree + "apart\nrest\n", "expected 'together'", uneven);
  require_packing_rejected(tree + "together\napart\npair 1 2\ntogether\nrest\n", "expected 'apart'",
                           uneven);
}

BOOST_AUTO_TEST_CASE(a_piece_has_no_negative_price) {
  const std::string packing =
      "parts 1\npiece 1 0\nweight 2 3 1\ndual 1\nq 1 1\nq 2 0\npivot 1\npivot 2\nrest\n";
  require_packing_rejected(packing, "exceeds the cost of its singleton");
  require_packing_rejected(packing, "graph.cert:");
}

BOOST_AUTO_TEST_CASE(a_node_keeps_its_fixings_and_its_parts_to_itself) {
  // The least cost is 1, with 1 and 2 apart. All nodes with them together prove 5.
  const Instance uneven = wedge(1, 5, -5);
  const std::string together = "fork 1 2\ncycle 5 1 2 3\n";
  BOOST_TEST(bound_of_packing("parts 1\n" + together + "rest\nrest\n", uneven) == "1");
  BOOST_TEST(bound_of_packing("parts 1\n" + together + "fork 2 3\nrest\nrest\nrest\n", uneven) ==
             "1");
  BOOST_TEST(bound_of_packing("parts 1\n" + together + "rest\ncycle 5 1 2 3\nrest\n", uneven) ==
             "1");
  BOOST_TEST(bound_of_packing("parts 1\ncycle 1 1 2 3\nfork 1 2\nrest\nrest\n", wedge()) == "1");
  for (const std::string pair : {"1 2", "2 1"}) {
    require_packing_rejected("parts 1\nfork 1 2\nfork " + pair + "\nrest\nrest\nrest\n", "fixed");
    require_packing_rejected("parts 1\nfork 1 2\nrest\nfork " + pair + "\nrest\nrest\n", "fixed");
  }
  require_packing_rejected("parts 1\nfork 1 2\nrest\nrest\n", "fixed",
                           Instance(2, {{0, 1, 1}}, -1, {0, 1}));
}

BOOST_AUTO_TEST_CASE(no_proof_may_be_empty) {
  require_packing_rejected("", "expected 'parts'");
  require_packing_rejected("parts 1\n", "found 'end'");
  require_packing_rejected("parts 1\npiece 1 0\nweight 1 2 1\nrest\n", "expected 'dual'");
  require_packing_rejected("parts 1\npiece 1 0\nweight 1 2 1\nparts 1\nrest\n", "found 'end'");
  require_packing_rejected("parts 1\npiece 1 0\nparts 1\nrest\nrest\n", "expected 'weight'");
  require_packing_rejected("parts 1\nsquares 1 1 2\nrest\n", "expected 'row'");
  for (const std::string part :
       {"cycle 1 1", "cycle 1 1 2", "form 1", "form 1 1 -1 2", "squares 1", "squares 1 1 2\nrow"})
    require_packing_rejected("parts 1\n" + part + "\nrest\n", "ends too early");
}

BOOST_AUTO_TEST_CASE(the_signs_of_parts_are_checked) {
  require_packing_rejected("parts -1\nrest\n", "denominator must");
  require_packing_rejected("parts 0\nrest\n", "denominator must");
  require_packing_rejected("parts 1\ncycle -1 1 3 1 2\nrest\n", "multiplier must", wedge(1, 1, -5));
  for (const std::string part : {"form -1 1 2\n", "squares -1 1\nrow 1\n", "form 0 1 2\n",
                                 "piece -1 0\nweight 1 2 -1\nparts 1\nrest\n"})
    require_packing_rejected("parts 1\n" + part + "rest\n", "multiplier must");
  require_packing_rejected("parts 1\npiece 1 1\nweight 1 2 0\nparts 1\nrest\nrest\n",
                           "unlisted weight must");
}

BOOST_AUTO_TEST_CASE(only_integers_are_rounded_and_only_for_clusterings) {
  require_packing_rejected("parts 1\nform 8 1 1/2\nrest\n", "must be an integer");
  require_packing_rejected("parts 1\nform 8 1 0.5\nrest\n", "must be an integer");
  require_packing_rejected("parts 2\npiece 2 0\nweight 1 2 1/2\nparts 1\nrest\nrest\n",
                           "must be an integer");
  // The five-cycle's LP has the value 5/2, though this piece proves 3 for its clusterings.
  const Instance five(5, {{0, 1, 1}, {1, 2, 1}, {2, 3, 1}, {3, 4, 1}, {0, 4, 1}});
  const Outcome outcome = check_proof(
      five,
      "component 1\nparts 1\npiece 1 -1\n"
      "weight 1 2 1\nweight 1 5 1\nweight 2 3 1\nweight 3 4 1\nweight 4 5 1\nparts 2\n"
      "cycle 1 1 2 3\ncycle 1 2 3 4\ncycle 1 3 4 5\ncycle 1 4 5 1\ncycle 1 5 1 2\nrest\nrest\n");
  BOOST_TEST(json_member(outcome.output, "lp_lower") == "5/2");
  BOOST_TEST(json_member(outcome.output, "lower_bound") == "3");
}

BOOST_AUTO_TEST_CASE(the_vertices_of_parts_are_checked) {
  // Vertex 4 is in the instance, and not in the first component.
  const Instance two(5, {{0, 1, 1}, {0, 2, 1}, {1, 2, 1}, {3, 4, 1}});
  for (const std::string vertex : {"0", "4", "-1", "4294967297"}) {
    for (const std::string line : {"cycle 1 @ 2 3", "cycle 1 1 @ 3", "cycle 1 1 2 @", "form 1 @ 1",
                                   "squares 1 2 @", "piece 1 0\nweight 1 @ 1", "fork @ 2"})
      require_packing_rejected("parts 1\n" + replaced(line, "@", vertex) + "\nrest\n",
                               "a vertex must be", two);
  }
  require_packing_rejected("parts 1\npiece 1 0\nweight 2 3 1\nparts 1\ncycle 1 1 2 3\nrest\nrest\n",
                           "a vertex must be");
  require_packing_rejected("parts 2\ncycle 1 1 2 1\nrest\n", "both ends");
  require_packing_rejected("parts 1\ncycle 1 1 1 2\nrest\n", "to itself");
  require_packing_rejected("parts 2\nform 1 1 -1 2 1 2 1\nrest\n", "repeated");
  require_packing_rejected("parts 8\nsquares 1 2 1 2\nrow 1 -2 1\nrest\n", "repeated");
  require_packing_rejected("parts 1\nsquares 1 1 2\nrow 1 -1 1\nrest\n", "more entries");
  require_packing_rejected("parts 1\nfork 2 2\nrest\nrest\n", "different vertices");
  for (const auto& [pair, cause] : {std::pair{"1 3", "increasing order"},
                                    {"1 2", "increasing order"},
                                    {"3 1", "lesser first"},
                                    {"2 2", "lesser first"}}) {
    require_packing_rejected(std::string("parts 2\npiece 1 0\nweight 1 3 1\nweight ") + pair +
                                 " 1\nparts 1\nrest\nrest\n",
                             cause);
  }
}

BOOST_AUTO_TEST_CASE(a_component_counts_once) {
  const auto packing_of = [](const std::string& vertex) {
    return "component " + vertex + "\n" + kWedgePacking;
  };
  require_reason(check_proof(wedge(), packing_of("1") + packing_of("1")), "increasing order");
  require_reason(check_proof(wedge(), packing_of("1") + packing_of("2")), "not the least");
  require_reason(check_proof(wedge(), packing_of("4")), "a vertex must be");
  const Instance two(6, {{0, 1, 1}, {1, 2, 1}, {3, 4, 1}, {4, 5, 1}});
  require_reason(check_proof(two, packing_of("4") + packing_of("1")), "increasing order");
}

BOOST_AUTO_TEST_CASE(no_sum_of_parts_wraps_around) {
  const std::string most = "4611686018427387904";
  const auto check = [](const std::string& parts) {
    return check_proof(clique(), "component 1\nparts 1\n" + parts + "rest\n");
  };
  // Modulo 2^128, the totals or the weights of these would be negative or 0.
  const std::string form = "form " + most + " 1 -2147483648\n";
  const std::string piece = "piece " + most + " 0\nweight 1 2 ";
  const std::string row = "row 2147483648 2147483648\n";
  BOOST_TEST(json_member(check(repeated_text(form, 15)).output, "lower_bound") == "0");
  for (const std::string& parts :
       {repeated_text(form, 16), "squares " + most + " 1 2\n" + repeated_text(row, 8),
        "squares " + most + " 1\n" + repeated_text("row 2147483648\n", 8),
        repeated_text(piece + "1152921504606846976\nparts 1\nrest\n", 32),
        repeated_text(piece + "-1152921504606846976\nparts 1\nrest\n", 32),
        repeated_text("form " + most + " 1 2147483648 2 2147483648 3 2147483648\n", 3)})
    require_no_verdict(check(parts), "128 bits");

  for (const int bits : {63, 64, 127, 128}) {
    const std::string edge = mpz_class((mpz_class(1) << bits) + 1).get_str();
    for (const std::string lines :
         {"parts @\n", "parts 1\ncycle @ 1 2 3\n", "parts 1\nform 1 1 @\n", "parts 1\npiece 1 -@\n",
          "parts 1\npiece 1 0\nweight 1 2 @\n"})
      require_packing_rejected(replaced(lines, "@", edge), "must be an integer");
  }
  require_reason(check("cycle 4611686018427387905 1 2 3\n"), "must be an integer");
  require_reason(check("form 1 1 2147483649\n"), "must be an integer");
  require_reason(check("squares 1 1\nrow -2147483649\n"), "must be an integer");
  require_reason(check(piece + "1152921504606846976\nweight 2 3 -1\nparts 1\nrest\n"), "2^60");
}

BOOST_AUTO_TEST_CASE(pieces_take_no_more_than_the_unlisted_pairs_have) {
  const std::string piece = std::string("piece 1 -1\nweight 1 2 1\nweight 2 3 1\n") + kWedgePacking;
  require_packing_rejected("parts 1\n" + piece + "rest\n", "positive remainder", wedge(1, 1, 0));
  BOOST_TEST(bound_of_packing("parts 1\n" + piece + "rest\n", wedge(2, 2)) == "1");
  require_packing_rejected("parts 1\n" + piece + piece + "rest\n", "positive remainder",
                           wedge(2, 2));
  // A listed pair that the piece leaves out gets the piece's unlisted weight as well.
  BOOST_TEST(bound_of_packing("parts 1\n" + piece + "rest\n", clique()) == "0");
}

BOOST_AUTO_TEST_CASE(the_proof_of_a_piece_is_about_the_piece) {
  // It holds for the wedge around the piece, whose ends repel.
  require_packing_rejected(std::string("parts 1\npiece 1 0\nweight 1 2 1\nweight 2 3 1\n") +
                               "dual 2\nq 1 1\nq 2 1\nq 3 0\npivot 1 2\nleaf split\npivot 2\n",
                           "leaves out", wedge());
  BOOST_TEST(bound_of_packing(std::string("parts 1\npiece 1 0\nweight 1 2 1\nweight 2 3 1\n") +
                                  kWedgePacking + "cycle 1 1 2 3\nrest\n",
                              wedge(2, 2)) == "1");
}

BOOST_AUTO_TEST_CASE(only_the_claim_bounds_in_version_2_takes_parts) {
  const Claims claims;
  const std::string packing = std::string("\ncomponent 1\n") + kWedgePacking + "end\n";
  for (const Claim& claim : claims.valid()) {
    const std::string second = replaced(claim.certificate, "certificate 1", "certificate 2");
    BOOST_TEST(claim.check(second).exit_code == 0, claim.kind);
    require_reason(claim.check(replaced(claim.certificate, "\nend\n", packing)), "'component'");
    const Outcome outcome = claim.check(replaced(second, "\nend\n", packing));
    if (contains(second, "claim bounds")) {
      BOOST_TEST(json_member(outcome.output, "lower_bound") == "1");
    } else {
      require_reason(outcome, "'component'");
    }
  }
  const std::string bare = packed_text(wedge(), "");
  require_reason(run_verifier(wedge(), replaced(bare, "certificate 2", "certificate 1")),
                 "expected 'dual'");
  require_reason(
      run_verifier_on_weights(wedge(), replaced(bare, "bounds", "covering"), {"--covering"}),
      "expected 'dual'");
  const std::string proof = file_content(source_path("verify/tests/samples/format-1.proof"));
  require_reason(run_program({binary_path("clustercert-verify"), "-", "--json"},
                             replaced(proof, "certificate 1", "certificate 2")),
                 "version 1");
}

BOOST_AUTO_TEST_CASE(a_packing_is_about_the_users_instance) {
  const Instance seeded(3, {{0, 1, 1}, {1, 2, 1}}, 0, {0, 2});
  BOOST_TEST(bound_of_packing(kWedgePacking, seeded) == "1");
  const std::string text = packed_text(seeded, std::string("component 1\n") + kWedgePacking);
  for (const Instance& other : {wedge(1, 1, 0), clique()}) {
    require_reason(run_verifier_on_weights(other, text), "another instance");
    BOOST_TEST(bound_of_packing(kWedgePacking, other) == "0");
  }
}

BOOST_AUTO_TEST_CASE(a_packing_cannot_state_its_own_result) {
  for (const char* packing : {"parts 1 3\nrest\n", "parts 1\nrest 0\n", "parts 1\nfork 1 2 3\n",
                              "parts 1\npiece 1 0 1\n", "parts 1\npiece 1 0\nweight 1 2 1 1\n"})
    require_packing_rejected(packing, "unexpected text");
  require_packing_rejected("parts 1\nbound 1\nrest\n", "found 'bound'");
}

BOOST_AUTO_TEST_CASE(a_packing_that_is_cut_short_is_rejected) {
  const std::string graph = source_path("instances/five-cycle.gr");
  const std::string text = file_content(source_path("verify/fuzz/parts.cert"));
  for (std::size_t length = text.find("component"); length < text.size(); ++length) {
    require_reason(run_program({binary_path("clustercert-verify"), graph, "-", "--json"},
                               text.substr(0, length)),
                   "standard input");
  }
}

BOOST_AUTO_TEST_CASE(the_numbers_of_parts_are_not_misread) {
  for (const std::string& number :
       std::vector<std::string>{"1/0", "1/-2", "0x1", "1.0", "+1", std::string(1'000'000, '1')})
    require_packing_rejected("parts 1\ncycle " + number + " 1 2 3\nrest\n", "must be an integer");
  BOOST_TEST(bound_of_packing("parts 1\ncycle 010 1 2 3\nrest\n", wedge(11, 12, -13)) == "10");
}

BOOST_AUTO_TEST_CASE(forks_may_be_a_million_deep) {
  constexpr Vertex kCount = 1415;
  std::string forks;
  std::string rests = "rest\n";
  for (Vertex u = 1; u <= kCount; ++u) {
    for (Vertex v = u + 1; v <= kCount; ++v) {
      forks.append("fork ").append(std::to_string(u)).append(" ").append(std::to_string(v));
      forks.append("\n");
      rests.append("rest\n");
    }
  }
  // Every other leaf has cut an edge or joined 1 and 3. The last but one needs a part to prove 1.
  rests.insert(rests.size() - 2 * std::string("rest\n").size(), "cycle 1 1 2 3\n");
  BOOST_TEST(bound_of_packing("parts 1\n" + forks + rests, long_path(kCount)) == "1");
}

BOOST_AUTO_TEST_CASE(a_small_packing_cannot_demand_much) {
  const auto nested = [](int depth) {
    return "parts 1\n" + repeated_text("piece 1 0\nweight 1 2 1\nparts 1\n", depth) +
           repeated_text("rest\n", depth + 1);
  };
  BOOST_TEST(bound_of_packing(nested(8), clique()) == "0");
  require_packing_rejected(nested(9), "8 deep");
  require_packing_rejected(nested(100'000), "8 deep");
  require_packing_rejected("parts 1\nform 1" + first_vertices(4097, " 1") + "\nrest\n", "4096",
                           long_path(4097));
  require_packing_rejected("parts 1\nsquares 1" + first_vertices(4097, "") + "\nrow 1\nrest\n",
                           "4096", long_path(4097));

  // The form names 6 unlisted pairs.
  const std::string form = "form 1" + first_vertices(5, " 1") + "\n";
  const std::string piece = "piece 1 0\nweight 1 2 1\nweight 2 3 1\n";
  const auto check = [](const std::string& nodes) {
    return check_proof(long_path(6), "component 1\nparts 1\n" + nodes, {"--limit", "named=7"});
  };
  BOOST_TEST(check(form + form + "fork 1 2\n" + form + "rest\n" + form + "rest\n").exit_code == 0);
  require_no_verdict(check(form + "cycle 1 1 6 2\nrest\n"), "--limit named");
  require_no_verdict(check("fork 1 2\nfork 2 3\n" + form + "rest\nrest\nrest\n"), "--limit named");
  require_no_verdict(check("fork 1 2\n" + form + piece + kWedgePacking + "rest\nrest\n"),
                     "--limit named");
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace clustercert::testing
