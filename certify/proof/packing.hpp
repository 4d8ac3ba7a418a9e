// A proof by parts, as the section "Parts" of docs/certificate.md defines it.
#pragma once

#include <gmpxx.h>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "core/model/instance.hpp"

namespace clustercert {

/// Cycles and stars, in flat arrays since there may be millions.
class PartList {
 public:
  struct Part {
    bool is_star;
    Weight multiplier;
    /// A cycle's path, or a star's centre and then its leaves.
    std::span<const Vertex> vertices;
  };

  void add(const Part& part) {
    vertices_.insert(vertices_.end(), part.vertices.begin(), part.vertices.end());
    ends_.push_back(vertices_.size());
    multipliers_.push_back(part.multiplier);
    is_star_.push_back(part.is_star);
  }

  std::size_t size() const { return multipliers_.size(); }
  std::size_t vertex_total() const { return vertices_.size(); }
  Part operator[](std::size_t index) const {
    return {is_star_[index], multipliers_[index],
            std::span(vertices_).subspan(ends_[index], ends_[index + 1] - ends_[index])};
  }

  template <class Archive>
  void serialize(Archive& archive) {
    archive(vertices_, ends_, multipliers_, is_star_);
  }

 private:
  VertexSet vertices_;
  std::vector<std::size_t> ends_{0};
  std::vector<Weight> multipliers_;
  std::vector<bool> is_star_;
};

struct ForkNode {
  PartList parts;
  /// The pair that it forks on; none at a leaf.
  VertexSet fork;

  template <class Archive>
  void serialize(Archive& archive) {
    archive(parts, fork);
  }
};

/// What a proof shows about the least cost of an instance.
struct LowerBounds {
  mpq_class lp;
  Weight integer = 0;

  template <class Archive>
  void serialize(Archive& archive) {
    archive(lp, integer);
  }
};

/// An instance on some of the vertices, with its own proof.
struct PackedPiece {
  Weight multiplier = 1;
  Weight missing_weight = 0;
  /// In vertices of the outer instance, the lesser first, and in increasing order.
  std::vector<Pair> weights;
  /// Either a packing with the denominator 1, in preorder and in vertices of the outer instance,
  std::vector<ForkNode> nodes;
  /// or the text of a dual with its trees.
  std::vector<std::string> text;
  LowerBounds bounds;

  template <class Archive>
  void serialize(Archive& archive) {
    archive(multiplier, missing_weight, weights, nodes, text, bounds);
  }
};

/// A sum of squares over some vertices. A row's missing entries are 0.
struct Squares {
  Weight multiplier = 1;
  VertexSet vertices;
  std::vector<std::vector<std::int32_t>> rows;

  template <class Archive>
  void serialize(Archive& archive) {
    archive(multiplier, vertices, rows);
  }
};

/// The form with −1 at each centre and 1 at each leaf.
struct SignedForm {
  Weight multiplier = 1;
  VertexSet centers;
  VertexSet leaves;

  template <class Archive>
  void serialize(Archive& archive) {
    archive(multiplier, centers, leaves);
  }
};

/// Of a part, and of a denominator.
inline constexpr Weight kMostMultiplier = Weight{1} << 62;

/// The nearest multiplier that a part may have, or 0.
inline Weight multiplier_near(double amount) {
  return amount > 0 ? std::llround(std::min(amount, static_cast<double>(Instance::kMaxTotalWeight)))
                    : 0;
}

struct Packing {
  Weight denominator = 1;
  PartList parts;
  std::vector<PackedPiece> pieces;
  std::vector<Squares> squares = {};
  std::vector<SignedForm> forms = {};

  template <class Archive>
  void serialize(Archive& archive) {
    archive(denominator, parts, pieces, squares, forms);
  }
};

/// Vertex v becomes names[v]. With pieces, that must keep the order. A part with a vertex whose
/// name is negative is left out.
Packing renamed(const Packing& packing, const VertexSet& names);

/// All their parts, over a denominator that is `scale` times the greatest of theirs. Those must be
/// powers of two. None if a multiplier would be out of range.
std::optional<Packing> sum_of_packings(std::vector<Packing> terms, Weight scale);

/// As `weight` lines.
void write_weights(const TextSink& write, const std::vector<Pair>& pairs);
/// From its `parts` line on.
void write_packing(const TextSink& write, const Packing& packing);
/// A rough size of that text.
std::size_t text_bytes(const Packing& packing);

/// The vertices that the pairs name, in increasing order.
VertexSet vertices_of(const std::vector<Pair>& pairs);

}  // namespace clustercert
