// The instance of --modularity lists every pair, so a move in it takes time for every vertex. On
// the user's own sparse graph, with the degrees as masses, it takes time only for the edges.
#pragma once

#include "certify/base/deadline.hpp"
#include "certify/base/random.hpp"
#include "core/formats/instance_file.hpp"

namespace clustercert {

/// A clustering of high modularity, for a graph that has its network. It keeps the seeds apart, and
/// obeys the constraints unless the deadline cuts it short.
Clustering modularity_start(const InstanceFile& graph, Random& random, const Deadline& deadline);

}  // namespace clustercert
