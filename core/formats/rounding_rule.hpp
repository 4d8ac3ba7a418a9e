#pragma once

// A rounding rule as its file states it (docs/rounding.md). Reading checks the spelling and the
// shape. What the numbers must satisfy is checked by those who rely on it.

#include <gmpxx.h>

#include <string>
#include <string_view>
#include <vector>

#include "core/io/line_reader.hpp"

namespace clustercert {

/// An interval of LP values, for pairs of one sign.
struct Piece {
  bool is_positive = false;
  mpq_class from;
  mpq_class to;

  bool operator==(const Piece&) const = default;
};

/// Coefficients in y, the constant term first.
using Polynomial = std::vector<mpq_class>;
/// One polynomial for each piece.
using PiecewiseFunction = std::vector<Polynomial>;

/// The chance that a vertex joins the pivot: p0 if it is outside the sampled set, p1 if inside.
struct PivotRule {
  mpq_class weight;
  PiecewiseFunction p0;
  PiecewiseFunction p1;

  bool operator==(const PivotRule&) const = default;
};

enum class SquareKind { kCov, kFreq, kOut };

struct Square {
  mpq_class weight;
  SquareKind kind = SquareKind::kCov;
  PiecewiseFunction f;

  bool operator==(const Square&) const = default;
};

struct RoundingRule {
  mpq_class alpha;  ///< the ratio claimed
  mpq_class omega;  ///< the share of cluster-based rounding
  std::vector<Piece> pieces;
  std::vector<PivotRule> rules;
  std::vector<Square> squares;

  bool operator==(const RoundingRule&) const = default;
};

/// Throws InputError with the name, the key and the cause.
RoundingRule parse_rule(std::string_view json, const std::string& name);
RoundingRule read_rule(LineReader& lines);

/// The rule as one line of JSON.
std::string rule_json(const RoundingRule& rule);

}  // namespace clustercert
