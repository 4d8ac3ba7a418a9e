// Random certificates with flows. Few of them prove a positive bound, and some are wrong.
#pragma once

#include <random>
#include <string>

#include "core/model/labels.hpp"

namespace clustercert::testing {

struct GraphWithFlows {
  LabelledInstance graph;
  std::string certificate;
};

/// The line `region`, with every vertex.
std::string region_of_all(const ExactInstance& instance);

/// The round chooses the size, the unit of the masses, and whether the graph is a network.
GraphWithFlows random_flows(int round, std::mt19937_64& random);

}  // namespace clustercert::testing
