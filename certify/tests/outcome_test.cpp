// Why a run ended, and its result as the weight of a cut.
#include <boost/test/unit_test.hpp>
#include <clustercert/clustercert.hpp>

#include "core/tests/programs.hpp"

namespace clustercert::testing {

BOOST_AUTO_TEST_SUITE(outcomes)

BOOST_AUTO_TEST_CASE(the_status_says_why_a_run_ended) {
  // Its LP has the value 30, and its best clustering costs 35.
  const Graph graph = generate("line-graph", {.size = 6}).graph;
  const auto require = [&](SolveOptions options, Status status, const char* name,
                           const std::string& reason) {
    options.effort.threads = 1;
    const Solution solution = solve(graph, options);
    BOOST_TEST((solution.status == status));
    BOOST_TEST(json_member(solution.summary.json(), "status") == name);
    BOOST_TEST(solution.complete() == reason.empty());
    BOOST_TEST(contains(solution.summary.text(), "stopped") == !reason.empty());
    BOOST_TEST(contains(solution.summary.text(), reason));
  };
  const std::atomic<bool> stop = true;
  require({}, Status::kOptimal, "optimal", "");
  require({.branching = false}, Status::kGoal, "goal", "");
  require({.effort = {.time_limit = 0}}, Status::kTimeLimit, "time_limit", "time limit");
  require({.effort = {.cancel = &stop}}, Status::kInterrupted, "interrupted", "interrupt");
}

BOOST_AUTO_TEST_CASE(the_gap_is_a_share_and_no_part_of_a_checkpoint) {
  const ScratchFolder folder;
  const auto run = [&](const std::string& gap) {
    return run_program({binary_path("clustercert"), "solve",
                        source_path("instances/line-graph-k6.gr"), "--gap", gap, "--checkpoint",
                        folder.path("saved"), "--threads", "1", "--json"});
  };
  const Outcome rough = run("0.2");
  BOOST_TEST(exact_number(json_member(rough.output, "gap")) <= mpq_class(1, 5));
  BOOST_TEST(json_member(rough.output, "complete") == "true");
  const Outcome resumed = run("0");
  BOOST_TEST(contains(resumed.errors, "resuming"));
  BOOST_TEST(json_member(resumed.output, "status") == "optimal");
  BOOST_TEST(contains(json_member(run("5").output, "error"), "0.05 for 5%"));
}

BOOST_AUTO_TEST_CASE(neutral_pairs_give_the_weight_of_the_cut) {
  const ScratchFolder folder;
  // The best cut leaves c alone: 2 − 4.5. Without the last row the graph is complete.
  for (const char* rows : {"a b 3\nb c 2\na c -4.5\nc d 1\n", "a b 3\nb c 2\na c -4.5\n"}) {
    const std::string path = folder.write("graph.txt", rows);
    const Graph graph = Graph::read(path, {.missing = "neutral"});
    const Solution solution = solve(graph, {.effort = {.threads = 1}});
    for (const Summary& summary : {solution.summary, verify(graph, solution.certificate).summary}) {
      BOOST_TEST(json_member(summary.json(), "cut_weight") == "-5/2");
      BOOST_TEST(json_member(summary.json(), "cut_weight_lower") == "-5/2");
    }
    // Rounding proves no bound, and no cut is below the sum of the negative weights.
    Primal singletons;
    for (Vertex v = 0; v < graph.vertices(); ++v) singletons.push_back({1, {v}});
    const Summary weak = verify(graph, round_primal(graph, singletons).certificate).summary;
    BOOST_TEST(json_member(weak.json(), "cut_weight_lower") == "-9/2");
    BOOST_TEST(!contains(solve(Graph::read(path, {.missing = "-1"})).summary.json(), "cut_weight"));
    // A signed graph is neutral by default.
    BOOST_TEST(json_member(solve(Graph::read(path)).summary.json(), "cut_weight") == "-5/2");
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace clustercert::testing
