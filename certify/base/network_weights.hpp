// The instance of a network, as docs/certificate.md defines it. The verifier derives it with code
// of its own, so a mistake here cannot fool it.
#pragma once

#include "core/model/labels.hpp"

namespace clustercert {

/// Gives a graph that has been read for modularity its weights, its unit and its ceiling.
void weigh_network(LabelledInstance& graph);

}  // namespace clustercert
