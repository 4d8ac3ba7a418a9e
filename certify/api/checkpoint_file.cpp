// A heading of four lines, then the solver's bytes. No verdict rests on them, and the last line's
// digest keeps damaged ones from the solver.
#include "certify/api/checkpoint_file.hpp"

#include <filesystem>
#include <fstream>
#include <sstream>

#include "clustercert/errors.hpp"
#include "core/io/text.hpp"
#include "core/model/digest.hpp"

namespace clustercert {
namespace {

std::string goal_of(const SolverSettings& options) {
  return "method " + std::to_string(static_cast<int>(options.method)) + " epsilon " +
         (options.epsilon ? options.epsilon->get_str() : "none") +
         (options.is_covering ? " covering" : "") + (options.branches ? " branching" : "");
}

}  // namespace

Checkpoints checkpoints_at(const std::string& path, const LabelledInstance& graph,
                           const SolverSettings& options) {
  // It is never compressed. A name in .xz is taken all the same, since version 0.1.0 takes it.
  if (is_stream(path) || path.ends_with(".gz") || path.ends_with(".zst"))
    throw InputError(mention("checkpoint") +
                     " takes a plain file, not standard output, a pipe or a compressed one");
  const std::string version = "clustercert-checkpoint 2";
  const std::string first_version = "clustercert-checkpoint 0.1.0";
  const std::string instance = instance_digest(graph);
  const std::string goal = goal_of(options);
  Checkpoints checkpoints;
  const auto save_as = [&](const std::string& first_line) {
    checkpoints.save = [path, heading = first_line + "\n" + instance + "\n" + goal +
                                        "\n"](const std::string& bytes) {
      OutputFile file(path, Compression::kNone);
      file.write(heading + sha256(bytes) + "\n");
      file.write(bytes);
      file.commit();
    };
  };
  save_as(version);
  if (!std::filesystem::exists(path)) {
    const OutputFile trial(path);
    return checkpoints;
  }

  std::ifstream file(path, std::ios::binary);
  const auto require = [&](bool holds, const std::string& fault) {
    if (!holds)
      throw InputError(printable(path) + ": " + fault + "; name another file to start anew");
  };
  const auto next_line = [&] {
    std::string line;
    std::getline(file, line);
    return line;
  };
  require(file.is_open() && std::filesystem::is_regular_file(path),
          "the checkpoint cannot be read");
  const std::string first_line = next_line();
  require(first_line == version || first_line == first_version,
          "this is no checkpoint of this version of clustercert, or of an earlier one");
  if (first_line == first_version) checkpoints.format = CheckpointFormat::kWithoutParts;
  if (resumes_coarse_search(graph.instance, options, checkpoints)) save_as(first_version);
  require(next_line() == instance, "the checkpoint is about another instance");
  require(next_line() == goal, "the checkpoint was made with another " + mention("method") + ", " +
                                   mention("epsilon") + ", " + mention("covering") + " or " +
                                   mention("no-branching"));
  const std::string digest = next_line();
  std::ostringstream rest;
  rest << file.rdbuf();
  checkpoints.resume_from = std::move(rest).str();
  require(sha256(checkpoints.resume_from) == digest, "the checkpoint is damaged");
  return checkpoints;
}

}  // namespace clustercert
