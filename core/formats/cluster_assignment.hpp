#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "core/formats/interner.hpp"
#include "core/io/notes.hpp"
#include "core/model/labels.hpp"
#include "core/tables/table_reader.hpp"

namespace clustercert {

/// Gathers the cluster that a file names for each vertex, whatever its layout.
class ClusterAssignment {
 public:
  explicit ClusterAssignment(const LabelledInstance& graph);

  /// Fails, at the table's row, if the vertex has another cluster.
  void assign(const TableReader& table, Vertex vertex, std::string_view cluster);
  bool has(Vertex vertex) const { return clustering_[vertex] != kUnlisted; }

  /// Throws InputError if a vertex is left out. Names such as NA and -1 make singletons, unless
  /// the graph's options say otherwise.
  Clustering finish(const std::string& file, Notes& notes);

  /// After finish().
  const std::vector<std::string>& names() const { return names_; }
  /// After finish(): whether each cluster is named after one of its members.
  bool names_representatives() const;

 private:
  static constexpr std::int32_t kUnlisted = -1;

  Clustering with_noise_apart(Notes& notes) const;

  const LabelledInstance& graph_;
  Clustering clustering_;
  Interner numbers_;
  std::vector<std::string> names_;
};

/// Fails at the table's row, with advice for a record that has no pair.
[[noreturn]] void fail_on_unknown_label(const TableReader& table, std::string_view label);

/// Whether the two differ only in the numbers of their clusters.
bool is_same_partition(const Clustering& first, const Clustering& second);

}  // namespace clustercert
