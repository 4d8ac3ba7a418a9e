#include "certify/cli/separation_request.hpp"

#include "certify/cli/status_line.hpp"
#include "certify/coarsening.hpp"
#include "core/errors.hpp"

namespace clustercert::cli {

void SeparationRequest::add_options(Options command, Console& console,
                                    const std::string& question_option, const std::string& help) {
  graph_.add_options(command);
  command.text(question_option, "FILE", question_path_, help).required();
  command.number("--epsilon", "E", epsilon_, "The accuracy; 0 asks for an exact answer").required();
  command.text("-o,--output", "CERT", output_path_,
               "Write the certificate; .zst and .gz compress it");
  const Option xi =
      command.number("--xi", "X", xi_, "Run the dense quadratic routine with this accuracy");
  command
      .flag("--randomized", options_.recovery.is_randomized, "Use its randomised cut decomposition")
      .needs(xi);
  resources_.add_options(command);
  add_seed_option(command, seed_);
  console.add_options(command);
}

InstanceFile SeparationRequest::open(Console& console) {
  options_.epsilon = epsilon_.value_or(0);
  options_.recovery.xi = std::min<mpq_class>(xi_.value_or(0), 1).get_d();
  InstanceFile graph = graph_.read(console, {question_path_});
  taken_ = graph_.paths_with({question_path_});
  output_ = open_output(output_path_, taken_, console);
  return graph;
}

void SeparationRequest::run(
    const std::function<void(const SeparationOptions&, Random&, const Deadline&)>& work,
    const Console& console) const {
  StatusLine status(!console.is_quiet());
  status.set("searching");
  Random random(seed_);
  resources_.run([&](const Deadline& deadline) { work(options_, random, deadline); });
}

void SeparationRequest::certify(const LabelledInstance& graph,
                                const SeparationCertificate& certificate,
                                const std::string& progress) {
  if (!certificate.violated && !certificate.proof) {
    const std::string cause = coarsening_factor(graph.instance) > 1
                                  ? "the weights have too many digits for the proof; round them"
                                  : "the time ran out, or a pivot has too many vertices; a larger "
                                    "--epsilon or --time-limit may help";
    throw InputError("undecided: " + cause + progress);
  }
  if (!output_) return;
  write_certificate(*output_, graph, certificate);
  output_->commit();
}

void report_finder(Report& report, Finder finder) {
  report.add_line("found by", std::string(name_of(finder)));
  report.set_text("found_by", std::string(name_of(finder)));
}

}  // namespace clustercert::cli
