#include "certify/methods/flows/flow_network.hpp"

#include <algorithm>
#include <numeric>

namespace clustercert::flows {

FlowNetwork::FlowNetwork(const RoundedMasses& masses) : masses_(masses) {
  const Instance& coded = masses.region().coded();
  std::int32_t place = 0;
  coded.for_each_pair([&](const Pair& pair) {
    const double capacity = masses.capacity(pair.first, pair.second, pair.weight);
    if (capacity >= 1)
      edges_.push_back({{pair.first, pair.second}, place, static_cast<float>(capacity)});
    ++place;
  });
  holdings_.reserve(coded.vertex_count());
  for (Vertex v = 0; v < coded.vertex_count(); ++v) {
    holdings_.push_back(
        {static_cast<std::int32_t>(masses.out()[v]), static_cast<std::int32_t>(masses.in()[v])});
  }
  lend_leaves();
  renumber();
  index_arcs();
}

void FlowNetwork::renumber() {
  VertexSet numbers(holdings_.size(), 0);
  for (const Loan& loan : loans_) numbers[loan.lender] = -1;
  for (Vertex v = 0; v < vertex_count(); ++v) {
    if (numbers[v] == 0) in_region_.push_back(v);
  }
  std::ranges::stable_sort(in_region_, {}, [this](Vertex v) { return mass(v); });
  const std::vector<Holding> before = std::exchange(holdings_, {});
  for (const Vertex v : in_region_) {
    numbers[v] = vertex_count();
    holdings_.push_back(before[v]);
  }
  for (Edge& edge : edges_) edge.ends = {numbers[edge.ends[0]], numbers[edge.ends[1]]};
}

void FlowNetwork::lend_leaves() {
  const std::vector<Weight>& out = masses_.out();
  const std::vector<Weight>& in = masses_.in();
  const Weight all_out = std::accumulate(out.begin(), out.end(), Weight{0});
  const Weight all_in = std::accumulate(in.begin(), in.end(), Weight{0});
  std::vector<int> degrees(holdings_.size());
  for (const Edge& edge : edges_) {
    for (const Vertex end : edge.ends) ++degrees[end];
  }
  std::erase_if(edges_, [&](const Edge& edge) {
    const int side = degrees[edge.ends[0]] == 1 ? 0 : 1;
    const Vertex leaf = edge.ends[side];
    const Vertex other = edge.ends[1 - side];
    const Weight load = out[leaf] * all_in + in[leaf] * all_out;
    // For modularity the two are equal, which rounding must not hide.
    constexpr double kSlack = 1.0001;
    if (degrees[leaf] > 1 || degrees[other] == 1 ||
        static_cast<double>(load) > kSlack * edge.capacity)
      return false;
    loans_.push_back({leaf, other, edge.place, load});
    capacity_of_loans_ += edge.capacity;
    Holding& held = holdings_[other];
    served_by_loans_ += out[leaf] * held.in + in[leaf] * held.out;
    held.out += std::exchange(holdings_[leaf].out, 0);
    held.in += std::exchange(holdings_[leaf].in, 0);
    return true;
  });
}

void FlowNetwork::index_arcs() {
  offsets_.assign(holdings_.size() + 1, 0);
  for (const Edge& edge : edges_) {
    for (const Vertex end : edge.ends) ++offsets_[end];
  }
  std::partial_sum(offsets_.begin(), offsets_.end(), offsets_.begin());
  arcs_.resize(2 * edges_.size());
  for (auto name = static_cast<std::int32_t>(arcs_.size()); name-- > 0;) {
    const std::array<Vertex, 2>& ends = edges_[name / 2].ends;
    arcs_[--offsets_[ends[name % 2]]] = {ends[1 - name % 2], name};
  }
}

}  // namespace clustercert::flows
