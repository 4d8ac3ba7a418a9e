// What the programs say about how they read a graph.
#include <boost/test/unit_test.hpp>

#include "core/tests/programs.hpp"

namespace clustercert::testing {
namespace {

using Words = std::vector<std::string>;

struct ScoreTable : ScratchFolder {
  Outcome run(const std::string& program, Words words, const Words& options) const {
    words.insert(words.begin(), binary_path(program));
    words.insert(words.end(), options.begin(), options.end());
    return run_program(words);
  }
  Outcome solve(const Words& options) const {
    return run("clustercert", {"solve", graph, "-o", certificate}, options);
  }
  Outcome verify(const Words& options) const {
    return run("clustercert-verify", {graph, certificate}, options);
  }

  std::string graph = write("g.csv", "source,target,weight\na,b,0.9\nb,c,0.8\n#d,a,0.2\nc,c,1\n");
  std::string certificate = path("g.cert");
};

}  // namespace

BOOST_FIXTURE_TEST_SUITE(reading, ScoreTable)

BOOST_AUTO_TEST_CASE(the_json_the_report_and_the_audit_have_the_notes) {
  const Outcome solved = solve({"--json", "--quiet", "--report", path("g.html")});
  const Outcome verified = verify({"--json", "--quiet", "--add-to", path("MANIFEST")});
  BOOST_TEST(json_member(solved.output, "read_as") == "edges");
  BOOST_TEST(contains(json_member(solved.output, "notes"), "\"dropped 1 loop\""));
  BOOST_TEST(json_member(verified.output, "notes") == json_member(solved.output, "notes"));
  BOOST_TEST(solved.errors + verified.errors == "");
  BOOST_TEST(contains(file_content(path("g.html")), "<li>dropped 1 loop</li>"));
  BOOST_TEST(!contains(file_content(path("MANIFEST")), "notes"));
  const Words audit{"--audit", path("MANIFEST")};
  BOOST_TEST(contains(run("clustercert-verify", audit, {}).output, "dropped 1 loop"));
  BOOST_TEST(contains(run("clustercert-verify", audit, {"--json"}).output,
                      R"("read_as": "edges", "notes": ["skipped)"));
}

BOOST_AUTO_TEST_CASE(quiet_shows_only_the_rows_that_were_dropped) {
  for (const Outcome& outcome : {solve({"--quiet"}), verify({"--quiet"})}) {
    BOOST_TEST(contains(outcome.errors, "starts with #"));
    BOOST_TEST(!contains(outcome.errors, "attraction"));
  }
}

BOOST_AUTO_TEST_CASE(a_certificate_about_another_instance_names_the_option_that_differs) {
  const std::string seeds = write("seeds", "a\nb\n");
  for (const auto& [made, checked, advice] :
       std::initializer_list<std::tuple<Words, Words, std::string>>{
           {{"--missing", "neutral"}, {}, "gives with --missing neutral\n"},
           {{}, {"--seeds", seeds}, "gives without --seeds\n"},
           {{"--threshold", "0.5", "--distances"},
            {"--threshold", "0.5"},
            "gives with --distances\n"},
           {{"--threshold", "0.5", "--missing", "neutral"},
            {},
            "gives with --threshold 0.5 and with --missing neutral\n"},
           {{"--threshold", "0.123"}, {}, "--threshold"},
           {{"--seeds", seeds}, {}, "--seeds"}}) {
    solve(made);
    const Outcome outcome = verify(checked);
    BOOST_TEST(outcome.exit_code == 1);
    BOOST_TEST(contains(outcome.errors, advice), outcome.errors);
  }
  graph = write("g.txt", "MULTICUT\n0 1 2\n1 2 1\n0 1 2\n");
  solve({"--format", "edges"});
  BOOST_TEST(contains(verify({}).errors, "gives with --format edges\n"));
  const Outcome piped =
      run_program({binary_path("clustercert-verify"), "-", certificate}, file_content(graph));
  BOOST_TEST(contains(piped.errors, "with --format edges"));
}

BOOST_AUTO_TEST_CASE(a_manifest_gets_version_2_only_for_the_keys_of_that_version) {
  solve({});
  verify({"--add-to", path("MANIFEST")});
  BOOST_TEST(file_content(path("MANIFEST")).starts_with("clustercert-manifest 1\n"));
  certificate = path("other.cert");
  Words options{"--threshold", "1",          "--distances",      "--repeats",
                "min",         "--vertices", write("ids", "z\n")};
  solve(options);
  options.insert(options.end(), {"--add-to", path("MANIFEST")});
  BOOST_TEST(verify(options).exit_code == 0);
  BOOST_TEST(file_content(path("MANIFEST")).starts_with("clustercert-manifest 2\n"));
  BOOST_TEST(
      contains(run("clustercert-verify", {"--audit", path("MANIFEST")}, {}).output, "2 entries"));
  BOOST_TEST(run("clustercert-verify",
                 {"--audit", source_path("verify/tests/samples/format-2.manifest")}, {})
                 .exit_code == 0);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace clustercert::testing
