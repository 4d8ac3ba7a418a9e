#pragma once

#include <cstdint>
#include <string>
#include <utility>

#include "clustercert/errors.hpp"

namespace clustercert {

/// Where a reader is, for messages: a line of a file, or a row of a table in memory. Both count
/// from 1.
class Place {
 public:
  enum class Unit { kLine, kRow };

  explicit Place(std::string name, Unit unit = Unit::kLine) : name_(std::move(name)), unit_(unit) {}

  const std::string& name() const { return name_; }
  std::uint64_t line_number() const { return line_number_; }
  void move_to(std::uint64_t line) { line_number_ = line; }

  /// "line 7" or "row 7".
  std::string phrase_for(std::uint64_t line) const {
    return (unit_ == Unit::kLine ? "line " : "row ") + std::to_string(line);
  }
  /// "file:7", or only the name before the first line.
  std::string place() const { return place_of(line_number_); }
  std::string place_of(std::uint64_t line) const {
    if (line == 0) return name_;
    return name_ + (unit_ == Unit::kLine ? ":" + std::to_string(line) : ", " + phrase_for(line));
  }

  /// Throws InputError with the place and the cause.
  [[noreturn]] void fail(const std::string& cause) const { fail_at(line_number_, cause); }
  [[noreturn]] void fail_at(std::uint64_t line, const std::string& cause) const {
    throw InputError(place_of(line) + ": " + cause);
  }

 private:
  std::string name_;
  Unit unit_;
  std::uint64_t line_number_ = 0;
};

}  // namespace clustercert
