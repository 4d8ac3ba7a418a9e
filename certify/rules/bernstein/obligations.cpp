#include "certify/rules/bernstein/obligations.hpp"

#include <algorithm>

#include "certify/proof/proof_text.hpp"

namespace clustercert {
namespace {

constexpr int kFaces = 7;
constexpr int kLowerFaces = 4;

/// The value of t on one of the seven faces of the feasible region. 0 and the three yᵢ + yⱼ − 1
/// bound t from below, and the three yᵢ from above.
template <class Number>
Number triple_value(int face, const std::vector<Number>& y) {
  if (face == 0) return 0;
  if (face >= kLowerFaces) return y[face - kLowerFaces];
  return y[0] + y[1] + y[2] - y[face - 1] - 1;
}

/// The box's eight corners; bit i of the index picks an end of the i-th piece. A corner's walls are
/// the other faces' constraints on t, evaluated there.
std::vector<Site> corners_on(int face, const RoundingRule& rule, const Box& box) {
  std::vector<Site> corners(8);
  for (int bits = 0; bits < 8; ++bits) {
    Site& corner = corners[bits];
    for (int i = 0; i < 3; ++i) {
      corner.y.push_back((bits >> i & 1) != 0 ? rule.pieces[box[i]].to : rule.pieces[box[i]].from);
    }
    const mpq_class t = triple_value(face, corner.y);
    for (int other = 0; other < kFaces; ++other) {
      const mpq_class above = t - triple_value(other, corner.y);
      if (other != face) corner.walls.emplace_back(other < kLowerFaces ? above : mpq_class(-above));
    }
  }
  return corners;
}

/// `cleared` is the slack times the product of the 2 − y.
Witness witness_at(const RoundingRule& rule, const std::vector<int>& pieces,
                   const std::vector<mpq_class>& y, const std::optional<mpq_class>& t,
                   const Multivariate& cleared) {
  Witness witness{"", {}, t, 1};
  std::array<mpq_class, Multivariate::kVariables> point{0, 0, 0, t.value_or(0)};
  for (const bool is_positive : {true, false}) {
    for (std::size_t i = 0; i < pieces.size(); ++i) {
      const Piece& piece = rule.pieces[pieces[i]];
      if (piece.is_positive != is_positive) continue;
      witness.signs.push_back(is_positive ? '+' : '-');
      witness.y.push_back(y[i]);
      witness.slack /= 2 - y[i];
      point[i] = (y[i] - piece.from) / (piece.to - piece.from);
    }
  }
  witness.slack *= cleared.at(point);
  return witness;
}

/// Adds the finding on one simplex to the attempt. Returns false if there is no use in searching
/// the others.
bool merge(Attempt& attempt, Finding finding) {
  if (attempt.finding == Finding::kProved || finding == Finding::kRefuted)
    attempt.finding = finding;
  return finding != Finding::kRefuted;
}

}  // namespace

Attempt attempt_piece(const RoundingRule& rule, const Inequalities& inequalities, int piece,
                      Subdivision subdivision) {
  const std::vector<Site> ends{{{rule.pieces[piece].from}, {}}, {{rule.pieces[piece].to}, {}}};
  Attempt attempt{Finding::kProved, std::string(keyword::kPiece), {}};
  append_word(attempt.text, piece + 1);
  const auto prove = [&](const Multivariate& polynomial) {
    return merge(attempt, subdivision.search(ends, BernsteinForm(polynomial.integer_terms(), {0}),
                                             attempt.text));
  };
  for (const PivotRule& part : rule.rules) {
    attempt.text.append("\n").append(keyword::kChances);
    for (const PiecewiseFunction* function : {&part.p0, &part.p1}) {
      // check_rule has decided these, so they cannot be refuted.
      const Multivariate chance = inequalities.on_piece((*function)[piece], piece);
      prove(chance);
      prove(1 - chance);
    }
  }
  attempt.text.append("\n").append(keyword::kPair);
  const Multivariate cleared = inequalities.pair(piece);
  if (!prove(cleared))
    attempt.witness = witness_at(rule, {piece}, subdivision.witness(), std::nullopt, cleared);
  attempt.text += '\n';
  return attempt;
}

Attempt attempt_box(const RoundingRule& rule, const Inequalities& inequalities, const Box& box,
                    Subdivision subdivision) {
  Attempt attempt{Finding::kProved, std::string(keyword::kBox), {}};
  std::vector<Multivariate> y;
  for (int i = 0; i < 3; ++i) {
    append_word(attempt.text, box[i] + 1);
    y.push_back(inequalities.pair_value(i, box[i]));
  }
  std::optional<Multivariate> cleared;
  for (int face = 0; face < kFaces; ++face) {
    append_word(attempt.text.append("\n").append(keyword::kFace), face + 1);
    const std::vector<Site> corners = corners_on(face, rule, box);
    if (lies_outside(corners)) {
      append_word(attempt.text, keyword::kEmpty);
      continue;
    }
    if (!cleared) cleared = inequalities.triangle(box);
    // The polynomial is affine in t.
    const Multivariate shift = triple_value(face, y) - Multivariate::variable(kTripleVariable);
    const auto terms = (*cleared + cleared->derivative(kTripleVariable) * shift).integer_terms();
    std::vector<int> steps{0, 1, 2};
    do {
      const std::vector<Site> sites{corners[0], corners[1 << steps[0]],
                                    corners[7 - (1 << steps[2])], corners[7]};
      if (lies_outside(sites)) {
        attempt.text += " out";
      } else if (!merge(attempt,
                        subdivision.search(sites, BernsteinForm(terms, steps), attempt.text))) {
        const std::vector<mpq_class>& point = subdivision.witness();
        attempt.witness =
            witness_at(rule, {box.begin(), box.end()}, point, triple_value(face, point), *cleared);
        return attempt;
      }
    } while (std::next_permutation(steps.begin(), steps.end()));
  }
  attempt.text += '\n';
  return attempt;
}

}  // namespace clustercert
