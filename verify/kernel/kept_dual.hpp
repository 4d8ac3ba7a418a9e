#pragma once

#include <gmpxx.h>

#include <vector>

#include "core/io/work.hpp"

namespace clustercert::verifier {

/// A value for each vertex, or none if the reader keeps no vectors. One long number of a
/// certificate can reach every vertex, so each change throws InputError if the table has no room.
class KeptDual {
 public:
  KeptDual() = default;
  explicit KeptDual(std::size_t count) : values_(count) {}

  bool empty() const { return values_.empty(); }
  std::size_t size() const { return values_.size(); }
  const mpq_class& operator[](std::size_t vertex) const { return values_[vertex]; }
  /// Those that count against the room.
  std::size_t limbs() const { return limbs_; }

  void set(std::size_t vertex, const mpq_class& value) {
    limbs_ -= work::limbs_beyond_short(values_[vertex]);
    work::require_room(limbs_ += work::limbs_beyond_short(value));
    // A fresh copy, since a number that has shrunk keeps its memory.
    mpq_class(value).swap(values_[vertex]);
  }

  /// Charges for it, too.
  void add(std::size_t vertex, const mpq_class& term) {
    work::spend_on(values_[vertex], term);
    set(vertex, values_[vertex] + term);
  }

  std::vector<mpq_class> take() && { return std::move(values_); }

 private:
  std::vector<mpq_class> values_;
  std::size_t limbs_ = 0;
};

}  // namespace clustercert::verifier
