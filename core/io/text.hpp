#pragma once

#include <string>
#include <string_view>

namespace clustercert {

/// `text` with controls and broken UTF-8 written as \xNN, so that it cannot steer a terminal.
std::string printable(std::string_view text);

bool is_utf8(std::string_view text);

inline bool has_zero_byte(std::string_view text) {
  return text.find('\0') != std::string_view::npos;
}

/// In lower case, and without spaces, dashes, dots and underscores: for names of columns.
std::string plain_word(std::string_view text);

/// The start of a user's text, printable and in quotes, for a message.
std::string excerpt(std::string_view text);

/// "1 loop", "2 loops".
std::string counted(std::size_t count, std::string_view one, std::string_view many);

}  // namespace clustercert
