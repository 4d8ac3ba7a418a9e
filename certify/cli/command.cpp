#include "certify/cli/command.hpp"

#include <unistd.h>

#include <csignal>

#include "certify/api/workplace.hpp"
#include "certify/cli/memory_cap.hpp"
#include "certify/proof/certificate.hpp"
#include "core/formats/clustering_file.hpp"
#include "core/io/limits.hpp"
#include "core/io/stopwatch.hpp"
#include "core/program/option_table.hpp"
#include "core/program/summary.hpp"

namespace clustercert::cli {
namespace {

const Stopwatch since_start;
std::atomic<bool> is_interrupted = false;
std::atomic<bool> is_reading = false;

/// A graph that is nearly read still gets its certificate.
void note_interrupt(int /*signal*/) {
  if (!is_interrupted.exchange(true)) alarm(2);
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

Graph GraphInput::read(const Console& console, std::vector<std::string> other_inputs) const {
  require_one_standard_input(paths_with(std::move(other_inputs)));
  is_reading = true;
  catch_signals();
  Graph graph = Graph::read(path_, options_);
  is_reading = false;
  console.note(graph.notice());
  return graph;
}

std::vector<std::string> GraphInput::paths_with(std::vector<std::string> others) const {
  others.insert(others.end(), {path_, options_.seeds});
  return others;
}

std::vector<std::string> GraphInput::flags() const {
  std::vector<std::string> words;
  ReadOptions given = options_;
  for (const ReadOption& option : options_in(given)) {
    if (!option.value->empty())
      words.insert(words.end(), {"--" + std::string(option.name), *option.value});
  }
  return words;
}

int finish(const Summary& summary, const Console& console) {
  Report report = summary.data();
  report_time(report, seconds_since_start());
  console.print(report);
  return 0;
}

void add_seed_option(Options app, std::int64_t& seed) {
  app.integer("--random-seed", 0, seed, "Seed of the random choices (default 0)");
}

void add_report_option(Options app, std::string& path) {
  app.text("--report", "FILE", path, "Write a page of HTML with pictures of the result");
}

std::vector<std::string> check_command(const std::vector<std::string>& files) {
  if (files.back().empty() || files.back() == "-") return {};
  std::vector<std::string> words{"clustercert-verify"};
  words.insert(words.end(), files.begin(), files.end());
  if (!limits::changes().empty()) words.insert(words.end(), {"--limit", limits::changes()});
  return words;
}

void write_whole(OutputFile* file, const Certificate& certificate) {
  if (file == nullptr) return;
  certificate.write(file->sink());
  file->commit();
}

void Resources::add_options(Options app) {
  app.number("--time-limit", "SECONDS", time_limit_, "Wall-clock limit (default 600)");
  app.integer("--threads", 1, threads_, "Threads to use (default: one per core)");
}

Effort Resources::effort() const {
  catch_signals();
  reserve_library_memory(thread_count(threads()));
  const double limit = std::min<mpq_class>(time_limit_.value_or(600), 1e9).get_d();
  return {std::max(0.0, limit - seconds_since_start()), threads(), &is_interrupted};
}

int Resources::threads() const {
  return static_cast<int>(std::min<std::int64_t>(threads_, INT32_MAX));
}

double seconds_since_start() { return since_start.seconds(); }

void ResultFiles::add_options(Options app) {
  app.text("-o,--output", "CERT", certificate_path_,
           "Write the certificate; .zst and .gz compress it");
  app.text("--clusters", "FILE", clusters_path_, "Write one `label cluster` line per vertex");
  app.text("--edits", "FILE", edits_path_, "Write the pairs to add or delete, as PACE does");
}

void ResultFiles::open(std::vector<std::string>& taken, Console& console) {
  certificate_ = open_output(certificate_path_, taken, console);
  clusters_ = open_output(clusters_path_, taken, console);
  edits_ = open_output(edits_path_, taken, console);
}

double ResultFiles::bytes_per_second() const {
  if (!certificate_) return 0;
  return certificate_path_.ends_with(".gz")    ? 30e6
         : certificate_path_.ends_with(".zst") ? 120e6
                                               : 300e6;
}

void ResultFiles::write(const Graph& graph, const Clustering& clustering,
                        const Certificate& certificate) {
  // The small files first, since the certificate is the one that a full disk would stop.
  if (clusters_) {
    write_clustering(*clusters_, clustering, graph.data().labels);
    clusters_->commit();
  }
  if (edits_) {
    write_edits(*edits_, graph.data(), clustering);
    edits_->commit();
  }
  write_whole(certificate_.get(), certificate);
}

}  // namespace clustercert::cli
