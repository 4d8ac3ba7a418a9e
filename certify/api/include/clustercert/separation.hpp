// The commands `separate`, `min-ratio` and `insert`. A dual vector has a value for each vertex.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "clustercert/graph.hpp"
#include "clustercert/result.hpp"

namespace clustercert {

struct SetOptions {
  Effort effort = {};
  mpq_class epsilon = 0;
  std::int64_t random_seed = 0;
  mpq_class xi = 0;  ///< above 0, the accuracy of the dense quadratic routine
  bool randomized = false;
};

struct SetResult {
  /// The violated, best or improving set, if there is one.
  std::optional<VertexSet> set;
  /// From insert(): the clustering after its insertions.
  Clustering clustering;
  /// Why the question is undecided, and the certificate absent; otherwise empty.
  std::string obstacle;
  Certificate certificate;
  Summary summary;
  /// The obstacle with the marks of mention(), for a front end that has no flags.
  std::string marked_obstacle = {};
};

/// Finds a set that the dual violates, or proves dual / (1 + epsilon) feasible.
SetResult separate(const Graph& graph, const std::vector<mpq_class>& dual,
                   const SetOptions& options = {});

/// Finds a set within 1 + epsilon of the least cost(S) / dual(S).
SetResult min_ratio(const Graph& graph, const std::vector<mpq_class>& dual,
                    const SetOptions& options = {});

/// Finds an improving cluster insertion, or proves that little is left.
SetResult insert(const Graph& graph, const Clustering& start, const SetOptions& options = {});

/// Inserts until that proof succeeds. The certificate is about the resulting clustering.
SetResult insert_repeatedly(const Graph& graph, const Clustering& start,
                            const SetOptions& options = {});

}  // namespace clustercert
