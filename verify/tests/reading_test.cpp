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
  /// Version 2 did not record its options, so the verifier has to find them.
  void solve_as_version_2(const Words& options) const {
    solve(options);
    std::string text = replaced(file_content(certificate), "certificate 3", "certificate 2");
    const std::size_t first = text.find("option ");
    write("g.cert", text.erase(first, text.find("\ninstance ") + 1 - first));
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
                      R"("read_as": "edges", "columns": ["source","target","weight"], )"
                      R"("missing": "-9/10", "notes": ["skipped)"));
}

BOOST_AUTO_TEST_CASE(quiet_shows_only_the_rows_that_were_dropped) {
  for (const Outcome& outcome : {solve({"--quiet"}), verify({"--quiet"})}) {
    BOOST_TEST(contains(outcome.errors, "behind #"));
    BOOST_TEST(!contains(outcome.errors, "attraction"));
  }
}

BOOST_AUTO_TEST_CASE(an_old_certificate_about_another_instance_is_told_of_the_old_default) {
  solve_as_version_2({"--missing", "-1"});
  const Outcome outcome = verify({});
  BOOST_TEST(outcome.exit_code == 1);
  BOOST_TEST(contains(outcome.errors, "needs --missing -1"), outcome.errors);
  BOOST_TEST(verify({"--missing", "-1"}).exit_code == 0);
  BOOST_TEST(verify({"--missing", "-2"}).errors.ends_with("another graph, or other options\n"));
}

BOOST_AUTO_TEST_CASE(a_rejection_for_another_instance_quotes_the_certificates_options) {
  const std::string seeds = write("my \x1b[2Jseeds", "a\nb\n");
  solve({"--threshold", "0.123", "--distances", "--seeds", seeds});
  BOOST_TEST(!contains(file_content(certificate), path("")));
  const Outcome outcome = verify({});
  BOOST_TEST(outcome.exit_code == 1);
  const std::string made = outcome.errors.substr(0, outcome.errors.find(", and this check"));
  for (const char* option : {"made with --", " --missing -0.123", " --threshold 0.123",
                             " --distances", R"( --seeds my\x20\x1b[2Jseeds)"})
    BOOST_TEST(contains(made, option), outcome.errors);
  BOOST_TEST(outcome.errors.ends_with("this check has --missing -0.9\n"), outcome.errors);

  solve({});
  write("g.csv", "a,b,0.9\nb,c,0.7\n");
  BOOST_TEST(contains(verify({}).errors, "--missing -0.9, as this check is, so the graph"));
}

BOOST_AUTO_TEST_CASE(a_forged_option_is_quoted_harmlessly_and_briefly) {
  solve({});
  std::string options = "option \x1b[2J\x01 \xc2\x9b\x02\x7f\n";
  for (int line = 0; line < 1000; ++line) options += "option a " + std::string(5000, 'x') + "\n";
  write("g.cert", replaced(file_content(certificate), "option ", options + "option "));
  BOOST_TEST(verify({}).exit_code == 0);
  const Outcome outcome = verify({"--missing", "neutral"});
  BOOST_TEST(outcome.exit_code == 1);
  BOOST_TEST(contains(outcome.errors, R"(--\x1b[2J\x01 \xc2\x9b\x02\x7f)"), outcome.errors);
  BOOST_TEST(!contains(outcome.errors, "\x1b"));
  BOOST_TEST(outcome.errors.size() < 2000);
}

BOOST_AUTO_TEST_CASE(a_manifest_keeps_the_options_and_one_of_version_2_still_holds) {
  solve({});
  verify({"--add-to", path("MANIFEST")});
  certificate = path("other.cert");
  Words options{"--threshold", "1",          "--distances",      "--repeats",
                "min",         "--vertices", write("ids", "z\n")};
  solve(options);
  options.insert(options.end(), {"--add-to", path("MANIFEST")});
  BOOST_TEST(verify(options).exit_code == 0);
  BOOST_TEST(file_content(path("MANIFEST")).starts_with("clustercert-manifest 3\n"));
  BOOST_TEST(
      contains(run("clustercert-verify", {"--audit", path("MANIFEST")}, {}).output, "2 entries"));
  BOOST_TEST(run("clustercert-verify",
                 {"--audit", source_path("verify/tests/samples/format-2.manifest")}, {})
                 .exit_code == 0);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace clustercert::testing
