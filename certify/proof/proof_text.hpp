#pragma once

#include <array>
#include <charconv>
#include <cstdint>
#include <string>

namespace clustercert {

/// Appends a space and the number.
inline void append_number(std::string& text, std::int64_t number) {
  std::array<char, 24> digits{' '};
  text.append(digits.data(), std::to_chars(digits.data() + 1, digits.end(), number).ptr);
}

}  // namespace clustercert
