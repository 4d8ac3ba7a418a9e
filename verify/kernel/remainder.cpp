#include "verify/kernel/remainder.hpp"

#include <algorithm>

#include "core/limits.hpp"
#include "verify/kernel/checked_sums.hpp"

namespace clustercert::verifier {
namespace {

/// The most that a pair adds within the clusters, and so its term of the rest.
template <class Number>
Number term_of_rest(Number remainder, Fixing fixed) {
  if (fixed == Fixing::kFree) return std::max<Number>(0, remainder);
  return fixed == Fixing::kTogether ? remainder : 0;
}

/// Calls `visit` with the weight of each listed pair, except those of two seeds.
template <class Visit>
void visit_joinable_weights(const Instance& instance, const Visit& visit) {
  for (Vertex v = 0; v < instance.vertex_count(); ++v) {
    for (const auto [other, weight] : instance.neighbors(v)) {
      if (v < other && !(instance.is_seed(v) && instance.is_seed(other))) visit(weight);
    }
  }
}

}  // namespace

Remainder::Remainder(const Instance& instance, std::int64_t denominator, std::int64_t held_outside)
    : instance_(instance),
      denominator_(denominator),
      held_outside_(held_outside),
      taken_(instance) {
  visit_joinable_weights(
      instance, [&](Weight weight) { rest_of_weights_ += term_of_rest(weight, Fixing::kFree); });
}

void Remainder::subtract(Vertex first, Vertex second, Wide weight) {
  taken_.add(first, second, weight);
  check_limit();
}

bool Remainder::subtract_everywhere(Wide weight) {
  if (unnamed(instance_.missing_weight()) - weight > 0) return false;
  raise_ -= weight;
  return true;
}

/// A free pair that is not listed has r ≤ 0, and so the term 0.
Wide Remainder::rest_if_none_is_named() const {
  if (raise_ == 0) return Wide{denominator_} * rest_of_weights_;
  Wide rest = 0;
  visit_joinable_weights(instance_, [&](Weight weight) {
    rest = checked_sum(rest, term_of_rest(unnamed(weight), Fixing::kFree));
  });
  for (const auto& [ends, fixed] : fixings_) {
    const Wide remainder = unnamed(instance_.weight(ends.first, ends.second));
    rest =
        checked_sum(rest, term_of_rest(remainder, fixed) - term_of_rest(remainder, Fixing::kFree));
  }
  return rest;
}

Wide Remainder::take_rest() {
  taken_.settle();
  check_limit();
  Wide rest = rest_if_none_is_named();
  // Each named pair trades the term that it has been given for its true one.
  taken_.drain([&](const PairSums::Entry& taken, Weight weight) {
    const Fixing fixed = fixing(taken.low, taken.high);
    rest = checked_difference(rest, term_of_rest(unnamed(weight), fixed));
    rest = checked_sum(rest, term_of_rest(checked_difference(unnamed(weight), taken.sum), fixed));
  });
  raise_ = 0;
  return rest;
}

Fixing Remainder::fixing(Vertex first, Vertex second) const {
  if (instance_.is_seed(first) && instance_.is_seed(second)) return Fixing::kApart;
  const auto found = fixings_.find(std::minmax(first, second));
  return found != fixings_.end() ? found->second : Fixing::kFree;
}

void Remainder::fix(Vertex first, Vertex second, Fixing fixed) {
  const Weight weight = instance_.weight(first, second);
  rest_of_weights_ += term_of_rest(weight, fixed) - term_of_rest(weight, fixing(first, second));
  const Ends ends = std::minmax(first, second);
  if (fixed == Fixing::kFree) {
    fixings_.erase(ends);
  } else {
    fixings_[ends] = fixed;
    check_limit();
  }
}

std::int64_t Remainder::count_held() {
  taken_.settle();
  return held();
}

void Remainder::check_limit() const {
  if (held() > limits::named.value) throw PastLimit("the node is past " + limits::named.text());
}

}  // namespace clustercert::verifier
