#pragma once

// Each alive pair holds a credit, which is released in the round that clusters one of its ends. A
// round's *surplus* is the credit that it releases minus the disagreements that it creates. With
// X_v = 1 for the vertices of the new cluster, a pair vw of credit B adds
//
//     positive: (B − 1)(X_v + X_w) + (2 − B) X_v X_w      negative: B (X_v + X_w) − (B + 1) X_v
//     X_w.
//
// That is linear in each X_v, so for independent coins the chances may stand in for the X.

#include <numeric>
#include <vector>

#include "certify/cluster/alive_set.hpp"
#include "core/formats/rounding_rule.hpp"

namespace clustercert {

/// The credit of a pair is `of_lp` times its LP cost ℓ, plus `of_clocks` times its expected cost κ
/// under cluster-based rounding. Both are 0 for strangers.
template <class Number>
struct Credit {
  Number of_lp;
  Number of_clocks;

  Number operator()(const Partner<Number>& pair) const {
    const Number lp_cost = pair.is_positive ? Number(1 - pair.y) : pair.y;
    return lp_cost * (of_lp + of_clocks * (pair.is_positive ? 2 : 1) / (2 - pair.y));
  }
};

/// The credit of pivot rounding: B = (αℓ − ωκ)/(1 − ω).
inline Credit<mpq_class> budget_of(const RoundingRule& rule) {
  return {rule.alpha / (1 - rule.omega), -rule.omega / (1 - rule.omega)};
}

/// The surplus of a round as a function of its candidates' chances.
template <class Number>
class Surplus {
 public:
  using Chances = std::vector<Number>;

  /// `places` is scratch space: −1 for every vertex before and after.
  Surplus(AliveSet<Number>& alive, const Credit<Number>& credit, const VertexSet& candidates,
          std::vector<std::int32_t>& places)
      : alive_(alive), credit_(credit), candidates_(candidates), places_(places) {
    for (std::size_t i = 0; i < candidates.size(); ++i) places_[candidates[i]] = i;
  }
  Surplus(const Surplus&) = delete;
  Surplus& operator=(const Surplus&) = delete;
  ~Surplus() {
    for (const Vertex vertex : candidates_) places_[vertex] = -1;
  }

  /// The expected surplus under each list of chances.
  std::vector<Number> expected(const std::vector<Chances>& options) {
    std::vector<Number> totals;
    totals.reserve(options.size());
    for (const Chances& chances : options) totals.push_back(sum(chances));
    std::vector<Number> values(options.size(), 0);
    for (std::size_t i = 0; i < candidates_.size(); ++i) {
      bool is_loaded = false;
      for (std::size_t k = 0; k < options.size(); ++k) {
        if (options[k][i] == 0) continue;
        if (!std::exchange(is_loaded, true)) load_row(i);
        values[k] += options[k][i] * (linear_ + coupling(i, options[k], totals[k]) / 2);
      }
    }
    return values;
  }

  /// Settles the coins one by one, never lowering the expected surplus. Returns who joins.
  VertexSet settle(Chances chances) {
    Number total = sum(chances);
    VertexSet cluster;
    for (std::size_t i = 0; i < candidates_.size(); ++i) {
      if (chances[i] > 0 && chances[i] < 1) {
        load_row(i);
        const Number side = linear_ + coupling(i, chances, total) > 0 ? 1 : 0;
        total += side - chances[i];
        chances[i] = side;
      }
      if (chances[i] > 0) cluster.push_back(candidates_[i]);
    }
    return cluster;
  }

 private:
  struct Link {
    std::int32_t place;
    Number above_stranger;  ///< the coefficient of X_v X_w, plus 1
  };

  static Number sum(const Chances& chances) {
    return std::accumulate(chances.begin(), chances.end(), Number(0));
  }

  void load_row(std::size_t place) {
    linear_ = 0;
    links_.clear();
    for (const Partner<Number>& pair : alive_.partners(candidates_[place], false)) {
      const Number credit = credit_(pair);
      linear_ += credit - (pair.is_positive ? 1 : 0);
      if (places_[pair.vertex] < 0) continue;
      links_.push_back({places_[pair.vertex], (pair.is_positive ? 3 : 0) - credit});
    }
  }

  /// The loaded row's quadratic coefficients, weighted by the other candidates' chances.
  Number coupling(std::size_t place, const Chances& chances, const Number& total) const {
    Number value = chances[place] - total;
    for (const Link& link : links_) value += link.above_stranger * chances[link.place];
    return value;
  }

  AliveSet<Number>& alive_;
  const Credit<Number>& credit_;
  const VertexSet& candidates_;
  std::vector<std::int32_t>& places_;
  Number linear_;
  std::vector<Link> links_;
};

}  // namespace clustercert
