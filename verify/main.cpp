// clustercert-verify. It exits with 0 only after every check has returned.

#include <CLI/CLI.hpp>
#include <algorithm>
#include <string>
#include <vector>

#include "core/errors.hpp"
#include "core/program.hpp"
#include "core/stopwatch.hpp"
#include "core/summary.hpp"
#include "core/text.hpp"
#include "verify/audit/audit.hpp"
#include "verify/certificate_reader.hpp"

namespace clustercert::verify {
namespace {

constexpr const char* kName = "clustercert-verify";

struct Request {
  std::vector<std::string> files;
  Question question;
  bool wants_table = false;
  std::string add_to;
  std::string audit;
  std::string junit;
};

void declare_options(CLI::App& app, Request& request, Console& console) {
  app.set_version_flag("--version", std::string(kName) + " " + CLUSTERCERT_VERSION);
  Question& question = request.question;
  app.add_option("FILES", request.files, "GRAPH CERT, or a rounding PROOF; - is standard input");
  add_instance_options(app, question.read);
  app.add_flag("--covering", question.is_covering,
               "The certificate is about the covering relaxation");
  add_text_option(app, "--dual", question.dual, "FILE",
                  "The vector that separate or min-ratio was given");
  add_text_option(app, "--start", question.start, "FILE", "The clustering that insert was given");
  add_text_option(app, "--epsilon", question.epsilon, "E",
                  "The accuracy that the certificate must have");
  add_text_option(app, "--rule", question.rule, "RULE",
                  "Accept a rounding proof only if it is about this rule");
  app.add_flag("--table", request.wants_table, "Print a row for each box of a rounding proof");
  add_text_option(app, "--add-to", request.add_to, "FILE",
                  "If it is verified, list it and its claims in this manifest");
  const std::vector<CLI::Option*> for_one_file = app.get_options([](const CLI::Option* option) {
    return option->get_name() != "--help" && option->get_name() != "--version";
  });
  auto* audit = add_text_option(app, "--audit", request.audit, "FILE",
                                "Check everything that this manifest lists");
  add_text_option(app, "--junit", request.junit, "FILE", "Write the audit's results as JUnit XML")
      ->needs(audit);
  app.final_callback([audit, for_one_file] {
    if (!audit->empty() && !std::ranges::all_of(for_one_file, &CLI::Option::empty)) {
      throw InputError(
          "--audit takes its questions from the manifest, and only --junit, --json and --quiet "
          "beside it");
    }
  });
  console.add_options(app);
  app.footer(
      "Exit code: 0 verified, 1 rejected, 2 bad usage, unreadable input or a limit exceeded.\n\n"
      "Examples:\n  clustercert-verify graph.gr graph.cert\n"
      "  clustercert-verify proofs/paper-1.3865.proof --rule proofs/paper-1.3865.json\n"
      "  clustercert-verify --audit proofs/MANIFEST");
}

Report verified_report() {
  Report report;
  report.add_line("verdict", "verified");
  report.set_text("verdict", "verified");
  return report;
}

void check_one(Request& request, const Console& console) {
  const Stopwatch stopwatch;
  if (request.files.empty() || request.files.size() > 2 ||
      std::ranges::count(request.files, "") > 0) {
    throw InputError(
        "a graph and its certificate, a rounding proof, or --audit is required (see --help)");
  }
  Question& question = request.question;
  question.certificate = request.files.back();
  if (request.files.size() == 2) question.graph = request.files.front();
  if (request.wants_table && !question.graph.empty())
    throw InputError("--table goes with a rounding proof");
  require_one_standard_input(files_of(question));

  const Answer result = answer(question);
  console.note(result.notice);
  if (!request.add_to.empty()) add_to_manifest(request.add_to, question, result.claims);
  Report report = verified_report();
  report.append(result.claims);
  if (request.wants_table) {
    console.print_text(aligned_table(result.table) + "\n");
    report.set_lists("table", result.table);
  }
  report_time(report, stopwatch.seconds());
  console.print(report);
}

bool run_audit(const Request& request, Console& console) {
  const Stopwatch stopwatch;
  const std::vector<ManifestEntry> entries = read_manifest(request.audit);
  std::vector<std::string> inputs{request.audit};
  for (const ManifestEntry& entry : entries) {
    std::ranges::copy(files_of(entry.question), std::back_inserter(inputs));
  }
  const auto junit = open_output(request.junit, inputs, console);

  std::vector<AuditResult> results;
  std::vector<Report> rows;
  for (const ManifestEntry& entry : entries) {
    const AuditResult& result = results.emplace_back(audit_entry(entry));
    const std::string row = printable(result.name) + ": " + printable(result.detail);
    console.print_text((result.holds ? "ok      " : "FAILED  ") + row + "\n");
    if (!result.holds && console.is_quiet()) console.print_error("rejected", row);
    rows.emplace_back().set_text("certificate", result.name);
    rows.back().set_text("verdict", result.holds ? "verified" : "rejected");
    if (!result.holds) rows.back().set_text("reason", result.detail);
  }
  if (entries.empty()) results.push_back({request.audit, false, "the manifest lists nothing", 0});
  if (junit) {
    junit->write(junit_text(request.audit, results));
    junit->commit();
  }

  const auto failures = std::ranges::count(results, false, &AuditResult::holds);
  const std::string count = counted(entries.size(), "entry", "entries");
  Report report = failures == 0 ? verified_report() : Report();
  if (failures == 0) {
    report.add_line("audited", count);
    report_time(report, stopwatch.seconds());
  } else {
    const std::string reason =
        entries.empty() ? results[0].detail : std::to_string(failures) + " of " + count + " failed";
    console.print_error("rejected", reason);
    report.set_text("verdict", "rejected");
    report.set_text("reason", reason);
  }
  report.set_objects("entries", rows);
  console.print(report);
  return failures == 0;
}

}  // namespace
}  // namespace clustercert::verify

int main(int argc, char** argv) {
  using namespace clustercert;
  Console console(verify::kName, argc, argv, Console::Failures::kAsVerdicts);
  return console.run([&] {
    CLI::App app("Checks clustercert's certificates and proofs in exact arithmetic.",
                 verify::kName);
    verify::Request request;
    verify::declare_options(app, request, console);
    if (!console.parse(app)) return 0;
    if (!request.audit.empty()) return verify::run_audit(request, console) ? 0 : 1;
    try {
      verify::check_one(request, console);
      return 0;
    } catch (const verify::Rejection& rejection) {
      console.print_failure("rejected", rejection.what());
      return 1;
    }
  });
}
