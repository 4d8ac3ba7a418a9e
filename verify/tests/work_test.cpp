// The budget of work. Steps are counted and not timed, so these tests do not depend on the machine.
#include <boost/test/unit_test.hpp>
#include <filesystem>

#include "core/model/digest.hpp"
#include "core/tests/programs.hpp"
#include "verify/driver/manifest.hpp"

namespace clustercert::testing {
namespace {

using Arguments = std::vector<std::string>;

Outcome check_with(Arguments files, const Arguments& options) {
  files.insert(files.begin(), binary_path("clustercert-verify"));
  files.insert(files.end(), options.begin(), options.end());
  return run_program(files);
}

std::string times(int count, const std::function<std::string(int)>& part) {
  std::string text;
  for (int i = 1; i <= count; ++i) text += part(i);
  return text;
}

std::string numbers_to(int count, const std::string& after_each = "") {
  return times(count, [&](int v) { return " " + std::to_string(v) + after_each; });
}

void require_wide_margin(const verifier::Question& question) {
  const auto [budget, tally] = verifier::answer(question, 2).work;
  BOOST_TEST(10 * tally.spent - tally.earned <= budget.advance);
  BOOST_TEST(10 * tally.greatest_debt <= budget.advance);
  BOOST_TEST(10 * tally.spent <= budget.ceiling);
}

/// A star, and the start of a certificate for it.
struct LargeStar : ScratchFolder {
  static constexpr int kSize = 4096;

  std::string graph =
      write("star", times(kSize - 1, [](int v) { return "1 " + std::to_string(v + 1) + "\n"; }));
  std::string upper = "clustercert-certificate 2\nclaim bounds\ninstance " +
                      instance_digest(read_instance(graph)) + "\ncluster" + numbers_to(kSize) +
                      "\nset 1" + numbers_to(kSize) + "\n";
  std::string zero_dual =
      "dual 1\n" + times(kSize, [](int v) { return "q " + std::to_string(v) + " 0\n"; });
};

}  // namespace

BOOST_AUTO_TEST_SUITE(counted_work)

BOOST_AUTO_TEST_CASE(small_files_that_would_take_hours_or_gigabytes_end_at_once) {
  const std::string folder = source_path("verify/tests/samples/slow/");
  // The threads' stacks and arenas would count against the cap.
  const std::string capped =
      std::string(kCanCapMemory ? "ulimit -v 1048576; " : "") + "exec \"$0\" \"$@\" --threads 1";
  for (const std::string name : {"terms4096", "fractions", "wide", "round"}) {
    Arguments command{"sh",
                      "-c",
                      capped,
                      binary_path("clustercert-verify"),
                      folder + name + ".gr",
                      folder + name + ".cert"};
    if (name == "round") command.erase(command.end() - 2);
    const Outcome outcome = run_program(command);
    BOOST_TEST(outcome.exit_code == (name == "wide" ? 1 : 2), name);
    BOOST_TEST(contains(outcome.errors, name == "wide" ? "less than once" : "--limit work=N"),
               outcome.errors);
  }
}

// Each text stops before its `end`, so it would be rejected if its work were not counted.
BOOST_FIXTURE_TEST_CASE(each_rule_that_is_slower_than_its_text_is_counted, LargeStar) {
  const auto repeated = [](int count, const std::string& lines) {
    return times(count, [&](int) { return lines; });
  };
  const std::string pivot = zero_dual + "pivot" + numbers_to(kSize / 4) + "\n";
  const auto closed_by = [&](const std::string& leaf) {
    return pivot +
           times(300, [&](int v) { return "branch " + std::to_string(v + 1) + "\n" + leaf; });
  };
  const std::string lone_pivots =
      zero_dual + times(kSize, [](int v) { return "pivot " + std::to_string(v) + "\n"; });
  const std::string packing = "component 1\nparts 1\n";
  for (const std::string& body :
       {closed_by("leaf split\n"), closed_by("leaf sizes\n"), closed_by("leaf terms 2\nsum\n"),
        pivot + "leaf terms 2\n" + repeated(300, "square" + repeated(kSize / 4, " 1") + "\n"),
        lone_pivots + repeated(1000, "tree 1\n"),
        lone_pivots + "tree 1\n" + repeated(300, "pair 1 2\ntogether\n"),
        packing + repeated(9, "form 1" + numbers_to(kSize / 4, " 1") + "\n"),
        packing + "squares 1" + numbers_to(kSize) + "\n" +
            repeated(9, "row" + repeated(kSize, " 1") + "\n"),
        packing + times(1000, [](int v) {
          return "piece 1 -1\nweight 1 2 1\nparts 1\nrest\nfork 1 " + std::to_string(v + 1) + "\n";
        })}) {
    const Outcome outcome =
        check_with({graph, write("cert", upper + body)}, {"--limit", "work=1e8", "--threads", "1"});
    BOOST_TEST(contains(outcome.errors, "limit of 100000000 steps"),
               body.substr(body.size() - 40) + outcome.errors);
  }
}

BOOST_AUTO_TEST_CASE(the_work_runs_out_at_the_same_step_with_any_threads) {
  const ScratchFolder folder;
  const std::string samples = source_path("verify/tests/samples/");
  for (Arguments files : {Arguments{samples + "format-1.gr", samples + "format-1.cert"},
                          Arguments{samples + "format-1-tree.gr", samples + "format-1-tree.cert"},
                          Arguments{source_path("proofs/simple-1.3499.proof")}}) {
    const std::int64_t needed =
        std::stoll(json_member(check_with(files, {"--json", "--threads", "1"}).output, "work"));
    const auto check = [&](std::int64_t steps, int threads) {
      return check_with(files, {"--limit", "work=" + std::to_string(steps), "--threads",
                                std::to_string(threads)});
    };
    for (const int threads : {1, 2, 5}) {
      BOOST_TEST(check(needed, threads).exit_code == 0);
      BOOST_TEST(check(needed - 1, threads).exit_code == 2);
    }
    // With a fault midway, the least budget that reaches the fault must reach it with any threads.
    std::string text = file_content(files.back());
    text.insert(text.find('\n', text.size() * 2 / 3), " x");
    files.back() = folder.write("spoiled", text);
    std::int64_t refused = 1;
    std::int64_t rejected = needed;
    while (rejected - refused > 1)
      (check((refused + rejected) / 2, 1).exit_code == 1 ? rejected : refused) =
          (refused + rejected) / 2;
    for (const std::int64_t steps : {refused, rejected})
      BOOST_TEST(check(steps, 3).errors == check(steps, 1).errors);
  }
}

BOOST_FIXTURE_TEST_CASE(the_work_may_run_out_inside_any_loop, LargeStar) {
  const std::string certificate =
      write("cert", upper + zero_dual + "pivot" + numbers_to(300) + "\n" + times(200, [](int v) {
                      return "branch " + std::to_string(v + 1) + "\nleaf split\n";
                    }));
  for (int steps = 4'000'000; steps < 8'000'000; steps += 400'009) {
    for (const char* threads : {"1", "3"})
      BOOST_TEST(check_with({graph, certificate},
                            {"--limit", "work=" + std::to_string(steps), "--threads", threads})
                     .exit_code == 2);
  }
}

BOOST_AUTO_TEST_CASE(long_numbers_at_many_vertices_are_refused_before_they_fill_the_memory) {
  constexpr int kVertices = 40'000;
  const ScratchFolder folder;
  const std::string graph = folder.write("graph", "p cep " + std::to_string(kVertices) + " 0\n");
  const std::string start = "clustercert-certificate 1\nclaim bounds\ninstance " +
                            instance_digest(read_instance(graph)) + "\ncluster" +
                            numbers_to(kVertices) + "\n";
  const std::string long_number(19'000, '7');
  for (const std::string& body : {"set 1/" + long_number + numbers_to(kVertices) + "\n",
                                  "set 1" + numbers_to(kVertices) + "\ndual " + long_number + "\n"})
    BOOST_TEST(
        contains(check_with({graph, folder.write("cert", start + body)}, {}).errors, "256 MiB"));
}

BOOST_AUTO_TEST_CASE(a_saved_dual_vector_is_refused_before_it_fills_the_memory) {
  constexpr int kHalf = 18'000;
  const ScratchFolder folder;
  const std::string graph =
      folder.write("graph", times(kHalf, [](int v) {
                     return std::to_string(2 * v - 1) + " " + std::to_string(2 * v) + "\n";
                   }));
  const std::string start = "clustercert-certificate 3\nclaim bounds\ninstance " +
                            instance_digest(read_instance(graph)) + "\ncluster" +
                            numbers_to(2 * kHalf) + "\nset 1" + numbers_to(2 * kHalf) + "\n";
  const auto region = [](int before, int count) {
    return "region" + times(count, [&](int v) { return " " + std::to_string(before + v); }) + "\n";
  };
  // The step is long, and each vertex gets a multiple of it.
  const std::string flows =
      "flows " + std::string(9'990, '9') + "/1" + std::string(9'990, '0') + "\n";
  const std::string layer = "layer 1 0\ndual 1" + std::string(19'000, '0') + "\n" +
                            times(kHalf, [](int v) { return "q " + std::to_string(v) + " -1\n"; }) +
                            times(kHalf, [](int v) { return "pivot " + std::to_string(v) + "\n"; });
  // Half of the vertices fit, but not in several layers.
  const std::string layers = layer + layer + layer;
  for (const std::string& body : {region(0, 2 * kHalf) + flows, region(0, kHalf) + layers}) {
    const Outcome outcome = check_with({graph, folder.write("cert", start + body + "end\n")},
                                       {"--save-dual", folder.path("dual")});
    BOOST_TEST(outcome.exit_code == 2);
    BOOST_TEST(contains(outcome.errors, "256 MiB"), outcome.errors);
  }
}

BOOST_AUTO_TEST_CASE(a_heading_pays_for_spelling_out_a_network) {
  const ScratchFolder folder;
  const std::string graph = folder.write(
      "graph",
      times(300, [](int v) { return std::to_string(v) + " " + std::to_string(v + 1) + "\n"; }));
  for (const std::string heading :
       {"1\nclaim bounds\n", "2\nclaim bounds\n", "3\nclaim separation\ninstance 0\n"}) {
    Arguments files{graph, folder.write("cert", "clustercert-certificate " + heading),
                    "--modularity"};
    if (heading[0] == '3')
      files.insert(files.end(), {"--dual", folder.write("dual", "1 0\n"), "--epsilon", "0"});
    BOOST_TEST(check_with(files, {}).exit_code == 1);
    const Outcome stopped = check_with(files, {"--limit", "work=1e6"});
    BOOST_TEST(contains(stopped.errors, "limit of 1000000 steps"), stopped.errors);
  }
}

BOOST_AUTO_TEST_CASE(a_subdivision_with_long_coefficients_is_refused_before_it_fills_the_memory) {
  const Outcome outcome =
      check_with({source_path("verify/tests/samples/slow/round.cert")}, {"--limit", "work=2e10"});
  BOOST_TEST(contains(outcome.errors, "256 MiB"), outcome.errors);
}

BOOST_FIXTURE_TEST_CASE(the_user_s_own_start_is_not_counted, LargeStar) {
  const std::string start =
      write("start", times(kSize, [](int v) { return std::to_string(v) + " 1\n"; }));
  const std::string certificate =
      write("cert", "clustercert-certificate 1\nclaim insertion\ninstance " +
                        instance_digest(read_instance(graph)) + "\nquestion " +
                        question_digest(1, Clustering(kSize, 0)) + "\nviolated 2\nend\n");
  const Outcome outcome =
      check_with({graph, certificate}, {"--start", start, "--epsilon", "1", "--limit", "work=1e7"});
  BOOST_TEST(outcome.exit_code == 0, outcome.errors);
}

// Only a long row's sum is remembered, and here the second set takes it from there.
BOOST_FIXTURE_TEST_CASE(a_hub_costs_the_same_in_each_of_its_sets, LargeStar) {
  const auto leaves_from = [](int first, const std::string& start) {
    return times(kSize - first + 1,
                 [&](int i) { return start + std::to_string(first + i - 1) + "\n"; });
  };
  const std::string text =
      upper.substr(0, upper.find("\ncluster ")) + "\ncluster 1 2\n" + leaves_from(3, "cluster ") +
      "set 1/2 1 2\nset 1/2 1 3\nset 1/2 2\nset 1/2 3\n" + leaves_from(4, "set 1 ") + "end\n";
  const Outcome outcome = check_with({graph, write("cert", text)}, {"--json"});
  // Either way, all edges but one are cut.
  for (const char* key : {"cost", "lp_upper"})
    BOOST_TEST(json_member(outcome.output, key) == std::to_string(kSize - 2));
}

// Its universes are long, and pack over a hundred to one.
BOOST_AUTO_TEST_CASE(the_packed_certificate_of_a_weighted_star_is_well_within_its_budget) {
  const ScratchFolder folder;
  verifier::Question question;
  question.graph =
      folder.write("star", times(600, [](int v) {
                     return "0 " + std::to_string(v) + " " + std::to_string(2 + v * v % 8) + "\n";
                   }));
  question.certificate = folder.path("star.cert.zst");
  BOOST_TEST(run_program({binary_path("clustercert"), "solve", question.graph, "-o",
                          question.certificate, "--time-limit", "20"})
                 .exit_code == 0);
  require_wide_margin(question);
}

BOOST_AUTO_TEST_CASE(stored_certificates_need_a_tenth_of_their_budget_at_most) {
  // The largest rounding proofs take half a minute. `make audit` checks them.
  constexpr std::uintmax_t kMostBytes = 100'000;
  for (const char* manifest : {"proofs/MANIFEST", "verify/tests/samples/format-1.manifest"}) {
    for (const verifier::ManifestEntry& entry : verifier::read_manifest(source_path(manifest))) {
      if (entry.question.graph.empty() &&
          std::filesystem::file_size(entry.question.certificate) > kMostBytes)
        continue;
      BOOST_TEST_CONTEXT(entry.name) { require_wide_margin(entry.question); }
    }
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace clustercert::testing
