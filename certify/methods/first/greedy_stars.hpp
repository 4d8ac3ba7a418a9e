#pragma once

#include "certify/base/deadline.hpp"
#include "certify/proof/packing.hpp"

namespace clustercert {

struct GreedyStars {
  Packing packing;
  Weight bound = 0;
};

/// Stars that share no pair, each with as few of the clustering's mistakes as it must have. One
/// sweep over the clusters finds them. The bound is near the cost where most positive pairs lie
/// within clusters. The deadline only ends the sweep sooner.
GreedyStars greedy_stars(const Instance& instance, const Clustering& clustering,
                         const Deadline& deadline);

}  // namespace clustercert
