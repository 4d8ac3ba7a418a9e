#pragma once

#include <cmath>
#include <functional>
#include <vector>

#include "certify/base/deadline.hpp"
#include "certify/base/random.hpp"
#include "certify/methods/flows/flow_proof.hpp"
#include "certify/methods/flows/router.hpp"

namespace clustercert::flows {

/// Raises the bound of a region's flows, by the method of multipliers. A *pass* improves each
/// root's flow once, and then moves the edges' multipliers toward their lengths.
class FlowSearch {
 public:
  /// `most_arcs` is the budget of all flows together, in memory and so in the proof.
  FlowSearch(const RoundedMasses& masses, double most_arcs);

  /// Goes on from the flows of a proof, and from the multipliers that went with them.
  void resume(const FlowProof& proof, std::vector<float> multipliers);
  const std::vector<float>& multipliers() const { return tolls_.multipliers; }

  /// The flows are valid also if the deadline cuts it short. Returns its work, as a Bid counts it.
  /// On the way, `on_arcs` hears how many arcs there are.
  double run_pass(Random& random, const Deadline& deadline,
                  const std::function<void(double)>& on_arcs);

  /// About what the flows prove, in steps. It may be negative.
  double estimate() const { return estimate_; }
  /// About how much more any flows could prove.
  double headroom() const { return headroom_; }
  std::size_t arc_count() const { return arc_count_; }

  /// `gap` is the cost of the best clustering less the estimate. Rounding loses a small share of
  /// it.
  FlowProof proof(double gap);

 private:
  void count_arcs();
  void count_loads();
  /// `left` is what the routers' targets would still gain.
  void move_multipliers(double left);

  FlowNetwork network_;
  double most_arcs_;
  double most_reached_;
  std::vector<Flow> flows_;
  Tolls tolls_;
  std::vector<double> loads_;
  std::vector<Router> routers_;
  std::size_t arc_count_ = 0;
  double estimate_ = 0;
  double headroom_ = HUGE_VAL;
  double grain_;
  /// What rounding to it has last taken from the estimate.
  double loss_ = 0;
  int passes_ = 0;
};

}  // namespace clustercert::flows
