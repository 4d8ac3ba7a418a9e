#include "certify/cli/command.hpp"

#include <unistd.h>

#include <csignal>

#include "certify/api/workplace.hpp"
#include "certify/cli/memory_cap.hpp"
#include "certify/proof/certificate.hpp"
#include "core/formats/clustering_file.hpp"
#include "core/io/limits.hpp"
#include "core/io/stopwatch.hpp"
#include "core/program/summary.hpp"

namespace clustercert::cli {
namespace {

const Stopwatch since_start;
std::atomic<bool> is_interrupted = false;
std::atomic<bool> is_reading = false;

/// After a signal, reading may go on for so long. A graph that is nearly read then still gets its
/// certificate, and the user does not wait for one that is not.
constexpr unsigned kSecondsToFinishReading = 2;

/// How fast a certificate is written. They are set low, since an error the other way would overrun
/// the time limit.
constexpr double kPlainBytesPerSecond = 300e6;
constexpr double kZstdBytesPerSecond = 120e6;
constexpr double kGzipBytesPerSecond = 30e6;

void note_interrupt(int /*signal*/) {
  if (!is_interrupted.exchange(true)) alarm(kSecondsToFinishReading);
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
           "An edge list, a table of scores, a matrix or a graph file; - is standard input")
      .required();
  add_instance_options(app, options_);
}

Graph GraphInput::read(const Console& console, std::vector<std::string> other_inputs) const {
  require_one_standard_input(paths_with(std::move(other_inputs)));
  is_reading = true;
  catch_signals();
  Graph graph = Graph::read(path_, options_);
  is_reading = false;
  console.note(graph.data().notes);
  return graph;
}

std::vector<std::string> GraphInput::paths_with(std::vector<std::string> others) const {
  others.insert(others.end(), {path_, options_.seeds, options_.vertices});
  return others;
}

std::vector<std::string> GraphInput::flags() const {
  std::vector<std::string> words;
  ReadOptions given = options_;
  for (const OptionRecord& option : options_in(given)) {
    if (option.text().empty()) continue;
    words.push_back(option.flag());
    if (!option.is_switch()) words.push_back(option.text());
  }
  return words;
}

Clustering read_start(const Graph& graph, const std::string& path, const Console& console,
                      Notes& notes) {
  LineReader lines(path);
  notes = Notes(lines.name());
  Clustering start = read_clustering(lines, graph.data(), &notes);
  console.note(notes);
  return start;
}

Summary with_notes(const Summary& summary, const Notes& notes) {
  Report report = summary.data();
  report_notes(report, notes);
  return Summary(std::move(report));
}

int finish(const Summary& summary, const Console& console) {
  Report report = summary.data();
  report_time(report, seconds_since_start());
  console.print(report);
  return 0;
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

Effort begin_search(const Effort& asked) {
  catch_signals();
  reserve_library_memory(thread_count(asked.threads));
  return {std::max(0.0, asked.time_limit - seconds_since_start()), asked.threads, &is_interrupted};
}

double seconds_since_start() { return since_start.seconds(); }

void ResultFiles::add_options(Options app) {
  app.text("-o,--output", "CERT", certificate_path_,
           "Write the certificate; .zst and .gz compress it");
  app.text("--clusters", "FILE", clusters_path_, std::string("Write ") + kClustersFormatHelp);
  app.text("--edits", "FILE", edits_path_, "Write the pairs to add or delete, as PACE does");
}

void ResultFiles::open(std::vector<std::string>& taken, Console& console) {
  certificate_ = open_output(certificate_path_, taken, console);
  clusters_ = open_output(clusters_path_, taken, console);
  edits_ = open_output(edits_path_, taken, console);
}

double ResultFiles::bytes_per_second() const {
  if (!certificate_) return 0;
  return certificate_path_.ends_with(".gz")    ? kGzipBytesPerSecond
         : certificate_path_.ends_with(".zst") ? kZstdBytesPerSecond
                                               : kPlainBytesPerSecond;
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
