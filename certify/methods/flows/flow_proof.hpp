#pragma once

#include <string>
#include <vector>

#include "certify/methods/flows/flow_network.hpp"

namespace clustercert::flows {

/// A `flows` block of a certificate, and the bound that it proves about its region.
struct FlowProof {
  /// In pieces: the lines before the first flow, and then one for each root, which may be empty.
  std::vector<std::string> text;
  mpq_class bound;

  std::size_t bytes() const;

  template <class Archive>
  void serialize(Archive& archive) {
    archive(text, bound);
  }
};

/// Rounds the flows, one for each root, to integers. A flow's multiplier is about `grain` times the
/// masses of its root and of a light vertex. A coarser grain gives a shorter text and loses more.
FlowProof proof_of(const FlowNetwork& network, const std::vector<Flow>& flows, double grain);

/// The flows of such a proof. None if it is about other masses or loans.
std::vector<Flow> flows_of(const FlowProof& proof, const FlowNetwork& network);

}  // namespace clustercert::flows
