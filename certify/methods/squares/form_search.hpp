#pragma once

#include <cstdint>
#include <optional>
#include <random>
#include <vector>

#include "certify/base/linear_algebra.hpp"
#include "certify/proof/packing.hpp"

namespace clustercert {

/// Tabu search for forms with the coefficients −1 and 1 that a fractional point violates.
class FormSearch {
 public:
  /// From the lower triangle.
  explicit FormSearch(const Matrix<float>& point);

  /// Starts from a random triangle at the centre. Returns the form of more than three vertices with
  /// the greatest distance from the point that it meets, if that is worth having. The point then
  /// moves toward it, so that later searches find others.
  std::optional<SignedForm> run(Vertex center, std::minstd_rand& random);

 private:
  struct Member {
    Vertex vertex;
    float sign;
    int stays_until;  ///< a move's number
  };

  void start_at(Vertex center, std::minstd_rand& random);
  void add(Vertex vertex, float sign, int stays_until);
  void move(int number);
  void mend(const std::vector<Member>& members, float amount);

  Matrix<float> point_;  ///< whole, with no negative entry and a diagonal of 0
  /// The last centre, and the vertices that are with it in part.
  Vertex center_ = -1;
  VertexSet near_;
  std::vector<Member> members_;
  /// For each vertex, the members' signs times their entries in its row.
  std::vector<float> pulls_;
  /// The number of the first move that may add each vertex.
  std::vector<std::int32_t> free_from_;
  float violation_ = 0;
};

}  // namespace clustercert
