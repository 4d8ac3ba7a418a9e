#include "certify/cli/command.hpp"

#include <tbb/global_control.h>
#include <tbb/info.h>
#include <tbb/task_arena.h>
#include <unistd.h>

#include <cmath>
#include <csignal>

#include "certify/cli/memory_cap.hpp"
#include "core/clustering_file.hpp"
#include "core/stopwatch.hpp"
#include "core/summary.hpp"

namespace clustercert::cli {
namespace {

const Stopwatch since_start;
Cutoff cutoff;

std::atomic<bool> is_reading = false;

/// A graph that is nearly read still gets its certificate.
void note_interrupt(int /*signal*/) {
  if (!cutoff.is_cancelled.exchange(true)) alarm(2);
}

void give_up_reading(int /*signal*/) {
  if (!is_reading) return;
  constexpr std::string_view kMessage =
      "clustercert: error: interrupted before the graph was read\n";
  [[maybe_unused]] const ssize_t written = write(STDERR_FILENO, kMessage.data(), kMessage.size());
  _exit(2);
}

void catch_signals() {
  struct sigaction action {};
  action.sa_flags = SA_RESTART;
  action.sa_handler = give_up_reading;
  sigaction(SIGALRM, &action, nullptr);
  action.sa_handler = note_interrupt;
  sigaction(SIGINT, &action, nullptr);
  sigaction(SIGTERM, &action, nullptr);
}

}  // namespace

void GraphInput::add_options(Options app) {
  app.text("GRAPH", "", path_,
           "An edge list, or a PACE, METIS, Matrix Market or CP-Lib file; - is standard input")
      .required();
  add_instance_options(app, options_);
}

InstanceFile GraphInput::read(const Console& console, std::vector<std::string> other_inputs) const {
  require_one_standard_input(paths_with(std::move(other_inputs)));
  is_reading = true;
  catch_signals();
  InstanceFile graph = read_instance(path_, options_);
  is_reading = false;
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

void add_seed_option(Options app, std::int64_t& seed) {
  app.integer("--random-seed", 0, seed, "Seed of the random choices (default 0)");
}

void Resources::add_options(Options app) {
  app.number("--time-limit", "SECONDS", time_limit_, "Wall-clock limit (default 600)");
  app.integer("--threads", 1, threads_, "Threads to use (default: one per core)");
}

void Resources::keep_back(double seconds) const {
  // Stopping takes a while too.
  constexpr double kSearchShare = 0.98;
  const double limit = std::min<mpq_class>(time_limit_.value_or(600), 1e9).get_d();
  cutoff.moment = Deadline::now() + kSearchShare * limit - seconds - seconds_since_start();
}

void Resources::run(const std::function<void(const Deadline&)>& work) const {
  catch_signals();
  keep_back(0);
  const Deadline deadline(HUGE_VAL, &cutoff);

  const int count = threads() > 0 ? threads() : tbb::info::default_concurrency();
  reserve_library_memory(count);
  const tbb::global_control control(tbb::global_control::max_allowed_parallelism, count);
  tbb::task_arena(count).execute([&] { work(deadline); });
}

int Resources::threads() const {
  constexpr std::int64_t kMostThreads = 1024;
  return static_cast<int>(std::min(threads_, kMostThreads));
}

double seconds_since_start() { return since_start.seconds(); }

void ResultFiles::add_options(Options app) {
  app.text("-o,--output", "CERT", certificate_path_,
           "Write the certificate; .zst and .gz compress it");
  app.text("--clusters", "FILE", clusters_path_, "Write one `label cluster` line per vertex");
  app.text("--edits", "FILE", edits_path_, "Write the pairs to add or delete, as PACE does");
}

void ResultFiles::open(std::vector<std::string> inputs, Console& console) {
  certificate_ = open_output(certificate_path_, inputs, console);
  clusters_ = open_output(clusters_path_, inputs, console);
  edits_ = open_output(edits_path_, inputs, console);
}

double ResultFiles::seconds_to_write(double bytes) const {
  if (!certificate_) return 0;
  return bytes / (certificate_path_.ends_with(".gz")    ? 30e6
                  : certificate_path_.ends_with(".zst") ? 120e6
                                                        : 300e6);
}

void ResultFiles::write(const LabelledInstance& graph, const Certificate& certificate) {
  // The small files first, since the certificate is the one that a full disk would stop.
  if (clusters_) {
    write_clustering(*clusters_, certificate.clustering, graph.labels);
    clusters_->commit();
  }
  if (edits_) {
    write_edits(*edits_, graph, certificate.clustering);
    edits_->commit();
  }
  if (certificate_) {
    write_certificate(*certificate_, graph, certificate);
    certificate_->commit();
  }
}

}  // namespace clustercert::cli
