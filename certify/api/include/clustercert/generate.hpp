#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "clustercert/graph.hpp"
#include "clustercert/result.hpp"

namespace clustercert {

/// The arguments of `clustercert generate`. A family ignores those that it has no use for.
struct FamilyOptions {
  std::int64_t size = 0;           ///< VERTICES, or the ORDER of a line graph
  std::optional<Graph> base = {};  ///< the graph J of a reduction
  std::optional<std::int64_t> cover = {};
  std::int64_t cluster_size = 10;
  std::int64_t links = 10;
  std::optional<mpq_class> noise = {};
  std::optional<mpq_class> closure = {};
  std::optional<mpq_class> density = {};
  std::optional<mpq_class> degree = {};
  bool switched = false;
  bool covering = false;
  std::int64_t random_seed = 0;
};

struct Example {
  Graph graph;
  std::optional<std::vector<mpq_class>> dual;
  std::optional<Clustering> clustering;
  Summary summary;  ///< with the known values
};

Example generate(std::string_view family, const FamilyOptions& options = {});

}  // namespace clustercert
