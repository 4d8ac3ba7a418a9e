#include "verify/rounding/rule_conditions.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "core/io/work.hpp"

namespace clustercert::verifier {
namespace {

mpq_class value_at(const Polynomial& polynomial, const mpq_class& y) {
  mpq_class value;
  mpq_class power = 1;
  for (const mpq_class& coefficient : polynomial) {
    work::spend_on(power, coefficient);
    work::add(value, coefficient * power);
    work::spend_on(power, y);
    power *= y;
  }
  return value;
}

/// Each sign's pieces follow one another from 0 to 1, and none is empty.
bool tile_both_signs(const std::vector<Piece>& pieces) {
  std::array<mpq_class, 2> ends;
  for (const Piece& piece : pieces) {
    if (piece.from != std::exchange(ends[piece.is_positive], piece.to) || piece.from >= piece.to)
      return false;
  }
  return ends[0] == 1 && ends[1] == 1;
}

/// For pieces that tile.
bool is_continuous(const PiecewiseFunction& function, const std::vector<Piece>& pieces) {
  std::array<mpq_class, 2> last_values;
  for (std::size_t i = 0; i < pieces.size(); ++i) {
    const auto& [is_positive, from, to] = pieces[i];
    if (from > 0 && value_at(function[i], from) != last_values[is_positive]) return false;
    last_values[is_positive] = value_at(function[i], to);
  }
  return true;
}

/// The least start of a piece on which the function is not 0 throughout; 1 if there is none.
mpq_class threshold(const PiecewiseFunction& function, const std::vector<Piece>& pieces) {
  mpq_class least = 1;
  for (std::size_t i = 0; i < pieces.size(); ++i) {
    const bool vanishes =
        std::ranges::all_of(function[i], [](const mpq_class& c) { return c == 0; });
    if (!vanishes) least = std::min(least, pieces[i].from);
  }
  return least;
}

}  // namespace

std::optional<std::string> broken_condition(const RoundingRule& rule) {
  if (sgn(rule.omega) < 0 || rule.omega >= 1) return "omega is not in [0, 1)";
  if (!tile_both_signs(rule.pieces)) return "the pieces do not tile [0, 1] for both signs";
  mpq_class total;
  for (std::size_t i = 0; i < rule.rules.size(); ++i) {
    const std::string key = "rules[" + std::to_string(i) + "]";
    if (rule.rules[i].weight < 0) return key + ".weight is negative";
    if (!is_continuous(rule.rules[i].p0, rule.pieces)) return key + ".p0 jumps";
    if (!is_continuous(rule.rules[i].p1, rule.pieces)) return key + ".p1 jumps";
    work::add(total, rule.rules[i].weight);
  }
  if (total != 1) return "the weights of the rules do not sum to 1";
  for (std::size_t i = 0; i < rule.squares.size(); ++i) {
    const std::string key = "squares[" + std::to_string(i) + "]";
    if (rule.squares[i].weight < 0) return key + ".weight is negative";
    if (!is_continuous(rule.squares[i].f, rule.pieces)) return key + ".f jumps";
  }
  return std::nullopt;
}

// With a and b the thresholds of p0 and p1, continuity lets a vertex join only if y > a, when it is
// outside the sampled set, or y ≥ b, when it is inside. Two vertices that share no set are not both
// inside, and their values to the pivot sum to at most 1. If both joined, that sum would exceed 2a
// or a + b. If one is the pivot, the other is outside with y = 0.
bool respects_seeds(const RoundingRule& rule) {
  return std::ranges::all_of(rule.rules, [&](const PivotRule& part) {
    const mpq_class outside = threshold(part.p0, rule.pieces);
    return 2 * outside >= 1 && outside + threshold(part.p1, rule.pieces) >= 1;
  });
}

}  // namespace clustercert::verifier
