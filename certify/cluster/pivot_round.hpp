#pragma once

// One round of conditional-affine pivot rounding. The randomised and the derandomised rounding both
// take their chances from here.

#include <algorithm>
#include <vector>

#include "certify/cluster/alive_set.hpp"
#include "certify/cluster/rule.hpp"

namespace clustercert {

/// A rule's joining chances, in the rounding's arithmetic. A small graph meets few of a large
/// rule's polynomials, so each is converted on first use. The rule must outlive this.
template <class Number>
class JoiningChances {
 public:
  explicit JoiningChances(const RoundingRule& rule) {
    for (const Piece& piece : rule.pieces) {
      (piece.is_positive ? positive_ : negative_)
          .push_back({as_number<Number>(piece.from), positive_.size() + negative_.size()});
    }
    for (const PivotRule& part : rule.rules) {
      if (part.weight == 0) continue;
      parts_.push_back({as_number<Number>(part.weight), &part, {}});
      const Polynomial& at_stranger = part.p0[negative_.front().piece];
      if (!at_stranger.empty() && at_stranger[0] != 0) strangers_may_join_ = true;
    }
  }

  std::size_t rule_count() const { return parts_.size(); }
  const Number& weight(std::size_t rule) const { return parts_[rule].weight; }
  bool strangers_may_join() const { return strangers_may_join_; }

  Number chance(std::size_t rule, const Partner<Number>& partner, bool is_in_set) const {
    const std::vector<Start>& starts = partner.is_positive ? positive_ : negative_;
    const auto after = std::ranges::upper_bound(starts, partner.y, {}, &Start::from);
    const std::size_t piece = std::prev(after)->piece;
    const Part& part = parts_[rule];
    const Polynomial& exact = (is_in_set ? part.exact->p1 : part.exact->p0)[piece];
    if (exact.empty()) return 0;
    part.converted.resize(2 * part.exact->p0.size());
    std::vector<Number>& polynomial = part.converted[2 * piece + is_in_set];
    if (polynomial.empty())
      std::ranges::transform(exact, std::back_inserter(polynomial), as_number<Number>);
    Number value = evaluate(polynomial, partner.y);
    // At a threshold, a rounding error must not give a second seed a chance.
    if (std::is_same_v<Number, double> && value < 1e-9) value = 0;
    return value;
  }

 private:
  struct Start {
    Number from;
    std::size_t piece;
  };
  struct Part {
    Number weight;
    const PivotRule* exact;
    mutable std::vector<std::vector<Number>> converted;
  };

  std::vector<Start> positive_;
  std::vector<Start> negative_;
  std::vector<Part> parts_;
  bool strangers_may_join_ = false;
};

/// What a round settles before its coins: one rule, and one set that holds the pivot.
struct Draw {
  std::size_t rule;
  std::size_t set;
};

/// The random experiment of a round, once its pivot is known.
template <class Number>
class PivotRound {
 public:
  PivotRound(AliveSet<Number>& alive, const JoiningChances<Number>& chances, Vertex pivot)
      : alive_(alive),
        chances_(chances),
        pivot_(pivot),
        partners_(alive.partners(pivot, chances.strangers_may_join())) {}

  std::vector<Draw> draws() const {
    std::vector<Draw> all;
    for (std::size_t rule = 0; rule < chances_.rule_count(); ++rule) {
      for (const std::size_t set : alive_.sets_at(pivot_)) all.push_back({rule, set});
    }
    return all;
  }

  Number probability(Draw draw) const {
    return chances_.weight(draw.rule) * alive_.weight(draw.set);
  }

  /// The vertices that may join, the pivot first.
  VertexSet candidates() const {
    VertexSet vertices{pivot_};
    for (const Partner<Number>& partner : partners_) vertices.push_back(partner.vertex);
    return vertices;
  }

  /// The chance of each candidate. Given the draw, their coins are independent.
  std::vector<Number> coins(Draw draw) const {
    const VertexSet& members = alive_.members(draw.set);
    std::vector<Number> chances{1};
    for (const Partner<Number>& partner : partners_) {
      const bool is_in_set = std::ranges::binary_search(members, partner.vertex);
      chances.push_back(chances_.chance(draw.rule, partner, is_in_set));
    }
    return chances;
  }

 private:
  AliveSet<Number>& alive_;
  const JoiningChances<Number>& chances_;
  Vertex pivot_;
  std::vector<Partner<Number>> partners_;
};

}  // namespace clustercert
