#pragma once

// What `separate`, `min-ratio` and `insert` share.

#include <string>
#include <vector>

#include "certify/cli/command.hpp"
#include "certify/separate/separator.hpp"

namespace clustercert::cli {

class SeparationRequest {
 public:
  /// `question_option` names the file that asks the question: --dual or --start.
  void add_options(Options command, Console& console, const std::string& question_option,
                   const std::string& help);

  /// Reads the graph, and opens the certificate's file.
  InstanceFile open(Console& console);
  LineReader question_lines() const { return LineReader(question_path_); }
  /// The inputs and outputs that a further output must not overwrite.
  std::vector<std::string>& taken_paths() { return taken_; }

  const mpq_class& epsilon() const { return options_.epsilon; }

  /// Runs work(options, random, deadline) within the limits asked for.
  void run(const std::function<void(const SeparationOptions&, Random&, const Deadline&)>& work,
           const Console& console) const;

  /// Writes the certificate, if one was asked for. Throws InputError if there is neither a set nor
  /// a proof to write.
  void certify(const LabelledInstance& graph, const SeparationCertificate& certificate,
               const std::string& progress = "");

 private:
  GraphInput graph_;
  std::string question_path_;
  std::string output_path_;
  std::optional<mpq_class> epsilon_;
  std::optional<mpq_class> xi_;
  SeparationOptions options_;
  std::int64_t seed_ = 0;
  Resources resources_;
  std::vector<std::string> taken_;
  std::unique_ptr<OutputFile> output_;
};

/// Adds which part of the separator found the set.
void report_finder(Report& report, Finder finder);

}  // namespace clustercert::cli
