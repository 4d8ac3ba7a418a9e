#include "certify/cli/command.hpp"
#include "certify/cli/status_line.hpp"
#include "core/io/number_text.hpp"

namespace clustercert::cli {
namespace {

struct SearchRoundingRequest {
  std::string output;
  std::string proof;
  std::string barrier;
  RuleSearchOptions options;
};

RuleSearchResult search_in_view(const SearchRoundingRequest& request, const Console& console) {
  StatusLine status(!console.is_quiet());
  status.set("no rule proved yet");
  RuleSearchOptions options = request.options;
  options.barrier = !request.barrier.empty();
  options.effort = begin_search(options.effort);
  options.on_better = [&](const FoundRule& found) {
    status.set("best proved ratio " + decimal_text(found.alpha, 4, Rounding::kUp));
    // Each better rule is written at once, so that a killed search leaves its best. A pipe or a
    // device cannot be overwritten, and gets only the last rule.
    if (is_stream(request.output)) return;
    try {
      OutputFile(request.output, "json").commit(found.json);
    } catch (const InputError& error) {
      console.note(std::string(error.what()) + "; the search goes on");
    }
  };
  return search_rounding(options);
}

int run(const SearchRoundingRequest& request, Console& console) {
  heed_interrupts(request.options.effort.time_limit);
  std::vector<std::string> taken{request.options.start};
  const auto output = open_output(request.output, taken, console, "json");
  const auto proof = open_output(request.proof, taken, console);
  const auto barrier = open_output(request.barrier, taken, console, "json");
  const RuleSearchResult result = search_in_view(request, console);
  if (!result.best)
    throw InputError(
        "undecided: no rule was proved; a larger --time-limit may help, or a larger "
        "--max-rules, --max-squares and --max-pieces, to which the start is first cut down");
  const bool has_barrier = barrier && !result.distribution.empty();
  if (barrier && !has_barrier) console.note("no time was left for the barrier");
  write_each({[&] { output->commit(result.best->json); },
              [&] { write_whole(proof.get(), result.best->proof); },
              [&] {
                if (has_barrier) barrier->commit(result.distribution);
              }});
  return finish(result.summary, console);
}

}  // namespace

Command add_search_rounding(Options app, Console& console) {
  const auto request = std::make_shared<SearchRoundingRequest>();
  const Options command =
      app.subcommand("search-rounding", "Look for a rounding rule with a smaller ratio");
  command.text("-o,--output", "RULE", request->output, "Write the best rule that is proved")
      .required();
  command.text("--proof", "PROOF", request->proof,
               "Write its proof; .zst, .gz and .xz compress it");
  command.text("--barrier", "FILE", request->barrier,
               "Then estimate how low any rule can go, and write the triangles that show it");
  command.add(options_in(request->options));
  console.add_options(command);
  command.set_footer(
      "Example:\n  clustercert search-rounding --target 1.35 -o rule.json --proof rule.proof");
  return {command, [request, &console] { return run(*request, console); }};
}

}  // namespace clustercert::cli
