// Checkpoints of each format, written in the middle of each method. A long run must survive an
// upgrade, so every later version resumes them. The samples are never written anew.
#include <array>
#include <boost/test/unit_test.hpp>

#include "core/io/byte_source.hpp"
#include "core/io/number_text.hpp"
#include "core/tests/programs.hpp"

namespace clustercert::testing {
namespace {

/// As the version that wrote the checkpoint reported them.
struct ReleasedFigures {
  std::string cost;
  std::string lower_bound;
};

std::string unpacked_content(const std::string& path) {
  const auto source = open_bytes(path);
  std::string content;
  std::array<char, 4096> block{};
  while (const std::size_t count = source->read(block)) content.append(block.data(), count);
  return content;
}

struct ReleasedRun : ScratchFolder {
  std::vector<std::string> shared_options;  ///< for both programs
  std::vector<std::string> solve_options;
  std::string format = "0.1.0";

  std::string released_sample(const std::string& name) const {
    return source_path("certify/tests/samples/checkpoint-" + format + "/" + name);
  }

  /// `stored` is what the checkpoint holds, and `last` is where the run ended.
  void require_resumes(const std::string& checkpoint, const std::string& graph,
                       const ReleasedFigures& stored, const ReleasedFigures& last) const {
    BOOST_TEST_CONTEXT(checkpoint) {
      // With no time, the figures can only come from the checkpoint.
      resume(checkpoint, graph, "0", stored);
      BOOST_TEST(json_member(resume(checkpoint, graph, "300", last), "complete") == "true");
    }
  }

  /// Requires verified figures that are no worse than `expected`, and returns the solver's JSON.
  std::string resume(const std::string& checkpoint, const std::string& graph,
                     const std::string& seconds, const ReleasedFigures& expected) const {
    const std::string copy = write("copy", unpacked_content(released_sample(checkpoint + ".zst")));
    std::vector<std::string> solve{binary_path("clustercert"), "solve", released_sample(graph)};
    solve.insert(solve.end(), {"-o", path("cert"), "--checkpoint", copy, "--time-limit", seconds,
                               "--threads", "1", "--json"});
    solve.insert(solve.end(), solve_options.begin(), solve_options.end());
    std::vector<std::string> verify{binary_path("clustercert-verify"), released_sample(graph),
                                    path("cert"), "--json"};
    for (auto* command : {&solve, &verify})
      command->insert(command->end(), shared_options.begin(), shared_options.end());

    const Outcome solved = run_program(solve);
    BOOST_TEST_REQUIRE(solved.exit_code == 0, solved.errors);
    BOOST_TEST(contains(solved.errors, "resuming"));
    const Outcome checked = run_program(verify);
    BOOST_TEST_REQUIRE(checked.exit_code == 0, checked.output);
    for (const char* key : {"cost", "lower_bound", "lp_lower", "lp_upper"})
      BOOST_TEST(json_member(solved.output, key) == json_member(checked.output, key));
    const auto number = [](const std::string& text) { return parse_number(text).value_or(-1); };
    BOOST_TEST(number(json_member(checked.output, "cost")) <= number(expected.cost));
    BOOST_TEST(number(json_member(checked.output, "lower_bound")) >= number(expected.lower_bound));
    return solved.output;
  }
};

}  // namespace

BOOST_FIXTURE_TEST_SUITE(released_checkpoints, ReleasedRun)

BOOST_AUTO_TEST_CASE(the_dense_method_resumes_in_each_phase) {
  require_resumes("dense-lp", "planted.gr", {"257", "0"}, {"257", "257"});
  require_resumes("dense-proof", "planted.gr", {"257", "148"}, {"257", "257"});
  require_resumes("dense-branching", "line-graph.gr", {"35", "33"}, {"35", "35"});
  require_resumes("finished", "planted.gr", {"257", "257"}, {"257", "257"});
}

BOOST_AUTO_TEST_CASE(the_network_method_resumes_in_each_phase) {
  solve_options = {"--method", "network", "--no-branching"};
  require_resumes("network-lp", "power-law.gr", {"482", "0"}, {"482", "482"});
  require_resumes("network-proof", "power-law.gr", {"482", "480"}, {"482", "482"});
}

BOOST_AUTO_TEST_CASE(the_ellipsoid_method_resumes) {
  solve_options = {"--method", "ellipsoid"};
  require_resumes("ellipsoid", "random.gr", {"16", "16"}, {"16", "16"});
}

BOOST_AUTO_TEST_CASE(the_covering_relaxation_resumes) {
  shared_options = {"--covering"};
  solve_options = {"--exact-lp"};
  require_resumes("covering", "planted.gr", {"257", "0"}, {"257", "257"});
}

BOOST_AUTO_TEST_CASE(many_components_resume) {
  require_resumes("components-waiting", "components.gr", {"663", "79"}, {"472", "472"});
  require_resumes("components-under-way", "components.gr", {"534", "149"}, {"472", "472"});
}

BOOST_AUTO_TEST_CASE(neutral_pairs_resume) {
  shared_options = {"--missing", "neutral"};
  require_resumes("neutral", "signed.txt", {"10.6", "1.9"}, {"10.6", "10.6"});
}

BOOST_AUTO_TEST_CASE(seeds_resume) {
  shared_options = {"--seeds", released_sample("planted.seeds")};
  require_resumes("seeds", "planted.gr", {"270", "227"}, {"270", "270"});
}

// These hold their prices and sums in units of 276 times the graph's.
BOOST_AUTO_TEST_CASE(coarsened_weights_resume) {
  const ReleasedFigures last{"75.71773035", "75.71759086"};
  require_resumes("coarsened", "fine.txt", {"75.71773035", "29.0046433"}, last);
  require_resumes("coarsened-finished", "fine.txt", last, last);
}

BOOST_AUTO_TEST_CASE(packings_resume) {
  format = "2";
  shared_options = {"--missing", "neutral"};
  require_resumes("packing", "mesh.txt", {"81.36", "81.121"}, {"81.36", "81.36"});
  require_resumes("rounded-pivots", "dense.txt", {"51.344911009", "51.252019561"},
                  {"51.344911009", "51.344911009"});
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace clustercert::testing
