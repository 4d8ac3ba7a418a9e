// The method of multipliers. Each edge has a *centre*, its length as of the last outer step, and
// the length max(0, centre + load − capacity), with loads and capacities in multiples of the unit.
// A *step* changes one conflict's amount until the conflict is exactly as long as its demand, or
// the amount is 0. That is coordinate ascent on a smooth function, so a round is linear in the
// entries and needs no factorisation.
#include "certify/methods/packing/fractional_packing.hpp"

#include <tbb/task_arena.h>

#include <algorithm>
#include <bit>
#include <cmath>

#include "certify/base/loop.hpp"
#include "certify/base/tuning.hpp"

namespace clustercert::packing {
namespace {

/// Under this many edges, threads wait for each other longer than they work.
constexpr Edge kLeastForThreads = 20'000;

std::size_t lanes_for(const PairGraph& graph) {
  return graph.edge_count() < kLeastForThreads ? 1 : tbb::this_task_arena::max_concurrency();
}

/// Early rounds take only cycles that are near, of few edges, and far too short. The lengths are
/// still rough then, and a long search would follow their errors.
SearchTerms terms_of_round(std::size_t round, const PairGraph& graph) {
  const std::size_t mean_degree =
      2UL * graph.searched_edge_count() / graph.instance().vertex_count();
  const auto divisor = static_cast<double>(1 + round);
  return {{},
          std::max(tuning::packing::kLastViolation, tuning::packing::kFirstViolation / divisor),
          std::max(tuning::packing::kLastPenalty, tuning::packing::kFirstPenalty / divisor),
          tuning::packing::kFirstBudget * (1 + round) * (1 + round) + mean_degree};
}

}  // namespace

FractionalPacking::FractionalPacking(PairGraph& graph, const std::vector<bool>& mistakes,
                                     const ConflictList<Weight>& known, double known_unit)
    : graph_(graph) {
  double total = 1;
  double count = 1;
  for (Edge edge = 0; edge < mistakes.size(); ++edge) {
    total += mistakes[edge] ? static_cast<double>(graph.capacity(edge)) : 0;
    count += mistakes[edge] ? 1 : 0;
  }
  unit_ = tuning::packing::kUnitsPerMistake * total / count;
  add_new_edges();
  for (Edge edge = 0; edge < mistakes.size(); ++edge) {
    if (mistakes[edge]) lengths_[edge] += centre_[edge] = tuning::packing::kFirstCentre;
  }
  for (std::int32_t index = 0; index < known.size(); ++index) {
    const double amount = static_cast<double>(known.amount(index)) * known_unit / unit_;
    conflicts_.add(known.edges(index), known.demand(index), amount);
    for (const Edge edge : known.edges(index)) lengths_[edge] += amount;
  }
  if (known.size() == 0) return;
  // Then the mistakes that they fill are long, and need no search.
  regroup();
  for (int move = 0; move < tuning::packing::kLeastCentreMoves; ++move) {
    sweep();
    move_centre();
  }
}

void FractionalPacking::add_new_edges() {
  for (auto edge = static_cast<Edge>(lengths_.size()); edge < graph_.edge_count(); ++edge)
    lengths_.push_back(-static_cast<double>(graph_.capacity(edge)) / unit_);
  centre_.resize(lengths_.size());
  rests_.resize(lengths_.size());
}

void FractionalPacking::run_round(const std::vector<bool>& mistakes, const Deadline& deadline) {
  add_new_edges();
  const std::size_t start = work_;
  price(mistakes, deadline);
  regroup();
  const double share = tuning::packing::kShareOfPricing;
  const std::size_t end =
      work_ + static_cast<std::size_t>(share * static_cast<double>(work_ - start));
  for (int move = 0; move < tuning::packing::kMostCentreMoves && !deadline.passed(); ++move) {
    if (move >= tuning::packing::kLeastCentreMoves && work_ >= end) break;
    move_centre();
    for (int count = 0; count < tuning::packing::kSweepsPerCentre; ++count) sweep();
  }
  ++round_;
}

void FractionalPacking::price(const std::vector<bool>& mistakes, const Deadline& deadline) {
  const SearchTerms terms = terms_of_round(round_, graph_);
  std::vector<Edge> starts;
  for (Edge edge = 0; edge < mistakes.size(); ++edge) {
    if (!mistakes[edge] || lengths_[edge] >= 1 - terms.least_violation) continue;
    if (rests_[edge] == 0) starts.push_back(edge);
    if (rests_[edge] > 0) --rests_[edge];
  }
  while (searches_.size() < lanes_for(graph_)) searches_.emplace_back(graph_);
  const Reach reach(graph_, lengths_);
  for (ConflictSearch& search : searches_) search.use(&reach);
  if (known_.empty()) known_.resize(std::bit_ceil(4 * starts.size() + 1));
  if (searches_.size() == 1) return price_alone(starts, terms, deadline);
  price_together(starts, terms, deadline);
}

/// A new conflict takes its step at once, so that the next search avoids the edges that it fills.
void FractionalPacking::price_alone(std::span<const Edge> starts, const SearchTerms& terms,
                                    const Deadline& deadline) {
  constexpr std::size_t kWorkPerClockCheck = 100'000;
  std::size_t next_check = work_;
  std::vector<Conflict> found;
  for (const Edge start : starts) {
    if (work_ >= next_check) {
      if (deadline.passed()) return;
      next_check = work_ + kWorkPerClockCheck;
    }
    for (int count = 0; count < tuning::packing::kSearchesPerEdge; ++count) {
      SearchTerms now = terms;
      now.lengths = lengths_;
      std::size_t size = 0;
      const std::size_t work = searches_[0].run(start, now, [&](Conflict& conflict) {
        if (size == found.size()) found.emplace_back();
        std::swap(found[size++], conflict);
      });
      note_search(start, work, size > 0 || count > 0);
      for (Conflict& conflict : std::span(found).first(size)) add(conflict);
      if (size == 0) break;
    }
  }
}

/// The threads search by the same lengths, and the steps follow after each batch.
void FractionalPacking::price_together(std::span<const Edge> starts, const SearchTerms& terms,
                                       const Deadline& deadline) {
  // Each thread gets about this much work at a time: enough to outweigh waking it.
  constexpr std::size_t kWorkPerBatch = 50'000;
  struct alignas(64) Lane {
    std::vector<Edge> starts;  ///< the next one last
    std::vector<Conflict> found;
    std::vector<std::tuple<Edge, std::size_t, bool>> searches;
  };
  std::vector<Lane> lanes(searches_.size());
  for (std::size_t i = starts.size(); i-- > 0;)
    lanes[i / 64 % lanes.size()].starts.push_back(starts[i]);
  std::vector<bool> is_repeated(graph_.edge_count());
  const auto has_starts = [](const Lane& lane) { return !lane.starts.empty(); };
  while (std::ranges::any_of(lanes, has_starts) && !deadline.passed()) {
    SearchTerms now = terms;
    now.lengths = lengths_;
    in_parallel(lanes.size(), [&](std::size_t index) {
      Lane& lane = lanes[index];
      for (std::size_t total = 0; total < kWorkPerBatch && has_starts(lane);) {
        const std::size_t before = lane.found.size();
        const std::size_t work = searches_[index].run(
            lane.starts.back(), now, [&](const Conflict& found) { lane.found.push_back(found); });
        lane.searches.emplace_back(lane.starts.back(), work, lane.found.size() > before);
        lane.starts.pop_back();
        total += work;
      }
    });
    for (Lane& lane : lanes) {
      for (Conflict& conflict : lane.found) add(conflict);
      for (const auto& [start, work, has_found] : lane.searches) {
        note_search(start, work, has_found || is_repeated[start]);
        if (has_found && !is_repeated[start]) lane.starts.push_back(start);
        is_repeated[start] = true;
      }
      lane.found.clear();
      lane.searches.clear();
    }
  }
}

void FractionalPacking::note_search(Edge start, std::size_t work, bool has_found) {
  work_ += work;
  if (!has_found)
    rests_[start] = std::min(tuning::packing::kMostRests, work / tuning::packing::kWorkPerRest);
}

void FractionalPacking::add(Conflict& conflict) {
  graph_.complete(conflict);
  add_new_edges();
  if (is_new(conflict.edges)) step(conflicts_.add(conflict.edges, conflict.demand, 0));
}

bool FractionalPacking::is_new(std::span<const Edge> edges) {
  // A sum, since a cycle is found in either direction.
  std::uint64_t hash = 0;
  for (const Edge edge : edges) {
    const std::uint64_t mixed = (edge + 1) * 0x9e3779b97f4a7c15;
    hash += (mixed ^ mixed >> 29) * 0xbf58476d1ce4e5b9;
  }
  return std::exchange(known_[(hash >> 24) & (known_.size() - 1)], hash) != hash;
}

void FractionalPacking::step(std::int32_t conflict) {
  constexpr int kMostNewtonSteps = 4;
  const std::span<const Edge> edges = conflicts_.edges(conflict);
  const double demand = conflicts_.demand(conflict);
  double& amount = conflicts_.amount(conflict);
  // The conflict's length is convex and piecewise linear in the change.
  double change = 0;
  for (int count = 0, last_slope = -1; count < kMostNewtonSteps; ++count) {
    double length = 0;
    double greatest = -std::numeric_limits<double>::infinity();
    int slope = 0;
    for (const Edge edge : edges) {
      const double own = lengths_[edge] + change;
      length += std::max(0.0, own);
      slope += own > 0 ? 1 : 0;
      greatest = std::max(greatest, own);
    }
    if (slope == std::exchange(last_slope, slope)) break;
    const double next = change + (slope > 0 ? (demand - length) / slope : demand - greatest);
    change = std::max(next, -amount);
    if (next <= -amount) break;
  }
  if (change == 0) return;
  amount += change;
  for (const Edge edge : edges) lengths_[edge] += change;
}

/// Drops the conflicts that are of no use, and sorts the others into lanes by their vertices.
void FractionalPacking::regroup() {
  const std::size_t lane_count = lanes_for(graph_);
  const auto lane_of = [&](Edge edge) {
    return graph_.pair(edge).first * lane_count / graph_.instance().vertex_count();
  };
  std::vector<std::vector<std::int32_t>> lanes(lane_count + 1);
  for (std::int32_t index = 0; index < conflicts_.size(); ++index) {
    const std::span<const Edge> edges = conflicts_.edges(index);
    if (conflicts_.amount(index) == 0) {
      double length = 0;
      for (const Edge edge : edges) length += std::max(0.0, lengths_[edge]);
      if (length > conflicts_.demand(index) + tuning::packing::kMostSlack) continue;
    }
    const std::size_t lane = lane_count == 1 ? 0 : lane_of(edges[0]);
    const bool stays =
        lane_count == 1 || std::ranges::all_of(edges, [&](Edge e) { return lane_of(e) == lane; });
    lanes[stays ? lane : lane_count].push_back(index);
  }
  known_.assign(std::bit_ceil(4 * static_cast<std::size_t>(conflicts_.size()) + 1), 0);
  ConflictList<double> kept;
  lane_starts_.clear();
  for (const std::vector<std::int32_t>& lane : lanes) {
    lane_starts_.push_back(kept.size());
    for (const std::int32_t index : lane) {
      kept.add(conflicts_.edges(index), conflicts_.demand(index), conflicts_.amount(index));
      is_new(conflicts_.edges(index));
    }
  }
  conflicts_ = std::move(kept);
}

void FractionalPacking::sweep() {
  const auto run = [this](std::int32_t first, std::int32_t end) {
    for (std::int32_t index = first; index < end; ++index) step(index);
  };
  in_parallel(lane_starts_.size() - 1,
              [&](std::size_t lane) { run(lane_starts_[lane], lane_starts_[lane + 1]); });
  run(lane_starts_.back(), conflicts_.size());
  // An entry takes about half the time of a search's arc.
  work_ += conflicts_.edge_total() / 2;
}

void FractionalPacking::move_centre() {
  for (std::size_t edge = 0; edge < lengths_.size(); ++edge) {
    const double length = std::max(0.0, lengths_[edge]);
    lengths_[edge] += length - std::exchange(centre_[edge], length);
  }
  // This loop is vectorised, and reads about eight edges in the time of a search's arc.
  work_ += lengths_.size() / 8;
}

double FractionalPacking::estimate() const {
  double total = 0;
  for (Edge edge = 0; edge < lengths_.size(); ++edge)
    total += std::max(0.0, lengths_[edge]) * static_cast<double>(graph_.capacity(edge));
  return total;
}

}  // namespace clustercert::packing
