#pragma once

#include <array>
#include <charconv>
#include <cstdint>
#include <string>
#include <string_view>

namespace clustercert {

/// Appends a space and the number.
inline void append_number(std::string& text, std::int64_t number) {
  std::array<char, 24> digits{' '};
  text.append(digits.data(), std::to_chars(digits.data() + 1, digits.end(), number).ptr);
}

/// Appends a line of a keyword and vertices; `numbers` gives each its number in the certificate.
template <class Indices, class Numbers>
void append_step(std::string& text, std::string_view keyword, const Indices& indices,
                 const Numbers& numbers) {
  text.append(keyword);
  for (const auto index : indices) append_number(text, numbers[index]);
  text.push_back('\n');
}

}  // namespace clustercert
