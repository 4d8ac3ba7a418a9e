#pragma once

#include <string>
#include <string_view>

#include "core/io/line_reader.hpp"

namespace clustercert {

enum class GmlToken { kWord, kString, kOpen, kClose, kEnd };

/// Splits GML into words, strings and brackets, and skips `#` comments.
class GmlTokens {
 public:
  explicit GmlTokens(LineReader& lines) : lines_(lines) {}

  /// Fails on a string that is not closed.
  GmlToken next();

  /// Of the last token, without any quotes. Valid until the next.
  std::string_view text() const { return text_; }

 private:
  void read_string();

  LineReader& lines_;
  std::string_view rest_;
  std::string_view text_;
  std::string string_;
};

/// Whether the word can be a key, and so is no number.
bool is_gml_key(std::string_view word);

}  // namespace clustercert
