// Writes a graph in each format and style of table, as other programs would: with no care for how
// this project reads it.
#pragma once

#include <functional>
#include <string>
#include <vector>

namespace clustercert::testing {

struct WrittenEdge {
  std::size_t first;
  std::size_t second;
  std::string weight;  ///< empty in a graph without weights
};

/// Each pair once, and each vertex in a pair.
struct WrittenGraph {
  std::vector<std::string> labels;
  std::vector<WrittenEdge> edges;

  bool has_weights() const { return !edges[0].weight.empty(); }
};

struct FileStyle {
  std::string name;
  std::function<std::string(const WrittenGraph&)> write;
  /// If not, the vertices are read as 1 to n.
  bool keeps_labels = true;
  bool keeps_weights = true;
  bool lists_all_pairs = false;
  bool is_neutral = false;
};

std::vector<FileStyle> file_styles();

}  // namespace clustercert::testing
