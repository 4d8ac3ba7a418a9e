#include "instances/vertex_cover.hpp"

#include <algorithm>
#include <vector>

namespace clustercert {
namespace {

class CoverSearch {
 public:
  explicit CoverSearch(const Instance& graph) : graph_(graph), best_(graph.vertex_count()) {}

  std::optional<Vertex> run() {
    search(std::vector<bool>(graph_.vertex_count(), false), 0);
    return work_left_ > 0 ? std::optional(best_) : std::nullopt;
  }

 private:
  VertexSet open_neighbors(Vertex vertex, const std::vector<bool>& in_cover) {
    VertexSet open;
    work_left_ -= 20 + static_cast<std::int64_t>(graph_.neighbors(vertex).size());
    for (const auto [other, weight] : graph_.neighbors(vertex)) {
      if (weight > 0 && !in_cover[vertex] && !in_cover[other]) open.push_back(other);
    }
    return open;
  }

  /// A cover holds the vertex with the most open edges, or all of their other ends.
  void search(std::vector<bool> in_cover, Vertex size) {
    while (size < best_ && work_left_ > 0) {
      const Vertex size_before = size;
      Vertex busiest = 0;
      VertexSet ends;
      for (Vertex v = 0; v < graph_.vertex_count(); ++v) {
        VertexSet open = open_neighbors(v, in_cover);
        if (open.size() == 1) {
          in_cover[open[0]] = true;
          ++size;
        } else if (open.size() > ends.size()) {
          busiest = v;
          ends = std::move(open);
        }
      }
      if (size > size_before) continue;
      if (ends.empty()) {
        best_ = size;
        return;
      }
      std::vector<bool> with_ends = in_cover;
      for (const Vertex end : ends) with_ends[end] = true;
      search(std::move(with_ends), size + static_cast<Vertex>(ends.size()));
      in_cover[busiest] = true;
      ++size;
    }
  }

  const Instance& graph_;
  Vertex best_;
  std::int64_t work_left_ = 200'000'000;
};

}  // namespace

std::optional<Vertex> vertex_cover_number(const Instance& graph) {
  return CoverSearch(graph).run();
}

}  // namespace clustercert
