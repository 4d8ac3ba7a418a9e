#pragma once

#include <algorithm>
#include <cstdint>
#include <utility>
#include <vector>

#include "certify/methods/flows/flow_network.hpp"

namespace clustercert::flows {

/// Each edge's *length*: what routing a unit over it costs, as the augmented Lagrangian has it.
/// Serving a unit earns 1.
struct Tolls {
  std::vector<float> multipliers;
  /// How fast a length grows with the load, as a share of the capacity.
  float penalty = 0;

  static float length(float unclamped) { return std::min(std::max(unclamped, 0.0F), 1.0F); }
  /// Before it is cut off at 0 and 1.
  float unclamped(std::size_t edge, double share) const {
    return multipliers[edge] + penalty * static_cast<float>(share - 1);
  }
};

/// Improves one flow at a time. The best flow at today's lengths serves all that is nearer than 1,
/// along shortest paths. But a tree would overload the edges near the root. So, as in Gallager's
/// routing, the *target* moves an amount onto the tree only in proportion to what that saves. The
/// flow then moves toward the target for as long as it gains.
///
/// Each thread has a router, which sees only its own changes of the loads.
class Router {
 public:
  explicit Router(const FlowNetwork& network);

  /// `loads` are in steps.
  void see(const Tolls& tolls, const std::vector<double>& loads);
  /// Adds its changes since then.
  void add_changes_to(std::vector<double>& loads);

  /// The tree has at most `most_reached` vertices. Where the flow has more arcs than `most_arcs`,
  /// the target replaces it. Returns what the target would gain if the lengths stayed as they are.
  double improve(Vertex root, Flow& flow, std::size_t most_reached, std::size_t most_arcs);

  /// As a Bid counts it.
  double take_work() { return std::exchange(work_, 0); }

 private:
  struct EdgeState {
    float unclamped;  ///< its length
    float slope;      ///< of that, by the load
    float added = 0;  ///< to the load
    float target = 0;
  };
  struct Reach {
    Vertex vertex;
    std::int32_t via;     ///< the name of the arc into it
    std::int32_t parent;  ///< the place of that arc's tail in the ball
  };
  /// Of a vertex in the ball.
  struct Balance {
    float received = 0;  ///< by the flow
    float sent = 0;
    float need = 0;  ///< what the target passes on from it
    std::int32_t first_detour = -1;
  };
  /// An arc that is not in the tree, with what the target may keep of it.
  struct Detour {
    Carried kept;
    std::int32_t tail;  ///< its place in the ball
    std::int32_t next;  ///< into the same vertex
  };
  struct Change {
    std::int32_t edge;
    float before;
    float target;
    float growth;     ///< of the load, in a whole step
    float unclamped;  ///< before the step
    float rise;       ///< of that, in a whole step
  };

  void set_length(std::int32_t edge);
  void grow_ball(Vertex root, std::size_t most_reached);
  void find_detours(const Flow& flow);
  /// Sets the edges' targets, and returns what they serve.
  double set_targets(Vertex root);
  void list_changes(const Flow& flow);
  /// What the changes cost for each unit of the step, once it has this length.
  double toll_at(double step) const;
  /// Amounts under `least` are dropped.
  void take_step(Flow& flow, float step, float least);

  const FlowNetwork& network_;
  std::vector<EdgeState> edges_;
  /// In parts of 1, for the buckets of Dijkstra's algorithm.
  std::vector<std::uint16_t> lengths_;
  std::vector<std::uint16_t> distances_;
  std::vector<std::vector<Reach>> buckets_;
  /// Its first entry stands for all vertices outside, and the root follows.
  std::vector<Reach> ball_;
  std::vector<std::int32_t> places_;
  std::vector<Balance> balances_;
  std::vector<Detour> detours_;
  /// These only grow.
  std::vector<FlowNetwork::Arc> shortcuts_;
  std::vector<std::int32_t> tree_;
  std::size_t tree_size_ = 0;
  std::vector<Change> changes_;
  std::vector<Carried> kept_;
  std::size_t change_count_ = 0;
  double work_ = 0;
};

}  // namespace clustercert::flows
