#include "certify/cli/command.hpp"
#include "certify/cli/status_line.hpp"

namespace clustercert::cli {
namespace {

struct ProveRoundingRequest {
  std::string rule;
  std::string output;
  std::string report;
  ProofOptions options;
};

ProofResult prove_in_view(const ProveRoundingRequest& request, const Console& console) {
  StatusLine status(!console.is_quiet());
  ProofOptions options = request.options;
  options.effort = begin_search(options.effort);
  options.on_progress = [&](std::size_t settled, std::size_t total) {
    status.set(std::to_string(settled) + " of " + std::to_string(total) +
               " boxes and pieces proved");
  };
  return prove_rounding(request.rule, options);
}

int run(const ProveRoundingRequest& request, Console& console) {
  heed_interrupts(request.options.effort.time_limit);
  std::vector<std::string> taken{request.rule};
  const auto output = open_output(request.output, taken, console);
  const auto report = open_output(request.report, taken, console, "html htm");
  const ProofResult result = prove_in_view(request, console);
  const PageOptions page{input_name(request.rule), check_command({request.output})};
  write_each({[&] {
                if (result.certificate) write_whole(output.get(), result.certificate);
              },
              [&] {
                if (report) report->commit(report_html(result, page));
              }});
  finish(result.summary, console);
  return result.certificate ? 0 : 1;
}

}  // namespace

Command add_prove_rounding(Options app, Console& console) {
  const auto request = std::make_shared<ProveRoundingRequest>();
  const Options command =
      app.subcommand("prove-rounding", "Prove or refute the inequalities of a rounding rule");
  command.text("RULE", "", request->rule, "A rule file; - is standard input").required();
  command.text("-o,--output", "PROOF", request->output,
               "Write the proof; .zst, .gz and .xz compress it");
  add_report_option(command, request->report);
  command.add(options_in(request->options));
  console.add_options(command);
  command.set_footer(
      "Exit code: 0 proved, 1 refuted or undecided, 2 bad usage or a malformed rule.\n\n"
      "Example:\n  clustercert prove-rounding proofs/paper-1.3865.json -o paper.proof");
  return {command, [request, &console] { return run(*request, console); }};
}

}  // namespace clustercert::cli
