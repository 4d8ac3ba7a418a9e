#pragma once

#include "certify/base/deadline.hpp"
#include "certify/cluster/group_graph.hpp"

namespace clustercert {

/// Moves connected groups of vertices into a neighbouring cluster or a new one, while that lowers
/// the cost. Seeds that start apart stay apart.
Clustering kernighan_lin(const Instance& instance, Clustering clustering, const Deadline& deadline);
Clustering kernighan_lin(const GroupGraph& graph, Clustering clustering, const Deadline& deadline);

}  // namespace clustercert
