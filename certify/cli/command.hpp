#pragma once

// What the commands share: their registration, their output files, and their limits.

#include <gmpxx.h>

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "certify/certificate.hpp"
#include "certify/deadline.hpp"
#include "core/program.hpp"

namespace clustercert::cli {

/// A subcommand, and what to run if it is chosen. That returns the exit code.
struct Command {
  Options options;
  std::function<int()> run;
};

Command add_solve(Options app, Console& console);
Command add_round(Options app, Console& console);
Command add_separate(Options app, Console& console);
Command add_min_ratio(Options app, Console& console);
Command add_insert(Options app, Console& console);
Command add_generate(Options app, Console& console);
Command add_prove_rounding(Options app, Console& console);

/// GRAPH, and the options that define the instance.
class GraphInput {
 public:
  void add_options(Options app);
  /// `other_inputs` are the command's other paths, since only one can be standard input.
  InstanceFile read(const Console& console, std::vector<std::string> other_inputs) const;
  std::vector<std::string> paths_with(std::vector<std::string> others) const;

 private:
  std::string path_;
  ReadOptions options_;
};

/// Adds the time, prints the report, and returns the exit code 0.
int finish(Report& report, const Console& console);

/// Adds --random-seed.
void add_seed_option(Options app, std::int64_t& seed);

/// --time-limit and --threads.
class Resources {
 public:
  void add_options(Options app);

  /// Runs `work` on the threads asked for. Its deadline counts from the start of the process, and
  /// passes on SIGINT or SIGTERM.
  void run(const std::function<void(const Deadline&)>& work) const;

  /// Ends that work so many seconds before the time limit.
  void keep_back(double seconds) const;

  /// 0 for one per core.
  int threads() const;

 private:
  std::optional<mpq_class> time_limit_;
  std::int64_t threads_ = 0;
};

double seconds_since_start();

/// -o, --clusters and --edits.
class ResultFiles {
 public:
  void add_options(Options app);
  /// Refuses to overwrite any of `inputs`.
  void open(std::vector<std::string> inputs, Console& console);
  /// A cautious guess, for a certificate of that much text.
  double seconds_to_write(double bytes) const;
  void write(const LabelledInstance& graph, const Certificate& certificate);

 private:
  std::string certificate_path_;
  std::string clusters_path_;
  std::string edits_path_;
  std::unique_ptr<OutputFile> certificate_;
  std::unique_ptr<OutputFile> clusters_;
  std::unique_ptr<OutputFile> edits_;
};

}  // namespace clustercert::cli
