#include <boost/test/unit_test.hpp>

#include "certify/tests/support.hpp"
#include "core/tests/oracles.hpp"
#include "instances/families.hpp"

namespace clustercert::testing {
namespace {

/// Resumes from some of the checkpoints that a whole run saves.
void require_same_result_after_resuming(const Instance& instance, const SolverSettings& options) {
  std::vector<std::string> saved;
  const Bounds whole = solve(instance, options, {},
                             {"", [&](const std::string& bytes) { saved.push_back(bytes); }, 0})
                           .bounds;
  BOOST_TEST_REQUIRE(saved.size() > 1);
  for (const std::size_t index :
       {std::size_t{0}, saved.size() / 2, saved.size() - 2, saved.size() - 1}) {
    const SolverResult resumed = solve(instance, options, {}, {saved[index], {}});
    BOOST_TEST(verified(instance, resumed.certificate).lower_bound == whole.lower_bound);
  }
  const SolverResult at_once = solve(instance, options, Deadline(0), {saved.back(), {}});
  BOOST_TEST(verified(instance, at_once.certificate).lower_bound == whole.lower_bound);
  BOOST_TEST(at_once.bounds.cost == whole.cost);
}

struct Files : ScratchFolder {
  std::string graph =
      write("graph.gr", pace_text(planted_partition(75, 25, 0.35, 1).graph.instance.integers()));
  std::string certificate = path("graph.cert");
  std::string checkpoint = path("graph.checkpoint");

  Outcome verify() const {
    return run_program({binary_path("clustercert-verify"), graph, certificate, "--json"});
  }
};

}  // namespace

BOOST_FIXTURE_TEST_SUITE(long_runs, Files)

BOOST_AUTO_TEST_CASE(every_method_resumes_from_any_checkpoint) {
  require_same_result_after_resuming(planted_partition(60, 20, 0.35, 2).graph.instance.integers(),
                                     {});
  require_same_result_after_resuming(power_law(200, 4, 0.7, 4).graph.instance.integers(), {});
  require_same_result_after_resuming(planted_partition(600, 5, 0.1, 2).graph.instance.integers(),
                                     {});
  require_same_result_after_resuming(noisy_mesh(30, 1e4, 1), {});
  std::mt19937_64 random(1);
  for (const Weight largest : {Weight{100}, Weight{1'000'000'000'000}})
    require_same_result_after_resuming(random_weighted(42, 0.3, largest, -largest / 7, random), {});
  SolverSettings network;
  network.method = Method::kNetwork;
  network.branches = false;
  require_same_result_after_resuming(power_law(300, 5, 0.7, 1).graph.instance.integers(), network);
}

BOOST_AUTO_TEST_CASE(a_killed_run_resumes_and_verifies) {
  const Outcome killed =
      run_program({"sh", "-c",
                   R"("$0" solve "$1" --checkpoint "$2" --checkpoint-every 0 --threads 1 &
         until [ -e "$2" ] || ! kill -0 $!; do sleep 0.01; done; kill -9 $!; wait $!)",
                   binary_path("clustercert"), graph, checkpoint});
  BOOST_TEST(killed.exit_code == 137);
  const Outcome resumed = run_program(
      {binary_path("clustercert"), "solve", graph, "-o", certificate, "--checkpoint", checkpoint});
  BOOST_TEST(contains(resumed.errors, "resuming"));
  BOOST_TEST(json_member(verify().output, "optimal") == "true");
}

BOOST_AUTO_TEST_CASE(a_checkpoint_of_something_else_is_refused_and_kept) {
  const std::string karate = source_path("instances/karate.gr");
  const auto resume = [&](const std::string& input, const std::string& flag = "--quiet") {
    return run_program(
        {binary_path("clustercert"), "solve", input, "--checkpoint", checkpoint, flag});
  };
  BOOST_TEST(resume(karate).exit_code == 0);
  const std::string saved = file_content(checkpoint);
  BOOST_TEST(contains(resume(graph).errors, "another instance"));
  BOOST_TEST(contains(resume(karate, "--covering").errors, "--covering"));
  BOOST_TEST(file_content(checkpoint) == saved);
  write("graph.checkpoint", saved.substr(0, saved.size() - 1));
  BOOST_TEST(contains(resume(karate).errors, "damaged"));
  write("graph.checkpoint", "my notes\n");
  BOOST_TEST(resume(karate).exit_code == 2);
  BOOST_TEST(file_content(checkpoint) == "my notes\n");
}

BOOST_AUTO_TEST_CASE(both_programs_report_the_cost_and_gap_of_a_start) {
  const std::string path_graph = write("path.txt", "a b\nb c\nc d\n");
  const std::string start = write("start", "a 1\nb 1\nc 1\nd 1\n");
  const Outcome solved = run_program({binary_path("clustercert"), "solve", path_graph, "--start",
                                      start, "-o", certificate, "--json"});
  const Outcome checked = run_program(
      {binary_path("clustercert-verify"), path_graph, certificate, "--start", start, "--json"});
  for (const Outcome* outcome : {&solved, &checked}) {
    BOOST_TEST(json_member(outcome->output, "start_cost") == "3");
    BOOST_TEST(json_member(outcome->output, "start_gap") == "2/3");
    BOOST_TEST(json_member(outcome->output, "cost") == "1");
  }
}

BOOST_AUTO_TEST_CASE(the_log_has_each_phase_and_leaves_standard_output_alone) {
  const Outcome solved =
      run_program({binary_path("clustercert"), "solve", graph, "--verbose", "--json"});
  const std::string cost = json_member(solved.output, "cost");
  BOOST_TEST(contains(solved.output, R"(, "optimal": true, )"));
  const std::string closed = "; cost " + cost + ", lower bound " + cost;
  for (const std::string& text :
       std::vector<std::string>{"clustering on 75 vertices", "in all: LP", ", columns ",
                                "in all: proof", ", relaxation steps ", closed})
    BOOST_TEST(contains(solved.errors, text), text);
}

#ifdef CLUSTERCERT_MPIRUN
BOOST_AUTO_TEST_CASE(two_ranks_write_one_ordinary_certificate) {
  const auto on_two_ranks = [&](const std::string& input, const std::string& method) {
    return run_program({CLUSTERCERT_MPIRUN, "--allow-run-as-root", "--oversubscribe", "-n", "2",
                        binary_path("clustercert"), "solve", input, "-o", certificate, "--threads",
                        "1", "--method", method, "--epsilon", method == "network" ? "1e-4" : "1e-7",
                        "--json"});
  };
  // With so small an epsilon the pivots run, where squares on rank 0 alone would prove the optimum
  // first.
  for (const char* method : {"columns", "network"}) {
    const Outcome solved = on_two_ranks(graph, method);
    BOOST_TEST_REQUIRE(solved.exit_code == 0, solved.errors);
    BOOST_TEST(std::stoi(json_member(solved.output, "remote_tasks")) > 0);
    BOOST_TEST(json_member(verify().output, "optimal") == "true");
  }
  BOOST_TEST(on_two_ranks(path("absent.gr"), "columns").exit_code == 2);

  const std::string signs = source_path("certify/tests/samples/checkpoint-2/mesh.txt");
  const Outcome packed = run_program({CLUSTERCERT_MPIRUN, "--allow-run-as-root", "--oversubscribe",
                                      "-n", "2", binary_path("clustercert"), "solve", signs,
                                      "--missing", "neutral", "-o", certificate});
  BOOST_TEST_REQUIRE(packed.exit_code == 0, packed.errors);
  const Outcome checked = run_program(
      {binary_path("clustercert-verify"), signs, certificate, "--missing", "neutral", "--json"});
  BOOST_TEST(json_member(checked.output, "optimal") == "true");
}
#endif

BOOST_AUTO_TEST_SUITE_END()

}  // namespace clustercert::testing
