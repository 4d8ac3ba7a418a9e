// Which columns of a table may hold a clustering, as far as its first rows tell.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "core/model/labels.hpp"
#include "core/tables/table_reader.hpp"

namespace clustercert {

/// How a row names a vertex. The labels of a graph from two tables are `SOURCE:id`.
struct LabelColumn {
  enum class Naming {
    kWholeLabel,
    kSourceAndId,
    kIdAlone,
    /// The graph's sources are `left` and `right`, and the table has other names for them.
    kFirstSourceIsLeft,
    kFirstSourceIsRight,
  };

  std::size_t column = 0;
  Naming naming = Naming::kWholeLabel;
  std::size_t source_column = 0;
  std::string first_source = {};
};

class RowLabels {
 public:
  explicit RowLabels(const Labels& labels) : labels_(labels) {}

  std::optional<Vertex> find(const LabelColumn& where, std::span<const std::string_view> row);
  /// The label that find() looks for.
  static std::string label_in(const LabelColumn& where, std::span<const std::string_view> row);

 private:
  void index_ids();

  const Labels& labels_;
  bool has_index_ = false;
  /// An id that two sources have is no one's.
  std::unordered_map<std::string, std::optional<Vertex>> by_id_;
};

/// One guess at where a table's data starts, and the columns that are then worth trying.
struct ClusteringColumns {
  /// The rows above the data.
  std::span<const EarlyRow> heading;
  /// Whether the last of those names the columns.
  bool has_header = false;
  std::size_t width = 0;
  std::vector<LabelColumn> labels = {};
  std::vector<std::size_t> clusters = {};
  /// Whether the header says that those hold clusters.
  bool are_clusters_named = false;

  /// For a message: its name in the header, or its number.
  std::string name_of(std::size_t column) const;
  std::string name_of(const LabelColumn& where) const;
};

/// The likeliest comes first. They refer to `rows`.
std::vector<ClusteringColumns> clustering_columns(std::span<const EarlyRow> rows,
                                                  RowLabels& labels);

/// Whether the row has a usual name for a column of labels or of clusters.
bool names_clustering_column(const EarlyRow& row);

/// Rows lose their empty cells at the right.
inline std::string_view cell_of(std::span<const std::string_view> row, std::size_t column) {
  return column < row.size() ? row[column] : std::string_view();
}

}  // namespace clustercert
