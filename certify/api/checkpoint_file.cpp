// A heading of four lines, then the solver's bytes. No verdict rests on them, and the last line's
// digest keeps damaged ones from the solver.
#include "certify/api/checkpoint_file.hpp"

#include <filesystem>
#include <fstream>
#include <sstream>

#include "certify/base/coarsening.hpp"
#include "certify/base/wire.hpp"
#include "certify/layers/exact_solve.hpp"
#include "certify/solver/earlier_checkpoint.hpp"
#include "clustercert/errors.hpp"
#include "core/earlier/earlier_integers.hpp"
#include "core/io/text.hpp"
#include "core/model/digest.hpp"
#include "core/model/spelled_out.hpp"

namespace clustercert {
namespace {

std::string goal_of(const SolverSettings& options) {
  return "method " + std::to_string(static_cast<int>(options.method)) + " epsilon " +
         (options.epsilon ? options.epsilon->get_str() : "none") +
         (options.is_covering ? " covering" : "") + (options.branches ? " branching" : "");
}

constexpr std::string_view kCheckpointMark = "clustercert-checkpoint ";
constexpr std::string_view kCheckpointVersion = "3";

class CheckpointReader {
 public:
  CheckpointReader(const std::string& path, const InstanceFile& graph,
                   const SolverSettings& options)
      : path_(path), graph_(graph), options_(options), file_(path, std::ios::binary) {}

  CheckpointFile read(const std::string& own_digest) {
    require(file_.is_open() && std::filesystem::is_regular_file(path_),
            "the checkpoint cannot be read");
    const std::string first_line = next_line();
    const std::string version =
        first_line.starts_with(kCheckpointMark) ? first_line.substr(kCheckpointMark.size()) : "";
    require(version == kCheckpointVersion || version == "2" || version == "0.1.0",
            "this is no checkpoint of this version of clustercert, or of an earlier one");
    if (version != kCheckpointVersion) return read_earlier(version == "0.1.0");
    require(next_line() == own_digest, "the checkpoint is about another instance");
    CheckpointFile result;
    decode(read_body(), result.imported, result.checkpoints.resume_from);
    return result;
  }

 private:
  CheckpointFile read_earlier(bool is_first_version) {
    const std::optional<InstanceFile> reading = earlier::reading_of(graph_);
    const InstanceFile& old = reading ? *reading : graph_;
    const EarlierInstance* const other = old.earlier.get();
    require(other != nullptr ? next_line() == instance_digest(*other, graph_.labels)
                             : old.instance.is_plain() && next_line() == digest_of_weights(old),
            "the checkpoint is about another instance" + advice_on_earlier_defaults(graph_));

    const Instance& integers = other != nullptr ? other->integers : old.instance.integers();
    std::string body = read_body();
    const mpq_class multiplier = other != nullptr
                                     ? earlier::multiplier_of(*other, graph_, options_.is_covering)
                                     : mpq_class(old.unit / graph_.unit);
    // The first version searched on coarser weights if they were too fine for the pivots.
    const Weight factor =
        is_first_version && !options_.is_covering ? coarsening_factor(integers) : 1;
    const Instance searched = coarse_instance(integers, factor);
    Checkpoints stored{
        from_earlier_checkpoint(std::move(body), is_first_version, searched, options_), {}};
    if (factor == 1 && is_solved_directly(graph_.instance, options_)) return {std::move(stored)};
    SolverSettings options = options_;
    options.uses_parts = factor == 1;
    return {{},
            result_of_checkpoint(spelled_out(graph_.instance, "a file of version 0.1"), searched,
                                 factor * multiplier, options, std::move(stored))};
  }

  /// From the goal's line on.
  std::string read_body() {
    require(next_line() == goal_of(options_),
            "the checkpoint was made with another " + mention("method") + ", " +
                mention("epsilon") + ", " + mention("covering") + " or " + mention("no-branching"));
    const std::string digest = next_line();
    std::ostringstream rest;
    rest << file_.rdbuf();
    std::string body = std::move(rest).str();
    require(sha256(body) == digest, "the checkpoint is damaged");
    return body;
  }

  std::string next_line() {
    std::string line;
    std::getline(file_, line);
    return line;
  }

  void require(bool holds, const std::string& fault) const {
    if (!holds)
      throw InputError(printable(path_) + ": " + fault + "; name another file to start anew");
  }

  const std::string& path_;
  const InstanceFile& graph_;
  const SolverSettings& options_;
  std::ifstream file_;
};

}  // namespace

CheckpointFile checkpoints_at(const std::string& path, const InstanceFile& graph,
                              const SolverSettings& options) {
  // It is never compressed. A name in .xz is taken all the same, since version 0.1.0 takes it.
  if (is_stream(path) || path.ends_with(".gz") || path.ends_with(".zst"))
    throw InputError(mention("checkpoint") +
                     " takes a plain file, not standard output, a pipe or a compressed one");
  const std::string digest = instance_digest(graph);
  CheckpointFile result;
  if (std::filesystem::exists(path)) {
    result = CheckpointReader(path, graph, options).read(digest);
  } else {
    const OutputFile trial(path, Compression::kNone);
  }
  const std::string heading = std::string(kCheckpointMark).append(kCheckpointVersion) + "\n" +
                              digest + "\n" + goal_of(options) + "\n";
  result.checkpoints.save = [path, heading, imported = result.imported](const std::string& state) {
    const std::string body = encode(imported, state);
    OutputFile file(path, Compression::kNone);
    file.write(heading + sha256(body) + "\n");
    file.write(body);
    file.commit();
  };
  return result;
}

}  // namespace clustercert
