#include "core/text.hpp"

namespace clustercert {

std::string printable(std::string_view text) {
  constexpr std::string_view kHex = "0123456789abcdef";
  std::string result;
  int continuation_bytes = 0;
  unsigned char previous = 0;
  for (const unsigned char byte : text) {
    // 0x80 to 0x9f are controls too, both bare and as the UTF-8 characters U+0080 to U+009F.
    const bool high_control =
        byte >= 0x80 && byte < 0xa0 && (continuation_bytes == 0 || previous == 0xc2);
    if (byte < 0x20 || byte == 0x7f || high_control) {
      if (high_control && previous == 0xc2) result.pop_back();
      result.append({'\\', 'x', kHex[byte >> 4], kHex[byte & 15]});
    } else {
      result.push_back(static_cast<char>(byte));
    }
    const bool continues = byte >= 0x80 && byte < 0xc0 && continuation_bytes > 0;
    continuation_bytes =
        continues ? continuation_bytes - 1 : (byte >= 0xc2) + (byte >= 0xe0) + (byte >= 0xf0);
    previous = byte;
  }
  return result;
}

std::string excerpt(std::string_view text) {
  constexpr std::size_t kLength = 40;
  return "'" + printable(text.substr(0, kLength)) + (text.size() > kLength ? "...'" : "'");
}

std::string counted(std::size_t count, std::string_view one, std::string_view many) {
  return std::to_string(count).append(" ").append(count == 1 ? one : many);
}

}  // namespace clustercert
