// A triangle's values y and t are feasible if t lies above four bounds and below three. D − V is
// affine in t, so it is least where t equals one of them: on one of seven *faces*. On each face of
// each box, the trees cover all feasible y that lie off finitely many planes. Those y are dense,
// since the feasible y form a convex body. D − V and both ends of t are continuous, also from box
// to box, so the inequality holds at the other y too.

#include "verify/rounding/rounding_claim.hpp"

#include <deque>
#include <optional>

#include "clustercert/errors.hpp"
#include "verify/rounding/rule_conditions.hpp"
#include "verify/rounding/slack.hpp"

namespace clustercert::verifier {
namespace {

/// side · (t − constant − Σ slopes[i]·y[i]) ≥ 0.
struct BoundOnT {
  int side;
  int constant;
  std::array<int, 3> slopes;

  template <class Number>
  Number at(const std::array<Number, 3>& y) const {
    Number sum = constant;
    for (int i = 0; i < 3; ++i) {
      if (slopes[i] != 0) sum = sum + slopes[i] * y[i];
    }
    return sum;
  }
};

constexpr std::array<BoundOnT, 7> kFaces{{{1, 0, {0, 0, 0}},
                                          {1, -1, {0, 1, 1}},
                                          {1, -1, {1, 0, 1}},
                                          {1, -1, {1, 1, 0}},
                                          {-1, 0, {1, 0, 0}},
                                          {-1, 0, {0, 1, 0}},
                                          {-1, 0, {0, 0, 1}}}};

/// A point of the cube lies in the simplex whose axes sort its coordinates downward.
constexpr std::array<std::array<int, 3>, 6> kOrdersOfAxes{
    {{0, 1, 2}, {0, 2, 1}, {1, 0, 2}, {1, 2, 0}, {2, 0, 1}, {2, 1, 0}}};

RoundingRule read_embedded_rule(CertificateReader& reader) {
  reader.expect("rule");
  try {
    const std::string_view text = reader.rest_of_line();
    // A parsed value takes many times the bytes of its text.
    work::spend(text.size(), 200);
    RoundingRule rule = parse_rule(text, "the rule");
    if (const auto broken = broken_condition(rule)) reader.reject("the rule: " + *broken);
    return rule;
  } catch (const MalformedRule& error) {
    reader.reject(error.what());
  }
}

class RoundingChecker {
 public:
  RoundingChecker(CertificateReader& reader, const RoundingRule& rule, Slack& slack)
      : reader_(reader), rule_(rule), slack_(slack) {}

  void check_piece(int piece) {
    reader_.expect("piece");
    expect_number(piece, "the next piece");
    TreeSize size;
    // A segment has no margins, so none of it is out.
    const auto check = [&](const Trivariate& polynomial, const std::string& subject) {
      TreeChecker(reader_, subject, size).check(polynomial, {0}, std::vector<Margins>(2));
    };
    for (std::size_t i = 0; i < rule_.rules.size(); ++i) {
      reader_.expect("chances");
      const std::string key = "rules[" + std::to_string(i) + "].";
      const Trivariate p0 = slack_.value(rule_.rules[i].p0, 0, piece);
      const Trivariate p1 = slack_.value(rule_.rules[i].p1, 0, piece);
      check(p0, key + "p0 >= 0");
      check(1 - p0, key + "p0 <= 1");
      check(p1, key + "p1 >= 0");
      check(1 - p1, key + "p1 <= 1");
    }
    reader_.expect("pair");
    check(slack_.of_pair(piece), "D >= V for a pair");
  }

  void expect_box(const std::array<int, 3>& pieces) {
    reader_.expect("box");
    for (const int piece : pieces) expect_number(piece, "a piece of the next box");
  }

  TreeSize check_faces(const std::array<int, 3>& pieces) {
    TreeSize size;
    std::optional<AffineInT> slack;
    for (int face = 0; face < kFaces.size(); ++face) {
      reader_.expect("face");
      expect_number(face, "the next face");
      const std::vector<Margins> corners = corner_margins(pieces, face);
      if (reader_.accept_word("empty")) {
        if (!misses_domain(corners)) reader_.reject("a face called empty meets the box");
        continue;
      }
      if (!slack) slack = slack_.of_triangle(pieces);
      const Trivariate t = kFaces[face].at(
          std::array{slack_.y(0, pieces[0]), slack_.y(1, pieces[1]), slack_.y(2, pieces[2])});
      const Trivariate on_face = slack->constant + slack->slope * t;
      for (const auto& [first, second, third] : kOrdersOfAxes) {
        TreeChecker(reader_, "D >= V for a triangle", size)
            .check(
                on_face, {first, second, third},
                {corners[0], corners[1 << first], corners[1 << first | 1 << second], corners[7]});
      }
    }
    return size;
  }

 private:
  /// The file counts from 1.
  void expect_number(int index, std::string_view what) {
    reader_.integer(index + 1, index + 1, what);
  }

  /// By how much t, taken on the face, meets the other six bounds. Bit i of a corner's index says
  /// that it is at the far end of axis i.
  std::vector<Margins> corner_margins(const std::array<int, 3>& pieces, int face) const {
    std::vector<Margins> corners(8);
    for (int corner = 0; corner < 8; ++corner) {
      std::array<mpq_class, 3> y;
      for (int i = 0; i < 3; ++i) {
        const Piece& piece = rule_.pieces[pieces[i]];
        y[i] = (corner & 1 << i) == 0 ? piece.from : piece.to;
      }
      const mpq_class t = kFaces[face].at(y);
      for (int other = 0; other < kFaces.size(); ++other) {
        if (other == face) continue;
        const mpq_class bound = kFaces[other].at(y);
        work::spend_on(t, bound);
        work::spend_on(bound, bound);
        corners[corner].emplace_back(kFaces[other].side * (t - bound));
      }
    }
    return corners;
  }

  CertificateReader& reader_;
  const RoundingRule& rule_;
  Slack& slack_;
};

constexpr std::array<std::string_view, 1> kBoxKeywords{"face"};

}  // namespace

ProvedRule check_rounding(CertificateReader& reader) {
  constexpr std::size_t kEffortOfABox = 2000;
  if (reader.version() != 1) reader.reject("a rounding proof has only the format version 1");
  const RoundingRule rule = read_embedded_rule(reader);
  Slack slack(rule);
  RoundingChecker checker(reader, rule, slack);
  const int count = static_cast<int>(rule.pieces.size());
  for (int piece = 0; piece < count; ++piece) checker.check_piece(piece);
  std::deque<CheckedBox> boxes;
  reader.check_passages(kBoxKeywords, [&](const AddPassage& add_box) {
    // D − V and feasibility are symmetric in the three pairs, so sorted triples of pieces suffice.
    for (int a = 0; a < count; ++a) {
      for (int b = a; b < count; ++b) {
        for (int c = b; c < count; ++c) {
          CheckedBox* box = &boxes.emplace_back(CheckedBox{{a, b, c}, {}});
          checker.expect_box(box->pieces);
          slack.prepare(box->pieces);
          add_box(kEffortOfABox, [&rule, &slack, box](CertificateReader& faces, std::size_t) {
            box->size = RoundingChecker(faces, rule, slack).check_faces(box->pieces);
          });
        }
      }
    }
  });
  reader.expect_end();
  return {rule, {boxes.begin(), boxes.end()}};
}

}  // namespace clustercert::verifier
