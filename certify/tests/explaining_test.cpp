// What the command line says to a user who has not read the manual.
#include <boost/test/unit_test.hpp>

#include "core/tests/programs.hpp"

namespace clustercert::testing {
namespace {

/// Standard output, and then standard error.
std::string said_by(const std::string& program, std::vector<std::string> words) {
  words.insert(words.begin(), binary_path(program));
  const Outcome outcome = run_program(words);
  return outcome.output + outcome.errors;
}

std::string said_on_karate(std::vector<std::string> words) {
  words.insert(words.begin(), {"solve", source_path("instances/karate.gr")});
  return said_by("clustercert", words);
}

}  // namespace

BOOST_FIXTURE_TEST_SUITE(explaining, ScratchFolder)

BOOST_AUTO_TEST_CASE(the_summary_counts_the_clusters_and_says_how_to_get_them) {
  BOOST_TEST(contains(said_on_karate({"--modularity"}), " 4 (--clusters FILE writes them)\n"));
  BOOST_TEST(!contains(said_on_karate({"--clusters", path("clusters")}), "--clusters"));
}

BOOST_AUTO_TEST_CASE(the_lp_is_shown_only_where_it_matters) {
  BOOST_TEST(!contains(said_on_karate({}), "between"));
  const std::string cut = said_on_karate({"--time-limit", "0"});
  BOOST_TEST(contains(cut, "cluster LP"));
  BOOST_TEST(contains(cut, "at the time limit of 0 s"));
}

BOOST_AUTO_TEST_CASE(under_modularity_no_line_gives_a_cost) {
  const std::string karate = source_path("instances/karate.gr");
  for (const auto& [goal, distance] :
       {std::pair("--gap=0", "0 (optimal)"), std::pair("--gap=0.9", "a distance of at most 0."),
        std::pair("--epsilon=0.5", "")}) {
    const Outcome solved =
        run_program({binary_path("clustercert"), "solve", karate, "--modularity", goal, "--verbose",
                     "--threads=1", "-o", path("cert"), "--save-primal", path("primal")});
    BOOST_TEST(contains(solved.errors, ", upper bound 0."), solved.errors);
    const std::string checked =
        said_by("clustercert-verify", {karate, path("cert"), "--modularity"});
    for (const std::string& summary : {solved.output, checked})
      BOOST_TEST(contains(summary, std::string("to the best  ") + distance), summary);
    const std::string rounded =
        said_by("clustercert", {"round", karate, "--modularity", "--primal", path("primal")});
    for (const std::string& text : {solved.output, solved.errors, checked, rounded})
      BOOST_TEST(
          (!contains(text, "cost") && !contains(text, "lower bound") && !contains(text, "gap")),
          text);
  }
}

BOOST_AUTO_TEST_CASE(a_start_is_held_against_the_best_modularity) {
  std::string one_cluster;
  for (int v = 1; v <= 34; ++v) one_cluster += std::to_string(v) + " all\n";
  BOOST_TEST(contains(said_on_karate({"--modularity", "--start", write("start", one_cluster)}),
                      "modularity 0, at most 0.41979 below the best"));
}

BOOST_AUTO_TEST_CASE(a_bound_says_when_it_is_only_about_the_allowed_clusterings) {
  const std::string seeds = write("seeds", "1\n2\n");
  BOOST_TEST(contains(said_on_karate({"--modularity", "--seeds", seeds}), "no allowed clustering"));
  const std::string graph = write("cplib.txt", "3\n10 1\n-2\n");
  BOOST_TEST(contains(said_by("clustercert", {"solve", graph}), "10, and no clustering has more"));
  const std::string said =
      said_by("clustercert", {"solve", graph, "--together", write("t", "1 2\n")});
  BOOST_TEST(contains(said, "1 pair together"));
  BOOST_TEST(contains(said, "10, and no allowed clustering has more than 10"));
}

BOOST_AUTO_TEST_CASE(an_unknown_word_gets_a_suggestion) {
  BOOST_TEST(contains(said_on_karate({"--treshold", "1"}), "did you mean --threshold?"));
  BOOST_TEST(contains(said_on_karate({"--timeout=5"}), "did you mean --time-limit?"));
  BOOST_TEST(contains(said_by("clustercert", {"slove", "x"}), "did you mean solve?"));
  BOOST_TEST(contains(said_by("clustercert-verify", {"--adit", "x"}), "did you mean --audit?"));
  const std::string far = said_on_karate({"--xylophone"});
  BOOST_TEST(contains(far, "there is no option '--xylophone'"));
  BOOST_TEST(!contains(far, "did you mean"));
}

BOOST_AUTO_TEST_CASE(both_programs_define_the_cost) {
  BOOST_TEST(contains(said_by("clustercert", {"solve", "--help"}), "A clustering costs the"));
  BOOST_TEST(contains(said_by("clustercert-verify", {"--help"}), "A clustering costs the"));
}

BOOST_AUTO_TEST_CASE(rounding_claims_no_ratio_under_constraints) {
  const std::string graph = write("graph.txt", "a b\nb c\nc d\n");
  const std::string primal = write("primal", "1 a b\n1 c d\n");
  std::vector<std::string> words{"round", graph, "--primal", primal};
  BOOST_TEST(contains(said_by("clustercert", words), "the rule's"));
  words.insert(words.end(), {"--apart", write("apart", "a d\n")});
  const std::string said = said_by("clustercert", words);
  BOOST_TEST(contains(said, "LP value"));
  BOOST_TEST(!contains(said, "the rule's"));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace clustercert::testing
