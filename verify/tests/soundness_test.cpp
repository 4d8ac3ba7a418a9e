// The ways in which proof checkers have been wrong. Each certificate here is wrong in one way, and
// the release binary must refuse it for that reason.

#include <algorithm>
#include <boost/test/unit_test.hpp>

#include "core/output_file.hpp"
#include "core/tests/oracles.hpp"
#include "verify/tests/certificates.hpp"

namespace clustercert::testing {
namespace {

const mpq_class kHalf(1, 2);

Instance triangle() { return {3, {{0, 1, 1}, {0, 2, 1}, {1, 2, 1}}}; }
Instance three_edges() { return {6, {{0, 1, 1}, {2, 3, 1}, {4, 5, 1}}}; }
Instance path() { return {3, {{0, 1, 1}, {1, 2, 1}}}; }

/// Valid, with the bound 1.
std::string path_certificate() {
  return certificate_text(path(), {0, 1, 0}, "pivot 1\npivot 2\npivot 3\n");
}

void require_rejected(const Instance& instance, const std::string& certificate,
                      const std::string& cause) {
  const std::string reason = rejection_of(run_verifier(instance, certificate));
  BOOST_TEST(contains(reason, cause), reason << "; expected: " << cause);
}

void require_edit_rejected(const std::string& part, const std::string& replacement,
                           const std::string& cause) {
  require_rejected(path(), replaced(path_certificate(), part, replacement), cause);
}

void require_infeasible(const Instance& instance, const std::vector<mpq_class>& prices) {
  BOOST_TEST_REQUIRE(std::ranges::max(all_excesses(instance, prices)) > 0);
}

void require_proof_rejected(const Instance& instance, const std::vector<mpq_class>& prices,
                            const std::string& pivots, const std::string& cause) {
  require_infeasible(instance, prices);
  require_rejected(instance, certificate_text(instance, prices, pivots), cause);
}

/// The steps are for the first pivot of a triangle, whose whole is violated by 1/2.
void require_steps_rejected(const std::string& steps, const std::string& cause) {
  require_proof_rejected(triangle(), {kHalf, 1, 1}, "pivot 1 2 3\n" + steps + "pivot 2\npivot 3\n",
                         cause);
}

}  // namespace

BOOST_AUTO_TEST_SUITE(soundness)

BOOST_AUTO_TEST_CASE(the_certificates_that_the_others_spoil_are_verified) {
  const Outcome outcome = run_verifier(path(), path_certificate());
  BOOST_TEST(outcome.exit_code == 0);
  BOOST_TEST(json_member(outcome.output, "verdict") == "verified");
  BOOST_TEST(json_member(outcome.output, "cost") == "2");
  BOOST_TEST(json_member(outcome.output, "lower_bound") == "1");
  for (const std::string steps : {"leaf split\n", "leaf sizes\n", "leaf terms 1\nsum\n",
                                  "branch 2\nleaf terms 2\nsquare 1 -1\nproduct 1 0 3 1\nsum\ndrop "
                                  "alone 3\nleaf loser 1\n"}) {
    const std::string pivots = "pivot 1 2 3\n" + steps + "pivot 2\npivot 3\n";
    BOOST_TEST(
        run_verifier(triangle(), certificate_text(triangle(), {2, 1, 1}, pivots)).exit_code == 0,
        steps);
  }
}

BOOST_AUTO_TEST_CASE(every_row_cluster_and_pivot_is_checked) {
  for (const std::string v : {"1", "2", "3"}) {
    require_edit_rejected("cluster " + v + "\n", "", "vertex " + v + " less than once");
    require_edit_rejected("cluster 1\n", "cluster 1\ncluster " + v + "\n",
                          "vertex " + v + " more than once");
    require_edit_rejected("set 1 " + v, "set 999/1000 " + v, "vertex " + v + " less than once");
    require_edit_rejected("set 1 " + v, "set 1001/1000 " + v, "vertex " + v + " more than once");
  }
  for (const int cheap : {0, 2, 4}) {
    std::vector<mpq_class> prices{1, 0, 1, 0, 1, 0};
    prices[cheap] = kHalf;
    require_proof_rejected(three_edges(), prices,
                           "pivot 1\npivot 2\npivot 3\npivot 4\npivot 5\npivot 6\n", "leaves out");
  }
}

BOOST_AUTO_TEST_CASE(no_case_may_be_left_out) {
  const std::vector<mpq_class> prices{kHalf, 1, 1};
  require_proof_rejected(triangle(), prices, "", "expected 'pivot'");
  require_proof_rejected(triangle(), {2, 0, 0}, "pivot 1\npivot 3 2\n", "still open");
  require_proof_rejected(three_edges(), {1, 0, 1, 0, 0, 0}, "pivot 1\npivot 2\npivot 3\npivot 4\n",
                         "expected 'pivot'");
  require_proof_rejected(three_edges(), {1, 0, 1, 0, 0, 0},
                         "pivot 1\npivot 2\npivot 3\npivot 4\npivot 4\npivot 4\n", "already");
  require_proof_rejected(triangle(), prices, "pivot 1 2\nleaf split\npivot 2\npivot 3\n",
                         "leaves out");
  // Only {1, 3} is violated, and it lies on the side of the branch that is missing.
  require_proof_rejected(triangle(), {0, 9, 0},
                         "pivot 1 2 3\nbranch 2\nleaf loser 2\npivot 2\npivot 3\n", "still open");
}

BOOST_AUTO_TEST_CASE(a_branch_keeps_its_assumptions_to_itself) {
  const auto require_leak_rejected = [](const std::string& steps, const std::string& cause) {
    require_proof_rejected(triangle(), {0, 9, 0}, "pivot 1 2 3\n" + steps + "pivot 2\npivot 3\n",
                           cause);
  };
  require_leak_rejected("branch 2\nleaf loser 2\nleaf loser 2\n", "not taken");
  require_leak_rejected("branch 2\nleaf loser 2\ndrop beside 2 3\nleaf split\n", "not taken");
  require_leak_rejected("branch 2\nleaf loser 2\nbranch 2\nleaf loser 2\nleaf split\n", "not free");
  require_leak_rejected("branch 2\ndrop sizes 3\nleaf loser 2\nleaf split\n", "does not close");
  require_steps_rejected("branch 2\nleaf loser 1\nleaf split\n", "does not close");
}

BOOST_AUTO_TEST_CASE(each_rule_checks_its_inequality) {
  for (const std::string rule : {"alone", "beside 1", "sizes"}) {
    require_steps_rejected("drop " + rule + " 2\nleaf split\n", "does not drop");
  }
  for (const std::string rule : {"loser 1", "split", "sizes", "terms 2\nsum"}) {
    require_steps_rejected("leaf " + rule + "\n", "does not close");
  }
  require_steps_rejected("leaf trust\n", "unknown rule");
  const mpq_class hair(1, mpz_class(1) << 200);
  for (const std::string rule : {"split", "sizes", "terms 4611686018427387904\nsum"}) {
    require_proof_rejected(triangle(), {1 - hair, 1, 1},
                           "pivot 1 2 3\nleaf " + rule + "\npivot 2\npivot 3\n", "does not close");
  }
}

BOOST_AUTO_TEST_CASE(signs_are_checked) {
  require_steps_rejected("leaf terms 2\nproduct -5 2\nsum\n", "a multiplier must");
  require_steps_rejected("leaf terms -2\nsum\n", "the scale must");
  require_steps_rejected("leaf terms 0\nsum\n", "the scale must");
  require_edit_rejected("set 1 1\nset 1 2\nset 1 3\n", "set 2 1 2\nset -1 1 2 3\nset 2 3\n",
                        "must be positive");
  require_edit_rejected("dual 2", "dual -2", "must be positive");
  require_edit_rejected("dual 2", "dual 0", "must be positive");
  require_proof_rejected(Instance(1, {}), {-1}, "pivot 1\n", "exceeds the cost of its singleton");
}

BOOST_AUTO_TEST_CASE(a_product_needs_an_integer_form) {
  require_steps_rejected("leaf terms 2\nproduct 8 1/2\nsum\n", "must be an integer");
  require_steps_rejected("leaf terms 2\nproduct 8 0 2 0.5\nsum\n", "must be an integer");
}

BOOST_AUTO_TEST_CASE(indices_are_checked) {
  for (const std::string vertex : {"0", "4", "-1", "4294967297"}) {
    require_edit_rejected("cluster 1", "cluster " + vertex, "a vertex must be");
    require_edit_rejected("pivot 1", "pivot " + vertex, "a vertex must be");
  }
  require_edit_rejected("set 1 1", "set 1/2 1 1", "repeated");
  require_edit_rejected("q 2", "q 1", "expected vertex 2");
  require_edit_rejected("pivot 1", "pivot 1 2 2", "repeated");
  require_steps_rejected("leaf terms 2\nproduct 1 0 2 1 2 1\nsum\n", "repeated");
  require_steps_rejected("leaf terms 2\nproduct 1 0 1 1\nsum\n", "not free");
  require_steps_rejected("leaf terms 2\nsquare 1 1 1 1\nsum\n", "more coefficients");
  require_steps_rejected("branch 1\n", "not free");
}

BOOST_AUTO_TEST_CASE(no_sum_wraps_around) {
  const auto require_terms_rejected = [](const std::string& terms, const std::string& cause) {
    require_steps_rejected("leaf terms 2\n" + terms + "sum\n", cause);
  };
  require_terms_rejected("square 2147483647\n", "does not close");
  require_terms_rejected("square 2147483647\nsquare 2147483647\nsquare 2147483647\n", "too large");
  require_terms_rejected("product 72057594037927936 -65536\n", "does not close");
  require_terms_rejected("product 1 65536 2 1\n", "too large");
  for (const int bits : {31, 32, 63, 64, 127, 128}) {
    const std::string edge = mpz_class(mpz_class(1) << bits).get_str();
    require_terms_rejected("square -" + edge + "\n", "must be an integer");
    require_terms_rejected("product 1 " + edge + "\n", "must be an integer");
    require_terms_rejected("product " + edge + " 2\n",
                           bits < 57 ? "does not close" : "must be an integer");
    // A price this large must not wrap to a small or negative one, nor hide the other two.
    require_proof_rejected(triangle(), {0, mpq_class(edge), 0},
                           "pivot 1 2 3\nleaf sizes\npivot 2\npivot 3\n", "does not close");
  }
}

BOOST_AUTO_TEST_CASE(two_steps_do_not_bound_a_universe_under_other_weights) {
  // Only the whole path is violated, and its ends are three steps apart.
  const std::string pivots = "pivot 1 2 3\nleaf sizes\npivot 2 3 4\nleaf sizes\npivot 3\npivot 4\n";
  for (const Weight missing : {0, -1}) {
    const Instance heavy(4, {{0, 1, 10}, {1, 2, 10}, {2, 3, 10}}, missing);
    std::vector<mpq_class> prices{missing == 0 ? 5 : 4, 10, 10, missing == 0 ? 5 : 3};
    BOOST_TEST(
        verified_bounds(heavy, certificate_text(heavy, {10, 10, 10, 0}, pivots)).has_value());
    prices[3] -= kHalf;
    require_infeasible(heavy, prices);
    BOOST_TEST(!verified_bounds(heavy, certificate_text(heavy, prices, pivots)));
  }
}

BOOST_AUTO_TEST_CASE(the_instance_is_the_users) {
  require_rejected(triangle(), path_certificate(), "another instance");
  // With the right digest it must still fail, on its mathematics.
  require_proof_rejected(triangle(), {0, 1, 0}, "pivot 1\npivot 2\npivot 3\n", "leaves out");
}

BOOST_AUTO_TEST_CASE(a_certificate_cannot_state_its_own_result) {
  require_edit_rejected("cluster 1", "lower_bound 2\ncluster 1", "less than once");
  require_edit_rejected("claim bounds", "claim bounds 2", "unexpected text");
  require_edit_rejected("claim bounds", "claim optimal", "'optimal'");
  require_edit_rejected("certificate 1", "certificate 2", "version '2'");
}

BOOST_AUTO_TEST_CASE(a_cut_or_extended_file_is_rejected) {
  const std::string whole = certificate_text(
      triangle(), {2, 1, 1},
      "pivot 1 2 3\nbranch 2\nleaf terms 2\nsquare 1 -1\nsum\nleaf split\npivot 2\npivot 3\n");
  BOOST_TEST(run_verifier(triangle(), whole).exit_code == 0);
  for (std::size_t length = 0; length < whole.size(); ++length) {
    require_rejected(triangle(), whole.substr(0, length), "graph.cert");
  }
  require_rejected(triangle(), whole + "end\n", "after the last line");
  require_rejected(triangle(), whole + "x", "middle of a line");

  const ScratchFolder folder;
  for (const char* name : {"cert.gz", "cert.zst"}) {
    OutputFile file(folder.path(name));
    file.write(whole);
    file.commit();
    const std::string packed = file_content(folder.path(name));
    BOOST_TEST(run_verifier(triangle(), packed).exit_code == 0);
    require_rejected(triangle(), packed.substr(0, packed.size() - 1), "graph.cert");
  }
}

BOOST_AUTO_TEST_CASE(no_failure_exits_with_zero) {
  const ScratchFolder folder;
  const std::string verifier = binary_path("clustercert-verify");
  const std::string graph = folder.write("graph.gr", pace_text(path()));
  const std::string certificate = folder.write("graph.cert", path_certificate());
  const auto require_error = [](const std::vector<std::string>& command, const std::string& cause) {
    const Outcome outcome = run_program(command);
    BOOST_TEST(outcome.exit_code == 2);
    BOOST_TEST(json_member(outcome.output, "verdict") == "error");
    BOOST_TEST(contains(json_member(outcome.output, "reason"), cause), outcome.output);
  };
  require_error({verifier, "--json"}, "required");
  require_error({verifier, graph, folder.path("absent"), "--json"}, "absent");
  require_error({verifier, graph, certificate, "--json", "--help"}, "no other arguments");
  const std::string large = folder.write("large.gr", "p cep 40000000 0\n");
  require_error(
      {"sh", "-c", R"(ulimit -v 200000; exec "$0" "$@")", verifier, large, certificate, "--json"},
      "out of memory");
  BOOST_TEST(run_program({"sh", "-c", R"(exec "$0" "$@" >/dev/full)", verifier, graph, certificate})
                 .exit_code == 2);
  // The verifier waits for a certificate that never comes, until the signal ends it.
  const Outcome ended = run_program(
      {"sh", "-c", R"(sleep 1 | timeout --preserve-status 0.1 "$0" "$@")", verifier, graph, "-"});
  BOOST_TEST(ended.exit_code != 0);
  BOOST_TEST(!contains(ended.output, "verified"));
}

BOOST_AUTO_TEST_CASE(numbers_are_not_misread) {
  for (const std::string weight : {"1/0", "-1/-1", "0x1", "1.0", "+1"}) {
    require_edit_rejected("set 1 1", "set " + weight + " 1", "not a fraction");
  }
  require_edit_rejected("set 1 1", "set 010/8 1", "more than once");
  const Outcome outcome = run_verifier(
      path(), replaced(path_certificate(), "dual 2", "dual " + std::string(1'000'000, '1')));
  BOOST_TEST(outcome.exit_code == 2);
  BOOST_TEST(contains(outcome.output, "digits"));
}

BOOST_AUTO_TEST_CASE(a_small_file_cannot_demand_much) {
  std::string deep;
  for (int level = 0; level < 1'000'000; ++level) deep += "branch 2\n";
  require_steps_rejected(deep, "not free");
  require_edit_rejected("pivot 1", "pivot 1000000000000000000", "a vertex must be");

  const ScratchFolder folder;
  for (const char filler : {'1', '\n'}) {
    OutputFile bomb(folder.path("bomb.zst"));
    bomb.write("clustercert-certificate 1\n");
    for (int part = 0; part < 100; ++part) bomb.write(std::string(1 << 20, filler));
    bomb.commit();
    const Outcome outcome = run_verifier(path(), file_content(folder.path("bomb.zst")));
    BOOST_TEST(outcome.exit_code == (filler == '1' ? 2 : 1));
    BOOST_TEST(contains(outcome.output, filler == '1' ? "limit" : "blank"), outcome.output);
  }
}

BOOST_AUTO_TEST_CASE(the_frozen_sample_of_format_1_is_verified) {
  const std::string sample = source_path("verify/tests/samples/format-1");
  const Outcome outcome =
      run_program({binary_path("clustercert-verify"), sample + ".gr", sample + ".cert", "--json"});
  BOOST_TEST(outcome.exit_code == 0);
  BOOST_TEST(json_member(outcome.output, "optimal") == "true");
}

BOOST_AUTO_TEST_CASE(the_worked_example_of_the_manual_is_verified) {
  const std::string manual = file_content(source_path("docs/certificate.md"));
  const std::size_t start = manual.rfind("\nclustercert-certificate 1\n") + 1;
  const Outcome outcome = run_program(
      {binary_path("clustercert-verify"), source_path("instances/five-cycle.gr"), "-", "--json"},
      manual.substr(start, manual.find("```", start) - start));
  BOOST_TEST(json_member(outcome.output, "lp_lower") == "5/2");
  BOOST_TEST(json_member(outcome.output, "lower_bound") == "3");
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace clustercert::testing
