#pragma once

#include <array>
#include <charconv>
#include <cmath>
#include <concepts>
#include <cstring>
#include <functional>
#include <limits>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

namespace clustercert {

/// Room for any number as text.
using Digits = std::array<char, 96>;

/// The values of another library's column, each as the text that a CSV file would have. Reading
/// them needs no lock of the interpreter, but freeing them does.
struct ObjectColumn {
  /// What Python makes of a label from it.
  enum class Kind { kText, kInteger, kFloat, kOther };

  /// Gives the text of a row, which is empty for a missing value.
  using Reader = std::function<std::string_view(std::size_t row, Digits& digits)>;
  struct Chunk {
    std::size_t rows;
    Reader read;
  };

  Kind kind = Kind::kText;
  std::vector<Chunk> chunks = {};
  /// Its type in Arrow's notation, if that has no text.
  std::string unread_type = {};
  /// Owns what the readers look at.
  std::shared_ptr<const void> memory = {};

  std::size_t size() const {
    std::size_t rows = 0;
    for (const Chunk& chunk : chunks) rows += chunk.rows;
    return rows;
  }
};

inline std::string_view text_of(bool value, Digits& /*digits*/) { return value ? "True" : "False"; }

template <std::integral Integer>
std::string_view text_of(Integer value, Digits& digits) {
  return {digits.data(), std::to_chars(digits.begin(), digits.end(), value).ptr};
}

/// The shortest decimal that gives it back, as Python prints it.
template <std::floating_point Real>
std::string_view text_of(Real value, Digits& digits) {
  if (std::isnan(value)) return {};
  // Past this, the plain form would have the digits of the binary value, and not the fewest.
  constexpr auto kLargestPlain =
      static_cast<Real>(std::uint64_t{1} << std::numeric_limits<Real>::digits);
  const bool is_plain =
      value == 0 || (std::abs(value) >= static_cast<Real>(1e-4) && std::abs(value) < kLargestPlain);
  char* end = std::to_chars(digits.begin(), digits.end(), value,
                            is_plain ? std::chars_format::fixed : std::chars_format::scientific)
                  .ptr;
  if (is_plain && value == std::trunc(value)) end = std::copy_n(".0", 2, end);
  return {digits.data(), end};
}

/// Other libraries need not align their values.
template <class Value>
Value value_at(const void* start, std::ptrdiff_t bytes) {
  Value value;
  std::memcpy(&value, static_cast<const char*>(start) + bytes, sizeof value);
  return value;
}

/// Calls `use` with a value of the integer type of that many bytes.
template <class Use>
auto with_integer_type(std::size_t bytes, bool is_signed, const Use& use) {
  if (bytes == 1) return is_signed ? use(std::int8_t{}) : use(std::uint8_t{});
  if (bytes == 2) return is_signed ? use(std::int16_t{}) : use(std::uint16_t{});
  if (bytes == 4) return is_signed ? use(std::int32_t{}) : use(std::uint32_t{});
  return is_signed ? use(std::int64_t{}) : use(std::uint64_t{});
}

/// Of numbers that lie `stride` bytes apart.
template <class Number>
ObjectColumn::Reader reader_of_numbers(const void* start, std::ptrdiff_t stride) {
  return [=](std::size_t row, Digits& digits) {
    return text_of(value_at<Number>(start, static_cast<std::ptrdiff_t>(row) * stride), digits);
  };
}

}  // namespace clustercert
