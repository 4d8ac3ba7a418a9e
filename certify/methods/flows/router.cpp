#include "certify/methods/flows/router.hpp"

#include <cmath>

#include "certify/methods/flows/tuning.hpp"

namespace clustercert::flows {

using namespace tuning::flows;

Router::Router(const FlowNetwork& network)
    : network_(network),
      edges_(network.edges().size()),
      lengths_(edges_.size()),
      reaches_(network.vertex_count(), {kParts, 0}),
      needs_(network.vertex_count()),
      buckets_(kParts) {}

/// Even a free edge has a little length. Paths then stay short, and leave room for others.
void Router::set_length(std::int32_t edge) {
  lengths_[edge] =
      static_cast<std::uint16_t>(Tolls::length(edges_[edge].unclamped) * kParts + kLeastParts);
}

void Router::see(const Tolls& tolls, const std::vector<double>& loads) {
  for (std::int32_t edge = 0; edge < edges_.size(); ++edge) {
    const float capacity = network_.edges()[edge].capacity;
    edges_[edge] = {tolls.unclamped(edge, loads[edge] / capacity), tolls.penalty / capacity};
    set_length(edge);
  }
}

void Router::add_changes_to(std::vector<double>& loads) {
  for (std::size_t edge = 0; edge < edges_.size(); ++edge)
    loads[edge] += std::exchange(edges_[edge].added, 0);
}

void Router::grow_ball(Vertex root, std::size_t most_reached) {
  ball_.clear();
  reaches_[root].distance = 0;
  buckets_[0].push_back(root);
  std::size_t scanned = 0;
  for (std::int32_t distance = 0; distance < kParts; ++distance) {
    VertexSet& bucket = buckets_[distance];
    // NOLINTNEXTLINE(modernize-loop-convert): an edge of length 0 would add to this bucket.
    for (std::size_t i = 0; i < bucket.size(); ++i) {
      const Vertex tail = bucket[i];
      if (reaches_[tail].distance != distance) continue;
      if (ball_.size() == most_reached) {
        reaches_[tail].distance = kParts;
        continue;
      }
      ball_.push_back(tail);
      scanned += network_.arcs_from(tail).size();
      for (const auto [head, name] : network_.arcs_from(tail)) {
        const std::int32_t farther = distance + lengths_[name >> 1];
        if (farther >= reaches_[head].distance) continue;
        reaches_[head] = {farther, name};
        buckets_[farther].push_back(head);
      }
    }
    bucket.clear();
  }
  work_ += kWorkOfRoot + kWorkOfScan * static_cast<double>(scanned) +
           kWorkOfReach * static_cast<double>(ball_.size());
}

double Router::load_tree(Vertex root) {
  tree_.clear();
  double served = 0;
  for (std::size_t i = ball_.size(); i-- > 1;) {
    const Vertex vertex = ball_[i];
    reaches_[vertex].distance = kParts;
    const auto own = static_cast<float>(network_.room(root, vertex));
    served += own;
    const float need = std::exchange(needs_[vertex], 0) + own;
    if (need == 0) continue;
    const std::int32_t name = reaches_[vertex].via;
    edges_[name >> 1].target = static_cast<float>(1 - 2 * (name & 1)) * need;
    tree_.push_back(name >> 1);
    needs_[network_.edges()[name >> 1].ends[name & 1]] += need;
  }
  needs_[root] = 0;
  reaches_[root].distance = kParts;
  return served;
}

void Router::list_changes(const Flow& flow) {
  changes_.resize(std::max(changes_.size(), flow.arcs.size() + tree_.size()));
  Change* next = changes_.data();
  const auto note = [&](std::int32_t edge, float before) {
    EdgeState& state = edges_[edge];
    const float target = std::exchange(state.target, 0);
    const float growth = std::abs(target) - std::abs(before);
    *next = {edge, before, target, growth, state.unclamped, growth * state.slope};
    return target;
  };
  for (const auto [edge, amount] : flow.arcs) {
    note(edge, amount);
    ++next;
  }
  for (const std::int32_t edge : tree_) next += note(edge, 0) != 0 ? 1 : 0;
  change_count_ = next - changes_.data();
  work_ += kWorkOfChange * static_cast<double>(change_count_);
}

double Router::toll_at(double step) const {
  const auto share = static_cast<float>(step);
  double toll = 0;
  for (const Change& change : std::span(changes_).first(change_count_))
    toll += change.growth * Tolls::length(change.unclamped + share * change.rise);
  return toll;
}

void Router::take_step(Flow& flow, float step, float least) {
  kept_.resize(changes_.size());
  Carried* next = kept_.data();
  for (const Change& change : std::span(changes_).first(change_count_)) {
    float amount = change.before + step * (change.target - change.before);
    amount = std::abs(amount) < least ? 0 : amount;
    const float growth = std::abs(amount) - std::abs(change.before);
    EdgeState& state = edges_[change.edge];
    state.added += growth;
    state.unclamped += growth * state.slope;
    set_length(change.edge);
    *next = {change.edge, amount};
    next += amount != 0 ? 1 : 0;
  }
  flow.arcs.assign(kept_.data(), next);
}

double Router::improve(Vertex root, Flow& flow, std::size_t most_reached, std::size_t most_arcs) {
  grow_ball(root, most_reached);
  const double more_served = load_tree(root) - flow.served;
  list_changes(flow);
  const double gain = more_served - toll_at(0);
  double step = 1;
  if (flow.arcs.size() <= most_arcs) {
    if (gain <= 0) return 0;
    // The gain falls as the step grows. Two secants find where it ends, nearly enough.
    if (const double last = more_served - toll_at(1); last < 0) {
      step = gain / (gain - last);
      const double middle = more_served - toll_at(step);
      step =
          middle > 0 ? step + (1 - step) * middle / (middle - last) : step * gain / (gain - middle);
    }
  }
  take_step(flow, static_cast<float>(step),
            kLeastAmount * static_cast<float>(network_.mass(root) * network_.light_mass()));
  flow.served += step * more_served;
  return std::max(0.0, gain);
}

}  // namespace clustercert::flows
