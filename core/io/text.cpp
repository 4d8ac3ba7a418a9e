#include "core/io/text.hpp"

#include <unicode/utf8.h>

#include <algorithm>
#include <cstdint>

namespace clustercert {
namespace {

struct Character {
  UChar32 code = 0;
  std::size_t length = 0;  ///< 0 if the bytes are not UTF-8
};

Character first_character(std::string_view text) {
  const auto available =
      static_cast<std::int32_t>(std::min<std::size_t>(text.size(), U8_MAX_LENGTH));
  std::int32_t length = 0;
  UChar32 code = 0;
  U8_NEXT(text.data(), length, available, code);
  return code < 0 ? Character{} : Character{code, static_cast<std::size_t>(length)};
}

/// 0 if the first character is a control, reorders or breaks the line, or is no character.
std::size_t printable_length(std::string_view text) {
  const auto [code, length] = first_character(text);
  const bool is_control = code < 0x20 || (code >= 0x7f && code < 0xa0);
  const bool is_layout = (code >= 0x2028 && code <= 0x202e) || (code >= 0x2066 && code <= 0x2069);
  return is_control || is_layout || (code & 0xfffe) == 0xfffe ? 0 : length;
}

}  // namespace

std::string printable(std::string_view text) {
  constexpr std::string_view kHex = "0123456789abcdef";
  std::string result;
  while (!text.empty()) {
    const std::size_t length = printable_length(text);
    const auto byte = static_cast<unsigned char>(text[0]);
    result.append(text.substr(0, length));
    if (length == 0) result.append({'\\', 'x', kHex[byte >> 4], kHex[byte & 15]});
    text.remove_prefix(std::max<std::size_t>(length, 1));
  }
  return result;
}

bool is_utf8(std::string_view text) {
  for (std::size_t length = 1; length > 0 && !text.empty(); text.remove_prefix(length))
    length = first_character(text).length;
  return text.empty();
}

std::string plain_word(std::string_view text) {
  std::string word;
  for (const char c : text) {
    if (c != '_' && c != ' ' && c != '-' && c != '.')
      word.push_back(c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c);
  }
  return word;
}

std::string excerpt(std::string_view text) {
  constexpr std::size_t kLength = 40;
  return "'" + printable(text.substr(0, kLength)) + (text.size() > kLength ? "...'" : "'");
}

std::string counted(std::size_t count, std::string_view one, std::string_view many) {
  return std::to_string(count).append(" ").append(count == 1 ? one : many);
}

}  // namespace clustercert
