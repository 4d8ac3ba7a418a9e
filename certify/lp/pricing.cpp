#include "certify/lp/pricing.hpp"

#include <tbb/enumerable_thread_specific.h>

#include <algorithm>
#include <numeric>

#include "certify/base/loop.hpp"
#include "certify/base/objective.hpp"
#include "certify/base/ordered_instance.hpp"
#include "certify/base/tuning.hpp"
#include "certify/lp/group_pricing.hpp"
#include "certify/lp/tabu_search.hpp"
#include "core/io/limits.hpp"

namespace clustercert {
namespace {

constexpr Vertex kVerticesPerTask = 32;

struct Scratch {
  std::vector<std::int32_t> positions;
  std::vector<double> pulls;
};

/// For each vertex one of its columns, drawn by the master's weights; null if it has none.
std::vector<const Column*> draw_columns(const std::vector<Column>& columns,
                                        const MasterSolution& master, Random& random) {
  std::vector<const Column*> drawn(master.prices.size(), nullptr);
  std::vector<double> seen(master.prices.size(), 0);
  for (std::size_t j = 0; j < master.weights.size(); ++j) {
    if (master.weights[j] < tuning::pricing::kLeastDrawnWeight) continue;
    for (const Vertex member : columns[j].members) {
      seen[member] += master.weights[j];
      if (random_fraction(random) * seen[member] <= master.weights[j]) drawn[member] = &columns[j];
    }
  }
  return drawn;
}

/// The members and the vertices most drawn to them or to the anchor, in increasing order.
VertexSet surroundings(const Instance& instance, Vertex anchor, VertexSet members,
                       const std::vector<double>& prices, std::vector<double>& pulls) {
  pulls.resize(instance.vertex_count());
  VertexSet outside;
  for (const Vertex member : members) pulls[member] = 1;
  for (const Vertex member : members) {
    for (const auto [other, weight] : instance.neighbors(member)) {
      if (weight <= 0) continue;
      if (pulls[other] == 0) outside.push_back(other);
      pulls[other] += (member == anchor ? 4 : 2) * static_cast<double>(weight);
    }
  }
  const std::size_t room =
      std::min({outside.size(), tuning::pricing::kLeastSurroundings + members.size(),
                std::size_t{limits::kUniverse} - members.size()});
  std::ranges::nth_element(outside, outside.begin() + room, {},
                           [&](Vertex v) { return prices[v] - pulls[v]; });
  for (const Vertex vertex : outside) pulls[vertex] = 0;
  for (const Vertex member : members) pulls[member] = 0;
  std::copy_n(outside.begin(), room, std::back_inserter(members));
  std::ranges::sort(members);
  return members;
}

void search_at(TabuSearch& tabu, const WeightMatrix& weights, Vertex vertex, const Column* in_use,
               int patience, Random& random, std::vector<Column>& found) {
  const VertexSet& vertices = weights.vertices();
  const auto row_of = [&](Vertex v) -> int {
    return vertices.back() + 1 == vertices.size()
               ? v
               : std::ranges::lower_bound(vertices, v) - vertices.begin();
  };
  const int anchor = row_of(vertex);
  std::vector<int> start;
  for (int i = 0; i < weights.size(); ++i) {
    if (weights.row(anchor)[i] > 0) start.push_back(i);
  }
  found.push_back(tabu.run(anchor, start, patience, random));
  start.clear();
  if (in_use != nullptr && random() % 4 != 0) {
    for (const Vertex member : in_use->members) start.push_back(row_of(member));
  }
  found.push_back(tabu.run(anchor, start, patience, random));
}

std::vector<Column> joined_columns(std::vector<std::vector<Column>> parts) {
  std::vector<Column> all;
  for (auto& part : parts) std::ranges::move(part, std::back_inserter(all));
  return all;
}

}  // namespace

Pricing::Pricing(const Instance& instance) : instance_(instance) {
  if (instance.vertex_count() > tuning::pricing::kLargestWhole) return;
  VertexSet all(instance.vertex_count());
  std::iota(all.begin(), all.end(), 0);
  std::vector<std::int32_t> positions;
  whole_ = WeightMatrix::among(instance, std::move(all), positions);
  using namespace tuning::pricing;
  const double size = instance.vertex_count();
  const double positive_pairs =
      static_cast<double>(positive_weight(instance)) / typical_weight(instance);
  if (whole_ && positive_pairs <= kSparseShare * size * size / 2 &&
      !negative_pairs_dominate(instance))
    grouping_count_ = std::min(kMostGroupings, instance.vertex_count() / kVerticesPerGrouping);
}

std::vector<Column> Pricing::search_groups(const std::vector<double>& prices, Random& random,
                                           const Deadline& deadline) const {
  if (grouping_count_ == 0 || !whole_) return {};
  const std::uint64_t seed = random();
  std::vector<std::vector<Column>> found(grouping_count_);
  in_parallel(found.size(), [&](std::size_t task) {
    Random own(seed + task);
    found[task] = search_by_groups(*whole_, prices, own, deadline);
  });
  return joined_columns(std::move(found));
}

std::vector<Column> Pricing::search(const std::vector<Column>& columns,
                                    const MasterSolution& master, int patience, Random& random,
                                    const Deadline& deadline) const {
  const Vertex count = instance_.vertex_count();
  const std::vector<const Column*> in_use = draw_columns(columns, master, random);
  const std::uint64_t seed = random();
  std::vector<std::vector<Column>> found((count + kVerticesPerTask - 1) / kVerticesPerTask);
  tbb::enumerable_thread_specific<Scratch> scratches;

  in_parallel(found.size(), [&](std::size_t task) {
    if (deadline.passed()) return;
    Random own(seed + task);
    const auto first = static_cast<Vertex>(task * kVerticesPerTask);
    const Vertex last = std::min(count, first + kVerticesPerTask);
    if (whole_) {
      TabuSearch tabu(*whole_, master.prices);
      for (Vertex v = first; v < last; ++v) {
        search_at(tabu, *whole_, v, in_use[v], patience, own, found[task]);
      }
      return;
    }
    Scratch& scratch = scratches.local();
    for (Vertex v = first; v < last && !deadline.passed(); ++v) {
      const VertexSet members = in_use[v] != nullptr ? in_use[v]->members : VertexSet{v};
      // A large column is searched from a few of its members only.
      if (members.size() > limits::kUniverse || random_below(own, members.size()) >= 8) continue;
      const auto weights = WeightMatrix::among(
          instance_, surroundings(instance_, v, members, master.prices, scratch.pulls),
          scratch.positions);
      if (!weights) continue;
      TabuSearch tabu(*weights, master.prices);
      search_at(tabu, *weights, v, in_use[v], patience, own, found[task]);
    }
  });
  return joined_columns(std::move(found));
}

}  // namespace clustercert
