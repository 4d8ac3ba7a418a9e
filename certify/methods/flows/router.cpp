#include "certify/methods/flows/router.hpp"

#include <cmath>

#include "certify/base/tuning.hpp"

namespace clustercert::flows {

using namespace tuning::flows;

Router::Router(const FlowNetwork& network)
    : network_(network),
      edges_(network.edges().size()),
      lengths_(edges_.size()),
      distances_(network.vertex_count(), kParts),
      buckets_(kParts),
      places_(network.vertex_count()),
      shortcuts_(network.vertex_count()),
      tree_(network.vertex_count()) {}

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
  ball_.resize(1);
  distances_[root] = 0;
  buckets_[0].push_back({root, 0, 0});
  std::size_t scanned = 0;
  for (std::int32_t distance = 0; distance < kParts; ++distance) {
    // No edge has the length 0, so this bucket does not grow.
    for (const Reach& reach : buckets_[distance]) {
      if (distances_[reach.vertex] != distance) continue;
      if (ball_.size() > most_reached) {
        distances_[reach.vertex] = kParts;
        continue;
      }
      // Without a branch, since nothing predicts which arcs are shortcuts.
      FlowNetwork::Arc* end = shortcuts_.data();
      for (const FlowNetwork::Arc& arc : network_.arcs_from(reach.vertex)) {
        *end = arc;
        end += distance + lengths_[arc.name >> 1] < distances_[arc.head] ? 1 : 0;
      }
      for (const auto [head, name] : std::span(shortcuts_.data(), end)) {
        distances_[head] = static_cast<std::uint16_t>(distance + lengths_[name >> 1]);
        buckets_[distances_[head]].push_back({head, name, static_cast<std::int32_t>(ball_.size())});
      }
      places_[reach.vertex] = static_cast<std::int32_t>(ball_.size());
      ball_.push_back(reach);
      scanned += network_.arcs_from(reach.vertex).size();
    }
    buckets_[distance].clear();
  }
  work_ += kWorkOfRoot + kWorkOfScan * static_cast<double>(scanned) +
           kWorkOfReach * static_cast<double>(ball_.size());
}

/// An arc that runs against the order of the ball is not kept, so the target has no cycle.
void Router::find_detours(const Flow& flow) {
  balances_.assign(ball_.size(), {});
  detours_.clear();
  for (const auto [edge, amount] : flow.arcs) {
    const std::array<Vertex, 2>& ends = network_.edges()[edge].ends;
    const Vertex tail = ends[amount < 0 ? 1 : 0];
    const Vertex head = ends[amount < 0 ? 0 : 1];
    const std::int32_t from = places_[tail];
    const std::int32_t to = places_[head];
    balances_[from].sent += std::abs(amount);
    balances_[to].received += std::abs(amount);
    // An arc of the tree, and few others, have no excess.
    const int excess = distances_[tail] + lengths_[edge] - distances_[head];
    const float moved = static_cast<float>(excess) / (kParts * kEdgesOfMove * edges_[edge].slope);
    const float kept =
        from > 0 && from < to && ball_[to].via >> 1 != edge ? std::abs(amount) - moved : 0;
    if (kept <= 0) continue;
    const auto place = static_cast<std::int32_t>(detours_.size());
    detours_.push_back({{edge, std::copysign(kept, amount)},
                        from,
                        std::exchange(balances_[to].first_detour, place)});
  }
}

double Router::set_targets(Vertex root) {
  tree_size_ = 0;
  double served = 0;
  for (std::size_t place = ball_.size(); place-- > 2;) {
    const auto [vertex, via, parent] = ball_[place];
    const Balance& balance = balances_[place];
    EdgeState& edge = edges_[via >> 1];
    const auto earnings = static_cast<float>(kParts - std::exchange(distances_[vertex], kParts));
    places_[vertex] = 0;
    const float wanted = std::max(0.0F, balance.received - balance.sent) +
                         earnings / (kParts * kEdgesOfMove * edge.slope);
    const float own = std::min(wanted, static_cast<float>(network_.room(root, vertex)));
    served += own;
    float need = balance.need + own;
    if (balance.first_detour >= 0) {
      const float share = std::min(1.0F, need / balance.received);
      for (std::int32_t next = balance.first_detour; next >= 0; next = detours_[next].next) {
        const Carried& kept = detours_[next].kept;
        edges_[kept.edge].target = share * kept.amount;
        balances_[detours_[next].tail].need += share * std::abs(kept.amount);
        need = std::max(0.0F, need - share * std::abs(kept.amount));
      }
    }
    balances_[parent].need += need;
    edge.target = static_cast<float>(1 - 2 * (via & 1)) * need;
    tree_[tree_size_] = via >> 1;
    tree_size_ += need > 0 ? 1 : 0;
  }
  distances_[root] = kParts;
  places_[root] = 0;
  return served;
}

void Router::list_changes(const Flow& flow) {
  changes_.resize(std::max(changes_.size(), flow.arcs.size() + tree_size_));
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
  for (const std::int32_t edge : std::span(tree_).first(tree_size_))
    next += note(edge, 0) != 0 ? 1 : 0;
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
  find_detours(flow);
  const double more_served = set_targets(root) - flow.served;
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
