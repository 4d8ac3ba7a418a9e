#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "clustercert/read_options.hpp"
#include "core/io/line_reader.hpp"
#include "core/io/notes.hpp"
#include "core/model/labels.hpp"

namespace clustercert {

class ListedGraph;

/// The listed pairs' weights before the reader capped or rounded them of its own accord.
struct TrueWeights {
  std::vector<mpq_class> values;
  /// Into `values`, for the pairs in increasing order of their lower and then their higher end.
  std::vector<std::int32_t> index_of_pair;
};

/// The user's graph under --modularity, whose instance has other weights.
struct Network {
  struct Edge {
    Vertex first;
    Vertex second;        ///< not less than `first`, and equal to it in a loop
    std::int32_t weight;  ///< an index into `weights`
  };
  std::vector<Edge> edges;  ///< in increasing order
  std::vector<mpq_class> weights;
  mpq_class resolution;
};

/// An option with its value.
struct Setting {
  std::string name;
  std::string value;
};

/// What it takes to read an instance again in other ways.
struct Origin {
  std::string path;  ///< empty if it is from no file
  ReadOptions options;
  std::uint64_t lines = 0;
  bool has_weights = false;
  /// What reads the file as version 0.1.0 did, if that differs.
  std::optional<Setting> earlier_reading;
};

struct InstanceFile : LabelledInstance {
  /// Its name for --format; empty if it is from no file.
  std::string format = {};
  Notes notes = Notes();
  /// The notes on one line; empty if there are none.
  std::string notice = {};
  /// For CP-Lib, which maximises this total of the positive weights minus the cost.
  std::optional<mpq_class> positive_total = {};
  /// In the user's units. If the reader had to round, no clustering's cost has changed by more.
  mpq_class rounding_error = 0;
  /// None if the instance has them as they are.
  std::shared_ptr<const TrueWeights> true_weights = {};
  /// Whether the user asked for neutral unlisted pairs. A complete graph's instance does not tell.
  bool is_read_as_neutral = false;

  /// Under --modularity: what a clustering's modularity and its cost add up to.
  std::optional<mpq_class> modularity_ceiling = {};
  /// Under --modularity, unless it is from a canonical text.
  std::shared_ptr<const Network> network = {};
  /// The pairs that the instance lists and the graph does not, for modularity or as constraints.
  std::size_t added_pair_count = 0;

  Origin origin = {};

  std::size_t edge_count() const { return instance.listed_pair_count() - added_pair_count; }
  /// In the user's units; none if the instance lists every pair.
  std::optional<mpq_class> weight_of_unlisted() const;
  bool has_neutral_pairs() const { return is_read_as_neutral || instance.missing_weight() == 0; }
};

/// The true absolute weights of the listed pairs of one sign, 1 or −1, summed in the instance's
/// units. Constraints do not count.
mpq_class listed_total(const Instance& instance, int sign);

/// Throws InputError if the reader has capped or rounded weights of its own accord, or if there are
/// constraints. The answers of `separate`, `min-ratio` and `insert` compare the costs of single
/// sets, which that changes.
void require_true_weights(const InstanceFile& graph);

/// Throws InputError with the file, the line and the cause.
InstanceFile read_instance(LineReader& lines, const ReadOptions& options = {});
InstanceFile read_instance(const std::string& path, const ReadOptions& options = {});

/// The second half of reading. `source` is for messages.
InstanceFile instance_of(ListedGraph graph, const std::string& format, const LineReader& source,
                         const ReadOptions& given);

}  // namespace clustercert
