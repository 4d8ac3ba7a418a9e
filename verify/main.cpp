// clustercert-verify. Exit code 0 and the word "verified" come from one place, after every check.

#include <CLI/CLI.hpp>
#include <chrono>
#include <string>

#include "core/errors.hpp"
#include "core/instance_file.hpp"
#include "core/program.hpp"
#include "core/summary.hpp"
#include "verify/bounds_claim.hpp"
#include "verify/certificate_reader.hpp"

namespace clustercert::verify {
namespace {

constexpr const char* kName = "clustercert-verify";

struct Request {
  std::string graph;
  std::string certificate;
  ReadOptions read;
};

void declare_options(CLI::App& app, Request& request, Console& console) {
  app.set_version_flag("--version", std::string(kName) + " " + CLUSTERCERT_VERSION);
  app.add_option("GRAPH", request.graph, "Your graph; - is standard input")->required();
  app.add_option("CERT", request.certificate, "The certificate to check against it")->required();
  add_instance_options(app, request.read);
  console.add_options(app);
  app.footer(
      "Exit code: 0 verified, 1 rejected, 2 bad usage, unreadable input or a limit exceeded.\n\n"
      "Example:\n  clustercert-verify graph.gr graph.cert");
}

Report check(const Request& request, const Console& console) {
  const auto start = std::chrono::steady_clock::now();
  require_one_standard_input({request.graph, request.certificate});
  const InstanceFile graph = read_instance(request.graph, request.read);
  console.note(graph.notice);
  LineReader certificate = open_certificate(request.certificate);
  const Bounds bounds = check_bounds(certificate, graph);

  Report report;
  report.add_line("verdict", "verified");
  report.set_text("verdict", "verified");
  report_instance(report, graph.instance);
  report_bounds(report, bounds);
  report_time(report,
              std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count());
  return report;
}

}  // namespace
}  // namespace clustercert::verify

int main(int argc, char** argv) {
  using namespace clustercert;
  Console console(verify::kName, argc, argv, Console::Failures::kAsVerdicts);
  return console.run([&] {
    CLI::App app("Checks a clustercert certificate in exact arithmetic.", verify::kName);
    verify::Request request;
    verify::declare_options(app, request, console);
    if (!console.parse(app)) return 0;
    try {
      console.print(verify::check(request, console));
      return 0;
    } catch (const verify::Rejection& rejection) {
      console.print_failure("rejected", rejection.what());
      return 1;
    }
  });
}
