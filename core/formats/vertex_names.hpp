// Labels for formats that refer to vertices by ids, and may give them names as well.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "core/formats/listed_graph.hpp"

namespace clustercert {

class VertexNames {
 public:
  /// `kind` is "name" or "id", for messages.
  VertexNames(const TextOptions& options, std::string kind)
      : kind_(std::move(kind)), takes_bytes_(options.encoding == "bytes") {}

  /// At most once for each vertex. The text is as in the file, perhaps with entities like `&amp;`.
  void add(Vertex vertex, std::string_view text, std::uint64_t line);

  bool empty() const { return names_.empty() && obstacle_.empty(); }

  /// If each of `count` vertices has a usable name of its own, makes those the graph's labels and
  /// renumbers its entries. Otherwise changes nothing in the graph, and returns the cause.
  std::optional<std::string> label(ListedGraph& graph, Vertex count);

 private:
  std::string kind_;
  bool takes_bytes_;
  std::vector<std::pair<std::string, Vertex>> names_;
  std::string obstacle_;  ///< about the first name that cannot be a label
};

}  // namespace clustercert
