#include "certify/cli/command.hpp"

#include <tbb/global_control.h>
#include <tbb/info.h>
#include <tbb/task_arena.h>

#include <atomic>
#include <csignal>

#include "core/clustering_file.hpp"
#include "core/errors.hpp"
#include "core/number_text.hpp"
#include "core/stopwatch.hpp"
#include "core/summary.hpp"
#include "core/text.hpp"

namespace clustercert::cli {
namespace {

const Stopwatch since_start;
std::atomic<bool> interrupted = false;

void note_interrupt(int /*signal*/) { interrupted = true; }

}  // namespace

CLI::Option* add_number_option(CLI::App& app, const std::string& name,
                               std::optional<mpq_class>& value, const std::string& help) {
  const auto read = [name, &value](const std::string& text) {
    value = parse_number(text);
    if (!value || *value < 0)
      throw InputError(name + " takes a number that is not negative, not " + excerpt(text));
  };
  return app.add_option_function<std::string>(name, read, help);
}

CLI::Option* add_integer_option(CLI::App& app, const std::string& name, std::int64_t& value,
                                std::int64_t least, const std::string& help) {
  const auto read = [name, least, &value](const std::string& text) {
    value = parse_int64(text).value_or(least - 1);
    if (value < least)
      throw InputError(name + " takes a 64-bit integer of at least " + std::to_string(least) +
                       ", not " + excerpt(text));
  };
  return app.add_option_function<std::string>(name, read, help)->type_name("N");
}

void GraphInput::add_options(CLI::App& app) {
  app.add_option("GRAPH", path_, "A PACE file or an edge list; - is standard input")->required();
  add_instance_options(app, options_);
}

InstanceFile GraphInput::read(const Console& console, std::vector<std::string> other_inputs) const {
  require_one_standard_input(paths_with(std::move(other_inputs)));
  InstanceFile graph = read_instance(path_, options_);
  console.note(graph.notice);
  return graph;
}

std::vector<std::string> GraphInput::paths_with(std::vector<std::string> others) const {
  others.insert(others.end(), {path_, options_.seeds});
  return others;
}

int finish(Report& report, const Console& console) {
  report_time(report, seconds_since_start());
  console.print(report);
  return 0;
}

void add_seed_option(CLI::App& app, std::uint64_t& seed) {
  const auto read = [&seed](const std::string& text) {
    const auto value = parse_int64(text);
    if (!value) throw InputError("--random-seed takes a 64-bit integer, not " + excerpt(text));
    seed = *value;
  };
  app.add_option_function<std::string>("--random-seed", read,
                                       "Seed of the random choices (default 0)")
      ->type_name("K");
}

void Resources::add_options(CLI::App& app) {
  add_number_option(app, "--time-limit", time_limit_, "Wall-clock limit (default 600)")
      ->type_name("SECONDS");
  add_integer_option(app, "--threads", threads_, 1, "Threads to use (default: one per core)");
}

void Resources::run(const std::function<void(const Deadline&)>& work) const {
  struct sigaction action {};
  action.sa_handler = note_interrupt;
  action.sa_flags = SA_RESTART;
  sigaction(SIGINT, &action, nullptr);
  sigaction(SIGTERM, &action, nullptr);
  // The rest is kept for writing the results.
  constexpr double kSearchShare = 0.98;
  const double limit = std::min<mpq_class>(time_limit_.value_or(600), 1e9).get_d();
  const Deadline deadline(kSearchShare * limit - seconds_since_start(), &interrupted);

  constexpr std::int64_t kMostThreads = 1024;
  const int threads = threads_ > 0 ? static_cast<int>(std::min(threads_, kMostThreads))
                                   : tbb::info::default_concurrency();
  const tbb::global_control control(tbb::global_control::max_allowed_parallelism, threads);
  tbb::task_arena(threads).execute([&] { work(deadline); });
}

double seconds_since_start() { return since_start.seconds(); }

void ResultFiles::add_options(CLI::App& app) {
  app.add_option("-o,--output", certificate_path_,
                 "Write the certificate; .zst and .gz compress it")
      ->type_name("CERT");
  app.add_option("--clusters", clusters_path_, "Write one `label cluster` line per vertex")
      ->type_name("FILE");
  app.add_option("--edits", edits_path_, "Write the pairs to add or delete, as PACE does")
      ->type_name("FILE");
}

void ResultFiles::open(std::vector<std::string> inputs, Console& console) {
  certificate_ = open_output(certificate_path_, inputs, console);
  clusters_ = open_output(clusters_path_, inputs, console);
  edits_ = open_output(edits_path_, inputs, console);
}

void ResultFiles::write(const LabelledInstance& graph, const Certificate& certificate) {
  if (certificate_) {
    write_certificate(*certificate_, graph, certificate);
    certificate_->commit();
  }
  if (clusters_) {
    write_clustering(*clusters_, certificate.clustering, graph.labels);
    clusters_->commit();
  }
  if (edits_) {
    write_edits(*edits_, graph, certificate.clustering);
    edits_->commit();
  }
}

}  // namespace clustercert::cli
