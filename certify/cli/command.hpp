#pragma once

// What the commands share: their registration, their output files, and their limits.

#include <gmpxx.h>

#include <CLI/CLI.hpp>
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
  CLI::App* app;
  std::function<int()> run;
};

Command add_solve(CLI::App& app, Console& console);
Command add_round(CLI::App& app, Console& console);
Command add_separate(CLI::App& app, Console& console);
Command add_min_ratio(CLI::App& app, Console& console);
Command add_insert(CLI::App& app, Console& console);
Command add_generate(CLI::App& app, Console& console);
Command add_prove_rounding(CLI::App& app, Console& console);

/// Adds an option for an exact number that is not negative.
CLI::Option* add_number_option(CLI::App& app, const std::string& name,
                               std::optional<mpq_class>& value, const std::string& help);

/// Adds an option for an integer in base 10 that is at least `least`.
CLI::Option* add_integer_option(CLI::App& app, const std::string& name, std::int64_t& value,
                                std::int64_t least, const std::string& help);

/// GRAPH, and the options that define the instance.
class GraphInput {
 public:
  void add_options(CLI::App& app);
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
void add_seed_option(CLI::App& app, std::uint64_t& seed);

/// --time-limit and --threads.
class Resources {
 public:
  void add_options(CLI::App& app);

  /// Runs `work` on the threads asked for. Its deadline counts from the start of the process, and
  /// passes on SIGINT or SIGTERM.
  void run(const std::function<void(const Deadline&)>& work) const;

 private:
  std::optional<mpq_class> time_limit_;
  std::int64_t threads_ = 0;
};

double seconds_since_start();

/// -o, --clusters and --edits.
class ResultFiles {
 public:
  void add_options(CLI::App& app);
  /// Refuses to overwrite any of `inputs`.
  void open(std::vector<std::string> inputs, Console& console);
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
