// Certificates about seeds, weights, the covering relaxation and the user's own vector: each holds
// for its own question only.

#include <boost/test/unit_test.hpp>

#include "core/formats/instance_file.hpp"
#include "core/model/digest.hpp"
#include "verify/tests/certificates.hpp"

namespace clustercert::testing {
namespace {

using Words = std::vector<std::string>;

struct Files : ScratchFolder {
  /// Runs a command of the solver, and returns its certificate.
  std::string certify(const std::string& command, const Words& options) const {
    Words words{binary_path("clustercert"), command, graph, "-o", "-"};
    words.insert(words.end(), options.begin(), options.end());
    const Outcome outcome = run_program(words);
    BOOST_TEST_REQUIRE(outcome.exit_code == 0, outcome.errors);
    return outcome.output;
  }

  Outcome check(const std::string& certificate, const Words& options) const {
    Words words{binary_path("clustercert-verify"), graph, "-", "--json"};
    words.insert(words.end(), options.begin(), options.end());
    return run_program(words, certificate);
  }

  void require_rejected(const std::string& certificate, const Words& options,
                        const std::string& cause) const {
    const std::string reason = rejection_of(check(certificate, options));
    BOOST_TEST(contains(reason, cause), reason << "; expected: " << cause);
  }

  std::string value(const std::string& certificate, const Words& options,
                    const std::string& key) const {
    return json_member(check(certificate, options).output, key);
  }

  /// A certificate with the right digests, so that only its mathematics can fail.
  template <class Question>
  std::string forged(const std::string& claim, const Question& question, const mpq_class& epsilon,
                     const std::string& body, const ReadOptions& read = {}) const {
    return "clustercert-certificate 1\nclaim " + claim + "\ninstance " +
           instance_digest(read_instance(graph, read)) + "\nquestion " +
           question_digest(epsilon, question) + "\n" + body + "end\n";
  }

  Words asking(const std::string& dual, const std::string& epsilon) const {
    return {"--dual", write("dual", dual), "--epsilon", epsilon};
  }

  /// A path. The sets {1, 2} and {2, 3} cost 1/2, and the whole costs 1.
  std::string graph = write("graph", "1 2\n2 3\n");
  const std::string full_search =
      "feasible\npivot 1 2 3\nleaf sizes\npivot 2 3\nleaf sizes\npivot 3\n";
};

}  // namespace

BOOST_FIXTURE_TEST_SUITE(questions, Files)

BOOST_AUTO_TEST_CASE(a_certificate_holds_for_its_own_seeds_and_weights) {
  const Words seeded{"--seeds", write("seeds", "1\n2\n")};
  const std::string certificate = certify("solve", seeded);
  BOOST_TEST(value(certificate, seeded, "optimal") == "true");
  require_rejected(certificate, {}, "another instance");
  require_rejected(certificate, {"--seeds", write("others", "2\n3\n")}, "another instance");
  require_rejected(certify("solve", {}), seeded, "another instance");
  require_rejected(certify("solve", {}), {"--missing", "neutral"}, "another instance");
  require_rejected(replaced(certificate, "cluster 1\n", "cluster 1 2\n"), seeded, "two seeds");
  require_rejected(replaced(certificate, "set 1 1\n", "set 1 1 2\n"), seeded, "two seeds");
  BOOST_TEST(contains(check(certificate, {"--seeds", write("unknown", "1\nnine\n")}).errors,
                      "unknown:2: 'nine'"));
}

BOOST_AUTO_TEST_CASE(a_proof_for_seeds_is_none_without_them) {
  const std::vector<mpq_class> dual{mpq_class(1, 2), mpq_class(1, 2), 0};
  Words options = asking("1 1/2\n2 1/2\n", "0");
  require_rejected(forged("separation", dual, 0, full_search), options, "does not close");
  const ReadOptions read{"", "", write("seeds", "1\n2\n")};
  options.insert(options.end(), {"--seeds", read.seeds});
  BOOST_TEST(value(certify("separate", options), options, "result") == "feasible");
  require_rejected(forged("separation", dual, 0, "violated 1 2\n", read), options, "two seeds");
}

BOOST_AUTO_TEST_CASE(a_bound_is_rounded_only_to_the_grid_of_the_weights) {
  graph = write("graph", "1 2 0.1\n2 3 1/10\n3 4 .1\n4 5 0.1\n5 1 0.1\n");
  const std::string certificate = certify("solve", {"--exact-lp"});
  BOOST_TEST(value(certificate, {}, "lp_lower") == "1/4");
  BOOST_TEST(value(certificate, {}, "lower_bound") == "3/10");
  // The same integer weights in another unit are another instance.
  graph = write("graph", "1 2 1/2\n2 3 1/2\n1 3 -1/2\n");
  const std::string halves = certify("solve", {"--missing", "neutral"});
  graph = write("graph", "1 2 3\n2 3 3\n1 3 -3\n");
  require_rejected(halves, {"--missing", "neutral"}, "another instance");
}

BOOST_AUTO_TEST_CASE(a_covering_certificate_never_passes_for_the_other_kind) {
  graph = source_path("instances/eight-vertex.txt");
  const std::string covering = certify("solve", {"--covering", "--exact-lp"});
  const std::string standard = certify("solve", {"--exact-lp"});
  BOOST_TEST(value(covering, {"--covering"}, "lp_upper") == "35/4");
  require_rejected(covering, {}, "with --covering");
  require_rejected(standard, {"--covering"}, "another question");
  require_rejected(replaced(covering, "claim covering", "claim bounds"), {}, "more than once");
  require_rejected(replaced(standard, "claim bounds", "claim covering"), {"--covering"},
                   "negative coordinate");
}

BOOST_AUTO_TEST_CASE(epsilon_is_checked_on_bounds_too) {
  // The usual engines solve so small an LP exactly.
  const std::string loose =
      certify("solve", {"--epsilon", "1/2", "--method", "ellipsoid", "--covering"});
  BOOST_TEST(check(loose, {"--epsilon", "1/2", "--covering"}).exit_code == 0);
  require_rejected(loose, {"--epsilon", "1/100", "--covering"}, "not certified within");
}

BOOST_AUTO_TEST_CASE(an_answer_holds_for_its_own_dual_and_epsilon) {
  for (const char* command : {"separate", "min-ratio"}) {
    for (const std::string dual : {"1 1/2\n", "1 1/2\n2 1/3\n"}) {
      const std::string certificate = certify(command, asking(dual, "1/10"));
      BOOST_TEST(check(certificate, asking("# the same\n3 0\n" + dual, "0.1")).exit_code == 0);
      require_rejected(certificate, asking(dual, "1/5"), "another epsilon");
      require_rejected(certificate, asking(dual + "3 -1\n", "1/10"), "another dual vector");
      require_rejected(certificate, {}, "with --dual");
      BOOST_TEST(check(certificate, {"--dual", path("dual")}).exit_code == 2);
    }
  }
  require_rejected(certify("solve", {}), asking("", "1"), "another question");
}

BOOST_AUTO_TEST_CASE(an_insertion_holds_for_its_own_start) {
  const auto from = [&](const std::string& start, const char* epsilon) {
    return Words{"--start", write("start", start), "--epsilon", epsilon};
  };
  const std::string stable = certify("insert", from("1 a\n2 a\n3 b\n", "0"));
  BOOST_TEST(value(stable, from("3 x\n2 y\n1 y\n", "0"), "result") == "stable");
  require_rejected(stable, from("1 a\n2 b\n3 b\n", "0"), "another start");
  require_rejected(stable, from("1 a\n2 a\n3 b\n", "1"), "another epsilon");
  const Words apart = from("1 a\n2 b\n3 c\n", "0");
  BOOST_TEST(value(certify("insert", apart), apart, "gain") == "1");
  require_rejected(forged("insertion", Clustering{0, 1, 2}, 0, full_search), apart,
                   "does not close");
  require_rejected(forged("insertion", Clustering{0, 1, 2}, 0, "violated 1 3\n"), apart,
                   "not violated");
}

BOOST_AUTO_TEST_CASE(the_prices_come_from_the_user_alone) {
  // {1, 2} is violated by q, and is tight for q / (1 + 1/5).
  const std::vector<mpq_class> dual{mpq_class(3, 10), mpq_class(3, 10), 0};
  const std::string text = "1 0.3\n2 0.3\n";
  BOOST_TEST(check(forged("separation", dual, mpq_class(1, 2), full_search), asking(text, "1/2"))
                 .exit_code == 0);
  const mpq_class epsilon(19, 100);
  const auto require_body_rejected = [&](const std::string& claim, const std::string& body,
                                         const std::string& cause) {
    require_rejected(forged(claim, dual, epsilon, body), asking(text, "0.19"), cause);
  };
  require_body_rejected("separation", full_search, "does not close");
  require_body_rejected("separation", "dual 1\nq 1 0\nq 2 0\nq 3 0\n" + full_search,
                        "expected 'feasible'");
  require_body_rejected("separation", "feasible\n", "expected 'pivot'");
  require_body_rejected("separation", "feasible\npivot 3\npivot 1\npivot 2\n", "leaves out");
  require_body_rejected("separation", "violated 1 2 3\n", "not violated");
  require_body_rejected("separation", "violated 1 1\n", "repeated");
  require_body_rejected("min-ratio", "best 1\n" + full_search, "does not close");
  require_body_rejected("min-ratio", "best 3\n" + full_search, "not positive");
  require_body_rejected("min-ratio", "best 1 2\n", "expected 'feasible'");
  require_rejected(forged("separation", std::vector<mpq_class>{1, -9, 0}, 0, full_search),
                   asking("1 1\n2 -9\n", "0"), "its singleton");
}

BOOST_AUTO_TEST_CASE(only_the_last_pivots_are_spared_by_their_sign) {
  // Vertex 1 has q = 0, but lies in the violated set {1, 2}.
  const std::vector<mpq_class> dual{0, 1, -1};
  require_rejected(forged("separation", dual, 0, "feasible\npivot 1\npivot 3\npivot 2\n"),
                   asking("2 1\n3 -1\n", "0"), "leaves out");
}

BOOST_AUTO_TEST_CASE(a_dual_row_is_not_lost_as_a_comment) {
  graph = write("graph", "a,#x\n");
  const std::string certificate = certify("separate", asking("a 0\n", "0"));
  BOOST_TEST(contains(check(certificate, asking("#x,100\n", "0")).errors, "'#x' is a vertex"));
}

BOOST_AUTO_TEST_CASE(a_manifest_lists_the_whole_question) {
  Words options = asking("1 1/2\n", "1/10");
  options.insert(options.end(), {"--seeds", write("seeds", "1\n3\n"), "--missing", "neutral"});
  Words words{binary_path("clustercert-verify"), graph,
              write("cert", certify("min-ratio", options)), "--add-to", path("MANIFEST")};
  words.insert(words.end(), options.begin(), options.end());
  BOOST_TEST(run_program(words).exit_code == 0);
  BOOST_TEST(run_program({words[0], "--audit", path("MANIFEST")}).exit_code == 0);
  BOOST_TEST(run_program({words[0], "--audit", path("MANIFEST"), "--covering"}).exit_code == 2);
  write("dual", "1 1\n");
  BOOST_TEST(run_program({words[0], "--audit", path("MANIFEST")}).exit_code == 1);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace clustercert::testing
